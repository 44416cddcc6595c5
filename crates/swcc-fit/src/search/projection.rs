//! The retention fit as a problem in the shape parameters alone: variable projection, with Kaufman's Jacobian.
//!
//! The vector lanes hold either eight points of one curve, or one point of eight curves. The arithmetic is the same,
//! but that a sum over the points of one curve also runs across the lanes.

use swcc_models::internal::{Float, LANES, Lanes, Mask};
use swcc_models::vectorised;

use super::levels::{LevelBounds, Levels, Sums};
use crate::data::Nodes;
use crate::space::Space;

pub(super) struct Projection<'a, F> {
    pub space: &'a Space,
    pub nodes: &'a Nodes,
    levels: LevelBounds,
    is_one_curve: bool,
    /// How many vectors a column fills. Lanes to spare have no weight.
    rows: usize,
    /// The columns, one after another.
    memory: Vec<Lanes<F>>,
}

/// The parts of a projection's memory.
pub(super) struct Columns<'a, F> {
    /// The square roots of the weights.
    root: &'a mut [Lanes<F>],
    theta: &'a mut [Lanes<F>],
    pub residuals: &'a mut [Lanes<F>],
    pub se: &'a mut [Lanes<F>],
    /// For each searched parameter, the slopes of Se along its axis. Projecting turns those of a free one into its
    /// column of the Jacobian.
    pub slopes: &'a mut [Lanes<F>],
}

impl<'a, F: Float> Projection<'a, F> {
    /// For a curve in each lane.
    pub fn of_each(space: &'a Space, nodes: &'a Nodes) -> Self {
        let mut projection = Self::empty(space, nodes, false);
        let Columns { root, theta, .. } = projection.columns();
        root.iter_mut().zip(&nodes.root_weight).for_each(|(lanes, &value)| *lanes = value.into());
        theta.iter_mut().zip(&nodes.theta).for_each(|(lanes, &value)| *lanes = value.into());
        projection
    }

    /// For one curve, whose results are then the same in every lane.
    pub fn of_one(space: &'a Space, nodes: &'a Nodes) -> Self {
        let mut projection = Self::empty(space, nodes, true);
        let Columns { root, theta, .. } = projection.columns();
        Lanes::flatten(root)
            .iter_mut()
            .zip(&nodes.root_weight)
            .for_each(|(lane, &value)| *lane = F::of(value));
        Lanes::flatten(theta).iter_mut().zip(&nodes.theta).for_each(|(lane, &value)| *lane = F::of(value));
        projection
    }

    fn empty(space: &'a Space, nodes: &'a Nodes, is_one_curve: bool) -> Self {
        let rows = if is_one_curve { nodes.len().div_ceil(LANES) } else { nodes.len() };
        let memory = vec![Lanes::zero(); (4 + space.searched.len()) * rows];
        Self { space, nodes, levels: LevelBounds::of(space), is_one_curve, rows, memory }
    }

    #[inline(always)]
    pub fn columns(&mut self) -> Columns<'_, F> {
        let (root, rest) = self.memory.split_at_mut(self.rows);
        let (theta, rest) = rest.split_at_mut(self.rows);
        let (residuals, rest) = rest.split_at_mut(self.rows);
        let (se, slopes) = rest.split_at_mut(self.rows);
        Columns { root, theta, residuals, se, slopes }
    }

    /// The best water contents, once Se has been filled in. `last` is the last of the searched parameters.
    pub fn levels(&mut self, last: Lanes<F>) -> Levels<F> {
        project(self, last, false)
    }

    /// The same with the residuals and the Jacobian, once the slopes have been filled in too.
    pub fn linearise(&mut self, last: Lanes<F>) -> Levels<F> {
        project(self, last, true)
    }
}

/// Completes a sum over the points.
#[inline(always)]
fn total<F: Float>(sum: Lanes<F>, is_one_curve: bool) -> Lanes<F> {
    if is_one_curve { sum.sum().into() } else { sum }
}

vectorised! {
    fn project<F: Float>(projection: &mut Projection<F>, last: Lanes<F>, with_jacobian: bool) -> Levels<F> {
        let Projection { space, nodes, levels: bounds, is_one_curve, rows, .. } = *projection;
        let Columns { root, theta, residuals, se, slopes } = projection.columns();
        let mut mean_se = Lanes::zero();
        for i in 0..rows {
            mean_se += root[i] * root[i] * se[i];
        }
        let mean_se = total(mean_se, is_one_curve) / nodes.total_weight;
        let (mut ss, mut st) = (Lanes::zero(), Lanes::zero());
        for i in 0..rows {
            let weighted = root[i] * root[i] * (se[i] - mean_se);
            ss += weighted * (se[i] - mean_se);
            st += weighted * (theta[i] - nodes.mean);
        }
        let sums = Sums { mean_se, ss: total(ss, is_one_curve), st: total(st, is_one_curve) };
        let share = space.model.is_full_range().then_some(last);
        let (mut levels, is_tied) = match share {
            Some(share) => bounds.solve_with_share(nodes, sums, share),
            None => (bounds.solve(nodes, sums), Mask::none()),
        };
        if !with_jacobian {
            return levels;
        }

        let driest = if share.is_some() { Lanes::zero() } else { levels.theta_r };
        let range = levels.theta_s - driest;
        let mut sse = Lanes::zero();
        for i in 0..rows {
            residuals[i] = root[i] * (driest + range * se[i] - theta[i]);
            sse += residuals[i] * residuals[i];
        }
        levels.sse = total(sse, is_one_curve);

        // The part of each column that the free water contents can absorb is removed. They span Se - offset
        // and, when both are free, a constant, to which Se less its mean is orthogonal.
        let are_both_free = levels.saturated_is_free & levels.residual_is_free;
        let offset = are_both_free.choose(mean_se, levels.residual_is_free.choose(1.0, 0.0));
        let norm = sums.ss + (mean_se - offset) * (mean_se - offset) * nodes.total_weight;
        let absorbs = (levels.saturated_is_free | levels.residual_is_free) & norm.above(F::TINY);
        let (per_norm, per_weight) =
            (absorbs.choose(norm.recip(), 0.0), are_both_free.choose(nodes.total_weight.recip(), 0.0));
        for &j in &space.varied {
            let column = &mut slopes[j * rows..][..rows];
            let (mut sum, mut along) = (Lanes::zero(), Lanes::zero());
            for i in 0..rows {
                let weighted = root[i] * root[i] * column[i];
                sum += weighted;
                along += weighted * (se[i] - offset);
            }
            let mean = total(sum, is_one_curve) * per_weight;
            let mut along = total(along, is_one_curve) * per_norm;
            if share.is_some() && j + 1 == space.searched.len() {
                // theta_s = theta_r / share falls as the share, the last parameter, rises.
                along = is_tied.choose(space.searched[j].stretches(last) / last, along);
            }
            for i in 0..rows {
                column[i] = range * root[i] * (column[i] - mean - along * (se[i] - offset));
            }
        }
        levels
    }
}
