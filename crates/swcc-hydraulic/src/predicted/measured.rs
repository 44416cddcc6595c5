//! Measured permeabilities move a prediction and narrow its band, by Bayesian regression of the soil's line.

use std::f64::consts::LN_10;

use swcc_fit::Interval;
use swcc_models::{Curve, Suction};

use super::{EXPONENTS, FACTORS, Line, Prediction, bridge};
use crate::fit::POOR_FIT;
use crate::function::Form;
use crate::{Error, Fitted, Method, Options, PermeabilityFit, PermeabilityFunction, Readings, Warning};

/// Points within about this many decades of suction share their error, and so count as one.
const NEIGHBOURHOOD: f64 = 0.2;
/// 95 % of a normal distribution is within this many standard deviations.
const Z_95: f64 = 1.959_963_984_540_054;

/// One measured point, against the function of a typical soil.
struct Evidence {
    /// Of log10 k, by the level and by the slope.
    gradient: [f64; 2],
    /// log10 of the measured k over the typical one.
    excess: f64,
    weight: f64,
}

impl Prediction {
    /// From suctions and log10 k, in order of suction. A point counts for less on the bridge, and for nothing before it.
    fn evidence(&self, points: &[(Suction, f64)]) -> Vec<Evidence> {
        let typical = Self { line: Line::typical(&self.calibration), ..self.clone() };
        let places: Vec<f64> = points.iter().map(|point| point.0.kpa().log10()).collect();
        let one = |(&(at, k), &place): (&(Suction, f64), &f64)| {
            let count_below = |limit: f64| places.partition_point(|&other| other < limit);
            let neighbours = count_below(place + NEIGHBOURHOOD) - count_below(place - NEIGHBOURHOOD);
            let of_ksat = if self.given.is_some() { bridge(at) } else { 0.0 };
            Evidence {
                gradient: [1.0 - of_ksat, self.height(at) - of_ksat * self.wettest],
                excess: k - typical.log10(at, 0.0),
                weight: (1.0 - bridge(at)).powi(2) / neighbours.max(1) as f64,
            }
        };
        points.iter().zip(&places).map(one).collect()
    }
}

impl Line {
    /// The line that a typical one becomes, given some points. A level or slope that is `held` keeps its value.
    fn given(self, evidence: &[Evidence], [held_level, held_slope]: [Option<f64>; 2]) -> Self {
        let sum = |of: &dyn Fn(&Evidence) -> f64| {
            evidence.iter().map(|point| point.weight * of(point)).sum::<f64>()
        };
        let mean = |of: &dyn Fn(&Evidence) -> f64| sum(of) / sum(&|_| 1.0);
        // Points far from the prediction show that the soil is not typical, and the prior then gives way.
        let of_level = self.covariance[0].max(mean(&|point| point.excess).powi(2));
        let noise = self.scatter.powi(2);
        let product = |i: usize, j: usize| sum(&|point| point.gradient[i] * point.gradient[j]) / noise;
        let [aa, ab, bb] =
            [product(0, 0) + 1.0 / of_level, product(0, 1), product(1, 1) + 1.0 / self.covariance[2]];
        let [a, b] = [0, 1].map(|i| sum(&|point| point.gradient[i] * point.excess) / noise);
        let determinant = aa * bb - ab * ab;

        let turn = held_level.map_or((aa * b - ab * a) / determinant, |level| (b - ab * level) / bb);
        let slope = held_slope.unwrap_or((1.0 + turn).clamp(EXPONENTS[0], EXPONENTS[1]));
        let [least, most] = FACTORS.map(f64::log10);
        let level = held_level.unwrap_or(((a - ab * (slope - 1.0)) / aa).clamp(least, most));
        let misfit =
            |point: &Evidence| point.excess - level * point.gradient[0] - (slope - 1.0) * point.gradient[1];
        let scatter = mean(&|point| misfit(point).powi(2)).max(noise).sqrt();
        Self { level, slope, covariance: [bb, -ab, aa].map(|entry| entry / determinant), scatter }
    }
}

