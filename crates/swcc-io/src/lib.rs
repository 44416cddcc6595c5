//! Laboratory files in, as people save them, with an account of how each was read.
//!
//! ```
//! use swcc_io::{RetentionOptions, Source, read_retention};
//!
//! let text = "Saugspannung [hPa];Wassergehalt [Vol.-%]\n10;40,9\n330;16,8\n15000;6,9\n";
//! let file = read_retention(&Source::from_reader("lab.csv", text.as_bytes())?, &RetentionOptions::default())?;
//! let points = file.samples[0].data.clone()?;
//! assert_eq!(points.points()[1].suction().kpa(), 33.0);
//! # Ok::<(), swcc_io::Error>(())
//! ```

mod ags;
mod atomic;
mod column;
mod contents;
mod error;
mod export;
mod grading;
pub mod limits;
mod numbers;
mod permeability;
mod preview;
mod reading;
mod released_function;
mod retention;
mod saved;
mod setting;
mod soils;
mod source;
mod specimens;
mod suction_path;
mod table;
mod vocabulary;
mod volume;
mod water_contents;

pub use atomic::{Overwrite, SIGNATURE, check_writable, write_file};
pub use column::{ColumnFile, ColumnLayer, read_column};
pub use error::{Error, Place};
pub use export::{Export, ExportError, ExportOptions, ExportWarning, Misfit, Target, export};
pub use grading::read_gradings;
pub use numbers::{NumberTable, read_numbers};
pub use permeability::{read_permeabilities, read_permeability_by_void_ratio};
pub use reading::{ClassEdge, DecimalMark, Reading, Sample, SampleFile, TableOptions, Warning};
pub use retention::{Branch, RetentionFile, RetentionOptions, WaterScale, read_retention};
pub use saved::{FORMAT, SavedCurve, read_curves};
pub use soils::read_soils;
pub use source::Source;
pub use specimens::read_specimens;
pub use volume::{read_compression, read_shrinkage};
pub use water_contents::read_water_contents;

/// For the other crates of swcc. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::contents::{Content, contents};
    pub use crate::export::{ExportFile, ExportSoil, MaterialError, Part, export_soils};
    pub use crate::grading::read_graded_soils;
    pub use crate::numbers::{Condition, Pooled, read_numbers_where};
    pub use crate::preview::{Preview, PreviewCell, PreviewColumn, PreviewRow, preview_unread};
    pub use crate::retention::{Runs, read_runs};
    pub use crate::saved::{SavedFit, SavedPoints, SavedShrinkage, read_saved_laws, split_saved};
    pub use crate::soils::{Points, SoilFile, open_soils, parse_point, read_summaries};
    pub use crate::suction_path::{SuctionPath, read_suction_paths};
    pub use crate::volume::read_compression_from;
    pub use crate::water_contents::{LogEntry, read_log};
}

swcc_models::serde_as_text! {
    Branch, swcc_models::internal::kebab_case;
    ClassEdge, swcc_models::internal::kebab_case;
    DecimalMark, swcc_models::internal::kebab_case;
    WaterScale, swcc_models::internal::kebab_case;
    Target, Target::to_string;
}
