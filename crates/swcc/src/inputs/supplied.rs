//! An input that is either spelt out or in a file.

use std::path::Path;

use serde::{Deserialize, Serialize};
use swcc_io::Source;

use super::Files;

/// A curve of some kind, or a file to get it from. An option of this type is set from either.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Supplied<T> {
    /// The curve itself.
    Value(T),
    /// A table of measurements or, for a retention curve, a saved result.
    File(Source),
    /// Several tables of measurements.
    Files(Files),
}

macro_rules! suppliable {
    ($($type:ty),+) => {$(conversions! {
        [] $type => Supplied<$type>, Supplied::Value;
        [] $type => Option<Supplied<$type>>, |value| Some(Supplied::Value(value));
        [] Source => Supplied<$type>, Supplied::File;
        [] Source => Option<Supplied<$type>>, |file| Some(Supplied::File(file));
        [] Files => Supplied<$type>, Supplied::Files;
        [] Files => Option<Supplied<$type>>, |files| Some(Supplied::Files(files));
    })+};
}

suppliable!(
    swcc_models::Curve,
    swcc_grain::GradingEquation,
    swcc_hydraulic::VoidRatioLaw,
    swcc_volume::Shrinkage,
    swcc_volume::Compression
);

impl<T> Supplied<T> {
    /// The curve, or else the files.
    pub(crate) fn value(&self) -> Result<&T, Files> {
        match self {
            Self::Value(value) => Ok(value),
            Self::File(file) => Err(Files::from_iter([file.clone()])),
            Self::Files(files) => Err(files.clone()),
        }
    }

    /// The name of the file without its folder and extension, if that says anything.
    pub(crate) fn stem(&self) -> Option<String> {
        let name = self.name();
        let stem = Path::new(&name).file_stem().filter(|&stem| stem != "stdin")?;
        Some(stem.to_string_lossy().into_owned())
    }

    /// The name of the file, or nothing.
    pub(crate) fn name(&self) -> String {
        self.value().err().map_or(String::new(), |files| files.name())
    }
}
