//! Flags that several subcommands share.

mod curve;
mod files;
mod fitting;
mod input;
mod permeability;
mod properties;
mod soil;
mod suctions;

use std::num::NonZeroUsize;

pub use curve::{CurveArg, Pick, supplied, supplied_by, supplied_by_any};
pub use files::PlotArgs;
pub use fitting::ConstraintArgs;
pub use input::{
    ClassEdgeArg, ColumnArgs, DensityArg, DryRunArg, RetentionArgs, TableArgs, WaterArgs, open, open_all,
    open_any,
};
pub use permeability::{FunctionArgs, KsatLawArg};
pub use properties::SpecimenArgs;
pub use soil::{DescriptionArgs, SoilArgs};
pub use suctions::{At, suctions_either_way};

#[derive(clap::Args, Default)]
pub struct BatchArgs {
    /// How many samples to work on at once [default: every core]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// Fail if any sample has no result
    #[arg(long)]
    pub strict: bool,
}

impl BatchArgs {
    pub fn strict(strict: bool) -> Self {
        Self { threads: None, strict }
    }
}

/// Reads `0.85` or `85%` as a fraction.
pub fn ratio(text: &str) -> Result<f64, String> {
    match swcc::libraries::models::internal::split_number(text) {
        Some((value, "")) => Ok(value),
        Some((value, "%")) => Ok(value / 100.0),
        _ => Err("expected a number such as 0.85 or 85%".to_owned()),
    }
}
