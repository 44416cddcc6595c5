//! The geotechnical and mining quantities of oil sands tailings: `swcc phase tailings`.

use swcc_models::internal::Gravity;
use swcc_phase::{State, Tailings};

pub use super::states::{Results, Row};
use crate::error::Error;
use crate::inputs::Specimens;
use crate::log::Log;
use crate::notice::Notice;

request! {
    /// Asks for whatever follows from what is known of some specimens.
    Request(specimens: Specimens) {}
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let solved = request.specimens.solve(State::<Tailings>::solve_partly, log)?;
    if let Some(missing) = solved.iter().find_map(|(_, state)| state.as_ref().ok()?.missing()) {
        let message = format!("only some quantities follow; for the rest there are {missing}");
        log.raise([Notice::new("partly-solved", Gravity::Minor, message)]);
    }
    Ok(Results::of(solved, log))
}
