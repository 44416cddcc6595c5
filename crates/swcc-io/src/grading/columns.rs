//! Which columns of a grading are amounts, and which sizes go with each.

use super::QUANTITIES;
use super::kinds::Said;
use super::sizes::Scale;
use crate::setting::Setting;
use crate::table::{Found, Table, said};
use crate::vocabulary::quantities::{DIAMETER, LOWER_EDGE, MASS, PASSING, UPPER_EDGE};
use crate::vocabulary::{Heading, Words, qualifiers, units};
use crate::{Error, TableOptions};

/// The kinds of amount, the surest first. They follow the diameter in [`QUANTITIES`] in this order.
const KINDS: [Said; 4] = [Said::Passing, Said::CumulativeRetained, Said::Retained, Said::Shares];

/// The columns of one sample, or of one part of it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pair {
    pub sizes: usize,
    pub amounts: usize,
    /// The masses of the empty sieves, if the amounts include them.
    pub tare: Option<usize>,
}

/// The amounts of a table, and what is said of them.
pub(super) struct Columns {
    pub pairs: Vec<Pair>,
    pub said: Said,
    /// Whether an option said it.
    pub is_asked: bool,
}

pub(super) fn is_mass(heading: &Heading) -> bool {
    let has_no_unit =
        heading.brackets.is_empty() && heading.cell_unit.is_none() && !heading.plain.contains('%');
    heading.unit(units::mass).known().is_some()
        || (has_no_unit && heading.names(MASS) && !heading.names(Words("percent*|pct")))
}

fn is_gross(heading: &Heading) -> bool {
    is_mass(heading)
        && (heading.plain.contains('+')
            || heading.mentions(Words("gross|brutto*|bruto|plus|with sieve|sieve and")))
}

fn is_tare(heading: &Heading) -> bool {
    let names_the_sieve = heading.names(Words("tare|tara|empty|leer*|sieve|peneira|tamiz|tamis|sieb"));
    is_mass(heading) && !is_gross(heading) && names_the_sieve && Said::by(heading) == Said::Nothing
}

/// Every column of sizes. Masses and shares may have a sieve in their headings too.
pub(super) fn size_columns(table: &Table) -> Vec<usize> {
    let is_a_size = |&column: &usize| {
        let heading = &table.headings[column];
        let is_an_edge = (heading.names(LOWER_EDGE) || heading.names(UPPER_EDGE))
            && heading.unit(units::length).known().is_some();
        let is_numbered = heading.names(Words("sieve no|sieve number|mesh no|astm"));
        let has_sizes =
            table.body.iter().take(50).any(|&row| table.cell(row, column).contains(char::is_numeric));
        (DIAMETER.score(heading) > 0 || is_an_edge || is_numbered)
            && has_sizes
            && !is_mass(heading)
            && !heading.plain.contains('%')
    };
    table.columns().filter(is_a_size).collect()
}

/// One of some columns of sizes that stand together: the same sieves in other words, or the edges of classes.
fn choose(table: &Table, block: &[usize], said: Said) -> Result<usize, Error> {
    let edge =
        if said == Said::CumulativeRetained || said == Said::Retained { LOWER_EDGE } else { UPPER_EDGE };
    let merit = |column: usize, heading: &Heading| match block.contains(&column) {
        true => {
            let scale = heading.unit(Scale::recognise).known();
            let has_length = matches!(scale, Some(Scale::Length(_)));
            1 + DIAMETER.score(heading)
                + 5 * usize::from(heading.mentions(edge))
                + 10 * usize::from(has_length)
        }
        false => 0,
    };
    let best = table.best(merit);
    let unit = |column: usize| table.headings[column].unit(units::length).known();
    if best[1..].iter().all(|&other| unit(other) != unit(best[0]) && table.restates(best[0], other)) {
        return Ok(best[0]);
    }
    let problem = format!("{} could each be the diameter; pick one as diameter=COLUMN", table.list(&best));
    Err(table.place().ambiguous(problem, Setting::Column))
}

