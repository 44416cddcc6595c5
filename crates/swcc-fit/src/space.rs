//! The bounds of a model's parameters, and the axes on which they are searched.

use swcc_models::internal::{Float, Lanes};
use swcc_models::{Basis, Model, Parameter};

use crate::options::Rule;
use crate::{Error, FitOptions};

/// One parameter in a fit. It is held if its bounds are equal.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Axis {
    pub parameter: &'static Parameter,
    pub lower: f64,
    pub upper: f64,
}

impl Axis {
    pub fn is_free(&self) -> bool {
        self.lower < self.upper
    }

    pub fn clamp(&self, value: f64) -> f64 {
        value.max(self.lower).min(self.upper)
    }

    /// The search coordinate: the logarithm of the distance from the parameter's natural limit, if it has one.
    pub fn coordinate(&self, value: f64) -> f64 {
        self.parameter.log_origin().map_or(value, |origin| (value - origin).ln())
    }

    pub fn value(&self, coordinate: f64) -> f64 {
        self.clamp(self.parameter.log_origin().map_or(coordinate, |origin| origin + coordinate.exp()))
    }

    /// d value / d coordinate.
    pub fn stretch(&self, value: f64) -> f64 {
        self.parameter.log_origin().map_or(1.0, |origin| value - origin)
    }

    /// [`value`](Self::value) in each lane.
    #[inline(always)]
    pub(crate) fn values(&self, coordinates: Lanes<f64>) -> Lanes<f64> {
        let values = match self.parameter.log_origin() {
            Some(origin) => coordinates.exp() + origin,
            None => coordinates,
        };
        values.max(self.lower).min(self.upper)
    }

    /// [`stretch`](Self::stretch) in each lane.
    #[inline(always)]
    pub(crate) fn stretches<F: Float>(&self, values: Lanes<F>) -> Lanes<F> {
        match self.parameter.log_origin() {
            Some(origin) => values - origin,
            None => 1.0.into(),
        }
    }

    /// The bound that `value` rests on, if any.
    pub fn bound_at(&self, value: f64) -> Option<f64> {
        let near = |bound: &f64| (value - bound).abs() <= 1e-7 * self.stretch(*bound);
        [self.lower, self.upper].into_iter().find(near)
    }
}

/// Every parameter of a model, in the model's order.
#[derive(Debug, Clone)]
pub(crate) struct Space {
    pub model: Model,
    pub axes: Vec<Axis>,
    /// What a least-squares search varies: the shape parameters and, for a full-range model, theta_r / theta_s.
    pub searched: Vec<Axis>,
    /// The places of the free ones among those, and their bounds as coordinates.
    pub varied: Vec<usize>,
    pub varied_bounds: Vec<(f64, f64)>,
}

impl Space {
    pub fn new(model: Model, basis: Basis, options: &FitOptions) -> Result<Self, Error> {
        let levels = model.level_count();
        let full = |i: usize, p: &Parameter| if i < levels { (0.0, basis.maximum()) } else { p.bounds() };
        let axis = |(i, parameter): (usize, &'static Parameter)| {
            let (lower, upper) = parameter.held().map_or(full(i, parameter), |value| (value, value));
            Axis { parameter, lower, upper }
        };
        let mut axes: Vec<Axis> = model.parameters().enumerate().map(axis).collect();
        for (name, rule) in &options.rules {
            let (i, parameter) = model.parameter(name)?;
            let (lower, upper) = match *rule {
                Rule::Free => full(i, parameter),
                Rule::Fix(value) => (parameter.check(value)?, value),
                Rule::Bound(lower, upper) => (lower, upper),
            };
            let refuse = |reason| Err(Error::Bounds { name: parameter.name(), lower, upper, reason });
            if lower.is_nan() || upper.is_nan() || lower > upper {
                return refuse("give the lower bound first");
            }
            if i < levels && lower > basis.maximum() {
                return refuse("a water content is a fraction (write a percentage as 40%)");
            }
            // Bounds may reach past what is valid, as in n=1..3, as long as they leave something.
            let valid = [lower, upper].map(|bound| parameter.nearest_valid(bound));
            parameter.check(valid[0].min(upper).max(lower))?;
            axes[i].lower = valid[0];
            axes[i].upper = if i < levels { valid[1].min(basis.maximum()) } else { valid[1] };
        }
        if levels == 2 && axes[1].lower >= axes[0].upper {
            let (lower, upper) = (axes[1].lower, axes[1].upper);
            return Err(Error::Bounds {
                name: "theta_r",
                lower,
                upper,
                reason: "it must be able to stay below theta_s",
            });
        }
        let mut searched = axes[levels..].to_vec();
        if let Some(parameter) = model.kernel_parameters().last().filter(|_| model.is_full_range()) {
            let lower = axes[1].lower / axes[0].upper;
            let most = if axes[1].upper == 0.0 { 0.0 } else { axes[1].upper / axes[0].lower };
            searched.push(Axis { parameter, lower, upper: most.min(parameter.bounds().1).max(lower) });
        }
        let varied: Vec<usize> = (0..searched.len()).filter(|&i| searched[i].is_free()).collect();
        let ends = |axis: &Axis| (axis.coordinate(axis.lower), axis.coordinate(axis.upper));
        let varied_bounds = varied.iter().map(|&i| ends(&searched[i])).collect();
        Ok(Self { model, axes, searched, varied, varied_bounds })
    }

    /// The coordinates of the free ones among values of the searched parameters.
    pub fn coordinates<'a>(&'a self, shape: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.varied.iter().map(|&i| self.searched[i].coordinate(self.searched[i].clamp(shape[i])))
    }

    pub fn shape(&self) -> &[Axis] {
        &self.axes[self.model.level_count()..]
    }

    /// Whether the options hold or bound a shape parameter that is free by default.
    pub fn has_constrained_shape(&self) -> bool {
        let differs = |axis: &Axis| (axis.lower, axis.upper) != axis.parameter.bounds();
        self.shape().iter().any(|axis| axis.parameter.held().is_none() && differs(axis))
    }

    pub fn has_two_bends(&self) -> bool {
        self.axes.iter().any(|axis| axis.parameter.bend() == Some(1))
    }

    /// The place among the varied parameters of a suction at which the slope of a curve with one bend jumps.
    pub fn corner(&self) -> Option<usize> {
        let corner = self.varied.iter().position(|&i| self.searched[i].parameter.is_corner());
        corner.filter(|_| !self.has_two_bends())
    }

    /// The free parameters with their places.
    pub fn free(&self) -> impl Iterator<Item = (usize, &Axis)> + Clone {
        self.axes.iter().enumerate().filter(|(_, axis)| axis.is_free())
    }
}

impl FitOptions {
    /// Checks the names, values and bounds against a model, before there are any data.
    ///
    /// # Errors
    ///
    /// If the model has no parameter of a name, or a value or bound cannot be met.
    pub fn check(&self, model: Model) -> Result<(), Error> {
        Space::new(model, Basis::Gravimetric, self).map(drop)
    }

    /// The bounds of each of a model's parameters, for a fit of which the curve is one part.
    #[doc(hidden)]
    pub fn axes(&self, model: Model, basis: Basis) -> Result<Vec<Axis>, Error> {
        Ok(Space::new(model, basis, self)?.axes)
    }
}
