//! A permeability function fitted to measurements, alone or with the retention curve: `swcc hydraulic fit`.

use swcc_fit::{FitOptions, Measurements};
use swcc_hydraulic::{Fitted, Method, Options, PermeabilityFit, Readings, Warning, fit, fit_together};
use swcc_io::{RetentionFile, Sample, Source, read_retention};
use swcc_models::internal::{Doubt, Exact, Gravity, Rounded, rounded};
use swcc_models::{Curve, Model, Permeability};
use swcc_report::{Analysis, Plan, Plot, Section, Table, plots};

use crate::error::{Error, Status, no_result, wrong};
use crate::host::batch;
use crate::inputs::{
    ByName, CurveChoice, Files, FunctionSettings, Labelled, PermeabilitySettings, RetentionSettings,
    SoilFunction,
};
use crate::log::{Log, Named};
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Fitted permeability function",
    method: &[
        "The function is fitted to the measured permeabilities by their errors in $log10 k$. Where water contents are given too, the retention curve is fitted with it.",
    ],
};

request! {
    reported;
    /// Asks for the function that fits a table of suction against permeability, or a HYPROP export.
    Request(file: Files) {
        /// How to read it. `retention` is read with the same `suction_unit` unless it has its own, and with the
        /// same `decimal`, `encoding` and `sample_column` if it is in doubt about them.
        reading: PermeabilitySettings,
        /// The retention curve to hold. Without one, Gardner's function is fitted. Of a function that was saved
        /// with it, what was given is held and what was fitted is fitted again.
        curve: Option<CurveChoice>,
        /// Measured water contents to fit at the same time, matched by sample name. It may be the same workbook.
        retention: Option<Files>,
        /// How to read them. Messages call its `sheet` and `suction_unit` `retention_sheet` and `retention_suction_unit`.
        retention_reading: RetentionSettings,
        /// The model to fit to them, by default `vg-mualem`.
        model: Option<Model>,
        /// Fits the water contents first, and then holds the curve.
        separately: bool,
        /// The misfit in water content that counts as much as a tenfold one in k, by default from each set's scatter.
        weight: Option<f64>,
        /// Holds the saturated permeability.
        ksat: Option<Permeability>,
        /// The function. Any parameter that is given is held.
        function: FunctionSettings,
        /// Draws each sample.
        plot: bool,
    }
}

row! {
    /// One sample's function.
    Row {
        sample: Option<String> => "sample",
        method: Option<String> => "method",
        status: Status => "status",
        points: Option<usize> => "points",
        rmse_log10_k: Option<f64> => "RMSE in log10 k",
        r2: Option<f64> => "R2",
        retention_rmse: Option<f64> => "RMSE in water content",
        /// Only a fitting constant if the points do not determine it. It is then empty, as `gardner_a` is, unless a soil
        /// could have it.
        ksat_m_per_s: Option<f64> => "ksat (m/s)",
        tortuosity: Option<f64> => "tortuosity",
        exponent: Option<f64> => "exponent",
        gardner_a: Option<f64> => "a (1/m^n)",
        gardner_n: Option<f64> => "n",
        /// The retention curve that goes with it.
        curve: Option<Curve>,
        /// The 95 % interval of each parameter, as `name=lo..hi`.
        intervals: Option<Vec<String>>,
        /// Every doubt.
        warnings: Notices,
        /// The largest measured k, where the points do not determine ksat.
        ksat_at_least_m_per_s: Option<f64> => "ksat is at least (m/s)",
        /// Of ksat, for `pdi` and `brunswick`.
        film_share: Option<f64> => "film share",
        /// For `predicted`, which has a `ksat_m_per_s` only if one was given.
        factor: Option<f64> => "factor",
        ..
        /// The parameters in full.
        more: Option<Details>,
    }
}

results! {
    /// What CSV leaves out.
    Details {
        /// Each parameter that was fitted.
        parameters: Vec<Estimate>,
        /// The function and whatever else other jobs read with the curve.
        #[doc(hidden)]
        #[serde(flatten)]
        saved: serde_json::Map<String, serde_json::Value>,
    }
}

results! {
    /// One fitted parameter.
    Estimate {
        /// Its name.
        name: String,
        /// Its value: `ksat` in m/s, `gardner_a` in 1/m^n, and those of a curve in kPa and fractions.
        value: f64,
        /// The lower end of its 95 % interval.
        lower: Option<f64>,
        /// The upper end.
        upper: Option<f64>,
    }
}

results! {
    /// The functions.
    Results {
        /// One row a sample.
        rows: Vec<Row>,
        /// For each row whose points bear out its ksat, the options that give its function to another job, as a message names them.
        #[doc(hidden)]
        options: Vec<Option<String>>,
    }
}

