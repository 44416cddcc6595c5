//! Gradings with a row for each size, and their samples below or beside each other.

use super::amounts::{Amount, Amounts, Kind};
use super::columns::{self, Columns, Pair};
use super::kinds::Evidence;
use super::sizes::{self, Size};
use super::{Unfinished, given_unit, whole_of};
use crate::setting::Setting;
use crate::table::{Along, Found, Groups, Record, Table};
use crate::vocabulary::quantities::MASS;
use crate::vocabulary::{Heading, Words, units};
use crate::{Error, TableOptions};

type Part = (String, Result<Amounts, Error>);

/// The dry mass of the whole specimen, if the table states it above the header or in a row of totals.
fn stated_total(table: &Table, pair: Pair) -> Option<f64> {
    let unit = |heading: &Heading| heading.unit(units::mass).known();
    let is_the_whole = |heading: &Heading| {
        heading.names(MASS)
            && !heading.mentions(Words("wet|moist|tare|container|pan|tin|loss|lost|after|umida|humeda"))
            && unit(heading).is_none_or(|own| Some(own) == unit(&table.headings[pair.amounts]))
    };
    let in_row = table.total_of(pair.amounts).filter(|_| pair.tare.is_none());
    table.stated_above(is_the_whole).into_iter().chain(in_row).reduce(f64::max)
}

/// How many of a unit make the whole, and its name.
type Unit = (Option<f64>, String);

/// The samples of one column, and its unit.
fn parts_of(
    table: &mut Table,
    groups: &Groups,
    pair: Pair,
    all: &[usize],
    options: &TableOptions,
) -> Result<(Vec<Part>, Unit), Error> {
    let scale = sizes::scale_of(table, pair.sizes)?;
    let heading = table.headings[pair.amounts].clone();
    let unit = whole_of(table, &[pair.amounts], heading, given_unit(options), all.len() > 1)?;
    let total = stated_total(table, pair).filter(|_| unit.0.is_none() && groups.len() == 1);
    let place = table.place();
    let mut parts = Vec::new();
    for series in table.series(groups, [Some(pair.sizes), Some(pair.amounts), pair.tare], 2) {
        let amount = |&Record { line, values: [size, value, tare] }: &Record<3>| {
            let cell = table.row_at(line).map_or("", |row| table.cell(row, pair.sizes));
            let unknown = || {
                place
                    .at(line)
                    .invalid(format!("{size} is the number of no ASTM sieve; give the openings in mm"))
            };
            let size =
                Size::named(cell, scale).or_else(|| Size::of_number(size, scale)).ok_or_else(unknown)?;
            Ok(Amount { size, value: if pair.tare.is_some() { value - tare } else { value }, line })
        };
        let rows = series.records.and_then(|records| records.iter().map(amount).collect());
        let name = match (all.len(), table.label(pair.amounts, all)) {
            (1, _) => series.name,
            (_, label) if groups.columns.is_empty() => label,
            (_, label) => format!("{} / {label}", series.name),
        };
        parts.push((name, rows.map(|rows| Amounts::new(rows, unit.0).of_specimen(total))));
    }
    Ok((parts, unit))
}

/// A table of sieves and one of hydrometer readings side by side are one grading.
fn join_sieves_and_hydrometer(table: &mut Table, parts: &mut Vec<Part>, pairs: &[Pair]) {
    let ([(_, Ok(first)), (_, Ok(second))], [a, b]) = (&parts[..], pairs) else { return };
    if let Some(joined) = first.continued_by(second).filter(|_| a.sizes != b.sizes) {
        let what = format!(
            "{} cover different sizes, and were joined into one grading",
            table.list(&[a.amounts, b.amounts])
        );
        table.reading.assume(what, Setting::Column);
        *parts = vec![(table.stem.clone(), Ok(joined))];
    }
}

pub(super) fn read(
    table: &mut Table,
    found: &Found,
    options: &TableOptions,
) -> Result<Vec<Unfinished>, Error> {
    let Columns { pairs, said, is_asked } = columns::find(table, found, options)?;
    let all: Vec<usize> = pairs.iter().map(|pair| pair.amounts).collect();
    let sizes = pairs[0].sizes;
    for pair in &pairs {
        table.headings[pair.sizes].given_unit =
            crate::table::said(&options.units, "diameter").next().map(crate::vocabulary::simplified);
    }
    sizes::scale_of(table, sizes)?;
    let used: Vec<usize> =
        pairs.iter().flat_map(|pair| [Some(pair.sizes), Some(pair.amounts), pair.tare]).flatten().collect();
    let groups = Groups::of_series(table, options, &used, Along::Values(sizes), None)?;
    let sized = table.body.iter().filter_map(|&row| Some((row, table.guess(row, sizes)?)));
    let coarsest = sized.max_by(|a, b| a.1.total_cmp(&b.1));
    let last_is_empty =
        coarsest.is_some_and(|(row, _)| all.iter().all(|&column| table.cell(row, column).is_empty()));

    let (mut parts, mut units) = (Vec::new(), Vec::new());
    for &pair in &pairs {
        let (more, unit) = parts_of(table, &groups, pair, &all, options)?;
        parts.extend(more);
        units.push(unit);
    }
    let evidence = Evidence {
        said,
        is_asked,
        sizes: &table.headings[sizes].clone(),
        last_is_empty,
        samples: parts.iter().filter_map(|part| part.1.as_ref().ok()).collect(),
    };
    let kind = evidence.kind(table, units[0].0.is_none())?;
    for (pair, (whole, unit)) in pairs.iter().zip(&units) {
        table.describe(&kind.in_words(whole.is_none()), pair.amounts, unit);
        if let Some(tare) = pair.tare {
            table.describe("less the sieve's mass", tare, unit);
        }
    }
    if kind == Kind::Finer {
        join_sieves_and_hydrometer(table, &mut parts, &pairs);
    }
    Ok(parts.into_iter().map(|(name, amounts)| Unfinished { name, amounts, kind }).collect())
}
