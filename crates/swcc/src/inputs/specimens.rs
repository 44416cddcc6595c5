//! What is known of the volumes and masses of some specimens.

use std::collections::BTreeMap;

use swcc_io::{Source, read_specimens};
use swcc_models::internal::suggestion;
use swcc_phase::{Given, Property, State};

use super::table::TableSettings;
use crate::error::{Error, no_result, wrong};
use crate::log::{Log, Named};

settings! {
    /// What is known of some specimens.
    Specimens() {
        /// A table with a specimen in each row. `known` supplies what it lacks.
        file: Option<Source>,
        /// Values as text, such as `[("void_ratio", "0.7"), ("saturation", "85%")]`. [`Specimens::names`] has
        /// their names.
        known: BTreeMap<String, String>,
        /// How to read the table.
        table: TableSettings,
    }
}

impl Specimens {
    /// The name of each value that can be known of a material, its property, and whether it is a unit weight.
    pub fn names<P: Property>() -> impl Iterator<Item = (String, P, bool)> {
        P::all().iter().flat_map(|&property| {
            let name = property.name().replace(' ', "_");
            let weight =
                property.is_density().then(|| (name.replace("density", "unit_weight"), property, true));
            [(name, property, false)].into_iter().chain(weight)
        })
    }

    fn given<P: Property>(&self) -> Result<Vec<Given<P>>, Error> {
        let names: Vec<String> = Self::names::<P>().map(|(name, ..)| name).collect();
        if let Some(name) = self.known.keys().find(|name| !names.contains(name)) {
            let hint = suggestion(name, names.iter().map(String::as_str));
            return Err(wrong(format!("unknown property '{name}'; {hint}")));
        }
        let parse =
            |(name, property, is_weight)| Some(Given::parse(property, self.known.get(&name)?, is_weight));
        Self::names().filter_map(parse).collect::<Result<_, _>>().map_err(wrong)
    }

    pub(crate) fn solve<P: Property>(
        &self,
        solve: impl Fn(&[Given<P>]) -> Result<State<P>, swcc_phase::Error>,
        log: &mut Log,
    ) -> Result<Vec<Named<State<P>>>, Error> {
        let common = self.given::<P>()?;
        let specimens = match &self.file {
            None if common.is_empty() => return Err(wrong("give some values, or a file")),
            None => vec![(None, Ok(Vec::new()))],
            Some(file) => log.samples(read_specimens::<P>(file, &self.table.options()?)?)?,
        };
        let state = |own: Vec<Given<P>>| {
            let lacking =
                common.iter().filter(|value| own.iter().all(|given| given.property() != value.property()));
            solve(&own.iter().chain(lacking).copied().collect::<Vec<_>>()).map_err(no_result)
        };
        Ok(specimens.into_iter().map(|(name, given)| (name, given.and_then(state))).collect())
    }
}
