//! The rows of a result under their columns.

use std::io::{self, Write};

use serde_json::Value;
use swcc_hydraulic::Method;
use swcc_models::Model;
use swcc_report::{Section, Table};

use super::cell::Cell;
use super::writer::{Format, Writer};
use crate::spelling::Spelling;

/// Results that can be printed. Only this crate implements it.
pub trait Tabular {
    #[doc(hidden)]
    fn sheet(&self) -> Sheet<'_>;

    /// Adds the tables for people to a section.
    #[doc(hidden)]
    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        self.sheet().shown(section, spelling)
    }

    #[doc(hidden)]
    fn for_people(&self, spelling: Spelling) -> String {
        self.shown(Section::new(""), spelling).body()
    }

    /// What was found besides the rows, a line each.
    #[doc(hidden)]
    fn remarks(&self) -> Vec<String> {
        Vec::new()
    }

    /// The permeability functions of the results.
    #[doc(hidden)]
    fn permeability_methods(&self) -> Vec<Method> {
        Vec::new()
    }

    /// The retention equations of the results.
    #[doc(hidden)]
    fn models(&self) -> Vec<Model> {
        Vec::new()
    }
}

/// A row, as `row!` declares it.
pub(crate) trait Record {
    /// The name of each column in CSV and JSON, and its heading in a table, where an empty heading hides it.
    const COLUMNS: &[(&str, &str)];

    fn cells(&self) -> Vec<Cell>;
}

pub struct Sheet<'a> {
    /// The subcommand that saved JSON names.
    command: &'static str,
    /// As [`Record::COLUMNS`].
    pub(crate) columns: Vec<(String, String)>,
    pub(crate) rows: Box<dyn Iterator<Item = Vec<Cell>> + 'a>,
    /// What JSON says besides its rows and warnings.
    pub(crate) about: Vec<(&'static str, Value)>,
    /// Whether people see each row as a list of labels and values.
    is_list: bool,
    /// The column that people see first.
    pub(crate) leading: &'static str,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(
        command: &'static str,
        columns: impl IntoIterator<Item = (impl ToString, impl ToString)>,
        rows: impl Iterator<Item = Vec<Cell>> + 'a,
    ) -> Self {
        let columns =
            columns.into_iter().map(|(key, heading)| (key.to_string(), heading.to_string())).collect();
        Self { command, columns, rows: Box::new(rows), about: Vec::new(), is_list: false, leading: "" }
    }

    pub(crate) fn of<R: Record + 'a>(
        command: &'static str,
        rows: impl IntoIterator<Item = &'a R, IntoIter: 'a>,
    ) -> Self {
        Self::new(command, R::COLUMNS.iter().copied(), rows.into_iter().map(R::cells))
    }

    pub(crate) fn listed(self) -> Self {
        Self { is_list: true, leading: "sample", ..self }
    }

    pub(crate) fn without(mut self, key: &str) -> Self {
        if let Some(i) = self.columns.iter().position(|column| column.0 == key) {
            self.columns.remove(i);
            self.rows = Box::new(self.rows.map(move |mut cells| {
                cells.remove(i);
                cells
            }));
        }
        self
    }

    /// With these columns first, for a table in which new columns do not belong at the end.
    pub(crate) fn starting_with(mut self, keys: &[&str]) -> Self {
        let mut order: Vec<usize> = (0..self.columns.len()).collect();
        order.sort_by_key(|&i| keys.iter().position(|&key| self.columns[i].0 == key).unwrap_or(usize::MAX));
        self.columns = order.iter().map(|&i| self.columns[i].clone()).collect();
        self.rows = Box::new(self.rows.map(move |cells| order.iter().map(|&i| cells[i].clone()).collect()));
        self
    }

    /// Starts CSV or JSON, for rows that are still to come. Warnings that are not yet known are left to the writer's end.
    pub(crate) fn start<'w>(
        &self,
        format: Format,
        warnings: Option<&[String]>,
        spelling: Spelling,
        out: &'w mut dyn Write,
    ) -> io::Result<Writer<'w>> {
        let mut head = vec![("format", swcc_io::FORMAT.into()), ("command", self.command.into())];
        head.extend_from_slice(&self.about);
        head.extend(
            warnings.map(|warnings| ("warnings", Cell::Messages(warnings.to_vec()).for_json(spelling))),
        );
        Writer::new(format, self.columns.iter().map(|column| column.0.clone()).collect(), head, spelling, out)
    }

    pub(crate) fn write(
        self,
        format: Format,
        warnings: &[String],
        spelling: Spelling,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut writer = self.start(format, Some(warnings), spelling, out)?;
        for cells in self.rows {
            writer.row(cells)?;
        }
        writer.finish()
    }

    pub(crate) fn shown(self, section: Section, spelling: Spelling) -> Section {
        self.tables(spelling).into_iter().fold(section, Section::table)
    }

    /// A table or lists, without the columns that say nothing.
    fn tables(self, spelling: Spelling) -> Vec<Table> {
        let rows: Vec<Vec<Cell>> = self.rows.collect();
        let says_something = |i: usize| rows.iter().any(|row| !row[i].says_nothing());
        let mut shown: Vec<usize> =
            (0..self.columns.len()).filter(|&i| !self.columns[i].1.is_empty() && says_something(i)).collect();
        // A status can be a long reason, so it goes last.
        shown.sort_by_key(|&i| (self.columns[i].0 != self.leading, self.columns[i].0 == "status"));
        let heading = |i: usize| self.columns[i].1.clone();
        if !self.is_list {
            let mut table = Table::new(shown.iter().map(|&i| heading(i)));
            for row in &rows {
                table.push(shown.iter().map(|&i| row[i].clone().for_people(spelling)));
            }
            return vec![table];
        }
        let list = |row: &Vec<Cell>| {
            let mut table = Table::default();
            for &i in shown.iter().filter(|&&i| !row[i].says_nothing()) {
                let mark = if matches!(row[i], Cell::Failed(_)) { "error: " } else { "" };
                table.push([heading(i), format!("{mark}{}", row[i].clone().for_people(spelling))]);
            }
            table
        };
        rows.iter().map(list).collect()
    }
}
