//! Tomasella and Hodnett (1998): ERDC/GSL SR-17-4, equations 33 to 37.

use swcc_models::Curve;

use crate::properties::Properties;
use crate::{Error, Method, Warning, curves};

pub(super) const METHOD: Method =
    Method { name: "tomasella-hodnett", source: "Tomasella and Hodnett (1998), as in ERDC/GSL SR-17-4", run };

fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let [_, si, cl] = soil.sand_silt_clay();
    soil.ready()?;
    soil.warn(Warning::Doubtful("the method was made for Amazonian soils, and estimates its own porosity"));
    let psi_b = 0.285 + 7.33e-4 * si * si - 1.3e-4 * si * cl + 3.6e-6 * si * si * cl;
    let b = (1.197 + 4.17e-3 * si - 4.5e-3 * cl + 8.94e-4 * si * cl - 1.0e-5 * si * si * cl).exp();
    // Both water contents come out in percent, which the report does not say.
    let theta_s = 40.61 + 0.165 * si + 0.162 * cl + 1.37e-3 * si * si + 1.8e-5 * si * si * cl;
    let theta_r = (-2.094 + 0.047 * si + 0.431 * cl - 8.27e-3 * si * cl).max(0.0);
    curves::curve("brooks-corey", &[theta_s / 100.0, theta_r / 100.0, psi_b, 1.0 / b])
}
