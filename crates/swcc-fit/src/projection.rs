//! The retention fit as a problem in the shape parameters alone: variable projection, with Kaufman's Jacobian.
//!
//! The vector lanes hold either eight points of one curve, or one point of eight curves. The arithmetic is the same,
//! but that a sum over the points of one curve also runs across the lanes.

use swcc_models::internal::{LANES, Lanes, Mask};
use swcc_models::vectorised;

use crate::data::Nodes;
use crate::levels::{LevelBounds, Levels, Sums};
use crate::space::Space;

pub(crate) struct Projection<'a> {
    pub space: &'a Space,
    pub nodes: &'a Nodes,
    levels: LevelBounds,
    is_one_curve: bool,
    /// How many vectors a column fills. Lanes to spare have no weight.
    rows: usize,
    /// The values of the searched parameters, and then these columns: the roots of the weights, theta, the
    /// residuals, Se, and a derivative for each parameter.
    memory: Vec<Lanes>,
}

/// The parts of a projection's memory.
pub(crate) struct Columns<'a> {
    pub shape: &'a mut [Lanes],
    root: &'a mut [Lanes],
    theta: &'a mut [Lanes],
    pub residuals: &'a mut [Lanes],
    pub se: &'a mut [Lanes],
    /// For each searched parameter, the derivatives of Se. Projecting turns those of a free one into its column
    /// of the Jacobian.
    pub slopes: &'a mut [Lanes],
}

impl<'a> Projection<'a> {
    /// For a curve in each lane.
    pub fn of_each(space: &'a Space, nodes: &'a Nodes) -> Self {
        let mut projection = Self::empty(space, nodes, false);
        let Columns { root, theta, .. } = projection.columns();
        root.iter_mut().zip(&nodes.root_weight).for_each(|(lanes, &value)| *lanes = value.into());
        theta.iter_mut().zip(&nodes.theta).for_each(|(lanes, &value)| *lanes = value.into());
        projection
    }

    /// For one curve, which is the same in every lane of the shape.
    pub fn of_one(space: &'a Space, nodes: &'a Nodes) -> Self {
        let mut projection = Self::empty(space, nodes, true);
        let Columns { root, theta, .. } = projection.columns();
        Lanes::flatten(root)[..nodes.len()].copy_from_slice(&nodes.root_weight);
        Lanes::flatten(theta)[..nodes.len()].copy_from_slice(&nodes.theta);
        projection
    }

    fn empty(space: &'a Space, nodes: &'a Nodes, is_one_curve: bool) -> Self {
        let rows = if is_one_curve { nodes.len().div_ceil(LANES) } else { nodes.len() };
        let count = space.searched.len();
        let mut memory = vec![Lanes::ZERO; count + (4 + count) * rows];
        memory.iter_mut().zip(&space.searched).for_each(|(value, axis)| *value = axis.lower.into());
        Self { space, nodes, levels: LevelBounds::of(space), is_one_curve, rows, memory }
    }

    #[inline(always)]
    pub fn columns(&mut self) -> Columns<'_> {
        let (shape, rest) = self.memory.split_at_mut(self.space.searched.len());
        let (root, rest) = rest.split_at_mut(self.rows);
        let (theta, rest) = rest.split_at_mut(self.rows);
        let (residuals, rest) = rest.split_at_mut(self.rows);
        let (se, slopes) = rest.split_at_mut(self.rows);
        Columns { shape, root, theta, residuals, se, slopes }
    }

    /// The best water contents, once Se has been filled in.
    pub fn levels(&mut self) -> Levels {
        project(self, false)
    }

    /// The same with the residuals and the Jacobian, once the derivatives of Se have been filled in too.
    pub fn linearise(&mut self) -> Levels {
        project(self, true)
    }
}

/// Completes a sum over the points.
#[inline(always)]
fn total(sum: Lanes, is_one_curve: bool) -> Lanes {
    if is_one_curve { sum.sum().into() } else { sum }
}

vectorised! {
    fn project(projection: &mut Projection, with_jacobian: bool) -> Levels {
        let Projection { space, nodes, levels: bounds, is_one_curve, rows, .. } = *projection;
        let Columns { shape, root, theta, residuals, se, slopes } = projection.columns();
        let mut mean_se = Lanes::ZERO;
        for i in 0..rows {
            mean_se += root[i] * root[i] * se[i];
        }
        let mean_se = total(mean_se, is_one_curve) / nodes.total_weight;
        let (mut ss, mut st) = (Lanes::ZERO, Lanes::ZERO);
        for i in 0..rows {
            let weighted = root[i] * root[i] * (se[i] - mean_se);
            ss += weighted * (se[i] - mean_se);
            st += weighted * (theta[i] - nodes.mean);
        }
        let sums = Sums { mean_se, ss: total(ss, is_one_curve), st: total(st, is_one_curve) };
        let share = shape.last().copied().filter(|_| space.model.is_full_range());
        let (mut levels, is_tied) = match share {
            Some(share) => bounds.solve_with_share(nodes, sums, share),
            None => (bounds.solve(nodes, sums), Mask::NONE),
        };
        if !with_jacobian {
            return levels;
        }

        let driest = if share.is_some() { Lanes::ZERO } else { levels.theta_r };
        let range = levels.theta_s - driest;
        let mut sse = Lanes::ZERO;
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
        let absorbs = (levels.saturated_is_free | levels.residual_is_free) & norm.above(1e-200);
        let (per_norm, per_weight) =
            (absorbs.choose(norm.recip(), 0.0), are_both_free.choose(nodes.total_weight.recip(), 0.0));
        for &j in &space.varied {
            let column = &mut slopes[j * rows..][..rows];
            let (mut sum, mut along) = (Lanes::ZERO, Lanes::ZERO);
            for i in 0..rows {
                let weighted = root[i] * root[i] * column[i];
                sum += weighted;
                along += weighted * (se[i] - offset);
            }
            let mean = total(sum, is_one_curve) * per_weight;
            let mut along = total(along, is_one_curve) * per_norm;
            if share.is_some() && j + 1 == shape.len() {
                // theta_s = theta_r / share falls as the share, the last parameter, rises.
                along = is_tied.choose(shape[j].recip(), along);
            }
            let scale = range * space.searched[j].stretches(shape[j]);
            for i in 0..rows {
                column[i] = scale * root[i] * (column[i] - mean - along * (se[i] - offset));
            }
        }
        levels
    }
}
