//! Retention and permeability fitted together, in the manner of RETC (van Genuchten, Leij and Yates 1991).

use swcc_fit::solver::{Covariance, Solver};
use swcc_fit::{Fit, Point};
use swcc_models::internal::require;
use swcc_models::{Curve, Permeability, Retention};

use crate::fit::{Axis, Search, Unknowns};
use crate::{Error, Method, Options, PermeabilityFit, Readings};

/// No laboratory does better than this, in water content and in log10 k, so neither set can take over the fit.
const LEAST_SCATTER: [f64; 2] = [1e-3, 1e-2];

/// Fits the curve and the permeability function to both kinds of measurement at once.
///
/// It starts from `retention`, the fit to the water contents alone, and frees the parameters that that one did,
/// within their default bounds. `weight` is the misfit in water content that counts as much as a tenfold
/// misfit in k. Without it each set is weighted by the inverse of its own scatter, on which the intervals rest.
/// [`Method::Predicted`] holds the curve, as it is calibrated on curves fitted to water contents alone.
///
/// # Errors
///
/// As [`fit`](crate::fit()), and if the weight is not from 1e-6 to 1000.
pub fn fit_together(
    retention: &Fit,
    data: &Readings,
    options: &Options,
    ksat: Option<Permeability>,
    weight: Option<f64>,
) -> Result<PermeabilityFit, Error> {
    if let Some(weight) = weight {
        require("the weight", weight, (1e-6..=1e3).contains(&weight), "from 1e-6 to 1000")?;
    }
    let first = retention.curve();
    let points = retention.measurements().points();
    let alone = crate::fit(data, Some(first), options, ksat)?;
    if alone.function.method() == Method::Predicted {
        if weight.is_some() {
            let used_by = Method::all().iter().copied().filter(|&other| other != Method::Predicted).collect();
            return Err(Error::Unused { method: Method::Predicted, setting: "weight", used_by });
        }
        let free = retention.estimates().iter().filter(|estimate| estimate.free).count();
        let retention_goodness = Some(retention.measurements().goodness_of(first, free));
        return Ok(PermeabilityFit { retention_goodness, ..alone });
    }
    let unknowns = Unknowns::new(data, alone.function.method(), options, ksat);

    let estimates = retention.estimates();
    let free = || estimates.iter().enumerate().filter(|(_, estimate)| estimate.free);
    let mut axes: Vec<Axis> = free()
        .map(|(i, estimate)| {
            let (lower, upper) = if i < first.model().level_count() {
                (0.0, first.basis().maximum())
            } else {
                estimate.parameter.bounds()
            };
            let bounds = (lower.min(estimate.value), upper.max(estimate.value));
            Axis { name: estimate.parameter.name(), origin: estimate.parameter.log_origin(), bounds }
        })
        .collect();
    let own = axes.len();
    axes.extend(&unknowns.axes);
    let values =
        free().map(|(_, estimate)| estimate.value).chain(alone.parameters.iter().map(|fitted| fitted.value));
    let mut x: Vec<f64> = axes.iter().zip(values).map(|(axis, value)| axis.coordinate(value)).collect();

    let curve_at = |x: &[f64]| {
        let mut values: Vec<f64> = estimates.iter().map(|estimate| estimate.value).collect();
        free().zip(axes.iter().zip(x)).for_each(|((i, _), (axis, &x))| values[i] = axis.value(x));
        Curve::from_values(first.model(), first.basis(), &values)
    };
    let misfits = |x: &[f64], weight: f64| {
        let (function, ksat) = unknowns.at(&curve_at(x).ok()?, &x[own..]).ok()?;
        let wetter = |p: &Point| {
            p.weight().sqrt()
                * (function.retention().water_content(p.suction()).fraction() - p.water_content().fraction())
        };
        let faster = data.misfits(&function, ksat.metres_per_second().log10()).map(|misfit| weight * misfit);
        Some(points.iter().map(wetter).chain(faster).collect::<Vec<f64>>())
    };
    let balance = |x: &[f64]| {
        let misfits = misfits(x, 1.0)?;
        let scatter = |part: &[f64], free: usize| {
            (part.iter().map(|r| r * r).sum::<f64>() / part.len().saturating_sub(free).max(1) as f64).sqrt()
        };
        let (water, k) = misfits.split_at(points.len());
        Some(
            scatter(water, own).max(LEAST_SCATTER[0]) / scatter(k, unknowns.axes.len()).max(LEAST_SCATTER[1]),
        )
    };

    let mut covariance = None;
    for round in 0..if weight.is_some() { 1 } else { 3 } {
        let weight = weight.or_else(|| balance(&x)).unwrap_or(1.0);
        let mut search =
            Search::new(&axes, points.len() + data.points().len(), |x: &[f64]| misfits(x, weight));
        let fresh = unknowns
            .starts()
            .into_iter()
            .take(if round == 0 { 2 } else { 0 })
            .map(|rest| [&x[..own], &rest].concat());
        x = Solver::default().minimise(&mut search, [x.clone()].into_iter().chain(fresh))?.parameters;
        covariance = Covariance::at(&mut search, &x);
    }
    let mut result = unknowns.result(curve_at(&x)?, &axes, &x, covariance)?;
    result.retention_goodness = Some(retention.measurements().goodness_of(result.function.retention(), own));
    Ok(result)
}
