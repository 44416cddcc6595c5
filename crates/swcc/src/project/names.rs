//! Which sample a test belongs to, where only the name of its file or sheet says so.

use std::path::Path;

use super::{Content, Table};

/// These belong to the name of a test when they follow one of its own words, as in `grain size`.
const FURTHER_WORDS: &str = "and size distribution analysis test tests curve curves data results export";
const UNNAMED_SHEETS: [&str; 7] = ["sheet", "tabelle", "feuil", "hoja", "planilha", "plan", "foglio"];

/// What a message calls a table.
pub(super) fn in_words(content: Content) -> &'static str {
    match content {
        Content::Retention | Content::Saved => "retention curve",
        Content::Grading => "grading",
        Content::Permeability => "permeability test",
        Content::Compression => "compression test",
        Content::Shrinkage => "shrinkage test",
        Content::Soils => "row of index properties",
    }
}

/// What people call a table in the name of its file.
fn words(content: Content) -> &'static str {
    match content {
        Content::Retention => "retention swcc swrc wrc smc water suction theta hyprop",
        Content::Grading => {
            "grading gradings gradation psd gsd sieve sieves sieving hydrometer grain particle"
        }
        Content::Permeability => "permeability conductivity hydraulic k hcf",
        Content::Compression => "compression oedometer odometer oedo oed consolidation consol",
        Content::Shrinkage => "shrinkage shrink sscc",
        Content::Soils => "index properties atterberg limits",
        Content::Saved => "fit saved estimate swcc",
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || "_-".contains(c)
}

/// Names that differ only in case, or in what parts their words, are one.
pub(super) fn key(name: &str) -> String {
    name.to_lowercase().split(is_separator).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// `silt-grading` is of `silt`, and `grading` of nothing.
fn without_test(name: &str, contents: &[Content]) -> Option<String> {
    let mut follows_test = false;
    let mut kept = String::new();
    for piece in name.split_inclusive(is_separator) {
        let word = piece.trim_matches(|c| is_separator(c) || "()".contains(c));
        let is_among = |words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
        follows_test = contents.iter().any(|&content| is_among(words(content)))
            || follows_test && (word.is_empty() || is_among(FURTHER_WORDS));
        if !follows_test {
            kept += piece;
        }
    }
    Some(kept.trim_matches(is_separator).to_owned()).filter(|kept| !kept.is_empty())
}

/// The sample of a test that its reader calls `own`. `contents` is all that its sheet holds.
pub(super) fn of_test(table: &Table, own: &str, contents: &[Content]) -> Option<String> {
    let is_alone = table.tests.len() == 1;
    if let Some(given) = table.answers.sample().filter(|_| is_alone) {
        return Some(given.to_owned());
    }
    let is_row = own.strip_prefix("row ").is_some_and(|number| number.parse::<usize>().is_ok());
    if is_row && !is_alone {
        // The rows of two tables have nothing to do with each other.
        return Some(format!("{} / {own}", table.source.stem()));
    }
    if !(own.is_empty() || is_row || own == table.source.stem()) {
        return Some(own.to_owned());
    }
    let is_named = |sheet: &&str| {
        let word = sheet.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        !UNNAMED_SHEETS.iter().any(|known| known.eq_ignore_ascii_case(word))
    };
    let path = Path::new(table.source.name());
    let of_file = || without_test(&path.file_stem()?.to_string_lossy(), contents);
    let of_folder = || Some(path.parent()?.file_name()?.to_string_lossy().into_owned());
    let of_sheet = table.source.sheet().filter(is_named).and_then(|sheet| without_test(sheet, contents));
    of_sheet.or_else(of_file).or_else(of_folder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_words_of_its_own_test_leave_a_name() {
        let of = |name, content| without_test(name, &[content]);
        assert_eq!(of("BH1_grain size_2.5m", Content::Grading).as_deref(), Some("BH1_2.5m"));
        assert_eq!(of("Test 4 - Oedometer test", Content::Compression).as_deref(), Some("Test 4"));
        assert_eq!(of("TP-K", Content::Retention).as_deref(), Some("TP-K"));
        assert_eq!(of("Water retention curve", Content::Retention), None);
    }

    #[test]
    fn a_separator_is_never_lost() {
        assert_eq!(key("BH1_S-2"), key("bh1 s 2"));
        assert_ne!(key("BH1-1"), key("BH11"));
    }
}
