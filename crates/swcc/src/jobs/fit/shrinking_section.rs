//! What the summary and the report say of a soil that shrinks.

use swcc_hydraulic::Options;
use swcc_models::internal::Rounded;
use swcc_models::{Permeability, Suction, SuctionUnit};
use swcc_report::{Analysis, Section, Table, plots};

use super::sample::{FittedSample, air_entry_of};
use super::shrinking::{ByMass, GS_STEP};
use crate::inputs::FlowSoil;

fn shown(entry: Option<Suction>) -> String {
    entry.map_or("none".to_owned(), |entry| entry.to_string())
}

fn source(by_mass: &ByMass) -> String {
    match (&by_mass.shrinkage.file, by_mass.shrinkage.goodness) {
        (Some(file), Some(fit)) => {
            format!("fitted to {file}, RMSE {:.4} in void ratio on {} points", fit.rmse, fit.points)
        }
        _ => "as given".to_owned(),
    }
}

pub(super) fn table(saturation: &Analysis, by_mass: &ByMass) -> Table {
    let gs = by_mass.specific_gravity.value();
    let entry = air_entry_of(saturation);
    let mut table = Table::default();
    table.push(["True air-entry value", &format!("{}, from the saturation curve above", shown(entry))]);
    let apparent = shown(air_entry_of(&by_mass.analysis));
    table.push(["Apparent air-entry value", &format!("{apparent}, from the water contents by mass")]);
    table.push(["Shrinkage curve", &source(by_mass)]);
    let error = match by_mass.reach {
        Some([below, above]) => format!(
            "{:.0} % down to {:.0} % up in the air-entry value, which its interval includes",
            -100.0 * (-below).exp_m1(),
            100.0 * above.exp_m1()
        ),
        None => "not known, so the interval leaves it out".to_owned(),
    };
    table.push(["  its error", &error]);
    let limit = by_mass.shrinkage.curve.shrinkage_limit().fraction();
    table.push(["Shrinkage limit", &format!("{:.1} %", 100.0 * limit)]);
    table.push(["Specific gravity", &gs.to_string()]);
    for (step, shifted) in [-GS_STEP, GS_STEP].into_iter().zip(by_mass.shifted_air_entry) {
        let effect = match shifted.zip(entry) {
            Some((shifted, own)) => {
                format!("air entry {shifted} ({:+.1} %)", 100.0 * (shifted.kpa() / own.kpa() - 1.0))
            }
            None => "no air-entry value".to_owned(),
        };
        table.push([format!("  at {} ({step:+})", Rounded(gs + step, 3)), effect]);
    }
    if let Some(change) = by_mass.shifted_theta {
        table.push(["  at either", &format!("water content by volume moves by up to {change:.3}")]);
    }
    if let Some(rmse) = by_mass.theta_rmse() {
        table.push([
            "Water content by volume",
            &format!("w Gs / (1 + e), from the curves below, RMSE {rmse:.5}"),
        ]);
    }
    table
}

/// Adds the shrinkage of one sample and, with `ksat`, its permeability and storage.
pub(super) fn with_shrinkage(
    section: Section,
    saturation: &Analysis,
    by_mass: &ByMass,
    unit: SuctionUnit,
    ksat: Option<Permeability>,
) -> Section {
    let ByMass { analysis, shrinkage, specific_gravity, .. } = by_mass;
    let mut section = section.heading("Shrinkage").table(table(saturation, by_mass));
    if let Some(fit) = analysis.leader() {
        section = section.code(fit.curve().to_string());
    }
    section = section
        .code(shrinkage.curve.to_string())
        .plot(analysis.plot("By mass, with the apparent air-entry value", unit))
        .plot(plots::shrinkage("Shrinkage", shrinkage.curve, &shrinkage.points, Some(*specific_gravity)));
    let Some(soil) = &by_mass.soil else { return section };
    let curves = [("w Gs / (1 + e)", soil as _)];
    section = section.plot(plots::curves("By volume, as it is exported", &curves, Some(&by_mass.by_volume)));
    let Some((ksat, fit)) = ksat.zip(saturation.leader()) else { return section };
    let soil = FlowSoil { curve: fit.curve().clone(), shrinking: Some(soil.clone()), is_wetting: false };
    section.permeability_by(soil.function(&Options::default().with_ksat(ksat), None), ksat).text(
        "The water content and storage are by volume. k follows the saturation alone, so it is too high once the soil has shrunk.",
    )
}

/// For a batch, what each sample's saturations rest on, if they do.
pub(super) fn index(samples: &[FittedSample]) -> Option<Table> {
    let headings = ["sample", "shrinkage test", "Gs", "apparent air entry (kPa)"].map(str::to_owned);
    let shifts = [format!("air entry at Gs - {GS_STEP}"), format!("at Gs + {GS_STEP}")];
    let mut table = Table::new(headings.into_iter().chain(shifts));
    let kpa =
        |entry: Option<Suction>| entry.map_or(String::new(), |entry| Rounded(entry.kpa(), 4).to_string());
    for sample in samples {
        let Some(by_mass) = &sample.by_mass else { continue };
        table.push([
            sample.name.clone(),
            by_mass.shrinkage.file.clone().unwrap_or_else(|| "a given curve".to_owned()),
            by_mass.specific_gravity.value().to_string(),
            kpa(sample.apparent_air_entry()),
            kpa(by_mass.shifted_air_entry[0]),
            kpa(by_mass.shifted_air_entry[1]),
        ]);
    }
    samples.iter().any(|sample| sample.by_mass.is_some()).then_some(table)
}