/// The unit of a fitted parameter, or nothing.
fn unit_of(name: &str, curve: Option<&Curve>) -> &'static str {
    match name {
        "ksat" => "m/s",
        "gardner_a" => "1/m^n",
        _ => curve.and_then(|curve| curve.model().parameter(name).ok()).map_or("", |own| own.1.unit()),
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("hydraulic fit", &self.rows)
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let ([Row { curve, more: Some(details), .. }], [options]) = (&self.rows[..], &self.options[..])
        else {
            return self.sheet().shown(section, spelling);
        };
        let mut table = Table::new(["parameter", "value", "95 % from", "to", "unit"]);
        for Estimate { name, value, lower, upper } in &details.parameters {
            let [value, lower, upper] =
                [Some(*value), *lower, *upper].map(|x| x.map(rounded).unwrap_or_default());
            table.push([name, &value, &lower, &upper, unit_of(name, curve.as_ref())]);
        }
        let pasted =
            curve.iter().map(Curve::to_string).chain(options.iter().map(|options| spelling.apply(options)));
        let pasted = pasted.collect::<Vec<_>>().join(" ");
        let mut section = self.sheet().listed().shown(section, spelling);
        if !details.parameters.is_empty() {
            section = section.table(table.with_math(&[0]));
        }
        if pasted.is_empty() { section } else { section.code(pasted) }
    }

    fn permeability_methods(&self) -> Vec<Method> {
        self.rows.iter().filter_map(|row| row.method.as_ref()?.parse().ok()).collect()
    }

    fn models(&self) -> Vec<Model> {
        self.rows.iter().filter_map(|row| Some(row.curve.as_ref()?.model())).collect()
    }
}

/// Dry points fix only the ratio or the product of ksat and each of the others.
const TIED_TO_KSAT: [&str; 3] = ["ksat", "gardner_a", "film_share"];

/// No soil, not even a clean gravel, is more permeable than about this many m/s.
const LARGEST_KSAT: f64 = 0.1;

/// Whether the fitted ksat is given. One that the points do not determine still describes them, with the rest of its
/// function, but an impossible one would only mislead.
fn shows_ksat(fit: &PermeabilityFit) -> bool {
    fit.has_ksat()
        || (fit.ksat.metres_per_second() <= LARGEST_KSAT && !fit.warnings.contains(&Warning::OnBound("ksat")))
}

/// The doubts about a fit. One speaks for all that come of points that do not determine ksat.
fn doubts_of(fit: &PermeabilityFit, data: &Readings) -> Vec<Notice> {
    let wettest =
        data.points().first().map_or(String::new(), |point| format!(" (the wettest is at {})", point.0));
    let remedy = "measure it and give `ksat`, or add points near saturation";
    let mut doubts = Vec::new();
    if !fit.has_ksat() {
        let outcome = if shows_ksat(fit) { "the value is only a fitting constant" } else { "none is given" };
        let message = format!("the points do not determine ksat{wettest}, so {outcome}; {remedy}");
        doubts.push(Notice::new("undetermined", Gravity::Grave, message).settled_by("ksat"));
    }
    for warning in &fit.warnings {
        match warning {
            Warning::Undetermined(name) | Warning::OnBound(name)
                if !fit.has_ksat() && TIED_TO_KSAT.contains(name) => {}
            Warning::KsatExtrapolated | Warning::FilmUndetermined if !fit.has_ksat() => {}
            Warning::KsatExtrapolated => {
                let message = format!(
                    "the points do not determine the soil's ksat{wettest}: the fitted {warning}, and is not offered to other jobs; {remedy}"
                );
                doubts.push(Notice::new(warning.code(), warning.gravity(), message).settled_by("ksat"));
            }
            _ => doubts.push(Notice::of(warning)),
        }
    }
    doubts
}

fn offers_ksat(fit: &PermeabilityFit) -> bool {
    fit.has_ksat() && !fit.warnings.contains(&Warning::KsatExtrapolated)
}

/// The options that give the fitted function to another job, unless its ksat would mislead there.
fn options_of(fit: &PermeabilityFit, held: &FunctionSettings) -> Option<String> {
    if !offers_ksat(fit) {
        return None;
    }
    let mut options = format!("`method={}`", fit.function.method());
    if !fit.function.has_ksat_of_matrix() {
        options += &format!(" `ksat={}m/s`", Rounded(fit.ksat.metres_per_second(), 6));
    }
    for Fitted { name, value, .. } in &fit.parameters {
        if ["tortuosity", "factor", "exponent", "film_share", "gardner_a", "gardner_n"].contains(name) {
            // Rounding could carry a value that rests on a bound past it.
            let is_on_bound = fit.warnings.contains(&Warning::OnBound(name));
            let digits = if is_on_bound { Exact(*value).to_string() } else { Rounded(*value, 6).to_string() };
            options += &format!(" `{name}={digits}`");
        }
    }
    Some(options + &held.named())
}

