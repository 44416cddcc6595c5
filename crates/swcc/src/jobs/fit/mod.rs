//! Curves fitted to measured points, ranked, with their air-entry values: `swcc fit`.

mod alone;
mod described;
mod documents;
mod left_out;
mod row;
mod sample;
mod shrinking;
mod shrinking_section;

use std::io::Write;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use swcc_fit::{FitOptions, Measurements, usual_models};
use swcc_io::{Place, Sample};
use swcc_models::internal::Gravity;
use swcc_models::{Basis, Model, Permeability, Suction, SuctionUnit};
use swcc_report::{Plan, Section};
use swcc_volume::{Shrinkage, SpecificGravity};

pub(crate) use self::alone::{Alone, Test};
use self::described::Described;
pub use self::row::{Details, Estimate, Row, Spread, Volume};
use self::sample::{FittedSample, Procedure};
pub(crate) use self::shrinking::ShrinkageTests;
use self::shrinking::Shrinking;
use crate::error::{Error, check_drawable, within, wrong};
use crate::host::{Host, batch};
use crate::inputs::{Constraints, Files, RetentionSettings, ShrinkageCurve, Soils, Supplied, chosen};
use crate::log::Log;
use crate::notice::{Notice, notices};
use crate::output::{Format, Record, Sheet, Tabular};
use crate::response::Response;
use crate::spelling::Spelling;

/// Enough resamples for the ends of a 95 % interval.
#[doc(hidden)]
pub const USUAL_RESAMPLES: usize = 1000;
/// A browser cannot show more samples.
const MOST_DRAWN: usize = 5000;

/// Where a fit starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Start {
    /// It searches for the global optimum.
    #[default]
    Global,
    /// It descends from Fredlund and Xing's graphical estimate.
    Graphical,
}

request! {
    /// Asks for the curves of the samples in some CSV, TSV, text, xlsx, xls or ods files.
    Request(file: Files) {
        /// How to read them.
        reading: RetentionSettings,
        /// The models to fit, or `all`. By default they are the usual ones that the data can support.
        model: Vec<String>,
        /// Leaves out the informed fit, and recommends a least-squares fit. `model`, `bootstrap`, `refit_residual` and a
        /// graphical `start` do so too.
        least_squares: bool,
        /// Adds the informed fit in spite of those, from the models that are named.
        informed: bool,
        /// What the fits may vary.
        constraints: Constraints,
        /// The rows of the one file whose points are left out. They stay in the plot, and the report lists them. Where a
        /// row holds several points of a sample, `7:2` is the second from the wet end.
        leave_out: Vec<String>,
        /// What is known of the soil besides its points. Its recommended estimate is then the prior of the informed fit,
        /// and one point is enough. Tables and gradings are matched to the samples by name.
        soil: Soils,
        /// For a soil that shrinks, its shrinkage curve or test. The fit is then of its saturation, and carries what
        /// later jobs need for its volume.
        shrinkage: Option<Supplied<Shrinkage>>,
        /// The specific gravity of that soil's solids.
        specific_gravity: Option<SpecificGravity>,
        /// The saturated permeability, which adds the permeability and storage functions to the summary and report.
        /// JSON saves it with each curve, for other jobs.
        ksat: Option<Permeability>,
        /// The suction of field capacity, by default 33 kPa.
        field_capacity: Option<Suction>,
        /// Where to start, by default with a global search.
        start: Option<Start>,
        /// Fits `fredlund-xing` again with `psi_r` at its constructed residual suction, unless that is fixed.
        refit_residual: bool,
        /// Takes the best least-squares fit's intervals from this many resamples, from 50 to 100,000.
        bootstrap: Option<usize>,
        /// The seed of the bootstrap, by default 1.
        seed: Option<u64>,
        /// Writes the results up as plain text, which is then what a table shows.
        summary: bool,
        /// Draws the samples.
        plot: bool,
        /// Writes a self-contained HTML report.
        report: bool,
    }
}

results! {
    /// The fits.
    Results {
        /// How each file was read, a line each.
        input: String,
        /// For each sample, the informed fit, each least-squares fit in order of rank, and then a row for each model that failed.
        rows: Vec<Row>,
        /// With `summary`: one sample in full, or a line for each of several.
        summary: Option<String>,
        /// With `summary`, for one sample: its points and curve drawn in characters.
        #[doc(hidden)]
        sketch: Option<String>,
    }
}

