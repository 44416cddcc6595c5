//! Ranges of suction.

use std::str::FromStr;

use swcc_models::Suction;
use swcc_models::internal::Exact;

use crate::error::{Error, wrong};

/// The most suctions that one range may give.
const MOST: usize = 100_000;

/// Two suctions above zero, the lower first. As text it is `0.1..1500` or `1cm..15bar`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SuctionRange(pub(crate) Suction, pub(crate) Suction);

impl SuctionRange {
    /// # Errors
    /// Unless the range rises from above zero.
    pub fn new(from: Suction, to: Suction) -> Result<Self, Error> {
        if from > Suction::ZERO && to > from {
            return Ok(Self(from, to));
        }
        Err(wrong("a range is spaced on a log axis, so it must rise from above zero"))
    }

    /// Suctions evenly spaced on a log axis, both ends included: `count` of them, or five to a decade.
    ///
    /// # Errors
    /// Unless `count` is from 2 to 100,000.
    pub fn spaced(self, count: Option<usize>) -> Result<Vec<Suction>, Error> {
        let decades = self.1.kpa().log10() - self.0.kpa().log10();
        match count.unwrap_or((5.0 * decades).round().max(1.0) as usize + 1) {
            count @ 2..=MOST => Ok(self.0.log_spaced(self.1, count).collect()),
            _ => Err(wrong(format!("the count of suctions must be from 2 to {MOST}"))),
        }
    }
}

impl FromStr for SuctionRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (from, to) =
            text.split_once("..").ok_or_else(|| wrong("write a range as 0.1..1500 or 1cm..15bar"))?;
        Self::new(from.parse().map_err(wrong)?, to.parse().map_err(wrong)?)
    }
}

swcc_models::serde_as_text! {
    SuctionRange, |range| format!("{}..{}", Exact(range.0.kpa()), Exact(range.1.kpa()));
}

/// The suctions of a table: those given, or five to a decade from 0.01 to 1e6 kPa.
pub(crate) fn suctions_or_usual(given: &[Suction]) -> Result<Vec<Suction>, Error> {
    match given {
        [] => SuctionRange(Suction::clamped_kpa(0.01), Suction::OVEN_DRY).spaced(None),
        given => Ok(given.to_vec()),
    }
}
