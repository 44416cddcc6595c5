//! `swcc volume surface`

use swcc::surface::Request;
use swcc::{SpecificGravity, Stress};

use crate::args::{At, BatchArgs, CurveArg, DryRunArg, PlotArgs, supplied};
use crate::console::{Console, Done};

/// Tabulate void ratio and water content over net stress and suction
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  swcc volume surface fredlund-xing:theta_s=0.5,a=100,n=1.2,m=0.8,basis=gravimetric --specific-gravity 2.7 --compression clay-oedometer.csv --shrinkage clay-shrinkage.csv --plot surface.svg"
)]
pub struct Args {
    #[command(flatten)]
    curve: CurveArg,
    /// The specific gravity of the solids [default: that of a fit saved with --shrinkage]
    #[arg(long, value_name = "X")]
    specific_gravity: Option<SpecificGravity>,
    /// The two-slope compression curve, as a file or as text
    #[arg(long, value_name = "FILE|CURVE")]
    compression: String,
    /// The shrinkage curve, which the void ratio surface needs
    #[arg(long, value_name = "FILE|CURVE")]
    shrinkage: Option<String>,
    /// Net stresses [default: 0,10,30,100,300,1000]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    stress: Vec<Stress>,
    #[command(flatten)]
    at: At,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    dry_run: DryRunArg,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(self.curve.choice()?, supplied(&self.compression)?)
            .specific_gravity(self.specific_gravity)
            .shrinkage(self.shrinkage.as_deref().map(supplied).transpose()?)
            .at(self.at.suctions())
            .stress(self.stress.clone());
        console.or_dry_run(&self.dry_run).answer(
            &drawn!(request, self.files),
            &self.files,
            &BatchArgs::default(),
        )
    }
}
