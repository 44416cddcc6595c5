//! Two Brooks-Corey modes, each with its own air entry.

use super::brooks_corey::BrooksCorey;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct DualBrooksCorey;

impl Equation<5> for DualBrooksCorey {
    const NAME: &str = "dual-brooks-corey";
    const ALIASES: &[&str] = &["dual-bc"];
    const FORMULA: &str = "Se = w Se1 + (1 - w) Se2, Sei = (psi_bi/psi)^lambdai above psi_bi, otherwise 1";
    const SOURCE: &str = "Seki, Toride and van Genuchten (2022)";
    const RECONSTRUCTED: Option<&str> = Some(super::AFTER_UNSATFIT);
    const PARAMETERS: [Parameter; 5] = [
        Parameter::fraction("w", "weight of the first mode"),
        Parameter::suction("psi_b1", "air-entry suction of the first mode").at_corner(),
        Parameter::number("lambda1", "pore-size distribution index of the first mode", 0.01, 20.0),
        Parameter::suction("psi_b2", "air-entry suction of the second mode").at_corner().of_second_bend(),
        Parameter::number("lambda2", "pore-size distribution index of the second mode", 0.01, 20.0),
    ];
    const MODALITY: Modality = Modality::Multimodal;
    const TYPICAL: &[[f64; 5]] = &[
        [0.5, 1.0, 0.3, 1.0, 0.3],
        [0.15, 1.0, 1.0, 1.0, 0.2],
        [0.7, 1.0, 1.5, 1.0, 0.25],
        [0.5, 1.0, 1.5, 1.0, 1.5],
        [0.3, 1.0, 0.15, 1.0, 1.5],
        [0.8, 1.0, 0.1, 1.0, 0.6],
        [0.1, 1.0, 0.5, 1.0, 3.0],
    ];
    const RESTARTS: usize = 200;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w, psi_b1, lambda1, psi_b2, lambda2]: [T; 5]) -> impl Fn(Psi<T>) -> T {
        let (first, second) = (BrooksCorey::saturation([psi_b1, lambda1]), BrooksCorey::saturation([psi_b2, lambda2]));
        #[inline(always)]
        move |psi| w * first(psi) + (-w + 1.0) * second(psi)
    }

    fn corners([_, psi_b1, _, psi_b2, _]: [f64; 5]) -> Vec<f64> {
        vec![psi_b1.min(psi_b2), psi_b1.max(psi_b2)]
    }

    /// The coarser pores come first.
    fn canonical(given @ [w, psi_b1, lambda1, psi_b2, lambda2]: [f64; 5]) -> [f64; 5] {
        if psi_b1 <= psi_b2 { given } else { [1.0 - w, psi_b2, lambda2, psi_b1, lambda1] }
    }
}
