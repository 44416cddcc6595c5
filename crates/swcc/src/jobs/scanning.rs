//! The water content along a path of suctions: `swcc hysteresis path`.

use swcc_io::internal::{SuctionPath, read_suction_paths};
use swcc_models::internal::Gravity;
use swcc_models::{Basis, Curve, Retention, Suction, SuctionUnit};
use swcc_report::{Section, plots};
use swcc_suction::hysteresis::{MainCurves, Scan, Warning};
use swcc_suction::{Shift, SoilType};

use crate::error::{Error, Status, check_drawable, no_result, wrong};
use crate::inputs::{CurveChoice, Files, TableSettings, USING_SAVED_WETTING, given_shift, parts};
use crate::log::{Log, Named};
use crate::notice::{Notice, notices};
use crate::output::{Sheet, Tabular};
use crate::spelling::Spelling;
use crate::write_up::Subject;

const MOST_DRAWN: usize = 24;

/// The main curve on which a path starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Start {
    /// The soil was saturated, and dried to the first suction.
    Drying,
    /// The soil was dry, and wetted to the first suction.
    Wetting,
}

const SUBJECT: Subject = Subject {
    title: "Water content along a path of suctions",
    method: &[
        "The soil follows its main drying or wetting curve until the suction turns, and then a scanning curve between the two.",
    ],
};

request! {
    reported;
    /// Asks for the water contents of a soil that goes through some suctions in turn. `curve` is a saved joint fit, or a
    /// drying curve.
    Request(curve: CurveChoice) {
        /// The suctions, in order.
        at: Vec<Suction>,
        /// A table of them instead.
        file: Option<Files>,
        /// Its column of suctions.
        suction_column: Option<String>,
        /// Their unit, whatever the heading says.
        suction_unit: Option<SuctionUnit>,
        /// The rest of the table.
        table: TableSettings,
        /// By default on the drying curve.
        start: Option<Start>,
        /// The main wetting curve.
        wetting: Option<CurveChoice>,
        /// Makes it from the drying curve with this shift, in percent of a log cycle.
        shift: Option<f64>,
        /// Or with that of a type of soil.
        soil: Option<SoilType>,
        /// And with this fraction of the saturated water content trapped as air.
        trapped_air: Option<f64>,
        /// Draws the path between the main curves.
        plot: bool,
    }
}

row! {
    /// The state at one suction.
    Row {
        sample: Option<String> => "sample",
        /// Counted from 1.
        step: Option<usize> => "step",
        /// As the table writes it, if it has a column of times.
        time: Option<String> => "time",
        suction_kpa: Option<f64> => "suction (kPa)",
        /// On the curves' basis.
        water_content: Option<f64> => "water content",
        /// `drying` or `wetting`.
        direction: Option<String> => "direction",
        /// Of the curve on which the step ends: 0 for a main curve, 1 for a scanning curve that left one, and so on.
        order: Option<usize> => "order",
        closed_loops: Option<usize> => "loops closed",
        /// As a share of the saturated water content, for a soil that traps any.
        trapped_air: Option<f64> => "trapped air",
        /// The water content of that curve at this suction.
        main_wetting: Option<f64> => "main wetting",
        main_drying: Option<f64> => "main drying",
        status: Status => "status",
    }
}

results! {
    /// The path.
    Results {
        /// One row a step.
        rows: Vec<Row>,
        /// The main drying curve that was followed.
        drying_curve: Option<Curve>,
        /// The main wetting curve.
        wetting_curve: Option<Curve>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let mut sheet = Sheet::of("hysteresis path", &self.rows);
        let text = |curve: &Option<Curve>| curve.as_ref().map(Curve::to_string).into();
        sheet.about =
            vec![("drying_curve", text(&self.drying_curve)), ("wetting_curve", text(&self.wetting_curve))];
        sheet
    }

    fn shown(&self, section: Section, spelling: Spelling) -> Section {
        let is_one_path = self.rows.iter().all(|row| row.sample == self.rows[0].sample);
        if is_one_path { self.sheet().without("sample") } else { self.sheet() }.shown(section, spelling)
    }
}

