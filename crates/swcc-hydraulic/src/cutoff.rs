//! A curve that stays saturated up to a small suction: Vogel et al. (2001); Ippisch et al. (2006).

use std::sync::Arc;

use swcc_models::{LogPoint, Modality, Retention, Suction, WaterContent};

/// Se is that of the inner curve over its value at the cut-off, and 1 below it.
pub(crate) struct CutOff {
    curve: Arc<dyn Retention>,
    at: Suction,
    se_there: f64,
}

impl CutOff {
    pub fn new(curve: Arc<dyn Retention>, at: Suction) -> Self {
        Self { se_there: curve.effective_saturation(at).max(f64::MIN_POSITIVE), curve, at }
    }
}

impl Retention for CutOff {
    fn water_content(&self, suction: Suction) -> WaterContent {
        let se = self.effective_saturation(suction);
        WaterContent::clamped(
            self.saturated().fraction() * se + self.residual().fraction() * (1.0 - se),
            self.curve.basis(),
        )
    }

    fn saturated(&self) -> WaterContent {
        self.curve.saturated()
    }

    fn residual(&self) -> WaterContent {
        self.curve.residual()
    }

    fn effective_saturation(&self, suction: Suction) -> f64 {
        (self.curve.effective_saturation(suction) / self.se_there).min(1.0)
    }

    fn on_log_axis(&self, ln_kpa: f64) -> LogPoint {
        if ln_kpa < self.at.kpa().ln() {
            return LogPoint::new(self.saturated().fraction(), 0.0, 0.0);
        }
        let point = self.curve.on_log_axis(ln_kpa);
        let residual = self.residual().fraction();
        LogPoint::new(
            residual + (point.value - residual) / self.se_there,
            point.slope / self.se_there,
            point.curvature / self.se_there,
        )
    }

    fn corners(&self) -> Vec<Suction> {
        [self.at]
            .into_iter()
            .chain(self.curve.corners().into_iter().filter(|&corner| corner > self.at))
            .collect()
    }

    fn modality(&self) -> Modality {
        self.curve.modality()
    }
}