impl PermeabilityFunction {
    /// A function of [`Method::Predicted`], moved toward measured points and with its [`band`](Self::band) narrowed.
    /// One point is enough. This sets whichever of the [`factor`](Self::factor) and the [`exponent`](Self::exponent)
    /// is not yet set, and those two give the same k again.
    ///
    /// # Errors
    ///
    /// [`Error::Unused`] for any other method, which [`fit`](crate::fit()) fits instead.
    #[doc(hidden)]
    pub fn moved_by(mut self, data: &Readings) -> Result<Self, Error> {
        let Form::Predicted(prediction) = &self.form else {
            let (method, used_by) = (self.method, vec![Method::Predicted]);
            return Err(Error::Unused { method, setting: "points to move it", used_by });
        };
        let usable = data.points().iter().filter(|point| bridge(point.0) < 1.0);
        let points: Vec<(Suction, f64)> = usable
            .map(|&(at, k)| (at, k.metres_per_second().log10() - self.ksat_share(at).max(1e-40).log10()))
            .collect();
        let count = data.points().len() - points.len();
        let reason =
            "a suction of 0.1 kPa or less, where cracks and root holes decide k; give such a value as `ksat`";
        self.warnings.extend((count > 0).then_some(Warning::LeftOut { count, reason }));
        let given = self.options.ksat.filter(|_| prediction.given.is_some());
        self.warnings.extend(given.and_then(|ksat| data.above(ksat)));
        if points.is_empty() {
            return Ok(self);
        }

        let held = [self.options.factor.map(f64::log10), self.options.exponent];
        let line = Line::typical(&prediction.calibration).given(&prediction.evidence(&points), held);
        let moved = Prediction { line, ..prediction.clone() };
        self.options.factor.get_or_insert(10f64.powf(line.level).clamp(FACTORS[0], FACTORS[1]));
        self.options.exponent = Some(line.slope);
        self.options.ksat = moved.predicted_ksat().or(self.options.ksat);
        self.ln_whole = LN_10 * moved.log10(Suction::ZERO, 0.0);
        self.warnings.retain(|warning| {
            !matches!(
                warning,
                Warning::KsatPredicted(_)
                    | Warning::KsatOfMatrix(_)
                    | Warning::KsatImplausible(_)
                    | Warning::VapourRises { .. }
            )
        });
        self.warnings.extend(moved.ksat_warning());
        self.form = Form::Predicted(moved);
        self.rises.clear();
        let mut function = self.noting_rises();
        let rmse = function.ksat().map_or(0.0, |ksat| data.rmse_log10(&function, ksat));
        function.warnings.extend((rmse > POOR_FIT).then_some(Warning::PoorFit(rmse)));
        Ok(function)
    }
}

/// The moved prediction, in the shape of any other fit.
pub(crate) fn fit(data: &Readings, curve: &Curve, options: &Options) -> Result<PermeabilityFit, Error> {
    let function = PermeabilityFunction::new(curve, options)?.moved_by(data)?;
    let (Form::Predicted(Prediction { line, .. }), Some(ksat), Some(factor)) =
        (&function.form, function.ksat(), function.factor())
    else {
        return Err(Error::Unsuited {
            method: Method::Predicted,
            reason: "only points beyond 0.1 kPa move it, and there is none; give a wetter one as `ksat`",
        });
    };
    let interval = |value: f64, variance: f64| Interval::around(value, Z_95 * variance.sqrt());
    let mut parameters = Vec::new();
    if options.factor.is_none() {
        let interval = interval(line.level, line.covariance[0]).map(|level| 10f64.powf(level));
        parameters.push(Fitted { name: "factor", value: factor, interval: Some(interval) });
    }
    let mut warnings = [data.warnings(), function.warnings()].concat();
    if options.exponent.is_none() {
        let interval =
            interval(line.slope, line.covariance[2]).map(|slope| slope.clamp(EXPONENTS[0], EXPONENTS[1]));
        parameters.push(Fitted { name: "exponent", value: line.slope, interval: Some(interval) });
        warnings.extend(EXPONENTS.contains(&line.slope).then_some(Warning::OnBound("exponent")));
    }
    let goodness = data.goodness(&function, ksat, parameters.len());
    let curve = Some(curve.clone());
    Ok(PermeabilityFit { function, ksat, curve, parameters, goodness, retention_goodness: None, warnings })
}
