//! The permeability function of a curve, as a table: `swcc hydraulic k`.

use swcc_hydraulic::{Method, PermeabilityFunction, Readings, RelativePermeability, VoidRatioLaw, Warning};
use swcc_models::internal::{Gravity, Rounded, rounded};
use swcc_models::{Permeability, Suction};
use swcc_report::{Section, plots};

use crate::error::{Error, wrong};
use crate::host::Host;
use crate::inputs::{
    CurveChoice, Files, FlowSoil, FunctionSettings, Labelled, PermeabilitySettings, SoilFunction, Supplied,
    WITHOUT_KSAT, function_error, ksat_law, only, suctions_or_usual,
};
use crate::log::Log;
use crate::notice::{Notice, notices};
use crate::output::{Sheet, Tabular};
use crate::response::Response;
use crate::spelling::Spelling;
use crate::write_up::Subject;

pub(crate) const SUBJECT: Subject = Subject {
    title: "Permeability function",
    method: &[
        "The relative permeability $k_r = k / k_sat$ is estimated from the retention curve. $Theta = theta / theta_s$, and $Se$ is the effective saturation. Without measured permeabilities the method predicted is typically wrong by a factor of three to five, and the others by ten or more.",
    ],
};

request! {
    reported;
    /// Asks for the permeability function of a curve.
    Request(curve: CurveChoice) {
        /// The saturated permeability. `predicted` and `pdi` need none.
        ksat: Option<Permeability>,
        /// For the saved fit of a soil that shrinks, its saturated permeability against void ratio: a law, the result of
        /// `void_ratio`, or a table of measurements. With `ksat` too, it is scaled to meet that at zero suction.
        ksat_law: Option<Supplied<VoidRatioLaw>>,
        /// The suctions, by default five to a decade from 0.01 to 1e6 kPa.
        at: Vec<Suction>,
        /// The function. What is set here, with `ksat` and `ksat_law`, overrides what was saved with the curve.
        function: FunctionSettings,
        /// Measured permeabilities, to plot and to compare with. They also move `predicted`, and narrow its band.
        measured: Option<Files>,
        /// How to read them.
        reading: PermeabilitySettings,
        /// Draws the function.
        plot: bool,
    }
}

row! {
    /// The soil at one suction.
    Row {
        suction_kpa: f64 => "suction (kPa)",
        k_relative: f64 => "k/ksat",
        k_m_per_s: Option<f64> => "k (m/s)",
        water_content: f64 => "water content",
        /// There is none where it is unbounded.
        storage_per_kpa: Option<f64> => "storage (1/kPa)",
        /// The method of the function.
        method: String,
        /// The saturated permeability from the curve alone, if the method gives one.
        calculated_ksat_m_per_s: Option<f64>,
        /// For a soil that shrinks, whose water content is by volume.
        saturation: Option<f64> => "saturation",
        /// Likewise.
        void_ratio: Option<f64> => "void ratio",
        /// The lower end of the band of `predicted`, which holds 80 % of measured values.
        k_lower_m_per_s: Option<f64> => "80 % from",
        /// Its upper end.
        k_upper_m_per_s: Option<f64> => "to",
    }
}

results! {
    /// The function.
    Results {
        /// One row a suction.
        rows: Vec<Row>,
        /// Where its method is published.
        source: String,
        /// How far it is from the measured permeabilities.
        rmse_log10_k: Option<f64>,
        /// The factor of a prediction that they moved.
        factor: Option<f64>,
        /// Its exponent.
        exponent: Option<f64>,
        /// The curve with its function, as JSON saves them for other jobs.
        #[doc(hidden)]
        soil: serde_json::Value,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let mut sheet = Sheet::of("hydraulic k", &self.rows);
        sheet.about.push(("soil", self.soil.clone()));
        let shrinks = self.rows.iter().any(|row| row.void_ratio.is_some());
        if shrinks { sheet } else { sheet.without("saturation").without("void_ratio") }
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let first = ["suction_kpa", "k_relative", "k_m_per_s", "k_lower_m_per_s", "k_upper_m_per_s"];
        self.sheet().starting_with(&first).shown(section, spelling)
    }

    fn remarks(&self) -> Vec<String> {
        let Some(row) = self.rows.first() else { return Vec::new() };
        let calculated = row.calculated_ksat_m_per_s.map(rounded);
        let remarks = [
            Some(format!("by {}: {}", row.method, self.source)),
            calculated.map(|ksat| format!("from the curve alone, ksat would be {ksat} m/s")),
            self.rmse_log10_k.map(|rmse| format!("RMSE in log10 k: {}", rounded(rmse))),
        ];
        remarks.into_iter().flatten().collect()
    }

    fn permeability_methods(&self) -> Vec<Method> {
        self.rows.iter().take(1).filter_map(|row| row.method.parse().ok()).collect()
    }
}

