//! The yield stress, indices and moduli of a compression test, and the laws that fit it: `swcc volume compression`.

mod at_stress;
mod for_people;
mod from_readings;
mod rows;

use swcc_models::Length;
use swcc_models::internal::{Gravity, require};
use swcc_report::{Plot, Section, plots};
use swcc_volume::oedometer::Interpretation;
use swcc_volume::{Compression, CompressionTest, Law, SpecificGravity, Stress, Warning};

pub use self::rows::{Increment, Point, Row};
use crate::error::{Error, no_result, wrong};
use crate::inputs::{
    CompressionCurves, Files, LawCurve, Supplied, TableSettings, compression_curves, rank_laws,
};
use crate::log::{Log, Named};
use crate::notice::{Notice, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;
use crate::write_up::Subject;

/// A law's `sigma_p` may lie outside the constructions by this ratio before it is said to disagree.
const AGREEMENT: f64 = 1.1;

pub(crate) const SUBJECT: Subject = Subject {
    title: "Compression",
    method: &[
        "The yield stress of a test is found by the usual descriptions of Casagrande (1936), Becker, Crooks, Been and Jefferies (1987) and Pacheco Silva (1970). The rules that pick their points are this program's own. $C_c$ is the slope of the steepest straight part of first loading, and $C_r$ that of unloading or, without one, of the first loads. For an increment, $m_v = (e_1 - e_2) / ((1 + e_1) (sigma_2 - sigma_1))$.",
        "A curve that is given as text has no readings, and so no constructions. In a table at chosen stresses, $m_v = a_v / (1 + e_0)$, where $a_v$ is the fall in void ratio for each kPa and $e_0$ the void ratio before loading.",
    ],
};

request! {
    reported;
    /// Asks for the yield stress, indices and laws of a table of stress and void ratio in the order of the test, or
    /// for a table of a curve.
    Request(source: Supplied<Compression>) {
        /// How to read the table.
        table: TableSettings,
        /// The laws to fit, by default all.
        model: Vec<Law>,
        /// Prints the increments in place of the rows.
        increments: bool,
        /// The measured void ratio before loading, which becomes the reading at zero stress.
        measured_void_ratio: Option<f64>,
        /// Tabulates the closest law at these stresses. Where it misses the readings they take its place, unless
        /// `model` asks for it.
        stress: Vec<Stress>,
        /// The initial height of the specimen, for its height under load. A test needs its measured void ratio too.
        height: Option<Length>,
        /// The specific gravity, for the water content.
        specific_gravity: Option<SpecificGravity>,
        /// Poisson's ratio, for Young's modulus.
        poisson_ratio: Option<f64>,
        /// Moves the two-slope curve to this initial void ratio, as for another specimen.
        initial_void_ratio: Option<f64>,
        /// And to this swelling pressure.
        swelling_pressure: Option<Stress>,
        /// Draws each sample.
        plot: bool,
    }
}

results! {
    /// What the tests give.
    Results {
        /// The laws of each sample, the closest first, and then its constructions of the yield stress.
        rows: Vec<Row>,
        /// The values that `stress` asked for. They are printed in place of the rows.
        points: Option<Vec<Point>>,
        /// The changes of load of each sample, in the order of its test.
        increments: Vec<Increment>,
        #[doc(hidden)]
        prints_increments: bool,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        match &self.points {
            Some(points) => Sheet::of("volume compression", points),
            None if self.prints_increments => Sheet::of("volume compression", &self.increments),
            None => Sheet::of("volume compression", &self.rows).listed(),
        }
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        for_people::shown(self, section, spelling)
    }
}

fn law_row(sample: Option<&str>, law: &LawCurve, doubts: Vec<Notice>) -> Row {
    let LawCurve { curve, rebound, goodness, .. } = law;
    fill!(Row {
        sample: sample,
        model: curve.law().name(),
        rmse: goodness.map(|goodness| goodness.rmse),
        r2: goodness.map(|goodness| goodness.r2),
        compression_index: curve.value("cc"),
        recompression_index: curve.value("cr"),
        preconsolidation_kpa: curve.value("sigma_p"),
        maximum_stress_kpa: curve.stress(0.0).ok().filter(|_| curve.law() == Law::TwoSlope).map(Stress::kpa),
        compression_curve: curve.clone(),
        rebound_curve: rebound.clone(),
        warnings: doubts,
    })
}

/// Scripts read `sigma_p` from the column that the constructions fill, so its row says when they do not bear it out.
fn disagreement(curve: &Compression, found: &Interpretation) -> Option<Notice> {
    let kpa = curve.value("sigma_p")?;
    let readings = match found.constructions.as_ref().ok().and_then(|drawn| drawn.range()) {
        Some((low, high)) if (low.kpa() / AGREEMENT..=high.kpa() * AGREEMENT).contains(&kpa) => return None,
        Some((low, high)) => format!("the constructions give {low} to {high}"),
        None => "the readings show none".to_owned(),
    };
    let message = format!("sigma_p is a parameter of the law, and not the yield stress: {readings}");
    Some(Notice::new("not-yield-stress", Gravity::Minor, message))
}

/// The rows of the laws of one sample.
fn law_rows(
    request: &Request,
    sample: Option<&str>,
    curves: &CompressionCurves,
    found: Option<&Interpretation>,
    log: &mut Log,
) -> Vec<Row> {
    let mut rows = Vec::new();
    // Beside the constructions, a law that nobody asked for is only there for comparison.
    let are_aside = found.is_some() && request.model.is_empty();
    for law in &curves.ranked {
        let mut doubts = notices(&law.warnings);
        doubts.extend(found.and_then(|found| disagreement(&law.curve, found)));
        for doubt in &doubts {
            let notice = doubt.clone().about(law.curve.law().name());
            if !log.saved.contains(&notice.to_string()) {
                log.save([&notice]);
            }
            log.show([if are_aside { notice.aside() } else { notice }.in_sample(sample)]);
        }
        rows.push(law_row(sample, law, doubts));
    }
    for (law, error) in &curves.failures {
        rows.push(fill!(Row { sample: sample, model: law.name(), status: &no_result(error) }));
    }
    rows
}

fn plots(title: &str, curves: &CompressionCurves, found: Option<&Interpretation>) -> Vec<Plot> {
    let loading = curves.ranked.iter().map(|law| (law.curve.law().name().to_owned(), &law.curve));
    let rebound = curves.ranked.iter().filter_map(|law| Some(("rebound".to_owned(), law.rebound.as_ref()?)));
    let laws: Vec<_> = loading.chain(rebound).collect();
    let (Some(test), Some(found)) = (&curves.test, found) else {
        return vec![plots::compression(title, &laws, curves.test.as_ref())];
    };
    let mut plots = plots::yield_constructions(title, test, found);
    if !laws.is_empty() {
        plots.push(plots::compression(&format!("{title}: fitted laws"), &laws, Some(test)));
    }
    plots
}

fn check_request(request: &Request) -> Result<(), Error> {
    check!(request, height needs stress, specific_gravity needs stress, poisson_ratio needs stress);
    check!(request, swelling_pressure needs initial_void_ratio);
    check!(request, increments excludes stress, increments excludes initial_void_ratio);
    if let Some(e0) = request.measured_void_ratio {
        require("measured void ratio", e0, (1e-3..=1e3).contains(&e0), "from 0.001 to 1000")
            .map_err(|error| wrong(error).settled_by("measured_void_ratio"))?;
    }
    let of_readings =
        [("increments", request.increments), ("measured_void_ratio", request.measured_void_ratio.is_some())];
    for (option, is_set) in of_readings {
        if is_set && matches!(request.source, Supplied::Value(_)) {
            let message =
                format!("`{option}` is about the readings of a test, and a curve has none; give a file");
            return Err(wrong(message).settled_by(option));
        }
    }
    Ok(())
}

/// Adds one sample to the results.
fn add_sample(
    request: &Request,
    sample: Option<&str>,
    mut curves: CompressionCurves,
    results: &mut Results,
    log: &mut Log,
) -> Result<(), Error> {
    let order = curves.order_notice();
    log.raise(order.clone().map(|notice| notice.in_sample(sample)));
    curves.ranked.truncate(if request.stress.is_empty() { usize::MAX } else { 1 });
    let fitted = curves.ranked.first().map(|law| law.curve.clone());
    if let Some(e0) = request.initial_void_ratio {
        for law in &mut curves.ranked {
            law.curve = law.curve.starting_from(e0, request.swelling_pressure).map_err(no_result)?;
            law.goodness = None;
        }
    }
    // A curve that was moved is another specimen's, with another yield stress.
    let own_test = curves.test.as_ref().filter(|_| request.initial_void_ratio.is_none());
    let found = own_test.and_then(CompressionTest::interpretation);
    let leading = found.as_ref().filter(|_| request.stress.is_empty());

    results.rows.extend(law_rows(request, sample, &curves, leading, log));
    if let Some(found) = &found {
        let rows = from_readings::constructions(sample, found, order.as_ref());
        if request.stress.is_empty() && !request.increments {
            from_readings::raise(sample, &rows, log);
        }
        results.rows.extend(rows);
    }
    if let Some(test) = own_test {
        results.increments.extend(from_readings::increments(sample, test));
    }
    if let (Some(points), Some(fitted)) = (&mut results.points, &fitted) {
        points.extend(at_stress::points(request, sample, &curves, fitted, log)?);
    }
    if request.plot {
        log.plots.extend(plots(sample.unwrap_or("Compression"), &curves, found.as_ref()));
    }
    Ok(())
}

/// The job for one test that is at hand.
pub(crate) fn of_one(name: &str, test: CompressionTest, log: &mut Log) -> Result<Results, Error> {
    let mut results = Results::default();
    let curves = rank_laws(test, Law::all()).map_err(no_result)?;
    add_sample(&Request::new(Files::default()).plot(true), Some(name), curves, &mut results, log)?;
    Ok(results)
}

/// A curve whose own start is undetermined cannot be moved to another. For a test that lacks its start, the only sound
/// reading of `initial_void_ratio` is then the measured one. Gives the curves that follow from that.
fn taken_as_measured(
    request: &Request,
    samples: &[Named<CompressionCurves>],
    log: &mut Log,
) -> Option<CompressionCurves> {
    let e0 = request.initial_void_ratio.filter(|_| request.swelling_pressure.is_none())?;
    let [(_, Ok(curves))] = samples else { return None };
    let test = curves.test.as_ref().filter(|test| test.initial_void_ratio().is_none())?;
    let is_undetermined = curves.ranked.first()?.warnings.contains(&Warning::Undetermined { name: "e0" });
    if !is_undetermined || e0 < test.readings().first()?.1 {
        return None;
    }
    let curves = rank_laws(test.starting_at(e0).ok()?, &[Law::TwoSlope]).ok()?;
    let message = format!(
        "the test does not determine its own start, so the curve was not moved, and `initial_void_ratio` was taken as the measured one; say so with `measured_void_ratio={e0}`"
    );
    log.raise(
        [Notice::new("taken-as-measured", Gravity::Serious, message).settled_by("measured_void_ratio")],
    );
    Some(curves)
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check_request(request)?;
    let laws = match (&request.model[..], request.initial_void_ratio) {
        ([], Some(_)) => &[Law::TwoSlope],
        ([], None) => Law::all(),
        (laws, _) => laws,
    };
    let measured = request.measured_void_ratio;
    let mut samples = compression_curves(&request.source, laws, measured, &request.table.options()?, log)?;
    log.tables_are_read()?;
    if measured.is_some() && samples.len() > 1 {
        let message = format!(
            "`measured_void_ratio` is that of one specimen, and the file has {}; give each a first row at zero stress",
            samples.len()
        );
        return Err(wrong(message).settled_by("measured_void_ratio"));
    }
    let mut request = request.clone();
    if let Some(curves) = taken_as_measured(&request, &samples, log) {
        request.initial_void_ratio = None;
        samples[0].1 = Ok(curves);
    }
    let mut results = Results {
        points: (!request.stress.is_empty()).then(Vec::new),
        prints_increments: request.increments,
        ..Results::default()
    };
    for (sample, curves) in samples {
        let sample = sample.as_deref();
        let curves = curves.and_then(|curves| match curves.failures.last() {
            Some((_, error)) if curves.ranked.is_empty() && !request.stress.is_empty() => {
                Err(no_result(error))
            }
            _ => Ok(curves),
        });
        log.count(sample, curves.as_ref().err());
        match curves {
            Ok(curves) => add_sample(&request, sample, curves, &mut results, log)?,
            Err(error) => {
                results.rows.push(fill!(Row { sample: sample, status: &error }));
                results.increments.push(fill!(Increment { sample: sample, status: &error }));
            }
        }
    }
    Ok(results)
}
