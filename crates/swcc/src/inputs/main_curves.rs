//! The main drying and wetting curves of a soil, from a saved joint fit or from a rule.

use swcc_models::Curve;
use swcc_models::internal::{Gravity, rounded};
use swcc_suction::{Shift, SoilType};

use super::{CurveChoice, Labelled};
use crate::error::{Error, wrong};
use crate::log::Log;
use crate::notice::Notice;

/// The account of a job that takes both curves from one file.
pub(crate) const USING_SAVED_WETTING: &str = "using the wetting curve that was saved with it";

impl Labelled {
    pub fn is_wetting(&self) -> bool {
        self.label == "wetting"
    }
}

impl CurveChoice {
    /// The wetting curve that a joint fit saved beside its drying curve, unless `pick` names one of them.
    pub(crate) fn saved_wetting(&self, log: &mut Log) -> Option<Curve> {
        // Whoever loads the drying curve reports the file's faults and warnings.
        let curves = self.all(false, &mut Log::new(&())).ok()?;
        if matches!(&curves[..], [only] if only.label == "drying" && only.function.is_some()) {
            let message = "this file has only the drying curve of a fit with hysteresis; for its wetting curve, give the JSON of swcc hysteresis fit";
            log.raise([Notice::new("wetting-not-saved", Gravity::Grave, message).settled_by("wetting")]);
        }
        let wetting = curves.into_iter().find(Labelled::is_wetting).filter(|_| self.pick.is_none())?;
        Some(wetting.curve)
    }

    /// The curve for an option that asks for a wetting curve: of a joint fit, not the drying one that it recommends.
    pub(crate) fn load_wetting(&self, log: &mut Log) -> Result<Curve, Error> {
        match self.saved_wetting(&mut Log::new(&())) {
            Some(_) => self.clone().pick("wetting").load(log),
            None => self.load(log),
        }
    }
}

/// The shift that the options `shift` and `soil` ask for.
pub(crate) fn given_shift(
    percent: Option<f64>,
    soil: Option<SoilType>,
    log: &mut Log,
) -> Result<Option<Shift>, Error> {
    // Other options take 0.5 for 50 %, and no soil has so little hysteresis.
    if let Some(small) = percent.filter(|&percent| percent > 0.0 && percent <= 1.0) {
        let message = format!(
            "`shift` is in percent of a log cycle, so {small} is hardly any; if it is a fraction of one, give `shift={}`",
            rounded(100.0 * small)
        );
        log.raise([Notice::new("small-shift", Gravity::Serious, message).settled_by("shift")]);
    }
    Ok(percent.map(Shift::from_percent).transpose().map_err(wrong)?.or(soil.map(Shift::typical_of)))
}
