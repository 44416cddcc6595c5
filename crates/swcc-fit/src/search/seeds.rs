//! Starting points for the global search: a model's typical shapes, slid along the suction axis.

use swcc_models::internal::{Float, LANES, Lanes};
use swcc_models::vectorised;

use super::each_curve::EachCurve;
use super::steps;
use crate::data::Nodes;
use crate::space::{Axis, Space};

/// At most this many gaps between measured suctions are tried.
const MOST_GAPS: usize = 32;
/// With two bends every pair of places is tried, so there are fewer.
const MOST_GAPS_FOR_PAIRS: usize = 14;
/// How many placings of each shape are kept when there are two bends.
const PAIRS_PER_SHAPE: usize = 3;
/// The steepest curves drop within about this much of ln psi on each side of their middle.
const STEP_WIDTH: f64 = 0.08;
/// They are tried at no more points than this.
const MOST_DROPS: usize = 8;

/// A typical shape at one place on the suction axis.
#[derive(Debug, Clone, Copy)]
pub(super) struct Seed {
    pub sse: f32,
    shape: u16,
    /// Indices into the places, for the first and the second bend.
    place: [u16; 2],
}

pub(super) struct Seeds<'a> {
    space: &'a Space,
    /// The logarithms of the measured suctions that bound the gaps.
    knots: Vec<f64>,
    skips_points: bool,
    /// The suctions in kPa at which a bend is tried.
    places: Vec<f64>,
    /// Their logarithms, for the typical shapes.
    ln_places: Vec<f64>,
    /// The typical shapes, one after another.
    shapes: Vec<f64>,
    scratch: Vec<f64>,
}

impl<'a> Seeds<'a> {
    pub fn typical(space: &'a Space, nodes: &Nodes) -> Self {
        let knots = knots(nodes, if space.has_two_bends() { MOST_GAPS_FOR_PAIRS } else { MOST_GAPS });
        let ln_places = places(&knots);
        Self {
            space,
            places: ln_places.iter().map(|ln| ln.straight_exp()).collect(),
            ln_places,
            skips_points: knots.len() + usize::from(nodes.at[0].kpa == 0.0) < nodes.len(),
            knots,
            shapes: typical_shapes(space, nodes),
            scratch: vec![0.0; space.searched.len()],
        }
    }

    /// The steepest shapes, at and beside each point at which a drop might come near the sum of squares `to_beat`.
    pub fn steps(space: &'a Space, nodes: &Nodes, to_beat: f64) -> Option<Self> {
        let shapes = Some(space.model.step_shapes()).filter(|shapes| !shapes.is_empty())?;
        // Two steps, or one with a tail, follow points that one step between two levels does not.
        let allowance = if space.has_two_bends() { 12.0 } else { 1.5 };
        let drops = steps::drops(nodes, STEP_WIDTH, allowance * to_beat);
        let near = |&i: &usize| [-0.5, 0.0, 0.5].map(|side| nodes.at[i].kpa * (1.0 + side * STEP_WIDTH));
        let mut places: Vec<f64> = drops.iter().take(MOST_DROPS).flat_map(near).collect();
        places.sort_by(f64::total_cmp);
        (!places.is_empty()).then(|| Self {
            space,
            places,
            skips_points: true,
            ln_places: Vec::new(),
            knots: Vec::new(),
            shapes: within_bounds(shapes.to_vec(), &space.searched),
            scratch: vec![0.0; space.searched.len()],
        })
    }

    /// Whether some of the gaps that it knows have points within them.
    pub fn skips_points(&self) -> bool {
        self.skips_points
    }

    /// The shape parameters of a seed.
    pub fn parameters(&mut self, seed: &Seed) -> &[f64] {
        let axes = &self.space.searched;
        self.scratch.copy_from_slice(&self.shapes[usize::from(seed.shape) * axes.len()..][..axes.len()]);
        self.space.model.kernel().slide(&mut self.scratch, seed.place.map(|i| self.places[usize::from(i)]));
        self.scratch.iter_mut().zip(axes).for_each(|(value, axis)| *value = axis.clamp(*value));
        &self.scratch
    }

    /// A typical shape with each of its suction scales at a place of its own, all drawn by lot.
    pub fn scattered(&self, random: &mut fastrand::Rng) -> Vec<f64> {
        // Draws of one width give the same starts on every machine.
        let mut draw = |count: usize| random.u64(..count as u64) as usize;
        let axes = &self.space.searched;
        let typical = &self.shapes[draw(self.shape_count()) * axes.len()..];
        let placed = |(axis, &value): (&Axis, &f64)| match axis.parameter.bend() {
            Some(_) => {
                let place = self.places[draw(self.places.len())] * (0.1 * draw(11) as f64 - 0.5).exp();
                axis.clamp(value * place.powi(axis.parameter.suction_power()))
            }
            None => value,
        };
        axes.iter().zip(typical).map(placed).collect()
    }

