//! A least-squares fit's air entry and intervals.

use std::fmt;

use swcc_aev::{AirEntry, air_entry, steepest_air_entry};
use swcc_fit::{Bootstrap, Fit, Interval};
use swcc_models::internal::{Doubt, Gravity};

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
    pub(crate) omissions: Vec<Omission>,
}

/// Something that a fit lacks, with its code and the reason.
#[derive(Debug, Clone)]
pub(crate) struct Omission(pub &'static str, pub String);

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

fn interval_of(fit: &Fit, entry: &AirEntry) -> Option<Interval> {
    let (own, at_optimum) = (fit.curve(), entry.of_nearby(fit.curve())?);
    fit.interval_of(|curve| {
        // The air entry does not depend on the water contents, but only on the shape.
        Some(if curve.has_shape_of(own) { at_optimum } else { entry.of_nearby(curve)? }.kpa())
    })
}

impl Outcome {
    /// Finds a fit's air entry, and records it in the fit.
    pub(crate) fn of(mut fit: Fit, mut omissions: Vec<Omission>) -> (Fit, Self) {
        let mut interval = None;
        let mut air_entry = steepest_air_entry(fit.curve());
        match &mut air_entry {
            Err(error) => omissions.insert(0, Omission("no-air-entry", error.to_string())),
            Ok(entry) => {
                let steepest = entry.suction;
                interval = interval_of(&fit, entry);
                fit = fit.with_air_entry(steepest, interval);
                *entry = entry.clone().of_first_drainage(fit.curve());
                if entry.suction != steepest {
                    interval = interval_of(&fit, entry);
                    fit = fit.with_reported_air_entry(entry.suction, interval);
                }
                // An interval that says nothing ends at no suction and at oven dryness, not at 1e-300 and 1e300 kPa.
                let (least, most) = (1e-9 * entry.suction.kpa(), entry.suction.kpa().max(1e6));
                interval = interval
                    .map(|interval| interval.map(|kpa| if kpa < least { 0.0 } else { kpa.min(most) }));
            }
        }
        (fit, Self { air_entry, air_entry_interval: interval, bootstrap: None, omissions })
    }

    pub(crate) fn resample(&mut self, fit: &Fit, resamples: usize, seed: u64) {
        match fit.bootstrap(resamples, seed) {
            Ok(bootstrap) => {
                self.air_entry_interval =
                    bootstrap.interval_of(|curve| Some(air_entry(curve).ok()?.suction.kpa()));
                self.bootstrap = Some(bootstrap);
            }
            Err(error) => {
                self.omissions.push(Omission("no-bootstrap", format!("there is no bootstrap: {error}")))
            }
        }
    }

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