/// In kPa. Hardly any permeability of the calibration was measured in drier soil.
const DRIEST_CALIBRATED: f64 = 1500.0;
/// An RMSE in log10 k above this, a factor of about three, is worth a warning.
const POOR_FIT: f64 = 0.5;

/// For any function but a prediction, which has a warning of its own.
fn misfit_notice(rmse_log10_k: f64) -> Option<Notice> {
    let message = format!(
        "the function misses the measured permeabilities by a factor of about {}; check `ksat`, or take `method=predicted`, which follows them",
        Rounded(10f64.powf(rmse_log10_k), 2)
    );
    (rmse_log10_k > POOR_FIT).then(|| Notice::new("poor-fit", Gravity::Grave, message).settled_by("method"))
}

/// How to take a prediction that measured points have moved to another job.
fn moved_notice(function: &PermeabilityFunction) -> Option<Notice> {
    let [factor, exponent] = [function.factor()?, function.exponent()?].map(|value| Rounded(value, 6));
    let message = format!(
        "the measured points moved the prediction, so their RMSE is no test of it; `factor={factor}` `exponent={exponent}` give the same k elsewhere"
    );
    Some(Notice::new("prediction-moved", Gravity::Minor, message))
}

/// For points that a prediction misses, and could not move.
fn held_notice(function: &PermeabilityFunction) -> Option<Notice> {
    let message = "the measured points did not move the prediction, since its factor and exponent were given or saved; swcc hydraulic fit finds them anew";
    let misses = function.warnings().iter().any(|warning| matches!(warning, Warning::PoorFit(_)));
    misses.then(|| Notice::new("prediction-held", Gravity::Grave, message))
}

/// Only for suctions that were asked for. The usual ones always reach dryness, and a note covers them.
fn dry_notice(asked: &[Suction]) -> Option<Notice> {
    let message = format!(
        "the prediction is calibrated up to {DRIEST_CALIBRATED} kPa; in drier soil k and its band are extrapolated"
    );
    let is_drier = asked.iter().any(|at| at.kpa() > DRIEST_CALIBRATED);
    is_drier.then(|| Notice::new("extrapolated", Gravity::Minor, message))
}

/// A soil with its function, before any measurements move that.
struct SoilWithFunction {
    saved: Labelled,
    soil: FlowSoil,
    chosen: SoilFunction,
    /// The doubts about the law of void ratio.
    of_law: Vec<Notice>,
    function: PermeabilityFunction,
}

fn build(request: &Request, is_measured: bool, log: &mut Log) -> Result<SoilWithFunction, Error> {
    let saved = request.curve.load_with_function(log)?;
    let (soil, doubt) = FlowSoil::as_saved(&saved);
    let law = ksat_law(request.ksat_law.as_ref(), soil.shrinking.is_some(), log)?;
    let of_law = notices(law.iter().flat_map(|law| &law.warnings));
    let given = SoilFunction::new(&request.function, request.ksat, law.as_ref());
    let chosen = given.over(&saved.function, soil.shrinking.is_some())?.announced(log);
    let law = chosen.law.clone();
    let ksat = soil.ksat(chosen.ksat, law.as_ref())?;
    let function = soil.function(&chosen.settings.options(ksat)?, law.as_ref()).map_err(function_error)?;
    if function.ksat().is_none() && is_measured {
        return Err(wrong(format!("`measured` needs `ksat`; {WITHOUT_KSAT}")).settled_by("measured"));
    }
    log.raise(doubt);
    log.raise(soil.notices(chosen.ksat, law.as_ref(), chosen.settings.method));
    Ok(SoilWithFunction { saved, soil, chosen, of_law, function })
}

