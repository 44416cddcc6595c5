//! Any job, by its name.

use pyo3::prelude::*;
use pythonize::pythonize;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use swcc::libraries::report::internal::Figure;
use swcc::{Error, Format, Job, Response, Tabular};

use crate::host::Threads;
use crate::messages::{Spelt, raised, request, wrong};

/// How to run a job.
#[derive(Deserialize, Clone, Copy)]
struct Manner {
    threads: Option<usize>,
    /// Whether a batch with no result at all is still returned.
    lenient: bool,
    strict: bool,
    dry_run: bool,
    /// Whether CSV is all that is wanted, which spares a large batch the rest.
    csv_only: bool,
}

#[derive(Serialize)]
struct Answer<T> {
    csv: String,
    json: String,
    table: String,
    columns: Vec<(String, String)>,
    results: Option<T>,
    notices: Spelt,
    account: Vec<String>,
    svg: Option<String>,
    figures: Vec<Figure>,
    report: Option<String>,
}

fn answer<T: Tabular>(response: Response<T>, manner: Manner) -> Result<Answer<T>, Error> {
    if !manner.lenient {
        response.check(manner.strict).map_err(|mut error| {
            error.notices = response.notices.clone();
            error
        })?;
    }
    let text = |format| if manner.csv_only { String::new() } else { response.to_text(format) };
    Ok(Answer {
        csv: response.to_text(Format::Csv),
        json: text(Format::Json),
        table: text(Format::Table),
        columns: response.columns(),
        notices: Spelt::of(&response.notices),
        results: (!manner.csv_only).then_some(response.results),
        account: response.account,
        svg: response.plot,
        figures: response.figures,
        report: response.report,
    })
}

fn run_job<J>(py: Python, job: J, manner: Manner) -> PyResult<Bound<PyAny>>
where
    J: Job<Results: Serialize + Send> + Send + 'static,
{
    let answer = Threads::new(manner.threads).run(py, move |host| answer(job.run_on(host)?, manner))?;
    Ok(pythonize(py, &answer.map_err(|error| raised(py, &error))?)?)
}

fn run_as<'py, J>(given: &Bound<'py, PyAny>, manner: Manner) -> PyResult<Bound<'py, PyAny>>
where
    J: Job<Results: Serialize + Send> + DeserializeOwned + Send + 'static,
{
    let job: J = request(given)?;
    if manner.dry_run {
        return run_job(given.py(), swcc::dry_run::Request::new(job), manner);
    }
    run_job(given.py(), job, manner)
}

/// Runs the job of this name, and gives its results in every form.
#[pyfunction]
pub fn run<'py>(
    job: &str,
    given: &Bound<'py, PyAny>,
    manner: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let manner = request(manner)?;
    macro_rules! one_of {
        ($($name:ident),+) => {
            match job {
                $(stringify!($name) => run_as::<swcc::$name::Request>(given, manner),)+
                _ => Err(wrong(given.py(), format_args!("there is no job '{job}'"))),
            }
        };
    }
    one_of!(
        aev,
        classification,
        compression,
        curve,
        drying,
        export,
        filter_paper,
        fit,
        grain,
        hysteresis,
        ksat,
        models,
        permeability,
        permeability_fit,
        phase,
        ptf,
        refit,
        regression,
        report,
        scanning,
        seepage,
        shrinkage,
        stats,
        suction,
        surface,
        tailings,
        void_ratio,
        zero_air_voids
    )
}