impl Results {
    /// The recommended row of each sample that has one.
    pub fn recommended(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.recommended == Some(true))
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let mut sheet = Sheet::of("fit", &self.rows);
        sheet.about.push(("input", self.input.as_str().into()));
        sheet
    }

    fn for_people(&self, spelling: Spelling) -> String {
        self.summary.clone().unwrap_or_else(|| self.shown(Section::new(""), spelling).body())
    }
}

impl Request {
    /// Does the job and writes it as [`Response::write`] would, but CSV and JSON go out as the samples are fitted.
    /// The rows that are written are not kept in the response, so that a batch of any size needs little memory.
    ///
    /// # Errors
    /// As for [`Job::run_on`](crate::Job::run_on), or if `out` refuses.
    pub fn run_into(
        &self,
        host: &dyn Host,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<Response<Results>, Error> {
        let mut log = Log::new(host);
        let results = fit_all(self, &mut log, Some((format, &mut *out)));
        let response = log.finish(results)?;
        if format == Format::Table {
            response.write(format, out)?;
        }
        Ok(response)
    }

    fn models(&self) -> Result<Vec<Model>, Error> {
        let mut usual = usual_models();
        usual.retain(|model| {
            self.start != Some(Start::Graphical) || model.name().starts_with("fredlund-xing")
        });
        self.constraints.keep_suitable(&mut usual);
        let models = chosen(&self.model, Model::all(), &usual)?;
        if self.refit_residual && !models.iter().any(|model| model.name() == "fredlund-xing") {
            return Err(wrong("`refit_residual` is for fredlund-xing, which is not among the models"));
        }
        Ok(models)
    }

    /// Refuses models and constraints that make no sense, whatever the data.
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.constraints.for_models(&self.models()?).map(drop)
    }

    fn plan(&self, models: impl IntoIterator<Item = (Model, FitOptions)>) -> Plan {
        let start = match self.start.unwrap_or_default() {
            Start::Global => swcc_fit::Start::Global,
            Start::Graphical => swcc_fit::Start::Graphical,
        };
        let mut plan =
            Plan::new(models.into_iter().map(|(model, options)| (model, options.with_start(start.clone()))));
        if self.model.is_empty() {
            plan = plan.only_supported();
        }
        let asks_for_least_squares = self.least_squares
            || !self.model.is_empty()
            || self.bootstrap.is_some()
            || self.refit_residual
            || self.start == Some(Start::Graphical);
        if self.informed || self.soil.is_given() || !asks_for_least_squares {
            plan = plan.with_informed();
        }
        if self.refit_residual {
            plan = plan.with_residual_refit();
        }
        plan
    }

    fn with_bootstrap(&self, plan: Plan) -> Result<Plan, Error> {
        let Some(resamples) = self.bootstrap else { return Ok(plan) };
        Ok(plan.with_bootstrap(within("bootstrap", resamples, 50, 100_000)?, self.seed.unwrap_or(1)))
    }

