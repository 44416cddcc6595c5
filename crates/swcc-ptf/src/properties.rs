//! The properties that a method asks for: as given, or derived, with a record of what was lacking or assumed.

use swcc_grain::internal::{Bracket, Footing};
use swcc_grain::{GradingCurve, Texture, UsdaFractions};
use swcc_models::Fraction;
use swcc_models::internal::rounded;

use crate::clay_point::ClayPoint;
use crate::error::USUAL_PARTICLE_DENSITY;
use crate::methods::recommended::LEARNED;
use crate::methods::recommended::spread::Band;
use crate::{Error, Input, Soil, Warning};

/// Without Atterberg limits, a soil with at most this share of fines is taken as not plastic.
const CLEAN_ENOUGH: f64 = 0.2;

/// The particle density in g/cm3 that is assumed, and how much more porosity a soil may then have than it seems to.
pub(crate) const USUAL_SOLIDS: f64 = 2.65;
pub(crate) const UNSURE_POROSITY: f64 = 0.02;

/// The size in mm between silt and sand for the USDA, and for every method here.
const SILT_LIMIT: f64 = 0.05;

/// The share that passes one of the diameters, its name, and what is lacking if the grading stops short of it.
fn percentile(input: Input) -> (f64, &'static str, &'static str) {
    match input {
        Input::D10 => {
            (0.1, "D10", "D10, which lies beyond the measured sizes (add hydrometer points, or give `d10`)")
        }
        Input::D20 => {
            (0.2, "D20", "D20, which lies beyond the measured sizes (add hydrometer points, or give `d20`)")
        }
        Input::D30 => (0.3, "D30", "D30, which lies beyond the measured sizes (add points, or give `d30`)"),
        Input::D60 => (0.6, "D60", "D60, which lies beyond the measured sizes (add points, or give `d60`)"),
        _ => (0.9, "D90", "D90, which lies beyond the measured sizes (add points, or give `d90`)"),
    }
}

/// A method's view of a soil. A property that is lacking comes back as NaN and is noted, so that
/// [`ready`](Self::ready) can name all that are.
#[derive(Debug)]
pub struct Properties<'a> {
    soil: &'a Soil,
    lacking: Vec<&'static str>,
    pub warnings: Vec<Warning>,
    /// Where a method that has a band leaves it.
    pub(crate) band: Option<Band>,
    /// And the measured points that it took, by volume.
    pub(crate) points: Vec<(swcc_models::Suction, f64)>,
}

impl<'a> Properties<'a> {
    pub fn of(soil: &'a Soil) -> Self {
        Self { soil, lacking: Vec::new(), warnings: Vec::new(), band: None, points: Vec::new() }
    }

