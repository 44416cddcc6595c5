//! Which sample a test belongs to, where only the name of its file or sheet says so.

use std::collections::HashMap;
use std::path::Path;

use super::{Content, Table};

/// These belong to the name of a test when they follow one of its own words, as in `grain size`.
const FURTHER_WORDS: &str = "and size distribution analysis test tests curve curves data results export";
const UNNAMED_SHEETS: [&str; 7] = ["sheet", "tabelle", "feuil", "hoja", "planilha", "plan", "foglio"];

/// What a message calls a table.
pub(crate) fn in_words(content: Content) -> &'static str {
    match content {
        Content::Retention | Content::Saved => "retention test",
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
        Content::Permeability => "permeability conductivity hydraulic k hcc hcf",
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

/// Whether many a project has a sample so called, as `3`, `B` or `S12`.
pub(super) fn is_common(name: &str) -> bool {
    let key = key(name).replace(' ', "");
    let number = key.strip_prefix(char::is_alphabetic).unwrap_or(&key);
    number.len() <= 2 && number.bytes().all(|byte| byte.is_ascii_digit())
}

/// What the names of its folders, and then of its file, say besides the kind of test.
pub(super) fn of_path(table: &Table, contents: &[Content]) -> Vec<String> {
    let path = Path::new(table.source.name());
    let names = path.parent().into_iter().flatten().chain(path.file_stem());
    names.filter_map(|name| without_test(&name.to_string_lossy(), contents)).collect()
}

/// The same for its sheet, which holds these `contents`.
pub(super) fn of_sheet(table: &Table, contents: &[Content]) -> Option<String> {
    let sheet = table.source.sheet()?;
    let word = sheet.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    without_test(sheet, contents)
        .filter(|_| !UNNAMED_SHEETS.iter().any(|known| known.eq_ignore_ascii_case(word)))
}

/// The sample of each test of a table. One that the table does not name is `of_place`.
pub(super) fn of_tests(table: &Table, of_place: Option<&str>) -> Vec<Option<String>> {
    let is_alone = table.tests.len() == 1;
    if let Some(given) = table.answers.sample().filter(|_| is_alone) {
        return vec![Some(given.to_owned())];
    }
    // The tests of one sample are made on different specimens of it.
    let parents = table.reading.iter().flatten().flat_map(|reading| &reading.parent_samples);
    let mut counts: HashMap<&String, usize> = HashMap::new();
    parents.clone().for_each(|parent| *counts.entry(parent).or_default() += 1);
    let mut parents = parents.map(|parent| Some(parent).filter(|parent| counts[parent] == 1));
    let stem = table.source.stem();
    let name = |test: &swcc_io::Sample<_>| {
        let own = parents.next().flatten().unwrap_or(&test.name);
        let is_row = own.strip_prefix("row ").is_some_and(|number| number.parse::<usize>().is_ok());
        match is_row {
            // The rows of two tables have nothing to do with each other.
            true if !is_alone => Some(format!("{stem} / {own}")),
            false if !own.is_empty() && *own != stem => Some(own.clone()),
            _ => of_place.map(str::to_owned),
        }
    };
    table.tests.iter().map(name).collect()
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
