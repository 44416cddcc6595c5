//! The permeability predicted from a curve alone, with its band. The method is our own, after Peters et al. (2023).
//!
//! k_m = A F J^2 + B (theta_15 + 0.02) (h + h_f)^-1.5 is the flow of a typical soil with that curve. One soil's log k is
//! taken as a straight line in log k_m, with scatter about it. Its level and slope are uncertain, which gives the band,
//! and measured points tell of both. The slope stays positive at either end of the band, so none of the three rises.

mod calibrated;
mod measured;
mod terms;

use std::f64::consts::PI;
use std::sync::Arc;

pub(crate) use measured::fit;
use swcc_models::{Basis, Permeability, Retention, Suction};
pub use terms::Terms;

use crate::function::Form;
use crate::{Error, Method, Options, PermeabilityFunction, RelativePermeability, Warning};

/// In m/s. Predictions are surest near this k, and the exponent turns the function about it.
const PIVOT: f64 = 3e-10;
/// The standard deviations of a soil's slope, and of the scatter about its line, as shares of the spread.
const SLOPE_SHARE: f64 = 0.35;
const SCATTER_SHARE: f64 = 0.5;
/// 80 % of a normal distribution is within this many standard deviations.
const Z_80: f64 = 1.281_551_565_544_6;
/// The least exponent exceeds the rate at which the band widens.
pub(crate) const EXPONENTS: [f64; 2] = [0.4, 2.5];
pub(crate) const FACTORS: [f64; 2] = [1e-9, 1e9];
/// Cracks and root holes drain between these suctions, in kPa.
const BRIDGE: [f64; 2] = [0.1, 1.0];
/// In m/s. One pore that drains on the bridge would carry more through a specimen, so this much is the matrix's own.
const TIGHT: f64 = 1e-8;
/// In m/s. About ten times what the curve of a coarse sand predicts.
const OPEN: f64 = 1e-3;

/// The constants that are fitted to measured soils.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Calibration {
    /// A, in m3/s.
    pub capillary: f64,
    /// B, in m^2.5/s.
    pub film: f64,
    /// The standard deviation of log10 k at the pivot.
    pub spread: f64,
}

impl Calibration {
    /// k_m in m/s.
    pub fn permeability(&self, [capillary, film]: [f64; 2]) -> f64 {
        (self.capillary * capillary + self.film * film).max(f64::MIN_POSITIVE)
    }

    /// Half the width of the band in decades, with no measured point.
    pub fn half_width(&self, terms: [f64; 2]) -> f64 {
        Line::typical(self).half_width(self.height(terms))
    }

    /// u, the decades by which k_m is above the pivot.
    fn height(&self, terms: [f64; 2]) -> f64 {
        (self.permeability(terms) / PIVOT).log10()
    }
}

/// log10 (k / pivot) = level + slope u, as far as it is known.
#[derive(Debug, Clone, Copy)]
struct Line {
    level: f64,
    slope: f64,
    /// The variance of the level, its covariance with the slope, and the variance of the slope.
    covariance: [f64; 3],
    scatter: f64,
}

impl Line {
    fn typical(calibration: &Calibration) -> Self {
        let [slope, scatter] = [SLOPE_SHARE, SCATTER_SHARE].map(|share| share * calibration.spread);
        let covariance = [calibration.spread.powi(2) - scatter.powi(2), 0.0, slope.powi(2)];
        Self { level: 0.0, slope: 1.0, covariance, scatter }
    }

    fn half_width(&self, u: f64) -> f64 {
        let [level, both, slope] = self.covariance;
        Z_80 * (level + 2.0 * both * u + slope * u * u + self.scatter.powi(2)).sqrt()
    }
}

/// The share of the decades between the matrix and ksat that is left at a suction: half a cosine wave in log suction.
fn bridge(suction: Suction) -> f64 {
    let [wet, dry] = BRIDGE;
    let along = (suction.kpa() / wet).ln() / (dry / wet).ln();
    0.5 + 0.5 * (PI * along.clamp(0.0, 1.0)).cos()
}

/// One soil's function.
#[derive(Debug, Clone)]
pub(crate) struct Prediction {
    terms: Arc<Terms>,
    calibration: Calibration,
    /// u at zero suction.
    wettest: f64,
    /// log10 of the ksat that was given, in m/s.
    given: Option<f64>,
    /// log10 of the pivot in m/s, once the whole function is scaled to suit that ksat.
    origin: f64,
    line: Line,
}

impl Prediction {
    pub fn new(curve: Arc<dyn Retention>, noise: f64, options: &Options) -> Result<Self, Error> {
        if curve.basis() != Basis::Volumetric {
            return Err(Error::Unsuited {
                method: Method::Predicted,
                reason: "it needs the water content by volume; fit the test again with its dry density, or use fredlund-xing-huang with a ksat. For a fit saved with its shrinkage, swcc hydraulic k takes measured points",
            });
        }
        let calibration = options.calibration.unwrap_or(calibrated::CALIBRATED);
        let terms = Arc::new(Terms::of(curve, noise));
        let saturated = terms.at(Suction::ZERO);
        let matrix = calibration.permeability(saturated);
        let given = options.ksat.map(Permeability::metres_per_second);
        // Scaling both terms, where a cap would cut off their tops, keeps k falling from the air entry on.
        let scale = given.map_or(1.0, |ksat| matrix.max(TIGHT).min(ksat) / matrix);
        let line = Line {
            level: options.factor.map_or(0.0, f64::log10),
            slope: options.exponent.unwrap_or(1.0),
            ..Line::typical(&calibration)
        };
        let (wettest, origin) = (calibration.height(saturated), PIVOT.log10() + scale.log10());
        Ok(Self { terms, calibration, wettest, given: given.map(f64::log10), origin, line })
    }

