//! Finding things by their names.

use std::collections::HashMap;
use std::fmt::Display;
use std::str::FromStr;

use crate::error::{Error, no_result, wrong};
use crate::log::Named;

/// The samples of a second file, to be matched to those of the first.
pub(crate) struct ByName<T> {
    samples: Vec<T>,
    places: HashMap<String, usize>,
    is_for_any: bool,
}

impl<T> ByName<T> {
    /// If `lone_fits_any`, a file of one sample matches whatever its name. That is so when the first file has one
    /// too, as both are then named after their files.
    pub fn new(samples: Vec<T>, name: impl Fn(&T) -> &str, lone_fits_any: bool) -> Self {
        let places =
            samples.iter().enumerate().rev().map(|(i, sample)| (name(sample).to_owned(), i)).collect();
        Self { is_for_any: lone_fits_any && samples.len() == 1, samples, places }
    }

    pub fn place(&self, name: &str) -> Option<usize> {
        if self.is_for_any { Some(0) } else { self.places.get(name).copied() }
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.place(name).map(|place| &self.samples[place])
    }

    /// The sample, or an error that names the `kind` of file.
    pub fn require(&self, name: &str, kind: &str) -> Result<&T, Error> {
        self.get(name).ok_or_else(|| no_result(format!("the {kind} file has no sample of this name")))
    }

    pub fn all(&self) -> &[T] {
        &self.samples
    }
}

/// The result of a file that must hold one sample.
pub(crate) fn only<T>(all: Vec<Named<T>>, file: &str) -> Result<T, Error> {
    match <[_; 1]>::try_from(all) {
        Ok([(_, result)]) => result,
        Err(all) => Err(no_result(format!(
            "{file} holds {} samples, and one is needed here; give its curve as text, or a file of its own",
            all.len()
        ))),
    }
}

/// Numbers each name that is there more than once by its place.
pub(crate) fn told_apart(names: &[String]) -> Vec<String> {
    let distinct = |(i, name): (usize, &String)| match names.iter().filter(|&other| other == name).count() {
        1 => name.clone(),
        _ => format!("{name} #{}", i + 1),
    };
    names.iter().enumerate().map(distinct).collect()
}

/// The items that a list of names picks, each once, or `usual` if it is empty. `all` stands for every one.
pub(crate) fn chosen<T: Copy + PartialEq + FromStr<Err: Display>>(
    names: &[String],
    all: &[T],
    usual: &[T],
) -> Result<Vec<T>, Error> {
    let mut items = if names.is_empty() { usual.to_vec() } else { Vec::new() };
    for name in names {
        let named = if name.eq_ignore_ascii_case("all") { all } else { &[name.parse().map_err(wrong)?] };
        for item in named {
            if !items.contains(item) {
                items.push(*item);
            }
        }
    }
    Ok(items)
}
