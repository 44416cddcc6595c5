//! A table with the index properties of one soil in each row.

mod conventions;
mod point_columns;
mod point_headings;
mod point_text;
mod points;
mod rows;

use swcc_grain::{Grading, GradingCurve};
use swcc_models::{Density, Fraction, Length, Permeability};
use swcc_ptf::internal::Kind;
use swcc_ptf::{Input, Soil, Value};

use self::point_columns::Asked;
pub use self::point_text::parse_point;
pub use self::points::Points;
use self::rows::Rows;
pub use self::rows::SoilFile;
use crate::setting::Setting;
use crate::table::{Groups, Reach, ShareRule, Table, Wanted, is_by_volume, said, stated_share};
use crate::vocabulary::quantities::BULK_DENSITY;
use crate::vocabulary::{Quantity, Stated, Words, units};
use crate::{Error, Reading, SampleFile, Source, TableOptions, ags};

/// CL and SC are codes of the USDA too, but these are of the Unified system alone.
const UNIFIED: [&str; 11] = ["GW", "GP", "GM", "GC", "SW", "SP", "SM", "ML", "MH", "CH", "OL"];

fn quantity(input: Input) -> Quantity {
    let quantity = Quantity::property(input.name(), input.other_names());
    match input {
        Input::DryDensity => quantity
            .or_called(BULK_DENSITY)
            .only_if(|heading| !heading.mentions(Words("wet|moist|total|natural"))),
        Input::Gravel => quantity.only_if(|heading| !is_by_volume(heading)),
        Input::GravelByVolume => quantity
            .or_where(|heading| heading.names(Words("gravel|fragments|stones")) && is_by_volume(heading)),
        _ => quantity,
    }
}

/// Each input, and then the texture class.
pub(crate) fn quantities() -> Vec<Quantity> {
    let texture = Quantity::property("texture", &["texture class", "usda texture", "usda class", "usda"]);
    Input::all().iter().copied().map(quantity).chain([texture]).collect()
}

/// The size of a column's unit: as a fraction, or in mm, g/cm3 or m/s.
fn unit_size(table: &mut Table, input: Input, column: usize) -> Result<f64, Error> {
    let name = input.name();
    let mut heading = table.headings[column].clone();
    let (size, unit) = match input.kind() {
        Kind::Share | Kind::Trace | Kind::Limit => {
            let reach = if input.kind() == Kind::Trace { Reach::Trace } else { Reach::Usual };
            // The sizes of a fraction, as in "Silt (2-63 um)", are not its unit.
            let sizes = |inside: &String| inside.contains(char::is_numeric) && inside.ends_with('m');
            heading.brackets.retain(|inside| !sizes(inside));
            if heading.name.contains(char::is_numeric) && heading.name.ends_with('m') {
                heading.name = heading.name.replace(char::is_alphanumeric, "");
            }
            let is_bare = heading.given_unit.is_none() && stated_share(&heading) == Stated::Nothing;
            let (whole, unit) = table.share(&[column], &heading, ShareRule::new(name, reach))?;
            // A clean sand can have 1 % of fines, or less, in every row.
            let may_be_small = matches!(
                input,
                Input::Silt | Input::Clay | Input::Passing200 | Input::Gravel | Input::GravelByVolume
            );
            if is_bare
                && may_be_small
                && whole == 1.0
                && !heading.names(Words("fraction"))
                && table.peek(column).flatten().any(|value| value > 0.0)
            {
                table
                    .reading
                    .assume(format!("{heading} has no unit, and was taken as a fraction"), Setting::Unit);
            }
            (whole.recip(), unit)
        }
        Kind::Density
            if !heading.names(Words("gravity|gs|比重")) || heading.unit(units::density).known().is_some() =>
        {
            return table.density_unit(column, name);
        }
        Kind::Number | Kind::Density => return table.plain_number(column, name).map(|()| 1.0),
        Kind::Size => table
            .unit_of(column, (name, "mm"), |unit| Some(units::length(unit)?.millimetres()))?
            .ok_or_else(|| table.no_unit(column, name, "mm"))?,
        Kind::Permeability => table
            .unit_of(column, (name, "m/s"), |unit| Some(units::permeability(unit)?.metres_per_second()))?
            .ok_or_else(|| table.no_unit(column, name, "m/s"))?,
    };
    table.describe(name, column, &unit);
    Ok(size)
}

/// The soil with one more value: as a fraction, or in mm, g/cm3 or m/s.
pub(crate) fn with(soil: &Soil, input: Input, number: f64) -> Result<Soil, swcc_ptf::Error> {
    let value: Value = match input.kind() {
        Kind::Share | Kind::Trace | Kind::Limit => Fraction::new(number)?.into(),
        Kind::Number => number.into(),
        Kind::Size => Length::from_millimetres(number)?.into(),
        Kind::Density => Density::from_g_per_cm3(number)?.into(),
        Kind::Permeability => Permeability::from_metres_per_second(number)?.into(),
    };
    soil.clone().with(input, value)
}

/// Reads one soil from each row. Columns are headed by the name of an [`Input`], or `texture`. An AGS4 file gives a
/// soil for each of its gradings. A column such as `water content at 33 kPa` holds measured points; one whose suction or
/// unit is not clear is left out with a warning.
///
/// A value that is impossible is left out with a warning, so that the methods that do not need it still run.
///
/// # Errors
///
/// If no column is headed as an input, or a unit is not known.
pub fn read_soils(source: &Source, options: &TableOptions) -> Result<SampleFile<Soil>, Error> {
    let whole = |(grading, soil): (Option<Grading>, Soil)| match grading {
        Some(grading) => soil.with_grading(GradingCurve::through(&grading)),
        None => soil,
    };
    let (reading, file) = open_soils(source, options, Points::IfClear)?;
    let samples = (0..file.count()).map(|i| file.sample(i).and_then(|data| Ok(whole(data))));
    Ok(SampleFile { samples: samples.collect(), reading })
}

