//! The rows of a fit.

use serde_json::{Map, Value};
use swcc_aev::FieldCapacity;
use swcc_fit::Ranking;
use swcc_hydraulic::Method;
use swcc_io::internal::SavedPoints;
use swcc_models::{Curve, Permeability, Suction};
use swcc_report::internal::Candidate;
use swcc_volume::Shrinkage;

use super::sample::FittedSample;
use super::shrinking::ByMass;
use crate::error::{Status, no_result};
use crate::inputs::{FunctionSettings, SoilFunction};
use crate::notice::{Notices, notices};
use crate::plant_water::with_plant_water;

row! {
    /// One fit of one sample. Its `model` is `informed`, or that of a least-squares fit.
    Row {
        sample: String => "sample",
        model: Option<String> => "model",
        status: Status => "status",
        points: Option<usize> => "points",
        /// The weighted sum of squared errors in water content.
        sse: Option<f64>,
        rmse: Option<f64> => "RMSE",
        r2: Option<f64> => "R2",
        aicc: Option<f64> => "AICc",
        aev_kpa: Option<f64> => "air entry (kPa)",
        /// The fitted curve.
        curve: Option<Curve>,
        /// Its place among the least-squares fits, counted from 1.
        rank: Option<usize>,
        recommended: Option<bool> => "recommended",
        determined: Option<bool> => "determined",
        /// Its share of the evidence among the models.
        akaike_weight: Option<f64>,
        aev_lower_kpa: Option<f64> => "95 % from",
        aev_upper_kpa: Option<f64> => "to",
        /// The air-entry value of a second mode.
        second_aev_kpa: Option<f64>,
        /// For a soil that shrinks, the air-entry value that its water contents by mass suggest.
        apparent_aev_kpa: Option<f64>,
        /// Every doubt.
        warnings: Notices,
        /// The water content at the air-entry value, as a share of the saturated one.
        saturation_at_aev: Option<f64>,
        /// For a curve with two modes, the share of the saturated water content that the first holds.
        first_mode_share: Option<f64>,
        /// For the informed fit, how much of what is known of the air-entry value comes from other soils.
        prior_share: Option<f64>,
        /// The water content at field capacity.
        field_capacity: Option<f64>,
        /// The water content at 1500 kPa.
        wilting_point: Option<f64>,
        /// The first less the second.
        available_water: Option<f64>,
        /// The suction that was taken for field capacity.
        field_capacity_suction_kpa: Option<f64>,
        /// The basis of those water contents: `volumetric`, `gravimetric` or `saturation`.
        available_water_basis: Option<String>,
        /// Whether field capacity lies outside the measured suctions, if those are known.
        field_capacity_extrapolated: Option<bool>,
        /// The same for the wilting point.
        wilting_point_extrapolated: Option<bool>,
        ..
        /// The parameters in full.
        more: Option<Details>,
    }
}

results! {
    /// What CSV leaves out.
    Details {
        /// Each parameter.
        parameters: Vec<Estimate>,
        /// How the intervals were found: `linearised`, `bootstrap` or `posterior`.
        intervals: String,
        /// How much the air-entry value depends on the model.
        aev_spread: Option<Spread>,
        /// For a soil that shrinks, what gives its volume.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        shrinkage: Option<Volume>,
        /// The lowest and the highest suction of the points.
        #[serde(default)]
        measured_range_kpa: Option<[f64; 2]>,
        /// With `ksat`, the permeability function that other jobs take with the curve.
        #[doc(hidden)]
        #[serde(default, skip_serializing_if = "Option::is_none")]
        permeability: Option<SoilFunction>,
        /// In the recommended row, the points.
        #[doc(hidden)]
        #[serde(default, skip_serializing_if = "Option::is_none")]
        measured: Option<SavedPoints>,
    }
}

