//! Measured points.

use std::sync::Arc;

use swcc_models::internal::require_basis;
use swcc_models::{Basis, Psi, Retention, Suction, SuctionUnit, WaterContent};

use crate::Error;
use crate::statistics::Goodness;

/// A test with more points than this is dense.
pub(crate) const DENSE: usize = 30;

/// One measurement.
#[derive(Debug, Clone, Copy)]
pub struct Point {
    suction: Suction,
    water_content: WaterContent,
    weight: f64,
    row: Option<u32>,
}

/// Where a point was written is no part of it.
impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        (self.suction, self.water_content, self.weight) == (other.suction, other.water_content, other.weight)
    }
}

impl Point {
    /// A point of weight 1.
    pub fn new(suction: Suction, water_content: WaterContent) -> Self {
        Self { suction, water_content, weight: 1.0, row: None }
    }

    /// Records the row of the file that it came from, so that a warning can name it.
    #[must_use]
    #[doc(hidden)]
    pub fn in_row(self, row: usize) -> Self {
        Self { row: row.try_into().ok(), ..self }
    }

    /// The same point, with its water content on another basis.
    #[must_use]
    #[doc(hidden)]
    pub fn with_water_content(self, water_content: WaterContent) -> Self {
        Self { water_content, ..self }
    }

    /// That row.
    pub fn row(&self) -> Option<usize> {
        self.row.map(|row| row as usize)
    }

    /// Multiplies the point's squared residual by `weight`. Zero leaves the point out.
    ///
    /// # Errors
    ///
    /// Unless the weight is zero, or from 1e-30 to 1e30.
    pub fn with_weight(self, weight: f64) -> Result<Self, Error> {
        if weight == 0.0 || (1e-30..=1e30).contains(&weight) {
            return Ok(Self { weight, ..self });
        }
        Err(Error::out_of_range("weight", weight, "zero, or from 1e-30 to 1e30"))
    }

    /// The suction.
    pub fn suction(&self) -> Suction {
        self.suction
    }

    /// The water content.
    pub fn water_content(&self) -> WaterContent {
        self.water_content
    }

    /// The weight.
    pub fn weight(&self) -> f64 {
        self.weight
    }
}

/// Points with the replicates at each suction merged into their weighted mean, which has the same optimum.
#[derive(Debug, Default)]
pub(crate) struct Nodes {
    pub at: Vec<Psi<f64>>,
    pub theta: Vec<f64>,
    pub weight: Vec<f64>,
    pub root_weight: Vec<f64>,
    pub total_weight: f64,
    /// The weighted mean of `theta`.
    pub mean: f64,
    /// The weighted sum of squares of `theta` about its mean.
    pub scatter: f64,
}

impl Nodes {
    /// From rows of suction, water content and weight, in order of suction.
    pub fn new(rows: impl IntoIterator<Item = (Suction, f64, f64)>) -> Self {
        let rows = rows.into_iter();
        let room = || Vec::with_capacity(rows.size_hint().0);
        let mut nodes = Self {
            at: Vec::with_capacity(rows.size_hint().0),
            theta: room(),
            weight: room(),
            ..Self::default()
        };
        for (suction, theta, weight) in rows {
            match nodes.at.len().checked_sub(1) {
                Some(last) if nodes.at[last].kpa == suction.kpa() => {
                    nodes.weight[last] += weight;
                    nodes.theta[last] += (theta - nodes.theta[last]) * weight / nodes.weight[last];
                }
                _ => {
                    nodes.at.push(suction.into());
                    nodes.theta.push(theta);
                    nodes.weight.push(weight);
                }
            }
        }
        nodes.root_weight = nodes.weight.iter().map(|w| w.sqrt()).collect();
        nodes.total_weight = nodes.weight.iter().sum();
        let pairs = || nodes.theta.iter().zip(&nodes.weight);
        nodes.mean = pairs().map(|(t, w)| t * w).sum::<f64>() / nodes.total_weight;
        nodes.scatter = pairs().map(|(t, w)| w * (t - nodes.mean).powi(2)).sum();
        nodes
    }

    pub fn len(&self) -> usize {
        self.at.len()
    }

    /// The gap that an ln psi lies in, by the node that follows it.
    pub fn gap_of(&self, ln: f64) -> usize {
        self.at.partition_point(|at| at.ln < ln)
    }

    /// The ln psi on each side of the gap before node `i`.
    pub fn gap(&self, i: usize) -> (f64, f64) {
        let lower = i.checked_sub(1).map_or(f64::NEG_INFINITY, |i| self.at[i].ln);
        (lower, self.at.get(i).map_or(f64::INFINITY, |at| at.ln))
    }

    /// The same with weights that suit single precision, if these do not. A curve with `free` parameters can pass
    /// through that many points, whose rounding errors must not drown the misfit of the others.
    pub fn tempered(&self, free: usize) -> Option<Self> {
        const HEAVIEST: f64 = 1e9;
        if self.weight.iter().all(|weight| (1e-2..=1e2).contains(weight)) {
            return None;
        }
        let mut weights = self.weight.clone();
        let (_, &mut unit, _) =
            weights.select_nth_unstable_by(free.min(self.len() - 1), |a, b| b.total_cmp(a));
        let row = |i: usize| {
            (Suction::clamped_kpa(self.at[i].kpa), self.theta[i], (self.weight[i] / unit).min(HEAVIEST))
        };
        Some(Self::new((0..self.len()).map(row)))
    }

