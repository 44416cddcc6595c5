//! The unit of a column, and the one rule for percent.

use swcc_models::Basis;
use swcc_phase::Unit;

use super::Table;
use crate::Error;
use crate::setting::Setting;
use crate::vocabulary::quantities::BY_VOLUME;
use crate::vocabulary::units::{self, Share};
use crate::vocabulary::{Heading, Stated, Words, simplified};

/// A fraction may pass 1 by this much through measurement.
const ABOUT_ONE: f64 = 1.1;

/// How large a share gets in a table.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// It passes 1 % in some row, as the water content of a retention test does.
    Large,
    /// It usually does.
    Usual,
    /// It often stays below 1 %, and is a percentage by custom.
    Trace,
}

/// What the rule for percent needs to know of a quantity.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ShareRule<'a> {
    pub what: &'a str,
    pub reach: Reach,
    /// The largest bare number that is more likely a fraction than a percentage.
    pub largest_fraction: f64,
    /// The option that gives its unit.
    pub setting: Setting,
    /// Whether other samples have columns like it, so that one warning is to speak for all.
    pub has_siblings: bool,
}

impl<'a> ShareRule<'a> {
    pub fn new(what: &'a str, reach: Reach) -> Self {
        Self { what, reach, largest_fraction: 1.5, setting: Setting::Unit, has_siblings: false }
    }
}

/// The unit of a share that a heading states, in a bracket, at its end or as a word.
pub(crate) fn stated_share(heading: &Heading) -> Stated<Share> {
    let stated = heading.written_unit(|unit| Share::recognise(unit).filter(|_| unit != "1" && unit != "m_m"));
    let has_percent = heading.name.contains('%')
        || heading.names(Words("percent|percentage|perc|pct|prozent|porcent*|pourcent*|百分"));
    match stated {
        Stated::Unit(..) => stated,
        _ if has_percent => Stated::Unit(Share::PERCENT, "%".to_owned()),
        Stated::Nothing if heading.mentions(Words("decimal")) => {
            Stated::Unit(Share::FRACTION, "fraction".to_owned())
        }
        _ => stated,
    }
}

/// Whether a heading says that its share is one by volume, in words or by its unit.
pub(crate) fn is_by_volume(heading: &Heading) -> bool {
    heading.mentions(BY_VOLUME)
        || stated_share(heading).known().is_some_and(|share| share.basis == Some(Basis::Volumetric))
}

impl Table {
    /// The error for a column whose unit is missing or not known.
    pub fn no_unit(&self, column: usize, what: &str, example: &str) -> Error {
        let heading = &self.headings[column];
        let key = what.replace(' ', "-");
        let problem = match (&heading.given_unit, heading.unit(|_| None::<()>)) {
            (Some(unit), _) => {
                format!("'{unit}' is no unit of {what} that is known here; give one as in {key}={example}")
            }
            (_, Stated::Unknown(unit)) => format!(
                "{heading} is in '{unit}', which is no unit of {what} that is known here; convert it, or give its unit as in {key}={example}"
            ),
            _ => format!("{heading} has no unit; give it as in {key}={example}"),
        };
        self.place().ambiguous(problem, Setting::Unit)
    }

