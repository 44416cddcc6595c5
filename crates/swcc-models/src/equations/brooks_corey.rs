//! Brooks and Corey (1964).

use crate::{Equation, Modality, Parameter, Psi, Real};

pub(super) struct BrooksCorey;

impl Equation<2> for BrooksCorey {
    const NAME: &str = "brooks-corey";
    const FORMULA: &str = "Se = (psi_b/psi)^lambda above psi_b, otherwise 1";
    const SOURCE: &str = "Brooks and Corey (1964), as in Fredlund and Xing (1994), equation [1]";
    const PARAMETERS: [Parameter; 2] = [
        Parameter::suction("psi_b", "air-entry (bubbling) suction").at_corner(),
        Parameter::number("lambda", "pore-size distribution index", 0.01, 20.0),
    ];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 0.12], [1.0, 0.6], [1.0, 3.0]];
    const STEPS: &[[f64; 2]] = &[[0.97, 20.0]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([psi_b, lambda]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        let ln_b = psi_b.ln();
        #[inline(always)]
        move |psi| if psi.ln.value() <= ln_b.value() { T::from(1.0) } else { ((ln_b - psi.ln) * lambda).exp() }
    }

    /// Fredlund, Sheng and Zhao (2011), equation \[4\].
    fn inverse([psi_b, lambda]: [f64; 2], se: f64) -> Option<f64> {
        Some(psi_b * se.powf(-1.0 / lambda))
    }
}
