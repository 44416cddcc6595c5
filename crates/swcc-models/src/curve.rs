//! An equation with values for its parameters.

use std::sync::Arc;

use crate::full_range::Parts;
use crate::lanes::LANES;
use crate::number::Exact;
use crate::points::PointTable;
use crate::quantity::{require, require_basis};
use crate::retention::{numerical_inverse, reachable, unreachable};
use crate::{
    Basis, Density, Error, LogPoint, Modality, Model, Parameter, Psi, Retention, Suction, Warning,
    WaterContent,
};

/// A soil-water characteristic curve.
///
/// As text it is the model, a colon and the parameters: `vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2`.
/// Values are in kPa and fractions unless they carry a unit. `basis=gravimetric` or `basis=saturation` may be
/// added. Displaying a curve gives text that parses back to exactly the same curve.
///
/// ```
/// use swcc_models::{Curve, Retention, Suction};
///
/// let curve: Curve = "brooks-corey:theta_s=0.4,theta_r=0,psi_b=10,lambda=0.5".parse()?;
/// // Se = (psi_b / psi)^lambda, which is a half at 40 kPa.
/// assert!((curve.water_content(Suction::from_kpa(40.0)?).fraction() - 0.2).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    model: Model,
    basis: Basis,
    theta_s: f64,
    theta_r: f64,
    /// As the kernel takes it.
    shape: Vec<f64>,
    table: Option<Arc<PointTable>>,
}

impl Curve {
    /// A curve from named values, in kPa and fractions.
    ///
    /// # Errors
    ///
    /// If a name is unknown, repeated or missing, and otherwise as [`from_values`](Self::from_values).
    pub fn new<'a>(
        model: Model,
        basis: Basis,
        values: impl IntoIterator<Item = (&'a str, f64)>,
    ) -> Result<Self, Error> {
        Self::from_values(
            model,
            basis,
            &crate::parameter::in_order(model.name(), model.parameters(), values)?,
        )
    }

    /// A curve from values in the order of [`Model::parameters`].
    ///
    /// # Errors
    ///
    /// If the count of values is wrong, one is out of range, or they make no curve together.
    pub fn from_values(model: Model, basis: Basis, values: &[f64]) -> Result<Self, Error> {
        let inconsistent = |reason: String| Err(Error::Inconsistent { model: model.name(), reason });
        let levels = model.level_count();
        if levels == 0 {
            return inconsistent("it is made from points, not from parameters".to_owned());
        }
        if values.len() != model.parameters().count() {
            return inconsistent(format!(
                "{} values were given for {} parameters",
                values.len(),
                model.parameters().count()
            ));
        }
        let (theta_s, theta_r) = (values[0], if levels == 2 { values[1] } else { 0.0 });
        if !(theta_s > 0.0 && theta_s <= basis.maximum()) {
            let allowed = format!("above 0 and at most {} (write a percentage as 40%)", basis.maximum());
            return Err(Error::OutOfRange { name: "theta_s", value: theta_s, allowed });
        }
        if !(0.0..theta_s).contains(&theta_r) {
            let allowed = format!("at least 0 and below theta_s = {}", Exact(theta_s));
            return Err(Error::OutOfRange { name: "theta_r", value: theta_r, allowed });
        }
        let shape = model.kernel_shape(values).into_owned();
        for (parameter, &value) in model.shape_parameters().iter().zip(&shape) {
            parameter.check(value)?;
        }
        if let Err(reason) = model.kernel().check(&shape) {
            return inconsistent(reason.to_owned());
        }
        Ok(Self { model, basis, theta_s, theta_r, shape, table: None })
    }

    /// The curve through points whose water content never rises with suction.
    ///
    /// It is a monotone cubic in log suction (Fritsch and Butland's slopes). It is level below the first point,
    /// and beyond the last it falls to zero at 1e6 kPa. As text: `points:1=0.40,10=0.31,100=0.12`.
    ///
    /// # Errors
    ///
    /// Unless the points share a basis, have distinct suctions with two above zero, and fall without ever
    /// rising.
    pub fn through_points(points: impl IntoIterator<Item = (Suction, WaterContent)>) -> Result<Self, Error> {
        let (table, basis) = PointTable::new(points)?;
        let theta_s = table.given()[0].1;
        Ok(Self {
            model: Model::POINTS,
            basis,
            theta_s,
            theta_r: 0.0,
            shape: Vec::new(),
            table: Some(Arc::new(table)),
        })
    }

