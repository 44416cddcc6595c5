//! Tables for people.

use std::fmt;

use swcc_models::internal::{Rounded, rounded};
use swcc_models::{Suction, SuctionUnit};
use unicode_width::UnicodeWidthStr;

/// Rows of text under headings. It displays as aligned plain text, with columns of numbers to the right.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Table {
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// The columns that hold symbols or formulas.
    math: &'static [usize],
    /// A column of long words that are meant to be copied.
    code: Option<usize>,
}

impl Table {
    /// An empty table. With no headings it is a list of labels and values.
    pub fn new<S: Into<String>>(headings: impl IntoIterator<Item = S>) -> Self {
        Self { headings: headings.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Adds a row.
    pub fn push<S: Into<String>>(&mut self, row: impl IntoIterator<Item = S>) {
        self.rows.push(row.into_iter().map(Into::into).collect());
    }

    /// Sets the symbols and formulas of these columns as mathematics in HTML.
    #[doc(hidden)]
    #[must_use]
    pub fn with_math(self, math: &'static [usize]) -> Self {
        Self { math, ..self }
    }

    /// Sets a column as code in HTML.
    #[doc(hidden)]
    #[must_use]
    pub fn with_code(self, column: usize) -> Self {
        Self { code: Some(column), ..self }
    }

    pub(crate) fn is_code(&self, column: &usize) -> bool {
        self.code == Some(*column)
    }

    /// Whether it has no rows.
    #[doc(hidden)]
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The HTML of a cell, if its column is mathematics.
    pub(crate) fn typeset(&self, column: &usize, cell: &str) -> Option<String> {
        self.math.contains(column).then(|| crate::mathml::typeset(cell))
    }

    /// Whether each column holds numbers only.
    pub(crate) fn numeric(&self) -> Vec<bool> {
        let columns = self.rows.iter().map(Vec::len).chain([self.headings.len()]).max().unwrap_or(0);
        let is_number = |cell: &String| cell.is_empty() || cell.parse::<f64>().is_ok();
        // Samples are often numbered, but are names all the same.
        let is_numeric = |i: usize| {
            self.headings.get(i).is_some_and(|heading| heading != "sample")
                && self.rows.iter().filter_map(|row| row.get(i)).all(is_number)
        };
        (0..columns).map(is_numeric).collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || [&self.headings].into_iter().filter(|headings| !headings.is_empty()).chain(&self.rows);
        let numeric = self.numeric();
        let widths: Vec<usize> = (0..numeric.len())
            .map(|i| lines().filter_map(|row| row.get(i)).map(|cell| cell.width()).max().unwrap_or(0))
            .collect();
        for row in lines() {
            let mut line = String::new();
            for ((cell, width), &right) in row.iter().zip(&widths).zip(&numeric) {
                let padding = " ".repeat(width - cell.width());
                line.extend(if right {
                    [padding.as_str(), cell, "  "]
                } else {
                    [cell, padding.as_str(), "  "]
                });
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

/// Four significant digits, or nothing.
pub(crate) fn figure(value: impl Into<Option<f64>>) -> String {
    value.into().map_or(String::new(), |value| Rounded(value, 4).to_string())
}

/// A suction in kPa and, if it is another, in the user's unit.
pub(crate) fn in_both_units(suction: Suction, unit: SuctionUnit) -> String {
    match unit {
        SuctionUnit::Kilopascal => suction.to_string(),
        SuctionUnit::Pf => format!("{suction} (pF {:.2})", suction.in_unit(unit)),
        _ => format!("{suction} ({} {unit})", rounded(suction.in_unit(unit))),
    }
}
