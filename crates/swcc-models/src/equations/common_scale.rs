//! A smooth mode and a Brooks-Corey tail that share one suction scale: the "common H" models of Seki et al.

use super::brooks_corey::BrooksCorey;
use super::kosugi::Kosugi;
use super::van_genuchten::{VgMualem, mualem_n};
use crate::{Equation, Modality, Parameter, Psi, Real};

const W: Parameter = Parameter::fraction("w", "weight of the smooth mode");
const PSI_B: Parameter = Parameter::suction("psi_b", "suction scale of both modes, H").at_corner();
const LAMBDA: Parameter = Parameter::number("lambda", "pore-size distribution index of the tail", 0.01, 20.0);

pub(super) struct VgBrooksCorey;

impl Equation<4> for VgBrooksCorey {
    const NAME: &str = "vg-brooks-corey";
    const ALIASES: &[&str] = &["vg-bc-ch"];
    const FORMULA: &str = "Se = w (1 + (psi/psi_b)^n)^-(1 - 1/n) + (1 - w) max(psi/psi_b, 1)^-lambda";
    const SOURCE: &str = "Seki, Toride and van Genuchten (2022)";
    const RECONSTRUCTED: Option<&str> = Some(super::AFTER_UNSATFIT);
    const PARAMETERS: [Parameter; 4] = [W, PSI_B, mualem_n("n", "steepness of the smooth mode"), LAMBDA];
    const MODALITY: Modality = Modality::Unimodal;
    const TYPICAL: &[[f64; 4]] =
        &[[0.7, 1.0, 4.0, 0.2], [0.3, 1.0, 2.0, 0.15], [0.8, 1.0, 1.2, 1.0], [0.4, 1.0, 1.5, 3.0]];
    const RESTARTS: usize = 60;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w, psi_b, n, lambda]: [T; 4]) -> impl Fn(Psi<T>) -> T {
        let (smooth, tail) = (VgMualem::saturation([psi_b.recip(), n]), BrooksCorey::saturation([psi_b, lambda]));
        #[inline(always)]
        move |psi| w * smooth(psi) + (-w + 1.0) * tail(psi)
    }
}

pub(super) struct KosugiBrooksCorey;

impl Equation<4> for KosugiBrooksCorey {
    const NAME: &str = "kosugi-brooks-corey";
    const ALIASES: &[&str] = &["ko-bc-ch"];
    const FORMULA: &str = "Se = w erfc(ln(psi/psi_b) / (sqrt(2) sigma)) / 2 + (1 - w) max(psi/psi_b, 1)^-lambda";
    const SOURCE: &str = "Seki, Toride and van Genuchten (2022)";
    const RECONSTRUCTED: Option<&str> = Some(super::AFTER_UNSATFIT);
    const PARAMETERS: [Parameter; 4] =
        [W, PSI_B, Parameter::number("sigma", "standard deviation of ln psi in the smooth mode", 0.02, 10.0), LAMBDA];
    const MODALITY: Modality = Modality::Unimodal;
    const TYPICAL: &[[f64; 4]] =
        &[[0.7, 1.0, 0.5, 0.2], [0.3, 1.0, 1.2, 0.15], [0.7, 1.0, 3.0, 0.4], [0.4, 1.0, 2.0, 2.0]];
    const RESTARTS: usize = 60;
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([w, psi_b, sigma, lambda]: [T; 4]) -> impl Fn(Psi<T>) -> T {
        let (smooth, tail) = (Kosugi::saturation([psi_b, sigma]), BrooksCorey::saturation([psi_b, lambda]));
        #[inline(always)]
        move |psi| w * smooth(psi) + (-w + 1.0) * tail(psi)
    }
}
