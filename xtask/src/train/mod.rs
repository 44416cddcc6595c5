//! Calibrates the estimators on UNSODA and writes their constants. The same data give the same file.

mod others;
pub mod priors;
pub mod recommended;

use std::collections::HashMap;
use std::fmt::Write as _;
use std::path::Path;

use swcc_fit::Measurements;
use swcc_grain::GradingCurve;
use swcc_io::{RetentionOptions, Sample, Source, TableOptions, read_gradings, read_retention, read_soils};
use swcc_ptf::Soil;

use crate::Result;
use crate::swcc::root;

/// A soil with its measured curve.
pub struct Measured {
    pub name: String,
    pub soil: Soil,
    pub data: Measurements,
}

/// The soils with at least five measured points, in order of their numbers.
pub fn load(dir: &Path) -> Result<Vec<Measured>> {
    fn by_name<T>(samples: Vec<Sample<T>>) -> HashMap<String, T> {
        samples.into_iter().filter_map(|sample| Some((sample.name, sample.data.ok()?))).collect()
    }
    let open = |name: &str| Source::open(dir.join("unsoda").join(name));
    let gradings = by_name(read_gradings(&open("grain-size.csv")?, &TableOptions::default())?.samples);
    let mut curves = by_name(read_retention(&open("retention.csv")?, &RetentionOptions::default())?.samples);
    let measured = |(name, soil): (String, Soil)| {
        let soil = gradings
            .get(&name)
            .into_iter()
            .fold(soil, |soil, grading| soil.with_grading(GradingCurve::through(grading)));
        Some(Measured { data: curves.remove(&name).filter(|data| data.points().len() >= 5)?, soil, name })
    };
    let mut soils: Vec<Measured> =
        by_name(read_soils(&open("soils.csv")?, &TableOptions::default())?.samples)
            .into_iter()
            .filter_map(measured)
            .collect();
    soils.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(soils)
}

fn list(values: &[f64]) -> String {
    format!("[{}]", values.iter().map(|value| format!("{value:.5e}")).collect::<Vec<_>>().join(", "))
}

pub fn run(dir: &Path) -> Result<()> {
    let soils = load(dir)?;
    let examples = recommended::examples(&soils);
    let all: Vec<&recommended::Example> = examples.iter().collect();
    let (weights, band) = (
        recommended::train(&all)?,
        recommended::band(&recommended::cross_validate(&examples)?.iter().collect::<Vec<_>>())?,
    );
    let classes = others::texture_classes(&soils)?;

    let mut text = String::from(
        "//! Constants fitted to UNSODA 2.0 (Nemes, Schaap, Leij and Wösten, USDA Agricultural Research Service,\n//! doi:10.15482/USDA.ADC/1173246). `cargo xtask train` writes this file.\n",
    );
    let mut constant = |doc: &str, declaration: &str, value: String| {
        write!(text, "\n/// {doc}\n#[rustfmt::skip]\npub(crate) const {declaration} = {value};\n")
    };
    let rows = |rows: Vec<String>| {
        format!("[\n{}]", rows.iter().map(|row| format!("    {row},\n")).collect::<String>())
    };
    constant(
        &format!("From {} soils.", examples.len()),
        "RECOMMENDED: [[f64; 12]; 4]",
        rows(weights.iter().map(|row| list(row)).collect()),
    )?;
    constant("From the errors of cross-validation.", "BAND: [f64; 3]", list(&band))?;
    constant(
        "Between the manual's limits.",
        "FREDLUND_WILSON: [f64; 5]",
        list(&others::fredlund_wilson(&soils)?),
    )?;
    let classes =
        rows(classes.iter().map(|(count, values)| format!("({count}, {})", list(values))).collect());
    constant(
        "For each class from sand to clay: its number of soils, and theta_s, theta_r, alpha and n.",
        "TEXTURE_CLASSES: [(usize, [f64; 4]); 12]",
        classes,
    )?;
    let path = root().join("crates/swcc-ptf/src/methods/calibrated.rs");
    std::fs::write(&path, text)?;
    println!("wrote {}", path.display());
    Ok(())
}
