//! Shrinkage and compression curves, spelt out or fitted to a file.

use std::sync::Arc;

use swcc_fit::statistics::Goodness;
use swcc_io::internal::read_compression_from;
use swcc_io::{Place, Reading, TableOptions, read_shrinkage};
use swcc_models::internal::Gravity;
use swcc_models::{Basis, Curve, Retention, WaterContent};
use swcc_volume::oedometer::OrderDoubt;
use swcc_volume::{Compression, CompressionTest, Fitted, Law, Shrinkage, SpecificGravity, Warning};

use super::curve::FIT_AGAIN;
use super::names::only;
use super::supplied::Supplied;
use super::{CurveChoice, parts, without_folder};
use crate::error::{Error, no_result, wrong};
use crate::log::{Log, Named};
use crate::notice::{Notice, notices};

/// A test may find this saturation where there is 1, by a bias in its volumes.
const MOST_SATURATED: f64 = 1.02;
/// The F ratio that scatter alone seldom reaches. It is high, since the wet points of a test scatter most.
const BEYOND_SCATTER: f64 = 20.0;

/// A shrinkage curve with what it came from.
pub(crate) struct ShrinkageCurve {
    pub curve: Shrinkage,
    pub points: Vec<(WaterContent, f64)>,
    pub goodness: Option<Goodness>,
    pub doubts: Vec<Notice>,
    /// The name of its file, without the folder.
    pub file: Option<String>,
    /// How that was read.
    pub reading: Option<Arc<Reading>>,
}

/// A fit is held to full saturation, so too high a specific gravity bends it off the points and raises the air entry.
/// That shows against a fit that is not held.
fn oversaturation(
    points: &[(WaterContent, f64)],
    held: &Fitted<Shrinkage>,
    specific_gravity: SpecificGravity,
) -> Option<Notice> {
    if held.curve.initial_saturation(specific_gravity) < 0.999 {
        return None;
    }
    let free = Shrinkage::fit(points, None).ok()?;
    let wettest = points.iter().map(|point| point.0).max_by(|a, b| a.fraction().total_cmp(&b.fraction()))?;
    let saturation = wettest.fraction() * specific_gravity.value() / free.curve.void_ratio(wettest).ok()?;
    // The free curve has three parameters, and the held one two.
    let variance = free.goodness.sse / (points.len() - 3) as f64;
    let is_worse = held.goodness.sse - free.goodness.sse > BEYOND_SCATTER * variance;
    (saturation > MOST_SATURATED && is_worse).then(|| {
        let message = format!(
            "at a specific gravity of {} the wet end of the test is {:.0} % saturated, so the curve, which is held to 100 %, misses it by an RMSE of {:.4} in place of {:.4}; check `specific_gravity`, as too high a one raises the air-entry value",
            specific_gravity.value(),
            100.0 * saturation,
            held.goodness.rmse,
            free.goodness.rmse
        );
        Notice::new("oversaturated", Gravity::Serious, message).settled_by("specific_gravity")
    })
}

impl ShrinkageCurve {
    pub fn unfitted(curve: Shrinkage, doubts: Vec<Notice>) -> Self {
        Self { curve, points: Vec::new(), goodness: None, doubts, file: None, reading: None }
    }

    pub fn fitted(
        points: Vec<(WaterContent, f64)>,
        specific_gravity: Option<SpecificGravity>,
        place: &Place,
    ) -> Result<Self, Error> {
        let fit = Shrinkage::fit(&points, specific_gravity)
            .map_err(|error| no_result(format!("{place}: {error}")))?;
        let file = Some(without_folder(&place.file));
        let mut doubts = notices(&fit.warnings);
        doubts.extend(specific_gravity.and_then(|given| oversaturation(&points, &fit, given)));
        Ok(Self { points, goodness: Some(fit.goodness), file, ..Self::unfitted(fit.curve, doubts) })
    }

