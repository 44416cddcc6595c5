//! The release binary, and the CSV that it and others print.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::Result;

pub fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// The interpreter that has the peers.
pub fn python() -> Command {
    Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
}

pub fn own_cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

pub struct Swcc(PathBuf);

impl Swcc {
    pub fn at(binary: PathBuf) -> Self {
        Self(binary)
    }

    /// Builds it, unless `SWCC` names a binary to use instead.
    pub fn build() -> Result<Self> {
        if let Some(given) = std::env::var_os("SWCC") {
            return Ok(Self(Path::new(&given).canonicalize()?));
        }
        if !own_cargo()
            .args(["build", "--quiet", "--release", "--package", "swcc-cli"])
            .current_dir(root())
            .status()?
            .success()
        {
            return Err("the release build failed".into());
        }
        let own = std::env::current_exe()?;
        let target = own.ancestors().nth(2).ok_or("the target folder is not known")?;
        Ok(Self(target.join("release").join(format!("swcc{}", std::env::consts::EXE_SUFFIX))))
    }

    /// The command with CSV output, to be run in `dir`.
    pub fn command(&self, dir: &Path, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
        self.command_as("csv", dir, args)
    }

    /// The same with output in this format.
    pub fn command_as(
        &self,
        format: &str,
        dir: &Path,
        args: impl IntoIterator<Item = impl AsRef<OsStr>>,
    ) -> Command {
        let mut command = Command::new(&self.0);
        command.current_dir(dir).args(args).args(["--format", format]);
        command
    }

    /// Runs a line of arguments, none of which holds a space.
    pub fn output(&self, dir: &Path, line: &str) -> Result<Output> {
        Ok(self.command(dir, line.split_whitespace()).output()?)
    }

    pub fn rows(&self, dir: &Path, line: &str) -> Result<Vec<Row>> {
        let output = self.output(dir, line)?;
        if !output.status.success() {
            return Err(format!("swcc {line}: {}", String::from_utf8_lossy(&output.stderr)).into());
        }
        parse(&output.stdout)
    }
}

/// One row of CSV, by heading.
pub struct Row(HashMap<String, String>);

impl Row {
    pub fn text(&self, column: &str) -> &str {
        self.0.get(column).map_or("", String::as_str)
    }

    /// A column, or with `curve.alpha` a parameter of the curve in a column. NaN, which fails every comparison,
    /// if there is no such number.
    pub fn number(&self, column: &str) -> f64 {
        let parameter = || {
            let (column, name) = column.split_once('.')?;
            self.text(column)
                .split([':', ','])
                .find_map(|item| item.strip_prefix(name)?.strip_prefix('='))?
                .parse()
                .ok()
        };
        self.text(column).parse().ok().or_else(parameter).unwrap_or(f64::NAN)
    }
}

pub fn parse(bytes: &[u8]) -> Result<Vec<Row>> {
    Ok(csv::Reader::from_reader(bytes)
        .deserialize()
        .map(|row| row.map(Row))
        .collect::<std::result::Result<_, _>>()?)
}

pub fn read(path: &Path) -> Result<Vec<Row>> {
    parse(&std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?)
}
