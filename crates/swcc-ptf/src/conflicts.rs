//! Properties that say the same thing in two ways, and disagree. A method takes one of them, so nothing else would tell.

use swcc_grain::{Texture, UsdaFractions};
use swcc_models::Fraction;

use crate::properties::Properties;
use crate::{Input, Warning};

/// A class that was judged by hand may be off by so much in a fraction, and two tests of one soil by three times that.
const SLACK: f64 = 0.05;

/// Whether some soil of the class has about the sand, silt and clay that are known.
fn admits(class: Texture, known: [Option<f64>; 3]) -> bool {
    let is_of_class = |[sand, silt, clay]: [f64; 3]| {
        let [sand, silt, clay] = [sand, silt, clay].map(Fraction::clamped);
        UsdaFractions::new(sand, silt, clay).is_ok_and(|own| own.texture() == class)
    };
    let is_near = |soil: &[f64; 3]| {
        soil.iter().zip(known).all(|(own, known)| known.is_none_or(|known| (own - known).abs() <= SLACK))
    };
    let triangle = (0..=50).flat_map(|sand| (0..=50 - sand).map(move |clay| [sand, 50 - sand - clay, clay]));
    triangle.map(|steps| steps.map(|step| 0.02 * f64::from(step))).filter(is_near).any(is_of_class)
}

impl Properties<'_> {
    /// Warns of each pair of properties that cannot both be right.
    pub fn check_agreement(&mut self) {
        let soil = self.soil();
        let of_earth = self.given_fractions().map(|parts| parts.map(|part| part / parts.iter().sum::<f64>()));
        let known = of_earth.map_or(self.given_parts(), |parts| parts.map(Some));
        let graded = Properties::of(soil)
            .any_full_grading()
            .and_then(|grading| grading.usda())
            .map(|usda| [usda.value.sand, usda.value.silt, usda.value.clay].map(Fraction::value));
        let mut warn_if = |is_so: bool, what| {
            if is_so {
                self.warn(Warning::Conflict(what));
            }
        };
        if let Some(class) = soil.texture {
            let has_fractions = known != [None; 3];
            warn_if(has_fractions && !admits(class, known), "the texture class and the sand, silt or clay");
            warn_if(
                graded.is_some_and(|parts| !admits(class, parts.map(Some))),
                "the texture class and the grading",
            );
        }
        if let Some((given, graded)) = of_earth.zip(graded) {
            let differ = given.iter().zip(graded).any(|(given, graded)| (given - graded).abs() > 3.0 * SLACK);
            warn_if(differ, "the grading and the sand, silt or clay");
        }
        let total: Option<f64> =
            [Input::Sand, Input::Silt, Input::Clay].iter().map(|&input| soil.given(input)).sum();
        if let Some((total, gravel)) = total.zip(soil.given(Input::Gravel)) {
            // They make the whole either by themselves or with the gravel.
            let is_neither = total < 0.97 && (total + gravel - 1.0).abs() > 0.03;
            warn_if(is_neither, "the gravel and what sand, silt and clay lack of 100 %");
        }
        if let Some((n, e)) = soil.given(Input::Porosity).zip(soil.given(Input::VoidRatio)) {
            warn_if((n - e / (1.0 + e)).abs() > 0.02, "the porosity and the void ratio");
        }
        if let Some((matter, carbon)) = soil.given(Input::OrganicMatter).zip(soil.given(Input::OrganicCarbon))
        {
            let possible = 1.3 * carbon - 0.005..=3.0 * carbon + 0.005;
            warn_if(!possible.contains(&matter), "the organic matter and the organic carbon");
        }
    }
}
