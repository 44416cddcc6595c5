//! Drying and wetting branches that a table labels.

use std::collections::HashSet;

use super::Branch;
use super::layout::Test;
use crate::Error;
use crate::table::{Groups, Table, is_missing};
use crate::vocabulary::{Heading, Words, qualifiers};

/// The branch that a heading names.
pub(super) fn of_heading(heading: &Heading) -> Option<Branch> {
    match (heading.mentions(qualifiers::DRYING), heading.mentions(qualifiers::WETTING)) {
        (true, false) => Some(Branch::Drying),
        (false, true) => Some(Branch::Wetting),
        _ => None,
    }
}

/// The branch that a cell names. It may be shorter than a heading could be.
fn of_cell(cell: &str) -> Option<Branch> {
    let label = Heading::new(cell, 0);
    // "Dry Creek" and "wet of optimum" are names.
    let is_short = |word| {
        label.words.first().is_some_and(|first| first == word)
            && label.words[1..].iter().all(|more| {
                qualifiers::STAGE.are_in(std::slice::from_ref(more))
                    || ["curve", "run"].contains(&more.as_str())
                    || more.starts_with(char::is_numeric)
            })
    };
    of_heading(&label)
        .or_else(|| (is_short("dry") || label.plain == "d").then_some(Branch::Drying))
        .or_else(|| (is_short("wet") || label.plain == "w").then_some(Branch::Wetting))
}

/// A sample's name without the words for its branch, and the branch that those name. `label` is the one that a column
/// or a heading gave it.
pub(super) fn split_name(name: &str, label: Option<Branch>) -> (String, Option<Branch>) {
    if !name.contains(char::is_alphabetic) {
        return (name.to_owned(), None);
    }
    let mut parts: Vec<String> = name.split(" / ").map(str::to_owned).collect();
    let branch_of = |part: &str| match label {
        Some(_) => of_cell(part).filter(|&branch| Some(branch) == label),
        None => of_heading(&Heading::new(&part.replace(['-', '_'], " "), 0)),
    };
    let naming = (0..parts.len()).filter(|&i| branch_of(&parts[i]).is_some()).max_by_key(|&i| parts[i].len());
    let Some(naming) = naming else { return (name.to_owned(), None) };
    let branch = branch_of(&parts[naming]);
    // The unit of a heading is no part of a name.
    let text = parts[naming].split(['(', '[']).next().unwrap_or_default();
    let is_of_branch = |word: &str| {
        let heading = Heading::new(word, 0);
        (of_cell(word).is_some() && (word.len() > 1 || word == text.trim()))
            || heading.names(qualifiers::STAGE)
            || heading.names(Words("curve|run|main|primary|initial|first|second|scanning"))
    };
    let words = text.split_inclusive([' ', '-', '_', ',']);
    let rest: String =
        words.filter(|word| !is_of_branch(word.trim_end_matches([' ', '-', '_', ',']))).collect();
    let rest = rest.trim_matches([' ', '-', '_', ',']);
    // "Drying 2" is a stage of one test, and "2 drying" a specimen.
    let is_no_name =
        label.is_some() && rest.parse::<u8>().is_ok_and(|stage| stage < 10) && !text.starts_with(rest);
    parts[naming] = if is_no_name { String::new() } else { rest.to_owned() };
    parts.retain(|part| !part.is_empty());
    (parts.join(" / "), branch)
}

fn labels(table: &Table, column: usize) -> impl Iterator<Item = &str> + Clone {
    table.body.iter().map(move |&row| table.cell(row, column)).filter(|cell| !is_missing(cell))
}

/// A column that is headed as the branch, or that holds nothing but the names of branches.
pub(super) fn column(table: &Table, used: &[usize]) -> Option<usize> {
    table.columns().filter(|i| !used.contains(i)).find(|&column| {
        let is_headed = table.headings[column].names(Words("branch|hysteresis"));
        labels(table, column).next().is_some()
            && (is_headed || labels(table, column).take(200).all(|label| of_cell(label).is_some()))
    })
}

pub(super) fn has_several(table: &Table, column: usize) -> bool {
    let mut labels = labels(table, column);
    labels.next().is_some_and(|first| labels.any(|label| label != first))
}

/// The branch of a group, by the column of branches.
pub(super) fn of_group(
    table: &Table,
    groups: &Groups,
    group: usize,
    column: Option<usize>,
) -> Option<Branch> {
    let column = column?;
    // A column that divides no groups has one label, unless all branches are to be taken together.
    of_cell(groups.key(group, column).or_else(|| labels(table, column).next())?)
}

/// Leaves out the tests that are labelled as the other branch.
pub(super) fn keep_asked(
    table: &mut Table,
    tests: &mut Vec<Test>,
    asked: Option<Branch>,
) -> Result<(), Error> {
    let (name, other) = match asked {
        Some(Branch::Drying) => ("drying", "wetting"),
        Some(Branch::Wetting) => ("wetting", "drying"),
        Some(Branch::All) | None => return Ok(()),
    };
    let has_one = tests.iter().any(|test| test.label == asked);
    let is_left_out = |test: &mut Test| test.label != asked && (has_one || test.label.is_some());
    let mut dropped = HashSet::<usize>::new();
    for test in tests.extract_if(.., is_left_out) {
        // A row of a wide table holds many records, and was counted once.
        let rows = test.series.sound_records().chunk_by(|a, b| a.line == b.line);
        rows.for_each(|row| table.leave_out(row[0].line));
        dropped.extend(test.columns.iter());
    }
    for column in tests.iter().flat_map(|test| test.columns.iter()) {
        dropped.remove(column);
    }
    table.forget(&dropped);
    if tests.is_empty() {
        let problem = format!("there is no {name} run: every row is labelled as {other}; leave out `branch`");
        return Err(table.place().invalid(problem));
    }
    Ok(())
}
