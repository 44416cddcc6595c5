//! Sections of text, tables and plots, as plain text or as one HTML page.

use std::cmp::Reverse;
use std::fmt;

use askama::Template;
use swcc_models::internal::{Doubt, Gravity};

use crate::mathml::paragraph;
use crate::plot::Figure;
use crate::{Plot, Table};

#[derive(Debug, Clone)]
enum Block {
    Heading(String),
    /// A heading within a part.
    Subheading(String),
    Text(String),
    /// A paragraph with formulas in it.
    Math(String),
    Code(String),
    Table(Table),
    Warnings(Vec<String>),
    Plot(Plot),
    /// The start and the end of what a printed page keeps together.
    Open,
    Close,
}

/// A block of a section, for a front end that lays it out itself.
#[derive(Debug, Clone, serde::Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[expect(missing_docs, reason = "each is the block of its name")]
pub enum Shown {
    Heading { text: String },
    Text { text: String },
    Math { markup: String },
    Code { text: String },
    Table { headings: Vec<String>, rows: Vec<Vec<String>>, numeric: Vec<bool> },
    Warnings { warnings: Vec<String> },
    Plot { figure: Box<Figure> },
}

impl From<Table> for Shown {
    fn from(table: Table) -> Self {
        Self::Table { numeric: table.numeric(), headings: table.headings, rows: table.rows }
    }
}

/// A titled part of a report. It displays as plain text, without its plots and warnings.
#[derive(Debug, Clone)]
pub struct Section {
    title: String,
    blocks: Vec<Block>,
    /// The blocks that plain text leaves out.
    html_only: Vec<std::ops::Range<usize>>,
    notes: Vec<String>,
}

impl Section {
    /// With each of its warnings so far rewritten.
    #[doc(hidden)]
    #[must_use]
    pub fn respelt(mut self, spell: impl Fn(&str) -> String) -> Self {
        for block in &mut self.blocks {
            if let Block::Warnings(warnings) = block {
                warnings.iter_mut().for_each(|warning| *warning = spell(warning));
            }
        }
        self
    }

    /// An empty section.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), blocks: Vec::new(), html_only: Vec::new(), notes: Vec::new() }
    }

    fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    /// Keeps what `add` adds out of the plain text.
    #[must_use]
    pub(crate) fn in_html_only(self, add: impl FnOnce(Self) -> Self) -> Self {
        let start = self.blocks.len();
        let mut section = add(self);
        section.html_only.push(start..section.blocks.len());
        section
    }

    /// Adds a subheading.
    #[must_use]
    pub fn heading(self, text: impl Into<String>) -> Self {
        self.with(Block::Heading(text.into()))
    }

    /// Adds a paragraph.
    #[must_use]
    pub fn text(self, text: impl Into<String>) -> Self {
        self.with(Block::Text(text.into()))
    }

    /// Adds a paragraph whose formulas, between dollar signs, are set as mathematics in HTML.
    #[doc(hidden)]
    #[must_use]
    pub fn math(self, text: impl Into<String>) -> Self {
        self.with(Block::Math(text.into()))
    }

    /// Adds all of another section, under its title if it has one.
    #[doc(hidden)]
    #[must_use]
    pub fn part(mut self, part: Self) -> Self {
        let is_titled = !part.title.is_empty();
        // A result stays on one page with its heading, its warnings and its plot.
        let first_plot = part.blocks.iter().position(|block| is_titled && matches!(block, Block::Plot(_)));
        self.blocks.extend(first_plot.map(|_| Block::Open));
        self.blocks.extend(is_titled.then_some(Block::Heading(part.title)));
        for (place, block) in part.blocks.into_iter().enumerate() {
            self.blocks.push(match block {
                Block::Heading(text) if is_titled => Block::Subheading(text),
                other => other,
            });
            self.blocks.extend((Some(place) == first_plot).then_some(Block::Close));
        }
        self.notes(part.notes)
    }

    fn has_plot(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block, Block::Plot(_)))
    }

    /// Its blocks as data.
    #[doc(hidden)]
    pub fn shown(self) -> Vec<Shown> {
        let shown = |block| {
            Some(match block {
                Block::Open | Block::Close => return None,
                Block::Heading(text) | Block::Subheading(text) => Shown::Heading { text },
                Block::Text(text) => Shown::Text { text },
                Block::Math(text) => Shown::Math { markup: paragraph(&text) },
                Block::Code(text) => Shown::Code { text },
                Block::Table(table) => table.into(),
                Block::Warnings(warnings) => Shown::Warnings { warnings },
                Block::Plot(plot) => Shown::Plot { figure: Box::new(plot.into()) },
            })
        };
        self.blocks.into_iter().filter_map(shown).collect()
    }

    /// Its plain text without the title.
    #[doc(hidden)]
    pub fn body(&self) -> String {
        self.to_string().split_off(self.title.len()).replacen('\n', "", 2)
    }

    /// Adds a line that is meant to be copied.
    #[must_use]
    pub fn code(self, text: impl Into<String>) -> Self {
        self.with(Block::Code(text.into()))
    }

    /// Adds a table.
    #[must_use]
    pub fn table(self, table: Table) -> Self {
        self.with(Block::Table(table))
    }

    /// Adds a box of warnings, if there are any.
    #[must_use]
    pub fn warnings<W: ToString>(self, warnings: impl IntoIterator<Item = W>) -> Self {
        let warnings: Vec<String> = warnings.into_iter().map(|warning| warning.to_string()).collect();
        if warnings.is_empty() { self } else { self.with(Block::Warnings(warnings)) }
    }

    /// Adds notes for the record, which a report lists once at its end.
    #[must_use]
    #[doc(hidden)]
    pub fn notes<N: ToString>(mut self, notes: impl IntoIterator<Item = N>) -> Self {
        self.notes.extend(notes.into_iter().map(|note| note.to_string()));
        self
    }

    /// Adds a box with these `warnings` and then the serious doubts, the gravest first. The rest become notes.
    pub(crate) fn doubts<'a>(self, warnings: &[String], doubts: impl Iterator<Item = &'a dyn Doubt>) -> Self {
        let (notes, mut doubts): (Vec<_>, Vec<_>) =
            doubts.partition(|doubt| doubt.gravity() == Gravity::Note);
        doubts.sort_by_key(|doubt| Reverse(doubt.gravity()));
        self.warnings(warnings.iter().cloned().chain(doubts.iter().map(ToString::to_string))).notes(notes)
    }

    /// Adds a plot.
    #[must_use]
    pub fn plot(self, plot: Plot) -> Self {
        self.with(Block::Plot(plot))
    }
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.title)?;
        let mut gap = "\n";
        for (_, block) in self
            .blocks
            .iter()
            .enumerate()
            .filter(|(i, _)| !self.html_only.iter().any(|range| range.contains(i)))
        {
            match block {
                Block::Heading(text) | Block::Subheading(text) => writeln!(f, "{gap}{text}")?,
                Block::Text(text) | Block::Code(text) => writeln!(f, "{gap}{text}")?,
                Block::Math(text) => writeln!(f, "{gap}{}", text.replace('$', ""))?,
                Block::Table(table) => write!(f, "{gap}{table}")?,
                Block::Warnings(_) | Block::Plot(_) | Block::Open | Block::Close => continue,
            }
            gap = if matches!(block, Block::Heading(_)) { "" } else { "\n" };
        }
        Ok(())
    }
}

