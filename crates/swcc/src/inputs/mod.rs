//! The inputs and options that several jobs share.

mod constraints;
mod curve;
mod files;
mod flow;
mod function;
mod gathered;
mod ksat_law;
mod main_curves;
mod names;
mod passed_on;
mod pores;
mod soil_function;
mod soil_list;
mod soils;
mod specimens;
mod suctions;
mod supplied;
mod table;
mod volume;

pub use constraints::Constraints;
pub use curve::CurveChoice;
pub(crate) use curve::{FIT_AGAIN, Labelled, by_mass_warning};
pub use files::Files;
pub(crate) use files::without_folder;
pub(crate) use flow::FlowSoil;
pub use function::{Floor, FunctionSettings};
pub(crate) use function::{WITHOUT_KSAT, function_error};
pub(crate) use gathered::{Gathered, parts};
pub(crate) use ksat_law::{check_law, ksat_law, laws_through};
pub(crate) use main_curves::{USING_SAVED_WETTING, given_shift};
pub(crate) use names::{ByName, chosen, only, told_apart};
pub(crate) use pores::{USUAL_SPECIFIC_GRAVITY, excess_of_water};
pub(crate) use soil_function::{SavedFunction, SoilFunction};
pub(crate) use soil_list::SoilList;
pub use soils::Soils;
pub(crate) use soils::{SoilEntry, check_bare_shares, with_tests};
pub use specimens::Specimens;
pub use suctions::SuctionRange;
pub(crate) use suctions::suctions_or_usual;
pub use supplied::Supplied;
pub(crate) use table::unused_beside_table;
pub use table::{PermeabilitySettings, RetentionSettings, TableSettings, WaterSettings};
pub(crate) use volume::{
    CompressionCurves, DryingSoil, LawCurve, ShrinkageCurve, compression_curves, rank_laws, shrinkage_curves,
};
