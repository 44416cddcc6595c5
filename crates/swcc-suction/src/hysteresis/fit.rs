//! One fit through the drying and wetting runs of a test.

use swcc_fit::internal::Axis;
use swcc_fit::solver::{Covariance, Problem, Solution, Solver};
use swcc_fit::{FitOptions, Interval, Measurements};
use swcc_models::{Basis, Curve, Model, Retention, Suction};

use super::problem::{Freedom, Joint, Trial};
use super::{Direction, Error, MainCurves, Test, Warning};
use crate::Shift;

/// No soil traps more of its pore space than this.
const MOST_TRAPPED: f64 = 0.6;
/// Below this effective saturation, a wetting run cannot tell trapped air from a larger shift.
const NEARLY_WET: f64 = 0.7;
/// Nor can one that ends where the drying curve, at twice the suction, is below this.
const STILL_FULL: f64 = 0.9;
/// What it costs in AICc to take a wetting run as starting anywhere but at the driest point of its test.
const OTHER_START: f64 = 2.0;
/// A wetting run that is further above the main curve than this share of the water that drains is a scanning curve.
const SCANNING: f64 = 0.02;
/// A branch is poorly fitted if its RMSE is above this share of the range of the water contents.
const POOR: f64 = 0.06;
/// A wetting curve needs points at this many suctions to have a shape of its own.
pub(super) const FEWEST_FOR_SHAPE: usize = 6;
/// Such a shape is advised if it leaves less than this share of the sum of squares, and AICc agrees.
const MUCH_CLOSER: f64 = 0.5;
/// Suctions that differ by this factor are one reading.
const SAME_SUCTION: f64 = 1.02;

/// What a joint fit holds. By default it finds everything from the points.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct JointOptions {
    curve: FitOptions,
    shift: Option<Shift>,
    trapped_air: Option<f64>,
    reversal: Option<Suction>,
    own_shape: bool,
}

impl JointOptions {
    /// Holds or bounds the parameters of the drying curve, and chooses the solver.
    #[must_use]
    pub fn with_curve(self, curve: FitOptions) -> Self {
        Self { curve, ..self }
    }

    /// Holds the shift.
    #[must_use]
    pub fn with_shift(self, shift: Shift) -> Self {
        Self { shift: Some(shift), ..self }
    }

    /// Holds the trapped air, as a share of the saturated water content.
    #[must_use]
    pub fn with_trapped_air(self, share: f64) -> Self {
        Self { trapped_air: Some(share), ..self }
    }

    /// Says where the wetting run left the drying curve. A soil that was wetted from dryness has 1e6 kPa.
    #[must_use]
    pub fn with_reversal(self, suction: Suction) -> Self {
        Self { reversal: Some(suction), ..self }
    }

    /// Lets the wetting curve have shape parameters of its own, such as n, as far as it stays below the drying curve.
    #[must_use]
    pub fn with_own_shape(self, own_shape: bool) -> Self {
        Self { own_shape, ..self }
    }
}

/// How closely the model follows the runs in one direction.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Misfit {
    /// The number of points.
    pub points: usize,
    /// Their weighted root-mean-square error, as a fraction.
    pub rmse: f64,
}

/// Both main curves of a soil, from one fit.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct JointFit {
    /// The curves.
    pub curves: MainCurves,
    /// How far the suction scales of the wetting curve are below those of the drying curve. For a shape of its own,
    /// it is taken where each curve has lost half of the water that drains.
    pub shift: Shift,
    /// Its 95 % interval in percent of a log cycle, if it was fitted.
    pub shift_interval: Option<Interval>,
    /// The 95 % interval of the trapped air, if it was fitted.
    pub trapped_air_interval: Option<Interval>,
    /// Where the wetting run left the drying curve, for a test of one drying and one wetting run.
    pub reversal: Option<Suction>,
    /// Whether the wetting points lie on scanning curves, clear of the main wetting curve.
    pub is_scanning: bool,
    /// The misfit of the drying runs.
    pub drying: Misfit,
    /// That of the wetting runs, if there are any.
    pub wetting: Option<Misfit>,
    /// The lowest is that of the best of several fits to one test.
    pub aicc: f64,
    /// The doubts.
    pub warnings: Vec<Warning>,
}

/// The optimum under one account of the test.
struct Candidate {
    freedom: Freedom,
    solution: Solution,
    trial: Trial,
    curves: MainCurves,
    aicc: f64,
}

