//! Darcy's law between two points of one soil.

use crate::Soil;
use crate::table::Point;

/// A downward flux in m/s, with its derivatives with respect to the shares of the points above and below.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Face {
    pub flux: f64,
    pub by_upper: f64,
    pub by_lower: f64,
    /// The size of the rounding error in `flux`.
    pub noise: f64,
}

impl Face {
    pub fn fixed(flux: f64) -> Self {
        Self { flux, ..Self::default() }
    }
}

/// The flux between two points a `distance` apart, in metres, through the soil that the water comes from.
///
/// It is exact at rest and in saturated soil, and of second order wherever the grid resolves the soil.
#[inline]
pub(crate) fn darcy(
    soils: [&Soil; 2],
    upper: &Point,
    lower: &Point,
    distance: f64,
    hint: &mut usize,
) -> Face {
    if upper.head + distance < lower.head {
        return rising(soils[1], upper, lower, distance, hint);
    }
    if std::ptr::eq(soils[0], soils[1]) {
        return sinking(soils[0], upper, lower, distance, hint);
    }
    let seen = Point { d_head: lower.d_head, ..soils[0].table.at_head(lower.head, upper.segment) };
    sinking(soils[0], upper, &seen, distance, hint)
}

/// With P Kirchhoff's potential, u and l the upper and lower heads and d the distance,
///
/// q = k(u) (P(u + d) - P(l)) / (P(u + d) - P(u)).
///
/// This is also the exact steady flux under gravity alone and in an exponential soil. Where the grid is too coarse
/// for the soil it becomes upstream weighting, so a front neither oscillates nor stalls against dry soil.
#[inline]
fn sinking(soil: &Soil, upper: &Point, lower: &Point, distance: f64, hint: &mut usize) -> Face {
    let rest = soil.table.at_head(upper.head + distance, *hint);
    *hint = rest.segment;
    // The mean permeability is at least that of the drier end, whatever rounding does to the difference.
    let inverse = 1.0 / (rest.potential - upper.potential).max(distance * upper.k);
    let ratio = (rest.potential - lower.potential) * inverse;
    let conductance = soil.ksat * (upper.k * inverse);
    let size = rest.potential + lower.potential + rest.k * upper.head.abs();
    Face {
        flux: soil.ksat * upper.k * ratio,
        by_upper: soil.ksat * upper.d_k * ratio
            + conductance * upper.d_head * (rest.k - ratio * (rest.k - upper.k)),
        by_lower: -conductance * lower.k * lower.d_head,
        noise: f64::EPSILON * conductance * size * (1.0 + ratio.abs()),
    }
}

/// q = (P(u + d/2) - P(l - d/2)) / d. Water that rises is held back by the drier soil, so the permeability of
/// the point that it comes from is no guide.
fn rising(soil: &Soil, upper: &Point, lower: &Point, distance: f64, hint: &mut usize) -> Face {
    let dry = soil.table.at_head(upper.head + 0.5 * distance, upper.segment);
    let wet = soil.table.at_head(lower.head - 0.5 * distance, *hint);
    *hint = wet.segment;
    let conductance = soil.ksat / distance;
    Face {
        flux: conductance * (dry.potential - wet.potential),
        by_upper: conductance * dry.k * upper.d_head,
        by_lower: -conductance * wet.k * lower.d_head,
        noise: f64::EPSILON * conductance * (dry.potential + wet.potential + wet.k * lower.head.abs()),
    }
}
