//! How far the scatter of a shrinkage test could move the true air-entry value. The method is this project's own.

use swcc_fit::solver::{Covariance, Residuals};
use swcc_models::WaterContent;

use crate::Shrinkage;
use crate::shrinkage::SHARPNESS;

impl Shrinkage {
    /// Curves at the ends of the 95 % intervals of this one, which was fitted to `points`: a pair in which the
    /// sharpness c moves and takes a with it, and a pair in which a moves alone. The two are independent, so their
    /// effects add as squares. A retention test sets b to a / Gs, so the error of b does not count.
    #[doc(hidden)]
    pub fn extremes(self, points: &[(WaterContent, f64)]) -> Option<[[Self; 2]; 2]> {
        let (a, b, c) = (self.dry_void_ratio(), self.shrinkage_limit().fraction(), self.sharpness());
        let mut points: Vec<(f64, f64)> = points.iter().map(|&(w, e)| (w.fraction(), e)).collect();
        points.sort_by(|p, q| p.0.total_cmp(&q.0).then(p.1.total_cmp(&q.1)));
        let residual = |x: &[f64], i: usize| {
            let curve = Self::new(x[0].exp(), x[1].exp(), x[2].exp().max(SHARPNESS.0));
            curve.map_or(0.0, |curve| curve.at(points[i].0) - points[i].1)
        };
        let mut problem = Residuals::new(vec![(-20.0, 20.0); 3], points.len(), residual);
        let covariance = Covariance::at(&mut problem, &[a.ln(), b.ln(), c.ln()])?;
        // A parameter that the test does not determine at all may lie anywhere in its range.
        let half_width =
            |i: usize, most: f64| covariance.interval(i, 0.0).map_or(most, |ln| ln.upper.min(most));
        let of_a = half_width(0, 1.0);
        let of_c = half_width(2, (SHARPNESS.1 / SHARPNESS.0).ln());
        let r = covariance.correlation(0, 2).unwrap_or(0.0);
        let pair = |ln_a: f64, ln_c: f64| {
            let [low, high] = [-1.0, 1.0].map(|side: f64| {
                let scale = (side * ln_a).exp();
                Self::new(a * scale, b * scale, (c * (side * ln_c).exp()).clamp(SHARPNESS.0, SHARPNESS.1))
                    .ok()
            });
            Some([low?, high?])
        };
        Some([pair(r * of_a, of_c)?, pair((1.0 - r * r).sqrt() * of_a, 0.0)?])
    }
}
