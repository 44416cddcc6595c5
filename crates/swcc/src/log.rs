//! What a job gathers besides its results: how its inputs were read, its notices, and its failed samples.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use swcc_io::internal::Preview;
use swcc_io::{Reading, Sample};
use swcc_models::internal::Gravity;
use swcc_report::Plot;

use crate::declare::IntoSetting;
use crate::error::{Error, Status, no_result};
use crate::host::{Event, Host};
use crate::jobs::dry_run;
use crate::notice::{Level, NO_RESULT, Notice, Notices};
use crate::response::{Response, Tally};
use crate::spelling::Spelling;

/// A response lists a kind of notice for this many samples, so that a batch of any size has a bounded one.
const MOST_LISTED: usize = 50;
/// And at most this many of a kind, since any number of rows may have one name.
const MOST_OF_A_KIND: usize = 2000;

/// A sample's name, if it has one, and its data or result, or the reason that it has none.
pub(crate) type Named<T> = (Option<String>, Result<T, Error>);

/// How many samples have a kind of notice.
#[derive(Default)]
struct Frequency {
    samples: usize,
    listed: usize,
    latest_sample: Option<String>,
    latest_listed: usize,
}

pub struct Log<'a> {
    pub(crate) host: &'a dyn Host,
    account: Vec<String>,
    notices: Vec<Notice>,
    frequencies: HashMap<(String, Level), Frequency>,
    /// The `warnings` at the head of saved JSON.
    pub(crate) saved: Vec<String>,
    tally: Tally,
    /// Whether the rows are worth having even if the one sample has no result.
    pub(crate) rows_explain: bool,
    pub(crate) plots: Vec<Plot>,
    pub(crate) report: Option<String>,
    /// The names that samples have from their files, for want of their own.
    pub(crate) file_names: HashSet<String>,
    /// In a dry run, the tables that have been read.
    pub(crate) previews: Option<Vec<dry_run::Table>>,
}

impl<'a> Log<'a> {
    pub(crate) fn new(host: &'a dyn Host) -> Self {
        Self {
            host,
            account: Vec::new(),
            notices: Vec::new(),
            frequencies: HashMap::new(),
            saved: Vec::new(),
            tally: Tally::default(),
            rows_explain: false,
            plots: Vec::new(),
            report: None,
            file_names: HashSet::new(),
            previews: None,
        }
    }

    /// Says how an input was understood.
    pub(crate) fn understood(&mut self, line: impl Display) {
        let line = line.to_string();
        self.host.observe(Event::Understood(&line));
        self.account.push(line);
    }

    /// Says how a file was read, and what had to be assumed.
    pub(crate) fn read(&mut self, reading: &Reading) {
        self.understood(format_args!("read {reading}"));
        self.show(reading.warnings.iter().map(|warning| Notice::of(warning).about(&reading.place.file)));
        if let Some(tables) = &mut self.previews {
            tables.extend(reading.previews.iter().cloned().map(dry_run::Table::of));
        }
    }

    /// Reads a second file whose options have other names, and respells those in its notices and its error.
    pub(crate) fn renaming_options<T>(
        &mut self,
        (in_messages, rename): (Spelling, fn(&str) -> String),
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        // Set aside, so that a doubt is not merged with the same one about the first file.
        let earlier = std::mem::take(&mut self.notices);
        let frequencies = std::mem::take(&mut self.frequencies);
        let result = read(self);
        let own = std::mem::replace(&mut self.notices, earlier);
        self.frequencies = frequencies;
        self.show(own.into_iter().map(|mut notice| {
            notice.message = in_messages.apply(&notice.message);
            notice.option = notice.option.as_deref().map(rename);
            notice
        }));
        result.map_err(|error| Error {
            message: in_messages.apply(&error.message),
            option: error.option.as_deref().map(rename),
            ..error
        })
    }

    /// Warns if the lone samples of two files were paired although each has a name, and not the same.
    pub(crate) fn check_pairing(&mut self, first: &str, second: &str) {
        let is_named = |name: &str| {
            !name.is_empty() && !self.file_names.contains(name) && !name.starts_with("row ") && name != "soil"
        };
        if first != second && is_named(first) && is_named(second) {
            let message = format!(
                "'{first}' was paired with '{second}', the only sample of the other file; check that they are one soil"
            );
            self.raise([Notice::new("unmatched", Gravity::Grave, message)]);
        }
    }

    pub(crate) fn is_dry_run(&self) -> bool {
        self.previews.is_some()
    }

    /// In a dry run, lists the samples of the file that was just read, with their doubts.
    pub(crate) fn preview_samples<T>(&mut self, samples: &[Sample<T>]) {
        let Some(table) = self.previews.as_mut().and_then(|tables| tables.last_mut()) else { return };
        for sample in samples {
            let status = sample
                .data
                .as_ref()
                .map_or_else(|error| (&Error::from(error.clone())).into_setting(), |_| Status::Ok);
            table.samples.push(dry_run::Sample { name: sample.name.clone(), status });
        }
        for sample in samples {
            self.show(
                sample.warnings.iter().map(|warning| Notice::of(warning).in_sample(sample.name.as_str())),
            );
        }
    }

    /// In a dry run, adds a table that could not be read.
    pub(crate) fn preview_refusal(&mut self, file: &str, preview: Option<Preview>, error: &Error) {
        if let Some(tables) = &mut self.previews {
            let table = preview.map_or_else(Default::default, dry_run::Table::of);
            tables.push(dry_run::Table { file: file.to_owned(), status: error.into_setting(), ..table });
        }
    }

