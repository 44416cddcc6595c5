//! Accuracy on real soils and real files.

mod brute_force;
mod estimates;
mod files;
mod fits;
mod full_range;
mod gradings;
mod hysteresis;
mod informed;
mod ksat_band;
mod permeability;
mod perturbed;
mod predicted;
mod reading;
mod recommended;
mod seepage;

use std::path::Path;

use crate::scorecard::Part;
use crate::{Result, Scorecard, Swcc};

const PARTS: &[Part] = &[
    ("fits", fits::optima),
    ("perturbed", fits::perturbed_optima),
    ("every-model", fits::every_model),
    ("informed", informed::cross_validate),
    ("hard-cases", informed::hard_cases),
    ("inputs", files::inputs),
    ("reading", reading::cases),
    ("lab-files", files::lab_files),
    ("permeability", permeability::functions),
    ("predicted", predicted::against_pdi),
    ("full-range", full_range::check_values),
    ("hysteresis", hysteresis::joint_fits),
    ("ksat", permeability::saturated),
    ("ksat-band", ksat_band::cross_validate),
    ("gradings", gradings::sieves_only),
    ("estimates", estimates::by_texture),
    ("recommended", recommended::against_rosetta),
    ("erdc-columns", seepage::table_6),
    ("columns", seepage::unsoda),
];

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn run(swcc: &Swcc, dir: &Path, parts: &[&str], card: &mut Scorecard) -> Result<()> {
    card.run_parts(PARTS, parts, swcc, dir)
}
