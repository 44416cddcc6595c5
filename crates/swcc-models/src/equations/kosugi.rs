//! Kosugi (1996): a log-normal distribution of pore sizes.

use std::f64::consts::SQRT_2;

use crate::{Equation, Modality, Parameter, Psi, Real};

/// Soltani et al. print sigma (their n) under the square root; their own equation (82) needs it outside.
pub(super) struct Kosugi;

impl Equation<2> for Kosugi {
    const NAME: &str = "kosugi";
    const FORMULA: &str = "Se = erfc(ln(psi/psi_m) / (sqrt(2) sigma)) / 2";
    const SOURCE: &str = "Kosugi (1996), as in Soltani et al. (2021), equation (16), corrected";
    const PARAMETERS: [Parameter; 2] = [
        Parameter::suction("psi_m", "median suction"),
        Parameter::number("sigma", "standard deviation of ln psi", 0.02, 10.0),
    ];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 3.0], [1.0, 1.1], [1.0, 0.25]];
    const STEPS: &[[f64; 2]] = &[[1.0, 0.02]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([psi_m, sigma]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        let ln_m = psi_m.ln();
        let scale = (sigma * SQRT_2).recip();
        #[inline(always)]
        move |psi| ((psi.ln - ln_m) * scale).erfc() * 0.5
    }

    fn inverse([psi_m, sigma]: [f64; 2], se: f64) -> Option<f64> {
        super::normal::inverse_erfc(2.0 * se).map(|z| psi_m * (SQRT_2 * sigma * z).exp())
    }
}
