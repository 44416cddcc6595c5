//! Curves and their permeability functions as input for a seepage program: `swcc export`.

mod ksats;
mod materials;
mod results;

use swcc_hydraulic::{VoidRatioLaw, Warning};
use swcc_io::internal::{ExportSoil, MaterialError, Part, export_soils};
use swcc_io::{ExportError, ExportOptions, ExportWarning, Target};
use swcc_models::internal::{Gravity, rounded};
use swcc_models::{Density, SuctionUnit};

pub use self::ksats::Ksats;
use self::materials::{materials, naming};
pub use self::results::{Material, Results};
use crate::error::{Error, no_result, wrong};
use crate::inputs::{CurveChoice, FunctionSettings, SuctionRange, Supplied, WITHOUT_KSAT, function_error};
use crate::log::{Log, grouped};
use crate::notice::Notice;

request! {
    /// Asks for a curve as the program `to` takes it. A saved file gives a material for each of its samples.
    Request(curve: CurveChoice, to: Target) {
        /// The curves of further materials.
        more_curves: Vec<CurveChoice>,
        /// The samples to take from each file whose choice names none, in this order, instead of all.
        sample: Vec<String>,
        /// The saturated permeability of each material, by default the one that was saved with its curve.
        ksat: Ksats,
        /// For the saved fit of a soil that shrinks, its saturated permeability against void ratio: a law, the result of
        /// `void_ratio`, or a table of measurements. With `ksat` too, it is scaled to meet that at zero suction.
        ksat_law: Option<Supplied<VoidRatioLaw>>,
        /// The project's unit of length, by default cm for HYDRUS and otherwise m.
        length_unit: Option<String>,
        /// The project's unit of time, by default the day for HYDRUS and PLAXIS and otherwise the second.
        time_unit: Option<String>,
        /// The project's unit of pressure, by default kPa for SEEP/W and otherwise Pa, or psf with feet.
        pressure_unit: Option<SuctionUnit>,
        /// The suctions that a table or a refit covers.
        range: Option<SuctionRange>,
        /// Writes a table of at most this many rows, even if the program has the model.
        rows: Option<usize>,
        /// Refits a curve that the program lacks as `vg-mualem`, instead of tabulating it.
        refit: bool,
        /// Takes the function of Fredlund, Xing and Huang as published, with the step on which solvers often fail.
        stepped: bool,
        /// Converts a gravimetric curve, of a soil that keeps its volume.
        dry_density: Option<Density>,
        /// Converts a saturation curve, of a soil that keeps its volume. It is a fraction.
        porosity: Option<f64>,
        /// The permeability function, which is continuous unless `stepped` is set.
        function: FunctionSettings,
    }
}

fn unused(option: &str, reason: &str) -> Notice {
    Notice::new("unused-option", Gravity::Minor, format!("`{option}` has no effect: {reason}"))
        .settled_by(option)
}

/// What a program that thinks in saturation, or has only one equation, makes of a soil that shrinks.
fn shrinking_warnings(target: Target, part: &Part) -> Vec<Notice> {
    let mut warnings = Vec::new();
    if let (Some(_), Some(misfit)) = (&part.refitted, part.misfit) {
        let remedy = match target {
            Target::Flac => "a program that takes a table keeps both",
            _ => "leave out `refit` for a table that keeps both",
        };
        let message = format!(
            "one van Genuchten curve cannot hold both the water content and the permeability of a soil that shrinks: this one is fitted to theta and misses it by up to {:.3}, its air entry is not the true one, and its k is out by up to {:.1} decades; {remedy}",
            misfit.water_content, misfit.log10_k
        );
        warnings.push(Notice::new("shrinking-soil-refitted", Gravity::Grave, message));
    }
    if !matches!(target, Target::Hydrus | Target::SeepW) {
        let message = format!(
            "the saturation that {target} gets is theta over the initial porosity, which stores the right water; it is below the true degree of saturation, so it does not suit effective stress"
        );
        warnings.push(Notice::new("not-true-saturation", Gravity::Serious, message));
    }
    warnings
}

/// The doubts about what was written for a material.
fn written_warnings(target: Target, soil: &ExportSoil, part: &Part) -> Vec<Notice> {
    let notice = |warning: &ExportWarning| match warning {
        ExportWarning::Permeability(Warning::Jump { at, to }) => {
            let message = format!(
                "k steps from 1 to {} of saturated at {at}, as published; solvers often fail to converge on such a step, so leave out `stepped` for a run",
                rounded(*to)
            );
            Notice::new("permeability-step", Gravity::Serious, message).settled_by("stepped")
        }
        warning => Notice::of(warning),
    };
    let mut warnings = if soil.function.shrinks() { shrinking_warnings(target, part) } else { Vec::new() };
    // One row holds parameters, and more are a table.
    if soil.function.has_vapour() && part.rows.len() == 1 {
        let message = "`vapour` is left out, since these parameters have no place for it, so k is too low in dry soil; a table keeps it";
        warnings.push(Notice::new("options-left-out", Gravity::Grave, message).settled_by("vapour"));
    }
    warnings.extend(part.warnings.iter().map(notice));
    warnings
}

fn options(request: &Request) -> Result<ExportOptions, Error> {
    let options = with_given!(
        ExportOptions::default().with_refit(request.refit),
        with_pressure_unit: request.pressure_unit,
        with_rows?: request.rows,
        with_length_unit?: &request.length_unit,
        with_time_unit?: &request.time_unit,
    );
    match request.range {
        Some(SuctionRange(from, to)) => options.with_range(from, to).map_err(wrong),
        None => Ok(options),
    }
}

fn export_error(MaterialError { material, error }: MaterialError, soils: &[ExportSoil]) -> Error {
    let error = match error {
        ExportError::Permeability(error) => function_error(error),
        ExportError::Refit(error) => no_result(error),
        ExportError::NeedsKsat(_) => wrong(format!("{error}; {WITHOUT_KSAT}")).settled_by("ksat"),
        error => wrong(&error).settled_by(error.option()),
    };
    match material {
        Some(i) => naming(&soils[i].name, soils.len(), error),
        None => error,
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, refit excludes rows, porosity excludes dry_density);
    if request.stepped && request.function.continuous {
        return Err(wrong("`stepped` excludes `continuous`; leave one out").settled_by("stepped"));
    }
    let options = options(request)?;
    let (soils, mut doubts) = materials(request, log)?;
    let file = export_soils(&soils, request.to, &options).map_err(|error| export_error(error, &soils))?;
    for ((soil, part), doubts) in soils.iter().zip(&file.parts).zip(&mut doubts) {
        doubts.new.extend(written_warnings(request.to, soil, part));
    }
    let gathered = |each: Vec<Vec<Notice>>| match soils.len() {
        1 => each.concat(),
        _ => grouped(
            soils
                .iter()
                .zip(each)
                .flat_map(|(soil, notices)| notices.into_iter().map(|notice| (soil.name.as_str(), notice))),
        ),
    };
    let (saved, new) = doubts.into_iter().map(|doubts| (doubts.saved, doubts.new)).unzip();
    log.show(gathered(saved));
    log.raise(gathered(new));
    if request.range.is_some() && file.parts.iter().all(|part| part.misfit.is_none()) {
        log.raise([unused("range", "the program has the model, which holds at every suction")]);
    }
    if request.pressure_unit.is_some() && matches!(request.to, Target::Hydrus | Target::Plaxis) {
        log.raise([unused("pressure_unit", "the program takes heads, in the unit of length")]);
    }
    Ok(Results::of(request.to, &soils, file))
}
