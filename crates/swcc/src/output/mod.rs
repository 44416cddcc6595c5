//! Results as CSV, JSON and tables.

mod cell;
mod sheet;
mod writer;

pub(crate) use cell::{Cell, ToCell};
pub use sheet::Tabular;
pub(crate) use sheet::{Record, Sheet};
pub use writer::Format;
