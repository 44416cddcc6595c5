//! Gradings with a row for each sample, under headings that are sizes.

use super::amounts::{Amount, Amounts};
use super::columns::asked_kind;
use super::kinds::{Evidence, Said};
use super::sizes::{Scale, Size};
use super::{Unfinished, given_unit, whole_of};
use crate::setting::Setting;
use crate::table::{Record, Table, numbered_headings, said};
use crate::vocabulary::quantities::DIAMETER;
use crate::vocabulary::{Heading, Words, simplified, units};
use crate::{Error, TableOptions};

fn scale_beside(before: &str, after: &str) -> Option<Scale> {
    let word = after.trim_start_matches([' ', '_', '(', '[']).split(|c: char| !c.is_alphabetic()).next()?;
    let is_phi = before.trim_end_matches([' ', '_', '=', '-']).ends_with("phi");
    Scale::recognise(word).filter(|&scale| scale != Scale::SieveNumber).or(is_phi.then_some(Scale::Phi))
}

/// What a heading names after any words that say what the shares are, as in `Passing No. 200 (%)` or `% <2 um`.
fn named_size(heading: &Heading, scale: Scale) -> Option<Size> {
    let unit =
        heading.brackets.iter().find(|inside| Scale::recognise(inside).is_some()).map_or("", String::as_str);
    let name = heading.name.replace('%', "").replace('_', " ");
    let name = format!("{} {unit}", name.trim_end().trim_end_matches(" g").trim_end_matches([' ', ',']));
    let mut starts =
        name.char_indices().filter(|&(at, _)| at == 0 || name[..at].ends_with(' ')).map(|start| start.0);
    starts.find_map(|at| Size::named(name[at..].trim(), scale))
}

/// The columns that are headed by sizes, and whether any of them lacks a unit, which is then `scale`.
pub(super) fn sizes(headings: &[Heading], scale: Scale) -> (Vec<(usize, Size)>, bool) {
    // D10 (mm) is a size that was measured, and a depth is none.
    let is_other =
        |heading: &Heading| heading.names(Words("d#|dx|dv#|depth|mean|median|sand|silt|clay|gravel"));
    let numbered = numbered_headings(headings, scale_beside, |heading| DIAMETER.score(heading) > 0);
    let mut found = Vec::new();
    let mut lacks_unit = false;
    for (column, heading) in headings.iter().enumerate().filter(|heading| !is_other(heading.1)) {
        let own = numbered.binary_search_by_key(&column, |own| own.column).ok().map(|i| numbered[i]);
        let own_scale = own.and_then(|own| own.unit.or(numbered.iter().find_map(|other| other.unit)));
        let sign =
            if own_scale.unwrap_or(scale) == Scale::Phi && heading.plain.contains('-') { -1.0 } else { 1.0 };
        let size = named_size(heading, scale)
            .or_else(|| Size::of_number(sign * own?.value, own_scale.unwrap_or(scale)));
        let has_unit =
            own_scale.is_some() || heading.plain.contains(|c: char| c.is_alphabetic() || "#\"".contains(c));
        lacks_unit |= size.is_some() && !has_unit;
        found.extend(size.map(|size| (column, size)));
    }
    if found.len() < 3 { (Vec::new(), false) } else { (found, lacks_unit) }
}

pub(super) fn read(table: &mut Table, options: &TableOptions) -> Result<Vec<Unfinished>, Error> {
    let ask = |problem: String| {
        table.place().ambiguous(format!("{problem}; give it as in diameter=mm"), Setting::Unit)
    };
    let given = said(&options.units, DIAMETER.what).next().map(simplified);
    let given = given
        .map(|unit| Scale::recognise(&unit).ok_or_else(|| ask(format!("'{unit}' is no unit of size"))))
        .transpose()?;
    let names_sizes = |heading: &&Heading| heading.names(DIAMETER.names) || DIAMETER.score(heading) > 0;
    let titles: Vec<Heading> = table.headings_above().iter().map(|title| Heading::new(title, 0)).collect();
    let stated = table
        .headings
        .iter()
        .chain([&table.preamble])
        .chain(&titles)
        .filter(names_sizes)
        .find_map(|heading| heading.unit(Scale::recognise).known());
    let (headed, lacks_unit) = sizes(&table.headings, given.or(stated).unwrap_or(Scale::MILLIMETRES));
    if lacks_unit && given.or(stated).is_none() {
        return Err(ask("the sizes in the header have no unit".to_owned()));
    }
    if given.is_some() && !lacks_unit {
        table.reading.unused("`unit`", "each size in the header has its own");
    }
    // An option says what the shares are by naming any of their columns.
    let asked = asked_kind(table, options)?.map(|kind| kind.0);
    let used: Vec<usize> = headed.iter().map(|column| column.0).collect();
    let groups = table.groups_across(options, &used)?;
    let (first, last) = (table.headings[used[0]].clone(), &table.headings[used[used.len() - 1]]);
    table.reading.columns.push(format!("diameter from the {} headings {first} to {last}", used.len()));

    // What the numbers are may be said in their headings, as the name of the only row, or in a title.
    let row_name = Heading::new(&if groups.len() == 1 { groups.name(0) } else { String::new() }, 0);
    let texts = [first, row_name, table.preamble.clone()];
    let said_of_them =
        texts.iter().map(Said::by).find(|&said| said != Said::Nothing).unwrap_or(Said::Nothing);
    let is_percent = texts.iter().any(|text| text.plain.contains('%') || text.plain.contains("percent"));
    let mut of_amounts =
        texts.iter().enumerate().filter(|(i, text)| *i < 2 || Said::by(text) != Said::Nothing);
    let is_mass = of_amounts.any(|(_, text)| text.unit(units::mass).known().is_some());
    let unit = if is_percent {
        "(%)"
    } else if is_mass {
        "(g)"
    } else {
        ""
    };
    let (whole, unit) = whole_of(table, &used, Heading::new(unit, 0), given_unit(options), false)?;

    let places: Vec<(usize, f64)> = used.iter().zip(0..).map(|(&column, i)| (column, f64::from(i))).collect();
    let amount = |&Record { line, values: [place, value] }: &Record<2>| Amount {
        size: headed[place as usize].1,
        value,
        line,
    };
    let mut samples = Vec::new();
    for series in table.series_across(&groups, &places) {
        samples.push((
            series.name,
            series.records.map(|records| Amounts::new(records.iter().map(amount).collect(), whole)),
        ));
    }
    let are_all_below = headed.iter().all(|column| matches!(column.1, Size::Below(_)));
    let evidence = Evidence {
        said: asked.unwrap_or(if are_all_below { Said::Passing } else { said_of_them }),
        is_asked: asked.is_some(),
        sizes: &table.preamble.clone(),
        last_is_empty: false,
        samples: samples.iter().filter_map(|sample| sample.1.as_ref().ok()).collect(),
    };
    let kind = evidence.kind(table, whole.is_none())?;
    used.iter().for_each(|&column| table.describe(&kind.in_words(whole.is_none()), column, &unit));
    Ok(samples.into_iter().map(|(name, amounts)| Unfinished { name, amounts, kind }).collect())
}
