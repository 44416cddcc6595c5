//! The integrals of the capillary models, in one pass from dry to wet.
//!
//! With x = ln psi, f = -d theta/dx and w = f exp(-p x), Mualem's (p = 1) and Burdine's (p = 2) integral is
//! W(x), the integral of w from x to the dry end. By parts, that of Fredlund, Xing and Huang is I(x), the
//! integral of f W. Both add only positive terms from the dry end, so that they keep their relative accuracy
//! however small they are. Panels are halved until Simpson's rule, with its end correction, has converged.

use swcc_models::{Retention, Suction};

/// The widest panel in ln psi.
const PANEL: f64 = 0.25;
/// A panel is kept when a cubic through its ends predicts its middle this well. The rule is two orders higher.
const SMOOTH: f64 = 1e-4;
/// Accuracy is given up where the integrand is this far below its size at air entry.
const NEGLIGIBLE: f64 = 1e-90;
/// Bounds the work on a curve whose slope is noisy or singular.
const MOST_NODES: usize = 100_000;
const NARROWEST: f64 = 1e-7;
/// How far inside a corner its one-sided slope is taken.
const INSIDE: f64 = 1e-11;

/// A quantity and its derivative in x.
type Pair = [f64; 2];

#[derive(Debug, Clone, Copy)]
struct IntegrandPoint {
    x: f64,
    theta: f64,
    f: Pair,
    w: Pair,
}

/// An integral from x to the dry end, with its first two derivatives.
#[derive(Debug, Clone, Copy)]
struct Node {
    x: f64,
    value: [f64; 3],
}

/// A curve's slope, weighted by a power of the pore radius.
pub(crate) struct Integrand<'a> {
    pub curve: &'a dyn Retention,
    /// p.
    pub power: f64,
    /// The x near which the curve starts to drain. Radii are relative to the one here.
    pub origin: f64,
    /// The x of the steepest point, or the origin if that is not known.
    pub steepest: f64,
    /// The rounding error of the slope, if it is found by differences.
    pub noise: f64,
}

/// An integral to the dry end, at any x.
#[derive(Debug, Clone)]
pub(crate) struct Integral {
    /// From dry to wet.
    nodes: Vec<Node>,
}

/// The integrals over the two halves of a panel of width `h`. Their sum is Simpson's rule with its end correction.
fn halves(h: f64, [a, m, b]: [Pair; 3]) -> [f64; 2] {
    let half = |near: Pair, far: Pair, sign: f64| {
        let slopes = sign * h * (13.0 * near[1] - 40.0 * m[1] - 3.0 * far[1]) / 960.0;
        (h * ((101.0 * near[0] + 128.0 * m[0] + 11.0 * far[0]) / 480.0 + slopes)).max(0.0)
    };
    [half(a, b, 1.0), half(b, a, -1.0)]
}

