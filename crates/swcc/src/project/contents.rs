//! Which readings of a sheet are meant, of those that its headings allow.

use std::collections::HashSet;

use swcc_io::Source;
use swcc_io::internal::contents;
use swcc_models::internal::Gravity;
use swcc_ptf::Input;

use super::table::Test;
use super::{Answers, Content, Table};
use crate::error::{Error, ErrorKind};
use crate::notice::Notice;

/// Fewer points of one sample are properties of a soil, and no test.
const FEWEST_POINTS: usize = 4;
/// Many a test lists these.
const OF_ANY_TEST: [Input; 5] =
    [Input::DryDensity, Input::ParticleDensity, Input::Porosity, Input::VoidRatio, Input::Ksat];

impl Table {
    fn sound_tests(&self) -> impl Iterator<Item = &Test> {
        self.tests.iter().flat_map(|test| &test.data)
    }

    /// The place and the role of each column that was used.
    fn roles(&self) -> Vec<(usize, String)> {
        let columns = self.previews().into_iter().take(1).flat_map(|preview| preview.columns);
        columns
            .enumerate()
            .filter_map(|(i, column)| Some((i, column.role.filter(|role| role != "sample")?)))
            .collect()
    }

    /// Whether some sample has enough points for a test.
    fn has_a_test(&self) -> bool {
        let points = |test: &Test| match test {
            Test::Retention(data) => data.distinct_suctions(),
            Test::Grading(own) => own.0.points().count(),
            Test::Permeability(readings) => readings.points().len(),
            Test::Compression(test) => test.readings().len(),
            // A void ratio that is the same in every row is a property too.
            Test::Shrinkage(points) => points.chunk_by(|a, b| a.1 == b.1).count(),
            Test::Soil(_) | Test::Saved(_) => 0,
        };
        self.sound_tests().any(|test| points(test) >= FEWEST_POINTS)
    }

    /// Whether it has a soil of its own name in each row, of which more is known than any test would list.
    fn describes_soils(&self) -> bool {
        let says_more = |test: &Test| {
            let Test::Soil(soil) = test else { return false };
            soil.has_texture()
                || Input::all().iter().any(|input| soil.has(*input) && !OF_ANY_TEST.contains(input))
        };
        let mut names = HashSet::new();
        self.sound_tests().any(says_more) && self.tests.iter().all(|test| names.insert(&test.name))
    }

    /// Whether its water contents fall as the suction rises, as no share passing does with the size.
    fn drains(&self) -> bool {
        let fall = |test: &Test| match test {
            Test::Retention(data) => {
                let water =
                    |point: Option<&swcc_fit::Point>| point.map_or(0.0, |own| own.water_content().fraction());
                water(data.points().first()) - water(data.points().last())
            }
            _ => 0.0,
        };
        self.sound_tests().map(fall).sum::<f64>() > 0.0
    }

    /// Whether this shrinkage test was measured with a retention test, and is not its columns read in another way.
    fn goes_with(&self, retention: &Self) -> bool {
        let (own, other) = (self.roles(), retention.roles());
        let is_agreed =
            |(place, role): &(usize, String)| other.iter().all(|other| other.0 != *place || other.1 == *role);
        // A density is more often that of each specimen as it was cut.
        own.iter().all(is_agreed) && own.iter().all(|own| !own.1.contains("density")) && self.has_a_test()
    }

    /// A table with a void ratio or a density in each nameless row is some other test.
    fn refused_unless_of_samples(mut self) -> Self {
        if self.tests.len() > 1
            && !self.describes_soils()
            && self.tests.iter().all(|test| test.name.starts_with("row "))
        {
            let message = format!(
                "{}: its headings name no test that a report has, and its rows name no samples",
                self.source.name()
            );
            (self.reading, self.tests) = (Err(Error::new(ErrorKind::File, message)), Vec::new());
        }
        self
    }
}

fn read(source: &Source, content: Content) -> Table {
    Table::read(source.clone(), content, Answers::default())
}

