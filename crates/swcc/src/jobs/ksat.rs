//! The saturated permeability from a grading, a texture or a curve: `swcc hydraulic ksat`.

use swcc_hydraulic::internal::Bands;
use swcc_hydraulic::{GrainShape, KsatEstimate, KsatMethod, KsatOptions, KsatSummary};
use swcc_models::Length;
use swcc_models::internal::Gravity;
use swcc_ptf::internal::Properties;
use swcc_ptf::{Input, Soil, Warning};
use swcc_report::Section;

use crate::error::{Error, Status, no_result};
use crate::host::batch;
use crate::inputs::{CurveChoice, SoilEntry, Soils, chosen};
use crate::log::{Log, grouped};
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;

request! {
    /// Asks for estimates of the saturated permeability of some soils.
    Request(soils: Soils) {
        /// The methods to run, by default `all`. Unless it is named, `cosby` runs only where no other is in range.
        method: Vec<String>,
        /// The temperature of the water in degrees Celsius, by default 20.
        temperature: Option<f64>,
        /// The grains are angular, not smooth.
        angular: bool,
        /// c of `hazen-simple` for m/s and mm, by default 0.01.
        hazen_constant: Option<f64>,
        /// The effective diameter, in place of the grading's.
        effective_diameter: Option<Length>,
        /// A volumetric curve for `kozeny-carman` and `rawls-brakensiek-logsdon`.
        curve: Option<CurveChoice>,
    }
}

row! {
    /// One method for one soil or, as `geometric-mean`, the summary of those that are within their range.
    Row {
        sample: String => "sample",
        method: String => "method",
        status: Status => "status",
        ksat_m_per_s: Option<f64> => "ksat (m/s)",
        /// Whether the soil is one that the method was made for.
        in_range: Option<bool>,
        /// The lowest of the estimates in the mean. Kindred methods agree far better than they are right.
        lowest_m_per_s: Option<f64>,
        /// The highest of them.
        highest_m_per_s: Option<f64>,
        count: Option<usize> => "methods",
        log10_over_measured: Option<f64> => "log10 over measured",
        outside_range: Option<Vec<String>> => "outside its range",
        /// Every doubt.
        warnings: Notices,
        /// The lower end of the band that holds 80 % of the measured values of such soils.
        ksat_lower_m_per_s: Option<f64> => "80 % from",
        /// Its upper end.
        ksat_upper_m_per_s: Option<f64> => "to",
        /// The kind of soil that the band was measured on.
        band_soil: Option<String> => "band for",
    }
}

results! {
    /// The estimates.
    Results {
        /// The rows of each soil.
        rows: Vec<Row>,
        /// The places of the rows that a table leaves out: the formulas for sands, where the soil is none.
        #[doc(hidden)]
        beside_the_point: Vec<usize>,
    }
}

const COMMAND: &str = "hydraulic ksat";

/// A table has the band beside its estimate.
const TABLE_ORDER: [&str; 6] =
    ["sample", "method", "ksat_m_per_s", "ksat_lower_m_per_s", "ksat_upper_m_per_s", "band_soil"];

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of(COMMAND, &self.rows)
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let shown =
            self.rows.iter().enumerate().filter(|(i, _)| self.beside_the_point.binary_search(i).is_err());
        Sheet::of(COMMAND, shown.map(|(_, row)| row)).starting_with(&TABLE_ORDER).shown(section, spelling)
    }
}

/// One method on one soil.
struct Attempt {
    method: KsatMethod,
    estimate: Result<KsatEstimate, Error>,
    /// It is a formula for sands that was not asked for by name, and the soil is no sand.
    is_beside_the_point: bool,
}

/// All that was found for one soil.
struct Findings<'a> {
    /// Those without an estimate come last.
    attempts: Vec<Attempt>,
    bands: Option<Bands<'a>>,
    measured: Option<f64>,
    /// What holds for every estimate of the soil.
    doubts: Vec<Notice>,
}

/// The properties of a soil that cannot all be right.
fn conflicts(soil: &Soil) -> Vec<Notice> {
    let soil = soil.with_clay_point();
    let mut properties = Properties::of(&soil);
    properties.check_agreement();
    notices(&properties.warnings)
}

