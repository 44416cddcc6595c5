//! Everything that is worked out about one sample: fits, ranking and air-entry values.

use std::borrow::Cow;

use swcc_fit::internal::{Expectation, Priors, effective_points};
use swcc_fit::{Error, Fit, FitOptions, InformedFit, Measurements, Point, Ranking, fit, usual_models};
use swcc_models::{Curve, Model, Suction};

use crate::candidate::Candidate;
use crate::outcome::{Omission, Outcome};
use crate::residual_suction::{
    MOST_RAISES, PSI_R, fit_above_air_entry, is_left_to_default, least_allowed, refit,
};

/// Which models to fit, and how.
#[derive(Debug, Clone)]
pub struct Plan {
    models: Vec<(Model, FitOptions)>,
    only_supported: bool,
    residual_refit: bool,
    residual_above_air_entry: bool,
    bootstrap: Option<(usize, u64)>,
    priors: Option<Cow<'static, Priors>>,
    expected: Option<Expectation>,
}

impl Plan {
    /// Fits each of these models, and reports each failure.
    pub fn new(models: impl IntoIterator<Item = (Model, FitOptions)>) -> Self {
        Self {
            models: models.into_iter().collect(),
            only_supported: false,
            residual_refit: false,
            residual_above_air_entry: false,
            bootstrap: None,
            priors: None,
            expected: None,
        }
    }

    /// Fits those of the usual models that the data can support.
    pub fn usual() -> Self {
        Self::new(usual_models().into_iter().map(|model| (model, FitOptions::default()))).only_supported()
    }

    /// Leaves out models that would have under three points to spare, unless they are the simplest.
    #[must_use]
    pub fn only_supported(self) -> Self {
        Self { only_supported: true, ..self }
    }

    /// Fits `fredlund-xing` again with `psi_r` at its constructed residual suction: SVSOILS theory manual, 5.1.11.
    /// A value or bounds that its options give to `psi_r` still hold.
    #[must_use]
    pub fn with_residual_refit(self) -> Self {
        Self { residual_refit: true, ..self }
    }

    /// Fits `psi_r` unless the options name it, and keeps it at or above the curve's air entry. The usual 3000 kPa
    /// is below that of many a clay's saturation curve.
    #[doc(hidden)]
    #[must_use]
    pub fn with_residual_above_air_entry(self) -> Self {
        Self { residual_above_air_entry: true, ..self }
    }

    /// Adds the informed fit of the same models, and recommends it. In the ranking and intervals of the least-squares
    /// fits, errors that run together then count as fewer points.
    #[must_use]
    pub fn with_informed(self) -> Self {
        Self { priors: Some(Cow::Borrowed(Priors::learned())), ..self }
    }

    /// The same with other priors, as cross-validation needs.
    #[doc(hidden)]
    #[must_use]
    pub fn with_priors(self, priors: Priors) -> Self {
        Self { priors: Some(Cow::Owned(priors)), ..self }
    }

    /// The same with what is expected of this very soil as the prior, on the basis of the points.
    #[doc(hidden)]
    #[must_use]
    pub fn expecting(self, expected: Expectation) -> Self {
        Self { expected: Some(expected), ..self.with_informed() }
    }

    /// Takes the recommended least-squares fit's intervals from a bootstrap.
    #[must_use]
    pub fn with_bootstrap(self, resamples: usize, seed: u64) -> Self {
        Self { bootstrap: Some((resamples, seed)), ..self }
    }
}

const RUN_TOGETHER: &str = "the errors of neighbouring points run together, so the intervals are too narrow; the informed fit allows for that";

/// The ranked fits of one sample.
#[derive(Debug, Clone)]
pub struct Analysis {
    pub(crate) data: Measurements,
    /// Points that the user took out before the fit.
    pub(crate) set_aside: Vec<Point>,
    ranking: Option<Ranking>,
    outcomes: Vec<Outcome>,
    failures: Vec<(Model, Error)>,
    informed: Option<InformedFit>,
    /// Whether its prior is the estimate for this soil.
    pub(crate) is_described: bool,
    /// How many points the least-squares fits count, if that is fewer than there are.
    pub(crate) effective_points: Option<usize>,
}

impl Analysis {
    /// Carries out a plan.
    pub fn new(data: &Measurements, plan: &Plan) -> Self {
        let simplest =
            plan.models.iter().map(|(model, options)| options.free_parameters(*model)).min().unwrap_or(0);
        let supported = |(model, options): &&(Model, FitOptions)| {
            !plan.only_supported
                || options.free_parameters(*model) <= simplest.max(data.distinct_suctions().saturating_sub(3))
        };
        let mut fitted = Vec::new();
        let mut failures = Vec::new();
        for (model, options) in plan.models.iter().filter(supported) {
            match least_squares(data, *model, options, plan) {
                Ok(pair) => fitted.push(pair),
                Err(error) => failures.push((*model, error)),
            }
        }
        if plan.only_supported {
            failures.truncate(usize::from(fitted.is_empty()));
        }
        let starts: Vec<&Curve> = fitted.iter().map(|(fit, _)| fit.curve()).collect();
        let informed = plan.priors.as_ref().map(|priors| informed_fit(data, plan, &starts, priors));
        if let (Some(Err(error)), Some(failure)) = (
            &informed,
            failures
                .first_mut()
                .filter(|failure| fitted.is_empty() && matches!(failure.1, Error::TooFewPoints { .. })),
        ) {
            failure.1 = error.clone();
        }
        let effective = effective_points(fitted.iter().map(|(fit, _)| fit));
        let is_informed = matches!(informed, Some(Ok(_)));
        let finish = |(mut fit, mut omissions): (Fit, Vec<Omission>)| {
            match effective {
                Some(count) if is_informed => fit = fit.counted_as(count),
                Some(_) => omissions.push(Omission("errors-run-together", RUN_TOGETHER.to_owned())),
                None => {}
            }
            if let Some(Err(error)) = &informed {
                omissions.push(Omission("no-informed-fit", format!("there is no informed fit: {error}")));
            }
            Outcome::of(fit, omissions)
        };
        let mut fitted: Vec<(Fit, Outcome)> = fitted.into_iter().map(finish).collect();
        fitted.sort_by(|a, b| Ranking::order(&a.0, &b.0));
        let (fits, mut outcomes): (Vec<Fit>, Vec<Outcome>) = fitted.into_iter().unzip();
        let ranking = Ranking::new(fits);
        if let (Some((resamples, seed)), Some(ranking)) = (plan.bootstrap, &ranking) {
            outcomes[ranking.recommended_index()].resample(ranking.recommended(), resamples, seed);
        }
        let informed = informed.and_then(Result::ok);
        Self {
            data: data.clone(),
            set_aside: Vec::new(),
            ranking,
            outcomes,
            failures,
            informed,
            is_described: plan.expected.is_some(),
            effective_points: effective.filter(|_| is_informed),
        }
    }

