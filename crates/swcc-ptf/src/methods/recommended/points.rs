//! Measured water contents, and whether they can be of the soil that was described.

use swcc_fit::{InformedFit, Measurements, Point};
use swcc_models::{Basis, Retention, WaterContent};

use super::spread::Band;
use crate::properties::Properties;
use crate::{Error, Warning};

/// A water content is measured to about this.
const SCATTER: f64 = 0.02;
/// About one point in a hundred lies so many half widths of the 80 % band from its estimate.
const UNHEARD_OF: f64 = 2.5;
/// Among more points than this, the fit finds a blunder by itself.
const FEW: usize = 7;

/// What turns a water content on this basis into one by volume, where gravel leaves `room` to the soil described.
pub(super) fn to_volume(basis: Basis, room: f64, soil: &mut Properties) -> Result<f64, Error> {
    if basis == Basis::Volumetric {
        return Ok(1.0);
    }
    if !soil.has_density() {
        return Err(Error::Lacks(vec![
            "a dry density or a porosity, to bring the measured water contents to volume",
        ]));
    }
    Ok(match basis {
        Basis::Gravimetric if room < 1.0 => {
            room * soil.dry_density() + (1.0 - room) * soil.particle_density()
        }
        Basis::Gravimetric => soil.dry_density(),
        _ => room * soil.porosity(),
    })
}

/// Points by volume, each from its factor.
pub(super) fn scaled(points: impl Iterator<Item = (Point, f64)>) -> Result<Measurements, Error> {
    let point = |(point, factor): (Point, f64)| {
        let theta = factor * point.water_content().fraction();
        point.with_water_content(WaterContent::clamped(theta, Basis::Volumetric))
    };
    Measurements::new(points.map(point)).map_err(|error| Error::Inapplicable(error.to_string()))
}

/// The points that came with a soil, if any did.
pub(super) fn by_volume(soil: &mut Properties) -> Result<Option<Measurements>, Error> {
    let mut points = Vec::new();
    for &(suction, water) in soil.soil().water_contents() {
        points.push((Point::new(suction, water), to_volume(water.basis(), 1.0, soil)?));
    }
    (!points.is_empty()).then(|| scaled(points.into_iter())).transpose()
}

/// Warns of points that the pores cannot hold, that rise, or that are unlike those of any such soil.
pub(super) fn check(data: &Measurements, prior: &Band, soil: &mut Properties) {
    let theta = |point: &Point| point.water_content().fraction();
    let wettest = data.points().iter().map(theta).fold(0.0, f64::max);
    let room = prior.expected.most_saturated;
    let is_overfull = wettest > room + SCATTER;
    if is_overfull {
        soil.warn(Warning::PointsExceedPores { wettest, room });
    }
    let are_few = data.points().len() <= FEW;
    let rises =
        |pair: &[Point]| pair[1].suction() > pair[0].suction() && theta(&pair[1]) > theta(&pair[0]) + SCATTER;
    if are_few && data.points().windows(2).any(rises) {
        soil.warn(Warning::Doubtful(
            "the measured water content rises with suction, which no curve can follow; check that each is in its own column",
        ));
    }
    let expected = |point: &Point| prior.expected.curve.water_content(point.suction()).fraction();
    let distance = |point: &Point| {
        (theta(point) - expected(point)).abs() / prior.width.half(prior.expected.deviation(point.suction()))
    };
    // The worst of a few, and the middle one of many.
    let mut points: Vec<&Point> = data.points().iter().collect();
    points.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    let point = points[if are_few { points.len() - 1 } else { points.len() / 2 }];
    if distance(point) > UNHEARD_OF && !is_overfull {
        let (suction, measured) = (point.suction(), theta(point));
        soil.warn(Warning::UnexpectedPoint { suction, measured, expected: expected(point) });
    }
}

/// The doubts of the fit about the points themselves. That an estimate rests on other soils goes without saying.
pub(super) fn pass_on_doubts(fit: &InformedFit, soil: &mut Properties) {
    use swcc_fit::Warning::{FarOff, Misses, OutOfLine};
    for doubt in fit
        .warnings()
        .iter()
        .filter(|doubt| matches!(doubt, FarOff { .. } | OutOfLine { .. } | Misses { .. }))
    {
        soil.warn(Warning::Points(doubt.clone()));
    }
}
