//! A soil as a chain of straight segments in head, water content and permeability.
//!
//! The solver's unknown is a position on this chain, not a head. Every property changes at a finite rate along
//! it, both in dry sand, where the head changes and little else does, and next to saturation in a clay, where the
//! permeability changes and little else does.

#[derive(Debug, Clone, Copy)]
pub(crate) struct Knot {
    /// Pressure head in m.
    pub head: f64,
    /// Water content above that of the driest knot, so that dry soil keeps its digits.
    pub water: f64,
    /// Relative permeability.
    pub k: f64,
    /// Kirchhoff's potential: the integral of `k` over head from the driest knot, in m.
    pub potential: f64,
}

/// Knots from dry to wet. The last segment starts at zero head, is 1 m long, and extends without end.
#[derive(Debug)]
pub(crate) struct Table {
    pub knots: Vec<Knot>,
    /// The first knot from which the soil is saturated.
    pub entry: usize,
    pub driest_water_content: f64,
    pub porosity: f64,
}

/// A position on the chain, with the properties there and their rates of change with `share`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Point {
    pub segment: usize,
    pub share: f64,
    pub head: f64,
    pub water: f64,
    pub k: f64,
    pub potential: f64,
    pub d_head: f64,
    pub d_water: f64,
    pub d_k: f64,
}

impl Point {
    /// The position as one number.
    pub fn position(&self) -> f64 {
        self.segment as f64 + self.share
    }
}

/// The weights of water content and potential, beside 1 for permeability, in the water balance of a cell.
#[derive(Clone, Copy)]
pub(crate) struct Weights {
    pub water: f64,
    pub potential: f64,
}

impl Weights {
    fn between(self, from: &Knot, to: &Knot) -> f64 {
        self.water * (to.water - from.water)
            + (to.k - from.k)
            + self.potential * (to.potential - from.potential)
    }
}

impl Table {
    /// The segment of positive heads.
    pub fn last(&self) -> usize {
        self.knots.len() - 2
    }

    #[inline]
    fn point(&self, segment: usize, share: f64) -> Point {
        let (from, to) = (&self.knots[segment], &self.knots[segment + 1]);
        let (d_head, d_water, d_k) = (to.head - from.head, to.water - from.water, to.k - from.k);
        let k = from.k + share * d_k;
        Point {
            segment,
            share,
            head: from.head + share * d_head,
            water: from.water + share * d_water,
            k,
            potential: from.potential + 0.5 * share * d_head * (from.k + k),
            d_head,
            d_water,
            d_k,
        }
    }

    pub fn at_position(&self, position: f64) -> Point {
        let segment = (position as usize).min(self.last());
        self.point(segment, position - segment as f64)
    }

    /// The last segment whose first knot has been `passed`, or the first of all. It is likely to be near `hint`.
    #[inline]
    fn find(&self, hint: usize, passed: impl Fn(&Knot) -> bool) -> usize {
        let starts = &self.knots[..=self.last()];
        let mut low = hint;
        let mut high = hint + 1;
        let mut stride = 1;
        while low > 0 && !passed(&starts[low]) {
            (low, high, stride) = (low.saturating_sub(stride), low, 4 * stride);
        }
        while high < starts.len() && passed(&starts[high]) {
            (low, high, stride) = (high, (high + stride).min(starts.len()), 4 * stride);
        }
        low + starts[low + 1..high].partition_point(passed)
    }

    /// The point with a pressure head in m. `hint` is any segment, and best one near the answer.
    #[inline]
    pub fn at_head(&self, head: f64, hint: usize) -> Point {
        let segment = self.find(hint.min(self.last()), |knot| knot.head <= head);
        let (from, to) = (self.knots[segment].head, self.knots[segment + 1].head);
        self.point(segment, ((head - from) / (to - from)).max(0.0))
    }

    /// Moves a point by a Newton correction to its share.
    ///
    /// Beyond its own segment the point moves so that the weighted sum of its properties changes as the
    /// linearisation promised. That sum is nearly the cell's own part of its water balance, so the step is neither
    /// too long in dry soil nor too short in wet. It halts on reaching saturation, where the linearisation ends.
    #[inline]
    pub fn moved(&self, point: &Point, change: f64, weights: impl FnOnce() -> Weights) -> Point {
        let share = point.share + change;
        if share >= 0.0 && (share <= 1.0 || point.segment == self.last()) {
            return self.point(point.segment, share);
        }
        let weights = weights();
        let length = |segment: usize| weights.between(&self.knots[segment], &self.knots[segment + 1]);
        let (exit, beyond) =
            if share < 0.0 { (point.segment, share) } else { (point.segment + 1, share - 1.0) };
        let origin = &self.knots[exit];
        let goal = beyond * length(point.segment);
        let segment = self.find(point.segment, |knot| weights.between(origin, knot) <= goal);
        if point.segment < self.entry && segment >= self.entry {
            return self.point(self.entry, 0.0);
        }
        let share = (goal - weights.between(origin, &self.knots[segment])) / length(segment);
        let most = if segment == self.last() { f64::MAX } else { 1.0 };
        self.not_much_drier(point, self.point(segment, if share > 0.0 { share.min(most) } else { 0.0 }))
    }

    /// Neither saturated nor dry soil has storage to hold a correction back, so one iteration may add only so much
    /// suction and take only so much water.
    pub fn not_much_drier(&self, old: &Point, new: Point) -> Point {
        let lowest = 2.0 * old.head.min(0.0) - 1.0;
        let new = if new.head < lowest { self.at_head(lowest, old.segment) } else { new };
        let least = old.water - 0.2 * self.knots[self.entry].water;
        if new.water >= least {
            return new;
        }
        let segment = self.find(old.segment, |knot| knot.water <= least);
        let (from, to) = (self.knots[segment].water, self.knots[segment + 1].water);
        self.point(segment, if to > from { (least - from) / (to - from) } else { 0.0 })
    }

    pub fn water_content(&self, point: &Point) -> f64 {
        (self.driest_water_content + point.water).min(self.porosity)
    }
}
