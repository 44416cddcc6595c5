//! Points that are far off the curve of the others.

use swcc_models::{Curve, Modality, Retention, Suction};

use super::candidates::{most_probable, posteriors, total_evidence};
use super::posterior::{Family, Objective, Posterior};
use super::record::{Errors, Noise, Record};
use crate::data::{DENSE, Point};

/// No point nearer to the curve than this, in volumetric water content, is called a blunder.
const LEAST_GAP: f64 = 0.025;
/// The first or last point has nothing beyond it to show how the curve goes on, so it must be this far off, unless it
/// turns back.
const LEAST_GAP_AT_END: f64 = 0.1;
/// One reading in fifty is taken to be a blunder, which may land anywhere in 0.4 of water content.
const BLUNDER_DENSITY: f64 = 0.02 / 0.4;
/// Points are left out only at these odds that they are blunders.
const ODDS: f64 = 3.0;
/// So many of the worst points are each tried as the next blunder.
const TRIED: usize = 3;
const MOST_BLUNDERS: usize = 3;
/// So many points must remain, to say where the curve runs.
const LEAST_KEPT: usize = 5;

fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// The points of a dense test that stand out from their neighbours. Averaging would hide them.
pub(super) fn spikes(points: &[Point], curve: &Curve, record: &Record) -> Vec<usize> {
    const SIDE: usize = 3;
    if points.len() <= DENSE {
        return Vec::new();
    }
    let residual = |point: &Point| {
        record.scale * (point.water_content().fraction() - curve.water_content(point.suction()).fraction())
    };
    let residuals: Vec<f64> = points.iter().map(residual).collect();
    let gap = |i: usize| {
        let from = i.saturating_sub(SIDE).min(points.len() - 2 * SIDE - 1);
        (residuals[i] - median(residuals[from..=from + 2 * SIDE].to_vec())).abs()
    };
    let gaps: Vec<f64> = (0..points.len()).map(gap).collect();
    // Eight median gaps are over five standard deviations.
    let least = LEAST_GAP.max(8.0 * median(gaps.clone()));
    let grouped = record.members.iter().filter(|members| members.len() > 1).flat_map(Clone::clone);
    grouped.filter(|&i| gaps[i] > least && residuals[i].abs() > LEAST_GAP).collect()
}

/// How far a point of the record is from a curve.
fn gap(record: &Record, i: usize, curve: &Curve) -> f64 {
    (record.theta[i] - record.scale * curve.water_content(Suction::clamped_kpa(record.at[i].kpa)).fraction())
        .abs()
}

/// Whether a point is the first or the last, and the water content goes on falling through it.
fn is_open_end(record: &Record, i: usize) -> bool {
    let falls = |from: usize| {
        record.at[from].kpa != record.at[from + 1].kpa && record.theta[from] > record.theta[from + 1]
    };
    (i == 0 && falls(0)) || (i == record.len() - 1 && falls(i - 1))
}

/// The points at which the water content has clearly risen with suction, as no soil's does.
fn rises(record: &Record) -> Vec<usize> {
    let has_risen = |&i: &usize| {
        record.theta[i] > record.theta[i - 1] + LEAST_GAP && record.at[i].kpa > record.at[i - 1].kpa
    };
    (1..record.len()).filter(has_risen).collect()
}

/// Some lone points of a record, and the fit without them.
#[derive(Clone)]
struct Suspects {
    places: Vec<usize>,
    rest: Record,
    fit: Posterior,
}

impl Suspects {
    /// The logarithm of the evidence that these are blunders and the rest lie on the curve.
    fn ln_evidence(&self) -> f64 {
        self.fit.ln_evidence + self.places.len() as f64 * BLUNDER_DENSITY.ln()
    }

