//! The files of a project, joined into samples, and what can be worked out for each. The report and the page share it.
//! Not part of the stable interface.

mod answers;
mod by_volume;
mod contents;
mod curve;
mod joining;
mod names;
mod other_tests;
mod part;
mod permeability;
mod sample;
mod table;

use std::collections::HashMap;
use std::sync::Arc;

pub use swcc_io::internal::Content;

pub use self::answers::Answers;
pub use self::contents::tables_of;
pub use self::curve::{Origin, Retention};
pub(crate) use self::names::in_words;
pub use self::part::Part;
pub use self::permeability::Flow;
pub use self::sample::{Choices, Sample};
pub use self::table::Table;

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
    /// The sample of this name.
    pub fn sample(&self, name: &str) -> Option<&Sample> {
        self.places.get(&names::key(name)).map(|&place| &self.samples[place])
    }
}
