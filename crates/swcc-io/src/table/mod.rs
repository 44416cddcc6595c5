//! The one table reader: from bytes to headed columns of numbers, grouped into samples.

mod columns;
mod delimited;
mod encoding;
mod grid;
mod header;
mod heading;
mod number;
mod ods;
mod records;
mod sample_heading;
mod samples;
mod spaced;
mod workbook;

pub(crate) use delimited::read_comma_separated;
pub(crate) use encoding::decode;
pub(crate) use header::COMPLETE;
pub(crate) use heading::{Heading, Wanted};
pub(crate) use number::{is_missing, lenient};
pub(crate) use records::{Record, Series};
pub(crate) use sample_heading::names_a_sample;
pub(crate) use samples::Groups;

use crate::reading::listed;
use crate::setting::Setting;
use crate::{DecimalMark, Error, Place, Reading, Source, TableOptions, Warning};
use grid::Grid;
use header::Score;

/// A sheet with its header found.
pub(crate) struct Table {
    grid: Grid,
    pub headings: Vec<Heading>,
    /// Whether the headings are real, or merely numbers for the columns of a bare table.
    pub has_header: bool,
    /// The rows of the grid that may hold data.
    pub body: Vec<usize>,
    /// The text of the rows above the header.
    pub preamble: Heading,
    pub stem: String,
    pub reading: Reading,
    /// Whether the account of the reading has its suction, which a wide table would give for every sample.
    pub suction_described: bool,
    /// The same for the water content.
    pub water_described: bool,
    /// A column in which names stand for numbers.
    pub named_numbers: Option<(usize, NumberOfName)>,
    decimal: Option<DecimalMark>,
}

pub(crate) type NumberOfName = fn(&str) -> Option<f64>;

impl Table {
    /// Finds the table that suits `score`. `known_sheet` starts the name of the right sheet in a known export.
    pub fn read(
        source: &Source,
        options: &TableOptions,
        known_sheet: Option<&str>,
        score: Score,
    ) -> Result<Self, Error> {
        let (grids, warning) = if workbook::is_workbook(&source.bytes) {
            (workbook::read(source, options.sheet.as_deref(), known_sheet)?, None)
        } else if options.sheet.is_some() {
            return Err(source.place().invalid("it is a text file, so it has no sheets; leave out `sheet`"));
        } else {
            let (text, warning) = decode(source, options.encoding.as_deref())?;
            (vec![delimited::read(&text, source.place())?], warning)
        };
        let mut found: Vec<_> =
            grids.into_iter().filter_map(|grid| Some((header::find(&grid, score)?, grid))).collect();
        let complete = found.iter().filter(|(header, _)| header.score >= COMPLETE);
        if complete.clone().count() > 1 {
            let sheets =
                listed(complete.filter_map(|(_, grid)| Some(format!("'{}'", grid.place.sheet.as_ref()?))));
            return Err(source.place().ambiguous(
                format!("several sheets hold such data ({sheets}), and one is to be read"),
                Setting::Sheet,
            ));
        }
        found.reverse();
        let (header, grid) = found
            .into_iter()
            .max_by_key(|(header, _)| header.score)
            .ok_or_else(|| source.place().invalid("it holds no rows of numbers; is it the right file?"))?;

        let place = grid.place.clone();
        let warnings = warning.into_iter().collect();
        let mut table = Self {
            reading: Reading {
                place,
                columns: Vec::new(),
                points: 0,
                samples: 0,
                skipped_rows: Vec::new(),
                warnings,
            },
            has_header: header.rows > 0,
            preamble: header.preamble(&grid),
            body: Vec::new(),
            stem: source.stem(),
            suction_described: false,
            water_described: false,
            named_numbers: None,
            decimal: options.decimal,
            headings: Vec::new(),
            grid,
        };
        let first = header.first_data;
        table.headings = header.headings;
        table.select_body(first);
        Ok(table)
    }

