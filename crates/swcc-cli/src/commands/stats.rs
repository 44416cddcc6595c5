//! `swcc stats`

use std::path::PathBuf;

use swcc::{regression, stats};

use crate::args::{BatchArgs, PlotArgs, TableArgs, open};
use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc stats clay-shrinkage.csv --plot histograms.svg\n  swcc stats clay-oedometer.csv --x 1 --y 2 --log-x"
)]
pub struct Args {
    /// A table, such as the CSV of another command, or - for standard input
    file: PathBuf,
    /// The columns to describe, by heading or number [default: all that hold numbers]
    #[arg(long, visible_alias = "column", value_name = "LIST", value_delimiter = ',', conflicts_with = "x")]
    columns: Vec<String>,
    /// Take only the rows that meet a condition, such as model=informed or 'rmse<0.01'; repeat it for several
    #[arg(long = "where", value_name = "CONDITION")]
    conditions: Vec<String>,
    /// Regress the column --y on this one
    #[arg(long, value_name = "COLUMN", requires = "y")]
    x: Option<String>,
    /// The column to explain
    #[arg(long, value_name = "COLUMN", requires = "x")]
    y: Option<String>,
    /// Take the base-10 logarithm of x, or draw the histogram and probit plot on a log axis
    #[arg(long, visible_alias = "log")]
    log_x: bool,
    /// Take the base-10 logarithm of y
    #[arg(long, requires = "y")]
    log_y: bool,
    /// The number of classes in a histogram [default: 10]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    classes: Option<u16>,
    #[command(flatten)]
    files: PlotArgs,
    #[command(flatten)]
    input: TableArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let console = console.or_dry_run(&self.input.dry_run);
        let file = open(&self.file)?;
        let table = self.input.settings();
        if let Some((x, y)) = self.x.as_deref().zip(self.y.as_deref()) {
            let request = set!(regression::Request::new(file, x, y).table(table), self: log_x, log_y)
                .r#where(self.conditions.clone());
            return console.answer(&drawn!(request, self.files), &self.files, &BatchArgs::default());
        }
        let request = set!(stats::Request::new(file).table(table), self: columns, log_x)
            .r#where(self.conditions.clone())
            .classes(self.classes.map(usize::from));
        console.answer(&drawn!(request, self.files), &self.files, &BatchArgs::default())
    }
}
