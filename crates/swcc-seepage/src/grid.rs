//! A column cut into cells, and the fluxes through their faces.

use std::f64::consts::TAU;

use crate::flux::{Face, darcy};
use crate::table::Point;
use crate::{Boundary, Column, Soil};

/// Cells at the ends of a layer are this much thinner than the mean, and those in the middle this much thicker.
const GRADING: f64 = 0.8;
/// Where layers meet, the nodes lie this share of a cell from the interface. The flux between them is that of
/// the upstream soil alone, which is right when they are close.
const INTERFACE_OFFSET: f64 = 0.02;
/// No layer has fewer cells than this, or than its equal share.
const LEAST_CELLS: usize = 20;

pub(crate) struct Cell<'a> {
    pub soil: &'a Soil,
    pub thickness: f64,
    /// The depth of the node.
    pub depth: f64,
}

impl Cell<'_> {
    /// The water held, in m, apart from a constant.
    #[inline]
    pub fn stored(&self, point: &Point) -> f64 {
        self.thickness * (point.water + self.soil.specific_storage * point.head.max(0.0))
    }

    /// The derivative of `stored` with respect to the point's share.
    #[inline]
    pub fn capacity(&self, point: &Point) -> f64 {
        let elastic = if point.head >= 0.0 { self.soil.specific_storage * point.d_head } else { 0.0 };
        self.thickness * (point.d_water + elastic)
    }
}

/// A boundary in the solver's terms.
#[derive(Clone, Copy)]
pub(crate) enum End {
    Head(Point),
    Flux(f64),
    Rain { rate: f64, deepest: f64 },
    Free,
}

/// Cells from the top down. Face `i` is above cell `i`.
pub(crate) struct Grid<'a> {
    pub column: &'a Column,
    pub cells: Vec<Cell<'a>>,
    /// The distance across each face, between nodes or from a node to the end of the column.
    pub distances: Vec<f64>,
    pub height: f64,
    pub top: End,
    pub base: End,
}

impl<'a> Grid<'a> {
    pub fn new(column: &'a Column, count: usize) -> Self {
        let height = column.height().metres();
        let layers = &column.layers;
        let least = (count / layers.len()).clamp(4, LEAST_CELLS);
        let mut cells = Vec::new();
        let mut above = 0.0;
        for (layer, (thickness, soil)) in layers.iter().enumerate() {
            let own = ((count as f64 * thickness / height).round() as usize).max(least);
            let edge = |i: usize| {
                let share = i as f64 / own as f64;
                thickness * (share - GRADING * (TAU * share).sin() / TAU)
            };
            cells.extend((0..own).map(|i| {
                let place = match i {
                    0 if layer > 0 => INTERFACE_OFFSET,
                    _ if i + 1 == own && layer + 1 < layers.len() => 1.0 - INTERFACE_OFFSET,
                    _ => 0.5,
                };
                let thickness = edge(i + 1) - edge(i);
                Cell { soil, thickness, depth: above + edge(i) + place * thickness }
            }));
            above += thickness;
        }
        let depths = || cells.iter().map(|cell| cell.depth);
        let distances =
            depths().chain([height]).zip([0.0].into_iter().chain(depths())).map(|(a, b)| a - b).collect();
        let end = |boundary, cell: &Cell, elevation| match boundary {
            Boundary::Head(head) => End::Head(cell.soil.table.at_head(head.0, 0)),
            Boundary::Held => End::Head(cell.soil.table.at_head(column.start.head_at(elevation), 0)),
            Boundary::Flux(flux) => End::Flux(flux.0),
            Boundary::NoFlow => End::Flux(0.0),
            Boundary::Rain { rate, pond } => End::Rain { rate: rate.0, deepest: pond.metres() },
            Boundary::FreeDrainage => End::Free,
        };
        let (top, base) =
            (end(column.top, &cells[0], height), end(column.base, &cells[cells.len() - 1], 0.0));
        Self { column, cells, distances, height, top, base }
    }

    pub fn start(&self) -> Vec<Point> {
        let head = |cell: &Cell| self.column.start.head_at(self.height - cell.depth);
        self.cells.iter().map(|cell| cell.soil.table.at_head(head(cell), 0)).collect()
    }

    /// The sum over the cells of `amount`.
    pub fn total(&self, points: &[Point], amount: impl Fn(&Cell<'a>, &Point) -> f64) -> f64 {
        self.cells.iter().zip(points).map(|(cell, point)| amount(cell, point)).sum()
    }

    /// The integral of saturation over depth in equation 43, in m, apart from a constant.
    pub fn saturation(&self, points: &[Point]) -> f64 {
        self.total(points, |cell, point| cell.thickness * point.water / cell.soil.table.porosity)
    }

    /// The flux through face `i`. At an end of the column, one of the points is that of the boundary.
    #[inline]
    pub fn face(&self, i: usize, upper: &Point, lower: &Point, hint: &mut usize) -> Face {
        let soils = [self.cells[i.saturating_sub(1)].soil, self.cells[i.min(self.cells.len() - 1)].soil];
        darcy(soils, upper, lower, self.distances[i], hint)
    }

    /// The flux into the top from a pond of some depth. `by_upper` is per metre of that depth.
    pub fn under_pond(&self, depth: f64, first: &Point) -> Face {
        let surface = self.cells[0].soil.table.at_head(depth, usize::MAX);
        self.face(0, &surface, first, &mut { first.segment })
    }

    /// The flux through the top and the new depth of the pond, after a step of `dt` seconds.
    pub fn top_face(&self, first: &Point, pond: f64, dt: f64) -> (Face, f64) {
        let (rate, deepest) = match self.top {
            End::Head(point) => return (self.face(0, &point, first, &mut { point.segment }), 0.0),
            End::Flux(flux) => return (Face::fixed(flux), 0.0),
            End::Free => return (Face::default(), 0.0),
            End::Rain { rate, deepest } => (rate, deepest),
        };
        let supply = rate + pond / dt;
        let mut face = self.under_pond(0.0, first);
        if supply <= face.flux {
            return (Face::fixed(supply), 0.0);
        }
        let full = self.under_pond(deepest, first);
        if dt * (supply - full.flux) >= deepest {
            return (full, deepest);
        }
        // The flux is linear in the depth on either side of zero flow, so Newton's method ends in two steps.
        let mut depth = 0.0;
        for _ in 0..3 {
            depth = (depth + (dt * (supply - face.flux) - depth) / (1.0 + dt * face.by_upper)).max(0.0);
            face = self.under_pond(depth, first);
        }
        (Face { by_lower: face.by_lower / (1.0 + dt * face.by_upper), ..face }, depth)
    }

    pub fn base_face(&self, last: &Point) -> Face {
        let count = self.cells.len();
        match self.base {
            End::Head(point) => self.face(count, last, &point, &mut { last.segment }),
            End::Flux(flux) => Face::fixed(flux),
            End::Free | End::Rain { .. } => {
                let ksat = self.cells[count - 1].soil.ksat;
                Face { by_upper: ksat * last.d_k, ..Face::fixed(ksat * last.k) }
            }
        }
    }
}
