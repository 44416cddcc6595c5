//! Which tests a file holds, by its headings.

use serde::{Deserialize, Serialize};

use crate::table::{COMPLETE, Wanted, decode, scored_sheets};
use crate::vocabulary::{Heading, Quantity};
use crate::{Error, Source, TableOptions, ags, grading, permeability, retention, soils, volume};

/// What a table holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Content {
    /// Water content against suction.
    Retention,
    /// The share that passes each size.
    Grading,
    /// Permeability against suction.
    Permeability,
    /// Void ratio against stress.
    Compression,
    /// Void ratio against water content.
    Shrinkage,
    /// The index properties of a soil in each row.
    Soils,
    /// Curves that swcc saved.
    Saved,
}

impl Content {
    /// All that a table can hold.
    pub const OF_TABLES: [Self; 6] =
        [Self::Retention, Self::Grading, Self::Permeability, Self::Compression, Self::Shrinkage, Self::Soils];

    fn quantities(self) -> Vec<Quantity> {
        match self {
            Self::Retention | Self::Saved => Vec::new(),
            Self::Grading => grading::QUANTITIES.into(),
            Self::Permeability => permeability::QUANTITIES.into(),
            Self::Compression => volume::COMPRESSION.into(),
            Self::Shrinkage => volume::shrinkage_quantities().into(),
            Self::Soils => soils::quantities(),
        }
    }

    /// The quantities that the options `column` and `unit` can name in it.
    pub fn keys(self) -> Vec<String> {
        self.quantities().iter().map(Quantity::key).collect()
    }

    fn score(self, headings: &[Heading]) -> usize {
        let options = TableOptions::default();
        let quantities = self.quantities();
        let has_any = |some: &[Quantity]| Wanted::new(some, 1).score(headings, &options) >= COMPLETE;
        // A stress and a strain make a test, but a strain and a void ratio do not.
        let of_pair = |first: usize, second: usize| match has_any(&quantities[..first]) {
            true if has_any(&quantities[first..second]) => {
                Wanted::new(&quantities, 2).score(headings, &options)
            }
            _ => 0,
        };
        match self {
            Self::Retention => retention::score(headings, &Default::default()),
            Self::Grading => grading::score(headings, &options),
            Self::Permeability => of_pair(1, 2),
            Self::Compression => of_pair(1, 3),
            Self::Shrinkage => of_pair(2, quantities.len()),
            Self::Soils => Wanted::new(&quantities, 1).score(headings, &options),
            Self::Saved => 0,
        }
    }
}

/// A file or each of its visible sheets with numbers, with whatever its headings would allow it to hold.
///
/// # Errors
///
/// If it is neither text nor a sound workbook.
pub fn contents(source: &Source) -> Result<Vec<(Source, Vec<Content>)>, Error> {
    let whole = |found: Vec<Content>| Ok(vec![(source.clone(), found)]);
    if let Ok((text, _)) = decode(source, None) {
        if text.trim_start().starts_with('{') {
            return whole(vec![Content::Saved]);
        }
        if ags::is_ags(&text) {
            let has = |group: &str| {
                text.contains(&format!("GROUP\",\"{group}\"")) || text.contains(&format!("GROUP,{group}"))
            };
            // Without either, the reader of gradings says what the file lacks.
            let found =
                [(Content::Grading, has("GRAT") || !has("CONS")), (Content::Compression, has("CONS"))];
            return whole(found.into_iter().filter(|found| found.1).map(|found| found.0).collect());
        }
    }
    let scores = Content::OF_TABLES.map(|content| move |headings: &[Heading]| content.score(headings));
    let sheets = scored_sheets(source, retention::KNOWN_SHEET, &scores)?;
    if let [(Some(name), _)] = &sheets[..]
        && name.starts_with(retention::KNOWN_SHEET)
    {
        let has_permeability = permeability::read_permeabilities(source, &TableOptions::default()).is_ok();
        return whole(
            [Content::Retention]
                .into_iter()
                .chain(has_permeability.then_some(Content::Permeability))
                .collect(),
        );
    }
    let allowed = |(sheet, scores): (Option<String>, Vec<usize>)| {
        let complete = Content::OF_TABLES.into_iter().zip(scores).filter(|(_, score)| *score >= COMPLETE);
        (source.clone().on_sheet(sheet), complete.map(|(content, _)| content).collect())
    };
    Ok(sheets.into_iter().map(allowed).collect())
}
