//! The tangent construction: Soltani et al. (2021), equations (2) to (5); SVSOILS theory manual, 4.3.11.

use swcc_models::{Modality, Retention, Suction};

use crate::inflection::{modes, shoulder};
use crate::tangent::BESIDE;
use crate::{Error, Line, Warning};

/// The tangent to a single family of pores lands above this share of the saturated water content: at 90 % on
/// Kosugi's curve and 88 % on Gardner's, whatever their parameters. Below it, other pores have drained first.
const ONE_FAMILY: f64 = 0.85;
/// An air-entry value below this share is no longer where air enters.
const DRAINED: f64 = 0.8;
/// A first family with less of the water than this says little about the bulk of the soil.
const SMALL_FAMILY: f64 = 0.15;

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
    /// The water content of the curve at the air-entry value, as a share of the saturated one.
    pub saturation: f64,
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
    /// The share of the saturated water content that the first mode holds: what drains up to that point.
    pub first_share: f64,
}

/// Draws the tangent at the curve's inflection on the log axis up to the saturated water content.
///
/// Air enters the largest pores first, so where the slope has several peaks the first one is used, provided
/// that it drains at least 5 % of the curve's water. If that tangent lands below 85 % of the saturated water content,
/// and an earlier drainage shows as a shoulder of the slope, the tangent is drawn at that shoulder.
///
/// For a soil that shrinks, pass its saturation curve.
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
    Ok(steepest_air_entry(curve)?.of_first_drainage(curve))
}

fn saturation_at(curve: &(impl Retention + ?Sized), suction: Suction) -> f64 {
    curve.water_content(suction).fraction() / curve.saturated().fraction()
}

/// The construction at the first peak of the slope, wherever it lands.
#[doc(hidden)]
pub fn steepest_air_entry(curve: &(impl Retention + ?Sized)) -> Result<AirEntry, Error> {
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
            // Where the second mode starts at a corner, the plateau is the side before it.
            let flattest =
                |at: Suction| Suction::clamped_kpa(at.kpa().min(mode.peak.kpa() * (1.0 - 10.0 * BESIDE)));
            second = mode.plateau.map(|at| Line::tangent(curve, flattest(at))).and_then(|plateau| {
                let first_share = 1.0 - saturation_at(curve, plateau.suction);
                later.meets(&plateau).map(|suction| SecondEntry {
                    suction,
                    tangent: later,
                    plateau,
                    first_share,
                })
            });
        } else if later.fall_per_decade > tangent.fall_per_decade {
            warnings.extend(
                meets_saturation(&later)
                    .map(|air_entry| Warning::SteeperLater { inflection: mode.peak, air_entry }),
            );
        }
    }
    Ok(AirEntry { suction, tangent, second, warnings, saturation: saturation_at(curve, suction) })
}

impl AirEntry {
    /// Moves the construction of [`steepest_air_entry`] to an earlier drainage if there is one, and warns of where it lands.
    #[doc(hidden)]
    #[must_use]
    pub fn of_first_drainage(mut self, curve: &(impl Retention + ?Sized)) -> Self {
        if self.saturation < ONE_FAMILY
            && curve.modality() != Modality::Sigmoid
            && let Some(tangent) = shoulder(curve, self.tangent.suction).map(|at| Line::tangent(curve, at))
            && let Some(suction) = tangent.suction_at(curve.saturated()).filter(|&at| at < self.suction)
        {
            self.warnings.retain(|warning| *warning != Warning::NoInflection);
            self.warnings.push(Warning::FirstDrainage { later: self.suction, saturation: self.saturation });
            self = Self { suction, tangent, saturation: saturation_at(curve, suction), ..self };
        }
        if let Some(second) = self.second.as_ref().filter(|second| second.first_share < SMALL_FAMILY) {
            self.warnings.push(Warning::SmallFirstMode { share: second.first_share, second: second.suction });
        }
        let (suction, tangent) = (self.suction, self.tangent);
        self.redrawn(curve, suction, tangent)
    }

    /// The same with the value and tangent of another construction, and a warning if that lands on a drained soil.
    #[doc(hidden)]
    #[must_use]
    pub fn redrawn(mut self, curve: &(impl Retention + ?Sized), suction: Suction, tangent: Line) -> Self {
        let saturation = saturation_at(curve, suction);
        let has_moved = suction != self.suction;
        self.warnings.retain(|warning| match warning {
            Warning::FirstDrainage { .. } => !has_moved,
            other => !other.is_after_drainage(),
        });
        self.warnings.extend((saturation < DRAINED).then_some(Warning::Drained { saturation }));
        Self { suction, tangent, saturation, ..self }
    }

    /// The air-entry value of a curve that differs only slightly from the one that this was drawn on, for
    /// derivatives with respect to parameters.
    ///
    /// Where the tangent meets a level line is stationary at the inflection, so to first order the point of
    /// tangency need not be found again. A corner moves with the parameters, and is.
    #[doc(hidden)]
    pub fn of_nearby(&self, curve: &(impl Retention + ?Sized)) -> Option<Suction> {
        let at = self.tangent.suction;
        let corner = curve.corners().into_iter().find(|corner| (corner.kpa() / at.kpa() - 1.0).abs() < 1e-3);
        Line::tangent_of(curve, corner.unwrap_or(at), corner.is_some()).suction_at(curve.saturated())
    }
}
