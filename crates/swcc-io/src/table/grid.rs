//! The cells of one sheet, as text in one block of memory.

use std::fmt::Write;

use super::number::{is_error, is_missing};
use crate::{Error, Place, limits};

/// Marks a cell that a workbook stored as a number, so that its decimal mark is not in doubt.
const NATIVE: u32 = 1 << 31;

/// Stands for a formula whose value the workbook does not hold.
pub(super) const UNSAVED_FORMULA: &str = "#UNSAVED!";

/// Rows of cells. Empty rows are not kept.
pub(crate) struct Grid {
    pub place: Place,
    /// The separator of a text file, with a space for any white space.
    pub separator: Option<u8>,
    /// Whether the workbook hides this sheet.
    pub is_hidden: bool,
    /// The rows that the sheet hides, by their numbers in the file and in order.
    pub hidden_lines: Vec<usize>,
    text: String,
    /// Where each cell ends in `text`, after a leading zero.
    ends: Vec<u32>,
    /// For each row, the number of cells up to its end and its number in the file.
    rows: Vec<(u32, u32)>,
}

impl Grid {
    pub fn new(place: Place, separator: Option<u8>) -> Self {
        Self {
            place,
            separator,
            is_hidden: false,
            hidden_lines: Vec::new(),
            text: String::new(),
            ends: vec![0],
            rows: Vec::new(),
        }
    }

    /// Adds a cell to the row being built, with its white space and control characters tidied.
    pub fn push_text(&mut self, cell: &str) {
        if cell.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            self.push_tidy(cell.trim_ascii());
        } else {
            let visible = cell.chars().filter(
                |c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
            );
            let tidy: String =
                visible.map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c }).collect();
            self.push_tidy(tidy.trim());
        }
    }

    /// Adds a cell that needs no tidying.
    pub fn push_tidy(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len() as u32);
    }

    /// Adds a number of a workbook as its cell shows it, with the unit that its format adds, if any.
    pub fn push_number(&mut self, value: f64, unit: &str) {
        let gap = if unit.is_empty() { "" } else { " " };
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{}{gap}{unit}", swcc_models::internal::Exact(value));
        self.ends.push(self.text.len() as u32 | NATIVE);
    }

    /// How many cells the row being built has.
    pub fn pending(&self) -> usize {
        self.ends.len() - 1 - self.start(self.rows.len())
    }

    /// Refuses a grid that has grown past the limits.
    pub fn check_size(&self) -> Result<(), Error> {
        let passed = [
            (self.rows.len(), limits::ROWS, "rows"),
            (self.pending(), limits::COLUMNS, "columns"),
            (self.ends.len(), limits::CELLS, "cells"),
            (self.text.len(), 4 * limits::UNPACKED_BYTES as usize, "bytes of text"),
        ];
        for &(count, limit, what) in &passed {
            if count > limit {
                return Err(self.place.clone().too_large(what, limit as u64));
            }
        }
        Ok(())
    }

    pub fn end_row(&mut self, line: usize) -> Result<(), Error> {
        self.check_size()?;
        let start = self.start(self.rows.len());
        if (self.ends[start] & !NATIVE) as usize == self.text.len() {
            self.ends.truncate(start + 1);
        } else {
            self.rows.push((self.ends.len() as u32 - 1, line as u32));
        }
        Ok(())
    }

    fn start(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.rows[before].0 as usize)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self, row: usize) -> usize {
        self.rows[row].0 as usize - self.start(row)
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].1 as usize
    }

    /// The text of a cell, which is empty past the end of its row.
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        match self.ends[self.start(row)..=self.rows[row].0 as usize].get(column..) {
            Some([start, end, ..]) => &self.text[(start & !NATIVE) as usize..(end & !NATIVE) as usize],
            _ => "",
        }
    }

    pub fn is_native(&self, row: usize, column: usize) -> bool {
        column < self.width(row) && self.ends[self.start(row) + column + 1] & NATIVE != 0
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    /// The first cell of a row that is not empty.
    pub fn first_cell(&self, row: usize) -> &str {
        self.cells(row).find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    pub fn is_comment(&self, row: usize) -> bool {
        comment_text(self.cell(row, 0)).is_some()
    }

    pub fn has_commas(&self) -> bool {
        self.text.contains(',')
    }
}

/// What follows the mark that starts a comment. A spreadsheet's error, such as `#DIV/0!`, is none.
pub(super) fn comment_text(cell: &str) -> Option<&str> {
    let mark = ["#", "//", "```", "% ", "!"].into_iter().find(|mark| cell.starts_with(mark))?;
    if is_error(cell) || is_missing(cell) {
        return None;
    }
    Some(cell.trim_start_matches(mark).trim_start())
}
