//! `swcc aev`

use swcc::Suction;
use swcc::aev::Request;

use crate::args::{BatchArgs, CurveArg, PlotArgs};
use crate::console::{Console, Done};

choices! {
    Method => swcc::aev::Method {
        /// The tangent at the true inflection
        Tangent,
        /// The explicit equation of Soltani et al. (2021)
        ClosedForm,
        /// Two tangents to a Fredlund-Xing curve
        ZhaiRahardjo,
    }
}

choices! {
    ResidualLine => swcc::aev::ResidualLine { PastBend, PastInflection, }
}

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  swcc aev fredlund-xing:theta_s=0.4,a=10,n=2,m=1,psi_r=1500 --plot aev.svg"
)]
pub struct Args {
    #[command(flatten)]
    curve: CurveArg,
    /// The construction that gives aev_kpa [default: tangent]
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// Whether the residual line meets the curve a decade past its sharpest bend or past its inflection [default: past-bend]
    #[arg(long, value_enum)]
    residual_line: Option<ResidualLine>,
    /// Where Zhai and Rahardjo's first tangent touches [default: a]
    #[arg(long, value_name = "SUCTION")]
    steep_point: Option<Suction>,
    /// Where their second tangent touches [default: 3000]
    #[arg(long, value_name = "SUCTION")]
    tail_point: Option<Suction>,
    /// The suction of field capacity [default: 33kPa]
    #[arg(long, value_name = "SUCTION")]
    field_capacity: Option<Suction>,
    #[command(flatten)]
    files: PlotArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = set!(Request::new(self.curve.choice()?), self: steep_point, tail_point, field_capacity)
            .method(self.method.map(Method::chosen))
            .residual_line(self.residual_line.map(ResidualLine::chosen));
        console.answer(&drawn!(request, self.files), &self.files, &BatchArgs::default())
    }
}
