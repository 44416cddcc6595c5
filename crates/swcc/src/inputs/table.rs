//! The options that override what is guessed about a table.

use std::collections::HashSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use swcc_fit::{Measurements, Point};
use swcc_hydraulic::Readings;
use swcc_io::internal::read_log;
use swcc_io::{
    Branch, ClassEdge, DecimalMark, RetentionOptions, Sample, TableOptions, Warning, WaterScale,
    read_permeabilities, read_retention, read_water_contents,
};
use swcc_models::internal::{Gravity, rounded};
use swcc_models::{Basis, Density, SuctionUnit, WaterContent};

use super::{Files, Gathered, excess_of_water, parts};
use crate::declare::IsSet;
use crate::error::{Error, no_result, wrong};
use crate::log::{Log, Named};
use crate::notice::Notice;

settings! {
    /// How to read any table. A column is given by its heading or by its number, counted from 1.
    TableSettings() {
        /// The sheet of a workbook, by name or number, or `all`.
        sheet: Option<String>,
        /// The columns that name a sample, or `none`.
        sample_column: Vec<String>,
        /// The decimal mark.
        decimal: Option<DecimalMark>,
        /// The encoding of a text file, such as `windows-1251`.
        encoding: Option<String>,
        /// The columns of quantities, each as `void-ratio=3`. Tables of water content have options of their own.
        column: Vec<String>,
        /// The units of quantities, whatever their headings say, each as `stress=psf`.
        unit: Vec<String>,
        /// For a grading in size classes, which size of its class each share stands beside.
        class_edge: Option<ClassEdge>,
    }
}

fn quantity_and_value(item: &str) -> Result<(&str, &str), Error> {
    item.split_once('=').ok_or_else(|| wrong(format!("'{item}' must name its quantity, as in stress={item}")))
}

impl TableSettings {
    pub(crate) fn options(&self) -> Result<TableOptions, Error> {
        let sample_columns = self.sample_column.iter().filter(|name| *name != "none");
        let mut options = with_given!(
            TableOptions::default(),
            with_sheet: &self.sheet,
            with_decimal: self.decimal,
            with_encoding: &self.encoding,
            with_class_edge: self.class_edge,
            with_sample_columns: Some(sample_columns).filter(|_| !self.sample_column.is_empty()),
        );
        for item in &self.column {
            let (quantity, column) = quantity_and_value(item)?;
            options = options.with_column(quantity, column);
        }
        for item in &self.unit {
            let (quantity, unit) = quantity_and_value(item)?;
            options = options.with_unit(quantity, unit);
        }
        Ok(options)
    }

    /// Takes over those of the `asked` options that `other` has and this lacks, and says whether there were any.
    pub(crate) fn adopt(&mut self, other: &Self, asked: &[&str]) -> bool {
        let mut has_changed = false;
        macro_rules! adopt {
            ($($option:ident),+) => {$(
                if asked.contains(&stringify!($option)) && other.$option.is_set() && !self.$option.is_set() {
                    self.$option.clone_from(&other.$option);
                    has_changed = true;
                }
            )+};
        }
        adopt!(decimal, encoding, sample_column);
        has_changed
    }

    /// For a reader that knows no quantities by name.
    pub(crate) fn plain_options(&self) -> Result<TableOptions, Error> {
        if self.column.is_empty() && self.unit.is_empty() {
            return self.options();
        }
        Err(wrong("`column` and `unit` are not for this kind of table, which has options of its own"))
    }
}

settings! {
    /// How to read water contents.
    WaterSettings() {
        /// Their column, or several with commas between them.
        water_content_column: Option<String>,
        /// Whether they are fractions or percentages.
        water_content_unit: Option<WaterScale>,
        /// Whether they are by volume, by mass, or saturations.
        basis: Option<Basis>,
        /// Converts water contents by mass to ones by volume.
        dry_density: Option<Density>,
        /// The rest of the table.
        table: TableSettings,
    }
}

/// A water content from the field.
pub(crate) struct FieldWater {
    pub water: WaterContent,
    /// The hole, and the depth in metres.
    pub place: Option<(String, f64)>,
}

