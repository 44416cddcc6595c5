//! In-situ suction from water content: `swcc suction`.

use std::collections::BTreeMap;

use swcc_aev::{ResidualMethod, air_entry, residual_state};
use swcc_models::internal::{Gravity, Rounded, require_basis, rounded};
use swcc_models::{Basis, Curve, Retention, Suction, WaterContent};
use swcc_report::{Section, plots};
use swcc_suction::{Shift, SoilType, SuctionRange, Transition, Warning, in_situ, likos_wetting_curve};

use crate::error::{Error, Status, no_result};
use crate::inputs::{CurveChoice, Files, USING_SAVED_WETTING, WaterSettings, given_shift};
use crate::log::Log;
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;
use crate::write_up::Subject;

/// More warnings than this are counted, not listed.
const MOST_LISTED: usize = 10;
const TITLE: &str = "In-situ suction";

const SUBJECT: Subject = Subject {
    title: "Suction from water content",
    method: &[
        "The drying suction is where the curve has the given water content. A soil that is wetting holds the same water at a lower suction, so the two are the bounds of what the water content allows (Fredlund, Sheng and Zhao 2011). The wetting curve is a measured one, or else the drying curve shifted along the logarithmic suction axis.",
    ],
};

request! {
    reported;
    /// Asks for the suctions at which a soil with this drying curve holds some water contents.
    Request(curve: CurveChoice) {
        /// The water contents on the curve's basis, such as `0.25` or `18%`.
        water_content: Vec<String>,
        /// A table of them instead. Those of a borehole log are by mass, and are converted with a density.
        file: Option<Files>,
        /// How to read them.
        reading: WaterSettings,
        /// Takes the shift to the wetting curve from the type of soil.
        soil: Option<SoilType>,
        /// The shift, in percent of a log cycle.
        shift: Option<f64>,
        /// Reads the wetting suctions from this curve. A saved joint fit brings its own.
        wetting: Option<CurveChoice>,
        /// Takes the rule of Likos et al., that van Genuchten's alpha doubles on wetting.
        likos: bool,
        /// Draws the curves and the readings and, given depths, suction against depth.
        plot: bool,
    }
}

row! {
    /// The suctions of one water content.
    Row {
        /// On the curve's basis.
        water_content: Option<f64> => "water content",
        /// On the wetting curve, if there is one.
        wetting_kpa: Option<f64> => "wetting (kPa)",
        /// Halfway between the two on a log axis.
        median_kpa: Option<f64> => "median (kPa)",
        /// On the drying curve.
        drying_kpa: Option<f64> => "drying (kPa)",
        /// The three in the notation of Fredlund, Sheng and Zhao.
        range: Option<String>,
        /// To a wetting curve that is given, it is taken at the drying curve's inflection.
        shift_percent: Option<f64> => "shift (%)",
        /// The fall from this row's drying suction to its wetting one.
        change_percent: Option<f64> => "change in suction (%)",
        sample: Option<String> => "sample",
        status: Status => "status",
        /// Every doubt.
        warnings: Notices,
        /// If the table has one.
        depth_m: Option<f64> => "depth (m)",
    }
}

results! {
    /// The suctions.
    Results {
        /// One row a water content.
        rows: Vec<Row>,
        /// The wetting curve by the rule of Likos et al., for a van Genuchten curve.
        wetting_curve: Option<Curve>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("suction", &self.rows)
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let mut sheet = self.sheet();
        sheet.leading = "sample";
        sheet.shown(section, spelling)
    }

    fn remarks(&self) -> Vec<String> {
        self.wetting_curve.iter().map(|curve| format!("the wetting curve is {curve}")).collect()
    }
}

/// Where the wetting suctions come from.
enum Wetting {
    Unknown,
    Shifted(Shift),
    /// With its shift at the drying curve's inflection, if it reaches that water content.
    Measured(Curve, Option<Shift>),
}

impl Wetting {
    fn of(request: &Request, drying: &Curve, inflection: WaterContent, log: &mut Log) -> Result<Self, Error> {
        if let Some(shift) =
            given_shift(request.shift, request.soil, log)?.or(request.likos.then_some(Shift::LIKOS))
        {
            return Ok(Self::Shifted(shift));
        }
        let given = request.wetting.as_ref().map(|choice| choice.load_wetting(log)).transpose()?;
        let saved = || request.curve.saved_wetting(log).inspect(|_| log.understood(USING_SAVED_WETTING));
        let Some(curve) = given.or_else(saved) else {
            return Ok(Self::Unknown);
        };
        let unsuited = |error| no_result(error).after("the wetting curve does not suit the drying one: ");
        require_basis(curve.basis(), drying.basis()).map_err(unsuited)?;
        let shift = curve.suction(inflection).is_ok().then(|| Shift::between(drying, &curve, inflection));
        Ok(Self::Measured(curve, shift.transpose().map_err(unsuited)?))
    }

    fn shift(&self) -> Option<Shift> {
        match self {
            Self::Unknown => None,
            Self::Shifted(shift) => Some(*shift),
            Self::Measured(_, shift) => *shift,
        }
    }

    /// The suctions at a water content, and whether they are a range or the drying one alone.
    fn read(
        &self,
        drying: &Curve,
        water: WaterContent,
        transition: Transition,
    ) -> Result<(SuctionRange, bool), Error> {
        let shifted = |shift| in_situ(drying, water, shift, transition).map_err(no_result);
        match self {
            Self::Unknown => Ok((shifted(Shift::NONE)?, false)),
            Self::Shifted(shift) => Ok((shifted(*shift)?, true)),
            Self::Measured(curve, _) => {
                let mut alone = shifted(Shift::NONE)?;
                if let Some(range) = alone.on_wetting_curve(curve, water) {
                    return Ok((range, true));
                }
                alone.warnings.push(Warning::OffWettingCurve);
                Ok((alone, false))
            }
        }
    }

