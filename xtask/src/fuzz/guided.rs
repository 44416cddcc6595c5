//! Builds the targets of `fuzz/` with coverage counters, and runs libFuzzer on them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::seeds;
use crate::swcc::{own_cargo, root};
use crate::{Result, Scorecard};

/// What `cargo fuzz` would pass, without the sanitizers that need a nightly compiler. Nor are comparisons traced:
/// that took two thirds of the time, and the dictionary has the words that they would reveal.
const COVERAGE: &str = "--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table";

/// An input fails if it takes longer, or more memory, than this.
const LIMITS: [&str; 3] = ["-timeout=2", "-malloc_limit_mb=512", "-rss_limit_mb=1024"];

struct Target {
    name: &'static str,
    binary: &'static str,
    seeds: fn() -> Result<Vec<Vec<u8>>>,
    /// The folders whose code has the words to try.
    words: &'static [&'static str],
    most_bytes: usize,
    /// Among how many checks the length of an input chooses.
    choices: usize,
}

const MODELS: &str = "crates/swcc-models/src";

const TARGETS: [Target; 6] = [
    Target {
        name: "tables",
        binary: "tables",
        seeds: seeds::tables,
        words: &["crates/swcc-io/src"],
        most_bytes: 1_000,
        choices: 9,
    },
    Target {
        name: "ags",
        binary: "tables",
        seeds: seeds::ags,
        words: &["crates/swcc-io/src/ags"],
        most_bytes: 3_000,
        choices: 9,
    },
    Target {
        name: "workbooks",
        binary: "workbooks",
        seeds: seeds::workbooks,
        words: &["crates/swcc-io/src/table/workbook"],
        most_bytes: 60_000,
        choices: 1,
    },
    Target {
        name: "saved",
        binary: "saved",
        seeds: seeds::saved,
        words: &[MODELS, "crates/swcc-hydraulic/src"],
        most_bytes: 16_000,
        choices: 13,
    },
    Target {
        name: "quantities",
        binary: "quantities",
        seeds: seeds::quantities,
        words: &[MODELS],
        most_bytes: 60,
        choices: 1,
    },
    Target {
        name: "curves",
        binary: "curves",
        seeds: seeds::curves,
        words: &[MODELS],
        most_bytes: 300,
        choices: 1,
    },
];

/// Gives the folder of the binaries.
fn build(work: &Path) -> Result<PathBuf> {
    let version = String::from_utf8(own_cargo().arg("-vV").output()?.stdout)?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).ok_or("cargo names no host")?;
    // The targets start from the workspace's versions, so that they test what is released.
    fs::copy(root().join("Cargo.lock"), root().join("fuzz/Cargo.lock"))?;
    // With a named target the flags spare build scripts, which have no libFuzzer to link to.
    let status = own_cargo()
        .args(["build", "--quiet", "--target", host, "--target-dir"])
        .arg(work)
        .env("RUSTFLAGS", COVERAGE)
        .current_dir(root().join("fuzz"))
        .status()?;
    if !status.success() {
        return Err("the fuzz targets did not build; libFuzzer needs a C++ compiler".into());
    }
    Ok(work.join(host).join("debug"))
}

/// The inputs that reached new code stay in `corpus`, and the next run goes on from them.
fn fuzz(target: &Target, binaries: &Path, folder: &Path, seconds: u64, card: &mut Scorecard) -> Result<()> {
    let corpus = folder.join("corpus");
    fs::create_dir_all(&corpus)?;
    for (number, seed) in (target.seeds)()?.iter().enumerate() {
        // With blank lines at its end, the seed reaches every check.
        for extra in 0..target.choices {
            fs::write(
                corpus.join(format!("seed-{number}-{extra}")),
                [seed.clone(), vec![b'\n'; extra]].concat(),
            )?;
        }
    }
    fs::write(folder.join("words.txt"), seeds::dictionary(target.words)?)?;
    let log = folder.join("log.txt");
    let status = Command::new(binaries.join(target.binary))
        .args(["corpus", "-dict=words.txt"])
        .args(LIMITS)
        .args([format!("-max_total_time={seconds}"), format!("-max_len={}", target.most_bytes)])
        .current_dir(folder)
        .stderr(File::create(&log)?)
        .status()?;
    let lines = String::from_utf8_lossy(&fs::read(&log)?).into_owned();
    let outcome = match lines.lines().rfind(|line| line.contains("DONE")) {
        Some(counts) if status.success() => counts.to_owned(),
        _ => format!("see {}; the input is beside it", log.display()),
    };
    card.check(status.success(), format_args!("{}: {outcome}", target.name));
    Ok(())
}

/// Runs the chosen targets, or all of them, for this long each.
pub fn run(seconds: u64, chosen: &[&str], card: &mut Scorecard) -> Result<()> {
    let names = TARGETS.map(|target| target.name);
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(name)) {
        return Err(format!("there is no target {unknown}; there are {}", names.join(", ")).into());
    }
    let work = root().join("target/fuzz");
    let binaries = build(&work)?;
    for target in TARGETS.iter().filter(|target| chosen.is_empty() || chosen.contains(&target.name)) {
        // To libFuzzer, no time means no end.
        fuzz(target, &binaries, &work.join(target.name), seconds.max(1), card)?;
    }
    Ok(())
}
