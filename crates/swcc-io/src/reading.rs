//! The options and the account that every reader shares.

use std::fmt;
use std::str::FromStr;

use swcc_models::internal::{Doubt, Gravity};

use crate::preview::Preview;
use crate::setting::Setting;
use crate::{Error, Place};

/// The mark between the whole and the fractional part of a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// 1,500.25
    Point,
    /// 1.500,25
    Comma,
}

impl FromStr for DecimalMark {
    type Err = swcc_models::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(swcc_models::Error::Syntax { text: text.to_owned(), expected: "point or comma" }),
        }
    }
}

/// Which size of its class a share stands beside, in a table of size classes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClassEdge {
    /// The largest size of the class.
    Upper,
    /// The smallest, as on a sieve.
    Lower,
    /// The geometric mean of the two.
    Middle,
}

impl FromStr for ClassEdge {
    type Err = swcc_models::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "upper" => Ok(Self::Upper),
            "lower" => Ok(Self::Lower),
            "middle" => Ok(Self::Middle),
            _ => {
                Err(swcc_models::Error::Syntax { text: text.to_owned(), expected: "upper, lower or middle" })
            }
        }
    }
}

/// Overrides for what is otherwise guessed about any table.
///
/// A column is given by its heading, with or without the unit, or by its number counted from 1.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct TableOptions {
    pub(crate) sheet: Option<String>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) encoding: Option<String>,
    pub(crate) sample_columns: Option<Vec<String>>,
    pub(crate) columns: Vec<(String, String)>,
    pub(crate) units: Vec<(String, String)>,
    pub(crate) class_edge: Option<ClassEdge>,
}

impl TableOptions {
    /// Reads this sheet of a workbook, given by name or by number.
    #[must_use]
    pub fn with_sheet(self, sheet: &str) -> Self {
        Self { sheet: Some(sheet.to_owned()), ..self }
    }

    /// The sheet that is asked for.
    #[doc(hidden)]
    pub fn sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// Sets the decimal mark.
    #[must_use]
    pub fn with_decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Sets the encoding of a text file, such as `windows-1251`.
    #[must_use]
    pub fn with_encoding(self, label: &str) -> Self {
        Self { encoding: Some(label.to_owned()), ..self }
    }

    /// Names the column of a quantity, such as `void-ratio`. Retention tables have options of their own for this.
    #[must_use]
    pub fn with_column(mut self, quantity: &str, column: &str) -> Self {
        self.columns.push((quantity.to_owned(), column.to_owned()));
        self
    }

    /// Sets the unit of a quantity, whatever its heading says.
    #[must_use]
    pub fn with_unit(mut self, quantity: &str, unit: &str) -> Self {
        self.units.push((quantity.to_owned(), unit.to_owned()));
        self
    }

    /// Says which size of its class each share of a grading stands beside.
    #[must_use]
    pub fn with_class_edge(self, edge: ClassEdge) -> Self {
        Self { class_edge: Some(edge), ..self }
    }

    /// Names samples by these columns. With none, the whole table is one sample.
    #[must_use]
    pub fn with_sample_columns<S: Into<String>>(self, columns: impl IntoIterator<Item = S>) -> Self {
        Self { sample_columns: Some(columns.into_iter().map(Into::into).collect()), ..self }
    }
}

/// A doubt about how a file was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The file does not say, so something was assumed.
    Assumed {
        /// What was assumed, and why.
        what: String,
        /// The command-line flag that overrides it.
        flag: &'static str,
    },
    /// Something in the data deserves a look.
    Suspect {
        /// What, and where.
        what: String,
    },
    /// An option has nothing to act on in this file.
    Unused {
        /// Which, and why.
        what: String,
    },
}

impl Warning {
    pub(crate) fn assumed(what: impl fmt::Display, setting: Setting) -> Self {
        Self::Assumed { what: what.to_string(), flag: setting.flag() }
    }
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::Assumed { .. } => "assumed-reading",
            Self::Suspect { .. } => "suspect-data",
            Self::Unused { .. } => "unused-option",
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::Assumed { flag, .. } => match Setting::of_flag(flag) {
                // A wrong encoding garbles names, but no digit.
                Some(Setting::Encoding) => Gravity::Minor,
                _ => Gravity::Grave,
            },
            Self::Suspect { .. } => Gravity::Grave,
            Self::Unused { .. } => Gravity::Serious,
        }
    }

    fn option(&self) -> Option<&'static str> {
        match self {
            Self::Assumed { flag, .. } => Setting::of_flag(flag).map(Setting::option),
            Self::Suspect { .. } | Self::Unused { .. } => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assumed { what, flag } => {
                write!(f, "{what}; if that is wrong, use {}", Setting::wording(flag))
            }
            Self::Suspect { what } | Self::Unused { what } => f.write_str(what),
        }
    }
}

