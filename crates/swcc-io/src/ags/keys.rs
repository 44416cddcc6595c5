//! Which sample and specimen a row of an AGS4 group is about.

use std::collections::HashMap;

use crate::table::{Table, lenient};

const HEADINGS: [&str; 7] =
    ["LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF", "SPEC_DPTH"];
const LOCATION: usize = 0;
const TOP: usize = 1;
const SAMPLE_ID: usize = 4;
const SPECIMEN: usize = 5;
const DEPTH: usize = 6;

/// The cells under [`HEADINGS`], any of which may be empty.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Key([String; 7]);

fn columns(table: &Table) -> [Option<usize>; 7] {
    HEADINGS.map(|name| table.headings.iter().position(|heading| heading.text == name))
}

fn joined(parts: &[String]) -> String {
    parts.iter().filter(|part| !part.is_empty()).cloned().collect::<Vec<_>>().join(" / ")
}

impl Key {
    pub fn of_each_row(table: &Table) -> Vec<Self> {
        let columns = columns(table);
        let key = |&row: &usize| {
            Self(columns.map(|column| column.map_or("", |column| table.cell(row, column)).to_owned()))
        };
        table.body.iter().map(key).collect()
    }

    pub fn describe(table: &mut Table) {
        columns(table).into_iter().flatten().for_each(|column| table.describe("sample", column, ""));
    }

    pub fn name(&self) -> String {
        joined(&self.0)
    }

    /// The name without the specimen.
    pub fn sample_name(&self) -> String {
        joined(&self.0[..SPECIMEN])
    }

    fn number(&self, part: usize) -> Option<f64> {
        Some(lenient(&self.0[part])?.0)
    }

    /// Whether both give a part, and give it alike. A depth of 2.0 is one of 2.00.
    fn agree(&self, other: &Self, part: usize) -> Option<bool> {
        let (own, others) = (&self.0[part], &other.0[part]);
        let is_same_depth = || {
            matches!(part, TOP | DEPTH)
                && self.number(part).is_some()
                && self.number(part) == other.number(part)
        };
        (!own.is_empty() && !others.is_empty()).then(|| own.eq_ignore_ascii_case(others) || is_same_depth())
    }

    /// Whether the keys that both give agree, and are enough to tell a sample.
    fn is_same_sample(&self, other: &Self) -> bool {
        let agree = |part: usize| self.agree(other, part);
        let is_told = [TOP, TOP + 1, SAMPLE_ID, DEPTH].into_iter().any(|part| agree(part) == Some(true));
        is_told && (LOCATION..=SAMPLE_ID).all(|part| agree(part) != Some(false))
    }

    /// How far another specimen of the sample is from this one: by the keys that they lack, then by depth.
    fn distance(&self, other: &Self) -> (usize, f64, bool) {
        let unconfirmed = (LOCATION..=SAMPLE_ID)
            .filter(|&part| self.0[part].is_empty() != other.0[part].is_empty())
            .count();
        let depth = |key: &Self| key.number(DEPTH).or(key.number(TOP)).unwrap_or(0.0);
        (unconfirmed, (depth(self) - depth(other)).abs(), self.agree(other, SPECIMEN) != Some(true))
    }
}

/// The rows of each specimen, as places in `keys`, in the order in which the specimens first appear.
pub(super) fn specimens(keys: &[Key]) -> Vec<Vec<usize>> {
    let mut places = HashMap::new();
    let mut specimens: Vec<Vec<usize>> = Vec::new();
    for (i, key) in keys.iter().enumerate() {
        let place = *places.entry(key).or_insert(specimens.len());
        if place == specimens.len() {
            specimens.push(Vec::new());
        }
        specimens[place].push(i);
    }
    specimens
}

/// The rows of a group by their location, for finding those of a sample.
pub(super) struct Index(HashMap<String, Vec<usize>>);

impl Index {
    pub fn of(keys: &[Key]) -> Self {
        let mut rows: HashMap<String, Vec<usize>> = HashMap::new();
        for (i, key) in keys.iter().enumerate() {
            rows.entry(key.0[LOCATION].to_lowercase()).or_default().push(i);
        }
        Self(rows)
    }

    /// The places in `keys` of the same sample's rows, the nearest specimen first.
    pub fn of_sample(&self, keys: &[Key], key: &Key) -> Vec<usize> {
        let here = self.0.get(&key.0[LOCATION].to_lowercase()).into_iter().flatten();
        let mut rows: Vec<usize> = here.copied().filter(|&i| key.is_same_sample(&keys[i])).collect();
        rows.sort_by(|&a, &b| {
            key.distance(&keys[a]).partial_cmp(&key.distance(&keys[b])).unwrap_or(std::cmp::Ordering::Equal)
        });
        rows
    }
}
