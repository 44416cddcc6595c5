//! A soil as flow needs it: water by volume and permeability, whether or not it keeps its volume.

use swcc_hydraulic::{Method, Options, PermeabilityFunction, VoidRatioLaw};
use swcc_io::internal::SavedShrinkage;
use swcc_models::internal::{Gravity, Rounded, rounded};
use swcc_models::{Basis, Curve, Density, Permeability, Retention, Suction};
use swcc_volume::ShrinkingSoil;

use super::curve::{FIT_AGAIN, Labelled};
use super::{excess_of_water, function_error};
use crate::error::{Error, no_result, wrong};
use crate::notice::{Notice, notices};

/// A retention curve and, for a soil that shrinks, what gives its volume. The curve is then its saturation.
pub(crate) struct FlowSoil {
    pub curve: Curve,
    pub shrinking: Option<ShrinkingSoil>,
    /// Whether the curve is the wetting one of a fit with hysteresis.
    pub is_wetting: bool,
}

/// What is wrong with giving a soil that shrinks one porosity, shown where that errs most.
fn porosity_warning(rigid: &Curve, soil: &ShrinkingSoil) -> Notice {
    let theta = |at| [rigid.water_content(at).fraction(), soil.water_content(at).fraction()];
    let error = |at: Suction| (theta(at)[0] - theta(at)[1]).abs();
    let suctions = Suction::clamped_kpa(0.1).log_spaced(Suction::OVEN_DRY, 15);
    let worst = suctions.max_by(|&a, &b| error(a).total_cmp(&error(b))).unwrap_or(Suction::ZERO);
    let [given, right] = theta(worst);
    let message = format!(
        "`porosity` holds the volume constant, but this soil shrinks: at {worst} it gives a water content of {given:.3} where the soil has {right:.3}; leave it out, and the saved shrinkage curve is used"
    );
    Notice::new("porosity-of-shrinking-soil", Gravity::Grave, message).settled_by("porosity")
}

impl FlowSoil {
    /// The soil on whatever basis it has, with a warning if it shrinks and too little was saved to say how.
    pub fn as_saved(saved: &Labelled) -> (Self, Option<Notice>) {
        let doubt = saved.lacks_shrinkage().then(|| {
            let message = format!(
                "this soil shrinks, and its fit was saved without its volume, so its water contents here are degrees of saturation; for those by volume, {FIT_AGAIN}"
            );
            Notice::new("no-saved-shrinkage", Gravity::Serious, message)
        });
        (
            Self {
                shrinking: saved.shrinking().cloned(),
                curve: saved.curve.clone(),
                is_wetting: saved.is_wetting(),
            },
            doubt,
        )
    }

    /// The soil with its water by volume. A `porosity` or `dry_density` holds its volume constant.
    pub fn by_volume(
        saved: &Labelled,
        porosity: Option<f64>,
        dry_density: Option<Density>,
    ) -> Result<(Self, Option<Notice>), Error> {
        let curve = &saved.curve;
        let is_wetting = saved.is_wetting();
        let rigid = |curve| Self { curve, shrinking: None, is_wetting };
        match (curve.basis(), &saved.shrinkage, porosity) {
            (Basis::Volumetric, ..) => Ok((rigid(curve.clone()), None)),
            (Basis::Gravimetric, ..) => match dry_density {
                Some(density) => {
                    let curve = curve.with_dry_density(density).map_err(wrong)?;
                    let doubt = excess_of_water(curve.saturated(), density, None)
                        .map(|excess| Notice::new("exceeds-pores", Gravity::Grave, excess).settled_by("dry_density"));
                    Ok((rigid(curve), doubt))
                }
                None => Err(no_result(
                    "the curve is gravimetric, and flow needs water by volume; give `dry_density` if the soil keeps its volume, or else fit it with `shrinkage` and give that saved JSON",
                )
                .settled_by("dry_density")),
            },
            (_, shrinkage, Some(porosity)) => {
                let curve = curve.with_porosity(porosity).map_err(wrong)?;
                let doubt = shrinkage.as_ref().map(|shrinkage| match shrinkage {
                    SavedShrinkage::Whole(soil) => porosity_warning(&curve, soil),
                    SavedShrinkage::Lacking => Notice::new(
                        "porosity-of-shrinking-soil",
                        Gravity::Grave,
                        format!("`porosity` holds the volume constant, but this soil shrinks, so its water content and storage are wrong; leave it out, {FIT_AGAIN}"),
                    )
                    .settled_by("porosity"),
                });
                Ok((rigid(curve), doubt))
            }
            (_, Some(SavedShrinkage::Whole(soil)), None) => {
                Ok((Self { curve: curve.clone(), shrinking: Some(soil.clone()), is_wetting }, None))
            }
            (_, Some(SavedShrinkage::Lacking), None) => Err(no_result(format!(
                "this soil shrinks, and its fit was saved without its volume, which flow needs; {FIT_AGAIN}"
            ))),
            (_, None, None) => Err(no_result(
                "the curve is of saturation, and flow needs water by volume; give `porosity` if the soil keeps its volume, or else the whole JSON that swcc fit saves with `shrinkage`",
            )
            .settled_by("porosity")),
        }
    }

