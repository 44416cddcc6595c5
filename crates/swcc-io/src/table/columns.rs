//! Tables of named quantities: finding their columns, and reading one record from each row.

use swcc_phase::Unit;

use super::heading::simplified;
use super::{COMPLETE, Groups, Heading, Table, Wanted};
use crate::setting::Setting;
use crate::{Error, Sample, Source, TableOptions};

/// The column of each wanted quantity, if the table has it.
pub(crate) type Found = Vec<Option<usize>>;

/// What an option says of a quantity. Keys are matched with hyphens for spaces.
fn said<'a>(pairs: &'a [(String, String)], what: &str) -> Option<&'a str> {
    pairs
        .iter()
        .find(|(key, _)| key.replace(['-', '_'], " ").eq_ignore_ascii_case(what))
        .map(|pair| pair.1.as_str())
}

impl Table {
    /// Finds the table with most of `wanted`, and their columns. It is complete with `needed` of them.
    pub fn with_columns(
        source: &Source,
        options: &TableOptions,
        known_sheet: Option<&str>,
        wanted: &[Wanted],
        needed: usize,
    ) -> Result<(Self, Found), Error> {
        Self::with_repeated_columns(source, options, known_sheet, wanted, needed, &[])
    }

    /// As [`with_columns`](Self::with_columns), but the quantities named in `side_by_side` may have several
    /// columns, and then count as not found.
    pub fn with_repeated_columns(
        source: &Source,
        options: &TableOptions,
        known_sheet: Option<&str>,
        wanted: &[Wanted],
        needed: usize,
        side_by_side: &[&str],
    ) -> Result<(Self, Found), Error> {
        let score = |wanted: &Wanted, heading: &Heading| match said(&options.columns, wanted.what) {
            Some(name) => 9 * usize::from(heading.is_called(name)),
            None => wanted.score(heading),
        };
        let of_header = |headings: &[Heading]| {
            let best: Vec<usize> = wanted
                .iter()
                .filter_map(|wanted| headings.iter().map(|heading| score(wanted, heading)).max())
                .filter(|&top| top > 0)
                .collect();
            let with_units = headings.iter().filter(|heading| {
                !heading.brackets.is_empty() && wanted.iter().any(|wanted| score(wanted, heading) > 0)
            });
            best.iter().sum::<usize>()
                + with_units.count().min(wanted.len())
                + if best.len() >= needed { COMPLETE } else { 0 }
        };
        let mut table = Self::read(source, options, known_sheet, &of_header)?;
        let keys = || wanted.iter().map(|wanted| wanted.what.replace(' ', "-"));
        if let Some((key, _)) =
            options.columns.iter().chain(&options.units).find(|(key, _)| {
                !keys().any(|known| known.eq_ignore_ascii_case(&key.replace(['_', ' '], "-")))
            })
        {
            return Err(table.place().invalid(format!(
                "`column` and `unit` know no '{key}' here; choose from {}",
                keys().collect::<Vec<_>>().join(", ")
            )));
        }

        let mut found = wanted
            .iter()
            .map(|wanted| {
                said(&options.columns, wanted.what).map(|name| table.named(name, "column")).transpose()
            })
            .collect::<Result<Found, Error>>()?;
        // The surest matches are made first, so that each takes its column away from the doubtful ones.
        let mut order: Vec<usize> = (0..wanted.len()).filter(|&i| found[i].is_none()).collect();
        order.sort_by_key(|&i| {
            std::cmp::Reverse(table.headings.iter().map(|heading| wanted[i].score(heading)).max())
        });
        for i in order {
            match table.best(
                |column, heading| if found.contains(&Some(column)) { 0 } else { wanted[i].score(heading) },
            )[..]
            {
                [] => {}
                [column] => found[i] = Some(column),
                // The caller reads each of several such columns as a sample of its own.
                _ if side_by_side.contains(&wanted[i].what) => {}
                ref several => {
                    let columns =
                        crate::reading::listed(several.iter().map(|&column| &table.headings[column]));
                    let problem = format!(
                        "{columns} could each be the {}; pick one as {}=COLUMN",
                        wanted[i].what,
                        wanted[i].what.replace(' ', "-")
                    );
                    return Err(table.place().ambiguous(problem, Setting::Column));
                }
            }
        }
        for (wanted, column) in wanted.iter().zip(&found) {
            if let (Some(unit), Some(column)) = (said(&options.units, wanted.what), column) {
                let heading = &mut table.headings[*column];
                heading.brackets = vec![simplified(unit)];
                heading.plain = format!("{} ({})", heading.name.replace('%', ""), heading.brackets[0]);
            }
        }
        Ok((table, found))
    }

    /// A column without which there is nothing to read.
    pub fn required(&self, column: Option<usize>, wanted: &Wanted) -> Result<usize, Error> {
        let what = wanted.what;
        let among = self.column_list();
        column.ok_or_else(|| {
            self.place().ambiguous(
                format!(
                    "found no column of {what} among {among}; name it as {}=COLUMN if there is one",
                    what.replace(' ', "-")
                ),
                Setting::Column,
            )
        })
    }

    /// The error for a column whose unit is missing or not known.
    pub fn no_unit(&self, column: usize, what: &str, example: &str) -> Error {
        let problem = format!(
            "{} has no unit that is known here; give it as in {}={example}",
            self.headings[column],
            what.replace(' ', "-")
        );
        self.place().ambiguous(problem, Setting::Unit)
    }

