//! Which columns hold what: the long layout, and the wide ones with a column or a row for each sample.

use swcc_models::SuctionUnit;

use super::suction::{self, SuctionColumn};
use super::water::{self, WaterColumn};
use super::{Branch, RetentionOptions};
use crate::Error;
use crate::reading::listed;
use crate::setting::Setting;
use crate::table::{COMPLETE, Groups, Heading, Record, Series, Table, is_missing, lenient, names_a_sample};

/// Samples that share their units. Each record is suction, water content and weight.
pub(super) struct Block {
    pub series: Vec<Series<3>>,
    pub suction: SuctionColumn,
    /// The unit in which the file gives the suctions.
    pub unit: SuctionUnit,
    pub water: WaterColumn,
}

pub(super) fn score(headings: &[Heading], options: &RetentionOptions) -> usize {
    let best = |chosen: &Option<String>, score: fn(&Heading) -> usize| match chosen {
        Some(name) if headings.iter().any(|heading| heading.is_called(name)) => 30,
        _ => headings.iter().map(score).max().unwrap_or(0),
    };
    let water_score = |heading: &Heading| match water::score(heading) {
        0 => 0,
        score => score + usize::from(water::stated_scale(heading).is_some()),
    };
    let (suction, water) =
        (best(&options.suction_column, suction::score), best(&options.water_content_column, water_score));
    if suctions_across(headings).len() >= 3 {
        return COMPLETE + 1;
    }
    suction + water + if suction > 0 && water > 0 { COMPLETE } else { 0 }
}

/// The suction that a heading such as `33 kPa`, `pF 1.8` or `theta_1500kPa` stands for.
fn suction_in_heading(heading: &Heading) -> Option<(f64, Option<SuctionUnit>)> {
    let start = heading.plain.find(|c: char| c.is_ascii_digit())?;
    let (before, rest) = heading.plain.split_at(start);
    let (digits, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !".,/".contains(c)).unwrap_or(rest.len()));
    let value = match digits.split_once('/') {
        Some((top, bottom)) => lenient(top)?.0 / lenient(bottom)?.0,
        None => lenient(digits)?.0,
    };
    let word = after
        .trim_start_matches([' ', '_', '(', '['])
        .split(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or_default();
    let unit = if before.trim_end_matches([' ', '_', '=', '(']).ends_with("pf") {
        Some(SuctionUnit::Pf)
    } else {
        SuctionUnit::recognise(word).or_else(|| SuctionUnit::recognise(after))
    };
    let depth = heading.mentions(&["depth", "bh", "sample"]);
    (!depth && (unit.is_some() || lenient(&heading.plain).is_some_and(|number| number.1.is_empty())))
        .then_some((value, unit))
}

/// The columns that are each headed by a suction, in a table with a row for each sample.
fn suctions_across(headings: &[Heading]) -> Vec<(usize, f64, Option<SuctionUnit>)> {
    let found: Vec<_> = headings
        .iter()
        .enumerate()
        .filter_map(|(i, h)| suction_in_heading(h).map(|(value, unit)| (i, value, unit)))
        .collect();
    if found.iter().filter(|column| column.2.is_some()).count() >= 3 {
        return found.into_iter().filter(|column| column.2.is_some()).collect();
    }
    // Bare numbers could be a row of data, unless they are in order after a heading that says what they are.
    let ordered = found.is_sorted_by(|a, b| a.1 < b.1) || found.is_sorted_by(|a, b| a.1 > b.1);
    let introduced = headings
        .iter()
        .any(|h| !h.plain.contains(char::is_numeric) && (names_a_sample(h) || suction::score(h) >= 6));
    if ordered && introduced && found.iter().any(|column| column.1 > 1.1) { found } else { Vec::new() }
}

