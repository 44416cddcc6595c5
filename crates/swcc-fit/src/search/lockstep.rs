//! Rough descents from many starts, eight at a time.
//!
//! Each lane takes Levenberg-Marquardt steps of its own, with MINPACK's rules for the radius of the trust region. It
//! takes the next start as soon as it is at a minimum, or its linear model shows that it cannot beat the others.

use swcc_models::internal::{LANES, Lanes, Mask};
use swcc_models::vectorised;

use super::Start;
use super::trust_region::LinearModel;
use crate::projection::{Columns, Projection};
use crate::solver::{OPTIMISM, PATIENCE, Solution};

const MOST_EVALUATIONS: f64 = 200.0;

/// Where each lane stands.
struct Walkers<'a> {
    /// The best point so far, and the model about it.
    x: &'a mut [Lanes],
    model: LinearModel<'a>,
    sse: Lanes,
    /// The point to be tried next, the length of the step to it, and what that promises to gain.
    trial: &'a mut [Lanes],
    length: Lanes,
    promise: Lanes,
    /// Where a bound has cut that step short.
    is_cut_back: Mask,
    lower: &'a mut [Lanes],
    upper: &'a mut [Lanes],
    radius: Lanes,
    /// What the last successful step gained.
    gain: Lanes,
    evaluations: Lanes,
    is_running: Mask,
}

/// The lowest end of the descents from `starts`, which hold each coordinate of one start after another, unless `best`
/// is lower. A descent is abandoned once it shows no promise of coming below `margin` times the best.
pub(super) fn descend(
    projection: &mut Projection,
    starts: &[Start],
    (tolerance, margin): (f64, f64),
    best: &mut Solution,
) {
    let n = projection.space.varied.len();
    let (mut memory, mut held) = (vec![Lanes::ZERO; n * (2 * n + 7)], vec![Mask::NONE; n]);
    let mut rest = &mut memory[..];
    let mut take = |count: usize| rest.split_off_mut(..count).unwrap_or_default();
    let mut walkers = Walkers {
        x: take(n),
        model: LinearModel {
            normal: take(n * n),
            gradient: take(n),
            held: &mut held,
            factors: take(n * n),
            step: take(n),
            scratch: take(n),
        },
        sse: f64::INFINITY.into(),
        trial: take(n),
        length: Lanes::ZERO,
        promise: Lanes::ZERO,
        is_cut_back: Mask::NONE,
        lower: take(n),
        upper: take(n),
        radius: Lanes::ZERO,
        gain: Lanes::ZERO,
        evaluations: Lanes::ZERO,
        is_running: Mask::NONE,
    };
    let mut waiting = starts.chunks_exact(n);
    // A lane that never gets a start needs one all the same, and a lane that has stopped goes on for free.
    (0..LANES).zip(waiting.clone().cycle()).for_each(|(lane, start)| walkers.put(lane, start));
    walkers.is_running = Mask::NONE;
    loop {
        for lane in 0..LANES {
            if !walkers.is_running.get(lane) {
                let Some(start) = waiting.next() else { break };
                walkers.report(lane, best);
                walkers.put(lane, start);
            }
        }
        if !walkers.is_running.any() {
            return (0..LANES).for_each(|lane| walkers.report(lane, best));
        }
        advance(&mut walkers, projection, tolerance, margin, best.sse);
    }
}

