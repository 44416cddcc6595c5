//! Void ratio against stress: SVSOILS theory manual, 4.5.

use std::f64::consts::{E, LN_10};
use std::fmt;
use std::str::FromStr;

use swcc_models::Parameter;
use swcc_models::internal::{Exact, named_values, require, root_between, suggestion};

use crate::quantity::void_ratio;
use crate::{Error, Stress, Warning};

/// The stress in kPa at which the modified Fredlund curve has no voids left.
const CRUSHED: f64 = 3.5e6;

/// An equation for the compression curve. Stresses are in kPa.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// e = e0 - cr/2 lg(1 + (sigma/sigma_s)^2) - (cc - cr)/2 lg(1 + (sigma/sigma_p)^2), equation \[112\].
    /// A reconstruction: the exponent 2, which sets the sharpness of the bends, is not confirmed.
    TwoSlope,
    /// Fredlund and Xing's curve with `e0`, `a`, `n`, `m` and `hr`, ending at 3.5e6 kPa: section 4.5.1.
    Fredlund,
    /// e = a - b exp(-e sigma^f) with f < 0, equation \[113\].
    Weibull,
    /// e = a sigma^b with b < 0. Equation \[114\] prints a sum in place of the product.
    Power,
}

const fn positive(name: &'static str) -> Parameter {
    Parameter::number(name, "", 1e-6, 1e6)
}

const E0: Parameter = positive("e0").valid(1e-3, 1e3);

impl Law {
    /// Every law.
    pub const fn all() -> &'static [Self] {
        &[Self::TwoSlope, Self::Fredlund, Self::Weibull, Self::Power]
    }

    /// The name used in text.
    pub fn name(self) -> &'static str {
        ["two-slope", "fredlund", "weibull", "power"][self as usize]
    }

    fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::TwoSlope => {
                &const {
                    [
                        E0,
                        Parameter::number("cr", "", 0.0, 1e3).signed(),
                        positive("cc"),
                        Parameter::suction("sigma_s", ""),
                        Parameter::suction("sigma_p", ""),
                    ]
                }
            }
            Self::Fredlund => {
                &const {
                    [
                        E0,
                        Parameter::suction("a", ""),
                        positive("n"),
                        positive("m"),
                        Parameter::suction("hr", "").defaulting_to(3000.0),
                    ]
                }
            }
            Self::Weibull => {
                &const {
                    [
                        positive("a"),
                        positive("b"),
                        positive("e").valid(1e-30, 1e30),
                        Parameter::number("f", "", -20.0, -1e-3).signed(),
                    ]
                }
            }
            Self::Power => &const { [positive("a"), Parameter::number("b", "", -20.0, -1e-6).signed()] },
        }
    }

    /// The void ratio and av = -de/d sigma.
    pub(crate) fn evaluate(self, p: &[f64], stress: f64) -> (f64, f64) {
        match self {
            Self::TwoSlope => {
                let bend = |index: f64, at: f64| {
                    (
                        index * (stress / at).hypot(1.0).log10(),
                        index * stress / (at * at + stress * stress) / LN_10,
                    )
                };
                let (first, second) = (bend(p[1], p[3]), bend(p[2] - p[1], p[4]));
                (p[0] - first.0 - second.0, first.1 + second.1)
            }
            Self::Fredlund => {
                let (whole, u) = ((CRUSHED / p[4]).ln_1p(), (stress / p[1]).powf(p[2]).min(1e300));
                let correction = 1.0 - (stress / p[4]).ln_1p() / whole;
                let l = (E + u).ln();
                let du = p[2] / p[1] * (stress / p[1]).powf(p[2] - 1.0).min(1e300);
                let shape = p[0] * l.powf(-p[3]);
                (
                    shape * correction,
                    shape * (1.0 / ((p[4] + stress) * whole) + correction * p[3] * du / ((E + u) * l)),
                )
            }
            Self::Weibull => {
                let x = p[2] * stress.powf(p[3]);
                (
                    p[0] - p[1] * (-x).exp(),
                    if x < 700.0 { -p[1] * (-x).exp() * x * p[3] / stress } else { 0.0 },
                )
            }
            Self::Power => (p[0] * stress.powf(p[1]), -p[0] * p[1] * stress.powf(p[1] - 1.0)),
        }
    }
}

impl FromStr for Law {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let unknown = || swcc_models::Error::UnknownName {
            kind: "compression law",
            name: text.to_owned(),
            hint: suggestion(text, Self::all().iter().map(|law| law.name())),
        };
        Ok(Self::all()
            .iter()
            .copied()
            .find(|law| law.name().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(unknown)?)
    }
}

/// A compression curve. As text: `two-slope:e0=1,cr=0.05,cc=0.4,sigma_s=10,sigma_p=200`.
///
/// ```
/// use swcc_volume::{Compression, Stress};
///
/// let clay: Compression = "two-slope:e0=1.2,cr=0.05,cc=0.3,sigma_s=1,sigma_p=10".parse()?;
/// let before = clay.void_ratio(Stress::from_kpa(1e3)?)?;
/// let after = clay.void_ratio(Stress::from_kpa(1e4)?)?;
/// // On the virgin line the void ratio falls by cc in a decade.
/// assert!((before - after - 0.3).abs() < 1e-3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Compression {
    law: Law,
    values: Vec<f64>,
}

