//! `swcc hydraulic k`

use std::path::PathBuf;

use super::ReadingArgs;
use swcc::Permeability;
use swcc::Tabular;
use swcc::permeability::Request;

use crate::args::{At, BatchArgs, CurveArg, FunctionArgs, KsatLawArg, PlotArgs, open_any};
use crate::console::{Console, Done, say};

/// Tabulate the permeability function of a curve
///
/// With --format json the result also saves the curve and its function, for export, seepage and a column file.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc hydraulic k fredlund-xing:theta_s=0.4,a=100,n=2,m=1 --ksat 1e-6m/s --at 10..1e4 --plot k.svg\n  swcc hydraulic k vg-mualem:theta_s=0.43,theta_r=0.08,alpha=0.37,n=1.56 --method predicted --at 1..1000"
)]
pub struct Args {
    #[command(flatten)]
    curve: CurveArg,
    /// The saturated permeability, as in 1e-6m/s; --method predicted needs none [default: the one saved with the curve]
    #[arg(long, value_name = "Q")]
    ksat: Option<Permeability>,
    #[command(flatten)]
    law: KsatLawArg,
    #[command(flatten)]
    at: At,
    /// Measured permeabilities, to plot and to compare with. They also move predicted, and narrow its band
    #[arg(long, value_name = "FILE")]
    measured: Option<PathBuf>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    permeability: FunctionArgs,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(self.curve.choice()?)
            .ksat(self.ksat)
            .ksat_law(self.law.law()?)
            .at(self.at.suctions())
            .function(self.permeability.settings())
            .measured(open_any(self.measured.as_slice())?)
            .reading(self.reading.settings());
        if self.reading.table.table.dry_run.dry_run {
            return console.dry_run(request, &BatchArgs::default());
        }
        let response = console.run(&drawn!(request, self.files), &self.files, &BatchArgs::default())?;
        // CSV and JSON hold the method themselves, but not the misfit, which is the last remark.
        let remarks = response.remarks();
        let unsaid =
            if console.is_table() { remarks.len() } else { usize::from(response.rmse_log10_k.is_some()) };
        remarks[remarks.len() - unsaid..].iter().for_each(say);
        console.print(&response, false)
    }
}
