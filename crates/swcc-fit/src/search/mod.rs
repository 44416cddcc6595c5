//! The search for the global optimum of the shape parameters.
//!
//! A steep curve fits the points equally well wherever its drop lies between two of them, so the sum of squares
//! has up to one local minimum per gap between measured suctions. The model's typical shapes are therefore
//! placed along the gaps, and the best placings are descended from. A descent is abandoned as soon as its own
//! linear model shows that it cannot beat the best so far. All this is in single precision, eight curves at a time.
//! The best curve is then taken to its minimum in double precision.

mod each_curve;
mod levels;
mod lockstep;
mod one_curve;
mod projection;
mod seeds;
mod steps;
mod trust_region;

use swcc_models::internal::{LANES, Lanes};

use self::each_curve::EachCurve;
use self::one_curve::OneCurve;
use self::seeds::{Seed, Seeds};
use crate::data::Nodes;
use crate::solver::{Solution, Solver};
use crate::space::Space;

/// Longer records are averaged down to about this many points for the search.
const SEARCH_POINTS: usize = 64;
/// The tolerance on the sum of squares while searching, and for the result.
const COARSE: f64 = 1e-4;
const FINE: f64 = 1e-10;
/// A descent that crawls along a flat valley has converged if it meets this one.
const CRAWLING: f64 = 1e-9;
/// A descent goes on while it may come below this multiple of the best sum of squares.
const JUST_BETTER: f64 = 1.0 - 10.0 * COARSE;
/// The same for one whose start says little of its end.
const FAR_WORSE: f64 = 3.0;
/// A corner stays this far from the points in ln psi, so that rounding cannot take it across one.
const MARGIN: f64 = 1e-5;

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
    let mut curve = OneCurve::new(space, nodes);
    let mut end = match shape {
        Some(shape) => solver.descend(&mut curve, &space.coordinates(shape).collect::<Vec<_>>(), FINE)?,
        None if space.varied.is_empty() => solver.descend(&mut curve, &[], FINE)?,
        None => {
            let x = rough_optimum(space, nodes, solver)?;
            if let Some(axis) = space.corner() {
                // The sum of squares is smooth only while the corner stays between the same points.
                let gap = nodes.gap(nodes.gap_of(x[axis]));
                curve.bounds[axis] =
                    within(space.varied_bounds[axis], gap, 1e-12).unwrap_or((x[axis], x[axis]));
            }
            solver.descend(&mut curve, &x, FINE)?
        }
    };
    if !end.converged {
        end = solver.descend(&mut curve, &end.parameters, CRAWLING)?;
    }
    curve.move_to(&end.parameters);
    curve.tidy();
    let levels = curve.levels().filter(|[theta_s, theta_r]| theta_s > theta_r)?;
    let values = [&levels[..space.model.level_count()], &curve.shape[..space.shape().len()]].concat();
    Some((values, end.converged))
}

/// The coordinates of the best curve that the search finds.
fn rough_optimum(space: &Space, nodes: &Nodes, solver: Solver) -> Option<Vec<f64>> {
    let tempered = nodes.tempered(space.free().count());
    let nodes = tempered.as_ref().unwrap_or(nodes);
    // Heavy points make valleys too narrow for single precision.
    let in_lanes = solver == Solver::LevenbergMarquardt
        && space.varied.len() <= lockstep::MOST_PARAMETERS
        && tempered.as_ref().is_none_or(|nodes| nodes.weight.iter().all(|&weight| weight <= 100.0));
    let solver = (!in_lanes).then_some(solver);
    if nodes.len() <= SEARCH_POINTS {
        return Search::new(space, nodes, solver).run();
    }
    let x = Search::new(space, &nodes.thinned(SEARCH_POINTS), solver).run()?;
    match space.corner() {
        Some(axis) => Search::new(space, nodes, solver).gaps_beside(axis, x),
        None => Some(x),
    }
}

/// What is left of some bounds within a gap, at `margin` from its ends.
fn within((lowest, highest): (f64, f64), (lower, upper): (f64, f64), margin: f64) -> Option<(f64, f64)> {
    Some((lowest.max(lower + margin), highest.min(upper - margin))).filter(|(lower, upper)| lower <= upper)
}

