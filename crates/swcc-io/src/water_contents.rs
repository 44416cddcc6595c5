//! A column of water contents on its own, as from a borehole log.

use swcc_models::{Basis, Density, WaterContent};

use crate::retention::water::{self, WaterColumn};
use crate::setting::Setting;
use crate::table::{COMPLETE, Groups, Table};
use crate::vocabulary::quantities::BULK_DENSITY;
use crate::vocabulary::{Heading, Quantity, Stated, Words, units};
use crate::{Error, RetentionOptions, Sample, SampleFile, Source};

/// What site investigations call the water content by mass.
const MOISTURE: Words = Words("moisture*|moist|mc|nmc|natural");
const DEPTH: Words = Words("depth*|dpth|samp top|*tiefe|prof|profund*|profond*|深度|深さ");
const HOLE: Words = Words(
    "borehole*|boring|hole*|bh|loca|loc|location*|pit|profile|station|bohrung*|sondage*|sondeo|furo|钻孔|地点",
);

/// One row of a borehole log.
#[derive(Debug, Clone, PartialEq)]
pub struct LogEntry {
    /// As the file has it, on its own basis.
    pub water: WaterContent,
    /// The row's own, where water by mass has to be converted.
    pub dry_density: Option<Density>,
    /// The name of the hole, or else of the file.
    pub hole: String,
    /// In metres.
    pub depth: Option<f64>,
}

/// Reads one water content from each row. A column that does not state its basis is taken to be on `basis`.
///
/// # Errors
///
/// Unless exactly one column is found or named as the water content.
pub fn read_water_contents(
    source: &Source,
    basis: Basis,
    options: &RetentionOptions,
) -> Result<SampleFile<WaterContent>, Error> {
    let options = options.clone().with_expected_basis(basis);
    let (table, column) = find_water(source, &options)?;
    read_rows(table, column, &options, |_, _, water| Ok(water))
}

fn find_water(source: &Source, options: &RetentionOptions) -> Result<(Table, usize), Error> {
    let chosen = options.water_content_column.as_deref();
    let score = |heading: &Heading| {
        if chosen.is_some_and(|name| heading.is_called(name)) {
            60
        } else {
            water::score_for(heading, options)
        }
    };
    let best = |headings: &[Heading]| {
        headings.iter().map(score).max().filter(|&top| top > 0).map_or(0, |top| top + COMPLETE)
    };
    let mut table = Table::read(source, &options.table, None, &best)?;
    options.check_table(&mut table.reading);
    let column = match (chosen, &table.best(|_, heading| score(heading))[..]) {
        (Some(name), _) => table.named(name, "water_content_column")?,
        (None, &[column]) => column,
        (None, []) if table.headings.len() == 1 => 0,
        _ => {
            let problem = format!(
                "found no single column of water content among {}; name it if there is one",
                table.column_list()
            );
            return Err(table.place().ambiguous(problem, Setting::WaterContentColumn));
        }
    };
    Ok((table, column))
}

/// A sample for each row, which `make` gets with its water content.
fn read_rows<T>(
    mut table: Table,
    column: usize,
    options: &RetentionOptions,
    make: impl Fn(&Table, usize, WaterContent) -> Result<T, Error>,
) -> Result<SampleFile<T>, Error> {
    let heading = table.headings[column].clone();
    let groups = Groups::of_records(&mut table, &options.table, &[column])?;
    let water = WaterColumn::new(&mut table, &[column], &heading, &[], options)?;

    let place = table.place();
    let mut samples = Vec::new();
    for series in table.series(&groups, [Some(column)], 1) {
        let sample = |data| Sample::new(series.name.clone(), data);
        match &series.records {
            Ok(records) => {
                for record in records {
                    let Some(row) = table.row_at(record.line) else { continue };
                    let water = water.convert(record.values[0], &place, record.line);
                    samples.push(sample(water.and_then(|water| make(&table, row, water))));
                }
            }
            Err(error) => samples.push(sample(Err(error.clone()))),
        }
    }
    Ok(SampleFile { reading: table.finish(samples.len(), groups.len()), samples })
}

/// A column of numbers, and the size of its unit in metres or g/cm3.
#[derive(Clone, Copy)]
struct Scaled {
    column: usize,
    unit: f64,
}

impl Scaled {
    fn at(self, table: &Table, row: usize) -> Result<Option<f64>, Error> {
        Ok(table.number(row, self.column)?.map(|number| number * self.unit))
    }
}

/// The column of depths, or the first of two that give the top and the base of each sample.
fn find_depth(table: &mut Table, water: usize) -> Option<Scaled> {
    let is_depth =
        |&column: &usize| column != water && table.headings[column].names(DEPTH) && table.is_numeric(column);
    let column = table.columns().find(is_depth)?;
    let heading = table.headings[column].clone();
    let length = |unit: &str| units::length(unit.trim_end_matches("bgl").trim_end_matches("bgs").trim());
    let (unit, text) = match heading.unit(length) {
        Stated::Unit(unit, text) => (unit.metres(), text),
        Stated::Nothing => {
            table.suspect(format!(
                "{heading} has no unit, and was taken as m; if that is wrong, put its unit in the heading"
            ));
            (1.0, "m".to_owned())
        }
        Stated::Unknown(text) => {
            table.suspect(format!(
                "{heading} gives no depths, because '{text}' is no known length; head it with m or ft"
            ));
            return None;
        }
    };
    table.describe("depth", column, &text);
    table.settle_marks([column]);
    Some(Scaled { column, unit })
}

