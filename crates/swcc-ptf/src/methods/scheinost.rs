//! Scheinost, Sinowski and Auerswald (1997): SVSOILS theory manual, 5.1.4, with its four-class coefficients.

use swcc_models::{Curve, Length};

use crate::properties::Properties;
use crate::{Error, Method, Warning, curves};

pub(super) const METHOD: Method =
    Method { name: "scheinost", source: "Scheinost et al. (1997), as in the SVSOILS theory manual", run };

/// The German limits of clay, silt, sand and gravel, in mm.
const LIMITS: [f64; 5] = [0.00004, 0.002, 0.063, 2.0, 63.0];

fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let [sand, silt, clay] = soil.sand_silt_clay();
    let porosity = soil.porosity();
    let carbon = soil.organic_carbon();
    soil.ready()?;
    let passing = match soil.any_grading().filter(|_| soil.given_fractions().is_none()) {
        Some(grading) => {
            [1, 2, 3].map(|i| grading.passing(Length::clamped_millimetres(LIMITS[i])).value.value())
        }
        None => [clay, clay + silt, (clay + silt + sand).min(100.0)].map(|percent| percent / 100.0),
    };
    let shares = [passing[0], passing[1] - passing[0], passing[2] - passing[1], 1.0 - passing[2]];
    let moment = |power: i32| {
        shares
            .iter()
            .zip(LIMITS.windows(2))
            .map(|(share, class)| share * (0.5 * (class[0] * class[1]).ln()).powi(power))
            .sum::<f64>()
    };
    let (d_g, sigma_g) = (moment(1).exp(), (moment(2) - moment(1).powi(2)).max(0.0).sqrt().exp());
    soil.warn(Warning::Reconstructed(
        "the manual's equations for alpha and n are lost, and the unit of alpha rests on one source",
    ));
    if sand > 70.0 {
        soil.warn(Warning::Doubtful("the method makes sands much too wet"));
    }
    let (theta_s, theta_r) = (0.85 * porosity + 0.13 * shares[0], 0.52 * shares[0] + 0.0016 * 10.0 * carbon);
    curves::curve(
        "van-genuchten",
        &[theta_s, theta_r, (0.00025 + 0.0043 * d_g) / curves::kpa_of(1.0), 0.39 + 2.2 / sigma_g, 1.0],
    )
}
