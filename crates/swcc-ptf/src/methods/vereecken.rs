//! Vereecken et al. (1989): SVSOILS theory manual, 5.1.6, whose log is natural and whose density is the dry one.

use swcc_models::Curve;

use crate::properties::Properties;
use crate::{Error, Method, curves};

pub(super) const METHOD: Method =
    Method { name: "vereecken", source: "Vereecken et al. (1989), as in the SVSOILS theory manual", run };

fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let [sand, _, clay] = soil.sand_silt_clay();
    let carbon = soil.organic_carbon();
    let rho = soil.dry_density();
    soil.ready()?;
    soil.within("sand in %", sand, 6.0, 98.0);
    soil.within("clay in %", clay, 0.0, 55.0);
    soil.within("organic carbon in %", carbon, 0.0, 6.6);
    soil.within("the dry density in g/cm3", rho, 1.0, 1.7);
    let per_cm = (-2.486 + 0.025 * sand - 0.351 * carbon - 2.617 * rho - 0.023 * clay).exp();
    let n = (0.053 - 0.009 * sand - 0.013 * clay + 0.00015 * sand * sand).exp();
    curves::curve(
        "van-genuchten",
        &[
            0.81 - 0.283 * rho + 0.001 * clay,
            0.015 + 0.005 * clay + 0.014 * carbon,
            per_cm / curves::kpa_of(1.0),
            n,
            1.0,
        ],
    )
}
