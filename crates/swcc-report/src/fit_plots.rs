//! An analysis as plots.

use swcc_fit::Point;
use swcc_models::{Curve, Retention, Suction, SuctionUnit};

use crate::analysis::Analysis;
use crate::candidate::Candidate;
use crate::plot::{Axis, Plot, Series};
use crate::plots::{
    air_entry_series, curve_series, decades, left_out_series, measured_series, range_around, water_axis,
};

/// Besides a recommended least-squares curve, this many others are drawn.
const OTHER_CURVES: usize = 3;

impl Analysis {
    /// The decades that hold the points and the air-entry value, with some room on both sides.
    fn range(&self) -> (Suction, Suction) {
        let suctions = self.data.points().iter().chain(&self.set_aside).map(Point::suction);
        range_around(suctions, self.leader().and_then(Candidate::air_entry).map(|entry| entry.suction))
    }

    /// The points, and the recommended curve with its 95 % band and air-entry construction. Beside an informed curve
    /// is the classical Fredlund-Xing fit, and beside another its closest rivals.
    pub fn plot(&self, title: &str, unit: SuctionUnit) -> Plot {
        let range = self.range();
        let x = Axis::suction(unit).starting_at(range.0.kpa()).ending_at(range.1.kpa());
        let plot =
            Plot::new(title, x, water_axis(self.data.basis())).with(measured_series("Measured", &self.data));
        let Some(leader) = self.leader() else { return plot };
        let model = leader.curve().model();
        let (label, others): (_, Vec<_>) = match leader {
            Candidate::Informed(_) => {
                let classical = self.classical().map(|fit| ("fredlund-xing by least squares", fit.curve()));
                (format!("Recommended (informed {model})"), Vec::from_iter(classical))
            }
            Candidate::LeastSquares(..) => {
                let label = if self.fits().count() > 1 {
                    format!("{model} (recommended)")
                } else {
                    model.to_string()
                };
                (label, self.others().map(|other| (other.name(), other.curve())).take(OTHER_CURVES).collect())
            }
        };
        let others = others
            .into_iter()
            .zip([2, 4, 3])
            .map(|((label, curve), style)| curve_series(label, curve, range).styled(style));
        plot.with(curve_series(&label, leader.curve(), range).styled(0))
            .with(band(leader, range))
            .with_all(others)
            .with_all(
                leader
                    .air_entry()
                    .iter()
                    .flat_map(|entry| air_entry_series(leader.curve(), entry, range, unit)),
            )
            .with(left_out_series(leader.left_out().iter().chain(&self.set_aside)))
    }

    /// The points and recommended curves of a few samples on one basis, in one plot.
    pub fn plot_together(title: &str, samples: &[(&str, &Self)], unit: SuctionUnit) -> Plot {
        let ranges = || samples.iter().map(|sample| sample.1.range());
        let range = decades(
            ranges().map(|r| r.0.kpa()).fold(1e6, f64::min),
            ranges().map(|r| r.1.kpa()).fold(0.0, f64::max),
        );
        let basis = samples.first().map(|sample| sample.1.data.basis()).unwrap_or_default();
        let mut plot = Plot::new(title, Axis::suction(unit), water_axis(basis));
        for (style, (name, analysis)) in samples.iter().enumerate() {
            plot = plot.with(measured_series(name, &analysis.data).styled(style));
            if let Some(leader) = analysis.leader() {
                let entry = leader
                    .air_entry()
                    .map_or(String::new(), |entry| format!(", air entry {}", entry.suction));
                plot = plot.with(
                    curve_series(&format!("{}{entry}", leader.name()), leader.curve(), range).styled(style),
                );
            }
        }
        plot
    }

    pub(crate) fn residual_plot(&self, curve: &Curve) -> Plot {
        let (from, to) = self.range();
        let residual = |p: &Point| {
            (p.suction().kpa(), p.water_content().fraction() - curve.water_content(p.suction()).fraction())
        };
        let largest = self.data.points().iter().map(|point| residual(point).1.abs()).fold(1e-4, f64::max);
        let x = Axis::suction(SuctionUnit::Kilopascal).starting_at(from.kpa()).ending_at(to.kpa());
        Plot::new("", x, Axis::linear("Measured − fitted").starting_at(-largest).ending_at(largest))
            .low()
            .with(Series::line("", [(from.kpa(), 0.0), (to.kpa(), 0.0)]).styled(0))
            .with(Series::points("", self.data.points().iter().map(residual)))
    }
}

/// The 95 % band of the curve, kept within the heights that the plot would have without it.
fn band(fit: Candidate, (from, to): (Suction, Suction)) -> Series {
    let top = 1.1 * fit.curve().saturated().fraction();
    let intervals: Vec<_> =
        from.log_spaced(to, 200).filter_map(|suction| Some((suction.kpa(), fit.band(suction)?))).collect();
    let upper = intervals.iter().map(|(kpa, interval)| (*kpa, interval.upper.min(top)));
    Series::area(
        "95 % band",
        upper.chain(intervals.iter().rev().map(|(kpa, interval)| (*kpa, interval.lower))),
    )
    .styled(0)
}
