//! `swcc refit`

use swcc::refit::Request;
use swcc::{Model, SuctionRange};

use crate::args::{BatchArgs, ConstraintArgs, CurveArg, PlotArgs};
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc refit fredlund-xing:theta_s=0.4,a=100,n=1.5,m=1 --model vg-mualem")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArg,
    /// The model to write it as
    #[arg(long)]
    model: Model,
    /// The suctions over which the two should agree [default: 0.1..1e5]
    #[arg(long, value_name = "LO..HI")]
    range: Option<SuctionRange>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(self.curve.choice()?, self.model)
            .range(self.range)
            .constraints(self.constraints.settings());
        console.answer(&drawn!(request, self.files), &self.files, &BatchArgs::default())
    }
}
