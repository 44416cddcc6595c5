//! The quantities that have a sign: head and flux.

use std::fmt;
use std::str::FromStr;

use swcc_models::internal::{require, rounded, split_number};
use swcc_models::{Permeability, Suction, SuctionUnit};

use crate::Error;

/// A head of water, positive above atmospheric pressure, and in size at most 102 km (1e6 kPa).
///
/// As text it always has its unit, a length or a pressure: `0.5m`, `-400cm`, `-30ft`, `-33kPa`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Head(pub(crate) f64);

impl Head {
    /// Atmospheric pressure.
    pub const ZERO: Self = Self(0.0);

    /// A head in metres of water.
    ///
    /// # Errors
    ///
    /// Unless the head is within 102,000 m of zero.
    pub fn from_metres(value: f64) -> Result<Self, Error> {
        let allowed = "from -102000 to 102000, which is 1e6 kPa";
        Ok(Self(require("head in m", value, value.abs() <= 1.02e5, allowed)? + 0.0))
    }

    /// The negative pressure head of a suction.
    ///
    /// # Errors
    ///
    /// If the suction is more than 102,000 m of water.
    pub fn from_suction(suction: Suction) -> Result<Self, Error> {
        Self::from_metres(-suction.in_unit(SuctionUnit::Metre))
    }

    /// The head in metres of water.
    pub fn metres(self) -> f64 {
        self.0
    }
}

impl FromStr for Head {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let syntax = || Error::syntax(text, "a head with its sign and unit, such as 0.5m, -400cm or -33kPa");
        match split_number(text).ok_or_else(syntax)? {
            (0.0, "") => Ok(Self::ZERO),
            (value, unit) => {
                let unit = SuctionUnit::recognise(unit).filter(|unit| unit.kpa().is_some());
                let size = Suction::new(1.0, unit.ok_or_else(syntax)?)?;
                Self::from_metres(value * size.in_unit(SuctionUnit::Metre))
            }
        }
    }
}

/// Four significant digits and `m`.
impl fmt::Display for Head {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} m", rounded(self.0))
    }
}

/// A flow of water per unit area, positive downward at either end of a column.
///
/// As text it always has its unit, any length over any time: `100cm/day`, `-2mm/day`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Flux(pub(crate) f64);

impl Flux {
    /// A downward flux in m/s.
    ///
    /// # Errors
    ///
    /// Unless the flux is within 1000 m/s of zero.
    pub fn from_metres_per_second(value: f64) -> Result<Self, Error> {
        Ok(Self(require("flux in m/s", value, value.abs() <= 1e3, "from -1000 to 1000")? + 0.0))
    }

    /// The downward flux in m/s.
    pub fn metres_per_second(self) -> f64 {
        self.0
    }
}

impl FromStr for Flux {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match split_number(text) {
            Some((0.0, "")) => Ok(Self(0.0)),
            Some((value, unit)) if !unit.is_empty() => {
                Self::from_metres_per_second(value * Permeability::of_unit(unit)?.metres_per_second())
            }
            _ => Err(Error::syntax(text, "a flux with its unit, such as 100cm/day or -2mm/day")),
        }
    }
}

/// Four significant digits and `m/s`.
impl fmt::Display for Flux {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} m/s", rounded(self.0))
    }
}
