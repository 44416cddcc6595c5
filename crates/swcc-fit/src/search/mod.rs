//! The search for the global optimum of the shape parameters.
//!
//! A steep curve fits the points equally well wherever its drop lies between two of them, so the sum of squares
//! has up to one local minimum per gap between measured suctions. The model's typical shapes are therefore
//! placed along the gaps, and the best placings are descended from. A descent is abandoned as soon as its own
//! linear model shows that it cannot beat the best so far.

mod lockstep;
mod one_curve;
mod seeds;
mod trust_region;

use swcc_models::internal::LANES;

use self::one_curve::OneCurve;
use self::seeds::{Seed, Seeds};
use crate::data::Nodes;
use crate::projection::Projection;
use crate::solver::{Descent, Solution, Solver};
use crate::space::Space;

/// Longer records are averaged down to about this many points for the search.
const SEARCH_POINTS: usize = 160;
/// The tolerance on the sum of squares while searching, and for the result.
const COARSE: f64 = 1e-4;
const FINE: f64 = 1e-9;
/// A descent goes on while it may come below this multiple of the best sum of squares.
const JUST_BETTER: f64 = 1.0 - 10.0 * COARSE;
/// The same for one whose start says little of its end.
const FAR_WORSE: f64 = 3.0;

/// One coordinate of a start, and the bounds of its descent.
#[derive(Debug, Clone, Copy)]
struct Start {
    x: f64,
    bounds: (f64, f64),
}

/// The values of the model's parameters at the global optimum, or at the nearest to a shape, and whether the last
/// descent converged.
pub(crate) fn optimum(
    space: &Space,
    nodes: &Nodes,
    solver: Solver,
    shape: Option<&[f64]>,
) -> Option<(Vec<f64>, bool)> {
    let start = match shape {
        Some(shape) => space.coordinates(shape).collect(),
        None if space.varied.is_empty() => Vec::new(),
        None if nodes.len() > SEARCH_POINTS => Search::run(space, &nodes.thinned(SEARCH_POINTS), solver)?,
        None => Search::run(space, nodes, solver)?,
    };
    let mut curve = OneCurve::new(space, nodes);
    let end = solver.descend(&mut curve, &start, Descent::to(FINE))?;
    curve.move_to(&end.parameters);
    space.model.kernel().canonical(&mut curve.shape);
    if curve.shape.iter().zip(&space.searched).any(|(&value, axis)| axis.clamp(value) != value) {
        curve.shape.iter_mut().zip(&space.searched).for_each(|(value, axis)| *value = axis.lower);
        curve.move_to(&end.parameters);
    }
    for (value, axis) in curve.shape.iter_mut().zip(&space.searched) {
        *value = axis.bound_at(*value).unwrap_or(*value);
    }
    let levels = curve.levels().filter(|[theta_s, theta_r]| theta_s > theta_r)?;
    let values = [&levels[..space.model.level_count()], &curve.shape[..space.shape().len()]].concat();
    Some((values, end.converged))
}

struct Search<'a> {
    space: &'a Space,
    solver: Solver,
    projection: Projection<'a>,
    seeds: Seeds<'a>,
    /// Those that wait for the next descents.
    starts: Vec<Start>,
    /// Its sum of squares is infinite until a descent has ended.
    best: Solution,
}

impl<'a> Search<'a> {
    /// The coordinates of the best shape, roughly.
    fn run(space: &'a Space, nodes: &'a Nodes, solver: Solver) -> Option<Vec<f64>> {
        let count = space.varied.len();
        let mut search = Self {
            space,
            solver,
            projection: Projection::of_each(space, nodes),
            seeds: Seeds::new(space, nodes),
            starts: Vec::with_capacity(2 * LANES * count),
            best: Solution { parameters: vec![0.0; count], sse: f64::INFINITY, converged: false },
        };
        let corner = space.varied.iter().position(|&i| space.searched[i].parameter.is_corner());
        match corner {
            _ if space.has_two_bends() => search.two_bends(),
            Some(axis) => search.each_gap(axis),
            None => search.one_bend(),
        }
        search.restart();
        search.best.sse.is_finite().then_some(search.best.parameters)
    }

    /// Adds a start, and gives it for any change.
    fn add(&mut self, x: impl IntoIterator<Item = f64>) -> &mut [Start] {
        let first = self.starts.len();
        self.starts
            .extend(x.into_iter().zip(&self.space.varied_bounds).map(|(x, &bounds)| Start { x, bounds }));
        &mut self.starts[first..]
    }

