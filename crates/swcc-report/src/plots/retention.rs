//! Water content against suction.

use swcc_aev::{AirEntry, Line, ResidualState};
use swcc_fit::{Measurements, Point};
use swcc_models::{Basis, Capillarity, Retention, Suction, SuctionUnit};

use crate::table::in_both_units;
use crate::{Axis, Plot, Series};

/// Where a curve is drawn.
pub(crate) type Range = (Suction, Suction);

pub(crate) fn water_axis(basis: Basis) -> Axis {
    let unit = match basis {
        Basis::Volumetric => "m³/m³",
        Basis::Gravimetric => "g/g",
        _ => "fraction",
    };
    Axis::linear(&format!("{} ({unit})", basis.label())).starting_at(0.0)
}

/// The whole decades that hold two suctions in kPa, within 1e-4 to 1e7 kPa.
pub(crate) fn decades(from: f64, to: f64) -> Range {
    let low = (from.log10() + 1e-9).floor().clamp(-4.0, 5.0);
    let high = (to.log10() - 1e-9).ceil().clamp(low + 2.0, 7.0);
    (Suction::clamped_kpa(10f64.powf(low)), Suction::clamped_kpa(10f64.powf(high)))
}

/// The decades that hold some measured suctions and an air-entry value, with some room on both sides.
pub(crate) fn range_around(suctions: impl Iterator<Item = Suction>, air_entry: Option<Suction>) -> Range {
    let (zeros, kpa): (Vec<f64>, Vec<f64>) = suctions.map(Suction::kpa).partition(|&kpa| kpa == 0.0);
    let from = kpa.iter().copied().reduce(f64::min).unwrap_or(1.0);
    let to = kpa.iter().copied().reduce(f64::max).unwrap_or(100.0);
    let wettest = if zeros.is_empty() { from / 1.05 } else { from / 3.0 };
    decades(wettest.min(air_entry.map_or(from, Suction::kpa) / 3.0), (3.0 * to).min(1e6).max(to))
}

/// From well before the first curve's air entry to 1e6 kPa.
pub(super) fn whole_range<'a>(curves: impl Iterator<Item = &'a dyn Retention>) -> Range {
    let entries = curves.filter_map(|curve| swcc_aev::air_entry(curve).ok()).map(|entry| entry.suction.kpa());
    decades(entries.fold(1.0, f64::min) / 10.0, Suction::OVEN_DRY.kpa())
}

pub(crate) fn curve_series(label: &str, curve: &dyn Retention, (from, to): Range) -> Series {
    let mut at: Vec<Suction> =
        from.log_spaced(to, 500).chain(curve.corners().into_iter().filter(|&c| c > from && c < to)).collect();
    at.sort_by(|a, b| a.kpa().total_cmp(&b.kpa()));
    Series::line(
        label,
        at.into_iter().map(|suction| (suction.kpa(), curve.water_content(suction).fraction())),
    )
}

pub(crate) fn measured_series(label: &str, data: &Measurements) -> Series {
    let at_zero = !label.is_empty() && data.points()[0].suction() == Suction::ZERO;
    let label = if at_zero { format!("{label} (zero suction on the axis)") } else { label.to_owned() };
    Series::points(
        &label,
        data.points().iter().map(|point| (point.suction().kpa(), point.water_content().fraction())),
    )
}

pub(crate) fn left_out_series<'a>(points: impl Iterator<Item = &'a Point>) -> Series {
    let place = |point: &Point| (point.suction().kpa(), point.water_content().fraction());
    Series::open_points("Left out", points.map(place)).styled(4)
}

fn along(label: &str, line: &Line, from: f64, to: f64) -> Series {
    Series::guide(label, [from, to].map(|kpa| (kpa, line.fraction_at(Suction::clamped_kpa(kpa)))))
}

/// A tangent runs on past the inflection about as far as it came.
fn past(tangent: &Line, from: f64) -> f64 {
    (tangent.suction.kpa().powi(2) / from).max(3.0 * from)
}

