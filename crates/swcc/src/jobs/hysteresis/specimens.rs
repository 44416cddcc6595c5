//! Each soil's runs, from one file or two.

use std::collections::HashMap;

use swcc_fit::Measurements;
use swcc_io::internal::{Runs, read_runs};
use swcc_io::{Branch, Reading};
use swcc_suction::hysteresis::{Direction, Run, Test};

use super::Request;
use crate::error::{Error, no_result, wrong};
use crate::inputs::{Files, parts};
use crate::log::Log;
use crate::notice::{Notice, notices};

/// The runs of one soil, and the doubts about how they were read.
pub(super) struct Specimen {
    pub name: String,
    pub test: Result<Test, Error>,
    pub doubts: Vec<Notice>,
}

/// What one file has of a soil.
struct Entry {
    name: String,
    runs: Result<Runs, Error>,
    doubts: Vec<Notice>,
}

impl Entry {
    /// Its specimen's name, if it has one run and that goes this way.
    fn only(&self, direction: Direction) -> Option<&str> {
        let runs = self.runs.as_ref().ok()?;
        matches!(runs.runs[..], [(wets, _)] if wets == (direction == Direction::Wetting))
            .then_some(&runs.specimen)
    }

    fn join(&mut self, wetting: Self) {
        self.doubts.extend(wetting.doubts);
        match (&mut self.runs, wetting.runs) {
            (Ok(own), Ok(other)) if own.runs.len() == 1 && other.runs.len() == 1 && other.runs[0].0 => {
                own.runs.extend(other.runs);
                own.is_continuous = false;
            }
            (Ok(_), Ok(_)) => {
                let message = "with `wetting`, the first file must hold the drying run alone and the second the wetting run alone; give a file that has both by itself";
                self.runs = Err(no_result(message).settled_by("wetting"));
            }
            (Ok(_), Err(error)) => self.runs = Err(error),
            (Err(_), _) => {}
        }
    }
}

fn entries(
    request: &Request,
    files: &Files,
    whole: Option<Branch>,
    log: &mut Log,
) -> Result<Vec<Entry>, Error> {
    let options = request.reading.options()?;
    let table = request.reading.water.table.options()?;
    let read = files.read(&table, log, |file| read_runs(file, &options, whole).map(parts))?;
    let of_file = |reading: &Reading| {
        notices(&reading.warnings)
            .into_iter()
            .map(|notice| notice.about(&reading.place.file))
            .collect::<Vec<_>>()
    };
    let of_files: HashMap<&str, Vec<Notice>> =
        read.readings.iter().map(|reading| (reading.place.file.as_str(), of_file(reading))).collect();
    let mut entries = Vec::new();
    for (sample, place) in read.samples {
        let points = sample.data.iter().flat_map(|data| &data.runs).flat_map(|run| &run.1);
        let mut doubts = notices(sample.warnings.iter().chain(&request.reading.pore_warning(points)));
        log.show(doubts.iter().map(|doubt| doubt.clone().in_sample(sample.name.as_str())));
        doubts.extend(of_files.get(place.file.as_str()).into_iter().flatten().cloned());
        entries.push(Entry { name: sample.name, runs: sample.data.map_err(Error::from), doubts });
    }
    Ok(entries)
}

/// Joins each lone wetting run to the one lone drying run of the same name, as from silt-drying.csv and
/// silt-wetting.csv.
fn joined_by_name(entries: Vec<Entry>) -> Vec<Entry> {
    let is_pair = entries.len() == 2;
    let (wetting, mut rest): (Vec<Entry>, Vec<Entry>) =
        entries.into_iter().partition(|entry| entry.only(Direction::Wetting).is_some());
    for entry in wetting {
        let name = entry.only(Direction::Wetting).unwrap_or_default().to_owned();
        // Files called drying.csv and wetting.csv have no other name.
        let is_nameless = is_pair && name.eq_ignore_ascii_case("wetting");
        let mut partners = rest
            .iter_mut()
            .filter(|other| other.only(Direction::Drying).is_some_and(|own| own == name || is_nameless));
        match (partners.next(), partners.next()) {
            (Some(partner), None) => {
                partner.name = partner.only(Direction::Drying).unwrap_or_default().to_owned();
                partner.join(entry);
            }
            _ => rest.push(entry),
        }
    }
    rest
}

fn test(Runs { runs, is_continuous, .. }: Runs) -> Result<Test, Error> {
    let mut all = Vec::new();
    for (wets, points) in runs {
        let direction = if wets { Direction::Wetting } else { Direction::Drying };
        all.push(Run::new(direction, Measurements::new(points).map_err(no_result)?));
    }
    match &all[..] {
        [drying, wetting] if !is_continuous => {
            Test::apart(drying.measurements().clone(), wetting.measurements().clone())
        }
        _ => Test::continuous(all),
    }
    .map_err(no_result)
}

pub(super) fn read(request: &Request, log: &mut Log) -> Result<Vec<Specimen>, Error> {
    if request.reading.branch.is_some() {
        return Err(
            wrong("`branch` picks one run, and this fit takes them all; leave it out").settled_by("branch")
        );
    }
    let mut all = entries(request, &request.file, request.wetting.as_ref().map(|_| Branch::Drying), log)?;
    if let Some(files) = &request.wetting {
        let wetting = entries(request, files, Some(Branch::Wetting), log)?;
        let are_lone = all.len() == 1 && wetting.len() == 1;
        for entry in wetting {
            let Some(partner) = all.iter_mut().find(|drying| are_lone || drying.name == entry.name) else {
                let lacking = no_result("the drying file has no sample of this name");
                all.push(Entry { runs: entry.runs.and(Err(lacking)), ..entry });
                continue;
            };
            if [&*partner, &entry].iter().all(|entry| entry.runs.as_ref().is_ok_and(|runs| runs.is_named)) {
                log.check_pairing(&partner.name, &entry.name);
            }
            partner.join(entry);
        }
    } else {
        all = joined_by_name(all);
    }
    let specimen = |Entry { name, runs, doubts }| Specimen { name, test: runs.and_then(test), doubts };
    Ok(all.into_iter().map(specimen).collect())
}
