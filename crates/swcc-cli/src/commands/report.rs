//! `swcc report`

use std::path::{Path, PathBuf};

use swcc::libraries::hydraulic::Method;
use swcc::report::Request;
use swcc::{Permeability, SpecificGravity, SuctionUnit};

use crate::args::{BatchArgs, ClassEdgeArg, ColumnArgs, ConstraintArgs, PlotArgs, RetentionArgs, open_all};
use crate::console::{Console, Done, print};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc report silt.csv silt-grading.csv silt-permeability.csv --output silt.html\n  swcc report clay.csv clay-shrinkage.csv clay-oedometer.csv site.ags --specific-gravity 2.7 --project Levee"
)]
pub struct Args {
    /// Tables of retention, grading, shrinkage, compression, permeability or index properties; AGS4 files; saved JSON; or
    /// a folder of tables
    #[arg(required = true)]
    file: Vec<PathBuf>,
    /// Where to write the report, or - for standard output in place of the summary
    #[arg(
        long,
        short,
        visible_alias = "report",
        value_name = "FILE.html",
        default_value = "project-report.html"
    )]
    output: PathBuf,
    /// Replace an existing file even if swcc did not write it
    #[arg(long)]
    force: bool,
    /// The specific gravity for each shrinkage test whose sample has none in a table
    #[arg(long, value_name = "X")]
    specific_gravity: Option<SpecificGravity>,
    /// The saturated permeability of each sample that has none in a table or a saved file, as in 1e-6m/s
    #[arg(long, value_name = "Q")]
    ksat: Option<Permeability>,
    /// The permeability function of every curve, as for hydraulic k
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// Give the predicted permeability of a curve that has neither a ksat nor measured permeabilities
    #[arg(long)]
    predicted: bool,
    /// Estimate no curve for a sample that has no retention test
    #[arg(long)]
    measured_only: bool,
    /// The models to fit by least squares [default: the informed fit]
    #[arg(long, value_name = "A,B|all", value_delimiter = ',')]
    model: Vec<String>,
    /// Recommend least-squares fits
    #[arg(long, conflicts_with = "informed")]
    least_squares: bool,
    /// Take the informed fit, from the models of --model
    #[arg(long)]
    informed: bool,
    #[command(flatten)]
    constraints: ConstraintArgs,
    #[command(flatten)]
    batch: BatchArgs,
    #[command(flatten)]
    details: Details,
    /// Pa, hPa, kPa, MPa, bar, atm, psi, psf, pF, or mm, cm, m, in or ft of water
    #[arg(long, value_name = "UNIT", help_heading = "Reading the file")]
    suction_unit: Option<SuctionUnit>,
    #[command(flatten, next_help_heading = "Reading the file")]
    input: RetentionArgs,
    #[command(flatten)]
    columns: ColumnArgs,
    #[command(flatten)]
    edge: ClassEdgeArg,
}

#[derive(clap::Args)]
#[command(next_help_heading = "The first page")]
struct Details {
    /// The title [default: Soil-water characteristic curves]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The name of the project
    #[arg(long, value_name = "TEXT")]
    project: Option<String>,
    /// The client
    #[arg(long, value_name = "TEXT")]
    client: Option<String>,
    /// Who prepared the report
    #[arg(long, value_name = "TEXT")]
    author: Option<String>,
    /// The date, as it is to be shown
    #[arg(long, value_name = "TEXT")]
    date: Option<String>,
    /// A further line, as in 'Job number=2417'. Repeat it for several
    #[arg(long, value_name = "LABEL=TEXT")]
    detail: Vec<String>,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let table = self.columns.settings().class_edge(self.edge.class_edge);
        let request = Request::new(open_all(&self.file)?)
            .reading(self.input.settings(table, None).suction_unit(self.suction_unit))
            .constraints(self.constraints.settings());
        let details = &self.details;
        let request = set!(request, details: title, project, client, author, date, detail);
        let request = set!(request, self: specific_gravity, ksat, method, predicted, measured_only, model, least_squares, informed);
        if self.columns.table.dry_run.dry_run {
            return console.dry_run(request, &self.batch);
        }
        let is_printed = self.output == Path::new("-");
        let files =
            PlotArgs { plot: None, report: (!is_printed).then(|| self.output.clone()), force: self.force };
        files.report.iter().try_for_each(|path| files.check_path(path, "--output", &["html", "htm"]))?;
        let response = console.run(&request, &files, &self.batch)?;
        if !is_printed {
            return console.print(&response, self.batch.strict);
        }
        response.report.iter().try_for_each(print)?;
        response.check(self.batch.strict)
    }
}
