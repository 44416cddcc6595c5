//! Reading a retention curve and a permeability function into a table.

use swcc_hydraulic::RelativePermeability;
use swcc_models::{Retention, Suction, SuctionUnit};

use crate::Error;
use crate::table::{Knot, Table};

/// One straight segment joins this suction, a ten-millionth of a millimetre of water, to zero.
pub(crate) const WETTEST_KPA: f64 = 1e-9;
/// Twice oven-dry, which leaves room beyond the driest head that can be given.
const DRIEST_KPA: f64 = 2e6;
/// A permeability of zero would leave the head undetermined.
const LEAST_K: f64 = 1e-150;
/// Smooth functions need a few thousand knots. This bounds the work on a noisy one.
const MOST_KNOTS: usize = 200_000;
const TOLERANCE: f64 = 1e-4;

#[derive(Clone, Copy)]
struct CurvePoint {
    kpa: f64,
    theta: f64,
    k: f64,
}

/// Whether the straight line from `wet` to `dry` passes close enough to `middle`.
fn is_straight([wet, middle, dry]: [CurvePoint; 3], porosity: f64, driest: f64) -> bool {
    let k_tolerance = match middle.k {
        1e-10.. => TOLERANCE,
        1e-30.. => 10.0 * TOLERANCE,
        _ => 100.0 * TOLERANCE,
    };
    let to_nearer_end = (porosity - middle.theta).min(middle.theta - driest).abs();
    // The limits on the whole change catch a step that is centred on the middle.
    (0.5 * (wet.k + dry.k) - middle.k).abs() <= k_tolerance * middle.k
        && (0.5 * (wet.theta + dry.theta) - middle.theta).abs() <= TOLERANCE * to_nearer_end + 1e-11
        && wet.k - dry.k <= 0.02
        && wet.theta - dry.theta <= 0.02 * (porosity - driest) + 1e-11
}

/// Samples from zero suction to the driest, in neither of which the water content or the permeability rises.
fn samples(
    retention: &dyn Retention,
    permeability: &dyn RelativePermeability,
) -> Result<Vec<CurvePoint>, Error> {
    let fault = |what, kpa, value| Error::NotASoil { what, suction: Suction::clamped_kpa(kpa), value };
    let at = |kpa: f64| {
        let suction = Suction::clamped_kpa(kpa);
        let (theta, k) = (retention.water_content(suction).fraction(), permeability.relative(suction));
        if !(0.0..=1.0 + 1e-9).contains(&k) || (kpa == 0.0 && k <= LEAST_K) {
            return Err(fault("relative permeability", kpa, k));
        }
        if kpa == 0.0 && theta <= 0.0 {
            return Err(fault("water content", kpa, theta));
        }
        Ok(CurvePoint { kpa, theta, k: k.max(LEAST_K) })
    };
    let grid = Suction::clamped_kpa(WETTEST_KPA).log_spaced(Suction::clamped_kpa(DRIEST_KPA), 62);
    let mut suctions: Vec<f64> = grid.chain(retention.corners()).map(Suction::kpa).collect();
    suctions.retain(|kpa| (WETTEST_KPA..=DRIEST_KPA).contains(kpa));
    suctions.sort_by(|a, b| b.total_cmp(a));
    suctions.dedup_by(|a, b| *b - *a <= 1e-9 * *b);
    let mut waiting = suctions.into_iter().map(at).collect::<Result<Vec<_>, _>>()?;
    let mut wet = at(0.0)?;
    let driest = at(DRIEST_KPA)?.theta;
    let mut done = vec![wet];
    while let Some(dry) = waiting.pop() {
        if dry.k > wet.k * (1.0 + TOLERANCE) + 1e-12 {
            return Err(fault("relative permeability", dry.kpa, dry.k));
        }
        if dry.theta > wet.theta + 1e-9 {
            return Err(fault("water content", dry.kpa, dry.theta));
        }
        if wet.kpa > 0.0 && dry.kpa - wet.kpa > 1e-7 * dry.kpa && done.len() < MOST_KNOTS {
            let middle = at(0.5 * (wet.kpa + dry.kpa))?;
            if !is_straight([wet, middle, dry], done[0].theta, driest) {
                waiting.extend([dry, middle]);
                continue;
            }
        }
        let before = done[done.len() - 1];
        done.push(CurvePoint { kpa: dry.kpa, theta: dry.theta.min(before.theta), k: dry.k.min(before.k) });
        wet = dry;
    }
    Ok(done)
}

pub(crate) fn tabulate(
    retention: &dyn Retention,
    permeability: &dyn RelativePermeability,
) -> Result<Table, Error> {
    let samples = samples(retention, permeability)?;
    let (saturated, driest) = (samples[0], samples[samples.len() - 1]);
    let head_of = |sample: &CurvePoint| 0.0 - Suction::clamped_kpa(sample.kpa).in_unit(SuctionUnit::Metre);
    let mut knot = Knot { head: head_of(&driest), water: 0.0, k: driest.k, potential: 0.0 };
    let mut knots = vec![knot];
    for pair in samples.windows(2).rev() {
        let (wet, dry) = (pair[0], pair[1]);
        let mut gain = wet.theta - dry.theta;
        if gain < 1e-13 {
            // Rounding has eaten the difference, but the slope still has its digits.
            let slope = retention.storage_per_kpa(Suction::clamped_kpa(0.5 * (wet.kpa + dry.kpa)));
            gain = if slope > 0.0 { (slope * (dry.kpa - wet.kpa)).min(1e-13) } else { 0.0 };
        }
        let head = head_of(&wet);
        let potential = knot.potential + 0.5 * (head - knot.head) * (knot.k + wet.k);
        knot = Knot { head, water: knot.water + gain, k: wet.k, potential };
        knots.push(knot);
    }
    let entry = knots.partition_point(|other| other.water < knot.water || other.k < knot.k);
    // Nothing but the head changes from the air entry to zero, so one segment will do.
    knots.drain((entry + 1).min(knots.len() - 1)..knots.len() - 1);
    knots.push(Knot { head: 1.0, potential: knot.potential + knot.k, ..knot });
    Ok(Table { knots, entry, driest_water_content: driest.theta, porosity: saturated.theta })
}