impl WaterSettings {
    fn options(&self) -> Result<RetentionOptions, Error> {
        Ok(with_given!(
            RetentionOptions::default().with_table(self.table.plain_options()?),
            with_water_content_column: &self.water_content_column,
            with_water_content_unit: self.water_content_unit,
            with_basis: self.basis,
            with_dry_density: self.dry_density,
        ))
    }

    /// The water contents of a borehole log or of a list, brought to this basis where a density allows it.
    pub(crate) fn read_log(
        &self,
        file: Option<&Files>,
        listed: &[String],
        basis: Basis,
        log: &mut Log,
    ) -> Result<Vec<Named<FieldWater>>, Error> {
        let (Some(files), []) = (file, listed) else {
            let alone = |(name, water): Named<WaterContent>| {
                (name, water.map(|water| FieldWater { water, place: None }))
            };
            return Ok(self.read(file, listed, basis, log)?.into_iter().map(alone).collect());
        };
        let options = self.options()?;
        let read =
            files.read(&self.table.options()?, log, |file| read_log(file, basis, &options).map(parts))?;
        log.tables_are_read()?;
        let is_converted =
            |water: WaterContent| (water.basis(), basis) == (Basis::Gravimetric, Basis::Volumetric);
        if self.dry_density.is_some() {
            let entries = || read.samples.iter().flat_map(|sample| &sample.0.data);
            log.show(unused_beside_table("dry_density", entries().map(|entry| entry.dry_density.is_some())));
            if let Some(entry) = entries().find(|entry| !is_converted(entry.water)) {
                let own = entry.water.basis();
                let message = format!(
                    "`dry_density` was not used, because the water content is {own} and the curve is {basis}"
                );
                log.show([Notice::new("unused-option", Gravity::Serious, message).settled_by("dry_density")]);
            }
        }
        Ok(read.named_with(log, |entry, _| {
            let mut water = entry.water;
            if is_converted(water) {
                let lacking = || no_result("the water content is by mass, and its row has no density; fill it in, or give `dry_density`");
                let density = entry.dry_density.or(self.dry_density).ok_or_else(|| lacking().settled_by("dry_density"))?;
                water = water.to_volumetric(density).map_err(|_| {
                    let [by_mass, density] = [water.fraction(), density.g_per_cm3()].map(rounded);
                    no_result(format!("at a dry density of {density} g/cm3, {by_mass} by mass is more water than the soil has volume; check both"))
                })?;
            }
            Ok(FieldWater { water, place: entry.depth.map(|depth| (entry.hole, depth)) })
        }))
    }

    /// The water contents of a file or of a list, which are expected to be on this basis.
    pub(crate) fn read(
        &self,
        file: Option<&Files>,
        listed: &[String],
        basis: Basis,
        log: &mut Log,
    ) -> Result<Vec<Named<WaterContent>>, Error> {
        match (file, listed) {
            (Some(files), []) => {
                let options = self.options()?;
                let read = files.read(&self.table.options()?, log, |file| {
                    read_water_contents(file, basis, &options).map(parts)
                })?;
                log.tables_are_read()?;
                return Ok(read.named(log));
            }
            (None, [_, ..]) => {}
            _ => return Err(wrong("give either `water_content` or `file`")),
        }
        let given = self.basis.or(self.dry_density.map(|_| Basis::Gravimetric)).unwrap_or(basis);
        let read = |text: &String| {
            let water = WaterContent::parse(text, given).map_err(wrong)?;
            Ok((None, Ok(with_given!(water, to_volumetric?: self.dry_density))))
        };
        listed.iter().map(read).collect()
    }
}

settings! {
    /// How to read a table of suction against water content.
    RetentionSettings() {
        /// The unit of suction, whatever the heading says.
        suction_unit: Option<SuctionUnit>,
        /// The column of suctions.
        suction_column: Option<String>,
        /// The column of point weights, or `none`.
        weight_column: Option<String>,
        /// Which run of a test with hysteresis to use.
        branch: Option<Branch>,
        /// The water contents, and the rest of the table.
        water: WaterSettings,
    }
}

impl RetentionSettings {
    /// Refuses these options, if any is set, for lack of the option `file`.
    pub(crate) fn check_unused(&self, file: &str) -> Result<(), Error> {
        if self.options()? == RetentionOptions::default() {
            return Ok(());
        }
        Err(wrong(format!("the options for reading water contents need `{file}`")).settled_by(file))
    }