/// One printable HTML page that needs no other file. All text is escaped.
#[derive(Debug, Clone, Template)]
#[template(path = "report.html")]
pub struct Report {
    title: String,
    /// What stands under the title.
    details: Table,
    opening: Vec<Section>,
    index: Option<Table>,
    /// What follows the index under its heading.
    summary: Section,
    /// What stands between the index and the samples.
    overview: Vec<Section>,
    samples: Vec<Section>,
    closing: Vec<Section>,
}

impl Report {
    /// An empty report.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            details: Table::default(),
            summary: Section::new("Samples"),
            overview: Vec::new(),
            opening: Vec::new(),
            index: None,
            samples: Vec::new(),
            closing: Vec::new(),
        }
    }

    /// Adds a section at the end.
    #[must_use]
    pub fn section(mut self, section: Section) -> Self {
        if self.index.is_some() {
            self.closing.push(section)
        } else {
            self.opening.push(section)
        }
        self
    }

    /// Adds an index with a row for each of `samples`, whose first cell links to it, and then those sections.
    #[must_use]
    pub fn indexed(self, index: Table, samples: Vec<Section>) -> Self {
        Self { index: Some(index), samples, ..self }
    }

    /// Puts the details of a project under the title, and these sections after the index. The first is the index's own.
    #[doc(hidden)]
    #[must_use]
    pub fn of_project(self, details: Table, summary: Section, overview: Vec<Section>) -> Self {
        Self { details, summary, overview, ..self }
    }

    /// The notes of every section, each once.
    fn notes(&self) -> Vec<&str> {
        let mut notes = Vec::new();
        let front = self.opening.iter().chain([&self.summary]).chain(&self.overview);
        for note in front.chain(&self.samples).chain(&self.closing).flat_map(|section| &section.notes) {
            if !notes.contains(&note.as_str()) {
                notes.push(note.as_str());
            }
        }
        notes
    }

    /// The page.
    pub fn to_html(&self) -> String {
        self.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::{Report, Section, Table};

    #[test]
    fn a_project_keeps_the_notes_that_are_of_no_one_sample() {
        let noted = |note| Section::new("").notes([note]);
        let report = Report::new("")
            .of_project(Table::default(), noted("of the summary"), vec![noted("of the overview")])
            .indexed(Table::default(), vec![noted("of a sample")]);
        assert_eq!(report.notes(), ["of the summary", "of the overview", "of a sample"]);
    }
}
