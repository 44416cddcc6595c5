//! Permeability and water storage, on logarithmic axes.

use swcc_hydraulic::{PermeabilityFunction, Readings, RelativePermeability, VoidRatioLaw};
use swcc_models::{Permeability, Retention, Suction, SuctionUnit};

use super::retention::{decades, whole_range};
use crate::{Axis, Plot, Series};

const DECADES_OF_K: i32 = 14;

/// A line of positive values against suction, down to `decades` below its highest one.
fn falling(
    label: &str,
    (from, to): (Suction, Suction),
    decades: i32,
    value: impl Fn(Suction) -> f64,
) -> Series {
    let points: Vec<(f64, f64)> = from.log_spaced(to, 800).map(|at| (at.kpa(), value(at))).collect();
    let least = points.iter().map(|point| point.1).fold(0.0, f64::max) * 0.1f64.powi(decades);
    Series::line(label, points.into_iter().filter(|point| point.1 > least))
}

/// The band of a function that has one, as far as its line is drawn.
fn band(function: &PermeabilityFunction, (from, to): (Suction, Suction)) -> Option<Series> {
    let least = function.relative(from) * 0.1f64.powi(DECADES_OF_K);
    let (mut lower, mut upper) = (Vec::new(), Vec::new());
    for at in from.log_spaced(to, 800).filter(|&at| function.relative(at) > least) {
        let ends = function.band(at)?;
        lower.push((at.kpa(), ends.0.metres_per_second()));
        upper.push((at.kpa(), ends.1.metres_per_second()));
    }
    Some(Series::area("80 % band", upper.into_iter().chain(lower.into_iter().rev())).styled(0))
}

/// Permeability against suction, with any band and measured points. Without `ksat` it is relative, and has no points.
pub fn permeability(
    title: &str,
    function: &PermeabilityFunction,
    ksat: Option<Permeability>,
    measured: Option<&Readings>,
) -> Plot {
    let points: Vec<(f64, f64)> = ksat
        .and(measured)
        .iter()
        .flat_map(|data| data.points())
        .map(|(at, k)| (at.kpa(), k.metres_per_second()))
        .collect();
    let range = match (points.iter().find(|point| point.0 > 0.0), points.last()) {
        (Some(first), Some(last)) => decades(first.0 / 10.0, (3.0 * last.0).min(1e6)),
        _ => whole_range([function.retention()].into_iter()),
    };
    let (label, scale) = ksat.map_or(("Relative permeability, k/ksat", 1.0), |ksat| {
        ("Permeability (m/s)", ksat.metres_per_second())
    });
    // A fit to dry points alone may level off far above all that is drawn.
    let top = if points.is_empty() { scale } else { scale * function.relative(range.0) };
    let top = ksat.and(function.band(range.0)).map_or(top, |(_, upper)| top.max(upper.metres_per_second()));
    let x = Axis::suction(SuctionUnit::Kilopascal).starting_at(range.0.kpa()).ending_at(range.1.kpa());
    Plot::new(
        title,
        x,
        Axis::log(label).ending_at(1.5 * points.iter().map(|point| point.1).fold(top, f64::max)),
    )
    .with_all(ksat.and(band(function, range)))
    .with(
        falling(function.method().name(), range, DECADES_OF_K, |at| scale * function.relative(at)).styled(0),
    )
    .with(Series::points("Measured", points))
}

/// Measured permeabilities that have no curve to go with them.
#[doc(hidden)]
pub fn measured_permeability(title: &str, measured: &Readings) -> Plot {
    let points = measured.points().iter().map(|(at, k)| (at.kpa(), k.metres_per_second()));
    Plot::new(title, Axis::suction(SuctionUnit::Kilopascal), Axis::log("Permeability (m/s)"))
        .with(Series::points("Measured", points))
}

/// The water storage function, which is the slope of the curve.
pub fn storage(title: &str, curve: &dyn Retention) -> Plot {
    let range = whole_range([curve].into_iter());
    let x = Axis::suction(SuctionUnit::Kilopascal).starting_at(range.0.kpa()).ending_at(range.1.kpa());
    Plot::new(title, x, Axis::log("Water storage (1/kPa)"))
        .with(falling("", range, 8, |at| curve.storage_per_kpa(at)).styled(0))
}

/// Saturated permeability against void ratio, with the measured points.
pub fn permeability_by_void_ratio(
    title: &str,
    laws: &[(&str, &VoidRatioLaw)],
    measured: &[(f64, Permeability)],
) -> Plot {
    let ratios = || measured.iter().map(|point| point.0);
    let (from, to) = (0.7 * ratios().fold(100.0, f64::min), 1.3 * ratios().fold(0.0, f64::max));
    let line = |(style, (label, law)): (usize, &(&str, &VoidRatioLaw))| {
        let along = (0..=100).map(|i| from + (to - from) * f64::from(i) / 100.0);
        Series::line(label, along.filter_map(|e| Some((e, law.permeability(e).ok()?.metres_per_second()))))
            .styled(style)
    };
    Plot::new(title, Axis::linear("Void ratio"), Axis::log("Saturated permeability (m/s)"))
        .with_all(laws.iter().enumerate().map(line))
        .with(Series::points("Measured", measured.iter().map(|(e, k)| (*e, k.metres_per_second()))))
}
