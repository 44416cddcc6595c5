//! One curve and one interval from many weighed candidates.

use nalgebra::DVector;
use swcc_aev::{AirEntry, air_entry};
use swcc_models::internal::root_between;
use swcc_models::{Modality, Retention, Suction};

use super::candidates::total_evidence;
use super::posterior::{NEARLY_SATURATED, Posterior};
use super::record::{Noise, Record};
use crate::interval::Interval;
use crate::statistics::normal_cdf;

/// A candidate with less weight than this changes no interval.
const NEGLIGIBLE: f64 = 1e-3;
/// No equation is true, so evidence overstates how much better one is than another. It is raised to this power.
const TEMPER: f64 = 0.7;
/// A point is on the slope of a mode where the curve is this share as steep as at the mode's inflection.
const ON_SLOPE: f64 = 0.3;
/// Those points must span this much of ln suction, or the mode is a step.
const NARROWEST_MODE: f64 = 0.3;
/// Between two distinct modes the slope eases to this share of the gentler one's.
const CLEAR_PAUSE: f64 = 0.7;
/// No soil holds this much more water than a nearly saturated specimen of it.
const MOST_UNSEEN: f64 = 0.055;
/// In the consensus, a factor of e in the air entry counts as much as this RMS difference in water content.
const AIR_ENTRY_IN_WATER: f64 = 0.01;

/// One model under one kind of errors, with its air entry.
#[derive(Debug, Clone)]
pub(super) struct Candidate {
    pub posterior: Posterior,
    pub entry: AirEntry,
    /// The slope of ln air entry along each search axis.
    pub entry_gradient: DVector<f64>,
    /// Its probability among all candidates.
    pub weight: f64,
    /// Its probability among those that could be recommended.
    pub vote: f64,
}

/// How many signs there are that a curve is not one to recommend. It must start near the wettest point if that is
/// nearly saturated, its air entry must be that of its steepest part, and if it has two modes they
/// must be distinct, with points on the slope of each. A second mode that only bends the first, or steps to catch
/// one point, describes the test and not the soil.
fn faults(posterior: &Posterior, entry: &AirEntry, record: &Record) -> usize {
    let is_measured = |tangent: &swcc_aev::Line| {
        let middle = tangent.suction.kpa().ln();
        let fall_at = |ln: f64| -posterior.curve.on_log_axis(ln).slope * std::f64::consts::LN_10;
        let is_on_slope =
            |&ln: &f64| (ln - middle).abs() < 2.0 && fall_at(ln) > ON_SLOPE * tangent.fall_per_decade;
        let on_slope: Vec<f64> = record.at.iter().map(|at| at.ln).filter(is_on_slope).collect();
        // Two points will do, unless they are the last of the test, where nothing shows that the slope ends.
        let fewest = if on_slope.last() < record.at.last().map(|at| &at.ln) { 2 } else { 3 };
        on_slope.len() >= fewest && on_slope[on_slope.len() - 1] - on_slope[0] > NARROWEST_MODE
    };
    let has_its_modes = match &entry.second {
        Some(second) => {
            let gentler = entry.tangent.fall_per_decade.min(second.tangent.fall_per_decade);
            let is_passed = record.at[0].kpa < entry.tangent.suction.kpa()
                && record.at[record.len() - 1].kpa > second.tangent.suction.kpa();
            is_passed
                && second.plateau.fall_per_decade < CLEAR_PAUSE * gentler
                && is_measured(&entry.tangent)
                && is_measured(&second.tangent)
        }
        None => posterior.curve.modality() != Modality::Multimodal,
    };
    let wettest = record.theta.iter().copied().fold(0.0, f64::max);
    let is_too_wet = record.at[0].kpa <= NEARLY_SATURATED.kpa() && posterior.mode[0] > wettest + MOST_UNSEEN;
    let is_late = entry.warnings.iter().any(swcc_aev::Warning::is_after_drainage);
    usize::from(is_too_wet) + usize::from(is_late) + usize::from(!has_its_modes)
}

