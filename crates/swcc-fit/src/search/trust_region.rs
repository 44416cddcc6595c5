//! The trust-region step of Levenberg and Marquardt, after More (1978), for a problem in each lane.

use swcc_models::internal::{Lanes, Mask};

/// The damping is corrected at most this often. A step that is still too long is then shortened.
const MOST_CORRECTIONS: usize = 3;

/// The linear model `sse + 2 g's + s'As` of the sum of squares after a step s, and room to solve it.
pub(super) struct LinearModel<'a> {
    /// The lower triangle of A = J'J, in rows of full length.
    pub normal: &'a mut [Lanes],
    /// g = J'r.
    pub gradient: &'a mut [Lanes],
    /// The parameters that are not to move.
    pub held: &'a mut [Mask],
    /// A + damping = L D L'. L lies below the diagonal, 1/D on it, and L D above it.
    pub factors: &'a mut [Lanes],
    pub step: &'a mut [Lanes],
    pub scratch: &'a mut [Lanes],
}

impl LinearModel<'_> {
    /// Sets the step s from (A + damping) s = -g, without held and dependent columns, and gives -g's.
    #[inline(always)]
    pub fn solve(&mut self, damping: Lanes) -> Lanes {
        let Self { normal, gradient, held, factors, step, .. } = self;
        let n = gradient.len();
        let mut fall = Lanes::ZERO;
        for i in 0..n {
            let (mut pivot, mut rest) = (normal[i * n + i] + damping, gradient[i]);
            for j in 0..i {
                let mut entry = normal[i * n + j];
                for k in 0..j {
                    entry = entry - factors[k * n + i] * factors[j * n + k];
                }
                let multiplier = entry * factors[j * n + j];
                (factors[j * n + i], factors[i * n + j]) = (entry, multiplier);
                pivot = pivot - entry * multiplier;
                rest = rest - multiplier * step[j];
            }
            let moves = !held[i] & pivot.above(normal[i * n + i] * 1e-14 + 1e-100);
            factors[i * n + i] = moves.choose(pivot.recip(), 0.0);
            step[i] = rest;
            fall += rest * rest * factors[i * n + i];
        }
        for i in (0..n).rev() {
            let mut rest = step[i];
            for j in i + 1..n {
                rest += factors[i * n + j] * step[j];
            }
            step[i] = -rest * factors[i * n + i];
        }
        fall
    }

    /// s' (A + damping)^-1 s, which says how fast more damping shortens the step.
    #[inline(always)]
    fn sensitivity(&mut self) -> Lanes {
        let Self { factors, step, scratch, .. } = self;
        let n = step.len();
        let mut sum = Lanes::ZERO;
        for i in 0..n {
            let mut rest = step[i];
            for j in 0..i {
                rest = rest - factors[i * n + j] * scratch[j];
            }
            scratch[i] = rest;
            sum += rest * rest * factors[i * n + i];
        }
        sum
    }

    /// Shortens the undamped step, whose `solve` gave `fall`, to about `radius`. Gives its length, and what it
    /// promises to gain.
    #[inline(always)]
    pub fn confine(&mut self, mut fall: Lanes, radius: Lanes, wanted: Mask) -> (Lanes, Lanes) {
        let mut damping = Lanes::ZERO;
        let mut corrections = 0;
        loop {
            let mut square = Lanes::ZERO;
            for &step in &*self.step {
                square += step * step;
            }
            let length = square.sqrt();
            let is_long = length.above(radius * 1.1);
            if corrections == MOST_CORRECTIONS || !(is_long & wanted).any() {
                let share = is_long.choose(radius / length, 1.0);
                for step in &mut *self.step {
                    *step = *step * share;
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
        let (a, g) = ([4.0, 2.0, -2.0, 2.0, 1.25, -0.85, -2.0, -0.85, 1.0901], [2.0, 0.0, -1.596]);
        let mut model = LinearModel {
            normal: &mut a.map(Lanes::from),
            gradient: &mut g.map(Lanes::from),
            held: &mut [Mask::NONE; 3],
            factors: &mut [Lanes::ZERO; 9],
            step: &mut [Lanes::ZERO; 3],
            scratch: &mut [Lanes::ZERO; 3],
        };
        let fall = model.solve(Lanes::ZERO);
        assert!((fall.0[0] - 5.16).abs() < 1e-9);
        let (length, gain) = model.confine(fall, 0.5.into(), true.into());
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let s = [0, 1, 2].map(|i| model.step[i].0[0]);
        let slope = [0, 1, 2].map(|i| g[i] + dot(&a[3 * i..], &s));
        assert!((0.5..=0.55).contains(&length.0[0]));
        assert!((dot(&slope, &s) / length.0[0] / dot(&slope, &slope).sqrt() + 1.0).abs() < 1e-12);
        assert!((gain.0[0] + dot(&g, &s) + dot(&slope, &s)).abs() < 1e-12);
    }
}
