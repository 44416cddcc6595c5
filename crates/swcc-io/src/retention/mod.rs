//! Tables of water content against suction.

mod across;
mod branches;
mod cycles;
mod layout;
mod options;
mod pairs;
mod runs;
mod siblings;
pub(crate) mod suction;
pub(crate) mod water;

use swcc_fit::{Measurements, Point};
use swcc_models::SuctionUnit;

use crate::setting::Setting;
use crate::table::{Record, Table};
use crate::{Error, Reading, Sample, Source, Warning};
pub(crate) use across::{leading_unit, unit_beside};
pub use cycles::{Runs, read_runs};
use layout::Test;
pub(crate) use layout::score;
pub use options::{Branch, RetentionOptions, WaterScale};

/// HYPROP's measured points. Its "Fitting-Retention" sheet holds a model's.
pub(crate) const KNOWN_SHEET: &str = "Evaluation-Retention";

/// The samples of a retention table, and how it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RetentionFile {
    /// The samples, in the order in which they first appear.
    pub samples: Vec<Sample<Measurements>>,
    /// The unit in which the file gives suction.
    pub suction_unit: SuctionUnit,
    /// How the file was read.
    pub reading: Reading,
    /// Whether some samples are labelled as drying and others as wetting.
    #[doc(hidden)]
    pub has_both_branches: bool,
}

/// Reads water content against suction from CSV, TSV, aligned text, xlsx, xls or ods, in a long or wide layout.
///
/// # Errors
///
/// If the file has no table with both columns, or [`Error::Ambiguous`] if an option must say how to read it.
/// A fault in one sample is in its [`Sample::data`].
pub fn read_retention(source: &Source, options: &RetentionOptions) -> Result<RetentionFile, Error> {
    let (mut table, mut tests, suction_unit) = tests_of(source, options)?;
    branches::keep_asked(&mut table, &mut tests, options.branch)?;
    let has_both_branches = [Branch::Drying, Branch::Wetting]
        .iter()
        .all(|&branch| tests.iter().any(|test| test.label == Some(branch)));
    let mut samples = Vec::new();
    for mut test in tests {
        let mut warnings = Vec::new();
        let name = std::mem::take(&mut test.series.name);
        let data = measurements(&mut table, test, options, &mut warnings);
        samples.push(Sample { name, data, warnings });
    }
    let points =
        samples.iter().filter_map(|sample| sample.data.as_ref().ok()).map(|data| data.points().len()).sum();
    Ok(RetentionFile {
        reading: table.finish(points, samples.len()),
        samples,
        suction_unit,
        has_both_branches,
    })
}

fn tests_of(source: &Source, options: &RetentionOptions) -> Result<(Table, Vec<Test>, SuctionUnit), Error> {
    let mut table =
        Table::read(source, &options.table, Some(KNOWN_SHEET), &|headings| layout::score(headings, options))?;
    options.check_table(&mut table.reading);
    let (tests, suction_unit) = layout::tests(&mut table, options)?;
    if tests.is_empty() {
        return Err(table.place().invalid("no row has both a suction and a water content"));
    }
    Ok((table, tests, suction_unit))
}

/// The points of a test in the order of its rows, and the record of each.
fn points_of(
    table: &mut Table,
    Test { series, suction, water, .. }: Test,
    warnings: &mut Vec<Warning>,
) -> Result<(Vec<Point>, Vec<Record<3>>), Error> {
    let place = table.place();
    let mut records = series.records?;
    let suction = suction.with_sign_of(records.iter().map(|record| record.values[0]));
    let points = table.possible(&mut records, warnings, |&Record { line, values: [s, w, weight] }| {
        let point =
            Point::new(suction.convert(s, &place, line)?, water.convert(w, &place, line)?).in_row(line);
        if weight.is_nan() {
            Ok(point)
        } else {
            point.with_weight(weight).map_err(|error| place.at(line).invalid(error))
        }
    })?;
    check_range(&points, warnings);
    Ok((points, records))
}

fn measurements(
    table: &mut Table,
    test: Test,
    options: &RetentionOptions,
    warnings: &mut Vec<Warning>,
) -> Result<Measurements, Error> {
    let (place, label) = (table.place(), test.label);
    let (mut points, records) = points_of(table, test, warnings)?;
    // A label has already said which branch this is.
    let asked = options.branch.filter(|&asked| label != Some(asked));
    let run = runs::select(&points, &records, asked, &place, warnings)?;
    for (i, (record, point)) in records.iter().zip(&points).enumerate() {
        if !run.contains(&i) || point.weight() == 0.0 {
            table.leave_out(record.line);
        }
    }
    points.truncate(run.end);
    points.drain(..run.start);
    Measurements::new(points)
        .map_err(|_| place.invalid("no row has both a suction and a water content, and a weight above zero"))
}

fn check_range(points: &[Point], warnings: &mut Vec<Warning>) {
    if let Some(point) = points.iter().find(|point| point.suction().kpa() > 1.05e6) {
        let what = format!(
            "a suction of {} is beyond the 1e6 kPa at which any soil is dry, yet its unit was kept",
            point.suction()
        );
        warnings.push(Warning::assumed(what, Setting::SuctionUnit));
    }
    if points.len() > 2 && points.iter().all(|point| point.water_content().fraction() <= 0.011) {
        let what = "no water content is above 1 %, as when fractions are read as percentages";
        warnings.push(Warning::assumed(what, Setting::WaterContentUnit));
    }
}
