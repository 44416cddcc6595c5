//! The properties of a soil: SVSOILS theory manual, chapter 2.

use crate::property::{Sum, properties, sum};
use crate::{Error, Given, State, Unit};

// The parts: the volumes of solids, voids and water, and the mass of solids. Water has as much mass as volume.
const VS: usize = 0;
const VV: usize = 1;
const VW: usize = 2;
const MS: usize = 3;

const fn of(parts: &[usize]) -> Sum {
    sum(parts, &[])
}

const VOLUME: Sum = of(&[VS, VV]);

properties! {
    /// The volume-mass properties of a soil. Three independent ones fix the rest.
    Soil of 4 parts {
        /// Gs, the density of the solids over that of water.
        SpecificGravity: "specific gravity" ["gs", "g", "particle density"], Gravity, of(&[MS]), of(&[VS]);
        /// e = Vv / Vs.
        VoidRatio: "void ratio" ["e", "e0"], VoidRatio, of(&[VV]), of(&[VS]);
        /// n = Vv / V.
        Porosity: "porosity" ["n"], StrictShare, of(&[VV]), VOLUME;
        /// S = Vw / Vv.
        Saturation: "saturation" ["s", "sr", "degree of saturation"], Saturation, of(&[VW]), of(&[VV]);
        /// w = Mw / Ms, equation \[9\].
        GravimetricWaterContent: "gravimetric water content" ["w", "water content", "moisture content", "moisture", "mc"], WaterContent, of(&[VW]), of(&[MS]);
        /// theta = Vw / V, equation \[10\].
        VolumetricWaterContent: "volumetric water content" ["theta", "vwc"], Share, of(&[VW]), VOLUME;
        /// Ms / V, equation \[27\].
        DryDensity: "dry density" ["rhod", "rho d", "dry bulk density", "dry unit weight"], Density, of(&[MS]), VOLUME;
        /// M / V, equation \[26\].
        TotalDensity: "total density" ["rho", "bulk density", "wet density", "density", "unit weight", "total unit weight", "bulk unit weight"], Density, of(&[MS, VW]), VOLUME;
        /// Va / V.
        AirContent: "air content" ["air voids"], Air, sum(&[VV], &[VW]), VOLUME;
        /// The total density with the voids full of water.
        SaturatedDensity: "saturated density" ["rhosat", "saturated unit weight"], Density, of(&[MS, VV]), VOLUME;
        /// The saturated density less that of water.
        BuoyantDensity: "buoyant density" ["submerged density", "buoyant unit weight", "submerged unit weight"], Density, sum(&[MS], &[VS]), VOLUME;
    }
}

impl State<Soil> {
    /// The state of the same solids at the same water content with no air left: a point of the zero-air-voids line.
    ///
    /// # Errors
    ///
    /// If this state does not determine the specific gravity and the water content.
    pub fn without_air(&self) -> Result<Self, Error> {
        let mut given = vec![Given::new(Soil::Saturation, 1.0, Unit::Fraction)?];
        for property in [Soil::SpecificGravity, Soil::GravimetricWaterContent] {
            given.push(Given::new(property, self.require(property)?, Unit::Fraction)?);
        }
        Self::solve(&given)
    }
}
