//! Changes of state: SVSOILS theory manual, 2.8.

use crate::{Error, Given, Soil, State, Unit};

/// The change in one property, as a fraction.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Change {
    /// In the void ratio.
    VoidRatio(f64),
    /// In the degree of saturation.
    Saturation(f64),
    /// In the gravimetric water content.
    GravimetricWaterContent(f64),
}

impl State<Soil> {
    /// The state of the same solids after two changes. The third follows from S e = w Gs, which is what
    /// equations \[35\] to \[37\] state.
    ///
    /// # Errors
    ///
    /// If both changes are of one property, this state lacks a value that they need, or the new one is
    /// impossible.
    pub fn changed(&self, changes: [Change; 2]) -> Result<Self, Error> {
        let [first, second] = changes.map(|change| match change {
            Change::VoidRatio(by) => (Soil::VoidRatio, by),
            Change::Saturation(by) => (Soil::Saturation, by),
            Change::GravimetricWaterContent(by) => (Soil::GravimetricWaterContent, by),
        });
        if first.0 == second.0 {
            return Err(Error::IncompleteChange);
        }
        // Rounding to twelve decimals lets 0.7 + 0.3 be a saturation of 1.
        let after = |(property, by): (Soil, f64)| {
            Given::new(property, ((self.require(property)? + by) * 1e12).round() / 1e12, Unit::Fraction)
        };
        Self::solve(&[after((Soil::SpecificGravity, 0.0))?, after(first)?, after(second)?])
    }
}
