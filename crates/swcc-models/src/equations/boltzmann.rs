//! McKee and Bumb (1984): the Boltzmann distribution.

use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct Boltzmann;

impl Equation<2> for Boltzmann {
    const NAME: &str = "boltzmann";
    const FORMULA: &str = "Se = exp((a - psi)/n) above a, otherwise 1";
    const SOURCE: &str = "McKee and Bumb (1984), as in Fredlund and Xing (1994), equation [3]";
    const PARAMETERS: [Parameter; 2] = [
        Parameter::suction("a", "suction at which drainage starts").at_corner(),
        Parameter::suction("n", "rise in suction that divides Se by e"),
    ];
    const MODALITY: Modality = Modality::Sigmoid;
    const RESTARTS: usize = 16;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 300.0], [1.0, 30.0], [1.0, 4.0], [1.0, 0.5]];

    fn saturation<T: Real>([a, n]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        move |psi| if psi.kpa.value() <= a.value() { T::from(1.0) } else { ((a - psi.kpa) / n).exp() }
    }

    /// Fredlund, Sheng and Zhao (2011), equation \[14\].
    fn inverse([a, n]: [f64; 2], se: f64) -> Option<f64> {
        Some(a - n * se.ln())
    }
}