results! {
    /// What goes with the saturation curve of a soil that shrinks.
    Volume {
        /// Its void ratio against its water content by mass.
        shrinkage_curve: Option<Shrinkage>,
        /// The file of the test that this was fitted to.
        file: Option<String>,
        /// The specific gravity of its solids.
        specific_gravity: f64,
        /// Its water content by mass against suction.
        curve_by_mass: Option<Curve>,
        /// How closely those follow the measured water contents by volume.
        volumetric_rmse: Option<f64>,
        /// The factors, down and up, by which the scatter of the test could move the air-entry value. Its interval
        /// includes them.
        aev_factors: Option<[f64; 2]>,
        /// The recommended air-entry value with a specific gravity that is 0.05 lower.
        aev_at_lower_gs_kpa: Option<f64>,
        /// And with one that is 0.05 higher.
        aev_at_higher_gs_kpa: Option<f64>,
        /// The most that either moves a measured water content by volume.
        volumetric_change_with_gs: Option<f64>,
    }
}

fn volume(by_mass: &ByMass) -> Volume {
    let [lower, higher] = by_mass.shifted_air_entry.map(|entry| entry.map(Suction::kpa));
    Volume {
        shrinkage_curve: Some(by_mass.shrinkage.curve),
        file: by_mass.shrinkage.file.clone(),
        specific_gravity: by_mass.specific_gravity.value(),
        curve_by_mass: by_mass.soil.as_ref().map(|soil| soil.by_mass().clone()),
        volumetric_rmse: by_mass.theta_rmse(),
        aev_factors: by_mass.reach.map(|[below, above]| [(-below).exp(), above.exp()]),
        aev_at_lower_gs_kpa: lower,
        aev_at_higher_gs_kpa: higher,
        volumetric_change_with_gs: by_mass.shifted_theta,
    }
}

results! {
    /// One parameter of a fit.
    Estimate {
        /// Its name.
        name: String,
        /// Its value.
        value: f64,
        /// Its unit, or nothing.
        unit: String,
        /// Whether it was fitted, not held.
        free: bool,
        /// Its standard error.
        standard_error: Option<f64>,
        /// The lower end of its 95 % interval.
        lower: Option<f64>,
        /// The upper end.
        upper: Option<f64>,
        /// Its correlation with each other free parameter.
        #[serde(with = "in_order")]
        correlations: Vec<(String, f64)>,
    }
}

/// Pairs as a map that keeps their order.
mod in_order {
    use serde::{Deserialize, Deserializer, Serializer};

    use super::{Map, Value};