    pub(crate) fn end_of_dry_run() -> Error {
        no_result("a dry run ends when the tables are read")
    }

    /// Marks the place at which a job has read all its tables. A dry run goes no further.
    pub(crate) fn tables_are_read(&self) -> Result<(), Error> {
        if self.is_dry_run() { Err(Self::end_of_dry_run()) } else { Ok(()) }
    }

    /// Adds notices to the response, each once.
    pub(crate) fn show(&mut self, notices: impl IntoIterator<Item = Notice>) {
        for mut notice in notices {
            let frequency = self.frequencies.entry((notice.code.clone(), notice.level)).or_default();
            let is_next_sample = notice.sample.is_some() && notice.sample != frequency.latest_sample;
            if is_next_sample {
                frequency.samples += 1;
                frequency.latest_sample.clone_from(&notice.sample);
            }
            if notice.sample.is_some() && frequency.samples > MOST_LISTED {
                self.notices[frequency.latest_listed].unlisted += usize::from(is_next_sample);
                continue;
            }
            if notice.sample.is_some() && frequency.listed >= MOST_OF_A_KIND {
                self.notices[frequency.latest_listed].unlisted += 1;
                continue;
            }
            // The same note holds for whichever sample raised it.
            let is_same = |other: &Notice| {
                (other.level, &other.message) == (notice.level, &notice.message)
                    && (other.sample == notice.sample || notice.level == Level::Note)
            };
            let place = self.notices.iter().position(is_same);
            frequency.latest_listed = place.unwrap_or(self.notices.len());
            let Some(same) = place.map(|place| &mut self.notices[place]) else {
                frequency.listed += 1;
                self.notices.push(notice);
                continue;
            };
            same.sample.take_if(|sample| Some(&*sample) != notice.sample.as_ref());
            notice.subjects.retain(|subject| !same.subjects.contains(subject));
            same.subjects.extend(notice.subjects);
        }
    }

    /// Adds notices to the head of saved JSON.
    pub(crate) fn save<'n>(&mut self, notices: impl IntoIterator<Item = &'n Notice>) {
        self.saved.extend(notices.into_iter().map(|notice| notice.prefix() + notice.in_full()));
    }

    /// Adds notices to both.
    pub(crate) fn raise(&mut self, notices: impl IntoIterator<Item = Notice>) {
        for notice in notices {
            self.save([&notice]);
            self.show([notice]);
        }
    }

    /// Adds a notice to both, unless the head of saved JSON has it already.
    pub(crate) fn raise_once(&mut self, notice: Notice) {
        if !self.saved.contains(&notice.to_string()) {
            self.raise([notice]);
        }
    }

    /// Counts a sample, with the reason if it has no result.
    pub(crate) fn count(&mut self, sample: Option<&str>, failure: Option<&Error>) {
        self.tally.add(sample, failure);
        let notice =
            |error: &Error| Notice::new(NO_RESULT, Gravity::Grave, error).settled_by(error.option.as_deref());
        self.show(failure.map(|error| notice(error).in_sample(sample)));
    }

    /// Counts something without a result, of which the caller has its own warning.
    pub(crate) fn count_failure(&mut self, name: &str, failure: &Error) {
        self.tally.add(Some(name), Some(failure));
    }

    /// Adds a plot to the response, if one is wanted.
    pub(crate) fn draw(&mut self, is_wanted: bool, draw: impl FnOnce() -> Plot) {
        self.plots.extend(is_wanted.then(draw));
    }

    pub(crate) fn account(&self) -> &[String] {
        &self.account
    }

    /// The notices so far.
    pub(crate) fn notices(&self) -> Notices {
        self.as_shown(self.notices.clone())
    }

    /// Those of a lone sample do not name it.
    fn as_shown(&self, mut notices: Vec<Notice>) -> Notices {
        if self.tally.total() < 2 {
            notices.retain(|notice| notice.code != NO_RESULT);
            notices.iter_mut().for_each(|notice| notice.sample = None);
        }
        Notices(Some(notices))
    }

    /// An error with the doubts that may explain it.
    pub(crate) fn explained(&self, error: Error) -> Error {
        let mut notices = self.notices();
        notices.to_mut().retain(Notice::is_grave);
        Error { notices, ..error }
    }

    pub(crate) fn finish<T>(mut self, results: Result<T, Error>) -> Result<Response<T>, Error> {
        match (results, self.tally.lone_failure().filter(|_| !self.rows_explain).cloned()) {
            (_, Some(error)) | (Err(error), None) => Err(self.explained(error)),
            (Ok(results), None) => {
                let notices = std::mem::take(&mut self.notices);
                Ok(Response {
                    results,
                    notices: self.as_shown(notices),
                    account: self.account,
                    plot: (!self.plots.is_empty()).then(|| Plot::sheet_to_svg(&self.plots)),
                    figures: self.plots.into_iter().map(Into::into).collect(),
                    report: self.report,
                    saved_warnings: self.saved,
                    tally: self.tally,
                    spelling: self.host.spelling(),
                })
            }
        }
    }
}

/// Each distinct notice once, about all the subjects that raised it.
pub(crate) fn grouped<'a>(notices: impl IntoIterator<Item = (&'a str, Notice)>) -> Vec<Notice> {
    let mut groups: Vec<Notice> = Vec::new();
    for (subject, notice) in notices {
        match groups.iter_mut().find(|group| group.message == notice.message) {
            Some(group) => group.subjects.push(subject.to_owned()),
            None => groups.push(notice.about(subject)),
        }
    }
    groups
}
