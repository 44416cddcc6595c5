//! The fits of a soil that shrinks: its saturation for the air entry, and its water by mass for the volume.

use swcc_aev::air_entry;
use swcc_fit::{Measurements, usual_models};
use swcc_io::Reading;
use swcc_models::internal::{Gravity, rounded};
use swcc_models::{Model, Suction};
use swcc_report::{Analysis, Plan};
use swcc_volume::{Drying, Shrinkage, ShrinkingSoil, SpecificGravity};

use super::Request;
use super::sample::air_entry_of;
use crate::error::{Error, no_result};
use crate::inputs::{ByName, ShrinkageCurve};
use crate::log::{Log, Named};
use crate::notice::{Notice, notices};

/// About what is unknown of a specific gravity that was assumed and not measured.
pub const GS_STEP: f64 = 0.05;
/// A curve by mass with no larger RMSE than this in theta is as good as a laboratory's points.
const CLOSE_ENOUGH: f64 = 0.002;
/// Another takes its place only with under this share of its RMSE.
const CLEARLY_CLOSER: f64 = 0.75;
/// A larger RMSE in theta is worth a warning.
const LARGEST_MISFIT: f64 = 0.01;
/// A test that stops below this suction in kPa, with more than this theta, leaves the drying of a clay to its equation.
const STILL_WET: (f64, f64) = (1e4, 0.1);
/// The doubts about the fit by mass that bear on the water content. The rest are about its apparent air entry.
const OF_WATER_CONTENT: [&str; 5] =
    ["far-off", "no-points-near-saturation", "no-points-near-residual", "not-converged", "poor-fit"];

/// Fits the shrinkage tests at a specific gravity.
pub(crate) type ShrinkageTests<'a> =
    &'a dyn Fn(SpecificGravity, &mut Log) -> Result<Vec<Named<ShrinkageCurve>>, Error>;

type Curves = ByName<Named<ShrinkageCurve>>;

struct Plans {
    saturation: Plan,
    /// The same without a bootstrap, for when only the value is wanted.
    saturation_again: Plan,
    by_mass: Plan,
    /// What to try in turn if the curve by mass misses the water contents by volume.
    closer: Vec<Plan>,
}

/// What turns water contents by mass into saturations.
pub struct Shrinking {
    curves: Curves,
    /// The name of a lone test, which any sample takes, unless it only has that of its file.
    lone_name: Option<String>,
    specific_gravity: SpecificGravity,
    /// The curves at a lower and at a higher specific gravity. A file of densities has other void ratios there.
    shifted: [Option<(Curves, SpecificGravity)>; 2],
    plans: Plans,
    /// If `theta_s` is fixed or bounded, its limits and the plans that take them as water contents by mass.
    theta_s_by_mass: Option<((f64, f64), Plans)>,
    is_constrained: bool,
}

/// What goes with the saturation curve of one sample.
pub struct ByMass<'a> {
    pub analysis: Analysis,
    pub shrinkage: &'a ShrinkageCurve,
    pub specific_gravity: SpecificGravity,
    /// There is none if no curve by mass could be fitted.
    pub soil: Option<ShrinkingSoil>,
    /// The measured points, by volume.
    pub by_volume: Measurements,
    /// The 95 % reach of the shrinkage test's scatter in ln air entry, downward and upward.
    pub reach: Option<[f64; 2]>,
    /// The true air-entry value with a specific gravity that is `GS_STEP` lower, and higher.
    pub shifted_air_entry: [Option<Suction>; 2],
    /// The most that either moves a measured water content by volume.
    pub shifted_theta: Option<f64>,
}

