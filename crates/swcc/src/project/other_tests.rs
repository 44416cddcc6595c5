//! The index properties, the grading, the shrinkage and the compression of a sample.

use swcc_models::internal::rounded;
use swcc_ptf::Input;
use swcc_ptf::internal::Kind;
use swcc_report::{Section, Table, plots};
use swcc_volume::SpecificGravity;

use super::part::Quiet;
use super::table::Test;
use super::{Choices, Content, Part, Sample};
use crate::error::{Error, no_result};
use crate::inputs::ShrinkageCurve;
use crate::jobs::{compression, grain};
use crate::notice::notices;
use crate::spelling::Spelling;

fn in_words(input: Input, value: f64) -> String {
    match input.kind() {
        Kind::Limit if value == 0.0 => "not plastic".to_owned(),
        Kind::Share | Kind::Trace | Kind::Limit => format!("{} %", rounded(100.0 * value)),
        Kind::Number => rounded(value),
        Kind::Size => format!("{} mm", rounded(value)),
        Kind::Density => format!("{} g/cm³", rounded(value)),
        Kind::Permeability => format!("{} m/s", rounded(value)),
    }
}

/// The parameters of an equation whose text is `name:a=1,hr=2`, with their symbols.
fn parameters(equation: &impl ToString) -> Section {
    let text = equation.to_string();
    let (name, pairs) = text.split_once(':').unwrap_or_default();
    let with_symbol = |pair: &str| {
        let (name, value) = pair.split_once('=')?;
        let symbol = name.split_at_checked(1).filter(|parts| !parts.1.is_empty());
        let symbol = symbol.map_or(name.to_owned(), |(letter, subscript)| format!("{letter}_{subscript}"));
        Some(format!("${symbol} = {}$", rounded(value.parse().ok()?)))
    };
    let listed: Vec<String> = pairs.split(',').filter_map(with_symbol).collect();
    Section::new("").math(format!("The fitted {name} equation has {}.", listed.join(", ")))
}

impl Sample {
    /// Its index properties, if it has any.
    pub fn index_properties(&self, choices: &Choices) -> Option<Result<Part, Error>> {
        let (soil, doubts) = match self.soil(choices).and_then(|entry| Ok((entry.properties?, entry.notices)))
        {
            Ok(known) => known,
            Err(error) => return Some(Err(error)),
        };
        let mut listed: Vec<String> =
            soil.given_texture().map(|class| format!("texture {class}")).into_iter().collect();
        for &input in Input::all() {
            listed.extend(
                soil.given(input).map(|value| format!("{} {}", input.name(), in_words(input, value))),
            );
        }
        let points =
            soil.water_contents().iter().map(|(at, water)| format!("{} at {at}", rounded(water.fraction())));
        listed.extend(
            points.chain(choices.water_content.clone()).map(|point| format!("water content {point}")),
        );
        let mut facts = Table::default();
        facts.push(["Given".to_owned(), listed.join(", ")]);
        (!listed.is_empty())
            .then(|| Ok(Part { facts, notices: crate::Notices(Some(doubts)), ..Part::default() }))
    }

    /// Its grading, if it has one.
    pub fn grading(
        &self,
        choices: &Choices,
        spelling: Spelling,
    ) -> Option<Result<(Part, grain::Row), Error>> {
        let held = self.held(Content::Grading)?;
        let host = Quiet(spelling);
        let describe = || {
            let Test::Grading(own) = held.test()? else { return Err(no_result("the sample has no grading")) };
            let mut log = host.log(held.reading(), &held.sample.warnings);
            // The index properties have a part of their own, which says what is wrong with them.
            let soil = self.properties(choices).unwrap_or_else(|_| own.1.clone());
            let results = grain::of_one(&self.name, &own.0, soil, &mut log);
            let (part, mut response) = Part::of(log, results)?;
            let row = response.results.rows.remove(0);
            let more = row.grading_curve.as_ref().map_or(Section::new(""), parameters);
            Ok((Part { facts: row.in_brief(), more, ..part }, row))
        };
        Some(describe())
    }

    /// Reads and fits its shrinkage test. A table of densities needs the specific gravity.
    pub(super) fn shrinkage_curve(&self, gravity: Option<SpecificGravity>) -> Result<ShrinkageCurve, Error> {
        let lacking = || no_result("the sample has no shrinkage test");
        let held = self.held(Content::Shrinkage).ok_or_else(lacking)?;
        let file = held.table.shrinkage_tests(gravity)?;
        let own = file.samples.into_iter().find(|own| own.name == held.sample.name).ok_or_else(lacking)?;
        ShrinkageCurve::fitted(own.data?, gravity, &file.reading.place)
    }

    /// Its shrinkage test with its shrinkage limit, if it has one.
    pub fn shrinkage(&self, choices: &Choices, spelling: Spelling) -> Option<Result<(Part, f64), Error>> {
        let held = self.held(Content::Shrinkage)?;
        let (host, gravity) = (Quiet(spelling), self.specific_gravity(choices));
        let ShrinkageCurve { curve, points, goodness, doubts, .. } = match self.shrinkage_curve(gravity) {
            Ok(fitted) => fitted,
            Err(error) => return Some(Err(error)),
        };
        let mut log = host.log(held.reading(), &held.sample.warnings);
        log.show(doubts);
        log.show(notices(&curve.warnings()));
        let limit = curve.shrinkage_limit().fraction();
        let mut facts = Table::default();
        facts.push(["Shrinkage limit", &format!("{:.1} %", 100.0 * limit)]);
        facts.push(["Void ratio when dry", &format!("{:.3}", curve.dry_void_ratio())]);
        if let Some(fit) = goodness {
            facts.push(["Fit", &format!("RMSE {:.4} in void ratio on {} points", fit.rmse, fit.points)]);
        }
        let plots = vec![plots::shrinkage(&self.name, curve, &points, gravity)];
        let more = parameters(&curve);
        Some(Ok((Part { facts, notices: log.notices(), plots, more, ..Part::default() }, limit)))
    }

    /// Its compression test with the row of a construction, if it has one.
    pub fn compression(&self, spelling: Spelling) -> Option<Result<(Part, Option<compression::Row>), Error>> {
        let held = self.held(Content::Compression)?;
        let host = Quiet(spelling);
        let interpret = || {
            let Test::Compression(test) = held.test()? else {
                return Err(no_result("the sample has no compression test"));
            };
            let test = match held.table.answers.measured_void_ratio()? {
                Some(void_ratio) => test.clone().starting_at(void_ratio).map_err(no_result)?,
                None => test.clone(),
            };
            let mut log = host.log(held.reading(), &held.sample.warnings);
            let results = compression::of_one(&self.name, test, &mut log);
            let (mut part, mut response) = Part::of(log, results)?;
            let (facts, more) = response.in_brief(spelling);
            let construction = response.results.rows.pop().filter(|_| !facts.is_empty());
            if construction.is_some() {
                // The laws are only for comparison, and one construction shows how the test was read.
                part.plots.truncate(1);
                let is_of_law = |subject: &String| subject.parse::<swcc_volume::Law>().is_ok();
                part.notices.to_mut().retain(|own| !own.subjects.iter().any(is_of_law));
            }
            Ok((Part { facts, more, ..part }, construction))
        };
        Some(interpret())
    }
}
