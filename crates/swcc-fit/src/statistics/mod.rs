//! Measures of fit, and the descriptive statistics of chapter 6 of the SVSOILS theory manual.

mod distributions;
mod goodness;
mod regression;
mod summary;

pub(crate) use distributions::{normal_cdf, student_t_975};
pub use goodness::Goodness;
pub(crate) use goodness::aicc;
pub use regression::Regression;
pub use summary::{Histogram, Summary};