fn main_curves(request: &Request, log: &mut Log) -> Result<MainCurves, Error> {
    check!(request, soil excludes shift, wetting excludes shift, wetting excludes soil, wetting excludes trapped_air);
    let saved = request.curve.load_whole(log)?;
    if saved.is_wetting() {
        return Err(
            wrong("`pick` names the wetting curve, and a path needs both; leave it out").settled_by("pick")
        );
    }
    if saved.shrinkage.is_some() && saved.curve.basis() == Basis::Saturation {
        let message = "this soil shrinks, and its water contents here are degrees of saturation; the scanning curves are those of a rigid soil";
        log.raise([Notice::new("saturation-only", Gravity::Serious, message)]);
    }
    let shift = given_shift(request.shift, request.soil, log)?;
    if let Some(choice) = &request.wetting {
        return MainCurves::new(saved.curve, choice.load_wetting(log)?).map_err(no_result);
    }
    if let Some(wetting) = request.curve.saved_wetting(log) {
        if shift.is_some() || request.trapped_air.is_some() {
            let message = "the saved fit has a wetting curve of its own; to replace it with `shift`, `soil` or `trapped_air`, add `pick=drying`";
            return Err(wrong(message).settled_by("pick"));
        }
        log.understood(USING_SAVED_WETTING);
        return MainCurves::new(saved.curve, wetting).map_err(no_result);
    }
    log.raise([Notice::of(&Warning::NoWettingData { shift })]);
    MainCurves::shifted(saved.curve, shift.unwrap_or(Shift::LIKOS), request.trapped_air.unwrap_or(0.0))
        .map_err(wrong)
}

fn paths(request: &Request, log: &mut Log) -> Result<Vec<Named<SuctionPath>>, Error> {
    check!(request, suction_column needs file, suction_unit needs file);
    let options = request.table.plain_options()?;
    match (&request.file, &request.at[..]) {
        (None, [_, ..]) if options != Default::default() => {
            Err(wrong("the options for reading a table need `file`").settled_by("file"))
        }
        (None, [_, ..]) => Ok(vec![(None, Ok(request.at.iter().map(|&suction| (suction, None)).collect()))]),
        (Some(files), []) => {
            let (column, unit) = (request.suction_column.as_deref(), request.suction_unit);
            let read = files
                .read(&options, log, |file| read_suction_paths(file, &options, column, unit).map(parts))?;
            log.save(&notices(read.readings.iter().flat_map(|reading| &reading.warnings)));
            log.tables_are_read()?;
            Ok(read.named(log))
        }
        _ => Err(wrong("give either `at` or `file`")),
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let curves = main_curves(request, log)?;
    let paths = paths(request, log)?;
    if request.plot {
        check_drawable("a plot", "samples", paths.len(), MOST_DRAWN)?;
    }
    let start = match request.start {
        Some(Start::Wetting) => Scan::from_dryness(&curves),
        _ => Scan::from_saturation(&curves),
    };
    let mut rows = Vec::new();
    for (sample, path) in paths {
        log.count(sample.as_deref(), path.as_ref().err());
        let Ok(path) = path else {
            rows.push(fill!(Row { sample: sample, status: Status::of(&path) }));
            continue;
        };
        let suctions: Vec<Suction> = path.iter().map(|step| step.0).collect();
        let mut doubts = notices(&curves.drying().warnings(&suctions));
        if let (None, Some(&first)) =
            (request.start, suctions.first().filter(|&&first| first > Suction::ZERO))
        {
            let message = format!(
                "the soil is taken to have dried from saturation to the first suction, {first}; if it was wetted from dryness, give `start=wetting`"
            );
            doubts.push(Notice::new("assumed-start", Gravity::Minor, message).settled_by("start"));
        }
        log.raise(doubts.into_iter().map(|doubt| doubt.in_sample(sample.as_deref())));
        let title = sample.as_deref().unwrap_or("Path of suction");
        log.draw(request.plot, || plots::scanning_path(title, &curves, start.clone(), &suctions));
        let mut soil = start.clone();
        for (i, (suction, time)) in path.into_iter().enumerate() {
            let step = soil.move_to(suction);
            rows.push(fill!(Row {
                sample: sample.clone(),
                step: i + 1,
                time: time,
                suction_kpa: suction.kpa(),
                water_content: step.water_content.fraction(),
                direction: step.direction.to_string(),
                order: step.order,
                closed_loops: step.closed_loops,
                trapped_air: (curves.trapped_air() > 0.0).then_some(step.trapped_air),
                main_wetting: curves.wetting().water_content(suction).fraction(),
                main_drying: curves.drying().water_content(suction).fraction(),
            }));
        }
    }
    Ok(Results {
        rows,
        drying_curve: Some(curves.drying().clone()),
        wetting_curve: Some(curves.wetting().clone()),
    })
}
