//! The particle size group, `GRAT`, of an AGS4 file.

use std::collections::HashMap;

use swcc_grain::Grading;
use swcc_models::Length;

use crate::table::{decode, read_comma_separated};
use crate::{Error, Reading, Sample, SampleFile, Source, TableOptions};

/// The gradings of an AGS4 file, or nothing if the source is not one.
pub(crate) fn read_gradings(
    source: &Source,
    options: &TableOptions,
) -> Result<Option<SampleFile<Grading>>, Error> {
    let Ok((text, encoding)) = decode(source, options.encoding.as_deref()) else { return Ok(None) };
    let start = text.trim_start().trim_start_matches('"');
    if start.starts_with("**") {
        return Err(source
            .place()
            .invalid("it is an AGS3 file; convert it to AGS4, or save the grading as CSV"));
    }
    if !start.starts_with("GROUP\",") && !start.starts_with("GROUP,") {
        return Ok(None);
    }
    let grid = read_comma_separated(&text, source.place())?;
    let place = source.place();
    let is_group = |row: &usize| grid.cell(*row, 0) == "GROUP";
    let first = (0..grid.len())
        .filter(is_group)
        .find(|&row| grid.cell(row, 1) == "GRAT")
        .ok_or_else(|| place.clone().invalid("the AGS4 file has no GRAT group, which holds the gradings"))?;
    let rows = (first + 1..grid.len()).take_while(|row| !is_group(row));
    let row_of = |kind: &str| rows.clone().find(|&row| grid.cell(row, 0) == kind);
    let column = |name: &str| row_of("HEADING").and_then(|row| grid.cells(row).position(|cell| cell == name));
    let required = |name: &str| {
        column(name).ok_or_else(|| {
            place.at(grid.line(first)).invalid(format!("the GRAT group has no heading {name}"))
        })
    };
    let (location, size, passing) = (required("LOCA_ID")?, required("GRAT_SIZE")?, required("GRAT_PERP")?);
    let key = location..=column("SPEC_DPTH").unwrap_or(location).max(location);
    let unit = row_of("UNIT").map(|row| grid.cell(row, size)).filter(|unit| !unit.is_empty()).unwrap_or("mm");
    let metres = Length::of_unit(unit).map_err(|error| place.at(grid.line(first)).invalid(error))?.metres();

    let mut index = HashMap::new();
    let mut specimens = Vec::<(String, Result<Vec<_>, Error>)>::new();
    let mut skipped_rows = Vec::new();
    let mut points = 0;
    for row in rows.clone().filter(|&row| grid.cell(row, 0) == "DATA") {
        let parts: Vec<&str> = key.clone().map(|column| grid.cell(row, column)).collect();
        let here = place.at(grid.line(row));
        let name = parts.iter().filter(|part| !part.is_empty()).copied().collect::<Vec<_>>().join(" / ");
        let specimen = *index.entry(parts).or_insert_with(|| {
            specimens.push((name, Ok(Vec::new())));
            specimens.len() - 1
        });
        if grid.cell(row, size).is_empty() || grid.cell(row, passing).is_empty() {
            skipped_rows.push(grid.line(row));
            continue;
        }
        let number = |column: usize, name: &str| {
            let text = grid.cell(row, column);
            text.parse::<f64>().map_err(|_| Error::NotANumber {
                place: Box::new(here.clone()),
                column: name.to_owned(),
                text: text.chars().take(60).collect(),
            })
        };
        let point = number(size, "GRAT_SIZE").and_then(|size| {
            crate::sieves::point(size * metres, number(passing, "GRAT_PERP")? / 100.0, &here)
        });
        match (&mut specimens[specimen].1, point) {
            (Ok(all), Ok(point)) => all.push(point),
            (all @ Ok(_), Err(error)) => *all = Err(error),
            (Err(_), _) => {}
        }
        points += 1;
    }
    if specimens.is_empty() {
        return Err(place.invalid("the GRAT group has no DATA rows"));
    }
    let sample = |(name, data): (String, Result<Vec<_>, Error>)| {
        Sample { name, data, warnings: Vec::new() }
            .and_then(|points| Grading::new(points).map_err(|error| place.clone().invalid(error)))
    };
    let samples: Vec<_> = specimens.into_iter().map(sample).collect();
    let columns = vec![format!(
        "AGS4 group GRAT, diameter from GRAT_SIZE in {unit}, share passing from GRAT_PERP in percent"
    )];
    Ok(Some(SampleFile {
        reading: Reading {
            place,
            columns,
            points,
            samples: samples.len(),
            skipped_rows,
            warnings: encoding.into_iter().collect(),
        },
        samples,
    }))
}
