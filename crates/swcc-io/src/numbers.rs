//! Any table, as columns of numbers.

use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap, HashSet};

use crate::reading::listed;
use crate::table::{Groups, Table, lenient};
use crate::vocabulary::{Heading, qualifiers};
use crate::{Error, Reading, Source, TableOptions};

/// Columns of numbers, with each row's group.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct NumberTable {
    /// The heading of each column.
    pub headings: Vec<String>,
    /// For each row, the name of its group and a value or a gap in each column.
    pub rows: Vec<(String, Vec<Option<f64>>)>,
    /// How the file was read.
    pub reading: Reading,
    /// Set if a group holds several results for one sample.
    #[doc(hidden)]
    pub pooled: Option<Pooled>,
}

/// The rows of one of our own results, which has a row for each model or method of each sample.
#[derive(Debug, Clone)]
pub struct Pooled {
    /// `model` or `method`.
    pub column: &'static str,
    /// The first of them.
    pub example: String,
    /// Whether a column marks one row of each sample.
    pub has_recommended: bool,
    /// How many rows have a number.
    pub rows: usize,
    /// How many samples those are of.
    pub samples: usize,
}

/// A test of one cell of each row, such as `model=informed` or `rmse<0.01`.
#[derive(Debug, Clone)]
pub struct Condition {
    column: String,
    /// How the cell may compare with the value.
    allowed: &'static [Ordering],
    value: String,
}

impl Condition {
    /// The condition that a text spells, if it is a column, a comparison, and a value that suits it.
    pub fn parse(text: &str) -> Option<Self> {
        use Ordering::{Equal, Greater, Less};
        const SIGNS: [(&str, &[Ordering]); 7] = [
            ("!=", &[Less, Greater]),
            ("<=", &[Less, Equal]),
            (">=", &[Greater, Equal]),
            ("==", &[Equal]),
            ("=", &[Equal]),
            ("<", &[Less]),
            (">", &[Greater]),
        ];
        // A heading may hold a sign of its own, as in "Clay (<2 um)".
        let start = text.rfind([')', ']']).filter(|&end| text[end..].contains(['=', '<', '>'])).unwrap_or(0);
        let found = SIGNS
            .iter()
            .filter_map(|&(sign, allowed)| Some((start + text[start..].find(sign)?, sign, allowed)));
        let (at, sign, allowed) = found.min_by_key(|found| found.0)?;
        let condition = Self {
            column: text[..at].trim().to_owned(),
            allowed,
            value: text[at + sign.len()..].trim().to_owned(),
        };
        let suits = !condition.is_about_order() || condition.value.parse::<f64>().is_ok_and(f64::is_finite);
        (suits && !condition.column.is_empty()).then_some(condition)
    }

    fn is_about_order(&self) -> bool {
        self.allowed.contains(&Ordering::Less) != self.allowed.contains(&Ordering::Greater)
    }

    /// Whether each row of the body meets it.
    fn test(&self, table: &mut Table) -> Result<Vec<bool>, Error> {
        let column = table.named(&self.column, "where")?;
        let number = self.value.parse::<f64>().ok().filter(|_| table.is_numeric(column));
        if number.is_some() {
            table.settle_marks([column]);
        } else if self.is_about_order() {
            let problem = format!(
                "`where` compares {} with {}, but it holds no numbers; use = or !=",
                table.headings[column], self.value
            );
            return Err(table.place().invalid(problem));
        }
        // A name that is written once holds for the rows below it.
        let names = qualifiers::names_a_sample(&table.headings[column])
            .then(|| Groups::whole(table).split(table, column));
        let mut met = Vec::new();
        let mut texts = BTreeSet::new();
        for (i, &row) in table.body.iter().enumerate() {
            let name = names.as_ref().and_then(|names| names.key(names.of_row[i] as usize, column));
            let text = name.unwrap_or(table.cell(row, column));
            texts.insert(text);
            let cell = table.number(row, column).ok().flatten().or_else(|| name?.parse().ok());
            met.push(match cell.zip(number).and_then(|(cell, number)| cell.partial_cmp(&number)) {
                Some(order) => self.allowed.contains(&order),
                None if self.is_about_order() => false,
                None => {
                    (text.to_lowercase() == self.value.to_lowercase())
                        == self.allowed.contains(&Ordering::Equal)
                }
            });
        }
        if !met.contains(&true) {
            let held = listed(texts.iter().filter(|text| !text.is_empty()));
            let problem = format!(
                "no row meets `where` on {} and '{}'; that column holds {held}",
                table.headings[column], self.value
            );
            return Err(table.place().invalid(problem));
        }
        table.describe("a condition", column, "");
        Ok(met)
    }
}

