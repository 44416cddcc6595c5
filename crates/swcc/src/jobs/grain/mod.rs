//! A grading fitted, classified and described: `swcc grain`.

mod bound;
mod reader;
mod row;
mod sheet;

use serde::{Deserialize, Serialize};
use swcc_grain::{FinesLimits, Grading, GradingCurve, GradingEquation, GradingFit, Modes, Plasticity};
use swcc_io::internal::read_graded_soils;
use swcc_models::Length;
use swcc_models::internal::rounded;
use swcc_ptf::Soil;
use swcc_report::plots;

pub use self::bound::Bound;
use self::reader::{Reader, USUAL_PERCENTAGES};
pub use self::row::Row;
use super::classification::{given_limits, summary_hint};
use crate::error::{Error, no_result, wrong};
use crate::inputs::{Files, Supplied, TableSettings, parts, with_tests};
use crate::log::{Log, Named};
use crate::notice::{Notices, notices};
use crate::write_up::Subject;

/// The curve that values are read from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ReadFrom {
    /// Through the points, with the better fit just beyond them.
    #[default]
    Points,
    /// The unimodal equation.
    Unimodal,
    /// The bimodal equation.
    Bimodal,
}

pub(crate) const SUBJECT: Subject = Subject {
    title: "Grading",
    method: &[
        "Sizes and shares are read from a smooth curve through the points, unless an equation was asked for. Nothing is given that lies far beyond them. The fitted equation of the share $P$ finer than $d$ is that of M. D. Fredlund, D. G. Fredlund and Wilson (2000): $P = G / ln(e + (a/d)^n)^m$, with $G = 1 - (ln(1 + h_r/d) / ln(1 + h_r/d_m))^7$, or a weighted sum of two such terms, with sizes in mm. $C_u = D_60 / D_10$ and $C_c = D_30^2 / (D_10 D_60)$.",
    ],
};

request! {
    reported;
    /// Asks for a description of a table of size and share passing, of an AGS4 file, or of an equation.
    Request(source: Supplied<GradingEquation>) {
        /// How to read the table.
        table: TableSettings,
        /// The curve that values are read from, by default the points.
        model: Option<ReadFrom>,
        /// Further diameters to give, by the percentage that passes them.
        d: Vec<f64>,
        /// Sizes at which to give the share passing.
        at: Vec<Length>,
        /// The liquid limit for the USCS symbol, such as `45%`. An AGS4 file brings its own.
        liquid_limit: Option<String>,
        /// The plastic limit, in place of the index.
        plastic_limit: Option<String>,
        /// The plasticity index, or `NP`.
        plasticity_index: Option<String>,
        /// The residual diameter hr that a fit holds, by default 0.001 mm.
        residual_diameter: Option<Length>,
        /// The smallest diameter dm that a fit holds, by default 0.00001 mm.
        smallest_diameter: Option<Length>,
        /// Draws each grading.
        plot: bool,
    }
}

results! {
    /// The gradings.
    Results {
        /// One row a sample.
        rows: Vec<Row>,
        /// The name and heading of each further column that `d` and `at` asked for.
        further_columns: Vec<(String, String)>,
        /// For each row, its values in those columns.
        further: Vec<Vec<Option<f64>>>,
        /// The columns that were asked for, further or not.
        #[doc(hidden)]
        asked_for: Vec<String>,
    }
}

fn curve_of(
    grading: &Grading,
    from: ReadFrom,
    limits: FinesLimits,
) -> Result<(GradingCurve, Option<GradingFit>), Error> {
    let modes = match from {
        ReadFrom::Unimodal => Modes::Unimodal,
        ReadFrom::Bimodal => Modes::Bimodal,
        ReadFrom::Points => {
            let fit = grading.best_fit(limits);
            return Ok((
                GradingCurve::through_with(grading, fit.as_ref().map(|fit| fit.equation.clone())),
                fit,
            ));
        }
    };
    let fit = grading.fit(modes, limits).map_err(no_result)?;
    Ok((GradingCurve::of_equation(fit.equation.clone(), Some(grading)), Some(fit)))
}

/// A curve with its fit, and the index tests that came with it.
type Described = (GradingCurve, Option<GradingFit>, Soil);

fn fines_limits(request: &Request) -> Result<FinesLimits, Error> {
    let limits = FinesLimits::new(
        request.residual_diameter.map_or_else(|| "0.001mm".parse(), Ok).map_err(wrong)?,
        request.smallest_diameter.map_or_else(|| "0.00001mm".parse(), Ok).map_err(wrong)?,
    );
    limits.map_err(wrong)
}

