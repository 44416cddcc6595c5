//! A normal distribution of pore suctions: Fredlund and Xing (1994), equations \[19\] to \[22\].

use std::f64::consts::{FRAC_2_SQRT_PI, SQRT_2};

use special::Error as _;

use crate::{Curve, Equation, Error, Modality, Model, Parameter, Psi, Real, Suction, WaterContent};

/// The z with erfc(z) = y, or nothing in the far tails, where 1 - y has lost its digits.
pub(super) fn inverse_erfc(y: f64) -> Option<f64> {
    let z = (1e-12..2.0).contains(&y).then(|| (1.0 - y).inv_error())?;
    // Newton's method on erfc itself restores the digits that forming 1 - y lost.
    Some((0..2).fold(z, |z, _| z + (z.compl_error() - y) / (FRAC_2_SQRT_PI * (-z * z).exp())))
}

/// Se is below 1 at zero suction. The paper's curve has theta_r = 0, and its definition of erf should have x,
/// not infinity, as the upper limit.
pub(super) struct Normal;

impl Equation<2> for Normal {
    const NAME: &str = "normal";
    const FORMULA: &str = "Se = erfc((psi - mu) / (sqrt(2) sigma)) / 2";
    const SOURCE: &str = "Fredlund and Xing (1994), equation [20]";
    const PARAMETERS: [Parameter; 2] =
        [Parameter::suction("mu", "mean suction"), Parameter::suction("sigma", "standard deviation of suction")];
    const MODALITY: Modality = Modality::Sigmoid;
    const TYPICAL: &[[f64; 2]] = &[[0.1, 1.5], [1.0, 0.6], [1.0, 0.15]];

    fn saturation<T: Real>([mu, sigma]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        move |psi| ((psi.kpa - mu) / (sigma * SQRT_2)).erfc() * 0.5
    }

    fn inverse([mu, sigma]: [f64; 2], se: f64) -> Option<f64> {
        inverse_erfc(2.0 * se).map(|z| mu + SQRT_2 * sigma * z)
    }
}

impl Curve {
    /// The `normal` curve with a given air-entry value and steepest slope, both read on an arithmetic suction
    /// axis: Fredlund and Xing (1994), equations \[21\] and \[22\]. The slope is positive, in 1/kPa.
    ///
    /// # Errors
    ///
    /// If the slope is not positive, or gives a mean or deviation out of range.
    pub fn normal_from_slope(saturated: WaterContent, air_entry: Suction, slope_per_kpa: f64) -> Result<Self, Error> {
        let theta_s = saturated.fraction();
        let sigma = theta_s / (std::f64::consts::TAU.sqrt() * slope_per_kpa);
        let mu = air_entry.kpa() + theta_s / (2.0 * slope_per_kpa);
        Self::from_values(Model::new(Normal), saturated.basis(), &[theta_s, 0.0, mu, sigma])
    }
}
