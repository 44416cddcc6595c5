//! `swcc hysteresis fit`

use std::path::PathBuf;

use swcc::hysteresis::Request;
use swcc::{RetentionSettings, Suction, SuctionUnit};

use super::WettingRule;
use crate::args::{
    BatchArgs, ConstraintArgs, DensityArg, PlotArgs, TableArgs, WaterArgs, open_all, open_any,
};
use crate::console::{Console, Done};

/// Fit the main drying and wetting curves to the runs of a test
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc hysteresis fit sand-cycle.csv --plot loop.svg\n  swcc hysteresis fit sand-cycle.csv --model kosugi --format json\n  swcc hysteresis fit silt.csv --soil silt"
)]
pub struct Args {
    /// Tables with the runs labelled or in the order of the test, a folder of them, or - for standard input
    #[arg(required = true)]
    file: Vec<PathBuf>,
    /// The wetting run, if it is in a file of its own
    #[arg(long, value_name = "FILE")]
    wetting: Vec<PathBuf>,
    /// The models of which the best is taken, or all [default: vg-mualem,fredlund-xing]
    #[arg(long, value_name = "A,B|all", value_delimiter = ',')]
    model: Vec<String>,
    /// Where the wetting run left the drying curve, as in 100cm; 1e6 if the soil was wetted from dryness
    #[arg(long, value_name = "SUCTION")]
    reversal: Option<Suction>,
    /// Let the wetting curve have shape parameters of its own, such as n
    #[arg(long)]
    own_shape: bool,
    #[command(flatten)]
    rule: WettingRule,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    batch: BatchArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
    /// The unit of suction, whatever the heading says
    #[arg(long, value_name = "UNIT", help_heading = "Reading the file")]
    suction_unit: Option<SuctionUnit>,
    /// The column of suctions, by heading or number
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the file")]
    suction_column: Option<String>,
    /// The column of point weights, or none
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the file")]
    weight_column: Option<String>,
    #[command(flatten, next_help_heading = "Reading the file")]
    water: WaterArgs,
    #[command(flatten)]
    density: DensityArg,
    #[command(flatten)]
    table: TableArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let water = self.water.settings(self.table.settings(), self.density.dry_density);
        let rule = &self.rule;
        let request = Request::new(open_all(&self.file)?)
            .wetting(open_any(&self.wetting)?)
            .reading(set!(RetentionSettings::new().water(water), self: suction_unit, suction_column, weight_column))
            .constraints(self.constraints.settings());
        let request = drawn!(request, self.files);
        let request = set!(set!(request, self: model, reversal, own_shape), rule: shift, soil, trapped_air);
        console.or_dry_run(&self.table.dry_run).answer(&request, &self.files, &self.batch)
    }
}
