//! Doubts that travel with a curve.

use std::fmt;

use crate::Suction;
use crate::doubt::{Doubt, Gravity};
use crate::number::rounded;

/// A reason to treat values from a curve with care.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The equation could not be taken whole from its source.
    Reconstructed {
        /// The model.
        model: &'static str,
        /// What is in doubt.
        detail: &'static str,
    },
    /// A curve through points was read outside those points.
    Extrapolated {
        /// The lowest suction given.
        from: Suction,
        /// The highest suction given.
        to: Suction,
    },
    /// The water content rises as the soil dries, as no soil's does.
    Rises {
        /// The largest rise, as a fraction.
        by: f64,
        /// The suction at which that rise ends.
        up_to: Suction,
    },
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::Reconstructed { .. } => "reconstructed",
            Self::Extrapolated { .. } => "extrapolated",
            Self::Rises { .. } => "curve-rises",
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::Reconstructed { .. } => Gravity::Note,
            Self::Extrapolated { .. } => Gravity::Serious,
            Self::Rises { .. } => Gravity::Grave,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reconstructed { model, detail } => write!(f, "{model} is a reconstruction: {detail}"),
            Self::Rises { by, up_to } => write!(
                f,
                "the curve's water content rises by {} as the suction grows to {up_to}, so its storage is negative there; use a smaller a, or another model",
                rounded(*by)
            ),
            Self::Extrapolated { from, to } => {
                write!(f, "the points run from {from} to {to}; values outside that range are extrapolated")
            }
        }
    }
}
