//! The air-entry value, the residual state and the available water of a curve: `swcc aev`.

use serde::{Deserialize, Serialize};
use swcc_aev::{
    AirEntry, Line, ResidualMethod, Warning, ZhaiRahardjo, closed_form, residual_state, steepest_air_entry,
};
use swcc_models::internal::Gravity;
use swcc_models::{Curve, Retention, Suction};
use swcc_report::plots;

use crate::error::{Error, no_result, wrong};
use crate::inputs::{CurveChoice, FIT_AGAIN, by_mass_warning};
use crate::log::Log;
use crate::notice::{Notice, Notices, notices};
use crate::output::{Sheet, Tabular};
use crate::plant_water::{PlantWater, field_capacity, with_plant_water};
use crate::write_up::Subject;

/// The construction that gives the air-entry value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The tangent at the true inflection.
    #[default]
    Tangent,
    /// The explicit equation of Soltani et al. (2021).
    ClosedForm,
    /// Two tangents to a Fredlund-Xing curve.
    ZhaiRahardjo,
}

/// Where the residual line meets the curve.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ResidualLine {
    /// A decade past its sharpest bend.
    #[default]
    PastBend,
    /// A decade past its inflection.
    PastInflection,
}

const SUBJECT: Subject =
    Subject { title: "Air-entry value", method: &[swcc_report::internal::AIR_ENTRY_METHOD] };

request! {
    reported;
    /// Asks for the air-entry value of a curve.
    Request(curve: CurveChoice) {
        /// The construction, by default the tangent.
        method: Option<Method>,
        /// The residual line, by default past the bend.
        residual_line: Option<ResidualLine>,
        /// Where Zhai and Rahardjo's first tangent touches, by default at a.
        steep_point: Option<Suction>,
        /// Where their second tangent touches, by default at 3000 kPa.
        tail_point: Option<Suction>,
        /// The suction of field capacity, by default 33 kPa.
        field_capacity: Option<Suction>,
        /// Draws the constructions.
        plot: bool,
    }
}

row! {
    /// The landmarks of a curve.
    Row {
        inflection_kpa: f64 => "Inflection (kPa)",
        aev_kpa: f64 => "Air-entry value (kPa)",
        residual_suction_kpa: Option<f64> => "Residual suction (kPa)",
        residual_water_content: Option<f64> => "Residual water content",
        inflection_water_content: f64 => "Water content at the inflection",
        max_slope_per_decade: f64 => "Maximum slope (per decade)",
        second_inflection_kpa: Option<f64> => "Second inflection (kPa)",
        second_aev_kpa: Option<f64> => "Second air-entry value (kPa)",
        closed_form_aev_kpa: Option<f64> => "Closed form of Soltani et al. (kPa)",
        /// Whether the closed form is `exact` or `approximate`.
        closed_form: Option<String> => "  which is",
        /// Every doubt.
        warnings: Notices,
        /// The water content at the air-entry value, as a share of the saturated one.
        saturation_at_aev: Option<f64> => "Saturation at the air-entry value",
        /// For a curve with two modes, the share of the saturated water content that the first holds.
        first_mode_share: Option<f64> => "Share of the water in the first mode",
        /// The water content at field capacity.
        field_capacity: Option<f64> => "Field capacity",
        /// The water content at 1500 kPa.
        wilting_point: Option<f64> => "Wilting point, at 1500 kPa",
        /// The first less the second.
        available_water: Option<f64> => "Available water",
        /// The suction that was taken for field capacity.
        field_capacity_suction_kpa: Option<f64> => "  from field capacity at (kPa)",
        /// The basis of those water contents: `volumetric`, `gravimetric` or `saturation`.
        available_water_basis: Option<String> => "  on the basis",
        /// Whether field capacity lies outside the measured suctions, if those are known.
        field_capacity_extrapolated: Option<bool>,
        /// The same for the wilting point.
        wilting_point_extrapolated: Option<bool>,
    }
}

results! {
    /// What was found.
    Results {
        /// The one row.
        row: Row,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("aev", [&self.row]).listed()
    }
}

