//! OpenGeoSys 6: the saturation property of a medium.

use super::{Export, ExportError, Material, number};
use crate::SIGNATURE;

pub(super) fn write(material: &Material) -> Result<Export, ExportError> {
    let vg = material.van_genuchten()?;
    let (pressure, kpa_each) = material.units.pressure;
    let names = ["residual_liquid_saturation", "residual_gas_saturation", "exponent", "p_b"];
    // The exponent is m, not n.
    let values = [vg.theta_r / vg.theta_s, 0.0, 1.0 - 1.0 / vg.n, 1.0 / vg.alpha / kpa_each];
    let about = format!("p_b is in {pressure}, and the medium's porosity is {}", number(vg.theta_s));
    let mut text = format!(
        "<!-- {SIGNATURE}: {about} -->\n<property>\n    <name>saturation</name>\n    <type>SaturationVanGenuchten</type>\n"
    );
    text.extend(
        names.iter().zip(values).map(|(name, value)| format!("    <{name}>{}</{name}>\n", number(value))),
    );
    let note =
        format!("paste this among the properties of a medium; {about}; the permeability is set separately");
    Ok(vg.account_for(Export::new(text + "</property>\n", &names, vec![values.to_vec()], note)))
}
