//! One table of a project, read once.

use std::sync::OnceLock;

use swcc_fit::Measurements;
use swcc_grain::Grading;
use swcc_hydraulic::Readings;
use swcc_io::internal::{
    Points, open_soils, preview_unread, read_compression_from, read_graded_soils, split_saved,
};
use swcc_io::{
    Reading, RetentionFile, Sample, SampleFile, Source, read_permeabilities, read_retention, read_shrinkage,
};
use swcc_models::internal::Gravity;
use swcc_models::{Basis, SuctionUnit, WaterContent};
use swcc_ptf::Soil;
use swcc_volume::{CompressionTest, SpecificGravity};

use super::{Answers, Content};
use crate::declare::IntoSetting;
use crate::error::{Error, Status};
use crate::inputs::{USUAL_SPECIFIC_GRAVITY, parts};
use crate::jobs::dry_run;
use crate::notice::{Notice, notices};

/// What a table has for one sample.
#[derive(Debug, Clone)]
pub(super) enum Test {
    Retention(Measurements),
    Grading(Box<(Grading, Soil)>),
    Permeability(Readings),
    Compression(CompressionTest),
    Shrinkage(Vec<(WaterContent, f64)>),
    Soil(Box<Soil>),
    Saved(Source),
}

/// A file or a sheet, read as one kind of test.
pub struct Table {
    /// The file or sheet.
    pub source: Source,
    /// What it was read as.
    pub content: Content,
    /// How.
    pub answers: Answers,
    /// The account of the reading, which a saved file does not need, or why it could not be read.
    pub reading: Result<Option<Reading>, Error>,
    pub(super) tests: Vec<Sample<Test>>,
    pub(super) suction_unit: SuctionUnit,
    /// The same retention tests, where water contents by mass are expected.
    by_mass: OnceLock<Result<RetentionFile, Error>>,
}

impl Table {
    /// Reads a table. One that cannot be read has no tests.
    pub fn read(source: Source, content: Content, answers: Answers) -> Self {
        let mut table = Self {
            source,
            content,
            answers,
            reading: Ok(None),
            tests: Vec::new(),
            suction_unit: SuctionUnit::Kilopascal,
            by_mass: OnceLock::new(),
        };
        table.reading = table.read_tests();
        table
    }

    fn keep<T>(
        &mut self,
        (reading, samples): (Reading, Vec<Sample<T>>),
        test: impl Fn(T) -> Test,
    ) -> Reading {
        self.tests = samples.into_iter().map(|sample| sample.and_then(|data| Ok(test(data)))).collect();
        reading
    }

    fn read_tests(&mut self) -> Result<Option<Reading>, Error> {
        let (source, options) = (&self.source.clone(), &self.answers.table_options(self.content)?);
        let reading = match self.content {
            Content::Retention => {
                let file = read_retention(source, &self.answers.settings()?.options()?)?;
                self.suction_unit = file.suction_unit;
                self.keep((file.reading, file.samples), Test::Retention)
            }
            Content::Grading => {
                self.keep(parts(read_graded_soils(source, options)?), |own| Test::Grading(own.into()))
            }
            Content::Permeability => {
                self.keep(parts(read_permeabilities(source, options)?), Test::Permeability)
            }
            Content::Compression => {
                let file = read_compression_from(source, self.answers.measured_void_ratio()?, options)?;
                self.keep(parts(file), Test::Compression)
            }
            Content::Shrinkage => {
                // This lets a table of densities be listed. Each sample is read again with its own.
                let file = self.shrinkage_tests(SpecificGravity::new(USUAL_SPECIFIC_GRAVITY).ok())?;
                self.keep(parts(file), Test::Shrinkage)
            }
            Content::Soils => {
                let (reading, file) = open_soils(source, options, Points::IfClear)?;
                let soils = (0..file.count()).map(|i| file.sample(i)).collect();
                self.keep((reading, soils), |(_, soil)| Test::Soil(soil.into()))
            }
            Content::Saved => {
                let saved = |(name, file)| Sample::new(name, Ok(Test::Saved(file)));
                self.tests = split_saved(source)?.into_iter().map(saved).collect();
                return Ok(None);
            }
        };
        if self.tests.is_empty() {
            return Err(reading.place.invalid("no row holds a sample").into());
        }
        Ok(Some(reading))
    }

