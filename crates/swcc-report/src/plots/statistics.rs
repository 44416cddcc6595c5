//! Histograms, probit plots and scatter plots.

use std::f64::consts::LN_10;

use swcc_fit::statistics::{Regression, Summary};
use swcc_models::internal::rounded;

use crate::{Axis, Plot, Series};

fn axis(label: &str, log: bool) -> Axis {
    if log { Axis::log(label) } else { Axis::linear(label) }
}

/// Counts in classes, with the normal curve and, for positive values, the log-normal one. With `log` the
/// classes are equal in the logarithm, if every value is above zero.
pub fn histogram(name: &str, summary: &Summary, classes: usize, log: bool) -> Plot {
    let logarithms = summary.of_logarithms();
    let on_log_axis = logarithms.as_ref().filter(|_| log);
    let bars = on_log_axis.unwrap_or(summary).histogram(classes);
    let count = summary.count() as f64;
    let at = |class: f64| match bars.start + bars.width * class {
        place if on_log_axis.is_some() => 10f64.powf(place),
        place => place,
    };
    let corners = bars
        .counts
        .iter()
        .enumerate()
        .flat_map(|(i, &n)| [(i, 0), (i, n), (i + 1, n), (i + 1, 0)])
        .map(|(i, n)| (at(i as f64), n as f64));
    // The width of a class at a value, which turns a density into a count.
    let width = |value: f64| bars.width * if on_log_axis.is_some() { value * LN_10 } else { 1.0 };
    let highest = 1.5 * bars.counts.iter().copied().max().unwrap_or(1) as f64;
    let curve = |density: &dyn Fn(f64) -> Option<f64>| {
        let values = (0..=300).map(|i| at(bars.counts.len() as f64 * f64::from(i) / 300.0));
        values
            .filter_map(|value| Some((value, count * width(value) * density(value)?)))
            .filter(|point| point.1 <= highest)
            .collect::<Vec<_>>()
    };
    Plot::new(name, axis(name, on_log_axis.is_some()), Axis::linear("Count").starting_at(0.0))
        .with(Series::area("Values", corners.clone()).styled(0))
        .with(Series::line("", corners).styled(0))
        .with(Series::line("Normal", curve(&|value| summary.normal_density(value))).styled(1))
        .with(
            Series::line(
                "Log-normal",
                curve(&|value| Some(logarithms.as_ref()?.normal_density(value.log10())? / (value * LN_10))),
            )
            .styled(2),
        )
}

/// Normal scores against the values, which a normal sample puts on the line; or with `log`, a log-normal one.
pub fn probit(name: &str, summary: &Summary, log: bool) -> Plot {
    let logarithms = summary.of_logarithms().filter(|_| log);
    let of = logarithms.as_ref().unwrap_or(summary);
    let value = |place: f64| if logarithms.is_some() { 10f64.powf(place) } else { place };
    let line = of
        .standard_deviation()
        .map(|deviation| [-6.0, 6.0].map(|score| (value(of.mean() + score * deviation), score)));
    Plot::new(name, axis(name, logarithms.is_some()), Axis::linear("Normal score"))
        .with(Series::points("Values", summary.probits()))
        .with_all(
            line.map(|line| Series::guide(if logarithms.is_some() { "Log-normal" } else { "Normal" }, line)),
        )
}

/// Points with their regression line, which is in the logarithm of each axis that `log` marks.
pub fn scatter(
    title: &str,
    names: [&str; 2],
    points: &[(f64, f64)],
    line: &Regression,
    log: [bool; 2],
) -> Plot {
    let ends = [
        points.iter().map(|point| point.0).fold(f64::INFINITY, f64::min),
        points.iter().map(|point| point.0).fold(f64::NEG_INFINITY, f64::max),
    ];
    let fitted = ends
        .map(|x| (x, line.intercept + line.slope * if log[0] { x.log10() } else { x }))
        .map(|(x, y)| (x, if log[1] { 10f64.powf(y) } else { y }));
    let label = format!(
        "Intercept {}, slope {}, r = {:.3}",
        rounded(line.intercept),
        rounded(line.slope),
        line.correlation
    );
    Plot::new(title, axis(names[0], log[0]), axis(names[1], log[1]))
        .with(Series::points("Values", points.iter().copied()))
        .with(Series::line(&label, fitted).styled(0))
}