/// The columns of amounts by their headings, and else by their place and numbers.
fn amounts(table: &Table, sizes: &[usize]) -> (Vec<usize>, Said) {
    let heading = |column: usize| &table.headings[column];
    let is_spare = |&i: &usize| {
        !sizes.contains(&i)
            && !qualifiers::is_derived(heading(i))
            && !is_tare(heading(i))
            && table.is_numeric(i)
    };
    let spare: Vec<usize> = table.columns().filter(is_spare).collect();
    // A sheet often has gross masses, net ones, and the percentages that follow from them. The last are the surest.
    let stage =
        |column: usize| usize::from(is_mass(heading(column))) + usize::from(is_gross(heading(column)));
    let rank = |column: usize| {
        let place = KINDS.iter().position(|&kind| kind == Said::by(heading(column)))?;
        // Masses passing say nothing without the whole mass.
        Some((stage(column) + 2 * usize::from(place == 0 && stage(column) > 0), place))
    };
    if let Some(best) = spare.iter().filter_map(|&column| rank(column)).min() {
        return (spare.into_iter().filter(|&column| rank(column) == Some(best)).collect(), KINDS[best.1]);
    }
    let is_an_amount = |&column: &usize| {
        let Some(&along) = sizes.iter().rfind(|&&size| size < column) else { return false };
        let is_key = [qualifiers::COUNTER, qualifiers::TIME, qualifiers::METHOD]
            .iter()
            .any(|&words| heading(column).names(words));
        !is_key
            && heading(column).unit(units::length).known().is_none()
            && table
                .trend(along, column)
                .is_none_or(|trend| trend.least < trend.most || trend.start != trend.end)
            && table.lines_up(along, column)
            && (stage(column) > 0 || table.peek(column).flatten().all(|value| value <= 105.0))
    };
    let mut columns: Vec<usize> = spare.into_iter().filter(is_an_amount).collect();
    let best = columns.iter().map(|&column| stage(column)).min();
    columns.retain(|&column| Some(stage(column)) == best);
    (columns, Said::Nothing)
}

/// The kind of amount that an option names, and its place among the quantities.
pub(super) fn asked_kind(table: &Table, options: &TableOptions) -> Result<Option<(Said, usize)>, Error> {
    let is_named = |&(_, place): &(Said, usize)| said(&options.columns, QUANTITIES[place].what).count() > 0;
    let named: Vec<(Said, usize)> = KINDS.into_iter().zip(1..).filter(is_named).collect();
    match named[..] {
        [] => Ok(None),
        [kind] => Ok(Some(kind)),
        _ => Err(table.place().invalid(
            "`column` names shares of several kinds, and a grading is read from one; leave the others out",
        )),
    }
}

pub(super) fn find(table: &Table, found: &Found, options: &TableOptions) -> Result<Columns, Error> {
    let given = if said(&options.columns, DIAMETER.what).count() > 0 { found.all(0) } else { &[] };
    let asked = asked_kind(table, options)?;
    let mut sizes: Vec<usize> = size_columns(table).into_iter().chain(given.iter().copied()).collect();
    sizes.retain(|column| asked.is_none_or(|kind| !found.all(kind.1).contains(column)));
    sizes.sort_unstable();
    sizes.dedup();
    table.required(sizes.first().copied(), &DIAMETER)?;
    let (amounts, said) =
        asked.map_or_else(|| amounts(table, &sizes), |kind| (found.all(kind.1).to_vec(), kind.0));
    table.required(amounts.first().copied(), &PASSING)?;

    // Tables stand side by side, each with its sizes on the left.
    let blocks: Vec<&[usize]> =
        sizes.chunk_by(|&a, &b| !(a + 1..b).any(|between| amounts.contains(&between))).collect();
    let tares: Vec<usize> = table.columns().filter(|&column| is_tare(&table.headings[column])).collect();
    let mut pairs = Vec::new();
    for column in amounts {
        let block = blocks[blocks.iter().rposition(|block| block[0] < column).unwrap_or(0)];
        let sizes = given
            .iter()
            .find(|given| block.contains(given))
            .map_or_else(|| choose(table, block, said), |&given| Ok(given))?;
        let includes_sieves = is_gross(&table.headings[column]);
        let tare = tares.iter().copied().filter(|_| includes_sieves).min_by_key(|tare| tare.abs_diff(column));
        if includes_sieves && tare.is_none() {
            let heading = &table.headings[column];
            return Err(table.place().invalid(format!(
                "{heading} includes the sieves; add a column of their own masses, or of the soil's alone"
            )));
        }
        pairs.push(Pair { sizes, amounts: column, tare });
    }
    if pairs.iter().any(|pair| given.contains(&pair.sizes)) {
        pairs.retain(|pair| given.contains(&pair.sizes));
    } else if let Some(&sizes) = given.first() {
        pairs.iter_mut().for_each(|pair| pair.sizes = sizes);
    }
    Ok(Columns { pairs, said, is_asked: asked.is_some() })
}
