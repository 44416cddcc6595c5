//! A curve written as another model: `swcc refit`.

use swcc_models::{Curve, Model, Suction};
use swcc_report::plots;

use crate::error::{Error, no_result};
use crate::inputs::{Constraints, CurveChoice, SuctionRange};
use crate::log::Log;
use crate::notice::{Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const USUAL_RANGE: SuctionRange = SuctionRange(Suction::clamped_kpa(0.1), Suction::clamped_kpa(1e5));

const SUBJECT: Subject = Subject {
    title: "A curve as another model",
    method: &[
        "The new equation is fitted by least squares to the water contents of the given curve over a range of suctions: from 0.1 to 100,000 kPa, unless the input names another. Outside that range the two may differ.",
    ],
};

request! {
    reported;
    /// Asks for the curve of `model` that is closest to `curve`.
    Request(curve: CurveChoice, model: Model) {
        /// The suctions over which the two should agree, by default from 0.1 to 1e5 kPa.
        range: Option<SuctionRange>,
        /// What the fit may vary.
        constraints: Constraints,
        /// Draws both curves.
        plot: bool,
    }
}

row! {
    /// The new curve and its misfit.
    Row {
        /// Its model.
        model: String,
        rmse: f64 => "RMS difference in water content",
        largest_error: f64 => "Largest difference",
        largest_error_at_kpa: f64 => "  at (kPa)",
        curve: Option<Curve> => "Curve",
        /// Every doubt.
        warnings: Notices,
    }
}

results! {
    /// What was found.
    Results {
        /// The one row.
        row: Row,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("refit", [&self.row]).listed()
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let (curve, doubts) = request.curve.load_to_pass_on(log)?;
    let (model, options) = request.constraints.for_models(&[request.model])?.swap_remove(0);
    let SuctionRange(from, to) = request.range.unwrap_or(USUAL_RANGE);
    let refit = swcc_fit::refit(&curve, model, (from, to), &options).map_err(no_result)?;
    let warnings = [notices(&curve.warnings(&[from, to])), notices(&refit.warnings), doubts].concat();
    log.raise(warnings.clone());
    let labels = [format!("{} (given)", curve.model()), format!("{model} (refitted)")];
    log.draw(request.plot, || {
        plots::curves("Refit", &[(&labels[0], &curve), (&labels[1], &refit.curve)], None)
    });
    let row = fill!(Row {
        model: model.name(),
        rmse: refit.rmse,
        largest_error: refit.largest_error,
        largest_error_at_kpa: refit.largest_at.kpa(),
        curve: refit.curve,
        warnings: warnings,
    });
    Ok(Results { row })
}
