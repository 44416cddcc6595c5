//! Why a fit has no result.

use swcc_models::internal::Exact;

/// Data, options or a problem that cannot be fitted.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A quantity, parameter or curve is not valid.
    #[error(transparent)]
    Model(#[from] swcc_models::Error),
    /// Columns that belong together differ in length.
    #[error("the columns hold {first} and {second} values; they must be equally long")]
    UnequalColumns {
        /// The length of the first column.
        first: usize,
        /// The length of the second.
        second: usize,
    },
    /// There are no points to work with.
    #[error("there are no points with a weight above zero")]
    NoPoints,
    /// The curve could pass through every point, which would prove nothing.
    #[error("too few points: {what} has {free} free parameters, so it needs at least {} distinct points, and there are {points}; add points, fix a parameter or choose a simpler model", .free + 1)]
    TooFewPoints {
        /// The equation.
        what: &'static str,
        /// The number of distinct points.
        points: usize,
        /// The number of free parameters.
        free: usize,
    },
    /// Every water content is the same.
    #[error("the water content is constant at {}, so there is no curve to fit; check the column, or measure at higher suctions", Exact(*.value))]
    ConstantWaterContent {
        /// The water content, as a fraction.
        value: f64,
    },
    /// The water content does not fall as suction rises.
    #[error(
        "the water content rises with suction, which no retention curve does; check that the columns are the right ones and in the same order"
    )]
    RisingWaterContent,
    /// A parameter's bounds or fixed value cannot be met.
    #[error("{name} cannot be held from {} to {}: {reason}", Exact(*.lower), Exact(*.upper))]
    Bounds {
        /// The parameter.
        name: &'static str,
        /// The lower bound.
        lower: f64,
        /// The upper bound.
        upper: f64,
        /// What is wrong with them.
        reason: &'static str,
    },
    /// The starting point does not suit the problem.
    #[error("cannot start there: {reason}")]
    Start {
        /// What is wrong with it.
        reason: &'static str,
    },
    /// No curve within the bounds follows the data.
    #[error(
        "no {what} curve within the bounds falls with these data; loosen the fixed values and bounds, or choose another model"
    )]
    NoSolution {
        /// The equation.
        what: &'static str,
    },
    /// Even the informed fit needs two suctions.
    #[error("too few points: all are at one suction, and a curve needs at least two; add points")]
    OneSuction,
}

impl Error {
    pub(crate) fn out_of_range(name: &'static str, value: f64, allowed: &str) -> Self {
        swcc_models::Error::OutOfRange { name, value, allowed: allowed.to_owned() }.into()
    }
}
