//! Fredlund and Xing (1994), with the correction factor and with a residual water content.

use crate::real::ln_exp_m1;
use crate::{Equation, Modality, Parameter, Psi, Real, Suction};

pub(super) const A: Parameter = Parameter::suction("a", "suction scale, somewhat above the air-entry value");
pub(super) const N: Parameter = Parameter::number("n", "steepness", 0.05, 50.0);
pub(super) const M: Parameter = Parameter::number("m", "shape of the dry end", 0.01, 50.0);
pub(super) const PSI_R: Parameter =
    Parameter::suction("psi_r", "residual suction in the correction factor").defaulting_to(3000.0);

/// Equation \[31\]: 1 / ln(e + (psi/a)^n)^m.
#[inline(always)]
pub(super) fn uncorrected<T: Real>(a: T, n: T, m: T) -> impl Fn(Psi<T>) -> T {
    let ln_a = a.ln();
    // ln(e + u) = 1 + ln(1 + u/e), in which u = (psi/a)^n is never formed.
    #[inline(always)]
    move |psi| (((psi.ln - ln_a) * n - 1.0).ln_1p_exp() + 1.0).pow(-m)
}

/// C(psi) of equation \[36\], and zero beyond 1e6 kPa.
#[inline(always)]
pub(super) fn correction<T: Real>(psi_r: T) -> impl Fn(Psi<T>) -> T {
    let dry = Suction::OVEN_DRY.kpa();
    let whole = (T::from(dry) / psi_r).ln_1p();
    #[inline(always)]
    move |psi| if psi.kpa.value() > dry { T::from(0.0) } else { -(psi.kpa / psi_r).ln_1p() / whole + 1.0 }
}

/// Equation \[36\].
pub(super) struct FredlundXing;

impl Equation<4> for FredlundXing {
    const NAME: &str = "fredlund-xing";
    const FORMULA: &str =
        "theta = theta_s C / ln(e + (psi/a)^n)^m, C = 1 - ln(1 + psi/psi_r) / ln(1 + 1e6/psi_r)";
    const SOURCE: &str = "Fredlund and Xing (1994), equation [36]";
    const PARAMETERS: [Parameter; 4] = [A, N, M, PSI_R];
    const HAS_RESIDUAL: bool = false;
    const TYPICAL: &[[f64; 4]] = &[
        [1.0, 0.5, 0.5, 3e3],
        [30.0, 0.5, 3.0, 3e3],
        [1.0, 1.3, 0.05, 3e3],
        [1.0, 1.2, 0.2, 3e3],
        [1.0, 1.5, 0.6, 3e3],
        [1.0, 4.0, 0.15, 3e3],
        [1.0, 4.0, 1.0, 3e3],
        [1.0, 25.0, 0.05, 3e3],
        [1.0, 25.0, 0.35, 3e3],
        [1.0, 8.0, 0.04, 3e3],
    ];
    const STEPS: &[[f64; 4]] = &[[1.07, 50.0, 50.0, 3000.0], [0.97, 50.0, 1.0, 3000.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([a, n, m, psi_r]: [T; 4]) -> impl Fn(Psi<T>) -> T {
        let (shape, correction) = (uncorrected(a, n, m), correction(psi_r));
        #[inline(always)]
        move |psi| correction(psi) * shape(psi)
    }
}

/// Equation \[42\].
pub(super) struct FredlundXingResidual;

impl Equation<3> for FredlundXingResidual {
    const NAME: &str = "fredlund-xing-residual";
    const FORMULA: &str = "Se = 1 / ln(e + (psi/a)^n)^m";
    const SOURCE: &str = "Fredlund and Xing (1994), equation [42]";
    const PARAMETERS: [Parameter; 3] = [A, N, M];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 3]] =
        &[[1.0, 0.5, 1.0], [1.0, 1.3, 0.7], [10.0, 1.0, 20.0], [1.0, 4.0, 0.6], [1.5, 5.0, 15.0], [1.0, 25.0, 0.25]];
    const STEPS: &[[f64; 3]] = &[[1.07, 50.0, 50.0], [0.97, 50.0, 1.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([a, n, m]: [T; 3]) -> impl Fn(Psi<T>) -> T {
        uncorrected(a, n, m)
    }

    /// Fredlund, Sheng and Zhao (2011), equation \[19\].
    fn inverse([a, n, m]: [f64; 3], se: f64) -> Option<f64> {
        let excess = (-se.ln() / m).exp_m1();
        Some(a * ((1.0 + ln_exp_m1(excess)) / n).exp())
    }
}
