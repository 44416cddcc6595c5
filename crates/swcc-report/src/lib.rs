//! Plots as SVG or text, and self-contained HTML reports.
//!
//! ```
//! use swcc_fit::Measurements;
//! use swcc_models::{Basis, SuctionUnit};
//! use swcc_report::{Analysis, Plan};
//!
//! let suction = [0.1, 1.0, 3.0, 6.0, 10.0, 33.0, 100.0, 1500.0];
//! let theta = [0.401, 0.397, 0.386, 0.349, 0.298, 0.151, 0.086, 0.052];
//! let data = Measurements::from_columns(&suction, SuctionUnit::Kilopascal, &theta, Basis::Volumetric)?;
//! let analysis = Analysis::new(&data, &Plan::usual());
//! let svg = analysis.plot("Core 4", SuctionUnit::Kilopascal).to_svg();
//! assert!(svg.contains("Air-entry value"));
//! # Ok::<(), swcc_fit::Error>(())
//! ```

mod analysis;
mod candidate;
mod document;
mod fit_plots;
mod fit_section;
mod mathml;
mod outcome;
mod permeability_report;
mod plot;
pub mod plots;
mod residual_suction;
mod table;

pub use analysis::{Analysis, Plan};
pub use document::{Report, Section};
pub use fit_section::{equations_section, index_table};
pub use outcome::Outcome;
pub use plot::{Axis, Plot, Series};
pub use table::Table;

/// Shared by the crates of this workspace. Not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::candidate::Candidate;
    pub use crate::document::Shown;
    pub use crate::fit_section::{
        AIR_ENTRY_METHOD, INFORMED_METHOD, LEAST_SQUARES_METHOD, equation_table, parameter_table,
    };
    pub use crate::mathml::typeset;
    pub use crate::permeability_report::function_table;
    pub use crate::plot::Figure;
}
