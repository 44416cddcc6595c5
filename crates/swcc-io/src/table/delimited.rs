//! Text with a separator between its cells.

use super::grid::{Grid, comment_text};
use super::number::lenient;
use super::spaced;
use crate::{Error, Place, limits};

/// In order of preference when several split the numbers equally well. A space stands for any white space.
const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];

pub(super) fn read(text: &str, place: Place) -> Result<Grid, Error> {
    if text.bytes().filter(|&byte| byte == b'\n').count() > limits::ROWS {
        return Err(place.too_large("rows", limits::ROWS as u64));
    }
    let first = text.lines().next().unwrap_or_default().trim_matches('"');
    let declared = first.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let data = || {
        text.lines()
            .filter(|line| line.contains(char::is_numeric) && comment_text(line.trim_start()).is_none())
    };
    let sample: Vec<&str> = data().take(120).map(|line| &line[..line.floor_char_boundary(2000)]).collect();
    let sample = data_among(sample);
    match declared.or_else(|| separator_of(&sample)).unwrap_or(b',') {
        b' ' => spaced::read(text, &sample, place),
        b'\t' if tabs_only_align(text) => {
            let lines = text.lines().map(|line| {
                line.split('\t').filter(|cell| !cell.trim().is_empty()).collect::<Vec<_>>().join("\t")
            });
            split(&lines.collect::<Vec<_>>().join("\n"), b'\t', place)
        }
        separator => split(text, separator, place),
    }
}

/// The rows of data among some lines. Titles and headings split into numbers at their spaces, as `Core 1` does, so they
/// are to have no say if others can.
fn data_among(lines: Vec<&str>) -> Vec<&str> {
    let is_mostly_digits = |line: &&str| {
        line.chars().filter(|c| c.is_numeric()).count() > line.chars().filter(|c| c.is_alphabetic()).count()
    };
    let Some(first) = lines.iter().position(is_mostly_digits) else { return lines };
    let below = &lines[first..];
    let data: Vec<&str> = below.iter().copied().filter(is_mostly_digits).collect();
    // A row that starts a sample has its name too, and stands above the first that is all digits.
    let has_two_numbers = |line: &&str| {
        SEPARATORS.iter().any(|&separator| separator != b' ' && merit(line, separator) == 2)
            || line.split("  ").filter(|cell| lenient(cell.trim()).is_some()).count() >= 2
    };
    if 3 * data.len() < below.len() {
        return lines;
    }
    lines.into_iter().filter(|line| is_mostly_digits(line) || has_two_numbers(line)).collect()
}

/// The separator that splits most numbers off the rows of data.
fn separator_of(lines: &[&str]) -> Option<u8> {
    let merits = SEPARATORS.map(|separator| lines.iter().map(|line| merit(line, separator)).sum::<usize>());
    let best = merits.into_iter().max().filter(|&best| best > 0)?;
    // Spaces and commas also stand inside cells. A tab, semicolon or bar in most rows was put there to part them.
    let is_enough =
        |separator: u8, merit: usize| merit == best || (!b" ,".contains(&separator) && 4 * merit >= 3 * best);
    SEPARATORS
        .into_iter()
        .zip(merits)
        .find(|&(separator, merit)| is_enough(separator, merit))
        .map(|found| found.0)
}

/// Text whose format fixes the comma as its separator.
pub(crate) fn read_comma_separated(text: &str, place: Place) -> Result<Grid, Error> {
    split(text, b',', place)
}

/// 2 if the separator splits the line into at least two numbers, 1 if it splits off one.
fn merit(line: &str, separator: u8) -> usize {
    let mut quoted = false;
    let splits = |c: char| {
        quoted ^= c == '"';
        !quoted && (c == char::from(separator) || (separator == b' ' && c == '\t'))
    };
    let cells: Vec<&str> = line.split(splits).map(|cell| cell.trim().trim_matches('"')).collect();
    let is_number = |cell: &&str| lenient(cell).is_some();
    let separated_otherwise = |cell: &&str| {
        matches!(*cell, "," | ";" | "|")
            || cell.contains([',', ';', '|']) && cell.contains(char::is_numeric) && !is_number(cell)
    };
    // The space in "No. 4,100" is inside the name of a sieve.
    let splits_a_name = cells.len() == 2 && cells[0].eq_ignore_ascii_case("no.");
    if cells.len() < 2 || (separator == b' ' && (splits_a_name || cells.iter().any(separated_otherwise))) {
        return 0;
    }
    cells.into_iter().filter(is_number).take(2).count()
}

