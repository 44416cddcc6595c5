//! What there is to choose from.

use serde::Serialize;
use swcc::Model;
use swcc::libraries::fit::usual_models;
use swcc::libraries::grain::Texture;
use swcc::libraries::hydraulic::Method;

use crate::fields::PERMEABILITIES;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    version: &'static str,
    usual_models: Vec<&'static str>,
    other_models: Vec<&'static str>,
    methods: Vec<&'static str>,
    textures: Vec<String>,
    permeability_units: Vec<&'static str>,
}

impl Catalogue {
    pub fn new() -> Self {
        let usual = usual_models();
        // These need values that the page has no field for.
        let needs_more =
            [Method::Gardner, Method::ModifiedCampbell, Method::LeongRahardjo, Method::GeneralMualem];
        Self {
            version: env!("CARGO_PKG_VERSION"),
            other_models: Model::all()
                .iter()
                .filter(|own| !usual.contains(own))
                .map(|own| own.name())
                .collect(),
            usual_models: usual.into_iter().map(Model::name).collect(),
            methods: Method::all()
                .iter()
                .filter(|own| !needs_more.contains(own))
                .map(|own| own.name())
                .collect(),
            textures: Texture::all().iter().map(ToString::to_string).collect(),
            permeability_units: PERMEABILITIES.split(' ').collect(),
        }
    }
}
