//! Tables with a sample in each row, under headings that each give a suction or a size.

use super::number::{is_error, typed};
use super::{Groups, Record, Series, Table};
use crate::vocabulary::{Heading, Words, qualifiers};
use crate::{Error, TableOptions};

/// A column that is headed by a number.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Across<U> {
    pub column: usize,
    pub value: f64,
    pub unit: Option<U>,
}

/// The first number of a heading with a decimal point and with a decimal comma, and the text before and after it.
pub(crate) fn number_in(plain: &str) -> Option<([f64; 2], &str, &str)> {
    let starts_a_number = |&(at, c): &(usize, char)| {
        let before = &plain[..at];
        // The 3 of m3 belongs to a unit.
        let is_a_power =
            before.ends_with('m') && matches!(c, '2' | '3') && !plain[at + 1..].starts_with(char::is_numeric);
        (c.is_ascii_digit()
            || (c == '.'
                && !before.ends_with(char::is_alphabetic)
                && plain[at + 1..].starts_with(char::is_numeric)))
            && !is_a_power
    };
    let (start, _) = plain.char_indices().find(starts_a_number)?;
    let (before, rest) = plain.split_at(start);
    // The longest start that is a number, with an underscore for a decimal mark as in pF2_5.
    let ends = (1..=rest.len().min(16)).rev().filter(|&end| rest.is_char_boundary(end));
    ends.filter(|&end| rest[..end].ends_with(|c: char| c.is_ascii_digit())).find_map(|end| {
        let digits = rest[..end].replace('_', ".");
        let whole =
            |text: &str| typed(text).filter(|number| number.unit.is_empty()).map(|number| number.values);
        let values = match digits.split_once('/') {
            Some((top, bottom)) => [whole(top)?[0] / whole(bottom)?[0]; 2],
            None => whole(&digits)?,
        };
        values[0].is_finite().then_some((values, before, &rest[end..]))
    })
}

fn is_ordered<U>(columns: &[Across<U>]) -> bool {
    columns.is_sorted_by(|a, b| a.value <= b.value) || columns.is_sorted_by(|a, b| a.value >= b.value)
}

/// The columns that are each headed by a value of one quantity, or none if there are fewer than three.
///
/// `unit_of` is given the text before and after the number. `introduces` says whether a heading of words announces
/// bare numbers, which could otherwise be a row of data.
pub(crate) fn numbered_headings<U: Copy>(
    headings: &[Heading],
    unit_of: impl Fn(&str, &str) -> Option<U>,
    introduces: impl Fn(&Heading) -> bool,
) -> Vec<Across<U>> {
    let mut readings = [Vec::new(), Vec::new()];
    for (column, heading) in headings.iter().enumerate() {
        let Some((values, before, after)) = number_in(&heading.plain) else { continue };
        let unit = unit_of(before, after);
        // R puts an x before a heading that is a number.
        let is_bare = matches!(before, "" | "-" | "x") && after.is_empty();
        if is_bare || (unit.is_some() && !heading.names(Words("depth|bh|sample|core|layer"))) {
            readings
                .iter_mut()
                .zip(values)
                .for_each(|(found, value)| found.push(Across { column, value, unit }));
        }
    }
    // 1.500 is a thousand and a half if only that puts the headings in order.
    let [point, comma] = readings;
    let mut found = if !is_ordered(&point) && is_ordered(&comma) { comma } else { point };
    let with_units: Vec<Across<U>> = found.iter().copied().filter(|column| column.unit.is_some()).collect();
    if with_units.len() >= 3 {
        // A bare number beside them takes the unit of the nearest, if it falls into line. Zero does in any unit.
        let span = with_units[0].column.saturating_sub(1)..=with_units[with_units.len() - 1].column + 1;
        let falls_in_line = is_ordered(&found);
        found.retain(|column| {
            column.unit.is_some() || falls_in_line || (column.value == 0.0 && span.contains(&column.column))
        });
        return found;
    }
    let is_introduced = headings.iter().any(|heading| {
        number_in(&heading.plain).is_none() && (qualifiers::names_a_sample(heading) || introduces(heading))
    });
    let is_strict = found.windows(2).all(|pair| pair[0].value != pair[1].value);
    if found.len() >= 3 && is_introduced && is_strict && is_ordered(&found) { found } else { Vec::new() }
}

impl Table {
    /// The samples of such a table. Without a heading that names them, the first column does.
    pub fn groups_across(&mut self, options: &TableOptions, used: &[usize]) -> Result<Groups, Error> {
        let mut groups = Groups::of_records(self, options, used)?;
        if options.sample_columns.is_some() {
            return Ok(groups);
        }
        // Each row repeats the same suctions or sizes, so rows under another key are other samples.
        let keys = (0..used[0])
            .filter(|&column| column == 0 || !self.is_numeric(column) || self.decimals(column) == 0);
        for column in keys.collect::<Vec<_>>() {
            let finer = groups.split(self, column);
            let is_new = !groups.columns.contains(&column)
                && (groups.columns.is_empty() || finer.len() > groups.len());
            if is_new && !self.headings[column].names(qualifiers::REPLICATE) {
                groups = finer;
            }
        }
        Ok(groups.described(self))
    }

    /// The records of each sample, each with the value that heads its column and then that of its cell.
    pub fn series_across<const N: usize>(
        &mut self,
        groups: &Groups,
        columns: &[(usize, f64)],
    ) -> Vec<Series<N>> {
        self.settle_marks(columns.iter().map(|column| column.0));
        let mut all: Vec<Series<N>> = Vec::new();
        let mut places = vec![None; groups.len()];
        for (i, &group) in groups.of_row.iter().enumerate() {
            let (row, group) = (self.body[i], group as usize);
            let line = self.line(row);
            let mut cells = columns.iter().map(|column| self.cell(row, column.0));
            if !cells.any(|cell| cell.contains(char::is_numeric) || is_error(cell)) {
                continue;
            }
            self.use_row(row);
            // With nothing to name them, the rows are still not one sample.
            let is_unnamed = groups.columns.is_empty() && self.body.len() > 1 && !self.is_one_sample;
            let place = places[group].filter(|_| !is_unnamed).unwrap_or_else(|| {
                let name = if is_unnamed { format!("row {line}") } else { self.name_of(groups, group) };
                all.push(Series { name, group, records: Ok(Vec::new()) });
                all.len() - 1
            });
            places[group] = Some(place);
            let read = |&(column, heading): &(usize, f64)| {
                let record = |value| Record {
                    line,
                    values: std::array::from_fn(|i| [heading, value].get(i).copied().unwrap_or(f64::NAN)),
                };
                self.number(row, column).map(|value| value.map(record)).transpose()
            };
            let more = self
                .check_width(row)
                .and_then(|()| columns.iter().filter_map(read).collect::<Result<Vec<_>, _>>());
            match (&mut all[place].records, more) {
                (Ok(records), Ok(more)) => records.extend(more),
                (records @ Ok(_), Err(error)) => *records = Err(error),
                (Err(_), _) => {}
            }
        }
        all
    }
}
