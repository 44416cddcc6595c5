//! The two curves that bound every state of a soil.

use swcc_models::internal::{require, require_basis};
use swcc_models::{Curve, Model, Retention, Suction, WaterContent};

use super::Error;
use crate::Shift;

/// Curves that were typed with rounded parameters may be this far out, which no laboratory can measure.
const NEGLIGIBLE: f64 = 5e-4;

/// The drying curve from saturation and the wetting curve from dryness. The second is nowhere above the first.
#[derive(Debug, Clone, PartialEq)]
pub struct MainCurves {
    drying: Curve,
    wetting: Curve,
}

impl MainCurves {
    /// Two curves of any models. What the wetting curve lacks at zero suction is trapped air.
    ///
    /// # Errors
    ///
    /// If they differ in basis or in residual water content, or the wetting curve is above the drying one.
    pub fn new(drying: Curve, wetting: Curve) -> Result<Self, Error> {
        require_basis(wetting.basis(), drying.basis())?;
        let residuals = [&drying, &wetting].map(|curve| curve.residual().fraction());
        if (residuals[0] - residuals[1]).abs() > NEGLIGIBLE {
            return Err(Error::ResidualsDiffer { drying: residuals[0], wetting: residuals[1] });
        }
        let excess = |at| (at, wetting.water_content(at).fraction() - drying.water_content(at).fraction());
        let suctions = Suction::clamped_kpa(1e-4).log_spaced(Suction::OVEN_DRY, 401);
        let suctions = suctions.chain([Suction::ZERO]).chain(drying.corners()).chain(wetting.corners());
        match suctions.map(excess).max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((at, by)) if by > NEGLIGIBLE => Err(Error::WettingAbove { at, by }),
            _ => Ok(Self { drying, wetting }),
        }
    }

    /// The wetting curve has the model and shape of the drying one, with its suction scales moved by `shift`. For van
    /// Genuchten's equation that is the model of Kool and Parker (1987). `trapped_air` is the share of the saturated
    /// water content that it lacks at zero suction.
    ///
    /// # Errors
    ///
    /// If the trapped air is negative or leaves no water above the residual, or the model has no such curve.
    #[doc(hidden)]
    pub fn shifted(drying: Curve, shift: Shift, trapped_air: f64) -> Result<Self, Error> {
        let wetting = wetting_curve(&drying, shift.factor(), trapped_air)?;
        Self::new(drying, wetting)
    }

    /// For the many trials of a fit, of which only the last needs to be checked. With a `shape` of its own, the wetting
    /// curve has its shift where half of the water has drained.
    pub(super) fn trial(
        drying: &Curve,
        shape: Option<&Curve>,
        shift: Shift,
        trapped_air: f64,
    ) -> Option<Self> {
        let halfway = |curve: &Curve| {
            let water = 0.5 * (curve.saturated().fraction() + curve.residual().fraction());
            curve.suction(WaterContent::clamped(water, curve.basis())).ok().map(Suction::kpa)
        };
        let wetting = match shape {
            Some(shape) => {
                wetting_curve(shape, shift.factor() * halfway(drying)? / halfway(shape)?, trapped_air)
            }
            None => wetting_curve(drying, shift.factor(), trapped_air),
        };
        Some(Self { drying: drying.clone(), wetting: wetting.ok()? })
    }

    pub(super) fn checked(self) -> Result<Self, Error> {
        Self::new(self.drying, self.wetting)
    }

    /// The root of the sum of squares of what the wetting curve has above the drying one, at ten suctions to a decade.
    pub(super) fn crossing(&self) -> f64 {
        let excess =
            |at| self.wetting.water_content(at).fraction() - self.drying.water_content(at).fraction();
        let suctions = Suction::clamped_kpa(1e-3).log_spaced(Suction::OVEN_DRY, 91);
        suctions.map(|at| excess(at).max(0.0).powi(2)).sum::<f64>().sqrt()
    }

    /// The main drying curve.
    pub fn drying(&self) -> &Curve {
        &self.drying
    }

    /// The main wetting curve.
    pub fn wetting(&self) -> &Curve {
        &self.wetting
    }

    /// The share of the saturated water content that the main wetting curve lacks at zero suction.
    #[doc(hidden)]
    pub fn trapped_air(&self) -> f64 {
        (1.0 - self.wetting.saturated().fraction() / self.drying.saturated().fraction()).max(0.0)
    }
}

/// The curve with its suction scales multiplied by `factor`, and less water at zero suction.
fn wetting_curve(drying: &Curve, factor: f64, trapped_air: f64) -> Result<Curve, Error> {
    let (model, basis) = (drying.model(), drying.basis());
    let residual_share = drying.residual().fraction() / drying.saturated().fraction();
    let is_possible = (0.0..1.0 - residual_share).contains(&trapped_air);
    let allowed = "at least 0, and less than the share of the pores that drains (write a percentage as 10%)";
    let kept = 1.0 - require("trapped air", trapped_air, is_possible, allowed)?;
    if model == Model::POINTS {
        let moved = |(suction, water): (Suction, WaterContent)| {
            (
                Suction::clamped_kpa(factor * suction.kpa()),
                WaterContent::clamped(kept * water.fraction(), basis),
            )
        };
        return Ok(Curve::through_points(drying.points().map(moved))?);
    }
    let mut values: Vec<f64> = drying.parameters().map(|(_, value)| value).collect();
    values[0] *= kept;
    if model.is_full_range() {
        // Its theta_r is no residual, and may be nearly all of theta_s.
        values[1] *= kept;
    }
    model.kernel().slide(&mut values[model.level_count()..], [factor; 2]);
    Ok(Curve::from_values(model, basis, &values)?)
}
