//! Columns of water content.

use swcc_models::internal::Exact;
use swcc_models::{Basis, Density, WaterContent};

use super::{RetentionOptions, WaterScale};
use crate::setting::Setting;
use crate::table::{Heading, Table, Wanted};
use crate::{Error, Place};

const WATER: Wanted = Wanted {
    what: "water content",
    names: &[
        "water content",
        "water_content",
        "water-content",
        "watercontent",
        "water.content",
        "moisture",
        "theta",
        "saturation",
        "vwc",
        "gwc",
        "swc",
        "wc",
        "mc",
        "sr",
        "volumetric",
        "gravimetric",
        "wassergehalt",
        "feuchte",
        "sattigung",
        "teneur",
        "humedad",
        "umidade",
        "umidita",
        "contenido",
        "contenuto",
        "saturac",
        "vocht",
        "watergehalte",
        "含水",
        "饱和度",
        "飽和度",
        "влажн",
        "함수",
    ],
    symbols: &["w", "th", "sw", "se", "water", "thetav", "thetaw"],
    unless: &[
        "fitted",
        "fit",
        "model",
        "predict",
        "calc",
        "simul",
        "estimat",
        "sd",
        "std",
        "error",
        "uncert",
        "initial",
        "residual",
        "saturated",
        "theta_s",
        "theta_r",
        "thetas",
        "thetar",
        "potential",
        "pressure",
        "suction",
        "tension",
        "head",
        "temp",
        "density",
        "limit",
        "paper",
        "strain",
    ],
};
const BY_VOLUME: &[&str] = &["cm3/cm3", "m3/m3", "cm3cm-3", "m3m-3", "v/v", "l/l", "ft3/ft3", "mm3/mm3"];
const BY_MASS: &[&str] = &["g/g", "kg/kg", "gg-1", "kgkg-1", "w/w", "m/m", "lb/lb"];
const OTHER_UNITS: &[&str] = &[
    "g", "kg", "mg", "ml", "cm3", "°c", "c", "s", "min", "h", "d", "mm", "cm", "m", "kpa", "hpa", "g/cm3",
    "kg/m3", "m/s", "cm/s", "cm/d",
];

fn has_unit(heading: &Heading, units: &[&str]) -> bool {
    heading.unit_candidates().any(|unit| units.contains(&unit.replace([' ', '·', '.'], "").as_str()))
}

fn is_percent(heading: &Heading) -> bool {
    heading.plain.contains('%')
        || heading.brackets.iter().any(|unit| unit.contains('%'))
        || heading.mentions(&["percent", "pct", "prozent"])
}

/// The basis that a heading states.
pub(crate) fn stated_basis(heading: &Heading) -> Option<Basis> {
    let first = heading.words().next().unwrap_or_default();
    if heading.mentions(&["saturation", "sr", "sattigung", "saturac", "饱和度", "飽和度"])
        || ["s", "sw", "se"].contains(&first)
    {
        Some(Basis::Saturation)
    } else if has_unit(heading, BY_MASS)
        || heading.mentions(&[
            "gravim", "grav", "gwc", "mass", "gew", "gewicht", "weight", "wt", "ponderal", "theta_g",
            "thetag", "theta_m", "质量",
        ])
    {
        Some(Basis::Gravimetric)
    } else if has_unit(heading, BY_VOLUME)
        || heading.mentions(&["volum", "vol", "vwc", "theta", "th", "体积", "体積", "объем"])
    {
        Some(Basis::Volumetric)
    } else {
        heading
            .words()
            .any(|word| word == "w")
            .then_some(Basis::Gravimetric)
            .or_else(|| heading.brackets.iter().any(|unit| unit == "w").then_some(Basis::Gravimetric))
    }
}

/// Whether a heading rules a water content out, whatever the numbers below it.
pub(super) fn is_something_else(heading: &Heading) -> bool {
    heading.mentions(WATER.unless) || heading.brackets.iter().any(|unit| OTHER_UNITS.contains(&unit.as_str()))
}

/// How surely a heading is that of the water content: 0 for not at all. By volume is preferred.
pub(crate) fn score(heading: &Heading) -> usize {
    if is_something_else(heading) {
        return 0;
    }
    let basis = stated_basis(heading);
    let ratio = has_unit(heading, BY_VOLUME) || has_unit(heading, BY_MASS);
    let other_percentage = heading.mentions(&[
        "sand", "silt", "clay", "organic", "porosity", "rh", "relative", "passing", "fines", "air", "void",
    ]);
    let sure = match WATER.score(heading) {
        0 if other_percentage => return 0,
        0 if ratio || (is_percent(heading) && basis.is_some()) => 3,
        0 if heading.name == "s" => 2,
        0 => return usize::from(is_percent(heading)),
        _ => 4,
    };
    let preferred = match basis {
        Some(Basis::Volumetric) => 3,
        Some(Basis::Saturation) => 2,
        Some(_) => 1,
        None => 0,
    };
    4 * sure + preferred
}

