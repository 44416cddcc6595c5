//! Fredlund and Pham (2006): three straight lines on the log axis. Also the SVSOILS two-point curve, \[98\].

use crate::{Equation, Parameter, Psi, Real, Suction};

/// The ends of the three lines as (ln psi, theta/theta_s).
fn joints<T: Real>([psi_s, psi_aev, s_aev, psi_r, s_r]: [T; 5]) -> [(T, T); 4] {
    let dry = T::from(Suction::OVEN_DRY.kpa().ln());
    [(psi_s.ln(), T::from(1.0)), (psi_aev.ln(), s_aev), (psi_r.ln(), s_r), (dry, T::from(0.0))]
}

/// Fredlund, Sheng and Zhao take psi_s = 1 kPa. Neither source defines the curve below psi_s; it is level here.
pub(super) struct FredlundPham;

impl Equation<5> for FredlundPham {
    const NAME: &str = "fredlund-pham";
    const ALIASES: &[&str] = &["two-point"];
    const FORMULA: &str = "theta/theta_s straight in log psi through (psi_s, 1), (psi_aev, s_aev), (psi_r, s_r), (1e6, 0)";
    const SOURCE: &str = "Fredlund and Pham (2006), as in Fredlund, Sheng and Zhao (2011), equation [22]";
    const PARAMETERS: [Parameter; 5] = [
        Parameter::suction("psi_s", "suction up to which the soil is saturated").at_corner().held_at(0.1),
        Parameter::suction("psi_aev", "suction at the air-entry corner").at_corner(),
        Parameter::fraction("s_aev", "theta/theta_s at the air-entry corner"),
        Parameter::suction("psi_r", "suction at the residual corner").at_corner().of_second_bend(),
        Parameter::fraction("s_r", "theta/theta_s at the residual corner"),
    ];
    const HAS_RESIDUAL: bool = false;
    const RESTARTS: usize = 48;
    const TYPICAL: &[[f64; 5]] =
        &[[0.1, 1.0, 0.97, 1.0, 0.15], [0.1, 1.0, 0.95, 1.0, 0.45], [0.1, 1.0, 0.97, 1.0, 0.75], [0.1, 1.0, 0.75, 1.0, 0.35]];

    fn saturation<T: Real>(parameters: [T; 5]) -> impl Fn(Psi<T>) -> T {
        let joints = joints(parameters);
        move |psi| match joints.iter().position(|joint| psi.ln.value() <= joint.0.value()) {
            Some(0) => T::from(1.0),
            Some(i) => {
                let ((x0, s0), (x1, s1)) = (joints[i - 1], joints[i]);
                s1 + (s0 - s1) * ((x1 - psi.ln) / (x1 - x0))
            }
            None => T::from(0.0),
        }
    }

    /// Equation \[23\].
    fn inverse(parameters: [f64; 5], se: f64) -> Option<f64> {
        let joints = joints(parameters);
        let line = joints.windows(2).find(|line| se > line[1].1)?;
        let ((x0, s0), (x1, s1)) = (line[0], line[1]);
        Some((x0 + (x1 - x0) * (s0 - se) / (s0 - s1)).exp())
    }

    fn check([psi_s, psi_aev, s_aev, psi_r, s_r]: [f64; 5]) -> Result<(), &'static str> {
        if ![psi_s, psi_aev, psi_r, Suction::OVEN_DRY.kpa()].is_sorted_by(|a, b| a * 1.001 < *b) {
            return Err("the suctions must rise: psi_s < psi_aev < psi_r < 1e6");
        }
        if s_r < s_aev { Ok(()) } else { Err("s_r must be below s_aev") }
    }

    fn corners([psi_s, psi_aev, _, psi_r, _]: [f64; 5]) -> Vec<f64> {
        vec![psi_s, psi_aev, psi_r, Suction::OVEN_DRY.kpa()]
    }
}
