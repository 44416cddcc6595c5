//! Two log-normal families of pores.

use super::kosugi::Kosugi;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct DualKosugi;

impl Equation<5> for DualKosugi {
    const NAME: &str = "dual-kosugi";
    const ALIASES: &[&str] = &["dual-ko"];
    const FORMULA: &str = "Se = w Se1 + (1 - w) Se2, Sei = erfc(ln(psi/psi_mi) / (sqrt(2) sigmai)) / 2";
    const SOURCE: &str = "Seki, Toride and van Genuchten (2022)";
    const RECONSTRUCTED: Option<&str> = Some(super::AFTER_UNSATFIT);
    const PARAMETERS: [Parameter; 5] = [
        Parameter::fraction("w", "weight of the first mode"),
        Parameter::suction("psi_m1", "median suction of the first mode"),
        Parameter::number("sigma1", "standard deviation of ln psi in the first mode", 0.02, 10.0),
        Parameter::suction("psi_m2", "median suction of the second mode").of_second_bend(),
        Parameter::number("sigma2", "standard deviation of ln psi in the second mode", 0.02, 10.0),
    ];
    const MODALITY: Modality = Modality::Multimodal;
    const TYPICAL: &[[f64; 5]] = &[
        [0.5, 1.0, 1.5, 1.0, 1.5],
        [0.15, 1.0, 0.8, 1.0, 2.5],
        [0.7, 1.0, 0.6, 1.0, 2.5],
        [0.5, 1.0, 0.6, 1.0, 0.6],
        [0.3, 1.0, 2.5, 1.0, 0.5],
        [0.85, 1.0, 2.5, 1.0, 0.5],
        [0.1, 1.0, 0.15, 1.0, 2.0],
        [0.9, 1.0, 2.5, 1.0, 0.15],
    ];
    const RESTARTS: usize = 60;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w, psi_m1, sigma1, psi_m2, sigma2]: [T; 5]) -> impl Fn(Psi<T>) -> T {
        let (first, second) = (Kosugi::saturation([psi_m1, sigma1]), Kosugi::saturation([psi_m2, sigma2]));
        #[inline(always)]
        move |psi| w * first(psi) + (-w + 1.0) * second(psi)
    }

    /// The coarser pores come first.
    fn canonical(given @ [w, psi_m1, sigma1, psi_m2, sigma2]: [f64; 5]) -> [f64; 5] {
        if psi_m1 <= psi_m2 { given } else { [1.0 - w, psi_m2, sigma2, psi_m1, sigma1] }
    }
}
