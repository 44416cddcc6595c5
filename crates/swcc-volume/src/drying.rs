//! The volume-mass state against suction: SVSOILS theory manual, 4.3.10.

use swcc_fit::{Measurements, Point};
use swcc_models::{Basis, Density, LogPoint, Modality, Retention, Suction, WaterContent};
use swcc_phase::{Given, Soil, State, Unit};

use crate::quantity::void_ratio;
use crate::shrinkage::by_mass;
use crate::{Error, Shrinkage, SpecificGravity, Warning};

#[derive(Debug, Clone, Copy)]
enum Volume {
    Constant(f64),
    Shrinking(Shrinkage),
}

/// A gravimetric curve with the volume of the soil as it dries. As a [`Retention`] it is the saturation curve.
#[derive(Debug, Clone)]
pub struct Drying<'a, C: ?Sized> {
    curve: &'a C,
    volume: Volume,
    gs: f64,
    warnings: Vec<Warning>,
}

/// The soil at one suction.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DryingState {
    /// The water content by mass.
    pub gravimetric: WaterContent,
    /// That over the saturated one: equation \[103\].
    pub normalised: f64,
    /// The water content by the current volume: equations \[104\] and \[105\].
    pub volumetric: WaterContent,
    /// The volume of air over the current volume: equation \[106\].
    pub air_content: f64,
    /// The degree of saturation: equation \[107\].
    pub saturation: WaterContent,
    /// The void ratio: equation \[130\].
    pub void_ratio: f64,
    /// Equation \[108\].
    pub dry_density: Density,
    /// Equation \[109\].
    pub total_density: Density,
}

impl Shrinkage {
    /// The curve moved to a saturated start, as a retention test has, and a warning if it moved far.
    pub(crate) fn for_retention(self, specific_gravity: SpecificGravity) -> (Self, Vec<Warning>) {
        let from = self.initial_saturation(specific_gravity);
        let moved = ((from - 1.0).abs() > 0.03).then_some(Warning::MadeSaturated { from });
        (self.saturated(specific_gravity), self.warnings().into_iter().chain(moved).collect())
    }

    /// Gravimetric measurements as degrees of saturation, to be fitted for the true air-entry value (4.3.11).
    /// The shrinkage curve is first moved to a saturated start.
    ///
    /// # Errors
    ///
    /// If the measurements are not gravimetric.
    pub fn saturations(
        self,
        data: &Measurements,
        specific_gravity: SpecificGravity,
    ) -> Result<(Measurements, Vec<Warning>), Error> {
        let (shrinkage, warnings) = self.for_retention(specific_gravity);
        let convert = |point: &Point| {
            let w = by_mass(point.water_content())?;
            let saturation =
                WaterContent::clamped(w * specific_gravity.0 / shrinkage.at(w), Basis::Saturation);
            Ok(point.with_water_content(saturation))
        };
        Ok((
            Measurements::new(data.points().iter().map(convert).collect::<Result<Vec<_>, Error>>()?)?,
            warnings,
        ))
    }
}

impl<'a, C: Retention + ?Sized> Drying<'a, C> {
    /// A soil that follows a shrinkage curve, which is first moved to a saturated start (4.6.2).
    ///
    /// # Errors
    ///
    /// If the curve is not gravimetric.
    pub fn shrinking(
        curve: &'a C,
        shrinkage: Shrinkage,
        specific_gravity: SpecificGravity,
    ) -> Result<Self, Error> {
        by_mass(curve.saturated())?;
        let (shrinkage, warnings) = shrinkage.for_retention(specific_gravity);
        Ok(Self { curve, volume: Volume::Shrinking(shrinkage), gs: specific_gravity.0, warnings })
    }

