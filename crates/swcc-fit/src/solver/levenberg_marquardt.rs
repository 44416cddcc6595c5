//! Levenberg-Marquardt within bounds, on the `levenberg-marquardt` crate.
//!
//! The crate is handed the reduced problem of [`Quadratic`], which has the same sum of squares and the same
//! steps as the full one but only n + 1 rows. Its cost then does not grow with the points, and for up to
//! three parameters it allocates nothing. The crate knows no bounds, so a step that crosses one is cut back to
//! it and the crate starts again from there.

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt, TerminationReason};
use nalgebra::storage::Owned;
use nalgebra::{Const, Dim, Dyn, OMatrix, OVector, U1};

use super::quadratic::{Quadratic, solve};
use super::{Problem, Solution};

const MOST_EVALUATIONS: usize = 400;
/// A descent that starts within this of a minimum, in every parameter, seldom needs a trust region.
const NEAR: f64 = 0.1;

/// Why a descent ended.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Stop {
    /// No step gains more than the tolerance.
    AtMinimum,
    OutOfEvaluations,
    /// A step could not be computed.
    Breakdown,
}

struct Descender<'a> {
    problem: &'a mut dyn Problem,
    /// The relative gain in the sum of squares that is not worth another step.
    tolerance: f64,
    model: Quadratic,
    /// The crate's parameters are offsets from here, so that its trust region starts with a known radius.
    origin: Vec<f64>,
    x: Vec<f64>,
    best: Solution,
    cut_back: bool,
    evaluations: usize,
}

impl<'a> Descender<'a> {
    /// Evaluates the start, unless the problem is not defined there.
    fn new(problem: &'a mut dyn Problem, start: Vec<f64>, tolerance: f64) -> Option<Self> {
        let mut descender = Self {
            model: Quadratic::new(problem),
            problem,
            tolerance,
            origin: start.clone(),
            best: Solution { parameters: start.clone(), sse: f64::INFINITY, converged: false },
            x: start,
            cut_back: false,
            evaluations: 0,
        };
        descender.evaluate();
        descender.best.sse.is_finite().then_some(descender)
    }

    fn move_by(&mut self, offsets: &[f64]) {
        let mut moved = false;
        let bounds = self.problem.bounds();
        self.cut_back = false;
        for (i, x) in self.x.iter_mut().enumerate() {
            let wanted = self.origin[i] + offsets[i];
            let allowed = wanted.max(bounds[i].0).min(bounds[i].1);
            self.cut_back |= allowed != wanted;
            moved |= std::mem::replace(x, allowed) != allowed;
        }
        if moved {
            self.evaluate();
        }
    }

    fn evaluate(&mut self) {
        self.evaluations += 1;
        self.model.update(self.problem, &self.x, self.tolerance);
        if self.model.sse < self.best.sse {
            self.best.sse = self.model.sse;
            self.best.parameters.copy_from_slice(&self.x);
        }
    }

    /// Takes whole Gauss-Newton steps for as long as they are short and gain much of what they promise. The crate
    /// would take the same ones, at twice the cost.
    fn close_in(&mut self) {
        let mut step = vec![0.0; self.x.len()];
        while self.reason_to_stop().is_none() {
            let Quadratic { sse, promise, .. } = self.model;
            let (r, q) = self.model.factors();
            solve(r, q, &mut step);
            if !step.iter().all(|step| step.abs() < NEAR) {
                return;
            }
            self.origin.copy_from_slice(&self.x);
            self.move_by(&step);
            if self.model.sse >= sse {
                step.fill(0.0);
                return self.move_by(&step);
            }
            if sse - self.model.sse < 0.25 * promise {
                return;
            }
        }
    }

    /// Why the descent should not go on from the current point.
    fn reason_to_stop(&self) -> Option<Stop> {
        let Quadratic { sse, promise, .. } = self.model;
        if promise <= self.tolerance * sse + 1e-30 {
            Some(Stop::AtMinimum)
        } else {
            (self.evaluations >= MOST_EVALUATIONS).then_some(Stop::OutOfEvaluations)
        }
    }
}

