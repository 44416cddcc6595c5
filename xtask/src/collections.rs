//! The open collections of measured curves, with the site of each soil.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use swcc_fit::Measurements;
use swcc_io::{RetentionOptions, Source, read_retention};

use crate::Result;
use crate::swcc::read;

/// Cross-validation leaves out the sites of one fold at a time.
pub const FOLDS: usize = 5;

/// One soil's drying test.
pub struct Test {
    pub name: String,
    /// Soils of one site are alike, so they share a fold.
    pub fold: usize,
    pub data: Measurements,
}

/// The tests in a file of a collection's folder. UNSODA names no sites, but numbers a site's soils in one hundred.
pub fn tests(folder: &Path, file: &str) -> Result<Vec<Test>> {
    let soils = read(&folder.join("soils.csv"))?;
    let site_of = |soil: &'_ crate::swcc::Row| match soil.text("site") {
        "" => soil.text("sample").chars().take(2).collect(),
        site => site.to_owned(),
    };
    let sites: HashMap<&str, String> =
        soils.iter().map(|soil| (soil.text("sample"), site_of(soil))).collect();
    let in_order: Vec<&String> = sites.values().collect::<BTreeSet<_>>().into_iter().collect();
    let samples = read_retention(&Source::open(folder.join(file))?, &RetentionOptions::default())?.samples;
    let test = |sample: swcc_io::Sample<Measurements>| {
        let fold = in_order.binary_search(&sites.get(sample.name.as_str())?).ok()? % FOLDS;
        Some(Test { name: sample.name, fold, data: sample.data.ok()? })
    };
    Ok(samples.into_iter().filter_map(test).collect())
}

/// UNSODA, Hohenbrink's evaporation tests and the soil survey.
pub fn all(dir: &Path) -> Result<Vec<Vec<Test>>> {
    ["unsoda", "soils/hohenbrink", "soils/ncss"]
        .iter()
        .map(|folder| tests(&dir.join(folder), "retention.csv"))
        .collect()
}
