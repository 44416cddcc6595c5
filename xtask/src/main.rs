//! Project tasks. Each one runs the release binary, as a user would.

mod collections;
mod corpus;
mod fuzz;
mod race;
mod scorecard;
mod swcc;
mod train;
mod verify;
mod web;

use std::path::Path;
use std::process::ExitCode;

use scorecard::Scorecard;
use swcc::Swcc;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: cargo xtask verify               recompute the examples in fixtures/
       cargo xtask web                  build the page, as target/web/swcc.html
       cargo xtask corpus DIR [PART]    measure accuracy on the soils and files in DIR
       cargo xtask fuzz SECONDS [TARGET]  run libFuzzer on each reader for this long
       cargo xtask fuzz flags           give extreme values to every flag of the documented commands
       cargo xtask train DIR [PART]     calibrate the estimators and the priors on the soils in DIR
       cargo xtask race DIR [PART]      measure speed against the peers in DIR
PYTHON chooses the interpreter that has the peers, and SWCC a binary to run in place of a release build.";

fn run(args: &[&str]) -> Result<bool> {
    let mut card = Scorecard::default();
    match args {
        ["verify"] => verify::run(&Swcc::build()?, &mut card)?,
        ["web"] => return web::build().map(|()| true),
        ["corpus", dir, part @ ..] => {
            corpus::run(&Swcc::build()?, &Path::new(dir).canonicalize()?, part, &mut card)?
        }
        ["race", dir, part @ ..] => {
            race::run(&Swcc::build()?, &Path::new(dir).canonicalize()?, part, &mut card)?
        }
        ["fuzz", "flags"] => fuzz::flags::run(&Swcc::build()?, &mut card)?,
        ["fuzz", seconds, targets @ ..] => {
            fuzz::guided::run(seconds.parse().map_err(|_| USAGE)?, targets, &mut card)?
        }
        ["train", dir, parts @ ..] => {
            let is_chosen = |part: &str| parts.is_empty() || parts == [part];
            if is_chosen("estimators") {
                train::run(Path::new(dir))?;
            }
            if is_chosen("recommended") {
                train::recommended::run(Path::new(dir))?;
            }
            if is_chosen("priors") {
                train::priors::run(Path::new(dir))?;
            }
            if is_chosen("ksat") {
                train::ksat::run(Path::new(dir))?;
            }
            // It is calibrated on informed fits, so it needs a second run once their priors have changed.
            if is_chosen("predicted") {
                train::predicted::run(Path::new(dir))?;
            }
            return Ok(["estimators", "recommended", "priors", "ksat", "predicted"]
                .into_iter()
                .any(is_chosen));
        }
        _ => return Err(USAGE.into()),
    }
    Ok(card.finish())
}

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match run(&args.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}
