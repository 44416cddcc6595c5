//! `swcc seepage`

use std::path::PathBuf;

use swcc::libraries::seepage::{Boundary, Start};
use swcc::seepage::Request;
use swcc::{Density, Length, Permeability, Time};

use crate::args::{BatchArgs, FunctionArgs, KsatLawArg, Pick, PlotArgs, open, ratio};
use crate::console::{Console, Done};

choices! {
    Show => swcc::seepage::Show {
        /// One row a curve: its times, and how it differs from the reference
        Summary,
        /// Omega and the water balance against time
        History,
        /// Head and water content against depth
        Profiles,
        /// The steady state alone, without a transient run
        Steady,
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  swcc seepage vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.02,n=2.2 --ksat 1e-7m/s --plot omega.svg"
)]
pub struct Args {
    /// Curves as text, JSON files from fit, ptf or hydraulic, or - for standard input. The first is the reference
    #[arg(value_name = "CURVE", required_unless_present = "column")]
    curves: Vec<String>,
    #[command(flatten)]
    pick: Pick,
    /// Makes saturation curves volumetric, for a soil that keeps its volume. A fit saved with --shrinkage needs none
    #[arg(long, value_name = "X", value_parser = ratio)]
    porosity: Option<f64>,
    /// Makes gravimetric curves volumetric
    #[arg(long, value_name = "DENSITY")]
    dry_density: Option<Density>,
    /// What to print [default: summary as a table; history as CSV or JSON, or with --at]
    #[arg(long, value_enum, value_name = "WHAT")]
    show: Option<Show>,
    /// The times of the history and the profiles, such as 6h,1d,5d
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    at: Vec<Time>,
    /// When the heads of several curves are compared [default: 5d, or the end if that is sooner]
    #[arg(long, value_name = "TIME")]
    mse_at: Option<Time>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    batch: BatchArgs,
    #[command(flatten)]
    setup: SetupArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Column")]
struct SetupArgs {
    /// The saturated permeability, such as 1e-6m/s [default: the one saved with the curve, or with the reference]
    #[arg(long, value_name = "Q")]
    ksat: Option<Permeability>,
    #[command(flatten)]
    law: KsatLawArg,
    /// Layers and conditions from a file. Flags override its conditions, and fill in what a layer leaves out
    #[arg(long, value_name = "FILE.toml")]
    column: Option<PathBuf>,
    /// The height of a column of one soil [default: 50ft]
    #[arg(long, value_name = "LENGTH")]
    height: Option<Length>,
    /// hydrostatic:HEAD (the pressure head at the base) or uniform:HEAD [default: hydrostatic:-30ft]
    #[arg(long, value_name = "STATE")]
    start: Option<Start>,
    /// head:HEAD, held, flux:Q (downward), rain:Q, rain:Q,pond:DEPTH or no-flow [default: head:0m]
    #[arg(long, value_name = "CONDITION")]
    top: Option<Boundary>,
    /// head:HEAD, held, flux:Q (downward), free-drainage or no-flow [default: held]
    #[arg(long, value_name = "CONDITION")]
    base: Option<Boundary>,
    /// Water taken up per volume of soil and metre of positive pressure head, in 1/m [default: 0]
    #[arg(long, value_name = "X")]
    specific_storage: Option<f64>,
    /// End at this time, such as 5d, instead of at an omega
    #[arg(long, value_name = "TIME", help_heading = "Solver")]
    until: Option<Time>,
    /// End at this omega [default: 0.99]
    #[arg(long, value_name = "X", value_parser = ratio, conflicts_with = "until", help_heading = "Solver")]
    omega: Option<f64>,
    /// The count of cells [default: 400]
    #[arg(long, value_name = "N", help_heading = "Solver")]
    cells: Option<usize>,
    /// The error allowed in a time step, as a share of the water moved [default: 1e-5]
    #[arg(long, value_name = "X", help_heading = "Solver")]
    tolerance: Option<f64>,
    /// The longest time step
    #[arg(long, value_name = "TIME", help_heading = "Solver")]
    max_step: Option<Time>,
    #[command(flatten)]
    permeability: FunctionArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let setup = &self.setup;
        let curves =
            self.curves.iter().map(|curve| self.pick.choice(curve)).collect::<Result<Vec<_>, _>>()?;
        let show = self.show.or((!console.is_table()).then_some(Show::History));
        let column = setup.column.as_deref().map(open).transpose()?;
        let fits = column
            .as_ref()
            .zip(setup.column.as_deref())
            .map(|(file, path)| swcc::seepage::open_saved_fits(file, path));
        let request = Request::new()
            .saved_fits(fits.transpose()?.unwrap_or_default())
            .curves(curves)
            .ksat_law(setup.law.law()?)
            .column(column)
            .function(setup.permeability.settings())
            .show(show.map(Show::chosen));
        let request = set!(request, self: porosity, dry_density, at, mse_at);
        let request = set!(request, setup: ksat, height, start, top, base, specific_storage);
        let request = set!(request, setup: until, omega, cells, tolerance, max_step);
        console.answer(&drawn!(request, self.files), &self.files, &self.batch)
    }
}
