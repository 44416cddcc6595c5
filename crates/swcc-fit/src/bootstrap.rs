//! The residual bootstrap, for fits whose linearisation cannot be trusted.

use swcc_models::{Curve, Model, Retention};

use crate::data::Nodes;
use crate::fit::optimum;
use crate::statistics::{normal_cdf, student_t_975};
use crate::{Error, Fit, Interval};

/// Curves fitted to resampled data.
#[derive(Debug, Clone)]
pub struct Bootstrap {
    curves: Vec<Curve>,
    /// The share of the curves that lies beyond each end of an interval.
    tail: f64,
}

impl Fit {
    /// Adds the fit's residuals, drawn with replacement, to the curve and fits again, `resamples` times
    /// (50 to 100,000). The same seed gives the same result.
    ///
    /// Each refit is a global search within the same bounds, so the intervals respect them.
    ///
    /// # Errors
    ///
    /// If `resamples` is out of range, or the curve is the one through the points.
    pub fn bootstrap(&self, resamples: usize, seed: u64) -> Result<Bootstrap, Error> {
        if !(50..=100_000).contains(&resamples) {
            return Err(Error::out_of_range("resamples", resamples as f64, "from 50 to 100000"));
        }
        if self.curve.model() == Model::POINTS {
            return Err(Error::Start {
                reason: "a curve through the points leaves no residuals to resample",
            });
        }
        let points = self.data.points();
        let fitted: Vec<f64> =
            points.iter().map(|p| self.curve.water_content(p.suction()).fraction()).collect();
        let residuals: Vec<f64> = points
            .iter()
            .zip(&fitted)
            .map(|(p, fit)| (p.water_content().fraction() - fit) * p.weight().sqrt())
            .collect();
        let freedom = points.len() - self.goodness.free_parameters;
        let mean = residuals.iter().sum::<f64>() / points.len() as f64;
        // Residuals are smaller than the errors behind them by this factor.
        let inflation = (points.len() as f64 / freedom as f64).sqrt();

        let mut random = fastrand::Rng::with_seed(seed);
        let resample = |_| {
            let nodes = Nodes::new(points.iter().zip(&fitted).map(|(p, fit)| {
                let drawn = residuals[random.u64(..residuals.len() as u64) as usize];
                (p.suction(), fit + (drawn - mean) * inflation / p.weight().sqrt(), p.weight())
            }));
            optimum(&self.space, &nodes, self.curve.basis(), self.solver, None).ok().map(|(curve, _)| curve)
        };
        // Plain percentiles ignore that the variance is estimated, and are too narrow for few points.
        Ok(Bootstrap {
            curves: (0..resamples).filter_map(resample).collect(),
            tail: normal_cdf(-student_t_975(freedom)),
        })
    }
}

impl Bootstrap {
    /// The refitted curves.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The 95 % percentile interval of any quantity of the curve, widened as Student's t widens the normal one.
    pub fn interval_of(&self, quantity: impl Fn(&Curve) -> Option<f64>) -> Option<Interval> {
        let mut values: Vec<f64> =
            self.curves.iter().filter_map(quantity).filter(|value| value.is_finite()).collect();
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let cut = (self.tail * last as f64) as usize;
        Some(Interval { lower: values[cut], upper: values[last - cut] })
    }
}
