//! One backward Euler step of the mixed form of Richards' equation, by Newton's method.
//!
//! Each cell's change in stored water equals what crossed its faces (Celia's mixed form), so water is conserved
//! as closely as the iteration converges.

use crate::flux::Face;
use crate::grid::Grid;
use crate::table::{Point, Weights};

/// The water that a step may lose or gain, as a share of the water that it moves.
const BALANCE: f64 = 1e-8;
/// The same for the water that it may put in the wrong cell.
const PLACEMENT: f64 = 1e-5;
/// The iterations allowed, apart from those that enlarge or shrink the saturated zone beyond any before.
const ITERATIONS: usize = 24;
/// In the first iterations a point is left alone if it would move by less than this share of a segment. Most of a
/// column is then not evaluated again while a front passes through the rest.
const NEGLIGIBLE: f64 = 1e-11;

pub(crate) struct Newton<'a> {
    grid: &'a Grid<'a>,
    /// The state at the end of the step.
    pub points: Vec<Point>,
    pub faces: Vec<Face>,
    pub pond: f64,
    /// The evaluations of all cells so far.
    pub sweeps: usize,
    /// The water that each cell has too much, in m.
    residuals: Vec<f64>,
    /// The points that have moved since their faces were evaluated.
    moved: Vec<bool>,
    hints: Vec<usize>,
    rows: Vec<Row>,
}

/// A row of the tridiagonal system after elimination.
#[derive(Clone, Copy, Default)]
struct Row {
    upper: f64,
    right: f64,
    by_head: bool,
}

impl<'a> Newton<'a> {
    pub fn new(grid: &'a Grid) -> Self {
        let count = grid.cells.len();
        Self {
            grid,
            points: grid.start(),
            faces: vec![Face::default(); count + 1],
            pond: 0.0,
            sweeps: 0,
            residuals: vec![0.0; count],
            moved: vec![true; count],
            hints: vec![0; count],
            rows: vec![Row::default(); count],
        }
    }

    /// Steps `dt` seconds on from `old`, under a pond of depth `pond`. Returns whether the iteration converged.
    pub fn step(&mut self, old: &[Point], pond: f64, dt: f64) -> bool {
        for ((point, old), moved) in self.points.iter_mut().zip(old).zip(&mut self.moved) {
            if (point.segment, point.share) != (old.segment, old.share) {
                (*point, *moved) = (*old, true);
            }
        }
        let mut left = ITERATIONS;
        let mut fewest = usize::MAX;
        let mut most = 0;
        while left > 0 {
            if self.is_balanced(old, pond, dt) {
                return true;
            }
            let negligible = if left + 4 > ITERATIONS { NEGLIGIBLE } else { 0.0 };
            let Some(saturated) = self.correct(dt, negligible) else { return false };
            // Pressure can cross saturated soil in no time but by only one cell an iteration. No shorter step
            // would help, so such iterations are not counted.
            if (fewest..=most).contains(&saturated) {
                left -= 1;
            }
            (fewest, most) = (fewest.min(saturated), most.max(saturated));
        }
        false
    }

    /// The cell that is furthest from balance.
    pub fn worst_cell(&self) -> usize {
        let size = |i: &usize| self.residuals[*i].abs();
        (0..self.residuals.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0)
    }

    /// Evaluates the fluxes and the residuals.
    pub fn is_balanced(&mut self, old: &[Point], pond: f64, dt: f64) -> bool {
        let grid = self.grid;
        let count = old.len();
        self.sweeps += 1;
        (self.faces[0], self.pond) = grid.top_face(&self.points[0], pond, dt);
        for i in 1..count {
            if self.moved[i - 1] || self.moved[i] {
                self.faces[i] = grid.face(i, &self.points[i - 1], &self.points[i], &mut self.hints[i]);
            }
        }
        self.moved.fill(false);
        self.faces[count] = grid.base_face(&self.points[count - 1]);
        let (mut net, mut gross, mut moved, mut held, mut noise) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for (i, cell) in grid.cells.iter().enumerate() {
            let stored = cell.stored(&self.points[i]);
            let gain = stored - cell.stored(&old[i]);
            let residual = gain - dt * (self.faces[i].flux - self.faces[i + 1].flux);
            self.residuals[i] = residual;
            net += residual;
            gross += residual.abs();
            moved += gain.abs();
            held += stored;
            noise += self.faces[i].noise;
        }
        let (top, base) = (self.faces[0], self.faces[count]);
        moved += dt * (top.flux.abs() + base.flux.abs());
        let rounding = f64::EPSILON * (held + 1e-3 * grid.height) + 2.0 * dt * (top.noise + base.noise);
        net.abs() <= BALANCE * moved + rounding && gross <= PLACEMENT * moved + rounding + 4.0 * dt * noise
    }

    /// Solves the tridiagonal system by Thomas's algorithm and moves the points. Returns the count of saturated
    /// cells, unless the system has no solution.
    fn correct(&mut self, dt: f64, negligible: f64) -> Option<usize> {
        let grid = self.grid;
        let count = self.points.len();
        let mut before = Row::default();
        for (i, cell) in grid.cells.iter().enumerate() {
            let (point, above, below) = (&self.points[i], &self.faces[i], &self.faces[i + 1]);
            let diagonal = cell.capacity(point) + dt * (below.by_upper - above.by_lower);
            let lower = if i > 0 { -dt * above.by_upper } else { 0.0 };
            let (mut pivot, right) =
                (diagonal - lower * before.upper, -self.residuals[i] - lower * before.right);
            // Saturated soil between two fixed fluxes has no pressure of its own. It is raised or lowered by a
            // bounded amount, until a boundary or the air entry gives it one.
            let trace = 1e-12 * (diagonal.abs() + dt * cell.soil.ksat * point.d_k) + f64::MIN_POSITIVE;
            if pivot.abs() <= trace {
                pivot = trace.max(right.abs() * point.d_head / (point.head.abs() + grid.height));
            }
            let inverse = 1.0 / pivot;
            // Water that comes from another layer answers to this cell's head, not to its own properties.
            let is_other =
                |j: usize| grid.cells.get(j).is_some_and(|other| !std::ptr::eq(other.soil, cell.soil));
            let by_head =
                (above.flux > 0.0 && is_other(i.wrapping_sub(1)) && -2.0 * dt * above.by_lower > diagonal)
                    || (below.flux < 0.0 && is_other(i + 1) && 2.0 * dt * below.by_upper > diagonal);
            before = Row { upper: dt * below.by_lower * inverse, right: right * inverse, by_head };
            self.rows[i] = before;
        }
        let (mut change, mut saturated) = (0.0, 0);
        for i in (0..count).rev() {
            let cell = &grid.cells[i];
            let row = self.rows[i];
            let point = &mut self.points[i];
            change = row.right - row.upper * change;
            if !change.is_finite() {
                return None;
            }
            let table = &cell.soil.table;
            if change.abs() <= negligible {
                saturated += usize::from(point.segment >= table.entry);
                continue;
            }
            self.moved[i] = true;
            *point = if row.by_head && change.abs() > 1.0 && point.segment < table.entry {
                let head = (point.head + change * point.d_head).min(0.0);
                table.not_much_drier(point, table.at_head(head, point.segment))
            } else {
                table.moved(point, change, || Weights {
                    water: cell.thickness / (dt * cell.soil.ksat),
                    potential: 1.0 / grid.distances[i] + 1.0 / grid.distances[i + 1],
                })
            };
            saturated += usize::from(point.segment >= table.entry);
        }
        Some(saturated)
    }
}