/// Fits both main curves to all the points of a test, each on the main or scanning curve that its history puts it on.
///
/// By default the curves share every parameter but their suction scales, which differ by one shift, and the water content at zero
/// suction, which differs by trapped air. Air is trapped only if that lowers AICc. With no wetting run, the shift is
/// Kool and Parker's doubling of alpha, and a warning says so.
///
/// # Errors
///
/// If the drying points cannot be fitted, or an option does not suit the test.
pub fn fit_together(test: &Test, model: Model, options: &JointOptions) -> Result<JointFit, Error> {
    if model == Model::POINTS {
        return Err(Error::NoEquation);
    }
    let drying = test.pooled(Direction::Drying).ok_or(Error::NoDryingRun)?;
    let wetting = test.pooled(Direction::Wetting);
    let axes = options.curve.axes(model, drying.basis())?;
    let alone = swcc_fit::fit(&drying, model, &options.curve);
    let points = drying.points().iter().chain(wetting.iter().flat_map(Measurements::points));
    let blended = swcc_fit::fit(&Measurements::new(points.copied())?, model, &options.curve);
    let seeds: Vec<&Curve> = [&alone, &blended].into_iter().flatten().map(swcc_fit::Fit::curve).collect();
    let Some(&first) = seeds.first() else {
        return Err(blended.err().unwrap_or(swcc_fit::Error::NoPoints).into());
    };
    let can_have_shape =
        wetting.as_ref().is_some_and(|wetting| wetting.distinct_suctions() >= FEWEST_FOR_SHAPE);
    if options.own_shape && !can_have_shape {
        return Err(Error::TooFewForShape);
    }

    let best_of = |accounts: &[(Freedom, f64)], starts: &dyn Fn(Freedom) -> Vec<Trial>| {
        let candidates = accounts.iter().filter_map(|&(freedom, cost)| {
            let joint = Joint::new(test, model, &axes, freedom);
            let candidate = optimum(test, joint, freedom, &starts(freedom), options.curve.solver())?;
            let is_air_guessed = freedom.trapped_air.0 < freedom.trapped_air.1
                && wetting.as_ref().is_some_and(|wetting| stops_short(&candidate.curves, wetting));
            (!is_air_guessed).then_some(Candidate { aicc: candidate.aicc + cost, ..candidate })
        });
        candidates.min_by(|a, b| a.aicc.total_cmp(&b.aicc))
    };
    let mut accounts = accounts(test, wetting.as_ref(), options)?;
    let none = swcc_fit::Error::NoSolution { what: model.name() };
    let Some(shared) = best_of(&accounts, &|freedom| starts(&seeds, freedom)) else {
        // An option that suits no curve has its own reason.
        let (shift, trapped_air) = (options.shift.unwrap_or(Shift::NONE), options.trapped_air.unwrap_or(0.0));
        MainCurves::shifted(first.clone(), shift, trapped_air)?;
        return Err(alone.err().unwrap_or(none).into());
    };
    // For advice alone, the start of the wetting run is not sought again.
    accounts.retain(|(freedom, _)| {
        can_have_shape && (options.own_shape || freedom.reversal == shared.freedom.reversal)
    });
    for (freedom, _) in &mut accounts {
        freedom.own_shape = true;
    }
    let own = best_of(&accounts, &|freedom| {
        let further = if options.own_shape { starts(&[first], freedom) } else { Vec::new() };
        [vec![shared.trial.clone()], further].concat()
    });
    let mut fit = describe(test, &axes, if options.own_shape { own.as_ref().ok_or(none)? } else { &shared });
    if let Some(own) = own.filter(|own| !options.own_shape && own.aicc < shared.aicc) {
        let left = own.solution.sse / shared.solution.sse;
        fit.warnings
            .extend((left < MUCH_CLOSER).then_some(Warning::ShapesDiffer { gain: 1.0 - left.sqrt() }));
    }
    fit.warnings.extend(doubts_of_wetting(test, &fit, options));
    // What the drying points leave uncovered, the wetting points say little about.
    let gaps = alone.iter().flat_map(|alone| alone.warnings()).filter(|warning| {
        use swcc_fit::Warning::{NoPointsNearResidual, NoPointsNearSaturation, NoPointsOnSlope};
        matches!(
            warning,
            NoPointsNearResidual { .. } | NoPointsNearSaturation { .. } | NoPointsOnSlope { .. }
        )
    });
    fit.warnings.extend(gaps.cloned().map(Warning::Fit));
    Ok(fit)
}

