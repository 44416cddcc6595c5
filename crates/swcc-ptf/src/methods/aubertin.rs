//! The modified Kovacs model of Aubertin et al. (2003): SVSOILS theory manual, 5.1.9, equations \[176\] to \[178\].

use swcc_models::Curve;

use crate::properties::Properties;
use crate::{Error, Input, Method, Warning, curves};

pub(super) const METHOD: Method =
    Method { name: "aubertin", source: "Aubertin et al. (2003), as in the SVSOILS theory manual", run };

fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let (porosity, e) = (soil.porosity(), soil.void_ratio());
    let is_plastic = soil.given(Input::LiquidLimit).is_some_and(|limit| limit > 0.0)
        && soil.given(Input::PlasticityIndex) != Some(0.0)
        || soil.plasticity_index() > 0.0;
    // Table 9, with heads in cm.
    let (h_co, m, a_c) = if is_plastic {
        soil.warn(Warning::Doubtful("the method is for soils that do not shrink"));
        (0.15 * 1e3 * soil.particle_density() * soil.liquid_limit().powf(1.45) / e, 3e-5, 7e-4)
    } else {
        let (d10, d60) = (soil.diameter(Input::D10), soil.diameter(Input::D60));
        (0.75 / ((1.17 * (d60 / d10).log10() + 1.0) * e * d10 / 10.0), d10 / d60, 0.01)
    };
    soil.ready()?;
    let psi_r = 0.86 * h_co.powf(1.2);
    curves::sampled(porosity, |kpa| {
        let psi = kpa / curves::kpa_of(1.0);
        let x = (h_co / psi).powi(2);
        let capillary = -(m * (x.ln_1p() - x)).exp_m1();
        let adhesive = a_c * (1.0 - (psi / psi_r).ln_1p() / (1e7 / psi_r).ln_1p()) * h_co.powf(2.0 / 3.0)
            / (e.cbrt() * psi.powf(1.0 / 6.0));
        porosity * (1.0 - (1.0 - adhesive).max(0.0) * (1.0 - capillary))
    })
}
