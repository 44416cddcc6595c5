//! The oedometer tests of the `CONS` group.

use swcc_volume::{CompressionTest, Stress};

use super::joined::{Measure, of_sample};
use super::{File, Group, keys};
use crate::table::lenient;
use crate::volume::{reading_at, stress_unit};
use crate::{Error, Sample, SampleFile};

/// The columns of the group, and the size of its unit of stress.
struct Columns {
    stress: usize,
    kpa: f64,
    start: Option<usize>,
    end: Option<usize>,
}

/// The readings at the ends of some increments. The next one starts from the same void ratio, which is taken if this one
/// lacks it or has it to fewer digits.
fn readings(group: &mut Group, rows: &[usize], columns: &Columns) -> Result<Vec<(Stress, f64)>, Error> {
    let table = &mut group.table;
    let mut readings = Vec::new();
    for (i, &row) in rows.iter().enumerate() {
        let number = |row: Option<&usize>, column: Option<usize>| {
            row.zip(column).map_or(Ok(None), |(&row, column)| table.number(row, column))
        };
        let (end, next) = (number(Some(&row), columns.end)?, number(rows.get(i + 1), columns.start)?);
        let rounding =
            |row: usize, column: Option<usize>| column.map_or(0.0, |column| table.rounding(row, column));
        let void_ratio = match end.zip(next) {
            Some((end, next)) => {
                let own = rounding(row, columns.end);
                let is_finer =
                    rounding(rows[i + 1], columns.start) < 0.5 * own && (next - end).abs() <= 1.2 * own * end;
                Some(if is_finer { next } else { end })
            }
            None => end.or(next),
        };
        if let Some((stress, void_ratio)) = table.number(row, columns.stress)?.zip(void_ratio) {
            table.use_row(row);
            readings.push(reading_at(stress * columns.kpa, void_ratio, table.place().at(table.line(row)))?);
        }
    }
    Ok(readings)
}

impl File<'_> {
    /// Each specimen's test, in the order of its increments, from its initial void ratio if that is given.
    pub fn compression_tests(mut self) -> Result<SampleFile<CompressionTest>, Error> {
        let mut group = self.required("CONS", "oedometer tests")?;
        let stress = group.required("CONS_INCF")?;
        self.take_unit(&mut group, stress, "stress");
        group.table.settle_marks([stress]);
        let columns = Columns {
            stress,
            kpa: stress_unit(&mut group.table, stress)?,
            start: group.filled("CONS_IVR"),
            end: group.filled("CONS_INCE"),
        };
        if columns.start.or(columns.end).is_none() {
            return Err(group
                .table
                .place()
                .invalid("the CONS group has no void ratios under CONS_IVR or CONS_INCE"));
        }
        let number = group.column("CONS_INCN");
        for (what, column) in
            [("void ratio", columns.end), ("void ratio before", columns.start), ("order", number)]
        {
            if let Some(column) = column {
                group.table.describe(what, column, "");
            }
        }
        let mut general = self.joined("CONG", [("CONG_IVR", "initial void ratio", Measure::Plain)])?;

        let place = group.table.place();
        let mut samples = Vec::new();
        let mut count = 0;
        for specimen in keys::specimens(&group.keys) {
            let key = group.keys[specimen[0]].clone();
            let table = &group.table;
            let number_in = |row: usize, column: Option<usize>| Some(lenient(table.cell(row, column?))?.0);
            let mut rows: Vec<usize> = specimen.iter().map(|&i| table.body[i]).collect();
            // As text, increment 10 comes before increment 2.
            if rows.iter().all(|&row| number_in(row, number).is_some()) {
                rows.sort_by(|&a, &b| {
                    number_in(a, number).unwrap_or(0.0).total_cmp(&number_in(b, number).unwrap_or(0.0))
                });
            }
            let mut warnings = Vec::new();
            let is_from_the_start = number_in(rows[0], number).is_none_or(|first| first <= 1.0);
            let own = number_in(rows[0], columns.start).filter(|_| is_from_the_start);
            let [stated] = of_sample(&mut general, &key, &mut warnings);
            let initial = own.or(stated.map(|value| value.number));
            let data = readings(&mut group, &rows, &columns).and_then(|mut readings| {
                count += readings.len();
                if let Some(initial) =
                    initial.filter(|_| readings.first().is_some_and(|first| first.0.kpa() > 0.0))
                {
                    readings.insert(0, reading_at(0.0, initial, place.at(group.table.line(rows[0])))?);
                }
                CompressionTest::new(&readings).map_err(|error| place.clone().invalid(error))
            });
            self.reading.parent_samples.push(key.sample_name());
            samples.push(Sample { name: key.name(), data, warnings });
        }
        self.account_for(group);
        if let Some(general) = general {
            self.account_for(general.group);
        }
        Ok(SampleFile { reading: self.finish(count, samples.len()), samples })
    }
}
