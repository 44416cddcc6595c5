//! How well level lines follow the points, which running sums tell without any curve.

use crate::data::Nodes;

/// The weighted mean of some water contents, and the sum of squares about it.
#[derive(Debug, Clone, Copy, Default)]
struct Level {
    weight: f64,
    mean: f64,
    scatter: f64,
}

impl Level {
    fn with(self, nodes: &Nodes, i: usize) -> Self {
        let (weight, off) = (self.weight + nodes.weight[i], nodes.theta[i] - self.mean);
        let mean = self.mean + off * nodes.weight[i] / weight;
        Self { weight, mean, scatter: self.scatter + nodes.weight[i] * off * (nodes.theta[i] - mean) }
    }
}

/// The ln psi of the last point up to which the sum of squares about one level is at most `sse`.
pub(super) fn level_up_to(nodes: &Nodes, sse: f64) -> f64 {
    let mut level = Level::default();
    let within = (0..nodes.len()).take_while(|&i| {
        level = level.with(nodes, i);
        level.scatter <= sse
    });
    within.last().map_or(f64::NEG_INFINITY, |i| nodes.at[i].ln)
}

/// The points at which a steep curve could drop and have less than `sse`, the most promising first. On each side of
/// such a point the others scatter little about one level, and its neighbours do not count if they are `close` in ln psi.
pub(super) fn drops(nodes: &Nodes, close: f64, sse: f64) -> Vec<usize> {
    let count = nodes.len();
    let running = |level: &mut Level, i| {
        *level = level.with(nodes, i);
        Some(level.scatter).filter(|&scatter| scatter < sse)
    };
    // Of the first so many points, and of the last so many.
    let (mut wet, mut dry) = (Vec::with_capacity(count + 1), Vec::with_capacity(count + 1));
    wet.extend([0.0].into_iter().chain((0..count).scan(Level::default(), running)));
    dry.extend([0.0].into_iter().chain((0..count).rev().scan(Level::default(), running)));
    let floor = |i: usize| {
        let ln = nodes.at[i].ln;
        let before = nodes.at[..i].iter().rposition(|at| at.ln < ln - close).map_or(0, |last| last + 1);
        let after = nodes.at[i..].iter().position(|at| at.ln > ln + close).map_or(0, |next| count - i - next);
        Some((wet.get(before)? + dry.get(after)?, i)).filter(|floor| floor.0 < sse && nodes.at[i].kpa > 0.0)
    };
    // Only points near the end of the wet level can be the drop.
    let is_near = |i: usize| nodes.at.get(wet.len() - 1).is_none_or(|end| nodes.at[i].ln - close <= end.ln);
    let mut floors: Vec<(f64, usize)> = (0..count).filter(|&i| is_near(i)).filter_map(floor).collect();
    floors.sort_by(|a, b| a.0.total_cmp(&b.0));
    floors.into_iter().map(|(_, i)| i).collect()
}
