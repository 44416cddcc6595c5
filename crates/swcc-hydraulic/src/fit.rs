//! Least-squares fits to measured permeabilities, in log10 k.

use swcc_fit::Interval;
use swcc_fit::solver::{Covariance, Problem, Solver};
use swcc_fit::statistics::Goodness;
use swcc_models::{Curve, Permeability, Suction, SuctionUnit};

use crate::{Error, Method, Options, PermeabilityFunction, Readings, Warning};

/// A ksat whose 95 % interval spans more than this factor is known no better than from a description of the soil.
const WIDEST_KSAT: f64 = 100.0;
/// Nor is a share of film flow known better than from the published constants.
const WIDEST_FILM_SHARE: f64 = 100.0;
/// A function that misses by more in log10 k is out by over a factor of three.
pub(crate) const POOR_FIT: f64 = 0.5;

/// A fitted parameter. `ksat` is in m/s, Gardner's `a` in 1/m^n, and those of a curve in kPa and fractions.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Fitted {
    /// `ksat`, `tortuosity`, `exponent`, `factor`, `film_share`, `gardner_a`, `gardner_n`, or a parameter of the curve.
    pub name: &'static str,
    /// Its value.
    pub value: f64,
    /// The 95 % interval, if the data determine one.
    pub interval: Option<Interval>,
}

/// A permeability function fitted to measurements.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PermeabilityFit {
    /// The function.
    pub function: PermeabilityFunction,
    /// The saturated permeability, fitted or as given.
    pub ksat: Permeability,
    /// The retention curve, if one was given or fitted.
    pub curve: Option<Curve>,
    /// The parameters that were fitted.
    pub parameters: Vec<Fitted>,
    /// The fit to log10 k.
    pub goodness: Goodness,
    /// The fit to the water contents, if they were fitted too.
    pub retention_goodness: Option<Goodness>,
    /// The doubts about the data, the function and the fit.
    pub warnings: Vec<Warning>,
}

impl PermeabilityFit {
    /// Whether `ksat` was given, or the points fix it. If not, it is merely where the search ended.
    #[doc(hidden)]
    pub fn has_ksat(&self) -> bool {
        !self
            .warnings
            .iter()
            .any(|warning| matches!(warning, Warning::Undetermined("ksat") | Warning::OnBound("ksat")))
    }
}

/// A parameter on its search axis: the value itself, or the logarithm of its distance from `origin`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Axis {
    pub name: &'static str,
    pub origin: Option<f64>,
    pub bounds: (f64, f64),
}

impl Axis {
    pub fn coordinate(&self, value: f64) -> f64 {
        self.origin.map_or(value, |origin| (value - origin).ln())
    }

    pub fn value(&self, coordinate: f64) -> f64 {
        self.origin.map_or(coordinate, |origin| origin + coordinate.exp()).clamp(self.bounds.0, self.bounds.1)
    }
}

/// What is fitted of a function, and what is held.
pub(crate) struct Unknowns<'a> {
    pub data: &'a Readings,
    pub method: Method,
    options: Options,
    ksat: Option<Permeability>,
    pub axes: Vec<Axis>,
}

impl<'a> Unknowns<'a> {
    pub fn new(data: &'a Readings, method: Method, options: &Options, ksat: Option<Permeability>) -> Self {
        let positive = |name, lower, upper| Axis { name, origin: Some(0.0), bounds: (lower, upper) };
        let ksat = ksat.or(options.ksat);
        let mut axes = Vec::from_iter(ksat.is_none().then_some(positive("ksat", 1e-25, 10.0)));
        if method == Method::Gardner && options.gardner.is_none() {
            axes.extend([positive("gardner_a", 1e-80, 1e80), positive("gardner_n", 0.05, 30.0)]);
        }
        if method.has_exponent() && options.exponent.is_none() {
            axes.push(positive(
                "exponent",
                0.05,
                if method == Method::GeneralMualem { 20.0 } else { 1000.0 },
            ));
        }
        if method.usual_tortuosity().is_some() && options.tortuosity.is_none() {
            let least = if method.has_films() { method.least_tortuosity(None, options) } else { -100.0 };
            axes.push(Axis { name: "tortuosity", origin: None, bounds: (least, 100.0) });
        }
        if method.has_films() && options.film_share.is_none() {
            axes.push(positive("film_share", 1e-12, 1.0));
        }
        Self { data, method, options: options.with_method(method), ksat, axes }
    }