    fn add_seed(&mut self, seed: &Seed) -> &mut [Start] {
        let first = self.starts.len();
        let x = self.space.coordinates(self.seeds.parameters(seed));
        self.starts.extend(x.zip(&self.space.varied_bounds).map(|(x, &bounds)| Start { x, bounds }));
        &mut self.starts[first..]
    }

    /// Descends from the waiting starts, each while it may come below `margin` times the best.
    fn descend(&mut self, margin: f64) {
        if self.solver == Solver::LevenbergMarquardt {
            lockstep::descend(&mut self.projection, &self.starts, (COARSE, margin), &mut self.best);
        } else {
            let mut curve = OneCurve::new(self.space, self.projection.nodes);
            for start in self.starts.chunks_exact(self.space.varied.len()) {
                let x: Vec<f64>;
                (x, curve.bounds) = start.iter().map(|start| (start.x, start.bounds)).unzip();
                let end = self.solver.descend(&mut curve, &x, Descent::to(COARSE));
                if let Some(end) = end.filter(|end| end.sse < self.best.sse) {
                    self.best = end;
                }
            }
        }
        self.starts.clear();
    }

    fn one_bend(&mut self) {
        for seed in self.seeds.best_places(&mut self.projection) {
            self.add_seed(&seed);
        }
        self.descend(JUST_BETTER);
    }

    /// With its corner confined to one gap, a curve such as Brooks and Corey's is smooth in its parameters.
    fn each_gap(&mut self, axis: usize) {
        let (lowest, highest) = self.space.varied_bounds[axis];
        let seeds = self.seeds.best_in_each_gap(&mut self.projection);
        let least = seeds.first().map_or(f64::INFINITY, |(seed, _)| seed.sse);
        for (seed, (lower, upper)) in seeds {
            let (lower, upper) = (lowest.max(lower + 1e-12), highest.min(upper - 1e-12));
            // Points before the corner share one water content, so their scatter is a floor for this gap.
            if lower <= upper && scatter_below(self.projection.nodes, lower) <= least {
                self.add_seed(&seed)[axis].bounds = (lower, upper);
            }
        }
        self.descend(1.0);
    }

    /// Two bends can share the points out between them in many ways, so each suction scale of the best curve is
    /// pushed aside in turn, for as long as that leads somewhere better.
    fn two_bends(&mut self) {
        for seed in self.seeds.best_pairs(&mut self.projection) {
            self.add_seed(&seed);
        }
        self.descend(JUST_BETTER);
        let space = self.space;
        let scales =
            (0..space.varied.len()).filter(|&i| space.searched[space.varied[i]].parameter.bend().is_some());
        for _ in 0..4 {
            let before = self.best.clone();
            if before.sse.is_infinite() {
                break;
            }
            for (i, push) in scales.clone().flat_map(|i| [-1.2, -0.4, 0.4, 1.2].map(|push| (i, push))) {
                self.add(before.parameters.iter().copied())[i].x += push;
            }
            self.descend(JUST_BETTER);
            if self.best.sse > 0.99 * before.sse {
                break;
            }
        }
    }

    /// Some models have more local minima than their typical shapes lead to. They also start from shapes that are drawn
    /// by lot, with a fixed seed: in turn a whole new one, and the best so far with a part of it replaced.
    fn restart(&mut self) {
        const AT_ONCE: usize = 2 * LANES;
        let space = self.space;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..space.model.restarts().div_ceil(AT_ONCE) {
            let best = self.best.clone();
            for round in 0..AT_ONCE {
                let shape = self.seeds.scattered(&mut random);
                let start = self.add(space.coordinates(&shape));
                for ((start, &kept), &i) in start.iter_mut().zip(&best.parameters).zip(&space.varied) {
                    if round % 2 == 1 && best.sse.is_finite() && random.bool() {
                        // A corner cannot pass a point by descent, so it is moved a gap or so.
                        let push =
                            if space.searched[i].parameter.is_corner() { random.f64() - 0.5 } else { 0.0 };
                        start.x = kept + push;
                    }
                }
            }
            self.descend(FAR_WORSE);
        }
    }
}

/// The sum of squares, about their mean, of the water contents at ln psi below `ln`.
fn scatter_below(nodes: &Nodes, ln: f64) -> f64 {
    let wet = || nodes.theta.iter().zip(&nodes.weight).take(nodes.at.partition_point(|at| at.ln < ln));
    let mean = wet().map(|(t, w)| t * w).sum::<f64>() / wet().map(|(_, w)| w).sum::<f64>();
    wet().map(|(t, w)| w * (t - mean).powi(2)).sum()
}
