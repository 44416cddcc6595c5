//! The coefficient of permeability, or hydraulic conductivity.

use std::fmt;
use std::str::FromStr;

use super::{require, split_number};
use crate::number::rounded;
use crate::{Error, Length, Time};

/// A coefficient of permeability (hydraulic conductivity): above zero and at most 1000 m/s.
///
/// As text it always has its unit, any length over any time: `1e-6m/s`, `1e-5cm/s`, `25cm/day`, `0.5in/h`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Permeability(f64);

impl Permeability {
    /// A permeability in m/s.
    ///
    /// # Errors
    ///
    /// Unless the value is from 1e-300 to 1000.
    pub fn from_metres_per_second(value: f64) -> Result<Self, Error> {
        require("permeability in m/s", value, (1e-300..=1e3).contains(&value), "above 0 and at most 1000")
            .map(Self)
    }

    /// The nearest valid permeability to a computed value in m/s. NaN gives the lowest.
    pub const fn clamped_metres_per_second(value: f64) -> Self {
        Self(value.max(1e-300).min(1e3))
    }

    /// One of the unit that `text` spells, such as `cm/day`, `m s-1` or `m_per_s`.
    ///
    /// # Errors
    ///
    /// Unless the text is a known length over a known time.
    pub fn of_unit(text: &str) -> Result<Self, Error> {
        let plain =
            text.to_lowercase().replace("_per_", "/").replace([' ', '^', '·', '.'], "").replace("⁻¹", "-1");
        let size = |(length, time): (&str, &str)| {
            Some(Length::of_unit(length).ok()?.metres() / Time::of_unit(time).ok()?.seconds())
        };
        let as_power = || {
            plain
                .strip_suffix("-1")
                .and_then(|both| (1..=2).rev().find_map(|at| size(both.split_at_checked(at)?)))
        };
        let unknown = || Error::Syntax {
            text: text.to_owned(),
            expected: "a length over a time, such as m/s, cm/s or cm/day",
        };
        plain.split_once('/').and_then(size).or_else(as_power).map(Self).ok_or_else(unknown)
    }

    /// The permeability in m/s.
    pub fn metres_per_second(self) -> f64 {
        self.0
    }
}

impl FromStr for Permeability {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match split_number(text) {
            Some((value, unit)) if !unit.is_empty() => {
                Self::from_metres_per_second(value * Self::of_unit(unit)?.0)
            }
            _ => Err(Error::Syntax {
                text: text.to_owned(),
                expected: "a permeability with its unit, such as 1e-6m/s or 25cm/day",
            }),
        }
    }
}

/// Four significant digits and `m/s`.
impl fmt::Display for Permeability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} m/s", rounded(self.0))
    }
}
