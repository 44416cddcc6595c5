//! Checks that no single command line can make: the estimators against Table 6 of ERDC/GSL SR-17-4, and the
//! classes of Arya and Paris.

use std::path::Path;

use swcc_models::{Curve, Retention, Suction};
use swcc_ptf::internal::arya_paris::{Class, fractal_dimension};

use super::origin::{Origin, Tally};
use crate::swcc::{Row, read};
use crate::{Result, Swcc};

/// The `vg-mualem` curve of a row of Table 6, whose P0 is 1/alpha in psf and whose a is m.
pub fn table_6_curve(row: &Row) -> String {
    let (porosity, residual) = (row.number("porosity"), row.number("residual_saturation"));
    format!(
        "vg-mualem:theta_s={porosity},theta_r={},alpha={}/psf,n={}",
        porosity * residual,
        1.0 / row.number("p0_psf"),
        1.0 / (1.0 - row.number("a"))
    )
}

/// The report fitted van Genuchten's curve to each estimate of its Table 4 soils, over a range that it does not
/// state. The RMS difference in saturation between the two was computed separately, to three decimals. For Sleep
/// it includes the straight tail from the second point to zero at 1e6 kPa.
pub fn table_6(swcc: &Swcc, dir: &Path, tally: &mut Tally) -> Result<()> {
    println!(
        "\n# ERDC/GSL SR-17-4: RMS difference in saturation between the estimates for Table 4 and the curves of Table 6"
    );
    let estimates = swcc.rows(dir, "ptf erdc-table-4.csv")?;
    for row in read(&dir.join("erdc-table-6.csv"))?.iter().filter(|row| row.text("method") != "lab") {
        let (soil, method, expected) = (row.text("soil"), row.text("method"), row.number("rms_difference"));
        let estimate = estimates
            .iter()
            .find(|estimate| estimate.text("sample") == soil && estimate.text("method") == method)
            .ok_or("an estimate is missing")?;
        let curves: [Curve; 2] = [estimate.text("curve").parse()?, table_6_curve(row).parse()?];
        let saturation =
            |curve: &Curve, at: Suction| curve.water_content(at).fraction() / curve.saturated().fraction();
        let rms = (Suction::from_kpa(0.1)?
            .log_spaced(Suction::from_kpa(1e5)?, 200)
            .map(|at| (saturation(&curves[0], at) - saturation(&curves[1], at)).powi(2))
            .sum::<f64>()
            / 200.0)
            .sqrt();
        let tolerance = row.number("tolerance");
        tally.check(
            (rms - expected).abs() <= tolerance,
            Origin::parse(row.text("origin"))?,
            format_args!(
                "{soil} {method:20} expected {expected:.3}  obtained {rms:.4}  tolerance {tolerance}"
            ),
        );
    }
    Ok(())
}

pub fn particle_classes(tally: &mut Tally) -> Result<()> {
    println!("\n# Arya and Paris, and Tyler and Wheatcraft, class by class");
    let class = |grams, radius_cm| Class { grams, radius_cm, particle_density: 2.65 };
    let checks = [
        ("particles in 0.2 g of radius 0.005 cm", 144140.0, class(0.2, 0.005).count()),
        ("their suction in kPa", 40.7246, class(0.2, 0.005).suction_kpa(0.7, 1.38)),
        ("particles in 0.1 g of radius 0.0005 cm", 7.20702e7, class(0.1, 0.0005).count()),
        ("their suction in kPa", 1326.36, class(0.1, 0.0005).suction_kpa(0.7, 1.38)),
        (
            "fractal dimension of three classes",
            2.84992,
            fractal_dimension(&[class(0.2, 0.0005), class(0.4, 0.005), class(0.4, 0.05)]).unwrap_or(f64::NAN),
        ),
    ];
    for (what, expected, obtained) in checks {
        tally.check(
            (obtained / expected - 1.0).abs() < 5e-6,
            Origin::parse("computed Manual")?,
            format_args!(
                "{what:40} expected {expected:>10}  obtained {obtained:.6e}  tolerance 5e-6, relative"
            ),
        );
    }
    Ok(())
}
