//! The graphical estimates of Fredlund and Xing (1994), equations \[32\] to \[35\] and \[37\] to \[40\].
//!
//! The paper's 3.67, 1.31 and 3.72 are roundings of 1/ln(ln(e + 1)), ln(e + 1) and e + 1; the exact values are used.

use std::f64::consts::E;

use swcc_models::{Curve, Model, Suction, WaterContent};

use crate::{Error, Measurements, monotone};

/// What is read off a plot of the curve: the saturated water content, the inflection point, and the suction at
/// which the tangent there meets zero water content.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct GraphicalReading {
    saturated: WaterContent,
    psi_i: f64,
    theta_i: f64,
    /// The fall of the tangent per unit of ln psi.
    fall: f64,
}

impl GraphicalReading {
    /// A reading from a plot with an arithmetic suction axis: equation \[35\].
    ///
    /// # Errors
    ///
    /// [`Error::Start`] unless the inflection is below saturation, above zero suction and before the
    /// intercept.
    pub fn arithmetic(
        saturated: WaterContent,
        inflection: (Suction, WaterContent),
        intercept: Suction,
    ) -> Result<Self, Error> {
        Self::new(saturated, inflection, intercept.kpa() / inflection.0.kpa() - 1.0)
    }

    /// A reading from a plot with a log suction axis: equation \[40\].
    ///
    /// # Errors
    ///
    /// As [`arithmetic`](Self::arithmetic).
    pub fn semi_log(
        saturated: WaterContent,
        inflection: (Suction, WaterContent),
        intercept: Suction,
    ) -> Result<Self, Error> {
        Self::new(saturated, inflection, (intercept.kpa() / inflection.0.kpa()).ln())
    }

    /// Takes the inflection at the steepest chord between the points on the log axis.
    ///
    /// # Errors
    ///
    /// [`Error::Start`] if the points show no slope.
    pub fn of(data: &Measurements) -> Result<Self, Error> {
        let points = monotone::pooled(data.nodes());
        let (wettest, driest) = (points[0].1, points[points.len() - 1].1);
        // A chord spans at least a tenth of the fall, so that noise between close points does not decide.
        let chords = points.iter().enumerate().filter(|(_, from)| from.0 > 0.0).filter_map(|(i, from)| {
            let to = points
                .get(i + points[i..].partition_point(|to| from.1 - to.1 <= 0.1 * (wettest - driest)))?;
            Some(((from.1 - to.1) / (to.0 / from.0).ln(), (from.0 * to.0).sqrt(), 0.5 * (from.1 + to.1)))
        });
        let (fall, psi_i, theta_i) = chords
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .ok_or(Error::Start { reason: "the points show no slope to read" })?;
        Ok(Self { saturated: WaterContent::clamped(wettest, data.basis()), psi_i, theta_i, fall })
    }

    fn new(
        saturated: WaterContent,
        (psi_i, theta_i): (Suction, WaterContent),
        run: f64,
    ) -> Result<Self, Error> {
        let (psi_i, theta_i) = (psi_i.kpa(), theta_i.fraction());
        if !(theta_i > 0.0 && theta_i < saturated.fraction() && run > 0.0 && run.is_finite()) {
            return Err(Error::Start {
                reason: "the inflection must lie below saturation, above zero suction and before the intercept",
            });
        }
        Ok(Self { saturated, psi_i, theta_i, fall: theta_i / run })
    }

    /// Equations \[32\] to \[34\]: a `fredlund-xing-residual` curve with `theta_r` = 0, which is equation \[31\].
    ///
    /// # Errors
    ///
    /// If the reading gives an n or m that the equation does not allow.
    pub fn uncorrected(self) -> Result<Curve, Error> {
        let (n, m) = self.shape(1.0, 0.0);
        self.curve("fredlund-xing-residual", &[0.0, self.psi_i, n, m])
    }

    /// Equations \[37\] to \[39\]: a `fredlund-xing` curve with the residual suction `psi_r`.
    ///
    /// # Errors
    ///
    /// If the reading gives a parameter that the equation does not allow, as when the correction alone is
    /// steeper than the tangent.
    pub fn corrected(self, psi_r: Suction) -> Result<Curve, Error> {
        let psi_r = psi_r.kpa();
        let whole = (Suction::OVEN_DRY.kpa() / psi_r).ln_1p();
        let (n, m) = self
            .shape(1.0 - (self.psi_i / psi_r).ln_1p() / whole, self.psi_i / ((self.psi_i + psi_r) * whole));
        self.curve("fredlund-xing", &[self.psi_i, n, m, psi_r])
    }

    /// n and m, given the correction factor at the inflection and its fall per unit of ln psi.
    fn shape(self, correction: f64, correction_fall: f64) -> (f64, f64) {
        let l = (E + 1.0).ln();
        let theta_s = self.saturated.fraction();
        let m = (theta_s * correction / self.theta_i).ln() / l.ln();
        let s_star = self.fall / theta_s - correction_fall / l.powf(m);
        (l.powf(m + 1.0) / (m * correction) * (E + 1.0) * s_star, m)
    }

    fn curve(self, model: &str, rest: &[f64]) -> Result<Curve, Error> {
        let values = [&[self.saturated.fraction()], rest].concat();
        Ok(Curve::from_values(model.parse()?, self.saturated.basis(), &values)?)
    }

    pub(crate) fn start_for(self, model: Model) -> Result<Curve, Error> {
        match model.name() {
            "fredlund-xing-residual" => self.uncorrected(),
            // Where the correction alone is steeper than the points, [39] has no positive n.
            "fredlund-xing" => self.corrected(Suction::clamped_kpa(3000.0)).or_else(|_| {
                let (n, m) = self.shape(1.0, 0.0);
                self.curve("fredlund-xing", &[self.psi_i, n, m, 3000.0])
            }),
            _ => Err(Error::Start {
                reason: "the graphical estimate is for fredlund-xing and fredlund-xing-residual only",
            }),
        }
    }
}