    pub(crate) fn options(&self) -> Result<RetentionOptions, Error> {
        Ok(with_given!(
            self.water.options()?,
            with_suction_unit: self.suction_unit,
            with_suction_column: &self.suction_column,
            with_weight_column: &self.weight_column,
            with_branch: self.branch,
        ))
    }

    /// Warns if `dry_density` has made more water of these points than the soil has pores.
    pub(crate) fn pore_warning<'a>(&self, points: impl IntoIterator<Item = &'a Point>) -> Option<Warning> {
        let density = self.water.dry_density?;
        let water = points.into_iter().map(|point| point.water_content());
        let wettest = water.max_by(|a, b| a.fraction().total_cmp(&b.fraction()))?;
        excess_of_water(wettest, density, None).map(|what| Warning::Suspect { what })
    }

    /// Adds that warning to each test that earns it.
    pub(crate) fn check_pores(&self, tests: &mut [Sample<Measurements>]) {
        for test in tests {
            test.warnings.extend(self.pore_warning(test.data.iter().flat_map(Measurements::points)));
        }
    }

    /// The tests in some files, and the unit of suction if they all have the same. A column on the `expected` basis is
    /// preferred.
    pub(crate) fn read(
        &self,
        files: &Files,
        expected: Option<Basis>,
        log: &mut Log,
    ) -> Result<(Gathered<Measurements>, Option<SuctionUnit>), Error> {
        let options = with_given!(self.options()?, with_expected_basis: expected);
        let units = Mutex::new(HashSet::new());
        let has_both_branches = AtomicBool::new(false);
        let tests = files.read(&self.water.table.options()?, log, |source| {
            let mut file = read_retention(source, &options)?;
            self.check_pores(&mut file.samples);
            if let Ok(mut units) = units.lock() {
                units.insert(file.suction_unit);
            }
            has_both_branches.fetch_or(file.has_both_branches, Ordering::Relaxed);
            Ok((file.reading, file.samples))
        })?;
        if has_both_branches.into_inner() && self.branch.is_none() {
            let message = "the drying and wetting runs are taken as separate samples, so their curves may cross, and a scanning curve passes for the main one; swcc hysteresis fit fits them together";
            log.show([Notice::new("separate-branches", Gravity::Minor, message)]);
        }
        let units = Vec::from_iter(units.into_inner().unwrap_or_default());
        Ok((tests, units.first().copied().filter(|_| units.len() == 1)))
    }
}

settings! {
    /// How to read a table of suction against permeability.
    PermeabilitySettings() {
        /// The unit of suction, whatever the heading says.
        suction_unit: Option<SuctionUnit>,
        /// The unit of permeability, such as `cm/s`, whatever the heading says.
        permeability_unit: Option<String>,
        /// The rest of the table.
        table: TableSettings,
    }
}

impl PermeabilitySettings {
    pub(crate) fn read(&self, files: &Files, log: &mut Log) -> Result<Vec<Named<Readings>>, Error> {
        let mut options = self.table.options()?;
        if let Some(unit) = self.suction_unit {
            options = options.with_unit("suction", unit.symbol());
        }
        if let Some(unit) = &self.permeability_unit {
            options = options.with_unit("permeability", unit);
        }
        Ok(files.read(&options, log, |file| read_permeabilities(file, &options).map(parts))?.named(log))
    }
}

/// Says so if an option that supplies what a table lacks gives way to the table's own values in some rows.
pub(crate) fn unused_beside_table(option: &str, rows_have_own: impl Iterator<Item = bool>) -> Option<Notice> {
    let (own, all) = rows_have_own.fold((0, 0), |(own, all), has_own| (own + usize::from(has_own), all + 1));
    let (gravity, message) = match own {
        0 => return None,
        _ if own == all => (
            Gravity::Serious,
            format!("`{option}` was not used, because the table has a value of its own in every row"),
        ),
        _ => (
            Gravity::Minor,
            format!(
                "`{option}` was used for the {} of {all} rows that have no value of their own",
                all - own
            ),
        ),
    };
    Some(Notice::new("unused-option", gravity, message).settled_by(option))
}
