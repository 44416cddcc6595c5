//! The numbers of chosen columns, row by row and sample by sample.

use super::heading::simplified;
use super::number::{is_missing, is_number_like, plain, typed};
use super::{Groups, Table};
use crate::setting::Setting;
use crate::{DecimalMark, Error};

/// The numbers of one row. An optional column without a value holds NaN.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Record<const N: usize> {
    pub line: usize,
    pub values: [f64; N],
}

/// The rows of one sample, in the order of the file, or the first fault among them.
pub(crate) struct Series<const N: usize> {
    pub name: String,
    pub records: Result<Vec<Record<N>>, Error>,
}

/// A column with its decimal mark settled, as far as the file allows.
#[derive(Debug, Clone, Copy)]
pub(crate) struct NumberColumn {
    index: usize,
    mark: Option<DecimalMark>,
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

    /// Settles what 1,500 and 1.500 mean in a column: by its other cells, else by the rest of the table.
    pub fn number_columns(&self, columns: impl IntoIterator<Item = usize>) -> Vec<NumberColumn> {
        let sure = self.decimal.or((!self.grid.has_commas()).then_some(DecimalMark::Point));
        let elsewhere =
            if sure.is_some() { (false, false) } else { self.marks_in(0..self.headings.len(), 200) };
        let settle = |index: usize| match (self.marks_in(index..index + 1, usize::MAX), elsewhere) {
            ((true, false), _) | ((false, false), (true, false)) => Some(DecimalMark::Point),
            ((false, true), _) | ((false, false), (false, true)) => Some(DecimalMark::Comma),
            ((false, false), (false, false)) if self.grid.separator == Some(b',') => Some(DecimalMark::Point),
            _ if !self.body.iter().any(|&row| self.cell(row, index).contains(',')) => {
                Some(DecimalMark::Point)
            }
            _ => None,
        };
        columns
            .into_iter()
            .map(|index| NumberColumn { index, mark: sure.or_else(|| settle(index)) })
            .collect()
    }

    /// The number in a cell, or nothing if the cell says that it has none.
    pub fn number(&self, row: usize, column: NumberColumn) -> Result<Option<f64>, Error> {
        let cell = self.cell(row, column.index);
        let names = self.named_numbers.filter(|names| names.0 == column.index);
        if let Some(value) = names.and_then(|(_, number_of)| number_of(cell)) {
            return Ok(Some(value));
        }
        if (column.mark == Some(DecimalMark::Point) || self.grid.is_native(row, column.index))
            && let Some(value) = plain(cell)
        {
            return Ok(Some(value));
        }
        if is_missing(cell) {
            return Ok(None);
        }
        let place = || self.place().at(self.line(row));
        let heading = &self.headings[column.index];
        let own_unit = |unit: &str| {
            let unit = simplified(unit).replace(' ', "");
            unit.is_empty()
                || heading.unit_candidates().next() == Some(&unit)
                || (unit == "%" && heading.plain.contains('%'))
        };
        let Some(number) = typed(cell).filter(|number| own_unit(number.unit)) else {
            let text = cell.chars().take(60).collect();
            return Err(Error::NotANumber { place: Box::new(place()), column: heading.to_string(), text });
        };
        match (column.mark, number.values) {
            (Some(DecimalMark::Comma), [_, value]) | (Some(_), [value, _]) => Ok(Some(value)),
            (None, [point, comma]) if point == comma => Ok(Some(point)),
            (None, [point, comma]) => {
                Err(place().ambiguous(format!("'{cell}' can mean {point} or {comma}"), Setting::Decimal))
            }
        }
    }

    /// A row of a text file that has numbers beyond its headings has had its cells shifted.
    pub fn check_width(&self, row: usize) -> Result<(), Error> {
        let (width, expected) = (self.grid.width(row), self.headings.len());
        if self.grid.separator.is_some()
            && (expected..width).any(|column| super::lenient(self.cell(row, column)).is_some())
        {
            let cause = if self.grid.separator == Some(b',') {
                "a decimal or thousands comma without quotes"
            } else {
                "a stray separator"
            };
            let problem = format!(
                "the row has {width} cells under {expected} headings, perhaps from {cause}; mend the row, or head every column"
            );
            return Err(self.place().at(self.line(row)).invalid(problem));
        }
        Ok(())
    }

