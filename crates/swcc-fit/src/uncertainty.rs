//! Standard errors and 95 % intervals of a fit, from its linearisation.
//!
//! Scale and shape parameters are linearised in their logarithms, where the sum of squares is closer to a
//! parabola, so their intervals are not symmetric.

use swcc_models::{Curve, Parameter, Retention, Suction};

use crate::{Fit, Interval};

/// A fitted parameter with its uncertainty, in kPa and fractions.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The parameter.
    pub parameter: &'static Parameter,
    /// Its value.
    pub value: f64,
    /// False if it was held.
    pub free: bool,
    /// The standard error, unless it was held or the data do not determine it.
    pub standard_error: Option<f64>,
    /// The 95 % interval, cut off at the bounds.
    pub interval: Option<Interval>,
}

impl Fit {
    /// Every parameter with its standard error and 95 % interval.
    pub fn estimates(&self) -> Vec<Estimate> {
        let estimate = |(i, (parameter, value)): (usize, (&'static Parameter, f64))| {
            let axis = self.space.axes[i];
            let known = self.covariance.as_ref().zip(self.column(i));
            let interval =
                known.and_then(|(covariance, column)| covariance.interval(column, axis.coordinate(value)));
            Estimate {
                parameter,
                value,
                free: axis.is_free(),
                standard_error: known
                    .and_then(|(c, column)| c.standard_error(column))
                    .map(|e| e * axis.stretch(value)),
                interval: interval.map(|interval| interval.map(|end| axis.value(end))),
            }
        };
        self.curve.parameters().enumerate().map(estimate).collect()
    }

    /// The correlation between two free parameters.
    pub fn correlation(&self, first: &str, second: &str) -> Option<f64> {
        let column = |name| self.column(self.curve.model().parameter(name).ok()?.0);
        self.covariance.as_ref()?.correlation(column(first)?, column(second)?)
    }

    /// The 95 % interval of the curve's water content at a suction, as fractions.
    pub fn band(&self, suction: Suction) -> Option<Interval> {
        let all = self.curve.gradient(suction);
        let values: Vec<f64> = self.curve.parameters().map(|p| p.1).collect();
        let gradient: Vec<f64> =
            self.space.free().map(|(i, axis)| all[i] * axis.stretch(values[i])).collect();
        let interval = self
            .covariance
            .as_ref()?
            .interval_along(self.curve.water_content(suction).fraction(), &gradient)?;
        Some(interval.map(|end| end.clamp(0.0, self.curve.basis().maximum())))
    }

    /// The 95 % interval of a positive quantity of the curve, such as its air-entry value, by the delta method
    /// on its logarithm. `quantity` is called on the fitted curve and on curves very close to it.
    pub fn interval_of(&self, quantity: impl Fn(&Curve) -> Option<f64>) -> Option<Interval> {
        let covariance = self.covariance.as_ref()?;
        let ln_quantity = |curve: &Curve| quantity(curve).map(f64::ln);
        let at_optimum = ln_quantity(&self.curve)?;
        let values: Vec<f64> = self.curve.parameters().map(|(_, value)| value).collect();
        let gradient = self
            .space
            .free()
            .map(|(i, axis)| slope_along(&self.curve, i, axis.stretch(values[i]), at_optimum, ln_quantity));
        let interval = covariance.interval_along(at_optimum, &gradient.collect::<Option<Vec<f64>>>()?)?;
        Some(interval.map(|ln| ln.clamp(-690.0, 690.0).exp()))
    }

    /// The place of parameter `i` among the free ones.
    fn column(&self, i: usize) -> Option<usize> {
        self.space.free().position(|(j, _)| j == i)
    }
}

/// The slope of a quantity, which is `here` for this curve, along the search axis of parameter `i`. `stretch` is
/// d value / d coordinate. The step goes backwards if one forwards leaves the quantity undefined.
pub(crate) fn slope_along(
    curve: &Curve,
    i: usize,
    stretch: f64,
    here: f64,
    quantity: impl Fn(&Curve) -> Option<f64>,
) -> Option<f64> {
    [1e-6, -1e-6].into_iter().find_map(|step| {
        let mut values: Vec<f64> = curve.parameters().map(|(_, value)| value).collect();
        values[i] += step * stretch;
        let moved = Curve::from_values(curve.model(), curve.basis(), &values).ok()?;
        Some((quantity(&moved)? - here) / step)
    })
}
