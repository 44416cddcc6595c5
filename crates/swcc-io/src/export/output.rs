//! What an export holds, and how its numbers are written.

use std::fmt;

use swcc_models::internal::{Exact, Rounded};
use swcc_models::{Curve, Suction};

use super::ExportWarning;

/// A material as a seepage program takes it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// What to paste or save.
    pub text: String,
    /// The names of the numbers in the text.
    pub columns: Vec<&'static str>,
    /// The same numbers, in the project's units: one row of parameters, or the rows of a table.
    pub rows: Vec<Vec<f64>>,
    /// The curve that was fitted in place of the given one, if the program lacks its model.
    pub refitted: Option<Curve>,
    /// The largest error made, unless the program has the very same equations.
    pub misfit: Option<Misfit>,
    /// Where the text goes, and its units.
    pub notes: Vec<String>,
    /// The doubts about it.
    pub warnings: Vec<ExportWarning>,
}

/// One or more materials as a seepage program takes them.
#[derive(Debug, Clone, PartialEq)]
pub struct ExportFile {
    /// What to paste or save.
    pub text: String,
    /// Where the text goes, and its units.
    pub notes: Vec<String>,
    /// One for each material.
    pub parts: Vec<Part>,
}

/// What was written for one material.
#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    /// As [`Export::columns`].
    pub columns: Vec<&'static str>,
    /// As [`Export::rows`].
    pub rows: Vec<Vec<f64>>,
    /// As [`Export::refitted`].
    pub refitted: Option<Curve>,
    /// As [`Export::misfit`].
    pub misfit: Option<Misfit>,
    /// As [`Export::warnings`].
    pub warnings: Vec<ExportWarning>,
    pub(super) has_permeability: bool,
}

/// How far an export is from the curve and the permeability function.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Misfit {
    /// The suctions between which they were compared.
    pub range: (Suction, Suction),
    /// The largest error in volumetric water content.
    pub water_content: f64,
    /// Where it is.
    pub at: Suction,
    /// The largest error in log10 k, where k is at least [`Misfit::LEAST_RELATIVE_K`] of saturated.
    pub log10_k: f64,
    /// For a table that the program splines, the most by which a cubic spline through its rows rises as the soil
    /// dries, in water content and in log10 k, likewise. The errors then hold for that spline and for straight lines.
    #[doc(hidden)]
    pub spline_rise: Option<[f64; 2]>,
}

impl Misfit {
    /// Below this relative permeability no water flows as liquid, and errors in it are not counted.
    pub const LEAST_RELATIVE_K: f64 = 1e-12;

    fn in_words(&self, has_permeability: bool) -> String {
        let [water, k] = [self.water_content, self.log10_k].map(|error| Rounded(error, 3));
        let (from, to) = self.range;
        let at = self.at;
        let least = Self::LEAST_RELATIVE_K;
        let error = if has_permeability {
            format!(
                "largest error {water} in water content (at {at}) and {k} in log10 k, from {from} to {to} and for k above {least:e} of saturated"
            )
        } else {
            format!("largest error {water} in water content (at {at}), from {from} to {to}")
        };
        let Some([water, k]) = self.spline_rise else { return error };
        let rises = [(water, "water content"), (if has_permeability { k } else { 0.0 }, "log10 k")];
        let rises = rises.iter().filter(|rise| rise.0 > 0.0);
        let rises: Vec<String> =
            rises.map(|(rise, what)| format!("{} in {what}", Rounded(*rise, 2))).collect();
        if rises.is_empty() {
            format!("{error}; a cubic spline through the rows never rises")
        } else {
            format!("{error}; a cubic spline through the rows rises by at most {}", rises.join(" and "))
        }
    }
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_words(true))
    }
}

/// This many significant digits, in a form that Fortran, a spreadsheet and XML all read.
fn to_digits(value: f64, digits: usize) -> String {
    Exact(format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)).to_string()
}

pub(super) fn number(value: f64) -> String {
    to_digits(value, 8)
}

pub(super) fn line(values: &[f64], separator: &str) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(separator) + "\n"
}

/// A row of a table that is splined. It has more digits, because close rows turn rounding into slope.
pub(super) fn splined_line(values: &[f64]) -> String {
    values.iter().map(|&value| to_digits(value, 12)).collect::<Vec<_>>().join("\t") + "\n"
}

impl Part {
    pub(super) fn new(columns: &[&'static str], rows: Vec<Vec<f64>>) -> Self {
        Self {
            columns: columns.to_vec(),
            rows,
            refitted: None,
            misfit: None,
            warnings: Vec::new(),
            has_permeability: true,
        }
    }

    /// A line for each parameter, with its name and unit, under a comment that says what they are for.
    pub(super) fn listing(title: &str, parameters: &[(&'static str, f64, String)]) -> (String, Self) {
        let lines = parameters.iter().map(|(name, value, unit)| {
            format!("{}\n", format!("{name:20} {} {unit}", number(*value)).trim_end())
        });
        let text = format!("# {}: {title}\n{}", crate::SIGNATURE, lines.collect::<String>());
        let (names, values): (Vec<_>, Vec<_>) =
            parameters.iter().map(|parameter| (parameter.0, parameter.1)).unzip();
        (text, Self::new(&names, vec![values]))
    }

    /// The errors, in a sentence.
    pub fn accuracy(&self) -> String {
        match (self.misfit, self.has_permeability) {
            (Some(misfit), true) => misfit.to_string(),
            (Some(misfit), false) => misfit.in_words(false) + "; no permeability was written",
            (None, true) => "largest error 0: the program has this very model".to_owned(),
            (None, false) => "the program has this very curve; no permeability was written".to_owned(),
        }
    }
}
