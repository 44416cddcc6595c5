//! Descents from many starts, eight at a time.
//!
//! Each lane takes Levenberg-Marquardt steps of its own, with MINPACK's rules for the radius of the trust region. It
//! takes the next start as soon as it is at a minimum, or its linear model shows that it cannot beat the others.

use swcc_models::internal::{LANES, Lanes, Mask};
use swcc_models::vectorised;

use super::each_curve::EachCurve;
use super::projection::Columns;
use super::trust_region::LinearModel;
use super::{COARSE, Start};
use crate::solver::Solution;

pub(super) const MOST_PARAMETERS: usize = 9;
const MOST_EVALUATIONS: f64 = 100.0;
/// A descent is abandoned when this multiple of the promised gain would not be enough.
const OPTIMISM: f64 = 2.0;
/// It is also abandoned when this many more steps like the last would not be.
const PATIENCE: f64 = 12.0;
/// The square of the rounding error of a water content.
const ROUNDING: f64 = 1e-14;

/// Where each lane stands.
struct Walkers<const N: usize> {
    /// The best point so far, and the model about it.
    x: [Lanes<f32>; N],
    model: LinearModel<N>,
    sse: Lanes<f32>,
    /// The point to be tried next, the length of the step to it, and what that promises to gain.
    trial: [Lanes<f32>; N],
    length: Lanes<f32>,
    promise: Lanes<f32>,
    /// Where a bound has cut that step short.
    is_cut_back: Mask<f32>,
    lower: [Lanes<f32>; N],
    upper: [Lanes<f32>; N],
    radius: Lanes<f32>,
    /// What the last successful step gained. It is infinite until a whole step has been taken.
    gain: Lanes<f32>,
    evaluations: Lanes<f32>,
    is_running: Mask<f32>,
}

/// Replaces `best` by the lowest end of the descents from `starts`, if that is lower. They hold each coordinate of
/// one start after another, for at most [`MOST_PARAMETERS`]. A descent is abandoned once it shows no promise of
/// coming below `margin` times the best sum of squares.
pub(super) fn descend(curves: &mut EachCurve, starts: &[Start], margin: f64, best: &mut Solution) {
    match curves.projection.space.varied.len() {
        2 => Walkers::<2>::new(2).descend(curves, starts, margin, best),
        3 => Walkers::<3>::new(3).descend(curves, starts, margin, best),
        count => Walkers::<MOST_PARAMETERS>::new(count).descend(curves, starts, margin, best),
    }
}

impl<const N: usize> Walkers<N> {
    fn new(count: usize) -> Self {
        Self {
            x: [Lanes::zero(); N],
            model: LinearModel::new(count),
            sse: f64::INFINITY.into(),
            trial: [Lanes::zero(); N],
            length: Lanes::zero(),
            promise: Lanes::zero(),
            is_cut_back: Mask::none(),
            lower: [Lanes::zero(); N],
            upper: [Lanes::zero(); N],
            radius: Lanes::zero(),
            gain: Lanes::zero(),
            evaluations: Lanes::zero(),
            is_running: Mask::none(),
        }
    }

    fn descend(&mut self, curves: &mut EachCurve, starts: &[Start], margin: f64, best: &mut Solution) {
        let mut waiting = starts.chunks_exact(self.model.count());
        loop {
            for lane in 0..LANES {
                if !self.is_running.get(lane) {
                    let Some(start) = waiting.next() else { break };
                    self.report(lane, best);
                    self.put(lane, start);
                }
            }
            if !self.is_running.any() {
                return (0..LANES).for_each(|lane| self.report(lane, best));
            }
            advance(self, curves, margin, best.sse);
        }
    }

    fn put(&mut self, lane: usize, start: &[Start]) {
        for (i, &Start { x, bounds: (lower, upper) }) in start.iter().enumerate() {
            (self.lower[i].0[lane], self.upper[i].0[lane]) = (lower as f32, upper as f32);
            self.trial[i].0[lane] = x.max(lower).min(upper) as f32;
        }
        (self.sse.0[lane], self.evaluations.0[lane]) = (f32::INFINITY, 0.0);
        self.is_running.set(lane, true);
    }

    fn report(&self, lane: usize, best: &mut Solution) {
        if f64::from(self.sse.0[lane]) < best.sse {
            best.sse = self.sse.0[lane].into();
            best.parameters.iter_mut().zip(&self.x).for_each(|(best, x)| *best = x.0[lane].into());
        }
    }

