//! The covariance of least-squares estimates, from the problem linearised at its optimum.

use nalgebra::DMatrix;

use super::Problem;
use super::quadratic::dot;
use crate::Interval;
use crate::statistics::student_t_975;

/// s^2 (J'J)^-1, with s^2 the sum of squares per degree of freedom.
#[derive(Debug, Clone, PartialEq)]
pub struct Covariance {
    n: usize,
    matrix: Vec<f64>,
    determined: Vec<bool>,
    t: f64,
}

impl Covariance {
    /// The covariance at `x`, if there are more residuals than parameters.
    pub fn at(problem: &mut dyn Problem, x: &[f64]) -> Option<Self> {
        let (m, n) = (problem.residual_count(), problem.bounds().len());
        let (mut residuals, mut jacobian) = (vec![0.0; m], vec![0.0; m * n]);
        (x.len() == n && m > n && problem.linearise(x, &mut residuals, &mut jacobian)).then_some(())?;
        Some(Self::from_jacobian(&jacobian, n, dot(&residuals, &residuals), m - n))
    }

    /// From the `n` columns of a Jacobian, one after another.
    pub(crate) fn from_jacobian(jacobian: &[f64], n: usize, sse: f64, freedom: usize) -> Self {
        let m = jacobian.len() / n.max(1);
        let column = |j: usize| &jacobian[j * m..][..m];
        let norms: Vec<f64> = (0..n).map(|j| dot(column(j), column(j)).sqrt().max(1e-150)).collect();
        // The ridge keeps the inverse finite where columns are dependent, and shows those as huge variances.
        const RIDGE: f64 = 1e-13;
        let mut scaled = DMatrix::from_diagonal_element(n, n, 1.0 + RIDGE);
        for i in 0..n {
            for j in 0..i {
                scaled[(i, j)] = dot(column(i), column(j)) / (norms[i] * norms[j]);
                scaled[(j, i)] = scaled[(i, j)];
            }
        }
        // Cholesky's method would give up on every parameter if rounding made one pivot negative.
        let mut matrix =
            scaled.lu().try_inverse().map_or(vec![f64::NAN; n * n], |inverse| inverse.data.into());
        let largest = norms.iter().copied().fold(0.0, f64::max);
        let determined = (0..n)
            .map(|i| (0.0..0.01 / RIDGE).contains(&matrix[i * n + i]) && norms[i] > 1e-9 * largest)
            .collect();
        for (row, own) in matrix.chunks_exact_mut(n.max(1)).zip(&norms) {
            let factor = sse / freedom as f64 / own;
            row.iter_mut().zip(&norms).for_each(|(entry, other)| *entry *= factor / other);
        }
        Self { n, matrix, determined, t: student_t_975(freedom) }
    }

    /// The standard error of parameter `i`, unless the data do not determine it at all.
    pub fn standard_error(&self, i: usize) -> Option<f64> {
        self.determined.get(i)?.then(|| self.matrix[i * self.n + i].sqrt()).filter(|error| error.is_finite())
    }

    /// The correlation between two parameters.
    pub fn correlation(&self, i: usize, j: usize) -> Option<f64> {
        let spread = self.standard_error(i)? * self.standard_error(j)?;
        (spread > 0.0).then(|| (self.matrix[i * self.n + j] / spread).clamp(-1.0, 1.0))
    }

    /// The 95 % interval of parameter `i` about its estimate `value`, by Student's t.
    pub fn interval(&self, i: usize, value: f64) -> Option<Interval> {
        self.standard_error(i)
            .filter(|_| value.is_finite())
            .map(|error| Interval::around(value, self.t * error))
    }

    /// The 95 % interval of any quantity with this value and this gradient: the delta method.
    pub fn interval_along(&self, value: f64, gradient: &[f64]) -> Option<Interval> {
        let variance: f64 = self
            .matrix
            .chunks_exact(self.n.max(1))
            .zip(gradient)
            .map(|(row, g)| g * dot(row, gradient))
            .sum();
        (variance + value).is_finite().then(|| Interval::around(value, self.t * variance.max(0.0).sqrt()))
    }
}

#[cfg(test)]
mod tests {
    use super::Covariance;

    #[test]
    fn dependent_columns_leave_the_others_determined() {
        let jacobian = [[1.0, 1.0, 0.0, 0.0], [2.0, 2.0, 0.0, 0.0], [0.0, 0.0, 3.0, 4.0]];
        let covariance = Covariance::from_jacobian(jacobian.as_flattened(), 3, 1.0, 1);
        assert_eq!([0, 1].map(|i| covariance.standard_error(i)), [None; 2]);
        assert!((covariance.standard_error(2).unwrap() - 0.2).abs() < 1e-12);
        assert_eq!(Covariance::from_jacobian(&[], 0, 1.0, 1).standard_error(0), None);
    }
}
