//! A typical curve for each USDA texture class, fitted to the soils of that class in UNSODA 2.0.

use swcc_grain::Texture;
use swcc_models::Curve;

use super::calibrated::TEXTURE_CLASSES;
use crate::properties::Properties;
use crate::{Error, Method, Warning, curves};

pub(super) const METHOD: Method = Method {
    name: "texture-class",
    source: "fitted to UNSODA 2.0 (Nemes, Schaap, Leij and Wösten, USDA)",
    run,
};

fn run(soil: &mut Properties) -> Result<Curve, Error> {
    let texture = soil.texture();
    soil.ready()?;
    let (soils, values) =
        TEXTURE_CLASSES[Texture::all().iter().position(|&class| Some(class) == texture).unwrap_or(0)];
    if soils < 5 {
        soil.warn(Warning::Doubtful("UNSODA has hardly any soils of this class, so its curve is taken from them and the nearest class"));
    }
    curves::curve("vg-mualem", &values)
}