    /// The curves for a job that has no options to read them with.
    pub fn beside(
        supplied: &Supplied<Shrinkage>,
        specific_gravity: SpecificGravity,
        log: &mut Log,
    ) -> Result<Vec<Named<Self>>, Error> {
        shrinkage_curves(supplied, Some(specific_gravity), &TableOptions::default(), log)
            .map_err(|error| error.for_another_job("volume shrinkage"))
    }

    /// The curve of a file of one sample, if anything is supplied.
    fn only(
        supplied: Option<&Supplied<Shrinkage>>,
        specific_gravity: SpecificGravity,
        log: &mut Log,
    ) -> Result<Option<Self>, Error> {
        let Some(supplied) = supplied else { return Ok(None) };
        let curves = Self::beside(supplied, specific_gravity, log)?;
        only(curves, &supplied.name()).map(Some)
    }
}

pub(crate) fn shrinkage_curves(
    supplied: &Supplied<Shrinkage>,
    specific_gravity: Option<SpecificGravity>,
    options: &TableOptions,
    log: &mut Log,
) -> Result<Vec<Named<ShrinkageCurve>>, Error> {
    let files = match supplied.value() {
        Ok(curve) => return Ok(vec![(None, Ok(ShrinkageCurve::unfitted(*curve, Vec::new())))]),
        Err(files) => files,
    };
    let tests =
        files.read(options, log, |file| read_shrinkage(file, specific_gravity, options).map(parts))?;
    let readings: Vec<Arc<Reading>> = tests.readings.iter().cloned().map(Arc::new).collect();
    Ok(tests.named_with(log, |points, place| {
        let reading = readings.iter().find(|reading| reading.place == *place).cloned();
        Ok(ShrinkageCurve { reading, ..ShrinkageCurve::fitted(points, specific_gravity, place)? })
    }))
}

/// A curve by mass with what gives its volume, from the options or else from the saved fit of a soil that shrinks.
pub(crate) struct DryingSoil {
    pub curve: Curve,
    pub specific_gravity: SpecificGravity,
    pub shrinkage: Option<ShrinkageCurve>,
    /// The saturation curve of that fit, unless an option has changed what it rests on.
    pub saturation: Option<Curve>,
}

impl DryingSoil {
    pub fn load(
        choice: &CurveChoice,
        specific_gravity: Option<SpecificGravity>,
        shrinkage: Option<&Supplied<Shrinkage>>,
        log: &mut Log,
    ) -> Result<Self, Error> {
        let saved = choice.load_whole(log)?;
        let Some(soil) = saved.shrinking() else {
            let basis = saved.curve.basis();
            if saved.lacks_shrinkage() {
                return Err(wrong(format!("this fit was saved without its curve by mass; {FIT_AGAIN}")));
            } else if basis != Basis::Gravimetric {
                return Err(wrong(format!(
                    "this needs water content by mass, and the curve's basis is {basis}; if that is wrong, add basis=gravimetric to it"
                )));
            }
            let specific_gravity = specific_gravity.ok_or_else(|| {
                wrong("give `specific_gravity`; only a fit that was saved with `shrinkage` has its own")
                    .settled_by("specific_gravity")
            })?;
            let shrinkage = ShrinkageCurve::only(shrinkage, specific_gravity, log)?;
            return Ok(Self { curve: saved.curve, specific_gravity, shrinkage, saturation: None });
        };
        let specific_gravity = specific_gravity.unwrap_or(soil.specific_gravity());
        let shrinkage = ShrinkageCurve::only(shrinkage, specific_gravity, log)?
            .unwrap_or_else(|| ShrinkageCurve::unfitted(soil.shrinkage(), Vec::new()));
        let shape = |curve: Shrinkage| [curve.dry_void_ratio(), curve.sharpness()];
        // JSON may lose the last digit of a number.
        let is_close = |(given, own): (f64, f64)| (given / own - 1.0).abs() < 1e-6;
        let is_as_saved = is_close((specific_gravity.value(), soil.specific_gravity().value()))
            && shape(shrinkage.curve).into_iter().zip(shape(soil.shrinkage())).all(is_close);
        if !is_as_saved {
            let message = format!(
                "the fit was saved with Gs = {} and {}; the `specific_gravity` or `shrinkage` given here is used instead",
                soil.specific_gravity().value(),
                soil.shrinkage()
            );
            log.raise([Notice::new("other-shrinkage", Gravity::Serious, message)]);
        }
        let saturation = is_as_saved.then(|| saved.curve.clone());
        Ok(Self { curve: soil.by_mass().clone(), specific_gravity, shrinkage: Some(shrinkage), saturation })
    }
}

