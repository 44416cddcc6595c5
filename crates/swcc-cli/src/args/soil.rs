//! Soils, from flags and from files.

use std::path::PathBuf;

use super::curve::supplied_by_any;
use super::input::{ClassEdgeArg, ColumnArgs, open_any};
use super::properties::{BesidePoints, Properties};
use swcc::Error;
use swcc::libraries::grain::Texture;
use swcc::libraries::ptf::Input;
use swcc::{Soils, SpecificGravity};

#[derive(clap::Args)]
pub struct SoilArgs {
    /// Tables with a soil in each row, AGS4 files, or a folder; flags supply what a row lacks
    file: Vec<PathBuf>,
    /// Gradings, as a table, an AGS4 file or a folder, matched to the soils by name; or an equation from swcc grain
    #[arg(long, value_name = "FILE")]
    grain: Option<String>,
    /// The USDA texture class, such as silt-loam
    #[arg(long, value_name = "CLASS", help_heading = "Soil")]
    texture: Option<Texture>,
    #[command(flatten)]
    inputs: Properties<Input>,
    #[command(flatten)]
    pub table: ColumnArgs,
    #[command(flatten)]
    edge: ClassEdgeArg,
}

impl SoilArgs {
    pub fn soils(&self) -> Result<Soils, Error> {
        let soils = Soils::new().file(open_any(&self.file)?).grain(supplied_by_any(self.grain.as_slice())?);
        Ok(soils
            .texture(self.texture)
            .properties(self.inputs.0.clone())
            .table(self.table.settings().class_edge(self.edge.class_edge)))
    }
}

// The same for a soil whose points are the main input.
#[derive(clap::Args)]
#[command(next_help_heading = "Soil")]
pub struct DescriptionArgs {
    /// A table with the properties of a soil in each row, or an AGS4 file, matched to the samples by name. The estimate
    /// from them guides the informed fit. So does any soil flag of swcc ptf, such as --sand and --clay; --help lists them
    #[arg(long, value_name = "FILE")]
    soils: Option<PathBuf>,
    /// Gradings, as a table, an AGS4 file or a folder, matched to the samples by name; or an equation from swcc grain
    #[arg(long, value_name = "FILE")]
    grain: Option<String>,
    /// The USDA texture class, such as silt-loam
    #[arg(long, value_name = "CLASS")]
    texture: Option<Texture>,
    #[command(flatten)]
    inputs: Properties<BesidePoints>,
}

impl DescriptionArgs {
    pub fn is_given(&self) -> bool {
        self.soils.is_some() || self.grain.is_some() || self.texture.is_some() || !self.inputs.0.is_empty()
    }

    /// As in `ptf`, the specific gravity is another name for the particle density.
    pub fn soils(&self, specific_gravity: Option<SpecificGravity>) -> Result<Soils, Error> {
        let mut properties = self.inputs.0.clone();
        properties.extend(
            specific_gravity.map(|gravity| ("particle_density".to_owned(), gravity.value().to_string())),
        );
        Ok(Soils::new()
            .file(open_any(self.soils.as_slice())?)
            .grain(supplied_by_any(self.grain.as_slice())?)
            .texture(self.texture)
            .properties(properties))
    }
}
