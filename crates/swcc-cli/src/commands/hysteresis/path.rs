//! `swcc hysteresis path`

use std::path::PathBuf;

use swcc::scanning::{self, Request};
use swcc::{Suction, SuctionUnit};

use super::WettingRule;
use crate::args::{BatchArgs, Pick, PlotArgs, TableArgs, open_any, suctions_either_way};
use crate::console::{Console, Done};

choices! {
    Start => scanning::Start {
        /// Dried from saturation to the first suction
        Drying,
        /// Wetted from dryness to the first suction
        Wetting,
    }
}

type Suctions = Vec<Suction>;

/// Follow the water content along a path of suctions, with closed scanning loops
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc hysteresis fit sand-cycle.csv --format json | swcc hysteresis path - --at 0,8,2,5,2,0\n  swcc hysteresis path vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.2,n=2 --soil sand --file tensiometer.csv"
)]
#[command(group = clap::ArgGroup::new("suctions").required(true))]
pub struct Args {
    /// A JSON file from hysteresis fit; or a drying curve, as text or from fit or ptf; or - for standard input
    #[arg(value_name = "CURVE")]
    curve: String,
    /// Suctions in order, such as 0,200cm,2,1bar (bare numbers are kPa), or log-spaced ranges FROM..TO:COUNT
    #[arg(long, value_name = "LIST", value_delimiter = ',', group = "suctions", allow_hyphen_values = true, value_parser = suctions_either_way)]
    at: Vec<Suctions>,
    /// A table with a column of suctions in order, and perhaps of times
    #[arg(long, group = "suctions")]
    file: Option<PathBuf>,
    /// The main curve on which the path starts [default: drying]
    #[arg(long, value_enum, ignore_case = true)]
    start: Option<Start>,
    /// The main wetting curve [default: that of the saved fit, or the drying curve at half the suction]
    #[arg(long, value_name = "CURVE")]
    wetting: Option<String>,
    #[command(flatten)]
    rule: WettingRule,
    /// Fail if any sample has no result
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    pick: Pick,
    #[command(flatten)]
    files: PlotArgs,
    /// The unit of suction, whatever the heading says
    #[arg(long, value_name = "UNIT", help_heading = "Reading the file")]
    suction_unit: Option<SuctionUnit>,
    /// The column of suctions, by heading or number
    #[arg(long, value_name = "COLUMN", help_heading = "Reading the file")]
    suction_column: Option<String>,
    #[command(flatten)]
    table: TableArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let rule = &self.rule;
        let request = Request::new(self.pick.choice(&self.curve)?)
            .at(self.at.concat())
            .file(open_any(self.file.as_slice())?)
            .table(self.table.settings())
            .start(self.start.map(Start::chosen))
            .wetting(self.wetting.as_ref().map(|curve| Pick::default().choice(curve)).transpose()?);
        let request = drawn!(request, self.files);
        let request = set!(set!(request, self: suction_column, suction_unit), rule: shift, soil, trapped_air);
        console.or_dry_run(&self.table.dry_run).answer(&request, &self.files, &BatchArgs::strict(self.strict))
    }
}
