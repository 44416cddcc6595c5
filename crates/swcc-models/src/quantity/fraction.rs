//! A ratio that is written both as a fraction and in percent.

use std::str::FromStr;

use super::{require, split_number};
use crate::Error;

/// A share or ratio, from 0 to 10 (1000 %), such as the part of a soil that passes a sieve, or a liquid limit.
///
/// As text it is `0.35` or `35%`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Fraction(f64);

impl Fraction {
    /// From a plain ratio.
    ///
    /// # Errors
    ///
    /// Unless the value is from 0 to 10.
    pub fn new(value: f64) -> Result<Self, Error> {
        require("fraction", value, (0.0..=10.0).contains(&value), "from 0 to 10 (write a percentage as 35%)")
            .map(|value| Self(value.abs()))
    }

    /// From a percentage.
    ///
    /// # Errors
    ///
    /// Unless the percentage is from 0 to 1000.
    pub fn from_percent(percent: f64) -> Result<Self, Error> {
        require("percentage", percent, (0.0..=1e3).contains(&percent), "from 0 to 1000")
            .map(|percent| Self(percent.abs() / 100.0))
    }

    /// The nearest share from 0 to 1 to a computed value. NaN gives zero.
    pub const fn clamped(value: f64) -> Self {
        Self(if value > 0.0 { value.min(1.0) } else { 0.0 })
    }

    /// The plain ratio.
    pub fn value(self) -> f64 {
        self.0
    }

    /// The percentage.
    pub fn percent(self) -> f64 {
        100.0 * self.0
    }
}

impl FromStr for Fraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match split_number(text) {
            Some((value, "")) => Self::new(value),
            Some((value, "%")) => Self::from_percent(value),
            _ => Err(Error::Syntax { text: text.to_owned(), expected: "a number such as 0.35 or 35%" }),
        }
    }
}
