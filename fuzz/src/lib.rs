//! What the targets check, and how their inputs are changed. Any fault is a panic.

mod finite;
mod mutation;
mod tables;

pub use finite::assert_finite;
pub use mutation::mutate;
pub use tables::check_tables;

use swcc::Source;

/// The input as a file.
pub fn source(bytes: &[u8]) -> Source {
    Source::from_reader("fuzz", bytes).expect("an input is far below the limit of size")
}

/// Declares a target with our mutations.
#[macro_export]
macro_rules! target {
    ($check:path) => {
        libfuzzer_sys::fuzz_target!(init: $crate::allow_caught_panics(), |bytes: &[u8]| $check(bytes));
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
            $crate::mutate(data, size, most, seed)
        });
    };
}

/// libFuzzer stops at the start of any panic, but the reader catches those of `calamine` and reports a damaged
/// workbook. One that escapes the reader still stops it.
pub fn allow_caught_panics() {
    let stop = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            stop(panic);
        }
    }));
}
