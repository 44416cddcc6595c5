//! Gradings, from tables and from AGS4 files.

mod across;
mod amounts;
mod columns;
mod down;
mod kinds;
mod sieves;
mod sizes;

use swcc_grain::Grading;
use swcc_ptf::Soil;

use self::amounts::{Amount, Amounts, Kind};
use self::sizes::{Scale, Size};
use crate::table::{COMPLETE, Reach, ShareRule, Table, Wanted, said, stated_share};
use crate::vocabulary::quantities::{CLASS_SHARE, DIAMETER, PASSING, RETAINED};
use crate::vocabulary::{Heading, Quantity, Stated, Words, simplified, units};
use crate::{Error, Place, Sample, SampleFile, Source, TableOptions, ags};

/// Only an option names this. A heading does so by a word beside those of [`RETAINED`].
const CUMULATIVE_RETAINED: Quantity = RETAINED.called("cumulative retained").with_names(Words(""));
pub(crate) const QUANTITIES: [Quantity; 5] = [DIAMETER, PASSING, CUMULATIVE_RETAINED, RETAINED, CLASS_SHARE];

/// A sample whose numbers have been read.
struct Unfinished {
    name: String,
    amounts: Result<Amounts, Error>,
    kind: Kind,
}

/// Reads the share passing, or retained, against particle size: from a table with a row for each size or for each
/// sample, or from the `GRAT` group of an AGS4 file.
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
    match ags::File::open(source, options)? {
        Some(file) => Ok(file.gradings(false)?.map(|(grading, _)| grading)),
        None => of_table(source, options),
    }
}

/// As [`read_gradings`], with the index properties that an AGS4 file has for each sample.
#[doc(hidden)]
pub fn read_graded_soils(
    source: &Source,
    options: &TableOptions,
) -> Result<SampleFile<(Grading, Soil)>, Error> {
    match ags::File::open(source, options)? {
        Some(file) => file.gradings(true),
        None => Ok(of_table(source, options)?.map(|grading| (grading, Soil::default()))),
    }
}

/// The grading of rows that each have a size in metres, the fraction that passes it, and their number in the file.
pub(crate) fn of_passing(rows: &[(f64, f64, usize)], place: &Place) -> Result<Grading, Error> {
    let amount = |&(size, value, line): &(f64, f64, usize)| Amount { size: Size::At(size), value, line };
    Amounts::new(rows.iter().map(amount).collect(), Some(1.0)).grading(Kind::Finer, place, &mut Vec::new())
}

const WANTED: Wanted = Wanted { side_by_side_from: 0, ..Wanted::new(&QUANTITIES, 2) };

fn has_sizes_across(headings: &[Heading]) -> bool {
    !across::sizes(headings, Scale::MILLIMETRES).0.is_empty()
}

pub(crate) fn score(headings: &[Heading], options: &TableOptions) -> usize {
    WANTED.score(headings, options).max(if has_sizes_across(headings) { COMPLETE + 5 } else { 0 })
}

fn of_table(source: &Source, options: &TableOptions) -> Result<SampleFile<Grading>, Error> {
    let mut table = Table::read(source, options, None, &|headings| score(headings, options))?;
    let holds_sizes = |column: usize| {
        DIAMETER.score(&table.headings[column]) > 0 && table.is_numeric(column) && table.body.len() > 2
    };
    let is_across = has_sizes_across(&table.headings)
        && !holds_sizes(0)
        && said(&options.columns, DIAMETER.what).count() == 0;
    let unfinished = if is_across {
        WANTED.check_keys(&table, options)?;
        across::read(&mut table, options)?
    } else {
        let found = WANTED.find(&mut table, options)?;
        // The units hold for whichever columns are read.
        table.given_units.clear();
        down::read(&mut table, &found, options)?
    };
    let place = table.place();
    if unfinished.is_empty() {
        return Err(place.invalid("no row has both a size and a share"));
    }
    let points = unfinished.iter().filter_map(|sample| sample.amounts.as_ref().ok()).map(Amounts::len).sum();
    let mut samples = Vec::new();
    for Unfinished { name, amounts, kind } in unfinished {
        let mut warnings = Vec::new();
        let data = amounts.and_then(|amounts| amounts.grading(kind, &place, &mut warnings));
        samples.push(Sample { name, data, warnings });
    }
    Ok(SampleFile { reading: table.finish(points, samples.len()), samples })
}

/// The unit that an option gives the amounts, whichever kind they turn out to be.
fn given_unit(options: &TableOptions) -> Option<&str> {
    QUANTITIES[1..].iter().find_map(|quantity| said(&options.units, quantity.what).next())
}

/// How many of the unit of some amounts make the whole, unless they are masses, and the unit in words.
fn whole_of(
    table: &mut Table,
    columns: &[usize],
    mut heading: Heading,
    given: Option<&str>,
    has_siblings: bool,
) -> Result<(Option<f64>, String), Error> {
    heading.given_unit = given.map(simplified);
    if let Stated::Unit(_, unit) = heading.unit(units::mass)
        && stated_share(&heading).known().is_none_or(|_| given.is_some())
    {
        return Ok((None, unit));
    }
    // A density of volume is in proportion to the shares, but need not add up.
    if given.is_none() && (columns::is_mass(&heading) || heading.names(Words("density"))) {
        return Ok((None, String::new()));
    }
    let (whole, unit) = table.share(
        columns,
        &heading,
        ShareRule { has_siblings, ..ShareRule::new("share", Reach::Large) },
    )?;
    Ok((Some(whole), unit))
}