    /// The same curve by volume, for a soil that keeps its volume. `factor` turns its water contents into
    /// volumetric ones: the dry density over that of water for a gravimetric curve, or the porosity for a
    /// saturation curve.
    fn rescaled(&self, from: Basis, factor: f64) -> Result<Self, Error> {
        require_basis(from, self.basis)?;
        let by_volume = |fraction: f64| WaterContent::from_fraction(fraction * factor, Basis::Volumetric);
        if self.table.is_some() {
            let points = self.points().map(|(suction, water)| Ok((suction, by_volume(water.fraction())?)));
            return Self::through_points(points.collect::<Result<Vec<_>, Error>>()?);
        }
        let (theta_s, theta_r) = (by_volume(self.theta_s)?.fraction(), self.theta_r * factor);
        let levels = [theta_s, theta_r].into_iter().take(self.model.level_count());
        let shape = self.parameters().skip(levels.len()).map(|(_, value)| value);
        Self::from_values(self.model, Basis::Volumetric, &levels.chain(shape).collect::<Vec<_>>())
    }

    /// A gravimetric curve made volumetric, for a soil that keeps its volume.
    ///
    /// # Errors
    ///
    /// If the curve is not gravimetric, or would hold more water than the soil has volume.
    pub fn with_dry_density(&self, dry_density: Density) -> Result<Self, Error> {
        self.rescaled(Basis::Gravimetric, dry_density.g_per_cm3())
    }

    /// A saturation curve made volumetric, for a soil that keeps its volume. The porosity is a fraction.
    ///
    /// # Errors
    ///
    /// If the curve is not one of saturation, or the porosity is not from 0.001 to 0.999.
    pub fn with_porosity(&self, porosity: f64) -> Result<Self, Error> {
        let allowed = "from 0.001 to 0.999 (write a percentage as 40%)";
        self.rescaled(
            Basis::Saturation,
            require("porosity", porosity, (1e-3..=0.999).contains(&porosity), allowed)?,
        )
    }

    /// The equation.
    pub fn model(&self) -> Model {
        self.model
    }

    /// Each parameter with its value, in kPa and fractions.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static Parameter, f64)> + '_ {
        let levels = [self.theta_s, self.theta_r].into_iter().take(self.model.level_count());
        self.model.parameters().zip(levels.chain(self.shape.iter().copied()))
    }

    /// The value of one parameter, if the model has it.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.parameters().find(|(parameter, _)| parameter.name() == name).map(|(_, value)| value)
    }

    /// The points of a curve made by [`through_points`](Self::through_points); none for an equation.
    pub fn points(&self) -> impl Iterator<Item = (Suction, WaterContent)> + '_ {
        let given = self.table.iter().flat_map(|table| table.given());
        given.map(|&(kpa, theta)| (Suction::clamped_kpa(kpa), WaterContent::clamped(theta, self.basis)))
    }

    /// The derivative of the water content with respect to each of [`parameters`](Self::parameters).
    pub fn gradient(&self, suction: Suction) -> Vec<f64> {
        let values: Vec<f64> = self.parameters().map(|(_, value)| value).collect();
        let mut gradient = vec![0.0; values.len()];
        if self.table.is_none() {
            self.model.linearise(&values, &[suction.into()], &mut [0.0], &mut gradient);
        }
        gradient
    }

    /// The capillary water and the rest, if the curve is one that tells them apart.
    #[doc(hidden)]
    pub fn parts(&self) -> Option<Parts> {
        self.model.kernel().parts(&self.shape)
    }

    /// Whether it has the same effective saturation as another equation, at every suction.
    #[doc(hidden)]
    pub fn has_shape_of(&self, other: &Self) -> bool {
        self.table.is_none() && self.shape == other.shape && self.model == other.model
    }

    /// The water content at which Se is zero.
    fn driest(&self) -> f64 {
        self.model.driest(self.theta_r)
    }

    /// The doubts about the curve itself and about reading it at these suctions.
    pub fn warnings(&self, read_at: &[Suction]) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if let Some(detail) = self.model.reconstructed() {
            warnings.push(Warning::Reconstructed { model: self.model.name(), detail });
        }
        if let (Some((from, _)), Some((to, _))) = (self.points().next(), self.points().last())
            && read_at.iter().any(|&at| at < from || at > to)
        {
            warnings.push(Warning::Extrapolated { from, to });
        }
        if self.model.facts.may_rise {
            warnings.extend(self.rise());
        }
        warnings
    }

    /// The largest rise in water content, unless it is below 0.001, which is less than a laboratory can measure.
    fn rise(&self) -> Option<Warning> {
        let mut lowest = f64::INFINITY;
        let (mut by, mut up_to) = (0.0, Suction::ZERO);
        for at in Suction::clamped_kpa(1e-4).log_spaced(Suction::OVEN_DRY, 201) {
            let theta = self.water_content(at).fraction();
            lowest = lowest.min(theta);
            if theta - lowest > by {
                (by, up_to) = (theta - lowest, at);
            }
        }
        (by >= 1e-3).then_some(Warning::Rises { by, up_to })
    }
}