/// The columns of the dry and of the total density.
fn find_densities(table: &mut Table) -> Result<[Option<Scaled>; 2], Error> {
    const DRY: &[&str] = &["dry bulk density", "dry unit weight", "rhod", "rho d"];
    const TOTAL: &[&str] =
        &["wet density", "moist density", "wet unit weight", "total unit weight", "bulk unit weight"];
    let quantities = [
        Quantity::property("dry density", DRY),
        Quantity::property("total density", TOTAL)
            .or_called(BULK_DENSITY)
            .only_if(|heading| !heading.mentions(Words("dry"))),
    ];
    let is_dry_by_remark = |heading: &Heading| {
        Quantity::property("density", BULK_DENSITY).score(heading) > 0 && heading.mentions(Words("dry"))
    };
    let mut found = [None; 2];
    for (i, quantity) in quantities.iter().enumerate() {
        let score = |_, heading: &Heading| {
            quantity.score(heading).max(usize::from(i == 0 && is_dry_by_remark(heading)))
        };
        let column = match table.best(score)[..] {
            [] => continue,
            [column] => column,
            ref several => {
                let problem = format!(
                    "{} could each be the {}; rename all but one",
                    table.list(several),
                    quantity.what
                );
                return Err(table.place().invalid(problem));
            }
        };
        let heading = table.headings[column].clone();
        if heading.unit(units::density).known().is_none() {
            table.suspect(format!(
                "{heading} was left out, because it has no known unit; head it with one, such as Mg/m3"
            ));
            continue;
        }
        if i == 1 && found[0].is_none() && !heading.mentions(Words("wet|moist|total")) {
            table.suspect(format!(
                "{heading} was taken to include the water, as in a site investigation; if it is the dry density, head it so"
            ));
        }
        let unit = table.density_unit(column, quantity.what)?;
        table.settle_marks([column]);
        found[i] = Some(Scaled { column, unit });
    }
    Ok(found)
}

fn dry_density(
    table: &Table,
    row: usize,
    [dry, total]: [Option<Scaled>; 2],
    water: WaterContent,
) -> Result<Option<Density>, Error> {
    let read = |column: Option<Scaled>| column.map_or(Ok(None), |column| column.at(table, row));
    let density = match read(dry)? {
        Some(dry) => Some(dry),
        None => read(total)?.map(|total| total / (1.0 + water.fraction())),
    };
    density
        .map(Density::from_g_per_cm3)
        .transpose()
        .map_err(|error| table.place().at(table.line(row)).invalid(error))
}

/// Reads a log for use with a curve on `basis`. Water contents are not converted.
///
/// # Errors
///
/// As [`read_water_contents`], and if they are by mass and nothing can bring them to the curve's basis.
pub fn read_log(
    source: &Source,
    basis: Basis,
    options: &RetentionOptions,
) -> Result<SampleFile<LogEntry>, Error> {
    let mut options = options.clone().with_expected_basis(basis);
    let (mut table, column) = find_water(source, &options)?;
    let heading = table.headings[column].clone();
    let depth = find_depth(&mut table, column);
    let has_density = options.dry_density.take().is_some();
    let is_of_a_log = heading.names(MOISTURE) || table.headings.iter().any(|other| other.names(DEPTH));
    if has_density || is_of_a_log {
        options.expected_basis = Some(Basis::Gravimetric);
    }
    let own = options.basis.or(water::stated_basis(&heading)).or(options.expected_basis);
    let mut densities = [None; 2];
    if own == Some(Basis::Gravimetric) && basis != Basis::Gravimetric {
        densities = find_densities(&mut table)?;
        let remedy = match basis {
            Basis::Volumetric if has_density || densities.iter().any(Option::is_some) => None,
            Basis::Volumetric => Some("give `dry_density`, or a column of dry or bulk density with its unit"),
            _ => Some("use a curve by mass or by volume"),
        };
        if let Some(remedy) = remedy {
            let problem = format!(
                "{heading} is taken to be by mass, as in a borehole log, and the curve's basis is {basis}; {remedy}, or say that it is not by mass"
            );
            return Err(table.place().ambiguous(problem, Setting::Basis));
        }
    }

    let hole = table
        .columns()
        .find(|&column| table.headings[column].names(HOLE) && !table.headings[column].names(DEPTH));
    let holes = hole.map(|column| Groups::whole(&table).split(&table, column));
    read_rows(table, column, &options, |table, row, water| {
        let hole = holes.as_ref().zip(table.body.binary_search(&row).ok());
        Ok(LogEntry {
            water,
            dry_density: dry_density(table, row, densities, water)?,
            hole: hole.map_or_else(|| table.stem.clone(), |(holes, i)| holes.name(holes.of_row[i] as usize)),
            // A depth that is no number, such as 1.0-1.5, still names its sample.
            depth: depth.and_then(|depth| depth.at(table, row).ok()?),
        })
    })
}
