//! A gamma distribution of pore suctions: Fredlund and Xing (1994), equations \[23\] and \[24\].

use special::Gamma as _;

use crate::{Equation, Modality, Parameter, Psi, Real};

/// The derivative of `f` at a positive `x` by a central difference, good to about nine digits. The incomplete
/// gamma and beta functions have no closed derivative in their shape parameters.
pub(super) fn difference(f: impl Fn(f64) -> f64, x: f64) -> f64 {
    let step = 1e-5 * x;
    (f(x + step) - f(x - step)) / (2.0 * step)
}

/// The paper's curve has theta_r = 0, and its finite sum is this function at a whole alpha.
pub(super) struct Gamma;

impl Equation<2> for Gamma {
    const NAME: &str = "gamma";
    const FORMULA: &str = "Se = 1 - P(alpha, psi/beta), P the regularised incomplete gamma function";
    const SOURCE: &str = "Fredlund and Xing (1994), equation [24]";
    const PARAMETERS: [Parameter; 2] =
        [Parameter::number("alpha", "shape", 0.05, 200.0).valid(1e-3, 1e4), Parameter::suction("beta", "suction scale")];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[0.2, 10.0], [1.0, 1.0], [15.0, 0.07]];

    fn saturation<T: Real>([alpha, beta]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        let shape = alpha.value();
        let ln_beta = beta.ln();
        let ln_gamma = special::Gamma::ln_gamma(shape).0;
        move |psi| {
            let ln_x = psi.ln - ln_beta;
            let x = ln_x.value().exp();
            let upper = |shape: f64| 1.0 - x.inc_gamma(shape);
            let density = (shape * ln_x.value() - x - ln_gamma).exp();
            ln_x.chain(upper(shape), -density, density * (x - shape)).with_partial(alpha, || difference(upper, shape))
        }
    }
}
