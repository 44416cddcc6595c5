//! Filter paper calibrations: SVSOILS theory manual, 5.1.12, with the lines of ASTM D5298.

use std::str::FromStr;

use swcc_models::internal::{require, require_basis, suggestion};
use swcc_models::{Basis, Error, Suction, WaterContent};

/// A calibrated filter paper.
///
/// ```
/// use swcc_models::{Basis, WaterContent};
///
/// let paper = WaterContent::from_percent(30.0, Basis::Gravimetric)?;
/// // log10 of the suction in kPa is 5.327 - 0.0779 w.
/// assert!((swcc_suction::FilterPaper::Whatman42.suction(paper)?.kpa().log10() - 2.99).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FilterPaper {
    /// Whatman No. 42.
    Whatman42,
    /// Schleicher and Schuell No. 589.
    SchleicherSchuell589,
}

impl FilterPaper {
    /// The suction at the paper's own gravimetric water content, up to 200 %.
    ///
    /// Each calibration is two straight lines in log suction that miss each other slightly at the published
    /// break (45.3 % and 54 %). The higher line is used, which is continuous and differs by 2 % at most.
    ///
    /// # Errors
    ///
    /// If the water content is not gravimetric, or is above 200 %.
    pub fn suction(self, paper: WaterContent) -> Result<Suction, Error> {
        require_basis(paper.basis(), Basis::Gravimetric)?;
        let allowed = "a fraction from 0 to 2 (write a percentage as 35%)";
        require("the paper's water content", paper.fraction(), paper.fraction() <= 2.0, allowed)?;
        let w = 100.0 * paper.fraction();
        let log_kpa = match self {
            Self::Whatman42 => (5.327 - 0.0779 * w).max(2.412 - 0.0135 * w),
            Self::SchleicherSchuell589 => (5.056 - 0.0688 * w).max(1.882 - 0.0102 * w),
        };
        Suction::from_kpa(10f64.powf(log_kpa))
    }
}

impl FromStr for FilterPaper {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let names = ["whatman-42", "schleicher-schuell-589"];
        match names.iter().position(|name| name.eq_ignore_ascii_case(text)) {
            Some(0) => Ok(Self::Whatman42),
            Some(_) => Ok(Self::SchleicherSchuell589),
            None => Err(Error::UnknownName {
                kind: "filter paper",
                name: text.to_owned(),
                hint: suggestion(text, names),
            }),
        }
    }
}
