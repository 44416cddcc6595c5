//! The readers of tables.

use std::fmt::Debug;

use swcc::libraries::grain::GradingCurve;
use swcc::libraries::io::internal::{self, Points};
use swcc::libraries::io::{self, Error, RetentionOptions, SampleFile, TableOptions};
use swcc::libraries::phase;
use swcc::{Basis, Length, Source, SpecificGravity, SuctionUnit};

use crate::assert_finite;

/// The data of the samples that were read, once they are known to be finite and their messages have been written.
#[track_caller]
fn checked<T: Debug>(file: Result<SampleFile<T>, Error>) -> Vec<T> {
    assert_finite(&file);
    match file {
        Ok(file) => {
            assert!(!file.reading.to_string().is_empty());
            file.samples.into_iter().filter_map(|sample| sample.data.ok()).collect()
        }
        Err(error) => {
            assert!(error.to_string().contains("fuzz"), "an error does not name its file: {error}");
            Vec::new()
        }
    }
}

fn retention(source: &Source) {
    let options = RetentionOptions::default();
    assert_finite(&io::read_retention(source, &options));
    // With its questions answered, the reader gets further.
    let answered = options.with_suction_unit(SuctionUnit::Kilopascal).with_basis(Basis::Gravimetric);
    assert_finite(&io::read_retention(source, &answered));
}

fn runs(source: &Source) {
    checked(internal::read_runs(source, &RetentionOptions::default(), None));
    checked(internal::read_suction_paths(source, &TableOptions::default(), None, None));
}

fn logs(source: &Source) {
    let options = RetentionOptions::default();
    checked(io::read_water_contents(source, Basis::Volumetric, &options));
    checked(internal::read_log(source, Basis::Volumetric, &options));
}

fn gradings(source: &Source) {
    for (grading, _) in checked(internal::read_graded_soils(source, &TableOptions::default())) {
        let passing = GradingCurve::through_with(&grading, None).passing(Length::clamped_millimetres(0.1));
        assert!((0.0..=1.0).contains(&passing.value.value()), "{passing:?} passes");
    }
}

fn soils(source: &Source) {
    let options = TableOptions::default();
    if let Ok((_, file)) = internal::open_soils(source, &options, Points::Wanted { field_capacity: None }) {
        (0..file.count()).for_each(|i| assert_finite(&file.sample(i)));
    }
    checked(io::read_soils(source, &options));
}

fn specimens(source: &Source) {
    let options = TableOptions::default();
    checked(internal::read_summaries(source, &options));
    checked(io::read_specimens::<phase::Soil>(source, &options));
}

fn permeabilities(source: &Source) {
    let options = TableOptions::default();
    for readings in checked(io::read_permeabilities(source, &options)) {
        assert!(readings.points().iter().all(|(_, k)| k.metres_per_second() > 0.0), "{readings:?}");
    }
    checked(io::read_permeability_by_void_ratio(source, &options));
}

fn volumes(source: &Source) {
    let options = TableOptions::default();
    checked(io::read_compression(source, &options));
    checked(io::read_shrinkage(source, None, &options));
    checked(io::read_shrinkage(source, SpecificGravity::new(2.7).ok(), &options));
}

fn any_table(source: &Source) {
    let options = TableOptions::default();
    assert_finite(&io::read_numbers(source, &[], &options));
    assert_finite(&internal::preview_unread(source, &options));
    drop(internal::contents(source));
}

/// The length of the file chooses the readers. That keeps each run short, and an input that fails is still a plain
/// table.
pub fn check_tables(bytes: &[u8]) {
    let checks = [retention, runs, logs, gradings, soils, specimens, permeabilities, volumes, any_table];
    checks[bytes.len() % checks.len()](&crate::source(bytes));
}
