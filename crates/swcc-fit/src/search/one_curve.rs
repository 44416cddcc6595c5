//! The shape of one curve, as a problem for the general solvers.

use swcc_models::internal::{LANES, Lanes};

use super::projection::{Columns, Projection};
use crate::data::Nodes;
use crate::solver::Problem;
use crate::space::{Axis, Space};

pub(super) struct OneCurve<'a> {
    projection: Projection<'a, f64>,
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

    /// Writes the shape in its usual way if the bounds allow, and puts a value that is all but on a bound on it.
    pub fn tidy(&mut self) {
        let Space { model, searched, .. } = self.projection.space;
        let mut usual = self.shape.clone();
        model.kernel().canonical(&mut usual);
        if usual.iter().zip(searched).all(|(&value, axis)| axis.clamp(value) == value) {
            self.shape = usual;
        }
        let on_bound = |(&value, axis): (&f64, &Axis)| axis.bound_at(value).unwrap_or(value);
        let on_bounds: Vec<f64> = self.shape.iter().zip(searched).map(on_bound).collect();
        if model.kernel().check(&on_bounds).is_ok() {
            self.shape = on_bounds;
        }
    }

    /// Fills in Se of the shape and, if asked, its derivatives. False if the shape is not a valid one.
    fn evaluate(&mut self, with_slopes: bool) -> bool {
        let (kernel, at) = (self.projection.space.model.kernel(), &self.projection.nodes.at);
        if kernel.check(&self.shape).is_err() {
            return false;
        }
        let axes = &self.projection.space.searched;
        let Columns { se, slopes, .. } = self.projection.columns();
        if with_slopes {
            kernel.gradients(&self.shape, at, Lanes::flatten(se), Lanes::flatten(slopes));
            for ((column, axis), &value) in slopes.chunks_exact_mut(se.len()).zip(axes).zip(&self.shape) {
                column.iter_mut().for_each(|slopes| *slopes = *slopes * axis.stretch(value));
            }
        } else {
            kernel.saturations(&self.shape, at, Lanes::flatten(se));
        }
        true
    }

    fn last(&self) -> Lanes<f64> {
        self.shape.last().map_or(Lanes::zero(), |&value| value.into())
    }

    /// The best theta_s and theta_r for the shape, unless it is not a valid one.
    pub fn levels(&mut self) -> Option<[f64; 2]> {
        let levels = self.evaluate(false).then(|| self.projection.levels(self.last()))?;
        levels.sse.0[0].is_finite().then_some([levels.theta_s.0[0], levels.theta_r.0[0]])
    }
}

impl Problem for OneCurve<'_> {
    fn bounds(&self) -> &[(f64, f64)] {
        &self.bounds
    }

    fn residual_count(&self) -> usize {
        self.projection.nodes.len().next_multiple_of(LANES)
    }

    fn residuals(&mut self, x: &[f64], residuals: &mut [f64]) -> bool {
        self.linearise(x, residuals, &mut [])
    }

    fn linearise(&mut self, x: &[f64], residuals: &mut [f64], jacobian: &mut [f64]) -> bool {
        self.move_to(x);
        if !self.evaluate(true) {
            return false;
        }
        self.projection.linearise(self.last());
        let (varied, count) = (&self.projection.space.varied, residuals.len());
        // The solvers' idea of a negligible sum of squares does not hold for tiny weights.
        let scale = self.projection.nodes.total_weight.sqrt().recip().max(1.0);
        let copy =
            |to: &mut [f64], from: &[f64]| to.iter_mut().zip(from).for_each(|(to, from)| *to = scale * from);
        let columns = self.projection.columns();
        copy(residuals, Lanes::flatten(columns.residuals));
        for (&i, column) in varied.iter().zip(jacobian.chunks_exact_mut(count)) {
            copy(column, &Lanes::flatten(columns.slopes)[i * count..]);
        }
        true
    }
}
