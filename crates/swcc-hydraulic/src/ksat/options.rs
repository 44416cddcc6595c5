//! The water, the grains and the constants that the estimators of ksat use.

use swcc_models::internal::{require, require_basis};
use swcc_models::{Basis, Curve, Length, Retention};
use swcc_ptf::Warning;
use swcc_ptf::internal::Properties;

use crate::Error;

/// In m/s2, as the formulas' constants assume.
pub(crate) const GRAVITY: f64 = 9.81;

/// The shape of the grains, for Terzaghi's and for Fair and Hatch's constants.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum GrainShape {
    /// Smooth and rounded.
    #[default]
    Smooth,
    /// Rough and angular.
    Angular,
}

/// By default: water at 20 C, smooth grains, and Hazen's c of 0.01.
#[derive(Debug, Clone, PartialEq)]
pub struct KsatOptions {
    pub(super) celsius: f64,
    pub(super) shape: GrainShape,
    pub(super) hazen: f64,
    pub(super) effective_diameter: Option<Length>,
    pub(super) curve: Option<Curve>,
}

impl Default for KsatOptions {
    fn default() -> Self {
        Self { celsius: 20.0, shape: GrainShape::Smooth, hazen: 0.01, effective_diameter: None, curve: None }
    }
}

impl KsatOptions {
    /// Sets the temperature of the water, from 0 to 60 C.
    ///
    /// # Errors
    ///
    /// If the temperature is outside that range.
    pub fn with_celsius(self, celsius: f64) -> Result<Self, Error> {
        Ok(Self {
            celsius: require("the temperature", celsius, (0.0..=60.0).contains(&celsius), "from 0 to 60 C")?,
            ..self
        })
    }

    /// Sets the shape of the grains.
    #[must_use]
    pub fn with_grain_shape(self, shape: GrainShape) -> Self {
        Self { shape, ..self }
    }

    /// Sets c in Hazen's k = c D10^2, with k in m/s and D10 in mm. It is usually from 0.004 to 0.012.
    ///
    /// # Errors
    ///
    /// Unless c is from 0.0001 to 0.1.
    pub fn with_hazen_constant(self, c: f64) -> Result<Self, Error> {
        Ok(Self {
            hazen: require(
                "Hazen's c",
                c,
                (1e-4..=0.1).contains(&c),
                "from 0.0001 to 0.1, for m/s and mm (usually 0.01)",
            )?,
            ..self
        })
    }

    /// Sets the effective diameter of Kruger, Zamarin, Kozeny, and Fair and Hatch, in place of the grading's.
    #[must_use]
    pub fn with_effective_diameter(self, diameter: Length) -> Self {
        Self { effective_diameter: Some(diameter), ..self }
    }

    /// Gives a volumetric curve to the two methods that need one, which otherwise estimate it from the texture.
    ///
    /// # Errors
    ///
    /// If the curve is not volumetric.
    pub fn with_curve(self, curve: Curve) -> Result<Self, Error> {
        require_basis(curve.basis(), Basis::Volumetric)?;
        Ok(Self { curve: Some(curve), ..self })
    }

    /// g / nu in 1/(m s): nu is 1.307e-6 m2/s at 10 C, and follows the temperature factor of the manual's Table 10.
    pub(super) fn fluidity(&self) -> f64 {
        let tau = |t: f64| 0.5889 + 0.02102 * t + 1.093e-4 * t * t;
        GRAVITY / 1.307e-6 * tau(self.celsius) / tau(10.0)
    }

    /// Notes that a formula cannot follow the temperature that was asked for.
    pub(super) fn no_temperature(&self, soil: &mut Properties) {
        if self.celsius != Self::default().celsius {
            soil.warn(Warning::Doubtful("the formula has no temperature term, and is used as published"));
        }
    }
}
