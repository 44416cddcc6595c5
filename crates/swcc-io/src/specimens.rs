//! A table with the volume-mass values of one specimen in each row.

use swcc_phase::{Given, Property, Unit};

use crate::setting::Setting;
use crate::table::{Groups, Reach, ShareRule, Table, Wanted, is_by_volume, said, stated_share};
use crate::vocabulary::quantities::BULK_DENSITY;
use crate::vocabulary::{Quantity, Words, units};
use crate::{Error, Sample, SampleFile, Source, TableOptions, ags};

/// The unit in which a column's values are handed on, and what multiplies them for it.
fn unit_of<P: Property>(table: &mut Table, property: P, column: usize) -> Result<(Unit, f64), Error> {
    let (what, heading) = (property.name(), &table.headings[column]);
    let is_percent = stated_share(heading).known().is_some_and(|share| share.whole == 100.0)
        || heading.given_unit.as_deref() == Some("%");
    if property.is_density() || (what.contains("gravity") && heading.unit(units::density).known().is_some()) {
        Ok((Unit::GramsPerCubicCentimetre, table.density_unit(column, what)?))
    } else if property.is_often_percent() || is_percent {
        match table.share_in(column, ShareRule::new(what, Reach::Usual))? {
            100.0 => Ok((Unit::Percent, 1.0)),
            whole => Ok((Unit::Fraction, whole.recip())),
        }
    } else {
        table.plain_number(column, what).map(|()| (Unit::Fraction, 1.0))
    }
}

fn quantity<P: Property>(property: P) -> Quantity {
    let quantity = Quantity::property(property.name(), property.symbols());
    match property.name() {
        "total density" => quantity
            .or_called(BULK_DENSITY)
            .only_if(|heading| !heading.mentions(Words("dry|seca|seco|seche|trocken"))),
        "dry density" => quantity.or_where(|heading| {
            heading.names(Words("density|unit weight")) && Words("dry").are_in(&heading.remarks)
        }),
        "gravimetric water content" => quantity.only_if(|heading| !is_by_volume(heading)),
        "volumetric water content" => quantity
            .or_where(|heading| heading.names(Words("water content|moisture")) && is_by_volume(heading)),
        _ => quantity,
    }
}

/// Reads the known values of each specimen. Columns are headed by a property's name or symbol. An AGS4 file gives
/// those of its `CONG` and `LDEN` groups.
///
/// # Errors
///
/// If no column is headed as a property, or the unit of a density is not clear.
pub fn read_specimens<P: Property>(
    source: &Source,
    options: &TableOptions,
) -> Result<SampleFile<Vec<Given<P>>>, Error> {
    if let Some(file) = ags::File::open(source, options)? {
        return file.specimens();
    }
    let quantities: Vec<Quantity> = P::all().iter().copied().map(quantity).collect();
    let (mut table, found) = Wanted::new(&quantities, 2).read(source, options)?;
    let mut columns = Vec::new();
    for (i, &property) in P::all().iter().enumerate() {
        let Some(column) = found.one(i) else { continue };
        let heading = &table.headings[column];
        let says_wet =
            heading.mentions(Words("total|bulk|wet|moist|natural|umida|humeda|humide|feucht*|湿|天然|lden"));
        let has = |what: &str| {
            quantities.iter().enumerate().any(|(i, other)| other.what == what && found.one(i).is_some())
        };
        // Soil scientists, who give water by volume, mean the dry density by this name.
        let may_be_dry = !says_wet || (heading.names(Words("bulk")) && !has("gravimetric water content"));
        if property.name() == "total density"
            && may_be_dry
            && !has("dry density")
            && said(&options.columns, property.name()).count() == 0
        {
            let what = format!(
                "{heading} does not say whether it is wet or dry, and was taken as the wet, total density"
            );
            table.reading.assume(what, Setting::DryDensityColumn);
        }
        columns.push((property, column, unit_of(&mut table, property, column)?));
    }
    let used = found.used();
    table.required(used.first().copied(), &quantities[0])?;
    let groups = Groups::of_records(&mut table, options, &used)?;
    let records = table.records(&groups, &used);
    let specimen = |(row, sample): (usize, Sample<Vec<Option<f64>>>)| {
        sample.and_then(|values| {
            let mut given = Vec::new();
            for (&(property, column, (unit, factor)), value) in columns.iter().zip(values) {
                let Some(value) = value else { continue };
                let one = Given::new(property, value * factor, unit)
                    .map_err(|error| table.place().at(table.line(row)).invalid(error))?;
                given.push(one.rounded_by(table.rounding(row, column)));
            }
            Ok(given)
        })
    };
    let samples: Vec<_> = records.into_iter().map(specimen).collect();
    Ok(SampleFile { reading: table.finish(samples.len(), 1), samples })
}
