//! `swcc export`

use std::path::PathBuf;

use swcc::export::Request;
use swcc::{Density, Error, Permeability, SuctionRange, SuctionUnit, Target};

use crate::args::{BatchArgs, FunctionArgs, KsatLawArg, Pick, PlotArgs, ratio};
use crate::console::{Console, Done, say};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  swcc fit silt.csv --format json | swcc export - --to hydrus --ksat 1e-6m/s\n  swcc export vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2 --to flac --ksat 1e-5cm/s --length-unit ft\n  swcc export vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2 fredlund-xing:theta_s=0.4,a=100,n=2,m=1 --to opengeosys --ksat 1e-5m/s,1e-8m/s"
)]
pub struct Args {
    /// Text such as vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2, a JSON file from fit, ptf or hydraulic, or - for standard
    /// input. Each curve, and each sample of a file, is a material
    #[arg(value_name = "CURVE", required = true)]
    curves: Vec<String>,
    /// A sample to take from a file, instead of all. Repeat it for several
    #[arg(long, value_name = "NAME")]
    sample: Vec<String>,
    /// The model or method to take from a file, instead of the recommended one
    #[arg(long, value_name = "NAME")]
    pick: Option<String>,
    /// hydrus, seep-w, plaxis, flac or opengeosys
    #[arg(long, value_name = "SOLVER")]
    to: Target,
    /// The saturated permeability, as in 1e-6m/s, or one for each material in order, as in 1e-6m/s,2e-9m/s [default: the
    /// one saved with each curve]
    #[arg(long, value_name = "Q", value_delimiter = ',')]
    ksat: Vec<Permeability>,
    #[command(flatten)]
    law: KsatLawArg,
    /// The project's unit of length [default: cm for hydrus, otherwise m]
    #[arg(long, value_name = "UNIT")]
    length_unit: Option<String>,
    /// The project's unit of time [default: day for hydrus and plaxis, otherwise s]
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<String>,
    /// The project's unit of pressure [default: kPa for seep-w, otherwise Pa; psf with feet]
    #[arg(long, value_name = "UNIT")]
    pressure_unit: Option<SuctionUnit>,
    /// The suctions that a table or refit covers, as in 0.1..1500
    #[arg(long, value_name = "LO..HI")]
    range: Option<SuctionRange>,
    /// Write a table of at most this many rows, even if the program has the model
    #[arg(long, value_name = "N")]
    rows: Option<usize>,
    /// Refit a curve that the program lacks as vg-mualem, instead of tabulating it
    #[arg(long, conflicts_with = "rows")]
    refit: bool,
    /// Write fredlund-xing-huang as published, with the step in k on which solvers often fail
    #[arg(long, conflicts_with = "continuous")]
    stepped: bool,
    /// Convert a gravimetric curve, of a soil that keeps its volume, as in 1.5g/cm3
    #[arg(long, value_name = "DENSITY")]
    dry_density: Option<Density>,
    /// Convert a saturation curve, of a soil that keeps its volume, as in 42%. A fit saved with --shrinkage needs none
    #[arg(long, value_name = "X", value_parser = ratio, conflicts_with = "dry_density")]
    porosity: Option<f64>,
    /// Write the text to a file instead of printing it
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace an existing file even if swcc did not write it
    #[arg(long, requires = "output")]
    force: bool,
    #[command(flatten)]
    permeability: FunctionArgs,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        let choice = |curve: &String| Ok(Pick::default().choice(curve)?.pick(self.pick.clone()));
        let mut curves = self.curves.iter().map(choice).collect::<Result<Vec<_>, Error>>()?;
        let request = Request::new(curves.remove(0), self.to)
            .more_curves(curves)
            .function(self.permeability.settings())
            .ksat_law(self.law.law()?);
        let request = set!(request, self: ksat, length_unit, time_unit, pressure_unit, range, rows, refit);
        let files = PlotArgs { force: self.force, ..PlotArgs::default() };
        let export = console.run(
            &set!(request, self: sample, stepped, dry_density, porosity),
            &files,
            &BatchArgs::default(),
        )?;
        export.notes.iter().for_each(say);
        for (material, accuracy) in export.materials.iter().zip(export.accuracy.lines()) {
            if let Some(curve) = &material.refitted {
                say(format_args!("refitted as {curve}"));
            }
            say(accuracy);
        }
        if let Some(path) = &self.output {
            files.write(path, &export.text)?;
        }
        if self.output.is_some() && console.is_table() { Ok(()) } else { console.print(&export, false) }
    }
}
