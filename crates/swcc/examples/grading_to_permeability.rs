//! Estimates a curve and ksat from a grading, and tabulates the permeability function.

use swcc::libraries::grain::{Grading, GradingCurve};
use swcc::libraries::hydraulic::{KsatMethod, KsatOptions, KsatSummary, Options, PermeabilityFunction};
use swcc::libraries::models::{Density, Suction};
use swcc::libraries::ptf::{Input, Method, Soil};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A synthetic sand.
    let millimetres = [0.002, 0.063, 0.125, 0.25, 0.5, 1.0, 2.0];
    let percent_passing = [1.0, 4.0, 11.0, 42.0, 81.0, 97.0, 100.0];
    let grading = Grading::from_millimetres_and_percent(millimetres.into_iter().zip(percent_passing))?;
    let soil = Soil::default()
        .with_grading(GradingCurve::through(&grading))
        .with(Input::DryDensity, Density::from_g_per_cm3(1.62)?)?;

    let estimate = Method::RECOMMENDED.estimate(&soil)?;
    estimate.warnings.iter().for_each(|warning| println!("warning: {warning}"));
    let ksats: Vec<_> = KsatMethod::all()
        .iter()
        .filter_map(|method| method.estimate(&soil, &KsatOptions::default()).ok())
        .collect();
    let ksat = KsatSummary::of(&ksats).ok_or("no estimator suits the soil")?.geometric_mean;

    let function = PermeabilityFunction::new(&estimate.curve, &Options::default())?;
    println!("{}, with ksat {ksat}, by {}", estimate.curve, function.method());
    for suction in Suction::from_kpa(0.1)?.log_spaced(Suction::from_kpa(1000.0)?, 5) {
        println!("{suction}: {}", function.permeability(suction, ksat));
    }
    Ok(())
}
