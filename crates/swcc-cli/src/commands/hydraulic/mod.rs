//! `swcc hydraulic`

mod fit;
mod k;
mod ksat;
mod void_ratio;

use swcc::{PermeabilitySettings, SuctionUnit};

use crate::args::ColumnArgs;
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc hydraulic k fredlund-xing:theta_s=0.4,a=100,n=2,m=1 --ksat 1e-6m/s")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    K(Box<k::Args>),
    Ksat(Box<ksat::Args>),
    Fit(Box<fit::Args>),
    VoidRatio(Box<void_ratio::Args>),
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        match &self.command {
            Command::K(args) => args.run(console),
            Command::Ksat(args) => args.run(console),
            Command::Fit(args) => args.run(console),
            Command::VoidRatio(args) => args.run(console),
        }
    }
}

/// How to read a file of measured permeabilities.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading the file")]
struct ReadingArgs {
    /// The unit of suction, whatever the heading says
    #[arg(long, value_name = "UNIT")]
    suction_unit: Option<SuctionUnit>,
    /// The unit of permeability, as in cm/s, whatever the heading says
    #[arg(long, value_name = "UNIT", alias = "k-unit")]
    permeability_unit: Option<String>,
    #[command(flatten)]
    table: ColumnArgs,
}

impl ReadingArgs {
    fn settings(&self) -> PermeabilitySettings {
        set!(PermeabilitySettings::new().table(self.table.settings()), self: suction_unit, permeability_unit)
    }
}
