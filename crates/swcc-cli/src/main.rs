//! The `swcc` command.

#[macro_use]
mod macros;

mod args;
mod commands;
mod console;
mod host;

use std::process::ExitCode;

use clap::Parser;
use swcc::ErrorKind;

/// Soil-water characteristic curves: from a laboratory table to a fitted curve, its air-entry value and more.
#[derive(Parser)]
#[command(
    name = "swcc",
    version,
    max_term_width = 110,
    after_help = "Example:\n  swcc example\n  swcc fit silt.csv --report report.html"
)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    #[command(flatten)]
    console: console::Console,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    match cli.command.run(&cli.console) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            cli.console.show(&error.notices);
            if error.kind == ErrorKind::OutputClosed {
                return ExitCode::SUCCESS;
            }
            console::tell("error", &error);
            ExitCode::from(if error.kind == ErrorKind::Request { 2 } else { 1 })
        }
    }
}
