//! A table with the index properties of one soil in each row.

use swcc_models::{Density, Fraction, Length, Permeability};
use swcc_ptf::internal::Kind;
use swcc_ptf::{Input, Soil, Value};

use crate::setting::Setting;
use crate::table::{Groups, Table, Wanted, is_missing};
use crate::{Error, Sample, SampleFile, Source, TableOptions, Warning};

const TEXTURE: Wanted = Wanted::called("texture", &["texture class", "usda texture", "usda class", "usda"]);

/// The size of a column's unit: as a fraction, or in mm, g/cm3 or m/s.
fn unit_size(table: &mut Table, input: Input, column: usize) -> Result<f64, Error> {
    let name = input.name();
    let heading = table.headings[column].clone();
    let (size, unit) = match input.kind() {
        Kind::Trace if heading.brackets.iter().any(|unit| unit == "g/kg") => (1e-3, "g/kg".to_owned()),
        // These are percentages by custom, however small the numbers.
        Kind::Trace if heading.brackets.is_empty() && !heading.mentions(&["fraction"]) => {
            table.reading.assume(format!("{heading} was taken as percent"), Setting::Unit);
            (0.01, "percent".to_owned())
        }
        Kind::Share | Kind::Trace | Kind::Limit => {
            // Organic contents often stay below 1 %.
            let usual = if input.kind() == Kind::Trace { 0.0 } else { 1.0 };
            let percent = table.is_percent_from(usual, column, name);
            // A clean sand can have 1 % of fines, or less, in every row.
            let unclear = matches!(input, Input::Silt | Input::Clay | Input::Passing200)
                && heading.brackets.is_empty()
                && !heading.mentions(&["fraction", "decimal"]);
            if unclear && !percent {
                table
                    .reading
                    .assume(format!("{heading} has no unit, and was taken as a fraction"), Setting::Unit);
            }
            return Ok(if percent { 0.01 } else { 1.0 });
        }
        Kind::Number => (1.0, String::new()),
        Kind::Density if heading.mentions(&["gravity", "gs"]) => (1.0, String::new()),
        Kind::Density => return Ok(table.density_unit(column, name)?.size()),
        Kind::Size => heading
            .unit(|unit| Some((Length::of_unit(unit).ok()?.millimetres(), unit.to_owned())))
            .ok_or_else(|| table.no_unit(column, name, "mm"))?,
        Kind::Permeability => heading
            .unit(|unit| Some((Permeability::of_unit(unit).ok()?.metres_per_second(), unit.to_owned())))
            .ok_or_else(|| table.no_unit(column, name, "m/s"))?,
    };
    table.describe(name, column, &unit);
    Ok(size)
}

fn value(input: Input, number: f64) -> Result<Value, swcc_models::Error> {
    Ok(match input.kind() {
        Kind::Share | Kind::Trace | Kind::Limit => Fraction::new(number)?.into(),
        Kind::Number => number.into(),
        Kind::Size => Length::from_millimetres(number)?.into(),
        Kind::Density => Density::from_g_per_cm3(number)?.into(),
        Kind::Permeability => Permeability::from_metres_per_second(number)?.into(),
    })
}

/// Reads one soil from each row. Columns are headed by the name of an [`Input`], or `texture`.
///
/// A value that is impossible is left out with a warning, so that the methods that do not need it still run.
///
/// # Errors
///
/// If no column is headed as an input, or a unit is not known.
pub fn read_soils(source: &Source, options: &TableOptions) -> Result<SampleFile<Soil>, Error> {
    let wanted: Vec<Wanted> = Input::all()
        .iter()
        .map(|input| Wanted::called(input.name(), input.other_names()))
        .chain([TEXTURE])
        .collect();
    let (mut table, found) = Table::with_columns(source, options, None, &wanted, 1)?;
    let used: Vec<usize> = found.iter().flatten().copied().collect();
    table.required(used.first().copied(), &wanted[Input::DryDensity as usize])?;
    let mut columns = Vec::new();
    for (&input, column) in
        Input::all().iter().zip(&found).filter_map(|(input, column)| Some((input, (*column)?)))
    {
        if table.headings[column].name.starts_with("bulk density") {
            table.reading.assume(
                "the bulk density was taken as the dry one, as in soil science",
                Setting::DryDensityColumn,
            );
        }
        columns.push((input, column, unit_size(&mut table, input, column)?));
    }
    let texture = found[Input::all().len()];
    if let Some(column) = texture {
        table.describe(TEXTURE.what, column, "");
    }
    let groups = Groups::of(&mut table, options, &used, 1)?;
    groups.describe(&mut table);

    let records = table.records(&groups, &columns.iter().map(|column| column.1).collect::<Vec<_>>());
    let soil = |(row, sample): (usize, Sample<Vec<Option<f64>>>)| {
        let place = table.place().at(table.line(row));
        let mut faults = Vec::new();
        let mut sample = sample.and_then(|numbers| {
            let mut soil = Soil::default();
            match texture
                .map(|column| table.cell(row, column))
                .filter(|cell| !is_missing(cell))
                .map(str::parse)
            {
                Some(Ok(class)) => soil = soil.with_texture(class),
                Some(Err(error)) => faults.push(format!("{place}: {error}")),
                None => {}
            }
            for (&(input, column, size), number) in columns.iter().zip(numbers) {
                let non_plastic =
                    input.kind() == Kind::Limit && table.cell(row, column).eq_ignore_ascii_case("np");
                let Some(number) = number.or(non_plastic.then_some(0.0)) else { continue };
                match value(input, number * size)
                    .map_err(Into::into)
                    .and_then(|value| soil.clone().with(input, value))
                {
                    Ok(with) => soil = with,
                    // Sand, silt and clay that do not add up leave no way to tell which is wrong.
                    Err(error) if input.kind() == Kind::Share => return Err(place.clone().invalid(error)),
                    Err(error) => {
                        faults.push(format!("{place}: the {} was left out, because {error}", input.name()))
                    }
                }
            }
            Ok(soil)
        });
        sample.warnings.extend(faults.into_iter().map(|what| Warning::Suspect { what }));
        sample
    };
    let samples: Vec<_> = records.into_iter().map(soil).collect();
    Ok(SampleFile { reading: table.finish(samples.len(), 1), samples })
}
