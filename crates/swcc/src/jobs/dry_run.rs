//! How another job understands its tables, without its work: `--dry-run`.
//!
//! ```
//! let file = swcc::Source::from_reader("lab.csv", "Mass (g);pF;Theta (%)\n301;1,8;37,9\n".as_bytes())?;
//! let seen = swcc::dry_run::Request::new(swcc::fit::Request::new(file)).run()?;
//! let table = &seen.tables[0];
//! assert_eq!(table.columns[0].role, None);
//! assert_eq!(table.columns[2].unit.as_deref(), Some("percent"));
//! assert_eq!(table.rows[0].values[2], Some(37.9));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt::Write;

use serde::{Deserialize, Serialize};
use swcc_io::internal::Preview;
use swcc_models::internal::Exact;

use crate::error::{Error, Status, wrong};
use crate::job::Job;
use crate::log::Log;
use crate::output::{Record, Sheet, Tabular};
use crate::response::Response;
use crate::spelling::Spelling;

/// A table for people names this many samples.
const MOST_NAMED: usize = 12;

/// Asks how a job would read its tables. It reads them exactly as the job does, and stops there.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request<J> {
    job: J,
}

results! {
    /// One column of a table.
    Column {
        /// As written.
        heading: String,
        /// What it was taken for, unless it was left out.
        role: Option<String>,
        /// The unit in which its numbers were read.
        unit: Option<String>,
    }
}

results! {
    /// One row of a table.
    Row {
        /// Its number in the file.
        row: usize,
        /// Whether any sample has it.
        used: bool,
        /// Its cells as written.
        cells: Vec<String>,
        /// The number that was read from each, in the unit of its column.
        values: Vec<Option<f64>>,
    }
}

results! {
    /// One sample that was found.
    Sample {
        /// Its name in its file.
        name: String,
        /// Whether its rows could be read.
        status: Status,
    }
}

results! {
    /// The start of one table.
    Table {
        /// The file.
        file: String,
        /// The sheet of a workbook.
        sheet: Option<String>,
        /// Whether it could be read. If not, no column has a role, and the error names the option that settles it.
        status: Status,
        /// Its columns, from the left.
        columns: Vec<Column>,
        /// The first rows below its header.
        rows: Vec<Row>,
        /// The samples of the file, with the last of its tables.
        samples: Vec<Sample>,
    }
}

results! {
    /// What was understood.
    Results {
        /// The tables in the order of reading. An AGS4 file has one for each group that was read.
        tables: Vec<Table>,
    }
}

row! {
    /// One cell, as CSV and JSON give it.
    #[doc(hidden)]
    Cell {
        file: String => "file",
        sheet: Option<String> => "sheet",
        status: Status => "status",
        row: Option<usize> => "row",
        used: Option<bool> => "used",
        column: Option<usize> => "column",
        heading: Option<String> => "heading",
        role: Option<String> => "role",
        unit: Option<String> => "unit",
        text: Option<String> => "text",
        value: Option<f64> => "value",
    }
}

impl Table {
    pub(crate) fn of(preview: Preview) -> Self {
        let column = |column: swcc_io::internal::PreviewColumn| {
            let (role, unit) = column.role.unzip();
            Column { heading: column.heading, role, unit: unit.filter(|unit| !unit.is_empty()) }
        };
        let row = |row: swcc_io::internal::PreviewRow| {
            let (cells, values) = row.cells.into_iter().map(|cell| (cell.text, cell.value)).unzip();
            Row { row: row.line, used: row.is_used, cells, values }
        };
        Self {
            file: preview.place.file,
            sheet: preview.place.sheet,
            columns: preview.columns.into_iter().map(column).collect(),
            rows: preview.rows.into_iter().map(row).collect(),
            ..Self::default()
        }
    }

    fn cells(&self) -> Vec<Cell> {
        let whole =
            fill!(Cell { file: self.file.clone(), sheet: self.sheet.clone(), status: self.status.clone() });
        let mut cells = Vec::new();
        for row in &self.rows {
            for (i, column) in self.columns.iter().enumerate() {
                cells.push(fill!(Cell {
                    row: row.row,
                    used: row.used,
                    column: i + 1,
                    heading: column.heading.clone(),
                    role: column.role.clone(),
                    unit: column.unit.clone(),
                    text: row.cells[i].clone(),
                    value: row.values[i];
                    ..whole.clone()
                }));
            }
        }
        if cells.is_empty() { vec![whole] } else { cells }
    }

