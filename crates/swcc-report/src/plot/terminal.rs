//! A small plot in characters.

use super::clip::visible;
use super::{Mark, Plot};

const COLUMNS: usize = 64;
const ROWS: usize = 14;
const MARGIN: usize = 7;

pub(super) fn draw(plot: &Plot) -> String {
    let (x, y) = Plot { height: 0.0, ..plot.clone() }.scales();
    let cell = |share: f64, count: usize| (share.clamp(0.0, 1.0) * (count - 1) as f64).round() as usize;
    let mut grid = [[' '; COLUMNS]; ROWS];
    let mut put =
        |(across, up): (f64, f64), mark: char| grid[ROWS - 1 - cell(up, ROWS)][cell(across, COLUMNS)] = mark;
    let shares = |series: &super::Series| {
        series.points.iter().map(|point| (x.share(point.0), y.share(point.1))).collect::<Vec<_>>()
    };

    let line = plot.series.iter().find(|series| series.mark == Mark::Line);
    for pair in line
        .map(|line| visible(shares(line).into_iter()))
        .unwrap_or_default()
        .iter()
        .flat_map(|piece| piece.windows(2))
    {
        let along =
            |t: f64| (pair[0].0 + t * (pair[1].0 - pair[0].0), pair[0].1 + t * (pair[1].1 - pair[0].1));
        (0..=COLUMNS).for_each(|i| put(along(i as f64 / COLUMNS as f64), '.'));
    }
    for point in plot.series.iter().filter(|series| series.mark == Mark::Points).flat_map(shares) {
        put(point, 'o');
    }

    let mut text = format!("{}\n", plot.y.label);
    let ticks = y.ticks();
    for (row, cells) in grid.iter().enumerate() {
        let label = ticks.iter().find(|tick| ROWS - 1 - cell(tick.0, ROWS) == row).map_or("", |tick| &tick.1);
        text += format!("{label:>MARGIN$} |{}", String::from_iter(cells)).trim_end();
        text.push('\n');
    }
    let mut rule = ['-'; COLUMNS];
    let mut labels = String::new();
    for (share, label) in x.ticks() {
        rule[cell(share, COLUMNS)] = '+';
        let start = MARGIN + 2 + cell(share, COLUMNS) - label.chars().count().min(MARGIN) / 2;
        if let Some(gap) = start.checked_sub(labels.chars().count()).filter(|&gap| gap > 0) {
            labels += &(" ".repeat(gap) + &label);
        }
    }
    let indent = " ".repeat(MARGIN + 2);
    let key = line.map_or(String::new(), |line| format!("    o measured    . {}", line.label));
    format!("{text}{indent}{}\n{labels}\n{indent}{}{key}\n", String::from_iter(rule), plot.x.label)
}
