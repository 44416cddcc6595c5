//! The files of a project, joined into samples, and what can be worked out for each. The report and the page share it.
//! Not part of the stable interface.

mod answers;
mod contents;
mod curve;
mod names;
mod other_tests;
mod part;
mod permeability;
mod sample;
mod table;

use std::collections::HashMap;
use std::sync::Arc;

pub use swcc_io::internal::Content;
use swcc_models::internal::Gravity;

pub use self::answers::Answers;
pub use self::contents::tables_of;
pub use self::curve::{Origin, Retention};
pub use self::part::Part;
pub use self::permeability::Flow;
pub use self::sample::{Choices, Sample};
pub use self::table::Table;
use crate::notice::Notice;

/// The name of tests whose files say only what kind they are.
const NAMELESS: &str = "sample";

/// Some tables, and the samples that their tests belong to.
#[derive(Default)]
pub struct Project {
    /// The tables, whether or not they could be read.
    pub tables: Vec<Arc<Table>>,
    /// The samples in the order in which they first appear.
    pub samples: Vec<Sample>,
    /// The place of each sample, by the key of its name.
    places: HashMap<String, usize>,
}

impl Project {
    /// Joins the tests that have the same name.
    pub fn new(tables: Vec<Arc<Table>>) -> Self {
        let mut project = Self::default();
        let mut nameless = Vec::new();
        for table in &tables {
            let siblings = tables.iter().filter(|other| other.is_beside(table));
            let contents: Vec<Content> = siblings.map(|other| other.content).collect();
            for (place, test) in table.tests.iter().enumerate() {
                match names::of_test(table, &test.name, &contents) {
                    Some(name) => project.add(&name, table, place),
                    None => nameless.push((table, place)),
                }
            }
        }
        let only =
            project.samples.first().filter(|_| project.samples.len() == 1).map(|only| only.name.clone());
        for (table, place) in nameless {
            let owner = only.as_deref().filter(|_| !project.samples[0].has(table.content));
            if owner.is_some() {
                let message =
                    format!("{} names no sample, and was taken as of the only one", table.source.name());
                project.samples[0].notices.push(Notice::new("unmatched", Gravity::Serious, message));
            }
            project.add(owner.unwrap_or(NAMELESS), table, place);
        }
        project.tables = tables;
        project.point_out_strays();
        project
    }

    /// The sample of this name.
    pub fn sample(&self, name: &str) -> Option<&Sample> {
        self.places.get(&names::key(name)).map(|&place| &self.samples[place])
    }

    fn place_of(&mut self, name: &str) -> usize {
        *self.places.entry(names::key(name)).or_insert_with(|| {
            self.samples.push(Sample::new(name));
            self.samples.len() - 1
        })
    }

    fn add(&mut self, name: &str, table: &Arc<Table>, test: usize) {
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
                self.samples[own].notices.push(Notice::new("repeated-name", Gravity::Serious, &message));
            }
        }
        self.samples[place].add(Arc::clone(table), test);
    }

    /// A test that should go with a curve, and found none, may be misnamed.
    fn point_out_strays(&mut self) {
        for content in [Content::Shrinkage, Content::Permeability] {
            if !self.samples.iter().any(|sample| sample.has(Content::Retention) && !sample.has(content)) {
                continue;
            }
            let is_stray = |sample: &&mut Sample| sample.has(content) && !sample.has(Content::Retention);
            for sample in self.samples.iter_mut().filter(is_stray) {
                let message = format!(
                    "no retention test has this name, so the {} stands alone; if it belongs to another sample, give it that one's name",
                    names::in_words(content)
                );
                sample.notices.push(Notice::new("unmatched", Gravity::Serious, message).settled_by("sample"));
            }
        }
    }
}