/// The candidates that have an air entry, with their weights.
pub(super) fn weigh(posteriors: Vec<Posterior>, record: &Record) -> Vec<Candidate> {
    let judge = |mut posterior: Posterior| {
        let entry = air_entry(&posterior.curve).ok()?;
        posterior.ln_evidence *= TEMPER;
        Some((faults(&posterior, &entry, record), posterior, entry))
    };
    let judged: Vec<_> = posteriors.into_iter().filter_map(judge).collect();
    let fewest =
        judged.iter().filter(|own| own.1.noise != Noise::Drifting).map(|own| own.0).min().unwrap_or(0);
    let mut candidates = Vec::new();
    for (faults, posterior, entry) in judged {
        // A whole mode before the first point is no reading of the points. Any soil might have one.
        let is_unseen = posterior.curve.modality() == Modality::Multimodal
            && entry.tangent.suction.kpa() < record.at[0].kpa;
        if faults <= fewest || !is_unseen {
            let vote = f64::from(faults <= fewest);
            candidates.push(Candidate {
                posterior,
                entry,
                entry_gradient: DVector::zeros(0),
                weight: 0.0,
                vote,
            });
        }
    }
    let of_all = total_evidence(candidates.iter().map(|candidate| &candidate.posterior));
    let of_sound = total_evidence(
        candidates.iter().filter(|candidate| candidate.vote > 0.0).map(|candidate| &candidate.posterior),
    );
    candidates.retain_mut(|candidate| {
        let Candidate { posterior, entry, .. } = candidate;
        candidate.weight = (posterior.ln_evidence - of_all).exp();
        candidate.vote = if candidate.vote > 0.0 { (posterior.ln_evidence - of_sound).exp() } else { 0.0 };
        let matters = candidate.weight.max(candidate.vote) > NEGLIGIBLE
            || (candidate.vote > 0.0 && posterior.noise == Noise::Usual);
        let gradient = matters
            .then(|| posterior.gradient_of(|curve| Some(entry.of_nearby(curve)?.kpa().ln())))
            .flatten();
        gradient.map(|gradient| candidate.entry_gradient = gradient).is_some()
    });
    candidates
}

/// The candidate that is closest to the consensus, both in its curve and in its air entry.
///
/// Taking the most probable would make the air entry jump whenever two models change places. A fit with
/// drifting errors may run beside the points instead of through them, so it has its vote but is never the one.
pub(super) fn most_central(candidates: &[Candidate], record: &Record) -> Option<usize> {
    let sound: Vec<usize> = (0..candidates.len()).filter(|&i| candidates[i].vote > 0.0).collect();
    let beyond = [0.0, 1500.0].map(Suction::clamped_kpa);
    let features = |candidate: &Candidate| -> Vec<f64> {
        let ends = beyond.map(|at| record.scale * candidate.posterior.curve.water_content(at).fraction());
        let share = ((record.len() + ends.len()) as f64).sqrt().recip();
        let curve = candidate.posterior.fitted.iter().chain(&ends).map(|theta| theta * share);
        curve.chain([AIR_ENTRY_IN_WATER * candidate.entry.suction.kpa().ln()]).collect()
    };
    let features: Vec<DVector<f64>> = sound.iter().map(|&i| features(&candidates[i]).into()).collect();
    let loss = |own: &DVector<f64>| -> f64 {
        sound.iter().zip(&features).map(|(&i, other)| candidates[i].vote * (own - other).norm_squared()).sum()
    };
    sound
        .iter()
        .zip(&features)
        .filter(|(i, _)| candidates[**i].posterior.noise != Noise::Drifting)
        .map(|(&i, own)| (i, loss(own)))
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|best| best.0)
}

/// The central 95 % of a mixture of normal distributions, each as its weight, its mean and its 95 % half width.
fn mixture_interval(parts: &[(f64, f64, f64)]) -> Interval {
    const REACH: f64 = 1.959_963_984_540_054;
    let total: f64 = parts.iter().map(|part| part.0).sum();
    let below = |x: f64| {
        parts
            .iter()
            .map(|(weight, mean, half)| weight / total * normal_cdf(REACH * (x - mean) / half.max(1e-12)))
            .sum::<f64>()
    };
    let least = parts.iter().map(|(_, mean, half)| mean - 2.0 * half - 1e-9).fold(f64::INFINITY, f64::min);
    let most = parts.iter().map(|(_, mean, half)| mean + 2.0 * half + 1e-9).fold(least, f64::max);
    let quantile =
        |share: f64, otherwise: f64| root_between(least, most, |x| below(x) - share).unwrap_or(otherwise);
    Interval { lower: quantile(0.025, least), upper: quantile(0.975, most) }
}

/// The 95 % interval of a quantity over all candidates, widened if need be to hold its value on the chosen one.
/// `spread` gives a candidate's weight, value and 95 % half width.
pub(super) fn interval_over(
    candidates: &[Candidate],
    chosen: usize,
    spread: impl Fn(&Candidate) -> (f64, f64, f64),
) -> Interval {
    let parts: Vec<_> = candidates.iter().map(spread).collect();
    let interval = mixture_interval(&parts);
    Interval { lower: interval.lower.min(parts[chosen].1), upper: interval.upper.max(parts[chosen].1) }
}