    /// Adds an error that the points do not show to every interval of the air-entry value. `reach` is its 95 % reach
    /// in ln suction, downward and upward.
    #[doc(hidden)]
    pub fn widen_air_entry_intervals(&mut self, reach: [f64; 2]) {
        if let Some(fit) = &mut self.informed {
            fit.widen_air_entry_interval(reach);
        }
        for outcome in &mut self.outcomes {
            if let (Ok(entry), Some(interval)) = (&outcome.air_entry, &mut outcome.air_entry_interval) {
                *interval = interval.widened(entry.suction.kpa(), reach);
            }
        }
    }

    /// Keeps points that were taken out before the fit, on its basis, so that its plot and its section show them.
    #[doc(hidden)]
    pub fn set_aside(&mut self, points: Vec<Point>) {
        self.set_aside = points;
    }

    /// The points.
    pub fn measurements(&self) -> &Measurements {
        &self.data
    }

    /// The ranking, unless every model failed.
    pub fn ranking(&self) -> Option<&Ranking> {
        self.ranking.as_ref()
    }

    /// Each least-squares fit with what goes with it, best first.
    pub fn fits(&self) -> impl Iterator<Item = (&Fit, &Outcome)> {
        self.ranking.iter().flat_map(Ranking::fits).zip(&self.outcomes)
    }

    /// The informed fit, if the plan asked for it and there is one. It is then the curve to use.
    pub fn informed(&self) -> Option<&InformedFit> {
        self.informed.as_ref()
    }

    /// The curve to use.
    #[doc(hidden)]
    pub fn leader(&self) -> Option<Candidate<'_>> {
        let least_squares = || self.recommended().map(|(fit, outcome)| Candidate::LeastSquares(fit, outcome));
        self.informed().map(Candidate::Informed).or_else(least_squares)
    }

    /// The other fits, best first.
    pub(crate) fn others(&self) -> impl Iterator<Item = Candidate<'_>> {
        let leader = self.ranking().filter(|_| self.informed.is_none()).map(Ranking::recommended_index);
        let others = self.fits().enumerate().filter(move |(i, _)| Some(*i) != leader);
        others.map(|(_, (fit, outcome))| Candidate::LeastSquares(fit, outcome))
    }

    /// The least-squares fit of Fredlund and Xing's equation, unless it is the curve to use.
    pub(crate) fn classical(&self) -> Option<Candidate<'_>> {
        self.others().find(|other| other.name() == "fredlund-xing")
    }

    /// The recommended one of the least-squares fits.
    pub fn recommended(&self) -> Option<(&Fit, &Outcome)> {
        self.fits().nth(self.ranking.as_ref()?.recommended_index())
    }

    /// The models that could not be fitted, and why.
    pub fn failures(&self) -> &[(Model, Error)] {
        &self.failures
    }
}

fn least_squares(
    data: &Measurements,
    model: Model,
    options: &FitOptions,
    plan: &Plan,
) -> Result<(Fit, Vec<Omission>), Error> {
    let mut fitted = match plan.residual_above_air_entry && is_left_to_default(model, options) {
        true => fit_above_air_entry(data, model, options)?,
        false => fit(data, model, options)?,
    };
    let mut omissions = Vec::new();
    if plan.residual_refit && model.name() == "fredlund-xing" {
        fitted = refit(fitted, options, &mut omissions)?;
    }
    Ok((fitted, omissions))
}

fn informed_fit(
    data: &Measurements,
    plan: &Plan,
    starts: &[&Curve],
    priors: &Priors,
) -> Result<InformedFit, Error> {
    if let Some(expected) = &plan.expected {
        return InformedFit::expecting(data, &plan.models, starts, expected);
    }
    let mut models = plan.models.clone();
    let mut fitted = InformedFit::with_priors(data, &models, starts, priors)?;
    if !plan.residual_above_air_entry {
        return Ok(fitted);
    }
    // The priors know only field soils, whose psi_r can lie below the air entry of a clay.
    for step in 0..MOST_RAISES {
        let is_chosen = |(model, options): &(Model, FitOptions)| {
            *model == fitted.curve().model() && is_left_to_default(*model, options)
        };
        let Some(i) = plan.models.iter().position(is_chosen) else { break };
        let Some(least) = least_allowed(fitted.curve(), step) else { break };
        models[i].1 = plan.models[i].1.clone().bound(PSI_R, least, Suction::OVEN_DRY.kpa());
        fitted = InformedFit::with_priors(data, &models, starts, priors)?;
    }
    Ok(fitted)
}
