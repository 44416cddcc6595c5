//! What a request was given, as a report records it: its options, and its files with their checksums.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::Value;
use sha2::{Digest, Sha256};
use swcc_io::{Source, read_curves};
use swcc_models::{Curve, Model};
use swcc_report::{Section, Table};

use crate::inputs::{Files, Supplied, without_folder};

/// These say what to write, and change no number.
const OF_OUTPUT: [&str; 3] = ["plot", "report", "summary"];

/// The options and the files of a request.
#[derive(Default)]
pub(crate) struct Record {
    /// Each option that is set, once for each of its values.
    pub options: Vec<(String, String)>,
    /// The name, the size and the SHA-256 of each file.
    files: Vec<(String, usize, String)>,
    /// The equations of the curves among them.
    pub models: Vec<Model>,
}

/// The value of an option, or a group of options.
pub(crate) trait Recorded {
    fn record(&self, option: &str, record: &mut Record);
}

impl Record {
    pub fn of(request: &impl Recorded) -> Self {
        let mut record = Self::default();
        request.record("", &mut record);
        record
    }

    fn add(&mut self, option: &str, value: &impl Serialize) {
        let text = match serde_json::to_value(value).unwrap_or_default() {
            Value::Null | Value::Bool(false) => return,
            Value::Bool(true) => "yes".to_owned(),
            Value::String(text) => text,
            other => other.to_string(),
        };
        if !text.is_empty() && !OF_OUTPUT.contains(&option) {
            self.options.push((option.trim_start_matches("r#").to_owned(), text));
        }
    }

    /// A text in which the files have no folders, since a report travels.
    pub fn without_folders(&self, text: &str) -> String {
        let in_folders = self.files.iter().map(|file| &file.0).filter(|name| text.contains(name.as_str()));
        in_folders.fold(text.to_owned(), |text, name| text.replace(name, &without_folder(name)))
    }

    /// The files under these names for them.
    pub fn file_table(&self, named: fn(&str) -> String) -> Table {
        let mut table = Table::new(["file", "bytes", "SHA-256"]);
        for (name, size, checksum) in &self.files {
            table.push([named(name), size.to_string(), checksum.clone()]);
        }
        table.with_code(2)
    }

    pub fn option_table(&self) -> Table {
        let mut table = Table::default();
        for same in self.options.chunk_by(|a, b| a.0 == b.0) {
            let values: Vec<&str> = same.iter().map(|option| option.1.as_str()).collect();
            table.push([same[0].0.replace('_', " "), values.join(", ")]);
        }
        table
    }

    /// The files and the options.
    pub fn section(&self) -> Section {
        let tables = [self.option_table(), self.file_table(without_folder)];
        tables.into_iter().filter(|table| !table.is_empty()).fold(Section::new("Input"), Section::table)
    }
}

impl Recorded for Source {
    fn record(&self, _: &str, record: &mut Record) {
        let checksum: String =
            Sha256::digest(self.bytes()).iter().map(|byte| format!("{byte:02x}")).collect();
        let file = (self.name().to_owned(), self.bytes().len(), checksum);
        if !record.files.contains(&file) {
            record.files.push(file);
        }
    }
}

impl Recorded for Files {
    fn record(&self, option: &str, record: &mut Record) {
        self.sources().flatten().for_each(|source| source.record(option, record));
    }
}

impl Recorded for Curve {
    fn record(&self, option: &str, record: &mut Record) {
        record.models.push(self.model());
        record.add(option, self);
    }
}

impl<T: Recorded> Recorded for Supplied<T> {
    fn record(&self, option: &str, record: &mut Record) {
        match self {
            Self::Value(value) => value.record(option, record),
            Self::Files(files) => files.record(option, record),
            Self::File(file) => {
                let saved = read_curves(file).unwrap_or_default();
                let used = saved.iter().filter(|own| own.recommended || saved.len() == 1);
                record.models.extend(used.map(|own| own.curve.model()));
                file.record(option, record);
            }
        }
    }
}

impl<T: Recorded> Recorded for Option<T> {
    fn record(&self, option: &str, record: &mut Record) {
        self.iter().for_each(|value| value.record(option, record));
    }
}

impl<T: Recorded> Recorded for Vec<T> {
    fn record(&self, option: &str, record: &mut Record) {
        self.iter().for_each(|value| value.record(option, record));
    }
}

impl<T: Recorded> Recorded for BTreeMap<String, T> {
    fn record(&self, _: &str, record: &mut Record) {
        self.iter().for_each(|(name, value)| value.record(name, record));
    }
}

impl Recorded for Model {
    fn record(&self, option: &str, record: &mut Record) {
        record.models.push(*self);
        record.add(option, self);
    }
}

macro_rules! recorded_as_text {
    ($($type:ty),+ $(,)?) => {$(
        impl Recorded for $type {
            fn record(&self, option: &str, record: &mut Record) {
                record.add(option, self);
            }
        }
    )+};
}

recorded_as_text!(
    bool,
    f64,
    u64,
    usize,
    String,
    crate::Floor,
    crate::SuctionRange,
    crate::aev::Method,
    crate::aev::ResidualLine,
    crate::export::Ksats,
    crate::fit::Start,
    crate::grain::ReadFrom,
    crate::scanning::Start,
    crate::seepage::Show,
    swcc_fit::solver::Solver,
    swcc_grain::GradingEquation,
    swcc_grain::Texture,
    swcc_hydraulic::Method,
    swcc_hydraulic::VoidRatioLaw,
    swcc_io::Branch,
    swcc_io::ClassEdge,
    swcc_io::DecimalMark,
    swcc_io::Target,
    swcc_io::WaterScale,
    swcc_models::Basis,
    swcc_models::Density,
    swcc_models::Length,
    swcc_models::Permeability,
    swcc_models::Suction,
    swcc_models::SuctionUnit,
    swcc_models::Time,
    swcc_seepage::Boundary,
    swcc_seepage::Start,
    swcc_suction::FilterPaper,
    swcc_suction::SoilType,
    swcc_volume::Compression,
    swcc_volume::Law,
    swcc_volume::Shrinkage,
    swcc_volume::SpecificGravity,
    swcc_volume::Stress,
);