/// The function as it is saved with the curve. It lacks what the row lacks, and a ksat that would mislead.
fn function_to_save(fit: &PermeabilityFit, held: &SoilFunction) -> Result<SoilFunction, Error> {
    let undetermined: &[&str] = match (offers_ksat(fit), shows_ksat(fit)) {
        (true, _) => &[],
        (false, true) => &["ksat"],
        (false, false) => &["ksat", "gardner_a", "gardner_n", "film_share"],
    };
    held.clone().by(fit.function.method()).with_fitted(&fit.parameters, undetermined)
}

/// One sample's fit, with the doubts about it and about its water contents.
struct SampleFit {
    fit: PermeabilityFit,
    function: SoilFunction,
    points: usize,
    /// The largest measured k in m/s.
    largest: f64,
    doubts: Vec<Notice>,
    plots: Vec<Plot>,
}

fn row(
    sample: Option<&str>,
    SampleFit { fit, function, points, largest, doubts, .. }: &SampleFit,
    given: Option<&Labelled>,
) -> Row {
    let parameters =
        || fit.parameters.iter().filter(|fitted| shows_ksat(fit) || !TIED_TO_KSAT.contains(&fitted.name));
    let value = |name: &str| parameters().find(|fitted| fitted.name == name).map(|fitted| fitted.value);
    let interval = |fitted: &Fitted| {
        let interval = fitted.interval?;
        Some(format!("{}={}..{}", fitted.name, Rounded(interval.lower, 6), Rounded(interval.upper, 6)))
    };
    let estimate = |fitted: &Fitted| Estimate {
        name: fitted.name.to_owned(),
        value: fitted.value,
        lower: fitted.interval.map(|interval| interval.lower),
        upper: fitted.interval.map(|interval| interval.upper),
    };
    let mut saved = given.map(Labelled::fields_to_pass_on).unwrap_or_default();
    saved.insert("permeability".to_owned(), serde_json::Map::from(function.clone()).into());
    fill!(Row {
        sample: sample,
        method: fit.function.method().name(),
        points: *points,
        rmse_log10_k: fit.goodness.rmse,
        r2: fit.goodness.r2,
        retention_rmse: fit.retention_goodness.map(|goodness| goodness.rmse),
        ksat_m_per_s: (shows_ksat(fit) && !fit.function.has_ksat_of_matrix())
            .then(|| fit.ksat.metres_per_second()),
        ksat_at_least_m_per_s: (!offers_ksat(fit)).then_some(*largest),
        tortuosity: fit.function.tortuosity(),
        exponent: fit.function.exponent(),
        gardner_a: value("gardner_a"),
        gardner_n: value("gardner_n"),
        film_share: fit.function.film_share().filter(|_| shows_ksat(fit)),
        factor: fit.function.factor(),
        curve: fit.curve.clone(),
        intervals: parameters().filter_map(interval).collect::<Vec<_>>(),
        warnings: doubts
            .iter()
            .cloned()
            .chain(given.iter().flat_map(|given| given.history.clone()))
            .collect::<Vec<_>>(),
        more: Details { parameters: parameters().map(estimate).collect(), saved },
    })
}

/// Reads one file of water contents. The two files need not be alike, so an option of the other is taken over only if
/// this one names it as the remedy of an error or a doubt.
fn read_alike(
    request: &Request,
    mut settings: RetentionSettings,
    source: &Source,
) -> Result<RetentionFile, swcc_io::Error> {
    let read = |settings: &RetentionSettings| read_retention(source, &settings.options().unwrap_or_default());
    let mut file = read(&settings);
    for _ in 0..3 {
        let asked: Vec<&str> = match &file {
            Ok(file) => file.reading.warnings.iter().filter_map(Doubt::option).collect(),
            Err(error) => Vec::from_iter(error.option()),
        };
        if !settings.water.table.adopt(&request.reading.table, &asked) {
            break;
        }
        let again = read(&settings);
        if again.is_ok() || file.is_err() {
            file = again;
        }
    }
    file
}

fn read_water_contents(
    request: &Request,
    files: &Files,
    log: &mut Log,
) -> Result<Vec<Sample<Measurements>>, Error> {
    let mut settings = request.retention_reading.clone();
    settings.suction_unit = settings.suction_unit.or(request.reading.suction_unit);
    // A fault of the options must not pass for one of a file.
    settings.options()?;
    let read = |source: &Source| {
        let mut file = read_alike(request, settings.clone(), source)?;
        settings.check_pores(&mut file.samples);
        Ok((file.reading, file.samples))
    };
    let table = settings.water.table.options()?;
    let tests = log.renaming_options((OWN_OPTIONS, own_option), |log| files.read(&table, log, read))?;
    Ok(tests.into_samples())
}

