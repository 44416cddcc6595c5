//! Measured permeabilities.

use swcc_fit::statistics::Goodness;
use swcc_models::internal::require;
use swcc_models::{Fraction, Permeability, Suction};

use crate::fit::POOR_FIT;
use crate::{Error, RelativePermeability, Warning};

/// Permeability measured at several suctions.
#[derive(Debug, Clone, PartialEq)]
pub struct Readings {
    points: Vec<(Suction, Permeability)>,
    warnings: Vec<Warning>,
}

impl Readings {
    /// From suctions and values of k in `unit`, such as `Permeability::of_unit("cm/day")`.
    ///
    /// A k of zero or less has no logarithm, and no function reaches past 1e6 kPa. Such points are left out,
    /// and counted in the warnings.
    ///
    /// # Errors
    ///
    /// If a k is not finite or is above 1000 m/s, or no point is left.
    pub fn new(points: impl IntoIterator<Item = (Suction, f64)>, unit: Permeability) -> Result<Self, Error> {
        let mut kept = Vec::new();
        let mut left_out = [(0, "k <= 0"), (0, "a suction of 1e6 kPa or more")];
        for (suction, k) in points {
            if require("a permeability", k, k.is_finite(), "a finite number")? <= 0.0 {
                left_out[0].0 += 1;
            } else if suction >= Suction::OVEN_DRY {
                left_out[1].0 += 1;
            } else {
                kept.push((suction, Permeability::from_metres_per_second(k * unit.metres_per_second())?));
            }
        }
        if kept.is_empty() {
            return Err(Error::TooFewPoints { points: 0, free: 1 });
        }
        kept.sort_by(|a, b| {
            a.0.kpa().total_cmp(&b.0.kpa()).then(a.1.metres_per_second().total_cmp(&b.1.metres_per_second()))
        });
        let warnings = left_out
            .into_iter()
            .filter(|part| part.0 > 0)
            .map(|(count, reason)| Warning::LeftOut { count, reason })
            .collect();
        Ok(Self { points: kept, warnings })
    }

    /// The points that were kept, in order of suction.
    pub fn points(&self) -> &[(Suction, Permeability)] {
        &self.points
    }

    /// What was left out.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The root-mean-square difference in log10 k between a function and the points.
    pub fn rmse_log10(&self, function: &(impl RelativePermeability + ?Sized), ksat: Permeability) -> f64 {
        let squares = self.misfits(function, ksat.metres_per_second().log10()).map(|misfit| misfit * misfit);
        (squares.sum::<f64>() / self.points.len() as f64).sqrt()
    }

    /// A warning if some point is above a given ksat by more than its scatter explains.
    #[doc(hidden)]
    pub fn above(&self, ksat: Permeability) -> Option<Warning> {
        let measured = Permeability::clamped_metres_per_second(self.largest());
        ((self.largest() / ksat.metres_per_second()).log10() > POOR_FIT)
            .then_some(Warning::AboveKsat { measured, ksat })
    }

    /// log10 of the function's k over the measured one. A function that has reached zero counts as 1e-40 of ksat.
    pub(crate) fn misfits(
        &self,
        function: &(impl RelativePermeability + ?Sized),
        log10_ksat: f64,
    ) -> impl Iterator<Item = f64> {
        self.points.iter().map(move |&(at, k)| {
            Fraction::clamped(function.relative(at)).value().max(1e-40).log10() + log10_ksat
                - k.metres_per_second().log10()
        })
    }

    /// In log10 k, for a function with so many fitted parameters.
    pub(crate) fn goodness(
        &self,
        function: &impl RelativePermeability,
        ksat: Permeability,
        free: usize,
    ) -> Goodness {
        let measured = self.points.iter().map(|point| point.1.metres_per_second().log10());
        let misfits = self.misfits(function, ksat.metres_per_second().log10());
        Goodness::new(measured.zip(misfits).map(|(k, misfit)| (k, k + misfit, 1.0)), free)
    }

    pub(crate) fn distinct_suctions(&self) -> usize {
        self.points.chunk_by(|a, b| a.0 == b.0).count()
    }

    pub(crate) fn largest(&self) -> f64 {
        self.points.iter().map(|point| point.1.metres_per_second()).fold(0.0, f64::max)
    }
}
