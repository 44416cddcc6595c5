//! How closely a fit follows its points.

/// The usual measures of a least-squares fit.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Goodness {
    /// The number of points, n.
    pub points: usize,
    /// The number of free parameters, k.
    pub free_parameters: usize,
    /// The weighted sum of squared residuals.
    pub sse: f64,
    /// The root of the weighted mean of the squared residuals.
    pub rmse: f64,
    /// 1 - SSE / (the weighted sum of squares about the mean). It is 0 if the measurements are all equal.
    pub r2: f64,
    /// n ln(SSE/n) + 2k + 2k(k + 1)/(n - k - 1), which needs n > k + 1.
    pub aicc: Option<f64>,
}

/// Akaike's criterion with its correction for few points, if there are enough for that.
pub(crate) fn aicc(points: usize, free_parameters: usize, variance: f64) -> Option<f64> {
    let (n, k) = (points as f64, free_parameters as f64);
    (n > k + 1.0).then(|| n * variance.ln() + 2.0 * k * n / (n - k - 1.0))
}

impl Goodness {
    /// From rows of measured value, fitted value and weight, which must be finite. For the crates of this workspace.
    #[doc(hidden)]
    pub fn new(rows: impl IntoIterator<Item = (f64, f64, f64)>, free_parameters: usize) -> Self {
        let (mut points, mut total, mut mean, mut scatter, mut sse) = (0, 0.0, 0.0, 0.0, 0.0);
        for (measured, fitted, weight) in rows.into_iter().filter(|row| row.2 > 0.0) {
            let before = measured - mean;
            points += 1;
            total += weight;
            mean += before * (weight / total);
            scatter += weight * before * (measured - mean);
            sse += weight * (measured - fitted).powi(2);
        }
        let n = points as f64;
        // Residuals at the level of rounding would otherwise rank exact fits by chance.
        let variance = (sse / n).max(1e-20 * scatter / n).max(f64::MIN_POSITIVE);
        Self {
            points,
            free_parameters,
            sse,
            rmse: if points > 0 { (sse / total).sqrt() } else { 0.0 },
            r2: if scatter > 0.0 { 1.0 - sse / scatter } else { 0.0 },
            aicc: aicc(points, free_parameters, variance),
        }
    }
}