    pub(super) fn shrinkage_tests(
        &self,
        specific_gravity: Option<SpecificGravity>,
    ) -> Result<SampleFile<Vec<(WaterContent, f64)>>, Error> {
        Ok(read_shrinkage(&self.source, specific_gravity, &self.answers.table_options(self.content)?)?)
    }

    /// Its retention tests, as they are read for a soil that shrinks.
    pub(super) fn by_mass(&self) -> Result<&RetentionFile, Error> {
        let read = || {
            let options = self.answers.settings()?.options()?.with_expected_basis(Basis::Gravimetric);
            Ok(read_retention(&self.source, &options)?)
        };
        self.by_mass.get_or_init(read).as_ref().map_err(Clone::clone)
    }

    /// How many tests it holds.
    pub fn test_count(&self) -> usize {
        self.tests.len()
    }

    /// Its first rows, with what each column was taken for if it could be read.
    pub fn previews(&self) -> Vec<dry_run::Table> {
        let error = match &self.reading {
            Ok(reading) => {
                return reading.iter().flat_map(|own| own.previews.clone()).map(dry_run::Table::of).collect();
            }
            Err(error) => error,
        };
        let options = self.answers.table_options(self.content).unwrap_or_default();
        let unread = preview_unread(&self.source, &options).map_or_else(Default::default, dry_run::Table::of);
        let status: Status = error.into_setting();
        vec![dry_run::Table { file: self.source.name().to_owned(), status, ..unread }]
    }

    /// What its reader refused, had to assume, or doubts, where an option can settle that.
    pub fn questions(&self) -> Vec<Notice> {
        let of_error = |error: Error| {
            Notice::new("not-read", Gravity::Grave, &error).settled_by(error.option.as_deref())
        };
        let mut all = match &self.reading {
            Ok(reading) => notices(reading.iter().flat_map(|reading| &reading.warnings)),
            Err(error) => return vec![of_error(error.clone())],
        };
        for test in &self.tests {
            let own = notices(&test.warnings)
                .into_iter()
                .chain(test.data.clone().err().map(|error| of_error(error.into())));
            let is_new = |notice: &Notice| {
                notice.option.is_some() && all.iter().all(|other| other.option != notice.option)
            };
            all.extend(own.filter(is_new).collect::<Vec<_>>());
        }
        all
    }

    /// The table with those of the `offered` answers that settle one of its questions, and their keys.
    pub(crate) fn settled(mut self, offered: &Answers) -> (Self, Vec<String>) {
        let mut taken = Vec::new();
        // An answer may bring up the next question.
        while let Some((key, table)) =
            offered.0.iter().find_map(|(key, value)| Some((key, self.settled_by(key, value)?)))
        {
            self = table;
            taken.push(key.clone());
        }
        (self, taken)
    }

    fn settled_by(&self, key: &str, value: &str) -> Option<Self> {
        let (option, quantity) = key.split_once('=').map_or((key, None), |pair| (pair.0, Some(pair.1)));
        let mut asked = self.questions();
        asked.retain(|question| question.message.contains(&format!("`{option}")));
        let is_known =
            quantity.is_none_or(|quantity| self.content.keys().iter().any(|known| known == quantity));
        if asked.is_empty() || !is_known || self.answers.0.contains_key(key) {
            return None;
        }
        let mut answers = self.answers.clone();
        answers.0.insert(key.to_owned(), value.to_owned());
        let table = Self::read(self.source.clone(), self.content, answers);
        let left = table.questions();
        asked.iter().any(|question| !left.contains(question)).then_some(table)
    }
}