impl Integrand<'_> {
    fn at(&self, x: f64) -> IntegrandPoint {
        let point = self.curve.on_log_axis(x);
        let f = if point.slope < -self.noise && point.curvature.is_finite() {
            [-point.slope, -point.curvature]
        } else {
            [0.0; 2]
        };
        let radius = (self.power * (self.origin - x)).exp();
        IntegrandPoint { x, theta: point.value, f, w: [f[0] * radius, (f[1] - self.power * f[0]) * radius] }
    }

    /// Calls `take` with the wet end, middle and dry end of each panel, from dry to wet. It returns W so far.
    fn panels(&self, wet: f64, dry: f64, mut take: impl FnMut([IntegrandPoint; 3]) -> f64) {
        let mut breaks: Vec<f64> =
            self.curve.corners().into_iter().chain([Suction::OVEN_DRY]).map(|at| at.kpa().ln()).collect();
        breaks.push(self.steepest);
        breaks.retain(|x| (wet..dry).contains(x));
        breaks.extend([wet, dry]);
        breaks.sort_by(|a, b| b.total_cmp(a));
        let mut sum = 0.0;
        let mut nodes = 0;
        let mut pending = Vec::new();
        for span in breaks.windows(2).filter(|span| span[0] - span[1] > 100.0 * INSIDE) {
            let inside = |x: f64, step: f64| IntegrandPoint { x, ..self.at(x + step) };
            let count = ((span[0] - span[1]) / PANEL).ceil();
            let mut dry = inside(span[0], -INSIDE);
            for i in (0..count as usize).rev() {
                pending.push(if i == 0 {
                    inside(span[1], INSIDE)
                } else {
                    self.at(span[1] + (span[0] - span[1]) * i as f64 / count)
                });
                while let Some(&wet) = pending.last() {
                    let h = dry.x - wet.x;
                    let middle = self.at(0.5 * (wet.x + dry.x));
                    let error =
                        (0.5 * (wet.w[0] + dry.w[0]) + h * (wet.w[1] - dry.w[1]) / 8.0 - middle.w[0]).abs();
                    // The slope is checked too, or a panel could pass where the fourth derivative happens to vanish.
                    let error = error
                        + 2.0
                            * (1.5 * (dry.w[0] - wet.w[0])
                                - h * (0.25 * (wet.w[1] + dry.w[1]) + middle.w[1]))
                                .abs();
                    let noise = 1e3 * self.noise * (self.power * (self.origin - wet.x)).exp();
                    // A drop so sharp that it falls between the three points shows only in the water content.
                    let unseen =
                        wet.theta - dry.theta - 1.01 * h * (wet.f[0] + 4.0 * middle.f[0] + dry.f[0]) / 6.0;
                    if (error > SMOOTH * (middle.w[0] + 0.01 * sum) + NEGLIGIBLE + noise || unseen > 1e-11)
                        && h > NARROWEST
                        && nodes < MOST_NODES
                    {
                        pending.push(middle);
                    } else {
                        (sum, nodes, dry) = (take([wet, middle, dry]), nodes + 2, wet);
                        pending.pop();
                    }
                }
            }
        }
    }

    /// The x below which w is negligible or a pure power of suction, or none if W grows without bound.
    pub fn wet_end(&self) -> Option<f64> {
        let start = self
            .curve
            .corners()
            .first()
            .map_or(self.origin, |first| first.kpa().ln().min(self.origin))
            .max(self.origin - 100.0);
        let mut largest = self.at(self.steepest).w[0];
        let mut rate = f64::NAN;
        for step in 1..=200 {
            let here = self.at(start - f64::from(step));
            let before = std::mem::replace(&mut rate, here.w[1] / here.w[0]);
            largest = largest.max(here.w[0]);
            let settled = (rate - before).abs() < 1e-11 && here.f[0] < 1e-18;
            if here.f[0] < 1e6 * self.noise || (step >= 12 && (settled || here.f[0] == 0.0)) || step == 200 {
                return (rate > 1e-4 || here.w[0] <= 1e-14 * largest).then_some(here.x);
            }
        }
        None
    }

    /// W, from `wet` to where the curve has become a pure power of suction.
    pub fn capillary(&self, wet: f64) -> Integral {
        let dry = Suction::OVEN_DRY.kpa().ln().max(self.steepest).max(wet) + 20.0;
        let end = self.at(dry - INSIDE).w;
        let mut sum = if end[1] < 0.0 { -end[0] * (end[0] / end[1]) } else { 0.0 };
        let mut nodes = Vec::new();
        self.panels(wet, dry, |panel| {
            sum = extend(&mut nodes, sum, panel.map(|sample| (sample.x, sample.w)))[0];
            sum
        });
        Integral { nodes }
    }

    /// I from `wet` to 1e6 kPa, and W at `wet`.
    pub fn by_parts(&self, wet: f64) -> (Integral, f64) {
        let (mut inner, mut outer, mut nodes) = (0.0, 0.0, Vec::new());
        self.panels(wet, Suction::OVEN_DRY.kpa().ln(), |panel| {
            let [first, second] = halves(panel[2].x - panel[0].x, panel.map(|sample| sample.w));
            let sums = [inner + second + first, inner + second, inner];
            let product = |i: usize| {
                (
                    panel[i].x,
                    [panel[i].f[0] * sums[i], panel[i].f[1] * sums[i] - panel[i].f[0] * panel[i].w[0]],
                )
            };
            (inner, outer) = (sums[0], extend(&mut nodes, outer, [0, 1, 2].map(product))[0]);
            inner
        });
        (Integral { nodes }, inner)
    }
}

/// Adds a panel to an integral that has reached `sum`, and returns the integral at its three points.
fn extend(nodes: &mut Vec<Node>, sum: f64, panel: [(f64, Pair); 3]) -> [f64; 3] {
    let [first, second] = halves(panel[2].0 - panel[0].0, panel.map(|point| point.1));
    let sums = [sum + second + first, sum + second, sum];
    let [wet, middle, dry] =
        [0, 1, 2].map(|i| Node { x: panel[i].0, value: [sums[i], -panel[i].1[0], -panel[i].1[1]] });
    // At a corner two nodes share an x, one for each side.
    if nodes.last().is_none_or(|last| last.x != dry.x || last.value != dry.value) {
        nodes.push(dry);
    }
    nodes.extend([middle, wet]);
    sums
}

impl Integral {
    /// By quintic Hermite interpolation. Beyond either end the integrand goes on as a power of suction.
    pub fn at(&self, x: f64) -> f64 {
        let wetter = self.nodes.partition_point(|node| node.x > x);
        match (self.nodes.get(wetter), self.nodes.get(wetter.wrapping_sub(1))) {
            (Some(a), Some(b)) => {
                let h = b.x - a.x;
                let side = |[y, d, dd]: [f64; 3], t: f64, h: f64| {
                    (1.0 - t).powi(3)
                        * (y * (1.0 + 3.0 * t + 6.0 * t * t)
                            + h * t * (d * (1.0 + 3.0 * t) + 0.5 * h * t * dd))
                };
                // Taken as a rise above the dry node, so that a level stretch stays exactly level.
                let fall = a.value[0] - b.value[0];
                let t = (x - a.x) / h;
                let rise = side([fall, a.value[1], a.value[2]], t, h)
                    + side([0.0, b.value[1], b.value[2]], 1.0 - t, -h);
                b.value[0] + rise.max(0.0).min(fall)
            }
            (Some(&Node { x: end, value: [y, d, _] }), None) if y > 0.0 && d < 0.0 => {
                y * (d / y * (x - end)).exp()
            }
            (None, Some(&Node { x: end, value: [y, d, dd] })) if d < 0.0 && dd < 0.0 => {
                y + d * (d / dd) * (dd / d * (x - end)).exp_m1()
            }
            (node, other) => node.or(other).map_or(0.0, |node| node.value[0]),
        }
    }
}
