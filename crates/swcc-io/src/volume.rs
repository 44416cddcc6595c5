//! Shrinkage and compression tests.

use swcc_models::{Basis, WaterContent};
use swcc_volume::{CompressionTest, SpecificGravity, Stress};

use crate::setting::Setting;
use crate::table::{Record, Table, Wanted};
use crate::{Error, Place, SampleFile, Source, TableOptions};

pub(crate) const VOID_RATIO: Wanted = Wanted {
    what: "void ratio",
    names: &["void ratio", "void_ratio", "voidratio", "porenzahl", "indice des vides", "vacios", "vazios"],
    symbols: &["e"],
    unless: &["initial", "modulus", "kpa", "mpa"],
};
const WATER: Wanted = Wanted {
    what: "water content",
    names: &[
        "water content",
        "water_content",
        "moisture",
        "gravimetric",
        "wassergehalt",
        "teneur",
        "humedad",
        "umidade",
    ],
    symbols: &["w", "wc", "mc"],
    unless: &["volumetric", "theta", "initial", "m3/m3", "cm3/cm3"],
};
const DRY_DENSITY: Wanted = Wanted {
    what: "dry density",
    names: &["dry density", "dry_density", "dry unit weight", "rhod", "rho_d"],
    symbols: &[],
    unless: &["initial"],
};
const STRESS: Wanted = Wanted {
    what: "stress",
    names: &["stress", "pressure", "sigma", "load", "spannung", "contrainte", "esfuerzo", "tensao"],
    symbols: &["p"],
    unless: &["pore", "preconsol", "swelling", "log"],
};

/// Reads gravimetric water content against void ratio or, given the specific gravity, against dry density.
///
/// # Errors
///
/// If a column is missing, or there are dry densities but no specific gravity.
pub fn read_shrinkage(
    source: &Source,
    specific_gravity: Option<SpecificGravity>,
    options: &TableOptions,
) -> Result<SampleFile<Vec<(WaterContent, f64)>>, Error> {
    let (mut table, found) =
        Table::with_columns(source, options, None, &[WATER, VOID_RATIO, DRY_DENSITY], 2)?;
    let water = table.required(found[0], &WATER)?;
    let scale = if table.is_percent(water, "gravimetric water content") { 100.0 } else { 1.0 };
    // With a dry density, the void ratio is this over it, less 1.
    let (volume, solids) = match (found[1], found[2], specific_gravity) {
        (None, Some(column), Some(gs)) => {
            (column, Some(gs.value() / table.density_unit(column, DRY_DENSITY.what)?.size()))
        }
        (None, Some(_), None) => {
            return Err(table.place().ambiguous(
                "a dry density gives a void ratio only with the specific gravity",
                Setting::SpecificGravity,
            ));
        }
        (column, ..) => {
            let column = table.required(column, &VOID_RATIO)?;
            table.describe(VOID_RATIO.what, column, "");
            (column, None)
        }
    };
    table.paired(options, [water, volume], |records, place| {
        let point = |&Record { line, values: [w, volume] }: &Record<2>| {
            let water = WaterContent::from_fraction(w / scale, Basis::Gravimetric)
                .map_err(|error| place.at(line).invalid(error))?;
            Ok((water, void_ratio(solids.map_or(volume, |solids| solids / volume - 1.0), place, line)?))
        };
        records.iter().map(point).collect()
    })
}

pub(crate) fn void_ratio(value: f64, place: &Place, line: usize) -> Result<f64, Error> {
    if (1e-3..=1e3).contains(&value) {
        Ok(value)
    } else {
        Err(place.at(line).invalid(format!("{value} is no possible void ratio; correct it")))
    }
}

/// Reads void ratio against stress, in the order of the test.
///
/// # Errors
///
/// If a column is missing, or the unit of stress is not known.
pub fn read_compression(
    source: &Source,
    options: &TableOptions,
) -> Result<SampleFile<CompressionTest>, Error> {
    let (mut table, found) = Table::with_columns(source, options, None, &[STRESS, VOID_RATIO], 2)?;
    let (stress, voids) = (table.required(found[0], &STRESS)?, table.required(found[1], &VOID_RATIO)?);
    let heading = table.headings[stress].clone();
    let (size, unit) = match heading
        .unit(|unit| Some((Stress::of_unit(unit)?.kpa(), unit.replace("pa", "Pa").replace("mPa", "MPa"))))
    {
        Some(unit) => unit,
        None if heading.brackets.is_empty() => {
            table.reading.assume("the stress has no unit, and was taken as kPa", Setting::StressUnit);
            (1.0, "kPa".to_owned())
        }
        None => return Err(table.no_unit(stress, STRESS.what, "kPa")),
    };
    table.describe(STRESS.what, stress, &unit);
    table.describe(VOID_RATIO.what, voids, "");
    table.paired(options, [stress, voids], |records, place| {
        let point = |&Record { line, values: [stress, e] }: &Record<2>| {
            Ok((
                Stress::from_kpa(stress * size).map_err(|error| place.at(line).invalid(error))?,
                void_ratio(e, place, line)?,
            ))
        };
        CompressionTest::new(&records.iter().map(point).collect::<Result<Vec<_>, Error>>()?)
            .map_err(|error| place.clone().invalid(error))
    })
}
