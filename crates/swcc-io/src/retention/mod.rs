//! Tables of water content against suction.

mod layout;
mod runs;
pub(crate) mod suction;
pub(crate) mod water;

use std::str::FromStr;

use swcc_fit::{Measurements, Point};
use swcc_models::{Basis, Density, SuctionUnit};

use crate::setting::Setting;
use crate::table::{Record, Table};
use crate::{Error, Place, Reading, Sample, Source, TableOptions, Warning};
use layout::Block;

/// Whether water contents are written as fractions or in percent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum WaterScale {
    /// 0.35
    Fraction,
    /// 35
    Percent,
}

impl FromStr for WaterScale {
    type Err = swcc_models::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "fraction" => Ok(Self::Fraction),
            "percent" | "%" => Ok(Self::Percent),
            _ => Err(swcc_models::Error::Syntax { text: text.to_owned(), expected: "fraction or percent" }),
        }
    }
}

/// Which rows to take where one column holds drying and wetting runs in the order of the test.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Branch {
    /// The first run of rising suction.
    Drying,
    /// The run of falling suction that covers the widest range of water content.
    Wetting,
    /// Every row, as one curve.
    All,
}

impl FromStr for Branch {
    type Err = swcc_models::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "drying" => Ok(Self::Drying),
            "wetting" => Ok(Self::Wetting),
            "all" => Ok(Self::All),
            _ => {
                Err(swcc_models::Error::Syntax { text: text.to_owned(), expected: "drying, wetting or all" })
            }
        }
    }
}

/// Overrides for what is otherwise guessed about a table of water content against suction.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct RetentionOptions {
    pub(crate) table: TableOptions,
    pub(crate) suction_column: Option<String>,
    pub(crate) water_content_column: Option<String>,
    weight_column: Option<String>,
    pub(crate) suction_unit: Option<SuctionUnit>,
    pub(crate) basis: Option<Basis>,
    pub(crate) expected_basis: Option<Basis>,
    pub(crate) water_content_unit: Option<WaterScale>,
    pub(crate) dry_density: Option<Density>,
    branch: Option<Branch>,
}

impl RetentionOptions {
    /// Sets the sheet, decimal mark, encoding and sample columns.
    #[must_use]
    pub fn with_table(self, table: TableOptions) -> Self {
        Self { table, ..self }
    }

    /// Names the column of suctions.
    #[must_use]
    pub fn with_suction_column(self, column: &str) -> Self {
        Self { suction_column: Some(column.to_owned()), ..self }
    }

    /// Names the column of water contents.
    #[must_use]
    pub fn with_water_content_column(self, column: &str) -> Self {
        Self { water_content_column: Some(column.to_owned()), ..self }
    }

    /// Names the column of weights; `none` uses none.
    #[must_use]
    pub fn with_weight_column(self, column: &str) -> Self {
        Self { weight_column: Some(column.to_owned()), ..self }
    }

    /// Sets the unit of suction, whatever the heading says.
    #[must_use]
    pub fn with_suction_unit(self, unit: SuctionUnit) -> Self {
        Self { suction_unit: Some(unit), ..self }
    }

    /// Sets the basis of the water contents in the file.
    #[must_use]
    pub fn with_basis(self, basis: Basis) -> Self {
        Self { basis: Some(basis), ..self }
    }

    /// Prefers a column on this basis, and assumes it where the file states none.
    #[must_use]
    #[doc(hidden)]
    pub fn with_expected_basis(self, basis: Basis) -> Self {
        Self { expected_basis: Some(basis), ..self }
    }

    /// Says whether the water contents are fractions or percentages.
    #[must_use]
    pub fn with_water_content_unit(self, scale: WaterScale) -> Self {
        Self { water_content_unit: Some(scale), ..self }
    }

    /// Converts gravimetric water contents to volumetric ones with this dry density.
    #[must_use]
    pub fn with_dry_density(self, density: Density) -> Self {
        Self { dry_density: Some(density), ..self }
    }

    /// Picks one run out of a column that holds drying and wetting runs, or one branch of a labelled table.
    #[must_use]
    pub fn with_branch(self, branch: Branch) -> Self {
        Self { branch: Some(branch), ..self }
    }
}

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
pub fn read_retention(source: &Source, options: &RetentionOptions) -> Result<RetentionFile, Error> {
    // HYPROP's measured points; its "Fitting-Retention" sheet holds a model's.
    let mut table = Table::read(source, &options.table, Some("Evaluation-Retention"), &|headings| {
        layout::score(headings, options)
    })?;
    let blocks = layout::blocks(&mut table, options)?;
    let suction_unit = blocks.first().map_or(SuctionUnit::Kilopascal, |block| block.unit);
    let (place, mut samples) = (table.place(), Vec::new());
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
        let point = Point::new(suction.convert(s, place, line)?, water.convert(w, place, line)?);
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
