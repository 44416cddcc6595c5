//! The report of a project as one HTML page.

use swcc_models::Model;
use swcc_models::internal::Rounded;
use swcc_report::internal::{AIR_ENTRY_METHOD, INFORMED_METHOD, LEAST_SQUARES_METHOD};
use swcc_report::{Plot, Report, Section, Table};

use super::worked::{Worked, found};
use super::{Request, Row};
use crate::error::{Error, wrong};
use crate::jobs::{compression, grain, permeability, ptf, shrinkage};
use crate::notice::{Notice, Notices};
use crate::project::{Origin, Project, Retention, in_words};
use crate::record::{Record, Recorded};
use crate::spelling::Spelling;
use crate::write_up::{sentence, with_functions, with_models, with_notices};

const TITLE: &str = "Soil-water characteristic curves";
const SHRINKING_METHOD: &str = "For a soil that shrinks, each water content by mass $w$ becomes the saturation $S = w G_s / e$, and the curve and its air-entry value are those of the saturation. Its water content by volume is $theta = w G_s / (1 + e)$.";

/// What stands under the title.
pub(super) fn details(request: &Request) -> Result<Table, Error> {
    let named = [
        ("Project", &request.project),
        ("Client", &request.client),
        ("Prepared by", &request.author),
        ("Date", &request.date),
    ];
    let mut table = Table::default();
    for (label, value) in named {
        if let Some(value) = value.as_deref().filter(|value| !value.trim().is_empty()) {
            table.push([label, value]);
        }
    }
    for detail in &request.detail {
        let refusal =
            || wrong(format!("`detail={detail}`: write it as 'Job number=2417'")).settled_by("detail");
        let (label, value) = detail.split_once('=').ok_or_else(refusal)?;
        table.push([label.trim(), value.trim()]);
    }
    Ok(table)
}

/// A row for each sample, without the columns that are empty.
fn summary(samples: &[Worked], rows: &[Row]) -> Table {
    let short = |value: Option<f64>| value.map_or(String::new(), |value| Rounded(value, 3).to_string());
    let span = |low: Option<f64>, high: Option<f64>| match low.zip(high) {
        Some(_) => format!("{}\u{a0}to\u{a0}{}", short(low), short(high)),
        None => String::new(),
    };
    let cells = |(sample, row): (&Worked, &Row)| {
        let remark = match row.warnings.warnings().count() {
            _ if row.status.failure().is_some() => "no\u{a0}result".to_owned(),
            0 => String::new(),
            count => count.to_string(),
        };
        [
            ("sample", row.sample.clone()),
            ("USCS", row.uscs.clone().unwrap_or_default()),
            ("curve", found(&sample.retention).map(Retention::in_words).unwrap_or_default()),
            ("air entry (kPa)", short(row.aev_kpa)),
            ("95 % interval (kPa)", span(row.aev_lower_kpa, row.aev_upper_kpa)),
            ("RMSE", row.rmse.map_or(String::new(), |rmse| format!("{rmse:.4}"))),
            ("shrinkage limit (%)", short(row.shrinkage_limit.map(|limit| 100.0 * limit))),
            ("yield stress (kPa)", span(row.preconsolidation_low_kpa, row.preconsolidation_high_kpa)),
            ("Cc", short(row.compression_index)),
            ("given ksat (m/s)", short(row.ksat_m_per_s)),
            ("warnings", remark),
        ]
    };
    let rows: Vec<_> = samples.iter().zip(rows).map(cells).collect();
    let shown: Vec<usize> =
        (0..rows[0].len()).filter(|&i| rows.iter().any(|row| !row[i].1.is_empty())).collect();
    let mut table = Table::new(shown.iter().map(|&i| rows[0][i].0));
    rows.iter().for_each(|row| table.push(shown.iter().map(|&i| row[i].1.clone())));
    table
}

/// The curves of all samples together. A sample has the same style in each plot.
fn overlays(samples: &[Worked]) -> Option<Section> {
    let name = |sample: &Worked, is_marked: bool| match found(&sample.retention) {
        Some(curve) if is_marked && curve.origin == Origin::Estimated => {
            format!("{} (estimated)", sample.name)
        }
        _ => sample.name.clone(),
    };
    let of = |title: &str, is_marked: bool, plot: &dyn Fn(&Worked) -> Option<Plot>| {
        let plots: Vec<Option<Plot>> = samples.iter().map(plot).collect();
        let named: Vec<_> =
            samples.iter().zip(&plots).map(|(own, plot)| (name(own, is_marked), plot.as_ref())).collect();
        if plots.iter().flatten().count() > 1 { Plot::overlays(title, &named) } else { Vec::new() }
    };
    let plots = [
        of("Retention", true, &|sample| found(&sample.retention)?.for_overlay()),
        of("Grading", false, &|sample| found(&sample.grading)?.0.plots.first().cloned()),
        of("Permeability", true, &|sample| found(&sample.flow)?.part.plots.first().cloned()),
    ]
    .concat();
    (!plots.is_empty()).then(|| plots.into_iter().fold(Section::new("All samples"), Section::plot))
}

