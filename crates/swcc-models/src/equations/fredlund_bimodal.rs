//! M. D. Fredlund (2000): two Fredlund-Xing modes under one correction factor.

use super::fredlund_xing::{PSI_R, correction, uncorrected};
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct FredlundBimodal;

impl Equation<8> for FredlundBimodal {
    const NAME: &str = "fredlund-bimodal";
    const FORMULA: &str =
        "theta = theta_s C (s / ln(e + (psi/a)^n)^m + (1 - s) / ln(e + (psi/j)^k)^l), C as in fredlund-xing";
    const SOURCE: &str = "M. D. Fredlund (2000), as described in the SVSOILS theory manual, 4.3.8";
    const RECONSTRUCTED: Option<&str> =
        Some("it follows the manual's description and symbols, and was not compared with the printed equation");
    const PARAMETERS: [Parameter; 8] = [
        Parameter::fraction("s", "weight of the first mode"),
        Parameter::suction("a", "suction scale of the first mode"),
        Parameter::number("n", "steepness of the first mode", 0.05, 50.0),
        Parameter::number("m", "dry-end shape of the first mode", 0.01, 50.0),
        Parameter::suction("j", "suction scale of the second mode").of_second_bend(),
        Parameter::number("k", "steepness of the second mode", 0.05, 50.0),
        Parameter::number("l", "dry-end shape of the second mode", 0.01, 50.0),
        PSI_R,
    ];
    const HAS_RESIDUAL: bool = false;
    const MODALITY: Modality = Modality::Multimodal;
    const RESTARTS: usize = 48;
    const TYPICAL: &[[f64; 8]] = &[
        [0.5, 1.0, 1.5, 1.0, 1.0, 1.5, 1.0, 3e3],
        [0.2, 1.0, 3.0, 1.0, 1.0, 1.0, 0.7, 3e3],
        [0.7, 1.0, 4.0, 1.5, 1.0, 1.2, 0.7, 3e3],
        [0.4, 1.0, 4.0, 1.0, 1.0, 4.0, 1.0, 3e3],
        [0.3, 1.0, 1.2, 1.0, 1.0, 6.0, 0.4, 3e3],
        [0.3, 1.0, 15.0, 0.5, 1.0, 2.0, 0.5, 3e3],
    ];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([s, a, n, m, j, k, l, psi_r]: [T; 8]) -> impl Fn(Psi<T>) -> T {
        let (first, second, correction) = (uncorrected(a, n, m), uncorrected(j, k, l), correction(psi_r));
        #[inline(always)]
        move |psi| correction(psi) * (s * first(psi) + (-s + 1.0) * second(psi))
    }

    /// The coarser pores come first.
    fn canonical(given @ [s, a, n, m, j, k, l, psi_r]: [f64; 8]) -> [f64; 8] {
        if a <= j { given } else { [1.0 - s, j, k, l, a, n, m, psi_r] }
    }
}
