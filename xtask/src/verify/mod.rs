//! Recomputes the examples in `fixtures/*.txt`. Their form is described in `docs/verification.md`.

pub mod erdc;
mod origin;

use origin::{Origin, Tally};

use crate::swcc::{Row, root};
use crate::{Result, Scorecard, Swcc};

pub fn run(swcc: &Swcc, card: &mut Scorecard) -> Result<()> {
    let dir = root().join("fixtures");
    let mut files = std::fs::read_dir(&dir)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|path| path.extension().is_some_and(|extension| extension == "txt"));
    files.sort();
    let mut tally = Tally::new(card);
    for file in files {
        let mut rows = Vec::new();
        for line in std::fs::read_to_string(&file)?.lines() {
            match line.split_once(' ') {
                Some(("$", args)) => {
                    println!("$ swcc {args}");
                    rows = swcc.rows(&dir, args)?;
                }
                _ if line.is_empty() || line.starts_with('#') => println!("{line}"),
                _ => check(line, &rows, &mut tally)
                    .map_err(|error| format!("{}: '{line}': {error}", file.display()))?,
            }
        }
    }
    erdc::particle_classes(&mut tally)?;
    erdc::table_6(swcc, &dir, &mut tally)?;
    tally.finish();
    Ok(())
}

/// `[ROW:]COLUMN[/DIVISOR] EXPECTED [+-ABSOLUTE | ~RELATIVE] ; ORIGIN`. With no tolerance, the result must round
/// to the expected digits. A misprint must lie outside the tolerance.
fn check(line: &str, rows: &[Row], tally: &mut Tally) -> Result<()> {
    let (check, origin) = line.split_once(" ; ").ok_or("the check has no origin")?;
    let origin = Origin::parse(origin)?;
    let (cell, expected_text, tolerance) = match check.split_whitespace().collect::<Vec<_>>()[..] {
        [cell, expected] => (cell, expected, None),
        [cell, expected, tolerance] => (cell, expected, Some(tolerance)),
        _ => return Err("a check is a column, a value and at most a tolerance".into()),
    };
    let (key, column) = cell.split_once(':').unwrap_or(("1", cell));
    let (column, divisor) = column.split_once('/').unwrap_or((column, "1"));
    let row = match key.parse::<usize>() {
        Ok(number) => number.checked_sub(1).and_then(|index| rows.get(index)),
        Err(_) => {
            rows.iter().find(|row| ["method", "model", "sample"].iter().any(|column| row.text(column) == key))
        }
    }
    .ok_or("there is no such row")?;
    let start = format!("{cell:38} expected {expected_text:>16}  obtained");
    let Ok(expected) = expected_text.parse::<f64>() else {
        let obtained = row.text(column).replace(' ', "_");
        let passed = obtained == expected_text && origin.misprint() != Some(expected_text);
        tally.check(passed, origin, format_args!("{start} {obtained:>18}  {:16}", "exactly"));
        return Ok(());
    };
    let tolerance = match tolerance {
        Some(word) if word.starts_with('~') => word[1..].parse::<f64>()? * expected.abs(),
        Some(word) => word.strip_prefix("+-").ok_or("a tolerance starts with +- or ~")?.parse()?,
        None => half_of_last_digit(expected_text).ok_or("the expected value has no last digit")?,
    };
    let obtained = row.number(column) / divisor.parse::<f64>()?;
    let misprint = origin.misprint().map(str::parse::<f64>).transpose()?;
    let passed = (obtained - expected).abs() <= tolerance
        && misprint.is_none_or(|misprint| (obtained - misprint).abs() > tolerance);
    tally.check(passed, origin, format_args!("{start} {obtained:>18.11e}  tolerance {tolerance:.1e}"));
    Ok(())
}

fn half_of_last_digit(number: &str) -> Option<f64> {
    let (digits, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some(0.500_001 * 10f64.powi(exponent.parse::<i32>().ok()? - decimals as i32))
}