macro_rules! reduced_problem {
    ($rows:ty, $columns:ty) => {
        impl LeastSquaresProblem<f64, $rows, $columns> for &mut Descender<'_> {
            type ResidualStorage = Owned<f64, $rows>;
            type JacobianStorage = Owned<f64, $rows, $columns>;
            type ParameterStorage = Owned<f64, $columns>;

            fn set_params(&mut self, offsets: &OVector<f64, $columns>) {
                self.move_by(offsets.as_slice());
            }

            fn params(&self) -> OVector<f64, $columns> {
                OVector::zeros_generic(<$columns>::from_usize(self.x.len()), U1)
            }

            fn residuals(&self) -> Option<OVector<f64, $rows>> {
                let q = self.model.factors().1;
                let rows = <$rows>::from_usize(self.x.len() + 1);
                // Where the problem is undefined, a huge residual makes the trust region shrink.
                let rest = (self.model.sse - self.model.promise).sqrt().min(1e100);
                Some(OVector::from_fn_generic(rows, U1, |i, _| q.get(i).copied().unwrap_or(rest)))
            }

            /// Asked for at each accepted point, which makes it the place to stop.
            fn jacobian(&self) -> Option<OMatrix<f64, $rows, $columns>> {
                let r = self.model.factors().0;
                let n = self.x.len();
                let entry = |i: usize, j: usize| if i < n { r[i * n + j] } else { 0.0 };
                (!self.cut_back && self.reason_to_stop().is_none()).then(|| {
                    OMatrix::from_fn_generic(<$rows>::from_usize(n + 1), <$columns>::from_usize(n), entry)
                })
            }
        }
    };
}

reduced_problem!(Const<3>, Const<2>);
reduced_problem!(Const<4>, Const<3>);
reduced_problem!(Dyn, Dyn);

pub(super) fn descend(problem: &mut dyn Problem, start: Vec<f64>, tolerance: f64) -> Option<Solution> {
    let mut descender = Descender::new(problem, start, tolerance)?;
    descender.close_in();
    let stop = converge(&mut descender);
    Some(Solution { converged: stop == Stop::AtMinimum, ..descender.best })
}

fn converge(descender: &mut Descender) -> Stop {
    let settings = LevenbergMarquardt::new()
        .with_ftol(descender.tolerance)
        .with_xtol(1e-12)
        .with_gtol(0.0)
        .with_scale_diag(false)
        .with_stepbound(1.0)
        .with_patience(MOST_EVALUATIONS);
    loop {
        if let Some(stop) = descender.reason_to_stop() {
            return stop;
        }
        descender.origin.copy_from_slice(&descender.x);
        descender.cut_back = false;
        let report = match descender.x.len() {
            2 => settings.minimize::<Const<2>, Const<3>, _>(&mut *descender).1,
            3 => settings.minimize::<Const<3>, Const<4>, _>(&mut *descender).1,
            _ => settings.minimize::<Dyn, Dyn, _>(&mut *descender).1,
        };
        match report.termination {
            // The Jacobian was withheld, at a bound or for a reason to stop.
            TerminationReason::User(_) => {}
            // Rounding hides any further gain.
            TerminationReason::NoImprovementPossible(_) => return Stop::AtMinimum,
            TerminationReason::LostPatience => return Stop::OutOfEvaluations,
            reason if reason.was_successful() => return Stop::AtMinimum,
            _ => return Stop::Breakdown,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Residuals;

    #[test]
    fn the_last_evaluation_can_reach_the_minimum() {
        let after_one_step = |start: f64| {
            let mut problem = Residuals::new(vec![(-1e3, 1e3)], 2, |x: &[f64], i: usize| x[0] - i as f64);
            let mut descender = Descender::new(&mut problem, vec![start], 1e-9).unwrap();
            descender.evaluations = MOST_EVALUATIONS - 1;
            (converge(&mut descender), descender.evaluations)
        };
        assert_eq!(after_one_step(1.0), (Stop::AtMinimum, MOST_EVALUATIONS));
        assert_eq!(after_one_step(100.0), (Stop::OutOfEvaluations, MOST_EVALUATIONS));
    }
}
