//! Stress and specific gravity.

use std::fmt;
use std::str::FromStr;

use swcc_models::internal::{require, rounded, serde, split_number};
use swcc_models::{Error, SuctionUnit};

/// A net normal or effective stress, from 0 to 1e9 kPa.
///
/// As text it is a number with a unit of pressure, `tsf`, `ksf` or `kg/cm2`; a bare number is kPa.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Stress(pub(crate) f64);

impl Stress {
    /// No stress.
    pub const ZERO: Self = Self(0.0);

    /// A stress in kPa.
    ///
    /// # Errors
    ///
    /// Unless the stress is from 0 to 1e9 kPa.
    pub fn from_kpa(kpa: f64) -> Result<Self, Error> {
        require("stress in kPa", kpa, (0.0..=1e9).contains(&kpa), "from 0 to 1e9").map(|kpa| Self(kpa.abs()))
    }

    /// The stress in kPa.
    pub fn kpa(self) -> f64 {
        self.0
    }

    /// One of the unit that `text` spells, in any letter case.
    pub fn of_unit(text: &str) -> Option<Self> {
        use SuctionUnit::{Atmosphere, Bar, Hectopascal, Kilopascal, Megapascal, Pascal, Psf, Psi};
        let kpa = match (text.to_lowercase().replace('²', "2").as_str(), SuctionUnit::recognise(text)) {
            ("tsf", _) => 2000.0 * Psf.kpa()?,
            ("ksf", _) => 1000.0 * Psf.kpa()?,
            ("kg/cm2" | "kgf/cm2", _) => 98.0665,
            (
                _,
                Some(unit @ (Pascal | Hectopascal | Kilopascal | Megapascal | Bar | Atmosphere | Psi | Psf)),
            ) => unit.kpa()?,
            _ => return None,
        };
        Some(Self(kpa))
    }
}

impl FromStr for Stress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let kpa = split_number(text).and_then(|(value, unit)| {
            if unit.is_empty() { Some(value) } else { Some(value * Self::of_unit(unit)?.0) }
        });
        Self::from_kpa(kpa.ok_or_else(|| Error::Syntax {
            text: text.to_owned(),
            expected: "a stress such as 100, 1.5MPa, 2000psf or 1tsf",
        })?)
    }
}

impl fmt::Display for Stress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} kPa", rounded(self.0))
    }
}

/// The specific gravity of soil solids, from 1 to 10.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct SpecificGravity(pub(crate) f64);

impl SpecificGravity {
    /// The density of the solids over that of water.
    ///
    /// # Errors
    ///
    /// Unless the value is from 1 to 10.
    pub fn new(value: f64) -> Result<Self, Error> {
        require(
            "specific gravity",
            value,
            (1.0..=10.0).contains(&value),
            "from 1 to 10 (most soils have 2.6 to 2.8)",
        )
        .map(Self)
    }

    /// The ratio.
    pub fn value(self) -> f64 {
        self.0
    }
}

impl serde::Serialize for SpecificGravity {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.0)
    }
}

impl<'de> serde::Deserialize<'de> for SpecificGravity {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(f64::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

impl FromStr for SpecificGravity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text.trim().parse().map_err(|_| Error::Syntax {
            text: text.to_owned(),
            expected: "a specific gravity such as 2.7",
        })?)
    }
}

/// Passes a void ratio that a soil can have.
pub(crate) fn void_ratio(value: f64) -> Result<f64, Error> {
    require("void ratio", value, (1e-3..=1e3).contains(&value), "from 0.001 to 1000")
}
