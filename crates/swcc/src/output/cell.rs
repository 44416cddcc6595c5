//! One value of a row, in each of the three formats.

use std::fmt::Write;

use serde::Serialize;
use serde_json::{Map, Value};
use swcc_grain::GradingEquation;
use swcc_models::Curve;
use swcc_models::internal::{Exact, Rounded};
use swcc_volume::{Compression, Shrinkage};

use crate::error::Status;
use crate::notice::{Notice, Notices};
use crate::spelling::Spelling;

/// Room for this many bytes saves a batch from growing each curve's text step by step.
const USUAL_EQUATION_LENGTH: usize = 200;

#[derive(Clone, PartialEq)]
pub(crate) enum Cell {
    Empty,
    Number(f64),
    Count(usize),
    Flag(bool),
    Text(String),
    List(Vec<String>),
    /// Text of ours, which may name options.
    Messages(Vec<String>),
    /// The same, and those of them that are only notes.
    Notices(Vec<String>, Vec<String>),
    /// The status of a row with a result.
    Ok,
    Failed(String),
    /// Further fields, for JSON alone. They come after the last column.
    Fields(Map<String, Value>),
}

pub(crate) trait ToCell {
    fn to_cell(&self) -> Cell;
}

macro_rules! cells {
    ($($($type:ty)|+ => $cell:expr;)+) => {$($(
        impl ToCell for $type {
            fn to_cell(&self) -> Cell {
                let cell: fn(&Self) -> Cell = $cell;
                cell(self)
            }
        }
    )+)+};
}

fn texts<'a>(notices: impl Iterator<Item = &'a Notice>) -> Vec<String> {
    notices.map(|notice| notice.in_full().to_owned()).collect()
}

cells! {
    f64 => |&number| if number.is_finite() { Cell::Number(number) } else { Cell::Empty };
    usize => |&count| Cell::Count(count);
    bool => |&flag| Cell::Flag(flag);
    String => |text| Cell::Text(text.clone());
    Curve | Shrinkage | Compression | GradingEquation => |equation| {
        let mut text = String::with_capacity(USUAL_EQUATION_LENGTH);
        let _ = write!(text, "{equation}");
        Cell::Text(text)
    };
    Vec<String> => |items| Cell::List(items.clone());
    Notices => |notices| match &notices.0 {
        Some(all) => Cell::Notices(texts(all.iter()), texts(notices.notes())),
        None => Cell::Empty,
    };
    Status => |status| match status {
        Status::Ok => Cell::Ok,
        Status::Failed(error) => Cell::Failed(error.to_string()),
    };
}

impl<T: ToCell> ToCell for Option<T> {
    fn to_cell(&self) -> Cell {
        self.as_ref().map_or(Cell::Empty, T::to_cell)
    }
}

impl Cell {
    pub fn fields_of(details: &impl Serialize) -> Self {
        match serde_json::to_value(details) {
            Ok(Value::Object(fields)) => Self::Fields(fields),
            _ => Self::Empty,
        }
    }

    pub fn says_nothing(&self) -> bool {
        matches!(self, Self::Empty | Self::Ok)
    }

    fn in_full(self, spelling: Spelling) -> String {
        match self {
            Self::Empty | Self::Fields(_) => String::new(),
            Self::Number(number) => Exact(number).to_string(),
            Self::Count(count) => count.to_string(),
            Self::Flag(flag) => flag.to_string(),
            Self::Text(text) => text,
            Self::List(items) => items.join(" | "),
            Self::Messages(messages) | Self::Notices(messages, _) => spelling.apply(&messages.join(" | ")),
            Self::Ok => "ok".to_owned(),
            Self::Failed(reason) => format!("error: {}", spelling.apply(&reason)),
        }
    }

    pub fn for_people(self, spelling: Spelling) -> String {
        let text = match self {
            Self::Number(number) => Rounded(number, 4).to_string(),
            Self::Flag(true) => "yes".to_owned(),
            Self::Flag(false) | Self::Ok => String::new(),
            Self::Failed(reason) => spelling.apply(&reason),
            other => other.in_full(spelling),
        };
        text.replace(char::is_control, " ")
    }

    /// A spreadsheet would run text that starts like a formula; after an apostrophe it stays text.
    pub fn for_csv(self, spelling: Spelling, field: &mut String) {
        field.clear();
        match self {
            Self::Empty => {}
            // Writing to a string cannot fail.
            Self::Number(number) => write!(field, "{}", Exact(number)).unwrap_or_default(),
            Self::Flag(flag) => field.push_str(if flag { "true" } else { "false" }),
            other => {
                let text = other.in_full(spelling);
                if let [b'=' | b'+' | b'-' | b'@' | b'\t' | b'\r', ..] = text.as_bytes() {
                    field.push('\'');
                }
                field.push_str(&text);
            }
        }
    }

    pub fn for_json(self, spelling: Spelling) -> Value {
        match self {
            Self::Empty => Value::Null,
            Self::Number(number) => number.into(),
            Self::Count(count) => count.into(),
            Self::Flag(flag) => flag.into(),
            Self::List(items) => items.into(),
            Self::Messages(messages) | Self::Notices(messages, _) => {
                messages.iter().map(|message| spelling.apply(message)).collect()
            }
            other => other.in_full(spelling).into(),
        }
    }
}
