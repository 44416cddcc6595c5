//! Doubts that come with a result.

use std::cmp::Reverse;
use std::fmt::{self, Display};
use std::ops::Deref;

use serde::{Deserialize, Serialize};
use swcc_models::internal::{Doubt, Gravity};

/// A reader who is shown more warnings than this stops reading.
const MOST_SHOWN: usize = 3;
/// A line that stands for several samples or methods names this many.
const MOST_NAMED: usize = 4;

/// The code of a sample that failed, whatever the reason.
pub(crate) const NO_RESULT: &str = "no-result";
/// The code of a warning from a saved file, which keeps its text and level but not its kind.
pub(crate) const SAVED_WARNING: &str = "saved-warning";

/// How much a notice matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Level {
    /// It could change a decision.
    Warning,
    /// It is for the record, as where an equation was reconstructed.
    Note,
}

/// One doubt. It displays as its sample, its subjects and its message.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Notice {
    /// The kind of doubt, such as `poor-fit`. Codes are stable, and the wording of messages is not.
    pub code: String,
    /// How much it matters.
    pub level: Level,
    /// The sample, in a batch.
    pub sample: Option<String>,
    /// The files, models or methods that it is about, where that is not plain.
    pub subjects: Vec<String>,
    /// What is in doubt, and what to do. It names options in backticks: see [`Spelling`](crate::Spelling).
    pub message: String,
    /// The option that settles it.
    pub option: Option<String>,
    /// How many later samples have a notice with this code that only their rows list.
    pub unlisted: usize,
    /// Orders the warnings; the highest comes first.
    gravity: u8,
    /// What the `warnings` of CSV and JSON hold, where that says more than people want to read.
    in_full: Option<String>,
}

impl Notice {
    pub(crate) fn new(code: &str, gravity: Gravity, message: impl Display) -> Self {
        Self {
            code: code.to_owned(),
            level: if gravity == Gravity::Note { Level::Note } else { Level::Warning },
            sample: None,
            subjects: Vec::new(),
            message: message.to_string(),
            option: None,
            unlisted: 0,
            gravity: gravity as u8,
            in_full: None,
        }
    }

    pub(crate) fn of(doubt: &(impl Doubt + ?Sized)) -> Self {
        Self::new(doubt.code(), doubt.gravity(), doubt).settled_by(doubt.option())
    }

    pub(crate) fn settled_by<'a>(self, option: impl Into<Option<&'a str>>) -> Self {
        Self { option: option.into().map(str::to_owned), ..self }
    }

    pub(crate) fn in_sample<'a>(self, sample: impl Into<Option<&'a str>>) -> Self {
        Self { sample: sample.into().map(str::to_owned), ..self }
    }

    pub(crate) fn about(mut self, subject: impl Display) -> Self {
        self.subjects.push(subject.to_string());
        self
    }

    pub(crate) fn without_subjects(self) -> Self {
        Self { subjects: Vec::new(), ..self }
    }

    /// With these words before the message.
    pub(crate) fn after(self, words: &str) -> Self {
        Self { message: format!("{words}{}", self.message), ..self }
    }

    /// With its options named as they are where it arises.
    pub(crate) fn respelt(self, spelling: crate::Spelling) -> Self {
        Self { message: spelling.apply(&self.message), ..self }
    }

    /// With a shorter message for people. CSV and JSON keep the present one.
    pub(crate) fn in_short(self, message: impl Display) -> Self {
        Self { in_full: Some(self.message), message: message.to_string(), ..self }
    }

    /// As a note, because a summary speaks for it or it is about a result that is only there for comparison.
    pub(crate) fn aside(self) -> Self {
        Self { level: Level::Note, gravity: Gravity::Note as u8, ..self }
    }

    /// Whether it says that the answer may simply be wrong.
    pub(crate) fn is_grave(&self) -> bool {
        self.gravity == Gravity::Grave as u8
    }

    pub(crate) fn in_full(&self) -> &str {
        self.in_full.as_ref().unwrap_or(&self.message)
    }

    /// The sample and the subjects, each with a colon.
    pub(crate) fn prefix(&self) -> String {
        let subjects = (!self.subjects.is_empty()).then(|| self.subjects.join(", "));
        self.sample.iter().chain(&subjects).map(|name| format!("{name}: ")).collect()
    }

    fn owners(&self) -> &[String] {
        if self.sample.is_some() { self.sample.as_slice() } else { &self.subjects }
    }
}