pub(super) fn blocks(table: &mut Table, options: &RetentionOptions) -> Result<Vec<Block>, Error> {
    let across = suctions_across(&table.headings);
    let down = table.best(|i, heading| {
        if table.is_numeric(i) && across.iter().all(|c| c.0 != i) { suction::score(heading) } else { 0 }
    });
    if across.len() >= 3
        && options.suction_column.is_none()
        && down.iter().all(|&i| suction::score(&table.headings[i]) < 6)
    {
        return Ok(vec![row_per_sample(table, &across, options)?]);
    }
    let pairs = column_pairs(table, options)?;
    let weight = weight_column(table, options)?;
    let mut used: Vec<usize> = pairs.iter().flat_map(|&(s, w)| [s, w]).chain(weight).collect();
    let branch = branch_column(table, &used);
    used.extend(branch);
    let mut groups = Groups::of(table, &options.table, &used, 3)?;
    if let Some(column) =
        branch.filter(|column| options.branch != Some(Branch::All) && !groups.columns.contains(column))
    {
        groups = groups.split(table, column);
    }
    if options.table.sample_columns.is_none() {
        groups = groups.with_unrecognised(table, &used, pairs[0].0);
    }

    let mut blocks = Vec::new();
    for &(s, w) in &pairs {
        let suction = SuctionColumn::new(table, s, options.suction_unit)?;
        let mut series = table.series(&groups, [Some(s), Some(w), weight], 2);
        if let Some(wanted @ (Branch::Drying | Branch::Wetting)) = options.branch.filter(|_| branch.is_some())
        {
            let chosen = groups.names_with(|cell| branch_of(cell) == Some(wanted));
            series.retain(|series| chosen.contains(&series.name));
        }
        let mut heading = table.headings[w].clone();
        let mut from = heading.to_string();
        if pairs.len() > 1 {
            let repeated =
                pairs.iter().filter(|pair| table.headings[pair.1].text == heading.text).count() > 1;
            let label = if repeated || heading.text.is_empty() {
                format!("column {}", w + 1)
            } else {
                heading.text.clone()
            };
            for series in &mut series {
                series.name = if groups.columns.is_empty() {
                    label.clone()
                } else {
                    format!("{} / {label}", series.name)
                };
            }
            from = format!(
                "{} columns ({})",
                pairs.len(),
                listed(pairs.iter().map(|pair| &table.headings[pair.1]))
            );
        }
        if water::score(&heading) == 0 && water::score(&table.preamble) > 1 {
            heading = table.preamble.clone();
        }
        let water = WaterColumn::new(table, &heading, &from, water_values(&series), options);
        blocks.push(Block { series, suction, unit: suction.unit, water });
    }
    if let Some(column) = weight {
        table.reading.columns.push(format!("weights from {}", table.headings[column]));
    }
    groups.describe(table);
    Ok(blocks)
}

fn water_values(series: &[Series<3>]) -> impl Iterator<Item = f64> + '_ {
    series.iter().filter_map(|series| series.records.as_ref().ok()).flatten().map(|record| record.values[1])
}

