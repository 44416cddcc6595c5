//! Void ratio and water content over net stress and suction: SVSOILS theory manual, 4.7.
//!
//! Both are reconstructions from the manual's prose. They are built separately, so nothing holds the saturation
//! that they imply together below 1.

use std::f64::consts::LN_10;

use swcc_models::{Basis, Curve, Model, Retention, Suction, WaterContent};

use crate::shrinkage::by_mass;
use crate::{Compression, Drying, Error, Shrinkage, SpecificGravity, Stress, Warning};

/// The compression curve moved to start at `e0`, with a warning if it moved far.
fn matched(
    compression: &Compression,
    e0: f64,
    what: &'static str,
) -> Result<(Compression, Vec<Warning>), Error> {
    let from = compression.initial_void_ratio();
    let moved = ((from / e0 - 1.0).abs() > 0.02).then_some(Warning::MovedToStart { from, to: e0 });
    Ok((
        compression.starting_from(e0, None)?,
        [Warning::Reconstructed { what }].into_iter().chain(moved).collect(),
    ))
}

/// e(sigma, psi): the compression curve at the net stress plus the stress that would shrink the soil as much as
/// the suction does. Equations \[130\] to \[134\].
///
/// The manual drops the recompression branch in order to invert the curve by hand, which is the case cr = 0.
/// Here the whole curve is inverted, so the surface meets the measured one at zero suction.
#[derive(Debug, Clone)]
pub struct VoidRatioSurface<'a> {
    drying: Drying<'a, Curve>,
    compression: Compression,
    warnings: Vec<Warning>,
}

impl<'a> VoidRatioSurface<'a> {
    /// From a gravimetric curve, a shrinkage curve and a two-slope compression curve.
    ///
    /// # Errors
    ///
    /// If the curve is not gravimetric, or the compression curve cannot be moved to start where it does.
    pub fn new(
        curve: &'a Curve,
        shrinkage: Shrinkage,
        compression: &Compression,
        specific_gravity: SpecificGravity,
    ) -> Result<Self, Error> {
        let drying = Drying::shrinking(curve, shrinkage, specific_gravity)?;
        let (compression, mut warnings) =
            matched(compression, drying.void_ratio(Suction::ZERO), "the void ratio surface")?;
        warnings.extend_from_slice(drying.warnings());
        Ok(Self { drying, compression, warnings })
    }

    /// The net stress that gives the same void ratio as a suction: equation \[133\].
    ///
    /// # Errors
    ///
    /// If the compression curve does not reach that void ratio.
    pub fn equivalent_stress(&self, suction: Suction) -> Result<Stress, Error> {
        self.compression.stress(self.drying.void_ratio(suction).min(self.compression.initial_void_ratio()))
    }

    /// The void ratio.
    ///
    /// # Errors
    ///
    /// If the stress, with that of the suction added, is beyond the compression curve.
    pub fn void_ratio(&self, stress: Stress, suction: Suction) -> Result<f64, Error> {
        self.compression.void_ratio(Stress(stress.0 + self.equivalent_stress(suction)?.0))
    }

    /// The doubts about the surface.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// w(sigma, psi): the retention curve from the compressed water content e(sigma)/Gs, with its suction scale
/// moved along its own steepest slope. Equations \[135\] to \[139\].
///
/// It falls with suction, but not everywhere with stress, because compression raises the air-entry value.
#[derive(Debug, Clone)]
pub struct WaterContentSurface<'a> {
    curve: &'a Curve,
    compression: Compression,
    gs: f64,
    /// The steepest fall of the unloaded curve per decade of suction.
    fall: f64,
    warnings: Vec<Warning>,
}

impl<'a> WaterContentSurface<'a> {
    /// From a gravimetric curve and a two-slope compression curve.
    ///
    /// # Errors
    ///
    /// If the curve is not a gravimetric equation, or the compression curve cannot be moved to start where it
    /// does.
    pub fn new(
        curve: &'a Curve,
        compression: &Compression,
        specific_gravity: SpecificGravity,
    ) -> Result<Self, Error> {
        if curve.model() == Model::POINTS {
            return Err(Error::Unsuitable {
                reason: "the surface moves the suction scale of an equation, which a curve through points lacks; refit it",
            });
        }
        let (compression, warnings) = matched(
            compression,
            by_mass(curve.saturated())? * specific_gravity.0,
            "the water content surface",
        )?;
        // Each pass narrows in on the steepest of 200 points.
        let (mut from, mut to, mut fall) = (1e-4_f64.ln(), Suction::OVEN_DRY.kpa().ln(), 0.0);
        for _ in 0..4 {
            let step = (to - from) / 200.0;
            let mut at = from;
            for ln in (0..=200).map(|i| from + step * f64::from(i)) {
                let here = -curve.on_log_axis(ln).slope * LN_10;
                (at, fall) = if here >= fall { (ln, here) } else { (at, fall) };
            }
            (from, to) = (at - step, at + step);
        }
        Ok(Self { curve, compression, gs: specific_gravity.0, fall, warnings })
    }

    /// The gravimetric retention curve under a net stress.
    ///
    /// # Errors
    ///
    /// If the stress is beyond the compression curve, or moves a parameter out of its range.
    pub fn curve_at(&self, stress: Stress) -> Result<Curve, Error> {
        let (unloaded, loaded) =
            (self.curve.saturated().fraction(), self.compression.void_ratio(stress)? / self.gs);
        let mut values: Vec<f64> = self.curve.parameters().map(|(_, value)| value).collect();
        let model = self.curve.model();
        let (levels, shape) = values.split_at_mut(model.level_count());
        levels.iter_mut().for_each(|level| *level *= loaded / unloaded);
        model.kernel().slide(shape, [10f64.powf((unloaded - loaded) / self.fall); 2]);
        Ok(Curve::from_values(model, Basis::Gravimetric, &values)?)
    }

    /// The gravimetric water content.
    ///
    /// # Errors
    ///
    /// As [`curve_at`](Self::curve_at).
    pub fn water_content(&self, stress: Stress, suction: Suction) -> Result<WaterContent, Error> {
        Ok(self.curve_at(stress)?.water_content(suction))
    }

    /// The doubts about the surface.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
