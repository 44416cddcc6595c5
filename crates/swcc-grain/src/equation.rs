//! The grading equations of M. D. Fredlund, D. G. Fredlund and Wilson (2000): SVSOILS theory manual, 4.2.1 and 4.2.2.

use std::fmt;
use std::str::FromStr;

use swcc_fit::solver::{Residuals, Solver};
use swcc_fit::statistics::Goodness;
use swcc_models::internal::{Exact, named_values, require, suggestion};
use swcc_models::{Fraction, Length, Parameter, Real};

use crate::{Error, Grading, Warning};

const fn positive(name: &'static str) -> Parameter {
    Parameter::number(name, "", 1e-6, 1e6).valid(1e-9, 1e6)
}

const HR: Parameter = positive("hr").defaulting_to(0.001);
const DM: Parameter = positive("dm").valid(1e-7, 1e3).defaulting_to(0.00001);
const UNIMODAL: [Parameter; 5] = [positive("a"), positive("n"), positive("m"), HR, DM];
const BIMODAL: [Parameter; 9] = [
    Parameter::fraction("w", ""),
    positive("a"),
    positive("n"),
    positive("m"),
    positive("j"),
    positive("k"),
    positive("l"),
    HR,
    DM,
];

/// Which of the two equations.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Modes {
    /// P = G / ln(e + (a/d)^n)^m, with G = 1 - (ln(1 + hr/d) / ln(1 + hr/dm))^7.
    Unimodal,
    /// P = G (w / ln(e + (a/d)^n)^m + (1 - w) / ln(e + (j/d)^k)^l). A reconstruction.
    Bimodal,
}

impl Modes {
    /// `unimodal` or `bimodal`.
    pub fn name(self) -> &'static str {
        if self == Self::Unimodal { "unimodal" } else { "bimodal" }
    }

    fn parameters(self) -> &'static [Parameter] {
        if self == Self::Unimodal { &UNIMODAL } else { &BIMODAL }
    }
}

/// The two diameters that a fit holds fixed. The manual gives no values; the defaults are 0.001 and 0.00001 mm.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FinesLimits {
    residual: f64,
    smallest: f64,
}

impl Default for FinesLimits {
    fn default() -> Self {
        Self { residual: 0.001, smallest: 0.00001 }
    }
}

impl FinesLimits {
    /// From the residual diameter hr and the smallest diameter dm.
    ///
    /// # Errors
    ///
    /// If either diameter is outside the range of its parameter.
    pub fn new(residual: Length, smallest: Length) -> Result<Self, Error> {
        Ok(Self { residual: HR.check(residual.millimetres())?, smallest: DM.check(smallest.millimetres())? })
    }

    /// G, which is zero at and below the smallest diameter.
    fn correction(self, mm: f64) -> f64 {
        (1.0 - ((self.residual / mm).ln_1p() / (self.residual / self.smallest).ln_1p()).powi(7)).max(0.0)
    }
}

/// One mode, from ln a, n and m.
fn mode([ln_a, n, m]: [f64; 3], ln_d: f64) -> f64 {
    ((n * (ln_a - ln_d) - 1.0).ln_1p_exp() + 1.0).powf(-m)
}

/// A grading equation with diameters in mm. As text: `unimodal:a=0.5,n=2,m=1.5,hr=0.001,dm=0.00001`.
#[derive(Debug, Clone, PartialEq)]
pub struct GradingEquation {
    modes: Modes,
    values: Vec<f64>,
}

/// A fitted equation with its measures of fit, which are in fractions passing.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct GradingFit {
    /// The equation.
    pub equation: GradingEquation,
    /// SSE, RMSE, R2 and AICc.
    pub goodness: Goodness,
    /// The doubts about it.
    pub warnings: Vec<Warning>,
}

impl GradingEquation {
    /// Which equation this is.
    pub fn modes(&self) -> Modes {
        self.modes
    }

    pub(crate) fn at(&self, mm: f64) -> f64 {
        let p = &self.values;
        let ln_d = mm.max(1e-30).ln();
        let one = |i: usize| mode([p[i].ln(), p[i + 1], p[i + 2]], ln_d);
        let shape =
            if self.modes == Modes::Unimodal { one(0) } else { p[0] * one(1) + (1.0 - p[0]) * one(4) };
        shape * FinesLimits { residual: p[p.len() - 2], smallest: p[p.len() - 1] }.correction(mm)
    }

    /// The share that passes a size.
    pub fn passing(&self, size: Length) -> Fraction {
        Fraction::clamped(self.at(size.millimetres()))
    }
}