/// One law's curve, with its fit if it has one.
pub(crate) struct LawCurve {
    pub curve: Compression,
    pub rebound: Option<Compression>,
    pub goodness: Option<Goodness>,
    pub warnings: Vec<Warning>,
}

/// The curves of one sample, the closest first, and the laws that failed. There is at least one curve, unless every law
/// was tried and the readings still give their slopes.
pub(crate) struct CompressionCurves {
    pub ranked: Vec<LawCurve>,
    pub failures: Vec<(Law, swcc_volume::Error)>,
    pub test: Option<CompressionTest>,
}

pub(crate) fn rank_laws(
    test: CompressionTest,
    laws: &[Law],
) -> Result<CompressionCurves, swcc_volume::Error> {
    let mut ranked = Vec::new();
    let mut failures = Vec::new();
    for &law in laws {
        match test.fit(law) {
            Ok(fit) => ranked.push(LawCurve {
                curve: fit.loading.curve,
                rebound: fit.rebound,
                goodness: Some(fit.loading.goodness),
                warnings: fit.loading.warnings,
            }),
            Err(error) => failures.push((law, error)),
        }
    }
    // The power law cannot use a point at zero stress, so the laws are compared by RMSE and not by AICc.
    let rmse = |law: &LawCurve| law.goodness.map_or(0.0, |goodness| goodness.rmse);
    ranked.sort_by(|a, b| rmse(a).total_cmp(&rmse(b)));
    let has_nothing = ranked.is_empty() && (laws != Law::all() || test.interpretation().is_none());
    match failures.pop_if(|_| has_nothing) {
        Some((_, error)) => Err(error),
        None => Ok(CompressionCurves { ranked, failures, test: Some(test) }),
    }
}

impl CompressionCurves {
    /// What the order of the rows leaves in doubt.
    pub fn order_notice(&self) -> Option<Notice> {
        let (code, message) = match self.test.as_ref()?.order_doubt()? {
            OrderDoubt::Sorted(stress) => (
                "rows-sorted",
                format!(
                    "the row at {stress} follows a higher load but lies on the loading curve, so the rows were sorted by stress and none is taken as unloading; check their order"
                ),
            ),
            OrderDoubt::FullRebound(stress) => (
                "full-rebound",
                format!(
                    "unloading to {stress} undoes most of the compression, as in a swelling clay or one that has not yielded; if the row is out of order instead, Cr is wrong, so put the rows in the order of the test"
                ),
            ),
        };
        Some(Notice::new(code, Gravity::Serious, message))
    }
}

/// `measured` is the void ratio of a file's specimen before loading.
pub(crate) fn compression_curves(
    supplied: &Supplied<Compression>,
    laws: &[Law],
    measured: Option<f64>,
    options: &TableOptions,
    log: &mut Log,
) -> Result<Vec<Named<CompressionCurves>>, Error> {
    let files = match supplied.value() {
        Ok(curve) => {
            let law =
                LawCurve { curve: curve.clone(), rebound: None, goodness: None, warnings: curve.warnings() };
            return Ok(vec![(
                None,
                Ok(CompressionCurves { ranked: vec![law], failures: Vec::new(), test: None }),
            )]);
        }
        Err(files) => files,
    };
    let tests = files.read(options, log, |file| read_compression_from(file, measured, options).map(parts))?;
    Ok(tests.named_with(log, |test, place| {
        let started = match measured {
            Some(void_ratio) => test.starting_at(void_ratio),
            None => Ok(test),
        };
        started.and_then(|test| rank_laws(test, laws)).map_err(|error| no_result(format!("{place}: {error}")))
    }))
}
