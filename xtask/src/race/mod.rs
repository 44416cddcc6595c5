//! Speed, as ratios measured in one run.

mod fitting;
mod scale;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::scorecard::Part;
use crate::swcc::{Row, own_cargo, parse, root};
use crate::{Result, Scorecard, Swcc};

const MODELS: &str = "vg-mualem,brooks-corey,kosugi,fredlund-xing-residual";
const PARTS: &[Part] = &[
    ("unsatfit", fitting::unsatfit),
    ("pedon", fitting::pedon),
    ("dense", fitting::dense),
    ("arrays", arrays),
    ("quad", quad),
    ("threads", scale::threads),
    ("growth", scale::growth),
    ("workbooks", scale::workbooks),
    ("soils", scale::soils),
];

pub fn run(swcc: &Swcc, dir: &Path, parts: &[&str], card: &mut Scorecard) -> Result<()> {
    card.run_parts(PARTS, parts, swcc, dir)
}

/// The median time of the whole process over some runs, in seconds.
fn seconds(command: &mut Command, runs: usize) -> Result<f64> {
    let mut times = Vec::new();
    for _ in 0..runs {
        let start = Instant::now();
        if !command.stdout(Stdio::null()).stderr(Stdio::null()).status()?.success() {
            return Err(format!("{command:?} failed").into());
        }
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    Ok(times[runs / 2])
}

fn fit(swcc: &Swcc, dir: &Path, file: &str, models: &str, threads: &str) -> Command {
    swcc.command(dir, ["fit", file, "--model", models, "--threads", threads])
}

/// The CSV that a Python script prints.
fn python(dir: &Path, args: &[&str]) -> Result<Vec<Row>> {
    let output = crate::swcc::python().current_dir(dir).args(args).output()?;
    if !output.status.success() {
        return Err(format!(
            "{}\nthe peers need: pip install . unsatfit pedon",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    parse(&output.stdout)
}

/// A million water contents from Python, against the formula in NumPy.
fn arrays(_: &Swcc, _: &Path, card: &mut Scorecard) -> Result<()> {
    for row in python(root(), &["xtask/peers/arrays.py"])? {
        let (model, ours, theirs) = (row.text("model"), 1e3 * row.number("swcc"), 1e3 * row.number("numpy"));
        card.check(
            theirs >= ours && row.number("difference") < 1e-12,
            format_args!(
                "{model}: NumPy {theirs:.1} ms, pyswcc {ours:.1} ms, ratio {:.1} (needs 1)",
                theirs / ours
            ),
        );
    }
    Ok(())
}

/// A 200-row permeability table. A process takes longer to start than the table does, so ours is timed as the
/// peer's is, from within: by the crate's benchmark. Both are given the lower limit.
fn quad(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    const CURVE: &str = "fredlund-xing:theta_s=0.4,a=100,n=2,m=1";
    let entry =
        swcc.rows(dir, &format!("aev {CURVE}"))?.first().map_or(f64::NAN, |row| row.number("aev_kpa"));
    let peer = python(
        root(),
        &["xtask/peers/quad.py", "0.4", "100", "2", "1", "3000", &entry.to_string(), "100", "1e5", "200"],
    )?;
    let table = swcc.rows(dir, &format!("hydraulic k {CURVE} --at 100..1e5:200"))?;
    let gaps = table
        .iter()
        .zip(&peer)
        .map(|(ours, theirs)| (ours.number("k_relative") / theirs.number("k_relative") - 1.0).abs());
    let gap = gaps.max_by(f64::total_cmp).unwrap_or(f64::NAN);
    card.check(
        gap < 1e-6 && table.len() == peer.len(),
        format_args!("the two tables agree to {gap:.1e} (needs 1e-6)"),
    );

    let bench = [
        "bench",
        "--quiet",
        "--package",
        "swcc-hydraulic",
        "--bench",
        "table",
        "--",
        "--output-format",
        "bencher",
        "given",
    ];
    let output = own_cargo().current_dir(root()).args(bench).output()?;
    let text = String::from_utf8_lossy(&output.stdout).replace(',', "");
    let nanoseconds: f64 = text
        .split("bench:")
        .nth(1)
        .and_then(|rest| rest.split_whitespace().next())
        .ok_or("the benchmark failed")?
        .parse()?;
    let (ours, theirs) = (1e-6 * nanoseconds, 1e3 * peer[0].number("seconds"));
    card.check(
        theirs / ours >= 100.0,
        format_args!(
            "scipy.integrate.quad {theirs:.2} ms, swcc {ours:.4} ms, ratio {:.0} (needs 100)",
            theirs / ours
        ),
    );
    Ok(())
}