fn sample_section(sample: &Worked, spelling: Spelling) -> Section {
    let files: Vec<String> =
        sample.files.iter().map(|(content, file)| format!("{} in {file}", in_words(*content))).collect();
    let files = (!files.is_empty()).then(|| sentence(&files.join("; ")));
    let mut section = with_notices(
        with_given!(Section::new(&sample.name), text: files),
        &Notices(Some(sample.notices.clone())),
        spelling,
    );
    for (title, part) in sample.parts() {
        section = section.part(match part {
            Ok(part) => part.section(title, spelling),
            Err(error) => {
                let reasons = [format!("there is no result: {error}")].into_iter();
                let reasons = reasons.chain(error.notices.iter().map(Notice::to_string));
                Section::new(title).warnings(reasons.map(|reason| spelling.apply(&reason)))
            }
        });
    }
    section
}

/// The methods that some sample has used.
fn methods(samples: &[Worked]) -> Section {
    let curves = || samples.iter().filter_map(|sample| found(&sample.retention));
    let any = |has: fn(&Worked) -> bool| samples.iter().any(has);
    let fitted = |is_informed: bool| {
        curves()
            .any(|curve| curve.origin != Origin::Estimated && (curve.label() == "informed") == is_informed)
    };
    let models: Vec<Model> = curves().flat_map(|curve| curve.models.clone()).collect();
    let retention = with_given!(
        with_models(Section::new("Retention"), &models).text(AIR_ENTRY_METHOD),
        text: fitted(true).then_some(INFORMED_METHOD),
        text: fitted(false).then_some(LEAST_SQUARES_METHOD),
        math: curves().any(|curve| curve.saved.shrinkage.is_some()).then_some(SHRINKING_METHOD),
    );
    let functions: Vec<_> = samples.iter().filter_map(|sample| Some(found(&sample.flow)?.method)).collect();
    let parts = [
        (any(|own| found(&own.grading).is_some()), grain::SUBJECT.in_brief(Section::new("Grading"))),
        (!models.is_empty(), retention),
        (
            curves().any(|curve| curve.origin == Origin::Estimated),
            ptf::SUBJECT.in_brief(Section::new("Estimates")),
        ),
        (any(|own| found(&own.shrinkage).is_some()), shrinkage::SUBJECT.in_brief(Section::new("Shrinkage"))),
        (
            any(|own| found(&own.compression).is_some()),
            compression::SUBJECT.in_brief(Section::new("Compression")),
        ),
        (
            !functions.is_empty(),
            with_functions(permeability::SUBJECT.in_brief(Section::new("Permeability")), &functions),
        ),
    ];
    let version = format!("The results are those of swcc {}.", env!("CARGO_PKG_VERSION"));
    let used = parts.into_iter().filter(|part| part.0).map(|part| part.1);
    used.fold(Section::new("Methods").text(version), Section::part)
}

/// Each file with its checksum, how each table was read, and the options of the whole report.
fn input(request: &Request, project: &Project) -> Section {
    let mut files = Record::default();
    project.tables.iter().for_each(|table| table.source.record("", &mut files));
    let mut section = Section::new("Input").table(files.file_table(str::to_owned));
    let unwritten = Request { file: Default::default(), title: None, ..request.clone() };
    let mut options = Record::of(&unwritten);
    options
        .options
        .retain(|option| !["project", "client", "author", "date", "detail"].contains(&option.0.as_str()));
    if !options.options.is_empty() {
        section = section.heading("Options").table(options.option_table());
    }
    let readings: Vec<String> = project
        .tables
        .iter()
        .filter_map(|table| Some(format!("{}.", table.reading.as_ref().ok()?.as_ref()?)))
        .collect();
    if !readings.is_empty() {
        section = section.heading("How the tables were read");
    }
    readings.into_iter().fold(section, Section::text)
}

/// `general` holds the notices that are of no one sample.
pub(super) fn write(
    request: &Request,
    project: &Project,
    samples: &[Worked],
    rows: &[Row],
    general: &Notices,
    spelling: Spelling,
) -> Result<String, Error> {
    let title = request.title.as_deref().filter(|title| !title.trim().is_empty()).unwrap_or(TITLE);
    let below_summary = with_notices(Section::new("Summary"), general, spelling);
    let report = Report::new(title)
        .of_project(details(request)?, below_summary, Vec::from_iter(overlays(samples)))
        .indexed(
            summary(samples, rows),
            samples.iter().map(|sample| sample_section(sample, spelling)).collect(),
        );
    Ok(report.section(methods(samples)).section(input(request, project)).to_html())
}
