//! Retention fits of real and perturbed soils.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write as _;
use std::path::Path;

use fastrand::Rng;
use rayon::prelude::*;
use swcc_fit::{Measurements, usual_models};

use super::brute_force::least_sum_of_squares;
use super::perturbed::perturbed;
use crate::collections::{COLLECTIONS, tests};
use crate::swcc::{Row, read};
use crate::{Result, Scorecard, Swcc};

/// The share of samples whose sum of squares is within 1 % of the lowest known.
pub fn optima(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let best = read(&dir.join("unsoda/best-known-fits.csv"))?;
    let mut by_model: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
    best.iter().for_each(|row| by_model.entry(row.text("model")).or_default().push(row));
    for (model, known) in by_model {
        let share = |solver: &str| -> Result<f64> {
            let fits =
                swcc.rows(dir, &format!("fit unsoda/retention.csv --model {model} --solver {solver}"))?;
            let sse: HashMap<&str, f64> =
                fits.iter().map(|row| (row.text("sample"), row.number("sse"))).collect();
            let reached = |row: &&&Row| {
                sse.get(row.text("sample")).is_some_and(|&sse| sse <= 1.01 * row.number("sse") + 1e-9)
            };
            Ok(100.0 * known.iter().filter(reached).count() as f64 / known.len() as f64)
        };
        let (default, sadler, needed) =
            (share("levenberg-marquardt")?, share("sadler")?, if model == "durner" { 95.0 } else { 99.5 });
        card.check(
            default >= needed,
            format_args!(
                "{model:24} {} samples: {default:.1} % at the optimum (needs {needed}); Sadler {sadler:.1} %",
                known.len()
            ),
        );
    }
    Ok(())
}

/// The same on perturbed copies of the sparse and the evaporation tests. The search was tuned on copies of the sparse
/// ones from another seed.
pub fn perturbed_optima(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let (mut random, mut copies) = (Rng::with_seed(2026), Vec::<Measurements>::new());
    for (_, folder) in &COLLECTIONS[..2] {
        for test in tests(&dir.join(folder), "retention.csv")? {
            copies.extend((0..2).filter_map(|_| perturbed(&test.data, &mut random)));
        }
    }
    let mut text = "sample,suction (kPa),theta\n".to_owned();
    for (i, data) in copies.iter().enumerate() {
        for point in data.points() {
            writeln!(text, "{i},{},{}", point.suction().kpa(), point.water_content().fraction())?;
        }
    }
    let scratch = tempfile::tempdir()?;
    std::fs::write(scratch.path().join("perturbed.csv"), text)?;
    for model in usual_models() {
        let rows = swcc.rows(scratch.path(), &format!("fit perturbed.csv --model {model}"))?;
        // Brute force takes long over two modes.
        let (every, needed) = if model.name() == "durner" { (2, 95.0) } else { (1, 99.0) };
        let ratio = |row: &Row| {
            let data = &copies[row.number("sample") as usize];
            let is_whole = row.text("status") == "ok" && row.number("points") == data.points().len() as f64;
            is_whole.then(|| (row.number("sse") + 1e-9) / (least_sum_of_squares(data, model).0 + 1e-9))
        };
        let ratios: Vec<f64> = rows.par_iter().step_by(every).filter_map(ratio).collect();
        let count = |is_counted: fn(f64) -> bool| ratios.iter().filter(|&&ratio| is_counted(ratio)).count();
        let share = 100.0 * count(|ratio| ratio <= 1.01) as f64 / ratios.len() as f64;
        card.check(
            share >= needed,
            format_args!(
                "{:24} {} tests: {share:.1} % at the optimum (needs {needed}); the worst is {:.0} % above it; brute force misses {}",
                model.name(),
                ratios.len(),
                100.0 * (ratios.iter().copied().fold(1.0, f64::max) - 1.0),
                count(|ratio| ratio < 0.99),
            ),
        );
    }
    Ok(())
}

/// Every sample has a result or a reason for every model.
pub fn every_model(swcc: &Swcc, dir: &Path, card: &mut Scorecard) -> Result<()> {
    let samples = read(&dir.join("unsoda/retention.csv"))?
        .iter()
        .map(|row| row.text("sample").to_owned())
        .collect::<HashSet<_>>()
        .len();
    let rows = swcc.rows(dir, "fit unsoda/retention.csv --model all")?;
    for model in
        swcc.rows(dir, "models")?.iter().map(|row| row.text("model")).filter(|&model| model != "points")
    {
        let own: Vec<&Row> = rows.iter().filter(|row| row.text("model") == model).collect();
        let mut errors: Vec<f64> = own
            .iter()
            .filter(|row| row.text("status") == "ok")
            .map(|row| row.number("rmse"))
            .filter(|e| e.is_finite())
            .collect();
        let reasons = own.iter().filter(|row| row.text("status").starts_with("error: ")).count();
        errors.sort_by(f64::total_cmp);
        let median = errors.get(errors.len() / 2).copied().unwrap_or(f64::NAN);
        card.check(
            errors.len() + reasons == samples,
            format_args!(
                "{model:28} {:3} results, {reasons:3} reasons, median RMSE {median:.4}",
                errors.len()
            ),
        );
    }
    Ok(())
}
