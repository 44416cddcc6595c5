//! Saturated permeability against void ratio: `swcc hydraulic void-ratio`.

use swcc_io::read_permeability_by_void_ratio;
use swcc_models::Permeability;
use swcc_report::plots;

use crate::error::{Error, Status, wrong};
use crate::inputs::{Files, TableSettings, function_error, laws_through, parts};
use crate::log::Log;
use crate::notice::notices;
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Saturated permeability against void ratio",
    method: &[
        "The laws are the power law $k = C e^D$ and that of Taylor, $k = C e^3 / (1 + e)$, where $e$ is the void ratio.",
    ],
};

request! {
    reported;
    /// Asks for the power law k = C e^D and Taylor's k = C e^3/(1 + e), from a file or from one measurement.
    Request() {
        /// A table of void ratio against permeability.
        file: Option<Files>,
        /// How to read it.
        table: TableSettings,
        /// One measured permeability, from which to back-calculate Taylor's coefficient.
        ksat: Option<Permeability>,
        /// The void ratio at which it was measured.
        void_ratio: Option<f64>,
        /// Void ratios at which to give k.
        at: Vec<f64>,
        /// Draws each sample.
        plot: bool,
    }
}

row! {
    /// One law of one sample, at one void ratio if any were asked for.
    Row {
        sample: Option<String> => "sample",
        method: Option<String> => "method",
        status: Status => "status",
        coefficient_m_per_s: Option<f64> => "C (m/s)",
        exponent: Option<f64> => "D",
        rmse_log10_k: Option<f64> => "RMSE in log10 k",
        r2: Option<f64> => "R2",
        void_ratio: Option<f64> => "void ratio",
        ksat_m_per_s: Option<f64> => "ksat (m/s)",
        /// The law as text, as `ksat_law` takes it.
        law: Option<String>,
    }
}

results! {
    /// The laws.
    Results {
        /// The rows of each sample.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("hydraulic void-ratio", &self.rows)
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let samples = match (&request.file, request.void_ratio, request.ksat) {
        (Some(files), None, None) => {
            let options = request.table.options()?;
            files
                .read(&options, log, |file| read_permeability_by_void_ratio(file, &options).map(parts))?
                .named(log)
        }
        (None, Some(void_ratio), Some(ksat)) => vec![(None, Ok(vec![(void_ratio, ksat)]))],
        _ => return Err(wrong("give either a file, or `ksat` and `void_ratio`")),
    };
    log.tables_are_read()?;
    let mut rows = Vec::new();
    for (sample, points) in samples {
        let sample = sample.as_deref();
        let found = points.and_then(|points| Ok((laws_through(&points)?, points)));
        log.count(sample, found.as_ref().err());
        let Ok((laws, points)) = &found else {
            rows.push(fill!(Row { sample: sample, status: Status::of(&found) }));
            continue;
        };
        for (method, law) in laws {
            let goodness = (points.len() > 1).then_some(&law.goodness);
            let row = fill!(Row {
                sample: sample,
                method: *method,
                coefficient_m_per_s: law.coefficient,
                exponent: law.exponent,
                rmse_log10_k: goodness.map(|goodness| goodness.rmse),
                r2: goodness.map(|goodness| goodness.r2),
                law: law.to_string(),
            });
            for &e in &request.at {
                let k = law.permeability(e).map_err(function_error)?;
                rows.push(fill!(Row { void_ratio: e, ksat_m_per_s: k.metres_per_second(); ..row.clone() }));
            }
            rows.extend(request.at.is_empty().then_some(row));
        }
        let extrapolation = laws[0].1.extrapolation(&request.at);
        let warnings = notices(laws.iter().flat_map(|(_, law)| &law.warnings).chain(&extrapolation));
        log.save(&warnings);
        log.show(warnings.into_iter().map(|warning| warning.in_sample(sample)));
        let lines: Vec<_> = laws.iter().map(|(method, law)| (*method, law)).collect();
        log.draw(request.plot, || {
            plots::permeability_by_void_ratio(sample.unwrap_or_default(), &lines, points)
        });
    }
    Ok(Results { rows })
}