    /// The same for each of several soils that share those options. `of_soil` says which one an error is about.
    pub fn each_by_volume(
        all: &[Labelled],
        porosity: Option<f64>,
        dry_density: Option<Density>,
        of_soil: impl Fn(usize, Error) -> Error,
    ) -> Result<Vec<(Self, Option<Notice>)>, Error> {
        let any_rigid_on = |basis| all.iter().any(|saved| saved.is_rigid_on(basis));
        if dry_density.is_some()
            && all.iter().any(|saved| saved.shrinking().is_some())
            && !any_rigid_on(Basis::Gravimetric)
        {
            let message =
                "this soil shrinks, and its fit gives its density at each suction; leave out `dry_density`";
            return Err(wrong(message).settled_by("dry_density"));
        }
        // A porosity that another curve needs is not meant for a soil that shrinks.
        let is_for_another = any_rigid_on(Basis::Saturation);
        let soil = |(i, saved): (usize, &Labelled)| {
            let porosity = porosity.filter(|_| saved.shrinking().is_none() || !is_for_another);
            Self::by_volume(saved, porosity, dry_density).map_err(|error| of_soil(i, error))
        };
        all.iter().enumerate().map(soil).collect()
    }

    /// The water contents: by volume for a soil that shrinks, and otherwise those of the curve.
    pub fn water(&self) -> &dyn Retention {
        match &self.shrinking {
            Some(soil) => soil,
            None => &self.curve,
        }
    }

    /// The equation that the water contents follow or come from, whose doubts are theirs.
    pub fn water_equation(&self) -> &Curve {
        self.shrinking.as_ref().map_or(&self.curve, ShrinkingSoil::by_mass)
    }

    /// The saturated permeability at zero suction: the given one, or else that of the law at the void ratio there.
    pub fn ksat(
        &self,
        given: Option<Permeability>,
        law: Option<&VoidRatioLaw>,
    ) -> Result<Option<Permeability>, Error> {
        let Some((soil, law)) = self.shrinking.as_ref().zip(law) else { return Ok(given) };
        law.permeability(soil.shrinkage().dry_void_ratio()).map_err(function_error)?;
        let own = law.permeability(soil.void_ratio(Suction::ZERO)).map_err(function_error)?;
        Ok(given.or(Some(own)))
    }

    /// The permeability function. That of a soil that shrinks is its saturation curve's, times the share of ksat that
    /// the law leaves at each void ratio. [`ksat`](Self::ksat) checks that the law has a value at them all.
    pub fn function(
        &self,
        options: &Options,
        law: Option<&VoidRatioLaw>,
    ) -> Result<PermeabilityFunction, swcc_hydraulic::Error> {
        let Some(soil) = self.shrinking.clone() else {
            return PermeabilityFunction::new(&self.curve, options);
        };
        let function = match (options.method(), law) {
            // Its calibration counts all the water that a soil loses, so k falls as the soil shrinks.
            (Some(Method::Predicted), None) => PermeabilityFunction::of_retention(soil.clone(), options)?,
            // The law stands for the shrinking, which leaves the pores that empty.
            (Some(Method::Predicted), Some(_)) => {
                let void_ratio = soil.void_ratio(Suction::ZERO);
                PermeabilityFunction::new(
                    &self.curve.with_porosity(void_ratio / (1.0 + void_ratio))?,
                    options,
                )?
            }
            _ => PermeabilityFunction::new(&self.curve, options)?,
        };
        if function.has_vapour() {
            return Err(swcc_hydraulic::Error::Vapour("a soil that keeps its volume"));
        }
        let Some(law) = law.cloned() else { return Ok(function.of_shrinking_soil(soil, |_| 1.0)) };
        let wettest = law.permeability(soil.void_ratio(Suction::ZERO))?.metres_per_second();
        Ok(function.of_shrinking_soil(soil.clone(), move |at| {
            law.permeability(soil.void_ratio(at)).map_or(0.0, |k| (k.metres_per_second() / wettest).min(1.0))
        }))
    }

