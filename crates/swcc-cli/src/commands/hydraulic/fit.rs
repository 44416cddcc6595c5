//! `swcc hydraulic fit`

use std::path::PathBuf;

use super::ReadingArgs;
use swcc::TableSettings;
use swcc::permeability_fit::Request;
use swcc::{Model, Permeability, SuctionUnit};

use crate::args::{BatchArgs, DensityArg, FunctionArgs, Pick, PlotArgs, RetentionArgs, open_all, open_any};
use crate::console::{Console, Done};

/// Fit a permeability function to measurements, alone or together with the retention curve
///
/// With --format json the result saves the curve and its function, for export, seepage and a column file.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc hydraulic fit silt-permeability.csv --method gardner\n  swcc hydraulic fit silt-permeability.csv --retention silt.csv --plot fit.svg"
)]
pub struct Args {
    /// Suction against permeability, as tables, HYPROP exports or a folder
    #[arg(required = true)]
    file: Vec<PathBuf>,
    /// The retention curve to hold, as text or a saved file. Without one, Gardner's function is fitted
    #[arg(long, value_name = "CURVE", conflicts_with = "retention")]
    curve: Option<String>,
    /// Measured water contents to fit at the same time, matched by sample name; it may be the same workbook
    #[arg(long, value_name = "FILE")]
    retention: Option<PathBuf>,
    /// The model to fit to them [default: vg-mualem]
    #[arg(long, requires = "retention")]
    model: Option<Model>,
    /// Fit the water contents first and then hold the curve
    #[arg(long, requires = "retention")]
    separately: bool,
    /// The misfit in water content that counts as much as a tenfold one in k [default: by each set's scatter]
    #[arg(long, value_name = "W", requires = "retention", conflicts_with = "separately")]
    weight: Option<f64>,
    /// Hold the saturated permeability, as in 1e-6m/s. Any parameter of the function that is given is held too
    #[arg(long, value_name = "Q")]
    ksat: Option<Permeability>,
    #[command(flatten)]
    pick: Pick,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    batch: BatchArgs,
    #[command(flatten)]
    permeability: FunctionArgs,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The sheet of the --retention workbook
    #[arg(long, value_name = "SHEET", requires = "retention", help_heading = "Reading the water contents")]
    retention_sheet: Option<String>,
    /// The unit of suction in the --retention file [default: --suction-unit, or its heading]
    #[arg(long, value_name = "UNIT", requires = "retention", help_heading = "Reading the water contents")]
    retention_suction_unit: Option<SuctionUnit>,
    #[command(flatten, next_help_heading = "Reading the water contents")]
    water: RetentionArgs,
    #[command(flatten)]
    density: DensityArg,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(open_all(&self.file)?)
            .reading(self.reading.settings())
            .curve(self.curve.as_ref().map(|curve| self.pick.choice(curve)).transpose()?)
            .retention(open_any(self.retention.as_slice())?)
            .retention_reading(
                self.water
                    .settings(
                        TableSettings::new().sheet(self.retention_sheet.clone()),
                        self.density.dry_density,
                    )
                    .suction_unit(self.retention_suction_unit),
            )
            .function(self.permeability.settings());
        let request = set!(request, self: model, separately, weight, ksat);
        console.or_dry_run(&self.reading.table.table.dry_run).answer(
            &drawn!(request, self.files),
            &self.files,
            &self.batch,
        )
    }
}