/// As [`read_soils`], for a file of any size.
#[doc(hidden)]
pub fn open_soils(
    source: &Source,
    options: &TableOptions,
    points: Points,
) -> Result<(Reading, SoilFile), Error> {
    if let Some(file) = ags::File::open(source, options)? {
        let SampleFile { samples, reading } = file.gradings(true)?;
        return Ok((reading, SoilFile::of_gradings(samples)));
    }
    let (reading, rows, _) = of_table(source, options, &[], points)?;
    Ok((reading, SoilFile::of_rows(rows)))
}

/// Soils, each with some further numbers from its row.
type SoilsWith<Numbers> = SampleFile<(Soil, Numbers)>;

/// The summary of a grading from each row: the soil, with its Cu and Cc.
#[doc(hidden)]
pub fn read_summaries(source: &Source, options: &TableOptions) -> Result<SoilsWith<[Option<f64>; 2]>, Error> {
    if ags::File::open(source, options)?.is_some() {
        return Err(source
            .place()
            .invalid("an AGS4 file has the points of its gradings; give it without `summary`"));
    }
    let coefficients = [
        Quantity::property("cu", &["coefficient of uniformity", "uniformity coefficient", "uniformity"]),
        Quantity::property("cc", &["coefficient of curvature", "curvature coefficient", "curvature", "cz"]),
    ];
    let (reading, rows, columns) = of_table(source, options, &coefficients, Points::Ignored)?;
    let sample = |i: usize| {
        let number =
            |column: Option<usize>| column.map_or(Ok(None), |column| rows.table.number(rows.row(i), column));
        rows.sample(i).and_then(|soil| Ok((soil, [number(columns[0])?, number(columns[1])?])))
    };
    Ok(SampleFile { samples: (0..rows.places.len()).map(sample).collect(), reading })
}

/// The column of texture classes, unless it holds symbols of the Unified system.
fn texture_column(table: &mut Table, column: Option<usize>) -> Option<usize> {
    let column = column?;
    if let Some(symbol) =
        table.body.iter().map(|&row| table.cell(row, column)).find(|cell| UNIFIED.contains(cell))
    {
        let heading = &table.headings[column];
        table.suspect(format!(
            "{heading} was left out, because {symbol} is a USCS symbol and no USDA texture class"
        ));
        return None;
    }
    table.describe("texture", column, "");
    Some(column)
}

/// The rows of a table with their account, and the columns of some `further` quantities, which are plain numbers.
fn of_table(
    source: &Source,
    options: &TableOptions,
    further: &[Quantity],
    points: Points,
) -> Result<(Reading, Rows, Vec<Option<usize>>), Error> {
    let mut options = options.clone();
    let asked = Asked::take(&mut options);
    let options = &options;
    let quantities = [&quantities()[..], further].concat();
    let wanted = Wanted::new(&quantities, 1);
    let mut table = Table::read(source, options, None, &|headings| wanted.score(headings, options))?;
    let candidates = point_columns::claim(&mut table, &asked, options)?;
    let found = wanted.find(&mut table, options)?;
    let mut used = found.used();
    used.extend(candidates.iter().filter(|_| points != Points::Ignored).map(|own| own.column));
    table.required(used.first().copied(), &quantities[Input::DryDensity as usize])?;
    let column_of = |input: Input| found.one(input as usize);
    let whole = conventions::settle_fractions(&mut table, &column_of);
    let soil_grids = conventions::settle_soil_grids(&mut table, &column_of, whole);
    conventions::check_clay_limit(&mut table, &column_of);
    let mut common = Soil::default();
    if let Some(limit) = conventions::silt_limit(&mut table, &column_of) {
        common = with(&common, Input::SiltLimit, limit).map_err(|error| table.place().invalid(error))?;
    }
    if let Some(column) =
        column_of(Input::DryDensity).filter(|_| said(&options.columns, "dry density").count() == 0)
        && Quantity::property("bulk density", BULK_DENSITY).score(&table.headings[column]) > 0
    {
        table.reading.assume(
            "the bulk density was taken as the dry one, as in soil science",
            Setting::DryDensityColumn,
        );
    }
    let mut inputs = Vec::new();
    for (input, column) in Input::all().iter().filter_map(|&input| Some((input, column_of(input)?))) {
        inputs.push((input, column, unit_size(&mut table, input, column)?));
    }
    let texture = texture_column(&mut table, found.one(Input::all().len()));
    let further_columns: Vec<Option<usize>> =
        (1..=further.len()).map(|i| found.one(Input::all().len() + i)).collect();
    for (quantity, column) in
        further.iter().zip(&further_columns).filter_map(|pair| Some((pair.0, (*pair.1)?)))
    {
        table.plain_number(column, quantity.what)?;
        table.settle_marks([column]);
    }
    let points = points::settle(&mut table, candidates, (&asked, points), soil_grids)?;
    let groups = Groups::of_records(&mut table, options, &used)?;

    // A row that has only a class is a soil too, whether or not a water content was measured on it.
    let mut columns: Vec<usize> = inputs.iter().map(|input| input.1).collect();
    let of_points = points.iter().map(|point| point.column);
    if texture.is_none() || !columns.is_empty() {
        columns.extend(of_points.clone());
    }
    table.settle_marks(of_points);
    let places = table.record_places(&groups, &columns);
    let reading = table.account(places.len(), 1);
    Ok((reading, Rows { table, groups, places, common, inputs, texture, points }, further_columns))
}
