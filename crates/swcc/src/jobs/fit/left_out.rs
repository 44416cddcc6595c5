//! Points that the user leaves out, by their rows in the file.

use std::collections::HashMap;

use swcc_fit::{Measurements, Point};
use swcc_io::internal::SavedPoints;
use swcc_models::internal::Gravity;

use crate::error::{Error, no_result, wrong};
use crate::notice::Notice;

/// The name of each point: its row or, where a row holds several, the row and its place there from wet to dry.
fn labels(data: &Measurements) -> Vec<String> {
    let mut counts: HashMap<Option<usize>, (usize, usize)> = HashMap::new();
    data.points().iter().for_each(|point| counts.entry(point.row()).or_default().0 += 1);
    let label = |point: &Point| {
        let (count, seen) = counts.entry(point.row()).or_default();
        *seen += 1;
        let row = point.row().unwrap_or_default();
        if *count == 1 { row.to_string() } else { format!("{row}:{seen}") }
    };
    data.points().iter().map(label).collect()
}

fn names(asked: &str, label: &str) -> bool {
    label == asked.trim() || label.split(':').next() == Some(asked.trim())
}

/// Refuses a row that has no point in any of these tests.
pub(super) fn check<'a>(
    asked: &[String],
    tests: impl Iterator<Item = &'a Measurements>,
) -> Result<(), Error> {
    if asked.is_empty() {
        return Ok(());
    }
    let all: Vec<String> = tests.flat_map(labels).collect();
    let Some(row) = asked.iter().find(|row| !all.iter().any(|label| names(row, label))) else {
        return Ok(());
    };
    let message = format!(
        "`leave_out={row}`: no point was read there; give a row of the file, as in 7, or as in 7:2 for the second point of a row from the wet end"
    );
    Err(wrong(message).settled_by("leave_out"))
}

/// The points of a test, each with its name and whether it is left out.
#[derive(Default)]
pub struct Sorted(Vec<(Point, String, bool)>);

impl Sorted {
    pub(super) fn new(data: &Measurements, asked: &[String]) -> Self {
        let sort = |(&point, label): (&Point, String)| {
            let is_left_out = asked.iter().any(|row| names(row, &label));
            (point, label, is_left_out)
        };
        Self(data.points().iter().zip(labels(data)).map(sort).collect())
    }

    fn points(&self, left_out: bool) -> impl Iterator<Item = Point> {
        self.0.iter().filter(move |point| point.2 == left_out).map(|point| point.0)
    }

    fn left_out_labels(&self) -> Vec<String> {
        self.0.iter().filter(|point| point.2).map(|point| point.1.clone()).collect()
    }

    pub(super) fn kept(&self) -> Result<Measurements, Error> {
        let refuse =
            |_| no_result("every point is left out; take some back in `leave_out`").settled_by("leave_out");
        Measurements::new(self.points(false)).map_err(refuse)
    }

    pub(super) fn left_out(&self) -> Vec<Point> {
        self.points(true).collect()
    }

    /// Brings the points to the basis of the fit.
    pub(super) fn convert(&mut self, convert: impl Fn(Point) -> Point) {
        self.0.iter_mut().for_each(|point| point.0 = convert(point.0));
    }

    pub(super) fn notice(&self) -> Option<Notice> {
        let rows = self.left_out_labels();
        let message = match &rows[..] {
            [] => return None,
            [row] => format!("the point of row {row} was left out by choice"),
            _ => format!("the points of rows {} were left out by choice", rows.join(", ")),
        };
        Some(Notice::new("left-out-by-choice", Gravity::Note, message))
    }

    pub(super) fn saved(&self) -> SavedPoints {
        SavedPoints {
            rows: self.0.iter().map(|point| point.1.clone()).collect(),
            suction_kpa: self.0.iter().map(|point| point.0.suction().kpa()).collect(),
            water_content: self.0.iter().map(|point| point.0.water_content().fraction()).collect(),
            left_out: self.left_out_labels(),
        }
    }
}
