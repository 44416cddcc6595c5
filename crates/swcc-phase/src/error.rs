//! Why a state cannot be found, and doubts about one that can.

use std::fmt;

use swcc_models::internal::{Doubt, Gravity};

/// Values that do not give a state.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text or a unit does not suit the property.
    #[error("cannot read '{text}' as {name}: expected {expected}")]
    Unreadable {
        /// The property.
        name: &'static str,
        /// What was given.
        text: String,
        /// What is expected.
        expected: &'static str,
    },
    /// One value is impossible on its own.
    #[error("{given} is impossible: it must be {allowed}")]
    OutOfRange {
        /// The property and its value.
        given: String,
        /// What is allowed.
        allowed: String,
    },
    /// The values do not fix the state.
    #[error("too few independent values: add {} of {}", if *.missing == 1 { "one".to_owned() } else { format!("{missing} more") }, .candidates.join(", "))]
    TooFew {
        /// How many more are needed.
        missing: usize,
        /// The properties of which each would supply one.
        candidates: Vec<&'static str>,
    },
    /// A value disagrees with what others imply.
    #[error("{given} conflicts with {}, which {} {implied}; correct one or leave it out", .others.join(" and "), if .others.len() == 1 { "gives" } else { "give" })]
    Conflict {
        /// The property and its value.
        given: String,
        /// The values that imply another.
        others: Vec<String>,
        /// The value that they imply.
        implied: String,
    },
    /// Values that are each possible imply one that is not.
    #[error("{} conflict: they give {implied}, which must be {allowed}; check them and their units", .given.join(" and "))]
    Impossible {
        /// The values that conflict.
        given: Vec<String>,
        /// The property and the value that they imply.
        implied: String,
        /// What is allowed.
        allowed: String,
    },
    /// A change of state was not given as two different changes.
    #[error("a change of state needs the changes in two of void ratio, saturation and water content")]
    IncompleteChange,
}

/// A doubt about a state.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// A value that was not needed differs a little from the one that the others imply.
    Redundant {
        /// The property and its value.
        given: String,
        /// The implied value, which is the one reported.
        implied: String,
    },
    /// The saturation is a little above 100 %, as measured ones often are.
    Oversaturated {
        /// The saturation, as a fraction.
        saturation: f64,
    },
    /// The gravimetric water content is that of a peat or a slurry.
    VeryWet {
        /// The water content, as a fraction.
        water_content: f64,
    },
}

impl Doubt for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::Redundant { .. } => "redundant",
            Self::Oversaturated { .. } => "oversaturated",
            Self::VeryWet { .. } => "very-wet",
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::Redundant { .. } => Gravity::Note,
            Self::Oversaturated { .. } => Gravity::Serious,
            Self::VeryWet { .. } => Gravity::Grave,
        }
    }

    fn option(&self) -> Option<&'static str> {
        match self {
            Self::Oversaturated { .. } => Some("specific_gravity"),
            Self::VeryWet { .. } => Some("water_content"),
            Self::Redundant { .. } => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Redundant { given, implied } => {
                write!(f, "{given} was not used: the other values give {implied}")
            }
            Self::Oversaturated { saturation } => {
                write!(
                    f,
                    "the values give a saturation of {:.1} %, a little above what is possible; check the specific gravity",
                    100.0 * saturation
                )
            }
            Self::VeryWet { water_content } => {
                write!(
                    f,
                    "the water content is {:.0} %; if that is not meant, write a percentage with its sign",
                    100.0 * water_content
                )
            }
        }
    }
}
