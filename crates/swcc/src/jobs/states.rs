//! The rows of `phase` and `tailings`, whose columns follow from the material.

use std::collections::BTreeMap;

use swcc_phase::{Property, State, Unit};

use crate::error::Status;
use crate::log::{Log, Named};
use crate::notice::{Notices, notices};
use crate::output::{Sheet, Tabular, ToCell};

results! {
    /// One specimen.
    Row {
        /// Each property that follows, by its column, such as `void_ratio` or `dry_density_kg_m3`.
        values: BTreeMap<String, f64>,
        /// Its name.
        sample: Option<String>,
        /// Whether it has a state.
        status: Status,
        /// Every doubt.
        warnings: Notices,
    }
}

results! {
    /// The specimens.
    Results {
        /// The name and heading of each property of the material, in order.
        #[doc(hidden)]
        columns: Vec<(String, String)>,
        /// One row a specimen.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let cells = |row: &Row| {
            let values = self.columns.iter().map(|(key, _)| row.values.get(key).copied().to_cell());
            values.chain([row.sample.to_cell(), row.status.to_cell(), row.warnings.to_cell()]).collect()
        };
        let columns = self.columns.iter().map(|(key, heading)| (key.as_str(), heading.as_str()));
        let columns = columns.chain([("sample", "sample"), ("status", "status"), ("warnings", "")]);
        Sheet::new("phase", columns, self.rows.iter().map(cells)).listed()
    }
}

/// Each property with its unit, column and heading. A density is in kg/m3, and also a unit weight in both systems.
fn columns<P: Property>() -> Vec<(P, Unit, String, String)> {
    let (densities, ratios): (Vec<P>, Vec<P>) = P::all().iter().partition(|property| property.is_density());
    let column = |property: P, name: &str, unit: Unit, suffix: &str| {
        let heading =
            if property.is_density() { format!("{name} ({})", unit.symbol()) } else { name.to_owned() };
        (property, unit, name.replace(' ', "_") + suffix, heading)
    };
    let mut columns: Vec<_> =
        ratios.iter().map(|&ratio| column(ratio, ratio.name(), Unit::Fraction, "")).collect();
    for &density in &densities {
        columns.push(column(density, density.name(), Unit::KilogramsPerCubicMetre, "_kg_m3"));
    }
    for &density in &densities {
        let name = density.name().replace("density", "unit weight");
        columns.push(column(density, &name, Unit::KilonewtonsPerCubicMetre, "_kn_m3"));
        columns.push(column(density, &name, Unit::PoundsPerCubicFoot, "_pcf"));
    }
    columns
}

impl Results {
    pub(crate) fn of<P: Property>(solved: Vec<Named<State<P>>>, log: &mut Log) -> Self {
        let columns = columns::<P>();
        let mut rows = Vec::new();
        for (sample, state) in solved {
            log.count(sample.as_deref(), state.as_ref().err());
            let warnings = notices(state.iter().flat_map(State::warnings));
            log.raise(warnings.iter().map(|warning| warning.clone().in_sample(sample.as_deref())));
            let value = |(property, unit, key, _): &(P, Unit, String, String)| {
                Some((key.clone(), state.as_ref().ok()?.get(*property, *unit)?))
            };
            let values = columns.iter().filter_map(value).collect();
            rows.push(Row { values, sample, status: Status::of(&state), warnings: Notices(Some(warnings)) });
        }
        Self { columns: columns.into_iter().map(|(.., key, heading)| (key, heading)).collect(), rows }
    }
}