    fn grid(&self) -> swcc_report::Table {
        let is_read = self.status == Status::Ok;
        let has_content = |&i: &usize| {
            !self.columns[i].heading.is_empty() || self.rows.iter().any(|row| !row.cells[i].is_empty())
        };
        let shown: Vec<usize> = (0..self.columns.len()).filter(has_content).collect();
        let mut grid = swcc_report::Table::default();
        let mut push = |label: &str, cell: &dyn Fn(usize) -> String, remark: &str| {
            let cells = shown.iter().map(|&i| cell(i));
            grid.push([label.to_owned()].into_iter().chain(cells).chain([remark.to_owned()]));
        };
        push("column", &|i| (i + 1).to_string(), "");
        push("heading", &|i| self.columns[i].heading.clone(), "");
        if is_read {
            push("read as", &|i| self.columns[i].role.clone().unwrap_or("(left out)".to_owned()), "");
            push("unit", &|i| self.columns[i].unit.clone().unwrap_or_default(), "");
        }
        for row in &self.rows {
            let cell = |i: usize| match row.values[i] {
                // The name of a sieve says more than its number.
                Some(value)
                    if !row.cells[i].starts_with(|c: char| c.is_alphabetic() || "#<>".contains(c)) =>
                {
                    Exact(value).to_string()
                }
                _ => row.cells[i].clone(),
            };
            push(&format!("row {}", row.row), &cell, if is_read && !row.used { "(left out)" } else { "" });
        }
        grid
    }

    fn for_people(&self, spelling: Spelling) -> String {
        let sheet = self.sheet.as_ref().map_or(String::new(), |sheet| format!(", sheet '{sheet}'"));
        let mut text = format!("{}{sheet}\n", self.file);
        if !self.columns.is_empty() {
            text += &self.grid().to_string();
        }
        // Writing to a string cannot fail.
        if let Status::Failed(error) = &self.status {
            let _ = writeln!(text, "not read: {}", spelling.apply(&error.message));
        }
        if !self.samples.is_empty() {
            let names: Vec<&str> =
                self.samples.iter().take(MOST_NAMED).map(|sample| sample.name.as_str()).collect();
            let (plural, more) = (
                if names.len() > 1 { "s" } else { "" },
                if self.samples.len() > MOST_NAMED { ", ..." } else { "" },
            );
            let _ = writeln!(text, "{} sample{plural}: {}{more}", self.samples.len(), names.join(", "));
        }
        text
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let cells = self.tables.iter().flat_map(Table::cells).map(|cell| cell.cells());
        let mut sheet = Sheet::new("dry-run", Cell::COLUMNS.iter().copied(), cells);
        let names = self.tables.iter().flat_map(|table| &table.samples).map(|sample| sample.name.as_str());
        sheet.about.push(("samples", names.collect()));
        sheet
    }

    fn for_people(&self, spelling: Spelling) -> String {
        self.tables.iter().map(|table| table.for_people(spelling)).collect::<Vec<_>>().join("\n")
    }
}

impl<J: Job> Request<J> {
    /// For this job, with whatever options it has.
    pub fn new(job: J) -> Self {
        Self { job }
    }

    /// Reads the tables on this thread.
    ///
    /// # Errors
    /// If the job makes no sense or reads no table. A table that is refused has its reason in the results.
    pub fn run(&self) -> Result<Response<Results>, Error> {
        self.run_on(&())
    }
}

impl<J: Job> Job for Request<J> {
    type Results = Results;

    fn work(&self, log: &mut Log) -> Result<Results, Error> {
        log.previews = Some(Vec::new());
        let ending = self.job.work(log).err().filter(|error| *error != Log::end_of_dry_run());
        let tables = log.previews.take().unwrap_or_default();
        // The rows say why a table or a sample was refused.
        let is_explained = tables.last().is_some_and(|table| table.status != Status::Ok)
            || tables.iter().flat_map(|table| &table.samples).any(|sample| sample.status != Status::Ok);
        match ending {
            Some(error) if !is_explained => return Err(error),
            None if tables.is_empty() => {
                return Err(
                    wrong("`dry_run` shows how tables are read, and none is given").settled_by("dry_run")
                );
            }
            _ => {}
        }
        log.rows_explain = true;
        for table in &tables {
            if let Status::Failed(error) = &table.status {
                log.count(Some(&table.file), Some(error));
            }
            for sample in &table.samples {
                log.count(Some(&sample.name), sample.status.failure());
            }
        }
        Ok(Results { tables })
    }
}
