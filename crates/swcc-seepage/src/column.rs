//! The problem to solve: layers, boundaries and a start.

use std::fmt;

use swcc_models::Length;
use swcc_models::internal::{require, rounded};

use crate::grid::Grid;
use crate::transient::metres;
use crate::{
    Boundary, Error, Head, Options, Progress, Run, Soil, Start, SteadyState, Warning, steady, transient,
};

const FOOT: f64 = 0.3048;
const MOST_LAYERS: usize = 1000;

/// A vertical column of one or more layers.
///
/// ```
/// use swcc_models::{Curve, Suction};
/// use swcc_seepage::{Column, Options, Soil};
///
/// let curve: Curve = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2".parse()?;
/// let soil = Soil::new(&curve, &|psi: Suction| (-0.1 * psi.kpa()).exp(), "1e-6m/s".parse()?)?;
/// let column = Column::new([("2m".parse()?, soil)])?;
/// let ponded = column.with_top("head:1m".parse()?)?.with_base("head:0m".parse()?)?;
/// // Darcy's law: 3 m of head are lost over 2 m.
/// assert!((ponded.steady_state(&Options::default())?.flux.metres_per_second() - 1.5e-6).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Column {
    /// The thickness in m and the soil of each layer, from the top down.
    pub(crate) layers: Vec<(f64, Soil)>,
    pub(crate) top: Boundary,
    pub(crate) base: Boundary,
    pub(crate) start: Start,
}

impl Column {
    /// The height of the column of Walshire and Robbins (2017): 50 ft.
    pub const ERDC_HEIGHT: Length = Length::clamped_millimetres(50e3 * FOOT);

    /// The column of Walshire and Robbins (2017), chapter 4: 50 ft (15.24 m) of one soil, at rest under a total
    /// head of -30 ft, and then wetted by zero pressure on top. The base is held at its starting head, which is
    /// a choice: the report's text does not say.
    pub fn erdc(soil: Soil) -> Self {
        Self::of(vec![(Self::ERDC_HEIGHT.metres(), soil)])
    }

    fn of(layers: Vec<(f64, Soil)>) -> Self {
        let start = Start::Hydrostatic(Head(-30.0 * FOOT));
        Self { layers, top: Boundary::Head(Head::ZERO), base: Boundary::Held, start }
    }

    /// A column from the thickness and soil of each layer, top first. Each is at least 1 mm thick, and together
    /// they are at most 10 km. The start and the boundaries are those of [`erdc`](Self::erdc) until they are set.
    ///
    /// # Errors
    ///
    /// If there are not from 1 to 1000 layers, or a thickness or the height is out of range.
    pub fn new(layers: impl IntoIterator<Item = (Length, Soil)>) -> Result<Self, Error> {
        let layers = layers.into_iter().take(MOST_LAYERS + 1);
        let column = Self::of(layers.map(|(thickness, soil)| (thickness.metres(), soil)).collect());
        let count = column.layers.len();
        require("count of layers", count as f64, (1..=MOST_LAYERS).contains(&count), "from 1 to 1000")?;
        for &(thickness, _) in &column.layers {
            require("thickness in m", thickness, (1e-3..=1e4).contains(&thickness), "from 0.001 to 10000")?;
        }
        let height = column.height().metres();
        require("height in m", height, height <= 1e4, "at most 10000")?;
        Ok(column)
    }

    /// Sets the condition at the top, which is not free drainage.
    ///
    /// # Errors
    ///
    /// For free drainage, negative rain, or a pond deeper than 10 km.
    pub fn with_top(self, top: Boundary) -> Result<Self, Error> {
        match top {
            Boundary::FreeDrainage => return Err(Error::WrongEnd { end: "top", boundary: top }),
            Boundary::Rain { rate, pond } => {
                require("rain in m/s", rate.0, rate.0 >= 0.0, "at least 0 (give evaporation as a flux)")?;
                require("pond depth in m", pond.metres(), pond.metres() <= 1e4, "at most 10000")?;
            }
            _ => {}
        }
        Ok(Self { top, ..self })
    }

    /// Sets the condition at the base, which is not rain.
    ///
    /// # Errors
    ///
    /// [`Error::WrongEnd`] for rain.
    pub fn with_base(self, base: Boundary) -> Result<Self, Error> {
        if matches!(base, Boundary::Rain { .. }) {
            return Err(Error::WrongEnd { end: "base", boundary: base });
        }
        Ok(Self { base, ..self })
    }

    /// Sets the heads at time zero.
    #[must_use]
    pub fn with_start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// The thickness of all layers together.
    pub fn height(&self) -> Length {
        metres(self.layers.iter().map(|layer| layer.0).sum())
    }

    /// The steady state, solved directly. Of the options only the count of cells matters.
    ///
    /// # Errors
    ///
    /// If the boundaries allow no steady state.
    pub fn steady_state(&self, options: &Options) -> Result<SteadyState, Error> {
        let grid = Grid::new(self, options.cells);
        steady::solve(&grid).map(|(flux, points)| steady::describe(&grid, flux, &points))
    }

    /// Solves Richards' equation from time zero to the end that the options set.
    ///
    /// # Errors
    ///
    /// If the run is to end at an omega that the column does not have or reach, a boundary asks for a flux
    /// that the soil cannot pass, or the time steps fail to converge.
    pub fn run(&self, options: &Options) -> Result<Run, Error> {
        self.run_watched(options, |_| {})
    }

    /// As [`run`](Self::run), and calls `watch` after every step.
    ///
    /// # Errors
    ///
    /// As [`run`](Self::run).
    pub fn run_watched(&self, options: &Options, mut watch: impl FnMut(Progress)) -> Result<Run, Error> {
        transient::run(&Grid::new(self, options.cells), options, &mut watch)
    }

    /// The regularisations of the soils, which any result for this column has in it.
    pub fn warnings(&self) -> Vec<Warning> {
        let bridged = |(i, (_, soil)): (usize, &(f64, Soil))| {
            let knots = &soil.table.knots;
            let saturated = soil.table.last();
            let remaining = knots[saturated.saturating_sub(1)].k / knots[saturated].k;
            (remaining < 0.99).then_some(Warning::LinearNearSaturation { layer: i + 1, remaining })
        };
        self.layers.iter().enumerate().filter_map(bridged).collect()
    }
}

/// The height, start and boundaries in words.
impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} m", rounded(self.height().metres()))?;
        if self.layers.len() > 1 {
            write!(f, " in {} layers", self.layers.len())?;
        }
        write!(f, ", {}; then {} on top and {} at the base", self.start, self.top, self.base)
    }
}
