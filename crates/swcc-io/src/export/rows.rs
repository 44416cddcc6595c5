//! Where to put the rows of a table, so that interpolating between them errs least.

use swcc_models::Suction;

use super::Misfit;
use super::material::{Material, errors};

/// An error of 0.001 in water content counts as much as one of 0.02 in log10 k, which is 5 %.
const EQUALLY_BAD: [f64; 2] = [1e-3, 2e-2];

/// How a program reads between rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Between {
    /// Water content and k are straight in suction.
    Linear,
    /// Water content and log k are straight in log suction.
    Logarithmic,
}

/// A suction in kPa, with the water content and the relative permeability.
pub(super) type Row = (f64, [f64; 2]);

impl Between {
    fn at(self, (x0, [theta0, k0]): Row, (x1, [theta1, k1]): Row, kpa: f64) -> [f64; 2] {
        let t = if self == Self::Linear { (kpa - x0) / (x1 - x0) } else { (kpa / x0).ln() / (x1 / x0).ln() };
        let k = if self == Self::Linear { k0 * (1.0 - t) + k1 * t } else { k0 * (k1 / k0).powf(t) };
        [theta0 + t * (theta1 - theta0), k]
    }

    /// The fewest rows that keep within a tolerance, but no more than `most`; each reaches as far as it can.
    fn march(self, grid: &[Row], tolerance: f64, most: usize) -> Option<Vec<Row>> {
        let holds = |span: &[Row]| {
            span.iter().step_by(span.len() / 16 + 1).all(|&(kpa, exact)| {
                let [water, k] = errors(exact, self.at(span[0], span[span.len() - 1], kpa));
                water <= tolerance * EQUALLY_BAD[0] && k <= tolerance * EQUALLY_BAD[1]
            })
        };
        let mut rows = vec![*grid.first()?];
        let mut rest = grid;
        while rest.len() > 1 {
            let (mut near, mut far) = (1, rest.len().min(grid.len() / most.isqrt() + 2));
            while far - near > 1 {
                let middle = near.midpoint(far);
                *(if holds(&rest[..=middle]) { &mut near } else { &mut far }) = middle;
            }
            rest = &rest[near..];
            rows.push(rest[0]);
            (rows.len() <= most).then_some(())?;
        }
        Some(rows)
    }
}

impl Material<'_> {
    /// At most `most` rows from wet to dry, and the error of reading between them.
    pub fn tabulate(&self, between: Between, most: usize) -> (Vec<Row>, Misfit) {
        let usual = [1e-3 * self.air_entry_kpa().min(10.0), 5e5].map(Suction::clamped_kpa);
        let suctions = self.grid(self.options.range.unwrap_or(usual.into()));
        let grid: Vec<Row> = suctions.iter().map(|&kpa| (kpa, self.at(kpa))).collect();
        let mut tight = 1e-4_f64;
        let mut loose = 1e4;
        let mut rows = vec![grid[0], grid[grid.len() - 1]];
        for _ in 0..14 {
            let tolerance = (tight * loose).sqrt();
            match between.march(&grid, tolerance, most) {
                Some(found) => (loose, rows) = (tolerance, found),
                None => tight = tolerance,
            }
        }
        // Rows may be closer than the grid is fine, so each gap is also tried at its quarters.
        let quarters = rows
            .windows(2)
            .filter(|pair| pair[1].0 > pair[0].0 * 1.000_01)
            .flat_map(|pair| [0.25, 0.5, 0.75].map(|t| pair[0].0 + t * (pair[1].0 - pair[0].0)));
        let mut tried: Vec<f64> = suctions.iter().copied().chain(quarters).collect();
        tried.sort_by(f64::total_cmp);
        let misfit = self.misfit(&tried, |kpa| {
            let next = rows.partition_point(|row| row.0 < kpa).clamp(1, rows.len() - 1);
            between.at(rows[next - 1], rows[next], kpa)
        });
        (rows, misfit)
    }
}