/// The accounts of a test between which AICc chooses, each with what it costs besides its parameters.
fn accounts(
    test: &Test,
    wetting: Option<&Measurements>,
    options: &JointOptions,
) -> Result<Vec<(Freedom, f64)>, Error> {
    let held = |value: f64| (value, value);
    let suctions = wetting.map_or(0, Measurements::distinct_suctions);
    let shift = match options.shift {
        Some(shift) => held(shift.percent()),
        None if suctions == 0 => held(Shift::LIKOS.percent()),
        None => (0.0, 300.0),
    };
    let mut trapped = vec![held(options.trapped_air.unwrap_or(0.0))];
    if options.trapped_air.is_none() && suctions >= 3 {
        trapped.push((0.0, MOST_TRAPPED));
    }
    let dry = Suction::OVEN_DRY.kpa();
    let reversals = match (test.single_reversal(), options.reversal) {
        (None, Some(_)) => return Err(Error::NoSingleReversal),
        (None, None) => vec![(None, 0.0)],
        (Some([_, driest]), Some(reversal)) if SAME_SUCTION * reversal.kpa() < driest.kpa() => {
            return Err(Error::ReversalTooWet { reversal, driest });
        }
        (Some([_, driest]), Some(reversal)) => vec![(Some(held(reversal.kpa().max(driest.kpa()))), 0.0)],
        (Some([end, start]), None) => {
            let mut reversals = vec![(Some(held(end.kpa().max(start.kpa()))), 0.0)];
            if !test.is_continuous() && suctions >= 2 && start.kpa() < dry {
                reversals.extend([held(start.kpa()), held(dry)].map(|at| (Some(at), OTHER_START)));
                reversals.extend((suctions >= 4).then_some((Some((start.kpa(), 0.999 * dry)), OTHER_START)));
            }
            reversals
        }
    };
    let with_each_reversal = |trapped_air| {
        reversals
            .iter()
            .map(move |&(reversal, cost)| (Freedom { shift, trapped_air, reversal, own_shape: false }, cost))
    };
    Ok(trapped.into_iter().flat_map(with_each_reversal).collect())
}

/// Each curve with a small, a usual and a large shift.
fn starts(seeds: &[&Curve], freedom: Freedom) -> Vec<Trial> {
    let mut starts = Vec::new();
    for &seed in seeds {
        for (percent, trapped_air, further) in [(10.0, 0.1, 1.1), (35.0, 0.02, 2.0), (90.0, 0.05, 10.0)] {
            starts.extend(Shift::from_percent(percent).map(|shift| Trial {
                drying: seed.clone(),
                shift,
                trapped_air,
                reversal: freedom.reversal.map(|(lower, _)| Suction::clamped_kpa(further * lower)),
                shape: None,
            }));
        }
    }
    starts
}

fn optimum(
    test: &Test,
    mut joint: Joint,
    freedom: Freedom,
    starts: &[Trial],
    solver: Solver,
) -> Option<Candidate> {
    let (n, k) = (test.point_count() as f64, joint.bounds().len() as f64);
    if n <= k {
        return None;
    }
    let descend = |start: &Trial| {
        let start = joint.coordinates(start);
        solver.minimise(&mut joint, [start]).ok()
    };
    let mut ends: Vec<_> = starts.iter().filter_map(descend).collect();
    ends.sort_by(|a, b| a.sse.total_cmp(&b.sse));
    // The main curves of the lowest end may cross.
    let (solution, trial, curves) = ends.into_iter().find_map(|end| {
        let trial = joint.trial(&end.parameters)?;
        let curves = trial.curves()?.checked().ok()?;
        Some((end, trial, curves))
    })?;
    // Below the floor, fits differ by rounding alone. A fit with one point to spare keeps a finite, heavy penalty.
    let aicc = n * (solution.sse / n).max(1e-12).ln() + 2.0 * k * n / (n - k - 1.0).max(0.5);
    Some(Candidate { freedom, solution, trial, curves, aicc })
}

/// Whether a wetting run ends before it would level off. The fitted wetting curve cannot be the only judge, since with
/// enough trapped air it levels off wherever the points end.
fn stops_short(curves: &MainCurves, wetting: &Measurements) -> bool {
    let wettest = wetting.points()[0].suction();
    curves.wetting().effective_saturation(wettest) < NEARLY_WET
        || curves.drying().effective_saturation(Suction::clamped_kpa(2.0 * wettest.kpa())) < STILL_FULL
}

