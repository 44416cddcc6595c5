//! `swcc curve`

use swcc::curve::Request;

use crate::args::{At, BatchArgs, CurveArg, PlotArgs};
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  swcc curve fredlund-xing:theta_s=0.4,a=100,n=1.5,m=1 --at 33,100cm,1.5MPa"
)]
pub struct Args {
    #[command(flatten)]
    curve: CurveArg,
    #[command(flatten)]
    at: At,
    /// Add the pore-size distribution, by suction and by radius, and plot that
    #[arg(long)]
    pore_size: bool,
    /// The surface tension in N/m, for pore radii [default: 0.0728, that of water]
    #[arg(long, value_name = "N/M", requires = "pore_size")]
    surface_tension: Option<f64>,
    /// The contact angle in degrees, for pore radii [default: 0.0]
    #[arg(long, value_name = "DEGREES", requires = "pore_size")]
    contact_angle: Option<f64>,
    #[command(flatten)]
    files: PlotArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let request = Request::new(self.curve.choice()?).at(self.at.suctions());
        let request = set!(request, self: pore_size, surface_tension, contact_angle);
        console.answer(&drawn!(request, self.files), &self.files, &BatchArgs::default())
    }
}