/// A curve that falls a little in every decade has the air entry of a sand, under 2 kPa, and yet is more than half
/// saturated at a thousand times that. By this rule `ptf` withholds the value of a published curve.
fn artefact_warning(curve: &Curve, entry: &AirEntry) -> Option<Notice> {
    let later = Suction::clamped_kpa(1000.0 * entry.suction.kpa());
    let saturation = curve.water_content(later).fraction() / curve.saturated().fraction();
    let message = format!(
        "the curve falls so gently that it is still {:.0} % saturated at {later}, so its air-entry value is an artefact of its equation unless points bear it out",
        100.0 * saturation
    );
    (entry.second.is_none() && entry.suction.kpa() < 2.0 && saturation > 0.5)
        .then(|| Notice::new("no-air-entry", Gravity::Serious, message))
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let method = request.method.unwrap_or_default();
    if method != Method::ZhaiRahardjo && request.steep_point.or(request.tail_point).is_some() {
        return Err(wrong("`steep_point` and `tail_point` belong to `method=zhai-rahardjo`"));
    }
    let field_capacity = field_capacity(request.field_capacity)?;
    let saved = request.curve.load_whole(log)?;
    let plant = PlantWater::of(&saved.curve, saved.shrinking(), field_capacity, saved.measured);
    let [is_wet_open, is_dry_open] = plant.are_extrapolated();
    let lacks_volume = saved.lacks_shrinkage().then(|| {
        let message = format!("this soil shrinks, so its saturation hides most of its available water; for that by volume, {FIT_AGAIN}");
        Notice::new("saturation-only", Gravity::Serious, message)
    });
    let curve = saved.curve;
    let steepest = steepest_air_entry(&curve).map_err(no_result)?;
    let first_slope = steepest.tangent.fall_per_decade;
    let mut entry = steepest.of_first_drainage(&curve);
    let closed = closed_form(&curve);
    let second_slope = entry.second.as_ref().map_or(0.0, |second| second.tangent.fall_per_decade);
    let slope = first_slope.max(second_slope);
    let mut residual = match request.residual_line.unwrap_or_default() {
        ResidualLine::PastBend => residual_state(&curve, ResidualMethod::PastBend),
        ResidualLine::PastInflection => residual_state(&curve, ResidualMethod::PastInflection),
    };
    match (method, &closed) {
        (Method::Tangent, _) => {}
        (Method::ClosedForm, None) => {
            let model = curve.model();
            return Err(no_result(format!(
                "Soltani et al. give no closed form for {model}; leave out `method`"
            )));
        }
        (Method::ClosedForm, Some(form)) => {
            entry = entry.redrawn(&curve, form.suction, Line::tangent(&curve, form.inflection));
            entry.warnings.extend(form.warning.clone());
        }
        (Method::ZhaiRahardjo, _) => {
            let tangents = with_given!(
                ZhaiRahardjo::default(),
                with_steep_point: request.steep_point,
                with_tail_point: request.tail_point,
            );
            let suction = tangents.air_entry(&curve).map_err(no_result)?;
            entry = entry.redrawn(&curve, suction, tangents.tangent(&curve).map_err(no_result)?);
            residual = tangents.residual_state(&curve);
            entry.warnings.extend(residual.is_err().then_some(Warning::AssumedTangentPoints));
        }
    }
    let state = residual.as_ref().ok();
    let mut read_at = vec![entry.suction, entry.tangent.suction];
    read_at.extend(state.map(|state| state.tail.suction));
    let mut warnings = [notices(&curve.warnings(&read_at)), notices(&entry.warnings)].concat();
    match &residual {
        Ok(state) => warnings.extend(notices(&state.warnings)),
        Err(error) => warnings.push(Notice::new("no-residual-state", Gravity::Minor, error)),
    }
    // A fit or an estimate that saved an air-entry value, or withheld it, has brought its own doubts.
    warnings.extend(artefact_warning(&curve, &entry).filter(|_| saved.fit.aev_kpa.is_none()));
    warnings.extend(by_mass_warning(curve.basis()));
    warnings.extend(plant.extrapolation().into_iter().chain(lacks_volume));
    log.raise(warnings.clone());
    log.draw(request.plot, || plots::construction(curve.model().name(), &curve, &entry, state));
    let row = fill!(Row {
        inflection_kpa: entry.tangent.suction.kpa(),
        aev_kpa: entry.suction.kpa(),
        residual_suction_kpa: state.map(|state| state.suction.kpa()),
        residual_water_content: state.map(|state| state.water_content.fraction()),
        inflection_water_content: entry.tangent.water_content.fraction(),
        max_slope_per_decade: slope,
        second_inflection_kpa: entry.second.as_ref().map(|second| second.tangent.suction.kpa()),
        second_aev_kpa: entry.second.as_ref().map(|second| second.suction.kpa()),
        closed_form_aev_kpa: closed.as_ref().map(|form| form.suction.kpa()),
        closed_form: closed.as_ref().map(|form| if form.warning.is_some() { "approximate" } else { "exact" }),
        warnings: warnings,
        saturation_at_aev: entry.saturation,
        first_mode_share: entry.second.as_ref().map(|second| second.first_share),
        field_capacity_extrapolated: is_wet_open,
        wilting_point_extrapolated: is_dry_open,
    });
    Ok(Results { row: with_plant_water!(Row, plant, row) })
}
