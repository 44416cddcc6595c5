//! The explicit air-entry values of Soltani et al. (2021), Table 2.

use std::f64::consts::{E, FRAC_PI_2};

use swcc_models::{Curve, Suction};

use crate::Warning;

/// An air-entry value from an explicit equation.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ClosedForm {
    /// The air-entry value.
    pub suction: Suction,
    /// The point of tangency that the equation assumes.
    pub inflection: Suction,
    /// The number of the equation in Soltani et al. (2021).
    pub equation: u8,
    /// [`Warning::Approximate`] for equations (79) and (81); the other nine are exact.
    pub warning: Option<Warning>,
}

/// The closed form for one of the eleven equations of Soltani et al. (2021), or nothing for any other.
///
/// `fredlund-xing` gets equation (81) too, which ignores its correction factor.
///
/// ```
/// let curve = "brutsaert:theta_s=0.4,theta_r=0,a=10,n=2".parse()?;
/// let entry = swcc_aev::closed_form(&curve).ok_or("no closed form")?;
/// // a exp(-2/n).
/// assert_eq!((entry.equation, (1e3 * entry.suction.kpa()).round()), (74, 3679.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn closed_form(curve: &Curve) -> Option<ClosedForm> {
    let p = |name| curve.value(name);
    // Equations (43) and (76). Burdine's (39), (72) and Mualem's (42), (75) are these with their m.
    let van_genuchten = |equation: u8, alpha: f64, n: f64, m: f64| {
        (equation, m.powf(-1.0 / n) / alpha, (m + 1.0) / (n * m) * (1.0 - ((m + 1.0) / m).powf(m)))
    };
    // The equation's number, psi_I, and the exponent in psi_AEV = psi_I exp(...).
    let (equation, inflection, exponent) = match curve.model().name() {
        "vg-burdine" => van_genuchten(72, p("alpha")?, p("n")?, 1.0 - 2.0 / p("n")?),
        "gardner" => (73, p("a")?.powf(-1.0 / p("n")?), -2.0 / p("n")?),
        "brutsaert" => (74, p("a")?, -2.0 / p("n")?),
        "vg-mualem" => van_genuchten(75, p("alpha")?, p("n")?, 1.0 - 1.0 / p("n")?),
        "van-genuchten" => van_genuchten(76, p("alpha")?, p("n")?, p("m")?),
        "tani" => (77, 2.0 * p("a")?, (3.0 - E * E) / 4.0),
        "exponential" => (78, p("a")?, 1.0 - E),
        "fermi" => (79, p("a")?, -2.0 * p("n")? / p("a")?),
        "russo" => {
            let n = p("n")?;
            let g = (n + 2.0 + ((n + 2.0) * (n + 18.0)).sqrt()) / 4.0;
            let f = (2.0 / (n + 2.0) * (g.ln_1p() - g)).exp();
            // The paper prints the -1 of (f - 1) inside the exponent of f.
            (80, 2.0 * g / p("alpha")?, (n + 2.0) * (g + 1.0) * (f - 1.0) / (2.0 * g * g * f))
        }
        "fredlund-xing-residual" | "fredlund-xing" => {
            let l = (E + 1.0).ln();
            let m = p("m")?;
            (81, p("a")?, (E + 1.0) * l * (1.0 - l.powf(m)) / (p("n")? * m))
        }
        "kosugi" => (82, p("psi_m")?, -FRAC_PI_2.sqrt() * p("sigma")?),
        _ => return None,
    };
    Some(ClosedForm {
        suction: Suction::from_kpa(inflection * exponent.exp()).ok()?,
        inflection: Suction::from_kpa(inflection).ok()?,
        equation,
        warning: matches!(equation, 79 | 81).then_some(Warning::Approximate { equation }),
    })
}
