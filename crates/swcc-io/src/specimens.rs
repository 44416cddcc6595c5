//! A table with the volume-mass values of one specimen in each row.

use swcc_phase::{Given, Property, Unit};

use crate::table::{Groups, Table, Wanted};
use crate::{Error, Sample, SampleFile, Source, TableOptions};

/// Reads the known values of each specimen. Columns are headed by a property's name or symbol.
///
/// # Errors
///
/// If no column is headed as a property, or the unit of a density is not clear.
pub fn read_specimens<P: Property>(
    source: &Source,
    options: &TableOptions,
) -> Result<SampleFile<Vec<Given<P>>>, Error> {
    let wanted: Vec<Wanted> =
        P::all().iter().map(|property| Wanted::called(property.name(), property.symbols())).collect();
    let (mut table, found) = Table::with_columns(source, options, None, &wanted, 2)?;
    let mut columns = Vec::new();
    for (&property, column) in
        P::all().iter().zip(found).filter_map(|(property, column)| Some((property, column?)))
    {
        let stated = table.headings[column].unit(Unit::recognise);
        let unit = if property.is_density() || stated.is_some_and(Unit::is_density) {
            table.density_unit(column, property.name())?
        } else if property.is_often_percent() || stated == Some(Unit::Percent) {
            if table.is_percent(column, property.name()) { Unit::Percent } else { Unit::Fraction }
        } else {
            table.describe(property.name(), column, "");
            Unit::Fraction
        };
        columns.push((property, column, unit));
    }
    table.required(columns.first().map(|column| column.1), &wanted[0])?;
    let used: Vec<usize> = columns.iter().map(|column| column.1).collect();
    let groups = Groups::of(&mut table, options, &used, 1)?;
    groups.describe(&mut table);
    let records = table.records(&groups, &used);
    let specimen = |(row, sample): (usize, Sample<Vec<Option<f64>>>)| {
        sample.and_then(|values| {
            let given = columns
                .iter()
                .zip(values)
                .filter_map(|(&(property, _, unit), value)| Some(Given::new(property, value?, unit)));
            given
                .collect::<Result<Vec<_>, _>>()
                .map_err(|error| table.place().at(table.line(row)).invalid(error))
        })
    };
    let samples: Vec<_> = records.into_iter().map(specimen).collect();
    Ok(SampleFile { reading: table.finish(samples.len(), 1), samples })
}
