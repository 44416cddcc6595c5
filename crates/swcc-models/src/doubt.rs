//! What every library's warnings have in common, so that a front end can sort them without reading them.

use std::fmt;

/// How much a doubt matters, from least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gravity {
    /// Provenance that cannot change a decision, such as a reconstructed equation.
    Note,
    /// Worth knowing, but seldom a reason to act.
    Minor,
    /// Part of the answer is uncertain.
    Serious,
    /// The answer may simply be wrong.
    Grave,
}

/// A warning of any library.
///
/// Its text writes an option in backticks, with any value after `=`, and uses backticks for nothing else.
pub trait Doubt: fmt::Display {
    /// A stable name in kebab-case. The same doubt has the same code in every crate.
    fn code(&self) -> &'static str;

    /// How much it matters.
    fn gravity(&self) -> Gravity;

    /// The option that settles it, in snake_case.
    fn option(&self) -> Option<&'static str> {
        None
    }
}
