//! Clapp and Hornberger (1978): Campbell's power law, with a parabola for gradual air entry.

use super::campbell::Campbell;
use crate::{Equation, Modality, Parameter, Psi, Real};

/// The suction psi_i at the joint, and A and B of psi = A d - B d^2 with d = 1 - theta/theta_s.
///
/// This is equation \[5\] through (1, 0) and the joint, with the slope of the power law there.
fn parabola<T: Real>([psi_e, b, s_i]: [T; 3]) -> [T; 3] {
    let psi_i = psi_e * s_i.pow(-b);
    let d = -s_i + 1.0;
    let slope = b * psi_i / s_i;
    [psi_i, psi_i * 2.0 / d - slope, (psi_i / d - slope) / d]
}

pub(super) struct ClappHornberger;

impl Equation<3> for ClappHornberger {
    const NAME: &str = "clapp-hornberger";
    const FORMULA: &str = "psi = psi_e S^-b below S = theta/theta_s = s_i; above it the tangent parabola through (1, 0)";
    const SOURCE: &str = "Clapp and Hornberger (1978), as in Fredlund and Xing (1994), equation [5]";
    const PARAMETERS: [Parameter; 3] = [
        Parameter::suction("psi_e", "air-entry suction of the power law"),
        Parameter::number("b", "exponent of the power law", 0.05, 22.0).valid(1e-3, 1e3),
        Parameter::fraction("s_i", "saturation at the joint").valid(0.01, 0.9999).fitted_within(0.5, 0.99).defaulting_to(0.92),
    ];
    const HAS_RESIDUAL: bool = false;
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 3]] = &[[1.0, 15.0, 0.92], [1.0, 4.0, 0.92], [1.0, 1.0, 0.92]];

    fn saturation<T: Real>(parameters: [T; 3]) -> impl Fn(Psi<T>) -> T {
        let [psi_i, a, b] = parabola(parameters);
        let power_law = Campbell::saturation([parameters[0], parameters[1]]);
        move |psi| {
            if psi.kpa.value() >= psi_i.value() {
                return power_law(psi);
            }
            -psi.kpa * 2.0 / (a + (a * a - b * psi.kpa * 4.0).sqrt()) + 1.0
        }
    }

    fn inverse(parameters @ [psi_e, exponent, s_i]: [f64; 3], se: f64) -> Option<f64> {
        let [_, a, b] = parabola(parameters);
        let d = 1.0 - se;
        if se > s_i { Some(d * (a - b * d)) } else { Campbell::inverse([psi_e, exponent], se) }
    }

    fn check([_, b, s_i]: [f64; 3]) -> Result<(), &'static str> {
        if b * (1.0 - s_i) < 2.0 * s_i { Ok(()) } else { Err("s_i must exceed b/(b + 2), or the parabola turns back") }
    }

    fn corners(parameters: [f64; 3]) -> Vec<f64> {
        vec![parabola(parameters)[0]]
    }
}
