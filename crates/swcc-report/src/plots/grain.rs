//! Gradings, and the curves estimated from them.

use swcc_fit::Measurements;
use swcc_grain::{GradingCurve, GradingEquation};
use swcc_models::{Length, Retention};
use swcc_ptf::Estimate;

use super::retention::whole_range;
use crate::{Axis, Plot, Series};

/// The curve is drawn for this factor in size beyond the points. Further out it would only be a guess.
const TAIL: f64 = 2.5;
/// The fractions of the USCS, with their limits in mm.
const BANDS: [(&str, f64, f64); 5] = [
    ("Fines", 0.0, 0.075),
    ("Sand", 0.075, 4.75),
    ("Gravel", 4.75, 75.0),
    ("Cobbles", 75.0, 300.0),
    ("Boulders", 300.0, 1e9),
];

/// The points of a grading, the curve that values are read from, and any fitted equations. Beyond the points the
/// curve is dashed.
pub fn grading(title: &str, curve: &GradingCurve, fits: &[&GradingEquation]) -> Plot {
    let points: Vec<(f64, f64)> = curve
        .measured()
        .iter()
        .flat_map(|grading| grading.points())
        .map(|point| (point.0.millimetres(), point.1.percent()))
        .collect();
    let from = points.first().map_or(1e-4, |point| 10f64.powf((point.0 / 3.0).log10().floor())).min(0.01);
    let to = points.last().map_or(100.0, |point| 10f64.powf((point.0 * 2.0).log10().ceil())).max(100.0);
    let finest = points.first().map_or(from, |point| point.0);
    let coarsest = points.last().map_or(to, |point| point.0);
    let sizes = |from: f64, to: f64| {
        (0..=400).map(move |i| Length::clamped_millimetres(from * (to / from).powf(f64::from(i) / 400.0)))
    };
    let along = |from: f64, to: f64| {
        sizes(from, to).map(|size| (size.millimetres(), curve.passing(size).value.percent()))
    };
    let fitted = fits.iter().enumerate().map(|(i, fit)| {
        Series::line(
            &format!("Fit, {}", fit.modes().name()),
            sizes(finest, coarsest).map(|size| (size.millimetres(), fit.passing(size).percent())),
        )
        .styled(i + 1)
    });
    let mut tails = Vec::new();
    for (end, edge) in [(finest, finest / TAIL), (coarsest, coarsest * TAIL)] {
        if curve.passing(Length::clamped_millimetres(edge)).extrapolated {
            let label = if tails.is_empty() { "Extrapolated" } else { "" };
            tails.push(Series::guide(label, along(end, edge)).styled(0));
        }
    }
    Plot::new(
        title,
        Axis::log("Particle diameter (mm)").starting_at(from).ending_at(to),
        Axis::linear("Passing (%)").starting_at(0.0).ending_at(100.0),
    )
    .with_bands(&BANDS)
    .with(Series::points("Measured", points))
    .with(Series::line("Curve used", along(finest, coarsest)).styled(0))
    .with_all(tails)
    .with_all(fitted)
}

/// Estimated curves side by side, with the band of any that has one.
pub fn estimates(title: &str, estimates: &[&Estimate], measured: Option<&Measurements>) -> Plot {
    let curves: Vec<(&str, &dyn Retention)> =
        estimates.iter().map(|estimate| (estimate.method.name(), &estimate.curve as _)).collect();
    let given = estimates.iter().flat_map(|estimate| estimate.points()).map(|&(at, theta)| (at.kpa(), theta));
    let (from, to) = whole_range(curves.iter().map(|curve| curve.1));
    let band = |(style, estimate): (usize, &&Estimate)| {
        let suctions = from.log_spaced(to, 150);
        let band: Vec<_> = suctions.filter_map(|at| Some((at.kpa(), estimate.band(at)?))).collect();
        let outline = band
            .iter()
            .map(|(kpa, band)| (*kpa, band.1.fraction()))
            .chain(band.iter().rev().map(|(kpa, band)| (*kpa, band.0.fraction())));
        Series::area("80 % band", outline).styled(style)
    };
    super::curves(title, &curves, measured)
        .with_all(estimates.iter().enumerate().map(band))
        .with(Series::open_points("Given", given))
}

#[cfg(test)]
mod tests {
    use swcc_grain::Texture;
    use swcc_ptf::{Method, Soil};

    #[test]
    fn the_band_of_a_sand_starts_where_its_curve_does() {
        let sand = Method::RECOMMENDED.estimate(&Soil::default().with_texture(Texture::Sand)).unwrap();
        let other = "texture-class".parse::<Method>().unwrap();
        let other = other.estimate(&Soil::default().with_texture(Texture::SandyLoam)).unwrap();
        let plot = super::estimates("", &[&sand, &other], None);
        let [curve, band] = ["recommended", "80 % band"].map(|label| plot.first_x_of(label));
        assert!(curve < 0.1);
        assert_eq!(band, curve);
    }
}