/// Takes the rows that fail a condition out of the table and its groups.
fn keep_rows(table: &mut Table, groups: &mut Groups, conditions: &[Condition]) -> Result<(), Error> {
    let tests = conditions.iter().map(|condition| condition.test(table)).collect::<Result<Vec<_>, _>>()?;
    let kept: Vec<usize> = (0..table.body.len()).filter(|&i| tests.iter().all(|met| met[i])).collect();
    if kept.is_empty() && !conditions.is_empty() {
        return Err(table.place().invalid("no row meets every condition of `where` at once; leave one out"));
    }
    table.body = kept.iter().map(|&i| table.body[i]).collect();
    groups.of_row = kept.iter().map(|&i| groups.of_row[i]).collect();
    Ok(())
}

/// `rows` are those with a number, each with its group.
fn pooled(table: &Table, rows: &[(usize, &str)]) -> Option<Pooled> {
    let headed = |name: &str| table.columns().find(|&column| table.headings[column].text == name);
    let sample = headed("status").and(headed("sample"))?;
    let (name, column) = ["model", "method"].into_iter().find_map(|name| Some((name, headed(name)?)))?;
    let mut first = HashMap::new();
    let is_pooled = rows.iter().any(|&(row, group)| {
        let model = table.cell(row, column);
        *first.entry((group, table.cell(row, sample))).or_insert(model) != model
    });
    // The first rows of a compression test are its laws, whose parameters are not its yield stress.
    let construction = rows.iter().find(|row| table.cell(row.0, column) == "strain-energy");
    is_pooled.then(|| Pooled {
        column: name,
        example: table.cell(construction.unwrap_or(&rows[0]).0, column).to_owned(),
        has_recommended: headed("recommended").is_some(),
        rows: rows.len(),
        samples: rows.iter().map(|row| table.cell(row.0, sample)).collect::<HashSet<_>>().len(),
    })
}

/// How well a row suits as the header of any table, in which some columns may be asked for by name.
pub(crate) fn score(headings: &[Heading], names: &[&str]) -> usize {
    let merit = |heading: &Heading| match heading {
        _ if names.iter().any(|name| heading.is_called(name)) => 5,
        _ if heading.name.is_empty() => 0,
        _ => 2 + usize::from(!heading.brackets.is_empty()),
    };
    if headings.iter().any(|heading| lenient(&heading.plain).is_some()) {
        return 0;
    }
    headings.iter().map(merit).sum::<usize>().min(99)
}

/// Reads the named columns or, with none, every column of numbers. Rows are grouped only by the sample columns of
/// the options.
///
/// # Errors
///
/// If a named column is missing, no column holds numbers, or a cell in one is not a number.
pub fn read_numbers(source: &Source, names: &[&str], options: &TableOptions) -> Result<NumberTable, Error> {
    read_numbers_where(source, names, options, &[])
}

/// As [`read_numbers`], for the rows that meet every condition.
///
/// # Errors
///
/// As [`read_numbers`], and if no row does.
pub fn read_numbers_where(
    source: &Source,
    names: &[&str],
    options: &TableOptions,
    conditions: &[Condition],
) -> Result<NumberTable, Error> {
    let mut table = Table::read(source, options, None, &|headings| score(headings, names))?;
    let ungrouped = TableOptions {
        sample_columns: Some(options.sample_columns.clone().unwrap_or_default()),
        ..options.clone()
    };
    let mut groups = Groups::of_records(&mut table, &ungrouped, &[])?;
    let is_measure = |&column: &usize| {
        table.is_numeric(column)
            && !groups.columns.contains(&column)
            && table.headings[column].name != "sample"
    };
    let columns = match names {
        [] => (0..table.headings.len()).filter(is_measure).collect(),
        names => {
            names.iter().map(|name| table.named(name, "columns")).collect::<Result<Vec<usize>, Error>>()?
        }
    };
    if columns.is_empty() {
        return Err(table
            .place()
            .invalid(format!("none of its columns holds numbers; there are {}", table.column_list())));
    }
    let heading = |&column: &usize| {
        Some(table.headings[column].text.clone())
            .filter(|text| !text.is_empty())
            .unwrap_or(format!("column {}", column + 1))
    };
    let headings: Vec<String> = columns.iter().map(heading).collect();
    columns.iter().for_each(|&column| table.describe("numbers", column, ""));
    // The decimal mark is judged by the whole column.
    table.settle_marks(columns.iter().copied());
    keep_rows(&mut table, &mut groups, conditions)?;
    let mut places = Vec::new();
    let mut rows = Vec::new();
    for (row, sample) in table.records(&groups, &columns) {
        places.push(row);
        rows.push((if groups.columns.is_empty() { String::new() } else { sample.name }, sample.data?));
    }
    let filled = places.iter().zip(&rows).filter(|(_, row)| row.1.iter().any(Option::is_some));
    let pooled = pooled(&table, &filled.map(|(&place, row)| (place, row.0.as_str())).collect::<Vec<_>>());
    let count =
        if conditions.is_empty() { groups.len() } else { groups.of_row.iter().collect::<HashSet<_>>().len() };
    Ok(NumberTable { headings, pooled, reading: table.finish(rows.len(), count), rows })
}
