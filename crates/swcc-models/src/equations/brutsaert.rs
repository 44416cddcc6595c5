//! Brutsaert (1966).

use super::fredlund_xing::N;
use super::van_genuchten;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct Brutsaert;

impl Equation<2> for Brutsaert {
    const NAME: &str = "brutsaert";
    const FORMULA: &str = "Se = 1 / (1 + (psi/a)^n)";
    const SOURCE: &str = "Brutsaert (1966), as in Soltani et al. (2021), equation (8)";
    const PARAMETERS: [Parameter; 2] = [Parameter::suction("a", "suction at Se = 1/2"), N];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 0.5], [1.0, 1.5], [1.0, 7.0]];
    const STEPS: &[[f64; 2]] = &[[1.0, 50.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([a, n]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        van_genuchten::saturation(-a.ln(), n, T::from(1.0))
    }

    /// Fredlund, Sheng and Zhao (2011), equation \[6\].
    fn inverse([a, n]: [f64; 2], se: f64) -> Option<f64> {
        Some(a * ((1.0 - se) / se).powf(1.0 / n))
    }
}
