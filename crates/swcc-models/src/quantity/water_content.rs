//! Water content.

use std::str::FromStr;

use super::{require, require_basis, split_number};
use crate::suggest::suggestion;
use crate::{Basis, Density, Error};

impl FromStr for Basis {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let all = [Self::Volumetric, Self::Gravimetric, Self::Saturation];
        all.into_iter().find(|basis| basis.name().eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
            Error::UnknownName {
                kind: "basis",
                name: text.to_owned(),
                hint: suggestion(text, all.map(Self::name)),
            }
        })
    }
}

/// A water content that knows its basis.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WaterContent {
    fraction: f64,
    basis: Basis,
}

impl WaterContent {
    /// A water content as a fraction.
    ///
    /// A saturation may be up to 1.1, because measured ones often pass 100 % by a little.
    ///
    /// # Errors
    ///
    /// If the fraction is negative, not a number, or more than the basis allows.
    pub fn from_fraction(fraction: f64, basis: Basis) -> Result<Self, Error> {
        let (limit, allowed) = match basis {
            Basis::Volumetric => (1.0, "a fraction from 0 to 1 (write a percentage as 35%)"),
            Basis::Saturation => (1.1, "a fraction from 0 to 1 (write a percentage as 85%)"),
            Basis::Gravimetric => (basis.maximum(), "a fraction from 0 to 100 (write a percentage as 35%)"),
        };
        require("water content", fraction, (0.0..=limit).contains(&fraction), allowed)?;
        Ok(Self { fraction: fraction.abs(), basis })
    }

    /// A water content in percent.
    ///
    /// # Errors
    ///
    /// As [`from_fraction`](Self::from_fraction).
    pub fn from_percent(percent: f64, basis: Basis) -> Result<Self, Error> {
        Self::from_fraction(percent / 100.0, basis)
    }

    /// The nearest valid water content to a computed fraction. NaN gives zero.
    pub fn clamped(fraction: f64, basis: Basis) -> Self {
        Self { fraction: if fraction > 0.0 { fraction.min(basis.maximum()) } else { 0.0 }, basis }
    }

    /// Reads `0.35` or `35%`.
    ///
    /// # Errors
    ///
    /// If the text has another form, or the value is out of range.
    pub fn parse(text: &str, basis: Basis) -> Result<Self, Error> {
        match split_number(text) {
            Some((value, "")) => Self::from_fraction(value, basis),
            Some((value, "%")) => Self::from_percent(value, basis),
            _ => {
                Err(Error::Syntax { text: text.to_owned(), expected: "a water content such as 0.35 or 35%" })
            }
        }
    }

    /// The water content as a fraction.
    pub fn fraction(self) -> f64 {
        self.fraction
    }

    /// The basis.
    pub fn basis(self) -> Basis {
        self.basis
    }

    /// Converts a gravimetric water content to a volumetric one, for a soil that keeps its volume.
    ///
    /// # Errors
    ///
    /// If the water content is not gravimetric, or the result is above 1.
    pub fn to_volumetric(self, dry_density: Density) -> Result<Self, Error> {
        require_basis(self.basis, Basis::Gravimetric)?;
        Self::from_fraction(self.fraction * dry_density.g_per_cm3(), Basis::Volumetric)
    }
}