/// The job for one grading that is at hand.
pub(crate) fn of_one(name: &str, grading: &Grading, tested: Soil, log: &mut Log) -> Result<Results, Error> {
    let request = Request::new(Files::default()).plot(true);
    let (curve, fit) = curve_of(grading, ReadFrom::Points, fines_limits(&request)?)?;
    describe(&request, &Soil::default(), &[(Some(name.to_owned()), Ok((curve, fit, tested)))], true, log)
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let given = given_limits([&request.liquid_limit, &request.plastic_limit, &request.plasticity_index])?;
    let limits = fines_limits(request)?;
    if let Some(x) = request.d.iter().find(|&&x| !(x > 0.0 && x < 100.0)) {
        return Err(
            wrong(format!("`d={x}`: a percentage passing must be above 0 and below 100")).settled_by("d")
        );
    }
    let samples = match request.source.value() {
        Ok(equation) => {
            vec![(None, Ok((GradingCurve::of_equation(equation.clone(), None), None, Soil::default())))]
        }
        Err(files) => {
            let options = request.table.options()?;
            let gradings = files.read(&options, log, |file| {
                read_graded_soils(file, &options)
                    .map(parts)
                    .map_err(|error| summary_hint(file, &options).unwrap_or(error))
            })?;
            log.tables_are_read()?;
            gradings.named_with(log, |(grading, tested), _| {
                let (curve, fit) = curve_of(&grading, request.model.unwrap_or_default(), limits)?;
                Ok((curve, fit, tested))
            })
        }
    };
    describe(request, &given, &samples, false, log)
}

fn describe(
    request: &Request,
    given: &Soil,
    samples: &[Named<Described>],
    is_brief: bool,
    log: &mut Log,
) -> Result<Results, Error> {
    let mut results =
        Results { asked_for: request.d.iter().map(|x| format!("d{x}_mm")).collect(), ..Results::default() };
    let percentages: Vec<f64> =
        request.d.iter().copied().filter(|x| !USUAL_PERCENTAGES.contains(x)).collect();
    results.further_columns.extend(percentages.iter().map(|x| (format!("d{x}_mm"), format!("D{x} (mm)"))));
    for mm in request.at.iter().map(|at| rounded(at.millimetres())) {
        results.asked_for.push(format!("passing_{mm}_mm"));
        results.further_columns.push((format!("passing_{mm}_mm"), format!("Passing {mm} mm")));
    }
    for (sample, described) in samples {
        let sample = sample.as_deref();
        log.count(sample, described.as_ref().err());
        let (curve, fit, tested) = match described {
            Ok(described) => described,
            Err(error) => {
                results.rows.push(fill!(Row { sample: sample, status: error }));
                results.further.push(vec![None; results.further_columns.len()]);
                continue;
            }
        };
        let mut reader = Reader::new(curve);
        let mut replaced = Vec::new();
        let plasticity = with_tests(given, tested, &mut replaced)?.plasticity();
        let mut row = reader.row(plasticity);
        results.further.push(reader.further(&percentages, &request.at, &results.further_columns));
        let measured = curve.measured().into_iter().flat_map(Grading::warnings);
        let mut doubts = notices(measured.chain(fit.iter().flat_map(|fit| &fit.warnings)));
        doubts.extend(replaced);
        doubts.extend(notices(&plasticity.and_then(Plasticity::warning)));
        doubts.extend(notices(&curve.cobble_warning()));
        if is_brief {
            reader.in_brief();
        }
        doubts.extend(reader.finish(&mut row));
        log.save(doubts.iter().filter(|_| samples.len() == 1));
        log.show(doubts.iter().map(|notice| notice.clone().in_sample(sample)));
        let equation = fit.as_ref().map(|fit| &fit.equation);
        log.draw(request.plot, || plots::grading(sample.unwrap_or("Grading"), curve, equation.as_slice()));
        results.rows.push(fill!(Row {
            sample: sample,
            model: equation.map(|equation| equation.modes().name()).or(curve.measured().map(|_| "interpolated")),
            rmse: fit.as_ref().map(|fit| fit.goodness.rmse),
            grading_curve: equation.cloned(),
            warnings: Notices(Some(doubts));
            ..row
        }));
    }
    let doubtful = results.rows.iter().filter(|row| !row.warnings.is_empty()).count();
    if samples.len() > 1 && doubtful > 0 {
        log.saved.push(format!(
            "{doubtful} of {} samples have extrapolated values, mended points or other warnings; `format=csv` lists them",
            samples.len()
        ));
    }
    Ok(results)
}
