//! The files that the page has opened, and the calls that it makes on them.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_path_to_error::Segment;
use swcc::project::{Answers, Choices, Content, Project, Sample, Table, tables_of};
use swcc::{Error, ErrorKind, Host, Notice, Source, Spelling};

use crate::catalogue::Catalogue;
use crate::tasks::{self, FileFormat, Task};
use crate::views::{Answer, Found, Opened, ProjectView};
use crate::wording::{Failure, LABELLED, Message};

/// One table of the project, and how to read it.
#[derive(Deserialize)]
struct TableSpec {
    file: String,
    sheet: Option<String>,
    content: Content,
    answers: Answers,
}

/// What was typed stays JSON until it is needed, so that an error can name its field.
#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
enum Call {
    Catalogue,
    Open { file: String },
    Project,
    Summary { sample: String, choices: Value },
    View { task: Task, sample: String, choices: Value },
    File { task: Task, format: FileFormat, sample: String, choices: Value },
    Export { samples: Vec<(String, Value)>, options: Value },
    Report { choices: Value, options: Value },
}

/// Every call brings the whole project, so that a worker can be stopped and replaced at any time.
#[derive(Deserialize)]
struct Envelope {
    tables: Vec<TableSpec>,
    call: Call,
}

/// Tells the page how far a batch has come.
#[derive(Clone, Copy)]
struct Progress(fn(usize, usize));

impl Host for Progress {
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        for i in 0..count {
            self.0(i, count);
            work(i);
        }
    }

    fn spelling(&self) -> Spelling {
        LABELLED
    }
}

/// The state of the page's worker. All of it can be made again from the files.
pub struct Session {
    host: Progress,
    files: HashMap<String, Result<Source, Error>>,
    /// For each file that has been looked through, the warning about its sheets that hold no test.
    left_out: HashMap<String, Option<Notice>>,
    project: Project,
    /// Tables that were read to see what a file holds, and are not yet in the project.
    opened: Vec<Arc<Table>>,
}

fn typed<T: DeserializeOwned>(value: &Value) -> Result<T, Failure> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        let option = error.path().iter().rev().find_map(|segment| match segment {
            Segment::Map { key } => Some(key.clone()),
            _ => None,
        });
        Failure::unreadable(&error.inner().to_string(), option)
    })
}

fn json(value: impl Serialize) -> Result<Value, Failure> {
    serde_json::to_value(value).map_err(|error| Error::new(ErrorKind::NoResult, error).into())
}

impl TableSpec {
    fn is(&self, table: &Table) -> bool {
        (self.file.as_str(), self.sheet.as_deref(), self.content, &self.answers)
            == (table.source.name(), table.source.sheet(), table.content, &table.answers)
    }
}

impl Session {
    /// `progress` hears how many of how many samples are done.
    pub fn new(progress: fn(usize, usize)) -> Self {
        Self {
            host: Progress(progress),
            files: HashMap::new(),
            left_out: HashMap::new(),
            project: Project::default(),
            opened: Vec::new(),
        }
    }

    /// Keeps a file for later calls. A name stands for one content.
    pub fn hold(&mut self, name: &str, bytes: &[u8]) {
        self.left_out.remove(name);
        self.files.insert(name.to_owned(), Source::from_reader(name, bytes).map_err(Error::from));
    }

    /// Answers with `{"ok": ...}` or `{"failure": ...}`.
    pub fn call(&mut self, message: &str) -> String {
        let envelope =
            serde_json::from_str(message).map_err(|error| Failure::unreadable(&error.to_string(), None));
        let answer = Answer::from(envelope.and_then(|envelope| self.answer(envelope)));
        serde_json::to_string(&answer).unwrap_or_default()
    }

    fn file(&self, name: &str) -> Result<Source, Error> {
        self.files
            .get(name)
            .cloned()
            .unwrap_or_else(|| Err(Error::new(ErrorKind::File, format!("{name} is not open"))))
    }

