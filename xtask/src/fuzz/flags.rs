//! Each number of each documented command is replaced in turn by extreme ones.

use std::collections::HashSet;
use std::fs::File;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use super::{SAMPLES, documented_commands, files};
use crate::{Result, Scorecard, Swcc};

/// A seepage run gives up by itself after a minute or two.
const PATIENCE: Duration = Duration::from_secs(180);

const EXTREMES: [&str; 9] = ["NaN", "inf", "0", "-1", "1e308", "1e-320", "1e30", "1e-30", "1e9"];

/// Where each number of a text starts and ends.
fn numbers(text: &str) -> Vec<(usize, usize)> {
    let starts = text.char_indices().filter(|&(i, c)| {
        c.is_ascii_digit()
            && (i == 0
                || text[..i].ends_with([' ', '=', ',', ':', '\n', '"', ';'])
                || text[..i].ends_with(".."))
    });
    let length = |rest: &str| {
        (1..=rest.len().min(24)).rev().find(|&end| {
            rest.get(..end).is_some_and(|part| !part.ends_with('.') && part.parse::<f64>().is_ok())
        })
    };
    starts.filter_map(|(start, _)| Some((start, start + length(&text[start..])?))).collect()
}

/// What is wrong with the way that a command ends, if anything.
fn fault(swcc: &Swcc, dir: &Path, line: &str) -> Result<Option<String>> {
    let (log, start) = (dir.join("output.log"), Instant::now());
    let file = File::create(&log)?;
    let arguments = line.replace("--format json", "").replace("--format csv", "");
    let mut child = swcc
        .command(dir, arguments.split_whitespace())
        .stdin(Stdio::null())
        .stdout(file.try_clone()?)
        .stderr(file)
        .spawn()?;
    let status = loop {
        match child.try_wait()? {
            Some(status) => break status,
            None if start.elapsed() > PATIENCE => {
                return Ok(child.kill().map(|()| Some("it hangs".to_owned()))?);
            }
            None => std::thread::sleep(Duration::from_micros(300)),
        }
    };
    let output = std::fs::read_to_string(log)?;
    Ok(match status.code() {
        Some(0) => output
            .lines()
            .find(|line| line.split([' ', ',', '=', '-']).any(|word| ["NaN", "inf"].contains(&word)))
            .map(str::to_owned),
        Some(1 | 2) if output.contains("error: ") => None,
        _ => Some(output),
    })
}

pub fn run(swcc: &Swcc, card: &mut Scorecard) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    for path in files(&[SAMPLES, "fixtures"], &["csv", "ags", "toml"])? {
        std::fs::copy(&path, scratch.path().join(path.file_name().unwrap_or_default()))?;
    }
    let (mut seen, mut runs) = (HashSet::new(), 0);
    for line in documented_commands()? {
        // Commands that differ only in their numbers are tried once.
        if !seen.insert(line.replace(|c: char| c.is_ascii_digit() || ".e-".contains(c), "")) {
            continue;
        }
        for ((start, end), extreme) in
            numbers(&line).into_iter().take(14).flat_map(|span| EXTREMES.map(|extreme| (span, extreme)))
        {
            let changed = [&line[..start], extreme, &line[end..]].concat();
            fault(swcc, scratch.path(), &changed)?
                .into_iter()
                .for_each(|fault| card.check(false, format_args!("swcc {changed}\n     {fault}")));
            runs += 1;
        }
    }
    card.check(runs > 1000, format_args!("{runs} runs of {} commands", seen.len()));
    Ok(())
}