impl Request {
    /// The function that the job tabulates, unmoved by `measured`, for a front end that evaluates whole arrays.
    #[doc(hidden)]
    pub fn to_function(&self, host: &dyn Host) -> Result<Response<PermeabilityFunction>, Error> {
        let mut log = Log::new(host);
        let function = build(self, self.measured.is_some(), &mut log).map(|built| built.function);
        log.show(notices(function.iter().flat_map(PermeabilityFunction::warnings)));
        log.finish(function)
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let built = build(request, request.measured.is_some(), log)?;
    let suctions = suctions_or_usual(&request.at)?;
    let measured = request
        .measured
        .as_ref()
        .map(|file| only(request.reading.read(file, log)?, &file.name()))
        .transpose()?;
    log.tables_are_read()?;
    Ok(tabulate(request, built, (suctions, measured), log)?.0)
}

/// The job with measurements that are at hand, and its function.
pub(crate) fn of_one(
    request: &Request,
    measured: Option<Readings>,
    log: &mut Log,
) -> Result<(Results, PermeabilityFunction), Error> {
    let built = build(request, measured.is_some(), log)?;
    tabulate(request, built, (suctions_or_usual(&request.at)?, measured), log)
}

fn tabulate(
    request: &Request,
    SoilWithFunction { saved, soil, chosen, of_law, mut function }: SoilWithFunction,
    (suctions, measured): (Vec<Suction>, Option<Readings>),
    log: &mut Log,
) -> Result<(Results, PermeabilityFunction), Error> {
    let curve = &soil.curve;
    let is_predicted = function.method() == Method::Predicted;
    let mut moved = None;
    if let Some(measured) = measured.as_ref().filter(|_| is_predicted) {
        let before = (function.factor(), function.exponent());
        function = function.moved_by(measured).map_err(function_error)?;
        moved = moved_notice(&function).filter(|_| before != (function.factor(), function.exponent()));
        log.raise(held_notice(&function).filter(|_| moved.is_none()));
    } else if let Some((measured, ksat)) = measured.as_ref().zip(chosen.ksat) {
        log.raise(notices(&measured.above(ksat)));
    }
    let is_moved = moved.is_some();
    let ksat = function.ksat();
    let own = notices(function.warnings());
    let mut of_reading = notices(&soil.water_equation().warnings(&suctions));
    of_reading.retain(|notice| !own.contains(notice));
    log.raise([own, of_reading].concat());
    log.raise(moved);
    log.raise(dry_notice(&request.at).filter(|_| is_predicted));
    log.raise(notices(measured.iter().flat_map(|measured| measured.warnings())));
    let rmse_log10_k =
        measured.as_ref().zip(ksat).map(|(measured, ksat)| measured.rmse_log10(&function, ksat));
    log.raise(rmse_log10_k.filter(|_| !is_predicted).and_then(misfit_notice));
    log.draw(request.plot, || plots::permeability(curve.model().name(), &function, ksat, measured.as_ref()));
    let row = |at: Suction| {
        let relative = function.relative(at);
        let band = function.band(at);
        fill!(Row {
            suction_kpa: at.kpa(),
            k_relative: relative,
            k_m_per_s: ksat.map(|ksat| ksat.metres_per_second() * relative),
            water_content: function.retention().water_content(at).fraction(),
            storage_per_kpa: Some(function.retention().storage_per_kpa(at))
                .filter(|storage| storage.is_finite()),
            method: function.method().name(),
            calculated_ksat_m_per_s: function.calculated_ksat().map(Permeability::metres_per_second),
            saturation: soil.shrinking.as_ref().map(|soil| soil.saturation(at)),
            void_ratio: soil.shrinking.as_ref().map(|soil| soil.void_ratio(at)),
            k_lower_m_per_s: band.map(|(lower, _)| lower.metres_per_second()),
            k_upper_m_per_s: band.map(|(_, upper)| upper.metres_per_second()),
        })
    };
    let results = Results {
        rows: suctions.into_iter().map(row).collect(),
        soil: saved.saved_with(
            &chosen.by(function.method()).moved_as(&function),
            &of_law,
            log.host.spelling(),
        ),
        source: function.method().source().to_owned(),
        rmse_log10_k,
        factor: function.factor().filter(|_| is_moved),
        exponent: function.exponent().filter(|_| is_moved),
    };
    Ok((results, function))
}
