//! The tangent construction: Soltani et al. (2021), equations (2) to (5); SVSOILS theory manual, 4.3.11.

use swcc_models::{Modality, Retention, Suction};

use crate::inflection::modes;
use crate::{Error, Line, Warning};

/// The air-entry value and the construction that gives it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct AirEntry {
    /// The air-entry value: where the tangent meets the saturated water content.
    pub suction: Suction,
    /// The tangent at the inflection on the log axis. Its fall is the maximum slope of that family of pores.
    pub tangent: Line,
    /// Air entry into the finer pores of a bimodal curve.
    pub second: Option<SecondEntry>,
    /// Reasons for care.
    pub warnings: Vec<Warning>,
}

/// The second air-entry value of a bimodal curve.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SecondEntry {
    /// Where the two lines meet.
    pub suction: Suction,
    /// The tangent at the inflection of the second mode.
    pub tangent: Line,
    /// The tangent at the flattest point between the modes.
    pub plateau: Line,
}

/// Draws the tangent at the curve's inflection on the log axis up to the saturated water content.
///
/// Air enters the largest pores first, so where the slope has several peaks the first one is used, provided
/// that it drains at least 5 % of the curve's water. For a soil that shrinks, pass its saturation curve.
///
/// # Errors
///
/// [`Error::NoDrainage`] if the curve has no slope to draw a tangent to.
///
/// ```
/// let curve: swcc_models::Curve = "vg-mualem:theta_s=0.4,theta_r=0,alpha=0.1,n=2".parse()?;
/// // Soltani et al. (2021), equation (75), with m = 1/2.
/// let expected = 10.0 * 2f64.sqrt() * (1.5 * (1.0 - 3f64.sqrt())).exp();
/// assert!((swcc_aev::air_entry(&curve)?.suction.kpa() - expected).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn air_entry(curve: &(impl Retention + ?Sized)) -> Result<AirEntry, Error> {
    let modes = modes(curve);
    let first = modes.first().ok_or(Error::NoDrainage)?;
    let tangent = Line::tangent(curve, first.peak);
    let meets_saturation =
        |line: &Line| line.suction_at(curve.saturated()).filter(|_| line.fall_per_decade > 1e-12);
    let suction = meets_saturation(&tangent).ok_or(Error::NoDrainage)?;

    let mut warnings = Vec::new();
    if first.at_end {
        warnings.push(Warning::NoInflection);
    } else if first.peak > Suction::OVEN_DRY {
        warnings.push(Warning::InflectionBeyondOvenDry);
    }
    let mut second = None;
    if let Some(mode) = modes.get(1) {
        let later = Line::tangent(curve, mode.peak);
        if curve.modality() == Modality::Multimodal && !mode.at_end {
            second = mode.plateau.map(|at| Line::tangent(curve, at)).and_then(|plateau| {
                later.meets(&plateau).map(|suction| SecondEntry { suction, tangent: later, plateau })
            });
        } else if later.fall_per_decade > tangent.fall_per_decade {
            warnings.extend(
                meets_saturation(&later)
                    .map(|air_entry| Warning::SteeperLater { inflection: mode.peak, air_entry }),
            );
        }
    }
    Ok(AirEntry { suction, tangent, second, warnings })
}

impl AirEntry {
    /// The air-entry value of a curve that differs only slightly from the one that this was drawn on, for
    /// derivatives with respect to parameters.
    ///
    /// Where the tangent meets a level line is stationary at the inflection, so to first order the point of
    /// tangency need not be found again. A corner moves with the parameters, and is.
    #[doc(hidden)]
    pub fn of_nearby(&self, curve: &(impl Retention + ?Sized)) -> Option<Suction> {
        let at = self.tangent.suction;
        let corner = curve.corners().into_iter().find(|corner| (corner.kpa() / at.kpa() - 1.0).abs() < 1e-3);
        Line::tangent(curve, corner.unwrap_or(at)).suction_at(curve.saturated())
    }
}
