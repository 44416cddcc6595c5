//! Shrinkage and compression tests.

mod compression;
mod shrinkage;

pub(crate) use compression::QUANTITIES as COMPRESSION;
pub use compression::{read_compression, read_compression_from};
pub(crate) use compression::{reading_at, stress_unit};
pub(crate) use shrinkage::quantities as shrinkage_quantities;
pub use shrinkage::read_shrinkage;

use crate::{Error, Place};

pub(crate) fn void_ratio(value: f64, place: &Place) -> Result<f64, Error> {
    if (1e-3..=1e3).contains(&value) {
        Ok(value)
    } else {
        Err(place.clone().invalid(format!("{value} is no possible void ratio; correct it")))
    }
}
