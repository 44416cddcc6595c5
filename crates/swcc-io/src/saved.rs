//! Curves and laws from saved JSON.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use swcc_hydraulic::VoidRatioLaw;
use swcc_models::{Curve, Suction};
use swcc_volume::{Shrinkage, ShrinkingSoil, SpecificGravity};

use crate::table::decode;
use crate::{Error, Source, released_function};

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
    #[doc(hidden)]
    pub notes: Vec<String>,
    /// What a fit had to assume in reading its files. All its curves share the list, which grows with a batch.
    #[doc(hidden)]
    pub assumed: Arc<[String]>,
    /// For the saturation curve of a soil that shrinks, what gives its volume.
    #[doc(hidden)]
    pub shrinkage: Option<SavedShrinkage>,
    /// For a fit, the lowest and the highest suction of its points. The first release did not save this.
    #[doc(hidden)]
    pub measured: Option<(Suction, Suction)>,
    /// The options of its permeability function by name, which the jobs interpret.
    #[doc(hidden)]
    pub permeability: Option<Value>,
    /// What else its row says of it.
    #[doc(hidden)]
    pub fit: SavedFit,
}

/// What a fit or an estimate found, as far as it was saved.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
pub struct SavedFit {
    /// The air-entry value, if the row has that column. An empty one was withheld.
    #[serde(default, deserialize_with = "present")]
    pub aev_kpa: Option<Option<f64>>,
    /// The lower end of its 95 % interval.
    pub aev_lower_kpa: Option<f64>,
    /// The upper end.
    pub aev_upper_kpa: Option<f64>,
    /// The misfit in water content.
    pub rmse: Option<f64>,
    /// The points. The first release did not save them.
    pub measured: Option<SavedPoints>,
}

fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Option<f64>>, D::Error> {
    Option::deserialize(deserializer).map(Some)
}

/// The points of a fit from wet to dry, on the basis of its curve.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedPoints {
    /// The row of each in its file, as `7`, or as `7:2` where a row holds several.
    pub rows: Vec<String>,
    /// Their suctions.
    pub suction_kpa: Vec<f64>,
    /// Their water contents.
    pub water_content: Vec<f64>,
    /// The rows that the user left out.
    pub left_out: Vec<String>,
}

/// What the fit of a soil that shrinks saved beside its saturation curve.
#[derive(Debug, Clone, PartialEq)]
pub enum SavedShrinkage {
    /// Its curve by mass, its shrinkage curve and its specific gravity.
    Whole(ShrinkingSoil),
    /// Too little to give its volume, as in the first release.
    Lacking,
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
    /// The curve of a result whose rows are suctions.
    soil: Option<Row>,
}

#[derive(Deserialize, Default)]
struct Row {
    sample: Option<String>,
    method: Option<String>,
    model: Option<String>,
    branch: Option<String>,
    curve: Option<String>,
    recommended: Option<bool>,
    notes: Option<Vec<String>>,
    warnings: Option<Vec<String>>,
    apparent_aev_kpa: Option<f64>,
    shrinkage: Option<ShrinkageFields>,
    measured_range_kpa: Option<[f64; 2]>,
    permeability: Option<Value>,
    parameters: Option<Value>,
    #[serde(flatten)]
    fit: SavedFit,
}

#[derive(Deserialize)]
struct ShrinkageFields {
    shrinkage_curve: Option<Shrinkage>,
    specific_gravity: Option<SpecificGravity>,
    curve_by_mass: Option<Curve>,
}

#[derive(Deserialize)]
struct Laws {
    command: String,
    results: Vec<LawRow>,
}

#[derive(Deserialize)]
struct LawRow {
    sample: Option<String>,
    law: Option<String>,
    coefficient_m_per_s: Option<f64>,
    exponent: Option<f64>,
}

/// Saved JSON, if it is of a format that this version knows.
fn parse<'a, T: Deserialize<'a>>(source: &Source, text: &'a str) -> Result<T, Error> {
    let unreadable = |error| source.place().unparsed(&format!("not JSON that swcc saved: {error}"));
    let format = serde_json::from_str::<Version>(text).map_err(unreadable)?.format;
    if !(1..=FORMAT).contains(&format) {
        return Err(source.place().invalid(format!(
            "it has format {format}, and this version reads up to {FORMAT}; upgrade swcc"
        )));
    }
    serde_json::from_str(text).map_err(unreadable)
}

