//! Least-squares fits of soil-water characteristic curves that need no starting values.
//!
//! ```
//! use swcc_fit::{FitOptions, Measurements, fit};
//! use swcc_models::{Basis, SuctionUnit};
//!
//! let suction = [0.1, 1.0, 3.0, 10.0, 33.0, 100.0, 1500.0];
//! let theta = [0.400, 0.398, 0.385, 0.297, 0.152, 0.085, 0.052];
//! let data = Measurements::from_columns(&suction, SuctionUnit::Kilopascal, &theta, Basis::Volumetric)?;
//! let result = fit(&data, "vg-mualem".parse()?, &FitOptions::default())?;
//! assert!((result.curve().value("n").unwrap() - 2.0).abs() < 0.02);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`InformedFit`] also uses what is known of real soils. [`solver`] fits any other equation, and [`statistics`] describes columns of numbers.

mod bootstrap;
mod data;
mod diagnosis;
mod error;
mod fit;
mod graphical;
mod informed;
mod interval;
mod monotone;
mod options;
mod ranking;
mod refit;
mod search;
pub mod solver;
mod space;
pub mod statistics;
mod uncertainty;

pub use bootstrap::Bootstrap;
pub use data::{Measurements, Point};
pub use diagnosis::Warning;
pub use error::Error;
pub use fit::{Fit, fit};
pub use graphical::GraphicalReading;
pub use informed::InformedFit;
pub use interval::Interval;
pub use options::{FitOptions, Start};
pub use ranking::{Ranking, Spread, usual_models};
pub use refit::{Refit, refit};
pub use uncertainty::Estimate;

/// Shared by the crates of this workspace. Not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::informed::{Expectation, Kind, Moments, Priors, moments, slopes};
    pub use crate::monotone::falling;
    pub use crate::ranking::effective_points;
    pub use crate::space::Axis;
}

swcc_models::serde_as_text! {
    solver::Solver, swcc_models::internal::kebab_case;
}
