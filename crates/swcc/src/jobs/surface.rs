//! Void ratio and water content over net stress and suction: `swcc volume surface`.

use swcc_io::TableOptions;
use swcc_models::internal::Gravity;
use swcc_models::{Retention, Suction};
use swcc_report::plots;
use swcc_volume::{
    Compression, Law, Shrinkage, SpecificGravity, Stress, VoidRatioSurface, WaterContentSurface,
};

use crate::error::{Error, no_result, wrong};
use crate::inputs::{CurveChoice, DryingSoil, Supplied, compression_curves, only, suctions_or_usual};
use crate::log::Log;
use crate::notice::{Notice, notices};
use crate::output::{Sheet, Tabular};
use crate::write_up::Subject;

const USUAL_STRESSES_KPA: [f64; 6] = [0.0, 10.0, 30.0, 100.0, 300.0, 1000.0];
/// A water content this many times another is more than rounding in the inputs explains.
const CLEARLY_MORE: f64 = 1.02;

const SUBJECT: Subject = Subject {
    title: "Void ratio and water content over stress and suction",
    method: &[
        "The surfaces join the curve by mass, measured without load, to the compression curve of the saturated soil (SVSOILS theory manual). They are estimated from those two edges, and were not measured.",
    ],
};

request! {
    reported;
    /// Asks for the surfaces of a soil with this curve by mass and this two-slope compression curve.
    Request(curve: CurveChoice, compression: Supplied<Compression>) {
        /// The specific gravity of the solids. The saved fit of a soil that shrinks has its own.
        specific_gravity: Option<SpecificGravity>,
        /// The shrinkage curve or test, which the void ratio surface needs.
        shrinkage: Option<Supplied<Shrinkage>>,
        /// The net stresses, by default 0, 10, 30, 100, 300 and 1000 kPa.
        stress: Vec<Stress>,
        /// The suctions, by default five to a decade from 0.01 to 1e6 kPa.
        at: Vec<Suction>,
        /// Draws sections of the surfaces.
        plot: bool,
    }
}

row! {
    /// The soil at one net stress and suction.
    Row {
        stress_kpa: f64 => "net stress (kPa)",
        suction_kpa: f64 => "suction (kPa)",
        void_ratio: Option<f64> => "void ratio",
        gravimetric_water_content: Option<f64> => "water content",
        /// The net stress that compresses the soil as much as this suction does.
        equivalent_stress_kpa: Option<f64>,
    }
}

results! {
    /// The surfaces.
    Results {
        /// For each stress, a row for each suction.
        rows: Vec<Row>,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        Sheet::of("volume surface", &self.rows)
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    let DryingSoil { curve, specific_gravity: gs, shrinkage, .. } =
        DryingSoil::load(&request.curve, request.specific_gravity, request.shrinkage.as_ref(), log)?;
    let tests =
        compression_curves(&request.compression, &[Law::TwoSlope], None, &TableOptions::default(), log)
            .map_err(|error| error.for_another_job("volume compression"))?;
    let mut test = only(tests, &request.compression.name())?;
    log.raise(test.order_notice());
    let loading = test.ranked.swap_remove(0);
    log.tables_are_read()?;
    let water = WaterContentSurface::new(&curve, &loading.curve, gs).map_err(no_result)?;
    let voids = shrinkage
        .as_ref()
        .map(|shrinkage| VoidRatioSurface::new(&curve, shrinkage.curve, &loading.curve, gs));
    let voids = voids.transpose().map_err(no_result)?;
    let void_ratio = |stress, suction| voids.as_ref()?.void_ratio(stress, suction).ok();
    let water_content =
        |stress, suction| water.water_content(stress, suction).ok().map(|water| water.fraction());

    let suctions = suctions_or_usual(&request.at)?;
    let stresses = match &request.stress[..] {
        [] => {
            USUAL_STRESSES_KPA.into_iter().map(Stress::from_kpa).collect::<Result<_, _>>().map_err(wrong)?
        }
        given => given.to_vec(),
    };
    let mut rows = Vec::new();
    let (mut overfull, mut swollen, mut crushed) = (0, 0, 0);
    for &stress in &stresses {
        for &suction in &suctions {
            let e = void_ratio(stress, suction);
            let w = water_content(stress, suction);
            overfull += usize::from(e.zip(w).is_some_and(|(e, w)| w * gs.value() > CLEARLY_MORE * e));
            swollen +=
                usize::from(w.is_some_and(|w| w > CLEARLY_MORE * curve.water_content(suction).fraction()));
            crushed += usize::from(w.is_none() || (e.is_none() && voids.is_some()));
            rows.push(Row {
                stress_kpa: stress.kpa(),
                suction_kpa: suction.kpa(),
                void_ratio: e,
                gravimetric_water_content: w,
                equivalent_stress_kpa: voids
                    .as_ref()
                    .and_then(|voids| Some(voids.equivalent_stress(suction).ok()?.kpa())),
            });
        }
    }
    log.raise(notices(loading.warnings.iter().chain(water.warnings())));
    log.raise(shrinkage.iter().flat_map(|shrinkage| shrinkage.doubts.clone()));
    log.raise(notices(voids.iter().flat_map(VoidRatioSurface::warnings)));
    let doubts = [
        (overfull, "oversaturated", format!("at {overfull} of the points the two surfaces, which are built separately, imply a saturation above 100 %")),
        (swollen, "wetter-under-load", "at some suctions the water content rises with net stress, because the method lets compression raise the air-entry value".to_owned()),
        (crushed, "no-voids", format!("at {crushed} of the points the compression curve has no voids left, and the cells are empty")),
    ];
    let doubts = doubts.into_iter().filter(|doubt| doubt.0 > 0);
    log.raise(doubts.map(|(_, code, message)| Notice::new(code, Gravity::Serious, message)));
    if request.plot {
        log.plots.extend(voids.iter().flat_map(|_| plots::surface("Void ratio", &stresses, void_ratio)));
        log.plots.extend(plots::surface("Gravimetric water content", &stresses, water_content));
    }
    Ok(Results { rows })
}
