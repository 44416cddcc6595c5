//! The Gauss-Newton model of a problem at one point, reduced to the size of its parameters.

use super::Problem;

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Four sums do not wait for each other.
    let count = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..count].as_chunks::<4>(), b[..count].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|i| sums[i] += a[i] * b[i]);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Whether a move in `direction` from `x` would leave the bounds at once.
pub(crate) fn blocked(x: f64, direction: f64, (lower, upper): (f64, f64)) -> bool {
    (x <= lower && direction <= 0.0) || (x >= upper && direction >= 0.0)
}

/// |r + J s|^2 = |q + R s|^2 + sse - |q|^2, with R triangular and the parameters that rest on a bound left out.
pub(super) struct Quadratic {
    n: usize,
    m: usize,
    /// One allocation for the residuals, J, J'J, J'r, R, q and a step, in that order.
    memory: Vec<f64>,
    held: Vec<bool>,
    pub sse: f64,
    /// |q|^2: what a full Gauss-Newton step promises to gain.
    pub promise: f64,
}

impl Quadratic {
    pub fn new(problem: &dyn Problem) -> Self {
        let (n, m) = (problem.bounds().len(), problem.residual_count());
        Self {
            n,
            m,
            memory: vec![0.0; m * (n + 1) + n * (2 * n + 3)],
            held: vec![false; n],
            sse: f64::INFINITY,
            promise: 0.0,
        }
    }

    /// R, row by row, and q.
    pub fn factors(&self) -> (&[f64], &[f64]) {
        let n = self.n;
        self.memory[(self.m + n) * (n + 1)..][..n * (n + 1)].split_at(n * n)
    }

    /// Linearises the problem at `x`. The sum of squares is infinite if that fails.
    pub fn update(&mut self, problem: &mut dyn Problem, x: &[f64], tolerance: f64) {
        let (n, m) = (self.n, self.m);
        let (residuals, rest) = self.memory.split_at_mut(m);
        let (jacobian, rest) = rest.split_at_mut(m * n);
        let (normal, rest) = rest.split_at_mut(n * n);
        let (gradient, rest) = rest.split_at_mut(n);
        let (r, rest) = rest.split_at_mut(n * n);
        let (q, step) = rest.split_at_mut(n);
        self.sse = f64::INFINITY;
        if !problem.linearise(x, residuals, jacobian) {
            return;
        }
        let bounds = problem.bounds();
        let column = |j: usize| &jacobian[j * m..][..m];
        for i in 0..n {
            gradient[i] = dot(column(i), residuals);
            self.held[i] = blocked(x[i], -gradient[i], bounds[i]);
            for j in i..n {
                normal[i * n + j] = dot(column(i), column(j));
            }
        }
        let sse = dot(residuals, residuals);
        if !(sse + normal.iter().sum::<f64>()).is_finite() {
            return;
        }
        self.sse = sse;
        self.promise = factorise(normal, gradient, &self.held, r, q);

        // A parameter on a bound may be pushed outward by the others although its own gradient points inward.
        // It is held too, until the others have nothing left to gain.
        if (0..n).any(|i| !self.held[i] && (x[i] <= bounds[i].0 || x[i] >= bounds[i].1)) {
            solve(r, q, step);
            if let Some(i) = (0..n).find(|&i| !self.held[i] && blocked(x[i], step[i], bounds[i])) {
                self.held[i] = true;
                self.promise = factorise(normal, gradient, &self.held, r, q);
                if self.promise <= tolerance * sse {
                    self.held[i] = false;
                    self.promise = factorise(normal, gradient, &self.held, r, q);
                }
            }
        }
        if self.promise > sse {
            let shrink = (sse / self.promise).sqrt();
            q.iter_mut().for_each(|q| *q *= shrink);
            self.promise = sse;
        }
    }
}

/// The step s with R s = -q.
pub(super) fn solve(r: &[f64], q: &[f64], step: &mut [f64]) {
    let n = q.len();
    for i in (0..n).rev() {
        let (pivot, known) = (r[i * n + i], (i + 1..n).map(|j| r[i * n + j] * step[j]).sum::<f64>());
        step[i] = if pivot > 0.0 { -(q[i] + known) / pivot } else { 0.0 };
    }
}

/// Cholesky's factor R of J'J and q with R'q = J'r, skipping held and dependent columns. Returns |q|^2.
fn factorise(normal: &[f64], gradient: &[f64], held: &[bool], r: &mut [f64], q: &mut [f64]) -> f64 {
    let n = held.len();
    r.fill(0.0);
    for i in 0..n {
        let reduced = |r: &[f64], j: usize| {
            normal[i * n + j] - (0..i).map(|k| r[k * n + i] * r[k * n + j]).sum::<f64>()
        };
        let square = reduced(r, i);
        q[i] = 0.0;
        if held[i] || square <= 1e-14 * normal[i * n + i] + 1e-100 {
            continue;
        }
        let pivot = square.sqrt();
        r[i * n + i] = pivot;
        for j in (i + 1..n).filter(|&j| !held[j]) {
            r[i * n + j] = reduced(r, j) / pivot;
        }
        q[i] = (gradient[i] - (0..i).map(|k| r[k * n + i] * q[k]).sum::<f64>()) / pivot;
    }
    dot(q, q)
}