/// Whether runs of tabs merely line the columns up: the rows differ in their tabs but not in their cells.
fn tabs_only_align(text: &str) -> bool {
    let rows = || {
        text.lines()
            .take(300)
            .map(str::trim_end)
            .filter(|line| line.contains('\t'))
            .map(|line| line.split('\t'))
    };
    let filled = || rows().map(|cells| cells.filter(|cell| !cell.trim().is_empty()).count());
    filled().min() == filled().max() && rows().map(Iterator::count).min() != rows().map(Iterator::count).max()
}

/// Whether a row has too many cells, even if line ends in quoted cells spread it over many short lines.
fn has_overlong_row(text: &str, separator: u8) -> bool {
    let mut cells = 0;
    let mut quoted = false;
    let mut may_open = true;
    text.bytes().any(|byte| {
        (cells, quoted, may_open) = match byte {
            b'"' if quoted || may_open => (cells, !quoted, true),
            _ if quoted => (cells, true, false),
            b'\n' => (0, false, true),
            _ if byte == separator => (cells + 1, false, true),
            _ => (cells, false, false),
        };
        cells > limits::COLUMNS
    })
}

fn split(text: &str, separator: u8, place: Place) -> Result<Grid, Error> {
    let mut grid = Grid::new(place, Some(separator));
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let is_too_wide = |text: &str| {
        text.len() > limits::COLUMNS && text.bytes().filter(|&b| b == separator).count() > limits::COLUMNS
    };
    if let Some(line) = is_too_wide(text).then(|| text.lines().position(is_too_wide)).flatten() {
        return Err(grid.place.at(line + 1).too_large("columns", limits::COLUMNS as u64));
    }
    if !text.contains('"') {
        return split_plainly(text, separator, grid);
    }
    // Quotes count only at the start of a cell, so the space that some writers put before them must go.
    let (padded, tight) = (format!("{} \"", char::from(separator)), format!("{}\"", char::from(separator)));
    let text = if text.contains(&padded) {
        text.replace(&padded, &tight).into()
    } else {
        std::borrow::Cow::Borrowed(text)
    };
    // A row is held whole before its cells are counted, which only a large file makes costly.
    if text.len() > limits::CELLS && has_overlong_row(&text, separator) {
        return Err(grid.place.too_large("columns", limits::COLUMNS as u64));
    }
    let mut reader = builder.from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| grid.place.clone().invalid(error))? {
        // A record's position is that of any empty lines before it.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let has_line_ends = record.as_slice().contains('\n');
        for cell in &record {
            if has_line_ends && cell.lines().skip(1).any(|inner| merit(inner, separator) == 2) {
                return Err(grid.place.at(line).invalid(
                    "a quotation mark is opened and not closed, which hides the rows below; remove it",
                ));
            }
            grid.push_text(cell);
        }
        grid.end_row(line)?;
    }
    Ok(grid)
}

/// Most text has no quotes, and is split sooner without a parser for them.
fn split_plainly(text: &str, separator: u8, mut grid: Grid) -> Result<Grid, Error> {
    let (mut start, mut line, mut is_tidy) = (0, 1, true);
    for (end, &byte) in text.as_bytes().iter().chain(b"\n").enumerate() {
        if byte != separator && byte != b'\n' {
            is_tidy &= byte.is_ascii_graphic();
            continue;
        }
        if is_tidy {
            grid.push_tidy(&text[start..end]);
        } else {
            grid.push_text(&text[start..end]);
        }
        (start, is_tidy) = (end + 1, true);
        if byte == b'\n' {
            grid.end_row(line)?;
            line += 1;
        }
    }
    Ok(grid)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_goes_on_past_quoted_line_ends() {
        assert!(has_overlong_row(&"\"a\nb\",".repeat(limits::COLUMNS + 1), b','));
        let inches = format!("3\" sieve,1\n{}", "\"a,\"\"b\",2\n".repeat(limits::COLUMNS + 1));
        assert!(!has_overlong_row(&inches, b','));
    }
}
