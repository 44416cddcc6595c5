//! SEEP/W: two point functions, each pasted as two columns.

use super::rows::Between;
use super::{Export, ExportError, ExportWarning, Material, line};
use crate::SIGNATURE;

pub(super) fn write(material: &Material) -> Result<Export, ExportError> {
    let (rows, misfit) = material.tabulate(Between::Logarithmic, material.options.rows.unwrap_or(60));
    let (pressure, kpa_each) = material.units.pressure;
    let ks = material.options.ksat.map(|ksat| material.units.speed(ksat));
    let rows: Vec<Vec<f64>> = rows
        .iter()
        .map(|&(kpa, [theta, k])| [kpa / kpa_each, theta].into_iter().chain(ks.map(|ks| k * ks)).collect())
        .collect();
    let function =
        |column: usize| rows.iter().map(|row| line(&[row[0], row[column]], "\t")).collect::<String>();
    let mut text = format!(
        "# {SIGNATURE}: point functions for SEEP/W\nMatric suction ({pressure})\tVolumetric water content\n{}",
        function(1)
    );
    if ks.is_some() {
        text += &format!(
            "\nMatric suction ({pressure})\tHydraulic conductivity ({})\n{}",
            material.units.speed_name(),
            function(2)
        );
    }
    let columns = &["suction", "water_content", "k"][..2 + usize::from(ks.is_some())];
    let note = "paste each pair of columns into a data-point function; the error is that of straight lines in log suction and log k, where SEEP/W draws splines";
    let warnings = Vec::from_iter(ks.is_none().then_some(ExportWarning::NoKsat("permeability function")));
    Ok(Export { misfit: Some(misfit), warnings, ..Export::new(text, columns, rows, note.to_owned()) })
}
