//! The least sum of squares of a model by sheer effort, with none of the fit's own search: many shapes drawn by lot,
//! and Nelder and Mead's simplex from the best of them.

use fastrand::Rng;
use swcc_fit::Measurements;
use swcc_models::{Model, Parameter, Psi};

struct Surface {
    model: Model,
    at: Vec<Psi<f64>>,
    theta: Vec<f64>,
    se: Vec<f64>,
    shape: Vec<f64>,
}

fn coordinate(parameter: &Parameter, value: f64) -> f64 {
    parameter.log_origin().map_or(value, |origin| (value - origin).ln())
}

impl Surface {
    fn free(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.model.shape_parameters().iter().filter(|parameter| parameter.held().is_none())
    }

    /// The sum of squares with the best 0 <= theta_r <= theta_s <= 1, for volumetric points of equal weight.
    fn height(&mut self, x: &[f64]) -> f64 {
        let mut x = x.iter();
        for (value, parameter) in self.shape.iter_mut().zip(self.model.shape_parameters()) {
            let (lower, upper) = parameter.bounds();
            let free = || x.next().map(|x| parameter.log_origin().map_or(*x, |origin| origin + x.exp()));
            *value = parameter.held().or_else(free).unwrap_or(lower).clamp(lower, upper);
        }
        self.model.kernel().saturations(&self.shape, &self.at, &mut self.se);
        // The curve is theta_s s + theta_r d, with d = 1 - s.
        let [mut ss, mut sd, mut dd, mut st, mut dt, mut tt] = [1e-300; 6];
        for (&s, &t) in self.se.iter().zip(&self.theta) {
            let d = 1.0 - s;
            (ss, sd, dd, st, dt, tt) =
                (ss + s * s, sd + s * d, dd + d * d, st + s * t, dt + d * t, tt + t * t);
        }
        let determinant = ss * dd - sd * sd;
        let levels = [
            ((st / ss).min(1.0), 0.0),
            (1.0, ((dt - sd) / dd).clamp(0.0, 1.0)),
            ((st * dd - dt * sd) / determinant, (dt * ss - st * sd) / determinant),
        ];
        let allowed = levels.into_iter().take(if self.model.has_residual() { 3 } else { 1 });
        allowed
            .filter(|&(s, r)| 0.0 <= r && r <= s && s <= 1.0)
            .map(|(s, r)| s * s * ss + 2.0 * s * r * sd + r * r * dd - 2.0 * (s * st + r * dt) + tt)
            .fold(f64::INFINITY, f64::min)
    }

    /// Most suction scales are drawn near a point, where a steep curve would have to drop, and many of the other
    /// parameters on a bound.
    fn draw(&self, random: &mut Rng) -> Vec<f64> {
        let one = |parameter: &Parameter| {
            let (lower, upper) = parameter.bounds();
            let (lower, upper) = (coordinate(parameter, lower), coordinate(parameter, upper));
            if parameter.suction_power() == 0 || random.u8(..8) == 0 {
                return (lower + (upper - lower) * (1.1 * random.f64() - 0.02)).clamp(lower, upper);
            }
            let off = (2.0 * random.f64() - 1.0) * [0.1, 0.5, 3.0][random.u8(..3) as usize];
            let ln = self.at[random.u32(..self.at.len() as u32) as usize].ln + off;
            (ln * f64::from(parameter.suction_power())).clamp(lower, upper)
        };
        self.free().map(one).collect()
    }

    fn simplex(&mut self, start: (f64, Vec<f64>), size: f64, steps: usize) -> (f64, Vec<f64>) {
        let n = start.1.len();
        let mut corners = vec![start];
        for i in 0..n {
            let mut x = corners[0].1.clone();
            x[i] -= size;
            corners.push((self.height(&x), x));
        }
        for _ in 0..steps {
            corners.sort_by(|a, b| a.0.total_cmp(&b.0));
            if corners[n].0 - corners[0].0 <= 1e-7 * corners[0].0 {
                break;
            }
            let mut along = |t: f64| {
                let centre = |i: usize| corners[..n].iter().map(|corner| corner.1[i]).sum::<f64>() / n as f64;
                let x: Vec<f64> = (0..n).map(|i| (1.0 + t) * centre(i) - t * corners[n].1[i]).collect();
                (self.height(&x), x)
            };
            let mut next = along(1.0);
            if next.0 < corners[0].0 || next.0 >= corners[n - 1].0 {
                let other = along(if next.0 < corners[0].0 { 2.0 } else { -0.5 });
                next = if other.0 < next.0 { other } else { next };
            }
            if next.0 < corners[n].0 {
                corners[n] = next;
                continue;
            }
            for i in 1..=n {
                let x: Vec<f64> =
                    corners[i].1.iter().zip(&corners[0].1).map(|(a, b)| 0.5 * (a + b)).collect();
                corners[i] = (self.height(&x), x);
            }
        }
        corners.sort_by(|a, b| a.0.total_cmp(&b.0));
        corners.swap_remove(0)
    }
}

/// The least sum of squares that it finds within the default bounds, and the free shape parameters' coordinates there.
pub fn least_sum_of_squares(data: &Measurements, model: Model) -> (f64, Vec<f64>) {
    let points = data.points();
    let mut surface = Surface {
        model,
        at: points.iter().map(|point| point.suction().into()).collect(),
        theta: points.iter().map(|point| point.water_content().fraction()).collect(),
        se: vec![0.0; points.len()],
        shape: vec![0.0; model.shape_parameters().len()],
    };
    let (n, mut random) = (surface.free().count(), Rng::with_seed(1));
    // Each start is the best of a draw of its own, so that they do not all lie in the widest valley.
    let mut ends = Vec::new();
    for round in 0..12 * n * n {
        let drawn: Vec<Vec<f64>> = (0..2 << (round % 7)).map(|_| surface.draw(&mut random)).collect();
        let start = drawn.into_iter().map(|x| (surface.height(&x), x)).min_by(|a, b| a.0.total_cmp(&b.0));
        ends.extend(start.map(|start| surface.simplex(start, 0.1, 25 * n)));
    }
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let settle = |end| [0.3, 0.03].iter().fold(end, |end, &size| surface.simplex(end, size, 150 * n));
    ends.into_iter()
        .take(2 * n)
        .map(settle)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or((f64::NAN, Vec::new()))
}