impl Compression {
    pub(crate) fn new(law: Law, values: Vec<f64>) -> Result<Self, Error> {
        for (parameter, &value) in law.parameters().iter().zip(&values) {
            parameter.check(value)?;
        }
        if law == Law::TwoSlope && (values[1] > values[2] || values[3] > values[4]) {
            let reason = "cr must not exceed cc, nor sigma_s exceed sigma_p".to_owned();
            return Err(swcc_models::Error::Inconsistent { model: law.name(), reason }.into());
        }
        Ok(Self { law, values })
    }

    /// The equation.
    pub fn law(&self) -> Law {
        self.law
    }

    /// The value of one parameter, with stresses in kPa.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.law.parameters().iter().position(|parameter| parameter.name() == name).map(|i| self.values[i])
    }

    /// The void ratio before loading. The power law has none at zero stress, and gives that at 1 kPa.
    pub fn initial_void_ratio(&self) -> f64 {
        self.values[0]
    }

    /// The void ratio and av, where the curve has voids.
    pub(crate) fn evaluate(&self, stress: Stress) -> Result<(f64, f64), Error> {
        Some(self.law.evaluate(&self.values, stress.0))
            .filter(|(e, _)| e.is_finite() && *e > 0.0)
            .ok_or(Error::StressOutOfRange { law: self.law.name(), stress })
    }

    /// The void ratio at a stress.
    ///
    /// # Errors
    ///
    /// [`Error::StressOutOfRange`] where the law has no void ratio above zero.
    pub fn void_ratio(&self, stress: Stress) -> Result<f64, Error> {
        Ok(self.evaluate(stress)?.0)
    }

    /// The stress that gives a void ratio: equation \[133\], for any law. At zero it is the manual's maximum stress.
    ///
    /// # Errors
    ///
    /// If the curve does not reach the void ratio by 1e9 kPa.
    pub fn stress(&self, void_ratio: f64) -> Result<Stress, Error> {
        let excess = |ln: f64| self.law.evaluate(&self.values, ln.exp()).0 - void_ratio;
        if void_ratio == self.law.evaluate(&self.values, 0.0).0 {
            return Ok(Stress::ZERO);
        }
        let root = (void_ratio >= 0.0).then(|| root_between(-60.0, 1e9_f64.ln(), excess)).flatten();
        require(
            "void ratio",
            void_ratio,
            root.is_some(),
            "one that the compression curve reaches by 1e9 kPa",
        )?;
        Ok(Stress(root.unwrap_or_default().exp()))
    }

    /// The two-slope curve of the same soil from another initial void ratio and, if given, swelling pressure:
    /// section 4.7.1. The indices and the virgin line stay, and the preconsolidation pressure moves to where the
    /// new recompression line meets that line. A start beyond the virgin line makes the soil normally consolidated.
    ///
    /// # Errors
    ///
    /// If the law is not two-slope, or no such curve starts from that state.
    pub fn starting_from(
        &self,
        initial_void_ratio: f64,
        swelling_pressure: Option<Stress>,
    ) -> Result<Self, Error> {
        let (Law::TwoSlope, &[e0, cr, cc, sigma_s, sigma_p]) = (self.law, &self.values[..]) else {
            return Err(Error::Unsuitable {
                reason: "only a two-slope compression curve can be moved to another initial state; fit that law",
            });
        };
        let e = void_ratio(initial_void_ratio)?;
        let new_s = swelling_pressure.map_or(sigma_s, Stress::kpa);
        let new_p = sigma_p * 10f64.powf((e0 - e + cr * (sigma_s / new_s).log10()) / (cc - cr));
        let on_virgin_line = sigma_p * 10f64.powf((e0 - e - cr * (sigma_p / sigma_s).log10()) / cc);
        let stresses = if new_p >= new_s && new_p.is_finite() { [new_s, new_p] } else { [on_virgin_line; 2] };
        Self::new(Law::TwoSlope, vec![e, cr, cc, stresses[0], stresses[1]])
    }

    /// The doubts about the equation.
    pub fn warnings(&self) -> Vec<Warning> {
        match self.law {
            Law::TwoSlope => vec![Warning::Reconstructed { what: "the two-slope curve" }],
            Law::Fredlund => vec![Warning::Reconstructed { what: "the modified Fredlund curve" }],
            Law::Weibull | Law::Power => Vec::new(),
        }
    }
}

impl FromStr for Compression {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let law: Law = name.parse()?;
        Self::new(law, named_values(law.name(), law.parameters(), list)?)
    }
}

impl fmt::Display for Compression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self
            .law
            .parameters()
            .iter()
            .zip(&self.values)
            .map(|(parameter, &value)| format!("{}={}", parameter.name(), Exact(value)));
        write!(f, "{}:{}", self.law.name(), pairs.collect::<Vec<_>>().join(","))
    }
}
