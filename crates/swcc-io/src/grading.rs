//! Gradings, from tables and from AGS4 files.

use swcc_grain::Grading;
use swcc_models::Length;

use crate::setting::Setting;
use crate::table::{Groups, Record, Table, Wanted, lenient};
use crate::{Error, Place, Sample, SampleFile, Source, TableOptions, ags, sieves};

const DIAMETER: Wanted = Wanted {
    what: "diameter",
    names: &["diameter", "size", "opening", "aperture", "korngr", "durchmesser", "diametr", "tamano", "粒径"],
    symbols: &["d", "sieve", "mesh"],
    unless: &["no", "number", "passing", "finer", "retained"],
};
const PASSING: Wanted = Wanted {
    what: "passing",
    names: &["passing", "finer", "durchgang", "passant", "pasa", "passa", "undersize"],
    symbols: &[],
    unless: &["g", "kg"],
};
const RETAINED: Wanted = Wanted {
    what: "retained",
    names: &["retained", "coarser", "ruckstand", "refus", "retenido", "oversize"],
    symbols: &[],
    unless: &[],
};

/// How the numbers of a column become shares passing.
#[derive(Clone, Copy)]
enum Shares {
    /// Divided by this, they are shares passing.
    Passing(f64),
    /// Divided by this, they are shares coarser.
    Coarser(f64),
    /// They are the amounts on each sieve, of this whole, or of their sum if a pan is among them.
    OnEachSieve(Option<f64>),
}

/// Reads the share passing, or retained, against particle size: from a table with a row for each size, with
/// samples below or beside each other, or from the `GRAT` group of an AGS4 file.
///
/// # Errors
///
/// If the file has no table with sizes in a known unit and their shares. A fault in one sample is in its
/// [`Sample::data`].
///
/// ```
/// let text = "Sieve,Passing (%)\nNo. 4,100\nNo. 40,60\nNo. 200,5\n";
/// let source = swcc_io::Source::from_reader("sieves.csv", text.as_bytes())?;
/// let grading = swcc_io::read_gradings(&source, &Default::default())?.samples.remove(0).data?;
/// // The opening of ASTM E11's No. 200.
/// assert!((grading.points().next().unwrap().0.millimetres() - 0.075).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_gradings(source: &Source, options: &TableOptions) -> Result<SampleFile<Grading>, Error> {
    if let Some(file) = ags::read_gradings(source, options)? {
        return Ok(file);
    }
    let (mut table, found) = Table::with_repeated_columns(
        source,
        options,
        None,
        &[DIAMETER, PASSING, RETAINED],
        2,
        &[PASSING.what, RETAINED.what],
    )?;
    let sizes = table.required(found[0], &DIAMETER)?;
    let size = size_unit(&mut table, sizes)?;

    let passing = table.best(|_, heading| PASSING.score(heading));
    let cumulative = table.best(|_, heading| {
        RETAINED.score(heading) * (1 + usize::from(heading.mentions(&["cum", "cumul", "coarser"])))
    });
    let (columns, retained) = match (found[1], found[2]) {
        (Some(column), _) => (vec![column], false),
        _ if !passing.is_empty() => (passing, false),
        (_, Some(column)) => (vec![column], true),
        _ if !cumulative.is_empty() => (cumulative, true),
        _ => {
            let rises = |&column: &usize| {
                let rows =
                    table.peek(sizes).zip(table.peek(column)).filter_map(|(size, share)| size.zip(share));
                rows.clone()
                    .min_by(|a, b| a.0.total_cmp(&b.0))
                    .zip(rows.max_by(|a, b| a.0.total_cmp(&b.0)))
                    .is_some_and(|(fine, coarse)| fine.1 < coarse.1 && coarse.1 <= 105.0)
            };
            let columns: Vec<usize> = (sizes + 1..table.headings.len()).filter(rises).collect();
            table.required(columns.first().copied(), &PASSING)?;
            table.reading.assume(
                "no heading says 'passing'; the columns that rise with size were taken as that",
                Setting::PassingColumn,
            );
            (columns, false)
        }
    };
    let mut shares_of = |column: usize| {
        let heading = table.headings[column].clone();
        if retained && (heading.mentions(&["g", "kg", "mass", "weight"]) && !heading.plain.contains('%')) {
            table.describe("mass retained on each sieve", column, "");
            return Shares::OnEachSieve(None);
        }
        let whole = if table.is_percent(column, if retained { "share retained" } else { "share passing" }) {
            100.0
        } else {
            1.0
        };
        match retained {
            false => Shares::Passing(whole),
            true if heading.mentions(&["cum", "cumul", "coarser"]) => Shares::Coarser(whole),
            true => Shares::OnEachSieve(Some(whole)),
        }
    };
    let columns: Vec<(usize, Shares)> =
        columns.into_iter().map(|column| (column, shares_of(column))).collect();
    table.reading.columns.truncate(4);
    if let [(column, shares)] = columns[..] {
        return table
            .paired(options, [sizes, column], |records, place| grading(records, size, shares, place));
    }
    let used: Vec<usize> = columns.iter().map(|column| column.0).chain([sizes]).collect();
    let groups = Groups::of(&mut table, options, &used, 2)?;
    let place = table.place();
    let mut samples = Vec::new();
    for (column, shares) in columns {
        for series in table.series(&groups, [Some(sizes), Some(column)], 2) {
            let label = table.headings[column].text.clone();
            let name = if groups.columns.is_empty() { label } else { format!("{} / {label}", series.name) };
            samples.push(Sample {
                name,
                data: series.records.and_then(|records| grading(&records, size, shares, &place)),
                warnings: Vec::new(),
            });
        }
    }
    let points = samples
        .iter()
        .filter_map(|sample| sample.data.as_ref().ok())
        .map(|grading| grading.points().len())
        .sum();
    Ok(SampleFile { reading: table.finish(points, samples.len()), samples })
}

