//! Every volume-mass property of a soil from any sufficient set: `swcc phase`.

use swcc_phase::{Change, Soil, State, Unit};
use swcc_report::plots;
use swcc_volume::SpecificGravity;

pub use super::states::{Results, Row};
use crate::error::{Error, no_result, wrong};
use crate::inputs::Specimens;
use crate::log::Log;
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Volume-mass properties",
    method: &[
        "The properties follow from those that are given by $S e = w G_s$, $n = e / (1 + e)$ and $theta = S n$. Here $S$ is the saturation, $e$ the void ratio, $n$ the porosity, $w$ the water content by mass and $theta$ that by volume.",
    ],
};

request! {
    reported;
    /// Asks for the state of some specimens.
    Request(specimens: Specimens) {
        /// Also gives the state after this change in void ratio. Two of the three changes are needed.
        change_void_ratio: Option<f64>,
        /// The change in saturation, as a fraction.
        change_saturation: Option<f64>,
        /// The change in gravimetric water content, as a fraction.
        change_water_content: Option<f64>,
        /// Draws the specimens on a compaction chart.
        plot: bool,
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let changes = [
        request.change_void_ratio.map(Change::VoidRatio),
        request.change_saturation.map(Change::Saturation),
        request.change_water_content.map(Change::GravimetricWaterContent),
    ];
    let changes: Vec<Change> = changes.into_iter().flatten().collect();
    let mut solved = request.specimens.solve(State::<Soil>::solve, log)?;
    match (&changes[..], &mut solved[..]) {
        ([], _) | (_, [(None, Err(_))]) => {}
        (&[first, second], [(name @ None, Ok(state))]) => {
            let after = state
                .changed([first, second])
                .map_err(|error| no_result(error).after("after the change, "))?;
            *name = Some("before".to_owned());
            solved.push((Some("after".to_owned()), Ok(after)));
        }
        _ => {
            return Err(wrong(format!(
                "{}, and one specimen given without a file",
                swcc_phase::Error::IncompleteChange
            )));
        }
    }
    let states: Vec<&State<Soil>> = solved.iter().filter_map(|(_, state)| state.as_ref().ok()).collect();
    let heaviest = states.iter().filter_map(|state| state.get(Soil::SpecificGravity, Unit::Fraction));
    if let Some(gs) =
        heaviest.filter_map(|gs| SpecificGravity::new(gs).ok()).reduce(|a, b| if b > a { b } else { a })
    {
        log.draw(request.plot, || plots::compaction(gs, &states));
    }
    Ok(Results::of(solved, log))
}
