//! The number in one cell.

use super::grid::UNSAVED_FORMULA;
use super::number::{is_error, is_missing, plain, typed};
use super::{PEEK, Table, lenient};
use crate::setting::Setting;
use crate::vocabulary::simplified;
use crate::{DecimalMark, Error};

/// How the cells of a column are read.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct NumberColumn {
    is_settled: bool,
    /// Its decimal mark, as far as the file shows it.
    mark: Option<DecimalMark>,
    /// For a column of shares, how many of its unit make the whole.
    pub whole: Option<f64>,
}

impl NumberColumn {
    pub fn is_settled(self) -> bool {
        self.is_settled
    }
}

/// The name of a cell in a spreadsheet, such as `AB12`.
fn reference(column: usize, line: usize) -> String {
    let mut letters = String::new();
    let mut rest = column + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("{letters}{line}")
}

impl Table {
    /// Whether any cell of these columns shows a decimal point, and whether any shows a decimal comma.
    fn marks_in(&self, columns: std::ops::Range<usize>, rows: usize) -> (bool, bool) {
        let cells =
            self.body.iter().take(rows).flat_map(|&row| columns.clone().map(move |column| (row, column)));
        let texts = cells
            .filter(|&(row, column)| !self.grid.is_native(row, column))
            .map(|(row, column)| self.cell(row, column));
        let marks = texts.filter(|cell| cell.contains(['.', ','])).filter_map(|cell| typed(cell)?.mark);
        marks.fold((false, false), |seen, mark| {
            (seen.0 || mark == DecimalMark::Point, seen.1 || mark == DecimalMark::Comma)
        })
    }

    /// The same for the first rows of the whole table.
    pub(super) fn first_marks(&self) -> (bool, bool) {
        *self.first_marks.get_or_init(|| self.marks_in(0..self.headings.len().min(PEEK), PEEK))
    }

    /// Settles what 1,500 and 1.500 mean in some columns: by their other cells, else by the rest of the table.
    pub fn settle_marks(&mut self, columns: impl IntoIterator<Item = usize>) {
        let columns: Vec<usize> = columns.into_iter().filter(|&i| !self.numbers[i].is_settled).collect();
        if columns.is_empty() {
            return;
        }
        let elsewhere = self.first_marks();
        let is_english = self.grid.separator == Some(b',');
        let sure = self
            .decimal
            .or(((elsewhere.0 || is_english) && !self.grid.has_commas()).then_some(DecimalMark::Point));
        for column in columns {
            let cells = || self.body.iter().map(|&row| self.cell(row, column));
            // Beside 500, a 1.500 may be three times as much. Beside 1.420, it is hardly so.
            let has_whole_numbers =
                || cells().any(|cell| cell.len() > 1 && cell.bytes().all(|byte| byte.is_ascii_digit()));
            let settle = || match (self.marks_in(column..column + 1, usize::MAX), elsewhere) {
                ((true, false), _) | ((false, false), (true, false)) => Some(DecimalMark::Point),
                ((false, true), _) | ((false, false), (false, true)) => Some(DecimalMark::Comma),
                ((false, false), (false, false)) if is_english => Some(DecimalMark::Point),
                ((false, false), (false, false)) if has_whole_numbers() => None,
                _ => (!cells().any(|cell| cell.contains(','))).then_some(DecimalMark::Point),
            };
            let mark = sure.or_else(settle);
            self.numbers[column] = NumberColumn { is_settled: true, mark, ..self.numbers[column] };
        }
    }

    fn error_cell(&self, row: usize, column: usize) -> Error {
        let (cell, line) = (self.cell(row, column), self.line(row));
        let which = match self.grid.separator {
            None => format!("cell {} of {}", reference(column, line), self.headings[column]),
            Some(_) => format!("the cell of {}", self.headings[column]),
        };
        self.place().at(line).invalid(if cell == UNSAVED_FORMULA {
            format!("the formulas have no saved values, starting with {which}; open the workbook in a spreadsheet program, let it calculate, and save it")
        } else {
            format!("{which} holds the error '{cell}'; mend its formula, or empty the cell to leave the row out")
        })
    }

    /// The number in a cell, in the unit of its column, or nothing if the cell says that it has none.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>, Error> {
        let cell = self.cell(row, column);
        let names = self.named_numbers.as_ref().filter(|names| names.0 == column);
        if let Some(value) = names.and_then(|(_, number_of)| number_of(cell)) {
            return Ok(Some(value));
        }
        let NumberColumn { mark, whole, .. } = self.numbers[column];
        let is_native = self.grid.is_native(row, column);
        let mark = if is_native { Some(DecimalMark::Point) } else { mark };
        if mark == Some(DecimalMark::Point)
            && let Some(value) = plain(cell)
        {
            return Ok(Some(value));
        }
        if is_missing(cell) {
            return Ok(None);
        }
        if is_error(cell) {
            return Err(self.error_cell(row, column));
        }
        let place = || self.place().at(self.line(row));
        let heading = &self.headings[column];
        let not_a_number = || Error::NotANumber {
            place: Box::new(place()),
            column: heading.to_string(),
            text: cell.chars().take(60).collect(),
        };
        let number = typed(cell).ok_or_else(not_a_number)?;
        let value = match (mark, number.values) {
            (Some(DecimalMark::Comma), [_, value]) | (Some(_), [value, _]) => value,
            (None, [point, comma]) if point == comma => point,
            (None, [point, comma]) => {
                return Err(
                    place().ambiguous(format!("'{cell}' can mean {point} or {comma}"), Setting::Decimal)
                );
            }
        };
        let unit = simplified(number.unit);
        let is_same = |other: &str| other.replace(' ', "") == unit.replace(' ', "");
        match (unit.as_str(), whole) {
            ("", _) | ("%", Some(100.0)) => Ok(Some(value)),
            ("%", Some(whole)) => Ok(Some(value / 100.0 * whole)),
            ("%", None) if is_native => Ok(Some(value / 100.0)),
            ("%", None) if heading.plain.contains('%') => Ok(Some(value)),
            _ if heading.cell_unit.as_deref().or(heading.unit_candidates().next()).is_some_and(is_same) => {
                Ok(Some(value))
            }
            _ => Err(not_a_number()),
        }
    }

    /// Half a unit of the last digit that a cell shows, as a share of its value.
    pub fn rounding(&self, row: usize, column: usize) -> f64 {
        swcc_models::internal::rounding_of(&self.cell(row, column).replace(',', "."))
    }

    /// A row of a text file that has numbers beyond its headings has had its cells shifted.
    pub fn check_width(&self, row: usize) -> Result<(), Error> {
        let (width, expected) = (self.grid.width(row), self.headings.len());
        if self.grid.separator.is_none()
            || (expected..width).all(|column| lenient(self.cell(row, column)).is_none())
        {
            return Ok(());
        }
        let cause = match self.grid.separator {
            Some(b',') => "a decimal or thousands comma without quotes",
            _ => "a stray separator",
        };
        Err(self.place().at(self.line(row)).invalid(format!(
            "the row has {width} cells under {expected} headings, perhaps from {cause}; mend the row, or head every column"
        )))
    }
}
