//! Where each expected value comes from, and the count of each kind.

use std::fmt::Display;

use crate::Scorecard;

/// The short names of `docs/sources.md`, and one for an equation from none of them.
const SOURCES: [&str; 6] = ["FX", "FSZ", "Soltani", "ERDC", "Manual", "other"];

#[derive(Clone, Copy)]
pub struct Origin<'a> {
    text: &'a str,
    source: usize,
    printed: bool,
    misprint: Option<&'a str>,
}

impl<'a> Origin<'a> {
    /// `printed SOURCE PLACE`, `computed SOURCE [PLACE]` or `computed SOURCE PLACE, misprint VALUE`.
    pub fn parse(text: &'a str) -> Result<Self, &'static str> {
        let (origin, misprint) = text.split_once(", misprint ").map_or((text, None), |(a, b)| (a, Some(b)));
        let mut words = origin.split_whitespace();
        let printed = match words.next() {
            Some("printed") if misprint.is_some() => return Err("the correction of a misprint is computed"),
            Some("printed") => true,
            Some("computed") => false,
            _ => return Err("the origin must be 'printed' or 'computed'"),
        };
        let name = words.next();
        let source =
            SOURCES.iter().position(|&known| Some(known) == name).ok_or("the source is not known")?;
        if (printed || misprint.is_some()) && (name == Some("other") || words.next().is_none()) {
            return Err("a printed value or a misprint needs its place in one of the five sources");
        }
        Ok(Self { text, source, printed, misprint })
    }

    /// What the source gives in place of the expected value.
    pub fn misprint(self) -> Option<&'a str> {
        self.misprint
    }
}

/// A scorecard that takes no check without its origin.
pub struct Tally<'a> {
    card: &'a mut Scorecard,
    /// For each source: printed, computed, and the misprints among the computed.
    counts: [[usize; 3]; SOURCES.len()],
}

impl<'a> Tally<'a> {
    pub fn new(card: &'a mut Scorecard) -> Self {
        Self { card, counts: Default::default() }
    }

    pub fn check(&mut self, passed: bool, origin: Origin, line: impl Display) {
        let counts = &mut self.counts[origin.source];
        counts[usize::from(!origin.printed)] += 1;
        counts[2] += usize::from(origin.misprint.is_some());
        self.card.check(passed, format_args!("{line}  {}", origin.text));
    }

    pub fn finish(self) {
        let all = [0, 1, 2].map(|kind| self.counts.iter().map(|counts| counts[kind]).sum());
        println!("\nsource   printed  computed  of which misprints");
        for (source, [printed, computed, misprints]) in SOURCES.into_iter().zip(self.counts) {
            println!("{source:7} {printed:8} {computed:9} {misprints:19}");
        }
        let [printed, computed, misprints]: [usize; 3] = all;
        println!(
            "\n{printed} printed in a source, {computed} computed separately ({misprints} for misprints)"
        );
    }
}

#[cfg(test)]
mod tests {
    use super::Origin;

    #[test]
    fn an_origin_is_complete_or_refused() {
        for text in ["printed FSZ Table 1", "computed other", "computed FX [30], misprint 0.14"] {
            assert!(Origin::parse(text).is_ok(), "{text}");
        }
        for text in [
            "",
            "computed",
            "computed Smith",
            "printed FSZ",
            "printed other Table 1",
            "computed FX, misprint 0.14",
            "printed FX [30], misprint 0.14",
        ] {
            assert!(Origin::parse(text).is_err(), "{text}");
        }
    }
}
