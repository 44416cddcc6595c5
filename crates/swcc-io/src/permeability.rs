//! Measured permeability, against suction or against void ratio.

use swcc_hydraulic::Readings;
use swcc_models::Permeability;

use crate::retention::suction::SuctionColumn;
use crate::table::{Along, Record, Table, Wanted};
use crate::vocabulary::quantities::{PERMEABILITY, SATURATED_PERMEABILITY, SUCTION, VOID_RATIO};
use crate::vocabulary::{Quantity, qualifiers, units};
use crate::volume::void_ratio;
use crate::{Error, Place, SampleFile, Source, TableOptions};

pub(crate) const QUANTITIES: [Quantity; 2] = [SUCTION, PERMEABILITY];

/// The unit of a column of permeabilities, and what turns its numbers into that unit.
type Scale = (Permeability, fn(f64) -> f64);

fn scale(table: &mut Table, column: usize) -> Result<Scale, Error> {
    let recognise = |unit: &str| {
        units::permeability(
            ["log10", "log", "ln"].iter().find_map(|log| unit.strip_prefix(log)).unwrap_or(unit),
        )
    };
    let stated = table.unit_of(column, (PERMEABILITY.what, "m/s"), recognise)?;
    let (unit, name) = stated.ok_or_else(|| table.no_unit(column, PERMEABILITY.what, "m/s"))?;
    let heading = &table.headings[column];
    let (label, convert): (&str, fn(f64) -> f64) = if heading.mentions(qualifiers::LOG_E) {
        ("ln of ", f64::exp)
    } else if heading.mentions(qualifiers::LOG_10) {
        ("log10 of ", |log| 10f64.powf(log))
    } else {
        ("", std::convert::identity)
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
    let wanted = Wanted { known_sheet: Some("Evaluation-Conductivity K(pF)"), ..Wanted::new(&QUANTITIES, 2) };
    let (mut table, found) = wanted.read(source, options)?;
    let (along, column) =
        (table.required(found.one(0), &SUCTION)?, table.required(found.one(1), &PERMEABILITY)?);
    let suctions = SuctionColumn::new(&mut table, along, None)?;
    let (unit, convert) = scale(&mut table, column)?;
    let point = |[suction, k, _]: [f64; 3], place: Place| {
        if convert(k) > 0.0 {
            Permeability::from_metres_per_second(convert(k) * unit.metres_per_second())
                .map_err(|error| place.clone().invalid(error))?;
        }
        Ok((suctions.convert(suction, &place, place.row.unwrap_or_default())?, convert(k)))
    };
    let readings = |points, records: &[Record<3>], place: Place| {
        let signed = suctions.with_sign_of(records.iter().map(|record| record.values[0]));
        for record in records {
            signed.convert(record.values[0], &place, record.line)?;
        }
        Readings::new(points, unit).map_err(|error| place.invalid(error))
    };
    table.paired(options, (Along::Values(along), [Some(along), Some(column), None]), point, readings)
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
    let (mut table, found) = Wanted::new(&[VOID_RATIO, SATURATED_PERMEABILITY], 2).read(source, options)?;
    let (voids, column) =
        (table.required(found.one(0), &VOID_RATIO)?, table.required(found.one(1), &PERMEABILITY)?);
    table.plain_number(voids, VOID_RATIO.what)?;
    let (unit, convert) = scale(&mut table, column)?;
    let point = |[e, k, _]: [f64; 3], place: Place| {
        let k = Permeability::from_metres_per_second(convert(k) * unit.metres_per_second());
        Ok((void_ratio(e, &place)?, k.map_err(|error| place.invalid(error))?))
    };
    table.paired(options, (Along::Values(voids), [Some(voids), Some(column), None]), point, |points, _, _| {
        Ok(points)
    })
}
