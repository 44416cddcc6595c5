//! The pieces of a plain formula, and the symbols that its names stand for.

const GREEK: [(&str, char); 11] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("omega", 'ω'),
    ("psi", 'ψ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("theta", 'θ'),
    ("Theta", 'Θ'),
];
const FUNCTIONS: [&str; 9] = ["ln", "log", "log10", "exp", "erfc", "max", "sqrt", "int", "sum"];

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Kind {
    /// A number or a symbol, with its markup.
    Atom(String),
    Function,
    Word,
    Sign,
}

#[derive(Debug, Clone)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    pub kind: Kind,
    pub follows_space: bool,
}

/// `theta_s`, `alpha1`, `ni` and `Se` each have a subscript.
fn symbol(name: &str) -> Option<String> {
    let greek = GREEK.iter().find_map(|(spelt, letter)| Some((*letter, name.strip_prefix(spelt)?)));
    let (letter, rest) = greek.or_else(|| Some((name.chars().next()?, name.get(1..)?)))?;
    let is_index = |rest: &str| rest == "i" || rest.bytes().all(|byte| byte.is_ascii_digit());
    let is_saturation =
        letter == 'S' && ["e", "c", "nc"].iter().any(|kind| rest.strip_prefix(kind).is_some_and(is_index));
    let subscript = rest.strip_prefix('_').or((is_index(rest) || is_saturation).then_some(rest))?;
    Some(match subscript {
        "" => format!("<mi>{letter}</mi>"),
        _ => format!("<msub><mi>{letter}</mi><mtext>{subscript}</mtext></msub>"),
    })
}

fn number(text: &str) -> String {
    let Some((digits, power)) = text.split_once('e') else { return format!("<mn>{text}</mn>") };
    let power = format!("<msup><mn>10</mn><mn>{}</mn></msup>", power.replace('-', "−"));
    if digits == "1" { power } else { format!("<mrow><mn>{digits}</mn><mo>×</mo>{power}</mrow>") }
}

/// The length of the number that a text starts with. A full stop after it is no part of it.
fn number_length(text: &str) -> usize {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(0);
    for joint in [".", "e-", "e"] {
        if text[end..].starts_with(joint) && digits(end + joint.len()) > end + joint.len() {
            end = digits(end + joint.len());
        }
    }
    end
}

pub(super) fn of(text: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.trim_start().chars().next() {
        let follows_space = rest.starts_with(char::is_whitespace);
        rest = rest.trim_start();
        let length = match first {
            '0'..='9' => number_length(rest),
            _ if first.is_ascii_alphabetic() => {
                rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count()
            }
            _ => first.len_utf8(),
        };
        let (text, after) = rest.split_at(length);
        let kind = match first {
            '0'..='9' => Kind::Atom(number(text)),
            _ if FUNCTIONS.contains(&text) => Kind::Function,
            _ if first.is_ascii_alphabetic() => symbol(text).map_or(Kind::Word, Kind::Atom),
            _ => Kind::Sign,
        };
        tokens.push(Token { text, kind, follows_space });
        rest = after;
    }
    // An article, and the name of a function, look like symbols.
    for i in 1..tokens.len() {
        let is_among_words = tokens[i].kind == Kind::Word && (i == 1 || tokens[i - 2].kind == Kind::Word);
        if is_among_words && (tokens[i - 1].text == "a" || tokens[i].text == "function") {
            tokens[i - 1].kind = Kind::Word;
        }
    }
    tokens
}
