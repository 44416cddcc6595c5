//! The one table reader: from bytes to headed columns of numbers, grouped into samples.

mod account;
mod across;
mod behaviour;
mod cells;
mod columns;
mod delimited;
mod encoding;
mod grid;
mod header;
mod keys;
mod number;
mod records;
mod samples;
mod series;
mod sheets;
mod spaced;
mod units;
mod workbook;

use std::sync::{Arc, OnceLock};

pub(crate) use across::{Across, number_in, numbered_headings};
pub(crate) use columns::{Found, Wanted, said};
pub(crate) use delimited::read_comma_separated;
pub(crate) use encoding::decode;
pub(crate) use grid::Grid;
pub(crate) use header::COMPLETE;
pub(crate) use keys::Along;
pub(crate) use number::{is_missing, lenient};
pub(crate) use samples::Groups;
pub(crate) use series::{Record, Series};
pub(crate) use sheets::{scored_sheets, sheet_names};
pub(crate) use units::{Reach, ShareRule, is_by_volume, stated_share};

use crate::reading::listed;
use crate::vocabulary::{Heading, Words, qualifiers};
use crate::{ClassEdge, DecimalMark, Error, Place, Reading, Source, TableOptions};
use account::Role;
use cells::NumberColumn;
use header::Score;

/// Guesses about a column are made from this many of its rows.
const PEEK: usize = 200;

/// A sheet with its header found.
pub(crate) struct Table {
    grid: Arc<Grid>,
    pub headings: Vec<Heading>,
    /// Whether the headings are real, or merely numbers for the columns of a bare table.
    pub has_header: bool,
    /// The first row of the grid below the header, and the first row of the header.
    first_data: usize,
    top: usize,
    /// The rows of the grid that may hold data.
    pub body: Vec<usize>,
    /// The text of the rows above the header.
    pub preamble: Heading,
    /// The name of a sample that has no other.
    pub stem: String,
    pub reading: Reading,
    /// What each column was taken for, in the order in which that was settled.
    roles: Vec<Role>,
    /// For each row from `first_data` on, how many samples have it.
    uses: Vec<u32>,
    /// How the cells of each column are read.
    numbers: Vec<NumberColumn>,
    /// A column in which names stand for numbers.
    pub named_numbers: Option<(usize, NumberOfName)>,
    /// The columns of which a warning says why they were left out.
    pub pointed_out: Vec<usize>,
    /// The key and value of each `unit` option, with the columns that it is for.
    pub given_units: Vec<(String, String, Vec<usize>)>,
    /// The `class_edge` option, until a reader takes it.
    pub class_edge: Option<ClassEdge>,
    /// Whether the options make the whole table one sample.
    is_one_sample: bool,
    decimal: Option<DecimalMark>,
    first_marks: OnceLock<(bool, bool)>,
    /// Whether the options or the first rows show a decimal comma, and no point.
    pub seems_to_have_commas: bool,
}

pub(crate) type NumberOfName = Box<dyn Fn(&str) -> Option<f64> + Send + Sync>;

impl Table {
    /// Finds the table that suits `score`. `known_sheet` starts the name of the right sheet in a known export.
    pub fn read(
        source: &Source,
        options: &TableOptions,
        known_sheet: Option<&str>,
        score: Score,
    ) -> Result<Self, Error> {
        let (header, grid, reading) = sheets::choose(source, options, known_sheet, score)?;
        let preamble = header.preamble(&grid);
        let rows = header.first_data..grid.len();
        let mut table = Self {
            has_header: header.rows > 0,
            top: header.top,
            preamble,
            stem: source.stem(),
            reading,
            class_edge: options.class_edge,
            is_one_sample: options.sample_columns.as_ref().is_some_and(Vec::is_empty),
            decimal: options.decimal,
            ..Self::of_rows(Arc::new(grid), header.headings, rows)
        };
        table.set_notes_aside();
        table.take_columns_of_units();
        table.seems_to_have_commas =
            options.decimal.map_or(table.first_marks() == (false, true), |mark| mark == DecimalMark::Comma);
        Ok(table)
    }

    /// Some rows of a grid whose format says where its header is.
    pub fn of_rows(grid: Arc<Grid>, headings: Vec<Heading>, rows: std::ops::Range<usize>) -> Self {
        Self {
            reading: Reading::of(grid.place.clone()),
            has_header: true,
            first_data: rows.start,
            top: 0,
            uses: vec![0; rows.len()],
            body: rows.collect(),
            preamble: Heading::default(),
            stem: String::new(),
            roles: Vec::new(),
            numbers: vec![NumberColumn::default(); headings.len()],
            named_numbers: None,
            pointed_out: Vec::new(),
            given_units: Vec::new(),
            class_edge: None,
            is_one_sample: false,
            decimal: None,
            first_marks: OnceLock::new(),
            seems_to_have_commas: false,
            headings,
            grid,
        }
    }

