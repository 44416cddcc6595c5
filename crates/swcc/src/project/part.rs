//! What one test, or one result of a sample, gives to a report or a page.

use swcc_io::Reading;
use swcc_report::{Plot, Section, Table};

use crate::error::Error;
use crate::host::Host;
use crate::log::Log;
use crate::notice::{Notices, notices};
use crate::output::{Format, Tabular};
use crate::response::Response;
use crate::spelling::Spelling;
use crate::write_up::with_notices;

/// A part of a sample's report.
#[derive(Debug, Clone)]
pub struct Part {
    /// The main results, as labels and values.
    pub facts: Table,
    /// Every doubt, with those about how its table was read.
    pub notices: Notices,
    /// The main one first.
    pub plots: Vec<Plot>,
    /// Those of a curve.
    pub parameters: Option<Table>,
    /// The rest.
    pub more: Section,
    /// For a curve or a permeability function, what its job prints.
    pub csv: String,
    /// And what that saves.
    pub json: String,
}

impl Default for Part {
    fn default() -> Self {
        let (facts, notices, plots, parameters, csv, json) = Default::default();
        Self { facts, notices, plots, parameters, more: Section::new(""), csv, json }
    }
}

/// A host that hears nothing, since the project has already said how each table was read.
pub(super) struct Quiet(pub Spelling);

impl Host for Quiet {
    fn spelling(&self) -> Spelling {
        self.0
    }
}

impl Quiet {
    /// A log that holds the doubts about how a test was read.
    pub fn log<'a>(
        &self,
        reading: Option<&Reading>,
        own: impl IntoIterator<Item = &'a swcc_io::Warning>,
    ) -> Log<'_> {
        let mut log = Log::new(self);
        if let Some(reading) = reading {
            log.read(reading);
        }
        log.show(notices(own));
        log
    }
}

impl Part {
    /// The part with a job's notices and plots, and the job's response.
    pub(super) fn of<T>(mut log: Log, results: Result<T, Error>) -> Result<(Self, Response<T>), Error> {
        // The page draws them itself, and the report where it needs them.
        let plots = std::mem::take(&mut log.plots);
        let mut response = log.finish(results)?;
        let notices = std::mem::take(&mut response.notices);
        Ok((Self { notices, plots, ..Self::default() }, response))
    }

    /// The same with its CSV and JSON, for a part that can be saved or that later jobs take.
    pub(super) fn with_output<T: Tabular>(log: Log, results: Result<T, Error>) -> Result<(Self, T), Error> {
        let (part, response) = Self::of(log, results)?;
        let [csv, json] = [Format::Csv, Format::Json].map(|format| response.to_text(format));
        Ok((Self { csv, json, ..part }, response.results))
    }

    /// The part as a report has it.
    pub(crate) fn section(&self, title: &str, spelling: Spelling) -> Section {
        let mut section = Section::new(title);
        if !self.facts.is_empty() {
            section = section.table(self.facts.clone());
        }
        section = with_notices(section, &self.notices, spelling);
        section = self.plots.iter().cloned().fold(section, Section::plot);
        self.parameters.iter().cloned().fold(section, Section::table).part(self.more.clone())
    }
}
