//! A beta distribution of pore suctions: Fredlund and Xing (1994), equations \[27\] and \[28\].

use special::Beta as _;

use super::gamma::difference;
use crate::{Equation, Modality, Parameter, Psi, Real};

/// The paper's curve has theta_r = 0 and runs over 0 to 1, which psi_max scales as it suggests.
pub(super) struct Beta;

impl Equation<3> for Beta {
    const NAME: &str = "beta";
    const FORMULA: &str = "Se = 1 - I(psi/psi_max; alpha, beta), I the regularised incomplete beta function";
    const SOURCE: &str = "Fredlund and Xing (1994), equation [28]";
    // Below beta = 1 the curve would end in a vertical drop.
    const PARAMETERS: [Parameter; 3] = [
        Parameter::number("alpha", "shape of the wet end", 0.05, 50.0).valid(1e-3, 1e4),
        Parameter::number("beta", "shape of the dry end", 1.0, 200.0).valid(1.0, 1e4),
        Parameter::suction("psi_max", "suction that drains the smallest pores"),
    ];
    const MODALITY: Modality = Modality::Sigmoid;
    const RESTARTS: usize = 16;
    const TYPICAL: &[[f64; 3]] = &[[0.2, 1.5, 30.0], [0.3, 50.0, 300.0], [1.5, 30.0, 20.0], [8.0, 8.0, 2.0]];

    fn saturation<T: Real>([alpha, beta, psi_max]: [T; 3]) -> impl Fn(Psi<T>) -> T {
        let (p, q, ln_max) = (alpha.value(), beta.value(), psi_max.ln());
        let ln_beta = p.ln_beta(q);
        move |psi| {
            let ln_x = psi.ln - ln_max;
            let x = ln_x.value().exp();
            if x >= 1.0 {
                return T::from(0.0);
            }
            // Each tail is computed where it is the small one.
            let upper = |p: f64, q: f64| match p.ln_beta(q) {
                ln_beta if x < p / (p + q) => 1.0 - x.inc_beta(p, q, ln_beta),
                ln_beta => (1.0 - x).inc_beta(q, p, ln_beta),
            };
            let density = (p * ln_x.value() + (q - 1.0) * (-x).ln_1p() - ln_beta).exp();
            ln_x.chain(upper(p, q), -density, -density * (p - (q - 1.0) * x / (1.0 - x)))
                .with_partial(alpha, || difference(|p| upper(p, q), p))
                .with_partial(beta, || difference(|q| upper(p, q), q))
        }
    }

    fn corners([_, _, psi_max]: [f64; 3]) -> Vec<f64> {
        vec![psi_max]
    }
}