    /// Reads only the tables that are new, or have new answers.
    fn update(&mut self, specs: Vec<TableSpec>) -> Result<(), Error> {
        let present = &self.project.tables;
        if specs.len() == present.len() && specs.iter().zip(present).all(|(spec, table)| spec.is(table)) {
            return Ok(());
        }
        let table = |spec: TableSpec| match present.iter().chain(&self.opened).find(|table| spec.is(table)) {
            Some(known) => Ok(Arc::clone(known)),
            None => Ok(Arc::new(Table::read(
                self.file(&spec.file)?.on_sheet(spec.sheet),
                spec.content,
                spec.answers,
            ))),
        };
        self.project = Project::new(specs.into_iter().map(table).collect::<Result<_, Error>>()?);
        self.opened.clear();
        Ok(())
    }

    fn open(&mut self, name: &str) -> Result<Opened, Error> {
        let (tables, left_out) = tables_of(&self.file(name)?);
        self.left_out.insert(name.to_owned(), left_out.clone());
        // With no rows to show and nothing to ask, there is only the message.
        if let [only] = &tables[..]
            && let Err(error) = &only.reading
            && error.option.is_none()
            && only.previews().iter().all(|preview| preview.rows.is_empty())
        {
            return Err(error.clone());
        }
        let found =
            |table: &Table| Found { sheet: table.source.sheet().map(str::to_owned), content: table.content };
        let opened = Opened {
            tables: tables.iter().map(found).collect(),
            warnings: left_out.iter().map(Message::of).collect(),
        };
        self.opened.extend(tables.into_iter().map(Arc::new));
        Ok(opened)
    }

    /// A worker that has replaced another has to look through the files again.
    fn sheets_left_out(&mut self) -> Vec<Notice> {
        let of_table = |table: &Arc<Table>| {
            let look = || tables_of(&table.source.clone().on_sheet(None)).1;
            self.left_out.entry(table.source.name().to_owned()).or_insert_with(look).clone()
        };
        self.project.tables.iter().filter_map(of_table).collect()
    }

    /// A name that is in no table is a soil that was only typed in.
    fn with_sample<T>(&self, name: &str, work: impl FnOnce(&Sample) -> T) -> T {
        match self.project.sample(name) {
            Some(sample) => work(sample),
            None => work(&Sample::new(name)),
        }
    }

    fn answer(&mut self, Envelope { tables, call }: Envelope) -> Result<Value, Failure> {
        self.update(tables)?;
        match call {
            Call::Catalogue => json(Catalogue::new()),
            Call::Open { file } => json(self.open(&file)?),
            Call::Project => json(ProjectView::of(&self.project)),
            Call::Summary { sample, choices } => {
                self.with_sample(&sample, |sample| json(tasks::summary(sample, &typed(&choices)?)))
            }
            Call::View { task, sample, choices } => {
                self.with_sample(&sample, |sample| json(tasks::view(task, sample, &typed(&choices)?)))
            }
            Call::File { task, format, sample, choices } => self
                .with_sample(&sample, |sample| json(tasks::file(task, format, sample, &typed(&choices)?)?)),
            Call::Export { samples, options } => {
                let unlisted: Vec<Sample> = samples.iter().map(|sample| Sample::new(&sample.0)).collect();
                let mut chosen = Vec::new();
                for ((name, choices), unlisted) in samples.iter().zip(&unlisted) {
                    chosen.push((self.project.sample(name).unwrap_or(unlisted), typed(choices)?));
                }
                json(tasks::export(&chosen, typed(&options)?, &self.host)?)
            }
            Call::Report { choices, options } => {
                let choices: BTreeMap<String, Choices> = typed(&choices)?;
                let left_out = self.sheets_left_out();
                json(tasks::report(&self.project, &choices, left_out, typed(&options)?, &self.host)?)
            }
        }
    }
}
