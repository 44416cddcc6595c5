//! Length.

use std::str::FromStr;

use super::{LARGEST, factor_of, require, split_number};
use crate::Error;

const UNITS: [(&str, f64); 8] = [
    ("m", 1.0),
    ("cm", 0.01),
    ("mm", 1e-3),
    ("um", 1e-6),
    ("micron", 1e-6),
    ("microns", 1e-6),
    ("ft", 0.3048),
    ("in", 0.0254),
];

/// A length: finite, and zero or positive. As text it always has its unit: `2m`, `0.075mm`, `2um`, `50ft`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Length(f64);

impl Length {
    /// A length in metres.
    ///
    /// # Errors
    ///
    /// Unless the value is from 0 to 1e300.
    pub fn from_metres(value: f64) -> Result<Self, Error> {
        require("length in m", value, value.is_finite() && value >= 0.0, "finite and not negative")?;
        require("length in m", value, value <= LARGEST, "at most 1e300").map(Self)
    }

    /// A length in millimetres.
    ///
    /// # Errors
    ///
    /// Unless the length is from 0 to 1e300 m.
    pub fn from_millimetres(value: f64) -> Result<Self, Error> {
        Self::from_metres(value / 1e3)
    }

    /// The nearest valid length to a computed value in millimetres. NaN gives zero.
    pub const fn clamped_millimetres(value: f64) -> Self {
        Self(if value > 0.0 { value.min(LARGEST) / 1e3 } else { 0.0 })
    }

    /// One of the unit that `text` spells: m, cm, mm, um, ft or in.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownName`] for any other text.
    pub fn of_unit(text: &str) -> Result<Self, Error> {
        factor_of(text, "length unit", &UNITS).map(Self)
    }

    /// The length in metres.
    pub fn metres(self) -> f64 {
        self.0
    }

    /// The length in millimetres.
    pub fn millimetres(self) -> f64 {
        self.0 * 1e3
    }

    /// The length in micrometres.
    pub fn micrometres(self) -> f64 {
        self.0 * 1e6
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match split_number(text) {
            Some((0.0, "")) => Self::from_metres(0.0),
            Some((value, unit)) if !unit.is_empty() => Self::from_metres(value * Self::of_unit(unit)?.0),
            _ => Err(Error::Syntax {
                text: text.to_owned(),
                expected: "a length with its unit, such as 2m, 20mm or 50ft",
            }),
        }
    }
}
