//! HYDRUS-1D 4.08. Its input is read by position, so label lines must be there and blank lines must not.

use swcc_hydraulic::Method;
use swcc_models::Suction;
use swcc_models::internal::require;

use super::rows::Between;
use super::{Export, ExportError, Material, Target, line, number};
use crate::SIGNATURE;

const COLUMNS: [&str; 9] = ["thr", "ths", "Alfa", "n", "Ks", "l", "w2", "Alfa2", "n2"];

pub(super) fn write(material: &Material) -> Result<Export, ExportError> {
    let ksat = material.options.ksat.ok_or(ExportError::NeedsKsat(Target::Hydrus))?;
    let ks = material.units.speed(ksat);
    if let Some(rows) = material.options.rows {
        require("the number of rows", rows as f64, rows <= 100, "at most 100 for HYDRUS")?;
        return Ok(table(material, ks, rows));
    }
    if let Some((model, values)) = own_model(material, ks) {
        return Ok(row(material, model, values));
    }
    if !material.options.refit {
        return Ok(table(material, ks, 100));
    }
    let vg = material.van_genuchten()?;
    let export = row(
        material,
        "0 (van Genuchten-Mualem)",
        vec![vg.theta_r, vg.theta_s, 1.0 / material.units.head(1.0 / vg.alpha), vg.n, ks, vg.l],
    );
    Ok(vg.account_for(export))
}

/// The model's number and its row, if HYDRUS has both the curve and the permeability function.
fn own_model(material: &Material, ks: f64) -> Option<(&'static str, Vec<f64>)> {
    let value = |name| material.curve.value(name);
    let head = |name| value(name).map(|kpa| material.units.head(kpa));
    let alfa = |name| value(name).map(|alpha| 1.0 / material.units.head(1.0 / alpha));
    let l = material.function.tortuosity();
    // HYDRUS's Brooks-Corey permeability is Se^(l + 2 + 2/n), so Burdine's l is one more than its own.
    let brooks_corey = "2 (Brooks-Corey)";
    let (model, rest) = match material.pure_form()? {
        ("vg-mualem", Method::VgMualem | Method::Mualem) => {
            ("0 (van Genuchten-Mualem)", vec![alfa("alpha")?, value("n")?, ks, l?])
        }
        ("brooks-corey", Method::BrooksCorey | Method::Burdine) => {
            (brooks_corey, vec![1.0 / head("psi_b")?, value("lambda")?, ks, l? - 1.0])
        }
        ("brooks-corey", Method::MualemBrooksCorey | Method::Mualem) => {
            (brooks_corey, vec![1.0 / head("psi_b")?, value("lambda")?, ks, l?])
        }
        ("campbell", Method::Campbell) => (
            brooks_corey,
            vec![
                1.0 / head("psi_e")?,
                1.0 / value("b")?,
                ks,
                material.function.exponent()? - 2.0 - 2.0 * value("b")?,
            ],
        ),
        ("kosugi", Method::Mualem) => ("4 (Kosugi)", vec![head("psi_m")?, value("sigma")?, ks, l?]),
        ("durner", Method::Mualem) => (
            "5 (Durner)",
            vec![alfa("alpha1")?, value("n1")?, ks, l?, 1.0 - value("w")?, alfa("alpha2")?, value("n2")?],
        ),
        _ => return None,
    };
    Some((model, [vec![value("theta_r").unwrap_or(0.0), value("theta_s")?], rest].concat()))
}

fn units(material: &Material) -> String {
    format!("in {} and {}", material.units.length.0, material.units.time.0)
}

fn row(material: &Material, model: &str, values: Vec<f64>) -> Export {
    let columns = &COLUMNS[..values.len()];
    let text = format!(
        "{}  ({SIGNATURE}: model {model}, {})\n{}",
        columns.join("  "),
        units(material),
        line(&values, "  ")
    );
    Export::new(
        text,
        columns,
        vec![values],
        format!(
            "these are the label line and the material row of Selector.in for model {model}, {}",
            units(material)
        ),
    )
}

fn table(material: &Material, ks: f64, most: usize) -> Export {
    let (rows, misfit) = material.tabulate(Between::Linear, most);
    let curve = material.function.retention();
    let kpa_per_head = 1.0 / material.units.head(1.0);
    let capacity = |kpa: f64| (curve.storage_per_kpa(Suction::clamped_kpa(kpa)) * kpa_per_head).max(1e-30);
    let rows: Vec<Vec<f64>> = rows
        .iter()
        .map(|&(kpa, [theta, k])| vec![theta, -material.units.head(kpa), (k * ks).max(1e-36), capacity(kpa)])
        .collect();
    let selector = format!(
        "thr ths Ks = {} {} {}",
        number(curve.residual().fraction()),
        number(curve.saturated().fraction()),
        number(ks)
    );
    let mut text = format!(
        "iCap  ({SIGNATURE}: Mater.in, {})\n1\nNTab  (for Selector.in: {selector})\n{}\ntheta  h  K  C\n",
        units(material),
        rows.len()
    );
    text.extend(rows.iter().map(|row| line(row, "  ")));
    let note = format!(
        "save this as Mater.in, and in Selector.in choose model 10 with {selector}, {}",
        units(material)
    );
    Export { misfit: Some(misfit), ..Export::new(text, &["theta", "h", "K", "C"], rows, note) }
}