impl<'a> Findings<'a> {
    fn of(entry: &SoilEntry, methods: &[KsatMethod], named: &[KsatMethod], options: &'a KsatOptions) -> Self {
        let soil = entry.soil();
        let bands = soil.as_ref().ok().map(|soil| Bands::of(soil, options));
        let is_fine = bands.is_some_and(|bands| bands.is_fine);
        let attempt = |&method: &KsatMethod| {
            let estimate = soil
                .as_ref()
                .map_err(Clone::clone)
                .and_then(|soil| method.estimate(soil, options).map_err(no_result));
            let is_beside_the_point = is_fine
                && method.is_for_sands()
                && !named.contains(&method)
                && !estimate.as_ref().is_ok_and(KsatEstimate::is_in_range);
            Attempt { method, estimate, is_beside_the_point }
        };
        let mut attempts: Vec<Attempt> = methods.iter().map(attempt).collect();

        let is_reserve = |attempt: &Attempt| attempt.method == KsatMethod::RESERVE;
        let is_in_range = |attempt: &Attempt| attempt.estimate.as_ref().is_ok_and(KsatEstimate::is_in_range);
        let is_needed = attempts.iter().all(|attempt| is_reserve(attempt) == is_in_range(attempt));
        if !is_needed && !named.contains(&KsatMethod::RESERVE) {
            attempts.retain(|attempt| !is_reserve(attempt));
        }
        attempts.sort_by_key(|attempt| attempt.estimate.is_err());
        let mut findings = Self { attempts, bands, measured: None, doubts: Vec::new() };
        if let (Ok(soil), Some(bands)) = (&soil, bands) {
            let caveats = bands.caveats(soil, &Vec::from_iter(findings.estimates()));
            findings.doubts = [conflicts(soil), notices(&caveats)].concat();
            findings.measured = Properties::of(soil).given(Input::Ksat);
        }
        findings
    }

    fn estimates(&self) -> impl Iterator<Item = &KsatEstimate> + Clone {
        self.attempts.iter().filter_map(|attempt| attempt.estimate.as_ref().ok())
    }

    /// Why there is no estimate at all, from the first method that is for such a soil.
    fn failure(&self) -> Option<Error> {
        let first = self
            .attempts
            .iter()
            .min_by_key(|attempt| (attempt.estimate.is_err(), attempt.is_beside_the_point))?;
        Some(first.estimate.as_ref().err()?.clone().after(format_args!("{} ", first.method)))
    }