impl Model {
    /// A volumetric curve from named values, in kPa and fractions. See [`Curve::new`] for other bases.
    ///
    /// # Errors
    ///
    /// As [`Curve::new`].
    pub fn curve<'a>(self, values: impl IntoIterator<Item = (&'a str, f64)>) -> Result<Curve, Error> {
        Curve::new(self, Basis::Volumetric, values)
    }
}

impl Retention for Curve {
    fn water_content(&self, suction: Suction) -> WaterContent {
        let psi = Psi::from(suction);
        let theta = match &self.table {
            Some(table) => table.on_log_axis(psi.ln).value,
            None => {
                let mut se = [0.0];
                self.model.kernel().saturations(&self.shape, &[psi], &mut se);
                // This form gives theta_s and theta_r exactly at the two ends.
                self.theta_s * se[0] + self.driest() * (1.0 - se[0])
            }
        };
        WaterContent::clamped(theta, self.basis)
    }

    fn water_contents(&self, suctions: &[Suction], fractions: &mut [f64]) {
        const BLOCK: usize = 32 * LANES;
        if self.table.is_some() {
            return crate::retention::one_by_one(self, suctions, fractions);
        }
        let (mut at, mut se) = ([Psi::ZERO; BLOCK], [0.0; BLOCK]);
        let (driest, most) = (self.driest(), self.basis.maximum());
        for (suctions, fractions) in suctions.chunks(BLOCK).zip(fractions.chunks_mut(BLOCK)) {
            // With whole vectors, no value depends on how many others there are.
            let count = suctions.len().next_multiple_of(LANES);
            crate::psi::convert_all(suctions, &mut at);
            self.model.kernel().saturations(&self.shape, &at[..count], &mut se[..count]);
            for (fraction, se) in fractions.iter_mut().zip(&se[..suctions.len()]) {
                *fraction = (self.theta_s * se + driest * (1.0 - se)).max(0.0).min(most);
            }
        }
    }

    fn basis(&self) -> Basis {
        self.basis
    }

    fn saturated(&self) -> WaterContent {
        WaterContent::clamped(self.theta_s, self.basis)
    }

    fn residual(&self) -> WaterContent {
        WaterContent::clamped(self.driest(), self.basis)
    }

    // Straight from the equation, as theta - theta_r has no digits left in the dry tail.
    fn effective_saturation(&self, suction: Suction) -> f64 {
        if self.table.is_some() {
            return self.water_content(suction).fraction() / self.theta_s;
        }
        let mut se = [0.0];
        self.model.kernel().saturations(&self.shape, &[suction.into()], &mut se);
        se[0].clamp(0.0, 1.0)
    }

    fn on_log_axis(&self, ln_kpa: f64) -> LogPoint {
        if let Some(table) = &self.table {
            return table.on_log_axis(ln_kpa);
        }
        let se = self.model.kernel().on_log_axis(&self.shape, ln_kpa);
        let range = self.theta_s - self.driest();
        LogPoint::new(self.driest() + range * se.value, range * se.slope, range * se.curvature)
    }

    fn suction(&self, water: WaterContent) -> Result<Suction, Error> {
        let se = (reachable(self, water)? - self.driest()) / (self.theta_s - self.driest());
        match (se > 0.0).then(|| self.model.kernel().inverse(&self.shape, se.min(1.0))).flatten() {
            Some(kpa) if kpa <= Psi::LARGEST_KPA => Ok(Suction::clamped_kpa(kpa)),
            Some(_) => Err(unreachable(self, water)),
            None => numerical_inverse(self, water),
        }
    }

    fn corners(&self) -> Vec<Suction> {
        let corners = match &self.table {
            Some(table) => table.knots().collect(),
            None => self.model.kernel().corners(&self.shape),
        };
        corners.into_iter().map(Suction::clamped_kpa).collect()
    }

    fn modality(&self) -> Modality {
        self.model.facts.modality
    }
}
