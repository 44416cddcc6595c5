//! Fits against those of unsatfit, of pedon and of the first release.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{MODELS, fit, python, seconds};
use crate::swcc::{Row, own_cargo, root};
use crate::{Result, Scorecard, Swcc};

const SOILS: &str = "unsoda/retention.csv";
const RACES: usize = 3;
/// Our time in a race is the median of this many runs. They take about as long as a slow spell of the machine does.
const RUNS: usize = 151;
const FIRST_RELEASE: &str = "d68bee5";

/// Writes all the soils, and each half of them, into a folder. Gives the name of each file and its samples.
fn shares(dir: &Path, folder: &Path) -> Result<Vec<(&'static str, HashSet<String>)>> {
    let text = std::fs::read_to_string(dir.join(SOILS))?;
    let sample = |line: &str| line.split(',').next().unwrap_or_default().to_owned();
    let all: Vec<String> = text.lines().skip(1).map(sample).collect::<BTreeSet<_>>().into_iter().collect();
    let (first, second) = all.split_at(all.len() / 2);
    let mut shares = Vec::new();
    for (name, samples) in [("all.csv", &all[..]), ("first-half.csv", first), ("second-half.csv", second)] {
        let samples: HashSet<String> = samples.iter().cloned().collect();
        let kept = text.lines().enumerate().filter(|(i, line)| *i == 0 || samples.contains(&sample(line)));
        std::fs::write(folder.join(name), kept.map(|(_, line)| format!("{line}\n")).collect::<String>())?;
        shares.push((name, samples));
    }
    Ok(shares)
}

/// Our whole process against the peer's fitting time alone, as the lowest ratio of some races.
pub fn unsatfit(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let shares = shares(dir, scratch.path())?;
    let entries: Vec<(&str, f64)> =
        MODELS.split(',').map(|model| (model, 400.0)).chain([(MODELS, 1000.0)]).collect();
    let mut times: HashMap<(&str, &str), Vec<(f64, f64)>> = HashMap::new();
    let mut peer = Vec::new();
    for _ in 0..RACES {
        peer.clear();
        for &(models, _) in &entries {
            // Each side follows the other closely, since the speed of a machine drifts.
            if models != MODELS {
                peer.extend(python(dir, &["peers/peer_unsatfit.py", SOILS, models])?);
            }
            for (file, samples) in &shares {
                let is_raced = |row: &&Row| {
                    models.split(',').any(|model| model == row.text("model"))
                        && samples.contains(row.text("sample"))
                };
                let theirs = peer.iter().filter(is_raced).map(|row| row.number("seconds")).sum();
                let ours = seconds(&mut fit(swcc, scratch.path(), file, models, "1"), RUNS)?;
                times.entry((file, models)).or_default().push((theirs, ours));
            }
        }
    }
    for (file, _) in &shares {
        for &(models, needed) in &entries {
            let ratio = |(theirs, ours): &(f64, f64)| theirs / ours;
            let races = times.get(&(file, models)).into_iter().flatten();
            let &(theirs, ours) =
                races.min_by(|a, b| ratio(a).total_cmp(&ratio(b))).ok_or("there was no race")?;
            let (ms, lowest) = (1e3 * ours, theirs / ours);
            card.check(
                lowest >= needed,
                format_args!("{file}, {models}: unsatfit {theirs:.1} s, swcc {ms:.1} ms, ratio {lowest:.0} (needs {needed})"),
            );
        }
    }
    compare("unsatfit", &peer, swcc, dir)
}

pub fn pedon(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let peer = python(root(), &["xtask/peers/pedon_fits.py", &dir.join(SOILS).to_string_lossy()])?;
    for own in peer.chunk_by(|a, b| a.text("model") == b.text("model")) {
        let (model, theirs) =
            (own[0].text("model"), own.iter().map(|row| row.number("seconds")).sum::<f64>());
        let ours = seconds(&mut fit(swcc, dir, SOILS, model, "1"), RUNS)?;
        let (ms, ratio) = (1e3 * ours, theirs / ours);
        card.check(
            ratio >= 100.0,
            format_args!("{model}: pedon {theirs:.1} s, swcc {ms:.1} ms, ratio {ratio:.0} (needs 100)"),
        );
    }
    compare("pedon", &peer, swcc, dir)
}

/// How often each side's sum of squares is lower than the other's by more than 1 %. A fit that fails, or whose water
/// contents are impossible, is counted apart.
fn compare(name: &str, peer: &[Row], swcc: &Swcc, dir: &Path) -> Result<()> {
    for own in peer.chunk_by(|a, b| a.text("model") == b.text("model")) {
        let model = own[0].text("model");
        let rows = swcc.rows(dir, &format!("fit {SOILS} --model {model}"))?;
        let ours: HashMap<&str, f64> =
            rows.iter().map(|row| (row.text("sample"), row.number("sse"))).collect();
        let (mut unsound, mut worse, mut better) = (0, 0, 0);
        for row in own {
            let (theirs, ours) =
                (row.number("sse"), ours.get(row.text("sample")).copied().unwrap_or(f64::NAN));
            if theirs.is_nan() || row.text("physical") == "0" {
                unsound += 1;
            } else if theirs > 1.01 * ours + 1e-9 {
                worse += 1;
            } else if ours.is_nan() || ours > 1.01 * theirs + 1e-9 {
                better += 1;
            }
        }
        println!(
            "     {model}: of {} fits by {name}, {unsound} fail or are impossible, {worse} are worse than ours and {better} better",
            own.len()
        );
    }
    Ok(())
}

/// The binary of the first release, which is built from the history unless `SWCC_RELEASED` names one.
fn first_release() -> Result<PathBuf> {
    if let Some(given) = std::env::var_os("SWCC_RELEASED") {
        return Ok(Path::new(&given).canonicalize()?);
    }
    let (source, target) = (tempfile::tempdir()?, root().join("target/released"));
    let binary = target.join(format!("release/swcc{}", std::env::consts::EXE_SUFFIX));
    if !binary.exists() {
        let mut clone = Command::new("git");
        clone.args(["clone", "--quiet", "--no-checkout"]).arg(root()).arg(".");
        let mut checkout = Command::new("git");
        checkout.args(["checkout", "--quiet", FIRST_RELEASE]);
        let mut build = own_cargo();
        build
            .args(["build", "--quiet", "--release", "--locked", "--package", "swcc-cli", "--target-dir"])
            .arg(target);
        for mut step in [clone, checkout, build] {
            if !step.current_dir(&source).status()?.success() {
                return Err(format!("{step:?} failed").into());
            }
        }
    }
    Ok(binary)
}

/// The default fit of the evaporation tests with every point.
pub fn dense(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let args = ["fit", "soils/hohenbrink/retention-dense.csv", "--threads", "1"];
    let released = Swcc::at(first_release()?);
    let mut lowest = (f64::INFINITY, 1.0);
    for _ in 0..RACES {
        let (then, now) =
            (seconds(&mut released.command(dir, args), 1)?, seconds(&mut swcc.command(dir, args), 3)?);
        if then / now < lowest.0 / lowest.1 {
            lowest = (then, now);
        }
    }
    let (then, now) = lowest;
    card.check(
        then / now >= 3.0,
        format_args!("the first release {then:.2} s, this one {now:.2} s, ratio {:.1} (needs 3)", then / now),
    );
    Ok(())
}
