//! Where to put the rows of a table that a program splines.
//!
//! A cubic spline swings wherever a function turns sharply or the spacing of rows changes abruptly. So some of the rows
//! are placed for straight lines, and the rest are added one at a time where they calm the spline most. The rows stay
//! points of the function, except where k all but vanishes.

use std::f64::consts::LN_10;

use swcc_models::Suction;

use super::material::LEAST_COUNTED_K;
use super::rows::{Axes, EQUALLY_BAD, Row, Table, suctions_to_try};
use super::spline::{Ends, Spline};
use super::{ExportWarning, Material, Misfit};

/// A rise counts this many times as much as an error of the same size, since it makes a solver's storage negative.
const RISE_WEIGHT: f64 = 100.0;
/// A rise in water content or in log10 k that deserves a warning.
const NOTICEABLE_RISE: [f64; 2] = [1e-4, 2e-3];
/// The least ratio of two suctions in a table, which keeps them distinct in a spreadsheet.
const CLOSEST: f64 = 1.0002;
/// The shares of a gap at which it is tried while rows are placed.
const STATIONS: [f64; 7] = [0.1, 0.22, 0.36, 0.5, 0.64, 0.78, 0.9];
/// The shares of the rows that are placed for straight lines, in each of several attempts.
const STRAIGHT_SHARES: [f64; 5] = [0.95, 0.85, 0.72, 0.58, 0.4];
const BOTH_ENDS: [Ends; 2] = [Ends::Natural, Ends::NotAKnot];
/// Rows are placed for k down to this. It is below the least that counts, which can fall between two stations.
const LEAST_HEEDED_K: f64 = LEAST_COUNTED_K / 5.0;

/// The least relative permeability in a table. It is far below what matters, and it keeps falling, because a spline
/// swings about a level floor and below zero.
fn floor(kpa: f64) -> f64 {
    1e-16 * (Suction::OVEN_DRY.kpa() / kpa).powf(0.25)
}

/// The steepest slope of log k against log suction that is followed into a plunge.
const STEEPEST: f64 = 20.0;

/// What the rows are points of: the function, but for two things that no spline can follow.
#[derive(Clone, Copy)]
struct Tabulated<'a> {
    material: &'a Material<'a>,
    /// Where a curve dries out at a corner, log k plunges without bound. From this suction and k a straight line goes on.
    tail: Option<(f64, f64)>,
}

impl<'a> Tabulated<'a> {
    fn new(material: &'a Material<'a>, grid: &[f64]) -> Self {
        let k = |kpa: f64| material.at(kpa)[1];
        let ends_flow = |&kpa: &f64| k(1.001 * kpa) <= floor(kpa) && k(0.9 * kpa) > floor(kpa);
        let end = material.corners().find(ends_flow);
        let is_gentle = |kpa: f64| k(1.001 * kpa) > k(kpa) * 1.001_f64.powf(-STEEPEST) && k(kpa) > floor(kpa);
        let start = end.and_then(|end| grid.iter().copied().rfind(|&kpa| kpa < end && is_gentle(kpa)));
        Self { material, tail: start.map(|kpa| (kpa, k(kpa))) }
    }

    fn row(&self, kpa: f64) -> Row {
        let [theta, k] = self.material.at(kpa);
        let tail =
            self.tail.filter(|tail| kpa > tail.0).map_or(0.0, |(from, k)| k * (kpa / from).powf(-STEEPEST));
        (kpa, [theta, k.max(tail).max(floor(kpa))])
    }

    /// The wettest suction at which k has come down to a floor, if it does within the grid.
    fn floor_corner(&self, grid: &[Row]) -> Option<f64> {
        let least = self.material.function.floor().unwrap_or(0.0);
        let is_floored = |(kpa, [_, k]): Row| k <= least.max(floor(kpa));
        let next = grid.iter().position(|&row| is_floored(row)).filter(|&next| next > 0)?;
        let (mut wet, mut dry) = (grid[next - 1].0, grid[next].0);
        for _ in 0..30 {
            let middle = wet.midpoint(dry);
            if is_floored(self.row(middle)) {
                dry = middle;
            } else {
                wet = middle;
            }
        }
        Some(dry)
    }
}

/// Rows on the program's axes.
#[derive(Clone)]
struct Layout<'a> {
    soil: Tabulated<'a>,
    axes: Axes,
    rows: Vec<Row>,
    /// The places of the rows along the axis of suction.
    x: Vec<f64>,
    /// Their water content and the place of their k.
    y: Vec<[f64; 2]>,
    /// The same at the stations of each gap.
    exact: Vec<[[f64; 2]; STATIONS.len()]>,
}