    /// The function and ksat at `x`. A tortuosity that would let k rise is raised.
    pub fn at(&self, curve: &Curve, x: &[f64]) -> Result<(PermeabilityFunction, Permeability), Error> {
        let get = |name| {
            self.axes.iter().zip(x).find(|(axis, _)| axis.name == name).map(|(axis, &x)| axis.value(x))
        };
        let ksat = self.ksat.unwrap_or(Permeability::clamped_metres_per_second(get("ksat").unwrap_or(1.0)));
        let mut options = Options {
            gardner: get("gardner_a").zip(get("gardner_n")).map(<[f64; 2]>::from).or(self.options.gardner),
            exponent: get("exponent").or(self.options.exponent),
            film_share: get("film_share").or(self.options.film_share),
            ksat: Some(ksat),
            ..self.options
        };
        if let Some(l) = get("tortuosity") {
            options.tortuosity = Some(l.max(self.method.least_tortuosity(Some(curve), &options)));
        }
        Ok((PermeabilityFunction::trial(curve, &options)?, ksat))
    }

    /// Starting points that span the usual values, each with the largest measured k as ksat.
    pub fn starts(&self) -> Vec<Vec<f64>> {
        let heads = self
            .data
            .points()
            .iter()
            .map(|point| point.0.in_unit(SuctionUnit::Metre).max(1e-3))
            .collect::<Vec<_>>();
        let start = |i: usize| {
            let n: f64 = [1.5, 4.0][i % 2];
            let value = |axis: &Axis| match axis.name {
                "ksat" => self.data.largest(),
                "gardner_a" => heads[(heads.len() - 1) * (i / 2) / 3].powf(-n),
                "gardner_n" => n,
                "film_share" => [1e-3, 1e-5, 1e-7, 1e-1][i % 4],
                "exponent" if self.method == Method::GeneralMualem => {
                    // A held tortuosity below -r would let k rise.
                    [2.0, 0.7f64][i % 2].max(-self.options.tortuosity.unwrap_or(0.0) + 1e-6)
                }
                "exponent" => [1.0, 4.0, 10.0, 25.0, 60.0, 200.0][i],
                _ => [0.5, 2.0, 6.0][i % 3],
            };
            self.axes.iter().map(|axis| axis.coordinate(value(axis))).collect()
        };
        let is_plain = self.method.usual_tortuosity().is_some()
            && !self.method.has_films()
            && !self.method.has_exponent();
        (0..if is_plain { 2 } else { 6 }).map(start).collect()
    }

    /// The result at `x`, the coordinates on `axes`, which end with this function's own.
    pub fn result(
        &self,
        curve: Curve,
        axes: &[Axis],
        x: &[f64],
        covariance: Option<Covariance>,
    ) -> Result<PermeabilityFit, Error> {
        let (function, ksat) = self.at(&curve, &x[axes.len() - self.axes.len()..])?;
        let function = function.noting_rises();
        let mut warnings = [self.data.warnings(), function.warnings()].concat();
        let mut parameters = Vec::new();
        for (i, (axis, &x)) in axes.iter().zip(x).enumerate() {
            let mut axis = *axis;
            if axis.name == "tortuosity" {
                axis.bounds.0 =
                    axis.bounds.0.max(self.method.least_tortuosity(Some(&curve), &function.options));
            }
            let interval = covariance
                .as_ref()
                .and_then(|covariance| covariance.interval(i, x))
                .map(|interval| interval.map(|x| axis.value(x)));
            let is_least = x < axis.coordinate(axis.bounds.0) + 1e-6;
            if axis.name == "film_share"
                && (is_least
                    || interval.is_none_or(|interval| interval.upper > WIDEST_FILM_SHARE * interval.lower))
            {
                warnings.push(Warning::FilmUndetermined);
            } else if is_least || x > axis.coordinate(axis.bounds.1) - 1e-6 {
                warnings.push(Warning::OnBound(axis.name));
            } else if interval
                .is_none_or(|interval| axis.name == "ksat" && interval.upper > WIDEST_KSAT * interval.lower)
            {
                warnings.push(Warning::Undetermined(axis.name));
            }
            parameters.push(Fitted { name: axis.name, value: axis.value(x), interval });
        }
        warnings.extend(
            (self.ksat.is_none() && ksat.metres_per_second() > 100.0 * self.data.largest())
                .then_some(Warning::KsatExtrapolated),
        );
        let goodness = self.data.goodness(&function, ksat, self.axes.len());
        warnings.extend(self.ksat.and_then(|ksat| self.data.above(ksat)));
        warnings.extend((goodness.rmse > POOR_FIT).then_some(Warning::PoorFit(goodness.rmse)));
        Ok(PermeabilityFit {
            function,
            ksat,
            curve: Some(curve),
            parameters,
            goodness,
            retention_goodness: None,
            warnings,
        })
    }
}

