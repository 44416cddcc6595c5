//! How finely and how far a column is solved.

use swcc_models::Time;
use swcc_models::internal::require;

use crate::Error;

/// The settings of a run. By default it has 400 cells and ends when omega reaches 0.99.
#[derive(Debug, Clone, PartialEq)]
pub struct Options {
    pub(crate) cells: usize,
    pub(crate) tolerance: f64,
    /// In seconds.
    pub(crate) longest_step: f64,
    pub(crate) end_omega: f64,
    pub(crate) end_time: Option<Time>,
    pub(crate) profile_times: Vec<Time>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            cells: 400,
            tolerance: 1e-5,
            longest_step: f64::INFINITY,
            end_omega: 0.99,
            end_time: None,
            profile_times: Vec::new(),
        }
    }
}

impl Options {
    /// Sets the count of cells, from 4 to 100,000. Layers share them by thickness; a thin layer gets extra ones.
    ///
    /// # Errors
    ///
    /// If the count is outside that range.
    pub fn with_cells(self, cells: usize) -> Result<Self, Error> {
        require("count of cells", cells as f64, (4..=100_000).contains(&cells), "from 4 to 100000")?;
        Ok(Self { cells, ..self })
    }

    /// Sets the error allowed in one time step, as a share of the water moved: from 1e-9 to 0.1, and by default
    /// 1e-5. A hundredth of the tolerance takes ten times the steps and leaves a tenth of their error.
    ///
    /// # Errors
    ///
    /// If the tolerance is outside that range.
    pub fn with_tolerance(self, tolerance: f64) -> Result<Self, Error> {
        require("tolerance", tolerance, (1e-9..=0.1).contains(&tolerance), "from 1e-9 to 0.1")?;
        Ok(Self { tolerance, ..self })
    }

    /// Limits the length of a time step, to no less than 1e-9 s.
    ///
    /// # Errors
    ///
    /// If the step is shorter than 1e-9 s.
    pub fn with_longest_step(self, step: Time) -> Result<Self, Error> {
        let seconds = step.seconds();
        Ok(Self {
            longest_step: require("longest step in s", seconds, seconds >= 1e-9, "at least 1e-9")?,
            ..self
        })
    }

    /// Ends the run when omega reaches a value from 0.001 to 0.9999, instead of at a time.
    ///
    /// # Errors
    ///
    /// If omega is outside that range.
    pub fn until_omega(self, omega: f64) -> Result<Self, Error> {
        require("omega", omega, (1e-3..=0.9999).contains(&omega), "from 0.001 to 0.9999")?;
        Ok(Self { end_omega: omega, end_time: None, ..self })
    }

    /// Ends the run at a time, instead of at an omega. The column then needs no steady state.
    #[must_use]
    pub fn until_time(self, time: Time) -> Self {
        Self { end_time: Some(time), ..self }
    }

    /// Ends a step at each of these times and keeps the profile. The run goes on to the last of them, even if
    /// that is after its end.
    #[must_use]
    pub fn with_profiles_at(mut self, times: impl IntoIterator<Item = Time>) -> Self {
        self.profile_times.extend(times);
        self
    }
}
