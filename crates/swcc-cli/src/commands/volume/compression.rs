//! `swcc volume compression`

use swcc::compression::Request;
use swcc::libraries::volume::Law;
use swcc::{Length, SpecificGravity, Stress};

use crate::args::{BatchArgs, ColumnArgs, PlotArgs, supplied};
use crate::console::{Console, Done};

/// Fit compression curves, or tabulate one with its moduli
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc volume compression clay-oedometer.csv --plot oedometer.svg\n  swcc volume compression two-slope:e0=1,cr=0.05,cc=0.4,sigma_s=10,sigma_p=200 --stress 100,1MPa --poisson-ratio 0.3"
)]
pub struct Args {
    /// A table of stress and void ratio in the order of the test, or a curve as text
    #[arg(value_name = "FILE|CURVE")]
    source: String,
    /// The laws to fit: two-slope, fredlund, weibull or power [default: all]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    model: Vec<Law>,
    /// Tabulate the closest curve at these stresses
    #[arg(long, visible_alias = "at", value_name = "LIST", value_delimiter = ',')]
    stress: Vec<Stress>,
    /// The initial height of the specimen, for its height under load
    #[arg(long, value_name = "LENGTH", requires = "stress")]
    height: Option<Length>,
    /// The specific gravity, for the water content
    #[arg(long, value_name = "X", requires = "stress")]
    specific_gravity: Option<SpecificGravity>,
    /// Poisson's ratio, for Young's modulus
    #[arg(long, value_name = "X", requires = "stress")]
    poisson_ratio: Option<f64>,
    /// Move the two-slope curve to this initial void ratio
    #[arg(long, value_name = "X")]
    initial_void_ratio: Option<f64>,
    /// And to this swelling pressure
    #[arg(long, value_name = "STRESS", requires = "initial_void_ratio")]
    swelling_pressure: Option<Stress>,
    /// Fail if any sample has no result
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    input: ColumnArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(supplied(&self.source)?).table(self.input.settings());
        let request = set!(request, self: model, stress, height, specific_gravity, poisson_ratio);
        let request = set!(request, self: initial_void_ratio, swelling_pressure);
        console.answer(&request.plot(self.files.is_wanted()), &self.files, &BatchArgs::strict(self.strict))
    }
}