/// The suction column and the water content column of each series.
fn column_pairs(table: &mut Table, options: &RetentionOptions) -> Result<Vec<(usize, usize)>, Error> {
    let named =
        |name: &Option<String>, option| name.as_ref().map(|name| table.named(name, option)).transpose();
    let (given_suction, given_water) = (
        named(&options.suction_column, "suction_column")?,
        named(&options.water_content_column, "water_content_column")?,
    );
    let numeric: Vec<usize> = (0..table.headings.len()).filter(|&i| table.is_numeric(i)).collect();
    let candidates = |taken: &[usize], score: &dyn Fn(&Heading) -> usize| {
        table.best(|i, heading| {
            if taken.contains(&i) || score(heading) == 0 {
                0
            } else {
                score(heading) + 100 * usize::from(table.peek(i).flatten().next().is_some())
            }
        })
    };
    let mut suctions = given_suction
        .map_or_else(|| candidates(given_water.as_slice(), &suction::score), |column| vec![column]);
    let mut waters = given_water.map_or_else(
        || candidates(&suctions, &|heading| water::score_for(heading, options)),
        |column| vec![column],
    );

    if let (false, [], &[first, second]) = (table.has_header, &suctions[..], &numeric[..]) {
        let largest = |column| table.peek(column).flatten().fold(0.0, |top: f64, value| top.max(value.abs()));
        let swapped =
            given_water.map_or(largest(second) > 110.0 && largest(first) <= 110.0, |column| column == first);
        let (s, w) = if swapped { (second, first) } else { (first, second) };
        table.reading.assume(format!("the table has no header; column {} was taken as the suction and column {} as the water content", s + 1, w + 1), Setting::SuctionColumn);
        return Ok(vec![(s, w)]);
    }
    let missing = |table: &Table, what: &str, setting| {
        let among = if table.has_header {
            format!("among {}", table.column_list())
        } else {
            "in a table without a header".to_owned()
        };
        Err(table
            .place()
            .ambiguous(format!("found no column of {what} {among}; name it if there is one"), setting))
    };
    let Some(&first) = suctions.first() else { return missing(table, "suction", Setting::SuctionColumn) };
    if waters.iter().all(|&i| given_water.is_none() && water::score(&table.headings[i]) <= 1) {
        // Columns headed by nothing but a sample's name, or in another language, must at least fall as the soil dries.
        let plausible = |&i: &usize| {
            let heading = &table.headings[i];
            let counter = heading.mentions(&[
                "step", "no", "nr", "time", "date", "mass", "weight", "k", "void", "volume", "index",
            ]);
            !suctions.contains(&i)
                && !water::is_something_else(heading)
                && !counter
                && falls(table, first, i).is_none_or(|falls| falls)
                && (waters.contains(&i) || (heading.brackets.is_empty() && falls(table, first, i).is_some()))
        };
        waters = numeric.iter().copied().filter(plausible).collect();
        if !waters.is_empty() {
            let what = format!(
                "no heading names a water content; {} taken as one",
                listed(waters.iter().map(|&i| &table.headings[i]))
                    + if waters.len() > 1 { " were each" } else { " was" }
            );
            table.reading.assume(what, Setting::WaterContentColumn);
        }
    }
    if waters.is_empty() {
        return missing(table, "water content", Setting::WaterContentColumn);
    }
    if suctions.len() > 1
        && suctions.len() == waters.len()
        && !suctions.windows(2).any(|pair| pair[1] == pair[0] + 1)
    {
        return Ok(suctions.into_iter().zip(waters).collect());
    }
    suctions.retain(|&other| other == first || !same_suctions(table, first, other));
    if suctions.len() > 1 {
        let columns = listed(suctions.iter().map(|&i| &table.headings[i]));
        return Err(table.place().ambiguous(
            format!("{columns} could each be the suction, and one is to be used"),
            Setting::SuctionColumn,
        ));
    }
    Ok(waters.into_iter().map(|water| (first, water)).collect())
}

/// Whether a column is lower at the highest suction than at the lowest, if it is in the range of a water content.
fn falls(table: &Table, suction: usize, column: usize) -> Option<bool> {
    let rows = table.peek(suction).zip(table.peek(column)).filter_map(|(s, w)| Some((s?.abs(), w?)));
    let (wet, dry) =
        (rows.clone().min_by(|a, b| a.0.total_cmp(&b.0))?, rows.max_by(|a, b| a.0.total_cmp(&b.0))?);
    (dry.1 >= 0.0 && wet.1 <= 110.0).then_some(dry.1 < wet.1)
}

/// Whether two columns give the same suctions in two units.
fn same_suctions(table: &Table, a: usize, b: usize) -> bool {
    let kpa = |column: usize| {
        let unit = suction::stated_unit(&table.headings[column]).map(SuctionColumn::of_unit);
        table.peek(column).map(move |value| Some(unit?.convert(value?, &table.place(), 0).ok()?.kpa()))
    };
    let ratios: Vec<f64> = kpa(a).zip(kpa(b)).filter_map(|(a, b)| Some(a? / b?)).collect();
    2 * ratios.iter().filter(|ratio| (0.85..1.15).contains(*ratio)).count() > ratios.len()
}

fn weight_column(table: &Table, options: &RetentionOptions) -> Result<Option<usize>, Error> {
    match options.weight_column.as_deref() {
        Some("none") => Ok(None),
        Some(name) => table.named(name, "weight_column").map(Some),
        None => Ok(table.headings.iter().position(|heading| {
            ["weight", "weights", "weighting", "point weight", "fit weight"].contains(&heading.name.as_str())
                && heading.brackets.iter().all(|unit| unit == "-")
        })),
    }
}

fn branch_of(label: &str) -> Option<Branch> {
    let label = Heading::new(label, 0);
    if label.mentions(&["drying", "dry", "desorption", "drain", "entwass", "sechage", "secado", "secagem"])
        || label.plain == "d"
    {
        Some(Branch::Drying)
    } else {
        (label.mentions(&["wetting", "wet", "sorption", "imbib", "bewass", "humid", "humed", "umed"])
            || label.plain == "w")
            .then_some(Branch::Wetting)
    }
}

