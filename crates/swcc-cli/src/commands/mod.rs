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

#[derive(clap::Subcommand)]
pub enum Command {
    Fit(fit::Args),
    Report(report::Args),
    Aev(aev::Args),
    Curve(curve::Args),
    Refit(refit::Args),
    Suction(suction::Args),
    Hysteresis(hysteresis::Args),
    Phase(phase::Args),
    Volume(volume::Args),
    Grain(grain::Args),
    Ptf(ptf::Args),
    Hydraulic(hydraulic::Args),
    Export(export::Args),
    Seepage(seepage::Args),
    Stats(stats::Args),
    Models(models::Args),
    Example(example::Args),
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
