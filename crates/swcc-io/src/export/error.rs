//! Why there is no export, and doubts about one.

use std::fmt;

use swcc_hydraulic::Method;
use swcc_models::Suction;
use swcc_models::internal::{Doubt, Gravity, Rounded};

use super::Target;

/// A material that cannot be written for a program.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// A setting is not valid, or the curve is not volumetric.
    #[error(transparent)]
    Model(#[from] swcc_models::Error),
    /// The curve has no permeability function with these settings.
    #[error(transparent)]
    Permeability(#[from] swcc_hydraulic::Error),
    /// The refit as a model that the program has failed.
    #[error(transparent)]
    Refit(#[from] swcc_fit::Error),
    /// The program cannot do without the saturated permeability.
    #[error("{0} needs `ksat`, as in `ksat=1e-6m/s`")]
    NeedsKsat(Target),
    /// A table was asked for, and the program takes only parameters.
    #[error("{0} takes no table; leave out `rows`")]
    TakesNoTable(Target),
    /// A refit was asked for, and the program is given only tables.
    #[error("{0} takes any curve as points; leave out `refit`")]
    TakesNoRefit(Target),
}

impl ExportError {
    /// The option that settles it, such as `ksat`, if one does.
    #[doc(hidden)]
    pub fn option(&self) -> Option<&'static str> {
        match self {
            Self::NeedsKsat(_) => Some("ksat"),
            Self::TakesNoTable(_) => Some("rows"),
            Self::TakesNoRefit(_) => Some("refit"),
            Self::Model(_) | Self::Permeability(_) | Self::Refit(_) => None,
        }
    }
}

/// Why there is no export of several materials.
#[derive(Debug, Clone, PartialEq)]
pub struct MaterialError {
    /// The place of the material at fault, from 0, if one is.
    pub material: Option<usize>,
    /// What is wrong.
    pub error: ExportError,
}

impl From<ExportError> for MaterialError {
    fn from(error: ExportError) -> Self {
        Self { material: None, error }
    }
}

/// A doubt about an export.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum ExportWarning {
    /// No saturated permeability was given, so the export lacks what is named here.
    NoKsat(&'static str),
    /// The program's own permeability function differs more than tenfold from that of this method.
    OtherPermeability(Method),
    /// A doubt about the retention curve over the suctions exported.
    Curve(swcc_models::Warning),
    /// A doubt about the refit.
    Refit(swcc_fit::Warning),
    /// A doubt about the permeability function.
    Permeability(swcc_hydraulic::Warning),
    /// The program has the model, but no place for an option that changes it, such as a cut-off.
    OptionsLeftOut,
    /// This many rows are too few to keep a cubic spline through them from rising noticeably.
    SplineRises(usize),
    /// The first row, at this suction, has only this share of ksat, and the program has no row for wetter soil.
    StartsUnsaturated(Suction, f64),
    /// Somewhere k falls too steeply for a splined table, which is out by this many decades there.
    TooSteep(f64),
}

impl Doubt for ExportWarning {
    fn code(&self) -> &'static str {
        match self {
            Self::NoKsat(_) => "no-ksat",
            Self::OtherPermeability(_) => "other-permeability",
            Self::OptionsLeftOut => "options-left-out",
            Self::SplineRises(_) => "spline-rises",
            Self::TooSteep(_) => "too-steep",
            Self::StartsUnsaturated(..) => "starts-unsaturated",
            Self::Curve(warning) => warning.code(),
            Self::Refit(warning) => warning.code(),
            Self::Permeability(warning) => warning.code(),
        }
    }

    fn gravity(&self) -> Gravity {
        match self {
            Self::NoKsat(_) | Self::SplineRises(_) | Self::StartsUnsaturated(..) | Self::TooSteep(_) => {
                Gravity::Serious
            }
            Self::OtherPermeability(_) | Self::OptionsLeftOut => Gravity::Grave,
            Self::Curve(warning) => warning.gravity(),
            Self::Refit(warning) => warning.gravity(),
            Self::Permeability(warning) => warning.gravity(),
        }
    }

    fn option(&self) -> Option<&'static str> {
        match self {
            Self::NoKsat(_) => Some("ksat"),
            Self::OtherPermeability(_) => Some("method"),
            Self::OptionsLeftOut | Self::TooSteep(_) => None,
            Self::SplineRises(_) => Some("rows"),
            Self::StartsUnsaturated(..) => Some("range"),
            Self::Curve(warning) => warning.option(),
            Self::Refit(warning) => warning.option(),
            Self::Permeability(warning) => warning.option(),
        }
    }
}

impl fmt::Display for ExportWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoKsat(what) => write!(f, "without ksat there is no {what}; give `ksat`, or use `method=predicted`"),
            Self::OtherPermeability(method) => write!(
                f,
                "the program will use van Genuchten-Mualem permeability, which differs more than tenfold from {method}"
            ),
            Self::OptionsLeftOut => f.write_str(
                "these are the parameters of plain van Genuchten-Mualem, which have no place for an option that changes the function, so it is left out; a table keeps it",
            ),
            Self::SplineRises(rows) => write!(
                f,
                "{rows} rows are too few to keep a cubic spline through them from rising as the soil dries; raise `rows`, or have the program join them with straight lines"
            ),
            Self::StartsUnsaturated(at, share) => write!(
                f,
                "k is {} of saturated in the first row, at {at}, and the program may use that for saturated soil; start `range` lower, or give `cutoff` if k falls steeply from saturation",
                Rounded(*share, 2)
            ),
            Self::TooSteep(decades) => write!(
                f,
                "k falls too steeply for a spline through the rows, as at a step or where a curve dries out at a corner, and is out by up to {decades:.1} decades there; compare the program's plot with the function"
            ),
            Self::Refit(warning) => write!(f, "in the refit, {warning}"),
            Self::Curve(warning) => warning.fmt(f),
            Self::Permeability(warning) => warning.fmt(f),
        }
    }
}
