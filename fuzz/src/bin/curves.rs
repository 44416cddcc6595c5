//! The text of a retention curve or a grading.

#![no_main]

use swcc::libraries::grain::{GradingCurve, GradingEquation};
use swcc::libraries::hydraulic::{Options, PermeabilityFunction, RelativePermeability};
use swcc::{Curve, Retention, Suction};
use swcc_fuzz::assert_finite;

fn check(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(equation) = text.parse::<GradingEquation>() {
        assert_finite(&GradingCurve::of_equation(equation, None).uniformity());
    }
    let Ok(curve) = text.parse::<Curve>() else { return };
    assert_eq!(curve.to_string().parse::<Curve>().as_ref(), Ok(&curve));
    let function = PermeabilityFunction::new(&curve, &Options::default());
    for at in [0.0, 1e-3, 1.0, 33.0, 1e4, 1e6].map(Suction::clamped_kpa) {
        let water = curve.water_content(at).fraction();
        assert!(water <= curve.saturated().fraction() * (1.0 + 1e-12), "{curve} holds {water} at {at}");
        assert!(!curve.storage_per_kpa(at).is_nan(), "{curve} has no storage at {at}");
        if let Ok(function) = &function {
            let k = function.relative(at);
            assert!((0.0..=1.0).contains(&k), "{curve} has a relative k of {k} at {at}");
        }
    }
}

swcc_fuzz::target!(check);