    fn shape_count(&self) -> usize {
        self.shapes.len() / self.scratch.len().max(1)
    }

    /// Every shape at each of some placings, shape by shape, with its sum of squares.
    fn scored(
        &self,
        curves: &mut EachCurve,
        placings: impl Iterator<Item = [usize; 2]> + Clone,
    ) -> Vec<Seed> {
        let mut seeds = Vec::with_capacity(self.shape_count() * placings.clone().count());
        for shape in 0..self.shape_count() as u16 {
            seeds.extend(placings.clone().map(|place| Seed {
                sse: f32::INFINITY,
                shape,
                place: place.map(|i| i as u16),
            }));
        }
        score(self, curves, &mut seeds);
        seeds
    }

    /// Each shape at its best place, and then the best of the other places that beat their neighbours, to fill the lanes.
    pub fn best_places(&self, curves: &mut EachCurve) -> Vec<Seed> {
        let count = self.places.len();
        let all = self.scored(curves, (0..count).map(|i| [i; 2]));
        let (mut best, mut others) = (Vec::with_capacity(2 * LANES), Vec::with_capacity(all.len()));
        for own in all.chunks_exact(count) {
            let Some(lowest) = own.iter().copied().reduce(better) else { continue };
            best.push(lowest);
            let is_dip =
                |&i: &usize| own[i].sse <= own[i.saturating_sub(1)].sse.min(own[(i + 1).min(count - 1)].sse);
            let at = usize::from(lowest.place[0]);
            others.extend(
                (0..count).filter(|i| *i != at && (is_dip(i) || i.abs_diff(at) == 1)).map(|i| own[i]),
            );
        }
        let mut best = in_order(best);
        let spare = best.len().next_multiple_of(LANES) - best.len();
        best.extend(in_order(others).into_iter().take(spare));
        best
    }

    /// The best seeds of any shape, as many as there are lanes.
    pub fn best_of_all(&self, curves: &mut EachCurve) -> Vec<Seed> {
        if self.space.has_two_bends() {
            return self.best_pairs(curves);
        }
        let mut seeds = in_order(self.scored(curves, (0..self.places.len()).map(|i| [i; 2])));
        seeds.truncate(LANES);
        seeds
    }

    /// The best seed in each gap between measured suctions, with the logarithms of the gap's ends. The best come first.
    pub fn best_in_each_gap(&self, curves: &mut EachCurve) -> Vec<(Seed, (f64, f64))> {
        let count = self.places.len();
        let all = self.scored(curves, (0..count).map(|i| [i; 2]));
        let mut place = 0;
        let mut best = Vec::with_capacity(self.knots.len() + 1);
        for gap in 0..=self.knots.len() {
            let lower = gap.checked_sub(1).map_or(f64::NEG_INFINITY, |i| self.knots[i]);
            let upper = self.knots.get(gap).copied().unwrap_or(f64::INFINITY);
            let within = place..place + self.ln_places[place..].iter().take_while(|&&ln| ln < upper).count();
            place = within.end;
            let seeds = all.chunks_exact(count).flat_map(|own| &own[within.clone()]).copied();
            best.extend(
                seeds.reduce(better).filter(|seed| seed.sse.is_finite()).map(|seed| (seed, (lower, upper))),
            );
        }
        best.sort_by(|a, b| a.0.sse.total_cmp(&b.0.sse));
        best
    }

    /// For each shape, its best few placings of two bends that are not next to each other.
    pub fn best_pairs(&self, curves: &mut EachCurve) -> Vec<Seed> {
        let count = self.places.len();
        let pairs = (0..count).flat_map(|first| (first..count).map(move |second| [first, second]));
        let mut kept = Vec::<Seed>::new();
        for own in self.scored(curves, pairs).chunks_exact(count * (count + 1) / 2) {
            let start = kept.len();
            for _ in 0..PAIRS_PER_SHAPE {
                let is_apart = |seed: &&Seed| {
                    kept[start..]
                        .iter()
                        .all(|other| (0..2).any(|i| other.place[i].abs_diff(seed.place[i]) > 1))
                };
                let next = own.iter().filter(is_apart).copied().reduce(better);
                kept.extend(next);
            }
        }
        in_order(kept)
    }
}