/// The reader of retention asks about a table whose headings say too little, unless it has sizes and no suctions.
fn unheaded(source: &Source) -> Table {
    let retention = read(source, Content::Retention);
    let option =
        |table: &Table| table.reading.as_ref().err().map(|error| error.option.clone().unwrap_or_default());
    let grading =
        (option(&retention).as_deref() == Some("suction_column")).then(|| read(source, Content::Grading));
    let has_sizes =
        |table: &Table| option(table).is_none_or(|option| option == "unit" || option == "class_edge");
    grading.filter(has_sizes).unwrap_or(retention)
}

fn meant(source: &Source, allowed: &[Content]) -> Vec<Table> {
    match allowed {
        [] => return vec![unheaded(source)],
        [Content::Soils] => return vec![read(source, Content::Soils).refused_unless_of_samples()],
        [only] => return vec![read(source, *only)],
        _ => {}
    }
    let soils = allowed.contains(&Content::Soils).then(|| read(source, Content::Soils));
    let describes_soils = soils.as_ref().is_some_and(Table::describes_soils);
    let mut tables: Vec<Table> = Vec::new();
    for &content in allowed.iter().filter(|&&content| content != Content::Soils) {
        let table = read(source, content);
        let kept = |other: Content| tables.iter().find(|table| table.content == other);
        let is_meant = match (content, kept(Content::Retention)) {
            _ if describes_soils && (content == Content::Shrinkage || !table.has_a_test()) => false,
            // Lengths over the columns may be heads or sizes.
            (Content::Retention, _) if allowed.contains(&Content::Grading) => {
                table.drains() || table.reading.is_err() && read(source, Content::Grading).reading.is_err()
            }
            (Content::Grading, Some(retention)) => {
                let taken = retention.roles();
                table.has_a_test()
                    && table.roles().iter().all(|own| taken.iter().all(|other| other.0 != own.0))
            }
            // A suction is a pressure too, and an oedometer test lists water contents.
            (Content::Compression, retention) => retention.or(kept(Content::Permeability)).is_none(),
            (Content::Shrinkage, Some(retention)) => table.goes_with(retention),
            (Content::Shrinkage, None) => {
                tables.is_empty() && (table.has_a_test() || table.reading.is_err() || soils.is_none())
            }
            _ => true,
        };
        tables.extend(is_meant.then_some(table));
    }
    let has_same_samples = |soils: &Table| tables.iter().all(|table| table.tests.len() == soils.tests.len());
    let soils = soils.filter(|soils| tables.is_empty() || describes_soils && has_same_samples(soils));
    tables.extend(soils.map(Table::refused_unless_of_samples));
    if tables.is_empty() { vec![read(source, allowed[0])] } else { tables }
}

/// Every table of a file, read as what its headings say it holds, and a warning about any sheet that is left out.
pub fn tables_of(source: &Source) -> (Vec<Table>, Option<Notice>) {
    let (mut sheets, mut unknown) = (contents(source).unwrap_or_default(), Vec::new());
    let is_a_test =
        |table: Table| table.has_a_test() && (table.content != Content::Retention || table.drains());
    if sheets.len() > 1 {
        let is_known =
            |(sheet, allowed): &(Source, Vec<Content>)| !allowed.is_empty() || is_a_test(unheaded(sheet));
        (sheets, unknown) = sheets.into_iter().partition(is_known);
    }
    let tables = match &sheets[..] {
        // Its reader finds the likeliest sheet, and asks about that.
        [] => return (meant(source, &[]), None),
        // A lone table goes by the name of its file.
        [(_, allowed)] if unknown.is_empty() || !allowed.is_empty() => meant(source, allowed),
        several => several.iter().flat_map(|(sheet, allowed)| meant(sheet, allowed)).collect(),
    };
    let unknown: Vec<&str> = unknown.iter().filter_map(|(sheet, _)| sheet.sheet()).collect();
    let message = format!(
        "some sheets with numbers were left out, because their headings name no test: {}",
        unknown.join(", ")
    );
    let left_out = Notice::new("left-out", Gravity::Serious, message).about(source.name());
    (tables, (!unknown.is_empty()).then_some(left_out))
}