/// The measures of a fit, with the doubts about its parameters and its misfit.
fn describe(test: &Test, axes: &[Axis], best: &Candidate) -> JointFit {
    let Candidate { solution, trial, curves, .. } = best;
    let mut joint = Joint::new(test, trial.drying.model(), axes, best.freedom);
    let covariance = Covariance::at(&mut joint, &solution.parameters);
    let interval = |coordinate: usize| {
        let place = joint.place(coordinate)?;
        let (lower, upper) = joint.bounds()[place];
        Some(covariance.as_ref()?.interval(place, solution.parameters[place])?.map(|x| x.clamp(lower, upper)))
    };

    let mut doubts = Vec::new();
    let mut names = Vec::new();
    for (i, (axis, (parameter, value))) in axes.iter().zip(trial.drying.parameters()).enumerate() {
        match axis.bound_at(value) {
            _ if !axis.is_free() => {}
            Some(1.0) if i == 0 && trial.drying.basis() == Basis::Saturation => {}
            Some(value) => doubts.push(swcc_fit::Warning::OnBound { name: parameter.name(), value }),
            None if interval(i).is_none() => names.push(parameter.name()),
            None => {}
        }
    }
    doubts.extend((!names.is_empty()).then_some(swcc_fit::Warning::NotIdentifiable { names }));
    doubts.extend((!solution.converged).then_some(swcc_fit::Warning::NotConverged));
    doubts.extend(trial.drying.warnings(&[]).into_iter().map(swcc_fit::Warning::Curve));
    let mut warnings: Vec<Warning> = doubts.into_iter().map(Warning::Fit).collect();

    let modelled = test.modelled(curves, trial.reversal);
    let measured = || modelled.iter().map(|(_, point, _)| point.water_content().fraction());
    let range = measured().fold(0.0, f64::max) - measured().fold(f64::INFINITY, f64::min);
    let going = |direction| modelled.iter().filter(move |row| row.0 == direction);
    let [drying, wetting] = [Direction::Drying, Direction::Wetting].map(|direction| {
        let squares =
            going(direction).map(|(_, p, theta)| p.weight() * (theta - p.water_content().fraction()).powi(2));
        let rmse = (squares.sum::<f64>() / going(direction).map(|row| row.1.weight()).sum::<f64>()).sqrt();
        warnings.extend((rmse > POOR * range).then_some(Warning::PoorFit { direction, rmse }));
        Misfit { points: going(direction).count(), rmse }
    });
    let drains = trial.drying.saturated().fraction() - trial.drying.residual().fraction();
    let gaps = going(Direction::Wetting)
        .map(|(_, point, theta)| theta - curves.wetting().water_content(point.suction()).fraction());
    // A test with several wetting runs has measured the main curve if most of its points are on it.
    let clear = gaps.filter(|&gap| gap > SCANNING * drains).count();
    JointFit {
        curves: curves.clone(),
        shift: trial.shift,
        shift_interval: interval(axes.len()).map(|cycles| cycles.map(|x| 100.0 * x)),
        trapped_air_interval: interval(axes.len() + 1),
        reversal: trial.reversal,
        is_scanning: if trial.reversal.is_some() { clear > 0 } else { 2 * clear > wetting.points },
        drying,
        wetting: Some(wetting).filter(|misfit| misfit.points > 0),
        aicc: best.aicc,
        warnings,
    }
}

fn doubts_of_wetting(test: &Test, fit: &JointFit, options: &JointOptions) -> Vec<Warning> {
    let Some(wetting) = test.pooled(Direction::Wetting) else {
        return vec![Warning::NoWettingData { shift: options.shift }];
    };
    let mut warnings = Vec::new();
    if fit.is_scanning {
        warnings.push(Warning::Scanning { from: fit.reversal });
    }
    if let (Some([end, start]), Some(reversal), None) =
        (test.single_reversal(), fit.reversal, options.reversal)
        && !test.is_continuous()
    {
        let is_driest_point = reversal.kpa() == end.kpa().max(start.kpa());
        warnings.push(Warning::AssumedReversal { reversal, is_driest_point });
    }
    if options.trapped_air.is_none()
        && (stops_short(&fit.curves, &wetting) || wetting.distinct_suctions() < 3)
    {
        warnings.push(Warning::TrappedAirUnknown { wettest: wetting.points()[0].suction() });
    }
    if options.shift.is_none() {
        let is_settled =
            |interval: Interval| interval.upper - interval.lower <= fit.shift.percent().clamp(20.0, 50.0);
        if fit.shift.percent() < 0.5 && fit.curves.trapped_air() < 0.005 {
            warnings.push(Warning::NoHysteresis);
        } else if !fit.shift_interval.is_some_and(is_settled) {
            warnings.push(Warning::ShiftUncertain { interval: fit.shift_interval });
        }
    }
    warnings
}
