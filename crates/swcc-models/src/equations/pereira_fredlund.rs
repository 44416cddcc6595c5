//! Pereira and Fredlund (2000): van Genuchten's curve with c = 1/alpha, b = n and a = m.

use super::van_genuchten;
use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct PereiraFredlund;

impl Equation<3> for PereiraFredlund {
    const NAME: &str = "pereira-fredlund";
    const FORMULA: &str = "Se = (1 + (psi/c)^b)^-a";
    const SOURCE: &str = "Pereira and Fredlund (2000), as in Fredlund, Sheng and Zhao (2011), equation [20]";
    const PARAMETERS: [Parameter; 3] = [
        Parameter::suction("c", "suction scale"),
        Parameter::number("b", "steepness", 0.05, 50.0),
        Parameter::number("a", "shape of the dry end", 0.01, 50.0),
    ];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 3]] = &[
        [1.0, 0.5, 0.5],
        [1.0, 1.3, 0.2],
        [20.0, 1.0, 15.0],
        [1.0, 3.0, 0.5],
        [1.7, 5.0, 10.0],
        [1.0, 12.0, 0.015],
        [1.0, 30.0, 0.03],
    ];
    const STEPS: &[[f64; 3]] = &[[1.09, 50.0, 50.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([c, b, a]: [T; 3]) -> impl Fn(Psi<T>) -> T {
        van_genuchten::saturation(-c.ln(), b, a)
    }

    /// Equation \[21\].
    fn inverse([c, b, a]: [f64; 3], se: f64) -> Option<f64> {
        van_genuchten::inverse(1.0 / c, b, a, se)
    }
}
