//! Shrinkage tests, in the several measures of water and of volume that laboratories use.

use swcc_models::{Basis, WaterContent};
use swcc_phase::{Property, Soil};
use swcc_volume::SpecificGravity;

use super::void_ratio;
use crate::retention::water::stated_basis;
use crate::setting::Setting;
use crate::table::{Along, Found, Reach, ShareRule, Table, Wanted, said};
use crate::vocabulary::quantities::{BULK_DENSITY, MOISTURE_RATIO, SPECIFIC_VOLUME, VOID_RATIO, WATER};
use crate::vocabulary::{Quantity, Stated, units};
use crate::{Error, Place, SampleFile, Source, TableOptions};

/// How a number and the water content by mass give a void ratio.
#[derive(Debug, Clone, Copy)]
enum Volume {
    VoidRatio,
    /// This times the number is 1 + e.
    Specific(f64),
    /// This over the number is 1 + e.
    DryDensity(f64),
    /// This times 1 + w over the number is 1 + e.
    TotalDensity(f64),
}

impl Volume {
    fn void_ratio(self, number: f64, water: f64) -> f64 {
        match self {
            Self::VoidRatio => number,
            Self::Specific(factor) => factor * number - 1.0,
            Self::DryDensity(solids) => solids / number - 1.0,
            Self::TotalDensity(solids) => solids * (1.0 + water) / number - 1.0,
        }
    }
}

/// A table of a shrinkage test, and what is needed to convert it.
struct Reader<'a> {
    table: Table,
    found: Found,
    quantities: &'a [Quantity],
    specific_gravity: Option<SpecificGravity>,
}

impl Reader<'_> {
    fn gravity(&self, measure: &str, result: &str) -> Result<f64, Error> {
        let problem = format!("a {measure} gives a {result} only with the specific gravity");
        self.specific_gravity
            .map(SpecificGravity::value)
            .ok_or_else(|| self.table.place().ambiguous(problem, Setting::SpecificGravity))
    }

    /// The first of some quantities that an option names, or else that the table has.
    fn first_of(&self, places: std::ops::Range<usize>, options: &TableOptions) -> Option<(usize, usize)> {
        let is_asked = |&i: &usize| said(&options.columns, self.quantities[i].what).count() > 0;
        places.clone().filter(is_asked).chain(places).find_map(|i| Some((i, self.found.one(i)?)))
    }

    /// The column of water, and how many of its unit make a gravimetric water content of 1.
    fn water(&mut self, options: &TableOptions) -> Result<(usize, f64), Error> {
        if let Some((1, column)) = self.first_of(0..2, options) {
            self.table.plain_number(column, MOISTURE_RATIO.what)?;
            return Ok((column, self.gravity(MOISTURE_RATIO.what, WATER.what)?));
        }
        let column = self.table.required(self.found.one(0), &WATER)?;
        let rule =
            ShareRule { largest_fraction: 5.0, ..ShareRule::new("gravimetric water content", Reach::Large) };
        Ok((column, self.table.share_in(column, rule)?))
    }

    /// A bulk density is the dry one in soil science and the wet one in geotechnics. Most tests start saturated.
    fn bulk_density(&mut self, column: usize, (water, whole): (usize, f64)) -> Result<Volume, Error> {
        let gs = self.gravity("density", VOID_RATIO.what)?;
        let solids = gs / self.table.density_unit(column, "density")?;
        let wettest = self
            .table
            .peek_both(water, column)
            .into_iter()
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default();
        let w = wettest.0 / whole;
        let (volume, kind) = match w * gs / Volume::DryDensity(solids).void_ratio(wettest.1, w) {
            0.85..=1.1 => {
                (Volume::DryDensity(solids), "dry one, with which the wettest point is about saturated")
            }
            ..0.0 | 1.1.. => {
                (Volume::TotalDensity(solids), "wet one, since a dry one would leave no room for the water")
            }
            _ => {
                let heading = &self.table.headings[column];
                let problem = format!(
                    "{heading} may be the dry density or the wet one; name it as dry-density=COLUMN or total-density=COLUMN"
                );
                return Err(self.table.place().ambiguous(problem, Setting::Column));
            }
        };
        self.table.reading.assume(format!("the density was taken as the {kind}"), Setting::Column);
        Ok(volume)
    }

    fn specific_volume(&mut self, column: usize) -> Result<Volume, Error> {
        let what = SPECIFIC_VOLUME.what;
        if let Stated::Unit(size, unit) = self.table.headings[column].unit(units::volume_per_mass) {
            self.table.describe(what, column, &unit);
            return Ok(Volume::Specific(size * self.gravity(what, VOID_RATIO.what)?));
        }
        self.table.plain_number(column, what)?;
        if self.table.peek(column).flatten().any(|value| value <= 1.0) {
            let problem = format!(
                "{} falls below 1, so it is not 1 + e; give its unit as in specific-volume=cm3/g",
                self.table.headings[column]
            );
            return Err(self.table.place().ambiguous(problem, Setting::Unit));
        }
        Ok(Volume::Specific(1.0))
    }

    fn volume(&mut self, water: (usize, f64), options: &TableOptions) -> Result<(usize, Volume), Error> {
        let found = self.first_of(2..self.quantities.len(), options);
        let column = self.table.required(found.map(|found| found.1), &VOID_RATIO)?;
        let what = found.map_or("", |found| self.quantities[found.0].what);
        let volume = match what {
            "void ratio" => self.table.plain_number(column, what).map(|()| Volume::VoidRatio)?,
            "specific volume" => self.specific_volume(column)?,
            "dry density" => Volume::DryDensity(
                self.gravity(what, VOID_RATIO.what)? / self.table.density_unit(column, what)?,
            ),
            "total density" => Volume::TotalDensity(
                self.gravity(what, VOID_RATIO.what)? / self.table.density_unit(column, what)?,
            ),
            _ => self.bulk_density(column, water)?,
        };
        Ok((column, volume))
    }
}

