//! Curves from saved JSON.

use serde::Deserialize;
use swcc_models::Curve;

use crate::table::decode;
use crate::{Error, Source};

/// The version of the saved JSON that is written, and the newest that is read.
pub const FORMAT: u32 = 1;

/// One curve of a saved file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SavedCurve {
    /// The sample, or nothing.
    pub sample: String,
    /// The estimator that gave the curve, `informed`, or else its model.
    pub label: String,
    /// The curve.
    pub curve: Curve,
    /// Whether it is the one recommended for its sample.
    pub recommended: bool,
    /// The warnings that were saved with it.
    pub warnings: Vec<String>,
    /// Those of them that are only for the record. The first release did not save this.
    pub notes: Vec<String>,
    /// What a fit had to assume in reading its file.
    pub assumed: Vec<String>,
}

#[derive(Deserialize)]
struct Version {
    format: u32,
}

#[derive(Deserialize)]
struct Document {
    command: Option<String>,
    warnings: Option<Vec<String>>,
    results: Vec<Row>,
}

#[derive(Deserialize, Default)]
struct Row {
    sample: Option<String>,
    method: Option<String>,
    model: Option<String>,
    curve: Option<String>,
    recommended: Option<bool>,
    notes: Option<Vec<String>>,
    warnings: Option<Vec<String>>,
}

/// Reads every curve of a saved JSON file, or of a file with curve text on each line.
///
/// # Errors
///
/// If the file is neither, is of a newer [`FORMAT`], or holds an invalid curve or none.
pub fn read_curves(source: &Source) -> Result<Vec<SavedCurve>, Error> {
    let text = decode(source, None)?.0;
    let text = text.trim();
    let mut assumed = Vec::new();
    let rows = if text.starts_with('{') {
        let unreadable = |error| source.place().unparsed(&format!("not JSON that swcc saved: {error}"));
        let format = serde_json::from_str::<Version>(text).map_err(unreadable)?.format;
        if !(1..=FORMAT).contains(&format) {
            return Err(source.place().invalid(format!(
                "it has format {format}, and this version reads up to {FORMAT}; upgrade swcc"
            )));
        }
        let document: Document = serde_json::from_str(text).map_err(unreadable)?;
        if document.command.as_deref() == Some("fit") {
            assumed = document.warnings.unwrap_or_default();
        }
        document.results
    } else {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        if lines.clone().any(|line| !line.contains(':') || !line.contains('=')) {
            return Err(source.place().invalid(
                "it holds neither saved JSON nor curve text; fit a curve, and save the result as JSON",
            ));
        }
        lines.map(|line| Row { curve: Some(line.to_owned()), ..Row::default() }).collect()
    };
    let mut curves = Vec::new();
    for row in rows {
        let Some(text) = row.curve else { continue };
        let curve: Curve = text.parse().map_err(|error| source.place().invalid(error))?;
        curves.push(SavedCurve {
            sample: row.sample.unwrap_or_default(),
            label: row.method.or(row.model).unwrap_or_else(|| curve.model().name().to_owned()),
            curve,
            recommended: row.recommended.unwrap_or(false),
            warnings: row.warnings.unwrap_or_default(),
            notes: row.notes.unwrap_or_default(),
            assumed: assumed.clone(),
        });
    }
    if curves.is_empty() {
        return Err(source.place().invalid("it holds no curve; the command that wrote it had no result"));
    }
    Ok(curves)
}
