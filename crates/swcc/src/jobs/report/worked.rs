//! All that is worked out for one sample of a report.

use swcc_models::internal::Gravity;

use super::Request;
use crate::error::Error;
use crate::jobs::{compression, grain};
use crate::log::Log;
use crate::notice::{Level, Notice, Notices};
use crate::project::{Choices, Content, Flow, Origin, Part, Retention, Sample};
use crate::spelling::Spelling;

/// Nothing if the sample has no such test.
type Found<T> = Option<Result<T, Error>>;

pub(super) struct Worked {
    pub name: String,
    /// The doubts that are of no one part.
    pub notices: Vec<Notice>,
    /// Where each of its tests is from.
    pub files: Vec<(Content, String)>,
    properties: Found<Part>,
    pub grading: Found<(Part, grain::Row)>,
    pub retention: Found<Retention>,
    /// With the shrinkage limit.
    pub shrinkage: Found<(Part, f64)>,
    pub compression: Found<(Part, Option<compression::Row>)>,
    pub flow: Found<Flow>,
    /// Measured permeabilities that no function goes with.
    readings: Found<Part>,
}

/// What a part found, if it has a result.
pub(super) fn found<T>(part: &Found<T>) -> Option<&T> {
    part.as_ref()?.as_ref().ok()
}

impl Worked {
    pub fn of(sample: &Sample, choices: &Choices, request: &Request, spelling: Spelling) -> Self {
        let mut notices = sample.notices.clone();
        // What nobody asked for is no failure.
        let mut if_possible = |what: &str, error: Option<Error>| {
            let message = |error| format!("there is no {what}: {error}");
            notices.extend(error.map(|error| Notice::new("not-estimated", Gravity::Minor, message(error))));
        };
        let is_measured = sample.has(Content::Retention);
        let is_wanted = is_measured || !request.measured_only && sample.is_described(choices);
        let mut retention = is_wanted.then(|| sample.retention(choices, spelling));
        if_possible(
            "estimated curve",
            retention.take_if(|own| own.is_err() && !is_measured).and_then(Result::err),
        );
        let is_known = found(&retention).is_some_and(|curve| sample.has_permeability(curve, choices));
        let curve = found(&retention).filter(|_| is_known || request.predicted);
        let mut flow = curve.map(|curve| sample.permeability(curve, choices, spelling));
        if_possible(
            "predicted permeability",
            flow.take_if(|own| own.is_err() && !is_known).and_then(Result::err),
        );
        Self {
            name: sample.name.clone(),
            notices,
            files: Content::OF_TABLES
                .into_iter()
                .filter_map(|own| Some((own, sample.origin_of(own)?)))
                .collect(),
            properties: sample.index_properties(choices),
            grading: sample.grading(choices, spelling),
            retention,
            shrinkage: sample.shrinkage(choices, spelling),
            compression: sample.compression(spelling),
            readings: sample
                .measured_permeability(spelling)
                .filter(|own| found(&flow).is_none() && (flow.is_none() || own.is_ok())),
            flow,
        }
    }

    /// Its parts in the order of the report, under their titles.
    pub fn parts(&self) -> Vec<(&'static str, Result<&Part, &Error>)> {
        fn of<T>(found: &Found<T>, part: fn(&T) -> &Part) -> Option<Result<&Part, &Error>> {
            found.as_ref().map(|result| result.as_ref().map(part))
        }
        let is_estimate = found(&self.retention).is_some_and(|curve| curve.origin == Origin::Estimated);
        let parts = [
            ("Index properties", of(&self.properties, |part| part)),
            ("Grading", of(&self.grading, |own| &own.0)),
            (
                if is_estimate { "Estimated retention" } else { "Retention" },
                of(&self.retention, |own| &own.part),
            ),
            ("Shrinkage", of(&self.shrinkage, |own| &own.0)),
            ("Compression", of(&self.compression, |own| &own.0)),
            ("Permeability", of(&self.flow, |own| &own.part)),
            ("Measured permeability", of(&self.readings, |part| part)),
        ];
        parts.into_iter().filter_map(|(title, part)| Some((title, part?))).collect()
    }

    pub fn has_a_result(&self) -> bool {
        self.parts().iter().any(|part| part.1.is_ok())
    }

    /// Every doubt, each once. Those of any part but the curve say which they are of.
    pub fn doubts(&self) -> Vec<Notice> {
        let mut doubts = self.notices.clone();
        let mut messages = std::collections::HashSet::new();
        for (title, part) in self.parts() {
            let own = part.map_or_else(|error| &error.notices, |part| &part.notices);
            let subject = format!("{}: ", title.to_lowercase());
            let of_part = |notice: &Notice| match notice.level {
                Level::Warning if !subject.contains("retention") => notice.clone().after(&subject),
                _ => notice.clone(),
            };
            doubts.extend(own.iter().filter(|notice| messages.insert(&notice.message)).map(of_part));
        }
        doubts
    }

    /// Counts its parts, and shows the doubts that are not among those of the whole project.
    pub fn record(&self, general: &Notices, log: &mut Log) {
        for (title, part) in self.parts() {
            let failure =
                part.err().map(|error| error.clone().after(format_args!("{}: ", title.to_lowercase())));
            log.count(Some(&self.name), failure.as_ref());
        }
        let is_own = |notice: &Notice| !general.iter().any(|other| notice.message.ends_with(&other.message));
        log.show(self.doubts().into_iter().filter(is_own).map(|notice| notice.in_sample(self.name.as_str())));
    }
}
