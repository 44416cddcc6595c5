//! Eight curves compared with the points at once.

use swcc_models::internal::{Lanes, Mask};

use super::projection::{Columns, Projection};
use crate::data::Nodes;
use crate::space::Space;

pub(super) struct EachCurve<'a> {
    pub projection: Projection<'a, f32>,
    /// The values of the searched parameters.
    pub shapes: Vec<Lanes<f64>>,
}

impl<'a> EachCurve<'a> {
    pub fn new(space: &'a Space, nodes: &'a Nodes) -> Self {
        let shapes = space.searched.iter().map(|axis| axis.lower.into()).collect();
        Self { projection: Projection::of_each(space, nodes), shapes }
    }

    /// The least sum of squares of each shape, which is infinite for one that is not valid.
    #[inline(always)]
    pub fn sums_of_squares(&mut self) -> Lanes<f32> {
        let Projection { space, nodes, .. } = self.projection;
        let se = self.projection.columns().se;
        let is_valid = space.model.kernel().of_each(&self.shapes, true.into(), &nodes.at, se, &mut []);
        is_valid.choose(self.projection.levels(self.last()).sse.min(f64::INFINITY), f64::INFINITY)
    }

    /// The same for the `wanted` shapes, leaving their residuals and Jacobians in the projection.
    #[inline(always)]
    pub fn linearise(&mut self, wanted: Mask<f32>) -> Lanes<f32> {
        let Projection { space, nodes, .. } = self.projection;
        let Columns { se, slopes, .. } = self.projection.columns();
        let is_valid = space.model.kernel().of_each(&self.shapes, wanted, &nodes.at, se, slopes);
        is_valid.choose(self.projection.linearise(self.last()).sse.min(f64::INFINITY), f64::INFINITY)
    }

    #[inline(always)]
    fn last(&self) -> Lanes<f32> {
        self.shapes.last().map_or(Lanes::zero(), |values| values.cast())
    }
}