    fn height(&self, suction: Suction) -> f64 {
        self.calibration.height(self.terms.at(suction)).min(self.wettest)
    }

    /// log10 k in m/s. `side` is 0 for the prediction, and -1 or 1 for an end of its band.
    pub fn log10(&self, suction: Suction, side: f64) -> f64 {
        let line = &self.line;
        let matrix = |u: f64| self.origin + line.level + line.slope * u + side * line.half_width(u);
        let own = matrix(self.height(suction));
        let Some(ksat) = self.given else { return own };
        (own + bridge(suction) * (ksat - matrix(self.wettest)).max(0.0)).min(ksat)
    }

    /// k at zero suction, unless that was given.
    pub fn predicted_ksat(&self) -> Option<Permeability> {
        let own = || Permeability::clamped_metres_per_second(10f64.powf(self.log10(Suction::ZERO, 0.0)));
        self.given.is_none().then(own)
    }

    /// What an engineer should know of the value at zero suction.
    pub fn ksat_warning(&self) -> Option<Warning> {
        let is_moved = self.line.level != 0.0 || self.line.slope != 1.0;
        self.predicted_ksat().map(|ksat| match is_moved {
            true if ksat.metres_per_second() > OPEN => Warning::KsatImplausible(ksat),
            true => Warning::KsatOfMatrix(ksat),
            false => Warning::KsatPredicted(ksat),
        })
    }

    /// The method's standing, and how the soil is unlike those of the calibration. Each limit leaves out about one
    /// of them in a hundred.
    pub fn warnings(&self, theta_s: f64) -> Vec<Warning> {
        let draining = self.terms.draining.kpa();
        let unlike = [
            (self.given.is_some_and(|ksat| ksat < TIGHT.log10()), "has a ksat below 1e-8 m/s, like a liner"),
            (draining > 500.0, "keeps three quarters of its water beyond 500 kPa, like a compacted clay"),
            (draining < 0.8, "loses a quarter of its water by 0.8 kPa, like a gravel"),
            (theta_s < 0.26, "has a theta_s below 0.26, like a dense fill or a stony soil"),
            (theta_s > 0.8, "has a theta_s above 0.8, like a peat or a slurry"),
        ];
        let mut warnings = vec![Warning::OwnMethod];
        warnings.extend(unlike.iter().find(|case| case.0).map(|case| Warning::BeyondCalibration(case.1)));
        let scale = 10f64.powf(self.origin) / PIVOT;
        warnings.extend(((scale - 1.0).abs() > 0.01).then_some(Warning::ScaledToKsat(scale)));
        warnings.extend(self.ksat_warning());
        warnings
    }
}

impl PermeabilityFunction {
    /// The lower and upper end of the band that holds 80 % of measured permeabilities, for [`Method::Predicted`].
    /// Neither end rises with suction or exceeds a ksat that was given.
    ///
    /// ```
    /// use swcc_hydraulic::{Method, Options, PermeabilityFunction};
    ///
    /// let loam = "vg-mualem:theta_s=0.43,theta_r=0.08,alpha=0.036/cm,n=1.56".parse()?;
    /// let function = PermeabilityFunction::new(&loam, &Options::default().with_method(Method::Predicted))?;
    /// let at = "33kPa".parse()?;
    /// let k = function.permeability(at, function.ksat().ok_or("none is predicted")?);
    /// let (lower, upper) = function.band(at).ok_or("it has no band")?;
    /// assert!(lower < k && k < upper);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn band(&self, suction: Suction) -> Option<(Permeability, Permeability)> {
        let Form::Predicted(prediction) = &self.form else { return None };
        let (ksat, whole) = (self.ksat()?.metres_per_second(), prediction.log10(Suction::ZERO, 0.0));
        let end = |side| {
            let liquid = 10f64.powf(prediction.log10(suction, side) - whole) * self.ksat_share(suction);
            liquid.max(self.floor().unwrap_or(0.0))
        };
        let most = if prediction.given.is_some() { 1.0 } else { f64::INFINITY };
        let own = self.relative(suction);
        let ends = [end(-1.0).min(own), end(1.0).max(own).min(most)];
        Some(ends.map(|end| Permeability::clamped_metres_per_second(end * ksat)).into())
    }

    /// The factor on a prediction, if one was given or follows from measured points.
    #[doc(hidden)]
    pub fn factor(&self) -> Option<f64> {
        self.options.factor
    }

    /// Whether [`ksat`](Self::ksat) is an outcome of [`Method::Predicted`], and so no option to pass on.
    #[doc(hidden)]
    pub fn has_ksat_of_matrix(&self) -> bool {
        matches!(&self.form, Form::Predicted(prediction) if prediction.given.is_none())
    }
}
