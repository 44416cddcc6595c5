//! Tables of water content against suction.

mod layout;
mod options;
mod runs;
pub(crate) mod suction;
pub(crate) mod water;

use swcc_fit::{Measurements, Point};
use swcc_models::SuctionUnit;

use crate::setting::Setting;
use crate::table::{Record, Table};
use crate::{Error, Place, Reading, Sample, Source, Warning};
use layout::Block;
pub use options::{Branch, RetentionOptions, WaterScale};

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
}

/// Reads water content against suction from CSV, TSV, aligned text, xlsx, xls or ods, in a long or wide layout.
///
/// # Errors
///
/// If the file has no table with both columns, or [`Error::Ambiguous`] if an option must say how to read it.
/// A fault in one sample is in its [`Sample::data`].
pub fn read_retention(source: &Source, options: &RetentionOptions) -> Result<RetentionFile, Error> {
    // HYPROP's measured points; its "Fitting-Retention" sheet holds a model's.
    let mut table = Table::read(source, &options.table, Some("Evaluation-Retention"), &|headings| {
        layout::score(headings, options)
    })?;
    let blocks = layout::blocks(&mut table, options)?;
    let suction_unit = blocks.first().map_or(SuctionUnit::Kilopascal, |block| block.unit);
    let place = table.place();
    let mut samples = Vec::new();
    for Block { series, suction, water, .. } in blocks {
        for series in series {
            let mut warnings = Vec::new();
            let data = series.records.and_then(|records| {
                let points = points(&records, &place, suction, water)?;
                check_range(&points, &mut warnings);
                let points = runs::select(points, &records, options.branch, &place, &mut warnings)?;
                Measurements::new(points).map_err(|_| {
                    place
                        .clone()
                        .invalid("no row has both a suction and a water content, and a weight above zero")
                })
            });
            samples.push(Sample { name: series.name, data, warnings });
        }
    }
    if samples.is_empty() {
        return Err(place.invalid("no row has both a suction and a water content"));
    }
    let points =
        samples.iter().filter_map(|sample| sample.data.as_ref().ok()).map(|data| data.points().len()).sum();
    Ok(RetentionFile { reading: table.finish(points, samples.len()), samples, suction_unit })
}

fn points(
    records: &[Record<3>],
    place: &Place,
    suction: suction::SuctionColumn,
    water: water::WaterColumn,
) -> Result<Vec<Point>, Error> {
    suction.check_signs(records.iter().map(|record| (record.line, record.values[0])), place)?;
    let point = |&Record { line, values: [s, w, weight] }: &Record<3>| {
        let point = Point::new(suction.convert(s, place, line)?, water.convert(w, place, line)?).in_row(line);
        if weight.is_nan() {
            Ok(point)
        } else {
            point.with_weight(weight).map_err(|error| place.at(line).invalid(error))
        }
    };
    records.iter().map(point).collect()
}

fn check_range(points: &[Point], warnings: &mut Vec<Warning>) {
    if let Some(point) = points.iter().find(|point| point.suction().kpa() > 1.05e6) {
        let what = format!(
            "a suction of {} is beyond the 1e6 kPa at which any soil is dry, yet its unit was kept",
            point.suction()
        );
        warnings.push(Warning::assumed(what, Setting::SuctionUnit));
    }
}
