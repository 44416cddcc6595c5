//! `swcc volume drying`

use swcc::SpecificGravity;
use swcc::Tabular;
use swcc::drying::Request;

use crate::args::{At, BatchArgs, CurveArg, DryRunArg, PlotArgs, supplied};
use crate::console::{Console, Done, say};

/// Tabulate saturation, void ratio and density against suction
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  swcc volume drying fredlund-xing:theta_s=0.5,a=100,n=1.2,m=0.8,basis=gravimetric --specific-gravity 2.7 --shrinkage clay-shrinkage.csv"
)]
pub struct Args {
    #[command(flatten)]
    curve: CurveArg,
    /// The specific gravity of the solids [default: that of a fit saved with --shrinkage]
    #[arg(long, value_name = "X")]
    specific_gravity: Option<SpecificGravity>,
    /// The shrinkage curve, as a file or as text; without one, given or saved, the volume is constant
    #[arg(long, value_name = "FILE|CURVE")]
    shrinkage: Option<String>,
    /// The constant void ratio [default: the one that the saturated water content fills]
    #[arg(long, value_name = "X", conflicts_with = "shrinkage")]
    void_ratio: Option<f64>,
    #[command(flatten)]
    at: At,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    dry_run: DryRunArg,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(self.curve.choice()?)
            .specific_gravity(self.specific_gravity)
            .shrinkage(self.shrinkage.as_deref().map(supplied).transpose()?)
            .at(self.at.suctions())
            .void_ratio(self.void_ratio);
        if self.dry_run.dry_run {
            return console.dry_run(request, &BatchArgs::default());
        }
        let response = console.run(&drawn!(request, self.files), &self.files, &BatchArgs::default())?;
        response.remarks().iter().for_each(say);
        console.print(&response, false)
    }
}