    /// The unit of a column and how it is written, if it has one. One that `recognise` does not know is an error.
    pub fn unit_of<T: PartialEq>(
        &mut self,
        column: usize,
        (what, example): (&str, &str),
        recognise: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<(T, String)>, Error> {
        let heading = self.headings[column].clone();
        let (unit, text) = match heading.unit(&recognise) {
            Stated::Nothing => return Ok(None),
            Stated::Unknown(_) => return Err(self.no_unit(column, what, example)),
            Stated::Unit(unit, text) => (unit, text),
        };
        if let Stated::Unit(written, own) = heading.written_unit(&recognise)
            && written != unit
        {
            if heading.given_unit.is_none() {
                let problem =
                    format!("{heading} is headed as {own}, but its cells are in {text}; say which holds");
                return Err(self.place().ambiguous(problem, Setting::Unit));
            }
            self.reading.assume(
                format!("{heading} is headed as {own}, but was read in {text} as asked"),
                Setting::Unit,
            );
        }
        self.check_factor(&heading);
        Ok(Some((unit, text)))
    }

    /// Warns that the power of ten in a heading counts for nothing beside the unit of an option.
    pub fn check_factor(&mut self, heading: &Heading) {
        if let Some(factor) = &heading.factor {
            self.suspect(format!("{heading} was read without its factor '{factor}'; if that is wrong, multiply the numbers in the file"));
        }
    }

    /// Hands a column of units to the numbers on its left.
    pub(super) fn take_columns_of_units(&mut self) {
        const UNIT: Words = Words("unit|units|unidade|unidad|unite|einheit|单位|単位");
        for column in self.columns().skip(1) {
            let words = &self.headings[column].words;
            if !UNIT.are_in(&words[words.len().saturating_sub(1)..]) || !self.is_numeric(column - 1) {
                continue;
            }
            let mut cells: Vec<String> = self
                .body
                .iter()
                .map(|&row| simplified(self.cell(row, column)))
                .filter(|cell| !cell.is_empty())
                .collect();
            cells.dedup();
            // A geological unit is none of measure.
            if cells.iter().any(|cell| cell.len() > 1 && units::is_unit(cell) || cell == "m" || cell == "%") {
                self.headings[column - 1].cell_unit = Some(cells[..cells.len().min(3)].join(" and "));
                self.describe("unit", column, "");
            }
        }
    }

    /// Records a column of plain numbers, for which any unit is a mistake.
    pub fn plain_number(&mut self, column: usize, what: &str) -> Result<(), Error> {
        let is_ratio = |unit: &str| (Share::recognise(unit)?.whole == 1.0).then_some(());
        let heading = &mut self.headings[column];
        heading.cell_unit.take_if(|unit| unit == "%");
        self.unit_of(column, (what, "fraction"), is_ratio)?;
        self.describe(what, column, "");
        Ok(())
    }

    /// How many of the unit of some columns of shares make the whole, with the unit in words.
    ///
    /// A cell that shows a percent sign is a percentage. For the rest an option comes first, then `heading`, and then
    /// the size of the numbers, with a warning.
    pub fn share(
        &mut self,
        columns: &[usize],
        heading: &Heading,
        rule: ShareRule,
    ) -> Result<(f64, String), Error> {
        let subject = match columns {
            [column] if !rule.has_siblings => self.headings[*column].to_string(),
            _ => format!("the {}", rule.what),
        };
        let stated =
            match heading.given_unit.as_ref().or(heading.cell_unit.as_ref().filter(|unit| *unit != "%")) {
                Some(unit) => Share::recognise(unit)
                    .map_or(Stated::Unknown(unit.clone()), |share| Stated::Unit(share, unit.clone())),
                None => stated_share(heading),
            };
        let mut are_all_over_100 = true;
        let (mut count, mut above_one, mut largest, mut signed) = (0, 0, 0.0_f64, 0);
        for (value, unit) in self
            .body
            .iter()
            .flat_map(|&row| columns.iter().map(move |&column| (row, column)))
            .filter_map(|(row, column)| self.guess_with_unit(row, column))
        {
            if unit == "%" || unit == "％" {
                signed += 1;
                are_all_over_100 &= value > 100.0;
            } else {
                (count, above_one, largest) =
                    (count + 1, above_one + usize::from(value.abs() > ABOUT_ONE), largest.max(value.abs()));
            }
        }
        let mut assume = |what: &str, whole: f64| {
            self.reading.assume(format!("{subject} {what}"), rule.setting);
            whole
        };
        let is_small = largest > 0.0 && largest <= ABOUT_ONE && heading.given_unit.is_none();
        let whole = match &stated {
            Stated::Unknown(unit) => {
                let origin = if heading.given_unit.is_some() { "was given the unit" } else { "is in" };
                let problem = format!(
                    "{subject} {origin} '{unit}', which is no unit of {} that is known here; it may be a fraction, in percent or in g/kg",
                    rule.what
                );
                return Err(self.place().ambiguous(problem, rule.setting));
            }
            _ if signed > 0 && largest == 0.0 => 100.0,
            Stated::Unit(Share { whole: 100.0, .. }, _)
                if is_small && rule.reach == Reach::Large && count + signed > 2 =>
            {
                assume(
                    "is headed as percent, but has no bare number above 1, so those were taken as fractions",
                    1.0,
                )
            }
            Stated::Unit(Share { whole: 100.0, .. }, _)
                if is_small && largest < 1.0 && rule.reach != Reach::Trace =>
            {
                assume(
                    "is headed as percent and was read so, but it stays below 1 as a fraction would",
                    100.0,
                )
            }
            Stated::Unit(share, _) => share.whole,
            Stated::Nothing if rule.reach == Reach::Trace => {
                assume("has no unit, and was taken as percent", 100.0)
            }
            Stated::Nothing if largest > ABOUT_ONE && largest <= rule.largest_fraction => {
                assume("has no unit and passes 1; it was taken as a fraction", 1.0)
            }
            // A lone number above 1 is more likely a slip, which is then reported in its row.
            Stated::Nothing if 4 * above_one > count || (above_one > 1 && 20 * above_one > count) => {
                assume("has no unit and passes 1, so it was taken as percent", 100.0)
            }
            Stated::Nothing => 1.0,
        };
        // A cell that holds 40 under a percent format shows 4000 %. An option can say that the 40 is the percentage.
        let is_formatted_twice =
            are_all_over_100 && heading.given_unit.as_deref() == Some("%") && self.grid.separator.is_none();
        let of_cells = if is_formatted_twice { 1.0 } else { whole };
        columns.iter().for_each(|&column| self.numbers[column].whole = Some(of_cells));
        let name = match (whole, stated) {
            (100.0, _) => "percent".to_owned(),
            (_, Stated::Unit(share, unit)) if whole != 1.0 && share.whole == whole => unit,
            _ => "fraction".to_owned(),
        };
        Ok((whole, name))
    }

    /// As [`share`](Self::share) for one column, which is added to the account.
    pub fn share_in(&mut self, column: usize, rule: ShareRule) -> Result<f64, Error> {
        let (whole, unit) = self.share(&[column], &self.headings[column].clone(), rule)?;
        self.describe(rule.what, column, &unit);
        Ok(whole)
    }

    /// The size in g/cm3 of the unit of a column of densities or unit weights: by its heading, or else by its numbers.
    pub fn density_unit(&mut self, column: usize, what: &str) -> Result<f64, Error> {
        let (size, unit) = match self.unit_of(column, (what, "kg/m3"), units::density)? {
            Some((size, unit)) => {
                (size, Unit::recognise(&unit).map_or(unit, |known| known.symbol().to_owned()))
            }
            None => {
                let heading = self.headings[column].clone();
                let typical = self.peek(column).flatten().next().unwrap_or(1.0);
                let is_weight = heading.names(Words("weight|gamma|peso|poids|*wichte"));
                let unit = Unit::of_bare_density(typical, is_weight)
                    .ok_or_else(|| self.no_unit(column, what, "kg/m3"))?;
                let what = format!(
                    "{heading} has no unit; from the size of its numbers it was taken as {}",
                    unit.symbol()
                );
                self.reading.assume(what, Setting::Unit);
                (unit.size(), unit.symbol().to_owned())
            }
        };
        self.describe(what, column, &unit);
        Ok(size)
    }
}
