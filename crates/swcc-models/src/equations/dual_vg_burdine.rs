//! Two van Genuchten modes with m = 1 - 2/n, on which Burdine's integral is finite.

use super::van_genuchten::VgBurdine;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct DualVgBurdine;

impl Equation<5> for DualVgBurdine {
    const NAME: &str = "dual-vg-burdine";
    const FORMULA: &str = "Se = w Se1 + (1 - w) Se2, Sei = (1 + (alphai psi)^ni)^-(1 - 2/ni)";
    const SOURCE: &str = "Seki, Toride and van Genuchten (2022)";
    const RECONSTRUCTED: Option<&str> = Some(super::AFTER_UNSATFIT);
    const PARAMETERS: [Parameter; 5] = [
        Parameter::fraction("w", "weight of the first mode"),
        Parameter::inverse_suction("alpha1", "reciprocal suction scale of the first mode"),
        Parameter::number("n1", "steepness of the first mode", 2.001, 50.0).above(2.0),
        Parameter::inverse_suction("alpha2", "reciprocal suction scale of the second mode").of_second_bend(),
        Parameter::number("n2", "steepness of the second mode", 2.001, 50.0).above(2.0),
    ];
    const MODALITY: Modality = Modality::Multimodal;
    const TYPICAL: &[[f64; 5]] = &[
        [0.5, 1.0, 2.3, 1.0, 2.3],
        [0.15, 1.0, 3.5, 1.0, 2.25],
        [0.7, 1.0, 4.0, 1.0, 2.3],
        [0.5, 1.0, 4.0, 1.0, 4.0],
        [0.3, 1.0, 2.3, 1.0, 5.0],
        [0.85, 1.0, 2.2, 1.0, 5.0],
        [0.1, 1.0, 15.0, 1.0, 2.3],
        [0.9, 1.0, 2.2, 1.0, 15.0],
    ];
    const RESTARTS: usize = 60;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w, alpha1, n1, alpha2, n2]: [T; 5]) -> impl Fn(Psi<T>) -> T {
        let (first, second) = (VgBurdine::saturation([alpha1, n1]), VgBurdine::saturation([alpha2, n2]));
        #[inline(always)]
        move |psi| w * first(psi) + (-w + 1.0) * second(psi)
    }

    /// The coarser pores come first.
    fn canonical(given @ [w, alpha1, n1, alpha2, n2]: [f64; 5]) -> [f64; 5] {
        if alpha1 >= alpha2 { given } else { [1.0 - w, alpha2, n2, alpha1, n1] }
    }
}
