//! The steady state, by shooting from the base.
//!
//! One flux crosses every face, so each node follows from the one below it. The equations are those of the
//! transient solver, which therefore tends to exactly this state.

use swcc_models::internal::root_between;

use crate::grid::{Cell, End, Grid};
use crate::table::Point;
use crate::{Error, Flux, Profile};

/// The state that a column tends to.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SteadyState {
    /// The downward flux, which is the same at every depth.
    pub flux: Flux,
    /// The heads and water contents.
    pub profile: Profile,
}

/// No position on a table is sought beyond this, which is a pressure head of about as many metres.
const HIGHEST: f64 = 1e12;

/// A flux that no head can pass.
enum Impassable {
    TooDry,
    TooWet,
}

/// The point of cell `i` that sends `flux` to the point below it.
fn node_above(grid: &Grid, i: usize, lower: &Point, flux: f64) -> Result<Point, Impassable> {
    let table = &grid.cells[i].soil.table;
    let at_rest = table.at_head(lower.head - grid.distances[i + 1], lower.segment);
    if flux == 0.0 {
        return Ok(at_rest);
    }
    let mut hint = lower.segment;
    let mut excess =
        |position: f64| grid.face(i + 1, &table.at_position(position), lower, &mut hint).flux / flux - 1.0;
    // `excess` is -1 at rest and grows away from there, towards the wet end if the flux is downward.
    let (mut near, mut stride) = (at_rest.position(), flux.signum());
    if excess(near) >= 0.0 {
        return Ok(at_rest);
    }
    loop {
        let far = (near + stride).clamp(0.0, HIGHEST);
        if excess(far) >= 0.0 {
            return Ok(table.at_position(root_between(near, far, excess).unwrap_or(far)));
        }
        if far == near {
            return Err(if flux < 0.0 { Impassable::TooDry } else { Impassable::TooWet });
        }
        (near, stride) = (far, 4.0 * stride);
    }
}

/// The flux and the points that follow from one number: the flux itself if the base has a fixed head, and
/// otherwise the position of the lowest node.
fn shoot(grid: &Grid, unknown: f64) -> Result<(f64, Vec<Point>), Impassable> {
    let last = grid.cells.len() - 1;
    let (flux, mut point) = match grid.base {
        End::Head(base) => (unknown, node_above(grid, last, &base, unknown)?),
        _ => {
            let point = grid.cells[last].soil.table.at_position(unknown);
            (grid.base_face(&point).flux, point)
        }
    };
    let mut points = vec![point; last + 1];
    for i in (0..last).rev() {
        point = node_above(grid, i, &point, flux)?;
        points[i] = point;
    }
    Ok((flux, points))
}

/// The neighbouring numbers between which a falling function stops being positive. Halving the count of
/// floating-point numbers in the bracket finds a flux of 1e-30 as surely as one of 1.
fn crossing(low: f64, high: f64, is_positive: impl Fn(f64) -> bool) -> [f64; 2] {
    let rank = |x: f64| i128::from(x.abs().to_bits()) * if x < 0.0 { -1 } else { 1 };
    let number = |rank: i128| f64::from_bits(rank.unsigned_abs() as u64).copysign(rank as f64);
    let (mut low, mut high) = (rank(low), rank(high));
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        *(if is_positive(number(middle)) { &mut low } else { &mut high }) = middle;
    }
    [number(low), number(high)]
}

/// The steady flux and points.
pub(crate) fn solve(grid: &Grid) -> Result<(f64, Vec<Point>), Error> {
    let none = || Error::NoSteadyState { top: grid.column.top, base: grid.column.base };
    let supply = match grid.top {
        End::Flux(rate) | End::Rain { rate, .. } => rate,
        _ => f64::INFINITY,
    };
    // With the same flux through both ends, the column keeps the water that it starts with.
    let kept = matches!(grid.base, End::Flux(flux) if flux == supply)
        .then(|| grid.total(&grid.start(), Cell::stored));
    let wants_more = |unknown: f64| match shoot(grid, unknown) {
        Err(miss) => matches!(miss, Impassable::TooDry),
        Ok((flux, points)) => {
            let capacity = match grid.top {
                End::Head(_) => grid.top_face(&points[0], 0.0, 1.0).0.flux,
                End::Rain { deepest, .. } => grid.under_pond(deepest, &points[0]).flux,
                _ => f64::INFINITY,
            };
            capacity > flux && kept.map_or(supply > flux, |kept| grid.total(&points, Cell::stored) < kept)
        }
    };
    let (low, high) = if matches!(grid.base, End::Head(_)) { (-HIGHEST, HIGHEST) } else { (0.0, HIGHEST) };
    let [below, root] = crossing(low, high, wants_more);
    let (flux, points) = shoot(grid, root).map_err(|_| none())?;
    // The search also ends at the edge of its range, or where the soil first passes a flux that is not the one
    // wanted.
    let is_root = match (grid.top, grid.base) {
        _ if root == high => false,
        _ if kept.is_some() => true,
        (End::Flux(wanted), _) => (flux - wanted).abs() <= 1e-6 * wanted.abs(),
        (_, End::Flux(_)) => flux < supply && shoot(grid, below).is_ok() && below > low,
        _ => below > low,
    };
    if is_root { Ok((flux, points)) } else { Err(none()) }
}

pub(crate) fn describe(grid: &Grid, flux: f64, points: &[Point]) -> SteadyState {
    let pond = match grid.top {
        End::Rain { rate, deepest } if flux < rate * (1.0 - 1e-9) => deepest,
        // The pond is as deep as it takes to drive the rain in.
        End::Rain { deepest, .. } => {
            root_between(0.0, deepest, |depth| grid.under_pond(depth, &points[0]).flux - flux).unwrap_or(0.0)
        }
        _ => 0.0,
    };
    SteadyState { flux: Flux(flux), profile: Profile::new(grid, points, pond) }
}
