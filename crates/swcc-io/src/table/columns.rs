//! Finding the columns of named quantities.

use super::{COMPLETE, Table, lenient};
use crate::setting::Setting;
use crate::vocabulary::{Heading, Quantity, qualifiers, simplified};
use crate::{Error, Source, TableOptions};

/// The columns of each wanted quantity. Only one that may stand side by side has several.
pub(crate) struct Found(Vec<Vec<usize>>);

impl Found {
    pub fn one(&self, quantity: usize) -> Option<usize> {
        self.0[quantity].first().copied()
    }

    pub fn all(&self, quantity: usize) -> &[usize] {
        &self.0[quantity]
    }

    pub fn used(&self) -> Vec<usize> {
        self.0.concat()
    }
}

/// The quantities that a reader looks for.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub quantities: &'a [Quantity],
    /// A table is complete with this many of them.
    pub needed: usize,
    /// Those from this place on may have a column for each sample.
    pub side_by_side_from: usize,
    /// The start of the name of the right sheet in a known export.
    pub known_sheet: Option<&'a str>,
}

/// What an option says of a quantity. Keys are matched with hyphens for spaces.
pub(crate) fn said<'a>(pairs: &'a [(String, String)], what: &'a str) -> impl Iterator<Item = &'a str> {
    let is_its =
        move |pair: &&(String, String)| pair.0.trim().replace(['-', '_'], " ").eq_ignore_ascii_case(what);
    pairs.iter().filter(is_its).map(|pair| pair.1.as_str())
}

impl<'a> Wanted<'a> {
    pub const fn new(quantities: &'a [Quantity], needed: usize) -> Self {
        Self { quantities, needed, side_by_side_from: usize::MAX, known_sheet: None }
    }

    /// How well a row of headings suits.
    pub fn score(&self, headings: &[Heading], options: &TableOptions) -> usize {
        let score =
            |quantity: &Quantity, heading: &Heading| match said(&options.columns, quantity.what).next() {
                Some(name) => 9 * usize::from(heading.is_called(name)),
                None => quantity.score(heading),
            };
        // A row of data may hold a word such as "sand" too.
        let numbers = headings
            .iter()
            .filter(|heading| lenient(&heading.plain).is_some_and(|number| number.1.is_empty()))
            .count();
        if self.quantities[0].is_property() && numbers >= 2 && 3 * numbers >= headings.len() {
            return 0;
        }
        let mut best = vec![0; self.quantities.len()];
        let mut with_units = 0;
        for heading in headings {
            let scores = self.quantities.iter().map(|quantity| score(quantity, heading));
            let is_wanted = best.iter_mut().zip(scores).fold(false, |is_wanted, (best, score)| {
                *best = score.max(*best);
                is_wanted || score > 0
            });
            with_units += usize::from(is_wanted && !heading.brackets.is_empty());
        }
        let is_complete = best.iter().filter(|&&score| score > 0).count() >= self.needed;
        best.iter().sum::<usize>() + with_units.min(best.len()) + if is_complete { COMPLETE } else { 0 }
    }

    /// Finds the table with most of the quantities, and their columns.
    pub fn read(&self, source: &Source, options: &TableOptions) -> Result<(Table, Found), Error> {
        let mut table =
            Table::read(source, options, self.known_sheet, &|headings| self.score(headings, options))?;
        let found = self.find(&mut table, options)?;
        Ok((table, found))
    }

    pub fn check_keys(&self, table: &Table, options: &TableOptions) -> Result<(), Error> {
        for pair in options.columns.iter().chain(&options.units) {
            if self
                .quantities
                .iter()
                .all(|quantity| said(std::slice::from_ref(pair), quantity.what).count() == 0)
            {
                let known: Vec<String> = self.quantities.iter().map(Quantity::key).collect();
                let problem = format!(
                    "`column` and `unit` know no '{}' here; choose from {}",
                    pair.0,
                    known.join(", ")
                );
                return Err(table.place().invalid(problem));
            }
        }
        Ok(())
    }

    /// The columns of the quantities, with the units that the options give them.
    pub fn find(&self, table: &mut Table, options: &TableOptions) -> Result<Found, Error> {
        self.check_keys(table, options)?;
        let twice = |option: &str, quantity: &Quantity| {
            format!("`{option}` is given twice for the {}; leave one out", quantity.what)
        };
        let mut found = Vec::new();
        for (i, quantity) in self.quantities.iter().enumerate() {
            let named = said(&options.columns, quantity.what).map(|name| table.named(name, "column"));
            let mut named = named.collect::<Result<Vec<usize>, Error>>()?;
            named.dedup();
            if named.len() > 1 && i < self.side_by_side_from {
                return Err(table.place().invalid(twice("column", quantity)));
            }
            found.push(named);
        }
        // The surest matches are made first, so that each takes its column away from the doubtful ones.
        let mut order: Vec<usize> = (0..found.len()).filter(|&i| found[i].is_empty()).collect();
        order.sort_by_cached_key(|&i| {
            std::cmp::Reverse(table.headings.iter().map(|heading| self.quantities[i].score(heading)).max())
        });
        for i in order {
            let quantity = &self.quantities[i];
            let taken = found.concat();
            found[i] = table.best(|column, heading| match quantity.score(heading) {
                score if score == 0 || taken.contains(&column) => 0,
                score => {
                    let has_numbers = table.peek(column).any(|value| value.is_some());
                    score
                        + 10 * usize::from(!heading.mentions(qualifiers::MODELLED))
                        + 20 * usize::from(has_numbers)
                }
            });
            if found[i].len() > 1 && i < self.side_by_side_from {
                let problem = format!(
                    "{} could each be the {}; pick one as {}=COLUMN",
                    table.list(&found[i]),
                    quantity.what,
                    quantity.key()
                );
                return Err(table.place().ambiguous(problem, Setting::Column));
            }
        }
        for (quantity, columns) in self.quantities.iter().zip(&found) {
            let mut units = said(&options.units, quantity.what).map(simplified);
            let Some(unit) = units.next() else { continue };
            if units.any(|other| other != unit) {
                return Err(table.place().invalid(twice("unit", quantity)));
            }
            columns.iter().for_each(|&column| table.headings[column].given_unit = Some(unit.clone()));
            table.given_units.push((quantity.key(), unit, columns.clone()));
        }
        Ok(Found(found))
    }
}

impl Table {
    /// A column without which there is nothing to read.
    pub fn required(&self, column: Option<usize>, quantity: &Quantity) -> Result<usize, Error> {
        column.ok_or_else(|| {
            let (what, among) = (quantity.what, self.column_list());
            let problem = format!(
                "found no column of {what} among {among}; name it as {}=COLUMN if there is one",
                quantity.key()
            );
            self.place().ambiguous(problem, Setting::Column)
        })
    }
}