    /// How the water contents of a soil that shrinks were found.
    pub fn water_note(&self) -> Option<Notice> {
        let soil = self.shrinking.as_ref()?;
        let message = format!(
            "the soil shrinks, so its water content is by its current volume: theta = w Gs / (1 + e), from the saved {} curve by mass and shrinkage curve, with Gs = {}",
            soil.by_mass().model(),
            soil.specific_gravity().value()
        );
        Some(Notice::new("shrinking-soil", Gravity::Note, message))
    }

    /// The same, with how its permeability was found and what that leaves out.
    pub fn notices(
        &self,
        ksat: Option<Permeability>,
        law: Option<&VoidRatioLaw>,
        method: Option<Method>,
    ) -> Vec<Notice> {
        let Some(soil) = &self.shrinking else { return Vec::from_iter(self.wetting_warning(ksat, method)) };
        let mut all = Vec::from_iter(self.water_note());
        let void_ratios = [soil.void_ratio(Suction::ZERO), soil.shrinkage().dry_void_ratio()];
        let [wet, dry] = void_ratios.map(|e| Rounded(e, 3));
        let Some(law) = law else {
            if method == Some(Method::Predicted) {
                return all;
            }
            let message = format!(
                "k follows the saturation alone, so it is too high once the void ratio falls from {wet} toward {dry}; give `ksat_law` to let it fall as the soil shrinks"
            );
            all.push(Notice::new("constant-ksat", Gravity::Serious, message).settled_by("ksat_law"));
            return all;
        };
        let method = "k is the relative permeability of the saturation curve times ksat at the void ratio of each suction; taking that product is this program's choice";
        all.push(Notice::new("ksat-by-void-ratio", Gravity::Note, method));
        all.extend(notices(law.warnings.iter().chain(&law.extrapolation(&void_ratios))));
        if let (Some(ksat), Ok(own)) = (ksat, law.permeability(void_ratios[0])) {
            let message = format!(
                "`ksat_law` gives {own} at the void ratio of zero suction, {wet}; it was multiplied by {} to meet the ksat that was given",
                rounded(ksat.metres_per_second() / own.metres_per_second())
            );
            all.push(Notice::new("ksat-law-scaled", Gravity::Minor, message).settled_by("ksat"));
        }
        all
    }

    /// A prediction reads the sizes of the pores from the suctions at which they drain. They fill at lower ones.
    fn wetting_warning(&self, ksat: Option<Permeability>, method: Option<Method>) -> Option<Notice> {
        let method = method.unwrap_or(Method::default_for(&self.curve));
        let is_predicted = method == Method::Predicted || (method == Method::Pdi && ksat.is_none());
        let message = "k is predicted with constants for drying curves, and this is a wetting one: its pores seem larger than they are, so k is too high in wet soil, by up to four times for a curve at half the suction";
        (self.is_wetting && is_predicted).then(|| Notice::new("beyond-calibration", Gravity::Grave, message))
    }

    /// What a seepage solver, ours included, leaves out for a soil that shrinks.
    pub fn rigid_mesh_warning(&self) -> Option<Notice> {
        let message = format!(
            "the soil loses {:.0} % of its volume as it dries; the water contents allow for that, but a solver with a rigid mesh still ignores the change of volume, so it shows no settlement or cracks and too little water given up",
            100.0 * self.shrinking.as_ref()?.volume_lost()
        );
        Some(Notice::new("rigid-mesh", Gravity::Serious, message))
    }
}