/// A column that is headed as the branch, or that holds nothing but the names of branches, and more than one.
fn branch_column(table: &Table, used: &[usize]) -> Option<usize> {
    (0..table.headings.len()).filter(|i| !used.contains(i)).find(|&column| {
        let mut labels =
            table.body.iter().map(|&row| table.cell(row, column)).filter(|cell| !is_missing(cell));
        let Some(first) = labels.clone().next() else { return false };
        let headed = table.headings[column].mentions(&["branch", "hysteresis"]);
        (headed || labels.clone().take(200).all(|label| branch_of(label).is_some()))
            && labels.any(|label| label != first)
    })
}

fn row_per_sample(
    table: &mut Table,
    across: &[(usize, f64, Option<SuctionUnit>)],
    options: &RetentionOptions,
) -> Result<Block, Error> {
    let used: Vec<usize> = across.iter().map(|column| column.0).collect();
    let said = table
        .headings
        .iter()
        .chain([&table.preamble])
        .filter(|h| suction_in_heading(h).is_none() && suction::score(h) > 1)
        .find_map(suction::stated_unit);
    let unit = options.suction_unit.or(across[0].2).or(said).unwrap_or_else(|| {
        table
            .reading
            .assume("the suctions in the header have no unit, and were taken as kPa", Setting::SuctionUnit);
        SuctionUnit::Kilopascal
    });
    let mut groups = Groups::of(table, &options.table, &used, 1)?;
    if groups.columns.is_empty() && options.table.sample_columns.is_none() && !used.contains(&0) {
        groups = groups.split(table, 0);
    }
    let columns = table.number_columns(used.iter().copied());
    let place = table.place();
    let mut series: Vec<Series<3>> =
        (0..groups.len()).map(|group| Series { name: groups.name(group), records: Ok(Vec::new()) }).collect();
    let mut skipped = Vec::new();
    for (&row, &group) in table.body.iter().zip(&groups.of_row) {
        let line = table.line(row);
        if !used.iter().any(|&column| table.cell(row, column).contains(char::is_numeric)) {
            skipped.push(line);
            continue;
        }
        let records = &mut series[group as usize].records;
        let read = |(&(_, value, own), &column): (&(usize, f64, Option<SuctionUnit>), _)| {
            table.check_width(row)?;
            let kpa = SuctionColumn::of_unit(options.suction_unit.or(own).unwrap_or(unit))
                .convert(value, &place, line)?
                .kpa();
            Ok(table.number(row, column)?.map(|water| Record { line, values: [kpa, water, f64::NAN] }))
        };
        match (
            records.as_mut(),
            across
                .iter()
                .zip(&columns)
                .map(read)
                .filter_map(Result::transpose)
                .collect::<Result<Vec<_>, Error>>(),
        ) {
            (Ok(records), Ok(mut more)) => records.append(&mut more),
            (Ok(_), Err(error)) => *records = Err(error),
            (Err(_), _) => {}
        }
    }
    table.reading.skipped_rows.append(&mut skipped);
    series.retain(|series| !series.records.as_ref().is_ok_and(Vec::is_empty));
    table.reading.columns.push(format!(
        "suction from the {} headings {} to {} in {unit}",
        used.len(),
        table.headings[used[0]],
        table.headings[used[used.len() - 1]]
    ));
    // What the numbers are may be said in their headings, in a title, or as the name of the only row.
    let without_suction = |heading: &Heading| {
        Heading::new(&heading.plain.replace("kpa", "").replace("suction", "").replace("pressure", ""), 0)
    };
    let said =
        [&table.headings[used[0]], &Heading::new(series.first().map_or("", |s| &s.name), 0), &table.preamble]
            .map(without_suction);
    let heading = said.into_iter().find(|heading| water::score(heading) > 0).unwrap_or_default();
    for series in series.iter_mut().filter(|series| series.name.is_empty()) {
        series.name.clone_from(&table.stem);
    }
    let water = WaterColumn::new(table, &heading, "the cells below", water_values(&series), options);
    groups.describe(table);
    Ok(Block { series, suction: SuctionColumn::of_unit(SuctionUnit::Kilopascal), unit, water })
}
