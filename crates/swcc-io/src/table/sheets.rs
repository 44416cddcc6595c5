//! Which sheet of a file holds the table.

use super::grid::Grid;
use super::header::{self, COMPLETE, Header, Score};
use super::{decode, delimited, lenient, workbook};
use crate::reading::listed;
use crate::setting::Setting;
use crate::vocabulary::Heading;
use crate::{Error, Reading, Source, TableOptions, ags};

fn name_of(grid: &Grid) -> String {
    format!("'{}'", grid.place.sheet.as_deref().unwrap_or_default())
}

/// The visible sheets that hold numbers. A text file has none.
pub(crate) fn sheet_names(source: &Source) -> Result<Vec<String>, Error> {
    if !workbook::is_workbook(&source.bytes) {
        return Ok(Vec::new());
    }
    let grids = workbook::read(source, None, None)?.into_iter();
    let with_numbers = grids.filter(|grid| !grid.is_hidden && header::find(grid, &|_| 0).is_some());
    Ok(with_numbers.filter_map(|grid| grid.place.sheet).collect())
}

/// The name of a sheet, and how well its header suits each of some readers.
type Scored = (Option<String>, Vec<usize>);

/// A text file, or the visible sheets that hold numbers. Of a known export it is only the known sheet.
pub(crate) fn scored_sheets(
    source: &Source,
    known_sheet: &str,
    scores: &[impl Fn(&[Heading]) -> usize],
) -> Result<Vec<Scored>, Error> {
    let grids = match workbook::is_workbook(&source.bytes) {
        true => workbook::read(source, None, Some(known_sheet))?,
        false => vec![delimited::read(&decode(source, None)?.0, source.place())?],
    };
    let scored = |grid: &Grid| {
        let found: Vec<_> = scores.iter().map(|score| Some(header::find(grid, score)?.score)).collect();
        let has_numbers = found.iter().any(Option::is_some);
        has_numbers
            .then(|| (grid.place.sheet.clone(), found.into_iter().map(Option::unwrap_or_default).collect()))
    };
    Ok(grids.iter().filter(|grid| !grid.is_hidden).filter_map(scored).collect())
}

/// The sheet whose header suits `score` best, with the start of its account.
pub(super) fn choose(
    source: &Source,
    options: &TableOptions,
    known_sheet: Option<&str>,
    score: Score,
) -> Result<(Header, Grid, Reading), Error> {
    let chosen = source.sheet.as_deref().or(options.sheet.as_deref());
    let is_workbook = workbook::is_workbook(&source.bytes);
    // All the sheets of a text file are the file itself.
    let chosen = chosen.filter(|name| is_workbook || !name.eq_ignore_ascii_case("all"));
    let (grids, warning) = if is_workbook {
        (workbook::read(source, chosen, known_sheet)?, None)
    } else if chosen.is_some() {
        return Err(source.place().invalid("it is a text file, so it has no sheets; leave out `sheet`"));
    } else {
        let (text, warning) = decode(source, options.encoding.as_deref())?;
        if ags::is_ags(&text) {
            return Err(source.place().invalid(
                "it is an AGS file, from which gradings, index tests and oedometer tests are read; save these data as a table",
            ));
        }
        (vec![delimited::read(&text, source.place())?], warning)
    };
    let (mut visible, mut hidden) = (Vec::new(), Vec::new());
    for grid in grids {
        let Some(header) = header::find(&grid, score) else { continue };
        if grid.is_hidden && chosen.is_none() {
            hidden.push((header, grid))
        } else {
            visible.push((header, grid))
        }
    }
    let complete = |sheets: &[(Header, Grid)]| -> Vec<String> {
        sheets.iter().filter(|sheet| sheet.0.score >= COMPLETE).map(|sheet| name_of(&sheet.1)).collect()
    };
    let (complete, complete_but_hidden) = (complete(&visible), complete(&hidden));
    if complete.len() > 1 {
        let problem = format!("several sheets hold such data ({}); name one, or say all", listed(complete));
        return Err(source.place().ambiguous(problem, Setting::Sheet));
    }
    let may_be_data = |(header, grid): &(Header, Grid)| {
        header.score > 0
            || grid.len() - header.first_data >= 5
                && grid.cells(header.first_data).filter_map(lenient).count() >= 2
    };
    if !visible.iter().any(may_be_data) && !complete_but_hidden.is_empty() {
        let problem = format!(
            "only a hidden sheet has the headings of such data ({}), and it may be a template; name the sheet to read",
            listed(complete_but_hidden)
        );
        return Err(source.place().ambiguous(problem, Setting::Sheet));
    }
    let Some(best) = (0..visible.len()).rev().max_by_key(|&i| visible[i].0.score) else {
        return Err(source.place().invalid("it holds no rows of numbers; is it the right file?"));
    };
    let (header, grid) = visible.remove(best);
    let mut reading = Reading::of(grid.place.clone());
    reading.warnings.extend(warning);
    reading
        .left_out_sheets
        .extend(visible.iter().chain(&hidden).filter_map(|sheet| sheet.1.place.sheet.clone()));
    if is_workbook && options.encoding.is_some() {
        reading.unused("`encoding`", "a workbook states its own");
    }
    Ok((header, grid, reading))
}
