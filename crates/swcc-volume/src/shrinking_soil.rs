//! The water by volume of a soil that shrinks: SVSOILS theory manual, equation \[105\].

use swcc_fit::Measurements;
use swcc_models::{Basis, Curve, LogPoint, Retention, Suction, WaterContent};

use crate::shrinkage::by_mass;
use crate::{Error, Shrinkage, SpecificGravity};

/// A curve by mass with its shrinkage curve. As a [`Retention`] it is theta = w Gs / (1 + e(w)).
///
/// The saturation curve cannot give this: it stays at 1 while the soil loses most of its water.
#[derive(Debug, Clone, PartialEq)]
pub struct ShrinkingSoil {
    by_mass: Curve,
    shrinkage: Shrinkage,
    specific_gravity: SpecificGravity,
}

impl Shrinkage {
    /// theta at the water content `w` by mass, and its first two derivatives with respect to `w`.
    fn by_volume(self, w: f64, SpecificGravity(gs): SpecificGravity) -> [f64; 3] {
        let e = self.at(w);
        let elasticity = self.elasticity(w);
        let de_dw = if w > 0.0 { e * elasticity / w } else { 0.0 };
        let numerator = 1.0 + e * (1.0 - elasticity);
        let its_slope = de_dw * (1.0 - elasticity) * (1.0 - self.sharpness());
        [
            gs * w / (1.0 + e),
            gs * numerator / (1.0 + e).powi(2),
            gs * (its_slope - 2.0 * numerator * de_dw / (1.0 + e)) / (1.0 + e).powi(2),
        ]
    }

    /// Gravimetric measurements as volumetric ones. The shrinkage curve is first moved to a saturated start.
    ///
    /// # Errors
    ///
    /// If the measurements are not gravimetric.
    #[doc(hidden)]
    pub fn volumetric(self, data: &Measurements, gs: SpecificGravity) -> Result<Measurements, Error> {
        let mut points = Vec::new();
        for point in data.points() {
            let [theta, ..] = self.saturated(gs).by_volume(by_mass(point.water_content())?, gs);
            points.push(point.with_water_content(WaterContent::clamped(theta, Basis::Volumetric)));
        }
        Ok(Measurements::new(points)?)
    }

    /// The same gravimetric measurements, weighted so that a fit to them minimises its errors in theta. An error of
    /// 0.01 by mass is 0.02 by volume in a dry clay, and 0.001 in a slurry.
    ///
    /// # Errors
    ///
    /// If the measurements are not gravimetric.
    #[doc(hidden)]
    pub fn weighted_by_volume(self, data: &Measurements, gs: SpecificGravity) -> Result<Measurements, Error> {
        let mut points = Vec::new();
        for point in data.points() {
            let [_, slope, _] = self.saturated(gs).by_volume(by_mass(point.water_content())?, gs);
            points.push(point.with_weight(point.weight() * slope * slope)?);
        }
        Ok(Measurements::new(points)?)
    }
}

impl ShrinkingSoil {
    /// The shrinkage curve is taken from a saturated start, as in [`Drying::shrinking`](crate::Drying::shrinking).
    ///
    /// # Errors
    ///
    /// If the curve is not gravimetric.
    pub fn new(curve: Curve, shrinkage: Shrinkage, specific_gravity: SpecificGravity) -> Result<Self, Error> {
        by_mass(curve.saturated())?;
        Ok(Self { by_mass: curve, shrinkage, specific_gravity })
    }

    /// The curve of water content by mass.
    pub fn by_mass(&self) -> &Curve {
        &self.by_mass
    }

    /// The shrinkage curve, as it was given.
    pub fn shrinkage(&self) -> Shrinkage {
        self.shrinkage
    }

    /// The specific gravity of the solids.
    pub fn specific_gravity(&self) -> SpecificGravity {
        self.specific_gravity
    }

    /// The void ratio at a suction.
    pub fn void_ratio(&self, suction: Suction) -> f64 {
        self.shrinkage.saturated(self.specific_gravity).at(self.by_mass.water_content(suction).fraction())
    }

    /// The degree of saturation at a suction, w Gs / e, as a fraction.
    pub fn saturation(&self, suction: Suction) -> f64 {
        let w = self.by_mass.water_content(suction).fraction();
        (w * self.specific_gravity.0 / self.void_ratio(suction)).min(1.0)
    }

    /// The share of its saturated volume that the soil has lost when it is dry.
    pub fn volume_lost(&self) -> f64 {
        1.0 - (1.0 + self.shrinkage.dry_void_ratio()) / (1.0 + self.void_ratio(Suction::ZERO))
    }

    fn at(&self, w: f64) -> [f64; 3] {
        self.shrinkage.saturated(self.specific_gravity).by_volume(w, self.specific_gravity)
    }
}

impl Retention for ShrinkingSoil {
    fn water_content(&self, suction: Suction) -> WaterContent {
        WaterContent::clamped(self.at(self.by_mass.water_content(suction).fraction())[0], Basis::Volumetric)
    }

    fn residual(&self) -> WaterContent {
        WaterContent::clamped(self.at(self.by_mass.residual().fraction())[0], Basis::Volumetric)
    }

    fn on_log_axis(&self, ln_kpa: f64) -> LogPoint {
        let w = self.by_mass.on_log_axis(ln_kpa);
        let [theta, first, second] = self.at(w.value);
        LogPoint::new(theta, first * w.slope, first * w.curvature + second * w.slope * w.slope)
    }

    fn corners(&self) -> Vec<Suction> {
        self.by_mass.corners()
    }
}
