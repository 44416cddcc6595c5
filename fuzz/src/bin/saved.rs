//! Saved JSON, through each job that reads it back.

#![no_main]

use std::fmt::Debug;

use swcc::libraries::io::internal::{read_saved_laws, split_saved};
use swcc::libraries::io::{SavedCurve, read_curves};
use swcc::{CurveChoice, Format, Job, Length, Permeability, Source, Suction, Target, Time};
use swcc_fuzz::{assert_finite, source};

const TARGETS: [Target; 5] =
    [Target::Hydrus, Target::SeepW, Target::Plaxis, Target::Flac, Target::OpenGeoSys];

/// A job may refuse, but what it gives must be finite.
#[track_caller]
fn run<J: Job<Results: Debug>>(request: J) -> Option<swcc::Response<J::Results>> {
    let response = request.run_on(&()).ok()?;
    assert_finite(&response.results);
    assert!(!response.to_text(Format::Table).is_empty());
    Some(response)
}

fn export(curve: CurveChoice, to: Target, ksat: Option<Permeability>) {
    let Some(response) = run(swcc::export::Request::new(curve, to).ksat(ksat)) else { return };
    let is_number = |word: &str| word == "NaN" || word == "inf";
    assert!(!response.text.split([' ', '\t', '\n', ',', '>', '<', '-']).any(is_number), "{}", response.text);
}

fn permeability(curve: CurveChoice, at: Vec<Suction>) {
    let Some(response) = run(swcc::permeability::Request::new(curve).at(at)) else { return };
    let again = read_curves(&source(response.to_text(Format::Json).as_bytes()));
    assert!(again.is_ok(), "what was saved cannot be read: {again:?}");
}

/// A short run on a coarse grid, since the solver may rightly take a minute over a hard soil.
fn seepage(curve: CurveChoice, ksat: Option<Permeability>) {
    let request = swcc::seepage::Request::new().curves([curve]).ksat(ksat).cells(10).tolerance(1e-2);
    run(request.height(Length::from_metres(1.0).ok()).until(Time::from_seconds(1.0).ok()));
}

/// The length of the file chooses the job. That keeps each run short, and an input that fails is still plain JSON.
fn use_curve(file: &Source, saved: &SavedCurve) {
    let curve = CurveChoice::new(file.clone()).sample(saved.sample.as_str()).pick(saved.label.as_str());
    let at = [0.0, 1e-3, 1.0, 33.0, 1e4, 1e6].map(Suction::clamped_kpa).to_vec();
    let has_ksat = saved.permeability.as_ref().is_some_and(|function| function.get("ksat").is_some());
    let ksat = Permeability::from_metres_per_second(1e-6).ok().filter(|_| !has_ksat);
    match file.bytes().len() % 13 {
        0 => drop(run(swcc::curve::Request::new(curve).at(at).plot(true))),
        1 => drop(run(swcc::aev::Request::new(curve).report(true))),
        2 => permeability(curve, at),
        3 => seepage(curve, ksat),
        4 => drop(run(swcc::scanning::Request::new(curve).at([at[4], at[2], at[3]]))),
        5 => drop(run(swcc::suction::Request::new(curve).water_content(["20%"]))),
        6 => drop(run(swcc::drying::Request::new(curve).at(at))),
        7 => drop(run(swcc::report::Request::new(file.clone()))),
        choice => export(curve, TARGETS[choice - 8], ksat),
    }
}

fn check(bytes: &[u8]) {
    let file = source(bytes);
    assert_finite(&read_saved_laws(&file));
    let Ok(curves) = read_curves(&file) else { return };
    assert_finite(&curves);
    for (_, part) in split_saved(&file).into_iter().flatten() {
        let again = read_curves(&part);
        assert!(again.is_ok(), "a sample of a sound file cannot be read: {again:?}");
    }
    use_curve(&file, curves.iter().find(|saved| saved.recommended).unwrap_or(&curves[0]));
}

swcc_fuzz::target!(check);
