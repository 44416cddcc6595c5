//! Suction and its units.

use std::fmt;
use std::str::FromStr;

use super::{LARGEST, require, split_number};
use crate::Error;
use crate::number::rounded;
use crate::suggest::suggestion;

/// The pressure of one metre of water under standard gravity.
const KPA_PER_METRE: f64 = 9.80665;

/// A unit of suction: a pressure, a height of water, or pF.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SuctionUnit {
    /// Pa.
    Pascal,
    /// hPa, which is also the millibar.
    Hectopascal,
    /// kPa, which is also the centibar and J/kg of water.
    Kilopascal,
    /// MPa.
    Megapascal,
    /// bar.
    Bar,
    /// The standard atmosphere.
    Atmosphere,
    /// Pounds-force per square inch.
    Psi,
    /// Pounds-force per square foot.
    Psf,
    /// Millimetres of water.
    Millimetre,
    /// Centimetres of water.
    Centimetre,
    /// Metres of water.
    Metre,
    /// Inches of water.
    Inch,
    /// Feet of water.
    Foot,
    /// The base-10 logarithm of the suction in centimetres of water.
    Pf,
}

/// Each unit in the order of the enum, with its size in kPa and its spellings. The first is its symbol.
const UNITS: [(SuctionUnit, f64, &[&str]); 14] = [
    (SuctionUnit::Pascal, 1e-3, &["Pa", "n/m2", "pascal"]),
    (SuctionUnit::Hectopascal, 0.1, &["hPa", "mbar", "millibar"]),
    (SuctionUnit::Kilopascal, 1.0, &["kPa", "kn/m2", "cbar", "centibar", "j/kg", "kilopascal"]),
    (SuctionUnit::Megapascal, 1e3, &["MPa", "mn/m2", "megapascal"]),
    (SuctionUnit::Bar, 100.0, &["bar", "bars"]),
    (SuctionUnit::Atmosphere, 101.325, &["atm"]),
    (SuctionUnit::Psi, 6.894_757_293_168_361, &["psi", "lb/in2"]),
    (SuctionUnit::Psf, 6.894_757_293_168_361 / 144.0, &["psf", "lb/ft2"]),
    (SuctionUnit::Millimetre, KPA_PER_METRE / 1000.0, &["mm"]),
    (SuctionUnit::Centimetre, KPA_PER_METRE / 100.0, &["cm"]),
    (SuctionUnit::Metre, KPA_PER_METRE, &["m", "metre", "metres", "meter", "meters"]),
    (SuctionUnit::Inch, KPA_PER_METRE * 0.0254, &["in", "inch", "inches"]),
    (SuctionUnit::Foot, KPA_PER_METRE * 0.3048, &["ft", "feet"]),
    (SuctionUnit::Pf, KPA_PER_METRE / 100.0, &["pF"]),
];

impl SuctionUnit {
    /// The usual symbol, such as `kPa`.
    pub fn symbol(self) -> &'static str {
        UNITS[self as usize].2[0]
    }

    /// The size of the unit in kPa. pF, being a logarithm, has none.
    pub fn kpa(self) -> Option<f64> {
        (self != Self::Pf).then_some(UNITS[self as usize].1)
    }

    /// The unit that `text` spells in any letter case, with or without `H2O` or `of water` after it.
    pub fn recognise(text: &str) -> Option<Self> {
        let plain = text.to_lowercase().replace([' ', '^', '_'], "").replace(['²', '₂'], "2");
        let head = ["ofwater", "ofh2o", "water", "h2o", "h20", "wc", "ws", "ca"]
            .iter()
            .find_map(|suffix| plain.strip_suffix(suffix))
            .unwrap_or(&plain);
        UNITS.iter().find(|row| row.2.iter().any(|name| name.eq_ignore_ascii_case(head))).map(|row| row.0)
    }
}

impl FromStr for SuctionUnit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::recognise(text).ok_or_else(|| Error::UnknownName {
            kind: "suction unit",
            name: text.to_owned(),
            hint: suggestion(text, UNITS.iter().map(|row| row.2[0])),
        })
    }
}

impl fmt::Display for SuctionUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol())
    }
}

