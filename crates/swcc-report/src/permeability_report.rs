//! The permeability and storage functions as part of a section.

use swcc_hydraulic::{Error, Options, PermeabilityFunction, RelativePermeability};
use swcc_models::internal::rounded;
use swcc_models::{Curve, Permeability, Suction};

use crate::{Section, Table, plots};

impl Section {
    /// Adds the curve's permeability function, by its default method, and its water storage function.
    #[must_use]
    pub fn permeability(self, curve: &Curve, ksat: Permeability) -> Self {
        self.permeability_by(PermeabilityFunction::new(curve, &Options::default().with_ksat(ksat)), ksat)
    }

    /// The same for a function that is already made, or the reason why there is none.
    #[doc(hidden)]
    #[must_use]
    pub fn permeability_by(self, function: Result<PermeabilityFunction, Error>, ksat: Permeability) -> Self {
        let section = self.heading("Permeability and water storage");
        let function = match function {
            Ok(function) => function,
            Err(error) => return section.warnings([error]),
        };
        let method = function.method();
        section
            .text(format!(
                "Estimated from the curve by {method}, after {}, with ksat = {ksat}.",
                method.source()
            ))
            .doubts(&[], function.warnings().iter().map(|warning| warning as _))
            .table(function_table(&function, Some(ksat)))
            .plot(plots::permeability("Permeability", &function, Some(ksat), None))
            .plot(plots::storage("Water storage", function.retention()))
    }
}

/// The function at ten suctions. Without `ksat` it is relative.
pub fn function_table(function: &PermeabilityFunction, ksat: Option<Permeability>) -> Table {
    let curve = function.retention();
    let of_band = function.band(Suction::ZERO).map(|_| ["k: 80 % from", "to"]);
    let headings =
        ["suction (kPa)", "water content", ksat.map_or("k/ksat", |_| "k (m/s)"), "storage (1/kPa)"];
    let mut table = Table::new(headings.into_iter().chain(of_band.into_iter().flatten()));
    for at in [0.1, 1.0, 3.0, 10.0, 33.0, 100.0, 300.0, 1500.0, 1e4, 1e5].map(Suction::clamped_kpa) {
        let k =
            ksat.map_or(function.relative(at), |ksat| function.permeability(at, ksat).metres_per_second());
        let mut row = vec![at.kpa(), curve.water_content(at).fraction(), k, curve.storage_per_kpa(at)];
        if let Some((lower, upper)) = function.band(at) {
            row.extend([lower, upper].map(Permeability::metres_per_second));
        }
        table.push(row.into_iter().map(rounded));
    }
    table
}
