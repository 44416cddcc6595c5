//! The main drying and wetting curves from one fit: `swcc hysteresis fit`.

mod specimens;

use swcc_aev::{ResidualMethod, air_entry, residual_state};
use swcc_models::internal::Gravity;
use swcc_models::{Curve, Model, Retention, Suction};
use swcc_report::{Section, plots};
use swcc_suction::SoilType;
use swcc_suction::hysteresis::{Direction, JointFit, JointOptions, Test, fit_together};

use crate::error::{Error, Status, check_drawable, no_result, wrong};
use crate::host::batch;
use crate::inputs::{Constraints, Files, RetentionSettings, by_mass_warning, chosen, given_shift};
use crate::log::Log;
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;
use crate::write_up::Subject;

/// The two that seepage programs take.
const USUAL_MODELS: [&str; 2] = ["vg-mualem", "fredlund-xing"];
const MOST_DRAWN: usize = 24;

const SUBJECT: Subject = Subject {
    title: "Main drying and wetting curves",
    method: &[
        "The drying and the wetting points are fitted together by least squares, so that the wetting curve stays below the drying one.",
    ],
};

request! {
    reported;
    /// Asks for the main drying and wetting curves of each soil in some files.
    Request(file: Files) {
        /// The wetting runs, if they are in files of their own.
        wetting: Option<Files>,
        /// How to read both.
        reading: RetentionSettings,
        /// The models of which the best is taken, or `all`. By default `vg-mualem` and `fredlund-xing`.
        model: Vec<String>,
        /// What the fit may vary in the drying curve.
        constraints: Constraints,
        /// Holds the shift, in percent of a log cycle.
        shift: Option<f64>,
        /// Holds it at that of a type of soil.
        soil: Option<SoilType>,
        /// Holds the trapped air, as a fraction of the saturated water content.
        trapped_air: Option<f64>,
        /// Where the wetting run left the drying curve; 1e6 kPa if the soil was wetted from dryness.
        reversal: Option<Suction>,
        /// Lets the wetting curve have shape parameters of its own, such as n.
        own_shape: bool,
        /// Draws the points and the curves.
        plot: bool,
    }
}

results! {
    /// What a saved curve holds besides its columns.
    Details {
        /// The lowest suction above zero and the highest, of the points of this branch.
        measured_range_kpa: Option<[f64; 2]>,
    }
}

row! {
    /// One main curve of a soil.
    Row {
        sample: String => "Sample",
        /// `drying` or `wetting`.
        branch: Option<String> => "Main curve",
        model: Option<String> => "Model",
        /// Those measured in this direction.
        points: Option<usize> => "Points",
        /// From the main or scanning curve that each is on.
        rmse: Option<f64> => "RMSE",
        saturated: Option<f64> => "Water content at zero suction",
        /// On the drying row.
        aev_kpa: Option<f64> => "Air-entry value (kPa)",
        /// The residual suction of the wetting curve, below which a dry soil takes in water readily.
        water_entry_kpa: Option<f64> => "Water-entry value (kPa)",
        /// The air-entry construction on the wetting curve.
        air_expulsion_kpa: Option<f64> => "Air-expulsion value (kPa)",
        /// Between the suction scales of the two curves.
        shift_percent: Option<f64> => "Shift (% of a log cycle)",
        /// Its 95 % interval, if it was fitted.
        shift_lower_percent: Option<f64> => "  95 % from",
        shift_upper_percent: Option<f64> => "  to",
        /// The share of the saturated water content that the wetting curve lacks at zero suction.
        trapped_air: Option<f64> => "Trapped air (share of pores)",
        /// Its 95 % interval, if it was fitted.
        trapped_air_lower: Option<f64> => "  95 % from",
        trapped_air_upper: Option<f64> => "  to",
        /// For a test of one drying and one wetting run.
        reversal_kpa: Option<f64> => "Wetting run starts at (kPa)",
        /// For the wetting curve: `main curve`, `scanning curve`, or `rule` if nothing was measured.
        based_on: Option<String> => "Based on",
        curve: Option<Curve> => "Curve",
        /// True for the drying curve, which other jobs take unless `pick` says `wetting`.
        recommended: bool,
        status: Status => "Status",
        /// Every doubt.
        warnings: Notices,
        ..
        /// For JSON alone.
        details: Details,
    }
}

results! {
    /// The curves.
    Results {
        /// For each soil its drying and its wetting curve, or one row with the reason that it has none.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("hysteresis fit", &self.rows).listed()
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let is_one_soil = self.rows.iter().all(|row| row.sample == self.rows[0].sample);
        if is_one_soil { self.sheet().without("sample") } else { self.sheet() }.shown(section, spelling)
    }

    fn models(&self) -> Vec<Model> {
        self.rows.iter().filter_map(|row| Some(row.curve.as_ref()?.model())).collect()
    }
}

impl Request {
    fn options(&self, log: &mut Log) -> Result<Vec<(Model, JointOptions)>, Error> {
        check!(self, soil excludes shift);
        let equations: Vec<Model> =
            Model::all().iter().copied().filter(|&model| model != Model::POINTS).collect();
        let mut usual: Vec<Model> = USUAL_MODELS.iter().filter_map(|name| name.parse().ok()).collect();
        self.constraints.keep_suitable(&mut usual);
        if let Some(share) = self.trapped_air.filter(|share| !(0.0..1.0).contains(share)) {
            let message = format!(
                "`trapped_air={share}`: it must be at least 0 and below 1 (write a percentage as 10%)"
            );
            return Err(wrong(message).settled_by("trapped_air"));
        }
        let joint = with_given!(
            JointOptions::default().with_own_shape(self.own_shape),
            with_shift: given_shift(self.shift, self.soil, log)?,
            with_trapped_air: self.trapped_air,
            with_reversal: self.reversal,
        );
        let each = self.constraints.for_models(&chosen(&self.model, &equations, &usual)?)?;
        Ok(each.into_iter().map(|(model, curve)| (model, joint.clone().with_curve(curve))).collect())
    }
}