/// Soil suction: finite, and zero or positive.
///
/// As text it is a number with a unit (`100cm`, `1.5 MPa`, `pF 4.2`); a bare number is kPa.
///
/// ```
/// use swcc_models::{Suction, SuctionUnit};
///
/// // pF 2 is 100 cm of water, under standard gravity.
/// assert!((Suction::new(2.0, SuctionUnit::Pf)?.kpa() - 9.80665).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Suction(f64);

impl Suction {
    /// No suction.
    pub const ZERO: Self = Self(0.0);
    /// 1e6 kPa, at which any soil is dry (Fredlund and Xing 1994).
    pub const OVEN_DRY: Self = Self(1e6);

    /// A suction in any unit.
    ///
    /// # Errors
    ///
    /// Unless the suction is from 0 to 1e300 kPa.
    pub fn new(value: f64, unit: SuctionUnit) -> Result<Self, Error> {
        let linear = if unit == SuctionUnit::Pf { 10f64.powf(value) } else { value };
        let kpa = linear * UNITS[unit as usize].1;
        let allowed = "finite and not negative (give a negative head or potential without its sign)";
        require("suction", value, value.is_finite() && kpa.is_finite() && kpa >= 0.0, allowed)?;
        require("suction", value, kpa <= LARGEST, "at most 1e300 kPa")?;
        // The absolute value turns -0 into 0.
        Ok(Self(kpa.abs()))
    }

    /// [`new`](Self::new) for many values, in place of what `suctions` held. NaN, which marks a hole, gives zero.
    ///
    /// # Errors
    ///
    /// For the first other value that is no suction.
    #[doc(hidden)]
    pub fn convert_all(values: &[f64], unit: SuctionUnit, suctions: &mut Vec<Self>) -> Result<(), Error> {
        let factor = UNITS[unit as usize].1;
        // A pass without branches is vectorised.
        let is_refused = |any: bool, value: &f64| any | (value * factor < 0.0) | (value * factor > LARGEST);
        suctions.clear();
        if unit != SuctionUnit::Pf && !values.iter().fold(false, is_refused) {
            suctions.extend(values.iter().map(|value| Self::clamped_kpa(value * factor)));
            return Ok(());
        }
        for &value in values {
            suctions.push(if value.is_nan() { Self::ZERO } else { Self::new(value, unit)? });
        }
        Ok(())
    }

    /// A suction in kPa.
    ///
    /// # Errors
    ///
    /// Unless the value is from 0 to 1e300.
    pub fn from_kpa(kpa: f64) -> Result<Self, Error> {
        Self::new(kpa, SuctionUnit::Kilopascal)
    }

    /// The nearest valid suction to a computed value in kPa. NaN gives zero.
    pub const fn clamped_kpa(kpa: f64) -> Self {
        Self(if kpa > 0.0 { kpa.min(LARGEST) } else { 0.0 })
    }

    /// The suction in kPa.
    pub const fn kpa(self) -> f64 {
        self.0
    }

    /// The suction in another unit. Zero suction is minus infinity in pF.
    pub fn in_unit(self, unit: SuctionUnit) -> f64 {
        let linear = self.0 / UNITS[unit as usize].1;
        if unit == SuctionUnit::Pf { linear.log10() } else { linear }
    }

    /// `count` suctions from `self` to `end`, evenly spaced on a log axis. Both ends must be above zero.
    pub fn log_spaced(self, end: Self, count: usize) -> impl Iterator<Item = Self> {
        let (from, span) = (self.0.log10(), end.0.log10() - self.0.log10());
        (0..count).map(move |i| match i {
            0 => self,
            _ if i + 1 == count => end,
            _ => Self::clamped_kpa(10f64.powf(from + span * i as f64 / (count - 1) as f64)),
        })
    }
}

impl FromStr for Suction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if text.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("pf"))
            && let Some((value, "")) = split_number(&text[2..])
        {
            return Self::new(value, SuctionUnit::Pf);
        }
        match split_number(text) {
            Some((value, "")) => Self::from_kpa(value),
            Some((value, unit)) => Self::new(value, unit.parse()?),
            None => Err(Error::Syntax {
                text: text.to_owned(),
                expected: "a suction such as 33, 100cm or 1.5MPa",
            }),
        }
    }
}

/// Four significant digits and `kPa`.
impl fmt::Display for Suction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} kPa", rounded(self.0))
    }
}