impl Plans {
    fn new(request: &Request, models: &[Model], is_theta_s_by_mass: bool) -> Result<Self, Error> {
        let is_by_mass = |name: &str| is_theta_s_by_mass && name.eq_ignore_ascii_case("theta_s");
        let mut saturation = request.constraints.only(|name| !is_by_mass(name)).for_models(models)?;
        for (model, options) in &mut saturation {
            // A retention test starts saturated.
            if *model != Model::POINTS && !options.names("theta_s") {
                *options = options.clone().fix("theta_s", 1.0);
            }
        }
        let saturation_again = request.plan(saturation).with_residual_above_air_entry();
        let by_mass = request.constraints.only(is_by_mass);
        let usual = by_mass.for_models(&usual_models())?;
        let least_squares = Plan::new(usual).only_supported().with_residual_above_air_entry();
        let informed = (!request.least_squares).then(|| least_squares.clone().with_informed());
        Ok(Self {
            saturation: request.with_bootstrap(saturation_again.clone())?,
            saturation_again,
            by_mass: request.plan(by_mass.for_models(models)?),
            closer: informed.into_iter().chain([least_squares]).collect(),
        })
    }
}

/// How far the scatter of the shrinkage test moves the air entry of the two curves combined, in ln suction.
fn reach(soil: &ShrinkingSoil, test: &ShrinkageCurve) -> Option<[f64; 2]> {
    let ln_entry = |shrinkage: Shrinkage| {
        let drying = Drying::shrinking(soil.by_mass(), shrinkage, soil.specific_gravity()).ok()?;
        Some(air_entry(&drying).ok()?.suction.kpa().ln())
    };
    let centre = ln_entry(test.curve)?;
    let (mut below, mut above) = (0.0_f64, 0.0_f64);
    for [first, second] in test.curve.extremes(&test.points)? {
        let (first, second) = (ln_entry(first)? - centre, ln_entry(second)? - centre);
        below = below.hypot(first.min(second).min(0.0));
        above = above.hypot(first.max(second).max(0.0));
    }
    Some([below, above])
}

impl ByMass<'_> {
    /// How closely the soil's curve follows the measured water contents by volume.
    pub fn theta_rmse(&self) -> Option<f64> {
        Some(self.by_volume.goodness_of(self.soil.as_ref()?, 0).rmse)
    }

    fn doubts(&self) -> Vec<Notice> {
        let mut doubts = notices(self.analysis.leader().iter().flat_map(|fit| fit.doubts()));
        doubts.retain(|doubt| OF_WATER_CONTENT.contains(&doubt.code.as_str()));
        let mut doubts: Vec<Notice> = doubts.into_iter().map(|doubt| doubt.after("by mass, ")).collect();
        match self.theta_rmse() {
            None => doubts.push(Notice::new(
                "no-curve-by-mass",
                Gravity::Serious,
                "no curve could be fitted to the water contents by mass, so this fit gives none by volume; add points, or leave out `least_squares`",
            )),
            Some(rmse) if rmse > LARGEST_MISFIT => doubts.push(Notice::new(
                "poor-fit",
                Gravity::Serious,
                format!("the curve by mass misses the water contents by volume by {rmse:.3} on average, and so will an export; look at the report"),
            )),
            Some(_) => {}
        }
        let driest =
            self.by_volume.points().iter().max_by(|a, b| a.suction().kpa().total_cmp(&b.suction().kpa()));
        if let Some(point) = driest
            && point.suction().kpa() < STILL_WET.0
            && point.water_content().fraction() > STILL_WET.1
        {
            let message = format!(
                "the test stops at {}, where theta is still {:.2}, so drier water contents, and those rows of an export, are extrapolated; add drier points",
                point.suction(),
                point.water_content().fraction()
            );
            doubts.push(Notice::new("stops-wet", Gravity::Serious, message));
        }
        doubts.push(match self.reach {
            Some(_) => Notice::new(
                "shrinkage-in-interval",
                Gravity::Note,
                "the interval of the air-entry value includes the scatter of the shrinkage test, by this program's own method; it takes the specific gravity as exact",
            ),
            None => Notice::new(
                "exact-shrinkage",
                Gravity::Minor,
                "the error of the shrinkage curve is not known, so the interval of the air-entry value leaves it out; give `shrinkage` the points of a test",
            )
            .settled_by("shrinkage"),
        });
        doubts
    }
}

