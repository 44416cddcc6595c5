//! Durner (1994): two van Genuchten-Mualem modes.

use super::van_genuchten::{VgMualem, mualem_n};
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct Durner;

impl Equation<5> for Durner {
    const NAME: &str = "durner";
    const ALIASES: &[&str] = &["dual-vg"];
    const FORMULA: &str = "Se = w Se1 + (1 - w) Se2, Sei = (1 + (alphai psi)^ni)^-(1 - 1/ni)";
    const SOURCE: &str = "Durner (1994)";
    const PARAMETERS: [Parameter; 5] = [
        Parameter::fraction("w", "weight of the first mode"),
        Parameter::inverse_suction("alpha1", "reciprocal suction scale of the first mode"),
        mualem_n("n1", "steepness of the first mode"),
        Parameter::inverse_suction("alpha2", "reciprocal suction scale of the second mode").of_second_bend(),
        mualem_n("n2", "steepness of the second mode"),
    ];
    const MODALITY: Modality = Modality::Multimodal;
    const TYPICAL: &[[f64; 5]] = &[
        [0.5, 1.0, 1.4, 1.0, 1.4],
        [0.15, 1.0, 2.5, 1.0, 1.3],
        [0.7, 1.0, 3.0, 1.0, 1.4],
        [0.5, 1.0, 3.0, 1.0, 3.0],
        [0.3, 1.0, 1.4, 1.0, 4.0],
        [0.85, 1.0, 1.4, 1.0, 4.0],
        [0.1, 1.0, 15.0, 1.0, 1.4],
        [0.5, 1.0, 15.0, 1.0, 1.6],
        [0.1, 1.0, 10.0, 1.0, 4.0],
        [0.9, 1.0, 1.3, 1.0, 15.0],
        [0.85, 1.0, 4.0, 1.0, 10.0],
        [0.95, 1.0, 4.0, 1.0, 30.0],
    ];
    const STEPS: &[[f64; 5]] = &[
        [0.3, 1.0, 50.0, 1.0, 50.0],
        [0.7, 1.0, 50.0, 1.0, 50.0],
        [0.3, 1.0, 50.0, 1.0, 4.0],
        [0.7, 1.0, 4.0, 1.0, 50.0],
    ];
    const RESTARTS: usize = 32;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w, alpha1, n1, alpha2, n2]: [T; 5]) -> impl Fn(Psi<T>) -> T {
        let (first, second) = (VgMualem::saturation([alpha1, n1]), VgMualem::saturation([alpha2, n2]));
        #[inline(always)]
        move |psi| w * first(psi) + (-w + 1.0) * second(psi)
    }

    /// The coarser pores come first.
    fn canonical([w, alpha1, n1, alpha2, n2]: [f64; 5]) -> [f64; 5] {
        if alpha1 >= alpha2 { [w, alpha1, n1, alpha2, n2] } else { [1.0 - w, alpha2, n2, alpha1, n1] }
    }
}
