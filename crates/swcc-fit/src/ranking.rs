//! The choice between models fitted to the same points.

use std::cmp::Ordering;

use swcc_models::{Model, Retention, Suction};

use crate::Fit;
use crate::data::DENSE;

/// Models within this much AICc of the best fit about equally well.
const CLOSE_AICC: f64 = 4.0;
/// So do models within this factor of its RMSE, which matters for dense records, where AICc separates trifles.
const CLOSE_RMSE: f64 = 1.1;

/// The models that are fitted when none is named.
pub fn usual_models() -> Vec<Model> {
    let names = [
        "fredlund-xing",
        "fredlund-xing-residual",
        "van-genuchten",
        "vg-mualem",
        "brooks-corey",
        "kosugi",
        "durner",
    ];
    Model::all().iter().copied().filter(|model| names.contains(&model.name())).collect()
}

/// How many independent points a dense test is worth, if the errors of its neighbours clearly run together:
/// n (1 - r)/(1 + r), where r is the lag-one correlation of the closest fit's residuals.
pub fn effective_points<'a>(fits: impl Iterator<Item = &'a Fit>) -> Option<usize> {
    /// However smooth its residuals, a dense test says as much as an ordinary sparse one.
    const FEWEST: usize = 12;
    let closest = fits
        .filter(|fit| fit.curve.model() != Model::POINTS)
        .min_by(|a, b| a.goodness.sse.total_cmp(&b.goodness.sse))?;
    let nodes = closest.data.nodes();
    if nodes.len() <= DENSE {
        return None;
    }
    let residual = |i: usize| {
        nodes.root_weight[i]
            * (nodes.theta[i] - closest.curve.water_content(Suction::clamped_kpa(nodes.at[i].kpa)).fraction())
    };
    let residuals: Vec<f64> = (0..nodes.len()).map(residual).collect();
    let lagged = |lag: usize| residuals.iter().zip(&residuals[lag..]).map(|(a, b)| a * b).sum::<f64>();
    let correlation = lagged(1) / lagged(0);
    // Independent errors give a correlation of 1/sqrt(n) by chance.
    let is_clear = correlation > 2.5 / (nodes.len() as f64).sqrt();
    is_clear.then(|| {
        ((closest.goodness.points as f64 * (1.0 - correlation) / (1.0 + correlation)) as usize).max(FEWEST)
    })
}

/// Fits in order of AICc, with their Akaike weights and a recommendation.
///
/// Fits with too few points to have an AICc come last, in order of their sum of squares.
#[derive(Debug, Clone)]
pub struct Ranking {
    fits: Vec<Fit>,
    weights: Vec<Option<f64>>,
    recommended: usize,
}

/// How much the air-entry value depends on the choice between models that fit about equally well.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Spread {
    /// How many models lie within 4 of the best AICc.
    pub models: usize,
    /// The lowest of their air-entry values.
    pub lowest: Suction,
    /// The highest.
    pub highest: Suction,
    /// Their geometric mean, by Akaike weight.
    pub weighted_mean: Suction,
}

impl Ranking {
    /// Ranks fits of the same points, if there are any.
    pub fn new(mut fits: Vec<Fit>) -> Option<Self> {
        fits.sort_by(Self::order);
        let best = fits.first()?.goodness;
        let least = fits.first()?.ranked_aicc();
        let excess = |fit: &Fit| Some(fit.ranked_aicc()? - least?);
        let likelihood = |fit: &Fit| excess(fit).map(|excess| (-0.5 * excess).exp());
        let total: f64 = fits.iter().filter_map(likelihood).sum();
        let weights = fits.iter().map(|fit| likelihood(fit).map(|l| l / total)).collect();

        let close = |fit: &Fit| {
            let no_more_complex = fit.goodness.free_parameters <= best.free_parameters;
            excess(fit).is_some_and(|excess| excess <= CLOSE_AICC)
                || no_more_complex && fit.goodness.rmse <= CLOSE_RMSE * best.rmse
        };
        let doubts = |fit: &Fit| {
            let signs =
                fit.warnings.iter().filter(|warning| warning.is_undetermined() && !warning.is_of_air_entry());
            signs.count() + usize::from(fit.has_doubtful_air_entry)
        };
        let recommended =
            (0..fits.len()).filter(|&i| close(&fits[i])).min_by_key(|&i| doubts(&fits[i])).unwrap_or(0);
        Some(Self { fits, weights, recommended })
    }

    /// The order of the ranking. Fits that it holds equal stay as they were given.
    #[doc(hidden)]
    pub fn order(a: &Fit, b: &Fit) -> Ordering {
        let is_points = |fit: &Fit| fit.curve.model() == Model::POINTS;
        let aicc = |fit: &Fit| fit.ranked_aicc().unwrap_or(f64::INFINITY);
        is_points(a)
            .cmp(&is_points(b))
            .then(aicc(a).total_cmp(&aicc(b)))
            .then(a.goodness.sse.total_cmp(&b.goodness.sse))
    }

    /// The fits, best first.
    pub fn fits(&self) -> &[Fit] {
        &self.fits
    }

    /// The Akaike weight of each fit: its share of the evidence among these models.
    pub fn weights(&self) -> &[Option<f64>] {
        &self.weights
    }

    /// The place in [`fits`](Self::fits) of the recommended one.
    pub fn recommended_index(&self) -> usize {
        self.recommended
    }

    /// Of the fits that are about as close as the best (within 4 of its AICc, or within 10 % of its RMSE with no
    /// more parameters), the best-ranked with the fewest signs of being undetermined.
    pub fn recommended(&self) -> &Fit {
        &self.fits[self.recommended]
    }

    /// The spread of the air-entry values recorded by [`Fit::with_air_entry`].
    pub fn air_entry_spread(&self) -> Option<Spread> {
        let least = self.weights[0]? * (-0.5 * CLOSE_AICC).exp();
        let close = self.fits.iter().zip(&self.weights).filter_map(|(fit, &weight)| {
            Some((fit.air_entry?.kpa(), weight.filter(|&weight| weight >= least)?))
        });
        let total: f64 = close.clone().map(|(_, weight)| weight).sum();
        Some(Spread {
            models: close.clone().count(),
            lowest: Suction::clamped_kpa(close.clone().map(|(kpa, _)| kpa).reduce(f64::min)?),
            highest: Suction::clamped_kpa(close.clone().map(|(kpa, _)| kpa).reduce(f64::max)?),
            weighted_mean: Suction::clamped_kpa(
                (close.map(|(kpa, weight)| weight * kpa.ln()).sum::<f64>() / total).exp(),
            ),
        })
    }
}
