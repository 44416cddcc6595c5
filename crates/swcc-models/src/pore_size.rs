//! The pore-size distribution of a curve: Fredlund and Xing (1994), equations \[11\], \[29\] and \[30\].

use crate::quantity::require;
use crate::{Error, Length, Retention, Suction};

/// The capillary law r = 2 T cos(phi) / psi: Fredlund and Xing (1994), equation \[11\].
///
/// The default is water at 20 C (T = 0.0728 N/m) that wets the soil fully.
///
/// ```
/// use swcc_models::{Capillarity, Curve};
///
/// let curve: Curve = "vg-mualem:theta_s=0.4,theta_r=0,alpha=0.1,n=2".parse()?;
/// let pores = Capillarity::new(0.072, 0.0)?.pore_size(&curve, "144kPa".parse()?)?;
/// // r = 2 T / psi.
/// assert!((pores.radius.micrometres() - 1.0).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Capillarity {
    /// C = 2 T cos(phi), in N/m.
    constant: f64,
}

impl Default for Capillarity {
    fn default() -> Self {
        Self { constant: 2.0 * Self::WATER_N_PER_M }
    }
}

/// The density of pore volume at one suction. Each density integrates to the share of the saturated water
/// content that the curve drains.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct PoreSize {
    /// The radius of the pores that drain at this suction.
    pub radius: Length,
    /// f(psi) = -(d theta / d psi) / theta_s, in 1/kPa: equations \[29\] and \[30\] for any curve.
    pub per_kpa: f64,
    /// f(r) = (d theta / d r) / theta_s, in 1/m.
    pub per_metre: f64,
    /// The density per tenfold change of radius or of suction.
    pub per_decade: f64,
}

impl Capillarity {
    /// The surface tension of water at 20 C.
    pub const WATER_N_PER_M: f64 = 0.0728;

    /// From the surface tension in N/m and the contact angle in degrees.
    ///
    /// # Errors
    ///
    /// Unless the tension is from 0.001 to 1 N/m, and the angle at least 0 and below 90.
    pub fn new(surface_tension_n_per_m: f64, contact_angle_degrees: f64) -> Result<Self, Error> {
        let (tension, angle) = (surface_tension_n_per_m, contact_angle_degrees);
        require(
            "surface tension",
            tension,
            (1e-3..=1.0).contains(&tension),
            "from 0.001 to 1 N/m (water has 0.0728)",
        )?;
        require("contact angle", angle, (0.0..90.0).contains(&angle), "at least 0 and below 90 degrees")?;
        Ok(Self { constant: 2.0 * tension * angle.to_radians().cos() })
    }

    /// The pore-size distribution of `curve` at a suction above zero.
    ///
    /// # Errors
    ///
    /// Unless the suction is from 1e-30 to 1e30 kPa.
    pub fn pore_size(self, curve: &(impl Retention + ?Sized), suction: Suction) -> Result<PoreSize, Error> {
        let kpa = suction.kpa();
        require(
            "suction",
            kpa,
            (1e-30..=1e30).contains(&kpa),
            "from 1e-30 to 1e30 kPa to have a pore radius",
        )?;
        let radius = Length::from_metres(self.constant / (kpa * 1e3))?;
        let per_ln =
            -curve.on_log_axis(kpa.ln()).slope / curve.saturated().fraction().max(f64::MIN_POSITIVE) + 0.0;
        Ok(PoreSize {
            radius,
            per_kpa: per_ln / kpa,
            per_metre: per_ln / radius.metres(),
            per_decade: per_ln * std::f64::consts::LN_10,
        })
    }
}
