//! Straight lines on the semi-log plot.

use std::f64::consts::LN_10;

use swcc_models::{Retention, Suction, WaterContent};

/// A step in ln psi that is enough to stand on one side of a corner.
pub(crate) const BESIDE: f64 = 1e-11;

/// A straight line of water content against the logarithm of suction.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// The suction at which the line touches or crosses the curve.
    pub suction: Suction,
    /// The water content there.
    pub water_content: WaterContent,
    /// The fall in water content for a tenfold rise in suction.
    pub fall_per_decade: f64,
}

impl Line {
    /// The tangent to a curve at a suction above zero. At a corner it is that of the steeper side.
    pub fn tangent(curve: &(impl Retention + ?Sized), suction: Suction) -> Self {
        Self::tangent_of(curve, suction, curve.corners().contains(&suction))
    }

    pub(crate) fn tangent_of(curve: &(impl Retention + ?Sized), suction: Suction, is_corner: bool) -> Self {
        let ln = suction.kpa().ln();
        let slope = if is_corner {
            curve.on_log_axis(ln - BESIDE).slope.min(curve.on_log_axis(ln + BESIDE).slope)
        } else {
            curve.on_log_axis(ln).slope
        };
        Self { suction, water_content: curve.water_content(suction), fall_per_decade: -slope * LN_10 }
    }

    /// The height of the line, as a fraction, at a suction above zero.
    pub fn fraction_at(&self, suction: Suction) -> f64 {
        // Zero suction has no place on the log axis.
        let decade = |at: Suction| at.kpa().max(f64::MIN_POSITIVE).log10();
        self.water_content.fraction() - self.fall_per_decade * (decade(suction) - decade(self.suction))
    }

    /// The suction at which the line has a water content, unless it is level.
    pub fn suction_at(&self, water: WaterContent) -> Option<Suction> {
        self.meets(&Self { water_content: water, fall_per_decade: 0.0, ..*self })
    }

    /// The suction at which two lines cross.
    pub(crate) fn meets(&self, other: &Self) -> Option<Suction> {
        let is_level = other.fall_per_decade == 0.0;
        let beside = if is_level { other.water_content.fraction() } else { other.fraction_at(self.suction) };
        let gap = self.water_content.fraction() - beside;
        let kpa = self.suction.kpa() * (LN_10 * gap / (self.fall_per_decade - other.fall_per_decade)).exp();
        (kpa.is_finite() && kpa > 0.0).then(|| Suction::clamped_kpa(kpa))
    }
}
