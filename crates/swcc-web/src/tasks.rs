//! The page's tasks, each on one sample or several.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use swcc::libraries::report::Plot;
use swcc::project::{Choices, Content, Part, Project, Sample};
use swcc::{
    CurveChoice, Error, ErrorKind, Files, Format, Host, Job, Level, Notice, Source, SuctionUnit, Target,
};

use crate::views::{Answer, CurveView, PartView};
use crate::wording::{Failure, LABELLED, Message};

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    Fit,
    Estimate,
    Permeability,
}

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
pub enum FileFormat {
    Svg,
    Csv,
    Json,
}

/// What a task shows. Whatever it has no use for, or the sample lacks, is empty.
#[derive(Serialize, Default)]
pub struct TaskView {
    curve: Option<Answer<CurveView>>,
    properties: Option<Answer<PartView>>,
    grading: Option<Answer<PartView>>,
    shrinkage: Option<Answer<PartView>>,
    compression: Option<Answer<PartView>>,
    permeability: Option<Answer<PartView>>,
}

pub fn view(task: Task, sample: &Sample, choices: &Choices) -> TaskView {
    let is_measured = sample.has(Content::Retention);
    let is_known = is_measured || sample.is_described(choices);
    match task {
        Task::Fit => TaskView {
            curve: is_measured.then(|| sample.retention(choices, LABELLED).map(CurveView::of).into()),
            shrinkage: PartView::of_any(sample.shrinkage(choices, LABELLED)),
            compression: PartView::of_any(sample.compression(LABELLED)),
            ..TaskView::default()
        },
        Task::Estimate => {
            let properties = sample.index_properties(choices);
            let can_try = sample.is_described(choices) && !matches!(properties, Some(Err(_)));
            TaskView {
                curve: can_try.then(|| sample.estimate(choices, LABELLED).map(CurveView::of).into()),
                properties: properties.map(|part| part.map(PartView::of).into()),
                grading: PartView::of_any(sample.grading(choices, LABELLED)),
                ..TaskView::default()
            }
        }
        Task::Permeability => {
            let curve = is_known.then(|| sample.retention(choices, LABELLED));
            let part = match &curve {
                Some(Ok(curve)) => Some(sample.permeability(curve, choices, LABELLED).map(|flow| flow.part)),
                _ => sample.measured_permeability(LABELLED),
            };
            TaskView {
                curve: curve.map(|curve| curve.map(CurveView::of).into()),
                permeability: part.map(|part| part.map(PartView::of).into()),
                ..TaskView::default()
            }
        }
    }
}

fn main_part(task: Task, sample: &Sample, choices: &Choices) -> Result<Part, Error> {
    Ok(match task {
        Task::Fit => sample.retention(choices, LABELLED)?.part,
        Task::Estimate => sample.estimate(choices, LABELLED)?.part,
        Task::Permeability => {
            sample.permeability(&sample.retention(choices, LABELLED)?, choices, LABELLED)?.part
        }
    })
}

/// The main result of a task as a file.
pub fn file(task: Task, format: FileFormat, sample: &Sample, choices: &Choices) -> Result<String, Error> {
    let part = main_part(task, sample, choices)?;
    Ok(match format {
        FileFormat::Svg => Plot::sheet_to_svg(&part.plots),
        FileFormat::Csv => part.csv,
        FileFormat::Json => part.json,
    })
}

/// The options of an export that the page has fields for.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExportOptions {
    to: Target,
    length_unit: Option<String>,
    time_unit: Option<String>,
    pressure_unit: Option<SuctionUnit>,
    #[serde(default)]
    refit: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ExportView {
    text: String,
    file_name: String,
    /// For each material, its name, its curve, its permeability function and its ksat.
    materials: Vec<[String; 4]>,
    /// Where the text goes, its units, and how closely it follows the curves.
    advice: Vec<String>,
    warnings: Vec<Message>,
}

/// Each sample is a material, with the curve and the function that its other tasks show.
pub fn export(
    samples: &[(&Sample, Choices)],
    options: ExportOptions,
    host: &dyn Host,
) -> Result<ExportView, Failure> {
    let (mut curves, mut materials) = (Vec::new(), Vec::new());
    for (sample, choices) in samples {
        let named = |mut error: Error| {
            error.message = format!("{}: {}", sample.name, error.message);
            error
        };
        let curve = sample.retention(choices, LABELLED).map_err(named)?;
        let flow = sample.permeability(&curve, choices, LABELLED).map_err(named)?;
        if let Some(error) = flow.lacks_volume {
            return Err(named(error).into());
        }
        let origin = if flow.is_ksat_given { "" } else { ", predicted" };
        let ksat = flow.ksat.map_or("none".to_owned(), |ksat| format!("{ksat}{origin}"));
        materials.push([sample.name.clone(), curve.in_words(), flow.method.to_string(), ksat]);
        curves.push(CurveChoice::new(Source::of_text(&sample.name, flow.part.json)));
    }
    let mut curves = curves.into_iter();
    let first = curves.next().ok_or_else(|| Error::new(ErrorKind::Request, "choose at least one sample"))?;
    let ExportOptions { to, length_unit, time_unit, pressure_unit, refit } = options;
    let request = swcc::export::Request::new(first, to).more_curves(curves.collect::<Vec<_>>()).refit(refit);
    let request = request.length_unit(length_unit).time_unit(time_unit).pressure_unit(pressure_unit);
    let response = request.run_on(host)?;
    let results = response.results;
    let stem = if let [(only, _)] = samples { only.name.as_str() } else { "materials" };
    let is_table = to == Target::Hydrus && results.notes.iter().any(|note| note.contains("Mater.in"));
    let advice = results.notes.iter().map(String::as_str).chain(results.accuracy.lines());
    Ok(ExportView {
        file_name: match to {
            _ if is_table => "Mater.in".to_owned(),
            Target::OpenGeoSys => format!("{stem}-{to}.xml"),
            _ => format!("{stem}-{to}.txt"),
        },
        advice: advice.map(|line| LABELLED.apply(line)).collect(),
        materials,
        warnings: Message::of_level(&response.notices, Level::Warning),
        text: results.text,
    })
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReportOptions {
    title: Option<String>,
    project: Option<String>,
    client: Option<String>,
    author: Option<String>,
    date: Option<String>,
    predicted: bool,
}

#[derive(Serialize)]
pub struct ReportView {
    html: Option<String>,
    csv: String,
    json: String,
}

pub fn report(
    project: &Project,
    choices: &BTreeMap<String, Choices>,
    left_out: Vec<Notice>,
    ReportOptions { title, project: name, client, author, date, predicted }: ReportOptions,
    host: &dyn Host,
) -> Result<ReportView, Error> {
    let request = swcc::report::Request::new(Files::default()).title(title).project(name).client(client);
    let request = request.author(author).date(date).predicted(predicted);
    let response = swcc::report::OfProject { request, project, choices, left_out }.run_on(host)?;
    response.check(false)?;
    Ok(ReportView {
        csv: response.to_text(Format::Csv),
        json: response.to_text(Format::Json),
        html: response.report,
    })
}

/// A sample in the list.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    origin: Option<String>,
    aev_kpa: Option<f64>,
    rmse: Option<f64>,
    warnings: usize,
    has_failed: bool,
}

pub fn summary(sample: &Sample, choices: &Choices) -> Summary {
    let row = swcc::report::row_of(sample, choices, LABELLED);
    Summary {
        warnings: row.warnings.warnings().count(),
        has_failed: row.status != swcc::Status::Ok,
        origin: row.origin,
        aev_kpa: row.aev_kpa,
        rmse: row.rmse,
    }
}