/// The unit of the column of sizes. One without a unit must name every sieve, as in `No. 200`.
fn size_unit(table: &mut Table, column: usize) -> Result<Length, Error> {
    let millimetre = Length::clamped_millimetres(1.0);
    let stated = table.headings[column].unit(|unit| Some((Length::of_unit(unit).ok()?, unit.to_owned())));
    let cells = || table.body.iter().map(|&row| table.cell(row, column));
    let all_named = cells().any(|cell| sieves::opening_mm(cell).is_some_and(|mm| mm > 0.0))
        && cells().all(|cell| sieves::opening_mm(cell).is_some() || lenient(cell).is_none());
    let (size, unit) = all_named
        .then(|| (millimetre, "the names of the sieves".to_owned()))
        .or(stated)
        .ok_or_else(|| table.no_unit(column, DIAMETER.what, "mm"))?;
    table.named_numbers = Some((column, if size == millimetre { sieves::opening_mm } else { sieves::pan }));
    table.describe(DIAMETER.what, column, &unit);
    Ok(size)
}

fn grading(records: &[Record<2>], unit: Length, shares: Shares, place: &Place) -> Result<Grading, Error> {
    let total: f64 = records.iter().map(|record| record.values[1]).sum();
    let has_pan = records.iter().any(|record| record.values[0] == 0.0);
    let mut sorted = records.to_vec();
    sorted.sort_by(|a, b| b.values[0].total_cmp(&a.values[0]));
    let whole = match shares {
        Shares::OnEachSieve(None) if !has_pan => {
            return Err(place.clone().invalid(
                "masses retained give a grading only with what is in the pan; add it as a row of size 0, or called Pan",
            ));
        }
        Shares::OnEachSieve(Some(whole)) if total > 1.05 * whole => return Err(place.clone().invalid(
            "the shares retained add up to over 100 %; head the column 'cumulative retained' if it is that",
        )),
        Shares::OnEachSieve(whole) => whole.unwrap_or(total),
        Shares::Passing(whole) | Shares::Coarser(whole) => whole,
    };
    let mut coarser = 0.0;
    let point = |&Record { line, values: [size, amount] }: &Record<2>| {
        coarser += amount;
        let passing = match shares {
            _ if amount < 0.0 => amount,
            Shares::Passing(_) => amount / whole,
            Shares::Coarser(_) => 1.0 - amount / whole,
            Shares::OnEachSieve(_) if size == 0.0 => 0.0,
            Shares::OnEachSieve(_) => (1.0 - coarser / whole).max(0.0),
        };
        sieves::point(size * unit.metres(), passing, &place.at(line))
    };
    Grading::new(sorted.iter().map(point).collect::<Result<Vec<_>, Error>>()?)
        .map_err(|error| place.clone().invalid(error))
}
