//! What an export holds, and how its numbers are written.

use swcc_models::internal::Rounded;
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
}

impl Misfit {
    /// Below this relative permeability no water flows as liquid, and errors in it are not counted.
    pub const LEAST_RELATIVE_K: f64 = 1e-12;
}

impl std::fmt::Display for Misfit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [water, k] = [self.water_content, self.log10_k].map(|error| Rounded(error, 3));
        let (from, to) = self.range;
        let at = self.at;
        let least = Self::LEAST_RELATIVE_K;
        write!(
            f,
            "largest error {water} in water content (at {at}) and {k} in log10 k, from {from} to {to} and for k above {least:e} of saturated"
        )
    }
}

/// Eight significant digits, in a form that Fortran, a spreadsheet and XML all read.
pub(super) fn number(value: f64) -> String {
    swcc_models::internal::Exact(format!("{value:.7e}").parse().unwrap_or(value)).to_string()
}

pub(super) fn line(values: &[f64], separator: &str) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(separator) + "\n"
}

impl Export {
    pub(super) fn new(text: String, columns: &[&'static str], rows: Vec<Vec<f64>>, note: String) -> Self {
        Self {
            text,
            columns: columns.to_vec(),
            rows,
            refitted: None,
            misfit: None,
            notes: vec![note],
            warnings: Vec::new(),
        }
    }

    /// A line for each parameter, with its name and unit, under a comment that says what they are for.
    pub(super) fn listing(title: &str, parameters: &[(&'static str, f64, String)], note: String) -> Self {
        let lines = parameters.iter().map(|(name, value, unit)| {
            format!("{}\n", format!("{name:20} {} {unit}", number(*value)).trim_end())
        });
        let text = format!("# {}: {title}\n{}", crate::SIGNATURE, lines.collect::<String>());
        let (names, values): (Vec<_>, Vec<_>) =
            parameters.iter().map(|parameter| (parameter.0, parameter.1)).unzip();
        Self::new(text, &names, vec![values], note)
    }
}
