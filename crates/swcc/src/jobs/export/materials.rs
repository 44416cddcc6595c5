//! From the curves of a request to materials, each with its ksat and its permeability function.

use swcc_hydraulic::Method;
use swcc_io::internal::ExportSoil;
use swcc_models::internal::Gravity;
use swcc_models::{Basis, Retention};

use super::{Request, unused};
use crate::error::{Error, wrong};
use crate::inputs::{CurveChoice, FlowSoil, Labelled, SoilFunction, function_error, ksat_law, told_apart};
use crate::log::Log;
use crate::notice::Notice;

/// The doubts about one material.
pub struct Doubts {
    /// Those that were saved with its curve.
    pub saved: Vec<Notice>,
    pub new: Vec<Notice>,
}

/// An error that says which material it is about, if there are several.
pub fn naming(name: &str, count: usize, error: Error) -> Error {
    if count > 1 { error.after(format_args!("{name}: ")) } else { error }
}

/// Each curve with its name: that of its sample, or else of its file or its model.
fn curves(request: &Request, log: &mut Log) -> Result<(Vec<String>, Vec<Labelled>), Error> {
    let choices: Vec<&CurveChoice> = [&request.curve].into_iter().chain(&request.more_curves).collect();
    let mut named = Vec::new();
    for choice in &choices {
        let stem = choice.from.stem();
        for saved in choice.each(&request.sample, log)? {
            let name =
                if saved.sample.is_empty() { stem.as_deref().unwrap_or(&saved.label) } else { &saved.sample };
            named.push((name.to_owned(), saved));
        }
    }
    if !request.sample.is_empty() && choices.iter().all(|choice| choice.from.name().is_empty()) {
        log.show([unused("sample", "it is for a saved file, and no curve comes from one")]);
    }
    let (names, curves): (Vec<String>, Vec<Labelled>) = named.into_iter().unzip();
    Ok((told_apart(&names), curves))
}

/// Refuses a conversion that no curve needs.
fn check_conversions(request: &Request, curves: &[Labelled]) -> Result<(), Error> {
    let any_on = |basis| curves.iter().any(|saved| saved.curve.basis() == basis);
    let is_given = request.porosity.is_some() || request.dry_density.is_some();
    if is_given && !any_on(Basis::Gravimetric) && !any_on(Basis::Saturation) {
        return Err(wrong("the curve is volumetric already; leave out `dry_density` and `porosity`"));
    }
    Ok(())
}

/// Says so where one value of an option stands for several soils.
fn shared_values(request: &Request, curves: &[Labelled]) -> Vec<Notice> {
    let count = |takes: &dyn Fn(&Labelled) -> bool| curves.iter().filter(|saved| takes(saved)).count();
    let rigid_on = |basis| count(&|saved| saved.is_rigid_on(basis));
    let apart = "export them one at a time if theirs differ";
    let shared = [
        ("ksat", request.ksat.is_single(), curves.len(), "give one for each, in order, if theirs differ"),
        ("porosity", request.porosity.is_some(), rigid_on(Basis::Saturation), apart),
        ("dry_density", request.dry_density.is_some(), rigid_on(Basis::Gravimetric), apart),
        ("ksat_law", request.ksat_law.is_some(), count(&|saved| saved.shrinking().is_some()), apart),
    ];
    let warning = |(option, _, count, remedy)| {
        let message = format!("{count} materials have the same `{option}`; {remedy}");
        Notice::new("shared-value", Gravity::Grave, message).settled_by(option)
    };
    shared.into_iter().filter(|&(_, is_given, count, _)| is_given && count > 1).map(warning).collect()
}

/// The one place where a material's function is made. Unless `stepped` is set, it is the one that `seepage` uses.
fn material(
    request: &Request,
    name: &str,
    soil: &FlowSoil,
    chosen: &SoilFunction,
) -> Result<ExportSoil, Error> {
    let ksat = soil.ksat(chosen.ksat, chosen.law.as_ref())?;
    let options = chosen.settings.options(ksat)?.with_continuous(!request.stepped);
    let function = soil.function(&options, chosen.law.as_ref()).map_err(function_error)?;
    Ok(ExportSoil { name: name.to_owned(), curve: soil.water_equation().clone(), function })
}

/// The materials in the order of the request, with the doubts about each.
pub fn materials(request: &Request, log: &mut Log) -> Result<(Vec<ExportSoil>, Vec<Doubts>), Error> {
    let (names, curves) = curves(request, log)?;
    check_conversions(request, &curves)?;
    let ksats = request.ksat.of(&names)?;
    let named = |i: usize, error| naming(&names[i], names.len(), error);
    let soils = FlowSoil::each_by_volume(&curves, request.porosity, request.dry_density, named)?;
    let shrinks = soils.iter().any(|(soil, _)| soil.shrinking.is_some());
    let law = ksat_law(request.ksat_law.as_ref(), shrinks, log)?;
    log.tables_are_read()?;
    log.raise(shared_values(request, &curves));
    let (mut materials, mut doubts) = (Vec::new(), Vec::new());
    for (i, (soil, doubt)) in soils.into_iter().enumerate() {
        let named = |error| named(i, error);
        let shrinks = soil.shrinking.is_some();
        let chosen = SoilFunction::new(&request.function, ksats[i], law.as_ref().filter(|_| shrinks))
            .switching_off("continuous", request.stepped)
            .over(&curves[i].function, shrinks)
            .map_err(named)?;
        let of_material = |notice: Notice| if names.len() > 1 { notice.about(&names[i]) } else { notice };
        log.show(chosen.grave_doubts().map(of_material));
        let function = &chosen.function;
        let made = material(request, &names[i], &soil, function).map_err(named)?;
        if names.len() > 1 {
            let ksat = made.function.ksat().map_or(String::new(), |ksat| format!(", with a ksat of {ksat}"));
            log.understood(format_args!("material {} is {}{ksat}", i + 1, names[i]));
        }
        if let Some(account) = &chosen.account {
            log.understood(account);
        }
        let step = if request.stepped { None } else { function.fitted_with_step(&soil.curve) };
        let new = [doubt, soil.rigid_mesh_warning(), step].into_iter().flatten();
        let new = new
            .chain(soil.notices(function.ksat, function.law.as_ref(), function.settings.method))
            .chain(chosen.notices);
        doubts.push(Doubts { saved: curves[i].notices.clone(), new: new.collect() });
        materials.push(made);
    }
    if request.stepped && materials.iter().all(|made| made.function.method() != Method::FredlundXingHuang) {
        log.raise([unused("stepped", "only the function of fredlund-xing-huang has a step")]);
    }
    Ok((materials, doubts))
}