    pub fn serialize<S: Serializer>(pairs: &[(String, f64)], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<(String, f64)>, D::Error> {
        let map = Map::<String, Value>::deserialize(deserializer)?;
        Ok(map.into_iter().filter_map(|(name, value)| Some((name, value.as_f64()?))).collect())
    }
}

results! {
    /// The air-entry values of the models that fit about equally well.
    Spread {
        /// How many models do.
        models: usize,
        /// The lowest of their values.
        lowest_kpa: f64,
        /// The highest.
        highest_kpa: f64,
        /// Their geometric mean, by Akaike weight.
        weighted_mean_kpa: f64,
    }
}

fn row(sample: &FittedSample, fit: Candidate, ranking: Option<&Ranking>, has_details: bool) -> Row {
    let goodness = fit.goodness();
    let second = fit.air_entry().and_then(|entry| entry.second.as_ref());
    fill!(Row {
        sample: sample.name.as_str(),
        model: fit.name(),
        points: goodness.points,
        sse: goodness.sse,
        rmse: goodness.rmse,
        r2: goodness.r2,
        aev_kpa: fit.air_entry().map(|entry| entry.suction.kpa()),
        curve: fit.curve().clone(),
        determined: fit.is_determined(),
        aev_lower_kpa: fit.air_entry_interval().map(|interval| interval.lower),
        aev_upper_kpa: fit.air_entry_interval().map(|interval| interval.upper),
        second_aev_kpa: second.map(|second| second.suction.kpa()),
        apparent_aev_kpa: sample.apparent_air_entry().map(|entry| entry.kpa()),
        warnings: [sample.notices.clone(), notices(fit.doubts())].concat(),
        saturation_at_aev: fit.air_entry().map(|entry| entry.saturation),
        first_mode_share: second.map(|second| second.first_share),
        more: has_details.then(|| details(sample, fit, ranking)),
    })
}

/// The informed fit, a row for each least-squares fit in order of rank, and then one for each failure.
pub(super) fn rows(sample: &FittedSample, field_capacity: FieldCapacity, has_details: bool) -> Vec<Row> {
    let start = || fill!(Row { sample: sample.name.as_str() });
    let analysis = match &sample.analysis {
        Ok(analysis) => analysis,
        Err(error) => return vec![fill!(Row { status: error; ..start() })],
    };
    let row = |fit| {
        let plant = sample.plant_water(fit, field_capacity);
        let [is_wet_open, is_dry_open] = plant.are_extrapolated();
        let row = with_plant_water!(Row, plant, row(sample, fit, analysis.ranking(), has_details));
        fill!(Row { field_capacity_extrapolated: is_wet_open, wilting_point_extrapolated: is_dry_open; ..row })
    };
    let count =
        usize::from(analysis.informed().is_some()) + analysis.fits().count() + analysis.failures().len();
    let mut rows = Vec::with_capacity(count);
    if let Some(fit) = analysis.informed() {
        rows.push(
            fill!(Row { recommended: true, prior_share: fit.prior_share(); ..row(Candidate::Informed(fit)) }),
        );
    }
    if let Some(ranking) = analysis.ranking() {
        for (i, (fit, outcome)) in analysis.fits().enumerate() {
            rows.push(fill!(Row {
                aicc: fit.goodness().aicc,
                rank: i + 1,
                recommended: analysis.informed().is_none() && i == ranking.recommended_index(),
                akaike_weight: ranking.weights()[i];
                ..row(Candidate::LeastSquares(fit, outcome))
            }));
        }
    }
    if let Some(details) =
        rows.iter_mut().find(|row| row.recommended == Some(true)).and_then(|row| row.more.as_mut())
    {
        details.measured = Some(sample.points.saved());
    }
    for (model, error) in analysis.failures() {
        let points = analysis.measurements().points().len();
        rows.push(fill!(Row { model: model.name(), status: &no_result(error), points: points; ..start() }));
    }
    rows
}

/// Saves with each curve its usual permeability function, at this ksat.
pub(super) fn add_function(rows: &mut [Row], ksat: Permeability) {
    let function = SoilFunction::new(&FunctionSettings::new(), Some(ksat), None);
    for row in rows {
        if let (Some(curve), Some(details)) = (&row.curve, &mut row.more) {
            details.permeability = Some(function.clone().by(Method::default_for(curve)));
        }
    }
}

fn details(sample: &FittedSample, fit: Candidate, ranking: Option<&Ranking>) -> Details {
    let parameter = |estimate: &swcc_fit::Estimate| {
        let name = estimate.parameter.name();
        Estimate {
            name: name.to_owned(),
            value: estimate.value,
            unit: estimate.parameter.unit().to_owned(),
            free: estimate.free,
            standard_error: estimate.standard_error,
            lower: estimate.interval.map(|interval| interval.lower),
            upper: estimate.interval.map(|interval| interval.upper),
            correlations: fit.correlations(name).map(|(other, r)| (other.to_owned(), r)).collect(),
        }
    };
    let spread = |spread: swcc_fit::Spread| Spread {
        models: spread.models,
        lowest_kpa: spread.lowest.kpa(),
        highest_kpa: spread.highest.kpa(),
        weighted_mean_kpa: spread.weighted_mean.kpa(),
    };
    Details {
        parameters: fit.estimates().iter().map(parameter).collect(),
        intervals: match fit {
            Candidate::Informed(_) => "posterior",
            _ if fit.is_bootstrapped() => "bootstrap",
            _ => "linearised",
        }
        .to_owned(),
        aev_spread: ranking.and_then(Ranking::air_entry_spread).map(spread),
        shrinkage: sample.by_mass.as_ref().map(volume),
        measured_range_kpa: sample.measured_range().map(|(lowest, highest)| [lowest.kpa(), highest.kpa()]),
        permeability: None,
        measured: None,
    }
}
