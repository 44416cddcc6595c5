//! What is known of a soil.

use swcc_grain::{GradingCurve, Plasticity, Texture};
use swcc_models::internal::require;
use swcc_models::{Basis, Fraction, Suction, WaterContent};

use crate::clay_point::ClayPoint;
use crate::{Error, Input, Value};

/// A soil's grading and index properties, as far as they are known.
///
/// A value that is given is used before one that could be read from the grading.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Soil {
    pub(crate) values: [Option<f64>; Input::all().len()],
    pub(crate) grading: Option<GradingCurve>,
    pub(crate) texture: Option<Texture>,
    pub(crate) clay_point: Option<ClayPoint>,
    pub(crate) points: Vec<(Suction, WaterContent)>,
}

impl Soil {
    /// Sets an index property, if the value is possible and agrees with those already set.
    ///
    /// # Errors
    ///
    /// If the value is of the wrong kind, is impossible, or conflicts with another.
    pub fn with(mut self, input: Input, value: impl Into<Value>) -> Result<Self, Error> {
        self.values[input as usize] = Some(input.check(value.into())?);
        self.check().map(|()| self)
    }

    /// Sets the grading.
    #[must_use]
    pub fn with_grading(self, grading: GradingCurve) -> Self {
        Self { grading: Some(grading), ..self }
    }

    /// Sets the USDA texture class, for when the fractions are not known.
    #[must_use]
    pub fn with_texture(self, texture: Texture) -> Self {
        Self { texture: Some(texture), ..self }
    }

    /// Adds a water content that was measured on the drying curve, which sharpens the recommended estimate. One by mass
    /// or of saturation needs the soil's density too.
    ///
    /// # Errors
    ///
    /// If it is by volume, and is zero or fills the whole soil.
    pub fn with_water_content(mut self, suction: Suction, water: WaterContent) -> Result<Self, Error> {
        let is_possible =
            water.basis() != Basis::Volumetric || (water.fraction() > 0.0 && water.fraction() < 1.0);
        require("a measured water content", water.fraction(), is_possible, "above 0 and below 1 by volume")?;
        self.points.push((suction, water));
        Ok(self)
    }

    /// The measured water contents.
    #[doc(hidden)]
    pub fn water_contents(&self) -> &[(Suction, WaterContent)] {
        &self.points
    }

    /// The same soil without them.
    #[must_use]
    #[doc(hidden)]
    pub fn without_water_contents(self) -> Self {
        Self { points: Vec::new(), ..self }
    }

    /// Takes from `other` whatever is not known here.
    ///
    /// # Errors
    ///
    /// If the values of the two soils conflict.
    pub fn completed_by(self, other: &Self) -> Result<Self, Error> {
        let values = std::array::from_fn(|i| self.values[i].or(other.values[i]));
        let soil = Self {
            values,
            grading: self.grading.or_else(|| other.grading.clone()),
            texture: self.texture.or(other.texture),
            clay_point: None,
            points: if self.points.is_empty() { other.points.clone() } else { self.points },
        };
        soil.check().map(|()| soil)
    }

    /// The Atterberg limits, if they are known well enough for a USCS symbol.
    pub fn plasticity(&self) -> Option<Plasticity> {
        let index = self.plasticity_index()?;
        let liquid = self.liquid_limit().or((index == 0.0).then_some(0.0))?;
        Plasticity::new(Fraction::new(liquid).ok()?, Fraction::new(index).ok()?).ok()
    }

    /// Whether a property has been set.
    #[doc(hidden)]
    pub fn has(&self, input: Input) -> bool {
        self.given(input).is_some()
    }

    /// Whether a texture class has been set.
    #[doc(hidden)]
    pub fn has_texture(&self) -> bool {
        self.texture.is_some()
    }

    /// The texture class as it was set.
    #[doc(hidden)]
    pub fn given_texture(&self) -> Option<Texture> {
        self.texture
    }

    /// The same soil with a property unset.
    #[must_use]
    #[doc(hidden)]
    pub fn without(mut self, input: Input) -> Self {
        self.values[input as usize] = None;
        self
    }

    /// A property as it was set: as a fraction, or in mm, g/cm3 or m/s.
    #[doc(hidden)]
    pub fn given(&self, input: Input) -> Option<f64> {
        self.values[input as usize]
    }

    /// A plastic limit of zero stands for a soil that is not plastic.
    pub(crate) fn plasticity_index(&self) -> Option<f64> {
        let (liquid, plastic) = (self.given(Input::LiquidLimit), self.given(Input::PlasticLimit));
        self.given(Input::PlasticityIndex)
            .or([liquid, plastic].contains(&Some(0.0)).then_some(0.0))
            .or_else(|| Some((liquid? - plastic?).max(0.0)))
    }

    pub(crate) fn liquid_limit(&self) -> Option<f64> {
        self.given(Input::LiquidLimit)
            .or_else(|| Some(self.given(Input::PlasticLimit)? + self.given(Input::PlasticityIndex)?))
    }

    fn check(&self) -> Result<(), Error> {
        let fractions = [Input::Sand, Input::Silt, Input::Clay].map(|input| self.given(input));
        let total = (1e4 * fractions.iter().flatten().sum::<f64>()).round() / 100.0;
        let least = if fractions.contains(&None) { 0.0 } else { 5.0 };
        require(
            "sand + silt + clay in %",
            total,
            (least..=103.0).contains(&total),
            "from 5 to 100 (write each percentage with its sign)",
        )?;
        let sizes: Vec<f64> = [Input::D10, Input::D20, Input::D30, Input::D60, Input::D90]
            .into_iter()
            .filter_map(|input| self.given(input))
            .collect();
        for pair in sizes.windows(2) {
            require(
                "a diameter in mm",
                pair[1],
                pair[1] >= pair[0],
                "no smaller than the one before it: D10, D20, D30, D60, D90",
            )?;
        }
        if let (Some(liquid), Some(index)) =
            (self.given(Input::LiquidLimit), self.given(Input::PlasticityIndex))
        {
            require("the plasticity index in %", 100.0 * index, index <= liquid, "at most the liquid limit")?;
        }
        let limits = [Input::LiquidLimit, Input::PlasticLimit, Input::PlasticityIndex];
        if let [Some(liquid), Some(plastic), Some(index)] = limits.map(|input| self.given(input)) {
            // Each limit is reported to a whole percent.
            let agrees = plastic == 0.0 || ((liquid - plastic).max(0.0) - index).abs() <= 0.021;
            let allowed = "the liquid limit less the plastic limit; correct one, or leave one out";
            require("the plasticity index in %", 100.0 * index, agrees, allowed)?;
        }
        if let Some(dry) = self.given(Input::DryDensity) {
            require(
                "the dry density in g/cm3",
                dry,
                dry < 0.99 * self.given(Input::ParticleDensity).unwrap_or(6.0),
                "below the particle density",
            )?;
        }
        Ok(())
    }
}
