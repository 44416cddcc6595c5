//! Bounded nonlinear least squares for any equation.
//!
//! ```
//! use swcc_fit::solver::{Residuals, Solver};
//!
//! // y = a exp(-b x) through three points.
//! let points = [(0.0, 2.0), (1.0, 1.0), (2.0, 0.5)];
//! let mut problem = Residuals::new(vec![(0.0, 10.0); 2], points.len(), |p: &[f64], i: usize| {
//!     p[0] * (-p[1] * points[i].0).exp() - points[i].1
//! });
//! let solution = Solver::default().minimise(&mut problem, [[1.0, 0.1]])?;
//! assert!((solution.parameters[1] - 2f64.ln()).abs() < 1e-6);
//! # Ok::<(), swcc_fit::Error>(())
//! ```

mod covariance;
mod levenberg_marquardt;
mod problem;
mod quadratic;
mod sadler;

use std::str::FromStr;

pub use covariance::Covariance;
pub use problem::{Problem, Residuals};
pub(crate) use quadratic::blocked;

use crate::Error;

/// Where a descent ended.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The parameters.
    pub parameters: Vec<f64>,
    /// The sum of squared residuals there.
    pub sse: f64,
    /// False if the solver ran out of iterations first, or could not compute a step.
    pub converged: bool,
}

/// A method of descent.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Solver {
    /// Levenberg-Marquardt with a trust region, as in MINPACK.
    #[default]
    LevenbergMarquardt,
    /// Sadler's quasi-Newton method, from the appendix of Fredlund and Xing (1994).
    Sadler,
}

impl Solver {
    /// Descends from each start in turn and returns the lowest minimum. A start is moved inside the bounds.
    ///
    /// # Errors
    ///
    /// [`Error::Bounds`] for bounds in the wrong order, and [`Error::Start`] if a start has the wrong length
    /// or none has finite residuals.
    pub fn minimise<S: AsRef<[f64]>>(
        self,
        problem: &mut dyn Problem,
        starts: impl IntoIterator<Item = S>,
    ) -> Result<Solution, Error> {
        if let Some(&(lower, upper)) =
            problem.bounds().iter().find(|b| b.0.is_nan() || b.1.is_nan() || b.0 > b.1)
        {
            return Err(Error::Bounds {
                name: "a parameter",
                lower,
                upper,
                reason: "give the lower bound first",
            });
        }
        let mut best: Option<Solution> = None;
        for start in starts {
            if start.as_ref().len() != problem.bounds().len() {
                return Err(Error::Start { reason: "it needs one value for each pair of bounds" });
            }
            let end = self.descend(problem, start.as_ref(), 1e-12);
            best = best.into_iter().chain(end).min_by(|a, b| a.sse.total_cmp(&b.sse));
        }
        best.ok_or(Error::Start { reason: "the residuals are not finite at any starting point" })
    }

    /// `tolerance` is the relative gain in the sum of squares that is not worth another step.
    pub(crate) fn descend(
        self,
        problem: &mut dyn Problem,
        start: &[f64],
        tolerance: f64,
    ) -> Option<Solution> {
        let start: Vec<f64> = start.iter().zip(problem.bounds()).map(|(x, b)| x.max(b.0).min(b.1)).collect();
        match self {
            Self::LevenbergMarquardt => levenberg_marquardt::descend(problem, start, tolerance),
            Self::Sadler => sadler::descend(problem, start, tolerance),
        }
    }
}

impl FromStr for Solver {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.to_lowercase().as_str() {
            "levenberg-marquardt" | "lm" => Ok(Self::LevenbergMarquardt),
            "sadler" => Ok(Self::Sadler),
            _ => {
                let hint = swcc_models::internal::suggestion(text, ["levenberg-marquardt", "sadler"]);
                Err(swcc_models::Error::UnknownName { kind: "solver", name: text.to_owned(), hint }.into())
            }
        }
    }
}
