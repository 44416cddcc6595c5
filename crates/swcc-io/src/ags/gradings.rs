//! The gradings of the `GRAT` group, each with the index tests of its sample.

use swcc_grain::Grading;
use swcc_ptf::{Input, Soil};

use super::File;
use super::joined::{self, Joined, Measure, of_sample};
use super::keys::{self, Key};
use crate::table::{Reach, ShareRule};
use crate::vocabulary::units;
use crate::{Error, Sample, SampleFile, Warning, grading, soils};

const LIMITS: [(&str, &str, Measure); 3] = [
    ("LLPL_LL", "liquid limit", Measure::Share),
    ("LLPL_PL", "plastic limit", Measure::Share),
    ("LLPL_PI", "plasticity index", Measure::Share),
];

/// The groups `LLPL`, `LNMC`, `LDEN` and `LPDN`.
#[derive(Default)]
struct IndexTests {
    limits: Option<Joined<3>>,
    moisture: Option<Joined<1>>,
    densities: Option<Joined<3>>,
    solids: Option<Joined<1>>,
}

impl IndexTests {
    fn soil(&mut self, key: &Key, warnings: &mut Vec<Warning>) -> Soil {
        let number = |value: Option<joined::Value>| value.map(|value| value.number);
        let [liquid, plastic, index] = of_sample(&mut self.limits, key, warnings).map(number);
        let [water, total, dry] = of_sample(&mut self.densities, key, warnings).map(number);
        let [solids] = of_sample(&mut self.solids, key, warnings).map(number);
        let dry = dry.or_else(|| {
            let total = total?;
            Some(total / (1.0 + water.or_else(|| number(of_sample(&mut self.moisture, key, warnings)[0]))?))
        });
        let values = [
            (Input::LiquidLimit, liquid),
            (Input::PlasticLimit, plastic),
            (Input::PlasticityIndex, index),
            (Input::DryDensity, dry),
            (Input::ParticleDensity, solids),
        ];
        let mut soil = Soil::default();
        for (input, number) in values {
            match number.map(|number| soils::with(&soil, input, number)) {
                Some(Ok(with)) => soil = with,
                Some(Err(error)) => {
                    warnings.push(Warning::Suspect {
                        what: format!("the {} was left out, because {error}", input.name()),
                    });
                }
                None => {}
            }
        }
        soil
    }
}

impl File<'_> {
    /// Each specimen's grading and, if `with_index_tests`, what else is known of its sample.
    pub fn gradings(mut self, with_index_tests: bool) -> Result<SampleFile<(Grading, Soil)>, Error> {
        let mut group = self.required("GRAT", "gradings")?;
        group.required("LOCA_ID")?;
        let (size, passing) = (group.required("GRAT_SIZE")?, group.required("GRAT_PERP")?);
        self.take_unit(&mut group, size, "diameter");
        self.take_unit(&mut group, passing, "passing");
        let table = &mut group.table;
        let stated = table.unit_of(size, ("diameter", "mm"), units::length)?;
        let (unit, name) = stated.ok_or_else(|| table.no_unit(size, "diameter", "mm"))?;
        table.describe("diameter", size, &name);
        let whole = table.share_in(passing, ShareRule::new("share passing", Reach::Large))?;
        table.settle_marks([size, passing]);

        let mut tests = IndexTests::default();
        if with_index_tests {
            tests = IndexTests {
                limits: self.joined("LLPL", LIMITS)?,
                moisture: self.joined("LNMC", joined::MOISTURE)?,
                densities: self.joined("LDEN", joined::DENSITIES)?,
                solids: self.joined("LPDN", joined::SOLIDS)?,
            };
        }
        let place = table.place();
        let mut samples = Vec::new();
        let mut count = 0;
        for rows in keys::specimens(&group.keys) {
            let mut points = Vec::new();
            for row in rows.iter().map(|&i| table.body[i]).collect::<Vec<_>>() {
                points.push(match (table.number(row, size), table.number(row, passing)) {
                    (Ok(Some(size)), Ok(Some(share))) => {
                        Ok((size * unit.metres(), share / whole, table.line(row)))
                    }
                    (Err(error), _) | (_, Err(error)) => Err(error),
                    _ => continue,
                });
                table.use_row(row);
            }
            count += points.len();
            let points = points.into_iter().collect::<Result<Vec<_>, Error>>();
            let grading =
                points.and_then(|points| grading::of_passing(&points, &place)).map_err(|error| match error {
                    Error::Ambiguous { ref place, .. } => {
                        place.clone().invalid(format!("{}; give each its own keys", error.fault()))
                    }
                    error => error,
                });
            let key = &group.keys[rows[0]];
            let mut warnings = Vec::new();
            let soil = tests.soil(key, &mut warnings);
            self.reading.parent_samples.push(key.sample_name());
            samples.push(Sample { name: key.name(), data: grading.map(|grading| (grading, soil)), warnings });
        }
        self.account_for(group);
        let IndexTests { limits, moisture, densities, solids } = tests;
        let groups = [
            limits.map(|own| own.group),
            moisture.map(|own| own.group),
            densities.map(|own| own.group),
            solids.map(|own| own.group),
        ];
        groups.into_iter().flatten().for_each(|group| self.account_for(group));
        Ok(SampleFile { reading: self.finish(count, samples.len()), samples })
    }
}
