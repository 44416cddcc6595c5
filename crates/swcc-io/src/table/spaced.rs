//! Text whose columns are set apart by white space alone.

use super::grid::{Grid, comment_text};
use super::number::lenient;
use crate::{Error, Place, limits};

/// The start and end of a cell in its line, in bytes.
type Span = (usize, usize);

pub(super) fn read(text: &str, sample: &[&str], place: Place) -> Result<Grid, Error> {
    let numbers = |line: &str, cells: &[Span]| {
        cells.iter().filter(|&&(from, to)| lenient(&line[from..to]).is_some()).count()
    };
    // Two spaces divide the cells where they can, which lets a sample name or a unit hold a single one.
    let wide = sample.iter().all(|line| {
        numbers(line, &spans(line, 2)) >= numbers(line, &spans(line, 1)).min(2)
            || numbers(line, &spans(line, 1)) < 2
    }) && sample.iter().all(|line| {
        spans(line, 2).iter().all(|&(from, to)| numbers(&line[from..to], &spans(&line[from..to], 1)) < 2)
    });
    let gap = if wide { 2 } else { 1 };
    let rows: Vec<Vec<Span>> = sample
        .iter()
        .map(|line| (line, spans(line, gap)))
        .filter(|(line, cells)| numbers(line, cells) >= 2)
        .map(|row| row.1)
        .collect();
    let usual = rows
        .iter()
        .max_by_key(|row| (rows.iter().filter(|other| other.len() == row.len()).count(), row.len()));
    let mut columns: Vec<Span> = usual.cloned().unwrap_or_default();

    let mut grid = Grid::new(place, Some(b' '));
    for (index, line) in text.lines().enumerate() {
        let comment = comment_text(line.trim_start());
        let line = comment.unwrap_or(line);
        let mut cells = spans(line, gap);
        if cells.len() == columns.len() && numbers(line, &cells) >= 2 {
            columns.clone_from(&cells);
        } else if numbers(line, &spans(line, 1)) == 0 {
            cells = heading_spans(line, columns.len());
        }
        for (i, (from, to)) in in_columns(cells, &columns).into_iter().enumerate() {
            let cell = line[from..to].trim_matches('"');
            if i == 0 && comment.is_some() {
                grid.push_text(&format!("# {cell}"))
            } else {
                grid.push_text(cell)
            }
        }
        grid.end_row(index + 1)?;
    }
    Ok(grid)
}

/// The cells of a line that are set apart by a tab or by at least `gap` spaces, outside quotes.
fn spans(line: &str, gap: usize) -> Vec<Span> {
    let mut cells = Vec::<Span>::new();
    let mut blanks = usize::MAX;
    let mut quoted = false;
    for (at, c) in line.char_indices() {
        quoted ^= c == '"';
        if matches!(c, ' ' | '\t') && !quoted {
            blanks = blanks.saturating_add(if c == '\t' { 2 } else { 1 });
            continue;
        }
        match cells.last_mut() {
            Some(last) if blanks < gap => last.1 = at + c.len_utf8(),
            _ => cells.push((at, at + c.len_utf8())),
        }
        blanks = 0;
        if cells.len() > limits::COLUMNS {
            break;
        }
    }
    cells
}

/// Splits a line of words into `count` headings if it can, keeping each unit with its name.
fn heading_spans(line: &str, count: usize) -> Vec<Span> {
    let joined = |joins: &dyn Fn(&str, &str) -> bool| {
        let mut cells: Vec<Span> = Vec::new();
        for (from, to) in spans(line, 1) {
            match cells.last_mut() {
                Some(last) if joins(&line[last.0..last.1], &line[from..to]) => last.1 = to,
                _ => cells.push((from, to)),
            }
        }
        cells
    };
    let open = |before: &str| before.matches(['(', '[']).count() > before.matches([')', ']']).count();
    let ways = [
        spans(line, 2),
        spans(line, 1),
        joined(&|before, word| open(before) || word.starts_with(['(', '['])),
        joined(&|before, _| !before.ends_with([')', ']'])),
    ];
    ways.iter().find(|cells| cells.len() == count).unwrap_or(&ways[0]).clone()
}

/// Puts the cells of a short row under the columns that they stand nearest to, so that a gap stays a gap.
fn in_columns(cells: Vec<Span>, columns: &[Span]) -> Vec<Span> {
    if cells.len() >= columns.len() {
        return cells;
    }
    let mut placed = vec![(0, 0); columns.len()];
    let mut next = 0;
    for (i, &cell) in cells.iter().enumerate() {
        let distance =
            |&column: &usize| cell.0.abs_diff(columns[column].0).min(cell.1.abs_diff(columns[column].1));
        let column = (next..=columns.len() - (cells.len() - i)).min_by_key(distance).unwrap_or(next);
        (placed[column], next) = (cell, column + 1);
    }
    placed
}
