//! A curve of an analysis, whichever way it was fitted.

use swcc_aev::AirEntry;
use swcc_fit::statistics::Goodness;
use swcc_fit::{Estimate, Fit, InformedFit, Interval, Point};
use swcc_models::internal::Doubt;
use swcc_models::{Curve, Retention, Suction};

use crate::outcome::Outcome;

/// What the informed fit and a least-squares fit have in common.
#[derive(Debug, Clone, Copy)]
pub enum Candidate<'a> {
    /// The informed fit.
    Informed(&'a InformedFit),
    /// A least-squares fit.
    LeastSquares(&'a Fit, &'a Outcome),
}

impl<'a> Candidate<'a> {
    /// `informed`, or the name of the model.
    pub fn name(self) -> &'static str {
        match self {
            Self::Informed(_) => "informed",
            Self::LeastSquares(fit, _) => fit.curve().model().name(),
        }
    }

    /// The curve.
    pub fn curve(self) -> &'a Curve {
        match self {
            Self::Informed(fit) => fit.curve(),
            Self::LeastSquares(fit, _) => fit.curve(),
        }
    }

    /// How closely it follows the points.
    pub fn goodness(self) -> &'a Goodness {
        match self {
            Self::Informed(fit) => fit.goodness(),
            Self::LeastSquares(fit, _) => fit.goodness(),
        }
    }

    /// Its air-entry construction, if it has one.
    pub fn air_entry(self) -> Option<&'a AirEntry> {
        match self {
            Self::Informed(fit) => Some(fit.air_entry()),
            Self::LeastSquares(_, outcome) => outcome.air_entry.as_ref().ok(),
        }
    }

    /// The 95 % interval of the air-entry value in kPa.
    pub fn air_entry_interval(self) -> Option<Interval> {
        match self {
            Self::Informed(fit) => Some(fit.air_entry_interval()),
            Self::LeastSquares(_, outcome) => outcome.air_entry_interval,
        }
    }

    /// Whether the points settle it.
    pub fn is_determined(self) -> bool {
        match self {
            Self::Informed(fit) => fit.is_determined(),
            Self::LeastSquares(fit, _) => fit.is_determined(),
        }
    }

    /// Every doubt about it and its air-entry value.
    pub fn doubts(self) -> Vec<&'a dyn Doubt> {
        match self {
            Self::Informed(fit) => {
                let of_entry = fit.air_entry().warnings.iter().map(|warning| warning as &dyn Doubt);
                fit.warnings().iter().map(|warning| warning as _).chain(of_entry).collect()
            }
            Self::LeastSquares(fit, outcome) => outcome.doubts(fit).collect(),
        }
    }

    /// Its parameters with their intervals.
    pub fn estimates(self) -> Vec<Estimate> {
        match self {
            Self::Informed(fit) => fit.estimates(),
            Self::LeastSquares(fit, outcome) => outcome.estimates(fit),
        }
    }

    /// The correlation of a parameter with each other free one.
    pub fn correlations(self, name: &'a str) -> impl Iterator<Item = (&'static str, f64)> + 'a {
        let others =
            self.curve().parameters().map(|(other, _)| other.name()).filter(move |&other| other != name);
        others.filter_map(move |other| match self {
            Self::Informed(fit) => Some((other, fit.correlation(name, other)?)),
            Self::LeastSquares(fit, _) => Some((other, fit.correlation(name, other)?)),
        })
    }

    /// Whether its intervals come from a bootstrap.
    pub fn is_bootstrapped(self) -> bool {
        matches!(self, Self::LeastSquares(_, outcome) if outcome.bootstrap.is_some())
    }

    /// The points that it found to be blunders.
    pub fn left_out(self) -> &'a [Point] {
        match self {
            Self::Informed(fit) => fit.left_out(),
            Self::LeastSquares(..) => &[],
        }
    }

    pub(crate) fn band(self, suction: Suction) -> Option<Interval> {
        match self {
            Self::Informed(fit) => Some(fit.band(suction)),
            Self::LeastSquares(_, Outcome { bootstrap: Some(bootstrap), .. }) => {
                bootstrap.interval_of(|curve| Some(curve.water_content(suction).fraction()))
            }
            Self::LeastSquares(fit, _) => fit.band(suction),
        }
    }
}
