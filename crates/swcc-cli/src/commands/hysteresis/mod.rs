//! `swcc hysteresis`

mod fit;
mod path;

use swcc::libraries::suction::SoilType;

use super::suction::percent;
use crate::args::ratio;
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc hysteresis fit sand-cycle.csv --plot loop.svg")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Fit(fit::Args),
    Path(path::Args),
}

#[derive(clap::Args)]
struct WettingRule {
    /// Set the shift to the wetting curve, in percent of a log cycle
    #[arg(long, value_name = "PERCENT", value_parser = percent, allow_hyphen_values = true)]
    shift: Option<f64>,
    /// Set it by the soil type: sand, silt or clay
    #[arg(long, conflicts_with = "shift")]
    soil: Option<SoilType>,
    /// Set the share of the pores that wetting from dryness leaves full of air, as in 0.1 or 10%
    #[arg(long, value_name = "SHARE", value_parser = ratio, allow_hyphen_values = true)]
    trapped_air: Option<f64>,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        match &self.command {
            Command::Fit(args) => args.run(console),
            Command::Path(args) => args.run(console),
        }
    }
}