    /// Sets comments and rows of totals aside.
    fn select_body(&mut self, first: usize) {
        let grid = &self.grid;
        let named = self
            .headings
            .first()
            .is_some_and(|first| names_a_sample(first) || first.mentions(&["sieve", "mesh"]));
        let label = |row: usize| (row >= first && row < grid.len()).then(|| grid.first_cell(row));
        for row in first..grid.len() {
            // A sample may be called #3 or Max, and a sieve #200.
            let comment = grid.is_comment(row)
                && !(named && grid.cells(row).skip(1).any(|cell| lenient(cell).is_some()));
            let total = is_summary(grid.first_cell(row))
                && label(row) != label(row + 1)
                && label(row) != label(row.wrapping_sub(1));
            if comment || total {
                self.reading.skipped_rows.push(grid.line(row))
            } else {
                self.body.push(row)
            }
        }
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.grid.cell(row, column)
    }

    /// The number of a row as the user sees it.
    pub fn line(&self, row: usize) -> usize {
        self.grid.line(row)
    }

    pub fn place(&self) -> Place {
        self.reading.place.clone()
    }

    /// The column that an option names.
    pub fn named(&self, name: &str, option: &str) -> Result<usize, Error> {
        let by_number =
            name.parse::<usize>().ok().filter(|number| (1..=self.headings.len()).contains(number));
        let exact = self.headings.iter().position(|heading| heading.text.eq_ignore_ascii_case(name.trim()));
        exact
            .or_else(|| self.headings.iter().position(|heading| heading.is_called(name)))
            .or(by_number.map(|n| n - 1))
            .ok_or_else(|| {
                self.place().invalid(format!(
                    "`{option}` names '{name}', which is no column here; there are {}",
                    self.column_list()
                ))
            })
    }

    pub fn column_list(&self) -> String {
        listed(self.headings.iter().filter(|heading| !heading.text.is_empty()))
    }

    /// The columns that suit `score` best, if any does.
    pub fn best(&self, score: impl Fn(usize, &Heading) -> usize) -> Vec<usize> {
        let scores: Vec<usize> =
            self.headings.iter().enumerate().map(|(i, heading)| score(i, heading)).collect();
        let top = scores.iter().copied().max().unwrap_or(0).max(1);
        (0..scores.len()).filter(|&i| scores[i] == top).collect()
    }

    /// The first numbers of a column, leniently read, for guessing what it holds.
    pub fn peek(&self, column: usize) -> impl Iterator<Item = Option<f64>> + Clone + '_ {
        self.body.iter().take(200).map(move |&row| lenient(self.cell(row, column)).map(|(value, _)| value))
    }

    /// Whether most of a column's filled cells are numbers.
    pub fn is_numeric(&self, column: usize) -> bool {
        let filled = self.body.iter().take(200).filter(|&&row| !is_missing(self.cell(row, column))).count();
        2 * self.peek(column).flatten().count() > filled
    }

    pub fn suspect(&mut self, what: String) {
        self.reading.warn(Warning::Suspect { what });
    }

    /// The account of the reading, once the samples are known.
    pub fn finish(mut self, points: usize, samples: usize) -> Reading {
        self.reading.skipped_rows.sort_unstable();
        self.reading.skipped_rows.dedup();
        Reading { points, samples, ..self.reading }
    }
}

fn is_summary(cell: &str) -> bool {
    const WORDS: [&str; 21] = [
        "total",
        "totals",
        "sum",
        "mean",
        "average",
        "avg",
        "median",
        "min",
        "max",
        "minimum",
        "maximum",
        "sd",
        "std",
        "stdev",
        "count",
        "summe",
        "gesamt",
        "mittelwert",
        "moyenne",
        "promedio",
        "subtotal",
    ];
    let word = cell.trim_end_matches([':', '.']);
    word.starts_with(char::is_alphabetic) && WORDS.iter().any(|known| known.eq_ignore_ascii_case(word))
}
