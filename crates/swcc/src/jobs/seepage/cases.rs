//! The curves under study.

use swcc_models::internal::Gravity;
use swcc_models::{Basis, Retention};

use super::Request;
use crate::error::{Error, ErrorKind};
use crate::inputs::{FlowSoil, Labelled, SavedFunction, told_apart};
use crate::log::Log;
use crate::notice::Notice;

/// One column to solve. It has no curve if every layer has its own.
pub struct Case {
    pub label: String,
    pub soil: Option<FlowSoil>,
    pub function: SavedFunction,
    pub notices: Vec<Notice>,
}

/// For a curve that took a porosity or a dry density to give water by volume.
pub fn rigid_soil_warning(saved: &Labelled) -> Option<Notice> {
    let message = "the curve was made volumetric for a soil that keeps its volume";
    (saved.curve.basis() != Basis::Volumetric && saved.shrinkage.is_none())
        .then(|| Notice::new("rigid-soil", Gravity::Serious, message))
}

/// The reference first. Of a file that is set against other curves, that is its recommended curve alone.
pub fn cases(request: &Request, log: &mut Log) -> Result<Vec<Case>, Error> {
    if request.curves.is_empty() {
        return Ok(vec![Case {
            label: "column".to_owned(),
            soil: None,
            function: None,
            notices: Vec::new(),
        }]);
    }
    let mut curves = Vec::new();
    for (i, choice) in request.curves.iter().enumerate() {
        let is_reference = i == 0 && request.curves.len() > 1;
        let stem = choice.from.stem().filter(|_| is_reference);
        for mut saved in choice.all(is_reference, log)? {
            if let Some(stem) = &stem {
                saved.label = format!("{stem} ({})", saved.label);
            }
            curves.push(saved);
        }
    }
    let labels: Vec<String> = curves.iter().map(|saved| saved.label.clone()).collect();
    let named = |i: usize, error: Error| Error {
        kind: ErrorKind::Request,
        ..error.after(format_args!("{}: ", labels[i]))
    };
    let soils = FlowSoil::each_by_volume(&curves, request.porosity, request.dry_density, named)?;
    let mut cases = Vec::new();
    for ((saved, (soil, doubt)), label) in curves.iter().zip(soils).zip(told_apart(&labels)) {
        let mut notices = saved.notices.clone();
        notices.extend(rigid_soil_warning(saved));
        notices.extend(doubt.into_iter().chain(soil.rigid_mesh_warning()));
        cases.push(Case { label, soil: Some(soil), function: saved.function.clone(), notices });
    }
    Ok(cases)
}
