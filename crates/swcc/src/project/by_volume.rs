//! A sample's curve as water by volume, which flow needs.

use serde_json::Value;
use swcc_models::internal::rounded;
use swcc_models::{Basis, Curve, Density, Retention as _};
use swcc_ptf::Input;

use super::{Choices, Retention, Sample};
use crate::error::{Error, no_result, wrong};
use crate::inputs::excess_of_water;

/// The saved JSON of a curve, by volume if that can be had.
pub(super) struct ByVolume {
    pub json: String,
    /// How it was converted, or why it was not. There is nothing to say if it needed no conversion.
    pub conversion: Option<Result<String, Error>>,
}

impl Retention {
    /// The property that would bring it to volume, if it needs one.
    pub fn needs(&self) -> Option<&'static str> {
        match self.curve().basis() {
            _ if self.saved.shrinkage.is_some() => None,
            Basis::Gravimetric => Some("dry_density"),
            Basis::Saturation => Some("porosity"),
            _ => None,
        }
    }

    /// Its JSON, with another curve in its place.
    fn saved_as(&self, converted: &Curve) -> Result<String, Error> {
        let mut document: Value = serde_json::from_str(&self.part.json).map_err(no_result)?;
        let parts = document.as_object_mut().into_iter().flat_map(|parts| parts.values_mut());
        let rows = parts.flat_map(|part| match part {
            Value::Array(rows) => rows.as_mut_slice(),
            other => std::slice::from_mut(other),
        });
        for curve in rows.filter_map(|row| row.get_mut("curve")) {
            if curve.as_str().and_then(|text| text.parse::<Curve>().ok()).as_ref() == Some(self.curve()) {
                *curve = converted.to_string().into();
            }
        }
        Ok(document.to_string())
    }
}

impl Sample {
    pub(super) fn by_volume(&self, found: &Retention, choices: &Choices) -> Result<ByVolume, Error> {
        let as_it_is = |conversion| Ok(ByVolume { json: found.part.json.clone(), conversion });
        let Some(option) = found.needs() else { return as_it_is(None) };
        let is_by_mass = found.curve().basis() == Basis::Gravimetric;
        let input = if is_by_mass { Input::DryDensity } else { Input::Porosity };
        let Some(value) = self.properties(choices)?.given(input) else {
            let basis = if is_by_mass { "by mass" } else { "a degree of saturation" };
            let message = format!(
                "the water content is {basis}, and flow needs it by volume; give the sample's {} if the soil keeps its volume, or else a shrinkage test",
                input.name()
            );
            return as_it_is(Some(Err(no_result(message).settled_by(option))));
        };
        let refuse = |error| wrong(error).settled_by(option);
        let converted = if is_by_mass {
            let density = Density::from_g_per_cm3(value).map_err(refuse)?;
            let curve = found.curve().with_dry_density(density).map_err(refuse)?;
            if let Some(excess) = excess_of_water(curve.saturated(), density, self.specific_gravity(choices))
            {
                return Err(no_result(excess).settled_by(option));
            }
            curve
        } else {
            found.curve().with_porosity(value).map_err(refuse)?
        };
        let json = found.saved_as(&converted)?;
        let unit = if is_by_mass { " g/cm³" } else { "" };
        let how = format!("by volume, at a constant {} of {}{unit}", input.name(), rounded(value));
        Ok(ByVolume { json, conversion: Some(Ok(how)) })
    }
}
