//! The hydraulic properties of one layer.

use std::sync::Arc;

use swcc_hydraulic::RelativePermeability;
use swcc_models::internal::require;
use swcc_models::{Basis, Permeability, Retention};

use crate::Error;
use crate::table::Table;
use crate::tabulate::tabulate;

/// A retention curve, a permeability function and a saturated permeability. Cloning is cheap.
#[derive(Debug, Clone)]
pub struct Soil {
    pub(crate) table: Arc<Table>,
    /// In m/s.
    pub(crate) ksat: f64,
    /// In 1/m.
    pub(crate) specific_storage: f64,
}

impl Soil {
    /// A soil without specific storage. The curve must be volumetric, and `ksat` at least 1e-20 m/s.
    ///
    /// Both functions are read here, once, into a table that follows them to about 1 part in 10,000.
    ///
    /// # Errors
    ///
    /// If the curve is not volumetric, `ksat` is too small, or a function is not one that a soil can have.
    pub fn new(
        retention: &dyn Retention,
        permeability: &dyn RelativePermeability,
        ksat: Permeability,
    ) -> Result<Self, Error> {
        if retention.basis() != Basis::Volumetric {
            return Err(Error::NotVolumetric { basis: retention.basis() });
        }
        let ksat = ksat.metres_per_second();
        require("ksat in m/s", ksat, ksat >= 1e-20, "at least 1e-20")?;
        Ok(Self { table: Arc::new(tabulate(retention, permeability)?), ksat, specific_storage: 0.0 })
    }

    /// Sets the volume of water that a unit volume of soil takes up per metre of positive pressure head, from 0
    /// to 1. Under suction the retention curve alone gives the storage.
    ///
    /// # Errors
    ///
    /// Unless the value is from 0 to 1.
    pub fn with_specific_storage_per_metre(self, value: f64) -> Result<Self, Error> {
        require("specific storage in 1/m", value, (0.0..=1.0).contains(&value), "from 0 to 1")?;
        Ok(Self { specific_storage: value, ..self })
    }
}
