//! From the files of a request to a project.

use std::path::{Component, Path};
use std::sync::Arc;

use swcc_io::Source;
use swcc_models::internal::Gravity;

use super::Request;
use crate::error::Error;
use crate::host::batch;
use crate::log::Log;
use crate::notice::Notice;
use crate::project::{Answers, Project, tables_of};
use crate::record::Record;

/// Takes the folders that all the files share off their names, since a report travels.
fn within_common_folder(sources: Vec<Source>) -> Vec<Source> {
    let parts = |source: &Source| -> Vec<String> {
        let named = Path::new(source.name()).components().filter(|part| matches!(part, Component::Normal(_)));
        named.map(|part| part.as_os_str().to_string_lossy().into_owned()).collect()
    };
    let all: Vec<Vec<String>> = sources.iter().map(parts).collect();
    let is_shared =
        |&depth: &usize| all.iter().all(|own| depth + 1 < own.len() && own[depth] == all[0][depth]);
    let shared = (0..all.first().map_or(0, Vec::len)).take_while(is_shared).count();
    let rename = |(source, own): (Source, &Vec<String>)| {
        // With no folder in common, a whole path would only tell of the user's disk.
        let is_afar = shared == 0 && Path::new(source.name()).is_absolute();
        source.renamed(&own[if is_afar { own.len().saturating_sub(2) } else { shared }..].join("/"))
    };
    sources.into_iter().zip(&all).map(rename).collect()
}

/// A folder or a shell lists S10 before S2. Any other order is the user's own.
fn in_natural_order(sources: &mut [Source]) {
    let padded = |source: &Source| -> Vec<String> {
        let runs = source.name().as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let pad = |run: &[u8]| {
            let text = String::from_utf8_lossy(run).to_lowercase();
            if run[0].is_ascii_digit() { format!("{text:0>20}") } else { text }
        };
        runs.map(pad).collect()
    };
    if sources.is_sorted_by_key(Source::name)
        || sources.is_sorted_by_key(|source| source.name().to_lowercase())
    {
        sources.sort_by_cached_key(padded);
    }
}

pub(super) fn project(request: &Request, log: &mut Log) -> Result<Project, Error> {
    let offered = Answers::of_options(Record::of(&request.reading).options);
    log.show(request.file.passed_over());
    let mut sources = within_common_folder(request.file.sources().collect::<Result<_, _>>()?);
    in_natural_order(&mut sources);
    let mut seen = std::collections::HashSet::new();
    let sources: Vec<&Source> =
        sources.iter().filter(|source| seen.insert((source.name(), source.bytes()))).collect();
    let read = |source: &&Source| {
        let (tables, left_out) = tables_of(source);
        (tables.into_iter().map(|table| table.settled(&offered)).collect::<Vec<_>>(), left_out)
    };
    let (mut tables, mut used) = (Vec::new(), Vec::new());
    for (_, (found, left_out)) in batch(log.host, &sources, read) {
        log.show(left_out);
        for (table, keys) in found {
            tables.push(Arc::new(table));
            used.extend(keys);
        }
    }
    // Every sheet is read anyway.
    used.extend(
        offered.0.get("sheet").filter(|sheet| sheet.eq_ignore_ascii_case("all")).map(|_| "sheet".to_owned()),
    );
    for key in offered.0.keys().filter(|key| !used.contains(key)) {
        let message = format!(
            "`{key}` was not used, because no table left that open; to overrule a table, give the JSON that swcc fit saves of it"
        );
        log.raise(
            [Notice::new("unused-option", Gravity::Serious, message).settled_by(key.split('=').next())],
        );
    }
    Ok(Project::new(tables))
}

/// Says how each table was read, or why it was not.
pub(super) fn account_for(project: &Project, log: &mut Log) {
    for table in &project.tables {
        match &table.reading {
            Ok(Some(reading)) => log.read(reading),
            Ok(None) => log.understood(format_args!("read the saved curves of {}", table.source.name())),
            Err(_) if log.is_dry_run() => log.previews.get_or_insert_default().extend(table.previews()),
            Err(error) => {
                log.count_failure(table.source.name(), error);
                let message = format!("this file is not in the report: {error}");
                log.raise([
                    Notice::new("not-read", Gravity::Grave, message).settled_by(error.option.as_deref())
                ]);
            }
        }
    }
}
