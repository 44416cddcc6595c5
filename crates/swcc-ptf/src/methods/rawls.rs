//! Rawls and Brakensiek (1985): SVSOILS theory manual, 5.1.5, and ERDC/GSL SR-17-4, equations 38 to 40.
//!
//! The report's equation 38 lacks three terms and has sand for clay in two others; the manual's copies are lost
//! or rounded beyond use. These are the full regressions.

use swcc_models::Curve;

use crate::properties::Properties;
use crate::{Error, Method, curves};

pub(super) const METHOD: Method =
    Method { name: "rawls", source: "Rawls and Brakensiek (1985), corrected from ERDC/GSL SR-17-4", run };

/// Sand and clay in percent, and the porosity, checked against the range of the regressions.
pub fn inputs(soil: &mut Properties) -> Result<[f64; 3], Error> {
    let [sand, _, clay] = soil.sand_silt_clay();
    let porosity = soil.porosity();
    soil.ready()?;
    soil.within("sand in %", sand, 5.0, 70.0);
    soil.within("clay in %", clay, 5.0, 60.0);
    Ok([sand, clay, porosity])
}

/// The Brooks-Corey curve.
pub fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let [s, c, p] = inputs(soil)?;
    let (s2, c2, p2) = (s * s, c * c, p * p);
    let ln_hb = 5.3396738 + 0.1845038 * c
        - 2.48394546 * p
        - 0.00213853 * c2
        - 0.04356349 * s * p
        - 0.61745089 * c * p
        + 0.00143598 * s2 * p2
        - 0.00855375 * c2 * p2
        - 0.00001282 * s2 * c
        + 0.00895359 * c2 * p
        - 0.00072472 * s2 * p
        + 0.0000054 * c2 * s
        + 0.50028060 * p2 * c;
    let ln_lambda = -0.7842831 + 0.0177544 * s - 1.062498 * p - 0.00005304 * s2 - 0.00273493 * c2
        + 1.11134946 * p2
        - 0.03088295 * s * p
        + 0.00026587 * s2 * p2
        - 0.00610522 * c2 * p2
        - 0.00000235 * s2 * c
        + 0.00798746 * c2 * p
        - 0.00674491 * p2 * c;
    let theta_r = -0.0182482 + 0.00087269 * s + 0.00513488 * c + 0.02939286 * p
        - 0.00015395 * c2
        - 0.0010827 * s * p
        - 0.00018233 * c2 * p2
        + 0.00030703 * c2 * p
        - 0.0023584 * p2 * c;
    curves::curve("brooks-corey", &[p, theta_r.max(0.0), curves::kpa_of(ln_hb.exp()), ln_lambda.exp()])
}