struct Search<'a> {
    space: &'a Space,
    nodes: &'a Nodes,
    /// The solver that takes one descent after another, in double precision, unless they go in lanes.
    solver: Option<Solver>,
    curves: EachCurve<'a>,
    /// Those that wait for the next descents.
    starts: Vec<Start>,
    /// Its sum of squares is infinite until a descent has ended.
    best: Solution,
}

impl<'a> Search<'a> {
    fn new(space: &'a Space, nodes: &'a Nodes, solver: Option<Solver>) -> Self {
        let count = space.varied.len();
        Self {
            space,
            nodes,
            solver,
            curves: EachCurve::new(space, nodes),
            starts: Vec::with_capacity(2 * LANES * count),
            best: Solution { parameters: vec![0.0; count], sse: f64::INFINITY, converged: false },
        }
    }

    fn run(mut self) -> Option<Vec<f64>> {
        let mut seeds = Seeds::typical(self.space, self.nodes);
        match self.space.corner() {
            Some(axis) => self.each_gap(&mut seeds, axis),
            None if self.space.has_two_bends() => self.two_bends(&mut seeds),
            None => self.one_bend(&mut seeds),
        }
        self.steps();
        self.restart(&seeds);
        if self.space.has_constrained_shape() {
            self.anywhere();
        }
        // A corner that rests against a point may do better just beyond it.
        let is_at_a_point = |axis: usize| {
            self.nodes.at.iter().any(|at| (at.ln - self.best.parameters[axis]).abs() < 2.0 * MARGIN)
        };
        let is_unsettled =
            |&axis: &usize| self.best.sse.is_finite() && (seeds.skips_points() || is_at_a_point(axis));
        if let Some(axis) = self.space.corner().filter(is_unsettled) {
            let x = self.best.parameters.clone();
            return self.gaps_beside(axis, x);
        }
        self.best.sse.is_finite().then_some(self.best.parameters)
    }

    /// Adds a start, and gives it for any change.
    fn add(&mut self, x: impl IntoIterator<Item = f64>) -> &mut [Start] {
        let first = self.starts.len();
        self.starts
            .extend(x.into_iter().zip(&self.space.varied_bounds).map(|(x, &bounds)| Start { x, bounds }));
        &mut self.starts[first..]
    }

    /// Descends from the waiting starts, each while it may come below `margin` times the best.
    fn descend(&mut self, margin: f64) {
        let count = self.space.varied.len();
        if let Some(solver) = self.solver {
            let mut curve = OneCurve::new(self.space, self.nodes);
            for start in self.starts.chunks_exact(count) {
                let x: Vec<f64>;
                (x, curve.bounds) = start.iter().map(|start| (start.x, start.bounds)).unzip();
                let end = solver.descend(&mut curve, &x, COARSE);
                if let Some(end) = end.filter(|end| end.sse < self.best.sse) {
                    self.best = end;
                }
            }
        } else {
            lockstep::descend(&mut self.curves, &self.starts, margin, &mut self.best);
        }
        self.starts.clear();
    }

    /// The same from some of the seeds.
    fn descend_from(&mut self, seeds: &mut Seeds, chosen: &[Seed], margin: f64) {
        for seed in chosen {
            self.add(self.space.coordinates(seeds.parameters(seed)));
        }
        self.descend(margin);
    }

    fn one_bend(&mut self, seeds: &mut Seeds) {
        let best = seeds.best_places(&mut self.curves);
        for margin in [JUST_BETTER, FAR_WORSE] {
            self.descend_from(seeds, &best, margin);
            // A descent that runs to a bound is soon in the lead, and slower ones may have been given up for it.
            let mut ends = self.best.parameters.iter().zip(&self.space.varied_bounds);
            // Descents that go one by one are never given up, so they would only be repeated.
            if self.solver.is_some()
                || ends.all(|(x, (lower, upper))| (lower + MARGIN..upper - MARGIN).contains(x))
            {
                break;
            }
        }
    }