    /// Reads `N` columns, of which the first `required` must be filled for a row to count.
    ///
    /// Rows of words are notes and are skipped. Anything that looks like a mistyped number is a fault of its sample.
    pub fn series<const N: usize>(
        &mut self,
        groups: &Groups,
        columns: [Option<usize>; N],
        required: usize,
    ) -> Vec<Series<N>> {
        let mut settled = self.number_columns(columns.into_iter().flatten()).into_iter();
        let numbers = columns.map(|column| column.and_then(|_| settled.next()));
        let read = |row: usize, i: usize| numbers[i].map_or(Ok(None), |column| self.number(row, column));
        let complete = |&row: &usize| (0..required).all(|i| matches!(read(row, i), Ok(Some(_))));
        let last_complete = self.body.iter().rev().copied().find(complete).unwrap_or(usize::MAX);

        let mut all: Vec<Result<Vec<Record<N>>, Error>> = vec![Ok(Vec::new()); groups.len()];
        let (mut skipped, mut footers, mut breaks) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = vec![false; groups.len()];
        for (&row, &group) in self.body.iter().zip(&groups.of_row) {
            let line = self.line(row);
            let group = group as usize;
            let mut values = [f64::NAN; N];
            let mut fault = None;
            let mut filled = 0;
            let mut mistyped = 0;
            for i in 0..N {
                match read(row, i) {
                    Ok(Some(value)) => (values[i], filled) = (value, filled + usize::from(i < required)),
                    Ok(None) => {}
                    Err(error) => {
                        mistyped += usize::from(
                            columns[i].is_some_and(|column| is_number_like(self.cell(row, column))),
                        );
                        fault = fault.or(Some(error));
                    }
                }
            }
            let lone_text = filled == 0
                && self.headings.len() > 1
                && self.grid.cells(row).filter(|cell| !cell.is_empty()).count() == 1;
            let is_note = lone_text && !is_missing(self.grid.first_cell(row))
                || (fault.is_some() && filled == 0 && mistyped == 0);
            let is_footer = row > last_complete
                && fault.is_some()
                && mistyped == 0
                && self.grid.cell(row, 0).contains(char::is_alphabetic)
                && !groups.columns.contains(&0);
            if is_note || is_footer {
                skipped.push(line);
                if filled > 0 {
                    footers.push(line);
                } else if row < last_complete {
                    breaks.push((line, group, self.has_other_units(row, &columns)));
                }
                continue;
            }
            seen[group] |= filled > 0 || fault.is_some() || row < last_complete;
            match (&mut all[group], self.check_width(row).err().or(fault)) {
                (Ok(_), Some(error)) => all[group] = Err(error),
                (Ok(records), None) if filled == required => records.push(Record { line, values }),
                (Ok(_), None) => skipped.push(line),
                (Err(_), _) => {}
            }
        }
        self.refuse_stacked_tables(&mut all, &breaks);
        self.reading.skipped_rows.append(&mut skipped);
        if !footers.is_empty() {
            self.suspect(format!(
                "rows below the table with words in place of numbers were left out: {}",
                crate::reading::listed(footers)
            ));
        }
        let name = |group: usize| {
            Some(groups.name(group)).filter(|name| !name.is_empty()).unwrap_or_else(|| self.stem.clone())
        };
        let kept = all.into_iter().enumerate().filter(|(group, _)| seen[*group]);
        kept.map(|(group, records)| Series { name: name(group), records }).collect()
    }

    /// Whether a row of words heads the columns again with other units.
    fn has_other_units(&self, row: usize, columns: &[Option<usize>]) -> bool {
        columns.iter().flatten().any(|&column| {
            let first = &self.headings[column];
            let again = super::Heading::new(self.cell(row, column), 0);
            first.name == again.name
                && !again.brackets.is_empty()
                && !again.brackets.iter().all(|unit| first.brackets.contains(unit))
        })
    }

    /// A note or a repeated header within a sample, after which the first column starts over, begins another table.
    fn refuse_stacked_tables<const N: usize>(
        &self,
        all: &mut [Result<Vec<Record<N>>, Error>],
        breaks: &[(usize, usize, bool)],
    ) {
        let problem = "another table seems to begin here; put all rows under one header, with a column that names the sample";
        if let Some(&(line, ..)) = breaks.iter().find(|(_, _, other_units)| *other_units) {
            all.fill(Err(self.place().at(line).invalid(problem)));
        }
        for &(line, group, _) in breaks.iter().take(1000) {
            let Ok(records) = &all[group] else { continue };
            let (before, after) = records.split_at(records.partition_point(|record| record.line < line));
            let range = |part: &[Record<N>]| {
                part.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |r, record| {
                    (r.0.min(record.values[0]), r.1.max(record.values[0]))
                })
            };
            let (low, high) = range(before);
            if after.len() >= 3
                && 2 * after.iter().filter(|record| (low..=high).contains(&record.values[0])).count()
                    > after.len()
            {
                all[group] = Err(self.place().at(line).invalid(problem));
            }
        }
    }
}