/// Only the user's own rule can leave `psi_r` below the air entry.
fn residual_warning(saturation: &Analysis) -> Option<Notice> {
    let curve = saturation.leader()?.curve();
    let (psi_r, entry) = (curve.value("psi_r")?, air_entry_of(saturation)?);
    let message = format!(
        "the {} curve has its psi_r of {} kPa below its air entry of {entry}, which bends it too early; leave psi_r out of `fix`, `free` and `bound`, and it is kept above that",
        curve.model(),
        rounded(psi_r)
    );
    let is_correction = curve.model().parameter("psi_r").ok()?.1.held().is_some();
    (is_correction && psi_r < entry.kpa())
        .then(|| Notice::new("residual-below-air-entry", Gravity::Serious, message).settled_by("fix"))
}

impl Shrinking {
    pub fn new(
        request: &Request,
        models: &[Model],
        (tests, specific_gravity): (ShrinkageTests, SpecificGravity),
        log: &mut Log,
    ) -> Result<Self, Error> {
        let read = |specific_gravity, log: &mut Log| -> Result<Curves, Error> {
            let curves = tests(specific_gravity, log)?;
            Ok(ByName::new(curves, |curve| curve.0.as_deref().unwrap_or_default(), true))
        };
        let curves = read(specific_gravity, log)?;
        let lone_name = match curves.all() {
            [(name, _)] => name.clone().filter(|name| !log.file_names.contains(name)),
            _ => None,
        };
        let shifted = [-GS_STEP, GS_STEP].map(|step| {
            let other = SpecificGravity::new(specific_gravity.value() + step).ok()?;
            Some((read(other, &mut Log::new(&())).ok()?, other))
        });
        let options = request.constraints.for_models(models)?;
        let theta_s_by_mass = match options.iter().find_map(|(_, options)| options.limits("theta_s")) {
            Some(limits) => Some((limits, Plans::new(request, models, true)?)),
            None => None,
        };
        let plans = Plans::new(request, models, false)?;
        let is_constrained = request.constraints.names().next().is_some();
        Ok(Self { curves, lone_name, specific_gravity, shifted, plans, theta_s_by_mass, is_constrained })
    }

    /// How each file of shrinkage tests was read.
    pub fn readings(&self) -> Vec<&Reading> {
        let curves = self.curves.all().iter().filter_map(|curve| curve.1.as_ref().ok());
        let mut readings: Vec<&Reading> = curves.filter_map(|curve| curve.reading.as_deref()).collect();
        readings.dedup_by_key(|reading| reading.place.clone());
        readings
    }

    /// A `theta_s` of 52 % is no saturation and one of 98 % no water content by mass, so it goes to the curve whose
    /// wettest point it is nearer to.
    fn plans_for(&self, data: &Measurements, saturations: &Measurements, doubts: &mut Vec<Notice>) -> &Plans {
        if let Some(((least, most), plans)) = &self.theta_s_by_mass {
            let distance = |data: &Measurements| {
                let wettest =
                    data.points().iter().map(|point| point.water_content().fraction()).fold(0.0, f64::max);
                (wettest.max(*least).min(*most) / wettest).ln().abs()
            };
            if distance(data) < distance(saturations) || *least > 1.0 {
                let message = "the theta_s of `fix` or `bound` was taken as a water content by mass, as it is nearer to those; the saturation curve starts at 1, and takes any other rule";
                doubts.push(Notice::new("theta-s-by-mass", Gravity::Minor, message).settled_by("fix"));
                return plans;
            }
        }
        let message =
            "`fix`, `free` and `bound` were applied to the saturation curve, and not to the curve by mass";
        doubts
            .extend(self.is_constrained.then(|| Notice::new("rules-on-saturation", Gravity::Note, message)));
        &self.plans
    }