    /// Averages neighbours into about `groups` nodes. A group is also narrow in log suction, so that sparse
    /// points at the ends of a dense record stay as they are.
    pub fn thinned(&self, groups: usize) -> Self {
        let first = usize::from(self.at[0].kpa == 0.0);
        let widest = (self.at[self.len() - 1].ln - self.at[first].ln) * 2.0 / groups as f64;
        let most = self.len().div_ceil(groups / 2);
        let mut start = 0;
        let mut rows = Vec::new();
        while start < self.len() {
            let near =
                self.at[start..].iter().take(most).take_while(|at| at.ln - self.at[start].ln <= widest);
            let group = start..start + near.count().max(1);
            let weight: f64 = self.weight[group.clone()].iter().sum();
            let mean = |of: &dyn Fn(usize) -> f64| {
                group.clone().map(|i| of(i) * self.weight[i]).sum::<f64>() / weight
            };
            rows.push((
                Suction::clamped_kpa(mean(&|i| self.at[i].ln).exp()),
                mean(&|i| self.theta[i]),
                weight,
            ));
            start = group.end;
        }
        Self::new(rows)
    }
}

/// The points of one specimen, on one basis. Cloning is cheap.
///
/// The points are kept in order of suction, so no result depends on the order in which they were given.
#[derive(Debug, Clone)]
pub struct Measurements(Arc<(Vec<Point>, Nodes)>);

impl Measurements {
    /// Gathers points. Replicates and zero suctions are fine; points of zero weight are left out.
    ///
    /// # Errors
    ///
    /// If no point has a weight above zero, or the points are on different bases.
    pub fn new(points: impl IntoIterator<Item = Point>) -> Result<Self, Error> {
        let mut points: Vec<Point> = points.into_iter().filter(|point| point.weight > 0.0).collect();
        let expected = points.first().ok_or(Error::NoPoints)?.water_content.basis();
        for point in &points {
            require_basis(point.water_content.basis(), expected)?;
        }
        points.sort_unstable_by(|a, b| {
            (a.suction.kpa().total_cmp(&b.suction.kpa()))
                .then(b.water_content.fraction().total_cmp(&a.water_content.fraction()))
                .then(a.weight.total_cmp(&b.weight))
        });
        let nodes = Nodes::new(points.iter().map(|p| (p.suction, p.water_content.fraction(), p.weight)));
        Ok(Self(Arc::new((points, nodes))))
    }

    /// Gathers a column of suctions in `unit` and a column of water contents as fractions.
    ///
    /// # Errors
    ///
    /// If the columns are empty or differ in length, or a value is out of range.
    pub fn from_columns(
        suction: &[f64],
        unit: SuctionUnit,
        fractions: &[f64],
        basis: Basis,
    ) -> Result<Self, Error> {
        if suction.len() != fractions.len() {
            return Err(Error::UnequalColumns { first: suction.len(), second: fractions.len() });
        }
        let point = |(&s, &w)| Ok(Point::new(Suction::new(s, unit)?, WaterContent::from_fraction(w, basis)?));
        Self::new(suction.iter().zip(fractions).map(point).collect::<Result<Vec<_>, Error>>()?)
    }

    /// The points, from wet to dry. There is at least one.
    pub fn points(&self) -> &[Point] {
        &self.0.0
    }

    /// The basis of the water contents.
    pub fn basis(&self) -> Basis {
        self.points()[0].water_content.basis()
    }

    /// How many different suctions there are.
    pub fn distinct_suctions(&self) -> usize {
        self.nodes().len()
    }

    /// The lowest suction above zero and the highest, which is the range that a log axis shows.
    pub fn suction_range(&self) -> Option<(Suction, Suction)> {
        let lowest = self.points().iter().map(Point::suction).find(|&suction| suction > Suction::ZERO)?;
        Some((lowest, self.points().last()?.suction))
    }

    /// How closely a curve with `free` fitted parameters follows the points. For the crates of this workspace.
    #[doc(hidden)]
    pub fn goodness_of(&self, curve: &(impl Retention + ?Sized), free: usize) -> Goodness {
        let row =
            |p: &Point| (p.water_content.fraction(), curve.water_content(p.suction).fraction(), p.weight);
        Goodness::new(self.points().iter().map(row), free)
    }

    pub(crate) fn nodes(&self) -> &Nodes {
        &self.0.1
    }

    /// Refuses data that no falling curve can follow.
    pub(crate) fn check_trend(&self) -> Result<(), Error> {
        let nodes = self.nodes();
        if nodes.theta.iter().all(|&theta| (theta - nodes.mean).abs() <= 1e-12) {
            return Err(Error::ConstantWaterContent { value: nodes.theta[0] });
        }
        let with_rank: f64 =
            (0..nodes.len()).map(|i| i as f64 * nodes.weight[i] * (nodes.theta[i] - nodes.mean)).sum();
        if with_rank > 0.0 { Err(Error::RisingWaterContent) } else { Ok(()) }
    }
}