impl<'a> Layout<'a> {
    /// With the two ends alone.
    fn new(soil: Tabulated<'a>, axes: Axes, ends: [f64; 2]) -> Self {
        let rows = ends.map(|kpa| soil.row(kpa)).to_vec();
        let x = ends.map(|kpa| axes.place(kpa)).to_vec();
        let y = rows.iter().map(|&(_, [theta, k])| [theta, axes.place(k)]).collect();
        let mut layout = Self { soil, axes, rows, x, y, exact: Vec::new() };
        layout.exact.push(layout.stations(0));
        layout
    }

    fn suction_in(&self, gap: usize, t: f64) -> f64 {
        self.axes.value(self.x[gap] + t * (self.x[gap + 1] - self.x[gap]))
    }

    fn stations(&self, gap: usize) -> [[f64; 2]; STATIONS.len()] {
        STATIONS.map(|t| {
            let (_, [theta, k]) = self.soil.row(self.suction_in(gap, t));
            [theta, self.axes.place(k)]
        })
    }

    /// Adds a row, unless it is outside the table or too close to another.
    fn insert(&mut self, kpa: f64) -> bool {
        let next = self.rows.partition_point(|row| row.0 < kpa);
        let has_room = (1..self.rows.len()).contains(&next)
            && (self.rows[next - 1].0 * CLOSEST..=self.rows[next].0 / CLOSEST).contains(&kpa);
        if has_room {
            let row @ (_, [theta, k]) = self.soil.row(kpa);
            self.rows.insert(next, row);
            self.x.insert(next, self.axes.place(kpa));
            self.y.insert(next, [theta, self.axes.place(k)]);
            self.exact[next - 1] = self.stations(next - 1);
            self.exact.insert(next, self.stations(next));
        }
        has_room
    }

    fn spline(&self, column: usize, ends: Ends) -> Spline<'_> {
        Spline::new(&self.x, self.y.iter().map(|y| y[column]).collect(), ends)
    }

    /// For a value in a column, how much a unit of difference from it counts: as an error, and as a rise.
    fn weights(&self, column: usize, exact: f64) -> [f64; 2] {
        let least = self.axes.place(LEAST_HEEDED_K);
        let weight = match (column, self.axes) {
            (0, _) => return [1.0, RISE_WEIGHT].map(|weight| weight / EQUALLY_BAD[0]),
            (_, Axes::Linear) => 1.0 / (exact * LN_10 * EQUALLY_BAD[1]),
            (_, Axes::Logarithmic) => 1.0 / (LN_10 * EQUALLY_BAD[1]),
        };
        if exact >= least { [weight, RISE_WEIGHT * weight] } else { [0.0, RISE_WEIGHT * weight] }
    }

    /// How bad each gap is: the worst of its errors and of its splines' rises, each in its own measure.
    fn faults(&self) -> Vec<f64> {
        let mut faults = vec![0.0_f64; self.exact.len()];
        for column in 0..2 {
            let splines = BOTH_ENDS.map(|ends| self.spline(column, ends));
            let least = self.axes.place(LEAST_HEEDED_K);
            for (gap, (fault, exact)) in faults.iter_mut().zip(&self.exact).enumerate() {
                let (first, last) = (self.y[gap][column], self.y[gap + 1][column]);
                let mut lowest = [first; 2];
                for (&t, exact) in STATIONS.iter().zip(exact) {
                    let exact = exact[column];
                    let [of_error, of_rise] = self.weights(column, exact);
                    let error = |value: f64| {
                        if of_error > 0.0 {
                            of_error * (value - exact).abs()
                        } else {
                            self.weights(column, least)[0] * (value - least)
                        }
                    };
                    *fault = fault.max(error(first + t * (last - first)));
                    for (spline, lowest) in splines.iter().zip(&mut lowest) {
                        let value = spline.in_gap(gap, t);
                        *fault = fault.max(error(value)).max(of_rise * (value - *lowest).max(last - value));
                        *lowest = lowest.min(value);
                    }
                }
            }
        }
        faults
    }

    /// One figure for all the gaps. Unlike the worst fault, it falls when any bad gap is mended.
    fn badness(&self) -> f64 {
        self.faults().iter().map(|fault| fault.powi(3)).sum()
    }

    /// With the one more row, in or near the worst gap that has room, that helps most.
    fn refined(&self) -> Option<Self> {
        let faults = self.faults();
        let has_room = |&gap: &usize| self.rows[gap + 1].0 > self.rows[gap].0 * CLOSEST.powi(3);
        let worst = (0..faults.len()).filter(has_room).max_by(|&a, &b| faults[a].total_cmp(&faults[b]))?;
        let near = worst.saturating_sub(2)..faults.len().min(worst + 3);
        // A row close beside another fixes the spline's slope there, which stops a swing from travelling on.
        let places = near.flat_map(|gap| {
            let (wettest, driest) = (self.rows[gap].0 * CLOSEST, self.rows[gap + 1].0 / CLOSEST);
            let shares =
                if gap == worst { &[0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99][..] } else { &[0.02, 0.5, 0.98] };
            shares.iter().map(move |&t| self.suction_in(gap, t).max(wettest).min(driest))
        });
        let trials = places.filter_map(|kpa| {
            let mut trial = self.clone();
            trial.insert(kpa).then(|| (trial.badness(), trial))
        });
        trials.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    /// The worst of reading the rows by straight lines and by either spline.
    fn misfit(&self, grid: &[f64]) -> Misfit {
        let tried = suctions_to_try(grid, &self.rows, 24);
        let mut misfit = self.soil.material.misfit(&tried, |kpa| self.axes.straight(&self.rows, kpa));
        let mut rise = [0.0_f64; 2];
        for ends in BOTH_ENDS {
            let splines = [0, 1].map(|column| self.spline(column, ends));
            let read = |kpa: f64| {
                let x = self.axes.place(kpa);
                [splines[0].at(x), self.axes.value(splines[1].at(x))]
            };
            let splined = self.soil.material.misfit(&tried, read);
            if splined.water_content > misfit.water_content {
                (misfit.water_content, misfit.at) = (splined.water_content, splined.at);
            }
            misfit.log10_k = misfit.log10_k.max(splined.log10_k);
            let mut lowest = [f64::INFINITY; 2];
            for &kpa in &tried {
                let [theta, k] = read(kpa);
                // A ripple where no water flows does not count, but a swing toward zero does.
                let k = if k > 0.1 * floor(kpa) { k.max(LEAST_COUNTED_K) } else { 1e-24 };
                for (i, value) in [theta, k.log10()].into_iter().enumerate() {
                    lowest[i] = lowest[i].min(value);
                    rise[i] = rise[i].max(value - lowest[i]);
                }
            }
        }
        // Less than this is rounding. The margin covers peaks between the suctions tried.
        let spline_rise = rise.map(|rise| if rise < 1e-9 { 0.0 } else { 1.05 * rise });
        Misfit { spline_rise: Some(spline_rise), ..misfit }
    }
}

