//! The statistics of the columns of any table: `swcc stats`.

use std::collections::BTreeMap;

use swcc_fit::statistics::Summary;
use swcc_io::internal::{Condition, read_numbers_where};
use swcc_io::{NumberTable, Source};
use swcc_models::internal::Gravity;
use swcc_report::plots;

use crate::error::{Error, no_result, within, wrong};
use crate::inputs::TableSettings;
use crate::log::Log;
use crate::notice::Notice;
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Statistics",
    method: &[
        "Each column is described by its mean, its standard deviation and its percentiles. The histogram counts its values in equal classes, and the probit plot is straight where they are normally distributed.",
    ],
};

request! {
    reported;
    /// Asks for a description of a table's columns.
    Request(file: Source) {
        /// How to read it. Rows are grouped only by its `sample_column`.
        table: TableSettings,
        /// The columns, by default all that hold numbers.
        columns: Vec<String>,
        /// Takes only the rows that meet each of these, such as `model=informed` or `rmse<0.01`.
        r#where: Vec<String>,
        /// Draws a histogram and a probit plot of each.
        plot: bool,
        /// Draws them on a log axis.
        log_x: bool,
        /// The number of classes in a histogram, by default 10.
        classes: Option<usize>,
    }
}

row! {
    /// One column of one group of rows.
    Row {
        column: String => "column",
        sample: Option<String> => "sample",
        count: usize => "count",
        mean: Option<f64> => "mean",
        median: Option<f64> => "median",
        mode: Option<f64> => "mode",
        minimum: Option<f64> => "minimum",
        maximum: Option<f64> => "maximum",
        /// A quarter of the values lie below it.
        lower_quartile: Option<f64>,
        /// A quarter lie above it.
        upper_quartile: Option<f64>,
        /// Of a sample, over n - 1.
        variance: Option<f64>,
        /// Over n.
        population_variance: Option<f64>,
        standard_deviation: Option<f64> => "std. deviation",
        skewness: Option<f64> => "skewness",
        geometric_mean: Option<f64> => "geometric mean",
        /// The standard deviation of the base-10 logarithms.
        log10_standard_deviation: Option<f64>,
    }
}

results! {
    /// The statistics.
    Results {
        /// For each group, a row for each column.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("stats", &self.rows)
    }
}

/// The named columns of the rows that meet the conditions.
pub(super) fn read(
    file: &Source,
    names: &[&str],
    settings: &TableSettings,
    conditions: &[String],
    log: &mut Log,
) -> Result<NumberTable, Error> {
    let parse = |text: &String| {
        let remedy = "write a column, then = or != and a value, or <, <=, > or >= and a number";
        Condition::parse(text)
            .ok_or_else(|| wrong(format!("`where={text}` is no condition; {remedy}")).settled_by("where"))
    };
    let conditions = conditions.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let table = read_numbers_where(file, names, &settings.plain_options()?, &conditions)?;
    log.read(&table.reading);
    if let Some(pooled) = &table.pooled {
        let (column, example) = (pooled.column, &pooled.example);
        let recommended = if pooled.has_recommended { "`where=recommended=true` or " } else { "" };
        let message = format!(
            "these statistics pool the {column}s of each sample, so {} {} as {}; keep one row of each with {recommended}`where={column}={example}`, or part them with `sample_column={column}`",
            pooled.samples,
            if pooled.samples == 1 { "sample counts" } else { "samples count" },
            pooled.rows
        );
        log.raise([Notice::new("pooled-models", Gravity::Grave, message).settled_by("where")]);
    }
    Ok(table)
}

/// The rows of each group, in order of their names.
pub(super) fn groups(table: &NumberTable) -> BTreeMap<Option<&str>, Vec<&[Option<f64>]>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (group, values) in &table.rows {
        groups.entry(Some(group.as_str()).filter(|group| !group.is_empty())).or_default().push(&values[..]);
    }
    groups
}

pub(super) fn no_numbers(table: &NumberTable) -> Error {
    no_result(format!("{}: no row has a number in those columns", table.reading.place))
}

fn described(row: Row, summary: &Summary) -> Row {
    let logarithms = summary.of_logarithms();
    fill!(Row {
        count: summary.count(),
        mean: summary.mean(),
        median: summary.quantile(0.5),
        mode: summary.mode(),
        minimum: summary.quantile(0.0),
        maximum: summary.quantile(1.0),
        lower_quartile: summary.quantile(0.25),
        upper_quartile: summary.quantile(0.75),
        variance: summary.variance(),
        population_variance: summary.population_variance(),
        standard_deviation: summary.standard_deviation(),
        skewness: summary.skewness(),
        geometric_mean: logarithms.as_ref().map(|logarithms| 10f64.powf(logarithms.mean())),
        log10_standard_deviation: logarithms.as_ref().and_then(Summary::standard_deviation);
        ..row
    })
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let classes = within("classes", request.classes.unwrap_or(10), 1, 1000)?;
    let names: Vec<&str> = request.columns.iter().map(String::as_str).collect();
    let table = read(&request.file, &names, &request.table, &request.r#where, log)?;
    log.tables_are_read()?;
    let mut rows = Vec::new();
    for (group, values) in groups(&table) {
        for (i, heading) in table.headings.iter().enumerate() {
            let row = fill!(Row { column: heading.as_str(), sample: group });
            match Summary::of(values.iter().filter_map(|values| values[i])) {
                Err(swcc_fit::Error::NoPoints) => rows.push(row),
                // A column that nobody asked for by name does not stop the others.
                Err(error) if names.is_empty() && table.headings.len() > 1 => {
                    log.raise([Notice::new(
                        "left-out",
                        Gravity::Serious,
                        format!("{heading} was left out, because {error}"),
                    )]);
                }
                Err(error) => return Err(no_result(format!("{heading}: {error}"))),
                Ok(summary) => {
                    let row = described(row, &summary);
                    let name = group.map_or(heading.clone(), |group| format!("{heading}, {group}"));
                    if request.plot && request.log_x && row.geometric_mean.is_none() {
                        let message = format!("{name} is not all above zero, so its axis is not logarithmic");
                        log.raise([Notice::new("linear-axis", Gravity::Minor, message)]);
                    }
                    log.draw(request.plot, || plots::histogram(&name, &summary, classes, request.log_x));
                    log.draw(request.plot, || plots::probit(&name, &summary, request.log_x));
                    rows.push(row);
                }
            }
        }
    }
    if rows.is_empty() { Err(no_numbers(&table)) } else { Ok(Results { rows }) }
}
