//! The phi scale and the graphic statistics of Inman (1952) and Folk and Ward (1957): SVSOILS theory manual, 4.2.3.

use swcc_models::Length;

use crate::curve::SIZES;
use crate::{GradingCurve, ReadOff};

/// Krumbein's phi = -log2(d in mm), equation \[89\], for a size above zero.
///
/// ```
/// // phi = -log2(d in mm).
/// assert!((swcc_grain::phi("0.25mm".parse()?).unwrap() - 2.0).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn phi(size: Length) -> Option<f64> {
    Some(0.0 - size.millimetres().log2()).filter(|phi| phi.is_finite())
}

/// Statistics in phi units. The x of phi-x is the percentage that is coarser.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct PhiStatistics {
    /// Where the curve is steepest.
    pub mode: f64,
    /// phi50.
    pub median: f64,
    /// Inman's mean, (phi16 + phi84) / 2.
    pub inman_mean: f64,
    /// Mz = (phi16 + phi50 + phi84) / 3.
    pub graphic_mean: f64,
    /// (phi75 - phi25) / 2.
    pub quartile_deviation: f64,
    /// sigma_G = (phi84 - phi16) / 2.
    pub graphic_deviation: f64,
    /// sigma_I = (phi84 - phi16) / 4 + (phi95 - phi5) / 6.6, equation \[81\].
    pub inclusive_deviation: f64,
    /// (phi25 + phi75) / 2 - phi50, equation \[82\].
    pub quartile_skewness: f64,
    /// SkG = (phi16 + phi84 - 2 phi50) / (phi84 - phi16), equation \[83\].
    pub graphic_skewness: f64,
    /// SkI, the mean of SkG and the same from phi5 and phi95, equation \[84\].
    pub inclusive_skewness: f64,
    /// KG = (phi95 - phi5) / (2.44 (phi75 - phi25)), equation \[85\].
    pub graphic_kurtosis: f64,
}

/// The name of the first class whose upper limit is above `value`, or `last`.
fn class(value: f64, classes: &[(f64, &'static str)], last: &'static str) -> &'static str {
    classes.iter().find(|class| value < class.0).map_or(last, |class| class.1)
}

impl PhiStatistics {
    /// Wentworth's name for the graphic mean.
    pub fn size_class(&self) -> &'static str {
        let classes = [
            (-8.0, "boulder"),
            (-6.0, "cobble"),
            (-2.0, "pebble"),
            (-1.0, "granule"),
            (0.0, "very coarse sand"),
            (1.0, "coarse sand"),
            (2.0, "medium sand"),
            (3.0, "fine sand"),
            (4.0, "very fine sand"),
            (8.0, "silt"),
        ];
        class(self.graphic_mean, &classes, "clay")
    }

    /// Folk's name for sigma_I.
    pub fn sorting_class(&self) -> &'static str {
        let classes = [
            (0.35, "very well sorted"),
            (0.5, "well sorted"),
            (0.71, "moderately well sorted"),
            (1.0, "moderately sorted"),
            (2.0, "poorly sorted"),
            (4.0, "very poorly sorted"),
        ];
        class(self.inclusive_deviation, &classes, "extremely poorly sorted")
    }

    /// Folk's name for SkI.
    pub fn skewness_class(&self) -> &'static str {
        class(
            self.inclusive_skewness,
            &[
                (-0.3, "strongly coarse-skewed"),
                (-0.1, "coarse-skewed"),
                (0.1, "near symmetrical"),
                (0.3, "fine-skewed"),
            ],
            "strongly fine-skewed",
        )
    }

    /// Folk's name for KG. The manual gives no limits for it; these are the customary ones.
    pub fn kurtosis_class(&self) -> &'static str {
        let classes = [
            (0.67, "very platykurtic"),
            (0.9, "platykurtic"),
            (1.11, "mesokurtic"),
            (1.5, "leptokurtic"),
            (3.0, "very leptokurtic"),
        ];
        class(self.graphic_kurtosis, &classes, "extremely leptokurtic")
    }
}

impl GradingCurve {
    /// The statistics, if the curve reaches from 5 % to 95 %.
    pub fn phi_statistics(&self) -> Option<ReadOff<PhiStatistics>> {
        let at = |coarser: f64| self.size(1.0 - coarser / 100.0);
        let sizes = [at(5.0)?, at(16.0)?, at(25.0)?, at(50.0)?, at(75.0)?, at(84.0)?, at(95.0)?];
        let rise = |phi: &f64| self.at((0.01 - phi).exp2()) - self.at((-0.01 - phi).exp2());
        let (from, to) = self.measured().map_or(SIZES, |grading| (grading.ends()[0].0, grading.ends()[1].0));
        let places = (0..=2000).map(|i| -(from.log2() + (to / from).log2() * f64::from(i) / 2000.0));
        let mode = places.map(|phi| (rise(&phi), phi)).max_by(|a, b| a.0.total_cmp(&b.0))?.1;
        Some(ReadOff::from(sizes, |sizes| {
            let [p5, p16, p25, p50, p75, p84, p95] = sizes.map(|mm| -mm.log2());
            let skewness = |coarse: f64, fine: f64| (coarse + fine - 2.0 * p50) / (fine - coarse);
            PhiStatistics {
                mode,
                median: p50,
                inman_mean: (p16 + p84) / 2.0,
                graphic_mean: (p16 + p50 + p84) / 3.0,
                quartile_deviation: (p75 - p25) / 2.0,
                graphic_deviation: (p84 - p16) / 2.0,
                inclusive_deviation: (p84 - p16) / 4.0 + (p95 - p5) / 6.6,
                quartile_skewness: (p25 + p75) / 2.0 - p50,
                graphic_skewness: skewness(p16, p84),
                inclusive_skewness: (skewness(p16, p84) + skewness(p5, p95)) / 2.0,
                graphic_kurtosis: (p95 - p5) / (2.44 * (p75 - p25)),
            }
        }))
    }
}
