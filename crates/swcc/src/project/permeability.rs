//! The permeability function of a sample.

use swcc_hydraulic::{Method, PermeabilityFunction, Readings};
use swcc_io::Source;
use swcc_models::Permeability;
use swcc_models::internal::rounded;
use swcc_report::internal::function_table;
use swcc_report::{Section, Table, plots};

use super::by_volume::ByVolume;
use super::part::Quiet;
use super::table::Test;
use super::{Choices, Content, Part, Retention, Sample};
use crate::error::Error;
use crate::inputs::{CurveChoice, FunctionSettings};
use crate::jobs::permeability;
use crate::log::Log;
use crate::notice::{Notice, SAVED_WARNING};
use crate::spelling::Spelling;

/// The remedies of these are options that a project has no need of, or lacks.
const WITHOUT_REMEDY: [&str; 2] = ["prediction-moved", "constant-ksat"];

/// A sample's permeability function.
pub struct Flow {
    /// What is shown of it. Its JSON holds the curve too.
    pub part: Part,
    /// Its method.
    pub method: Method,
    /// Its value at zero suction, unless it is relative.
    pub ksat: Option<Permeability>,
    /// Whether that was given, and not predicted.
    pub is_ksat_given: bool,
    /// Why its water contents are not by volume, as a seepage program needs them.
    pub lacks_volume: Option<Error>,
    /// The curve and the function as a saved row has them.
    pub(crate) soil: serde_json::Value,
}

/// The notices of the job, as a project needs them.
fn revise(notices: &mut Vec<Notice>) {
    // The curve's own part has these.
    notices.retain(|own| own.code != SAVED_WARNING && !own.message.starts_with("when the curve was fitted"));
    let is_for_another_job =
        |own: &Notice| WITHOUT_REMEDY.contains(&own.code.as_str()) || own.message.contains("swcc fit");
    for notice in notices.iter_mut().filter(|notice| is_for_another_job(notice)) {
        notice.message.truncate(notice.message.find(';').unwrap_or(notice.message.len()));
    }
}

/// Its method, its ksat and its constants.
fn facts(function: &PermeabilityFunction, is_ksat_given: bool) -> Table {
    let method = function.method();
    let ksat = match function.ksat() {
        Some(ksat) if is_ksat_given => format!("{ksat}, as given"),
        Some(ksat) => format!("{ksat}, predicted for the soil between its cracks and root holes"),
        None => "not given, so k is relative".to_owned(),
    };
    let constants = [
        ("tortuosity", function.tortuosity()),
        ("exponent p =", function.exponent()),
        ("factor f =", function.factor()),
    ];
    let constants: Vec<String> = constants
        .into_iter()
        .filter_map(|(name, value)| Some(format!("{name} {}", rounded(value?))))
        .collect();
    let mut facts = Table::default();
    facts.push(["Method".to_owned(), format!("{method}: {}", method.source())]);
    facts.push(["Saturated permeability".to_owned(), ksat]);
    if !constants.is_empty() {
        facts.push(["Its constants".to_owned(), constants.join(", ")]);
    }
    facts
}

impl Sample {
    fn readings<'a>(&self, host: &'a Quiet) -> Result<(Log<'a>, Option<Readings>), Error> {
        let Some(held) = self.held(Content::Permeability) else { return Ok((host.log(None, []), None)) };
        let Test::Permeability(readings) = held.test()? else { return Ok((host.log(None, []), None)) };
        Ok((host.log(held.reading(), &held.sample.warnings), Some(readings.clone())))
    }

    /// Whether anything is known or chosen of its permeability, beyond what any curve implies.
    pub(crate) fn has_permeability(&self, curve: &Retention, choices: &Choices) -> bool {
        let is_chosen = choices.ksat.is_some() || choices.method.is_some();
        is_chosen
            || self.has(Content::Permeability)
            || self.listed_ksat().is_some()
            || curve.saved.function.is_some()
    }

    /// The function of its curve, compared with any measured permeabilities.
    ///
    /// # Errors
    /// If the method does not suit the curve, or needs a ksat.
    pub fn permeability(
        &self,
        curve: &Retention,
        choices: &Choices,
        spelling: Spelling,
    ) -> Result<Flow, Error> {
        let saved_ksat = curve.saved.saved_ksat();
        let ksat = choices.ksat.or_else(|| self.listed_ksat().filter(|_| saved_ksat.is_none()));
        let needs_no_ksat = (ksat.is_none() && curve.saved.function.is_none()).then_some(Method::Predicted);
        let method = choices.method.or(needs_no_ksat);
        let ByVolume { json, conversion } = self.by_volume(curve, choices)?;
        let lacks_volume = conversion.clone().and_then(Result::err);
        if let Some(error) = lacks_volume.clone().filter(|_| method == Some(Method::Predicted)) {
            return Err(error);
        }
        let file = Source::of_text(&self.name, json);
        let request = permeability::Request::new(CurveChoice::new(file))
            .ksat(ksat)
            .function(FunctionSettings::new().method(method))
            .plot(true);
        let host = Quiet(spelling);
        let (mut log, measured) = self.readings(&host)?;
        let (results, function) = permeability::of_one(&request, measured, &mut log)?;
        let (mut part, results) = Part::with_output(log, Ok(results))?;
        revise(part.notices.to_mut());
        part.plots = part.plots.into_iter().map(|plot| plot.titled(&self.name)).collect();

        let is_ksat_given = ksat.or(saved_ksat).is_some();
        let is_stepped = part.notices.iter().any(|notice| notice.code == "permeability-step");
        let further = [
            ("Water content", conversion.map(|how| how.unwrap_or_else(|error| error.message))),
            (
                "Against the measurements",
                results.rmse_log10_k.map(|rmse| format!("RMSE {} in log10 k", rounded(rmse))),
            ),
            (
                "For a seepage program",
                is_stepped.then(|| "an export takes the continuous variant".to_owned()),
            ),
        ];
        let mut facts = facts(&function, is_ksat_given);
        for (label, value) in further {
            if let Some(value) = value {
                facts.push([label, &value]);
            }
        }
        let more = Section::new("").table(function_table(&function, function.ksat()));
        Ok(Flow {
            part: Part { facts, more, ..part },
            method: function.method(),
            ksat: function.ksat(),
            is_ksat_given,
            lacks_volume,
            soil: results.soil,
        })
    }

    /// Its measured permeabilities, for a sample that has no function.
    pub fn measured_permeability(&self, spelling: Spelling) -> Option<Result<Part, Error>> {
        let host = Quiet(spelling);
        let part = |(log, measured): (Log, Option<Readings>)| {
            let plots = vec![plots::measured_permeability(&self.name, &measured?)];
            Some(Part { notices: log.notices(), plots, ..Part::default() })
        };
        self.readings(&host).map(part).transpose()
    }
}
