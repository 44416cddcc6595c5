//! `swcc ptf`

use std::path::PathBuf;

use swcc::TableSettings;
use swcc::ptf::Request;
use swcc::{Suction, SuctionUnit};

use crate::args::{BatchArgs, PlotArgs, RetentionArgs, SoilArgs, open_any};
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc ptf --grain silt-grading.csv --dry-density 1.5g/cm3 --plot estimates.svg\n  swcc ptf --passing-200 85% --plasticity-index 20% --porosity 45% --method zapata,perera\n  swcc ptf --texture SiL --water-content 33kPa=28% --water-content 1500kPa=11% --method recommended"
)]
pub struct Args {
    /// The methods to run, or all; docs/estimating.md lists them [default: all]
    #[arg(long, value_name = "A,B|all", value_delimiter = ',')]
    method: Vec<String>,
    /// A water content measured on the soil, which sharpens the recommended estimate: 33kPa=28% by volume, or
    /// 33kPa=19%mass. Give it once for each point
    #[arg(long, value_name = "SUCTION=WATER", allow_hyphen_values = true)]
    water_content: Vec<String>,
    /// The suction of field capacity [default: 33kPa]
    #[arg(long, value_name = "SUCTION")]
    field_capacity: Option<Suction>,
    /// Measured volumetric water contents, by which to rank the methods. No estimate sees them
    #[arg(long, value_name = "FILE")]
    measured: Option<PathBuf>,
    /// The unit of suction in that file, whatever its heading says
    #[arg(long, value_name = "UNIT", requires = "measured")]
    suction_unit: Option<SuctionUnit>,
    /// Tabulate each estimate, with its 80 % band if it has one, at these suctions
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    at: Vec<Suction>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    batch: BatchArgs,
    #[command(flatten)]
    soils: SoilArgs,
    #[command(flatten, next_help_heading = "Reading the measured water contents")]
    water: RetentionArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request =
            set!(Request::new(self.soils.soils()?), self: method, water_content, field_capacity, at)
                .measured(open_any(self.measured.as_slice())?)
                .reading(self.water.settings(TableSettings::new(), None).suction_unit(self.suction_unit));
        let dry_run = &self.soils.table.table.dry_run;
        if dry_run.dry_run || self.files.is_any_wanted() || console.is_table() {
            return console.or_dry_run(dry_run).answer(
                &drawn!(request, self.files),
                &self.files,
                &self.batch,
            );
        }
        let response =
            console.stream(&self.batch, |host, format, out| request.run_into(host, format, out))?;
        response.check(self.batch.strict)
    }
}
