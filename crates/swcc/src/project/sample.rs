//! One sample of a project: its tests, and what its user has chosen for it.

use std::collections::BTreeMap;
use std::sync::Arc;

use swcc_grain::Texture;
use swcc_hydraulic::Method;
use swcc_io::Reading;
use swcc_models::{Basis, Density, Permeability};
use swcc_ptf::{Input, Soil};
use swcc_volume::SpecificGravity;

use super::table::Test;
use super::{Content, Table};
use crate::error::{Error, wrong};
use crate::inputs::{Constraints, CurveChoice, SoilEntry, Soils, with_tests};
use crate::log::Log;
use crate::notice::{Notice, notices};

settings! {
    /// What is chosen for one sample. A value here takes the place of a table's.
    Choices() {
        /// As for `fit`.
        model: Vec<String>,
        /// As for `fit`.
        least_squares: bool,
        /// As for `fit`.
        informed: bool,
        /// As for `fit`.
        constraints: Constraints,
        /// The basis of the curve that they were chosen on. They do not hold on another.
        held_on: Option<Basis>,
        /// As for `fit`.
        leave_out: Vec<String>,
        /// That of its solids.
        specific_gravity: Option<SpecificGravity>,
        /// As for `ptf`.
        texture: Option<Texture>,
        /// As for `ptf`.
        properties: BTreeMap<String, String>,
        /// As for `ptf`.
        water_content: Vec<String>,
        /// The estimate to take, in place of the recommended one.
        pick: Option<String>,
        /// Its saturated permeability.
        ksat: Option<Permeability>,
        /// Its permeability function. Without a ksat it is by default `predicted`.
        method: Option<Method>,
    }
}

/// A sample, with at most one test of each kind.
pub struct Sample {
    /// Its name.
    pub name: String,
    /// The doubts about how its tests were joined.
    pub notices: Vec<Notice>,
    /// Each with its place in its table.
    tests: Vec<(Arc<Table>, usize)>,
}

/// One test of a sample.
pub(super) struct Held<'a> {
    pub table: &'a Table,
    pub sample: &'a swcc_io::Sample<Test>,
}

impl<'a> Held<'a> {
    pub fn reading(&self) -> Option<&'a Reading> {
        self.table.reading.as_ref().ok()?.as_ref()
    }

    pub fn test(&self) -> Result<&'a Test, Error> {
        self.sample.data.as_ref().map_err(|error| error.clone().into())
    }
}

impl Sample {
    /// A sample with no tests, of which choices may still tell enough.
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), notices: Vec::new(), tests: Vec::new() }
    }

    pub(super) fn add(&mut self, table: Arc<Table>, test: usize) {
        self.tests.push((table, test));
    }

    /// The tables that it has a test in.
    pub fn tables(&self) -> impl Iterator<Item = &Arc<Table>> {
        self.tests.iter().map(|test| &test.0)
    }

    /// Whether it has such a test. A saved curve counts as a retention test.
    pub fn has(&self, content: Content) -> bool {
        let kind = |content| if content == Content::Saved { Content::Retention } else { content };
        self.tables().any(|table| kind(table.content) == kind(content))
    }

    /// Tells its main test from any other, whatever the sample comes to be called.
    pub fn identity(&self) -> Option<String> {
        let held =
            [Content::Saved].into_iter().chain(Content::OF_TABLES).find_map(|content| self.held(content))?;
        let Table { source, content, .. } = held.table;
        Some(format!("{:?}", (source.name(), source.sheet(), content, &held.sample.name)))
    }

    /// The file and sheet of such a test.
    pub(crate) fn origin_of(&self, content: Content) -> Option<String> {
        let held = self.held(content)?;
        Some(held.reading().map_or(held.table.source.name().to_owned(), |reading| reading.place.to_string()))
    }

    pub(super) fn held(&self, content: Content) -> Option<Held<'_>> {
        let (table, place) = self.tests.iter().find(|test| test.0.content == content)?;
        Some(Held { table, sample: &table.tests[*place] })
    }

    /// Its index properties: those that are chosen, then those of its row, then those that came with its grading.
    pub(super) fn soil(&self, choices: &Choices) -> Result<SoilEntry, Error> {
        let mut soil =
            Soils::new().texture(choices.texture).properties(choices.properties.clone()).common()?;
        if let Some(gravity) = choices.specific_gravity {
            let density = Density::from_g_per_cm3(gravity.value()).map_err(wrong)?;
            soil = soil.with(Input::ParticleDensity, density).map_err(wrong)?;
        }
        let mut doubts = Vec::new();
        if let Some(held) = self.held(Content::Soils)
            && let Test::Soil(row) = held.test()?
        {
            doubts =
                notices(held.reading().iter().flat_map(|own| &own.warnings).chain(&held.sample.warnings));
            soil = with_tests(&soil, row, &mut doubts)?;
        }
        let mut entry = SoilEntry::new(self.name.clone(), soil);
        entry.notices = doubts;
        entry.check_fines();
        if let Some(Ok(Test::Grading(own))) = self.held(Content::Grading).map(|held| held.test()) {
            entry.attach(own.0.clone(), &own.1);
        }
        Ok(entry)
    }

    pub(super) fn properties(&self, choices: &Choices) -> Result<Soil, Error> {
        self.soil(choices)?.properties
    }

    /// A property in its tables: as a fraction, or in mm, g/cm3 or m/s.
    fn listed(&self, input: Input) -> Option<f64> {
        self.properties(&Choices::new()).ok()?.given(input)
    }

    /// The specific gravity in its tables.
    pub fn listed_specific_gravity(&self) -> Option<SpecificGravity> {
        SpecificGravity::new(self.listed(Input::ParticleDensity)?).ok()
    }

    /// The saturated permeability in its tables.
    pub fn listed_ksat(&self) -> Option<Permeability> {
        Permeability::from_metres_per_second(self.listed(Input::Ksat)?).ok()
    }

    /// The ksat that was saved with its curve.
    pub fn saved_ksat(&self) -> Option<Permeability> {
        let Test::Saved(file) = self.held(Content::Saved)?.test().ok()? else { return None };
        CurveChoice::new(file.clone()).taken(&mut Log::new(&())).ok()?.saved_ksat()
    }

    pub(super) fn specific_gravity(&self, choices: &Choices) -> Option<SpecificGravity> {
        choices.specific_gravity.or_else(|| self.listed_specific_gravity())
    }

    /// Whether anything is known of the sizes of its grains.
    pub fn is_described(&self, choices: &Choices) -> bool {
        let sizes = [Input::Sand, Input::Clay, Input::Passing200, Input::D10, Input::D60];
        let has_sizes = |soil: Soil| soil.has_texture() || sizes.into_iter().any(|input| soil.has(input));
        self.has(Content::Grading) || self.properties(choices).is_ok_and(has_sizes)
    }
}