    /// A row for the mean of some estimates, or for one.
    fn row<'e>(&self, start: Row, k: f64, estimates: impl IntoIterator<Item = &'e KsatEstimate>) -> Row {
        let band = self.bands.and_then(|bands| Some((bands.around(estimates)?, bands.kind)));
        fill!(Row {
            ksat_m_per_s: k,
            log10_over_measured: self.measured.map(|measured| (k / measured).log10()),
            ksat_lower_m_per_s: band.map(|([lower, _], _)| lower.metres_per_second()),
            ksat_upper_m_per_s: band.map(|([_, upper], _)| upper.metres_per_second()),
            band_soil: band.map(|(_, kind)| kind.name());
            ..start
        })
    }

    /// One for each attempt, and then the mean.
    fn rows(&self, entry: &SoilEntry) -> Vec<Row> {
        let start = |method: &str| fill!(Row { sample: entry.name.as_str(), method: method });
        let mut rows = Vec::new();
        for Attempt { method, estimate, .. } in &self.attempts {
            rows.push(match estimate {
                Ok(estimate) => {
                    let outside = estimate.warnings.iter().filter_map(|warning| match warning {
                        Warning::OutsideRange { name, .. } => Some((*name).to_owned()),
                        _ => None,
                    });
                    fill!(Row {
                        in_range: estimate.is_in_range(),
                        outside_range: Some(outside.collect::<Vec<_>>()).filter(|outside| !outside.is_empty()),
                        warnings: [entry.notices.clone(), notices(&estimate.warnings), self.doubts.clone()].concat();
                        ..self.row(start(method.name()), estimate.ksat.metres_per_second(), [estimate])
                    })
                }
                Err(error) => fill!(Row { status: error; ..start(method.name()) }),
            });
        }
        if self.attempts.len() > 1 {
            let start = start("geometric-mean");
            rows.push(match KsatSummary::of(self.estimates()) {
                Some(summary) => fill!(Row {
                    in_range: true,
                    lowest_m_per_s: summary.lowest.metres_per_second(),
                    highest_m_per_s: summary.highest.metres_per_second(),
                    count: summary.count,
                    warnings: Notices(Some(self.doubts.clone()).filter(|doubts| !doubts.is_empty()));
                    ..self.row(start, summary.geometric_mean.metres_per_second(), self.estimates())
                }),
                None => fill!(Row { status: &no_result("no method is within its range"); ..start }),
            });
        }
        rows
    }

    /// Among several methods, those outside their range are left out of the mean, so one warning speaks for them.
    fn shown(&self) -> Vec<Notice> {
        let is_left_out = |estimate: &KsatEstimate| self.attempts.len() > 1 && !estimate.is_in_range();
        let mut shown = self.doubts.clone();
        let tabled = self.attempts.iter().filter(|attempt| !attempt.is_beside_the_point);
        let left_out = tabled.filter(|attempt| attempt.estimate.as_ref().is_ok_and(is_left_out)).count();
        if left_out > 0 && self.estimates().all(is_left_out) {
            let message = "this soil is outside the range of every method, so there is no mean and no band; the estimates are extrapolated, so measure ksat";
            shown.push(Notice::new("outside-range", Gravity::Grave, message));
        } else if left_out > 0 {
            let message = format!(
                "this soil is outside the range of {left_out} of the methods; the table marks those, and the mean leaves them out"
            );
            shown.push(Notice::new("outside-range", Gravity::Grave, message));
        }
        for estimate in self.estimates() {
            let own = estimate.warnings.iter().map(|warning| Notice::of(warning).about(estimate.method));
            shown.extend(own.map(|notice| if is_left_out(estimate) { notice.aside() } else { notice }));
        }
        shown
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let methods = chosen(&request.method, KsatMethod::all(), KsatMethod::all())?;
    let named: Vec<KsatMethod> = request.method.iter().filter_map(|name| name.parse().ok()).collect();
    let shape = if request.angular { GrainShape::Angular } else { GrainShape::Smooth };
    let options = with_given!(
        KsatOptions::default().with_grain_shape(shape),
        with_effective_diameter: request.effective_diameter,
        with_celsius?: request.temperature,
        with_hazen_constant?: request.hazen_constant,
        with_curve?: request.curve.as_ref().map(|curve| curve.load_whole(log)?.on(Some(swcc_models::Basis::Volumetric), log)).transpose()?,
    );
    let entries = request.soils.entries(log)?;
    log.tables_are_read()?;
    let estimate = |entry: &SoilEntry| {
        let findings = Findings::of(entry, &methods, &named, &options);
        (findings.rows(entry), findings)
    };
    log.rows_explain = methods.len() > 1;
    let mut results = Results::default();
    for (entry, (rows, findings)) in batch(log.host, &entries, estimate) {
        let places = (results.rows.len()..).zip(&findings.attempts);
        results
            .beside_the_point
            .extend(places.filter(|(_, own)| own.is_beside_the_point).map(|(place, _)| place));
        results.rows.extend(rows);
        log.count(Some(&entry.name), entry.properties.as_ref().err().or(findings.failure().as_ref()));
        let doubts = entry.notices.iter().cloned().chain(findings.shown());
        log.show(doubts.map(|notice| notice.in_sample(entry.name.as_str())));
        if entries.len() == 1 {
            let each = findings.estimates().flat_map(|estimate| {
                estimate.warnings.iter().map(|warning| (estimate.method.name(), Notice::of(warning)))
            });
            log.save(entry.notices.iter().chain(&findings.doubts).chain(&grouped(each)));
        }
    }
    Ok(results)
}
