//! The retention curve of a sample: fitted to its test, taken from a saved file, or estimated.

use serde::Serialize;
use swcc_fit::{Measurements, Point};
use swcc_io::Source;
use swcc_io::internal::{SavedFit, SavedPoints};
use swcc_models::internal::{Gravity, Rounded, rounded};
use swcc_models::{Basis, Curve, Model, Retention as _, Suction, WaterContent};
use swcc_report::{Plot, Section, Table, plots};

use super::part::Quiet;
use super::sample::Held;
use super::table::Test;
use super::{Choices, Content, Part, Sample};
use crate::error::{Error, no_result};
use crate::inputs::{CurveChoice, Files, Labelled};
use crate::jobs::{fit, ptf};
use crate::log::Log;
use crate::notice::{Notice, Notices};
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
        let models = vec![saved.curve.model()];
        Ok(Self { part, origin, fits: Vec::new(), comparison: None, estimates: Vec::new(), models, saved })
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

/// The points that a saved fit used, and those that were left out of it.
fn saved_points(saved: &SavedPoints, basis: Basis) -> (Option<Measurements>, Vec<Point>) {
    let (mut used, mut left_out) = (Vec::new(), Vec::new());
    for ((row, &kpa), &water) in saved.rows.iter().zip(&saved.suction_kpa).zip(&saved.water_content) {
        let point = Point::new(Suction::clamped_kpa(kpa), WaterContent::clamped(water, basis));
        if saved.left_out.contains(row) { left_out.push(point) } else { used.push(point) }
    }
    (Measurements::new(used).ok(), left_out)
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

    fn fitted(&self, held: &Held, choices: &Choices, spelling: Spelling) -> Result<Retention, Error> {
        let (Test::Retention(data), Some(mut reading)) = (held.test()?, held.reading()) else {
            return Err(no_result("the sample has no retention test"));
        };
        let mut sample = held.sample.clone().and_then(|_| Ok(data.clone()));
        let mut doubt = None;
        let tests = |gravity, _: &mut Log| Ok(vec![(None, self.shrinkage_curve(Some(gravity)))]);
        let mut shrinkage = None;
        if self.has(Content::Shrinkage) {
            let file = held.table.by_mass()?;
            let is_by_mass = |own: &&swcc_io::Sample<Measurements>| {
                own.name == sample.name
                    && own.data.as_ref().is_ok_and(|data| data.basis() == Basis::Gravimetric)
            };
            let unused = |why: &str| {
                let message = format!(
                    "the shrinkage test is not allowed for, so the air-entry value may be far too low: {why}"
                );
                Notice::new("shrinkage-not-used", Gravity::Grave, message)
            };
            match (file.samples.iter().find(is_by_mass), self.specific_gravity(choices)) {
                (None, _) => doubt = Some(unused("it needs water contents by mass")),
                (_, None) => doubt = Some(unused("give `specific_gravity`").settled_by("specific_gravity")),
                (Some(own), Some(gravity)) => match self.shrinkage_curve(Some(gravity)) {
                    Err(error) => doubt = Some(unused(&error.message)),
                    Ok(_) => {
                        (sample, reading) = (own.clone(), &file.reading);
                        shrinkage = Some((&tests as fit::ShrinkageTests, gravity));
                    }
                },
            }
        }
        sample.name.clone_from(&self.name);
        let host = Quiet(spelling);
        let mut log = host.log(Some(reading), []);
        if let Some(of_shrinkage) = self.held(Content::Shrinkage).filter(|_| shrinkage.is_some()) {
            sample.warnings.extend(of_shrinkage.reading().into_iter().flat_map(|own| own.warnings.clone()));
        }
        let is_unused = doubt.is_some();
        log.raise(doubt);
        let request = fit::Request::new(Files::default())
            .model(choices.model.clone())
            .least_squares(choices.least_squares)
            .informed(choices.informed)
            .constraints(choices.constraints.clone())
            .leave_out(choices.leave_out.clone())
            .plot(true);
        let test = fit::Test { sample: &sample, reading, unit: held.table.suction_unit, shrinkage };
        let fit::Alone { results, facts, parameters, more, comparison, models } =
            match request.of_one(&test, &mut log) {
                Ok(alone) => alone,
                Err(error) => return log.finish(Err(error)).map(|response| response.results),
            };
        let (mut part, results) = Part::of(log, Ok(results))?;
        // The warning about the unused test has said it better.
        part.notices.0.iter_mut().for_each(|all| all.retain(|notice| !is_unused || notice.code != "by-mass"));
        let found = Retention::of(Part { facts, parameters, more, ..part }, Origin::Fitted)?;
        Ok(Retention { fits: results.rows, comparison, models, ..found })
    }

    fn saved(&self, held: &Held, spelling: Spelling) -> Result<Retention, Error> {
        let Test::Saved(file) = held.test()? else { return Err(no_result("the sample has no saved curve")) };
        let host = Quiet(spelling);
        let mut log = Log::new(&host);
        let mut saved = CurveChoice::new(file.clone()).load_with_function(&mut log)?;
        let (curve, fit) = (&saved.curve, &mut saved.fit);
        let constructed = swcc_aev::air_entry(curve).ok();
        if fit.aev_kpa.is_none() {
            log.show(crate::notice::notices(constructed.iter().flat_map(|entry| &entry.warnings)));
        }
        let kpa = *fit.aev_kpa.get_or_insert(constructed.as_ref().map(|entry| entry.suction.kpa()));
        let is_as_saved = |own: f64| kpa.is_some_and(|kpa| (own / kpa - 1.0).abs() < 0.01);
        let entry = constructed.filter(|entry| is_as_saved(entry.suction.kpa()));
        let (used, left_out) =
            fit.measured.as_ref().map(|own| saved_points(own, curve.basis())).unwrap_or_default();

        let is_estimate = saved.label.parse::<swcc_ptf::Method>().is_ok();
        let part = Part {
            notices: log.notices(),
            plots: vec![plots::saved_curve(&self.name, curve, entry.as_ref(), (used.as_ref(), &left_out))],
            parameters: parameter_table(curve),
            json: String::from_utf8_lossy(file.bytes()).into_owned(),
            ..Part::default()
        };
        let mut found = Retention {
            part,
            origin: if is_estimate { Origin::Estimated } else { Origin::Saved },
            fits: Vec::new(),
            comparison: None,
            estimates: Vec::new(),
            models: vec![curve.model()],
            saved,
        };
        let rmse = found.fit().rmse.map_or(String::new(), |rmse| format!(", RMSE {rmse:.5}"));
        let rows = [
            ["Saved curve".to_owned(), format!("{}{rmse}, from {}", found.in_words(), file.name())],
            ["Air-entry value".to_owned(), air_entry_in_words(found.fit())],
        ];
        rows.into_iter().for_each(|row| found.part.facts.push(row));
        Ok(found)
    }

    /// The estimate from its grading and index properties, whether or not it has a measured curve.
    ///
    /// # Errors
    /// If too little is known, or the properties conflict.
    pub fn estimate(&self, choices: &Choices, spelling: Spelling) -> Result<Retention, Error> {
        let host = Quiet(spelling);
        let grading = self.held(Content::Grading);
        let mut log = host.log(None, []);
        let mut entry = self.soil(choices)?;
        if let Some(held) = &grading {
            held.test()?;
            let doubts =
                held.reading().into_iter().flat_map(|own| &own.warnings).chain(&held.sample.warnings);
            entry.notices.extend(crate::notice::notices(doubts));
        }
        let results = ptf::of_one(entry, &choices.water_content, choices.pick.as_deref(), &mut log);
        let (mut part, results) = Part::of(log, results)?;
        let row = &results.rows[0];
        // The other methods are not shown beside it.
        let is_own = |notice: &Notice| row.warnings.iter().any(|own| own.message == notice.message);
        let own = part.notices.iter().filter(|notice| is_own(notice));
        part.notices = Notices(Some(own.map(|notice| Notice::clone(notice).without_subjects()).collect()));
        let mut found = Retention::of(part, Origin::Estimated)?;
        let source = row.method.parse().map_or("", swcc_ptf::Method::source);
        let water = |theta: Option<f64>| theta.map_or(String::new(), |theta| format!("{theta:.3}"));
        let [saturated, wet, dry] =
            [row.saturated_water_content, row.water_content_33_kpa, row.water_content_1500_kpa].map(water);
        let rows = [
            ["Estimated, not measured".to_owned(), format!("by {}: {source}", row.method)],
            ["Air-entry value".to_owned(), air_entry_in_words(found.fit())],
            [
                "Water content".to_owned(),
                format!("{saturated} saturated, {wet} at 33 kPa, {dry} at 1500 kPa"),
            ],
        ];
        rows.into_iter().for_each(|row| found.part.facts.push(row));
        found.part.parameters = parameter_table(found.curve());
        Ok(with_curve_text(Retention { estimates: results.rows, ..found }))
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
