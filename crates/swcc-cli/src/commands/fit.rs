//! `swcc fit`

use std::io::IsTerminal;
use std::path::PathBuf;

use swcc::fit::{Request, USUAL_RESAMPLES};
use swcc::{Permeability, SpecificGravity, Suction, SuctionUnit};

use crate::args::{
    BatchArgs, ConstraintArgs, DensityArg, DescriptionArgs, PlotArgs, RetentionArgs, TableArgs, open_all,
    supplied_by_any,
};
use crate::console::{Console, Done, print, with_stdout};

choices! {
    Start => swcc::fit::Start {
        /// Search for the global optimum
        Global,
        /// Descend from Fredlund and Xing's graphical estimate
        Graphical,
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc fit silt.csv --report report.html\n  swcc fit silt.csv --model vg-mualem --fix theta_r=0 --format json\n  swcc fit silt.csv --grain silt-grading.csv --dry-density 1.5g/cm3"
)]
pub struct Args {
    /// CSV, TSV, text, xlsx, xls or ods files, a folder of them, or - for standard input
    #[arg(required = true)]
    file: Vec<PathBuf>,
    /// The models to fit, or all [default: the usual ones that the data can support]
    #[arg(long, value_name = "A,B|all", value_delimiter = ',')]
    model: Vec<String>,
    /// Leave out the informed fit, and recommend a least-squares fit. --model, --bootstrap, --refit-residual and
    /// --start graphical do so too
    #[arg(long, conflicts_with = "informed")]
    least_squares: bool,
    /// Add the informed fit in spite of those, from the models of --model
    #[arg(long)]
    informed: bool,
    /// Leave out the points of these rows of the file. They stay in the plot, and the report lists them. Where a row
    /// holds several points of a sample, 7:2 is the second from the wet end
    #[arg(long, value_name = "ROWS", value_delimiter = ',')]
    leave_out: Vec<String>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    batch: BatchArgs,
    #[command(flatten)]
    constraints: ConstraintArgs,
    /// For a soil that shrinks: its shrinkage curve, as a file or as text. The fit is then of its saturation,
    /// and its JSON carries the volume on to export, hydraulic k, seepage and curve
    #[arg(long, value_name = "FILE|CURVE", requires = "specific_gravity", conflicts_with = "dry_density")]
    shrinkage: Option<String>,
    /// The specific gravity of the solids
    #[arg(long, value_name = "X", conflicts_with = "particle_density")]
    specific_gravity: Option<SpecificGravity>,
    /// The saturated permeability, as in 1e-6m/s: adds the permeability and storage functions to the report, and is saved in JSON
    #[arg(long, value_name = "Q")]
    ksat: Option<Permeability>,
    /// The suction of field capacity [default: 33kPa]
    #[arg(long, value_name = "SUCTION")]
    field_capacity: Option<Suction>,
    /// Where to start [default: global]
    #[arg(long, value_enum)]
    start: Option<Start>,
    /// Fit fredlund-xing again with psi_r at its constructed residual suction, unless --fix holds it
    #[arg(long)]
    refit_residual: bool,
    /// Take the best least-squares fit's intervals from this many resamples [default: 1000]
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = USUAL_RESAMPLES.to_string())]
    bootstrap: Option<usize>,
    /// The seed of the bootstrap [default: 1]
    #[arg(long, requires = "bootstrap")]
    seed: Option<u64>,
    /// Pa, hPa, kPa, MPa, bar, atm, psi, psf, pF, or mm, cm, m, in or ft of water
    #[arg(long, value_name = "UNIT", help_heading = "Reading the file")]
    suction_unit: Option<SuctionUnit>,
    #[command(flatten, next_help_heading = "Reading the file")]
    input: RetentionArgs,
    #[command(flatten)]
    density: DensityArg,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    soil: DescriptionArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        self.files.check()?;
        let of_soil = self.specific_gravity.filter(|_| self.soil.is_given() && self.shrinkage.is_none());
        let request = Request::new(open_all(&self.file)?)
            .soil(self.soil.soils(of_soil)?)
            .specific_gravity(self.specific_gravity.filter(|_| of_soil.is_none()))
            .reading(
                self.input
                    .settings(self.table.settings(), self.density.dry_density)
                    .suction_unit(self.suction_unit),
            )
            .constraints(self.constraints.settings())
            .shrinkage(supplied_by_any(self.shrinkage.as_slice())?)
            .start(self.start.map(Start::chosen))
            .summary(console.is_table());
        let request = set!(drawn!(request, self.files), self: model, leave_out, least_squares, informed, ksat, field_capacity, refit_residual, bootstrap, seed);
        if self.table.dry_run.dry_run {
            return console.dry_run(request, &self.batch);
        }
        let response = if self.files.is_any_wanted() {
            let response = console.run(&request, &self.files, &self.batch)?;
            with_stdout(|out| Ok(response.write(console.format(), out)?))?;
            response
        } else {
            console.stream(&self.batch, |host, format, out| request.run_into(host, format, out))?
        };
        if let Some(sketch) = response.sketch.as_ref().filter(|_| std::io::stdout().is_terminal()) {
            print(format_args!("\n{sketch}"))?;
        }
        response.check(self.batch.strict)
    }
}
