//! The curve through given points.

use crate::cubic::Cubic;
use crate::number::rounded;
use crate::quantity::require_basis;
use crate::{Basis, Equation, Error, LogPoint, Modality, Parameter, Psi, Real, Suction, WaterContent};

/// The entry of the curve through points in the list of models. Its values come from a [`PointTable`].
pub(crate) struct PointsEquation;

impl Equation<0> for PointsEquation {
    const NAME: &str = "points";
    const FORMULA: &str =
        "a monotone cubic in ln psi through suction=water_content pairs, ending at (1e6 kPa, 0)";
    const SOURCE: &str = "monotone interpolation with the slopes of Fritsch and Butland (1984)";
    const PARAMETERS: [Parameter; 0] = [];
    const HAS_RESIDUAL: bool = false;
    const MODALITY: Modality = Modality::Multimodal;
    const TYPICAL: &[[f64; 0]] = &[];

    fn saturation<T: Real>([]: [T; 0]) -> impl Fn(Psi<T>) -> T {
        |_| T::from(1.0)
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct PointTable {
    /// Suction in kPa and water content, as given, in order of suction.
    given: Vec<(f64, f64)>,
    /// The points above zero suction, and the dry end.
    knots: Vec<(f64, f64)>,
    /// Through the knots, against ln psi.
    cubic: Cubic,
}

impl PointTable {
    pub fn new(points: impl IntoIterator<Item = (Suction, WaterContent)>) -> Result<(Self, Basis), Error> {
        let invalid = |reason: String| Err(Error::Inconsistent { model: PointsEquation::NAME, reason });
        let points: Vec<_> = points.into_iter().collect();
        let basis = points.first().map_or(Basis::Volumetric, |point| point.1.basis());
        for (_, water) in &points {
            require_basis(water.basis(), basis)?;
        }
        let mut given: Vec<_> =
            points.iter().map(|(s, w)| (s.kpa(), w.fraction().min(basis.maximum()))).collect();
        given.sort_by(|a, b| a.0.total_cmp(&b.0));
        for pair in given.windows(2) {
            let [from, to] = [pair[0].0, pair[1].0].map(Suction::clamped_kpa);
            if pair[0].0.ln() == pair[1].0.ln() {
                return invalid(format!("{from} is given twice; keep one value"));
            }
            if pair[1].1 > pair[0].1 {
                let [low, high] = [pair[0].1, pair[1].1].map(rounded);
                return invalid(format!(
                    "the water content rises from {low} at {from} to {high} at {to}; it may only fall"
                ));
            }
        }
        let mut knots: Vec<(f64, f64)> = given.iter().copied().filter(|point| point.0 > 0.0).collect();
        let &[_, .., last] = knots.as_slice() else {
            return invalid(
                "it needs at least two points above zero suction, such as points:1=0.4,100=0.1".to_owned(),
            );
        };
        if last.1 == given[0].1 {
            return invalid("the water content never falls".to_owned());
        }
        if last.0 < Suction::OVEN_DRY.kpa() * 0.999_999 && last.1 > 0.0 {
            knots.push((Suction::OVEN_DRY.kpa(), 0.0));
        }
        // The wet end continues the piece from zero suction.
        let cubic = Cubic::new(
            &knots.iter().map(|knot| (knot.0.ln(), knot.1)).collect::<Vec<_>>(),
            Some(knots[0].1 - given[0].1),
        );
        Ok((Self { given, knots, cubic }, basis))
    }

    pub fn given(&self) -> &[(f64, f64)] {
        &self.given
    }

    pub fn knots(&self) -> impl Iterator<Item = f64> + '_ {
        self.knots.iter().map(|knot| knot.0)
    }

    pub fn on_log_axis(&self, ln: f64) -> LogPoint {
        let first = self.knots[0];
        let at_zero = self.given[0].1;
        if ln >= first.0.ln() {
            return self.cubic.at(ln);
        }
        // Linear in suction itself from the point at zero, and level if there is none.
        let fall = (first.1 - at_zero) * ln.exp() / first.0;
        LogPoint::new(at_zero + fall, fall, fall)
    }
}
