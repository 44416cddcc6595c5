//! A soil column described in TOML.

use std::fmt::Display;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};
use swcc_hydraulic::Method;
use swcc_models::{Curve, Length, Permeability, Suction, Time};
use swcc_seepage::{Boundary, Start};

use crate::table::decode;
use crate::{Error, Source};

/// A description is a few lines for each layer; anything longer is some other file.
const MOST_BYTES: u64 = 1_000_000;

/// What a column file says. Whatever it leaves out is `None`.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct ColumnFile {
    /// The heads at time zero.
    pub start: Option<Start>,
    /// The condition at the top.
    pub top: Option<Boundary>,
    /// The condition at the base.
    pub base: Option<Boundary>,
    /// When the run ends.
    pub until: Option<Time>,
    /// The count of cells.
    pub cells: Option<usize>,
    /// The layers from the top down.
    pub layers: Vec<ColumnLayer>,
}

/// One `[[layer]]` of a column file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ColumnLayer {
    /// The thickness.
    pub thickness: Length,
    /// The retention curve. A layer without one takes the curve under study.
    pub curve: Option<Curve>,
    /// The method of the permeability function of the layer's own curve.
    pub method: Option<Method>,
    /// The air-entry cut-off of the layer's own curve.
    pub cutoff: Option<Suction>,
    /// The saturated permeability.
    pub ksat: Option<Permeability>,
    /// The specific storage, in 1/m.
    pub specific_storage_per_metre: Option<f64>,
}

/// A value that is written as on the command line.
struct Text<T>(T);

impl<'de, T: FromStr<Err: Display>> Deserialize<'de> for Text<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer).map_err(|_| {
            serde::de::Error::custom("write the value in quotes and with its unit, as in \"2m\"")
        })?;
        text.parse().map(Self).map_err(serde::de::Error::custom)
    }
}

fn value<T>(text: Option<Text<T>>) -> Option<T> {
    text.map(|text| text.0)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    start: Option<Text<Start>>,
    top: Option<Text<Boundary>>,
    base: Option<Text<Boundary>>,
    until: Option<Text<Time>>,
    cells: Option<usize>,
    #[serde(default)]
    layer: Vec<Layer>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Layer {
    thickness: Text<Length>,
    curve: Option<Text<Curve>>,
    method: Option<Text<Method>>,
    cutoff: Option<Text<Suction>>,
    ksat: Option<Text<Permeability>>,
    specific_storage_per_m: Option<f64>,
}

/// Reads a column file. A key that is not known is an error, so that a misspelt one cannot pass for a default.
///
/// ```
/// let text = "top = 'rain:5mm/h'\n[[layer]]\nthickness = '40cm'\nksat = '1e-6m/s'\n";
/// let file = swcc_io::read_column(&swcc_io::Source::from_reader("column.toml", text.as_bytes())?)?;
/// assert_eq!(file.layers[0].thickness.metres(), 0.4);
/// # Ok::<(), swcc_io::Error>(())
/// ```
///
/// # Errors
///
/// If the file is over 1 MB or is not TOML, or a key or value is not valid.
pub fn read_column(source: &Source) -> Result<ColumnFile, Error> {
    if source.bytes.len() as u64 > MOST_BYTES {
        return Err(source.place().too_large("bytes", MOST_BYTES));
    }
    let text = decode(source, None)?.0;
    let document: Document = toml::from_str(&text).map_err(|error| {
        let line = |start: usize| 1 + text.bytes().take(start).filter(|&byte| byte == b'\n').count();
        error
            .span()
            .map_or(source.place(), |span| source.place().at(line(span.start)))
            .unparsed(error.message())
    })?;
    let layer = |(i, layer): (usize, Layer)| {
        if layer.curve.is_none() && (layer.method.is_some() || layer.cutoff.is_some()) {
            return Err(source.place().invalid(format!(
                "layer {} has a method or a cutoff but no curve; for the curve under study use `method` or `cutoff`",
                i + 1
            )));
        }
        Ok(ColumnLayer {
            thickness: layer.thickness.0,
            curve: value(layer.curve),
            method: value(layer.method),
            cutoff: value(layer.cutoff),
            ksat: value(layer.ksat),
            specific_storage_per_metre: layer.specific_storage_per_m,
        })
    };
    Ok(ColumnFile {
        start: value(document.start),
        top: value(document.top),
        base: value(document.base),
        until: value(document.until),
        cells: document.cells,
        layers: document.layer.into_iter().enumerate().map(layer).collect::<Result<_, _>>()?,
    })
}
