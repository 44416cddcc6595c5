//! Failures and doubts.

use std::fmt;

use swcc_models::Length;
use swcc_models::internal::{Doubt, Gravity, rounded};

/// Points that are no grading, or a fit that fails.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A quantity or parameter is not valid.
    #[error(transparent)]
    Model(#[from] swcc_models::Error),
    /// A fit failed.
    #[error(transparent)]
    Fit(#[from] swcc_fit::Error),
    /// There are not two sizes that pass different shares.
    #[error("a grading needs at least two sizes above zero that pass different shares")]
    TooFewPoints,
    /// Much less passes a coarser sieve than a finer one.
    #[error("the share passing falls by {:.0} % at {} mm, where it can only rise; correct it, or head the column 'retained' if it is that", 100.0 * .by, rounded(.at.millimetres()))]
    Falls {
        /// The size.
        at: Length,
        /// How far it falls, as a fraction.
        by: f64,
    },
}

/// Something that was mended, or is in doubt.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// A point at a diameter of zero was left out.
    ZeroDiameter,
    /// Shares a little above 100 % were set to it.
    AboveWhole,
    /// Shares that fell a little with rising size were averaged.
    Smoothed,
    /// The bimodal equation was not compared with its paper.
    Reconstructed,
    /// The equation misses the points by this much, as a fraction.
    PoorFit(f64),
    /// The Atterberg limits lie above or left of the U-line, where no natural soil is known.
    #[doc(hidden)]
    #[non_exhaustive]
    AboveULine {
        /// The liquid limit in percent.
        liquid_limit: f64,
        /// The plasticity index in percent.
        index: f64,
    },
    /// A reported diameter does not agree with the reported gravel, sand and fines.
    #[doc(hidden)]
    #[non_exhaustive]
    SizeAgainstShares {
        /// The percentage that passes it.
        percent: u8,
        /// The diameter.
        size: Length,
    },
    /// What the coarsest sieve retains was all taken to be finer than 75 mm.
    #[doc(hidden)]
    #[non_exhaustive]
    CobblesAssumed {
        /// That sieve, in mm.
        mm: f64,
        /// The share that passes it.
        passing: f64,
    },
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::ZeroDiameter => "left-out",
            Self::AboveWhole => "grading-above-whole",
            Self::Smoothed => "grading-smoothed",
            Self::Reconstructed => "reconstructed",
            Self::PoorFit(_) => "poor-fit",
            Self::AboveULine { .. } => "above-u-line",
            Self::SizeAgainstShares { .. } => "suspect-data",
            Self::CobblesAssumed { .. } => "no-cobbles-assumed",
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::ZeroDiameter | Self::AboveWhole | Self::Smoothed => Gravity::Minor,
            Self::Reconstructed => Gravity::Note,
            Self::CobblesAssumed { .. } => Gravity::Serious,
            Self::PoorFit(_) | Self::AboveULine { .. } | Self::SizeAgainstShares { .. } => Gravity::Grave,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroDiameter => f.write_str("a point of the grading at a diameter of zero was left out"),
            Self::AboveWhole => f.write_str("shares of the grading above 100 % were set to 100 %"),
            Self::Smoothed => {
                f.write_str("the grading falls a little where it can only rise; those points were averaged")
            }
            Self::CobblesAssumed { mm, passing } => write!(
                f,
                "{:.0} % of the soil is coarser than the coarsest sieve, {mm} mm, and the USCS fractions take it all to be finer than 75 mm; if it has cobbles, add the coarser sieves",
                100.0 * (1.0 - passing)
            ),
            Self::Reconstructed => f.write_str(
                "the bimodal grading equation is a reconstruction from the SVSOILS manual's symbols",
            ),
            Self::PoorFit(rmse) => {
                write!(f, "the fitted grading curve misses the points by {:.1} % passing", 100.0 * rmse)
            }
            Self::AboveULine { liquid_limit, index } => write!(
                f,
                "a liquid limit of {} % with a plasticity index of {} % lies beyond the U-line, PI = 0.9 (LL - 8) from LL = 16, where natural soils are not found; check the limits, and that the index is not the plastic limit",
                rounded(*liquid_limit),
                rounded(*index)
            ),
            Self::SizeAgainstShares { percent, size } => write!(
                f,
                "no grading has a D{percent} of {} mm with these shares of gravel, sand and fines; check them, and the unit of the size",
                rounded(size.millimetres())
            ),
        }
    }
}
