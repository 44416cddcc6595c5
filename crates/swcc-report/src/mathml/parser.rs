//! The grammar of a plain formula. Factors side by side are multiplied, and `int(from, to, f)` and `sum(from, to, f)`
//! are an integral and a sum.

use super::tokens::{Kind, Token};

const THIN_SPACE: &str = "<mspace width=\"0.17em\"></mspace>";
/// Rules are nested no deeper, so that no text can exhaust the stack.
const DEEPEST: usize = 100;

/// Some elements in a row.
#[derive(Default)]
struct Node {
    elements: Vec<String>,
    /// If it is one pair of brackets, what stands inside.
    inside: Option<String>,
    /// Whether a power of it needs brackets.
    is_function: bool,
}

impl Node {
    fn of(element: String) -> Self {
        Self { elements: vec![element], ..Self::default() }
    }

    fn joined(mut self, joint: &str, other: Self) -> Self {
        self.elements.push(joint.to_owned());
        self.elements.extend(other.elements);
        Self { elements: self.elements, ..Self::default() }
    }

    fn element(&self) -> String {
        match &self.elements[..] {
            [only] => only.clone(),
            several => format!("<mrow>{}</mrow>", several.concat()),
        }
    }

    /// For a place that holds it together without brackets.
    fn bare(self) -> String {
        self.inside.clone().unwrap_or_else(|| self.element())
    }
}

fn operator(sign: &str) -> String {
    format!("<mo>{}</mo>", sign.replace('-', "−"))
}

fn bracketed([open, close]: [&str; 2], inside: &str) -> String {
    format!("<mrow><mo>{open}</mo>{inside}<mo>{close}</mo></mrow>")
}

pub(super) struct Parser<'a> {
    tokens: &'a [Token<'a>],
    place: usize,
    depth: usize,
    /// In an exponent a fraction is written with a stroke.
    is_raised: bool,
}

impl<'a> Parser<'a> {
    /// The longest formula that the tokens start with, and how many of them it takes.
    pub fn formula(tokens: &'a [Token<'a>]) -> Option<(String, usize)> {
        let mut parser = Self { tokens, place: 0, depth: 0, is_raised: false };
        let node = parser.relation()?;
        Some((node.elements.concat(), parser.place))
    }

    /// Takes no token unless `read` succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (place, is_raised) = (self.place, self.is_raised);
        self.depth += 1;
        let found = if self.depth > DEEPEST { None } else { read(self) };
        self.depth -= 1;
        self.is_raised = is_raised;
        if found.is_none() {
            self.place = place;
        }
        found
    }

    fn sign(&mut self, signs: &[&str]) -> Option<&'a str> {
        let token = self.tokens.get(self.place).filter(|token| signs.contains(&token.text))?;
        self.place += 1;
        Some(token.text)
    }

    /// Operands with any of these signs between them.
    fn chain(&mut self, first: Node, signs: &[&str], operand: fn(&mut Self) -> Option<Node>) -> Node {
        let mut node = first;
        while let Some((sign, next)) = self.attempt(|parser| Some((parser.sign(signs)?, operand(parser)?))) {
            node = node.joined(&operator(sign), next);
        }
        node
    }

    fn relation(&mut self) -> Option<Node> {
        let first = self.sum()?;
        Some(self.chain(first, &["="], Self::sum))
    }

    fn sum(&mut self) -> Option<Node> {
        let first = self.signed(Self::product)?;
        Some(self.chain(first, &["+", "-"], Self::product))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Option<Node>) -> Option<Node> {
        self.attempt(|parser| match parser.sign(&["+", "-"]) {
            Some(sign) => {
                Some(Node::of(format!("<mrow>{}{}</mrow>", operator(sign), operand(parser)?.element())))
            }
            None => operand(parser),
        })
    }

    fn product(&mut self) -> Option<Node> {
        let mut node = self.power()?;
        loop {
            let is_spaced = self.tokens.get(self.place).is_some_and(|token| token.follows_space);
            if let Some(below) = self.attempt(|parser| parser.sign(&["/"]).and_then(|_| parser.power())) {
                node = match self.is_raised {
                    true => node.joined("<mi>/</mi>", below),
                    false => Node::of(format!("<mfrac>{}{}</mfrac>", node.bare(), below.bare())),
                };
            } else if let Some(next) = self.power() {
                node = node.joined(if is_spaced { THIN_SPACE } else { "" }, next);
            } else {
                return Some(node);
            }
        }
    }

    fn power(&mut self) -> Option<Node> {
        let base = self.attempt(Self::primary)?;
        if self.sign(&["′"]).is_some() {
            return Some(Node::of(format!("<msup>{}<mo>′</mo></msup>", base.element())));
        }
        let exponent = self.attempt(|parser| {
            parser.sign(&["^"])?;
            parser.is_raised = true;
            parser.signed(Self::primary)
        });
        let Some(exponent) = exponent else { return Some(base) };
        let base = if base.is_function { bracketed(["[", "]"], &base.element()) } else { base.element() };
        Some(Node::of(format!("<msup>{base}{}</msup>", exponent.bare())))
    }

    fn primary(&mut self) -> Option<Node> {
        let token = self.tokens.get(self.place)?;
        match &token.kind {
            Kind::Atom(markup) => {
                self.place += 1;
                Some(Node::of(markup.clone()))
            }
            Kind::Function => {
                self.place += 1;
                self.call(token.text)
            }
            Kind::Sign => self.brackets(),
            Kind::Word => None,
        }
    }

    fn brackets(&mut self) -> Option<Node> {
        self.sign(&["("])?;
        let first = self.relation()?;
        let inside = self.chain(first, &[",", ";"], Self::relation).element();
        self.sign(&[")"])?;
        Some(Node { inside: Some(inside.clone()), ..Node::of(bracketed(["(", ")"], &inside)) })
    }

    fn call(&mut self, name: &str) -> Option<Node> {
        if name == "int" || name == "sum" {
            let mut argument = |before: &str| self.sign(&[before]).and_then(|_| self.relation());
            let [from, to, body] =
                [argument("(")?, argument(",")?, argument(",")?].map(|node| node.element());
            self.sign(&[")"])?;
            let (tag, sign) = if name == "int" { ("msubsup", '∫') } else { ("munderover", '∑') };
            return Some(Node::of(format!("<mrow><{tag}><mo>{sign}</mo>{from}{to}</{tag}>{body}</mrow>")));
        }
        let argument = self.attempt(Self::primary)?;
        if name == "sqrt" {
            return Some(Node::of(format!("<msqrt>{}</msqrt>", argument.bare())));
        }
        let name = match name {
            "log10" => "<msub><mi>log</mi><mn>10</mn></msub>".to_owned(),
            _ => format!("<mi>{name}</mi>"),
        };
        let gap = if argument.inside.is_some() { "" } else { THIN_SPACE };
        Some(Node {
            is_function: true,
            ..Node::of(format!("<mrow>{name}{gap}{}</mrow>", argument.element()))
        })
    }
}
