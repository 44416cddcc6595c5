//! Campbell (1974) and Williams et al. (1983): a power law without a residual water content.

use super::brooks_corey::BrooksCorey;
use crate::{Equation, Modality, Parameter, Psi, Real};

/// Williams's ln psi = a1 + b1 ln theta is this curve with b1 = -b and a1 = ln psi_e + b ln theta_s.
pub(super) struct Campbell;

impl Equation<2> for Campbell {
    const NAME: &str = "campbell";
    const ALIASES: &[&str] = &["williams"];
    const FORMULA: &str = "theta = theta_s (psi/psi_e)^(-1/b) above psi_e, otherwise theta_s";
    const SOURCE: &str = "Campbell (1974) and Williams et al. (1983), as in Fredlund and Xing (1994), equation [2]";
    const PARAMETERS: [Parameter; 2] = [
        Parameter::suction("psi_e", "air-entry suction").at_corner(),
        Parameter::number("b", "slope of ln psi against -ln theta", 0.05, 100.0),
    ];
    const HAS_RESIDUAL: bool = false;
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 15.0], [1.0, 4.0], [1.0, 1.0]];
    const STEPS: &[[f64; 2]] = &[[0.97, 0.05]];
    const IN_LANES: bool = true;

    #[inline(always)]
    fn saturation<T: Real>([psi_e, b]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        BrooksCorey::saturation([psi_e, b.recip()])
    }

    fn inverse([psi_e, b]: [f64; 2], se: f64) -> Option<f64> {
        BrooksCorey::inverse([psi_e, 1.0 / b], se)
    }
}
