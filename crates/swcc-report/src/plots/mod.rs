//! The plots of each subject.

mod compression;
mod grain;
mod hysteresis;
mod permeability;
mod retention;
mod seepage;
mod statistics;
mod suction;
mod volume;

pub use compression::{compression, yield_constructions};
pub use grain::{estimates, grading};
pub use hysteresis::{joint_fit, scanning_path};
pub use permeability::{measured_permeability, permeability, permeability_by_void_ratio, storage};
pub(crate) use retention::{
    air_entry_series, curve_series, decades, left_out_series, measured_series, range_around, water_axis,
};
pub use retention::{construction, curves, pore_size, saved_curve};
pub use seepage::{omega, profiles};
pub use statistics::{histogram, probit, scatter};
pub use suction::{hysteresis, measured_hysteresis, suction_profile};
pub use volume::{compaction, drying, shrinkage, surface};
