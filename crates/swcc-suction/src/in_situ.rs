//! The range of suction at a measured water content: Fredlund, Sheng and Zhao (2011), equation \[33\].

use std::fmt;

use swcc_models::internal::{Doubt, Gravity, Rounded};
use swcc_models::{Error, Retention, Suction, WaterContent};

use crate::Shift;

/// The part of the drying curve that is steep enough to read a suction from. `swcc-aev` finds both ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Transition {
    air_entry: Suction,
    residual: Option<Suction>,
}

impl Transition {
    /// From the air-entry value to the residual suction, if the curve has one.
    pub fn new(air_entry: Suction, residual: Option<Suction>) -> Self {
        Self { air_entry, residual }
    }
}

/// A reason to doubt an estimated suction.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The drying suction is below this air-entry value.
    BelowAirEntry(Suction),
    /// The drying suction is above this residual suction.
    BeyondResidual(Suction),
    /// The drying suction is above 1e6 kPa.
    BeyondOvenDry,
    /// The wetting curve that was given does not reach the water content.
    #[doc(hidden)]
    OffWettingCurve,
    /// The wetting curve that was given has the higher suction at this water content.
    #[doc(hidden)]
    CurvesCross,
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::BelowAirEntry(_) => "below-air-entry",
            Self::BeyondResidual(_) => "beyond-residual",
            Self::BeyondOvenDry => "beyond-oven-dry",
            Self::OffWettingCurve => "off-wetting-curve",
            Self::CurvesCross => "curves-cross",
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::BelowAirEntry(_) | Self::BeyondResidual(_) | Self::BeyondOvenDry | Self::CurvesCross => {
                Gravity::Grave
            }
            Self::OffWettingCurve => Gravity::Serious,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flat = "where the curve is so flat that a small error in water content is a large one in suction";
        match self {
            Self::BelowAirEntry(at) => {
                write!(f, "the drying suction is below the air-entry value of {at}, {flat}")
            }
            Self::BeyondResidual(at) => {
                write!(f, "the drying suction is beyond the residual suction of {at}, {flat}")
            }
            Self::BeyondOvenDry => f.write_str(
                "the drying suction is above the 1e6 kPa at which any soil is dry, so it is not a real one",
            ),
            Self::OffWettingCurve => f.write_str(
                "the wetting curve does not reach this water content, so there is only the drying suction, the highest that is likely",
            ),
            Self::CurvesCross => f.write_str(
                "the wetting curve has the higher suction here, which no soil has; one of the two curves is wrong at this water content",
            ),
        }
    }
}

/// The least, the most likely and the greatest suction. It displays in kPa as `5.62 < [7.50] > 10.0`.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SuctionRange {
    /// On the wetting curve.
    pub wetting: Suction,
    /// Halfway between the two on the log axis.
    pub median: Suction,
    /// On the drying curve.
    pub drying: Suction,
    /// Reasons for doubt.
    pub warnings: Vec<Warning>,
}

impl fmt::Display for SuctionRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [wetting, median, drying] =
            [self.wetting, self.median, self.drying].map(|suction| Rounded(suction.kpa(), 3));
        write!(f, "{wetting} < [{median}] > {drying}")
    }
}

/// Reads a water content off the drying curve and off the curves congruent to it.
///
/// # Errors
///
/// If the water content is on another basis than the curve, or the curve never reaches it.
pub fn in_situ(
    drying: &(impl Retention + ?Sized),
    water: WaterContent,
    shift: Shift,
    transition: Transition,
) -> Result<SuctionRange, Error> {
    let suction = drying.suction(water)?;
    let warnings = [
        (suction < transition.air_entry).then_some(Warning::BelowAirEntry(transition.air_entry)),
        transition.residual.filter(|&residual| suction > residual).map(Warning::BeyondResidual),
        (suction > Suction::OVEN_DRY).then_some(Warning::BeyondOvenDry),
    ];
    Ok(SuctionRange {
        wetting: shift.apply(suction),
        median: shift.halved().apply(suction),
        drying: suction,
        warnings: warnings.into_iter().flatten().collect(),
    })
}

impl SuctionRange {
    /// The same reading with the lower end taken from a measured wetting curve, which need not be congruent to the
    /// drying one. There is none if that curve does not reach the water content, as above the air that wetting traps.
    #[doc(hidden)]
    pub fn on_wetting_curve(&self, curve: &(impl Retention + ?Sized), water: WaterContent) -> Option<Self> {
        let wetting = curve.suction(water).ok()?;
        let mut warnings = self.warnings.clone();
        if wetting.kpa() > self.drying.kpa() * (1.0 + 1e-6) {
            warnings.push(Warning::CurvesCross);
        }
        let median = Suction::clamped_kpa((wetting.kpa() * self.drying.kpa()).sqrt());
        Some(Self { wetting, median, drying: self.drying, warnings })
    }
}
