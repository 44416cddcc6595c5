//! What a curve says of the flow in its capillaries and in its films, up to a constant for each.

use std::fmt;
use std::sync::Arc;

use swcc_models::{Basis, Retention, Suction, SuctionUnit, WaterContent};

use crate::film::PoreIntegral;

/// The water that is left at this suction is bound to clay.
const WILTING_POINT: Suction = Suction::clamped_kpa(1500.0);
/// No measured soil has a smaller share of water that is not so bound.
const LEAST_FREE_SHARE: f64 = 0.2;
/// Even clean grains carry films, as if they bound this much water.
const ON_CLEAN_GRAINS: f64 = 0.02;
/// Films start to thin at about this suction, or later in a soil that is still nearly full there.
const FILMS_THIN: Suction = Suction::clamped_kpa(100.0);

/// The two terms of the prediction.
pub struct Terms {
    curve: Arc<dyn Retention>,
    pores: PoreIntegral,
    /// theta_15, the water content at 1500 kPa.
    bound: f64,
    /// F = 1 - theta_15 / theta_s.
    free_share: f64,
    /// Where a quarter of the water has gone, which is h_a of PDI.
    pub(super) draining: Suction,
}

impl Terms {
    /// Of a volumetric curve. `noise` is the rounding error of its slope, which is 0 for a built-in equation.
    pub fn of(curve: Arc<dyn Retention>, noise: f64) -> Self {
        let (theta_s, bound) = (curve.saturated().fraction(), curve.water_content(WILTING_POINT).fraction());
        let draining = curve.suction(WaterContent::clamped(0.75 * theta_s, Basis::Volumetric));
        Self {
            pores: PoreIntegral::of_whole_curve(&*curve, noise),
            bound,
            free_share: (1.0 - bound / theta_s).max(LEAST_FREE_SHARE),
            draining: draining.ok().filter(|&at| at < Suction::OVEN_DRY).unwrap_or(Suction::OVEN_DRY),
            curve,
        }
    }

    /// F J^2 in 1/m2, and (theta_15 + 0.02) (h + h_f)^-1.5 in 1/m^1.5. Neither rises with suction.
    pub fn at(&self, suction: Suction) -> [f64; 2] {
        let metres = |suction: Suction| suction.in_unit(SuctionUnit::Metre);
        let pores = self.pores.at(suction, self.curve.water_content(suction).fraction());
        let thinning = metres(FILMS_THIN).max(metres(self.draining));
        [
            self.free_share * pores * pores,
            (self.bound + ON_CLEAN_GRAINS) * (metres(suction) + thinning).powf(-1.5),
        ]
    }
}

impl fmt::Debug for Terms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").field("draining", &self.draining).finish_non_exhaustive()
    }
}
