//! The trust-region step of Levenberg and Marquardt, after More (1978), for a problem in each lane.

use swcc_models::internal::{Float, Lanes, Mask};

/// The damping is corrected at most this often. A step that is still too long is then shortened.
const MOST_CORRECTIONS: usize = 2;
/// This share of the diagonal is added to it, so that rounding cannot make a narrow valley seem to curve downward.
const RIDGE: f64 = 1e-6;

/// The linear model `sse + 2 g's + s'As` of the sum of squares after a step s, in at most `N` parameters.
pub(super) struct LinearModel<const N: usize> {
    count: usize,
    /// The lower triangle of A = J'J.
    pub normal: [[Lanes<f32>; N]; N],
    /// g = J'r.
    pub gradient: [Lanes<f32>; N],
    /// The parameters that are not to move.
    pub held: [Mask<f32>; N],
    /// A + damping = L D L'. L lies below the diagonal, 1/D on it, and D L' above it.
    factors: [[Lanes<f32>; N]; N],
    pub step: [Lanes<f32>; N],
}

impl<const N: usize> LinearModel<N> {
    pub fn new(count: usize) -> Self {
        let (vector, matrix) = ([Lanes::zero(); N], [[Lanes::zero(); N]; N]);
        Self {
            count,
            normal: matrix,
            gradient: vector,
            held: [Mask::none(); N],
            factors: matrix,
            step: vector,
        }
    }

    /// How many parameters there are. A small model is always full, which lets the compiler unroll its loops.
    #[inline(always)]
    pub fn count(&self) -> usize {
        if N <= 3 { N } else { self.count.min(N) }
    }

    /// Sets the step s from (A + damping) s = -g, without held and dependent columns, and gives -g's.
    #[inline(always)]
    #[expect(clippy::needless_range_loop, reason = "k runs down a column and along a row")]
    pub fn solve(&mut self, damping: Lanes<f32>) -> Lanes<f32> {
        let n = self.count();
        let Self { normal, gradient, held, factors, step, .. } = self;
        let mut fall = Lanes::zero();
        for i in 0..n {
            let (mut pivot, mut rest) = (normal[i][i] * (1.0 + RIDGE) + damping, gradient[i]);
            for j in 0..i {
                let mut entry = normal[i][j];
                for k in 0..j {
                    entry = entry - factors[k][i] * factors[j][k];
                }
                let multiplier = entry * factors[j][j];
                (factors[j][i], factors[i][j]) = (entry, multiplier);
                pivot = pivot - entry * multiplier;
                rest = rest - multiplier * step[j];
            }
            let moves = !held[i] & pivot.above(normal[i][i] * (0.25 * RIDGE) + f32::TINY);
            factors[i][i] = moves.choose(pivot.recip(), 0.0);
            step[i] = rest;
            fall += rest * rest * factors[i][i];
        }
        for i in (0..n).rev() {
            let mut rest = step[i];
            for j in i + 1..n {
                rest += factors[i][j] * step[j];
            }
            step[i] = -rest * factors[i][i];
        }
        fall
    }

    /// s' (A + damping)^-1 s, which says how fast more damping shortens the step.
    #[inline(always)]
    fn sensitivity(&self) -> Lanes<f32> {
        let (mut sum, mut solved) = (Lanes::zero(), self.step);
        for i in 0..self.count() {
            for j in 0..i {
                solved[i] = solved[i] - self.factors[i][j] * solved[j];
            }
            sum += solved[i] * solved[i] * self.factors[i][i];
        }
        sum
    }

    /// Shortens the undamped step, whose `solve` gave `fall`, to about `radius`. Gives its length, and what it
    /// promises to gain.
    #[inline(always)]
    pub fn confine(
        &mut self,
        mut fall: Lanes<f32>,
        radius: Lanes<f32>,
        wanted: Mask<f32>,
    ) -> (Lanes<f32>, Lanes<f32>) {
        let mut damping = Lanes::zero();
        let mut corrections = 0;
        loop {
            let mut square = Lanes::zero();
            for i in 0..self.count() {
                square += self.step[i] * self.step[i];
            }
            let length = square.sqrt();
            let is_long = length.above(radius * 1.1);
            if corrections == MOST_CORRECTIONS || !(is_long & wanted).any() {
                let share = is_long.choose(radius / length, 1.0);
                for i in 0..self.count() {
                    self.step[i] = self.step[i] * share;
                }
                return (length * share, share * (fall * 2.0 - share * (fall - damping * square)));
            }
            damping += is_long.choose(square * (length - radius) / (self.sensitivity() * radius), 0.0);
            fall = self.solve(damping);
            corrections += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At the best step on a sphere, the gradient g + A s points against the step.
    #[test]
    fn a_short_step_is_the_best_of_its_length() {
        // R'R and R'q, for a triangle R and a q whose square is 5.16.
        let (a, g) = ([[4.0, 2.0, -2.0], [2.0, 1.25, -0.85], [-2.0, -0.85, 1.1]], [2.0, 0.0, -1.56]);
        let mut model = LinearModel::<3>::new(3);
        (model.normal, model.gradient) = (a.map(|row| row.map(Lanes::from)), g.map(Lanes::from));
        let fall = model.solve(Lanes::zero());
        // The ridge takes 1e-6 of the sum of A_ii s_i^2, which is about 200.
        assert!((fall.0[0] - 5.16).abs() < 5e-4);
        let (length, gain) = model.confine(fall, 4.0.into(), true.into());
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let (s, [length, gain]) = (model.step.map(Lanes::least), [length, gain].map(Lanes::least));
        let slope = [0, 1, 2].map(|i| g[i] + dot(&a[i], &s));
        assert!((4.0..=4.4).contains(&length));
        assert!((dot(&slope, &s) / length / dot(&slope, &slope).sqrt() + 1.0).abs() < 1e-6);
        assert!((gain + dot(&g, &s) + dot(&slope, &s)).abs() < 1e-4);
    }
}
