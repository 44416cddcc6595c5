//! The headings of columns that name samples.

use super::Heading;

const SAMPLE: &[&str] = &[
    "sample",
    "specimen",
    "probe",
    "echantillon",
    "muestra",
    "amostra",
    "campione",
    "monster",
    "образ",
    "проба",
    "样品",
    "试样",
    "試料",
    "시료",
];
const PART_OF_NAME: &[&str] = &[
    "id",
    "code",
    "name",
    "label",
    "core",
    "ring",
    "soil",
    "material",
    "borehole",
    "hole",
    "bh",
    "site",
    "location",
    "station",
    "profile",
    "plot",
    "pit",
    "depth",
    "horizon",
    "layer",
    "treatment",
    "test",
    "series",
    "bohrung",
    "standort",
    "tiefe",
    "boden",
    "sol",
    "suelo",
    "solo",
];
const NOT_A_NAME: &[&str] = &[
    "mass",
    "weight",
    "volume",
    "height",
    "diameter",
    "date",
    "time",
    "temp",
    "density",
    "water",
    "moisture",
    "suction",
    "potential",
    "method",
];

/// 2 if a heading names the sample, 1 if it may be part of its name, and otherwise 0.
pub(super) fn rank(heading: &Heading) -> usize {
    let starts_with = |keys: &[&str]| {
        heading
            .words()
            .any(|word| keys.iter().any(|key| word == *key || (key.len() > 3 && word.starts_with(key))))
    };
    match () {
        () if heading.mentions(NOT_A_NAME) => 0,
        () if heading.mentions(SAMPLE) => 2,
        () => usize::from(starts_with(PART_OF_NAME)),
    }
}

pub(crate) fn names_a_sample(heading: &Heading) -> bool {
    rank(heading) > 0
}
