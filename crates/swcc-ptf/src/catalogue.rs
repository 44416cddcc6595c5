//! The built-in methods, and what only the recommended one offers.

use std::str::FromStr;

use swcc_models::internal::suggestion;
use swcc_models::{Basis, Retention, Suction, WaterContent};

use crate::methods::{self, recommended};
use crate::{Error, Estimate, Method};

impl Method {
    /// This project's own estimator, from the grading or texture and the dry density. It alone has a band.
    pub const RECOMMENDED: Self = recommended::METHOD;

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
        let middle = self.curve.water_content(suction).fraction();
        let half = recommended::half_width(&recommended::BAND, &self.curve, suction);
        (self.method == Method::RECOMMENDED).then(|| {
            (
                WaterContent::clamped(middle - half, Basis::Volumetric),
                WaterContent::clamped(middle + half, Basis::Volumetric),
            )
        })
    }
}
