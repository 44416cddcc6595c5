//! The samples of several files, under names that tell them apart.

use std::collections::HashMap;
use std::sync::Arc;

use swcc_io::{Place, Reading, Sample};

use crate::error::Error;
use crate::log::{Log, Named};
use crate::notice::Notice;

/// What one file, or one sheet of it, gave.
pub(super) struct FileRead<C> {
    pub stem: String,
    pub file: String,
    pub content: Result<(Reading, C), swcc_io::Error>,
    /// In a dry run, the first rows of a table that was refused.
    pub preview: Option<swcc_io::internal::Preview>,
}

impl<C> FileRead<C> {
    /// Says how the file was read, or in a dry run why it was not.
    pub fn logged(
        self,
        is_empty: impl Fn(&C) -> bool,
        log: &mut Log,
    ) -> (Origin, Result<(Reading, C), swcc_io::Error>) {
        let Self { stem, file, content, preview } = self;
        let mut content = content.and_then(|(reading, samples)| match is_empty(&samples) {
            true => Err(reading.place.invalid("no row holds a sample")),
            false => Ok((reading, samples)),
        });
        let place = match &mut content {
            Ok((reading, _)) => {
                log.read(reading);
                reading.previews.clear();
                reading.place.clone()
            }
            Err(error) => {
                log.preview_refusal(&file, preview, &error.clone().into());
                Place::file(&file)
            }
        };
        log.file_names.insert(stem.clone());
        (Origin { stem, place: Arc::new(place) }, content)
    }
}

/// The file or sheet that some samples are from.
pub(super) struct Origin {
    pub stem: String,
    place: Arc<Place>,
}

/// What stands before a sample's own name.
#[derive(Clone, Copy, Default)]
pub(super) enum Naming {
    #[default]
    Nothing,
    Stem,
    Path,
}

impl Origin {
    pub fn name(&self, own: String, naming: Naming) -> String {
        let file = match (naming, &self.place.sheet) {
            (Naming::Nothing, _) => return own,
            (Naming::Stem, _) => self.stem.clone(),
            (Naming::Path, Some(sheet)) if *sheet == self.stem => format!("{} / {sheet}", self.place.file),
            (Naming::Path, _) => self.place.file.clone(),
        };
        if own == self.stem { file } else { format!("{file} / {own}") }
    }
}

/// Puts the file's name before a sample's name that several files have, and then its whole path if need be. `sample`
/// gives the origin and the own name of each.
pub(super) fn namings(
    origins: &[Origin],
    count: usize,
    sample: impl Fn(usize) -> (usize, String),
) -> Vec<Naming> {
    let mut namings = vec![Naming::Nothing; count];
    for next in [Naming::Stem, Naming::Path] {
        let named = |i: usize, naming: Naming| {
            let (origin, own) = sample(i);
            (origin, origins[origin].name(own, naming).into_boxed_str())
        };
        // The one origin of each name, unless it has several.
        let mut homes: HashMap<Box<str>, Option<u32>> = HashMap::new();
        for (origin, name) in namings.iter().enumerate().map(|(i, &naming)| named(i, naming)) {
            homes.entry(name).or_insert(Some(origin as u32)).take_if(|home| *home != origin as u32);
        }
        for (i, naming) in namings.iter_mut().enumerate() {
            if homes[&named(i, *naming).1].is_none() {
                *naming = next;
            }
        }
    }
    namings
}

/// The samples of some files.
pub(crate) struct Gathered<T> {
    /// Each with the file and sheet that it is from.
    pub samples: Vec<(Sample<T>, Arc<Place>)>,
    /// The account of each file that could be read.
    pub readings: Vec<Reading>,
}

impl<T> Gathered<T> {
    pub(super) fn of(outcomes: Vec<FileRead<Vec<Sample<T>>>>, log: &mut Log) -> Result<Self, Error> {
        let is_alone = outcomes.len() == 1;
        let mut gathered = Self { samples: Vec::new(), readings: Vec::new() };
        let (mut origins, mut origin_of) = (Vec::new(), Vec::new());
        for outcome in outcomes {
            let (origin, content) = outcome.logged(Vec::is_empty, log);
            let samples = match content {
                Ok((reading, samples)) => {
                    log.preview_samples(&samples);
                    gathered.readings.push(reading);
                    samples
                }
                Err(error) if is_alone => return Err(error.into()),
                Err(error) => vec![Sample::new(origin.stem.clone(), Err(error))],
            };
            gathered.samples.extend(samples.into_iter().map(|sample| (sample, Arc::clone(&origin.place))));
            origin_of.resize(gathered.samples.len(), origins.len());
            origins.push(origin);
        }
        if !is_alone {
            let namings =
                namings(&origins, origin_of.len(), |i| (origin_of[i], gathered.samples[i].0.name.clone()));
            for (i, (sample, _)) in gathered.samples.iter_mut().enumerate() {
                sample.name = origins[origin_of[i]].name(std::mem::take(&mut sample.name), namings[i]);
            }
        }
        Ok(gathered)
    }

    pub fn into_samples(self) -> Vec<Sample<T>> {
        self.samples.into_iter().map(|sample| sample.0).collect()
    }

    /// The samples made into something else, after showing the doubts about each.
    pub fn named_with<U>(self, log: &mut Log, make: impl Fn(T, &Place) -> Result<U, Error>) -> Vec<Named<U>> {
        let mut named = Vec::new();
        for (sample, place) in self.samples {
            log.show(
                sample.warnings.iter().map(|warning| Notice::of(warning).in_sample(sample.name.as_str())),
            );
            named.push((
                Some(sample.name),
                sample.data.map_err(Error::from).and_then(|data| make(data, &place)),
            ));
        }
        named
    }

    pub fn named(self, log: &mut Log) -> Vec<Named<T>> {
        self.named_with(log, |data, _| Ok(data))
    }
}

/// The parts of what a reader gives.
pub(crate) fn parts<T>(file: swcc_io::SampleFile<T>) -> (Reading, Vec<Sample<T>>) {
    (file.reading, file.samples)
}