    fn change_percent(&self, range: Option<&SuctionRange>) -> Option<f64> {
        match self {
            Self::Measured(..) => {
                let range = range.filter(|range| range.drying.kpa() > 0.0)?;
                Some(100.0 * (1.0 - range.wetting.kpa() / range.drying.kpa()))
            }
            _ => self.shift().map(Shift::change_in_suction_percent),
        }
    }
}

/// The basis of a file's water contents, if they cannot be saturations.
fn basis_of_file(request: &Request) -> Option<Basis> {
    let suits =
        |basis| request.reading.read_log(request.file.as_ref(), &[], basis, &mut Log::new(&())).is_ok();
    if suits(Basis::Saturation) {
        return None;
    }
    [Basis::Gravimetric, Basis::Volumetric].into_iter().find(|&basis| suits(basis))
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, soil excludes shift, soil excludes wetting, soil excludes likos);
    check!(request, shift excludes wetting, shift excludes likos, wetting excludes likos);
    let saved = request.curve.load_whole(log)?;
    let basis = request.reading.basis.or_else(|| saved.shrinking().and_then(|_| basis_of_file(request)));
    let curve = saved.on(basis, log)?;
    let entry = air_entry(&curve).map_err(no_result)?;
    // A soil that shrinks lets air in where its saturation falls, whichever curve is read.
    let residual = residual_state(&saved.curve, ResidualMethod::default()).ok();
    let true_entry = air_entry(&saved.curve).map_err(no_result)?.suction;
    let transition = Transition::new(true_entry, residual.map(|state| state.suction));
    let wetting = Wetting::of(request, &curve, entry.tangent.water_content, log)?;
    let mut rows = Vec::new();
    let mut readings = Vec::new();
    let mut warnings = Vec::new();
    let mut holes: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for (sample, field) in
        request.reading.read_log(request.file.as_ref(), &request.water_content, curve.basis(), log)?
    {
        let fraction = field.as_ref().ok().map(|field| field.water.fraction());
        let place = field.as_ref().ok().and_then(|field| field.place.clone());
        let reading =
            field.and_then(|field| Ok((field.water, wetting.read(&curve, field.water, transition)?)));
        let label = sample.clone().or(fraction.map(|fraction| format!("at {}", rounded(fraction))));
        log.count(label.as_deref(), reading.as_ref().err());
        let (range, is_range) = reading.as_ref().map_or((None, false), |(_, read)| (Some(&read.0), read.1));
        let both = range.filter(|_| is_range);
        let at_most = range.map(|range| format!("at most {}", Rounded(range.drying.kpa(), 3)));
        let doubts = notices(range.iter().flat_map(|range| &range.warnings));
        warnings.extend(doubts.iter().map(|doubt| doubt.clone().in_sample(label.as_deref())));
        rows.push(fill!(Row {
            water_content: fraction,
            wetting_kpa: both.map(|range| range.wetting.kpa()),
            median_kpa: both.map(|range| range.median.kpa()),
            drying_kpa: range.map(|range| range.drying.kpa()),
            range: both.map(ToString::to_string).or(at_most),
            shift_percent: wetting.shift().map(Shift::percent),
            change_percent: wetting.change_percent(both),
            sample: sample,
            status: Status::of(&reading),
            warnings: doubts,
            depth_m: place.as_ref().map(|place| place.1),
        }));
        if let Some((hole, depth)) = place {
            let suctions = [
                range.map(|range| range.drying),
                both.map(|range| range.median),
                both.map(|range| range.wetting),
            ];
            holes.entry(hole).or_default().push((depth, suctions));
        }
        readings.extend(reading.map(|(water, (range, _))| (water, range)));
    }
    if warnings.len() > MOST_LISTED {
        let count = rows.iter().filter(|row| !row.warnings.is_empty()).count();
        log.saved.push(format!(
            "{count} suctions are in doubt, as outside the range from air entry to residual state; CSV and JSON say which"
        ));
    } else {
        log.save(&warnings);
    }
    log.show(warnings);
    let suctions: Vec<Suction> = readings.iter().map(|reading| reading.1.drying).collect();
    log.raise(notices(&curve.warnings(&suctions)));
    if let Wetting::Measured(measured, _) = &wetting {
        let suctions: Vec<Suction> = readings.iter().map(|reading| reading.1.wetting).collect();
        log.raise(
            notices(&measured.warnings(&suctions))
                .into_iter()
                .map(|notice| notice.about("the wetting curve")),
        );
    }
    if let Wetting::Unknown = wetting {
        let message = "this is the suction on the drying curve, the highest that is likely; give `soil` or `shift` for the range";
        log.raise([Notice::new("drying-only", Gravity::Serious, message).settled_by("soil")]);
    }
    for (hole, profile) in &holes {
        log.draw(request.plot, || plots::suction_profile(hole, profile));
    }
    log.draw(request.plot, || match &wetting {
        Wetting::Measured(measured, _) => {
            plots::measured_hysteresis(TITLE, &curve, Some(measured), &readings)
        }
        Wetting::Shifted(shift) => plots::hysteresis(TITLE, &curve, *shift, &readings),
        Wetting::Unknown => plots::measured_hysteresis(TITLE, &curve, None, &readings),
    });
    Ok(Results { rows, wetting_curve: likos_wetting_curve(&curve).filter(|_| request.likos) })
}