/// The level line, the tangent, and the point where they meet; and the same for a second mode.
pub(crate) fn air_entry_series(
    curve: &dyn Retention,
    entry: &AirEntry,
    range: Range,
    unit: SuctionUnit,
) -> Vec<Series> {
    let (saturated, aev) = (curve.saturated().fraction(), entry.suction.kpa());

    let mut series = vec![
        Series::guide("Tangent construction", [(range.0.kpa(), saturated), (aev, saturated), (aev, 0.0)]),
        along("", &entry.tangent, aev, past(&entry.tangent, aev)),
        Series::open_points(
            &format!("Air-entry value {}", in_both_units(entry.suction, unit)),
            [(aev, saturated)],
        )
        .styled(1),
    ];
    if let Some(second) = &entry.second {
        let kpa = second.suction.kpa();
        let level = second.plateau.fraction_at(second.suction);
        series.extend([
            along("", &second.plateau, second.plateau.suction.kpa().min(kpa) / 3.0, kpa),
            along("", &second.tangent, kpa, past(&second.tangent, kpa)),
            Series::open_points(
                &format!("Second air entry {}", in_both_units(second.suction, unit)),
                [(kpa, level)],
            )
            .styled(3),
        ]);
    }
    series
}

/// Curves on one basis, with measured points if there are any.
pub fn curves(title: &str, curves: &[(&str, &dyn Retention)], measured: Option<&Measurements>) -> Plot {
    let range = whole_range(curves.iter().map(|curve| curve.1));
    let basis = curves.first().map_or(Basis::Volumetric, |curve| curve.1.basis());
    Plot::new(title, Axis::suction(SuctionUnit::Kilopascal), water_axis(basis))
        .with_all(measured.map(|data| measured_series("Measured", data)))
        .with_all(
            curves.iter().enumerate().map(|(i, (label, curve))| curve_series(label, *curve, range).styled(i)),
        )
}

/// A curve that was fitted earlier, with whatever is known of its air entry, its points and those that it left out.
#[doc(hidden)]
pub fn saved_curve(
    title: &str,
    curve: &dyn Retention,
    entry: Option<&AirEntry>,
    (used, left_out): (Option<&Measurements>, &[Point]),
) -> Plot {
    let range = used.map_or(whole_range([curve].into_iter()), |data| {
        range_around(
            data.points().iter().chain(left_out).map(Point::suction),
            entry.map(|entry| entry.suction),
        )
    });
    let x = Axis::suction(SuctionUnit::Kilopascal).starting_at(range.0.kpa()).ending_at(range.1.kpa());
    Plot::new(title, x, water_axis(curve.basis()))
        .with_all(used.map(|data| measured_series("Measured", data)))
        .with(curve_series("Saved curve", curve, range).styled(0))
        .with_all(
            entry.iter().flat_map(|entry| air_entry_series(curve, entry, range, SuctionUnit::Kilopascal)),
        )
        .with(left_out_series(left_out.iter()))
}

/// A curve with the constructions of its air-entry value and its residual state.
pub fn construction(
    title: &str,
    curve: &dyn Retention,
    entry: &AirEntry,
    residual: Option<&ResidualState>,
) -> Plot {
    let range = decades(entry.suction.kpa().min(1.0) / 10.0, Suction::OVEN_DRY.kpa());
    let residual = residual.into_iter().flat_map(|state| {
        let kpa = state.suction.kpa();
        [
            along(
                "",
                &state.tangent,
                past(
                    &state.tangent,
                    entry.second.as_ref().map_or(entry.suction, |second| second.suction).kpa(),
                )
                .min(kpa),
                kpa,
            ),
            along("", &state.tail, kpa, range.1.kpa()),
            Series::open_points(
                &format!("Residual state {}", state.suction),
                [(kpa, state.water_content.fraction())],
            )
            .styled(2),
        ]
    });
    let tangent = entry.tangent;
    Plot::new(
        title,
        Axis::suction(SuctionUnit::Kilopascal).ending_at(range.1.kpa()),
        water_axis(curve.basis()),
    )
    .with(curve_series("Curve", curve, range).styled(0))
    .with_all(air_entry_series(curve, entry, range, SuctionUnit::Kilopascal))
    .with(Series::points(
        &format!("Inflection {}", tangent.suction),
        [(tangent.suction.kpa(), tangent.water_content.fraction())],
    ))
    .with_all(residual)
}

/// The share of pore volume per decade of radius.
pub fn pore_size(title: &str, curve: &dyn Retention, capillarity: Capillarity) -> Plot {
    let (from, to) = whole_range([curve].into_iter());
    let sizes = from.log_spaced(to, 1000).filter_map(|suction| capillarity.pore_size(curve, suction).ok());
    Plot::new(
        title,
        Axis::log("Pore radius (µm)"),
        Axis::linear("Share of pore volume per decade").starting_at(0.0),
    )
    .with(Series::line("", sizes.map(|size| (size.radius.micrometres(), size.per_decade))).styled(0))
}
