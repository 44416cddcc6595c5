//! A soil column described in TOML.

use serde::Deserialize;
use swcc_hydraulic::{Method, VoidRatioLaw};
use swcc_models::{Curve, Density, Length, Model, Permeability, Suction, Time};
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
    /// The retention curve. A layer with neither this nor a `saved_fit` takes the curve under study.
    pub curve: Option<Curve>,
    /// The method of the permeability function of the layer's own curve.
    pub method: Option<Method>,
    /// The air-entry cut-off of the layer's own curve.
    pub cutoff: Option<Suction>,
    /// The saturated permeability.
    pub ksat: Option<Permeability>,
    /// The specific storage, in 1/m.
    pub specific_storage_per_metre: Option<f64>,
    /// The tortuosity exponent of the function of the layer's own curve.
    pub tortuosity: Option<f64>,
    /// The share of its ksat that flows in films.
    pub film_share: Option<f64>,
    /// The factor on a predicted function.
    pub factor: Option<f64>,
    /// The exponent of its function.
    pub exponent: Option<f64>,
    /// Whether it includes the flow of vapour.
    pub vapour: Option<bool>,
    /// The file that `curve` names, if it does, by a path relative to the column file.
    pub saved_fit: Option<String>,
    /// The sample to take from that file.
    pub sample: Option<String>,
    /// The model or method to take from it.
    pub pick: Option<String>,
    /// Makes a saturation curve volumetric. It is a fraction.
    pub porosity: Option<f64>,
    /// Makes a gravimetric curve volumetric.
    pub dry_density: Option<Density>,
    /// For the fit of a soil that shrinks, its ksat against void ratio.
    pub ksat_law: Option<VoidRatioLaw>,
}

/// The value of the key `curve`.
#[derive(Deserialize)]
#[serde(try_from = "String")]
enum CurveKey {
    Text(Curve),
    Path(String),
}

impl TryFrom<String> for CurveKey {
    type Error = swcc_models::Error;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        // The name of a model alone is text that lacks its parameters, and its error says which.
        let model = text.split(':').next().unwrap_or_default();
        let is_text = text.contains('=') || text.trim().is_empty() || model.parse::<Model>().is_ok();
        if is_text && !text.to_lowercase().ends_with(".json") {
            text.parse().map(Self::Text)
        } else {
            Ok(Self::Path(text))
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    start: Option<Start>,
    top: Option<Boundary>,
    base: Option<Boundary>,
    until: Option<Time>,
    cells: Option<usize>,
    #[serde(default)]
    layer: Vec<Layer>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Layer {
    thickness: Length,
    curve: Option<CurveKey>,
    sample: Option<String>,
    pick: Option<String>,
    porosity: Option<f64>,
    dry_density: Option<Density>,
    ksat_law: Option<VoidRatioLaw>,
    method: Option<Method>,
    cutoff: Option<Suction>,
    ksat: Option<Permeability>,
    specific_storage_per_m: Option<f64>,
    tortuosity: Option<f64>,
    film_share: Option<f64>,
    factor: Option<f64>,
    exponent: Option<f64>,
    vapour: Option<bool>,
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
        let of_own_curve = [
            ("method", layer.method.is_some()),
            ("cutoff", layer.cutoff.is_some()),
            ("tortuosity", layer.tortuosity.is_some()),
            ("film_share", layer.film_share.is_some()),
            ("factor", layer.factor.is_some()),
            ("exponent", layer.exponent.is_some()),
            ("vapour", layer.vapour == Some(true)),
            ("sample", layer.sample.is_some()),
            ("pick", layer.pick.is_some()),
            ("porosity", layer.porosity.is_some()),
            ("dry_density", layer.dry_density.is_some()),
            ("ksat_law", layer.ksat_law.is_some()),
        ];
        if let Some((key, _)) = of_own_curve.iter().find(|key| key.1 && layer.curve.is_none()) {
            return Err(source.place().invalid(format!(
                "layer {} has {key} but no curve; for the curve under study use `{key}`",
                i + 1
            )));
        }
        let (curve, saved_fit) = match layer.curve {
            Some(CurveKey::Text(_)) if layer.sample.is_some() || layer.pick.is_some() => {
                return Err(source.place().invalid(format!(
                    "layer {} has sample or pick, which are for a saved fit, and its curve is spelt out",
                    i + 1
                )));
            }
            Some(CurveKey::Text(curve)) => (Some(curve), None),
            Some(CurveKey::Path(path)) => (None, Some(path)),
            None => (None, None),
        };
        Ok(ColumnLayer {
            thickness: layer.thickness,
            curve,
            saved_fit,
            sample: layer.sample,
            pick: layer.pick,
            porosity: layer.porosity,
            dry_density: layer.dry_density,
            ksat_law: layer.ksat_law,
            method: layer.method,
            cutoff: layer.cutoff,
            ksat: layer.ksat,
            specific_storage_per_metre: layer.specific_storage_per_m,
            tortuosity: layer.tortuosity,
            film_share: layer.film_share,
            factor: layer.factor,
            exponent: layer.exponent,
            vapour: layer.vapour,
        })
    };
    Ok(ColumnFile {
        start: document.start,
        top: document.top,
        base: document.base,
        until: document.until,
        cells: document.cells,
        layers: document.layer.into_iter().enumerate().map(layer).collect::<Result<_, _>>()?,
    })
}