    /// A soil that keeps its volume. With no void ratio, it is the one that the saturated water content fills.
    ///
    /// # Errors
    ///
    /// If the curve is not gravimetric, or the void ratio is out of range or cannot hold its water.
    pub fn rigid(
        curve: &'a C,
        given_void_ratio: Option<f64>,
        specific_gravity: SpecificGravity,
    ) -> Result<Self, Error> {
        let filled = by_mass(curve.saturated())? * specific_gravity.0;
        let e = void_ratio(given_void_ratio.unwrap_or(filled))?;
        let warnings = ((filled / e - 1.0).abs() > 0.005)
            .then_some(Warning::NotSaturatedAtZeroSuction { saturation: filled / e });
        let drying = Self {
            curve,
            volume: Volume::Constant(e),
            gs: specific_gravity.0,
            warnings: warnings.into_iter().collect(),
        };
        drying.state(Suction::ZERO).map(|_| drying)
    }

    fn void_ratio_at(&self, w: f64) -> f64 {
        match self.volume {
            Volume::Constant(e) => e,
            Volume::Shrinking(shrinkage) => shrinkage.at(w),
        }
    }

    /// The void ratio at a suction: equations \[130\] and \[131\].
    pub fn void_ratio(&self, suction: Suction) -> f64 {
        self.void_ratio_at(self.curve.water_content(suction).fraction())
    }

    /// Every volume-mass quantity at a suction.
    ///
    /// # Errors
    ///
    /// If the water content and the void ratio there make no possible soil.
    pub fn state(&self, suction: Suction) -> Result<DryingState, Error> {
        let gravimetric = self.curve.water_content(suction);
        let e = self.void_ratio(suction);
        let ratio = |property, value| Given::new(property, value, Unit::Fraction);
        let state = State::solve(&[
            ratio(Soil::SpecificGravity, self.gs)?,
            ratio(Soil::VoidRatio, e)?,
            ratio(Soil::GravimetricWaterContent, gravimetric.fraction())?,
        ])?;
        let get = |property, unit| state.get(property, unit).unwrap_or_default();
        Ok(DryingState {
            gravimetric,
            normalised: gravimetric.fraction() / self.curve.saturated().fraction(),
            volumetric: WaterContent::clamped(
                get(Soil::VolumetricWaterContent, Unit::Fraction),
                Basis::Volumetric,
            ),
            air_content: get(Soil::AirContent, Unit::Fraction).max(0.0),
            saturation: self.water_content(suction),
            void_ratio: e,
            dry_density: Density::from_kg_per_m3(get(Soil::DryDensity, Unit::KilogramsPerCubicMetre))?,
            total_density: Density::from_kg_per_m3(get(Soil::TotalDensity, Unit::KilogramsPerCubicMetre))?,
        })
    }

    /// The doubts about the volume.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl<C: Retention + ?Sized> Retention for Drying<'_, C> {
    fn water_content(&self, suction: Suction) -> WaterContent {
        let w = self.curve.water_content(suction).fraction();
        WaterContent::clamped(w * self.gs / self.void_ratio_at(w), Basis::Saturation)
    }

    fn on_log_axis(&self, ln_kpa: f64) -> LogPoint {
        let w = self.curve.on_log_axis(ln_kpa);
        let (stretch, sharpness) = match self.volume {
            Volume::Constant(_) => (0.0, 0.0),
            Volume::Shrinking(shrinkage) => (shrinkage.elasticity(w.value), shrinkage.sharpness()),
        };
        // The first two derivatives of S = Gs w / e(w) with respect to w.
        let first = self.gs * (1.0 - stretch) / self.void_ratio_at(w.value);
        let second = if w.value > 0.0 { -first * (1.0 + sharpness) * stretch / w.value } else { 0.0 };
        LogPoint::new(
            w.value * self.gs / self.void_ratio_at(w.value),
            first * w.slope,
            first * w.curvature + second * w.slope * w.slope,
        )
    }

    fn corners(&self) -> Vec<Suction> {
        self.curve.corners()
    }

    fn modality(&self) -> Modality {
        if self.curve.modality() == Modality::Multimodal { Modality::Multimodal } else { Modality::Unimodal }
    }
}
