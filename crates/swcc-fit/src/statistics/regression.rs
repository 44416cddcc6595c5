//! The straight line of least squares: SVSOILS theory manual, 6.6.

use super::summary::checked;
use crate::Error;

/// y = intercept + slope x, equation \[272\].
///
/// ```
/// let line = swcc_fit::statistics::Regression::of([(0.0, 1.0), (1.0, 2.0), (2.0, 5.0)])?;
/// // Sxy / Sxx = 4 / 2.
/// assert!((line.slope - 2.0).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Regression {
    /// The number of points.
    pub points: usize,
    /// a.
    pub intercept: f64,
    /// b.
    pub slope: f64,
    /// Pearson's correlation coefficient, which is 0 if y is constant.
    pub correlation: f64,
    /// The standard error of the slope, which needs three points.
    pub slope_error: Option<f64>,
}

impl Regression {
    /// Fits pairs of x and y, with at least two different x.
    ///
    /// # Errors
    ///
    /// If no two x differ, or a value is not finite or is beyond 1e60 in size.
    pub fn of(points: impl IntoIterator<Item = (f64, f64)>) -> Result<Self, Error> {
        let points = points
            .into_iter()
            .map(|(x, y)| Ok((checked(x)?, checked(y)?)))
            .collect::<Result<Vec<_>, Error>>()?;
        let n = points.len() as f64;
        let (x0, y0) =
            points.iter().fold((0.0, 0.0), |sum, point| (sum.0 + point.0 / n, sum.1 + point.1 / n));
        let sum = |of: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|point| of(point.0 - x0, point.1 - y0)).sum::<f64>()
        };
        let (xx, xy, yy) = (sum(&|x, _| x * x), sum(&|x, y| x * y), sum(&|_, y| y * y));
        if points.iter().all(|point| point.0 == points[0].0) || xx < 1e-200 {
            return Err(Error::TooFewPoints {
                what: "the slope of a line",
                points: points.len().min(1),
                free: 1,
            });
        }
        let slope = xy / xx;
        Ok(Self {
            points: points.len(),
            intercept: y0 - slope * x0,
            slope,
            correlation: if yy > 0.0 { (xy / xx.sqrt() / yy.sqrt()).clamp(-1.0, 1.0) } else { 0.0 },
            slope_error: (n > 2.0)
                .then(|| (sum(&|x, y| (y - slope * x).powi(2)) / (n - 2.0)).sqrt() / xx.sqrt()),
        })
    }
}
