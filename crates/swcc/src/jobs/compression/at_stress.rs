//! The specimen at the stresses asked for.

use swcc_models::Length;
use swcc_models::internal::{Gravity, Rounded, rounded};
use swcc_volume::oedometer::Comparison;
use swcc_volume::{Compression, CompressionTest, LoadedState, Loading, Stress};

use super::Request;
use super::rows::Point;
use crate::error::{Error, no_result};
use crate::inputs::CompressionCurves;
use crate::log::Log;
use crate::notice::Notice;

/// The `model` of a row that comes from no law.
const READINGS: &str = "readings";

fn point(
    request: &Request,
    stress: Stress,
    state: &LoadedState,
    height: Option<Length>,
) -> Result<Point, swcc_volume::Error> {
    let modulus =
        |loading| request.poisson_ratio.map_or(Ok(None), |ratio| state.youngs_modulus_kpa(loading, ratio));
    Ok(fill!(Point {
        stress_kpa: stress.kpa(),
        void_ratio: state.void_ratio,
        specific_volume: state.specific_volume,
        porosity: state.porosity,
        av_per_kpa: state.av_per_kpa,
        compression_index: state.compression_index,
        mv_per_kpa: state.mv_per_kpa,
        mv_current_per_kpa: state.mv_current_per_kpa,
        height_m: height.map(|initial| state.height(initial)).transpose()?.map(Length::metres),
        gravimetric_water_content: request.specific_gravity.map(|gs| state.water_content(gs).fraction()),
        youngs_modulus_oedometer_kpa: modulus(Loading::Oedometer)?,
        youngs_modulus_isotropic_kpa: modulus(Loading::Isotropic)?,
        constrained_modulus_kpa: state.constrained_modulus_kpa(),
    }))
}

fn extrapolation(test: &CompressionTest, stress: Stress) -> Option<Notice> {
    let (first, peak) = (test.loading().first()?.0, test.loading().last()?.0);
    let message = if stress > peak {
        format!("the test stops at {peak}, and values beyond it are extrapolated")
    } else if stress < first {
        format!("the test starts at {first}, and values below it are extrapolated")
    } else {
        return None;
    };
    Some(Notice::new("extrapolated", Gravity::Serious, message))
}

fn miss(law: &str, stress: Stress, comparison: &Comparison, is_replaced: bool) -> Notice {
    let values = |state: Option<LoadedState>| match state {
        Some(state) => {
            format!("e = {} and mv = {} /kPa", Rounded(state.void_ratio, 4), rounded(state.mv_per_kpa))
        }
        None => "no void ratio".to_owned(),
    };
    let (gravity, outcome) = if is_replaced {
        (Gravity::Serious, format!("the row is from the readings, and `model={law}` gives the law's"))
    } else {
        (Gravity::Grave, "`increments` gives mv from the readings".to_owned())
    };
    let message = format!(
        "the {law} law misses the readings around {stress}: it has {}, and they have {}; {outcome}",
        values(comparison.fitted),
        values(comparison.measured)
    );
    Notice::new("law-misses-readings", gravity, message)
}

/// What follows from a test that lacks its void ratio before loading.
fn no_initial_void_ratio(request: &Request, test: &CompressionTest) -> Option<Notice> {
    if test.initial_void_ratio().is_some() {
        return None;
    }
    let first = test.readings().first()?.0;
    let (gravity, outcome) = match (request.initial_void_ratio, request.height) {
        (Some(_), _) => (
            Gravity::Serious,
            "`initial_void_ratio` does not supply it, but moves the curve off the readings",
        ),
        (None, Some(_)) => (Gravity::Serious, "there is no height, and mv refers to the volume at that load"),
        (None, None) => (Gravity::Note, "mv refers to the volume at that load"),
    };
    let message = format!(
        "the test starts at {first}, so its void ratio before loading is not known: {outcome}; give the measured one with `measured_void_ratio`"
    );
    Some(Notice::new("no-initial-void-ratio", gravity, message).settled_by("measured_void_ratio"))
}

/// `fitted` is the closest law as it was before `initial_void_ratio` moved it.
pub(super) fn points(
    request: &Request,
    sample: Option<&str>,
    curves: &CompressionCurves,
    fitted: &Compression,
    log: &mut Log,
) -> Result<Vec<Point>, Error> {
    let curve = curves.ranked.first().map_or(fitted, |law| &law.curve);
    let law = curve.law().name();
    let is_moved = request.initial_void_ratio.is_some();
    let unknown_start = curves.test.as_ref().and_then(|test| no_initial_void_ratio(request, test));
    let height = request.height.filter(|_| is_moved || unknown_start.is_none());
    let mut points = Vec::new();
    for &stress in &request.stress {
        let mut doubts: Vec<Notice> = unknown_start.iter().cloned().collect();
        let mut model = law;
        let mut state = None;
        let mut measured = None;
        if let Some(test) = &curves.test {
            doubts.extend(extrapolation(test, stress));
            // Where neither has a void ratio, the curve says so below.
            if let Ok(comparison) = test.compare(fitted, stress) {
                let is_replaced = comparison.misses && request.model.is_empty() && !is_moved;
                if comparison.misses {
                    doubts.push(miss(law, stress, &comparison, is_replaced));
                }
                if !is_moved {
                    measured = comparison.measured.filter(|_| extrapolation(test, stress).is_none());
                    (model, state) =
                        if is_replaced { (READINGS, comparison.measured) } else { (law, comparison.fitted) };
                }
            }
        }
        let state = state.map_or_else(|| curve.state(stress), Ok).map_err(no_result)?;
        for doubt in &doubts {
            log.raise_once(doubt.clone().in_sample(sample));
        }
        points.push(fill!(Point {
            model: model,
            sample: sample,
            mv_readings_per_kpa: measured.map(|state| state.mv_per_kpa),
            warnings: doubts;
            ..point(request, stress, &state, height).map_err(no_result)?
        }));
    }
    Ok(points)
}
