//! Sadler's (1975) quasi-Newton method: Fredlund and Xing (1994), equations \[A11\] to \[A13\].

use nalgebra::{DMatrix, DVector};

use super::quadratic::{blocked, dot};
use super::{Problem, Solution};

const MOST_ITERATIONS: usize = 500;
/// The paper's threshold on the cosine between d - A q and q, below which A is set up anew.
const LEAST_COSINE: f64 = 1e-4;
/// No parameter moves further than this in one step.
const LONGEST_STEP: f64 = 2.0;

struct Iterate {
    p: DVector<f64>,
    /// The objective O(p) of \[A2\].
    sse: f64,
    /// The gradient of \[A3\], zero for a parameter that presses on its bound.
    g: DVector<f64>,
    held: Vec<bool>,
}

fn evaluate(problem: &mut dyn Problem, p: DVector<f64>) -> Option<Iterate> {
    let m = problem.residual_count();
    let (mut residuals, mut jacobian) = (vec![0.0; m], vec![0.0; m * p.len()]);
    problem.linearise(p.as_slice(), &mut residuals, &mut jacobian).then_some(())?;
    let g = DVector::from_fn(p.len(), |j, _| 2.0 * dot(&jacobian[j * m..][..m], &residuals));
    let held: Vec<bool> = (0..p.len()).map(|j| blocked(p[j], -g[j], problem.bounds()[j])).collect();
    let sse = dot(&residuals, &residuals);
    let g = DVector::from_fn(p.len(), |j, _| if held[j] { 0.0 } else { g[j] });
    (sse + g.sum()).is_finite().then_some(Iterate { p, sse, g, held })
}

/// \[A13\]: diag(p_i / (2 g_i)). As printed it is indefinite when a gradient is negative and undefined when one
/// is zero, so magnitudes are used, with floors.
fn initial_matrix(at: &Iterate) -> DMatrix<f64> {
    let floor = 1e-3 * at.g.amax() + 1e-150;
    let entry = |j: usize, _| {
        if at.held[j] { 0.0 } else { at.p[j].abs().max(1.0) / (2.0 * at.g[j].abs().max(floor)) }
    };
    DMatrix::from_diagonal(&DVector::from_fn(at.p.len(), entry))
}

/// \[A11\], with the step reversed if it points uphill and shortened until the objective falls.
fn step(problem: &mut dyn Problem, from: &Iterate, a: &DMatrix<f64>) -> Option<Iterate> {
    let mut d = -(a * &from.g);
    if from.g.dot(&d) > 0.0 {
        d = -d;
    }
    d *= (LONGEST_STEP / d.amax()).min(1.0);
    for _ in 0..40 {
        let bounds = problem.bounds();
        let p = DVector::from_fn(d.len(), |j, _| (from.p[j] + d[j]).max(bounds[j].0).min(bounds[j].1));
        let enough = from.sse + 1e-4 * from.g.dot(&(&p - &from.p)).min(0.0);
        match evaluate(problem, p) {
            Some(next) if next.sse < enough => return Some(next),
            _ => d *= 0.3,
        }
    }
    None
}

pub(super) fn descend(problem: &mut dyn Problem, start: Vec<f64>, tolerance: f64) -> Option<Solution> {
    let mut at = evaluate(problem, DVector::from_vec(start))?;
    let mut a = initial_matrix(&at);
    let mut fresh = true;
    let mut idle = 0;
    let mut converged = false;
    for _ in 0..MOST_ITERATIONS {
        // A quasi-Newton step can be tiny far from the minimum, so several in a row must gain nothing.
        converged = idle > 2 * at.p.len() || at.g.iter().all(|&g| g == 0.0);
        if converged {
            break;
        }
        let Some(next) = step(problem, &at, &a) else {
            converged = fresh;
            if converged {
                break;
            }
            (a, fresh) = (initial_matrix(&at), true);
            continue;
        };
        idle = if at.sse - next.sse <= 0.01 * tolerance * at.sse + 1e-30 { idle + 1 } else { 0 };
        // [A12], the symmetric rank-one update. d is the step just taken; the paper prints p(i-1) - p(i).
        let (d, q) = (&next.p - &at.p, &next.g - &at.g);
        let miss = d - &a * &q;
        let along = miss.dot(&q);
        fresh = next.held != at.held || along.abs() <= LEAST_COSINE * miss.norm() * q.norm();
        a = if fresh { initial_matrix(&next) } else { a + &miss * miss.transpose() / along };
        at = next;
    }
    Some(Solution { parameters: at.p.as_slice().to_vec(), sse: at.sse, converged })
}
