//! A curve, its water storage function and its pore sizes, as a table: `swcc curve`.

use swcc_models::internal::Gravity;
use swcc_models::{Capillarity, Retention, Suction};
use swcc_report::plots;

use crate::error::{Error, wrong};
use crate::inputs::{CurveChoice, FlowSoil, suctions_or_usual};
use crate::log::Log;
use crate::notice::{Notice, notices};
use crate::output::{Record, Sheet, Tabular};
use crate::write_up::Subject;

const SUBJECT: Subject = Subject {
    title: "Soil-water characteristic curve",
    method: &[
        "The water content follows the equation below, and the water storage is its slope against suction. A pore radius is that of the capillary which drains at the suction.",
    ],
};

request! {
    reported;
    /// Asks for a table of a curve.
    Request(curve: CurveChoice) {
        /// The suctions, by default five to a decade from 0.01 to 1e6 kPa.
        at: Vec<Suction>,
        /// Adds the pore-size distribution, and plots that.
        pore_size: bool,
        /// The surface tension in N/m, by default that of water.
        surface_tension: Option<f64>,
        /// The contact angle in degrees, by default 0.
        contact_angle: Option<f64>,
        /// Draws the curve.
        plot: bool,
    }
}

row! {
    /// The curve at one suction.
    Row {
        suction_kpa: f64 => "suction (kPa)",
        water_content: f64 => "water content",
        /// There is none where it is unbounded.
        storage_per_kpa: Option<f64> => "storage (1/kPa)",
        /// The second derivative of the water content.
        second_derivative_per_kpa2: Option<f64>,
        pore_radius_m: Option<f64> => "pore radius (m)",
        pore_density_per_kpa: Option<f64> => "f (1/kPa)",
        pore_density_per_m: Option<f64> => "f (1/m)",
        pore_density_per_decade: Option<f64> => "f (per decade)",
        /// For a soil that shrinks, whose water content is by volume.
        saturation: Option<f64> => "saturation",
        /// Likewise.
        void_ratio: Option<f64> => "void ratio",
        /// Likewise.
        gravimetric_water_content: Option<f64> => "by mass",
    }
}

results! {
    /// The table.
    Results {
        /// One row a suction.
        rows: Vec<Row>,
        /// Whether pore sizes were asked for.
        #[doc(hidden)]
        has_pore_sizes: bool,
    }
}

impl Tabular for Results {
    fn sheet(&self) -> Sheet<'_> {
        let mut sheet = Sheet::of("curve", &self.rows);
        let shrinks = self.rows.iter().any(|row| row.void_ratio.is_some());
        for (key, _) in Row::COLUMNS {
            let is_of_shrinkage = ["saturation", "void_ratio", "gravimetric_water_content"].contains(key);
            if (key.starts_with("pore_") && !self.has_pore_sizes) || (is_of_shrinkage && !shrinks) {
                sheet = sheet.without(key);
            }
        }
        sheet
    }
}

fn work(request: &Request, log: &mut Log) -> Result<Results, Error> {
    check!(request, surface_tension needs pore_size, contact_angle needs pore_size);
    let saved = request.curve.load_with_function(log)?;
    let (soil, doubt) = FlowSoil::as_saved(&saved);
    let cut_off = saved.cut_off();
    if let Some(function) = &cut_off {
        log.understood(format_args!(
            "from the saved permeability function: a cut-off at {}",
            function.saturated_up_to()
        ));
    }
    let curve = cut_off.as_ref().map_or(soil.water(), |function| function.retention());
    let of_pores = cut_off.as_ref().map_or(&soil.curve as &dyn Retention, |function| function.retention());
    let suctions = suctions_or_usual(&request.at)?;
    let tension = request.surface_tension.unwrap_or(Capillarity::WATER_N_PER_M);
    let capillarity = Capillarity::new(tension, request.contact_angle.unwrap_or(0.0)).map_err(wrong)?;
    log.raise(doubt.into_iter().chain(soil.water_note()));
    log.raise(notices(&soil.water_equation().warnings(&suctions)));
    if request.pore_size && soil.shrinking.is_some() {
        let message = "the pore sizes are from the saturation curve, since water that leaves by shrinkage empties no pore";
        log.raise([Notice::new("shrinking-soil", Gravity::Note, message)]);
    }
    if suctions.iter().any(|&at| at > Suction::OVEN_DRY) {
        let message = "no soil holds water beyond 1e6 kPa; check the unit of those suctions";
        log.raise([Notice::new("beyond-oven-dry", Gravity::Grave, message).settled_by("at")]);
    }
    if suctions.iter().any(|&at| curve.storage_per_kpa(at).is_infinite()) {
        let message =
            "this curve is vertical at zero suction, so its storage there is unbounded and is left empty";
        log.raise([Notice::new("unbounded-storage", Gravity::Minor, message)]);
    }
    let row = |&at: &Suction| {
        let pores = capillarity.pore_size(of_pores, at).ok().filter(|_| request.pore_size);
        Row {
            suction_kpa: at.kpa(),
            water_content: curve.water_content(at).fraction(),
            storage_per_kpa: Some(curve.storage_per_kpa(at)).filter(|storage| storage.is_finite()),
            second_derivative_per_kpa2: (at > Suction::ZERO).then(|| curve.second_derivative_per_kpa2(at)),
            pore_radius_m: pores.map(|pores| pores.radius.metres()),
            pore_density_per_kpa: pores.map(|pores| pores.per_kpa),
            pore_density_per_m: pores.map(|pores| pores.per_metre),
            pore_density_per_decade: pores.map(|pores| pores.per_decade),
            saturation: soil.shrinking.as_ref().map(|soil| soil.saturation(at)),
            void_ratio: soil.shrinking.as_ref().map(|soil| soil.void_ratio(at)),
            gravimetric_water_content: soil
                .shrinking
                .as_ref()
                .map(|soil| soil.by_mass().water_content(at).fraction()),
        }
    };
    let title = soil.curve.model().name();
    log.draw(request.plot && request.pore_size, || plots::pore_size(title, of_pores, capillarity));
    let title = if soil.shrinking.is_some() { "A soil that shrinks" } else { title };
    log.draw(request.plot && !request.pore_size, || plots::curves(title, &[("", curve)], None));
    Ok(Results { rows: suctions.iter().map(row).collect(), has_pore_sizes: request.pore_size })
}
