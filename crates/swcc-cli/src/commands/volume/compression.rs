//! `swcc volume compression`

use swcc::compression::Request;
use swcc::libraries::volume::Law;
use swcc::{Length, SpecificGravity, Stress};

use crate::args::{BatchArgs, ColumnArgs, PlotArgs, supplied_by};
use crate::console::{Console, Done};

/// Yield stress, Cc, Cr and mv of an oedometer test, and the laws that fit it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc volume compression clay-oedometer.csv --plot oedometer.svg\n  swcc volume compression clay-oedometer.csv --increments --format csv\n  swcc volume compression two-slope:e0=1,cr=0.05,cc=0.4,sigma_s=10,sigma_p=200 --stress 100,1MPa --poisson-ratio 0.3"
)]
pub struct Args {
    /// Tables of stress and void ratio or strain in the order of the test, AGS4 files, a folder, or a curve as text
    #[arg(value_name = "FILE|CURVE", required = true)]
    source: Vec<String>,
    /// The laws to fit: two-slope, fredlund, weibull or power [default: all]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    model: Vec<Law>,
    /// Print only the increments, each with its slope and mv
    #[arg(long, conflicts_with_all = ["stress", "initial_void_ratio"])]
    increments: bool,
    /// The measured void ratio before loading (e0), if the table has no row at zero stress
    #[arg(long, visible_alias = "e0", value_name = "X")]
    measured_void_ratio: Option<f64>,
    /// Tabulate at these stresses: the closest law, or the readings where it misses them
    #[arg(long, visible_alias = "at", value_name = "LIST", value_delimiter = ',')]
    stress: Vec<Stress>,
    /// The initial height of the specimen, for its height under load; a test needs its measured e0
    #[arg(long, value_name = "LENGTH", requires = "stress")]
    height: Option<Length>,
    /// The specific gravity, for the water content
    #[arg(long, value_name = "X", requires = "stress")]
    specific_gravity: Option<SpecificGravity>,
    /// Poisson's ratio, for Young's modulus, which is not the constrained modulus 1/mv
    #[arg(long, value_name = "X", requires = "stress")]
    poisson_ratio: Option<f64>,
    /// Move the two-slope curve to this initial void ratio, as for another specimen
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
        let request = Request::new(supplied_by(&self.source)?).table(self.input.settings());
        let request = set!(request, self: model, stress, height, specific_gravity, poisson_ratio);
        let request =
            set!(request, self: increments, measured_void_ratio, initial_void_ratio, swelling_pressure);
        console.or_dry_run(&self.input.table.dry_run).answer(
            &drawn!(request, self.files),
            &self.files,
            &BatchArgs::strict(self.strict),
        )
    }
}