/// The first law of each sample in the saved JSON of `hydraulic void-ratio`, or nothing if the file is not JSON.
///
/// # Errors
///
/// If it is other JSON, or holds an invalid law or none.
pub fn read_saved_laws(source: &Source) -> Result<Option<Vec<(String, VoidRatioLaw)>>, Error> {
    let Some((text, _)) = decode(source, None).ok().filter(|text| text.0.trim_start().starts_with('{'))
    else {
        return Ok(None);
    };
    let document: Laws = parse(source, text.trim())?;
    let mut laws: Vec<(String, VoidRatioLaw)> = Vec::new();
    for row in document.results {
        // The first release saved only the numbers.
        let text = match (row.law, row.coefficient_m_per_s, row.exponent) {
            (Some(text), ..) => text,
            (None, Some(c), Some(d)) => format!("power:c={c:e}m/s,d={d}"),
            (None, Some(c), None) => format!("taylor:c={c:e}m/s"),
            (None, None, _) => continue,
        };
        let sample = row.sample.unwrap_or_default();
        if laws.last().is_none_or(|last| last.0 != sample) {
            laws.push((sample, text.parse().map_err(|error| source.place().invalid(error))?));
        }
    }
    if laws.is_empty() {
        return Err(source.place().invalid(format!(
            "it is a result of swcc {} with no law of ksat against void ratio; save one with swcc hydraulic void-ratio",
            document.command
        )));
    }
    Ok(Some(laws))
}

/// A saved file for each sample of one that has a curve, as UTF-8, with the sample's name or nothing.
///
/// # Errors
///
/// As for [`read_curves`].
pub fn split_saved(source: &Source) -> Result<Vec<(String, Source)>, Error> {
    let mut samples: Vec<String> = read_curves(source)?.into_iter().map(|saved| saved.sample).collect();
    samples.dedup();
    let text = decode(source, None)?.0;
    if let [only] = &samples[..] {
        return Ok(vec![(only.clone(), Source::of_text(source.name(), text.to_string()))]);
    }
    let mut document: serde_json::Map<String, Value> = parse(source, text.trim())?;
    let Some(Value::Array(mut rows)) = document.insert("results".to_owned(), Value::Null) else {
        return Ok(Vec::new());
    };
    rows.retain(|row| row["curve"].is_string());
    let of_sample = |rows: &[Value]| {
        let mut own = document.clone();
        own["results"] = rows.into();
        let name = rows[0]["sample"].as_str().unwrap_or_default().to_owned();
        (name, Source::of_text(source.name(), Value::Object(own).to_string()))
    };
    Ok(rows.chunk_by(|a, b| a["sample"] == b["sample"]).map(of_sample).collect())
}

/// Reads every curve of a saved JSON file, or of a file with curve text on each line.
///
/// # Errors
///
/// If the file is neither, is of a newer [`FORMAT`], or holds an invalid curve or none.
pub fn read_curves(source: &Source) -> Result<Vec<SavedCurve>, Error> {
    let text = decode(source, None)?.0;
    let text = text.trim();
    let mut assumed = Arc::default();
    let rows = if text.starts_with('{') {
        let document: Document = parse(source, text)?;
        if document.command.as_deref() == Some("fit") {
            assumed = document.warnings.unwrap_or_default().into();
        }
        let lacks_curve = |row: &Row| row.curve.is_none() && row.method.is_some();
        if document.command.as_deref() == Some("hydraulic fit") && document.results.iter().any(lacks_curve) {
            return Err(source.place().invalid(
                "its permeability was fitted without a retention curve; run swcc hydraulic fit again with `curve` or `retention`",
            ));
        }
        document.soil.map_or(document.results, |soil| vec![soil])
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
        let shrinkage = match row.shrinkage {
            Some(ShrinkageFields {
                shrinkage_curve: Some(shrinkage_curve),
                specific_gravity: Some(specific_gravity),
                curve_by_mass: Some(by_mass),
            }) => {
                let soil = ShrinkingSoil::new(by_mass, shrinkage_curve, specific_gravity);
                Some(SavedShrinkage::Whole(soil.map_err(|error| source.place().invalid(error))?))
            }
            Some(_) => Some(SavedShrinkage::Lacking),
            // Only the fit of a soil that shrinks has an apparent air-entry value.
            None => row.apparent_aev_kpa.map(|_| SavedShrinkage::Lacking),
        };
        let mut warnings = row.warnings.unwrap_or_default();
        curves.push(SavedCurve {
            permeability: row.permeability.or_else(|| released_function::take(&mut warnings, row.parameters)),
            shrinkage,
            fit: row.fit,
            measured: row.measured_range_kpa.map(|range| range.map(Suction::clamped_kpa).into()),
            sample: row.sample.unwrap_or_default(),
            label: row.branch.or(row.method).or(row.model).unwrap_or_else(|| curve.model().name().to_owned()),
            curve,
            recommended: row.recommended.unwrap_or(false),
            warnings,
            notes: row.notes.unwrap_or_default(),
            assumed: Arc::clone(&assumed),
        });
    }
    if curves.is_empty() {
        return Err(source.place().invalid("it holds no curve; the command that wrote it had no result"));
    }
    Ok(curves)
}
