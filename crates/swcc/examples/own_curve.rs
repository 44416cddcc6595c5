//! Defines a retention equation, and fits and uses it like a built-in one.

use swcc::libraries::aev::air_entry;
use swcc::libraries::fit::{FitOptions, Measurements, fit};
use swcc::libraries::hydraulic::{Options, PermeabilityFunction, RelativePermeability};
use swcc::libraries::models::{Basis, Equation, Model, Parameter, Psi, Real, Suction, SuctionUnit};

struct Lomax;

impl Equation<2> for Lomax {
    const NAME: &str = "lomax";
    const FORMULA: &str = "Se = (1 + psi/a)^-m";
    const SOURCE: &str = "an example";
    const PARAMETERS: [Parameter; 2] =
        [Parameter::suction("a", "suction scale"), Parameter::number("m", "steepness", 0.01, 50.0)];
    const TYPICAL: &[[f64; 2]] = &[[1.0, 0.3], [3.0, 3.0]];

    fn saturation<T: Real>([a, m]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        move |psi| (psi.kpa / a + 1.0).pow(-m)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Synthetic points.
    let suction = [0.1, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0, 1500.0];
    let theta = [0.449, 0.441, 0.422, 0.377, 0.303, 0.213, 0.151, 0.096];
    let data = Measurements::from_columns(&suction, SuctionUnit::Kilopascal, &theta, Basis::Volumetric)?;

    let result = fit(&data, Model::new(Lomax), &FitOptions::default())?;
    println!("{}\nair-entry value {}", result.curve(), air_entry(result.curve())?.suction);
    let function = PermeabilityFunction::new(result.curve(), &Options::default())?;
    println!("k/ksat at 100 kPa: {:.3e}", function.relative(Suction::from_kpa(100.0)?));
    Ok(())
}
