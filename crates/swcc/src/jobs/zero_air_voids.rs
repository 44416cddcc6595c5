//! The dry density at which no air is left: `swcc phase zero-air-voids`.

use swcc_phase::{Given, Soil, State, Unit};
use swcc_report::plots;
use swcc_volume::SpecificGravity;

use crate::error::{Error, wrong};
use crate::log::Log;
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Zero-air-voids line",
    method: &[
        "With no air left, the dry density is $G_s / (1 + w G_s)$ times that of water, where $w$ is the water content by mass.",
    ],
};

request! {
    reported;
    /// Asks for the zero-air-voids line of a soil.
    Request(specific_gravity: SpecificGravity) {
        /// Gravimetric water contents as fractions, by default every 0.05 up to 0.4.
        at: Vec<f64>,
        /// Draws a compaction chart.
        plot: bool,
    }
}

row! {
    /// The saturated soil at one water content.
    Row {
        gravimetric_water_content: f64 => "water content",
        dry_density_kg_m3: Option<f64> => "dry density (kg/m3)",
        dry_unit_weight_kn_m3: Option<f64> => "kN/m3",
        dry_unit_weight_pcf: Option<f64> => "pcf",
    }
}

results! {
    /// The line.
    Results {
        /// One row a water content.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("phase zero-air-voids", &self.rows)
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let row = |&w: &f64| {
        let state = State::solve(&[
            Given::new(Soil::SpecificGravity, request.specific_gravity.value(), Unit::Fraction)?,
            Given::new(Soil::GravimetricWaterContent, w, Unit::Fraction)?,
            Given::new(Soil::Saturation, 1.0, Unit::Fraction)?,
        ])?;
        Ok(Row {
            gravimetric_water_content: w,
            dry_density_kg_m3: state.get(Soil::DryDensity, Unit::KilogramsPerCubicMetre),
            dry_unit_weight_kn_m3: state.get(Soil::DryDensity, Unit::KilonewtonsPerCubicMetre),
            dry_unit_weight_pcf: state.get(Soil::DryDensity, Unit::PoundsPerCubicFoot),
        })
    };
    let at =
        if request.at.is_empty() { &[0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4] } else { &request.at[..] };
    log.draw(request.plot, || plots::compaction(request.specific_gravity, &[]));
    Ok(Results { rows: at.iter().map(row).collect::<Result<_, swcc_phase::Error>>().map_err(wrong)? })
}
