//! One file or several, or a folder of them.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use swcc_io::{Reading, Sample, Source, TableOptions};
use swcc_models::internal::Gravity;

use super::gathered::{FileRead, Gathered};
use crate::error::{Error, ErrorKind, no_result};
use crate::host::batch;
use crate::log::Log;
use crate::notice::Notice;

/// The files of a folder that may hold a table.
const EXTENSIONS: [&str; 12] =
    ["csv", "tsv", "tab", "txt", "dat", "prn", "xlsx", "xlsm", "xlsb", "xls", "ods", "ags"];
/// The sheet that stands for every one.
const EVERY_SHEET: &str = "all";

/// The files of a job. An option of this type is also set from a [`Source`], or from a list of them.
///
/// With `serde` it is one source, or a list of them. A folder also keeps the names of what was passed over.
#[derive(Debug, Clone, Default)]
pub struct Files {
    entries: Vec<Entry>,
    /// What a folder holds that is no table.
    passed_over: Vec<String>,
}

#[derive(Debug, Clone)]
enum Entry {
    Held(Source),
    OnDisk(PathBuf),
}

conversions! {
    [] Source => Files, |source| Files::from_iter([source]);
    [] Vec<Source> => Files, Files::from_iter;
    [] Source => Option<Files>, |source| Some(Files::from_iter([source]));
    [] Option<Source> => Option<Files>, |source| source.map(|source| Files::from_iter([source]));
    [] Vec<Source> => Option<Files>, |sources| Some(Files::from_iter(sources));
}

impl FromIterator<Source> for Files {
    fn from_iter<I: IntoIterator<Item = Source>>(sources: I) -> Self {
        Self { entries: sources.into_iter().map(Entry::Held).collect(), passed_over: Vec::new() }
    }
}

impl Entry {
    fn name(&self) -> String {
        match self {
            Self::Held(source) => source.name().to_owned(),
            Self::OnDisk(path) => path.display().to_string(),
        }
    }

    fn load(&self) -> Result<Source, swcc_io::Error> {
        match self {
            Self::Held(source) => Ok(source.clone()),
            Self::OnDisk(path) => Source::open(path),
        }
    }
}

/// The last part of a file's name. A plot or report travels, so it names no folder.
pub(crate) fn without_folder(name: &str) -> String {
    Path::new(name).file_name().map_or(name.to_owned(), |last| last.to_string_lossy().into_owned())
}

impl Files {
    /// Files, and the tables directly inside folders in the order of their names. Each is read only when the job comes
    /// to it, so that any number of them need little memory.
    ///
    /// # Errors
    /// If a folder cannot be listed, or holds no table.
    pub fn open(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self, Error> {
        let mut files = Self::default();
        for path in paths {
            match path.as_ref() {
                folder if folder.is_dir() => files.add_folder(folder)?,
                file => files.entries.push(Entry::OnDisk(file.to_owned())),
            }
        }
        Ok(files)
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), Error> {
        let refuse =
            |problem: String| Error::new(ErrorKind::File, format!("{}: {problem}", folder.display()));
        let listed = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> =
            listed.map_err(|error| refuse(format!("the folder cannot be listed ({})", error.kind())))?;
        paths.sort();
        let before = self.entries.len();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
            // A spreadsheet program keeps such a file beside each one that it has open.
            if name.starts_with('.') || name.starts_with("~$") {
                continue;
            }
            if path.is_file() && EXTENSIONS.iter().any(|known| extension == *known) {
                self.entries.push(Entry::OnDisk(path));
            } else {
                self.passed_over.push(if path.is_dir() { format!("{name}/") } else { name });
            }
        }
        if self.entries.len() == before {
            return Err(refuse(format!(
                "the folder holds no file that ends in {}; name the files, or the folders that hold them",
                EXTENSIONS.join(", ")
            )));
        }
        Ok(())
    }

    /// The name of the one file, or how many there are.
    pub(crate) fn name(&self) -> String {
        match &self.entries[..] {
            [only] => only.name(),
            several => format!("{} files", several.len()),
        }
    }

    /// Each file in turn.
    pub(crate) fn sources(&self) -> impl Iterator<Item = Result<Source, swcc_io::Error>> {
        self.entries.iter().map(Entry::load)
    }

    /// Says what a folder holds that is not read.
    pub(crate) fn passed_over(&self) -> Option<Notice> {
        let (level, what) = match self.passed_over.iter().any(|name| name.ends_with('/')) {
            true => (Gravity::Serious, "folders inside it, and files that are no tables,"),
            false => (Gravity::Note, "files that are no tables"),
        };
        let message = format!("of a folder, {what} are not read: {}", self.passed_over.join(", "));
        (!self.passed_over.is_empty()).then(|| Notice::new("left-out", level, message))
    }

    /// Reads each file. Among several, one that cannot be read becomes a sample that has the reason.
    pub(crate) fn read<T: Send>(
        &self,
        options: &TableOptions,
        log: &mut Log,
        read: impl Fn(&Source) -> Result<(Reading, Vec<Sample<T>>), swcc_io::Error> + Sync,
    ) -> Result<Gathered<T>, Error> {
        Gathered::of(self.read_each(options, log, read)?, log)
    }

    /// What `read` makes of each file, or of each sheet.
    pub(super) fn read_each<C: Send>(
        &self,
        options: &TableOptions,
        log: &mut Log,
        read: impl Fn(&Source) -> Result<(Reading, C), swcc_io::Error> + Sync,
    ) -> Result<Vec<FileRead<C>>, Error> {
        if self.entries.is_empty() {
            return Err(no_result("no file was given"));
        }
        log.show(self.passed_over());
        let is_dry = log.is_dry_run();
        let of_source = |source: Source| {
            let content = read(&source);
            let unread = content.is_err() && is_dry;
            let preview = unread.then(|| swcc_io::internal::preview_unread(&source, options)).flatten();
            FileRead { stem: source.stem(), file: source.name().to_owned(), content, preview }
        };
        let of_entry = |entry: &Entry| {
            let is_each_sheet = options.sheet().is_some_and(|sheet| sheet.eq_ignore_ascii_case(EVERY_SHEET));
            match entry
                .load()
                .and_then(|source| if is_each_sheet { source.each_sheet() } else { Ok(vec![source]) })
            {
                Ok(sources) => sources.into_iter().map(of_source).collect(),
                Err(error) => vec![FileRead {
                    stem: without_folder(&entry.name()),
                    file: entry.name(),
                    content: Err(error),
                    preview: None,
                }],
            }
        };
        Ok(batch(log.host, &self.entries, of_entry).flat_map(|read| read.1).collect())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Serialised {
    One(Source),
    Several(Vec<Source>),
    OfFolder { tables: Vec<Source>, passed_over: Vec<String> },
}

impl Serialize for Files {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let sources = self.sources().collect::<Result<Vec<_>, _>>().map_err(serde::ser::Error::custom)?;
        if !self.passed_over.is_empty() {
            let passed_over = self.passed_over.clone();
            return Serialised::OfFolder { tables: sources, passed_over }.serialize(serializer);
        }
        <[_; 1]>::try_from(sources)
            .map_or_else(Serialised::Several, |[only]| Serialised::One(only))
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Files {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match Serialised::deserialize(deserializer)? {
            Serialised::One(source) => Self::from_iter([source]),
            Serialised::Several(sources) => Self::from_iter(sources),
            Serialised::OfFolder { tables, passed_over } => Self { passed_over, ..Self::from_iter(tables) },
        })
    }
}
