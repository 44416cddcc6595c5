//! The settings of a permeability function.

use std::str::FromStr;

use swcc_models::internal::{require, suggestion};
use swcc_models::{Permeability, Suction};

use crate::predicted::{Calibration, EXPONENTS, FACTORS};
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
    pub(crate) radius_power: Option<f64>,
    pub(crate) film_share: Option<f64>,
    pub(crate) vapour: bool,
    pub(crate) ksat: Option<Permeability>,
    pub(crate) factor: Option<f64>,
    pub(crate) calibration: Option<Calibration>,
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

    /// Sets the exponent p of Campbell (2b + 3), of modified Campbell, or of Leong and Rahardjo; or r of the general
    /// form of Mualem's model (2); or the power that a prediction is raised to (1).
    #[must_use]
    pub fn with_exponent(self, exponent: f64) -> Self {
        Self { exponent: Some(exponent), ..self }
    }

    /// Keeps the soil saturated up to this suction, in any form of Mualem's or Burdine's model (Vogel et al.
    /// 2001; Ippisch et al. 2006). This changes the retention curve too. For PDI and Brunswick it is h_crit, which
    /// limits the largest pores in the integral and leaves the curve as it is.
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

    /// Sets q, the power of the pore radius in the general form of Mualem's model (1).
    #[must_use]
    pub fn with_radius_power(self, power: f64) -> Self {
        Self { radius_power: Some(power), ..self }
    }

    /// Sets omega, the share of ksat that flows in films, for PDI and Brunswick. It otherwise follows from published
    /// constants.
    #[must_use]
    pub fn with_film_share(self, share: f64) -> Self {
        Self { film_share: Some(share), ..self }
    }

    /// Adds the flow of vapour at 20 C, which needs a volumetric curve and a ksat. It can make k rise with suction,
    /// which warns, and which a seepage solver refuses.
    #[must_use]
    pub fn with_vapour(self, vapour: bool) -> Self {
        Self { vapour, ..self }
    }

    /// Gives the saturated permeability that the function will be used with. Vapour and predicted film flow do not
    /// scale with it, so k/ksat depends on it where they are included.
    #[must_use]
    pub fn with_ksat(self, ksat: Permeability) -> Self {
        Self { ksat: Some(ksat), ..self }
    }

    /// Multiplies the k of [`Method::Predicted`]. Measured points set this and the exponent: see
    /// [`PermeabilityFunction::moved_by`](crate::PermeabilityFunction::moved_by).
    #[doc(hidden)]
    #[must_use]
    pub fn with_factor(self, factor: f64) -> Self {
        Self { factor: Some(factor), ..self }
    }

    /// Predicts with other constants than the built-in ones, for cross-validation.
    #[doc(hidden)]
    #[must_use]
    pub fn with_calibration(self, calibration: Calibration) -> Self {
        Self { calibration: Some(calibration), ..self }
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
        takes(self.exponent.is_some(), "exponent", |m| m.has_exponent() || m == Method::Predicted)?;
        takes(self.factor.is_some(), "factor", |m| m == Method::Predicted)?;
        takes(self.cutoff.is_some(), "cut-off", |m| m.radius_power().is_some())?;
        takes(self.steps.is_some(), "number of steps", |m| m == Method::Kunze)?;
        takes(self.gardner.is_some(), "Gardner's a and n", |m| m == Method::Gardner)?;
        takes(self.radius_power.is_some(), "power of the pore radius", |m| m == Method::GeneralMualem)?;
        takes(self.film_share.is_some(), "share of film flow", Method::has_films)?;
        let suction = "from 1e-9 to 900000 kPa";
        let values = [
            ("the lower limit", self.lower_limit.map(Suction::kpa), 1e-9..=9e5, suction),
            ("the cut-off", self.cutoff.map(Suction::kpa), 1e-9..=9e5, suction),
            ("the tortuosity exponent", self.tortuosity, -1e4..=1e3, "from -10000 to 1000"),
            ("the exponent", self.exponent, 1e-3..=1e4, "from 0.001 to 10000"),
            (
                "the exponent of a prediction",
                self.exponent.filter(|_| method == Method::Predicted),
                EXPONENTS[0]..=EXPONENTS[1],
                "from 0.4 to 2.5",
            ),
            ("the factor", self.factor, FACTORS[0]..=FACTORS[1], "from 1e-9 to 1e9"),
            ("the floor on k/ksat", self.floor, 0.0..=0.999, "at least 0 and below 1"),
            ("the number of steps", self.steps.map(|steps| steps as f64), 2.0..=1e5, "from 2 to 100000"),
            ("Gardner's a", self.gardner.map(|[a, _]| a), 1e-300..=1e300, "above 0"),
            ("Gardner's n", self.gardner.map(|[_, n]| n), 1e-3..=1e3, "from 0.001 to 1000"),
            ("the power of the pore radius", self.radius_power, 0.01..=3.0, "from 0.01 to 3"),
            ("the share of film flow", self.film_share, 0.0..=1.0, "from 0 to 1"),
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
