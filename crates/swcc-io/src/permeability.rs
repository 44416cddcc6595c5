//! Measured permeability, against suction or against void ratio.

use swcc_hydraulic::Readings;
use swcc_models::Permeability;

use crate::retention::suction::{SUCTION, SuctionColumn};
use crate::table::{Record, Table, Wanted};
use crate::volume::{VOID_RATIO, void_ratio};
use crate::{Error, SampleFile, Source, TableOptions};

const PERMEABILITY: Wanted = Wanted {
    what: "permeability",
    names: &[
        "permeab",
        "conductiv",
        "leitfahig",
        "durchlassig",
        "log 10 k",
        "log10 k",
        "log10_k",
        "log k",
        "logk",
        "log(k",
        "log10(k",
        "渗透系数",
    ],
    symbols: &["k", "kw", "kh", "ku", "kf"],
    unless: &["electrical", "thermal", "relative", "air"],
};

/// The unit of a column of permeabilities, and what turns its numbers into that unit.
type Scale = (Permeability, fn(f64) -> f64);

fn scale(table: &mut Table, column: usize) -> Result<Scale, Error> {
    let heading = table.headings[column].clone();
    let known = heading.unit(|unit| Some((Permeability::of_unit(unit).ok()?, unit.to_owned())));
    let (unit, name) = known.ok_or_else(|| table.no_unit(column, PERMEABILITY.what, "m/s"))?;
    let (label, convert): (&str, fn(f64) -> f64) = match () {
        () if heading.mentions(&["ln"]) => ("ln of ", f64::exp),
        () if heading.mentions(&["log", "log10", "logk", "lg"]) => ("log10 of ", |log| 10f64.powf(log)),
        () => ("", std::convert::identity),
    };
    table.describe(PERMEABILITY.what, column, &format!("{label}{name}"));
    Ok((unit, convert))
}

/// Reads permeability, or its logarithm, against suction. Of a HYPROP export it takes the measured points.
///
/// # Errors
///
/// If the file has no table with both columns, or a unit is not clear.
pub fn read_permeabilities(source: &Source, options: &TableOptions) -> Result<SampleFile<Readings>, Error> {
    let sheet = Some("Evaluation-Conductivity K(pF)");
    let (mut table, found) = Table::with_columns(source, options, sheet, &[SUCTION, PERMEABILITY], 2)?;
    let (along, column) = (table.required(found[0], &SUCTION)?, table.required(found[1], &PERMEABILITY)?);
    let suctions = SuctionColumn::new(&mut table, along, None)?;
    let (unit, convert) = scale(&mut table, column)?;
    table.paired(options, [along, column], |records, place| {
        suctions.check_signs(records.iter().map(|record| (record.line, record.values[0])), place)?;
        let point = |&Record { line, values: [suction, k] }: &Record<2>| {
            if convert(k) > 0.0 {
                Permeability::from_metres_per_second(convert(k) * unit.metres_per_second())
                    .map_err(|error| place.at(line).invalid(error))?;
            }
            Ok((suctions.convert(suction, place, line)?, convert(k)))
        };
        Readings::new(records.iter().map(point).collect::<Result<Vec<_>, Error>>()?, unit)
            .map_err(|error| place.clone().invalid(error))
    })
}

/// Reads pairs of void ratio and saturated permeability.
///
/// # Errors
///
/// If the file has no table with both columns, or the unit of permeability is not known.
pub fn read_permeability_by_void_ratio(
    source: &Source,
    options: &TableOptions,
) -> Result<SampleFile<Vec<(f64, Permeability)>>, Error> {
    let wanted = Wanted { symbols: &["k", "kw", "kf", "ks", "ksat", "kv"], ..PERMEABILITY };
    let (mut table, found) = Table::with_columns(source, options, None, &[VOID_RATIO, wanted], 2)?;
    let (voids, column) = (table.required(found[0], &VOID_RATIO)?, table.required(found[1], &PERMEABILITY)?);
    table.describe(VOID_RATIO.what, voids, "");
    let (unit, convert) = scale(&mut table, column)?;
    table.paired(options, [voids, column], |records, place| {
        let point = |&Record { line, values: [e, k] }: &Record<2>| {
            let k = Permeability::from_metres_per_second(convert(k) * unit.metres_per_second());
            Ok((void_ratio(e, place, line)?, k.map_err(|error| place.at(line).invalid(error))?))
        };
        records.iter().map(point).collect()
    })
}