/// A least-squares problem on some axes, whose residuals are all found at once.
pub(crate) struct Search<F> {
    pub bounds: Vec<(f64, f64)>,
    count: usize,
    residuals: F,
}

impl<F: FnMut(&[f64]) -> Option<Vec<f64>>> Search<F> {
    pub fn new(axes: &[Axis], count: usize, residuals: F) -> Self {
        Self {
            bounds: axes
                .iter()
                .map(|axis| (axis.coordinate(axis.bounds.0), axis.coordinate(axis.bounds.1)))
                .collect(),
            count,
            residuals,
        }
    }
}

impl<F: FnMut(&[f64]) -> Option<Vec<f64>>> Problem for Search<F> {
    fn bounds(&self) -> &[(f64, f64)] {
        &self.bounds
    }

    fn residual_count(&self) -> usize {
        self.count
    }

    fn residuals(&mut self, x: &[f64], residuals: &mut [f64]) -> bool {
        let found = (self.residuals)(x)
            .filter(|found| found.len() == residuals.len() && found.iter().all(|r| r.is_finite()));
        found.map(|found| residuals.copy_from_slice(&found)).is_some()
    }
}

/// Fits what `options` and `ksat` leave open: the saturated permeability, and whichever the method has of Gardner's a
/// and n, the exponent, the tortuosity and the share of film flow. The tortuosity is bounded so that k never rises as the soil dries.
///
/// Only Gardner's function, the default without a curve, needs none. [`Method::Predicted`] is not fitted freely, but
/// moved toward the points, of which one is enough.
///
/// # Errors
///
/// If the method needs a curve that is missing or does not suit it, a setting is invalid, or there are fewer
/// distinct suctions than parameters.
pub fn fit(
    data: &Readings,
    curve: Option<&Curve>,
    options: &Options,
    ksat: Option<Permeability>,
) -> Result<PermeabilityFit, Error> {
    let method = options.method.or(curve.map(Method::default_for)).unwrap_or(Method::Gardner);
    let used = match curve {
        Some(curve) => curve.clone(),
        None if options.vapour => return Err(Error::Vapour("a retention curve, or its measurements")),
        None if method == Method::Gardner => saturated_throughout()?,
        None => {
            return Err(Error::Unsuited {
                method,
                reason: "none was given; give a retention curve or its measurements, or use gardner",
            });
        }
    };
    if method == Method::Predicted {
        return crate::predicted::fit(data, &used, &Options { ksat: ksat.or(options.ksat), ..*options });
    }
    let unknowns = Unknowns::new(data, method, options, ksat);
    let starts = unknowns.starts();
    let free = unknowns.axes.len();
    unknowns.at(&used, &starts[0])?;
    if data.distinct_suctions() < free {
        return Err(Error::TooFewPoints { points: data.distinct_suctions(), free });
    }
    let mut search = Search::new(&unknowns.axes, data.points().len(), |x: &[f64]| {
        let (function, ksat) = unknowns.at(&used, x).ok()?;
        Some(data.misfits(&function, ksat.metres_per_second().log10()).collect())
    });
    let place = |name| unknowns.axes.iter().position(|axis| axis.name == name);
    if let (Some(i), None) = (place("tortuosity"), place("exponent")) {
        search.bounds[i].0 = search.bounds[i].0.max(method.least_tortuosity(curve, options));
    }
    let x = if free == 0 { Vec::new() } else { Solver::default().minimise(&mut search, starts)?.parameters };
    let covariance = Covariance::at(&mut search, &x);
    Ok(PermeabilityFit {
        curve: curve.cloned(),
        ..unknowns.result(used.clone(), &unknowns.axes, &x, covariance)?
    })
}

/// Stands in for the curve that Gardner's function does not use.
fn saturated_throughout() -> Result<Curve, Error> {
    let model: swcc_models::Model = "campbell".parse()?;
    Ok(Curve::from_values(model, swcc_models::Basis::Saturation, &[1.0, Suction::OVEN_DRY.kpa(), 1.0])?)
}