impl Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.prefix(), self.message)
    }
}

/// A notice for each of a library's warnings.
pub(crate) fn notices<'a, D: Doubt + ?Sized + 'a>(doubts: impl IntoIterator<Item = &'a D>) -> Vec<Notice> {
    doubts.into_iter().map(Notice::of).collect()
}

/// The notices of a response or a row. It can be used as a slice.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Notices(
    /// A row that was never worked out has none, which JSON tells apart from an empty list.
    pub(crate) Option<Vec<Notice>>,
);

conversions! {
    [] Vec<Notice> => Notices, |notices| Notices(Some(notices));
}

impl Deref for Notices {
    type Target = [Notice];

    fn deref(&self) -> &[Notice] {
        self.0.as_deref().unwrap_or_default()
    }
}

/// The warnings, cut to what a person will read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Digest {
    /// The most serious first: three lines at most, unless more than three say that the answer may be wrong.
    pub lines: Vec<String>,
    /// The code of each further warning.
    pub rest: Vec<String>,
}

impl Notices {
    pub(crate) fn to_mut(&mut self) -> &mut Vec<Notice> {
        self.0.get_or_insert_default()
    }

    /// The warnings, the most serious first.
    pub fn warnings(&self) -> impl Iterator<Item = &Notice> {
        let mut warnings: Vec<&Notice> =
            self.iter().filter(|notice| notice.level == Level::Warning).collect();
        warnings.sort_by_key(|notice| Reverse(notice.gravity));
        warnings.into_iter()
    }

    /// The notes.
    pub fn notes(&self) -> impl Iterator<Item = &Notice> {
        self.iter().filter(|notice| notice.level == Level::Note)
    }

    /// The warnings in a few lines. If there are many, one line speaks for all the samples or methods that have
    /// the same kind of doubt, and names them.
    #[doc(hidden)]
    pub fn digest(&self) -> Digest {
        let is_crowded = self.warnings().count() > MOST_SHOWN;
        let mut groups: Vec<(&Notice, Vec<&str>, usize)> = Vec::new();
        for warning in self.warnings() {
            let speaks_for = |first: &Notice| {
                let are_owned = !first.owners().is_empty() && !warning.owners().is_empty();
                let is_same_kind = first.code == warning.code && first.code != SAVED_WARNING;
                is_crowded && are_owned && is_same_kind && first.owners() != warning.owners()
            };
            let Some((first, others, unlisted)) = groups.iter_mut().find(|group| speaks_for(group.0)) else {
                groups.push((warning, Vec::new(), warning.unlisted));
                continue;
            };
            *unlisted += warning.unlisted;
            for owner in warning.owners() {
                if !others.contains(&owner.as_str()) && !first.owners().contains(owner) {
                    others.push(owner);
                }
            }
        }
        let line = |(first, others, unlisted): &(&Notice, Vec<&str>, usize)| {
            let named = others[..others.len().min(MOST_NAMED)].join(", ");
            let link = if first.code == NO_RESULT {
                "the rows say why there is also no result"
            } else {
                "similarly"
            };
            match (others.len(), others.len().saturating_sub(MOST_NAMED) + unlisted) {
                (0, _) => first.to_string(),
                (_, 0) => format!("{first} ({link} for {named})"),
                (_, more) => format!("{first} ({link} for {named} and {more} more)"),
            }
        };
        let grave = groups.iter().filter(|group| group.0.is_grave()).count();
        let (shown, rest) = groups.split_at(groups.len().min(MOST_SHOWN).max(grave));
        Digest {
            lines: shown.iter().map(line).collect(),
            rest: rest.iter().map(|group| group.0.code.clone()).collect(),
        }
    }
}
