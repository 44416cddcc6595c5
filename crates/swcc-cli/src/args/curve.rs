//! A curve given as text, as a file, or on standard input.

use std::fmt::Display;
use std::path::Path;
use std::str::FromStr;

use swcc::{CurveChoice, Error, Model, Supplied};

use super::input::{open, open_all};
use crate::console::wrong_call;

#[derive(clap::Args)]
pub struct CurveArg {
    /// Text such as vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2, a JSON file from fit, ptf or hydraulic, or - for standard input
    #[arg(value_name = "CURVE")]
    curve: String,
    #[command(flatten)]
    pick: Pick,
}

impl CurveArg {
    pub fn choice(&self) -> Result<CurveChoice, Error> {
        self.pick.choice(&self.curve)
    }
}

#[derive(clap::Args, Default)]
pub struct Pick {
    /// The sample to take from a file that holds several
    #[arg(long, value_name = "NAME")]
    sample: Option<String>,
    /// The model or method to take from a file, instead of the recommended one
    #[arg(long, value_name = "NAME")]
    pick: Option<String>,
}

/// What an argument spells out as `name:a=1,b=2`, or else the file that it names.
pub fn supplied<T: FromStr<Err: Display>>(argument: &str) -> Result<Supplied<T>, Error> {
    let has_the_form = argument.contains('=') || (argument.contains(':') && !argument.contains(['/', '\\']));
    if has_the_form && !Path::new(argument).exists() {
        argument.parse().map(Supplied::Value).map_err(wrong_call)
    } else {
        open(Path::new(argument)).map(Supplied::File)
    }
}

/// The same for tables of measurements, of which there may be several or a folder.
pub fn supplied_by<T: FromStr<Err: Display>>(arguments: &[String]) -> Result<Supplied<T>, Error> {
    match arguments {
        [only] if !Path::new(only).is_dir() => supplied(only),
        _ => open_all(arguments).map(Supplied::Files),
    }
}

/// The same, if any is given.
pub fn supplied_by_any<T: FromStr<Err: Display>>(arguments: &[String]) -> Result<Option<Supplied<T>>, Error> {
    (!arguments.is_empty()).then(|| supplied_by(arguments)).transpose()
}

impl Pick {
    pub fn choice(&self, argument: &str) -> Result<CurveChoice, Error> {
        // The name of a model is text that lacks its parameters, and its error says which.
        let is_bare_model = argument.parse::<Model>().is_ok() && !Path::new(argument).exists();
        let from = if is_bare_model {
            Supplied::Value(argument.parse().map_err(wrong_call)?)
        } else {
            supplied(argument)?
        };
        Ok(set!(CurveChoice::new(from), self: sample, pick))
    }
}
