//! Columns of suction, head or potential.

use swcc_models::internal::Exact;
use swcc_models::{Suction, SuctionUnit};

use crate::setting::Setting;
use crate::table::{Heading, Table, Wanted};
use crate::{Error, Place};

pub(crate) const SUCTION: Wanted = Wanted {
    what: "suction",
    names: &[
        "suction",
        "tension",
        "potential",
        "matric",
        "capillar",
        "head",
        "ua-uw",
        "ua - uw",
        "ua_uw",
        "pf",
        "saug",
        "potenzial",
        "succion",
        "succao",
        "suzione",
        "potenc",
        "potentiel",
        "zuig",
        "吸力",
        "水势",
        "サクション",
        "всасыв",
    ],
    symbols: &["h", "psi", "psim", "pc", "hc", "hm"],
    unless: &[
        "depth",
        "stress",
        "confining",
        "vertical",
        "net",
        "surface",
        "osmotic",
        "air entry",
        "air-entry",
        "aev",
        "residual",
        "sd",
        "error",
        "std",
        "conductiv",
        "permeab",
        "content",
        "theta",
        "rh",
        "humid",
        "tiefe",
    ],
};
const HEAD: &[&str] = &["h", "hc", "hm", "head", "hohe", "height", "column"];
/// A pressure may be the suction, but so may other things be.
const PRESSURE: &[&str] = &["pressure", "druck", "pression", "presion", "pressao", "давлен", "pwp", "uw"];
const NOT_A_HEAD: &[&str] = &[
    "height", "diam", "length", "thick", "elev", "level", "size", "settle", "radius", "width", "profond",
    "profund", "top", "base", "bottom", "z",
];

/// The unit that a heading states.
pub(crate) fn stated_unit(heading: &Heading) -> Option<SuctionUnit> {
    let in_brackets =
        heading.brackets.iter().rev().find_map(|unit| SuctionUnit::recognise(unit.trim_start_matches('-')));
    // Outside brackets "in" is a word, and the m of psi_m stands for matric.
    let doubtful = |unit: &str| {
        unit == "in"
            || (unit == "m" && heading.words().next() == Some("psi"))
            || (unit == "psi" && heading.words().next() == Some("log"))
    };
    let is_word =
        |unit: SuctionUnit| heading.words().any(|word| word.ends_with(&unit.symbol().to_lowercase()));
    in_brackets
        .or_else(|| heading.unit(|unit| SuctionUnit::recognise(unit).filter(|_| !doubtful(unit))))
        .or_else(|| heading.mentions(&["pf"]).then_some(SuctionUnit::Pf))
        .or_else(|| {
            [SuctionUnit::Kilopascal, SuctionUnit::Megapascal, SuctionUnit::Hectopascal, SuctionUnit::Bar]
                .into_iter()
                .find(|&unit| is_word(unit))
        })
}

/// How surely a heading is that of the suction: 0 for not at all.
pub(crate) fn score(heading: &Heading) -> usize {
    use SuctionUnit::{Centimetre, Foot, Inch, Metre, Millimetre};
    let unit = stated_unit(heading);
    let by_unit = match unit {
        _ if heading.mentions(SUCTION.unless) => return 0,
        Some(Millimetre | Centimetre | Metre | Inch | Foot) => usize::from(!heading.mentions(NOT_A_HEAD)),
        Some(_) => 2,
        None => 0,
    };
    let foreign_unit = unit.is_none()
        && heading.brackets.iter().any(|unit| ["%", "g", "°c", "s", "min", "h"].contains(&unit.as_str()));
    match SUCTION.score(heading) {
        _ if foreign_unit => 0,
        0 if heading.mentions(PRESSURE) => 3 + by_unit,
        0 if heading.name == "s" || heading.name == "p" => 1 + by_unit,
        0 => by_unit,
        by_name => 2 * by_name + usize::from(unit.is_some()),
    }
}

/// How the numbers of a column become suctions.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SuctionColumn {
    pub unit: SuctionUnit,
    /// Whether the column holds base-10 logarithms, as it does for pF.
    logarithmic: bool,
}

impl SuctionColumn {
    pub fn of_unit(unit: SuctionUnit) -> Self {
        Self { unit, logarithmic: unit == SuctionUnit::Pf }
    }

    /// Settles the unit, and adds the column to the account of the reading.
    pub fn new(table: &mut Table, column: usize, given: Option<SuctionUnit>) -> Result<Self, Error> {
        let heading = table.headings[column].clone();
        let ask = |problem: &str| {
            Err(table.place().ambiguous(format!("{heading} {problem}"), Setting::SuctionUnit))
        };
        let unknown = heading.brackets.iter().any(|unit| {
            !unit.is_empty()
                && unit != "-"
                && unit.len() <= 10
                && !unit.contains("ua")
                && !unit.contains("matric")
                && !["psi", "h", "s", "total", "log"].contains(&unit.as_str())
        });
        let unit = match given.or_else(|| stated_unit(&heading)) {
            Some(unit) => unit,
            None if unknown => {
                return ask("has a unit that is not known here; convert it to one such as kPa or cm");
            }
            None if heading.mentions(HEAD) => {
                return ask("has no unit, and a head may be in mm, cm, m or ft");
            }
            None if heading.name == "psi" => {
                return ask("may be the symbol for suction or pounds per square inch");
            }
            None => {
                table.reading.assume("the suction has no unit, and was taken as kPa", Setting::SuctionUnit);
                SuctionUnit::Kilopascal
            }
        };
        if heading.mentions(&["ln"]) {
            return Err(table
                .place()
                .invalid(format!("{heading} holds natural logarithms; give the suction itself, or pF")));
        }
        let logarithmic = unit == SuctionUnit::Pf
            || heading.words().any(|word| ["log", "log10", "lg", "logh", "log10h"].contains(&word));
        let scale = if logarithmic && unit != SuctionUnit::Pf { "log10 of " } else { "" };
        if !std::mem::replace(&mut table.suction_described, true) {
            table.reading.columns.push(format!("suction from {heading} in {scale}{unit}"));
        }
        Ok(Self { unit, logarithmic })
    }

    /// Either sign will do, but not both.
    pub fn check_signs(
        self,
        mut values: impl Iterator<Item = (usize, f64)>,
        place: &Place,
    ) -> Result<(), Error> {
        let Some((first_line, first)) = values.find(|row| row.1 != 0.0).filter(|_| !self.logarithmic) else {
            return Ok(());
        };
        match values.find(|row| row.1 != 0.0 && (row.1 < 0.0) != (first < 0.0)) {
            Some((line, value)) => Err(place.at(line).invalid(format!(
                "the suction {} differs in sign from the {} of row {first_line}; give all the same sign, and remove rows with a positive pore-water pressure",
                Exact(value),
                Exact(first)
            ))),
            None => Ok(()),
        }
    }

    pub fn convert(self, value: f64, place: &Place, line: usize) -> Result<Suction, Error> {
        let size = match self.unit {
            SuctionUnit::Pf => value,
            _ if self.logarithmic => 10f64.powf(value),
            _ => value.abs(),
        };
        Suction::new(size, self.unit)
            .ok()
            .filter(|suction| suction.kpa() <= 1e8 && !(f64::MIN_POSITIVE..1e-12).contains(&suction.kpa()))
            .ok_or_else(|| {
                let problem = format!(
                    "{} {} is no possible suction; correct it, or give the right unit",
                    Exact(value),
                    self.unit
                );
                place.at(line).ambiguous(problem, Setting::SuctionUnit)
            })
    }
}