/// As [`score`], but a column on the basis that the options ask for comes before any other.
pub(crate) fn score_for(heading: &Heading, options: &RetentionOptions) -> usize {
    let asked =
        options.basis.or(options.expected_basis).is_some_and(|basis| stated_basis(heading) == Some(basis));
    match score(heading) {
        score @ 2.. if asked => score + 20,
        score => score,
    }
}

/// Whether a heading states the scale.
pub(crate) fn stated_scale(heading: &Heading) -> Option<WaterScale> {
    let fraction = has_unit(heading, BY_VOLUME)
        || has_unit(heading, BY_MASS)
        || heading.mentions(&["fraction", "decimal"])
        || heading.brackets.iter().any(|unit| unit == "-");
    if is_percent(heading) { Some(WaterScale::Percent) } else { fraction.then_some(WaterScale::Fraction) }
}

/// How the numbers of a column become water contents.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WaterColumn {
    basis: Basis,
    scale: WaterScale,
    dry_density: Option<Density>,
}

impl WaterColumn {
    /// Settles basis and scale from the heading and the numbers, and adds them to the account of the reading.
    pub fn new(
        table: &mut Table,
        heading: &Heading,
        from: &str,
        values: impl Iterator<Item = f64>,
        options: &RetentionOptions,
    ) -> Self {
        let basis = options.basis.or_else(|| stated_basis(heading)).unwrap_or_else(|| {
            let basis = if options.dry_density.is_some() { Basis::Gravimetric } else { options.expected_basis.unwrap_or_default() };
            table.reading.assume(format!("the file does not say whether the water content is by volume or by mass; it was taken as {basis}"), Setting::Basis);
            basis
        });
        let (count, above_one, largest) = values.fold((0, 0, 0.0_f64), |(n, above, top), value| {
            (n + 1, above + usize::from(value > 1.1), top.max(value))
        });
        let mut assume = |what: &str, scale| {
            table.reading.assume(what, Setting::WaterContentUnit);
            scale
        };
        let scale = match (options.water_content_unit, stated_scale(heading)) {
            (Some(scale), _) => scale,
            // A spreadsheet stores a cell shown as 35% as 0.35, and no soil holds under 1 % when it is wettest.
            (None, Some(WaterScale::Percent)) if count > 2 && largest <= 1.1 => assume(
                "the heading says percent but no water content is above 1, so they were taken as fractions",
                WaterScale::Fraction,
            ),
            (None, Some(scale)) => scale,
            (None, None) if basis == Basis::Gravimetric && largest > 1.1 && largest <= 5.0 => assume(
                "the water contents have no unit and pass 1; they were taken as fractions",
                WaterScale::Fraction,
            ),
            (None, None) if 3 * above_one > count => assume(
                "the water contents have no unit and are above 1, so they were taken as percent",
                WaterScale::Percent,
            ),
            (None, None) => WaterScale::Fraction,
        };
        let dry_density = options.dry_density.filter(|_| basis == Basis::Gravimetric);
        if options.dry_density.is_some() && dry_density.is_none() {
            table.reading.assume(
                format!("the dry density was not used, because the water content is {basis}"),
                Setting::Basis,
            );
        }
        if !std::mem::replace(&mut table.water_described, true) {
            let unit = if scale == WaterScale::Percent { "in percent" } else { "as a fraction" };
            let converted = dry_density.map_or(String::new(), |density| {
                format!(", made volumetric at {} g/cm3", swcc_models::internal::rounded(density.g_per_cm3()))
            });
            table
                .reading
                .columns
                .push(format!("{} from {from} {unit}{converted}", basis.label().to_lowercase()));
        }
        Self { basis, scale, dry_density }
    }

    pub fn convert(self, value: f64, place: &Place, line: usize) -> Result<WaterContent, Error> {
        let (water, written) = match self.scale {
            WaterScale::Percent => (WaterContent::from_percent(value, self.basis), "in percent"),
            WaterScale::Fraction => (WaterContent::from_fraction(value, self.basis), "as a fraction"),
        };
        let what =
            || format!("{} is no possible {} {written}", Exact(value), self.basis.label().to_lowercase());
        match (water, self.dry_density) {
            (Err(_), _) if value < 0.0 => Err(place.at(line).invalid(format!("{}; correct it, or empty the cell to leave the row out", what()))),
            (Err(_), _) => Err(place.at(line).ambiguous(format!("{}; correct it, or say what the column holds", what()), Setting::WaterContentUnitOrBasis)),
            (Ok(water), Some(density)) => water.to_volumetric(density).map_err(|_| {
                place.at(line).invalid(format!("at this dry density, {} by mass is more water than the soil has volume; check `dry_density`", Exact(value)))
            }),
            (Ok(water), None) => Ok(water),
        }
    }
}
