//! Water followed through a soil column, to see what the choice of curve does to the answer: `swcc seepage`.

mod cases;
mod layers;
mod own_layer;
mod rows;
mod saved_fits;
mod solve;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use swcc_hydraulic::VoidRatioLaw;
use swcc_io::Source;
use swcc_models::internal::Gravity;
use swcc_models::{Density, Length, Permeability, Time};
use swcc_seepage::{Boundary, Start};

use self::cases::cases;
use self::layers::{End, Layers};
pub use self::rows::{Depth, History, Results, Summary};
pub use self::saved_fits::open_saved_fits;
use self::solve::Questions;
use crate::error::{Error, wrong};
use crate::host::batch;
use crate::inputs::{CurveChoice, FunctionSettings, Supplied, ksat_law};
use crate::log::{Log, grouped};
use crate::notice::Notice;
use crate::write_up::Subject;

/// The time at which ERDC/GSL SR-17-4 compares heads.
const FIVE_DAYS: Time = Time::clamped_seconds(5.0 * 86400.0);

/// What is printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Show {
    /// One row a curve: its times, and how it differs from the reference.
    #[default]
    Summary,
    /// Omega and the water balance against time.
    History,
    /// Head and water content against depth.
    Profiles,
    /// The steady state alone, without a transient run.
    Steady,
}

const SUBJECT: Subject = Subject {
    title: "Flow in a soil column",
    method: &[
        "Richards' equation is solved in one dimension, for a rigid soil with no hysteresis, heat or air flow. The normalised saturation coefficient $omega$ runs from 0 at the start to 1 at steady flow (ERDC/GSL SR-17-4).",
    ],
};

request! {
    reported;
    /// Asks for the flow in a column. By default it is that of ERDC/GSL SR-17-4: 50 ft of nearly dry soil, wetted from
    /// the top until the normalised saturation coefficient, omega, reaches 0.99.
    Request() {
        /// The curves to study. The first is the reference.
        curves: Vec<CurveChoice>,
        /// Makes saturation curves volumetric, for a soil that keeps its volume. It is a fraction.
        porosity: Option<f64>,
        /// Makes gravimetric curves volumetric.
        dry_density: Option<Density>,
        /// The saturated permeability, by default the one that was saved with each curve, or else with the reference.
        ksat: Option<Permeability>,
        /// For the saved fit of a soil that shrinks, its saturated permeability against void ratio: a law, the result of
        /// `void_ratio`, or a table of measurements. With `ksat` too, it is scaled to meet that at zero suction.
        ksat_law: Option<Supplied<VoidRatioLaw>>,
        /// Their permeability function. That of Fredlund, Xing and Huang is always the continuous variant.
        function: FunctionSettings,
        /// A TOML file of layers and conditions. Options override its conditions, and fill in what a layer leaves out.
        column: Option<Source>,
        /// The saved fits that its layers name as their curves, each by its path as the file has it: see
        /// [`ColumnLayer::saved_fit`](swcc_io::ColumnLayer::saved_fit).
        saved_fits: BTreeMap<String, Source>,
        /// The height of a column of one soil.
        height: Option<Length>,
        /// The heads at time zero, by default at rest with -30 ft at the base.
        start: Option<Start>,
        /// The condition at the top, by default a pressure head of zero.
        top: Option<Boundary>,
        /// The condition at the base, by default held as it starts.
        base: Option<Boundary>,
        /// The water taken up per volume of soil and metre of positive pressure head, in 1/m.
        specific_storage: Option<f64>,
        /// Ends the run at this time.
        until: Option<Time>,
        /// Ends it at this omega.
        omega: Option<f64>,
        /// The count of cells, by default 400.
        cells: Option<usize>,
        /// The error allowed in a time step as a share of the water moved, by default 1e-5.
        tolerance: Option<f64>,
        /// The longest time step.
        max_step: Option<Time>,
        /// What to print, by default the summary or, with `at`, the history.
        show: Option<Show>,
        /// The times of the history and the profiles.
        at: Vec<Time>,
        /// When the heads of several curves are compared, by default after 5 days or at the end if that is sooner.
        mse_at: Option<Time>,
        /// Draws omega and the profiles.
        plot: bool,
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, omega excludes until);
    let layers = Layers::new(request, log)?;
    let cases = cases(request, log)?;
    let shrinks = cases.iter().filter_map(|case| case.soil.as_ref()).any(|soil| soil.shrinking.is_some());
    let law = ksat_law(request.ksat_law.as_ref(), shrinks, log)?;
    let show = request.show.unwrap_or(if request.at.is_empty() { Show::Summary } else { Show::History });
    let mut mse_at = request.mse_at.unwrap_or(FIVE_DAYS);
    if let End::Time(end) = layers.end {
        if let Some(late) = request.at.iter().chain(&request.mse_at).find(|&&time| time > end) {
            return Err(wrong(format!("{late} is after the end of the run, {end}; raise `until`"))
                .settled_by("until"));
        }
        mse_at = if mse_at > end { end } else { mse_at };
    }
    if request.mse_at.is_some() && cases.len() < 2 {
        return Err(wrong("`mse_at` compares curves; give at least two"));
    }
    let questions = Questions {
        layers: &layers,
        host: log.host,
        show,
        at: &request.at,
        mse_at: (cases.len() > 1).then_some(mse_at),
        wants_profiles: show == Show::Profiles || (request.plot && cases.len() == 1),
    };
    let of_reference = cases.first().and_then(|case| case.function.as_ref()?.as_ref().ok()?.ksat);
    let usual_ksat = of_reference.filter(|_| !request.function.ignore_saved);
    let columns = cases.iter().map(|case| match layers.fill(case, usual_ksat, law.as_ref(), log) {
        Err(error) if cases.len() > 1 => Err(error.after(format_args!("{}: ", case.label))),
        filled => Ok((case, filled?)),
    });
    let columns = columns.collect::<Result<Vec<_>, Error>>()?;
    for (case, filled) in &columns {
        for line in filled.iter().flat_map(|filled| &filled.account) {
            let label = if cases.len() > 1 { format!("{}: ", case.label) } else { String::new() };
            log.understood(format_args!("{label}{line}"));
        }
    }
    if let Some(first) = columns.iter().find_map(|(_, filled)| filled.as_ref().ok()) {
        log.understood(format_args!("column of {}", first.column));
    }
    let mut answers = Vec::new();
    let solve = |(case, filled): &(&cases::Case, _)| {
        questions.answer(&case.label, Result::as_ref(filled).map_err(Error::clone)?)
    };
    for (&(case, _), answer) in batch(log.host, &columns, solve) {
        log.count(Some(&case.label), answer.as_ref().err());
        answers.push((case, answer));
    }
    log.raise(grouped(answers.iter().flat_map(|(case, answer)| {
        let doubts = case.notices.iter().chain(answer.iter().flat_map(|answer| &answer.notices));
        doubts.map(|notice| (case.label.as_str(), notice.clone()))
    })));
    if cases.len() > 1 && answers[0].1.is_err() {
        log.raise([Notice::new(
            "no-reference",
            Gravity::Grave,
            "the reference has no result, so nothing is compared",
        )]);
    }
    if request.plot && answers.iter().any(|(_, answer)| answer.is_ok()) {
        log.plots = questions.plots(&answers);
    }
    Ok(Results::of(&questions, &answers))
}