    /// Takes comments and rows of totals out of the body.
    fn set_notes_aside(&mut self) {
        let (grid, first) = (&self.grid, self.first_data);
        let is_named = self.headings.first().is_some_and(|first| {
            qualifiers::names_a_sample(first) || first.mentions(Words("sieve|mesh|peneira|tamiz|malla"))
        });
        let label = |row: usize| (row >= first && row < grid.len()).then(|| grid.first_cell(row));
        self.body.retain(|&row| {
            if grid.cell(row, 0).as_bytes().first().is_some_and(u8::is_ascii_digit) {
                return true;
            }
            // A sample may be called #3, and a sieve #200.
            let is_comment = grid.is_comment(row)
                && !(is_named && grid.cells(row).skip(1).any(|cell| lenient(cell).is_some()));
            let neighbours = [label(row.wrapping_sub(1)), label(row + 1)];
            let is_total = is_summary(grid.first_cell(row)) && !neighbours.contains(&label(row));
            // No table gives a lone maximum between its rows, so there it is a name.
            let is_a_name = is_total
                && grid.first_cell(row).eq_ignore_ascii_case("max")
                && neighbours[1].is_some()
                && !neighbours.into_iter().flatten().any(is_summary);
            !is_comment && (!is_total || is_a_name)
        });
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.grid.cell(row, column)
    }

    /// The number of a row as the user sees it.
    pub fn line(&self, row: usize) -> usize {
        self.grid.line(row)
    }

    /// The row of the body that the user sees under this number.
    pub fn row_at(&self, line: usize) -> Option<usize> {
        self.body.binary_search_by_key(&line, |&row| self.line(row)).ok().map(|i| self.body[i])
    }

    pub fn place(&self) -> Place {
        self.reading.place.clone()
    }

    pub fn columns(&self) -> std::ops::Range<usize> {
        0..self.headings.len()
    }

    /// The column that an option names.
    pub fn named(&self, name: &str, option: &str) -> Result<usize, Error> {
        let with = |is_meant: &dyn Fn(&Heading) -> bool| {
            let found: Vec<usize> = self.columns().filter(|&i| is_meant(&self.headings[i])).collect();
            Some(found).filter(|found| !found.is_empty())
        };
        let found = with(&|heading| heading.text.eq_ignore_ascii_case(name.trim()))
            .or_else(|| with(&|heading| heading.is_called(name)))
            .or_else(|| with(&|heading| name.trim().parse() == Ok(heading.number)));
        match found.as_deref() {
            Some(&[column]) => Ok(column),
            Some(several) => Err(self.place().invalid(format!(
                "`{option}` names '{name}', which heads the columns {}; give the number of one",
                listed(several.iter().map(|column| column + 1))
            ))),
            None => Err(self.place().invalid(format!(
                "`{option}` names '{name}', which is no column here; there are {}",
                self.column_list()
            ))),
        }
    }

    pub fn column_list(&self) -> String {
        listed(self.headings.iter().filter(|heading| !heading.text.is_empty()))
    }

    /// The headings of some columns, for a message.
    pub fn list(&self, columns: &[usize]) -> String {
        listed(columns.iter().map(|&column| &self.headings[column]))
    }

    /// The name of the sample in one of several columns.
    pub fn label(&self, column: usize, among: &[usize]) -> String {
        let text = &self.headings[column].text;
        let is_repeated = among.iter().any(|&other| other != column && self.headings[other].text == *text);
        if is_repeated || text.is_empty() { format!("column {}", column + 1) } else { text.clone() }
    }

    /// The columns that suit `score` best, if any does.
    pub fn best(&self, score: impl Fn(usize, &Heading) -> usize) -> Vec<usize> {
        let scores: Vec<usize> =
            self.headings.iter().enumerate().map(|(i, heading)| score(i, heading)).collect();
        let top = scores.iter().copied().max().unwrap_or(0).max(1);
        (0..scores.len()).filter(|&i| scores[i] == top).collect()
    }

    /// For each column, the text in the row right above the header that stands over it or runs on from its left.
    pub fn headings_above(&self) -> Vec<String> {
        let Some(row) = self.top.checked_sub(1).filter(|&row| self.line(row) + 1 == self.line(self.top))
        else {
            return Vec::new();
        };
        let mut last = "";
        let over = |column: usize| {
            last = Some(self.cell(row, column)).filter(|cell| !cell.is_empty()).unwrap_or(last);
            last.to_owned()
        };
        self.columns().map(over).collect()
    }

    /// The values that stand above the header under some name, as in `e0 = 0.92` or in the cell after it.
    pub fn stated_above(&self, is_its_name: impl Fn(&Heading) -> bool) -> Vec<f64> {
        let mut values = Vec::new();
        for row in 0..self.top {
            let cells = self.grid.cells(row).flat_map(|cell| cell.split(['=', ':'])).map(str::trim);
            let cells: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
            let named = cells.windows(2).filter(|pair| is_its_name(&Heading::new(pair[0], 0)));
            values.extend(named.filter_map(|pair| Some(lenient(pair[1])?.0)));
        }
        values
    }

    /// What a row of totals has in a column.
    pub fn total_of(&self, column: usize) -> Option<f64> {
        let is_total = |&row: &usize| {
            let label = self.grid.first_cell(row);
            is_summary(label)
                && Heading::new(label, 0)
                    .names(Words("total*|sum|summe|gesamt|soma|suma|somme|合计|合計|总计"))
        };
        (self.first_data..self.grid.len()).filter(is_total).find_map(|row| self.guess(row, column))
    }
}

fn is_summary(cell: &str) -> bool {
    const UNSPACED: [&str; 7] = ["合计", "总计", "平均", "平均值", "合計", "平均値", "計"];
    let word = cell.trim_end_matches([':', '.']);
    let is_known = |known: &str| known.eq_ignore_ascii_case(word);
    word.starts_with(char::is_alphabetic)
        && word.len() <= 13
        && (qualifiers::SUMMARY.phrases().any(is_known) || word == "Média" || UNSPACED.contains(&word))
}