impl Walkers<'_> {
    fn put(&mut self, lane: usize, start: &[Start]) {
        for (i, &Start { x, bounds: (lower, upper) }) in start.iter().enumerate() {
            (self.lower[i].0[lane], self.upper[i].0[lane]) = (lower, upper);
            self.trial[i].0[lane] = x.max(lower).min(upper);
        }
        (self.sse.0[lane], self.evaluations.0[lane]) = (f64::INFINITY, 0.0);
        self.is_running.set(lane, true);
    }

    fn report(&self, lane: usize, best: &mut Solution) {
        if self.sse.0[lane] < best.sse {
            best.sse = self.sse.0[lane];
            best.parameters.iter_mut().zip(&*self.x).for_each(|(best, x)| *best = x.0[lane]);
        }
    }

    /// Evaluates the trial points, and moves to those that are better.
    #[inline(always)]
    fn try_out(&mut self, projection: &mut Projection) {
        let Projection { space, nodes, .. } = *projection;
        let Columns { shape, se, slopes, .. } = projection.columns();
        for (&i, &x) in space.varied.iter().zip(&*self.trial) {
            shape[i] = space.searched[i].values(x);
        }
        let is_valid = space.model.kernel().of_each(shape, self.is_running, &nodes.at, se, slopes);
        let sse = is_valid.choose(projection.linearise().sse.min(f64::INFINITY), f64::INFINITY);

        let is_better = sse.below(self.sse);
        let Columns { residuals, slopes, .. } = projection.columns();
        let (n, rows) = (self.x.len(), residuals.len());
        let LinearModel { normal, gradient, .. } = &mut self.model;
        for i in 0..n {
            let column = &slopes[space.varied[i] * rows..][..rows];
            self.x[i] = is_better.choose(self.trial[i], self.x[i]);
            gradient[i] = is_better.choose(dot(column, residuals), gradient[i]);
            for j in 0..=i {
                let product = dot(column, &slopes[space.varied[j] * rows..][..rows]);
                normal[i * n + j] = is_better.choose(product, normal[i * n + j]);
            }
        }

        let gain = self.sse - sse;
        let ratio = gain / self.promise;
        let is_full = self.length.below(self.radius * 0.99);
        let kept = (is_full | ratio.at_least(0.75)).choose(self.length * 2.0, self.radius);
        let shrunk = self.radius.min(self.length) * (-ratio.min(0.0) + 2.0).recip().max(0.1);
        let starts_anew = is_better & (self.is_cut_back | self.evaluations.equals(0.0));
        self.radius = starts_anew.choose(1.0, ratio.above(0.25).choose(kept, shrunk));
        self.gain = starts_anew.choose(f64::INFINITY, is_better.choose(gain, self.gain));
        self.sse = sse.min(self.sse);
        self.evaluations += 1.0.into();
    }

    /// Where a move of a parameter in `direction` would leave its bounds at once.
    #[inline(always)]
    fn blocked(&self, i: usize, direction: Lanes) -> Mask {
        (self.x[i].at_most(self.lower[i]) & direction.at_most(0.0))
            | (self.x[i].at_least(self.upper[i]) & direction.at_least(0.0))
    }

    /// Sets the Gauss-Newton step of the parameters that no bound holds. Gives its gain, and the most that can be hoped for.
    #[inline(always)]
    fn aim(&mut self, tolerance: f64) -> (Lanes, Lanes) {
        for i in 0..self.x.len() {
            self.model.held[i] = self.blocked(i, -self.model.gradient[i]);
        }
        let most = self.model.solve(Lanes::ZERO);
        // A parameter on a bound may be pushed outward by the others although its own gradient points inward. It is
        // held too, and the others go on alone.
        let mut is_pushed = Mask::NONE;
        for i in 0..self.x.len() {
            let is_first = !is_pushed & !self.model.held[i] & self.blocked(i, self.model.step[i]);
            self.model.held[i] = self.model.held[i] | is_first;
            is_pushed = is_pushed | is_first;
        }
        if !is_pushed.any() {
            return (most, most);
        }
        let fall = self.model.solve(Lanes::ZERO);
        (fall, fall.at_most(self.sse * tolerance).choose(fall, most))
    }
}

#[inline(always)]
fn dot(a: &[Lanes], b: &[Lanes]) -> Lanes {
    let mut sum = Lanes::ZERO;
    for (&a, &b) in a.iter().zip(b) {
        sum += a * b;
    }
    sum
}

vectorised! {
    /// Tries the trial points, stops the lanes that are done, and sets the next trial points.
    fn advance(walkers: &mut Walkers, projection: &mut Projection, tolerance: f64, margin: f64, best: f64) {
        walkers.try_out(projection);
        let (fall, most) = walkers.aim(tolerance);
        let Walkers { sse, gain, radius, evaluations, .. } = *walkers;
        // The linear model is least to be trusted at the start.
        let hope = (most.min(sse) * evaluations.equals(1.0).choose(3.0 * OPTIMISM, OPTIMISM)).min(gain * PATIENCE);
        let to_beat = (margin * best).min(margin.max(1.0) * sse.least());
        walkers.is_running = walkers.is_running
            & most.above(sse * tolerance + 1e-30)
            & (sse - hope).at_most(to_beat)
            & radius.at_least(1e-6)
            & evaluations.below(MOST_EVALUATIONS);

        (walkers.length, walkers.promise) = walkers.model.confine(fall, radius, walkers.is_running);
        walkers.is_cut_back = Mask::NONE;
        for i in 0..walkers.x.len() {
            let wanted = walkers.x[i] + walkers.model.step[i];
            walkers.trial[i] = wanted.max(walkers.lower[i]).min(walkers.upper[i]);
            walkers.is_cut_back = walkers.is_cut_back | !walkers.trial[i].equals(wanted);
        }
    }
}
