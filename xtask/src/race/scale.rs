//! How time and memory grow with the input.

use std::fmt::Write as _;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::{MODELS, fit, seconds};
use crate::{Result, Scorecard, Swcc};

/// The corpus written `times` over, under new sample names.
fn repeated(dir: &Path, times: usize) -> Result<String> {
    let text = std::fs::read_to_string(dir.join("unsoda/retention.csv"))?;
    let (header, rows) = text.split_once('\n').ok_or("the corpus is empty")?;
    Ok((0..times)
        .flat_map(|copy| rows.lines().map(move |row| format!("{copy}-{row}\n")))
        .fold(format!("{header}\n"), |all, row| all + &row))
}

pub fn threads(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    std::fs::write(scratch.path().join("many.csv"), repeated(dir, 100)?)?;
    let command = |threads| fit(swcc, scratch.path(), "many.csv", MODELS, threads);
    let (one, two) = (seconds(&mut command("1"), 3)?, seconds(&mut command("2"), 3)?);
    card.check(
        one / two >= 1.7,
        format_args!(
            "corpus x 100: one thread {one:.2} s, two {two:.2} s, ratio {:.2} (needs 1.7)",
            one / two
        ),
    );

    let peak = peak_megabytes(&mut command("2"))?;
    card.check(
        peak < 200.0,
        format_args!("peak memory {peak:.0} MB (needs under 200; read from /proc, so Linux only)"),
    );
    Ok(())
}

/// The most memory that a command holds. It is read from /proc, and so is NaN but on Linux.
fn peak_megabytes(command: &mut Command) -> Result<f64> {
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
    let mut peak = f64::NAN;
    while child.try_wait()?.is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok());
        peak = peak.max(kilobytes.unwrap_or(f64::NAN) / 1e3);
        std::thread::sleep(Duration::from_millis(20));
    }
    if !child.wait()?.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(peak)
}

/// Five hundred workbooks in one call need little memory, and ten times as long as fifty.
pub fn workbooks(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    for count in [50, 500] {
        let folder = scratch.path().join(count.to_string());
        std::fs::create_dir(&folder)?;
        for i in 0..count {
            std::fs::copy(
                dir.join("lab-files/hyprop_export_arskeogh02.xlsx"),
                folder.join(format!("{i}.xlsx")),
            )?;
        }
    }
    let command = |folder: &str| swcc.command(scratch.path(), ["fit", folder]);
    let (few, many) = (seconds(&mut command("50"), 3)?, seconds(&mut command("500"), 3)?);
    card.check(
        many / few <= 13.0,
        format_args!("50 and 500 workbooks take {few:.2} s and {many:.2} s, ratio {:.1}", many / few),
    );
    let peak = peak_megabytes(&mut command("500"))?;
    card.check(peak < 200.0, format_args!("500 workbooks take {peak:.0} MB (needs under 200)"));
    Ok(())
}

/// Ten times the samples, or the points, may take at most thirteen times as long.
pub fn growth(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let (scratch, mut random) = (tempfile::tempdir()?, fastrand::Rng::with_seed(1));
    let mut dense = |points: usize| {
        (0..points).fold("suction (kPa),theta\n".to_owned(), |mut text, i| {
            let kpa = 10f64.powf(5.0 * i as f64 / points as f64 - 1.0);
            let _ = writeln!(
                text,
                "{kpa},{:.5}",
                0.05 + 0.35 / (1.0 + (0.1 * kpa).powf(1.6)).powf(0.375) + 0.01 * (random.f64() - 0.5)
            );
            text
        })
    };
    let gradings = |count: usize| {
        let headings: String = (0..count).map(|i| format!(",Passing {i} (%)")).collect();
        format!("Size (mm){headings}\n2{}\n1{}\n", ",90".repeat(count), ",50".repeat(count))
    };
    let fitting = ["fit", "data.csv", "--model", MODELS, "--threads", "1"];
    for (what, texts, args) in [
        ("samples: corpus x 3 and x 30", [repeated(dir, 3)?, repeated(dir, 30)?], &fitting[..]),
        ("points: 10,000 and 100,000", [dense(10_000), dense(100_000)], &fitting),
        ("gradings side by side: 20 and 200", [gradings(20), gradings(200)], &["grain", "data.csv"]),
    ] {
        let [small, large] = texts.map(|text| {
            std::fs::write(scratch.path().join("data.csv"), text)?;
            seconds(&mut swcc.command(scratch.path(), args), 3)
        });
        let (small, large) = (small?, large?);
        card.check(
            large / small <= 13.0,
            format_args!("{what} take {small:.3} s and {large:.3} s, ratio {:.1}", large / small),
        );
    }
    Ok(())
}

/// A synthetic survey, with twenty soils to a site.
fn survey(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut between = |least: f64, most: f64| least + (most - least) * random.f64();
    let mut text =
        "sample,site,sand (%),silt (%),clay (%),dry density (g/cm3),organic carbon (%)\n".to_owned();
    for i in 0..count {
        let clay = between(3.0, 50.0);
        let sand = between(5.0, 95.0 - clay);
        let (silt, density, carbon) = (100.0 - sand - clay, between(1.15, 1.65), between(0.2, 3.0));
        let _ =
            writeln!(text, "S{i:07},site {},{sand:.1},{silt:.1},{clay:.1},{density:.2},{carbon:.2}", i / 20);
    }
    text
}

/// A million soils go through the recommended estimator in linear time and little memory.
pub fn soils(swcc: &Swcc, _: &Path, card: &mut Scorecard) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let measure = |count: usize| -> Result<(f64, f64)> {
        std::fs::write(scratch.path().join("soils.csv"), survey(count))?;
        let start = Instant::now();
        let peak = peak_megabytes(
            &mut swcc.command(scratch.path(), ["ptf", "soils.csv", "--method", "recommended"]),
        )?;
        Ok((start.elapsed().as_secs_f64(), peak))
    };
    let ((few, least), (many, peak)) = (measure(100_000)?, measure(1_000_000)?);
    card.check(
        many / few <= 13.0,
        format_args!("100,000 and 1,000,000 soils take {few:.1} s and {many:.1} s, ratio {:.1}", many / few),
    );
    card.check(peak < 500.0, format_args!("they take {least:.0} MB and {peak:.0} MB (needs under 500)"));
    Ok(())
}