    /// The models of the request, unless one of the usual ones is clearly closer to the water contents by volume. An
    /// equation that suits the saturation may not suit these, and an export rests on them.
    fn fit_by_mass<'a>(
        &self,
        data: &Measurements,
        shrinkage: &'a ShrinkageCurve,
        plans: &Plans,
        doubts: &mut Vec<Notice>,
    ) -> Result<ByMass<'a>, swcc_volume::Error> {
        let specific_gravity = self.specific_gravity;
        let by_volume = shrinkage.curve.volumetric(data, specific_gravity)?;
        let of = |analysis: Analysis| ByMass {
            soil: analysis.leader().and_then(|fit| {
                ShrinkingSoil::new(fit.curve().clone(), shrinkage.curve, specific_gravity).ok()
            }),
            analysis,
            shrinkage,
            specific_gravity,
            by_volume: by_volume.clone(),
            reach: None,
            shifted_air_entry: [None; 2],
            shifted_theta: None,
        };
        let rmse = |fit: &ByMass| fit.theta_rmse().unwrap_or(f64::INFINITY);
        let mut best = of(Analysis::new(data, &plans.by_mass));
        let first = rmse(&best);
        for plan in &plans.closer {
            if rmse(&best) <= CLOSE_ENOUGH {
                break;
            }
            let other = of(Analysis::new(&shrinkage.curve.weighted_by_volume(data, specific_gravity)?, plan));
            if rmse(&other) < CLEARLY_CLOSER * rmse(&best) {
                best = other;
            }
        }
        if let Some(soil) = best.soil.as_ref().filter(|_| rmse(&best) < first) {
            let message = format!(
                "the curve by mass is {}, chosen from the usual models for its closeness to the water contents by volume, which is this program's own rule",
                soil.by_mass().model()
            );
            doubts.push(Notice::new("closer-curve-by-mass", Gravity::Note, message));
        }
        Ok(best)
    }

    /// Fits the saturation again at each of the other specific gravities, as the user would.
    fn shift(&self, name: &str, data: &Measurements, plan: &Plan, by_mass: &mut ByMass) {
        for (i, shifted) in self.shifted.iter().enumerate() {
            let Some((curves, gs)) = shifted else { continue };
            let Some((_, Ok(ShrinkageCurve { curve, .. }))) = curves.get(name) else { continue };
            let (Ok((saturations, _)), Ok(by_volume)) =
                (curve.saturations(data, *gs), curve.volumetric(data, *gs))
            else {
                continue;
            };
            by_mass.shifted_air_entry[i] = air_entry_of(&Analysis::new(&saturations, plan));
            for (moved, own) in by_volume.points().iter().zip(by_mass.by_volume.points()) {
                let change = (moved.water_content().fraction() - own.water_content().fraction()).abs();
                by_mass.shifted_theta = Some(by_mass.shifted_theta.unwrap_or(0.0).max(change));
            }
        }
    }

    /// The analysis of a sample's saturation, and what goes with it.
    pub fn analyse(
        &self,
        name: &str,
        data: &Measurements,
        doubts: &mut Vec<Notice>,
    ) -> Result<(Analysis, ByMass<'_>), Error> {
        let shrinkage = self.curves.require(name, "shrinkage")?.1.as_ref().map_err(Clone::clone)?;
        if let Some(other) = self.lone_name.as_deref().filter(|&other| other != name) {
            let message = format!(
                "the only shrinkage test, which is of '{other}', was used; check that they are one soil"
            );
            doubts.push(Notice::new("unmatched", Gravity::Grave, message));
        }
        let (saturations, warnings) =
            shrinkage.curve.saturations(data, self.specific_gravity).map_err(no_result)?;
        doubts.extend(shrinkage.doubts.iter().map(|doubt| doubt.clone().after("for the shrinkage curve, ")));
        doubts.extend(notices(&warnings));
        let plans = self.plans_for(data, &saturations, doubts);
        let mut analysis = Analysis::new(&saturations, &plans.saturation);
        let mut by_mass = self.fit_by_mass(data, shrinkage, plans, doubts).map_err(no_result)?;
        by_mass.reach = by_mass.soil.as_ref().and_then(|soil| reach(soil, shrinkage));
        if let Some(reach) = by_mass.reach {
            analysis.widen_air_entry_intervals(reach);
        }
        self.shift(name, data, &plans.saturation_again, &mut by_mass);
        doubts.extend(by_mass.doubts());
        doubts.extend(residual_warning(&analysis));
        Ok((analysis, by_mass))
    }
}
