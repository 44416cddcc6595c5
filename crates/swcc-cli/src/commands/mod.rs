//! One module for each subcommand.

mod aev;
mod completions;
mod curve;
mod example;
mod export;
mod fit;
mod grain;
mod hydraulic;
mod hysteresis;
mod models;
mod phase;
mod ptf;
mod refit;
mod report;
mod seepage;
mod stats;
mod suction;
mod volume;

use crate::console::{Console, Done};

// Only the flags of the subcommand that runs are set up. The doc comment of any struct of its flags would replace
// its description, so those have none.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Fit a curve to measured points, and find its air-entry value
    Fit(fit::Args),
    /// Write one report for all the files of a project
    ///
    /// Each table is known by its headings. Tests with the same sample name are one sample, and so are files such as silt.csv
    /// and silt-grading.csv. The options for reading only answer what a table leaves open.
    Report(report::Args),
    /// Find the air-entry value, the residual state and the available water of a curve
    Aev(aev::Args),
    /// Tabulate a curve, its water storage function and its pore sizes
    Curve(curve::Args),
    /// Write a curve as another model, and report the misfit
    Refit(refit::Args),
    /// Estimate in-situ suction from water content, or from a filter paper
    Suction(suction::Args),
    /// Fit drying and wetting runs together, and follow a path of suctions
    Hysteresis(hysteresis::Args),
    /// Find every volume-mass property from any sufficient set
    Phase(phase::Args),
    /// Shrinkage, compression and constitutive surfaces
    Volume(volume::Args),
    /// Fit, classify and describe a grading
    Grain(grain::Args),
    /// Estimate the curve from a grading or from index properties
    Ptf(ptf::Args),
    /// Permeability: against suction, when saturated, fitted to measurements, or against void ratio
    Hydraulic(hydraulic::Args),
    /// Write curves and their permeability functions as input for a seepage program
    ///
    /// Fredlund, Xing and Huang's permeability function is written in its continuous variant, which seepage uses too.
    Export(export::Args),
    /// Follow water through a soil column, to see what the choice of curve does to the answer
    ///
    /// The default column is that of ERDC/GSL SR-17-4: 50 ft of nearly dry soil, wetted from the top until the
    /// normalised saturation coefficient, omega, reaches 0.99. Fredlund, Xing and Huang's permeability function is
    /// always used in its continuous variant.
    Seepage(seepage::Args),
    /// Describe the columns of any table, or regress one on another
    Stats(stats::Args),
    /// List the equations, or describe one
    Models(models::Args),
    /// Write a synthetic sample file into the current folder, to try the other subcommands on
    Example(example::Args),
    /// Print a script with which a shell completes subcommands and flags
    Completions(completions::Args),
}

impl Command {
    pub fn run(&self, console: &Console) -> Done {
        match self {
            Self::Fit(args) => args.run(console),
            Self::Report(args) => args.run(console),
            Self::Aev(args) => args.run(console),
            Self::Curve(args) => args.run(console),
            Self::Refit(args) => args.run(console),
            Self::Suction(args) => args.run(console),
            Self::Hysteresis(args) => args.run(console),
            Self::Phase(args) => args.run(console),
            Self::Volume(args) => args.run(console),
            Self::Grain(args) => args.run(console),
            Self::Ptf(args) => args.run(console),
            Self::Hydraulic(args) => args.run(console),
            Self::Export(args) => args.run(console),
            Self::Seepage(args) => args.run(console),
            Self::Stats(args) => args.run(console),
            Self::Models(args) => args.run(console),
            Self::Example(args) => args.run(),
            Self::Completions(args) => args.run(),
        }
    }
}
