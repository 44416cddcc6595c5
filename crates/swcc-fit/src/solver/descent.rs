//! When a descent stops, and where.

/// A descent is abandoned when this multiple of the promised gain would not be enough.
pub(crate) const OPTIMISM: f64 = 2.0;
/// It is also abandoned when this many more steps like the last would not be.
pub(crate) const PATIENCE: f64 = 12.0;

/// Where a descent ended.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The parameters.
    pub parameters: Vec<f64>,
    /// The sum of squared residuals there.
    pub sse: f64,
    /// False if the solver ran out of iterations first, or could not compute a step.
    pub converged: bool,
}

/// When a descent may stop.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Descent {
    /// The relative gain in the sum of squares that is not worth another step.
    pub tolerance: f64,
    /// Give up when the sum of squares shows no promise of falling below this.
    pub to_beat: f64,
}

impl Descent {
    pub fn to(tolerance: f64) -> Self {
        Self { tolerance, to_beat: f64::INFINITY }
    }

    pub fn beating(self, to_beat: f64) -> Self {
        Self { to_beat, ..self }
    }
}
