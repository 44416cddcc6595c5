//! The soils of a job, each of which is put together only when the job comes to it.

use swcc_grain::Grading;
use swcc_io::internal::{Points, SoilFile, open_soils};
use swcc_io::{Sample, TableOptions};
use swcc_models::internal::Gravity;
use swcc_ptf::Soil;

use super::gathered::{Naming, Origin, namings};
use super::{ByName, Files, SoilEntry};
use crate::error::{Error, no_result};
use crate::log::Log;
use crate::notice::{Notice, notices};

/// The soils of some files, in one run.
#[derive(Default)]
pub(super) struct SoilFiles {
    /// One that could not be read stands as a soil that has the reason.
    files: Vec<Result<SoilFile, swcc_io::Error>>,
    origins: Vec<Origin>,
    /// How many soils there are up to the end of each.
    ends: Vec<usize>,
    /// Empty if there is one file.
    namings: Vec<Naming>,
}

impl SoilFiles {
    pub fn read(files: &Files, options: &TableOptions, points: Points, log: &mut Log) -> Result<Self, Error> {
        let outcomes = files.read_each(options, log, |file| open_soils(file, options, points))?;
        let is_alone = outcomes.len() == 1;
        let mut all = Self::default();
        for outcome in outcomes {
            let (origin, content) = outcome.logged(|file| file.count() == 0, log);
            let file = match content {
                Err(error) if is_alone => return Err(error.into()),
                content => content.map(|content| content.1),
            };
            if let Some(file) = file.as_ref().ok().filter(|_| log.is_dry_run()) {
                (0..file.count()).for_each(|i| log.preview_samples(&[file.sample(i)]));
            }
            all.ends.push(all.count() + file.as_ref().map_or(1, SoilFile::count));
            all.files.push(file);
            all.origins.push(origin);
        }
        if !is_alone {
            all.namings = namings(&all.origins, all.count(), |i| (all.place(i).0, all.own_name(i)));
        }
        Ok(all)
    }

    pub fn count(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// The file of a soil, and its place in that.
    fn place(&self, i: usize) -> (usize, usize) {
        let file = self.ends.partition_point(|&end| end <= i);
        (file, i - file.checked_sub(1).map_or(0, |before| self.ends[before]))
    }

    fn own_name(&self, i: usize) -> String {
        let (file, place) = self.place(i);
        self.files[file].as_ref().map_or_else(|_| self.origins[file].stem.clone(), |file| file.name(place))
    }

    fn name(&self, i: usize) -> String {
        self.origins[self.place(i).0].name(self.own_name(i), self.namings.get(i).copied().unwrap_or_default())
    }

    /// A soil under the name that it has in its file.
    pub fn sample(&self, i: usize) -> Sample<(Option<Grading>, Soil)> {
        let (file, place) = self.place(i);
        match &self.files[file] {
            Ok(file) => file.sample(place),
            Err(error) => Sample::new(self.own_name(i), Err(error.clone())),
        }
    }
}

/// The soils of the tables with their gradings, and then the gradings that have no row in them.
pub(crate) struct SoilList {
    /// What holds for every soil.
    common: Soil,
    rows: SoilFiles,
    gradings: ByName<Sample<(Grading, Soil)>>,
    /// The places of the gradings that have no row.
    unmatched: Vec<usize>,
}

impl SoilList {
    pub(super) fn new(
        common: Soil,
        rows: SoilFiles,
        gradings: Vec<Sample<(Grading, Soil)>>,
        log: &mut Log,
    ) -> Self {
        if let (1, [grading]) = (rows.count(), &gradings[..]) {
            log.check_pairing(&rows.name(0), &grading.name);
        }
        let gradings = ByName::new(gradings, |sample| &sample.name, rows.count() == 1);
        let mut is_matched = vec![false; gradings.all().len()];
        if !is_matched.is_empty() {
            (0..rows.count())
                .filter_map(|i| gradings.place(&rows.name(i)))
                .for_each(|place| is_matched[place] = true);
        }
        let unmatched = (0..is_matched.len()).filter(|&place| !is_matched[place]).collect();
        Self { common, rows, gradings, unmatched }
    }

    /// With no table and no gradings, what holds for every soil is the one soil.
    pub fn count(&self) -> usize {
        (self.rows.count() + self.unmatched.len()).max(1)
    }

    fn lone_grading(&self, i: usize) -> Option<&Sample<(Grading, Soil)>> {
        Some(&self.gradings.all()[*self.unmatched.get(i.checked_sub(self.rows.count())?)?])
    }

    pub fn name(&self, i: usize) -> String {
        if i < self.rows.count() {
            return self.rows.name(i);
        }
        self.lone_grading(i).map_or("soil", |sample| &sample.name).to_owned()
    }

    pub fn entry(&self, i: usize) -> SoilEntry {
        let has_table = self.rows.count() > 0;
        let mut entry = SoilEntry::new(self.name(i), self.common.clone());
        let mut grading = self.lone_grading(i);
        if i < self.rows.count() {
            let sample = self.rows.sample(i);
            entry.notices = notices(&sample.warnings);
            match sample.data {
                Ok((Some(grading), tested)) => entry.attach(grading, &tested),
                Ok((None, soil)) => entry.properties = soil.completed_by(&self.common).map_err(no_result),
                Err(error) => entry.properties = Err(error.into()),
            }
            grading = self.gradings.get(&entry.name);
        } else if has_table {
            entry.notices.push(Notice::new(
                "unmatched",
                Gravity::Grave,
                "the file of soils has no row of this name",
            ));
        }
        entry.check_fines();
        let Some(grading) = grading else { return entry };
        entry.notices.extend(notices(&grading.warnings));
        match &grading.data {
            Ok((grading, tested)) => entry.attach(grading.clone(), tested),
            Err(error) if !has_table => entry.properties = Err(error.clone().into()),
            Err(error) => {
                let message = format!("the grading was left out: {error}");
                entry.notices.push(Notice::new("left-out", Gravity::Grave, message));
            }
        }
        entry
    }
}
