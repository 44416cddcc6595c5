//! One report for all the files of a project: `swcc report`.
//!
//! ```
//! let file = |name, text: &str| swcc::Source::from_reader(name, text.as_bytes());
//! let test = "Suction (kPa),Volumetric water content (%)\n1,42.9\n8,40.7\n33,28.6\n100,16.7\n500,9.5\n1500,6.9\n";
//! let grading = "Diameter (mm),Passing (%)\n2,100\n0.25,98\n0.075,80\n0.02,38\n0.005,14\n0.002,8\n";
//! let files = vec![file("BH1.csv", test)?, file("BH1-grading.csv", grading)?];
//! let project = swcc::report::Request::new(files).title("North levee").run()?;
//! assert_eq!(project.rows.len(), 1);
//! assert!(project.report.is_some_and(|html| html.contains("North levee")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod document;
mod gather;
mod row;
mod worked;

use std::collections::BTreeMap;

use swcc_hydraulic::Method;
use swcc_models::Permeability;
use swcc_models::internal::Gravity;
use swcc_volume::SpecificGravity;

pub use self::row::Row;
use self::worked::Worked;
use crate::error::{Error, check_drawable, no_result};
use crate::host::batch;
use crate::inputs::{Constraints, Files, RetentionSettings};
use crate::job::Job;
use crate::log::Log;
use crate::notice::Notice;
use crate::output::{Sheet, Tabular};
use crate::project::{Choices, Content, Project, Sample};
use crate::spelling::Spelling;

/// A browser cannot show the plots of more.
const MOST_SAMPLES: usize = 2000;

request! {
    /// Asks for the report of a project's files. Each table is known by its headings, and tests of the same name are
    /// one sample. The response's `report` is the document.
    Request(file: Files) {
        /// The title.
        title: Option<String>,
        /// The name of the project.
        project: Option<String>,
        /// The client.
        client: Option<String>,
        /// Who prepared the report.
        author: Option<String>,
        /// The date, as it is to be shown. A job reads no clock.
        date: Option<String>,
        /// Further details, each as `Job number=2417`.
        detail: Vec<String>,
        /// Answers to what a table leaves open. They change nothing that a table states.
        reading: RetentionSettings,
        /// The models to fit, as for `fit`.
        model: Vec<String>,
        /// Recommends least-squares fits.
        least_squares: bool,
        /// Adds the informed fit although models are named.
        informed: bool,
        /// What the fits may vary.
        constraints: Constraints,
        /// The specific gravity for each shrinkage test whose sample has none in a table.
        specific_gravity: Option<SpecificGravity>,
        /// The saturated permeability of each sample that has none in a table or a saved file.
        ksat: Option<Permeability>,
        /// The permeability function of every curve. Otherwise a curve has one if its ksat or its permeabilities are known.
        method: Option<Method>,
        /// Gives a curve with neither its predicted permeability.
        predicted: bool,
        /// Leaves out the curves that would be estimated for samples with no retention test.
        measured_only: bool,
    }
}

results! {
    /// The summary of a project.
    Results {
        /// One row a sample.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("report", &self.rows)
    }
}

/// The report of a project that is already read, with what is chosen for its samples by name.
#[doc(hidden)]
pub struct OfProject<'a> {
    /// Its files are not used.
    pub request: Request,
    pub project: &'a Project,
    /// A name that is in no table is a sample of its own.
    pub choices: &'a BTreeMap<String, Choices>,
    /// About the sheets of its files that hold no test.
    pub left_out: Vec<Notice>,
}

/// The row that the report would have for one sample.
#[doc(hidden)]
pub fn row_of(sample: &Sample, choices: &Choices, spelling: Spelling) -> Row {
    Row::of(&Worked::of(sample, choices, &Request::new(Files::default()), spelling))
}

