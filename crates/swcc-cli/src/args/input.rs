//! Files, and the flags that override what is guessed about a table.

use std::path::{Path, PathBuf};

use std::io::IsTerminal;
use swcc::libraries::io::{Branch, ClassEdge, DecimalMark, WaterScale};
use swcc::{Basis, Density, Error};
use swcc::{Files, RetentionSettings, Source, TableSettings, WaterSettings};

use crate::console::wrong_call;

/// Reads a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Source, Error> {
    if path != Path::new("-") {
        return Ok(Source::open(path)?);
    }
    if std::io::stdin().is_terminal() {
        return Err(wrong_call("'-' reads standard input, but nothing is piped in"));
    }
    Ok(Source::from_reader("stdin", std::io::stdin().lock())?)
}

/// Files and folders, or standard input for `-`.
pub fn open_all(paths: &[impl AsRef<Path>]) -> Result<Files, Error> {
    let is_piped = |path: &Path| path == Path::new("-");
    match paths {
        [only] if is_piped(only.as_ref()) => Ok(Files::from_iter([open(only.as_ref())?])),
        _ if paths.iter().any(|path| is_piped(path.as_ref())) => {
            Err(wrong_call("'-' reads standard input, and cannot stand beside files"))
        }
        _ => Files::open(paths),
    }
}

/// The same, if any is given.
pub fn open_any(paths: &[PathBuf]) -> Result<Option<Files>, Error> {
    (!paths.is_empty()).then(|| open_all(paths)).transpose()
}

#[derive(clap::Args)]
pub struct DryRunArg {
    /// Show the first rows of each table as they are understood, and do nothing else
    #[arg(long)]
    pub dry_run: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the file")]
pub struct TableArgs {
    /// The sheet of a workbook, by name or number, or all
    #[arg(long)]
    sheet: Option<String>,
    /// The columns that name a sample, by heading or number, or none
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    sample_column: Vec<String>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalMark>,
    /// The encoding of a text file, such as windows-1251
    #[arg(long)]
    encoding: Option<String>,
    #[command(flatten)]
    pub dry_run: DryRunArg,
}

impl TableArgs {
    pub fn settings(&self) -> TableSettings {
        set!(TableSettings::new(), self: sheet, sample_column, decimal, encoding)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the file")]
pub struct ColumnArgs {
    /// The column of a quantity, by heading or number, as in void-ratio=3
    #[arg(long, value_name = "QUANTITY=COLUMN")]
    column: Vec<String>,
    /// The unit of a quantity, whatever its heading says, as in stress=psf
    #[arg(long, value_name = "QUANTITY=UNIT", value_delimiter = ',')]
    unit: Vec<String>,
    #[command(flatten)]
    pub table: TableArgs,
}

impl ColumnArgs {
    pub fn settings(&self) -> TableSettings {
        set!(self.table.settings(), self: column, unit)
    }
}

#[derive(clap::Args)]
pub struct WaterArgs {
    /// The column of water contents, by heading or number; or several, as in 2,3
    #[arg(long, value_name = "COLUMN")]
    water_content_column: Option<String>,
    /// fraction or percent
    #[arg(long, value_name = "UNIT")]
    water_content_unit: Option<WaterScale>,
    /// What the file's water contents are: volumetric, gravimetric or saturation
    #[arg(long)]
    basis: Option<Basis>,
}

impl WaterArgs {
    pub fn settings(&self, table: TableSettings, dry_density: Option<Density>) -> WaterSettings {
        set!(WaterSettings::new().table(table).dry_density(dry_density), self: water_content_column, water_content_unit, basis)
    }
}

#[derive(clap::Args)]
pub struct RetentionArgs {
    /// The column of suctions, by heading or number
    #[arg(long, value_name = "COLUMN")]
    suction_column: Option<String>,
    /// The column of point weights, or none
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// Which run of a test with hysteresis to use: drying, wetting or all
    #[arg(long)]
    branch: Option<Branch>,
    #[command(flatten)]
    water: WaterArgs,
}

impl RetentionArgs {
    pub fn settings(&self, table: TableSettings, dry_density: Option<Density>) -> RetentionSettings {
        set!(RetentionSettings::new().water(self.water.settings(table, dry_density)), self: suction_column, weight_column, branch)
    }
}

// Apart from the other flags for water contents, because a soil has a dry density of its own.
#[derive(clap::Args)]
pub struct DensityArg {
    /// Convert gravimetric water contents to volumetric ones, as in 1.5g/cm3
    #[arg(long, value_name = "DENSITY")]
    pub dry_density: Option<Density>,
}

#[derive(clap::Args)]
pub struct ClassEdgeArg {
    /// For shares of size classes, which size stands beside each: upper, lower or middle
    #[arg(long, value_name = "EDGE")]
    pub class_edge: Option<ClassEdge>,
}
