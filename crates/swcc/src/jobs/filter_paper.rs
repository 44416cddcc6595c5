//! Suction from the water content of a filter paper: `swcc suction --filter-paper`.

use swcc_models::{Basis, WaterContent};
use swcc_suction::FilterPaper;

use crate::error::{Error, Status, no_result};
use crate::inputs::{Files, WaterSettings};
use crate::log::Log;
use crate::output::{Sheet, Tabular};

request! {
    /// Asks for the suctions at which a kind of paper holds some water contents.
    Request(paper: FilterPaper) {
        /// The water contents by mass, such as `0.3` or `70%`.
        water_content: Vec<String>,
        /// A table of them instead.
        file: Option<Files>,
        /// How to read them.
        reading: WaterSettings,
    }
}

row! {
    /// One paper.
    Row {
        water_content: Option<f64> => "water content of the paper",
        suction_kpa: Option<f64> => "suction (kPa)",
        sample: Option<String> => "sample",
        status: Status => "status",
    }
}

results! {
    /// The suctions.
    Results {
        /// One row a water content.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("suction", &self.rows)
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let mut rows = Vec::new();
    for (sample, water) in
        request.reading.read(request.file.as_ref(), &request.water_content, Basis::Gravimetric, log)?
    {
        let suction = water.clone().and_then(|water| request.paper.suction(water).map_err(no_result));
        log.count(sample.as_deref().or(Some("a water content")), suction.as_ref().err());
        rows.push(Row {
            water_content: water.ok().map(WaterContent::fraction),
            suction_kpa: suction.as_ref().ok().map(|at| at.kpa()),
            sample,
            status: Status::of(&suction),
        });
    }
    Ok(Results { rows })
}
