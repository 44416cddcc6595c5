//! A plot for a front end that draws it itself.

use serde::{Deserialize, Serialize};

use super::axis::Scale;
use super::svg::colour_of;
use super::{Axis, Mark, Plot};

/// A plot with its ranges and colours settled.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    title: String,
    x: Extent,
    y: Extent,
    series: Vec<Drawn>,
    /// Named stretches of the x axis, each with its ends.
    bands: Vec<(String, f64, f64)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Extent {
    label: String,
    log: bool,
    /// From the left, or from the bottom.
    limits: [f64; 2],
    /// The labelled ticks, as shares of the axis from its lowest value.
    ticks: Vec<(f64, String)>,
    /// The label and the ticks of a second unit.
    second: Option<(String, Vec<(f64, String)>)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Drawn {
    label: String,
    mark: Mark,
    colour: String,
    /// Chooses the dash or the marker.
    style: usize,
    points: Vec<(f64, f64)>,
}

impl Extent {
    fn of(axis: Axis, scale: Scale) -> Self {
        let (log, mut limits) = scale.limits();
        if axis.downward {
            limits.reverse();
        }
        let second = axis.second.map(|unit| (format!("Suction ({unit})"), scale.ticks_in(unit)));
        Self { label: axis.label, log, limits, ticks: scale.ticks(), second }
    }
}

impl From<Plot> for Figure {
    fn from(plot: Plot) -> Self {
        let (x, y) = plot.scales();
        let series = plot.series.into_iter().map(|series| {
            let plotters::style::RGBColor(red, green, blue) = colour_of(&series);
            Drawn {
                colour: format!("#{red:02x}{green:02x}{blue:02x}"),
                style: series.style.unwrap_or(0),
                label: series.label,
                mark: series.mark,
                points: series.points,
            }
        });
        Self {
            title: plot.title,
            x: Extent::of(plot.x, x),
            y: Extent::of(plot.y, y),
            series: series.collect(),
            bands: plot.bands.iter().map(|&(name, from, to)| (name.to_owned(), from, to)).collect(),
        }
    }
}