/// How a file was read. It displays as one line.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The file and sheet.
    pub place: Place,
    /// Which columns were used, as what, and in which units.
    pub columns: Vec<String>,
    /// The number of points or records.
    pub points: usize,
    /// The number of samples.
    pub samples: usize,
    /// The rows below the header that were left out: incomplete ones, comments, notes and totals.
    pub skipped_rows: Vec<usize>,
    /// What had to be assumed.
    pub warnings: Vec<Warning>,
    /// The columns with numbers that were not used, as a message names them.
    #[doc(hidden)]
    pub left_out_columns: Vec<String>,
    /// The other sheets with numbers, or the other groups of an AGS4 file.
    #[doc(hidden)]
    pub left_out_sheets: Vec<String>,
    /// How many rows stand above the header, other than comments.
    #[doc(hidden)]
    pub rows_above: usize,
    /// The first rows of each table that was read.
    #[doc(hidden)]
    pub previews: Vec<Preview>,
    /// For an AGS4 file, the sample that each specimen was taken from, in their order.
    #[doc(hidden)]
    pub parent_samples: Vec<String>,
}

impl Reading {
    pub(crate) fn of(place: Place) -> Self {
        Self {
            place,
            columns: Vec::new(),
            points: 0,
            samples: 0,
            skipped_rows: Vec::new(),
            warnings: Vec::new(),
            left_out_columns: Vec::new(),
            left_out_sheets: Vec::new(),
            rows_above: 0,
            previews: Vec::new(),
            parent_samples: Vec::new(),
        }
    }

    pub(crate) fn unused(&mut self, option: &str, reason: &str) {
        self.warn(Warning::Unused { what: format!("{option} was not used, because {reason}") });
    }

    pub(crate) fn assume(&mut self, what: impl fmt::Display, setting: Setting) {
        self.warn(Warning::assumed(what, setting));
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        // A wide table would repeat the same doubt for every column.
        if self.warnings.len() < 50 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        write!(
            f,
            "{}: {}; {} point{}",
            self.place,
            self.columns.join(", "),
            self.points,
            plural(self.points)
        )?;
        if self.samples > 1 {
            write!(f, " in {} samples", self.samples)?;
        }
        match self.skipped_rows.len() {
            0 => f.write_str("; no rows skipped")?,
            count => write!(f, "; {count} row{} skipped ({})", plural(count), listed(&self.skipped_rows))?,
        }
        let mut left_out = Vec::new();
        if !self.left_out_columns.is_empty() {
            left_out.push(counted(&self.left_out_columns));
        }
        if self.rows_above > 0 {
            left_out.push(format!("{} row{} above the header", self.rows_above, plural(self.rows_above)));
        }
        if !self.left_out_sheets.is_empty() {
            let kind = if self.place.sheet.is_some() { "sheet" } else { "group" };
            let names: Vec<String> = self.left_out_sheets.iter().map(|name| format!("'{name}'")).collect();
            left_out.push(format!("the {kind}{} {}", plural(names.len()), counted(&names)));
        }
        if left_out.is_empty() { Ok(()) } else { write!(f, "; left out: {}", left_out.join("; ")) }
    }
}

/// The items, or as many as a line has room for and the number of the rest.
fn counted(items: &[String]) -> String {
    const MOST: usize = 20;
    match items.split_at_checked(MOST) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => items.join(", "),
    }
}

/// The first few items, with commas between them.
pub(crate) fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(8).map(|item| item.to_string()).collect();
    shown.extend(items.next().map(|_| "...".to_owned()));
    shown.join(", ")
}

/// One sample of a file. A fault in it does not stop the others from being read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sample<T> {
    /// Its name, or that of the file if it has none.
    pub name: String,
    /// Its data, or what is wrong with them.
    pub data: Result<T, Error>,
    /// Doubts about this sample alone.
    pub warnings: Vec<Warning>,
}

impl<T> Sample<T> {
    /// A sample without doubts.
    #[doc(hidden)]
    pub fn new(name: String, data: Result<T, Error>) -> Self {
        Self { name, data, warnings: Vec::new() }
    }

    /// The same sample with other data.
    #[doc(hidden)]
    pub fn and_then<U>(self, make: impl FnOnce(T) -> Result<U, Error>) -> Sample<U> {
        Sample { name: self.name, data: self.data.and_then(make), warnings: self.warnings }
    }
}

/// The samples of a file in the order in which they first appear, and how the file was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SampleFile<T> {
    /// The samples.
    pub samples: Vec<Sample<T>>,
    /// How the file was read.
    pub reading: Reading,
}

impl<T> SampleFile<T> {
    /// The same samples with other data.
    #[doc(hidden)]
    pub fn map<U>(self, make: impl Fn(T) -> U) -> SampleFile<U> {
        let samples = self.samples.into_iter().map(|sample| sample.and_then(|data| Ok(make(data))));
        SampleFile { samples: samples.collect(), reading: self.reading }
    }
}
