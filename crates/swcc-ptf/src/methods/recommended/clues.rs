//! What the estimator takes from a soil. All of it is of the fine earth, the part finer than 2 mm.

use swcc_grain::{GradingCurve, Texture};
use swcc_models::Length;

use super::typical::Typical;
use crate::properties::{Properties, USUAL_SOLIDS};
use crate::{Error, Input, Warning};

/// The sizes in mm at which a grading adds to its sand and clay.
pub const SIZES: [f64; 4] = [0.02, 0.1, 0.2, 0.5];
/// A grading tells of those sizes only if it has a point well inside the silt, or inside the sand.
const INSIDE: [(f64, f64); 2] = [(0.004, 0.04), (0.09, 1.1)];

/// What is known of the fine earth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Clues {
    /// Its share of sand.
    pub sand: f64,
    /// Its share of clay.
    pub clay: f64,
    /// The class, if those two are only typical of it.
    pub class: Option<Texture>,
    /// Its porosity.
    pub porosity: Option<f64>,
    /// The shares that pass [`SIZES`].
    pub passing: [Option<f64>; 4],
    /// Its organic carbon in percent.
    pub carbon: Option<f64>,
    /// Its share by mass of the soil that was described.
    pub earth: f64,
}

/// The dry density in g/cm3 that an ordinary mineral soil has at a porosity.
pub fn density_at(porosity: f64) -> f64 {
    USUAL_SOLIDS * (1.0 - porosity)
}

fn passing(grading: &GradingCurve, mm: f64) -> f64 {
    grading.passing(Length::clamped_millimetres(mm)).value.value()
}

fn detail(grading: &GradingCurve) -> [Option<f64>; 4] {
    let has_point_in = |(from, to): (f64, f64)| {
        let is_inside = |point: (Length, _)| (from..=to).contains(&point.0.millimetres());
        grading.measured().is_none_or(|measured| measured.points().any(is_inside))
    };
    let earth = passing(grading, 2.0);
    SIZES.map(|mm| has_point_in(INSIDE[usize::from(mm > 0.05)]).then(|| passing(grading, mm) / earth))
}

/// The share that is finer than 2 mm, by the gravel of a summary or by a grading that tells no more than that.
fn sieved_earth(soil: &mut Properties) -> f64 {
    if let Some(gravel) = soil.gravel_of_the_whole() {
        return 1.0 - gravel;
    }
    soil.any_grading().and_then(|grading| grading.share_bracket(2.0).value()).unwrap_or(1.0)
}

/// The sand and clay that are typical of a class, but for the one that is given.
fn of_class(soil: &Properties, [sand, clay]: [f64; 2]) -> [f64; 2] {
    match soil.given_parts() {
        [_, _, Some(clay)] => [sand.min(1.0 - clay), clay],
        [Some(sand), ..] => [sand, clay.min(1.0 - sand)],
        [_, Some(silt), _] => [sand, clay].map(|part| part * (1.0 - silt) / (sand + clay)),
        _ => [sand, clay],
    }
}

/// The sand and clay of the fine earth, and its share of the soil.
fn fractions(soil: &mut Properties) -> ([f64; 2], f64) {
    if let Some(grading) = soil.any_full_grading() {
        let [clay, fines, earth] = [0.002, 0.05, 2.0].map(|mm| passing(grading, mm));
        return ([1.0 - fines / earth, clay / earth], earth);
    }
    let [sand, silt, clay] = soil.sand_silt_clay();
    if soil.any_grading().is_some() {
        soil.warn(Warning::Assumed("the sand and clay that are given, in place of an incomplete grading"));
    }
    let sum = sand + silt + clay;
    let earth = if sum < 97.0 { sum / 100.0 } else { sieved_earth(soil) };
    ([sand / sum, clay / sum], earth)
}

impl Clues {
    /// Fails without a texture of some kind, and for a soil that is nearly all gravel.
    pub fn of(soil: &mut Properties, typical: &Typical) -> Result<Self, Error> {
        let has_fractions = soil.given_fractions().is_some() || soil.any_full_grading().is_some();
        let class = if has_fractions { None } else { soil.texture() };
        let ([sand, clay], earth) = match class {
            Some(class) => (of_class(soil, typical.fractions(class).0), sieved_earth(soil)),
            None if has_fractions => fractions(soil),
            None => ([f64::NAN; 2], 1.0),
        };
        let porosity = soil.has_density().then(|| soil.porosity());
        soil.ready()?;
        if earth < 0.05 {
            return Err(Error::Inapplicable(
                "the soil is nearly all gravel, and the method knows only what is finer than 2 mm".to_owned(),
            ));
        }
        if earth < 0.95 {
            soil.warn(Warning::Assumed("that the gravel holds no water and floats in the finer soil"));
        }
        if class.is_some() {
            soil.warn(Warning::Assumed(
                "the sand and clay that are typical of the class, which widens the band",
            ));
        }
        if porosity.is_none() {
            soil.warn(Warning::Assumed(
                "the density that is typical of such a field soil, which widens the band",
            ));
        }
        let has_carbon =
            [Input::OrganicCarbon, Input::OrganicMatter].iter().any(|&input| soil.given(input).is_some());
        Ok(Self {
            sand,
            clay,
            class,
            // Gravel is solid, so all the pores are those of the fine earth.
            porosity: porosity.map(|n| n / (n + earth * (1.0 - n))),
            passing: soil.any_full_grading().map_or([None; 4], detail),
            carbon: has_carbon.then(|| soil.organic_carbon()),
            earth,
        })
    }

    /// Whether a grading tells more than the sand and the clay.
    pub fn is_graded(&self) -> bool {
        self.passing.iter().any(Option::is_some)
    }

    /// The share of the soil's volume that the fine earth fills at this porosity of its own.
    pub fn room(&self, porosity: f64) -> f64 {
        self.earth / (self.earth + (1.0 - self.earth) * (1.0 - porosity))
    }
}
