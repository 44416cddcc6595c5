//! Van Genuchten (1980), with m free and with m tied to n.

use super::fredlund_xing::{M, N};
use crate::real::ln_exp_m1;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) const ALPHA: Parameter = Parameter::inverse_suction("alpha", "reciprocal of the suction scale");

/// Se = (1 + (alpha psi)^n)^-m, from ln alpha.
#[inline(always)]
pub(super) fn saturation<T: Real>(ln_alpha: T, n: T, m: T) -> impl Fn(Psi<T>) -> T {
    #[inline(always)]
    move |psi| (((psi.ln + ln_alpha) * n).ln_1p_exp() * -m).exp()
}

/// Fredlund, Sheng and Zhao (2011), equation \[8\].
pub(super) fn inverse(alpha: f64, n: f64, m: f64, se: f64) -> Option<f64> {
    Some((ln_exp_m1(-se.ln() / m) / n).exp() / alpha)
}

/// The n of a curve with m = 1 - 1/n.
pub(super) const fn mualem_n(name: &'static str, meaning: &'static str) -> Parameter {
    Parameter::number(name, meaning, 1.001, 50.0).above(1.0)
}

pub(super) struct VanGenuchten;

impl Equation<3> for VanGenuchten {
    const NAME: &str = "van-genuchten";
    const FORMULA: &str = "Se = (1 + (alpha psi)^n)^-m";
    const SOURCE: &str = "van Genuchten (1980), as in Fredlund, Sheng and Zhao (2011), equation [7]";
    const PARAMETERS: [Parameter; 3] = [ALPHA, N, M];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 3]] = &[
        [1.0, 0.5, 0.5],
        [1.0, 1.3, 0.2],
        [0.05, 1.0, 15.0],
        [1.0, 3.0, 0.5],
        [0.6, 5.0, 10.0],
        [1.0, 12.0, 0.015],
        [1.0, 30.0, 0.03],
    ];
    const STEPS: &[[f64; 3]] = &[[0.92, 50.0, 50.0], [1.05, 50.0, 0.3]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([alpha, n, m]: [T; 3]) -> impl Fn(Psi<T>) -> T {
        saturation(alpha.ln(), n, m)
    }

    fn inverse([alpha, n, m]: [f64; 3], se: f64) -> Option<f64> {
        inverse(alpha, n, m, se)
    }
}

/// Equation \[9\] of Fredlund, Sheng and Zhao prints the exponent as 1 - 1/m.
pub(super) struct VgMualem;

impl Equation<2> for VgMualem {
    const NAME: &str = "vg-mualem";
    const FORMULA: &str = "Se = (1 + (alpha psi)^n)^-m, m = 1 - 1/n";
    const SOURCE: &str = "van Genuchten (1980) with Mualem (1976), as in Soltani et al. (2021), equation (9)";
    const PARAMETERS: [Parameter; 2] = [ALPHA, mualem_n("n", "steepness")];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 1.15], [1.0, 2.0], [1.0, 7.0]];
    const STEPS: &[[f64; 2]] = &[[1.0, 50.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([alpha, n]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        saturation(alpha.ln(), n, (n - 1.0) / n)
    }

    fn inverse([alpha, n]: [f64; 2], se: f64) -> Option<f64> {
        inverse(alpha, n, (n - 1.0) / n, se)
    }
}

pub(super) struct VgBurdine;

impl Equation<2> for VgBurdine {
    const NAME: &str = "vg-burdine";
    const FORMULA: &str = "Se = (1 + (alpha psi)^n)^-m, m = 1 - 2/n";
    const SOURCE: &str = "van Genuchten (1980) with Burdine (1953), as in Soltani et al. (2021), equation (6)";
    const PARAMETERS: [Parameter; 2] = [ALPHA, Parameter::number("n", "steepness", 2.001, 50.0).above(2.0)];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 2.15], [1.0, 3.0], [1.0, 8.0]];
    const STEPS: &[[f64; 2]] = &[[1.0, 50.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([alpha, n]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        saturation(alpha.ln(), n, (n - 2.0) / n)
    }

    fn inverse([alpha, n]: [f64; 2], se: f64) -> Option<f64> {
        inverse(alpha, n, (n - 2.0) / n, se)
    }
}
