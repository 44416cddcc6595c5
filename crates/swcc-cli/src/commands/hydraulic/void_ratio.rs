//! `swcc hydraulic void-ratio`

use std::path::PathBuf;

use swcc::Permeability;
use swcc::void_ratio::Request;

use crate::args::{BatchArgs, ColumnArgs, PlotArgs, open_any};
use crate::console::{Console, Done};

/// Saturated permeability against void ratio: the power law k = C e^D, and Taylor's k = C e^3/(1 + e)
#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc hydraulic void-ratio --ksat 1e-6m/s --void-ratio 0.8 --at 0.6,0.7")]
pub struct Args {
    /// Tables of void ratio against permeability, or a folder
    #[arg(required_unless_present = "ksat", conflicts_with = "ksat")]
    file: Vec<PathBuf>,
    /// One measured permeability, from which to back-calculate Taylor's coefficient
    #[arg(long, value_name = "Q", requires = "void_ratio")]
    ksat: Option<Permeability>,
    /// The void ratio at which it was measured
    #[arg(long, value_name = "X", requires = "ksat")]
    void_ratio: Option<f64>,
    /// Void ratios at which to give k
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    at: Vec<f64>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    table: ColumnArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = set!(Request::new(), self: ksat, void_ratio, at)
            .file(open_any(&self.file)?)
            .table(self.table.settings());
        console.or_dry_run(&self.table.table.dry_run).answer(
            &drawn!(request, self.files),
            &self.files,
            &BatchArgs::default(),
        )
    }
}