    /// Adds a column to the account of the reading.
    pub fn describe(&mut self, what: &str, column: usize, unit: &str) {
        let unit = if unit.is_empty() { String::new() } else { format!(" in {unit}") };
        self.reading.columns.push(format!("{what} from {}{unit}", self.headings[column]));
    }

    /// Whether a column of shares is in percent: by its heading, or else by having values above 1.
    pub fn is_percent(&mut self, column: usize, what: &str) -> bool {
        self.is_percent_from(1.0, column, what)
    }

    /// As [`is_percent`](Self::is_percent), for a quantity that usually reaches `usual` percent in some row.
    pub fn is_percent_from(&mut self, usual: f64, column: usize, what: &str) -> bool {
        let heading = self.headings[column].clone();
        let largest = self
            .body
            .iter()
            .filter_map(|&row| super::lenient(self.cell(row, column)))
            .fold(0.0, |top: f64, number| top.max(number.0));
        let said_percent = heading.plain.contains('%')
            || heading.brackets.iter().any(|unit| unit.contains('%'))
            || heading.mentions(&["percent", "pct"]);
        let said_fraction = heading.mentions(&["fraction", "decimal"])
            || heading
                .brackets
                .iter()
                .any(|unit| ["-", "g/g", "kg/kg", "m3/m3", "cm3/cm3"].contains(&unit.as_str()));
        let percent = said_percent || (!said_fraction && largest > 1.5);
        if percent && !said_percent {
            self.reading.assume(
                format!("{heading} has no unit and passes 1, so it was taken as percent"),
                Setting::Unit,
            );
        }
        // A spreadsheet stores a cell that it shows as 35 % as 0.35.
        if said_percent && largest > 0.0 && largest < usual {
            self.reading.assume(
                format!(
                    "{heading} is headed as percent and was read so, but it stays below 1 as a fraction would"
                ),
                Setting::Unit,
            );
        }
        self.describe(what, column, if percent { "percent" } else { "" });
        percent
    }

    /// The unit of a column of densities or unit weights: by its heading, or else by the size of its numbers.
    pub fn density_unit(&mut self, column: usize, what: &str) -> Result<Unit, Error> {
        let heading = self.headings[column].clone();
        let unit = heading.unit(Unit::recognise).filter(|unit| unit.is_density()).or_else(|| {
            let typical = self.peek(column).flatten().next().unwrap_or(1.0);
            let unit = Unit::of_bare_density(typical, heading.mentions(&["weight"]))
                .filter(|_| heading.brackets.is_empty())?;
            self.reading.assume(
                format!(
                    "{heading} has no unit; from the size of its numbers it was taken as {}",
                    unit.symbol()
                ),
                Setting::Unit,
            );
            Some(unit)
        });
        let unit = unit.ok_or_else(|| self.no_unit(column, what, "kg/m3"))?;
        self.describe(what, column, unit.symbol());
        Ok(unit)
    }

    /// One record from each row that has a number in any of `columns`, with its place in the grid.
    pub fn records(&mut self, groups: &Groups, columns: &[usize]) -> Vec<(usize, Sample<Vec<Option<f64>>>)> {
        let numbers = self.number_columns(columns.iter().copied());
        let (mut records, mut skipped) = (Vec::new(), Vec::new());
        for (&row, &group) in self.body.iter().zip(&groups.of_row) {
            let line = self.line(row);
            let name = groups.name(group as usize);
            let has_number =
                columns.iter().any(|&column| super::number::is_number_like(self.cell(row, column)));
            // A named row that is merely empty is still a sample, and gets its reason.
            let is_blank_sample = !name.is_empty()
                && self.grid.width(row) > 1
                && columns.iter().all(|&column| super::is_missing(self.cell(row, column)))
                && self.grid.cells(row).count() + 1 >= self.headings.len();
            if !has_number && !is_blank_sample {
                skipped.push(line);
                continue;
            }
            let data = self
                .check_width(row)
                .and_then(|()| numbers.iter().map(|&column| self.number(row, column)).collect());
            records.push((
                row,
                Sample {
                    name: if name.is_empty() { format!("row {line}") } else { name },
                    data,
                    warnings: Vec::new(),
                },
            ));
        }
        self.reading.skipped_rows.append(&mut skipped);
        records
    }

    /// Reads two columns for each sample, and makes its data from the rows.
    pub fn paired<T>(
        mut self,
        options: &TableOptions,
        [x, y]: [usize; 2],
        make: impl Fn(&[super::Record<2>], &crate::Place) -> Result<T, Error>,
    ) -> Result<crate::SampleFile<T>, Error> {
        let mut groups = Groups::of(&mut self, options, &[x, y], 2)?;
        if options.sample_columns.is_none() {
            groups = groups.with_unrecognised(&mut self, &[x, y], x);
        }
        let series = self.series(&groups, [Some(x), Some(y)], 2);
        groups.describe(&mut self);
        let place = self.place();
        let points = series.iter().filter_map(|series| series.records.as_ref().ok()).map(Vec::len).sum();
        if series.is_empty() {
            return Err(place.invalid("no row has a number in both columns"));
        }
        let sample = |series: super::Series<2>| Sample {
            name: series.name,
            data: series.records.and_then(|records| make(&records, &place)),
            warnings: Vec::new(),
        };
        let samples: Vec<Sample<T>> = series.into_iter().map(sample).collect();
        Ok(crate::SampleFile { reading: self.finish(points, samples.len()), samples })
    }
}
