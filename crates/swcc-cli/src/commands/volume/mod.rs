//! `swcc volume`

mod compression;
mod drying;
mod shrinkage;
mod surface;

use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc volume shrinkage clay-shrinkage.csv --specific-gravity 2.7")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Shrinkage(shrinkage::Args),
    Drying(drying::Args),
    Compression(compression::Args),
    Surface(surface::Args),
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        match &self.command {
            Command::Shrinkage(args) => args.run(console),
            Command::Drying(args) => args.run(console),
            Command::Compression(args) => args.run(console),
            Command::Surface(args) => args.run(console),
        }
    }
}
