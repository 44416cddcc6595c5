//! Fits a curve to points, and finds its air-entry value.

use swcc::libraries::aev::air_entry;
use swcc::libraries::fit::{FitOptions, Measurements, fit};
use swcc::libraries::models::{Basis, SuctionUnit};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Synthetic points, with suctions in cm of water.
    let suction = [1.0, 10.0, 30.0, 60.0, 100.0, 330.0, 1000.0, 3000.0, 15000.0];
    let theta = [0.401, 0.397, 0.386, 0.351, 0.299, 0.153, 0.086, 0.061, 0.053];
    let data = Measurements::from_columns(&suction, SuctionUnit::Centimetre, &theta, Basis::Volumetric)?;

    let result = fit(&data, "vg-mualem".parse()?, &FitOptions::default())?;
    println!("{}\nRMSE {:.4}", result.curve(), result.goodness().rmse);
    result.warnings().iter().for_each(|warning| println!("warning: {warning}"));

    println!("air-entry value {}", air_entry(result.curve())?.suction);
    if let Some(interval) = result.interval_of(|curve| Some(air_entry(curve).ok()?.suction.kpa())) {
        println!("95 % from {:.2} to {:.2} kPa", interval.lower, interval.upper);
    }
    Ok(())
}
