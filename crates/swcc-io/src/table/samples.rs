//! Which rows belong to which sample.

use std::collections::{HashMap, HashSet};

use super::Table;
use super::sample_heading::rank;
use crate::setting::Setting;
use crate::{Error, TableOptions};

/// The rows of a table's body, divided by the values of some columns.
#[derive(Debug, Clone)]
pub(crate) struct Groups {
    pub columns: Vec<usize>,
    /// The group of each row of the body.
    pub of_row: Vec<u32>,
    /// The values of the columns in each group.
    keys: Vec<Vec<String>>,
}

impl Groups {
    fn whole(table: &Table) -> Self {
        Self { columns: Vec::new(), of_row: vec![0; table.body.len()], keys: vec![Vec::new()] }
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Divides the groups further. An empty cell repeats the one above, as under a merged cell.
    pub fn split(&self, table: &Table, column: usize) -> Self {
        let (mut known, mut keys) = (HashMap::new(), Vec::new());
        let (mut last, mut id) = ((u32::MAX, ""), 0);
        let place = self.columns.iter().filter(|&&other| other < column).count();
        let assign = |(&row, &group): (&usize, &u32)| {
            let key =
                (group, Some(table.cell(row, column)).filter(|cell| !cell.is_empty()).unwrap_or(last.1));
            if key != last {
                id = *known.entry(key).or_insert_with(|| {
                    let mut values = self.keys[group as usize].clone();
                    values.insert(place, key.1.to_owned());
                    keys.push(values);
                    keys.len() as u32 - 1
                });
                last = key;
            }
            id
        };
        let of_row = table.body.iter().zip(&self.of_row).map(assign).collect();
        let mut columns = self.columns.clone();
        columns.insert(place, column);
        Self { columns, of_row, keys }
    }

    pub fn name(&self, group: usize) -> String {
        self.keys[group].iter().filter(|part| !part.is_empty()).cloned().collect::<Vec<_>>().join(" / ")
    }

    /// The names of the groups that have such a cell in one of their columns.
    pub fn names_with(&self, wanted: impl Fn(&str) -> bool) -> HashSet<String> {
        let has = |&group: &usize| self.keys[group].iter().any(|cell| wanted(cell));
        (0..self.len()).filter(has).map(|group| self.name(group)).collect()
    }

    /// Groups by the columns that the options name, or else by those whose headings name a sample.
    ///
    /// A sample is expected to have `rows_each` rows or more, which tells a name from a row counter.
    pub fn of(
        table: &mut Table,
        options: &TableOptions,
        used: &[usize],
        rows_each: usize,
    ) -> Result<Self, Error> {
        let mut groups = Self::whole(table);
        if let Some(names) = &options.sample_columns {
            for name in names {
                groups = groups.split(table, table.named(name, "sample_column")?);
            }
            return Ok(groups);
        }
        let mut columns: Vec<usize> = (0..table.headings.len())
            .filter(|i| !used.contains(i) && rank(&table.headings[*i]) > 0)
            .take(12)
            .collect();
        columns.sort_by_key(|&i| std::cmp::Reverse(rank(&table.headings[i])));
        for column in columns {
            let finer = groups.split(table, column);
            let first = groups.columns.is_empty();
            let least = if first { rows_each.min(2) } else { rows_each };
            if (first || finer.len() > groups.len()) && finer.len() * least <= table.body.len().max(least) {
                groups = finer;
            } else if first && rank(&table.headings[column]) == 2 {
                let what = format!(
                    "{} differs in nearly every row, so it was not taken to name samples",
                    table.headings[column]
                );
                table.reading.assume(what, Setting::SampleColumn);
            }
        }
        Ok(groups)
    }

    /// Adds the columns to the account of the reading.
    pub fn describe(&self, table: &mut Table) {
        if !self.columns.is_empty() {
            let names: Vec<String> = self.columns.iter().map(|&i| table.headings[i].to_string()).collect();
            table.reading.columns.push(format!("samples by {}", names.join(" and ")));
        }
    }

    /// Looks for an unrecognised column whose groups each cover the same range of the `along` column, as
    /// samples do. The first column is then taken to name them; any other is pointed out.
    pub fn with_unrecognised(self, table: &mut Table, used: &[usize], along: usize) -> Self {
        let spare =
            (0..table.headings.len()).filter(|i| !used.contains(i) && !self.columns.contains(i)).take(12);
        for column in spare.collect::<Vec<_>>() {
            if table.headings[column].mentions(&["rep", "replic", "repeat", "wiederholung"])
                || (column > 0 && table.is_numeric(column))
            {
                continue;
            }
            let finer = self.split(table, column);
            if finer.len() < 2 * self.len() || finer.len() * 4 > table.body.len() {
                continue;
            }
            let mut ranges = vec![(f64::INFINITY, f64::NEG_INFINITY, 0); finer.len()];
            for (&row, &group) in table.body.iter().zip(&finer.of_row) {
                if let Some((value, _)) = super::lenient(table.cell(row, along)) {
                    let range = &mut ranges[group as usize];
                    *range = (range.0.min(value), range.1.max(value), range.2 + 1);
                }
            }
            ranges.retain(|range| range.2 >= 4);
            let overlapping =
                ranges.windows(2).filter(|pair| pair[0].0 < pair[1].1 && pair[1].0 < pair[0].1).count();
            if ranges.len() >= 2 && 2 * overlapping >= ranges.len() {
                let heading = &table.headings[column];
                if column == 0 && self.columns.is_empty() {
                    table
                        .reading
                        .assume(format!("{heading} was taken to name the samples"), Setting::NoSampleColumn);
                    return finer;
                }
                table.reading.assume(
                    format!("rows that differ in {heading} were taken as one sample"),
                    Setting::SampleColumn,
                );
            }
        }
        self
    }
}
