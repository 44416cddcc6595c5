//! The gradings as CSV and JSON, and as a table with limits in place of guesses.

use swcc_models::internal::Rounded;
use swcc_report::{Section, Table};

use super::{Results, Row};
use crate::output::{Cell, Record, Sheet, Tabular, ToCell};
use crate::spelling::Spelling;

/// A table of many samples has room for these alone.
const MAIN_COLUMNS: [&str; 10] =
    ["sample", "status", "model", "uscs", "texture", "d10_mm", "d30_mm", "d60_mm", "cu", "cc"];
/// Where no sample has a result, the columns end with `warnings`.
const LEADING_COLUMNS: usize = 7;
/// This many of a row's columns follow those that `d` and `at` ask for, which scripts may find by their place.
const TRAILING_COLUMNS: usize = 3;

fn either(names: &[String]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// What people see of a cell.
fn shown(row: &Row, column: &str, cell: Cell) -> Cell {
    let bound = row.bounds.iter().flatten().find(|bound| bound.column == column);
    let is_extrapolated = row.extrapolated.iter().flatten().any(|name| name == column);
    let possible = row.possible_textures.as_deref().unwrap_or_default();
    match (cell, bound) {
        (Cell::Text(likeliest), _) if column == "texture" && possible.len() > 1 => {
            let others: Vec<String> = possible.iter().filter(|&class| *class != likeliest).cloned().collect();
            Cell::Text(format!("{likeliest} (or {})", either(&others)))
        }
        (Cell::Empty, _) if column == "texture" && !possible.is_empty() => Cell::Text(either(possible)),
        (_, Some(bound)) if !bound.is_near => Cell::Text(bound.in_words()),
        (Cell::Number(value), _) if is_extrapolated => Cell::Text(format!("about {}", Rounded(value, 2))),
        (cell, _) => cell,
    }
}

impl Row {
    /// What an engineer looks for first, with shares in percent.
    pub(crate) fn in_brief(&self) -> Table {
        let cells = self.cells();
        let text = |key: &str| {
            let place = Self::COLUMNS.iter().position(|column| column.0 == key);
            place
                .map_or(String::new(), |i| shown(self, key, cells[i].clone()).for_people(Spelling::default()))
        };
        let in_percent = |key: &str| {
            let words = text(key);
            let scaled = |word: &str| {
                word.parse().map_or(word.to_owned(), |share: f64| format!("{:.0}", 100.0 * share))
            };
            let scaled: Vec<String> = words.split(' ').map(scaled).collect();
            if words.is_empty() { words } else { scaled.join(" ") + " %" }
        };
        let listed = |items: &[(&str, &str)], value: &dyn Fn(&str) -> String| {
            let known = items.iter().map(|(name, key)| (name, value(key))).filter(|item| !item.1.is_empty());
            known.map(|(name, value)| format!("{name} {value}")).collect::<Vec<_>>().join(", ")
        };
        // The names of several possible groups would fill three lines.
        let name = self.uscs_name.iter().filter(|name| !name.contains(" or "));
        let rows = [
            ("USCS group", self.uscs.iter().chain(name).cloned().collect::<Vec<_>>().join(", ")),
            (
                "USCS fractions",
                listed(
                    &[("gravel", "uscs_gravel"), ("sand", "uscs_sand"), ("fines", "uscs_fines")],
                    &in_percent,
                ),
            ),
            ("USDA texture", text("texture")),
            (
                "USDA fractions",
                listed(&[("sand", "usda_sand"), ("silt", "usda_silt"), ("clay", "usda_clay")], &in_percent),
            ),
            (
                "Sizes (mm)",
                listed(&[("D10", "d10_mm"), ("D30", "d30_mm"), ("D50", "d50_mm"), ("D60", "d60_mm")], &text),
            ),
            ("Coefficients", listed(&[("Cu", "cu"), ("Cc", "cc")], &text)),
        ];
        let mut table = Table::default();
        for (label, value) in rows.into_iter().filter(|row| !row.1.is_empty()) {
            table.push([label.to_owned(), value]);
        }
        table
    }
}

impl Results {
    fn columns(&self) -> Vec<(String, String)> {
        let mut columns: Vec<_> =
            Row::COLUMNS.iter().map(|&(key, heading)| (key.to_owned(), heading.to_owned())).collect();
        let place = columns.len() - TRAILING_COLUMNS;
        columns.splice(place..place, self.further_columns.iter().cloned());
        if self.rows.iter().all(|row| row.extrapolated.is_none()) {
            columns.truncate(LEADING_COLUMNS);
        }
        columns
    }

    fn cells(&self) -> impl Iterator<Item = Vec<Cell>> {
        self.rows.iter().zip(&self.further).map(|(row, further)| {
            let mut cells = row.cells();
            let place = cells.len() - TRAILING_COLUMNS;
            cells.splice(place..place, further.iter().map(ToCell::to_cell));
            cells
        })
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::new("grain", self.columns(), self.cells())
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let mut columns = self.columns();
        let mut rows: Vec<Vec<Cell>> = Vec::new();
        for (row, cells) in self.rows.iter().zip(self.cells()) {
            rows.push(columns.iter().zip(cells).map(|(column, cell)| shown(row, &column.0, cell)).collect());
        }
        let place = |key: &str| columns.iter().position(|column| column.0 == key);
        let is_alone = self.rows.len() == 1;
        // A name follows its symbol, and a list of classes is too long for the middle of a table.
        let moved = if is_alone {
            place("uscs_name").zip(place("uscs").map(|symbol| symbol + 1))
        } else {
            place("texture").map(|texture| (texture, columns.len() - 1))
        };
        if let Some((from, to)) = moved {
            let column = columns.remove(from);
            columns.insert(to, column);
            for cells in &mut rows {
                let cell = cells.remove(from);
                cells.insert(to, cell);
            }
        }
        if is_alone {
            return Sheet::new("grain", columns, rows.into_iter()).listed().shown(section, spelling);
        }
        for (key, heading) in &mut columns {
            let is_shown = MAIN_COLUMNS.contains(&key.as_str()) || self.asked_for.contains(key);
            *heading = if is_shown { key.clone() } else { String::new() };
        }
        Sheet::new("grain", columns, rows.into_iter()).shown(section, spelling)
    }
}