/// Two measures of water, and then those of volume.
pub(crate) fn quantities() -> [Quantity; 7] {
    let by_mass = WATER.only_if(|heading| {
        stated_basis(heading).is_none_or(|basis| basis == Basis::Gravimetric)
            && MOISTURE_RATIO.score(heading) == 0
    });
    [
        by_mass,
        MOISTURE_RATIO,
        VOID_RATIO,
        Quantity::property(Soil::DryDensity.name(), Soil::DryDensity.symbols()),
        SPECIFIC_VOLUME,
        Quantity::property(
            Soil::TotalDensity.name(),
            &["wet density", "wet bulk density", "total unit weight"],
        ),
        Quantity::property("bulk density", BULK_DENSITY),
    ]
}

/// Reads gravimetric water content or moisture ratio against void ratio, specific volume or density. All but the first
/// pair need the specific gravity.
///
/// # Errors
///
/// If a column is missing, or one needs the specific gravity and there is none.
pub fn read_shrinkage(
    source: &Source,
    specific_gravity: Option<SpecificGravity>,
    options: &TableOptions,
) -> Result<SampleFile<Vec<(WaterContent, f64)>>, Error> {
    let quantities = quantities();
    let (table, found) = Wanted::new(&quantities, 2).read(source, options)?;
    let mut reader = Reader { table, found, quantities: &quantities, specific_gravity };
    let (water, whole) = reader.water(options)?;
    let (column, volume) = reader.volume((water, whole), options)?;
    let point = |[w, number, _]: [f64; 3], place: Place| {
        let water = WaterContent::from_fraction(w / whole, Basis::Gravimetric)
            .map_err(|error| place.clone().invalid(error))?;
        Ok((water, void_ratio(volume.void_ratio(number, w / whole), &place)?))
    };
    reader.table.paired(
        options,
        (Along::Values(water), [Some(water), Some(column), None]),
        point,
        |points, _, _| Ok(points),
    )
}
