//! The tables for people: the constructions first, then the increments, then the laws.

use swcc_models::internal::{Rounded, rounded};
use swcc_report::{Section, Table};
use swcc_volume::oedometer::Constructions;

use super::Results;
use super::rows::Row;
use crate::output::{Cell, Sheet, Tabular};
use crate::spelling::Spelling;

/// In the order of [`Constructions::NAMES`].
const TITLES: [&str; 3] = ["Casagrande", "strain energy", "Pacheco Silva"];

const INCREMENTS: &str = "Increments, with mv of the volume at the start of each";

fn is_construction(row: &Row) -> bool {
    row.model.as_deref().is_some_and(|model| Constructions::NAMES.contains(&model))
}

/// Three digits are already more than a construction is good for.
fn short(value: f64) -> String {
    Rounded(value, 3).to_string()
}

fn figure(value: Option<f64>) -> String {
    value.map_or("none".to_owned(), short)
}

/// The highest yield stress over the lowest.
fn spread(row: &Row) -> Option<f64> {
    Some(row.preconsolidation_high_kpa? / row.preconsolidation_low_kpa?)
}

/// The constructions of one sample, as a list.
fn listed(rows: &[&Row], is_named: bool) -> Table {
    let first = rows[0];
    let mut table = Table::default();
    if let Some(sample) = first.sample.as_ref().filter(|_| is_named) {
        table.push(["Sample".to_owned(), sample.replace(char::is_control, " ")]);
    }
    if let Some(spread) = spread(first) {
        for (title, row) in TITLES.iter().zip(rows) {
            let stress = row.preconsolidation_kpa.map_or("none".to_owned(), |kpa| short(kpa) + " kPa");
            table.push([format!("Yield stress, {title}"), stress]);
        }
        let (low, high) = (figure(first.preconsolidation_low_kpa), figure(first.preconsolidation_high_kpa));
        table.push(["Spread".to_owned(), format!("{low} to {high} kPa, a factor of {spread:.2}")]);
    } else {
        table.push(["Yield stress", "none that the readings show"]);
    }
    let [from, to] = [first.compression_index_from_kpa, first.compression_index_to_kpa]
        .map(|kpa| kpa.map(rounded).unwrap_or_default());
    let cc = format!("{}, from {from} to {to} kPa", figure(first.compression_index));
    table.push(["Compression index Cc".to_owned(), cc]);
    let stage = first.recompression_stage.as_ref().map_or(String::new(), |stage| format!(", from {stage}"));
    table.push(["Recompression index Cr".to_owned(), figure(first.recompression_index) + &stage]);
    table
}

/// The constructions of several samples, a line each.
fn tabulated(samples: &[&[&Row]]) -> Table {
    let stresses = TITLES.map(|title| format!("{title} (kPa)"));
    let mut headings = vec!["sample"];
    headings.extend(stresses.iter().map(String::as_str));
    headings.extend(["highest/lowest", "Cc", "Cr", "Cr from"]);
    let mut table = Table::new(headings);
    let cell = |value: Option<f64>| value.map(short).unwrap_or_default();
    for rows in samples {
        let first = rows[0];
        let mut cells = vec![first.sample.clone().unwrap_or_default().replace(char::is_control, " ")];
        cells.extend(rows.iter().map(|row| cell(row.preconsolidation_kpa)));
        cells.extend([spread(first), first.compression_index, first.recompression_index].map(cell));
        cells.push(first.recompression_stage.clone().unwrap_or_default());
        table.push(cells);
    }
    table
}

/// CSV must keep its order, but people look for the constrained modulus beside mv.
fn with_modulus_after_mv(mut sheet: Sheet<'_>) -> Sheet<'_> {
    let place = |key: &str| sheet.columns.iter().position(|column| column.0 == key);
    if let (Some(mv), Some(modulus)) = (place("mv_per_kpa"), place("constrained_modulus_kpa")) {
        sheet.columns[mv + 1..=modulus].rotate_right(1);
        sheet.rows = Box::new(sheet.rows.map(move |mut cells| {
            cells[mv + 1..=modulus].rotate_right(1);
            cells
        }));
    }
    sheet
}

/// The laws as lists, each with its warnings, which standard error may leave to `verbose`.
fn laws<'a>(rows: &'a [&'a Row]) -> Sheet<'a> {
    let mut sheet = Sheet::of("volume compression", rows.iter().copied()).listed();
    if let Some(place) = sheet.columns.iter().position(|column| column.0 == "warnings") {
        sheet.columns[place].1 = "Doubts".to_owned();
        sheet.rows = Box::new(sheet.rows.zip(rows).map(move |(mut cells, row)| {
            let messages: Vec<String> =
                row.warnings.warnings().map(|notice| notice.message.clone()).collect();
            cells[place] = if messages.is_empty() { Cell::Empty } else { Cell::Messages(messages) };
            cells
        }));
    }
    sheet
}

pub(super) fn shown(results: &Results, section: Section, spelling: Spelling) -> Section {
    if results.points.is_some() {
        return with_modulus_after_mv(results.sheet()).shown(section, spelling);
    }
    let (constructions, others): (Vec<&Row>, Vec<&Row>) =
        results.rows.iter().partition(|row| is_construction(row));
    if results.prints_increments || constructions.is_empty() {
        return results.sheet().shown(section, spelling);
    }
    let samples: Vec<&[&Row]> = constructions.chunks(TITLES.len()).collect();
    let mut increments = Sheet::of("volume compression", &results.increments);
    let mut laws = laws(&others);
    let is_alone = results.rows.iter().all(|row| row.sample == constructions[0].sample);
    let leading = if is_alone {
        increments = increments.without("sample");
        laws = laws.without("sample");
        listed(samples[0], true)
    } else {
        tabulated(&samples)
    };
    let section = section
        .heading("Yield stress (preconsolidation pressure) and indices, from the readings")
        .table(leading)
        .heading(INCREMENTS);
    laws.shown(increments.shown(section, spelling).heading("Fitted laws, the closest first"), spelling)
}

impl Results {
    /// For one test, the yield stress and the indices, and then the increments.
    pub(crate) fn in_brief(&self, spelling: Spelling) -> (Table, Section) {
        let constructions: Vec<&Row> = self.rows.iter().filter(|row| is_construction(row)).collect();
        let facts = if constructions.is_empty() { Table::default() } else { listed(&constructions, false) };
        let increments = Sheet::of("volume compression", &self.increments).without("sample");
        (facts, increments.shown(Section::new("").heading(INCREMENTS), spelling))
    }
}
