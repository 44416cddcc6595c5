//! Kunze, Uehara and Graham (1968): SVSOILS theory manual, equation \[237\].

use swcc_models::{Capillarity, Permeability, Retention, Suction, WaterContent};

use crate::ksat::GRAVITY;
use crate::{Error, Method};

/// The sums T_i over j = i..M of (2j + 1 - 2i) / psi_j^2, for M equal steps of water content.
#[derive(Debug, Clone)]
pub(crate) struct Kunze {
    /// theta_L, the water content at 1e6 kPa, as an effective saturation.
    driest: f64,
    /// The step in effective saturation.
    step: f64,
    /// From the dry end, for each step: T and the sum of 1/psi^2 over the drier steps, and its own 1/psi^2.
    sums: Vec<[f64; 3]>,
    total: f64,
}

impl Kunze {
    pub fn new(curve: &dyn Retention, from: Suction, steps: usize) -> Result<Self, Error> {
        let [wettest, driest] = [from, Suction::OVEN_DRY].map(|at| curve.effective_saturation(at));
        let step = (wettest - driest) / steps as f64;
        let (residual, saturated) = (curve.residual().fraction(), curve.saturated().fraction());
        let mut total = 0.0;
        let mut plain = 0.0;
        let mut sums = Vec::with_capacity(steps);
        for j in 0..steps {
            let middle = residual + (saturated - residual) * (driest + (j as f64 + 0.5) * step);
            let term = curve.suction(WaterContent::clamped(middle, curve.basis()))?.kpa().powi(-2);
            sums.push([total, plain, term]);
            total += 2.0 * plain + term;
            plain += term;
        }
        if !(step > 1e-12 && total.is_normal()) {
            return Err(Error::Unsuited {
                method: Method::Kunze,
                reason: "it hardly drains between the lower limit and 1e6 kPa",
            });
        }
        Ok(Self { driest, step, sums, total })
    }

    /// T_i / T_1 at the wet edge of step i. Between edges, the step is partly full.
    pub fn relative(&self, se: f64) -> f64 {
        let full = ((se - self.driest) / self.step).max(0.0);
        let part = full.fract();
        self.sums
            .get(full as usize)
            .map_or(1.0, |[total, plain, term]| (total + part * (2.0 * plain + part * term)) / self.total)
    }

    /// ksc = Ts^2 rho_w g / (2 mu) (theta_s / N)^2 T_1, for water at 20 C with mu = 0.001 Pa s.
    pub fn calculated_ksat(&self, curve: &dyn Retention) -> Permeability {
        let step = self.step * (curve.saturated().fraction() - curve.residual().fraction());
        let per_pa2 = self.total * 1e-6;
        Permeability::clamped_metres_per_second(
            Capillarity::WATER_N_PER_M.powi(2) * 1e3 * GRAVITY / 2e-3 * step * step * per_pa2,
        )
    }
}
