//! Failures and doubts.

use std::fmt;

use swcc_models::internal::{Doubt, Gravity, Rounded, rounded};

use crate::Stress;

/// A volume-change calculation that has no result.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A quantity, parameter or curve is not valid.
    #[error(transparent)]
    Model(#[from] swcc_models::Error),
    /// A fit failed.
    #[error(transparent)]
    Fit(#[from] swcc_fit::Error),
    /// The volume-mass state is impossible.
    #[error(transparent)]
    Phase(#[from] swcc_phase::Error),
    /// The curve has no void ratio above zero at this stress.
    #[error("the {law} curve has no void ratio at {stress}; ask for a stress within the range of the test")]
    StressOutOfRange {
        /// The name of the law.
        law: &'static str,
        /// The stress asked for.
        stress: Stress,
    },
    /// The data or the curves do not suit the calculation.
    #[error("{reason}")]
    Unsuitable {
        /// Why, and what to do.
        reason: &'static str,
    },
    /// A reading of a compression test cannot follow the one before it.
    #[error(
        "a void ratio of {} at {stress} cannot follow the row before it, for a soil compresses under load and does not swell back along its virgin line; correct that row, or put the rows in the order of the test",
        Rounded(*void_ratio, 4)
    )]
    #[non_exhaustive]
    OutOfOrder {
        /// The stress of the reading.
        stress: Stress,
        /// Its void ratio.
        void_ratio: f64,
    },
}

/// A doubt about a result.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The equation could not be taken whole from its source.
    Reconstructed {
        /// The equation.
        what: &'static str,
    },
    /// The data do not determine a parameter.
    Undetermined {
        /// The parameter.
        name: &'static str,
    },
    /// The curve explains little of the variation.
    PoorFit {
        /// The coefficient of determination.
        r2: f64,
    },
    /// The shrinkage curve is an estimate, with an assumed sharpness.
    Estimated,
    /// The shrinkage curve was moved to a saturated start.
    MadeSaturated {
        /// The saturation, as a fraction, at which it started.
        from: f64,
    },
    /// The void ratio given does not hold the curve's saturated water content exactly.
    NotSaturatedAtZeroSuction {
        /// The saturation at zero suction, as a fraction.
        saturation: f64,
    },
    /// The compression curve was moved to start where the retention curve does.
    MovedToStart {
        /// Its own initial void ratio.
        from: f64,
        /// The one used.
        to: f64,
    },
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::Reconstructed { .. } => "reconstructed",
            Self::Undetermined { .. } => "undetermined",
            Self::PoorFit { .. } => "poor-fit",
            Self::Estimated => "estimated-shrinkage",
            Self::MadeSaturated { .. } => "made-saturated",
            Self::NotSaturatedAtZeroSuction { .. } => "not-saturated",
            Self::MovedToStart { .. } => "moved-to-start",
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::Reconstructed { .. } => Gravity::Note,
            Self::Undetermined { .. }
            | Self::Estimated
            | Self::MadeSaturated { .. }
            | Self::NotSaturatedAtZeroSuction { .. } => Gravity::Serious,
            Self::PoorFit { .. } => Gravity::Grave,
            Self::MovedToStart { .. } => Gravity::Minor,
        }
    }

    fn option(&self) -> Option<&'static str> {
        match self {
            Self::Estimated => Some("shrinkage"),
            Self::MadeSaturated { .. } => Some("specific_gravity"),
            Self::NotSaturatedAtZeroSuction { .. } => Some("void_ratio"),
            Self::Reconstructed { .. }
            | Self::Undetermined { .. }
            | Self::PoorFit { .. }
            | Self::MovedToStart { .. } => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Reconstructed { what } => write!(f, "{what} is a reconstruction from the SVSOILS manual's description; it was not compared with the printed equation"),
            Self::Undetermined { name } => write!(f, "the data do not determine {name}; add points on both sides of the bend that it describes"),
            Self::PoorFit { r2 } => write!(f, "the fit is poor (R2 = {r2:.2}); look for outliers, or try another law"),
            Self::Estimated => f.write_str("the shrinkage curve is estimated, and its sharpness is assumed; measure it where the air-entry value matters"),
            Self::MadeSaturated { from } => {
                write!(f, "the shrinkage curve starts at a saturation of {:.0} %, and was moved to 100 %; check the specific gravity if it was saturated", 100.0 * from)
            }
            Self::NotSaturatedAtZeroSuction { saturation } => write!(f, "at this void ratio the soil is {:.0} % saturated at zero suction", 100.0 * saturation),
            Self::MovedToStart { from, to } => {
                write!(f, "the compression curve was moved from a void ratio of {} to the {} at which the retention curve starts", rounded(from), rounded(to))
            }
        }
    }
}
