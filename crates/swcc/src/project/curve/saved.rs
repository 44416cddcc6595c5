//! A curve from a saved file, shown as it was saved.

use swcc_fit::{Measurements, Point};
use swcc_io::internal::SavedPoints;
use swcc_models::{Basis, Retention as _, Suction, WaterContent};
use swcc_report::plots;

use super::{Origin, Retention, air_entry_in_words, parameter_table};
use crate::error::{Error, no_result};
use crate::inputs::CurveChoice;
use crate::log::Log;
use crate::notice::notices;
use crate::project::part::Quiet;
use crate::project::sample::Held;
use crate::project::table::Test;
use crate::project::{Part, Sample};
use crate::spelling::Spelling;

/// The points that a saved fit used, and those that were left out of it.
fn saved_points(saved: &SavedPoints, basis: Basis) -> (Option<Measurements>, Vec<Point>) {
    let (mut used, mut left_out) = (Vec::new(), Vec::new());
    for ((row, &kpa), &water) in saved.rows.iter().zip(&saved.suction_kpa).zip(&saved.water_content) {
        let point = Point::new(Suction::clamped_kpa(kpa), WaterContent::clamped(water, basis));
        if saved.left_out.contains(row) { left_out.push(point) } else { used.push(point) }
    }
    (Measurements::new(used).ok(), left_out)
}

impl Sample {
    pub(super) fn saved(&self, held: &Held, spelling: Spelling) -> Result<Retention, Error> {
        let Test::Saved(file) = held.test()? else { return Err(no_result("the sample has no saved curve")) };
        let host = Quiet(spelling);
        let mut log = Log::new(&host);
        let mut saved = CurveChoice::new(file.clone()).load_with_function(&mut log)?;
        let (curve, fit) = (&saved.curve, &mut saved.fit);
        let constructed = swcc_aev::air_entry(curve).ok();
        if fit.aev_kpa.is_none() {
            log.show(notices(constructed.iter().flat_map(|entry| &entry.warnings)));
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
        let origin = if is_estimate { Origin::Estimated } else { Origin::Saved };
        let mut found = Retention::with_saved(part, origin, saved);
        let rmse = found.fit().rmse.map_or(String::new(), |rmse| format!(", RMSE {rmse:.5}"));
        let rows = [
            ["Saved curve".to_owned(), format!("{}{rmse}, from {}", found.in_words(), file.name())],
            ["Air-entry value".to_owned(), air_entry_in_words(found.fit())],
        ];
        rows.into_iter().for_each(|row| found.part.facts.push(row));
        Ok(found)
    }
}
