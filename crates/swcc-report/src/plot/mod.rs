//! A plot as data, apart from how it is drawn.

mod axis;
mod clip;
mod figure;
mod svg;
mod terminal;

pub use axis::Axis;
pub use figure::Figure;

#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Mark {
    Line,
    /// A thin line that belongs to a construction, and does not stretch the axes.
    Guide,
    Points,
    OpenPoints,
    /// A closed outline, filled lightly.
    Area,
}

/// One line, set of points or area.
#[derive(Debug, Clone, PartialEq)]
pub struct Series {
    label: String,
    mark: Mark,
    style: Option<usize>,
    points: Vec<(f64, f64)>,
}

impl Series {
    fn new(mark: Mark, label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points = points.into_iter().filter(|point| point.0.is_finite() && point.1.is_finite()).collect();
        Self { label: printable(label), mark, style: None, points }
    }

    /// A line. An empty label keeps any series out of the legend.
    pub fn line(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(Mark::Line, label, points)
    }

    /// A thin dashed line of a construction, which does not stretch the axes.
    pub fn guide(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(Mark::Guide, label, points)
    }

    /// Filled markers.
    pub fn points(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(Mark::Points, label, points)
    }

    /// Open markers.
    pub fn open_points(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(Mark::OpenPoints, label, points)
    }

    /// The area within an outline.
    pub fn area(label: &str, outline: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self::new(Mark::Area, label, outline)
    }

    /// Takes the n-th style instead of black. Styles differ in dash and marker as well as in colour, and the
    /// colours are Okabe and Ito's, which readers with any common colour blindness can tell apart.
    #[must_use]
    pub fn styled(self, style: usize) -> Self {
        Self { style: Some(style), ..self }
    }
}

/// Text without the characters that XML does not allow.
fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c })
        .collect()
}

/// A chart with two axes and a legend below it.
#[derive(Debug, Clone, PartialEq)]
pub struct Plot {
    title: String,
    x: Axis,
    y: Axis,
    height: f64,
    series: Vec<Series>,
    /// Named stretches of the x axis, each with its ends.
    bands: &'static [(&'static str, f64, f64)],
}

impl Plot {
    /// An empty plot.
    pub fn new(title: &str, x: Axis, y: Axis) -> Self {
        Self { title: printable(title), x, y, height: 360.0, series: Vec::new(), bands: &[] }
    }

    /// Makes the plot less than half as high, as for residuals.
    #[must_use]
    pub fn low(self) -> Self {
        Self { height: 130.0, ..self }
    }

    /// The same under another title.
    #[doc(hidden)]
    #[must_use]
    pub fn titled(self, title: &str) -> Self {
        Self { title: printable(title), ..self }
    }

    /// Divides the x axis into stretches, which are named above the frame.
    pub(crate) fn with_bands(self, bands: &'static [(&'static str, f64, f64)]) -> Self {
        Self { bands, ..self }
    }

    /// Adds a series.
    #[must_use]
    pub fn with(self, series: Series) -> Self {
        self.with_all([series])
    }

    /// Adds several series.
    #[must_use]
    pub fn with_all(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        self.series.extend(series.into_iter().filter(|series| !series.points.is_empty()));
        self
    }

    /// The first line of each of some plots, under its name and in the style of its place. There is an overlay for each
    /// quantity that they show.
    #[doc(hidden)]
    pub fn overlays(title: &str, plots: &[(String, Option<&Self>)]) -> Vec<Self> {
        // More lines than there are styles cannot be told apart, so they get no legend.
        const STYLES: usize = 30;
        let mut overlays: Vec<Self> = Vec::new();
        for (style, (name, plot)) in plots.iter().enumerate() {
            let Some(plot) = plot else { continue };
            let Some(line) = plot.series.iter().find(|series| series.mark == Mark::Line) else { continue };
            let (label, style) = if plots.len() > STYLES { ("", 0) } else { (name.as_str(), style) };
            let line = Series::line(label, line.points.iter().copied()).styled(style);
            match overlays.iter_mut().find(|overlay| overlay.y.label == plot.y.label) {
                Some(overlay) => {
                    overlay.y.widen_to(&plot.y);
                    overlay.series.push(line);
                }
                None => {
                    let x = Axis::log(&plot.x.label);
                    overlays.push(Self::new(title, x, plot.y.clone()).with_bands(plot.bands).with(line));
                }
            }
        }
        overlays
    }

    #[cfg(test)]
    pub(crate) fn first_x_of(&self, label: &str) -> f64 {
        self.series.iter().find(|series| series.label == label).unwrap().points[0].0
    }

    /// The plot as an SVG document.
    pub fn to_svg(&self) -> String {
        svg::sheet(std::slice::from_ref(self))
    }

    /// Several plots side by side in one SVG document.
    pub fn sheet_to_svg(plots: &[Self]) -> String {
        svg::sheet(plots)
    }

    /// The points and the first line, drawn in characters for a terminal.
    pub fn to_text(&self) -> String {
        terminal::draw(self)
    }

    fn scales(&self) -> (axis::Scale, axis::Scale) {
        let points = || {
            self.series.iter().filter(|series| series.mark != Mark::Guide).flat_map(|series| &series.points)
        };
        let x = self.x.scale(points().map(|point| point.0), 10);
        let seen = points().filter(|point| (-1e-9..=1.0 + 1e-9).contains(&x.share(point.0)));
        let y = self.y.scale(seen.map(|point| point.1), if self.height < 200.0 { 4 } else { 9 });
        (x, y)
    }
}
