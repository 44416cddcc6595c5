//! Soils, from flags and from files.

use std::path::PathBuf;

use super::curve::supplied;
use super::input::{ColumnArgs, open_any};
use super::properties::Properties;
use swcc::Error;
use swcc::Soils;
use swcc::libraries::grain::Texture;
use swcc::libraries::ptf::Input;

#[derive(clap::Args)]
pub struct SoilArgs {
    /// A table with a soil in each row; flags supply what it lacks
    file: Option<PathBuf>,
    /// Gradings, as a table or an AGS4 file, matched to the soils by name; or an equation from swcc grain
    #[arg(long, value_name = "FILE")]
    grain: Option<String>,
    /// The USDA texture class, such as silt-loam
    #[arg(long, value_name = "CLASS", help_heading = "Soil")]
    texture: Option<Texture>,
    #[command(flatten)]
    inputs: Properties<Input>,
    #[command(flatten)]
    table: ColumnArgs,
}

impl SoilArgs {
    pub fn soils(&self) -> Result<Soils, Error> {
        let soils =
            Soils::new().file(open_any(&self.file)?).grain(self.grain.as_deref().map(supplied).transpose()?);
        Ok(soils.texture(self.texture).properties(self.inputs.0.clone()).table(self.table.settings()))
    }
}