    fn procedure(&self, log: &mut Log) -> Result<Procedure, Error> {
        check!(self, shrinkage needs specific_gravity, specific_gravity needs shrinkage, seed needs bootstrap);
        check!(self, informed excludes least_squares);
        if self.soil.is_given() && self.least_squares {
            return Err(wrong(
                "a soil's properties serve the informed fit, which `least_squares` leaves out; leave out one or the other",
            ));
        }
        if self.soil.is_given() && self.shrinkage.is_some() {
            return Err(wrong(
                "a soil's properties give the estimate of a soil that keeps its volume, which `shrinkage` denies; leave out one or the other",
            ));
        }
        let models = self.models()?;
        let plan = self.with_bootstrap(self.plan(self.constraints.for_models(&models)?))?;
        let Some((supplied, specific_gravity)) = self.shrinkage.as_ref().zip(self.specific_gravity) else {
            return Ok(Procedure::Rigid(plan));
        };
        if self.reading.water.dry_density.is_some() {
            return Err(wrong("`shrinkage` excludes `dry_density`; leave one out"));
        }
        let tests = |specific_gravity, log: &mut Log| ShrinkageCurve::beside(supplied, specific_gravity, log);
        Ok(Procedure::Shrinking(Box::new(Shrinking::new(self, &models, (&tests, specific_gravity), log)?)))
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    fit_all(request, log, None)
}

/// With a `stream`, the rows go there in place of the results.
fn fit_all(
    request: &Request,
    log: &mut Log,
    mut stream: Option<(Format, &mut dyn Write)>,
) -> Result<Results, Error> {
    let field_capacity = crate::plant_water::field_capacity(request.field_capacity)?;
    let procedure = request.procedure(log)?;
    let expected = request.shrinkage.as_ref().map(|_| Basis::Gravimetric);
    let mut reading = request.reading.clone();
    // As a property of the soil, the density does not say that the water contents are by mass.
    reading.water.dry_density.take_if(|_| request.soil.is_given());
    let (file, unit) = reading.read(&request.file, expected, log)?;
    let procedure = match procedure {
        Procedure::Rigid(plan) if request.soil.is_given() => {
            let names: Vec<&str> = file.samples.iter().map(|sample| sample.0.name.as_str()).collect();
            Procedure::Described(Box::new(Described::new(request, plan, &names, log)?))
        }
        other => other,
    };
    log.tables_are_read()?;
    if let [(Sample { data: Err(error), .. }, _)] = &file.samples[..] {
        return Err(error.clone().into());
    }
    for reading in procedure.shrinkage_readings() {
        log.save(
            &notices(&reading.warnings)
                .into_iter()
                .map(|notice| notice.about(&reading.place.file))
                .collect::<Vec<_>>(),
        );
    }
    for reading in &file.readings {
        let name_file =
            |notice: Notice| if file.readings.len() > 1 { notice.about(&reading.place.file) } else { notice };
        log.save(&notices(&reading.warnings).into_iter().map(name_file).collect::<Vec<_>>());
    }
    if !request.leave_out.is_empty() && file.readings.len() > 1 {
        let message = "`leave_out` names the rows of one table, and there are several; fit that one alone";
        return Err(wrong(message).settled_by("leave_out"));
    }
    left_out::check(&request.leave_out, file.samples.iter().flat_map(|sample| &sample.0.data))?;
    let is_drawn = request.plot || request.report;
    if is_drawn {
        check_drawable("a plot or report", "samples", file.samples.len(), MOST_DRAWN)?;
    }
    if request.ksat.is_some() && !request.report && matches!(stream, Some((Format::Csv, _))) {
        let message = "`ksat` is not in CSV; JSON saves it, and a table or a report shows it";
        log.show([Notice::new("unused-option", Gravity::Minor, message).settled_by("ksat")]);
    }
    if request.ksat.is_some() && file.samples.len() > 1 {
        let message = format!("one ksat was given for all {} samples", file.samples.len());
        log.raise([Notice::new("shared-value", Gravity::Serious, message).settled_by("ksat")]);
    }

    let needs_rows = !(request.summary && matches!(stream, Some((Format::Table, _))));
    stream.take_if(|stream| stream.0 == Format::Table);
    let has_details = stream.as_ref().is_none_or(|stream| stream.0 == Format::Json);
    let fit = |(sample, place): &'_ (Sample<Measurements>, Arc<Place>)| {
        let leave_out = (has_details || !request.leave_out.is_empty()).then_some(&request.leave_out[..]);
        let fitted = procedure.apply(sample, place, leave_out);
        let doubts = fitted.doubts(!request.model.is_empty());
        let mut rows = if needs_rows { row::rows(&fitted, field_capacity, has_details) } else { Vec::new() };
        if let Some(ksat) = request.ksat {
            row::add_function(&mut rows, ksat);
        }
        // Thousands of these wait their turn, so what is seldom there takes no room.
        let failure = fitted.failure.clone().map(Box::new);
        (rows, doubts, failure, (is_drawn || request.summary).then(|| Box::new(fitted)))
    };
    let input: Vec<String> = file.readings.iter().map(ToString::to_string).collect();
    let mut results = Results { input: input.join("\n"), ..Results::default() };
    let mut kept: Vec<FittedSample> = Vec::new();
    let mut writer = None;
    for ((sample, _), (rows, doubts, failure, fitted)) in batch(log.host, &file.samples, fit) {
        log.count(Some(&sample.name), failure.as_deref());
        if let Some(error) = failure.filter(|_| file.samples.len() == 1) {
            return Err(*error);
        }
        log.show(doubts.into_iter().map(|notice| notice.in_sample(sample.name.as_str())));
        kept.extend(fitted.map(|fitted| *fitted));
        if let Some((format, out)) = stream.take() {
            writer = Some(results.sheet().start(format, Some(&log.saved), log.host.spelling(), out)?);
        }
        match &mut writer {
            Some(writer) => rows.iter().try_for_each(|row| writer.row(row.cells()))?,
            None => results.rows.extend(rows),
        }
    }
    if let Some(writer) = writer {
        writer.finish()?;
    }
    let readings: Vec<_> = file.readings.iter().chain(procedure.shrinkage_readings()).collect();
    documents::write(
        (request, field_capacity),
        (&readings, unit.unwrap_or(SuctionUnit::Kilopascal)),
        &kept,
        &mut results,
        log,
    );
    Ok(results)
}
