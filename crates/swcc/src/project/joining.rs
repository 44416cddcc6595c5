//! From tables to samples. Tests are joined by their names, and every doubt about that is said.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use swcc_models::internal::Gravity;

use super::{Content, Project, Sample, Table, names};
use crate::notice::Notice;

/// The name of tests whose files say only what kind they are.
const NAMELESS: &str = "sample";

/// One test, before it has a sample.
struct Entry<'a> {
    table: &'a Arc<Table>,
    place: usize,
    name: Option<String>,
    /// What its folders and its file are called, besides its name and its kind.
    home: Option<String>,
}

fn entries(tables: &[Arc<Table>]) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    for table in tables {
        let of_file = || tables.iter().filter(|other| other.source.name() == table.source.name());
        let home = names::of_path(table, &of_file().map(|other| other.content).collect::<Vec<_>>());
        let of_sheet = of_file().filter(|other| other.source.sheet() == table.source.sheet());
        let contents: Vec<Content> = of_sheet.map(|other| other.content).collect();
        let of_place = names::of_sheet(table, &contents).or_else(|| home.last().cloned());
        for (place, name) in names::of_tests(table, of_place.as_deref()).into_iter().enumerate() {
            let others = home.iter().filter(|own| name.as_ref().is_some_and(|name| name != *own));
            let home = others.cloned().reduce(|folder, file| format!("{folder} / {file}"));
            entries.push(Entry { table, place, name, home });
        }
    }
    entries
}

/// The keys of the names that several homes use for one kind of test, as where each borehole has a sample 1.
fn reused_names(entries: &[Entry]) -> HashSet<String> {
    let mut homes: HashMap<(String, &str), HashSet<&String>> = HashMap::new();
    for entry in entries {
        if let Some((name, home)) = entry.name.as_ref().zip(entry.home.as_ref()) {
            homes.entry((names::key(name), names::in_words(entry.table.content))).or_default().insert(home);
        }
    }
    homes.into_iter().filter(|(_, homes)| homes.len() > 1).map(|((key, _), _)| key).collect()
}

fn unmatched(message: String) -> Notice {
    Notice::new("unmatched", Gravity::Serious, message).settled_by("sample")
}

impl Project {
    /// Joins the tests that have the same name.
    pub fn new(tables: Vec<Arc<Table>>) -> Self {
        let mut project = Self::default();
        let entries = entries(&tables);
        let reused = reused_names(&entries);
        let mut first_homes: HashMap<usize, &Entry> = HashMap::new();
        for (entry, name) in entries.iter().filter_map(|entry| Some((entry, entry.name.as_ref()?))) {
            let place = match (&entry.home, reused.contains(&names::key(name))) {
                (Some(home), true) => project.add(&format!("{home} / {name}"), entry),
                (None, true) => {
                    let place = project.add(name, entry);
                    let message = format!(
                        "several files have a sample '{name}', so this one was joined to none of them"
                    );
                    project.doubt(place, unmatched(message));
                    continue;
                }
                (_, false) => project.add(name, entry),
            };
            let first = entry.home.as_ref().map(|_| *first_homes.entry(place).or_insert(entry));
            if let Some(first) = first.filter(|first| first.home != entry.home && names::is_common(name)) {
                let files = [first, entry].map(|own| own.table.source.name()).join(" and ");
                let message = format!(
                    "the tests of {files} were joined by this short name alone; check that they are one soil"
                );
                project.doubt(place, unmatched(message));
            }
        }
        project.add_nameless(entries.iter().filter(|entry| entry.name.is_none()));
        project.point_out_strays();
        Self { tables, ..project }
    }

    fn doubt(&mut self, place: usize, notice: Notice) {
        let notices = &mut self.samples[place].notices;
        if !notices.contains(&notice) {
            notices.push(notice);
        }
    }

    fn place_of(&mut self, name: &str) -> usize {
        *self.places.entry(names::key(name)).or_insert_with(|| {
            self.samples.push(Sample::new(name));
            self.samples.len() - 1
        })
    }

    /// Gives the place of the sample that took it.
    fn add(&mut self, name: &str, Entry { table, place: test, .. }: &Entry) -> usize {
        let mut place = self.place_of(name);
        if self.samples[place].has(table.content) {
            let first = place;
            let apart = format!("{name} ({})", table.source.name());
            let mut others = [apart.clone()].into_iter().chain((2..).map(|count| format!("{apart} {count}")));
            let free =
                others.find(|other| self.sample(other).is_none_or(|sample| !sample.has(table.content)));
            place = self.place_of(&free.unwrap_or(apart));
            let message = format!(
                "'{name}' has its {} twice, so the second stands apart as '{}'; any other test of that name went with the first",
                names::in_words(table.content),
                self.samples[place].name
            );
            for own in [first, place] {
                self.doubt(own, Notice::new("repeated-name", Gravity::Serious, &message));
            }
        }
        self.samples[place].add(Arc::clone(table), *test);
        place
    }

    fn add_nameless<'a>(&mut self, entries: impl Iterator<Item = &'a Entry<'a>>) {
        let only = self.samples.first().filter(|_| self.samples.len() == 1).map(|only| only.name.clone());
        for entry in entries {
            let owner = only.as_deref().filter(|_| !self.samples[0].has(entry.table.content));
            if owner.is_some() {
                let file = entry.table.source.name();
                self.doubt(0, unmatched(format!("{file} names no sample, and was taken as of the only one")));
            }
            self.add(owner.unwrap_or(NAMELESS), entry);
        }
    }

    /// What should go with a curve, and found none while some curve lacks it, may be misnamed.
    fn point_out_strays(&mut self) {
        for content in [Content::Shrinkage, Content::Permeability, Content::Soils] {
            let has_its_test = |sample: &Sample| {
                sample.has(Content::Retention) || content == Content::Soils && sample.has(Content::Grading)
            };
            if !self.samples.iter().any(|sample| has_its_test(sample) && !sample.has(content)) {
                continue;
            }
            for sample in
                self.samples.iter_mut().filter(|sample| sample.has(content) && !has_its_test(sample))
            {
                sample.notices.push(unmatched(format!(
                    "no retention test has this name, so the {} stands alone; if it belongs to another sample, give it that one's name",
                    names::in_words(content)
                )));
            }
        }
    }
}
