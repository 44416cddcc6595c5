//! What is known of the volumes and masses of some specimens.

use std::collections::BTreeMap;

use swcc_io::read_specimens;
use swcc_models::internal::suggestion;
use swcc_phase::{Given, Property, State};

use super::table::TableSettings;
use super::{Files, parts, unused_beside_table};
use crate::error::{Error, no_result, wrong};
use crate::log::{Log, Named};

settings! {
    /// What is known of some specimens.
    Specimens() {
        /// Tables with a specimen in each row, or AGS4 files. `known` supplies what it lacks.
        file: Option<Files>,
        /// Values as text, such as `[("void_ratio", "0.7"), ("saturation", "85%")]`. The names are the flags of
        /// `swcc phase`, with underscores.
        known: BTreeMap<String, String>,
        /// How to read the table.
        table: TableSettings,
    }
}

impl Specimens {
    /// The name of each value that can be known of a material, its property, and whether it is a unit weight.
    #[doc(hidden)]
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

    pub(crate) fn solve<P: Property + Send>(
        &self,
        solve: impl Fn(&[Given<P>]) -> Result<State<P>, swcc_phase::Error>,
        log: &mut Log,
    ) -> Result<Vec<Named<State<P>>>, Error> {
        let common = self.given::<P>()?;
        let specimens = match &self.file {
            None if common.is_empty() => return Err(wrong("give some values, or a file")),
            None => vec![(None, Ok(Vec::new()))],
            Some(files) => {
                let options = self.table.options()?;
                files.read(&options, log, |file| read_specimens::<P>(file, &options).map(parts))?.named(log)
            }
        };
        for (name, property, _) in Self::names::<P>().filter(|(name, ..)| self.known.contains_key(name)) {
            let has_own = |own: &Vec<Given<P>>| own.iter().any(|given| given.property() == property);
            log.show(unused_beside_table(
                &name,
                specimens.iter().flat_map(|specimen| &specimen.1).map(has_own),
            ));
        }
        log.tables_are_read()?;
        let state = |own: Vec<Given<P>>| {
            let lacking =
                common.iter().filter(|value| own.iter().all(|given| given.property() != value.property()));
            solve(&own.iter().chain(lacking).copied().collect::<Vec<_>>()).map_err(no_result)
        };
        Ok(specimens.into_iter().map(|(name, given)| (name, given.and_then(state))).collect())
    }
}
