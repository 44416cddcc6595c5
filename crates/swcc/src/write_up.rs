//! The report of a job that has a plot: its results, its method and its input.

use swcc_hydraulic::Method;
use swcc_models::Model;
use swcc_report::internal::equation_table;
use swcc_report::{Report, Section, Table};

use crate::log::Log;
use crate::notice::{Notice, Notices};
use crate::output::Tabular;
use crate::record::{Record, Recorded};
use crate::spelling::Spelling;

/// What a job's report says of the job itself.
pub(crate) struct Subject {
    pub title: &'static str,
    /// A paragraph each. Formulas stand between dollar signs.
    pub method: &'static [&'static str],
}

impl Subject {
    fn described(&self, section: Section) -> Section {
        self.method.iter().copied().fold(section, Section::math)
    }

    /// Adds the first paragraph of its method, which is all that the job does for a project.
    pub fn in_brief(&self, section: Section) -> Section {
        self.method.iter().copied().take(1).fold(section, Section::math)
    }
}

/// Adds the equation of each of these models once, if there are any.
pub(crate) fn with_models(section: Section, models: &[Model]) -> Section {
    let known = Model::all().iter().copied().chain([Model::POINTS]);
    if models.is_empty() {
        section
    } else {
        equation_table(section, known.filter(|model| models.contains(model)))
    }
}

/// The same for permeability functions.
pub(crate) fn with_functions(section: Section, methods: &[Method]) -> Section {
    let mut table = Table::new(["method", "equation", "source"]).with_math(&[1]);
    for method in Method::all().iter().filter(|method| methods.contains(method)) {
        table.push([method.name(), method.formula(), method.source()]);
    }
    if table.is_empty() { section } else { section.table(table) }
}

/// Adds the warnings and the notes among some notices.
pub(crate) fn with_notices(section: Section, notices: &Notices, spelling: Spelling) -> Section {
    let spelt = |notice: &Notice| spelling.apply(&notice.to_string());
    section.warnings(notices.warnings().map(spelt)).notes(notices.notes().map(spelt))
}

/// The HTML, from the plots and notices that the job has logged.
pub(crate) fn write_up(
    subject: &Subject,
    request: &impl Recorded,
    results: &impl Tabular,
    log: &Log,
) -> String {
    let spelling = log.host.spelling();
    let record = Record::of(request);
    let in_words = |text: String| record.without_folders(&spelling.apply(&text));
    let notices = log.notices();
    let found =
        Section::new("Results").warnings(notices.warnings().map(|notice| in_words(notice.to_string())));
    let found = results.remarks().into_iter().fold(found, |section, remark| section.text(sentence(&remark)));
    let with_plots = |section| log.plots.iter().cloned().fold(section, Section::plot);
    // Several plots would push the numbers pages away.
    let found = match log.plots.len() {
        1 => results.shown(with_plots(found), spelling),
        _ => with_plots(results.shown(found, spelling)),
    };
    let found = found.notes(notices.notes().map(|notice| in_words(notice.to_string())));

    let models = [record.models.clone(), results.models()].concat();
    let method = with_functions(subject.described(Section::new("Method")), &results.permeability_methods());
    let method = with_models(method, &models);
    let account = log.account().iter().map(|line| sentence(&in_words(line.clone())));
    let input = account.fold(record.section(), Section::text);
    Report::new(subject.title).section(found).section(method).section(input).to_html()
}

/// A line of the terminal as a sentence.
pub(crate) fn sentence(line: &str) -> String {
    let mut letters = line.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
