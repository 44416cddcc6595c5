//! A fit of void ratio against anything.

use swcc_fit::solver::{Covariance, Problem, Residuals, Solver};
use swcc_fit::statistics::Goodness;

use crate::{Error, Warning};

/// A fitted curve with its measures of fit, which are in void ratio.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fitted<C> {
    /// The curve.
    pub curve: C,
    /// SSE, RMSE, R2 and AICc.
    pub goodness: Goodness,
    /// The doubts about it.
    pub warnings: Vec<Warning>,
}

/// One parameter of a fit, which is searched in its logarithm.
pub(crate) struct Unknown {
    pub name: &'static str,
    pub lower: f64,
    pub upper: f64,
    pub starts: Vec<f64>,
    /// Whether the upper bound is a natural place to end.
    pub may_reach_upper: bool,
}

impl Unknown {
    pub fn new(name: &'static str, (lower, upper): (f64, f64), starts: &[f64]) -> Self {
        Self { name, lower, upper, starts: starts.to_vec(), may_reach_upper: false }
    }
}

/// Fits `void_ratio(parameters, x)` to `points` from every combination of the starting values.
pub(crate) fn fit(
    what: &'static str,
    points: &[(f64, f64)],
    unknowns: &[Unknown],
    void_ratio: impl Fn(&[f64], f64) -> f64,
) -> Result<Fitted<Vec<f64>>, Error> {
    let mut points = points.to_vec();
    points.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let distinct = points.chunk_by(|a, b| a.0 == b.0).count();
    let free = unknowns.iter().filter(|u| u.lower < u.upper).count();
    if distinct <= free {
        return Err(swcc_fit::Error::TooFewPoints { what, points: distinct, free }.into());
    }
    let natural = |x: &[f64]| {
        x.iter().zip(unknowns).map(|(x, u)| x.exp().clamp(u.lower, u.upper)).collect::<Vec<f64>>()
    };
    let bounds: Vec<(f64, f64)> = unknowns.iter().map(|u| (u.lower.ln(), u.upper.ln())).collect();
    let problem_on = |step: usize| {
        let points = &points;
        let natural = &natural;
        let void_ratio = &void_ratio;
        let mut values = Vec::new();
        Residuals::new(bounds.clone(), points.len().div_ceil(step), move |x: &[f64], i: usize| {
            if i == 0 {
                values = natural(x);
            }
            void_ratio(&values, points[i * step].0) - points[i * step].1
        })
    };
    let starts = unknowns.iter().fold(vec![Vec::new()], |starts: Vec<Vec<f64>>, unknown| {
        starts
            .iter()
            .flat_map(|start| unknown.starts.iter().map(move |value| [&start[..], &[value.ln()]].concat()))
            .collect()
    });
    // A long record is searched on a hundred of its points.
    let rough = Solver::default().minimise(&mut problem_on(points.len().div_ceil(100)), starts)?;
    let mut problem = problem_on(1);
    let x = Solver::default().minimise(&mut problem, [rough.parameters])?.parameters;

    let values = natural(&x);
    let goodness = Goodness::new(points.iter().map(|&(at, e)| (e, void_ratio(&values, at), 1.0)), free);
    let covariance = Covariance::at(&mut problem, &x);
    let is_loose = |i: usize| {
        let (lower, upper) = problem.bounds()[i];
        // A standard error of 1 in the logarithm is a factor of seven either way.
        let vague = covariance.as_ref().is_some_and(|c| c.standard_error(i).is_none_or(|error| error > 1.0));
        lower < upper && (x[i] <= lower || (x[i] >= upper && !unknowns[i].may_reach_upper) || vague)
    };
    let mut warnings: Vec<Warning> = (0..x.len())
        .filter(|&i| is_loose(i))
        .map(|i| Warning::Undetermined { name: unknowns[i].name })
        .collect();
    warnings.extend((goodness.r2 < 0.9).then_some(Warning::PoorFit { r2: goodness.r2 }));
    Ok(Fitted { curve: values, goodness, warnings })
}
