//! Tables, samples and results as the script takes them.

use std::sync::Arc;

use serde::Serialize;
use swcc::libraries::io::internal::SavedPoints;
use swcc::libraries::report::Table as Grid;
use swcc::libraries::report::internal::{Figure, Shown, typeset};
use swcc::project::{Content, Origin, Part, Project, Retention, Sample, Table};
use swcc::{Basis, Error, Level, Retention as _, Status, dry_run};

use crate::fields::{Field, Question, fields, questions};
use crate::wording::{Failure, Message};

/// A result, or why there is none.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer<T> {
    Ok(T),
    Failure(Failure),
}

impl<T, E: Into<Failure>> From<Result<T, E>> for Answer<T> {
    fn from(result: Result<T, E>) -> Self {
        result.map_or_else(|error| Self::Failure(error.into()), Self::Ok)
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct TableView {
    is_read: bool,
    /// How it was read, in a line.
    account: Option<String>,
    tests: usize,
    previews: Vec<dry_run::Table>,
    fields: Vec<Field>,
    questions: Vec<Question>,
}

impl TableView {
    fn of(table: &Table) -> Self {
        let previews = table.previews();
        let first = previews.first().cloned().unwrap_or_default();
        // An AGS4 file has a table for each group, and fixes their layout.
        let fields = if previews.len() > 1 { Vec::new() } else { fields(table, &first) };
        Self {
            is_read: table.reading.is_ok(),
            account: table.reading.iter().flatten().map(ToString::to_string).next(),
            tests: table.test_count(),
            questions: questions(table, &fields, &first),
            fields,
            previews,
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct SampleView {
    name: String,
    identity: Option<String>,
    /// The places of its tables.
    tables: Vec<usize>,
    warnings: Vec<Message>,
    /// What its tables say, for a field that is left empty.
    specific_gravity: Option<f64>,
    ksat: Option<String>,
}

#[derive(Serialize)]
pub struct ProjectView {
    tables: Vec<TableView>,
    samples: Vec<SampleView>,
}

impl ProjectView {
    pub fn of(project: &Project) -> Self {
        let place = |table: &Arc<Table>| project.tables.iter().position(|other| Arc::ptr_eq(other, table));
        let sample = |sample: &Sample| SampleView {
            name: sample.name.clone(),
            identity: sample.identity(),
            tables: sample.tables().filter_map(place).collect(),
            warnings: sample.notices.iter().map(Message::of).collect(),
            specific_gravity: sample.listed_specific_gravity().map(swcc::SpecificGravity::value),
            ksat: sample.saved_ksat().or(sample.listed_ksat()).map(|ksat| ksat.to_string()),
        };
        Self {
            tables: project.tables.iter().map(|table| TableView::of(table)).collect(),
            samples: project.samples.iter().map(sample).collect(),
        }
    }
}

/// The tables that a file was found to hold.
#[derive(Serialize)]
pub struct Opened {
    pub tables: Vec<Found>,
    pub warnings: Vec<Message>,
}

#[derive(Serialize)]
pub struct Found {
    pub sheet: Option<String>,
    pub content: Content,
}

#[derive(Serialize)]
pub struct PartView {
    facts: Shown,
    warnings: Vec<Message>,
    notes: Vec<Message>,
    figures: Vec<Figure>,
    more: Vec<Shown>,
    /// What it can be downloaded as.
    formats: Vec<&'static str>,
}

impl PartView {
    pub fn of(part: Part) -> Self {
        let formats =
            [("svg", part.plots.is_empty()), ("csv", part.csv.is_empty()), ("json", part.json.is_empty())];
        Self {
            facts: part.facts.into(),
            warnings: Message::of_level(&part.notices, Level::Warning),
            notes: Message::of_level(&part.notices, Level::Note),
            figures: part.plots.into_iter().map(Figure::from).collect(),
            more: part.more.shown(),
            formats: formats.into_iter().filter(|format| !format.1).map(|format| format.0).collect(),
        }
    }

    pub fn of_any<T>(found: Option<Result<(Part, T), Error>>) -> Option<Answer<Self>> {
        found.map(|result| result.map(|own| Self::of(own.0)).into())
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Parameter {
    name: &'static str,
    /// MathML.
    symbol: String,
    meaning: &'static str,
    value: f64,
    unit: &'static str,
    interval: Option<(f64, f64)>,
    is_held: bool,
    /// Whether a fit holds it unless it is freed.
    is_held_by_default: bool,
    /// Whether it means the same in every model.
    is_common: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Estimate {
    method: String,
    aev_kpa: Option<f64>,
    /// Saturated, at 33 kPa and at 1500 kPa.
    water: [Option<f64>; 3],
    warnings: usize,
    lacks: Option<Message>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct CurveView {
    #[serde(flatten)]
    part: PartView,
    origin: Origin,
    label: String,
    basis: Basis,
    /// The property that would bring it to volume.
    needs: Option<&'static str>,
    model: &'static str,
    /// MathML and text.
    equation: String,
    parameters: Vec<Parameter>,
    points: Option<SavedPoints>,
    comparison: Option<Shown>,
    estimates: Vec<Estimate>,
}

impl CurveView {
    pub fn of(found: Retention) -> Self {
        let fitted =
            found.fits.iter().find(|row| row.recommended == Some(true)).and_then(|row| row.more.as_ref());
        let parameter = |(parameter, value): (&'static swcc::libraries::models::Parameter, f64)| {
            let own = fitted.and_then(|fit| fit.parameters.iter().find(|own| own.name == parameter.name()));
            Parameter {
                name: parameter.name(),
                symbol: typeset(parameter.name()),
                meaning: parameter.meaning(),
                value,
                unit: parameter.unit(),
                interval: own.and_then(|own| own.lower.zip(own.upper)),
                is_held: own.is_some_and(|own| !own.free),
                is_held_by_default: parameter.held().is_some(),
                is_common: parameter.name() == "theta_s",
            }
        };
        let estimate = |row: &swcc::ptf::Row| Estimate {
            method: row.method.clone(),
            aev_kpa: row.aev_kpa,
            water: [row.saturated_water_content, row.water_content_33_kpa, row.water_content_1500_kpa],
            warnings: row.warnings.warnings().count(),
            lacks: match &row.status {
                Status::Failed(error) => Some(Failure::from(*error.clone()).message),
                _ => None,
            },
        };
        let model = found.curve().model();
        Self {
            origin: found.origin,
            basis: found.curve().basis(),
            needs: found.needs(),
            label: found.label().to_owned(),
            model: model.name(),
            equation: typeset(model.formula()),
            parameters: found.curve().parameters().map(parameter).collect(),
            points: found.fit().measured.clone(),
            estimates: found.estimates.iter().map(estimate).collect(),
            comparison: found.comparison.map(Grid::into),
            part: PartView::of(found.part),
        }
    }
}
