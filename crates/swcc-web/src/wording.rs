//! Messages as the page shows them. Its users know fields by their labels, and nothing of options.

use serde::Serialize;
use swcc::{Error, Level, Notice, Notices, Spelling};

/// The label of the field that sets each option.
const LABELS: [(&str, &str); 32] = [
    ("basis", "Water content is"),
    ("branch", "Run to fit"),
    ("class_edge", "Size beside each class"),
    ("column", "Column"),
    ("decimal", "Decimal mark"),
    ("dry_density", "Dry density"),
    ("encoding", "Encoding"),
    ("fix", "Hold"),
    ("free", "Hold"),
    ("informed", "Use what is known of real soils"),
    ("ksat", "Saturated permeability"),
    ("least_squares", "Use what is known of real soils"),
    ("leave_out", "Points"),
    ("length_unit", "Length"),
    ("measured", "Measured permeabilities"),
    ("measured_void_ratio", "Initial void ratio"),
    ("method", "Method"),
    ("model", "Model"),
    ("porosity", "Porosity"),
    ("pressure_unit", "Pressure"),
    ("refit", "Refit as van Genuchten"),
    ("sample_column", "Sample names"),
    ("sheet", "Sheet"),
    ("shrinkage", "Add a shrinkage test"),
    ("specific_gravity", "Specific gravity"),
    ("suction_column", "Suction column"),
    ("suction_unit", "Suction unit"),
    ("time_unit", "Time"),
    ("unit", "Unit"),
    ("water_content", "Measured water content"),
    ("water_content_column", "Water content column"),
    ("water_content_unit", "Water content unit"),
];

pub fn label(option: &str) -> Option<&'static str> {
    LABELS.iter().find(|known| known.0 == option).map(|known| known.1)
}

/// Options as the labels of their fields. Any other goes by its words.
pub const LABELLED: Spelling = Spelling::new(|option, value| {
    let is_name = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
    if option.is_empty() || !option.chars().all(is_name) {
        return None;
    }
    let name = label(option).map_or(option.replace('_', " "), str::to_owned);
    Some(match value.filter(|value| !value.contains('=')) {
        Some(value) => format!("“{name}: {value}”"),
        None => format!("“{name}”"),
    })
});

/// What a reader found, without its advice on how to type the answer.
pub fn without_typing(message: &str) -> String {
    let message = message.rsplit_once(" (use `").map_or(message, |parts| parts.0);
    let is_typing = |clause: &str| clause.contains(['`', '=']) || clause.contains("swcc ");
    let clauses = message.split("; ").enumerate().filter(|(i, clause)| *i == 0 || !is_typing(clause));
    LABELLED.apply(&clauses.map(|clause| clause.1).collect::<Vec<_>>().join("; "))
}

fn spelt(message: &str) -> String {
    let is_of_reader = message.contains(" (use `") || message.contains("; if that is wrong, use `");
    let text = if is_of_reader { without_typing(message) } else { LABELLED.apply(message) };
    // A saved curve brings this with it.
    text.replace("see swcc fit “", "see “")
}

/// A warning, a note or an error.
#[derive(Debug, Serialize)]
pub struct Message {
    pub text: String,
    /// The field that settles it.
    pub option: Option<String>,
}

impl Message {
    pub fn of(notice: &Notice) -> Self {
        Self { text: spelt(&notice.to_string()), option: notice.option.clone() }
    }

    pub fn of_level(notices: &Notices, level: Level) -> Vec<Self> {
        match level {
            Level::Note => notices.notes().map(Self::of).collect(),
            _ => notices.warnings().map(Self::of).collect(),
        }
    }
}

/// Why a call has no answer.
#[derive(Debug, Serialize)]
pub struct Failure {
    #[serde(flatten)]
    pub message: Message,
    /// The doubts that may explain it.
    warnings: Vec<Message>,
}

impl Failure {
    pub fn unreadable(text: &str, option: Option<String>) -> Self {
        let place = option.as_deref().and_then(label).map_or(String::new(), |label| format!("{label}: "));
        Self { message: Message { text: place + text, option }, warnings: Vec::new() }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self {
            warnings: Message::of_level(&error.notices, Level::Warning),
            message: Message { text: spelt(&error.message), option: error.option },
        }
    }
}
