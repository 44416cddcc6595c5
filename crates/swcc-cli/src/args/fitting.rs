//! Fixed values and bounds of a fit.

use swcc::libraries::fit::solver::Solver;

#[derive(clap::Args)]
#[command(next_help_heading = "Fit")]
pub struct ConstraintArgs {
    /// Hold a parameter, as in theta_r=0, theta_s=41% or a=100cm
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',')]
    fix: Vec<String>,
    /// Fit a parameter that is held by default, such as psi_r
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    free: Vec<String>,
    /// Bound a parameter, as in n=1.1..3; either end may be left out
    #[arg(long, value_name = "NAME=LO..HI", value_delimiter = ',')]
    bound: Vec<String>,
    /// levenberg-marquardt or sadler [default: levenberg-marquardt]
    #[arg(long)]
    solver: Option<Solver>,
}

impl ConstraintArgs {
    pub fn settings(&self) -> swcc::Constraints {
        set!(swcc::Constraints::new(), self: fix, free, bound, solver)
    }
}
