//! Where to put the rows of a table, so that straight lines between them err least.

use swcc_models::Suction;

use super::Misfit;
use super::material::{Material, errors};

/// An error of 0.001 in water content counts as much as one of 0.02 in log10 k, which is 5 %.
pub(super) const EQUALLY_BAD: [f64; 2] = [1e-3, 2e-2];

/// The axes on which a program reads between rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axes {
    /// Water content and k against suction.
    Linear,
    /// Water content and log k against log suction.
    Logarithmic,
}

/// A suction in kPa, with the water content and the relative permeability.
pub(super) type Row = (f64, [f64; 2]);

/// Rows from wet to dry, and the error of reading between them.
pub(super) struct Table {
    pub rows: Vec<Row>,
    pub misfit: Misfit,
}

impl Axes {
    /// Where a suction or a k lies along its axis.
    pub fn place(self, value: f64) -> f64 {
        if self == Self::Linear { value } else { value.ln() }
    }

    /// The inverse of [`place`](Self::place).
    pub fn value(self, place: f64) -> f64 {
        if self == Self::Linear { place } else { place.exp() }
    }

    fn between(self, (x0, [theta0, k0]): Row, (x1, [theta1, k1]): Row, kpa: f64) -> [f64; 2] {
        let t = if self == Self::Linear { (kpa - x0) / (x1 - x0) } else { (kpa / x0).ln() / (x1 / x0).ln() };
        let k = if self == Self::Linear { k0 * (1.0 - t) + k1 * t } else { k0 * (k1 / k0).powf(t) };
        [theta0 + t * (theta1 - theta0), k]
    }

    /// The water content and k on the straight lines between rows.
    pub fn straight(self, rows: &[Row], kpa: f64) -> [f64; 2] {
        let next = rows.partition_point(|row| row.0 < kpa).clamp(1, rows.len() - 1);
        self.between(rows[next - 1], rows[next], kpa)
    }

    /// The fewest rows that keep within a tolerance, but no more than `most`; each reaches as far as it can.
    fn march(self, grid: &[Row], tolerance: f64, most: usize) -> Option<Vec<Row>> {
        let holds = |span: &[Row]| {
            span.iter().step_by(span.len() / 16 + 1).all(|&(kpa, exact)| {
                let [water, k] = errors(exact, self.between(span[0], span[span.len() - 1], kpa));
                water <= tolerance * EQUALLY_BAD[0] && k <= tolerance * EQUALLY_BAD[1]
            })
        };
        let mut rows = vec![*grid.first()?];
        let mut rest = grid;
        while rest.len() > 1 {
            let (mut near, mut far) = (1, rest.len().min(grid.len() / most.isqrt() + 2));
            while far - near > 1 {
                let middle = near.midpoint(far);
                if holds(&rest[..=middle]) {
                    near = middle;
                } else {
                    far = middle;
                }
            }
            rest = &rest[near..];
            rows.push(rest[0]);
            if rows.len() > most {
                return None;
            }
        }
        Some(rows)
    }

    /// At most `most` rows of a fine grid, with the least tolerance that they can keep.
    pub fn choose(self, grid: &[Row], most: usize) -> Vec<Row> {
        let mut tight = 1e-4_f64;
        let mut loose = 1e4;
        let mut rows = vec![grid[0], grid[grid.len() - 1]];
        for _ in 0..14 {
            let tolerance = (tight * loose).sqrt();
            match self.march(grid, tolerance, most) {
                Some(found) => (loose, rows) = (tolerance, found),
                None => tight = tolerance,
            }
        }
        rows
    }
}

/// The suctions of a grid and, since rows may be closer than it is fine, those that cut each gap into `parts`.
pub(super) fn suctions_to_try(grid: &[f64], rows: &[Row], parts: u32) -> Vec<f64> {
    let within = rows.windows(2).filter(|pair| pair[1].0 > pair[0].0 * 1.000_01).flat_map(|pair| {
        (1..parts).map(move |i| pair[0].0 + f64::from(i) / f64::from(parts) * (pair[1].0 - pair[0].0))
    });
    let mut tried: Vec<f64> = grid.iter().copied().chain(within).collect();
    tried.sort_by(f64::total_cmp);
    tried
}

impl Material<'_> {
    /// Where a table usually starts, if the program joins its first row to saturation.
    pub fn near_saturation(&self) -> Suction {
        Suction::clamped_kpa(1e-3 * self.air_entry_kpa().min(10.0))
    }

    /// Where it starts otherwise: up to four decades lower, if k is not yet within 1 % of saturated.
    pub fn at_saturation(&self) -> Suction {
        let usual = self.near_saturation().kpa();
        let is_saturated = |kpa: &f64| self.at(*kpa)[1] >= 0.99;
        let start = [1.0, 1e-1, 1e-2, 1e-3].map(|share| share * usual).into_iter().find(is_saturated);
        Suction::clamped_kpa(start.unwrap_or(1e-4 * usual))
    }

    /// At most `most` rows for a program that joins them with straight lines.
    pub fn table(&self, axes: Axes, range: (Suction, Suction), most: usize) -> Table {
        let suctions = self.grid(range);
        let grid: Vec<Row> = suctions.iter().map(|&kpa| (kpa, self.at(kpa))).collect();
        let rows = axes.choose(&grid, most);
        let misfit = self.misfit(&suctions_to_try(&suctions, &rows, 4), |kpa| axes.straight(&rows, kpa));
        Table { rows, misfit }
    }
}
