//! One curve written as another model.

use swcc_models::{Curve, Model, Retention, Suction};

use crate::{Error, FitOptions, Measurements, Point, Warning, fit};

/// A curve refitted as another model, and what that costs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Refit {
    /// The new curve.
    pub curve: Curve,
    /// The root-mean-square difference in water content, evenly in log suction over the range.
    pub rmse: f64,
    /// The largest difference in water content within the range.
    pub largest_error: f64,
    /// Where it is.
    pub largest_at: Suction,
    /// Parameters on a bound, and doubts about the new equation.
    pub warnings: Vec<Warning>,
}

/// Fits `model` to `curve` at 150 suctions evenly spaced in their logarithm over `range`.
///
/// # Errors
///
/// If the range does not rise from above zero, and otherwise as [`fit()`].
///
/// ```
/// let curve: swcc_models::Curve = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2".parse()?;
/// let range = ("0.1kPa".parse()?, "1500kPa".parse()?);
/// let free = swcc_fit::refit(&curve, "van-genuchten".parse()?, range, &Default::default())?;
/// // Mualem's m = 1 - 1/n comes back.
/// assert!((free.curve.value("m").unwrap() - 0.5).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn refit(
    curve: &(impl Retention + ?Sized),
    model: Model,
    range: (Suction, Suction),
    options: &FitOptions,
) -> Result<Refit, Error> {
    let (from, to) = range;
    if from.kpa() < 1e-12 || to.kpa() <= from.kpa() * 1.001 {
        return Err(Error::Bounds {
            name: "the suction",
            lower: from.kpa(),
            upper: to.kpa(),
            reason: "the range must rise from above zero",
        });
    }
    let data = Measurements::new(from.log_spaced(to, 150).map(|at| Point::new(at, curve.water_content(at))))?;
    let fitted = fit(&data, model, options)?;
    let corners =
        curve.corners().into_iter().chain(fitted.curve.corners()).filter(|&at| at >= from && at <= to);
    let error = |at: Suction| {
        ((fitted.curve.water_content(at).fraction() - curve.water_content(at).fraction()).abs(), at)
    };
    let (largest_error, largest_at) = from
        .log_spaced(to, 2000)
        .chain(corners)
        .map(error)
        .fold((0.0, from), |a, b| if b.0 > a.0 { b } else { a });
    let mut warnings = fitted.warnings;
    // theta_r = 0 is an ordinary outcome here, not a sign of missing data.
    warnings.retain(|w| {
        matches!(w, Warning::Curve(_)) || matches!(w, Warning::OnBound { name, .. } if *name != "theta_r")
    });
    Ok(Refit { curve: fitted.curve, rmse: fitted.goodness.rmse, largest_error, largest_at, warnings })
}
