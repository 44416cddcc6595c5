//! From a table to its tests: the long layout, and the wide one with a column for each sample.

use std::rc::Rc;

use swcc_models::SuctionUnit;

use super::suction::{self, SuctionColumn};
use super::water::{self, WaterColumn};
use super::{Branch, RetentionOptions, across, branches, pairs};
use crate::Error;
use crate::table::{Along, COMPLETE, Groups, Series, Table};
use crate::vocabulary::{Heading, Words};

const CYCLE: Words = Words("cycle|loop|ciclo|zyklus");

/// The rows of one sample, each a suction, a water content and a weight, and how to convert them.
pub(super) struct Test {
    pub series: Series<3>,
    pub suction: SuctionColumn,
    pub water: WaterColumn,
    /// The branch that the table says it is.
    pub label: Option<Branch>,
    /// The columns of its water contents.
    pub columns: Rc<[usize]>,
}

pub(crate) fn score(headings: &[Heading], options: &RetentionOptions) -> usize {
    let best = |chosen: &Option<String>, score: fn(&Heading) -> usize| match chosen {
        Some(name) if headings.iter().any(|heading| heading.is_called(name)) => 30,
        _ => headings.iter().map(score).max().unwrap_or(0),
    };
    let water_score = |heading: &Heading| match water::score(heading) {
        0 => 0,
        score => score + usize::from(water::states_its_unit(heading)),
    };
    let (suction, water) =
        (best(&options.suction_column, suction::score), best(&options.water_content_column, water_score));
    let by_columns = suction + water + if suction > 0 && water > 0 { COMPLETE } else { 0 };
    if across::suctions(headings).is_empty() { by_columns } else { by_columns.max(COMPLETE + 20) }
}

/// The tests of a table, and the unit in which it gives suction.
pub(super) fn tests(
    table: &mut Table,
    options: &RetentionOptions,
) -> Result<(Vec<Test>, SuctionUnit), Error> {
    let headed = across::suctions(&table.headings);
    let has_suctions_down = table.columns().any(|i| {
        suction::score(&table.headings[i]) >= suction::NAMED
            && table.is_numeric(i)
            && headed.iter().all(|c| c.column != i)
    });
    if !headed.is_empty() && options.suction_column.is_none() && !has_suctions_down {
        return across::tests(table, headed, options);
    }
    let pairs = pairs::find(table, options)?;
    let waters: Vec<usize> = pairs.iter().map(|pair| pair.water).collect();
    let weight = weight_column(table, options)?;
    let mut used: Vec<usize> =
        pairs.iter().flat_map(|pair| [pair.suction, pair.water]).chain(weight).collect();
    let branch = branches::column(table, &used);
    used.extend(branch);
    used.extend(table.columns().filter(|&i| options.joins_cycles && table.headings[i].names(CYCLE)));
    let parted_by =
        branch.filter(|&column| options.branch != Some(Branch::All) && branches::has_several(table, column));
    let groups = Groups::of_series(table, &options.table, &used, Along::Values(pairs[0].suction), parted_by)?;

    let mut tests = Vec::new();
    let mut first_unit = None;
    for pair in pairs {
        let suction = SuctionColumn::new(table, pair.suction, options.suction_unit)?;
        first_unit.get_or_insert(suction.unit);
        let own = table.headings[pair.water].clone();
        // A column that is headed by its sample's name may have its quantity in a title.
        let is_in_title = water::score(&own) == 0 && water::score(&table.preamble) > 1;
        let heading = if is_in_title { water::title_as_heading(&table.preamble) } else { own.clone() };
        let water = WaterColumn::new(table, &[pair.water], &heading, &waters, options)?;
        let columns = Rc::from([pair.water]);
        let column_name = (waters.len() > 1).then(|| table.label(pair.water, &waters));
        let headed_branch = branches::of_heading(&own);
        for mut series in table.series(&groups, [Some(pair.suction), Some(pair.water), weight], 2) {
            let label = branches::of_group(table, &groups, series.group, branch).or(headed_branch);
            match &column_name {
                Some(name) if groups.columns.is_empty() => series.name.clone_from(name),
                Some(name) => series.name = format!("{} / {name}", series.name),
                None => {}
            }
            tests.push(Test { series, suction, water, label, columns: Rc::clone(&columns) });
        }
    }
    if let Some(column) = weight {
        table.describe("weights", column, "");
    }
    Ok((tests, first_unit.unwrap_or(SuctionUnit::Kilopascal)))
}

fn weight_column(table: &mut Table, options: &RetentionOptions) -> Result<Option<usize>, Error> {
    let is_a_weight = |heading: &Heading| {
        ["weight", "weights", "weighting", "point weight", "fit weight"].contains(&heading.name.as_str())
            && heading.brackets.iter().all(|unit| unit == "-")
            && heading.cell_unit.is_none()
    };
    let column = match options.weight_column.as_deref() {
        Some("none") => return Ok(None),
        Some(name) => return table.named(name, "weight_column").map(Some),
        None => table.headings.iter().position(is_a_weight),
    };
    // The weight of a specimen is large, and differs in every row.
    let is_a_mass = |&column: &usize| {
        let values: Vec<f64> = table.peek(column).flatten().collect();
        values.len() > 2
            && values.iter().all(|&value| value > 10.0)
            && values.windows(2).all(|pair| pair[0] != pair[1])
    };
    Ok(column.filter(|column| !is_a_mass(column)))
}