vectorised! {
    fn score(all: &Seeds, curves: &mut EachCurve, seeds: &mut [Seed]) {
        let (axes, kernel) = (&all.space.searched, all.space.model.kernel());
        for seeds in seeds.chunks_mut(LANES) {
            let mut own = [seeds[0]; LANES];
            own[..seeds.len()].copy_from_slice(seeds);
            let mut factors = [Lanes::zero(); 2];
            for (bend, factors) in factors.iter_mut().enumerate() {
                for (factor, seed) in factors.0.iter_mut().zip(&own) {
                    *factor = all.places[usize::from(seed.place[bend])];
                }
            }
            for (i, values) in curves.shapes.iter_mut().enumerate() {
                for (value, seed) in values.0.iter_mut().zip(&own) {
                    *value = all.shapes[usize::from(seed.shape) * axes.len() + i];
                }
            }
            kernel.slide_each(&mut curves.shapes, &factors);
            for (values, axis) in curves.shapes.iter_mut().zip(axes) {
                *values = values.max(axis.lower).min(axis.upper);
            }
            for (seed, sse) in seeds.iter_mut().zip(curves.sums_of_squares().0) {
                seed.sse = sse;
            }
        }
    }
}

fn better(a: Seed, b: Seed) -> Seed {
    if b.sse < a.sse { b } else { a }
}

/// The valid seeds, best first.
fn in_order(mut seeds: Vec<Seed>) -> Vec<Seed> {
    seeds.retain(|seed| seed.sse.is_finite());
    seeds.sort_by(|a, b| a.sse.total_cmp(&b.sse));
    seeds
}

/// Brings shapes within their bounds, but for the suction scales, which are yet to be slid.
fn within_bounds(mut shapes: Vec<f64>, axes: &[Axis]) -> Vec<f64> {
    for (i, axis) in axes.iter().enumerate().filter(|(_, axis)| axis.parameter.bend().is_none()) {
        shapes[i..].iter_mut().step_by(axes.len()).for_each(|value| *value = axis.clamp(*value));
    }
    shapes
}

/// The model's typical shapes with the held values put in.
fn typical_shapes(space: &Space, nodes: &Nodes) -> Vec<f64> {
    let axes = &space.searched;
    let mut shapes = space.model.typical_kernel_shapes().to_vec();
    if space.model.is_full_range() {
        // A share at odds with a held theta_r would put theta_s far from the points.
        let wettest = space.axes[0].clamp(nodes.theta.iter().copied().fold(1e-9, f64::max));
        for share in shapes.iter_mut().skip(axes.len() - 1).step_by(axes.len()) {
            *share = space.axes[1].clamp(*share * wettest) / wettest;
        }
    }
    if shapes.is_empty() {
        shapes.extend(axes.iter().map(|axis| axis.parameter.held().unwrap_or(1.0)));
    }
    let mut shapes = within_bounds(shapes, axes);
    // The typical shapes say nothing about a parameter that is held by default, so its range is tried.
    for (i, axis) in
        axes.iter().enumerate().filter(|(_, axis)| axis.is_free() && axis.parameter.held().is_some())
    {
        let (low, high) = (axis.coordinate(axis.lower), axis.coordinate(axis.upper));
        let count = shapes.len();
        for share in [0.1, 0.45, 0.95] {
            let start = shapes.len();
            shapes.extend_from_within(..count);
            shapes[start + i..]
                .iter_mut()
                .step_by(axes.len())
                .for_each(|value| *value = axis.value(low + share * (high - low)));
        }
    }
    shapes
}

/// The logarithms of the measured suctions above zero, thinned to at most `most` and the last.
fn knots(nodes: &Nodes, most: usize) -> Vec<f64> {
    let positive = &nodes.at[usize::from(nodes.at[0].kpa == 0.0)..];
    let mut knots = Vec::with_capacity(most + 1);
    knots.extend(positive.iter().step_by(positive.len().div_ceil(most).max(1)).map(|at| at.ln));
    knots.extend(positive.last().map(|at| at.ln).filter(|ln| knots.last() != Some(ln)));
    knots
}

/// Where to put a bend, in ln psi: in each gap, more than once in a wide one, and beyond both ends.
fn places(knots: &[f64]) -> Vec<f64> {
    let (first, last) = (knots.first().copied().unwrap_or(0.0), knots.last().copied().unwrap_or(0.0));
    let mut places = Vec::with_capacity(2 * knots.len() + 3);
    places.extend([first - 3.0, first - 0.7]);
    for pair in knots.windows(2) {
        let width = pair[1] - pair[0];
        let parts = ((width / 1.5) as u8).min(7) + 1;
        places.extend((0..parts).map(|i| pair[0] + width * (f64::from(i) + 0.5) / f64::from(parts)));
    }
    places.push(last + 0.7);
    places
}
