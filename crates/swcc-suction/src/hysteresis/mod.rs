//! Main drying and wetting curves, and the closed scanning loops between them.
//!
//! ```
//! use swcc_models::Suction;
//! use swcc_suction::hysteresis::{MainCurves, Scan};
//!
//! let drying = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2".parse()?;
//! let wetting = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.2,n=2".parse()?;
//! let curves = MainCurves::new(drying, wetting)?;
//! let mut soil = Scan::from_saturation(&curves);
//! let dried = soil.move_to(Suction::from_kpa(40.0)?).water_content;
//! soil.move_to(Suction::from_kpa(4.0)?);
//! // The loop closes.
//! assert_eq!(soil.move_to(Suction::from_kpa(40.0)?).water_content, dried);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod fit;
mod history;
mod main_curves;
mod problem;
mod scanning;
mod warning;

pub use error::Error;
#[doc(hidden)]
pub use fit::{JointFit, JointOptions, Misfit, fit_together};
#[doc(hidden)]
pub use history::{Run, Test};
pub use main_curves::MainCurves;
pub use scanning::{Direction, Scan, Step};
#[doc(hidden)]
pub use warning::Warning;
