//! `swcc example`

use std::path::Path;

use swcc::libraries::io::{Overwrite, write_file};

use crate::console::{Done, say, wrong_call};

macro_rules! samples {
    ($($name:literal),+ $(,)?) => { &[$(($name, include_str!(concat!("../../samples/", $name)))),+] };
}

/// The name and content of each synthetic file that the help and the manual use.
const SAMPLES: &[(&str, &str)] = samples![
    "silt.csv",
    "silt-grading.csv",
    "silt-permeability.csv",
    "clay.csv",
    "clay-shrinkage.csv",
    "clay-oedometer.csv",
    "cover.toml",
    "sand-cycle.csv",
    "tensiometer.csv",
    "site.ags",
    "soils.csv",
    "specimens.csv",
    "tailings-permeability.csv",
];

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  swcc example\n  swcc example all")]
pub struct Args {
    /// The file, or all of those that the examples in --help and in the manual use
    #[arg(default_value = "silt.csv", value_parser = SAMPLES.iter().map(|sample| sample.0).chain(["all"]).collect::<Vec<_>>())]
    name: String,
    /// Replace a different file of the same name
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(&self) -> Done {
        let chosen = || SAMPLES.iter().filter(|sample| self.name == "all" || self.name == sample.0);
        let differs = |&&(name, content): &&(&str, &str)| {
            Path::new(name).exists() && !std::fs::read(name).is_ok_and(|old| old == content.as_bytes())
        };
        if let Some((name, _)) = chosen().find(differs).filter(|_| !self.force) {
            return Err(wrong_call(format!(
                "{name} exists and is not the sample; move it, or replace it with --force"
            )));
        }
        for (name, content) in chosen() {
            write_file(Path::new(name), content.as_bytes(), Overwrite::Always)?;
            say(format_args!("wrote {name}"));
        }
        if chosen().any(|sample| sample.0 == "silt.csv") {
            say("now try: swcc fit silt.csv --report report.html");
        }
        Ok(())
    }
}
