//! What the other crates ask of a curve.

use crate::quantity::require_basis;
use crate::root::root_between;
use crate::{Basis, Error, Psi, Suction, WaterContent};

/// A water content with its first two derivatives with respect to the natural logarithm of suction.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct LogPoint {
    /// The water content, as a fraction.
    pub value: f64,
    /// d theta / d ln psi, which is negative where the soil drains.
    pub slope: f64,
    /// d2 theta / d (ln psi)2.
    pub curvature: f64,
}

impl LogPoint {
    /// Gathers the three numbers.
    pub const fn new(value: f64, slope: f64, curvature: f64) -> Self {
        Self { value, slope, curvature }
    }
}

/// What is known of a curve's inflections on the log axis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Modality {
    /// The slope has exactly one peak.
    Sigmoid,
    /// There is one family of pores, although the dry tail may inflect again.
    Unimodal,
    /// There may be several families of pores.
    Multimodal,
}

/// Water content as a function of suction.
///
/// Only [`water_content`](Self::water_content) is required; the rest is then found numerically.
pub trait Retention: Send + Sync {
    /// The water content at a suction.
    fn water_content(&self, suction: Suction) -> WaterContent;

    /// The water content at each suction, as a fraction.
    #[doc(hidden)]
    fn water_contents(&self, suctions: &[Suction], fractions: &mut [f64]) {
        one_by_one(self, suctions, fractions);
    }

    /// The basis of the water contents.
    fn basis(&self) -> Basis {
        self.saturated().basis()
    }

    /// The saturated water content.
    fn saturated(&self) -> WaterContent {
        self.water_content(Suction::ZERO)
    }

    /// The water content that the curve tends to as it dries: `theta_r`, or zero.
    fn residual(&self) -> WaterContent {
        WaterContent::clamped(0.0, self.basis())
    }

    /// The effective saturation Se = (theta - theta_r) / (theta_s - theta_r), from 0 to 1.
    fn effective_saturation(&self, suction: Suction) -> f64 {
        let residual = self.residual().fraction();
        let range = (self.saturated().fraction() - residual).max(f64::MIN_POSITIVE);
        ((self.water_content(suction).fraction() - residual) / range).clamp(0.0, 1.0)
    }

    /// The water content and its derivatives at the suction whose natural logarithm, in kPa, is `ln_kpa`.
    fn on_log_axis(&self, ln_kpa: f64) -> LogPoint {
        // Five-point differences; this step balances their truncation against rounding in the curvature.
        const STEP: f64 = 1e-3;
        let at = |k: f64| self.water_content(Suction::clamped_kpa((ln_kpa + k * STEP).exp())).fraction();
        let value = at(0.0);
        let [a, b, c, d] = [-2.0, -1.0, 1.0, 2.0].map(|k| at(k) - value);
        LogPoint::new(
            value,
            (8.0 * (c - b) - (d - a)) / (12.0 * STEP),
            (16.0 * (b + c) - (a + d)) / (12.0 * STEP * STEP),
        )
    }

    /// The water storage function, -d theta / d psi, in 1/kPa.
    ///
    /// At zero suction this is the limit, which is infinite for curves such as van Genuchten's with n < 1.
    fn storage_per_kpa(&self, suction: Suction) -> f64 {
        // Adding zero turns -0 into 0.
        let at = |kpa: f64| -self.on_log_axis(kpa.ln()).slope / kpa + 0.0;
        if suction.kpa() > 0.0 {
            return at(suction.kpa());
        }
        let (near, nearer) = (at(1e-60), at(1e-120));
        if (nearer - near).abs() <= 1e-9 * near.abs() {
            nearer
        } else if nearer > near {
            f64::INFINITY
        } else {
            0.0
        }
    }

    /// d2 theta / d psi2 in 1/kPa2, at a suction above zero.
    fn second_derivative_per_kpa2(&self, suction: Suction) -> f64 {
        let kpa = suction.kpa().max(1e-60);
        let point = self.on_log_axis(kpa.ln());
        (point.curvature - point.slope) / kpa / kpa
    }

    /// The suction at a water content: the inverse of the curve.
    ///
    /// # Errors
    ///
    /// [`Error::BasisMismatch`] for a water content on another basis, and [`Error::Unreachable`] for one that
    /// the curve never has.
    fn suction(&self, water: WaterContent) -> Result<Suction, Error> {
        numerical_inverse(self, water)
    }

    /// The suctions at which the slope or the curvature jumps, in rising order.
    fn corners(&self) -> Vec<Suction> {
        Vec::new()
    }

    /// What is known of the inflections.
    fn modality(&self) -> Modality {
        Modality::Multimodal
    }
}

pub(crate) fn one_by_one(curve: &(impl Retention + ?Sized), suctions: &[Suction], fractions: &mut [f64]) {
    for (fraction, &suction) in fractions.iter_mut().zip(suctions) {
        *fraction = curve.water_content(suction).fraction();
    }
}

/// Passes the fraction of a water content that is on the curve's basis and no wetter than the curve.
pub(crate) fn reachable(curve: &(impl Retention + ?Sized), water: WaterContent) -> Result<f64, Error> {
    require_basis(water.basis(), curve.basis())?;
    let wettest = curve.water_content(Suction::ZERO).fraction();
    // 36% and 0.36 may differ in the last bit.
    if water.fraction() > wettest * (1.0 + 4.0 * f64::EPSILON) {
        return Err(unreachable(curve, water));
    }
    Ok(water.fraction().min(wettest))
}

pub(crate) fn unreachable(curve: &(impl Retention + ?Sized), water: WaterContent) -> Error {
    let [wettest, driest] = [Suction::ZERO, Suction::OVEN_DRY].map(|at| curve.water_content(at).fraction());
    Error::Unreachable { value: water.fraction(), wettest, driest }
}

pub(crate) fn numerical_inverse(
    curve: &(impl Retention + ?Sized),
    water: WaterContent,
) -> Result<Suction, Error> {
    let target = reachable(curve, water)?;
    let excess = |ln_kpa: f64| curve.water_content(Suction::clamped_kpa(ln_kpa.exp())).fraction() - target;
    let (mut wet, mut dry) = (-Psi::LARGEST_KPA.ln(), Psi::LARGEST_KPA.ln());
    if excess(wet) <= 0.0 {
        return Ok(Suction::ZERO);
    }
    if target <= curve.residual().fraction() {
        // Only a curve that ends, as Fredlund and Xing's does at 1e6 kPa, reaches its driest value.
        let mut ends = curve.corners().into_iter().chain([Suction::OVEN_DRY]);
        let end = ends.find(|&end| target == 0.0 && curve.water_content(end).fraction() == 0.0);
        return end
            .filter(|_| curve.modality() != Modality::Sigmoid || !curve.corners().is_empty())
            .ok_or_else(|| unreachable(curve, water));
    }
    if excess(dry) > 0.0 {
        return Err(unreachable(curve, water));
    }
    // Bisection first, because interpolation learns nothing from the level ends of the curve.
    while dry - wet > 0.5 {
        let middle = 0.5 * (wet + dry);
        *(if excess(middle) > 0.0 { &mut wet } else { &mut dry }) = middle;
    }
    root_between(wet, dry, excess)
        .map(|x| Suction::clamped_kpa(x.exp()))
        .ok_or_else(|| unreachable(curve, water))
}
