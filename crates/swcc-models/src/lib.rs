//! Quantities with units, and the equations of the soil-water characteristic curve.
//!
//! A [`Model`] is an equation, a [`Curve`] is an equation with values for its parameters, and [`Retention`] is
//! what the other crates ask of any curve, your own included. To have your own equation fitted, implement
//! [`Equation`].
//!
//! ```
//! use swcc_models::{Curve, Retention, Suction};
//!
//! let curve: Curve = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2".parse()?;
//! let water = curve.water_content(Suction::from_kpa(10.0)?);
//! assert!((water.fraction() - (0.05 + 0.35 / 2f64.sqrt())).abs() < 1e-12);
//! assert!((curve.suction(water)?.kpa() - 10.0).abs() < 1e-9);
//! # Ok::<(), swcc_models::Error>(())
//! ```

mod as_text;
mod cubic;
mod curve;
mod doubt;
mod dual;
mod equation;
mod equations;
mod error;
mod full_range;
mod kernel;
mod lanes;
mod model;
mod number;
mod parameter;
mod points;
mod pore_size;
mod psi;
mod quantity;
mod real;
mod retention;
mod root;
mod suggest;
mod text;
mod warning;

pub use curve::Curve;
pub use equation::Equation;
pub use error::Error;
pub use model::Model;
pub use parameter::Parameter;
pub use pore_size::{Capillarity, PoreSize};
pub use psi::Psi;
pub use quantity::{
    Basis, Density, Fraction, Length, Permeability, Suction, SuctionUnit, Time, WaterContent,
};
pub use real::Real;
pub use retention::{LogPoint, Modality, Retention};
pub use warning::Warning;

/// Shared by the crates of this workspace. Not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use serde;

    pub use crate::as_text::{Parsed, kebab_case};
    pub use crate::cubic::Cubic;
    pub use crate::doubt::{Doubt, Gravity};
    pub use crate::full_range::{DRY, Parts, PdiConstants};
    pub use crate::lanes::{Float, LANES, Lanes, Mask};
    pub use crate::number::{Exact, Rounded, rounded, rounding_of};
    pub use crate::quantity::{require, require_basis, split_number};
    pub use crate::root::root_between;
    pub use crate::suggest::suggestion;
    pub use crate::text::named_values;
}