    /// With the one more point whose absence helps most, or with `only` that one.
    fn and_next(&self, family: &Family, record: &Record, only: Option<usize>) -> Option<Self> {
        let Self { places, rest, fit } = self;
        let freedom = |i: usize| (1.0 - fit.leverages[i]).max(0.01);
        let misfit = |i: usize| (rest.theta[i] - fit.fitted[i]).abs();
        let mut lone: Vec<usize> = (0..rest.len())
            .filter(|&i| rest.members[i].len() == 1 && misfit(i) / freedom(i) > 0.7 * LEAST_GAP)
            .collect();
        lone.sort_by(|&a, &b| (misfit(b) / freedom(b).sqrt()).total_cmp(&(misfit(a) / freedom(a).sqrt())));
        lone.retain(|&i| only.is_none_or(|only| i == only));
        let without = |&i: &usize| {
            let place = record.members.iter().position(|members| *members == rest.members[i])?;
            let rest = rest.clone().without(i);
            let errors = Errors::new(&rest, Noise::Usual);
            let objective = Objective::new(family, &rest, &errors);
            let fit = objective.posterior([fit.mode.clone(), objective.usual_start()])?;
            Some(Self { places: [&places[..], &[place]].concat(), fit, rest })
        };
        lone.iter().take(TRIED).filter_map(without).max_by(|a, b| a.ln_evidence().total_cmp(&b.ln_evidence()))
    }
}

/// What became of the lone points that do not suit the others. Points are given by their place among all points.
pub(super) enum Verdict {
    /// They are blunders. The record and the posteriors are without them.
    Blunders(Vec<usize>, Record, Vec<Posterior>),
    /// They may be, and this is the curve of the others.
    Doubtful(Vec<usize>, Curve),
}

/// A curve with one mode cannot bend itself to a blunder, so such curves name the suspects: the most probable, and
/// the first, in case the blunder chose the most probable. The suspects are blunders if no model, however supple,
/// makes them probable, or if the water content rises with them and not without.
pub(super) fn blunders(families: &[Family], record: &Record, all: &[Posterior]) -> Option<Verdict> {
    let usual = || all.iter().filter(|posterior| posterior.noise == Noise::Usual);
    let stiff = || usual().filter(|posterior| posterior.curve.modality() != Modality::Multimodal);
    let likeliest = most_probable(stiff()).or(all.first())?;
    let first = stiff().next().filter(|first| first.curve.model() != likeliest.curve.model());
    let mut best: Option<Suspects> = None;
    // Either side of a rise may be the wrong one, and each leads to other suspects.
    let risen = rises(record);
    let openings = [None].into_iter().chain(risen.iter().take(2).flat_map(|&i| [Some(i - 1), Some(i)]));
    for (fit, mut opening) in
        openings.flat_map(|opening| [likeliest].into_iter().chain(first).map(move |fit| (fit, opening)))
    {
        let family = families.iter().find(|family| family.space.model == fit.curve.model())?;
        let mut suspects = Suspects { places: Vec::new(), rest: record.clone(), fit: fit.clone() };
        while suspects.places.len() < MOST_BLUNDERS
            && suspects.rest.len() > LEAST_KEPT + 2 * suspects.places.len()
        {
            let Some(more) = suspects.and_next(family, record, opening.take()) else { break };
            suspects = more;
            let to_beat = best.as_ref().map_or(likeliest.ln_evidence, Suspects::ln_evidence);
            if suspects.ln_evidence() > to_beat
                && suspects.places.iter().all(|&i| gap(record, i, &suspects.fit.curve) > LEAST_GAP)
            {
                best = Some(suspects.clone());
            }
        }
    }
    let Suspects { places, rest, fit } = best?;
    let starts: Vec<&Curve> =
        [&fit.curve].into_iter().chain(usual().map(|posterior| &posterior.curve)).collect();
    let without = posteriors(families, &rest, &starts);
    let odds = total_evidence(without.iter()) + places.len() as f64 * BLUNDER_DENSITY.ln()
        - total_evidence(all.iter());
    let may_be_real = |&i: &usize| is_open_end(record, i) && gap(record, i, &fit.curve) < LEAST_GAP_AT_END;
    let are_blunders = (odds > ODDS.ln() || (!risen.is_empty() && rises(&rest).is_empty()))
        && !places.iter().any(may_be_real);
    let is_doubtful = |&&i: &&usize| are_blunders || gap(record, i, &fit.curve) > 2.0 * LEAST_GAP;
    let points = places.iter().filter(is_doubtful).map(|&i| record.members[i].start).collect();
    Some(if are_blunders {
        Verdict::Blunders(points, rest, without)
    } else {
        Verdict::Doubtful(points, fit.curve)
    })
}
