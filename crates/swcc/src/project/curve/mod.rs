//! The retention curve of a sample: fitted to its test, taken from a saved file, or estimated.

mod estimated;
mod fitted;
mod saved;

use serde::Serialize;
use swcc_io::Source;
use swcc_io::internal::SavedFit;
use swcc_models::internal::{Rounded, rounded};
use swcc_models::{Basis, Curve, Model, Retention as _};
use swcc_report::{Plot, Section, Table, plots};

use super::{Choices, Content, Part, Sample};
use crate::error::Error;
use crate::inputs::{CurveChoice, Labelled};
use crate::jobs::{fit, ptf};
use crate::log::Log;
use crate::spelling::Spelling;

/// Where a curve is from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    /// It was fitted to a test of the project.
    Fitted,
    /// It was fitted earlier, or spelt out.
    Saved,
    /// It is an estimate, new or saved.
    Estimated,
}

/// The curve of a sample, with what it rests on.
pub struct Retention {
    /// What is shown of it. Its JSON is what later jobs take.
    pub part: Part,
    /// Where it is from.
    pub origin: Origin,
    /// The rows of its fit.
    pub fits: Vec<fit::Row>,
    /// Those that are by least squares, for people.
    pub comparison: Option<Table>,
    /// The rows of its estimates.
    pub estimates: Vec<ptf::Row>,
    /// The equations that it rests on.
    pub(crate) models: Vec<Model>,
    pub(crate) saved: Labelled,
}

impl Retention {
    fn of(part: Part, origin: Origin) -> Result<Self, Error> {
        let file = Source::of_text("the curve", part.json.clone());
        let saved = CurveChoice::new(file).taken(&mut Log::new(&()))?;
        Ok(Self::with_saved(part, origin, saved))
    }

    fn with_saved(part: Part, origin: Origin, saved: Labelled) -> Self {
        let models = vec![saved.curve.model()];
        Self { part, origin, fits: Vec::new(), comparison: None, estimates: Vec::new(), models, saved }
    }

    /// The curve.
    pub fn curve(&self) -> &Curve {
        &self.saved.curve
    }

    /// `informed`, the model of a least-squares fit, or the method of an estimate.
    pub fn label(&self) -> &str {
        &self.saved.label
    }

    /// Its air-entry value, its misfit and its points, as far as they are known.
    pub fn fit(&self) -> &SavedFit {
        &self.saved.fit
    }

    /// How it was found, in a few words.
    pub fn in_words(&self) -> String {
        let (label, model) = (self.label(), self.curve().model());
        let basis = if self.curve().basis() == Basis::Gravimetric { ", by mass" } else { "" };
        match self.origin {
            Origin::Estimated if label == swcc_ptf::Method::RECOMMENDED.name() => "estimated".to_owned(),
            Origin::Estimated => format!("estimated ({label})"),
            _ if label == "informed" => format!("informed {model}{basis}"),
            _ => format!("{model}{basis}"),
        }
    }

    /// A plot whose first line is its water content by volume, if it has one, and otherwise its own.
    pub(crate) fn for_overlay(&self) -> Option<Plot> {
        let by_volume = self.saved.shrinking().map(|soil| plots::curves("", &[("", soil)], None));
        by_volume.or_else(|| self.part.plots.first().cloned())
    }
}

fn parameter_table(curve: &Curve) -> Option<Table> {
    let mut table = Table::new(["name", "value", "unit"]).with_math(&[0]);
    for (parameter, value) in curve.parameters() {
        table.push([parameter.name(), &Rounded(value, 4).to_string(), parameter.unit()]);
    }
    (curve.model() != Model::POINTS).then_some(table)
}

fn with_curve_text(mut found: Retention) -> Retention {
    found.part.more = Section::new("").code(found.curve().to_string()).part(found.part.more);
    found
}

impl Sample {
    /// The curve that later jobs take: a measured one if there is any, and otherwise an estimate.
    ///
    /// # Errors
    /// If its test has no curve, or too little is known for an estimate.
    pub fn retention(&self, choices: &Choices, spelling: Spelling) -> Result<Retention, Error> {
        match (self.held(Content::Retention), self.held(Content::Saved)) {
            (Some(held), _) => self.fitted(&held, choices, spelling).map(with_curve_text),
            (None, Some(held)) => self.saved(&held, spelling).map(with_curve_text),
            (None, None) => self.estimate(choices, spelling),
        }
    }
}

fn air_entry_in_words(fit: &SavedFit) -> String {
    let Some(kpa) = fit.aev_kpa.flatten() else { return "none".to_owned() };
    let interval = fit
        .aev_lower_kpa
        .zip(fit.aev_upper_kpa)
        .map(|(lower, upper)| format!(", 95 % interval {} to {} kPa", rounded(lower), rounded(upper)));
    format!("{} kPa{}", rounded(kpa), interval.unwrap_or_default())
}