impl Job for OfProject<'_> {
    type Results = Results;

    fn work(&self, log: &mut Log) -> Result<Results, Error> {
        let Self { request, project, choices, left_out } = self;
        log.show(left_out.clone());
        let typed = choices.keys().filter(|name| project.sample(name).is_none());
        let typed: Vec<Sample> = typed.map(|name| Sample::new(name)).collect();
        let chosen = |sample: &Sample| choices.get(&sample.name).cloned().unwrap_or_default();
        let samples: Vec<_> =
            project.samples.iter().chain(&typed).map(|sample| (sample, chosen(sample))).collect();
        gather::account_for(project, log);
        summarise(request, project, &samples, log)
    }
}

impl Request {
    fn choices_for(&self, sample: &Sample) -> Choices {
        let has_curve =
            sample.has(Content::Retention) || !self.measured_only && sample.is_described(&Choices::new());
        let needs_gravity = sample.has(Content::Shrinkage);
        Choices::new()
            .model(self.model.clone())
            .least_squares(self.least_squares)
            .informed(self.informed)
            .constraints(self.constraints.clone())
            .specific_gravity(
                self.specific_gravity.filter(|_| needs_gravity && sample.listed_specific_gravity().is_none()),
            )
            .ksat(
                self.ksat
                    .filter(|_| has_curve && sample.listed_ksat().is_none() && sample.saved_ksat().is_none()),
            )
            .method(self.method)
    }

    /// Says where one value stands for several samples, or for none.
    fn shared_values(&self, samples: &[(&Sample, Choices)]) -> Vec<Notice> {
        let count = |takes: fn(&Choices) -> bool| samples.iter().filter(|sample| takes(&sample.1)).count();
        let shared = [
            ("ksat", self.ksat.is_some(), count(|own| own.ksat.is_some())),
            (
                "specific_gravity",
                self.specific_gravity.is_some(),
                count(|own| own.specific_gravity.is_some()),
            ),
        ];
        let notice = |(option, _, count): (&str, bool, usize)| {
            let (code, message) = match count {
                0 => ("unused-option", format!("`{option}` was not used, because no sample needs it")),
                1 => return None,
                _ => (
                    "shared-value",
                    format!(
                        "{count} samples have the same `{option}`; a table with a row for each gives their own"
                    ),
                ),
            };
            Some(Notice::new(code, Gravity::Serious, message).settled_by(option))
        };
        shared.into_iter().filter(|own| own.1).filter_map(notice).collect()
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, informed excludes least_squares);
    document::details(request)?;
    let of_fit = crate::fit::Request::new(Files::default()).model(request.model.clone());
    of_fit.constraints(request.constraints.clone()).check()?;
    let project = gather::project(request, log)?;
    gather::account_for(&project, log);
    log.tables_are_read()?;
    let samples: Vec<_> =
        project.samples.iter().map(|sample| (sample, request.choices_for(sample))).collect();
    log.raise(request.shared_values(&samples));
    let steers_fit =
        !request.model.is_empty() || request.least_squares || request.constraints.names().next().is_some();
    if steers_fit && project.tables.iter().any(|table| table.content == Content::Saved) {
        let message =
            "a saved curve is reported as it was saved, so the options of the fit do not hold for it";
        log.raise([Notice::new("unused-option", Gravity::Serious, message)]);
    }
    summarise(request, &project, &samples, log)
}

fn summarise(
    request: &Request,
    project: &Project,
    samples: &[(&Sample, Choices)],
    log: &mut Log,
) -> Result<Results, Error> {
    check_drawable("a report", "samples", samples.len(), MOST_SAMPLES)?;
    if samples.is_empty() {
        let first = project.tables.iter().find_map(|table| table.reading.clone().err());
        return Err(first.unwrap_or_else(|| no_result("no file was given")));
    }
    log.rows_explain = true;
    let general = log.notices();
    let spelling = log.host.spelling();
    let work = |(sample, choices): &(&Sample, Choices)| Worked::of(sample, choices, request, spelling);
    let worked: Vec<Worked> = batch(log.host, samples, work).map(|done| done.1).collect();
    worked.iter().for_each(|sample| sample.record(&general, log));
    let rows: Vec<Row> = worked.iter().map(Row::of).collect();
    if worked.iter().any(Worked::has_a_result) {
        log.report = Some(document::write(request, project, &worked, &rows, &general, spelling)?);
    }
    Ok(Results { rows })
}
