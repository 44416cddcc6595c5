//! Learns the informed fit's priors by expectation-maximisation.
//!
//! Each round fits every soil under the present prior, and then takes the mixture of Student's t that makes those
//! posteriors most probable. A soil with few points thus counts for as little as it knows.

use std::fmt::Write as _;
use std::path::Path;

use rayon::prelude::*;
use swcc_fit::internal::{Kind, Moments, Priors, moments};
use swcc_models::{Model, Retention, Suction};

use super::list;
use crate::Result;
use crate::collections::{self, Test};
use crate::swcc::root;

const ROUNDS: usize = 6;
/// Each prior is a mixture of this many kinds of soil.
const KINDS: usize = 3;

/// One kind of soil for one model: its share of soils, its centre, and its scale matrix row by row.
pub struct Learned {
    model: Model,
    share: f64,
    centre: Vec<f64>,
    scale: Vec<f64>,
}

fn kinds(learned: &[Learned]) -> Vec<Kind> {
    learned.iter().filter_map(|own| Kind::new(own.share, &own.centre, &own.scale)).collect()
}

pub fn priors(learned: &[Learned]) -> Priors {
    Priors(learned.chunk_by(|a, b| a.model == b.model).map(|own| (own[0].model.name(), kinds(own))).collect())
}

/// A soil's posterior, with its weight among all soils.
type Weighted<'a> = (f64, &'a Moments);

/// The kind that has these shares of the soils, each with this pull.
fn maximise(model: Model, soils: &[Weighted], memberships: &[(f64, f64)]) -> Learned {
    let count = model.parameters().count();
    let weights: Vec<f64> =
        soils.iter().zip(memberships).map(|(soil, (share, pull))| soil.0 * share * pull).collect();
    let total: f64 = weights.iter().sum();
    let mean = |of: &dyn Fn(&Moments) -> f64| {
        soils.iter().zip(&weights).map(|(soil, weight)| weight * of(soil.1)).sum::<f64>() / total
    };
    let centre: Vec<f64> = (0..count).map(|i| mean(&|soil| soil.mean[i])).collect();
    let entry = |k: usize| {
        let (i, j) = (k / count, k % count);
        let scatter =
            mean(&|soil| (soil.mean[i] - centre[i]) * (soil.mean[j] - centre[j]) + soil.covariance[k]);
        // A parameter that is always held teaches nothing, and stays free to take any value that a user gives it.
        if i == j && scatter < 1e-12 { 1.0 } else { scatter }
    };
    let scale = (0..count * count).map(entry).collect();
    let share = soils.iter().zip(memberships).map(|(soil, membership)| soil.0 * membership.0).sum::<f64>();
    Learned { model, share: share / soils.iter().map(|soil| soil.0).sum::<f64>(), centre, scale }
}

/// Splits the soils into kinds of equal weight, from coarse to fine by their saturation at 33 kPa.
fn split(model: Model, mut soils: Vec<Weighted>) -> Vec<Learned> {
    let saturation =
        |soil: &Weighted| soil.1.curve.water_content(Suction::clamped_kpa(33.0)).fraction() / soil.1.mean[0];
    soils.sort_by(|a, b| saturation(a).total_cmp(&saturation(b)));
    let total: f64 = soils.iter().map(|soil| soil.0).sum();
    let places =
        soils.iter().scan(0.0, |below, soil| Some(std::mem::replace(below, *below + soil.0) / total));
    let kind_of: Vec<usize> = places.map(|place| (place * KINDS as f64) as usize).collect();
    let kind = |kind| {
        maximise(model, &soils, &kind_of.iter().map(|&own| (f64::from(own == kind), 1.0)).collect::<Vec<_>>())
    };
    (0..KINDS).map(kind).collect()
}

/// Moves the kinds to where they make the soils' posteriors more probable.
fn improve(model: Model, soils: &[Weighted], kinds: &[Kind]) -> Vec<Learned> {
    let memberships = |(_, soil): &Weighted| -> Vec<(f64, f64)> {
        let each: Vec<(f64, f64)> =
            kinds.iter().map(|kind| kind.at_moments(&soil.mean, &soil.covariance)).collect();
        let density: f64 = each.iter().map(|own| own.0.exp()).sum();
        each.iter().map(|(ln_density, pull)| (ln_density.exp() / density, *pull)).collect()
    };
    let memberships: Vec<_> = soils.iter().map(memberships).collect();
    (0..kinds.len())
        .map(|kind| maximise(model, soils, &memberships.iter().map(|own| own[kind]).collect::<Vec<_>>()))
        .collect()
}

/// Learns from the tests outside `left_out`, a fold. Each collection counts as much as each other.
pub fn learn(collections: &[Vec<Test>], models: &[Model], left_out: Option<usize>) -> Result<Vec<Learned>> {
    let mut tests: Vec<(f64, &Test)> = Vec::new();
    for collection in collections {
        let own: Vec<&Test> = collection.iter().filter(|test| Some(test.fold) != left_out).collect();
        tests.extend(own.iter().map(|&test| (1.0 / own.len() as f64, test)));
    }
    let mut all = Vec::new();
    for &model in models {
        let mut prior = Vec::from_iter(Kind::vague(model));
        let mut fits: Vec<Option<Moments>> = tests.iter().map(|_| None).collect();
        let mut learned = Vec::new();
        for round in 0..ROUNDS {
            let priors = Priors(vec![(model.name(), prior.clone())]);
            let refit = |((_, test), fit): (&(f64, &Test), &Option<Moments>)| {
                moments(&test.data, model, fit.as_ref().map(|fit| &fit.curve), &priors)
            };
            fits = tests.par_iter().zip(&fits).map(refit).collect();
            let soils: Vec<Weighted> =
                tests.iter().zip(&fits).filter_map(|(test, fit)| Some((test.0, fit.as_ref()?))).collect();
            learned = if round == 1 { split(model, soils) } else { improve(model, &soils, &prior) };
            prior = kinds(&learned);
            if prior.len() != learned.len() || prior.is_empty() {
                return Err(format!("no prior was found for {model}").into());
            }
        }
        all.extend(learned);
    }
    Ok(all)
}

pub fn run(dir: &Path) -> Result<()> {
    let mut text = String::from(
        "//! The priors of the informed fit. `cargo xtask train` writes this file.\n//!\n\
         //! They were learned from UNSODA 2.0 (Nemes, Schaap, Leij and Wösten, doi:10.15482/USDA.ADC/1173246), the tests of\n\
         //! Hohenbrink, Jackisch, Durner et al. (2023, doi:10.5880/fidgeo.2023.012, CC BY 4.0), and the Soil Characterization\n\
         //! Database of the USDA National Cooperative Soil Survey.\n\n\
         /// For each model and kind of soil: its share of soils, and the centre and scale matrix of its parameters on their search axes.\n\
         #[rustfmt::skip]\npub(super) const KINDS: &[(&str, f64, &[f64], &[f64])] = &[\n",
    );
    for Learned { model, share, centre, scale } in learn(&collections::all(dir)?, Model::all(), None)? {
        writeln!(
            text,
            "    (\"{model}\", {share:.5},\n        &{},\n        &{}),",
            list(&centre),
            list(&scale)
        )?;
    }
    let path = root().join("crates/swcc-fit/src/informed/learned.rs");
    std::fs::write(&path, text + "];\n")?;
    println!("wrote {}", path.display());
    Ok(())
}