    pub fn soil(&self) -> &'a Soil {
        self.soil
    }

    /// Fails if anything that was asked for is lacking.
    pub fn ready(&self) -> Result<(), Error> {
        if self.lacking.is_empty() { Ok(()) } else { Err(Error::Lacks(self.lacking.clone())) }
    }

    pub fn warn(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Whether a value is within a method's range. It warns if not.
    pub fn within(&mut self, name: &'static str, value: f64, lower: f64, upper: f64) -> bool {
        let is_outside = value < lower * (1.0 - 1e-9) || value > upper * (1.0 + 1e-9);
        if is_outside {
            self.warn(Warning::OutsideRange { name, value, lower, upper });
        }
        !is_outside
    }

    pub fn require<T>(&mut self, value: Option<T>, what: &'static str) -> Option<T> {
        if value.is_none() && !self.lacking.contains(&what) {
            self.lacking.push(what);
        }
        value
    }

    fn number(&mut self, value: Option<f64>, what: &'static str) -> f64 {
        self.require(value, what).unwrap_or(f64::NAN)
    }

    pub fn given(&self, input: Input) -> Option<f64> {
        self.soil.given(input)
    }

    /// The grading, if there is one.
    pub fn any_grading(&mut self) -> Option<&'a GradingCurve> {
        let grading = self.soil.grading.as_ref()?;
        if let Some(points) = grading.measured() {
            for warning in points.warnings() {
                self.warn(Warning::Grading(warning.clone()));
            }
        }
        if let Some(clay_point) = self.soil.clay_point {
            self.warn(clay_point.warning());
        }
        Some(grading)
    }

    pub fn grading(&mut self) -> Option<&'a GradingCurve> {
        let grading = self.any_grading();
        self.require(grading, "a grading")
    }

    /// The value of a reading, with a warning if it is extrapolated, and nothing if it would be a guess.
    pub fn read(&mut self, reading: Bracket, what: &'static str) -> Option<f64> {
        let value = reading.value()?;
        if reading.footing != Footing::Measured {
            self.warn(Warning::Extrapolated(what));
        }
        Some(value)
    }

    /// What the grading lacks, if it does not tell sand, silt and clay apart.
    fn shortfall(&self) -> Option<&'static str> {
        let grading = self.soil.grading.as_ref()?;
        let is_guessed = |share: &Bracket| share.value().is_none();
        if is_guessed(&grading.share_bracket(2.0)) {
            return Some("the share passing 2 mm, which the grading stops short of (add coarser sieves)");
        }
        if self.soil.clay_point == Some(ClayPoint::Conflicts) {
            return Some("a clay content no larger than what passes the finest sieve (correct `clay`)");
        }
        let is_short = grading.usda_brackets()?.iter().any(is_guessed);
        is_short
            .then_some("the clay, which the grading stops short of (add hydrometer points, or give `clay`)")
    }

    /// The grading, if it is known from the clay to 2 mm.
    pub fn any_full_grading(&mut self) -> Option<&'a GradingCurve> {
        let grading = self.any_grading().filter(|_| self.shortfall().is_none())?;
        for share in grading.usda_brackets().into_iter().flatten() {
            self.read(share, "the clay, silt or sand");
        }
        Some(grading)
    }

    pub fn full_grading(&mut self) -> Option<&'a GradingCurve> {
        let grading = self.any_full_grading();
        self.require(grading, self.shortfall().unwrap_or("a grading"))
    }

    /// Sand, silt and clay, as far as they are given. Beside a given gravel they are made shares of the fine earth.
    pub(crate) fn given_parts(&self) -> [Option<f64>; 3] {
        let given = [Input::Sand, Input::Silt, Input::Clay].map(|input| self.given(input));
        let sum: f64 = given.iter().flatten().sum();
        let earth = if given.contains(&None) {
            self.gravel_of_the_whole().map(|gravel| (1.0 - gravel).max(sum))
        } else {
            // What they lack of the whole must not count as gravel a second time.
            (sum < 0.97 && self.has_gravel()).then_some(sum)
        };
        let earth = earth.filter(|&earth| earth > 0.0).unwrap_or(1.0);
        given.map(|part| Some(part? / earth))
    }

    fn has_gravel(&self) -> bool {
        [Input::Gravel, Input::GravelByVolume].iter().any(|&input| self.given(input) > Some(0.0))
    }

    /// The same with the third of them found from the other two, and with silt ending at 0.05 mm.
    pub fn given_fractions(&self) -> Option<[f64; 3]> {
        let given = self.given_parts();
        if given.iter().flatten().count() < 2 {
            return None;
        }
        let rest = (1.0 - given.iter().flatten().sum::<f64>()).max(0.0);
        let [sand, silt, clay] = given.map(|part| part.unwrap_or(rest));
        // The grading is taken as straight on a log axis between the limits on either side of 0.05 mm.
        let to_sand = match self.given(Input::SiltLimit) {
            Some(limit) if limit > SILT_LIMIT => silt * (limit / SILT_LIMIT).ln() / (limit / 0.002).ln(),
            Some(limit) => -sand * (SILT_LIMIT / limit).ln() / (2.0 / limit).ln(),
            None => 0.0,
        };
        Some([sand + to_sand, silt - to_sand, clay])
    }

    /// The gravel by mass, if it makes the whole with the other fractions. This is how an engineer describes a soil,
    /// with its gravel in every number.
    pub fn gravel_of_the_whole(&self) -> Option<f64> {
        let part = |input| self.given(input);
        let fines = part(Input::Silt)
            .zip(part(Input::Clay))
            .map(|(silt, clay)| silt + clay)
            .or(part(Input::Passing200));
        let rest = part(Input::Sand)? + fines?;
        part(Input::Gravel).filter(|&mass| mass > 0.03 && (mass + rest - 1.0).abs() <= 0.03)
    }

    /// The share of the whole soil's volume that the gravel leaves to the rest, if gravel is given.
    pub fn room_beside_gravel(&mut self) -> Option<f64> {
        let is_of_the_whole = self.gravel_of_the_whole().is_some();
        if let Some(volume) = self.given(Input::GravelByVolume).filter(|_| !is_of_the_whole) {
            return Some(1.0 - volume).filter(|&room| room < 1.0);
        }
        let mass = self.given(Input::Gravel).filter(|&mass| mass > 0.0)?;
        let is_fine =
            |grading: &GradingCurve| grading.share_bracket(2.0).value().is_some_and(|earth| earth >= 0.95);
        let is_of_fine_earth = self.given_fractions().is_some()
            || self.soil.texture.is_some()
            || self.soil.grading.as_ref().is_some_and(is_fine);
        if is_of_the_whole || !is_of_fine_earth {
            self.warn(Warning::Assumed("that the density is that of the whole soil, with its gravel"));
            return None;
        }
        let solids = self.particle_density();
        let rest =
            self.given(Input::DryDensity).or(self.given_porosity().map(|porosity| (1.0 - porosity) * solids));
        let rest = rest.unwrap_or_else(|| {
            self.warn(Warning::Assumed("a dry density of 1.5 g/cm3 between the gravel"));
            1.5
        });
        Some((1.0 - mass) / rest / ((1.0 - mass) / rest + mass / solids))
    }

    fn any_fractions(&mut self) -> Option<[f64; 3]> {
        if let Some(fractions) = self.given_fractions() {
            if fractions.iter().sum::<f64>() < 0.97 {
                self.warn(Warning::Assumed(
                    "that the rest is gravel, as sand, silt and clay fall short of 100 %",
                ));
            }
            if self.given(Input::SiltLimit).is_some_and(|limit| (limit - SILT_LIMIT).abs() > 1e-9) {
                self.warn(Warning::Assumed(
                    "a straight grading on a log axis, to move the silt limit to 0.05 mm",
                ));
            }
            return Some(fractions);
        }
        let usda = self.any_full_grading()?.usda()?.value;
        Some([usda.sand, usda.silt, usda.clay].map(Fraction::value))
    }

    /// Sand, silt and clay in percent.
    pub fn sand_silt_clay(&mut self) -> [f64; 3] {
        let fractions = self.any_fractions();
        self.require(fractions, self.shortfall().unwrap_or("sand and clay contents, or a grading"))
            .unwrap_or([f64::NAN; 3])
            .map(|part| 100.0 * part)
    }

    pub fn texture(&mut self) -> Option<Texture> {
        let texture = self.soil.texture.or_else(|| {
            let [sand, silt, clay] = self.any_fractions()?.map(Fraction::clamped);
            Some(UsdaFractions::new(sand, silt, clay).ok()?.texture())
        });
        self.require(
            texture,
            self.shortfall().unwrap_or("a texture class, sand and clay contents, or a grading"),
        )
    }

    /// D10 to D90 in mm, or the limits of one that the grading stops short of.
    pub fn diameter_bracket(&mut self, input: Input) -> Bracket {
        if let Some(given) = self.given(input) {
            return Bracket::exact(given);
        }
        let (share, what, _) = percentile(input);
        let size = self.any_grading().map_or(Bracket::UNKNOWN, |grading| grading.size_bracket(share));
        self.read(size, what).map_or(size, Bracket::exact)
    }

    pub fn diameter(&mut self, input: Input) -> f64 {
        let (_, name, beyond) = percentile(input);
        let size = self.diameter_bracket(input).value();
        self.number(size, if self.soil.grading.is_some() { beyond } else { name })
    }

    fn fines_bracket(&mut self) -> Bracket {
        if let Some(given) = self.given(Input::Passing200) {
            return Bracket::exact(given);
        }
        let fines = self.any_grading().map_or(Bracket::UNKNOWN, |grading| grading.share_bracket(0.075));
        self.read(fines, "the share passing 0.075 mm").map_or(fines, Bracket::exact)
    }

    /// The fraction passing 0.075 mm that the sand and clay imply, or else their class.
    fn fines_of_texture(&mut self) -> Option<f64> {
        let of_class = || {
            let [sand, clay] = LEARNED.typical.fractions(self.soil.texture?).0;
            Some([sand, 1.0 - sand - clay, clay])
        };
        let [sand, silt, clay] = self.given_fractions().or_else(of_class)?;
        self.warn(Warning::Assumed(
            "the share passing No. 200 from the texture, with the sand straight on a log axis",
        ));
        let fine_sand = sand * (0.075 / SILT_LIMIT).ln() / (2.0 / SILT_LIMIT).ln();
        Some((1.0 - self.gravel_of_the_whole().unwrap_or(0.0)) * (clay + silt + fine_sand).min(1.0))
    }

    /// The fraction passing 0.075 mm.
    pub fn passing_200(&mut self) -> f64 {
        let passing = self.fines_bracket().value().or_else(|| self.fines_of_texture());
        let what = match self.soil.grading {
            Some(_) => {
                "the share passing No. 200, which the grading stops short of (add it, or give `passing_200`)"
            }
            None => "the share passing No. 200, or a grading",
        };
        self.number(passing, what)
    }

    /// The plasticity index in percent.
    pub fn plasticity_index(&mut self) -> f64 {
        let index = self.soil.plasticity_index().or_else(|| {
            if self.fines_bracket().most > CLEAN_ENOUGH {
                return None;
            }
            self.warn(Warning::Assumed("that the soil is not plastic, as it has at most 20 % of fines"));
            Some(0.0)
        });
        100.0 * self.number(index, "a plasticity index (0 if the soil is not plastic)")
    }

    /// The liquid limit in percent.
    pub fn liquid_limit(&mut self) -> f64 {
        100.0 * self.number(self.soil.liquid_limit(), "a liquid limit")
    }

    fn given_porosity(&self) -> Option<f64> {
        self.given(Input::Porosity).or(self.given(Input::VoidRatio).map(|e| e / (1.0 + e)))
    }

    /// The particle density in g/cm3.
    pub fn particle_density(&mut self) -> f64 {
        let implied = self
            .given(Input::DryDensity)
            .zip(self.given_porosity())
            .map(|(dry, porosity)| dry / (1.0 - porosity));
        self.given(Input::ParticleDensity).or(implied).unwrap_or_else(|| {
            self.warn(Warning::Assumed(USUAL_PARTICLE_DENSITY));
            USUAL_SOLIDS
        })
    }

    /// Methods use the porosity or the dry density as given, so nothing else would show that the two conflict.
    fn compare_density_with_porosity(&mut self) {
        let Some((dry, porosity)) = self.given(Input::DryDensity).zip(self.given_porosity()) else { return };
        let possible = self.given(Input::ParticleDensity).map_or(2.0..=3.2, |rho| 0.85 * rho..=1.15 * rho);
        if !possible.contains(&(dry / (1.0 - porosity))) {
            self.warn(Warning::Doubtful(
                "the dry density and the porosity do not agree with the particle density, given or usual; check both, and that the density is the dry one",
            ));
        }
    }

    pub fn has_density(&self) -> bool {
        self.given(Input::DryDensity).or(self.given_porosity()).is_some()
    }

    /// The most water by volume that the soil can hold, if its density is known.
    pub fn most_saturated(&self) -> Option<f64> {
        let (dry, solids) = (self.given(Input::DryDensity), self.given(Input::ParticleDensity));
        let of_densities = dry.zip(solids).map(|(dry, solids)| 1.0 - dry / solids);
        let known = of_densities.into_iter().chain(self.given_porosity()).reduce(f64::min);
        known.or(dry.map(|dry| 1.0 - dry / USUAL_SOLIDS + UNSURE_POROSITY))
    }

    /// Fails for a dry density that only a heavier mineral than the usual one would allow.
    pub fn check_pores(&self) -> Result<(), Error> {
        let is_assumed = self.given(Input::ParticleDensity).or(self.given_porosity()).is_none();
        match self.given(Input::DryDensity) {
            Some(dry) if is_assumed && dry > 0.99 * USUAL_SOLIDS => Err(Error::Inapplicable(format!(
                "a dry density of {} g/cm3 leaves no pores between solids of {USUAL_SOLIDS} g/cm3; check it, or give `particle_density`",
                rounded(dry)
            ))),
            _ => Ok(()),
        }
    }

    pub fn porosity(&mut self) -> f64 {
        self.compare_density_with_porosity();
        let porosity = self
            .given_porosity()
            .or_else(|| Some(1.0 - self.given(Input::DryDensity)? / self.particle_density()));
        if porosity.is_some_and(|porosity| porosity < 0.01) {
            return self.number(None, "a particle density above the dry density");
        }
        self.number(porosity, "a dry density or a porosity")
    }

    pub fn void_ratio(&mut self) -> f64 {
        let porosity = self.porosity();
        porosity / (1.0 - porosity)
    }

    /// The dry density in g/cm3.
    pub fn dry_density(&mut self) -> f64 {
        let density = self
            .given(Input::DryDensity)
            .or_else(|| Some((1.0 - self.given_porosity()?) * self.particle_density()));
        self.number(density, "a dry density or a porosity")
    }

    /// The organic carbon in percent.
    pub fn organic_carbon(&mut self) -> f64 {
        100.0
            * self.number(
                self.given(Input::OrganicCarbon)
                    .or(self.given(Input::OrganicMatter).map(|matter| matter / 2.0)),
                "the organic matter or carbon",
            )
    }

    /// The organic matter in percent.
    pub fn organic_matter(&mut self) -> f64 {
        self.given(Input::OrganicMatter).map_or_else(|| 2.0 * self.organic_carbon(), |matter| 100.0 * matter)
    }
}