    /// Evaluates the trial points, and moves to those that are better.
    #[inline(always)]
    fn try_out(&mut self, curves: &mut EachCurve) {
        let space = curves.projection.space;
        let varied = &space.varied[..self.model.count()];
        for (i, &j) in varied.iter().enumerate() {
            curves.shapes[j] = space.searched[j].values(self.trial[i].cast());
        }
        let sse = curves.linearise(self.is_running);

        let is_better = sse.below(self.sse);
        let Columns { residuals, slopes, .. } = curves.projection.columns();
        let rows = residuals.len();
        let LinearModel { normal, gradient, .. } = &mut self.model;
        for i in 0..varied.len() {
            let column = &slopes[varied[i] * rows..][..rows];
            self.x[i] = is_better.choose(self.trial[i], self.x[i]);
            gradient[i] = is_better.choose(dot(column, residuals), gradient[i]);
            for j in 0..i + 1 {
                normal[i][j] =
                    is_better.choose(dot(column, &slopes[varied[j] * rows..][..rows]), normal[i][j]);
            }
        }

        let gain = self.sse - sse;
        let ratio = gain / self.promise;
        let is_full = self.length.below(self.radius * 0.99);
        let kept = (is_full | ratio.at_least(0.75)).choose(self.length * 2.0, self.radius);
        let shrunk = self.radius.min(self.length) * (-ratio.min(0.0) + 2.0).recip().max(0.1);
        let starts_anew = is_better & (self.is_cut_back | self.evaluations.equals(0.0));
        let radius = starts_anew.choose(1.0, ratio.above(0.25).choose(kept, shrunk));
        self.radius = self.is_running.choose(radius, self.radius);
        self.gain = starts_anew.choose(f64::INFINITY, is_better.choose(gain, self.gain));
        self.sse = sse.min(self.sse);
        self.evaluations += self.is_running.choose(1.0, 0.0);
    }

    /// Where a move of a parameter in `direction` would leave its bounds at once.
    #[inline(always)]
    fn blocked(&self, i: usize, direction: Lanes<f32>) -> Mask<f32> {
        (self.x[i].at_most(self.lower[i]) & direction.at_most(0.0))
            | (self.x[i].at_least(self.upper[i]) & direction.at_least(0.0))
    }

    /// Sets the Gauss-Newton step of the parameters that no bound holds, and gives its gain. Also gives the gain if
    /// only those were held whose own gradient points outward.
    #[inline(always)]
    fn aim(&mut self) -> (Lanes<f32>, Lanes<f32>) {
        for i in 0..self.model.count() {
            self.model.held[i] = self.blocked(i, -self.model.gradient[i]);
        }
        let most = self.model.solve(Lanes::zero());
        // A parameter on a bound may be pushed outward by the others although its own gradient points inward. It is
        // held too, and the others go on alone.
        let mut is_pushed = Mask::none();
        for i in 0..self.model.count() {
            let is_first = !is_pushed & !self.model.held[i] & self.blocked(i, self.model.step[i]);
            self.model.held[i] = self.model.held[i] | is_first;
            is_pushed = is_pushed | is_first;
        }
        (if is_pushed.any() { self.model.solve(Lanes::zero()) } else { most }, most)
    }
}

#[inline(always)]
fn dot(a: &[Lanes<f32>], b: &[Lanes<f32>]) -> Lanes<f32> {
    let mut sum = Lanes::zero();
    for i in 0..a.len().min(b.len()) {
        sum += a[i] * b[i];
    }
    sum
}

vectorised! {
    /// Tries the trial points, stops the lanes that are done, and sets the next trial points.
    fn advance<const N: usize>(walkers: &mut Walkers<N>, curves: &mut EachCurve, margin: f64, best: f64) {
        walkers.try_out(curves);
        let (fall, most) = walkers.aim();
        let Walkers { sse, gain, radius, evaluations, .. } = *walkers;
        // The linear model is least to be trusted at the start, and after a step that a bound cut short.
        let optimism = gain.equals(f64::INFINITY).choose(3.0 * OPTIMISM, OPTIMISM);
        let hope = (most.min(sse) * optimism).min(gain * PATIENCE);
        let least = sse.least().min(best);
        let leads = sse.at_most(least);
        walkers.is_running = (leads | (walkers.is_running & (sse - hope).at_most(margin * least)))
            & fall.above(sse * COARSE + ROUNDING * curves.projection.nodes.total_weight)
            & radius.at_least(1e-4)
            & evaluations.below(MOST_EVALUATIONS);

        (walkers.length, walkers.promise) = walkers.model.confine(fall, radius, walkers.is_running);
        walkers.is_cut_back = Mask::none();
        for i in 0..walkers.model.count() {
            let wanted = walkers.x[i] + walkers.model.step[i];
            walkers.trial[i] = wanted.max(walkers.lower[i]).min(walkers.upper[i]);
            walkers.is_cut_back = walkers.is_cut_back | !walkers.trial[i].equals(wanted);
        }
    }
}
