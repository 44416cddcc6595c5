//! One column of numbers described: SVSOILS theory manual, 6.1 to 6.3.

use std::f64::consts::{SQRT_2, TAU};

use special::Error as _;

use crate::Error;

pub(super) fn checked(value: f64) -> Result<f64, Error> {
    if value.abs() <= 1e60 {
        Ok(value)
    } else {
        Err(Error::out_of_range("a value", value, "finite and at most 1e60 in size"))
    }
}

/// The location, spread and shape of some values.
#[derive(Debug, Clone, PartialEq)]
pub struct Summary {
    sorted: Vec<f64>,
    mean: f64,
}

/// Counts in classes of equal width.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Histogram {
    /// The lower edge of the first class.
    pub start: f64,
    /// The width of each class.
    pub width: f64,
    /// The count in each class.
    pub counts: Vec<usize>,
}

impl Summary {
    /// Takes at least one finite value.
    ///
    /// # Errors
    ///
    /// If there are no values, or one is not finite or is beyond 1e60 in size.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Result<Self, Error> {
        let mut sorted = values.into_iter().map(checked).collect::<Result<Vec<f64>, Error>>()?;
        sorted.sort_by(f64::total_cmp);
        let first = *sorted.first().ok_or(Error::NoPoints)?;
        Ok(Self {
            mean: first + sorted.iter().map(|value| value - first).sum::<f64>() / sorted.len() as f64,
            sorted,
        })
    }

    /// The same for the base-10 logarithms, if every value is above zero.
    pub fn of_logarithms(&self) -> Option<Self> {
        (self.sorted[0] > 0.0).then(|| Self::of(self.sorted.iter().map(|value| value.log10())).ok()).flatten()
    }

    /// The number of values.
    pub fn count(&self) -> usize {
        self.sorted.len()
    }

    /// The arithmetic mean, equation \[269\].
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The value below which `share` of them lie, by linear interpolation: 0 is the minimum, 0.5 the median
    /// of equation \[270\], and 1 the maximum.
    pub fn quantile(&self, share: f64) -> f64 {
        let place = if share > 0.0 { share.min(1.0) } else { 0.0 } * (self.count() - 1) as f64;
        let below = self.sorted[place as usize];
        below + place.fract() * (self.sorted[place.ceil() as usize] - below)
    }

    /// The most frequent value, the lowest of them on a tie, or nothing if none repeats.
    pub fn mode(&self) -> Option<f64> {
        self.sorted
            .chunk_by(|a, b| a == b)
            .rev()
            .max_by_key(|run| run.len())
            .filter(|run| run.len() > 1)
            .map(|run| run[0])
    }

    fn moment(&self, power: i32) -> f64 {
        self.sorted.iter().map(|value| (value - self.mean).powi(power)).sum::<f64>() / self.count() as f64
    }

    /// The mean squared difference from the mean, which is the manual's variance, equation \[271\].
    pub fn population_variance(&self) -> f64 {
        self.moment(2)
    }

    /// The variance with n - 1 as its divisor, which needs two values.
    pub fn variance(&self) -> Option<f64> {
        (self.count() > 1).then(|| self.moment(2) * self.count() as f64 / (self.count() - 1) as f64)
    }

    /// The root of [`variance`](Self::variance).
    pub fn standard_deviation(&self) -> Option<f64> {
        self.variance().map(f64::sqrt)
    }

    /// The third standardised moment, unless the values are all equal.
    pub fn skewness(&self) -> Option<f64> {
        Some(self.moment(3) / self.moment(2).powf(1.5)).filter(|skewness| skewness.is_finite())
    }

    /// The density at `value` of the normal distribution with this mean and standard deviation.
    pub fn normal_density(&self, value: f64) -> Option<f64> {
        let deviation = self.standard_deviation().filter(|&deviation| deviation > 0.0 && !value.is_nan())?;
        Some((-0.5 * ((value - self.mean) / deviation).powi(2)).exp() / (deviation * TAU.sqrt()))
    }

    /// From 1 to 1000 classes between the minimum and the maximum. The manual's classes stop two standard
    /// deviations from the mean, which hides the outliers that a histogram is drawn to show.
    pub fn histogram(&self, classes: usize) -> Histogram {
        let classes = classes.clamp(1, 1000);
        let start = self.quantile(0.0);
        let range = self.quantile(1.0) - self.quantile(0.0);
        let width = if range > 0.0 { range } else { start.abs().max(1.0) } / classes as f64;
        let mut counts = vec![0; classes];
        for value in &self.sorted {
            counts[(((value - start) / width) as usize).min(classes - 1)] += 1;
        }
        Histogram { start, width, counts }
    }

    /// Each value with its normal score, by Blom's plotting position. A normal sample gives a straight line.
    pub fn probits(&self) -> impl Iterator<Item = (f64, f64)> + '_ {
        let score = |rank: usize| {
            SQRT_2 * (2.0 * (rank as f64 + 0.625) / (self.count() as f64 + 0.25) - 1.0).inv_error()
        };
        self.sorted.iter().enumerate().map(move |(rank, &value)| (value, score(rank)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_textbook_sample() {
        let summary = Summary::of([9.0, 2.0, 4.0, 4.0, 4.0, 5.0, 5.0, 7.0]).unwrap();
        assert_eq!(
            (summary.mean(), summary.quantile(0.5), summary.mode(), summary.population_variance()),
            (5.0, 4.5, Some(4.0), 4.0)
        );
        assert_eq!((summary.variance(), summary.skewness()), (Some(32.0 / 7.0), Some(0.65625)));
        assert_eq!(summary.histogram(7).counts, [1, 0, 3, 2, 0, 1, 1]);
        // Blom's score for the largest of eight is 1.434.
        assert!((summary.probits().last().unwrap().1 - 1.434).abs() < 1e-3);
    }
}
