//! Oedometer tests, as void ratio or as strain.

use swcc_volume::{CompressionTest, Stress};

use super::void_ratio;
use crate::setting::Setting;
use crate::table::{Along, Reach, Record, ShareRule, Table, Wanted};
use crate::vocabulary::Quantity;
use crate::vocabulary::quantities::{INITIAL_VOID_RATIO, STRAIN, STRESS, VOID_RATIO};
use crate::{Error, Place, SampleFile, Source, TableOptions, ags};

pub(crate) const QUANTITIES: [Quantity; 4] = [STRESS, VOID_RATIO, STRAIN, INITIAL_VOID_RATIO];

fn kpa_of(unit: &str) -> Option<f64> {
    const TONNE_FORCE_PER_SQUARE_METRE: f64 = 9.806_65;
    ["t/m2", "tf/m2"]
        .contains(&unit)
        .then_some(TONNE_FORCE_PER_SQUARE_METRE)
        .or_else(|| Some(Stress::of_unit(unit)?.kpa()))
}

/// The size in kPa of the unit of a column of stresses, which is added to the account.
pub(crate) fn stress_unit(table: &mut Table, column: usize) -> Result<f64, Error> {
    let (size, unit) = match table.unit_of(column, (STRESS.what, "kPa"), kpa_of)? {
        Some((size, unit)) => {
            (size, unit.replace("pa", "Pa").replace("mPa", "MPa").replace("mn/", "MN/").replace("kn/", "kN/"))
        }
        None => {
            table.reading.assume("the stress has no unit, and was taken as kPa", Setting::StressUnit);
            (1.0, "kPa".to_owned())
        }
    };
    table.describe(STRESS.what, column, &unit);
    Ok(size)
}

pub(crate) fn reading_at(kpa: f64, e: f64, place: Place) -> Result<(Stress, f64), Error> {
    let e = void_ratio(e, &place)?;
    Ok((Stress::from_kpa(kpa).map_err(|error| place.invalid(error))?, e))
}

/// Reads void ratio, or strain and the initial void ratio, against stress in the order of the test: from a table, or
/// from the `CONS` group of an AGS4 file.
///
/// # Errors
///
/// If a column is missing, or the unit of stress is not known.
pub fn read_compression(
    source: &Source,
    options: &TableOptions,
) -> Result<SampleFile<CompressionTest>, Error> {
    read_compression_from(source, None, options)
}

/// As [`read_compression`], with the void ratio from which any strains are counted.
#[doc(hidden)]
pub fn read_compression_from(
    source: &Source,
    initial_void_ratio: Option<f64>,
    options: &TableOptions,
) -> Result<SampleFile<CompressionTest>, Error> {
    if let Some(file) = ags::File::open(source, options)? {
        return file.compression_tests();
    }
    let (mut table, found) = Wanted::new(&QUANTITIES, 2).read(source, options)?;
    let stress = table.required(found.one(0), &STRESS)?;
    let kpa = stress_unit(&mut table, stress)?;
    let is_strain_asked = crate::table::said(&options.columns, STRAIN.what).count() > 0;
    let Some(strain) = found.one(2).filter(|_| found.one(1).is_none() || is_strain_asked) else {
        let voids = table.required(found.one(1), &VOID_RATIO)?;
        table.plain_number(voids, VOID_RATIO.what)?;
        return table.paired(
            options,
            (Along::Path(stress), [Some(stress), Some(voids), None]),
            |[stress, e, _], place| reading_at(stress * kpa, e, place),
            |readings, _, place| CompressionTest::new(&readings).map_err(|error| place.invalid(error)),
        );
    };

    let whole = table
        .share_in(strain, ShareRule { largest_fraction: 1.0, ..ShareRule::new(STRAIN.what, Reach::Usual) })?;
    let own = found.one(3).filter(|_| initial_void_ratio.is_none());
    let common = initial_void_ratio
        .or_else(|| table.stated_above(|heading| INITIAL_VOID_RATIO.score(heading) > 0).first().copied());
    if let Some(column) = found.one(3).filter(|_| own.is_none()) {
        table.reading.assume(
            format!("the initial void ratio that is given takes the place of {}", table.headings[column]),
            Setting::InitialVoidRatio,
        );
    }
    let lacking = "a strain gives a void ratio only with the initial one; give it, or add a column e0";
    match (own, common) {
        (Some(column), _) => table.plain_number(column, INITIAL_VOID_RATIO.what)?,
        (None, Some(e0)) => table.reading.columns.push(format!("an initial void ratio of {e0}")),
        (None, None) => return Err(table.place().ambiguous(lacking, Setting::InitialVoidRatio)),
    }
    let test = |_, records: &[Record<3>], place: Place| {
        let e0 = records.iter().map(|record| record.values[2]).find(|e0| !e0.is_nan()).or(common);
        let e0 = e0.ok_or_else(|| place.clone().ambiguous(lacking, Setting::InitialVoidRatio))?;
        // Some laboratories count compression as negative.
        let heaviest = records.iter().max_by(|a, b| a.values[0].total_cmp(&b.values[0]));
        let is_reversed =
            heaviest.zip(records.first()).is_some_and(|(last, first)| last.values[1] < first.values[1]);
        let sign = if is_reversed { -1.0 } else { 1.0 };
        let mut readings = Vec::new();
        if records.first().is_some_and(|first| first.values[0] > 0.0) {
            readings.push(reading_at(0.0, e0, place.clone())?);
        }
        for &Record { line, values: [stress, strain, _] } in records {
            readings.push(reading_at(stress * kpa, e0 - sign * strain / whole * (1.0 + e0), place.at(line))?);
        }
        CompressionTest::new(&readings).map_err(|error| place.invalid(error))
    };
    table.paired(options, (Along::Path(stress), [Some(stress), Some(strain), own]), |_, _| Ok(()), test)
}
