//! The built-in methods, and what only the recommended one offers.

use std::str::FromStr;

use swcc_models::internal::suggestion;
use swcc_models::{Suction, WaterContent};

use crate::methods::{self, recommended};
use crate::{Error, Estimate, Method, Soil, Warning, compacted};

impl Method {
    /// This project's own estimator, from a texture of any kind and whatever else is known. It alone has a band, and
    /// it alone uses measured water contents.
    pub const RECOMMENDED: Self = recommended::METHOD;

    /// The method to take for a soil: [`RECOMMENDED`](Self::RECOMMENDED), unless the soil is plastic and as dense as a
    /// fill, and has no measured water content. The warning then gives the reason.
    #[doc(hidden)]
    pub fn suited_to(soil: &Soil) -> (Self, Option<Warning>) {
        match compacted::method_for(&soil.with_clay_point()).filter(|_| soil.water_contents().is_empty()) {
            Some(method) => (method, Some(Warning::Compacted)),
            None => (Self::RECOMMENDED, None),
        }
    }

    /// Every method.
    pub fn all() -> &'static [Self] {
        methods::ALL
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text
            .trim()
            .to_lowercase()
            .replace("rawls-brakensiek", "rawls")
            .replace("hypres", "wosten")
            .replace(['ö', 'ó'], "o")
            .replace("modified-kovacs", "aubertin");
        let unknown = || swcc_models::Error::UnknownName {
            kind: "method",
            name: text.to_owned(),
            hint: suggestion(text, Self::all().iter().map(|method| method.name)),
        };
        Ok(Self::all().iter().copied().find(|method| method.name == name).ok_or_else(unknown)?)
    }
}

impl Estimate {
    /// The range that holds 80 % of measured water contents at a suction, if the method has one.
    pub fn band(&self, suction: Suction) -> Option<(WaterContent, WaterContent)> {
        Some(self.band.as_ref()?.at(suction))
    }

    /// The standard deviation of the curve that the band is made from.
    #[doc(hidden)]
    pub fn deviation(&self, suction: Suction) -> Option<f64> {
        Some(self.band.as_ref()?.expected.deviation(suction))
    }
}
