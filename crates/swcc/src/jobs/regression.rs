//! A straight line through two columns of any table: `swcc stats --x --y`.

use swcc_fit::statistics::Regression;
use swcc_io::Source;
use swcc_models::internal::Gravity;
use swcc_report::plots;

use super::stats::{groups, no_numbers, read};
use crate::error::{Error, no_result};
use crate::inputs::TableSettings;
use crate::log::Log;
use crate::notice::Notice;
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Regression",
    method: &[
        "The line $y = a + b x$ minimises the squared errors in $y$. Where logarithms to base 10 were asked for, it is fitted to them.",
    ],
};

request! {
    reported;
    /// Asks for the regression of the column `y` on the column `x`.
    Request(file: Source, x: String, y: String) {
        /// How to read the table. Rows are grouped only by its `sample_column`.
        table: TableSettings,
        /// Takes only the rows that meet each of these, such as `model=informed` or `rmse<0.01`.
        r#where: Vec<String>,
        /// Takes the base-10 logarithm of x.
        log_x: bool,
        /// Takes that of y.
        log_y: bool,
        /// Draws the points and the line.
        plot: bool,
    }
}

row! {
    /// The line of one group of rows.
    Row {
        sample: Option<String> => "sample",
        count: usize => "count",
        intercept: Option<f64> => "intercept",
        slope: Option<f64> => "slope",
        slope_standard_error: Option<f64> => "its std. error",
        correlation: Option<f64> => "r",
        r2: Option<f64> => "R2",
    }
}

results! {
    /// The lines.
    Results {
        /// One row a group.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("stats", &self.rows)
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let Request { log_x, log_y, .. } = *request;
    let table = read(&request.file, &[&request.x, &request.y], &request.table, &request.r#where, log)?;
    log.tables_are_read()?;
    let mut rows = Vec::new();
    for (group, values) in groups(&table) {
        let pairs = values.iter().filter_map(|values| values[0].zip(values[1]));
        let (points, left_out): (Vec<_>, Vec<_>) =
            pairs.partition(|&(x, y)| (x > 0.0 || !log_x) && (y > 0.0 || !log_y));
        if !left_out.is_empty() {
            let message = format!(
                "{} rows that are not above zero have no logarithm, and were left out",
                left_out.len()
            );
            log.raise([Notice::new("left-out", Gravity::Serious, message)]);
        }
        let scaled = |value: f64, is_log: bool| if is_log { value.log10() } else { value };
        match Regression::of(points.iter().map(|&(x, y)| (scaled(x, log_x), scaled(y, log_y)))) {
            Ok(line) => {
                rows.push(fill!(Row {
                    sample: group,
                    count: line.points,
                    intercept: line.intercept,
                    slope: line.slope,
                    slope_standard_error: line.slope_error,
                    correlation: line.correlation,
                    r2: line.correlation.powi(2),
                }));
                let labels = [table.headings[0].as_str(), &table.headings[1]];
                log.draw(request.plot, || {
                    plots::scatter(group.unwrap_or_default(), labels, &points, &line, [log_x, log_y])
                });
            }
            Err(_) if group.is_some() => rows.push(fill!(Row { sample: group, count: points.len() })),
            Err(error) => return Err(no_result(error)),
        }
    }
    if rows.is_empty() { Err(no_numbers(&table)) } else { Ok(Results { rows }) }
}
