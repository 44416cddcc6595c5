//! A curve from a sample's grading and index properties.

use super::{Origin, Retention, air_entry_in_words, parameter_table, with_curve_text};
use crate::error::Error;
use crate::jobs::ptf;
use crate::notice::{Notice, Notices, notices};
use crate::project::part::Quiet;
use crate::project::{Choices, Content, Part, Sample};
use crate::spelling::Spelling;

impl Sample {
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
            entry.notices.extend(notices(doubts));
        }
        let results = ptf::of_one(entry, &choices.water_content, choices.pick.as_deref(), &mut log);
        let (mut part, results) = Part::with_output(log, results)?;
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
