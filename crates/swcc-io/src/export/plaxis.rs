//! PLAXIS: the groundwater properties of a soil.

use super::rows::Between;
use super::{Export, ExportError, Material, line, number};
use crate::SIGNATURE;

pub(super) fn write(material: &Material) -> Result<Export, ExportError> {
    let units = &material.units;
    let porosity = material.function.retention().saturated().fraction();
    let ksat = material.options.ksat.map_or(String::new(), |ksat| {
        format!(", permeability {} {}", number(units.speed(ksat)), units.speed_name())
    });
    let title = format!("for PLAXIS, with porosity {}{ksat}", number(porosity));
    let note = format!(
        "heads are in {}; the units that PLAXIS expects were not confirmed, so compare its plot with the curve",
        units.length.0
    );
    if material.options.rows.is_none() && (material.is_van_genuchten() || material.options.refit) {
        let vg = material.van_genuchten()?;
        let parameters = [
            ("SaturationResidual", vg.theta_r / vg.theta_s, String::new()),
            ("SaturationSaturated", 1.0, String::new()),
            ("GenuchtenGa", 1.0 / units.head(1.0 / vg.alpha), format!("1/{}", units.length.0)),
            ("GenuchtenGn", vg.n, String::new()),
            ("GenuchtenGl", vg.l, String::new()),
        ];
        return Ok(vg.account_for(Export::listing(&title, &parameters, note)));
    }
    let (rows, misfit) = material.tabulate(Between::Linear, material.options.rows.unwrap_or(100));
    let rows: Vec<Vec<f64>> =
        rows.iter().map(|&(kpa, [theta, k])| vec![units.head(kpa), theta / porosity, k]).collect();
    let mut text = format!(
        "# {SIGNATURE}: {title}\nSuction head ({})\tSaturation\tRelative permeability\n",
        units.length.0
    );
    text.extend(rows.iter().map(|row| line(row, "\t")));
    Ok(Export {
        misfit: Some(misfit),
        ..Export::new(text, &["head", "saturation", "k_relative"], rows, note)
    })
}
