//! Gardner (1958).

use super::fredlund_xing::N;
use super::van_genuchten;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct Gardner;

impl Equation<2> for Gardner {
    const NAME: &str = "gardner";
    const FORMULA: &str = "Se = 1 / (1 + a psi^n)";
    const SOURCE: &str = "Gardner (1958), as in Soltani et al. (2021), equation (7)";
    // The bounds of a are those of the suction scale a^(-1/n), 1e-3 to 1e6 kPa, at the largest n.
    const PARAMETERS: [Parameter; 2] = [Parameter::number("a", "coefficient in kPa^-n", 1e-300, 1e150).valid(1e-300, 1e150), N];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 0.5], [1.0, 1.5], [1.0, 7.0]];
    const STEPS: &[[f64; 2]] = &[[1.0, 50.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([a, n]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        van_genuchten::saturation(a.ln() / n, n, T::from(1.0))
    }

    /// Fredlund, Sheng and Zhao (2011), equation \[2\].
    fn inverse([a, n]: [f64; 2], se: f64) -> Option<f64> {
        Some(((((1.0 - se) / se).ln() - a.ln()) / n).exp())
    }

    fn slide([a, n]: [f64; 2], [factor, _]: [f64; 2]) -> [f64; 2] {
        [a * factor.powf(-n), n]
    }
}
