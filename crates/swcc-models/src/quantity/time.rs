//! Time.

use std::fmt;
use std::str::FromStr;

use super::{factor_of, require, split_number};
use crate::Error;
use crate::number::rounded;

const YEAR: f64 = 365.25 * 86400.0;
const UNITS: [(&str, f64); 14] = [
    ("s", 1.0),
    ("sec", 1.0),
    ("min", 60.0),
    ("h", 3600.0),
    ("hr", 3600.0),
    ("hour", 3600.0),
    ("hours", 3600.0),
    ("d", 86400.0),
    ("day", 86400.0),
    ("days", 86400.0),
    ("yr", YEAR),
    ("y", YEAR),
    ("year", YEAR),
    ("years", YEAR),
];

/// A span of time, from 0 to 1e20 s. As text it always has its unit: `30s`, `10min`, `6h`, `5d`, `2yr`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Time(f64);

impl Time {
    /// A time in seconds.
    ///
    /// # Errors
    ///
    /// Unless the value is from 0 to 1e20.
    pub fn from_seconds(value: f64) -> Result<Self, Error> {
        require("time in s", value, (0.0..=1e20).contains(&value), "from 0 to 1e20").map(Self)
    }

    /// The nearest valid time to a computed value in seconds. NaN gives zero.
    pub const fn clamped_seconds(value: f64) -> Self {
        Self(if value > 0.0 { value.min(1e20) } else { 0.0 })
    }

    /// One of the unit that `text` spells: s, min, h, d or yr.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownName`] for any other text.
    pub fn of_unit(text: &str) -> Result<Self, Error> {
        factor_of(text, "time unit", &UNITS).map(Self)
    }

    /// The time in seconds.
    pub fn seconds(self) -> f64 {
        self.0
    }

    /// The time in days.
    pub fn days(self) -> f64 {
        self.0 / 86400.0
    }
}

impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match split_number(text) {
            Some((value, unit)) if !unit.is_empty() => Self::from_seconds(value * Self::of_unit(unit)?.0),
            _ => Err(Error::Syntax {
                text: text.to_owned(),
                expected: "a time with its unit, such as 30s, 6h or 5d",
            }),
        }
    }
}

/// Four significant digits in the largest of seconds, minutes, hours and days that gives at least 2.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, size) = [("d", 86400.0), ("h", 3600.0), ("min", 60.0)]
            .into_iter()
            .find(|unit| self.0 >= 2.0 * unit.1)
            .unwrap_or(("s", 1.0));
        write!(f, "{} {unit}", rounded(self.0 / size))
    }
}