    /// Typical shapes may be of no use once parameters are held or bounded, so the best of many that are spread over the
    /// bounds are tried too.
    fn anywhere(&mut self) {
        const DRAWS: usize = 64 * LANES;
        let space = self.space;
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = |&(lower, upper): &(f64, f64)| lower + (upper - lower) * random.f64();
        let drawn: Vec<Vec<f64>> =
            (0..DRAWS).map(|_| space.varied_bounds.iter().map(&mut draw).collect()).collect();
        let mut scored = Vec::with_capacity(DRAWS);
        for eight in drawn.as_chunks::<LANES>().0 {
            for (i, &j) in space.varied.iter().enumerate() {
                self.curves.shapes[j] = space.searched[j].values(Lanes(eight.each_ref().map(|x| x[i])));
            }
            scored.extend(self.curves.sums_of_squares().0.into_iter().zip(eight));
        }
        scored.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, x) in scored.into_iter().take(2 * LANES) {
            self.add(x.iter().copied());
        }
        self.descend(FAR_WORSE);
    }

    /// Adds a start whose corner stays between two values of ln psi. In one gap between points, a curve such as
    /// Brooks and Corey's is smooth in its parameters.
    fn add_in_gap(&mut self, x: impl IntoIterator<Item = f64>, axis: usize, gap: (f64, f64)) {
        if let Some(bounds) = within(self.space.varied_bounds[axis], gap, MARGIN) {
            self.add(x)[axis].bounds = bounds;
        }
    }

    fn each_gap(&mut self, seeds: &mut Seeds, axis: usize) {
        let best = seeds.best_in_each_gap(&mut self.curves);
        // Points before the corner share one water content, so their scatter is a floor for its gap.
        let reach =
            steps::level_up_to(self.nodes, best.first().map_or(f64::INFINITY, |(seed, _)| seed.sse.into()));
        for (seed, gap) in best.into_iter().filter(|(_, gap)| gap.0 <= reach) {
            self.add_in_gap(self.space.coordinates(seeds.parameters(&seed)), axis, gap);
        }
        // A descent along the side of its gap looks worse than it is.
        self.descend(FAR_WORSE);
    }

    /// Tries the corner of a curve in the gaps about it, one by one, and moves on for as long as the outermost is best.
    fn gaps_beside(mut self, axis: usize, mut x: Vec<f64>) -> Option<Vec<f64>> {
        let nodes = self.nodes;
        loop {
            let (middle, before) = (nodes.gap_of(x[axis]), self.best.sse);
            let first = middle.saturating_sub(LANES / 2);
            for gap in first..(first + LANES).min(nodes.len() + 1) {
                self.add_in_gap(x.iter().copied(), axis, nodes.gap(gap));
            }
            self.descend(1.0);
            x.clone_from(&self.best.parameters);
            if self.best.sse >= JUST_BETTER * before || nodes.gap_of(x[axis]).abs_diff(middle) < LANES / 2 - 1
            {
                return self.best.sse.is_finite().then_some(self.best.parameters);
            }
        }
    }

    /// Among close and scattered points the best curve may be all but a step, in a valley too narrow for the typical
    /// shapes to find.
    fn steps(&mut self) {
        let Some(mut seeds) = Seeds::steps(self.space, self.nodes, self.best.sse) else { return };
        let best = seeds.best_of_all(&mut self.curves);
        self.descend_from(&mut seeds, &best, JUST_BETTER);
    }

    /// Two bends can share the points out between them in many ways, so each suction scale of the best curve is
    /// pushed aside in turn, for as long as that leads somewhere better.
    fn two_bends(&mut self, seeds: &mut Seeds) {
        let best = seeds.best_pairs(&mut self.curves);
        self.descend_from(seeds, &best, JUST_BETTER);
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
    fn restart(&mut self, seeds: &Seeds) {
        const AT_ONCE: usize = 2 * LANES;
        let space = self.space;
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..space.model.restarts().div_ceil(AT_ONCE) {
            let best = self.best.clone();
            for round in 0..AT_ONCE {
                let shape = seeds.scattered(&mut random);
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
