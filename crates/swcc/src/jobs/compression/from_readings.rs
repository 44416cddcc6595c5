//! The rows that come straight from the readings: the constructions and the increments.

use swcc_models::internal::Gravity;
use swcc_volume::CompressionTest;
use swcc_volume::oedometer::{Constructions, Interpretation};

use super::rows::{Increment, Row};
use crate::log::{Log, grouped};
use crate::notice::{Notice, notices};

const AUTOMATED: &str = "automated-construction";

/// What stands for the eye in each construction, in the order of [`Constructions::NAMES`].
const RULES: [&str; 3] = [
    "the sharpest bend is where a smooth curve through the loads turns most over a doubling each way, with the virgin line at 45 degrees",
    "work is summed over first loading alone, and its lines are fitted to the loads up to half the yield stress and to the first doubling of the virgin line",
    "the initial void ratio is the highest reading of first loading, which gives too high a stress if the test has none at zero stress",
];

/// A row for each construction. One that finds no yield stress still has the indices, and says why.
pub(super) fn constructions(
    sample: Option<&str>,
    found: &Interpretation,
    order: Option<&Notice>,
) -> Vec<Row> {
    let (stresses, range) = match &found.constructions {
        Ok(drawn) => (drawn.stresses(), drawn.range()),
        Err(reason) => ([Err(*reason); 3], None),
    };
    let mut rows = Vec::new();
    for ((name, rule), stress) in Constructions::NAMES.into_iter().zip(RULES).zip(stresses) {
        let mut doubts: Vec<Notice> = order.into_iter().cloned().collect();
        doubts.push(match &stress {
            Ok(_) => Notice::new(AUTOMATED, Gravity::Note, format!("the points are picked by this program's own rules, which are no part of the published method: the virgin line is the steepest straight part of first loading; {rule}")),
            Err(reason) => Notice::of(reason),
        });
        doubts.extend(notices(&found.cautions));
        rows.push(fill!(Row {
            sample: sample,
            model: name,
            compression_index: found.compression_index,
            recompression_index: found.recompression_index.map(|(index, _)| index),
            preconsolidation_kpa: stress.ok().map(|stress| stress.kpa()),
            warnings: doubts,
            preconsolidation_low_kpa: range.map(|(low, _)| low.kpa()),
            preconsolidation_high_kpa: range.map(|(_, high)| high.kpa()),
            compression_index_from_kpa: found.steepest_part.0.kpa(),
            compression_index_to_kpa: found.steepest_part.1.kpa(),
            recompression_stage: found.recompression_index.map(|(_, stage)| stage.name()),
        }));
    }
    rows
}

/// Raises the doubts of the constructions' rows, each once.
pub(super) fn raise(sample: Option<&str>, rows: &[Row], log: &mut Log) {
    let mut doubts = Vec::new();
    for row in rows {
        let name = row.model.as_deref().unwrap_or_default();
        doubts.extend(row.warnings.iter().map(|notice| (name, notice.clone())));
    }
    for mut notice in grouped(doubts) {
        if notice.subjects.len() == rows.len() {
            notice.subjects.clear();
        }
        if notice.code != AUTOMATED {
            notice = notice.in_sample(sample);
        }
        log.raise_once(notice);
    }
}

pub(super) fn increments(sample: Option<&str>, test: &CompressionTest) -> Vec<Increment> {
    let mut rows = Vec::new();
    for increment in test.increments() {
        rows.push(fill!(Increment {
            sample: sample,
            stage: increment.stage.name(),
            from_stress_kpa: increment.from.0.kpa(),
            to_stress_kpa: increment.to.0.kpa(),
            from_void_ratio: increment.from.1,
            to_void_ratio: increment.to.1,
            slope_per_decade: increment.index(),
            av_per_kpa: increment.av_per_kpa(),
            mv_per_kpa: increment.mv_per_kpa(),
            mv_m2_per_mn: increment.mv_per_kpa().map(|mv| 1000.0 * mv),
            constrained_modulus_kpa: increment.constrained_modulus_kpa(),
        }));
    }
    rows
}
