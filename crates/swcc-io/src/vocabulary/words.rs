//! Lists of phrases, and finding them among the words of a heading.

use std::ops::Range;

use super::spelling::is_unspaced;

/// Simplified phrases with a bar between them. Each matches whole words, or those words run together.
///
/// `umid*` takes any ending, and `*gehalt` any beginning, as German compounds need. A word of three letters or more,
/// or one marked as in `w#`, may have a number after it. Chinese, Japanese and Korean match inside a word.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Words(pub &'static str);

fn matches(pattern: &str, word: &str) -> bool {
    if pattern.starts_with(is_unspaced) {
        return word.contains(pattern);
    }
    if let Some(end) = pattern.strip_prefix('*') {
        return end.strip_suffix('*').map_or_else(|| word.ends_with(end), |inner| word.contains(inner));
    }
    if let Some(start) = pattern.strip_suffix('*') {
        return word.starts_with(start);
    }
    let stem = pattern.trim_end_matches('#');
    let may_be_numbered =
        stem.len() < pattern.len() || (stem.len() >= 3 && !stem.ends_with(|c: char| c.is_ascii_digit()));
    word.strip_prefix(stem)
        .is_some_and(|rest| rest.is_empty() || (may_be_numbered && rest.bytes().all(|b| b.is_ascii_digit())))
}

/// How many of the first words the phrase takes up.
fn length_at(phrase: &str, words: &[String]) -> Option<usize> {
    let first = words.first()?;
    // Nearly every comparison ends here.
    let differs = |&b: &u8| {
        if b.is_ascii() { b.is_ascii_alphanumeric() && b != first.as_bytes()[0] } else { first.is_ascii() }
    };
    if phrase.as_bytes().first().is_none_or(differs) {
        return None;
    }
    let length = phrase.split(' ').count();
    if length <= words.len() && phrase.split(' ').zip(words).all(|(part, word)| matches(part, word)) {
        return Some(length);
    }
    (length > 1 && matches(&phrase.replace(' ', ""), first)).then_some(1)
}

/// Each place where a phrase stands among some words.
pub(super) fn places<'a>(phrase: &'a str, words: &'a [String]) -> impl Iterator<Item = Range<usize>> + 'a {
    (0..words.len()).filter_map(move |start| Some(start..start + length_at(phrase, &words[start..])?))
}

impl Words {
    pub fn phrases(self) -> impl Iterator<Item = &'static str> {
        // For phrases this short, a plain loop finds the bar sooner than `split` does.
        let mut rest = Some(self.0);
        std::iter::from_fn(move || {
            let text = rest?;
            let end = text.bytes().position(|byte| byte == b'|');
            rest = end.map(|end| &text[end + 1..]);
            Some(&text[..end.unwrap_or(text.len())])
        })
    }

    pub fn are_in(self, words: &[String]) -> bool {
        !words.is_empty() && self.phrases().any(|phrase| places(phrase, words).next().is_some())
    }

    pub fn start(self, words: &[String]) -> bool {
        !words.is_empty() && self.phrases().any(|phrase| length_at(phrase, words).is_some())
    }

    /// Whether a phrase is all of the words.
    pub fn are_all_of(self, words: &[String]) -> bool {
        !words.is_empty() && self.phrases().any(|phrase| length_at(phrase, words) == Some(words.len()))
    }
}

#[cfg(test)]
mod tests {
    use super::super::spelling::words_of;
    use super::*;

    #[test]
    fn a_phrase_matches_whole_words_only() {
        let found = |phrases, text| Words(phrases).are_in(&words_of(text));
        assert!(found("theta s", "theta_s") && found("theta s", "θs") && found("theta s", "thetas"));
        assert!(!found("theta s", "theta_sand") && !found("theta s", "theta_S1"));
        assert!(found("theta", "theta2") && !found("theta", "wtheta") && !found("d10", "d100"));
        assert!(found("umid*|*gehalt", "Bodenwassergehalt") && found("含水", "体積含水率"));
    }
}