impl Material<'_> {
    /// At most `most` rows for a program that draws a cubic spline through them on these axes.
    pub fn splined_table(&self, axes: Axes, most: usize) -> Table {
        // Nearer to oven dryness, the logarithm of k has no bound.
        let range = self.options.range.unwrap_or((self.at_saturation(), Suction::clamped_kpa(5e5)));
        let suctions = self.grid(range);
        let soil = Tabulated::new(self, &suctions);
        let grid: Vec<Row> = suctions.iter().map(|&kpa| soil.row(kpa)).collect();
        let mut start = Layout::new(soil, axes, [range.0.kpa(), range.1.kpa()]);
        let corners: Vec<f64> = self.corners().chain(soil.floor_corner(&grid)).collect();
        // A curve through points has a slight corner at each, and more of them than a table can spare.
        for &kpa in corners.iter().rev().take((most / 15).min(4)) {
            start.insert(kpa);
        }
        let attempt = |share: f64| {
            let mut layout = start.clone();
            let spare = most - start.rows.len();
            for row in axes.choose(&grid, 2 + (share * spare as f64) as usize) {
                let is_beside = |corner: &Row| (row.0 / corner.0).ln().abs() < 0.01;
                if !start.rows.iter().any(is_beside) {
                    layout.insert(row.0);
                }
            }
            // A spline needs four rows.
            for row in range.0.log_spaced(range.1, 7) {
                if layout.rows.len() < 4 {
                    layout.insert(row.kpa());
                }
            }
            let mut best = (layout.badness(), layout.clone());
            while layout.rows.len() < most
                && let Some(refined) = layout.refined()
            {
                layout = refined;
                let badness = layout.badness();
                if badness < best.0 {
                    best = (badness, layout.clone());
                }
            }
            best
        };
        let attempts = STRAIGHT_SHARES.into_iter().map(attempt);
        let best = attempts.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(start.clone(), |best| best.1);
        Table { misfit: best.misfit(&suctions), rows: best.rows }
    }
}

impl Table {
    /// The doubts about a table that is splined, with or without its k.
    pub fn spline_warnings(&self, has_permeability: bool) -> Vec<ExportWarning> {
        let [water, k] = self.misfit.spline_rise.unwrap_or_default();
        let mut warnings = Vec::new();
        if water > NOTICEABLE_RISE[0] || (has_permeability && k > NOTICEABLE_RISE[1]) {
            warnings.push(ExportWarning::SplineRises(self.rows.len()));
        }
        if has_permeability && self.misfit.log10_k > 1.0 {
            warnings.push(ExportWarning::TooSteep(self.misfit.log10_k));
        }
        let (kpa, [_, first_k]) = self.rows[0];
        if has_permeability && first_k < 0.95 {
            warnings.push(ExportWarning::StartsUnsaturated(Suction::clamped_kpa(kpa), first_k));
        }
        warnings
    }
}
