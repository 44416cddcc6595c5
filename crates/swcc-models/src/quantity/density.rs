//! Density.

use std::str::FromStr;

use super::{factor_of, require, split_number};
use crate::Error;

const POUND_PER_CUBIC_FOOT: f64 = 16.018_463_373_960_14;

/// Units with their size in kg/m3. Unit weights are converted with standard gravity.
const UNITS: [(&str, f64); 9] = [
    ("kg/m3", 1.0),
    ("g/cm3", 1e3),
    ("g/cc", 1e3),
    ("Mg/m3", 1e3),
    ("t/m3", 1e3),
    ("kg/dm3", 1e3),
    ("kN/m3", 1e3 / 9.80665),
    ("pcf", POUND_PER_CUBIC_FOOT),
    ("lb/ft3", POUND_PER_CUBIC_FOOT),
];

/// The density of a soil or of one of its phases, from 10 to 25,000 kg/m3.
///
/// As text it is a number with a unit (`1.5g/cm3`, `1500kg/m3`, `94pcf`, `14.7kN/m3`). A bare number is read
/// only where one unit alone makes sense: up to 5 as g/cm3, and from 300 as kg/m3.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Density(f64);

impl Density {
    /// A density in kg/m3.
    ///
    /// # Errors
    ///
    /// Unless the value is from 10 to 25,000.
    pub fn from_kg_per_m3(value: f64) -> Result<Self, Error> {
        let allowed = "from 10 to 25000 (check its unit)";
        require("density in kg/m3", value, (10.0..=25e3).contains(&value), allowed).map(Self)
    }

    /// A density in g/cm3, which is also Mg/m3.
    ///
    /// # Errors
    ///
    /// Unless the value is from 0.01 to 25.
    pub fn from_g_per_cm3(value: f64) -> Result<Self, Error> {
        Self::from_kg_per_m3(value * 1e3)
    }

    /// The density in kg/m3.
    pub fn kg_per_m3(self) -> f64 {
        self.0
    }

    /// The density in g/cm3.
    pub fn g_per_cm3(self) -> f64 {
        self.0 / 1e3
    }
}

impl FromStr for Density {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match split_number(text) {
            Some((value, "")) if value <= 5.0 => Self::from_g_per_cm3(value),
            Some((value, "")) if value >= 300.0 => Self::from_kg_per_m3(value),
            Some((_, "")) | None => Err(Error::Syntax {
                text: text.to_owned(),
                expected: "a density with its unit, such as 1.5g/cm3, 1500kg/m3, 94pcf or 14.7kN/m3",
            }),
            Some((value, unit)) => Self::from_kg_per_m3(value * factor_of(unit, "density unit", &UNITS)?),
        }
    }
}
