//! Saturation, void ratio and density against suction: `swcc volume drying`.

use swcc_aev::air_entry;
use swcc_models::internal::{Gravity, rounded};
use swcc_models::{Retention, Suction};
use swcc_report::plots;
use swcc_volume::{Drying, Shrinkage, SpecificGravity};

use crate::error::{Error, no_result, wrong};
use crate::inputs::{CurveChoice, DryingSoil, Supplied, suctions_or_usual};
use crate::log::Log;
use crate::notice::{Notice, notices};
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Drying of a soil",
    method: &[
        "The curve gives the water content by mass $w$ at each suction, and the shrinkage curve the void ratio $e$ at that water content; a soil with none keeps its volume. Then $S = w G_s / e$ and $theta = w G_s / (1 + e)$.",
    ],
};

request! {
    reported;
    /// Asks how a soil dries, from its curve by mass or from its fit with `shrinkage`.
    Request(curve: CurveChoice) {
        /// The specific gravity of the solids. The saved fit of a soil that shrinks has its own.
        specific_gravity: Option<SpecificGravity>,
        /// The shrinkage curve, or a test. Without one, given or saved, the volume is constant.
        shrinkage: Option<Supplied<Shrinkage>>,
        /// The constant void ratio, by default the one that the saturated water content fills.
        void_ratio: Option<f64>,
        /// The suctions, by default five to a decade from 0.01 to 1e6 kPa.
        at: Vec<Suction>,
        /// Draws each quantity.
        plot: bool,
    }
}

row! {
    /// The soil at one suction.
    Row {
        suction_kpa: f64 => "suction (kPa)",
        gravimetric_water_content: f64 => "w",
        normalised_water_content: f64 => "w/ws",
        volumetric_water_content: f64 => "theta",
        air_content: f64 => "air",
        saturation: f64 => "saturation",
        void_ratio: f64 => "void ratio",
        dry_density_kg_m3: f64 => "dry (kg/m3)",
        total_density_kg_m3: f64 => "total (kg/m3)",
    }
}

results! {
    /// The drying path.
    Results {
        /// One row a suction.
        rows: Vec<Row>,
        /// For a soil that shrinks, its true air-entry value: that of its saved saturation curve, or that of two curves
        /// that are spelt out. A fit that was saved without this shrinkage curve has none.
        aev_kpa: Option<f64>,
        /// And the one that its water contents by mass suggest.
        apparent_aev_kpa: Option<f64>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let mut sheet = Sheet::of("volume drying", &self.rows);
        sheet.about =
            vec![("aev_kpa", self.aev_kpa.into()), ("apparent_aev_kpa", self.apparent_aev_kpa.into())];
        sheet
    }

    fn remarks(&self) -> Vec<String> {
        match (self.aev_kpa.map(rounded), self.apparent_aev_kpa.map(rounded)) {
            (Some(real), Some(apparent)) => vec![format!(
                "the air-entry value is {real} kPa by saturation, and seems to be {apparent} kPa by mass"
            )],
            (None, Some(apparent)) => {
                vec![format!("the air-entry value only seems to be {apparent} kPa by mass")]
            }
            _ => Vec::new(),
        }
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, void_ratio excludes shrinkage);
    let suctions = suctions_or_usual(&request.at)?;
    let DryingSoil { curve, specific_gravity, shrinkage, saturation } =
        DryingSoil::load(&request.curve, request.specific_gravity, request.shrinkage.as_ref(), log)?;
    log.tables_are_read()?;
    let drying = match (&shrinkage, request.void_ratio) {
        (Some(_), Some(_)) => {
            let message = "this fit was saved with a shrinkage curve, which gives the void ratio; leave out `void_ratio`";
            return Err(wrong(message).settled_by("void_ratio"));
        }
        (Some(shrinkage), None) => Drying::shrinking(&curve, shrinkage.curve, specific_gravity),
        (None, void_ratio) => Drying::rigid(&curve, void_ratio, specific_gravity),
    };
    let drying = drying.map_err(no_result)?;
    let row = |&at: &Suction| {
        let state = drying.state(at).map_err(no_result)?;
        Ok(Row {
            suction_kpa: at.kpa(),
            gravimetric_water_content: state.gravimetric.fraction(),
            normalised_water_content: state.normalised,
            volumetric_water_content: state.volumetric.fraction(),
            air_content: state.air_content,
            saturation: state.saturation.fraction(),
            void_ratio: state.void_ratio,
            dry_density_kg_m3: state.dry_density.kg_per_m3(),
            total_density_kg_m3: state.total_density.kg_per_m3(),
        })
    };
    log.raise(notices(&curve.warnings(&suctions)));
    log.raise(shrinkage.iter().flat_map(|shrinkage| shrinkage.doubts.clone()));
    log.raise(notices(drying.warnings()));
    if request.plot {
        log.plots = plots::drying(&drying);
    }
    let entry = |curve: &dyn Retention| Some(air_entry(curve).ok()?.suction.kpa());
    let aev_kpa = match (&saturation, &request.curve.from) {
        _ if shrinkage.is_none() => None,
        (Some(saturation), _) => entry(saturation),
        (None, Supplied::Value(_)) => {
            let message = "with no measured points to fit, the true air-entry value is drawn on the two curves combined";
            log.show([Notice::new("combined-curves", Gravity::Note, message)]);
            entry(&drying)
        }
        // One test must not have two true values, and the one to report is fitted to its points.
        (None, _) => {
            let message = "the true air-entry value is fitted to the measured points, so there is none here; run swcc fit with this `shrinkage` and `specific_gravity`";
            log.show([Notice::new("no-true-air-entry", Gravity::Minor, message)]);
            None
        }
    };
    Ok(Results {
        rows: suctions.iter().map(row).collect::<Result<_, Error>>()?,
        aev_kpa,
        apparent_aev_kpa: shrinkage.as_ref().and_then(|_| entry(&curve)),
    })
}
