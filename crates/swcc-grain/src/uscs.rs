//! The fractions and group symbols of the Unified Soil Classification System.

use swcc_models::Fraction;
use swcc_models::internal::require;

use crate::{Error, GradingCurve, ReadOff};

/// The Atterberg limits of the fines, in percent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Plasticity {
    liquid_limit: f64,
    index: f64,
}

impl Plasticity {
    /// Fines that are not plastic.
    pub const NONE: Self = Self { liquid_limit: 0.0, index: 0.0 };

    /// From the liquid limit and the plasticity index.
    ///
    /// # Errors
    ///
    /// If the index is above the liquid limit.
    pub fn new(liquid_limit: Fraction, index: Fraction) -> Result<Self, Error> {
        let [liquid_limit, index] = [liquid_limit, index].map(|limit| (limit.percent() * 1e6).round() / 1e6);
        require("the plasticity index in %", index, index <= liquid_limit, "at most the liquid limit")?;
        Ok(Self { liquid_limit, index })
    }

    /// The symbol on the plasticity chart.
    fn symbol(self) -> &'static str {
        let on_or_above_a_line = self.index >= 0.73 * (self.liquid_limit - 20.0);
        match (self.liquid_limit >= 50.0, on_or_above_a_line) {
            (true, true) => "CH",
            (true, false) => "MH",
            (false, true) if self.index > 7.0 => "CL",
            (false, true) if self.index >= 4.0 => "CL-ML",
            (false, _) => "ML",
        }
    }
}

/// The USCS fractions of what is finer than 75 mm, and the group.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Uscs {
    /// From 4.75 to 75 mm.
    pub gravel: Fraction,
    /// From 0.075 to 4.75 mm.
    pub sand: Fraction,
    /// Below 0.075 mm.
    pub fines: Fraction,
    /// The part of the fines below 0.005 mm. The system itself tells clay by plasticity, and the manual gives no
    /// size; this is the customary one. It is often extrapolated when nothing else is.
    pub clay_sized: ReadOff<Fraction>,
    /// The group symbol, or every one that is possible while the plasticity is not known. Organic soils and peat
    /// cannot be told from a grading.
    pub symbols: Vec<String>,
}

impl GradingCurve {
    /// The classification, unless nothing is finer than 75 mm. From 5 % of fines, one symbol needs their plasticity.
    pub fn uscs(&self, plasticity: Option<Plasticity>) -> Option<ReadOff<Uscs>> {
        // Where the sieves stop far below 75 mm, cobbles would come from the tail of an equation alone.
        let may_have_cobbles = self.measured().is_none_or(|grading| grading.ends()[1].0 >= 37.5);
        let top =
            if may_have_cobbles { self.read(75.0) } else { ReadOff { value: 1.0, extrapolated: false } };
        let parts = [0.075, 4.75].map(|mm| self.read(mm));
        let whole = Some(top.value).filter(|&whole| whole > 1e-6)?;
        let [fines, finer] = parts.map(|part| (part.value / whole * 1e9).round() / 1e9);
        let (gravel, sand) = (1.0 - finer, finer - fines);
        let coarse = if gravel > sand { 'G' } else { 'S' };
        let sizes = [0.1, 0.3, 0.6].map(|share| self.size(share * whole));
        let well_graded = matches!(sizes.map(|size| size.map(|size| size.value)), [Some(d10), Some(d30), Some(d60)]
            if d60 / d10 >= if coarse == 'G' { 4.0 } else { 6.0 } && (1.0..=3.0).contains(&(d30 * d30 / (d10 * d60))));
        let graded = format!("{coarse}{}", if well_graded { 'W' } else { 'P' });
        let symbol = |of_fines: &str| match (fines, &of_fines[..1]) {
            (0.5.., _) => of_fines.to_owned(),
            (..0.05, _) => graded.clone(),
            (..=0.12, letter) => format!("{graded}-{coarse}{letter}"),
            _ if of_fines == "CL-ML" => format!("{coarse}C-{coarse}M"),
            (_, letter) => format!("{coarse}{letter}"),
        };
        let mut symbols: Vec<String> = plasticity
            .map_or(vec!["ML", "MH", "CL", "CH"], |known| vec![known.symbol()])
            .into_iter()
            .map(symbol)
            .collect();
        symbols.dedup();
        let extrapolated = parts.iter().chain([&top]).any(|part| part.extrapolated)
            || (fines <= 0.12 && sizes.iter().flatten().any(|size| size.extrapolated));
        let [gravel, sand, fines] = [gravel, sand, fines].map(Fraction::clamped);
        let clay_sized = ReadOff::from([self.read(0.005)], |[share]| Fraction::clamped(share / whole));
        Some(ReadOff { value: Uscs { gravel, sand, fines, clay_sized, symbols }, extrapolated })
    }
}
