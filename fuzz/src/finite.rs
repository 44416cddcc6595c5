//! The search for NaN and infinity in any result.

use std::fmt::Debug;

/// It looks through the `Debug` text, so that no field can be forgotten. Text in quotes may come from the input, and
/// is passed over.
#[track_caller]
pub fn assert_finite(result: &impl Debug) {
    let text = format!("{result:?}");
    if !text.contains("NaN") && !text.contains("inf") {
        return;
    }
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    for unquoted in unescaped.split('"').step_by(2) {
        let mut words = unquoted.split(|c: char| !c.is_alphanumeric() && c != '_');
        assert!(!words.any(|word| word == "NaN" || word == "inf"), "a number is not finite: {unquoted}");
    }
}