/// The name of an option for the file of water contents, where the permeabilities have one too.
fn own_option(option: &str) -> String {
    if matches!(option, "sheet" | "suction_unit") { format!("retention_{option}") } else { option.to_owned() }
}

const OWN_OPTIONS: Spelling =
    Spelling::new(|option, value| value.is_none().then(|| format!("`{}`", own_option(option))));

fn fit_with_water(
    request: &Request,
    data: &Readings,
    water: &Sample<Measurements>,
    options: &Options,
    ksat: Option<Permeability>,
) -> Result<(PermeabilityFit, Vec<Notice>), Error> {
    let model = request.model.map_or_else(|| "vg-mualem".parse(), Ok).map_err(wrong)?;
    let analysis = Analysis::new(
        water.data.as_ref().map_err(Clone::clone)?,
        &Plan::new([(model, FitOptions::default())]),
    );
    let Some((first, outcome)) = analysis.recommended() else {
        return Err(no_result(&analysis.failures()[0].1));
    };
    let fitted = match request.separately {
        true => fit(data, Some(first.curve()), options, ksat),
        false => fit_together(first, data, options, ksat, request.weight),
    };
    let fitted = fitted.map_err(no_result)?;
    let own = notices(&fitted.warnings);
    let alone = notices(outcome.doubts(first)).into_iter().filter(|notice| !own.contains(notice));
    let alone = alone.map(|notice| notice.after("fitted to the water contents alone, "));
    Ok((fitted, notices(&water.warnings).into_iter().chain(alone).collect()))
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, curve excludes retention, model needs retention, separately needs retention);
    check!(request, weight needs retention, weight excludes separately);
    if request.retention.is_none() {
        request.retention_reading.check_unused("retention")?;
    }
    let given = request.curve.as_ref().map(|curve| curve.load_with_function(log)).transpose()?;
    let curve = given.as_ref().map(|given| &given.curve);
    let saved = given.as_ref().and_then(|given| given.function.clone()).map(|saved| saved?.given_part());
    let held = SoilFunction::new(&request.function, request.ksat, None).over(&saved, false)?.announced(log);
    let options = held.settings.options(held.ksat)?;
    let samples = request.reading.read(&request.file, log)?;
    let mut retention = None;
    if let Some(files) = &request.retention {
        let tests = read_water_contents(request, files, log)?;
        if let ([(Some(name), _)], [test]) = (&samples[..], &tests[..]) {
            log.check_pairing(name, &test.name);
        }
        retention = Some(ByName::new(tests, |sample| &sample.name, samples.len() == 1));
    }
    log.tables_are_read()?;
    let fit_sample = |(name, data): &Named<Readings>| {
        let name = name.as_deref().unwrap_or_default();
        let data = data.as_ref().map_err(Clone::clone)?;
        let water = retention.as_ref().map(|retention| retention.require(name, "retention")).transpose()?;
        let (fit, of_water) = match water {
            Some(water) => fit_with_water(request, data, water, &options, held.ksat)?,
            None => (fit(data, curve, &options, held.ksat).map_err(no_result)?, Vec::new()),
        };
        let mut drawn = Vec::new();
        if request.plot {
            if let Some((Ok(water), curve)) = water.map(|water| &water.data).zip(fit.curve.as_ref()) {
                drawn.push(plots::curves(
                    name,
                    &[(curve.model().name(), fit.function.retention())],
                    Some(water),
                ));
            }
            drawn.push(plots::permeability(name, &fit.function, Some(fit.ksat), Some(data)));
        }
        Ok(SampleFit {
            doubts: [doubts_of(&fit, data), of_water].concat(),
            function: function_to_save(&fit, &held)?,
            fit,
            points: data.points().len(),
            largest: data.points().iter().map(|point| point.1.metres_per_second()).fold(0.0, f64::max),
            plots: drawn,
        })
    };
    let mut results = Results::default();
    for ((name, _), fitted) in batch(log.host, &samples, fit_sample) {
        let sample = name.as_deref();
        log.count(sample, fitted.as_ref().err());
        let (row, options) = match fitted {
            Err(error) => (fill!(Row { sample: sample, status: &error }), None),
            Ok(fitted) => {
                let options = options_of(&fitted.fit, &held.settings);
                let row = row(sample, &fitted, given.as_ref());
                log.save(fitted.doubts.iter().filter(|_| samples.len() == 1));
                log.show(fitted.doubts.into_iter().map(|notice| notice.in_sample(sample)));
                log.plots.extend(fitted.plots);
                (row, options)
            }
        };
        results.rows.push(row);
        results.options.push(options);
    }
    Ok(results)
}
