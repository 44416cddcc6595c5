//! `swcc volume shrinkage`

use swcc::SpecificGravity;
use swcc::shrinkage::Request;

use crate::args::{BatchArgs, ColumnArgs, PlotArgs, ratio, supplied_by_any};
use crate::console::{Console, Done};

/// Fit or estimate the shrinkage curve
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc volume shrinkage clay-shrinkage.csv --specific-gravity 2.7 --plot shrinkage.svg\n  swcc volume shrinkage --liquid-limit 60% --plastic-limit 25% --specific-gravity 2.7"
)]
#[command(group = clap::ArgGroup::new("from").required(true))]
pub struct Args {
    /// Tables of water content against void ratio or density, a folder, or text such as hyperbolic:a=0.386,b=0.14,c=5.04
    #[arg(value_name = "FILE|CURVE", group = "from")]
    source: Vec<String>,
    /// The specific gravity of the solids
    #[arg(long, value_name = "X")]
    specific_gravity: Option<SpecificGravity>,
    /// Estimate the curve from the shrinkage limit, as in 14%
    #[arg(long, value_name = "W", value_parser = ratio, group = "from", requires = "specific_gravity")]
    shrinkage_limit: Option<f64>,
    /// Estimate it from the liquid and plastic limits
    #[arg(long, value_name = "W", value_parser = ratio, group = "from", requires_all = ["plastic_limit", "specific_gravity"])]
    liquid_limit: Option<f64>,
    /// The plastic limit
    #[arg(long, value_name = "W", value_parser = ratio, requires = "liquid_limit")]
    plastic_limit: Option<f64>,
    /// The sharpness of an estimated curve [default: 10.0]
    #[arg(long, value_name = "C", conflicts_with = "source")]
    sharpness: Option<f64>,
    /// Move the curve to a saturated start
    #[arg(long, requires = "specific_gravity")]
    saturated: bool,
    /// Tabulate the void ratio at these gravimetric water contents
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = ratio)]
    at: Vec<f64>,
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
        let request = Request::new().source(supplied_by_any(&self.source)?).table(self.input.settings());
        let request = set!(request, self: specific_gravity, shrinkage_limit, liquid_limit, plastic_limit);
        let request = set!(request, self: sharpness, saturated, at);
        console.or_dry_run(&self.input.table.dry_run).answer(
            &drawn!(request, self.files),
            &self.files,
            &BatchArgs::strict(self.strict),
        )
    }
}
