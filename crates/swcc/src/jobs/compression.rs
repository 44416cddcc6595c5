//! Compression curves and their moduli: `swcc volume compression`.

use swcc_models::Length;
use swcc_models::internal::Gravity;
use swcc_report::{Plot, plots};
use swcc_volume::{Compression, Law, Loading, SpecificGravity, Stress};

use crate::error::{Error, Status, no_result};
use crate::inputs::{CompressionCurves, LawCurve, Supplied, TableSettings, compression_curves};
use crate::log::Log;
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};

request! {
    /// Asks for the laws that fit a table of stress and void ratio in the order of the test, or for a table of a curve.
    Request(source: Supplied<Compression>) {
        /// How to read the table.
        table: TableSettings,
        /// The laws to fit, by default all.
        model: Vec<Law>,
        /// Tabulates the closest curve at these stresses.
        stress: Vec<Stress>,
        /// The initial height of the specimen, for its height under load.
        height: Option<Length>,
        /// The specific gravity, for the water content.
        specific_gravity: Option<SpecificGravity>,
        /// Poisson's ratio, for Young's modulus.
        poisson_ratio: Option<f64>,
        /// Moves the two-slope curve to this initial void ratio.
        initial_void_ratio: Option<f64>,
        /// And to this swelling pressure.
        swelling_pressure: Option<Stress>,
        /// Draws each sample.
        plot: bool,
    }
}

row! {
    /// One law for one sample.
    Row {
        sample: Option<String> => "Sample",
        model: Option<String> => "Model",
        status: Status => "Status",
        rmse: Option<f64> => "RMSE",
        r2: Option<f64> => "R2",
        compression_index: Option<f64> => "Compression index",
        recompression_index: Option<f64> => "Recompression index",
        preconsolidation_kpa: Option<f64> => "Preconsolidation pressure (kPa)",
        maximum_stress_kpa: Option<f64> => "Stress at zero voids (kPa)",
        compression_curve: Option<Compression> => "Curve",
        rebound_curve: Option<Compression> => "Rebound curve",
        /// Every doubt.
        warnings: Notices,
    }
}

row! {
    /// One sample at one stress.
    Point {
        stress_kpa: f64 => "stress (kPa)",
        void_ratio: f64 => "void ratio",
        specific_volume: f64 => "1 + e",
        porosity: f64 => "porosity",
        av_per_kpa: Option<f64> => "av (1/kPa)",
        compression_index: Option<f64> => "Cc",
        mv_per_kpa: Option<f64> => "mv (1/kPa)",
        /// As `mv_per_kpa`, but of the volume under this stress.
        mv_current_per_kpa: Option<f64>,
        height_m: Option<f64> => "height (m)",
        gravimetric_water_content: Option<f64> => "w",
        youngs_modulus_oedometer_kpa: Option<f64> => "E oedometer (kPa)",
        youngs_modulus_isotropic_kpa: Option<f64> => "E isotropic (kPa)",
        model: String => "model",
        sample: Option<String> => "sample",
    }
}

results! {
    /// The curves.
    Results {
        /// The laws of each sample, the closest first.
        rows: Vec<Row>,
        /// The values that `stress` asked for. They are printed in place of the rows.
        points: Option<Vec<Point>>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        match &self.points {
            Some(points) => Sheet::of("volume compression", points),
            None => Sheet::of("volume compression", &self.rows).listed(),
        }
    }
}

fn row(sample: Option<&str>, LawCurve { curve, rebound, goodness, warnings }: &LawCurve) -> Row {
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
        warnings: notices(warnings),
    })
}

fn point(
    request: &Request,
    sample: Option<&str>,
    curve: &Compression,
    stress: Stress,
) -> Result<Point, swcc_volume::Error> {
    let state = curve.state(stress)?;
    let modulus =
        |loading| request.poisson_ratio.map_or(Ok(None), |ratio| state.youngs_modulus_kpa(loading, ratio));
    Ok(fill!(Point {
        stress_kpa: stress.kpa(),
        void_ratio: state.void_ratio,
        specific_volume: state.specific_volume,
        porosity: state.porosity,
        av_per_kpa: state.av_per_kpa,
        compression_index: state.compression_index,
        mv_per_kpa: state.mv_per_kpa,
        mv_current_per_kpa: state.mv_current_per_kpa,
        height_m: request.height.map(|initial| state.height(initial)).transpose()?.map(Length::metres),
        gravimetric_water_content: request.specific_gravity.map(|gs| state.water_content(gs).fraction()),
        youngs_modulus_oedometer_kpa: modulus(Loading::Oedometer)?,
        youngs_modulus_isotropic_kpa: modulus(Loading::Isotropic)?,
        model: curve.law().name(),
        sample: sample,
    }))
}

fn plot(title: &str, curves: &CompressionCurves) -> Plot {
    let loading = curves.ranked.iter().map(|law| (law.curve.law().name().to_owned(), &law.curve));
    let rebound = curves.ranked.iter().filter_map(|law| Some(("rebound".to_owned(), law.rebound.as_ref()?)));
    plots::compression(title, &loading.chain(rebound).collect::<Vec<_>>(), curves.test.as_ref())
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, height needs stress, specific_gravity needs stress, poisson_ratio needs stress);
    check!(request, swelling_pressure needs initial_void_ratio);
    let laws = match (&request.model[..], request.initial_void_ratio) {
        ([], Some(_)) => &[Law::TwoSlope],
        ([], None) => Law::all(),
        (laws, _) => laws,
    };
    let mut rows = Vec::new();
    let mut points = Vec::new();
    for (sample, curves) in compression_curves(&request.source, laws, &request.table.options()?, log)? {
        let sample = sample.as_deref();
        log.count(sample, curves.as_ref().err());
        let mut curves = match curves {
            Ok(curves) => curves,
            Err(error) => {
                rows.push(fill!(Row { sample: sample, status: &error }));
                continue;
            }
        };
        curves.ranked.truncate(if request.stress.is_empty() { usize::MAX } else { 1 });
        for law in &mut curves.ranked {
            if let Some(e0) = request.initial_void_ratio {
                law.curve = law.curve.starting_from(e0, request.swelling_pressure).map_err(no_result)?;
                law.goodness = None;
            }
            for notice in law.warnings.iter().map(|warning| Notice::of(warning).about(law.curve.law().name()))
            {
                if !log.saved.contains(&notice.to_string()) {
                    log.save([&notice]);
                }
                log.show([notice.in_sample(sample)]);
            }
            rows.push(row(sample, law));
        }
        for (law, error) in &curves.failures {
            rows.push(fill!(Row { sample: sample, model: law.name(), status: &no_result(error) }));
        }
        let peak = curves.test.as_ref().and_then(|test| test.loading().last()).map(|point| point.0);
        if let Some(peak) = peak.filter(|&peak| request.stress.iter().any(|&stress| stress > peak)) {
            let message = format!("the test stops at {peak}, and values beyond it are extrapolated");
            log.raise([Notice::new("extrapolated", Gravity::Serious, message).in_sample(sample)]);
        }
        for &stress in &request.stress {
            points.push(point(request, sample, &curves.ranked[0].curve, stress).map_err(no_result)?);
        }
        log.draw(request.plot, || plot(sample.unwrap_or("Compression"), &curves));
    }
    Ok(Results { rows, points: (!request.stress.is_empty()).then_some(points) })
}