impl Grading {
    /// Fits an equation, which needs 4 points if unimodal and 8 if bimodal.
    ///
    /// # Errors
    ///
    /// If there are too few points, the smallest diameter is not below the sizes of the grading, or the
    /// solver finds no curve.
    pub fn fit(&self, modes: Modes, limits: FinesLimits) -> Result<GradingFit, Error> {
        let free = modes.parameters().len() - 2;
        if self.points.len() <= free {
            return Err(swcc_fit::Error::TooFewPoints {
                what: modes.name(),
                points: self.points.len(),
                free,
            }
            .into());
        }
        let [finest, coarsest] = self.ends();
        require(
            "the smallest diameter dm",
            limits.smallest,
            limits.smallest < coarsest.0,
            "below the sizes of the grading",
        )?;
        // A laser grading has thousands of points, of which two hundred say as much.
        let rows: Vec<[f64; 3]> = self
            .points
            .iter()
            .step_by(self.points.len().div_ceil(200))
            .map(|&(mm, passing)| [mm.ln(), limits.correction(mm), passing])
            .collect();
        let ln_size = |share: f64| {
            rows.iter()
                .find(|row| row[2] >= finest.1 + share * (coarsest.1 - finest.1))
                .map_or(0.0, |row| row[0])
        };
        let one = |x: &[f64], ln_d: f64| mode([x[0], x[1].exp(), x[2].exp()], ln_d);
        let bounds = [(-14.0, 12.0), (0.1_f64.ln(), 50_f64.ln()), (0.02_f64.ln(), 50_f64.ln())];

        let mut values = if modes == Modes::Unimodal {
            let starts = [[ln_size(0.75), 0.0, 0.5], [ln_size(0.6), 1.2, 0.0], [ln_size(0.85), 2.0, -1.0]];
            let mut problem = Residuals::new(bounds.to_vec(), rows.len(), |x: &[f64], i: usize| {
                one(x, rows[i][0]) * rows[i][1] - rows[i][2]
            });
            Solver::default().minimise(&mut problem, starts)?.parameters.iter().map(|x| x.exp()).collect()
        } else {
            let start =
                |w: f64, n: f64| [w, ln_size(1.0 - 0.4 * w), n, 0.5, ln_size(0.6 * (1.0 - w)), 0.7 * n, 0.0];
            let starts =
                [0.15, 0.3, 0.5, 0.7, 0.85].into_iter().flat_map(|w| [0.5, 1.5, 2.3].map(|n| start(w, n)));
            let residual = |x: &[f64], i: usize| {
                (x[0] * one(&x[1..], rows[i][0]) + (1.0 - x[0]) * one(&x[4..], rows[i][0])) * rows[i][1]
                    - rows[i][2]
            };
            let x = Solver::default()
                .minimise(
                    &mut Residuals::new(
                        [&[(0.0, 1.0)], &bounds[..], &bounds[..]].concat(),
                        rows.len(),
                        residual,
                    ),
                    starts,
                )?
                .parameters;
            // The coarser mode comes first.
            let (w, order) =
                if x[1] >= x[4] { (x[0], [1, 2, 3, 4, 5, 6]) } else { (1.0 - x[0], [4, 5, 6, 1, 2, 3]) };
            [w].into_iter().chain(order.map(|i| x[i].exp())).collect::<Vec<f64>>()
        };
        values.extend([limits.residual, limits.smallest]);
        let equation = GradingEquation { modes, values };
        let goodness =
            Goodness::new(self.points.iter().map(|&(mm, passing)| (passing, equation.at(mm), 1.0)), free);
        let doubts = [
            (modes == Modes::Bimodal).then_some(Warning::Reconstructed),
            (goodness.rmse > 0.03).then_some(Warning::PoorFit(goodness.rmse)),
        ];
        Ok(GradingFit { equation, goodness, warnings: doubts.into_iter().flatten().collect() })
    }

    /// The bimodal fit if it has the lower AICc and clearly mends a misfit, else the unimodal one; or nothing
    /// if the points are too few.
    pub fn best_fit(&self, limits: FinesLimits) -> Option<GradingFit> {
        let unimodal = self.fit(Modes::Unimodal, limits).ok()?;
        let is_better = |fit: &GradingFit| {
            fit.goodness.rmse < 0.25 * unimodal.goodness.rmse
                || fit.goodness.aicc.zip(unimodal.goodness.aicc).is_some_and(|(two, one)| two < one)
        };
        let bimodal =
            (unimodal.goodness.rmse > 0.01).then(|| self.fit(Modes::Bimodal, limits).ok()).flatten();
        Some(bimodal.filter(is_better).unwrap_or(unimodal))
    }
}

impl FromStr for Modes {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let all = [Self::Unimodal, Self::Bimodal];
        let unknown = || swcc_models::Error::UnknownName {
            kind: "grading equation",
            name: text.to_owned(),
            hint: suggestion(text, all.map(Self::name)),
        };
        Ok(all
            .into_iter()
            .find(|modes| modes.name().eq_ignore_ascii_case(text.trim()))
            .ok_or_else(unknown)?)
    }
}

impl FromStr for GradingEquation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let modes: Modes = name.parse()?;
        Ok(Self { modes, values: named_values(modes.name(), modes.parameters(), list)? })
    }
}

impl fmt::Display for GradingEquation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self
            .modes
            .parameters()
            .iter()
            .zip(&self.values)
            .map(|(parameter, &value)| format!("{}={}", parameter.name(), Exact(value)));
        write!(f, "{}:{}", self.modes.name(), pairs.collect::<Vec<_>>().join(","))
    }
}
