//! The shape of one curve, as a problem for the general solvers.

use swcc_models::internal::Lanes;

use crate::data::Nodes;
use crate::projection::{Columns, Projection};
use crate::solver::Problem;
use crate::space::Space;

pub(super) struct OneCurve<'a> {
    projection: Projection<'a>,
    /// Those of the free shape parameters, as coordinates.
    pub bounds: Vec<(f64, f64)>,
    /// All the shape parameters.
    pub shape: Vec<f64>,
}

impl<'a> OneCurve<'a> {
    pub fn new(space: &'a Space, nodes: &'a Nodes) -> Self {
        Self {
            projection: Projection::of_one(space, nodes),
            bounds: space.varied_bounds.clone(),
            shape: space.searched.iter().map(|axis| axis.lower).collect(),
        }
    }

    /// Sets the shape from its coordinates.
    pub fn move_to(&mut self, x: &[f64]) {
        let space = self.projection.space;
        for (&i, &x) in space.varied.iter().zip(x) {
            self.shape[i] = space.searched[i].value(x);
        }
    }

    /// Fills in Se of the shape and, if asked, its derivatives. False if the shape is not a valid one.
    fn evaluate(&mut self, with_slopes: bool) -> bool {
        let (kernel, at) = (self.projection.space.model.kernel(), self.projection.nodes.at_in_lanes());
        if kernel.check(&self.shape).is_err() {
            return false;
        }
        let Columns { shape, se, slopes, .. } = self.projection.columns();
        shape.iter_mut().zip(&self.shape).for_each(|(lanes, &value)| *lanes = value.into());
        if with_slopes {
            kernel.gradients(&self.shape, at, Lanes::flatten(se), Lanes::flatten(slopes));
        } else {
            kernel.saturations(&self.shape, at, Lanes::flatten(se));
        }
        true
    }

    /// The best theta_s and theta_r for the shape, unless it is not a valid one.
    pub fn levels(&mut self) -> Option<[f64; 2]> {
        let levels = self.evaluate(false).then(|| self.projection.levels())?;
        levels.sse.0[0].is_finite().then_some([levels.theta_s.0[0], levels.theta_r.0[0]])
    }
}

impl Problem for OneCurve<'_> {
    fn bounds(&self) -> &[(f64, f64)] {
        &self.bounds
    }

    fn residual_count(&self) -> usize {
        self.projection.nodes.at_in_lanes().len()
    }

    fn residuals(&mut self, x: &[f64], residuals: &mut [f64]) -> bool {
        self.linearise(x, residuals, &mut [])
    }

    fn linearise(&mut self, x: &[f64], residuals: &mut [f64], jacobian: &mut [f64]) -> bool {
        self.move_to(x);
        if !self.evaluate(true) {
            return false;
        }
        self.projection.linearise();
        let (varied, count) = (&self.projection.space.varied, residuals.len());
        let columns = self.projection.columns();
        residuals.copy_from_slice(Lanes::flatten(columns.residuals));
        for (&i, column) in varied.iter().zip(jacobian.chunks_exact_mut(count)) {
            column.copy_from_slice(&Lanes::flatten(columns.slopes)[i * count..][..count]);
        }
        true
    }
}
