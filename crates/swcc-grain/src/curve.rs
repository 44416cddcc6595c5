//! A grading as a continuous curve, and what is read from it.

use swcc_models::internal::{Cubic, root_between};
use swcc_models::{Fraction, Length};

use crate::{FinesLimits, Grading, GradingEquation, Modes};

/// The sizes in mm between which a curve is followed.
pub(crate) const SIZES: (f64, f64) = (1e-7, 1e5);

/// A value read from a grading curve.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ReadOff<T> {
    /// The value.
    pub value: T,
    /// Whether it rests on a part of the curve outside the measured points.
    pub extrapolated: bool,
}

impl<T> ReadOff<T> {
    /// Combines several readings, and is extrapolated if any of them is.
    pub(crate) fn from<U, const N: usize>(parts: [ReadOff<U>; N], combine: impl FnOnce([U; N]) -> T) -> Self {
        Self {
            extrapolated: parts.iter().any(|part| part.extrapolated),
            value: combine(parts.map(|part| part.value)),
        }
    }
}

/// The share passing at any size.
///
/// ```
/// use swcc_grain::{Grading, GradingCurve};
///
/// let sieves = Grading::from_millimetres_and_percent([(0.05, 0.0), (0.1, 10.0), (0.6, 60.0), (2.0, 100.0)])?;
/// // Cu = D60 / D10.
/// assert!((GradingCurve::through(&sieves).uniformity().unwrap().value - 6.0).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct GradingCurve {
    measured: Option<Grading>,
    /// Through the points, against ln d. Without it the equation holds everywhere.
    cubic: Option<Cubic>,
    equation: Option<GradingEquation>,
}

impl GradingCurve {
    /// The curve through the points, so that a class never turns on the misfit of an equation.
    ///
    /// It is a monotone cubic in log diameter. Beyond the points it takes the shape of the unimodal fit or,
    /// with too few points for one, runs straight to nothing at 0.00001 mm and to the whole a decade further up.
    pub fn through(grading: &Grading) -> Self {
        let [finest, coarsest] = grading.ends();
        let has_tails = finest.1 > 0.0 || coarsest.1 < 1.0;
        Self::through_with(
            grading,
            has_tails
                .then(|| grading.fit(Modes::Unimodal, FinesLimits::default()).ok())
                .flatten()
                .map(|fit| fit.equation),
        )
    }

    /// As [`through`](Self::through), with the shape beyond the points taken from `tails`.
    #[doc(hidden)]
    pub fn through_with(grading: &Grading, tails: Option<GradingEquation>) -> Self {
        let cubic =
            Cubic::new(&grading.points.iter().map(|point| (point.0.ln(), point.1)).collect::<Vec<_>>(), None);
        Self { measured: Some(grading.clone()), cubic: Some(cubic), equation: tails }
    }

    /// The equation itself. `measured` only tells which values are extrapolated.
    pub fn of_equation(equation: GradingEquation, measured: Option<&Grading>) -> Self {
        Self { measured: measured.cloned(), cubic: None, equation: Some(equation) }
    }

    /// The measured points, if there are any.
    pub fn measured(&self) -> Option<&Grading> {
        self.measured.as_ref()
    }

    pub(crate) fn at(&self, mm: f64) -> f64 {
        let shape = |mm: f64| self.equation.as_ref().map(|equation| equation.at(mm));
        let (Some(cubic), Some([finest, coarsest])) =
            (&self.cubic, self.measured.as_ref().map(Grading::ends))
        else {
            return shape(mm).unwrap_or(0.0);
        };
        if mm < finest.0 {
            let straight = ((mm / 1e-5).ln() / (finest.0 / 1e-5).ln()).max(0.0);
            finest.1
                * shape(mm)
                    .zip(shape(finest.0))
                    .filter(|pair| pair.1 > 1e-9)
                    .map_or(straight, |(here, end)| here / end)
        } else if mm > coarsest.0 {
            let straight = (1.0 - (mm / coarsest.0).log10()).max(0.0);
            1.0 - (1.0 - coarsest.1)
                * shape(mm)
                    .zip(shape(coarsest.0))
                    .filter(|pair| pair.1 < 1.0 - 1e-9)
                    .map_or(straight, |(here, end)| (1.0 - here) / (1.0 - end))
        } else {
            cubic.at(mm.ln()).value
        }
    }

    /// Past an end at which nothing, or all but a trace, passes there is nothing left to guess.
    pub(crate) fn read(&self, mm: f64) -> ReadOff<f64> {
        let outside = |[finest, coarsest]: [(f64, f64); 2]| {
            (mm < finest.0 * 0.999 && finest.1 > 0.0) || (mm > coarsest.0 * 1.001 && coarsest.1 < 0.99)
        };
        ReadOff {
            value: self.at(mm),
            extrapolated: self.measured.as_ref().map(Grading::ends).is_some_and(outside),
        }
    }

    pub(crate) fn size(&self, share: f64) -> Option<ReadOff<f64>> {
        let (mut fine, mut coarse) = (SIZES.0.ln(), SIZES.1.ln());
        // Bisection first, which on a level stretch finds its fine end.
        while coarse - fine > 0.01 {
            let middle = 0.5 * (fine + coarse);
            *(if self.at(middle.exp()) < share { &mut fine } else { &mut coarse }) = middle;
        }
        let mm = root_between(fine, coarse, |ln| self.at(ln.exp()) - share).filter(|_| share > 0.0)?.exp();
        let outside = |[finest, coarsest]: [(f64, f64); 2]| mm < finest.0 * 0.999 || mm > coarsest.0 * 1.001;
        Some(ReadOff {
            value: mm,
            extrapolated: self.measured.as_ref().map(Grading::ends).is_some_and(outside),
        })
    }

    /// The share that passes a size.
    pub fn passing(&self, size: Length) -> ReadOff<Fraction> {
        ReadOff::from([self.read(size.millimetres())], |[share]| Fraction::clamped(share))
    }

    /// Dx: the size that a share above zero passes, if the curve reaches it.
    pub fn diameter(&self, passing: Fraction) -> Option<ReadOff<Length>> {
        Some(ReadOff::from([self.size(passing.value())?], |[mm]| Length::clamped_millimetres(mm)))
    }

    /// The coefficient of uniformity, Cu = D60 / D10.
    pub fn uniformity(&self) -> Option<ReadOff<f64>> {
        Some(ReadOff::from([self.size(0.1)?, self.size(0.6)?], |[d10, d60]| d60 / d10))
    }

    /// The coefficient of curvature, Cc = D30^2 / (D10 D60).
    pub fn curvature(&self) -> Option<ReadOff<f64>> {
        Some(ReadOff::from([self.size(0.1)?, self.size(0.3)?, self.size(0.6)?], |[d10, d30, d60]| {
            d30 * d30 / (d10 * d60)
        }))
    }
}
