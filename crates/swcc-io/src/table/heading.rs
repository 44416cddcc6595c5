//! The name and unit in a column heading.

use std::fmt;

use super::number::narrow;

/// A column heading, prepared for matching.
#[derive(Debug, Clone, Default)]
pub(crate) struct Heading {
    /// As written.
    pub text: String,
    /// In lower case, with Greek letters spelled out.
    pub plain: String,
    /// The part of `plain` outside brackets.
    pub name: String,
    /// The parts inside brackets, without spaces.
    pub brackets: Vec<String>,
    /// The column's number, counted from 1.
    pub number: usize,
}

pub(super) fn simplified(text: &str) -> String {
    let mut plain = String::new();
    for c in text.chars().take(200).map(narrow).flat_map(char::to_lowercase) {
        match c {
            'θ' | 'ϑ' | 'ɵ' | 'ө' => plain.push_str("theta"),
            'ψ' => plain.push_str("psi"),
            'σ' => plain.push_str("sigma"),
            'ρ' => plain.push_str("rho"),
            'µ' | 'μ' => plain.push('u'),
            '¹' => plain.push('1'),
            '²' | '₂' => plain.push('2'),
            '³' => plain.push('3'),
            '【' => plain.push('['),
            '】' => plain.push(']'),
            'á' | 'à' | 'ä' | 'â' | 'ã' => plain.push('a'),
            'é' | 'è' | 'ê' => plain.push('e'),
            'ó' | 'ö' | 'ô' => plain.push('o'),
            'ú' | 'ü' => plain.push('u'),
            'í' => plain.push('i'),
            'ç' => plain.push('c'),
            '^' | '\u{300}'..='\u{36f}' => {}
            _ => plain.push(c),
        }
    }
    plain
}

impl Heading {
    pub fn new(text: &str, number: usize) -> Self {
        let plain = simplified(text);
        let mut name = String::new();
        let mut brackets = Vec::<String>::new();
        let mut depth = 0_usize;
        for c in plain.chars() {
            match c {
                '(' | '[' | '{' => {
                    if depth == 0 {
                        brackets.push(String::new());
                        name.push(' ');
                    }
                    depth += 1;
                }
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ if depth == 0 => name.push(c),
                ' ' => {}
                _ => {
                    if let Some(unit) = brackets.last_mut() {
                        unit.push(c);
                    }
                }
            }
        }
        Self { text: text.chars().take(200).collect(), name: name.trim().to_owned(), plain, brackets, number }
    }

    /// Whether an option names this column without its unit.
    pub fn is_called(&self, name: &str) -> bool {
        let other = Self::new(name, 0);
        !other.plain.is_empty()
            && (self.plain == other.plain || (other.brackets.is_empty() && self.name == other.name))
    }

    /// The words of the name.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
    }

    /// Whether the heading has any of `keys`. One of under four letters must be a whole word.
    pub fn mentions(&self, keys: &[&str]) -> bool {
        let is_word = |key: &str| self.plain.split(|c: char| !c.is_alphanumeric()).any(|word| word == key);
        keys.iter().any(|key| if key.len() < 4 { is_word(key) } else { self.plain.contains(key) })
    }

    /// What may be the unit: each bracket from the last, then each ending of the name, as in `suction_kpa`.
    pub fn unit_candidates(&self) -> impl Iterator<Item = &str> {
        let endings = self
            .name
            .match_indices([' ', '_', '/', ',', '.', '-', ':'])
            .map(|(at, _)| self.name[at + 1..].trim());
        self.brackets.iter().rev().map(String::as_str).chain(endings).filter(|unit| !unit.is_empty())
    }

    /// The first unit that `recognise` knows.
    pub fn unit<T>(&self, recognise: impl FnMut(&str) -> Option<T>) -> Option<T> {
        self.unit_candidates().find_map(recognise)
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.text.is_empty() { write!(f, "column {}", self.number) } else { write!(f, "'{}'", self.text) }
    }
}

/// How the column of one quantity is headed.
pub(crate) struct Wanted {
    /// The quantity, for messages.
    pub what: &'static str,
    /// Words or parts of words that name it.
    pub names: &'static [&'static str],
    /// Symbols that name it when they stand first and nearly alone.
    pub symbols: &'static [&'static str],
    /// Words that make it something else.
    pub unless: &'static [&'static str],
}

impl Wanted {
    /// A quantity that is headed by its own name or by one of some others, and nothing more but a unit.
    pub const fn called(what: &'static str, others: &'static [&'static str]) -> Self {
        Self { what, names: &[], symbols: others, unless: &[] }
    }

    /// 5 for the very name, 4 for a heading that holds a name, 3 for a symbol, and otherwise 0.
    pub fn score(&self, heading: &Heading) -> usize {
        const UNIT_WORDS: [&str; 24] = [
            "percent", "pct", "fraction", "kg", "g", "m3", "cm3", "kn", "pcf", "mm", "um", "cm", "m", "s",
            "d", "day", "per", "kpa", "in", "of", "the", "content", "by", "mass",
        ];
        let words: Vec<&str> = heading.words().collect();
        let is_whole = |name: &str| {
            let length = name.split(' ').count();
            words.len() >= length
                && name.split(' ').eq(words[..length].iter().copied())
                && words[length..].iter().all(|word| UNIT_WORDS.contains(word) || self.symbols.contains(word))
        };
        let symbol = self
            .symbols
            .iter()
            .any(|symbol| is_whole(symbol) || (!self.names.is_empty() && words.first() == Some(symbol)));
        match () {
            () if heading.mentions(self.unless) => 0,
            () if is_whole(self.what) && self.names.is_empty() => 5,
            () if heading.mentions(self.names) => 4,
            () if symbol => 3,
            () => 0,
        }
    }
}
