//! Three van Genuchten-Mualem modes.

use super::van_genuchten::{VgMualem, mualem_n};
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct TripleVg;

impl Equation<8> for TripleVg {
    const NAME: &str = "triple-vg";
    const ALIASES: &[&str] = &["tri-vg"];
    const FORMULA: &str = "Se = w1 Se1 + w2 Se2 + (1 - w1 - w2) Se3, Sei = (1 + (alphai psi)^ni)^-(1 - 1/ni)";
    const SOURCE: &str = "Durner (1994), with three modes";
    const RECONSTRUCTED: Option<&str> = Some(super::AFTER_UNSATFIT);
    const PARAMETERS: [Parameter; 8] = [
        Parameter::fraction("w1", "weight of the first mode"),
        Parameter::fraction("w2", "weight of the second mode"),
        Parameter::inverse_suction("alpha1", "reciprocal suction scale of the first mode"),
        mualem_n("n1", "steepness of the first mode"),
        Parameter::inverse_suction("alpha2", "reciprocal suction scale of the second mode"),
        mualem_n("n2", "steepness of the second mode"),
        Parameter::inverse_suction("alpha3", "reciprocal suction scale of the third mode").of_second_bend(),
        mualem_n("n3", "steepness of the third mode"),
    ];
    const MODALITY: Modality = Modality::Multimodal;
    const TYPICAL: &[[f64; 8]] = &[
        [0.3, 0.3, 1.0, 2.5, 1.0, 2.5, 1.0, 2.5],
        [0.15, 0.3, 1.0, 2.0, 1.0, 2.0, 1.0, 1.4],
        [0.1, 0.6, 1.0, 2.0, 1.0, 5.0, 1.0, 1.4],
        [0.6, 0.2, 1.0, 5.0, 1.0, 2.0, 1.0, 1.5],
        [0.5, 0.15, 1.0, 1.3, 1.0, 6.0, 1.0, 2.5],
        [0.1, 0.1, 1.0, 8.0, 1.0, 8.0, 1.0, 1.3],
    ];
    const RESTARTS: usize = 200;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w1, w2, alpha1, n1, alpha2, n2, alpha3, n3]: [T; 8]) -> impl Fn(Psi<T>) -> T {
        let (first, second) = (VgMualem::saturation([alpha1, n1]), VgMualem::saturation([alpha2, n2]));
        let third = VgMualem::saturation([alpha3, n3]);
        let w3 = -(w1 + w2) + 1.0;
        #[inline(always)]
        move |psi| w1 * first(psi) + w2 * second(psi) + w3 * third(psi)
    }

    fn check([w1, w2, ..]: [f64; 8]) -> Result<(), &'static str> {
        if w1 + w2 <= 1.0 { Ok(()) } else { Err("w1 + w2 must not exceed 1") }
    }

    /// The second mode keeps its place between the others.
    fn slide([w1, w2, alpha1, n1, alpha2, n2, alpha3, n3]: [f64; 8], [first, last]: [f64; 2]) -> [f64; 8] {
        [w1, w2, alpha1 / first, n1, alpha2 / (first * last).sqrt(), n2, alpha3 / last, n3]
    }

    /// The coarser pores come first.
    fn canonical([w1, w2, alpha1, n1, alpha2, n2, alpha3, n3]: [f64; 8]) -> [f64; 8] {
        let mut modes = [[w1, alpha1, n1], [w2, alpha2, n2], [1.0 - (w1 + w2), alpha3, n3]];
        modes.sort_by(|a, b| b[1].total_cmp(&a[1]));
        let [[w1, alpha1, n1], [w2, alpha2, n2], [_, alpha3, n3]] = modes;
        [w1, w2.min(1.0 - w1), alpha1, n1, alpha2, n2, alpha3, n3]
    }
}
