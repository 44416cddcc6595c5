//! Gupta and Larson (1979): SVSOILS theory manual, 5.1.8.
//!
//! The manual prints 7.503 for the first coefficient, heads the last column 10^3 for 10^2, and calls the result
//! gravimetric and the density total. They are volumetric and dry.

use swcc_models::Curve;

use crate::properties::Properties;
use crate::{Error, Method, Warning, curves};

pub(super) const METHOD: Method = Method {
    name: "gupta-larson",
    source: "Gupta and Larson (1979), corrected from the SVSOILS theory manual",
    run,
};

/// The suction in kPa, and the coefficients of sand, silt, clay, organic matter (all x 1000) and dry density (x 100).
const TABLE: [[f64; 6]; 12] = [
    [4.0, 7.053, 10.242, 10.070, 6.333, -32.120],
    [7.0, 5.678, 9.228, 9.135, 6.103, -26.960],
    [10.0, 5.018, 8.548, 8.833, 4.966, -24.230],
    [20.0, 3.890, 7.066, 8.408, 2.817, -18.780],
    [33.0, 3.075, 5.886, 8.039, 2.208, -14.340],
    [60.0, 2.181, 4.557, 7.557, 2.191, -9.276],
    [100.0, 1.563, 3.620, 7.154, 2.388, -5.759],
    [200.0, 0.932, 2.643, 6.636, 2.717, -2.214],
    [400.0, 0.483, 1.943, 6.128, 2.925, -0.204],
    [700.0, 0.214, 1.538, 5.908, 2.855, 1.530],
    [1000.0, 0.076, 1.334, 5.802, 2.653, 2.145],
    [1500.0, -0.059, 1.142, 5.766, 2.228, 2.671],
];

fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let [sand, silt, clay] = soil.sand_silt_clay();
    let matter = soil.organic_matter();
    let rho = soil.dry_density();
    let porosity = soil.porosity();
    soil.ready()?;
    let points = TABLE.map(|[kpa, a, b, c, d, e]| {
        (kpa, 1e-3 * (a * sand + b * silt + c * clay + d * matter) + 1e-2 * e * rho)
    });
    if points[0].1 > porosity || !points.is_sorted_by(|a, b| a.1 >= b.1) {
        soil.warn(Warning::Limited(
            "the regression passes the porosity or rises with suction, and was capped",
        ));
    }
    soil.warn(Warning::Doubtful(
        "the method covers 4 to 1500 kPa only; the curve is joined to the porosity and to zero beyond",
    ));
    curves::through(porosity, points)
}
