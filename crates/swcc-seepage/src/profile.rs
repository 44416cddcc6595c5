//! Head and water content against depth.

use swcc_models::{Basis, Fraction, Length, WaterContent};

use crate::Head;
use crate::grid::{End, Grid};
use crate::table::Point;
use crate::transient::metres;

/// The state of one cell.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// The depth of the node below the top.
    pub depth: Length,
    /// The thickness of its cell.
    pub thickness: Length,
    /// The pressure head, which is negative under suction.
    pub pressure_head: Head,
    /// The pressure head plus the height above the base.
    pub total_head: Head,
    /// The water content by volume.
    pub water_content: WaterContent,
    /// The water content over that at zero suction.
    pub saturation: Fraction,
}

/// The state of a column at one time.
#[derive(Debug, Clone, PartialEq)]
pub struct Profile {
    nodes: Vec<Node>,
    pub(crate) height: f64,
    /// The total heads at the top and the base, in m.
    ends: [f64; 2],
}

/// The solvers do not tell a head from zero if it is below this share of the column's height.
const RESOLUTION: f64 = 1e-9;

impl Profile {
    pub(crate) fn new(grid: &Grid, points: &[Point], pond: f64) -> Self {
        let head =
            |metres: f64| if metres.abs() < RESOLUTION * grid.height { Head::ZERO } else { Head(metres) };
        let node = |(cell, point): (&crate::grid::Cell, &Point)| {
            let theta = cell.soil.table.water_content(point);
            Node {
                depth: metres(cell.depth),
                thickness: metres(cell.thickness),
                pressure_head: head(point.head),
                total_head: head(point.head + grid.height - cell.depth),
                water_content: WaterContent::clamped(theta, Basis::Volumetric),
                saturation: Fraction::clamped(theta / cell.soil.table.porosity),
            }
        };
        let nodes: Vec<Node> = grid.cells.iter().zip(points).map(node).collect();
        let (first, last) = (&nodes[0], &nodes[nodes.len() - 1]);
        let top = match grid.top {
            End::Head(point) => point.head + grid.height,
            End::Rain { rate, .. } if pond > 0.0 || grid.under_pond(0.0, &points[0]).flux < rate => {
                pond + grid.height
            }
            _ => first.total_head.0,
        };
        let base = match grid.base {
            End::Head(point) => point.head,
            End::Free => last.pressure_head.0,
            _ => last.total_head.0,
        };
        Self { nodes, height: grid.height, ends: [top, base] }
    }

    /// The nodes from the top down.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The total head at a depth within the column, linear between nodes, with the base as datum.
    ///
    /// An end whose head is not fixed takes that of the nearest node.
    pub fn total_head_at(&self, depth: Length) -> Option<Head> {
        let depth = depth.metres();
        let next = self.nodes.partition_point(|node| node.depth.metres() <= depth);
        let of = |i: usize| self.nodes.get(i).map(|node| (node.depth.metres(), node.total_head.0));
        let above = of(next.wrapping_sub(1)).unwrap_or((0.0, self.ends[0]));
        let below = of(next).unwrap_or((self.height, self.ends[1]));
        let share = ((depth - above.0) / (below.0 - above.0)).min(1.0);
        (depth <= self.height * (1.0 + 1e-12)).then_some(Head(above.1 + share * (below.1 - above.1)))
    }
}
