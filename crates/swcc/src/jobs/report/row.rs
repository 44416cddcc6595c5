//! A sample in one line.

use serde_json::{Map, Value};
use swcc_models::Curve;

use super::worked::{Worked, found};
use crate::error::Status;
use crate::notice::Notices;
use crate::project::Origin;

row! {
    /// One sample. In JSON it is a saved curve, with its permeability function if it has one.
    Row {
        sample: String => "sample",
        /// It fails with the first of its tests that has no result. The others still have theirs.
        status: Status => "status",
        /// Whether the curve was `fitted`, `saved` or `estimated`.
        origin: Option<String> => "curve",
        /// `informed`, the model of a least-squares fit, or the method of an estimate.
        model: Option<String> => "model",
        aev_kpa: Option<f64> => "air entry (kPa)",
        aev_lower_kpa: Option<f64> => "95 % from",
        aev_upper_kpa: Option<f64> => "to",
        rmse: Option<f64> => "RMSE",
        /// For a soil that shrinks, this is its saturation.
        curve: Option<Curve>,
        uscs: Option<String> => "USCS",
        /// By mass, as a fraction.
        shrinkage_limit: Option<f64> => "shrinkage limit",
        /// The lowest yield stress of the constructions.
        preconsolidation_low_kpa: Option<f64> => "yield stress (kPa) from",
        preconsolidation_high_kpa: Option<f64> => "to",
        compression_index: Option<f64> => "Cc",
        /// The method of its permeability function.
        permeability_method: Option<String>,
        /// The saturated permeability, if it was given.
        ksat_m_per_s: Option<f64> => "ksat (m/s)",
        /// Every doubt.
        warnings: Notices,
        ..
        /// What other jobs need besides the curve.
        #[doc(hidden)]
        more: Map<String, Value>,
    }
}

impl Row {
    pub(super) fn of(sample: &Worked) -> Self {
        let (curve, flow) = (found(&sample.retention), found(&sample.flow));
        let fit = curve.map(|curve| curve.fit().clone()).unwrap_or_default();
        let compression = found(&sample.compression).and_then(|own| own.1.clone()).unwrap_or_default();
        let mut more = curve.map(|curve| curve.saved.fields_to_pass_on()).unwrap_or_default();
        more.extend(flow.map(|flow| ("permeability".to_owned(), flow.soil["permeability"].clone())));
        more.extend(
            fit.measured.and_then(|points| Some(("measured".to_owned(), serde_json::to_value(points).ok()?))),
        );
        let failure = sample.parts().into_iter().find_map(|(title, part)| {
            Some(part.err()?.clone().after(format_args!("{}: ", title.to_lowercase())))
        });
        let origin = |origin| match origin {
            Origin::Fitted => "fitted",
            Origin::Saved => "saved",
            Origin::Estimated => "estimated",
        };
        fill!(Row {
            sample: sample.name.as_str(),
            status: failure.map_or(Status::Ok, |error| Status::Failed(error.into())),
            origin: curve.map(|curve| origin(curve.origin)),
            model: curve.map(|curve| curve.label()),
            aev_kpa: fit.aev_kpa.flatten(),
            aev_lower_kpa: fit.aev_lower_kpa,
            aev_upper_kpa: fit.aev_upper_kpa,
            rmse: fit.rmse,
            curve: curve.map(|curve| curve.curve().clone()),
            uscs: found(&sample.grading).and_then(|own| own.1.uscs.clone()),
            shrinkage_limit: found(&sample.shrinkage).map(|own| own.1),
            preconsolidation_low_kpa: compression.preconsolidation_low_kpa,
            preconsolidation_high_kpa: compression.preconsolidation_high_kpa,
            compression_index: compression.compression_index,
            permeability_method: flow.map(|flow| flow.method.name()),
            ksat_m_per_s: flow
                .filter(|flow| flow.is_ksat_given)
                .and_then(|flow| Some(flow.ksat?.metres_per_second())),
            warnings: sample.doubts(),
            more: more,
        })
    }
}
