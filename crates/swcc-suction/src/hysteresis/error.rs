//! Why there are no main curves.

use swcc_models::Suction;
use swcc_models::internal::rounded;

// The hidden variants are those of the joint fit.
/// Curves that enclose no loop.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A quantity or curve is not valid.
    #[error(transparent)]
    Model(#[from] swcc_models::Error),
    /// The points cannot be fitted.
    #[error(transparent)]
    #[doc(hidden)]
    Fit(#[from] swcc_fit::Error),
    /// The wetting curve holds more water than the drying one.
    #[error("the wetting curve lies {} above the drying curve at {at}, which no soil's does; check that they are not swapped, or fit the two runs together", rounded(*.by))]
    #[non_exhaustive]
    WettingAbove {
        /// Where it is furthest above.
        at: Suction,
        /// By how much, as a fraction.
        by: f64,
    },
    /// The curves do not meet when dry.
    #[error("the drying curve ends at a residual water content of {} and the wetting curve at {}, so no loop closes between them; give both the same, or fit the two runs together", rounded(*.drying), rounded(*.wetting))]
    #[non_exhaustive]
    ResidualsDiffer {
        /// That of the drying curve, as a fraction.
        drying: f64,
        /// That of the wetting curve.
        wetting: f64,
    },
    /// A test has wetting runs alone.
    #[error("there is no drying run, and a wetting run alone does not show the drying curve; give both")]
    #[doc(hidden)]
    NoDryingRun,
    /// The curve through the points has no parameters to share.
    #[error("a joint fit needs an equation, and the model 'points' has none; choose another")]
    #[doc(hidden)]
    NoEquation,
    /// The wetting points cannot show a shape.
    #[error(
        "`own_shape` needs wetting points at {} suctions or more; leave it out",
        super::fit::FEWEST_FOR_SHAPE
    )]
    #[doc(hidden)]
    TooFewForShape,
    /// A reversal was given for a test that has not exactly one.
    #[error(
        "`reversal` is for one drying run followed by one wetting run, and this test is not that; leave it out"
    )]
    #[doc(hidden)]
    NoSingleReversal,
    /// A wetting run cannot start wetter than one of its points.
    #[error(
        "the wetting run has a point at {driest}, so it cannot have started at {reversal}; correct `reversal`"
    )]
    #[doc(hidden)]
    ReversalTooWet {
        /// The suction that was given.
        reversal: Suction,
        /// The highest suction of the wetting run.
        driest: Suction,
    },
}
