//! FLAC's two-phase flow: the values of ERDC/GSL SR-17-4, Table 6.

use super::{Export, ExportError, ExportWarning, Material};

pub(super) fn write(material: &Material) -> Result<Export, ExportError> {
    let vg = material.van_genuchten()?;
    let units = &material.units;
    let (pressure, kpa_each) = units.pressure;
    let mut parameters = vec![
        ("porosity", vg.theta_s, String::new()),
        ("a", 1.0 - 1.0 / vg.n, String::new()),
        ("b", vg.l, String::new()),
        ("c", 0.5, String::new()),
        ("P0", 1.0 / vg.alpha / kpa_each, pressure.to_owned()),
        ("residual_saturation", vg.theta_r / vg.theta_s, String::new()),
    ];
    // k over the unit weight of water, which is the head that one unit of pressure stands for.
    let mobility = material.options.ksat.map(|ksat| units.speed(ksat) * units.head(kpa_each));
    parameters.extend(mobility.map(|mobility| {
        ("mobility", mobility, format!("{}^2/({pressure} {})", units.length.0, units.time.0))
    }));
    let mut export = Export::listing(
        "values for FLAC's van Genuchten-Mualem model",
        &parameters,
        "these are values to enter, not FLAC commands".to_owned(),
    );
    export.warnings.extend(mobility.is_none().then_some(ExportWarning::NoKsat("mobility")));
    Ok(vg.account_for(export))
}
