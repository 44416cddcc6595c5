//! The best theta_s and theta_r for a given shape, which is a linear problem with a closed solution.

use swcc_models::internal::{Float, Lanes, Mask};

use crate::data::Nodes;
use crate::space::Space;

/// What the water contents depend on, for a curve in each lane. Each sum is weighted.
#[derive(Clone, Copy)]
pub(super) struct Sums<F: Float> {
    pub mean_se: Lanes<F>,
    /// The sum of squares of Se about its mean.
    pub ss: Lanes<F>,
    /// The sum of its products with theta, both about their means.
    pub st: Lanes<F>,
}

#[derive(Clone, Copy)]
pub(super) struct Levels<F: Float> {
    pub theta_s: Lanes<F>,
    pub theta_r: Lanes<F>,
    pub sse: Lanes<F>,
    /// Where each is off its bounds.
    pub saturated_is_free: Mask<F>,
    pub residual_is_free: Mask<F>,
}

impl<F: Float> Levels<F> {
    #[inline(always)]
    fn or(self, is_kept: Mask<F>, other: Self) -> Self {
        Self {
            theta_s: is_kept.choose(self.theta_s, other.theta_s),
            theta_r: is_kept.choose(self.theta_r, other.theta_r),
            sse: is_kept.choose(self.sse, other.sse),
            saturated_is_free: (is_kept & self.saturated_is_free) | (!is_kept & other.saturated_is_free),
            residual_is_free: (is_kept & self.residual_is_free) | (!is_kept & other.residual_is_free),
        }
    }

    #[inline(always)]
    fn or_better(self, other: Self) -> Self {
        other.or(other.sse.below(self.sse), self)
    }
}

/// The bounds of theta_s and theta_r.
#[derive(Clone, Copy)]
pub(super) struct LevelBounds {
    saturated: (f64, f64),
    residual: (f64, f64),
}

/// The sum of w (theta_r + (theta_s - theta_r) Se - theta)^2, as a function of the two.
struct Bowl<'a, F: Float> {
    nodes: &'a Nodes,
    sums: Sums<F>,
}

impl<F: Float> Bowl<'_, F> {
    #[inline(always)]
    fn at(
        &self,
        theta_s: Lanes<F>,
        theta_r: Lanes<F>,
        [saturated_is_free, residual_is_free]: [Mask<F>; 2],
    ) -> Levels<F> {
        let Sums { mean_se, ss, st } = self.sums;
        let range = theta_s - theta_r;
        let bias = theta_r + range * mean_se - self.nodes.mean;
        let sse =
            range * (range * ss - st * 2.0) + bias * bias * self.nodes.total_weight + self.nodes.scatter;
        Levels { theta_s, theta_r, sse, saturated_is_free, residual_is_free }
    }

    /// `max` also replaces a NaN.
    #[inline(always)]
    fn holding_residual(&self, theta_r: f64, (lowest, highest): (Lanes<F>, Lanes<F>)) -> Levels<F> {
        let Sums { mean_se, ss, st } = self.sums;
        let wet = mean_se * self.nodes.total_weight;
        let best = (st + wet * (self.nodes.mean - theta_r)) / (ss + wet * mean_se) + theta_r;
        let theta_s = best.max(lowest).max(theta_r).min(highest);
        self.at(theta_s, theta_r.into(), [theta_s.equals(best), Mask::none()])
    }

    #[inline(always)]
    fn holding_saturated(&self, theta_s: f64, (lowest, highest): (f64, f64)) -> Levels<F> {
        let Sums { mean_se, ss, st } = self.sums;
        let drained = -mean_se + 1.0;
        let dry = drained * self.nodes.total_weight;
        let best = -(st + dry * (theta_s - self.nodes.mean)) / (ss + dry * drained) + theta_s;
        let theta_r = best.max(lowest).min(highest.min(theta_s));
        self.at(theta_s.into(), theta_r, [Mask::none(), theta_r.equals(best)])
    }
}

impl LevelBounds {
    pub fn of(space: &Space) -> Self {
        let bounds = |i: usize| (space.axes[i].lower, space.axes[i].upper);
        Self {
            saturated: bounds(0),
            residual: if space.model.has_residual() { bounds(1) } else { (0.0, 0.0) },
        }
    }

    /// For a full-range model, in which theta_r is this share of theta_s and Se is theta / theta_s. The bounds of
    /// theta_r then bound theta_s. Also says where they do so, and theta_s therefore follows from the share.
    #[inline(always)]
    pub fn solve_with_share<F: Float>(
        &self,
        nodes: &Nodes,
        sums: Sums<F>,
        share: Lanes<F>,
    ) -> (Levels<F>, Mask<F>) {
        let ((s_low, s_high), (r_low, r_high)) = (self.saturated, self.residual);
        let has_share = share.above(0.0);
        let lowest = has_share.choose((Lanes::from(r_low) / share).max(s_low).min(s_high), s_low);
        let highest = has_share.choose((Lanes::from(r_high) / share).max(s_low).min(s_high), s_high);
        let levels = Bowl { nodes, sums }.holding_residual(0.0, (lowest, highest));
        let is_tied = !levels.saturated_is_free & levels.theta_s.above(s_low) & levels.theta_s.below(s_high);
        (Levels { theta_r: (share * levels.theta_s).max(r_low).min(r_high), ..levels }, is_tied)
    }

    /// The least sum of squares with theta_r <= theta_s.
    #[inline(always)]
    pub fn solve<F: Float>(&self, nodes: &Nodes, sums: Sums<F>) -> Levels<F> {
        let ((s_low, s_high), (r_low, r_high)) = (self.saturated, self.residual);
        let (bowl, saturated) = (Bowl { nodes, sums }, (s_low.into(), s_high.into()));
        // The problem is convex, so an optimum that is not inside the region is on one of its edges.
        let mut edge = bowl.holding_residual(r_low, saturated);
        if r_low >= r_high {
            return edge;
        }
        edge = edge.or_better(bowl.holding_saturated(s_high, self.residual));
        if r_high < s_high {
            edge = edge.or_better(bowl.holding_residual(r_high, saturated));
        }
        if s_low > r_low {
            edge = edge.or_better(bowl.holding_saturated(s_low, self.residual));
        }
        let level = nodes.mean.max(s_low).max(r_low).min(s_high).min(r_high);
        if level >= s_low {
            edge = edge.or_better(bowl.at(level.into(), level.into(), [Mask::none(); 2]));
        }
        let range = sums.st / sums.ss;
        let theta_r = -range * sums.mean_se + nodes.mean;
        let theta_s = theta_r + range;
        let is_inside = range.above(0.0)
            & theta_r.above(r_low)
            & theta_r.below(r_high)
            & theta_s.above(s_low)
            & theta_s.below(s_high);
        bowl.at(theta_s, theta_r, [true.into(); 2]).or(is_inside, edge)
    }
}
