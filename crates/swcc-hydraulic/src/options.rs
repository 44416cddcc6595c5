//! The settings of a permeability function.

use std::str::FromStr;

use swcc_models::Suction;
use swcc_models::internal::{require, suggestion};

use crate::{Error, Method};

/// A method and its settings. They are checked when the function is made, and one that the method has no use
/// for is refused. In a fit, a parameter that is set here is held.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Options {
    pub(crate) method: Option<Method>,
    pub(crate) lower_limit: Option<Suction>,
    pub(crate) continuous: bool,
    pub(crate) tortuosity: Option<f64>,
    pub(crate) exponent: Option<f64>,
    pub(crate) cutoff: Option<Suction>,
    pub(crate) floor: Option<f64>,
    pub(crate) steps: Option<usize>,
    pub(crate) gardner: Option<[f64; 2]>,
}

impl Options {
    /// Uses this method instead of [`Method::default_for`] the curve.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Starts the integral of Fredlund, Xing and Huang here instead of at the air-entry value, or Kunze's sum
    /// instead of at saturation.
    #[must_use]
    pub fn with_lower_limit(self, suction: Suction) -> Self {
        Self { lower_limit: Some(suction), ..self }
    }

    /// Divides the integral of Fredlund, Xing and Huang by its value at the lower limit, so that k has no step
    /// there. The other methods are continuous already.
    #[must_use]
    pub fn with_continuous(self, continuous: bool) -> Self {
        Self { continuous, ..self }
    }

    /// Sets the tortuosity exponent: l of Mualem (0.5) and of Burdine (2), or q of Fredlund, Xing and Huang (0).
    #[must_use]
    pub fn with_tortuosity(self, exponent: f64) -> Self {
        Self { tortuosity: Some(exponent), ..self }
    }

    /// Sets the exponent p of Campbell (2b + 3), of modified Campbell, or of Leong and Rahardjo.
    #[must_use]
    pub fn with_exponent(self, exponent: f64) -> Self {
        Self { exponent: Some(exponent), ..self }
    }

    /// Keeps the soil saturated up to this suction, in any form of Mualem's or Burdine's model (Vogel et al.
    /// 2001; Ippisch et al. 2006). This changes the retention curve too.
    #[must_use]
    pub fn with_cutoff(self, suction: Suction) -> Self {
        Self { cutoff: Some(suction), ..self }
    }

    /// Sets the least relative permeability, which is also the kmin of modified Campbell.
    #[must_use]
    pub fn with_floor(self, relative: f64) -> Self {
        Self { floor: Some(relative), ..self }
    }

    /// Sets the number of Kunze's steps of water content, which is otherwise 200.
    #[must_use]
    pub fn with_steps(self, steps: usize) -> Self {
        Self { steps: Some(steps), ..self }
    }

    /// Sets Gardner's a, in 1/m^n, and n.
    #[must_use]
    pub fn with_gardner(self, a: f64, n: f64) -> Self {
        Self { gardner: Some([a, n]), ..self }
    }

    /// The method, if one was chosen.
    pub fn method(&self) -> Option<Method> {
        self.method
    }

    pub(crate) fn check(&self, method: Method) -> Result<(), Error> {
        let takes = |given: bool, setting: &'static str, uses: fn(Method) -> bool| {
            let used_by = || Method::all().iter().copied().filter(|&other| uses(other)).collect();
            if given && !uses(method) {
                Err(Error::Unused { method, setting, used_by: used_by() })
            } else {
                Ok(())
            }
        };
        takes(self.lower_limit.is_some(), "lower limit", |m| {
            matches!(m, Method::FredlundXingHuang | Method::Kunze)
        })?;
        takes(self.tortuosity.is_some(), "tortuosity", |m| m.usual_tortuosity().is_some())?;
        takes(self.exponent.is_some(), "exponent", Method::has_exponent)?;
        takes(self.cutoff.is_some(), "cut-off", |m| m.radius_power().is_some())?;
        takes(self.steps.is_some(), "number of steps", |m| m == Method::Kunze)?;
        takes(self.gardner.is_some(), "Gardner's a and n", |m| m == Method::Gardner)?;
        let suction = "from 1e-9 to 900000 kPa";
        let values = [
            ("the lower limit", self.lower_limit.map(Suction::kpa), 1e-9..=9e5, suction),
            ("the cut-off", self.cutoff.map(Suction::kpa), 1e-9..=9e5, suction),
            ("the tortuosity exponent", self.tortuosity, -1e4..=1e3, "from -10000 to 1000"),
            ("the exponent", self.exponent, 1e-3..=1e4, "from 0.001 to 10000"),
            ("the floor on k/ksat", self.floor, 0.0..=0.999, "at least 0 and below 1"),
            ("the number of steps", self.steps.map(|steps| steps as f64), 2.0..=1e5, "from 2 to 100000"),
            ("Gardner's a", self.gardner.map(|[a, _]| a), 1e-300..=1e300, "above 0"),
            ("Gardner's n", self.gardner.map(|[_, n]| n), 1e-3..=1e3, "from 0.001 to 1000"),
        ];
        for (name, value, range, allowed) in values {
            value.map(|value| require(name, value, range.contains(&value), allowed)).transpose()?;
        }
        Ok(())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text
            .trim()
            .to_lowercase()
            .replace('_', "-")
            .replace("van-genuchten-", "vg-")
            .replace("fxh", "fredlund-xing-huang");
        let hint = || suggestion(&name, Self::all().iter().map(|method| method.name()));
        let unknown =
            || swcc_models::Error::UnknownName { kind: "method", name: text.to_owned(), hint: hint() };
        Ok(Self::all().iter().copied().find(|method| method.name() == name).ok_or_else(unknown)?)
    }
}
