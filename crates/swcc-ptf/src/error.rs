//! Why a method gives no curve, and doubts about one that it gives.

use std::fmt;

use swcc_models::Suction;
use swcc_models::internal::{Doubt, Gravity, rounded};

/// A soil that a method cannot estimate.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A quantity or parameter is not valid.
    #[error(transparent)]
    Model(#[from] swcc_models::Error),
    /// The grading or the fractions are not valid.
    #[error(transparent)]
    Grain(#[from] swcc_grain::Error),
    /// Something that the method needs is not known.
    #[error("needs {}", .0.join("; and "))]
    Lacks(Vec<&'static str>),
    /// The method breaks down for this soil.
    #[error("does not apply: {0}")]
    Inapplicable(String),
    /// A value is of the wrong kind for its input.
    #[error("{input} must be {expected}")]
    WrongKind {
        /// The input.
        input: &'static str,
        /// The kind of value that it takes.
        expected: &'static str,
    },
}

/// The one assumption that is routine.
pub(crate) const USUAL_PARTICLE_DENSITY: &str = "a particle density of 2.65 g/cm3";

/// A doubt about an estimate.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The soil is unlike those that the method was made from.
    OutsideRange {
        /// The quantity.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The lowest of the method's range.
        lower: f64,
        /// The highest.
        upper: f64,
    },
    /// Something that was not given was assumed.
    Assumed(&'static str),
    /// An input was read from beyond the measured part of the grading.
    Extrapolated(&'static str),
    /// A value was held within a limit, to keep the curve physical.
    Limited(&'static str),
    /// The source is incomplete or doubtful here.
    Doubtful(&'static str),
    /// The method could not be taken whole from its source.
    Reconstructed(&'static str),
    /// The grading was mended.
    Grading(swcc_grain::Warning),
    /// The curve starts with more water than the soil has pores.
    #[non_exhaustive]
    ExceedsPores {
        /// Its water content at zero suction, as a fraction by volume.
        saturated: f64,
        /// The most that the soil can hold.
        room: f64,
    },
    /// The method was chosen because the soil is plastic and as dense as a fill.
    #[doc(hidden)]
    Compacted,
    /// The soil is plastic and as dense as a fill, so the measured points were fitted from the curve of this method.
    CompactedPrior(&'static str),
    /// A measured water content is more than the soil has pores.
    #[non_exhaustive]
    PointsExceedPores {
        /// That water content, as a fraction by volume.
        wettest: f64,
        /// The most that the soil can hold.
        room: f64,
    },
    /// A measured water content is unlike that of any such soil.
    #[non_exhaustive]
    UnexpectedPoint {
        /// Its suction.
        suction: Suction,
        /// That water content, as a fraction by volume.
        measured: f64,
        /// What the other properties suggest.
        expected: f64,
    },
    /// These two properties cannot both be right.
    Conflict(&'static str),
    /// The curve is too gentle to have an air-entry value.
    NoAirEntry,
    /// The fit to the measured water contents has a doubt about them.
    Points(swcc_fit::Warning),
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::OutsideRange { .. } => "outside-range",
            Self::Assumed(_) => "assumed-input",
            Self::Extrapolated(_) => "extrapolated",
            Self::Limited(_) => "limited",
            Self::Doubtful(_) => "doubtful-method",
            Self::Reconstructed(_) => "reconstructed",
            Self::Grading(warning) => warning.code(),
            Self::ExceedsPores { .. } | Self::PointsExceedPores { .. } => "exceeds-pores",
            Self::Compacted | Self::CompactedPrior(_) => "compacted",
            Self::UnexpectedPoint { .. } => "unexpected-point",
            Self::Conflict(_) => "conflicting-inputs",
            Self::NoAirEntry => "no-air-entry",
            Self::Points(warning) => warning.code(),
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::OutsideRange { .. }
            | Self::ExceedsPores { .. }
            | Self::PointsExceedPores { .. }
            | Self::Conflict(_)
            | Self::UnexpectedPoint { .. } => Gravity::Grave,
            Self::Compacted | Self::CompactedPrior(_) => Gravity::Serious,
            Self::Points(warning) => warning.gravity(),
            Self::Assumed(USUAL_PARTICLE_DENSITY) | Self::Reconstructed(_) => Gravity::Note,
            Self::Extrapolated(_) | Self::Doubtful(_) => Gravity::Serious,
            Self::Assumed(_) | Self::Limited(_) | Self::NoAirEntry => Gravity::Minor,
            Self::Grading(warning) => warning.gravity(),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutsideRange { name, value, lower, upper } => {
                write!(
                    f,
                    "{name} is {}, outside the method's range of {} to {}",
                    rounded(*value),
                    rounded(*lower),
                    rounded(*upper)
                )
            }
            Self::Assumed(what) => write!(f, "assumed {what}"),
            Self::Extrapolated(what) => write!(f, "{what} is extrapolated from the grading"),
            Self::Limited(what) | Self::Doubtful(what) => f.write_str(what),
            Self::Reconstructed(what) => write!(f, "this is a reconstruction: {what}"),
            Self::Grading(warning) => warning.fmt(f),
            Self::ExceedsPores { saturated, room } => write!(
                f,
                "its theta_s of {saturated:.3} is more water than the soil has room for, which is {room:.3}"
            ),
            Self::Compacted => f.write_str(
                "it is recommended because the soil is plastic and as dense as a fill, and it was made from the plasticity of such soils; no open data check it, so measure where the design depends on it",
            ),
            Self::CompactedPrior(method) => write!(
                f,
                "the soil is plastic and as dense as a fill, so away from the points the curve rests on {method}'s, which no open data check"
            ),
            Self::PointsExceedPores { wettest, room } => write!(
                f,
                "a measured water content of {wettest:.3} by volume is more than the soil has room for, which is {room:.3}, and the curve keeps to that; check the density and the particle density"
            ),
            Self::UnexpectedPoint { suction, measured, expected } => write!(
                f,
                "at {suction} the measured water content is {measured:.3} by volume, where such a soil holds about {expected:.2}; check its unit and basis, and that it is of this soil"
            ),
            Self::Conflict(pair) => write!(f, "{pair} disagree, and a method takes only one of them; check both"),
            Self::NoAirEntry => f.write_str(
                "the curve falls too gently to have an air-entry value; a tangent to it would give an artefact of its equation",
            ),
            Self::Points(warning) => warning.fmt(f),
        }
    }
}