/// The fit with the lowest AICc, or the first model's reason for having none.
fn best_fit(test: &Test, models: &[(Model, JointOptions)]) -> Result<JointFit, Error> {
    let better = |best: Result<JointFit, _>, next: Result<JointFit, _>| match (&best, &next) {
        (Ok(old), Ok(new)) if new.aicc < old.aicc => next,
        (Err(_), Ok(_)) => next,
        _ => best,
    };
    let fits = models.iter().map(|(model, options)| fit_together(test, *model, options));
    fits.reduce(better).ok_or_else(|| wrong("no model was given"))?.map_err(no_result)
}

/// Warns of a value that the points of its branch do not surround.
fn outside(
    what: &str,
    code: &str,
    value: Option<Suction>,
    range: Option<(Suction, Suction)>,
) -> Option<Notice> {
    let (value, (from, to)) = value.zip(range).filter(|(value, (from, to))| value < from || value > to)?;
    let message = format!(
        "the {what} of {value} is outside the points of its branch, {from} to {to}, so it is extrapolated"
    );
    Some(Notice::new(code, Gravity::Serious, message))
}

/// The two rows of a soil, and the doubts about its fit.
fn rows(name: &str, test: &Test, fit: &JointFit, of_reading: &[Notice]) -> ([Row; 2], Vec<Notice>) {
    let (drying, wetting) = (fit.curves.drying(), fit.curves.wetting());
    let [dried, wetted] =
        [Direction::Drying, Direction::Wetting].map(|way| test.pooled(way)?.suction_range());
    let entry = air_entry(drying).ok();
    let aev = entry.as_ref().map(|entry| entry.suction);
    let water_entry = residual_state(wetting, ResidualMethod::default()).ok().map(|state| state.suction);

    let mut doubts = notices(&fit.warnings);
    doubts.extend(notices(entry.iter().flat_map(|entry| &entry.warnings)));
    doubts.extend(outside("air-entry value", "air-entry-outside-data", aev, dried));
    doubts.extend(outside("water-entry value", "water-entry-outside-data", water_entry, wetted));
    doubts.extend(by_mass_warning(drying.basis()));
    let row = |way: Direction, curve: &Curve, range: Option<(Suction, Suction)>| {
        fill!(Row {
            sample: name,
            branch: way.to_string(),
            model: curve.model().name(),
            saturated: curve.saturated().fraction(),
            curve: curve.clone(),
            warnings: [of_reading, &doubts].concat(),
            details: Details { measured_range_kpa: range.map(|(from, to)| [from.kpa(), to.kpa()]) },
        })
    };
    let based_on = match fit.wetting {
        None => "rule",
        Some(_) if fit.is_scanning => "scanning curve",
        Some(_) => "main curve",
    };
    let rows = [
        fill!(Row {
            points: fit.drying.points,
            rmse: fit.drying.rmse,
            aev_kpa: aev.map(Suction::kpa),
            recommended: true;
            ..row(Direction::Drying, drying, dried)
        }),
        fill!(Row {
            points: fit.wetting.map_or(0, |misfit| misfit.points),
            rmse: fit.wetting.map(|misfit| misfit.rmse),
            water_entry_kpa: water_entry.map(Suction::kpa),
            air_expulsion_kpa: air_entry(wetting).ok().map(|entry| entry.suction.kpa()),
            shift_percent: fit.shift.percent(),
            shift_lower_percent: fit.shift_interval.map(|interval| interval.lower),
            shift_upper_percent: fit.shift_interval.map(|interval| interval.upper),
            trapped_air: fit.curves.trapped_air(),
            trapped_air_lower: fit.trapped_air_interval.map(|interval| interval.lower),
            trapped_air_upper: fit.trapped_air_interval.map(|interval| interval.upper),
            reversal_kpa: fit.reversal.map(Suction::kpa),
            based_on: based_on;
            ..row(Direction::Wetting, wetting, wetted)
        }),
    ];
    (rows, doubts)
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let models = request.options(log)?;
    let specimens = specimens::read(request, log)?;
    log.tables_are_read()?;
    if request.plot {
        check_drawable("a plot", "samples", specimens.len(), MOST_DRAWN)?;
    }
    let mut results = Results::default();
    let fit =
        |specimen: &specimens::Specimen| best_fit(specimen.test.as_ref().map_err(Error::clone)?, &models);
    for (specimen, fit) in batch(log.host, &specimens, fit) {
        let name = specimen.name.as_str();
        log.count(Some(name), fit.as_ref().err());
        let (Ok(test), Ok(fit)) = (&specimen.test, &fit) else {
            results.rows.push(fill!(Row { sample: name, status: Status::of(&fit) }));
            continue;
        };
        let (rows, doubts) = rows(name, test, fit, &specimen.doubts);
        log.show(doubts.into_iter().map(|doubt| doubt.in_sample(name)));
        log.draw(request.plot, || {
            plots::joint_fit(&format!("{name}: {}", fit.curves.drying().model()), test, fit)
        });
        results.rows.extend(rows);
    }
    Ok(results)
}
