//! Bad input: coverage-guided fuzzing of files and text, and extreme values for the flags.

pub mod flags;
pub mod guided;
mod seeds;

use std::path::PathBuf;

use crate::Result;
use crate::swcc::root;

const SAMPLES: &str = "crates/swcc-cli/samples";

/// The files in and below some folders of the repository whose names end in one of `extensions`, in order.
fn files(folders: &[&str], extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut unread: Vec<PathBuf> = folders.iter().map(|folder| root().join(folder)).collect();
    let mut paths = Vec::new();
    while let Some(folder) = unread.pop() {
        for entry in folder.read_dir()? {
            let path = entry?.path();
            if path.is_dir() { unread.push(path) } else { paths.push(path) }
        }
    }
    paths.retain(|path| {
        path.extension().is_some_and(|own| extensions.iter().any(|extension| own == *extension))
    });
    paths.sort();
    Ok(paths)
}

/// The arguments of each single command in the manual and the fixtures.
fn documented_commands() -> Result<Vec<String>> {
    let mut commands = Vec::new();
    for path in files(&["docs", "fixtures"], &["md", "txt"])? {
        let text = std::fs::read_to_string(path)?.replace("\\\n", " ");
        let lines = text.lines().filter_map(|line| line.strip_prefix("swcc ").or(line.strip_prefix("$ ")));
        commands.extend(lines.filter(|line| !line.contains(['|', '>', '"', '\'', '#'])).map(str::to_owned));
    }
    Ok(commands)
}
