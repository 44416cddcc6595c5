//! `swcc grain`

use std::path::PathBuf;

use swcc::grain::Request;
use swcc::{Length, classification};

use crate::args::{BatchArgs, ClassEdgeArg, ColumnArgs, PlotArgs, open_any, supplied_by};
use crate::console::{Console, Done};

choices! {
    ReadFrom => swcc::grain::ReadFrom {
        /// Through the points, with the better fit just beyond them
        Points,
        /// The unimodal equation
        Unimodal,
        /// The bimodal equation
        Bimodal,
    }
}

// The numbers that stand in for the points of a grading.
#[derive(clap::Args)]
#[command(next_help_heading = "Classifying without the points")]
#[group(id = "numbers", conflicts_with_all = ["source", "model", "d", "at", "residual_diameter", "smallest_diameter", "plot", "report", "class_edge"])]
struct SummaryArgs {
    /// A table with the gravel, sand, fines, D10, D30, D60 and Atterberg limits of a soil in each row
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
    /// The share from 4.75 to 75 mm, as in 12%
    #[arg(long, value_name = "X")]
    gravel: Option<String>,
    /// The share from 0.075 to 4.75 mm
    #[arg(long, value_name = "X")]
    sand: Option<String>,
    /// The share below 0.075 mm
    #[arg(long, visible_alias = "passing-200", value_name = "X")]
    fines: Option<String>,
    /// The size that 10 % passes, as in 0.08mm
    #[arg(long, value_name = "X")]
    d10: Option<String>,
    /// The size that 30 % passes
    #[arg(long, value_name = "X")]
    d30: Option<String>,
    /// The size that 60 % passes
    #[arg(long, value_name = "X")]
    d60: Option<String>,
    /// The coefficient of uniformity, in place of the sizes
    #[arg(long, value_name = "X")]
    cu: Option<f64>,
    /// The coefficient of curvature, in place of the sizes
    #[arg(long, value_name = "X")]
    cc: Option<f64>,
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc grain silt-grading.csv --plasticity-index NP --plot grading.svg\n  swcc grain --gravel 18% --fines 27% --liquid-limit 34% --plastic-limit 19%"
)]
pub struct Args {
    /// Tables of size and share passing, AGS4 files, a folder, or text such as unimodal:a=0.5,n=2,m=1.5
    #[arg(value_name = "FILE|CURVE", required_unless_present = "numbers")]
    source: Vec<String>,
    /// The curve that values are read from [default: points]
    #[arg(long, value_enum)]
    model: Option<ReadFrom>,
    /// Further diameters to give, by the percentage that passes them, as in 15,85
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = clap::value_parser!(f64))]
    d: Vec<f64>,
    /// Sizes at which to give the share passing, as in 0.063mm,2um
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    at: Vec<Length>,
    /// The liquid limit, for the USCS symbol
    #[arg(long, value_name = "X")]
    liquid_limit: Option<String>,
    /// The plastic limit, in place of the index
    #[arg(long, value_name = "X")]
    plastic_limit: Option<String>,
    /// The plasticity index, or NP
    #[arg(long, value_name = "X")]
    plasticity_index: Option<String>,
    /// The residual diameter hr that a fit holds [default: 0.001mm]
    #[arg(long, value_name = "LENGTH")]
    residual_diameter: Option<Length>,
    /// The smallest diameter dm that a fit holds [default: 0.00001mm]
    #[arg(long, value_name = "LENGTH")]
    smallest_diameter: Option<Length>,
    /// Fail if any sample has no result
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    input: ColumnArgs,
    #[command(flatten)]
    edge: ClassEdgeArg,
    #[command(flatten)]
    numbers: SummaryArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let console = console.or_dry_run(&self.input.table.dry_run);
        let batch = BatchArgs::strict(self.strict);
        if self.source.is_empty() {
            let numbers = &self.numbers;
            let request = classification::Request::new()
                .summary(open_any(numbers.summary.as_slice())?)
                .table(self.input.settings());
            let request = set!(request, numbers: gravel, sand, fines, d10, d30, d60, cu, cc);
            return console.answer(
                &set!(request, self: liquid_limit, plastic_limit, plasticity_index),
                &self.files,
                &batch,
            );
        }
        let request = Request::new(supplied_by(&self.source)?)
            .table(self.input.settings().class_edge(self.edge.class_edge))
            .model(self.model.map(ReadFrom::chosen));
        let request = set!(request, self: d, at, residual_diameter, smallest_diameter);
        let request = set!(request, self: liquid_limit, plastic_limit, plasticity_index);
        console.answer(&drawn!(request, self.files), &self.files, &batch)
    }
}
