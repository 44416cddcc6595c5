//! Everything that is worked out about one sample: fits, ranking and air-entry values.

use std::fmt;

use swcc_aev::{AirEntry, ResidualMethod, air_entry, residual_state};
use swcc_fit::{Bootstrap, Error, Fit, FitOptions, Interval, Measurements, Ranking, fit, usual_models};
use swcc_models::internal::{Doubt, Gravity};
use swcc_models::{Curve, Model};

/// Which models to fit, and how.
#[derive(Debug, Clone)]
pub struct Plan {
    models: Vec<(Model, FitOptions)>,
    only_supported: bool,
    residual_refit: bool,
    bootstrap: Option<(usize, u64)>,
}

impl Plan {
    /// Fits each of these models, and reports each failure.
    pub fn new(models: impl IntoIterator<Item = (Model, FitOptions)>) -> Self {
        Self {
            models: models.into_iter().collect(),
            only_supported: false,
            residual_refit: false,
            bootstrap: None,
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
    #[must_use]
    pub fn with_residual_refit(self) -> Self {
        Self { residual_refit: true, ..self }
    }

    /// Takes the recommended fit's intervals from a bootstrap.
    #[must_use]
    pub fn with_bootstrap(self, resamples: usize, seed: u64) -> Self {
        Self { bootstrap: Some((resamples, seed)), ..self }
    }
}

/// What goes with one fit.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// The air-entry construction, or why there is none.
    pub air_entry: Result<AirEntry, swcc_aev::Error>,
    /// The 95 % interval of the air-entry value in kPa.
    pub air_entry_interval: Option<Interval>,
    /// The resampled fits, if the intervals come from them.
    pub bootstrap: Option<Bootstrap>,
    /// What could not be done.
    omissions: Vec<Omission>,
}

/// A step that had no result, with its code and the reason.
#[derive(Debug, Clone)]
struct Omission(&'static str, String);

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.1)
    }
}

impl Doubt for Omission {
    fn code(&self) -> &'static str {
        self.0
    }

    fn gravity(&self) -> Gravity {
        Gravity::Serious
    }
}

impl Outcome {
    /// Every doubt about the fit and its air-entry value.
    pub fn warnings(&self, fit: &Fit) -> Vec<String> {
        self.doubts(fit).map(ToString::to_string).collect()
    }

    /// The same, with their codes.
    #[doc(hidden)]
    pub fn doubts<'a>(&'a self, fit: &'a Fit) -> impl Iterator<Item = &'a dyn Doubt> {
        let of_fit = fit.warnings().iter().map(|warning| warning as &dyn Doubt);
        let of_entry = self.air_entry.iter().flat_map(|entry| &entry.warnings).map(|warning| warning as _);
        of_fit.chain(of_entry).chain(self.omissions.iter().map(|omission| omission as _))
    }

    /// The fit's parameters, with the bootstrap's intervals if there is one.
    pub fn estimates(&self, fit: &Fit) -> Vec<swcc_fit::Estimate> {
        let mut estimates = fit.estimates();
        if let Some(bootstrap) = &self.bootstrap {
            for estimate in estimates.iter_mut().filter(|estimate| estimate.free) {
                estimate.interval = bootstrap.interval_of(|curve| curve.value(estimate.parameter.name()));
            }
        }
        estimates
    }
}

/// The ranked fits of one sample.
#[derive(Debug, Clone)]
pub struct Analysis {
    pub(crate) data: Measurements,
    ranking: Option<Ranking>,
    outcomes: Vec<Outcome>,
    failures: Vec<(Model, Error)>,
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
            match fit_with_air_entry(data, *model, options, plan.residual_refit) {
                Ok(pair) => fitted.push(pair),
                Err(error) => failures.push((*model, error)),
            }
        }
        if plan.only_supported {
            failures.truncate(usize::from(fitted.is_empty()));
        }
        fitted.sort_by(|a, b| Ranking::order(&a.0, &b.0));
        let (fits, mut outcomes): (Vec<Fit>, Vec<Outcome>) = fitted.into_iter().unzip();
        let ranking = Ranking::new(fits);
        if let (Some((resamples, seed)), Some(ranking)) = (plan.bootstrap, &ranking) {
            let outcome = &mut outcomes[ranking.recommended_index()];
            match ranking.recommended().bootstrap(resamples, seed) {
                Ok(bootstrap) => {
                    outcome.air_entry_interval =
                        bootstrap.interval_of(|curve| Some(air_entry(curve).ok()?.suction.kpa()));
                    outcome.bootstrap = Some(bootstrap);
                }
                Err(error) => outcome
                    .omissions
                    .push(Omission("no-bootstrap", format!("there is no bootstrap: {error}"))),
            }
        }
        Self { data: data.clone(), ranking, outcomes, failures }
    }

    /// The points.
    pub fn measurements(&self) -> &Measurements {
        &self.data
    }

    /// The ranking, unless every model failed.
    pub fn ranking(&self) -> Option<&Ranking> {
        self.ranking.as_ref()
    }

    /// Each fit with what goes with it, best first.
    pub fn fits(&self) -> impl Iterator<Item = (&Fit, &Outcome)> {
        self.ranking.iter().flat_map(Ranking::fits).zip(&self.outcomes)
    }

    /// The recommended fit.
    pub fn recommended(&self) -> Option<(&Fit, &Outcome)> {
        self.fits().nth(self.ranking.as_ref()?.recommended_index())
    }

    /// The models that could not be fitted, and why.
    pub fn failures(&self) -> &[(Model, Error)] {
        &self.failures
    }
}

fn fit_with_air_entry(
    data: &Measurements,
    model: Model,
    options: &FitOptions,
    residual_refit: bool,
) -> Result<(Fit, Outcome), Error> {
    let mut fitted = fit(data, model, options)?;
    let mut omissions = Vec::new();
    if residual_refit && model.name() == "fredlund-xing" {
        match residual_state(fitted.curve(), ResidualMethod::default()) {
            Ok(state) => fitted = fit(data, model, &options.clone().fix("psi_r", state.suction.kpa()))?,
            Err(error) => omissions
                .push(Omission("no-residual-state", format!("psi_r was left as it was, because {error}"))),
        }
    }
    let mut outcome = Outcome {
        air_entry: air_entry(fitted.curve()),
        air_entry_interval: None,
        bootstrap: None,
        omissions,
    };
    if let Err(error) = &outcome.air_entry {
        outcome.omissions.insert(0, Omission("no-air-entry", error.to_string()));
    }
    if let Ok(entry) = &outcome.air_entry {
        outcome.air_entry_interval = fitted.interval_of(|curve: &Curve| Some(entry.of_nearby(curve)?.kpa()));
        fitted = fitted.with_air_entry(entry.suction, outcome.air_entry_interval);
        // An interval that says nothing ends at no suction and at oven dryness, not at 1e-300 and 1e300 kPa.
        let (least, most) = (1e-9 * entry.suction.kpa(), entry.suction.kpa().max(1e6));
        let within = |kpa: f64| if kpa < least { 0.0 } else { kpa.min(most) };
        outcome.air_entry_interval = outcome.air_entry_interval.map(|interval| interval.map(within));
    }
    Ok((fitted, outcome))
}
