//! Quantities whose units are easily confused.

mod basis;
mod density;
mod fraction;
mod length;
mod permeability;
mod suction;
mod time;
mod water_content;

pub use basis::Basis;
pub use density::Density;
pub use fraction::Fraction;
pub use length::Length;
pub use permeability::Permeability;
pub use suction::{Suction, SuctionUnit};
pub use time::Time;
pub use water_content::WaterContent;

use crate::Error;
use crate::suggest::suggestion;

/// The largest suction in kPa or length in m, which is finite in every other unit too.
const LARGEST: f64 = 1e300;

/// Splits text such as `1.5e3 kPa` into its finite number and the unit after it.
pub fn split_number(text: &str) -> Option<(f64, &str)> {
    let text = text.trim();
    let end = text.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c)).unwrap_or(text.len());
    let digits = text[..end].trim_end_matches(['e', 'E']);
    let value = digits.parse::<f64>().ok().filter(|x| x.is_finite())?;
    Some((value, text[digits.len()..].trim()))
}

/// Looks `unit` up in a table of symbols and factors, whatever its case and spacing.
fn factor_of(unit: &str, kind: &'static str, table: &[(&str, f64)]) -> Result<f64, Error> {
    let plain = unit.replace([' ', '^'], "").replace('³', "3").replace(['µ', 'μ'], "u");
    table.iter().find(|(symbol, _)| symbol.eq_ignore_ascii_case(&plain)).map(|row| row.1).ok_or_else(|| {
        Error::UnknownName {
            kind,
            name: unit.to_owned(),
            hint: suggestion(unit, table.iter().map(|row| row.0)),
        }
    })
}

/// Passes `value` if `valid`, and otherwise says what is allowed.
///
/// # Errors
///
/// [`Error::OutOfRange`] unless `valid`.
pub fn require(name: &'static str, value: f64, valid: bool, allowed: &str) -> Result<f64, Error> {
    if valid { Ok(value) } else { Err(Error::OutOfRange { name, value, allowed: allowed.to_owned() }) }
}

/// Passes a basis that is the one expected.
///
/// # Errors
///
/// [`Error::BasisMismatch`] for any other.
pub fn require_basis(given: Basis, expected: Basis) -> Result<(), Error> {
    if given == expected { Ok(()) } else { Err(Error::BasisMismatch { given, expected }) }
}
