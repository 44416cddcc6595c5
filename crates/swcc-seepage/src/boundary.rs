//! What holds at the ends of a column, and at time zero.

use std::fmt;
use std::str::FromStr;

use swcc_models::Length;
use swcc_models::internal::rounded;

use crate::{Error, Flux, Head};

/// The condition at the top or the base of a column, from time zero on.
///
/// As text: `head:0m`, `held`, `flux:2mm/day`, `rain:100cm/day`, `rain:100cm/day,pond:5cm`, `free-drainage`,
/// `no-flow`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Boundary {
    /// A fixed pressure head.
    Head(Head),
    /// The pressure head stays what it was at the start.
    Held,
    /// A fixed downward flux, whatever pressure or suction that takes.
    Flux(Flux),
    /// Rain on the top. What the soil cannot take ponds, and what the pond cannot hold runs off.
    Rain {
        /// The rate, which is not negative.
        rate: Flux,
        /// The greatest depth of the pond.
        pond: Length,
    },
    /// Gravity alone drains the base, as if the soil went on far below.
    FreeDrainage,
    /// No water passes.
    NoFlow,
}

impl FromStr for Boundary {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (kind, value) = text.split_once(':').unwrap_or((text, ""));
        match (kind.trim().to_lowercase().as_str(), value) {
            ("held", "") => Ok(Self::Held),
            ("free-drainage", "") => Ok(Self::FreeDrainage),
            ("no-flow", "") => Ok(Self::NoFlow),
            ("head", value) => Ok(Self::Head(value.parse()?)),
            ("flux", value) => Ok(Self::Flux(value.parse()?)),
            ("rain", value) => {
                let (rate, pond) = value.split_once(',').unwrap_or((value, "pond:0"));
                let pond = pond.trim().strip_prefix("pond:");
                let pond = pond.ok_or_else(|| Error::syntax(text, "rain such as rain:10mm/h,pond:5cm"))?;
                Ok(Self::Rain { rate: rate.parse()?, pond: pond.parse()? })
            }
            _ => Err(Error::syntax(
                text,
                "head:0m, held, flux:2mm/day, rain:10mm/h, rain:10mm/h,pond:5cm, free-drainage or no-flow",
            )),
        }
    }
}

/// The condition in words.
impl fmt::Display for Boundary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Head(head) => write!(f, "a pressure head of {head}"),
            Self::Held => f.write_str("the starting head"),
            Self::Flux(flux) if flux.0 < 0.0 => write!(f, "an upward flux of {}", Flux(-flux.0)),
            Self::Flux(flux) => write!(f, "a downward flux of {flux}"),
            Self::Rain { rate, pond } if pond.metres() == 0.0 => write!(f, "rain of {rate} with runoff"),
            Self::Rain { rate, pond } => {
                write!(f, "rain of {rate} that ponds up to {} m", rounded(pond.metres()))
            }
            Self::FreeDrainage => f.write_str("free drainage"),
            Self::NoFlow => f.write_str("no flow"),
        }
    }
}

/// The pressure heads at time zero. As text: `hydrostatic:-30ft`, `uniform:-400cm`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// Water at rest, with this pressure head at the base. It is also the height of the water table above the
    /// base, and the total head everywhere.
    Hydrostatic(Head),
    /// The same pressure head everywhere.
    Uniform(Head),
}

impl Start {
    /// The pressure head at a height above the base, both in metres.
    pub(crate) fn head_at(self, height: f64) -> f64 {
        match self {
            Self::Hydrostatic(base) => base.0 - height,
            Self::Uniform(head) => head.0,
        }
    }
}

impl FromStr for Start {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (kind, value) = text.split_once(':').unwrap_or(("", ""));
        match kind.trim().to_lowercase().as_str() {
            "hydrostatic" => Ok(Self::Hydrostatic(value.parse()?)),
            "uniform" => Ok(Self::Uniform(value.parse()?)),
            _ => Err(Error::syntax(
                text,
                "hydrostatic:-30ft (the pressure head at the base) or uniform:-400cm",
            )),
        }
    }
}

/// The start in words.
impl fmt::Display for Start {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hydrostatic(head) => write!(f, "at rest with a pressure head of {head} at the base"),
            Self::Uniform(head) => write!(f, "at a uniform pressure head of {head}"),
        }
    }
}

swcc_models::serde_as_text! {
    Boundary, |boundary| match *boundary {
        Boundary::Head(head) => format!("head:{:e}m", head.0),
        Boundary::Flux(flux) => format!("flux:{:e}m/s", flux.0),
        Boundary::Rain { rate, pond } => format!("rain:{:e}m/s,pond:{:e}m", rate.0, pond.metres()),
        other => swcc_models::internal::kebab_case(&other),
    };
    Start, |start| match *start {
        Start::Hydrostatic(head) => format!("hydrostatic:{:e}m", head.0),
        Start::Uniform(head) => format!("uniform:{:e}m", head.0),
    };
}
