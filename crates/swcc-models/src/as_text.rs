//! `serde` for quantities and names. They are written as a user would type them, with their unit and every digit.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{self, Visitor};

use crate::curve::Curve;
use crate::model::Model;
use crate::number::Exact;
use crate::quantity::{Basis, Density, Length, Permeability, Suction, SuctionUnit, Time};

/// Implements `serde` for each `Type, to_text;`, where `FromStr` reads that text. Not part of the stable interface.
#[doc(hidden)]
#[macro_export]
macro_rules! serde_as_text {
    ($($type:ty, $text:expr;)+) => {$(
        impl $crate::internal::serde::Serialize for $type {
            fn serialize<S: $crate::internal::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let text: fn(&Self) -> String = $text;
                serializer.serialize_str(&text(self))
            }
        }

        impl<'de> $crate::internal::serde::Deserialize<'de> for $type {
            fn deserialize<D: $crate::internal::serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str($crate::internal::Parsed(std::marker::PhantomData))
            }
        }
    )+};
}

/// Reads text through `FromStr`, so that the checks of the constructors hold.
pub struct Parsed<T>(pub PhantomData<T>);

impl<T: FromStr<Err: Display>> Visitor<'_> for Parsed<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("text in quotes, with its unit if it has one, as in \"2m\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

/// The name of a variant in lower case, with hyphens between its words and numbers.
pub fn kebab_case(variant: &impl fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if !letter.is_ascii_lowercase() && name.ends_with(char::is_alphabetic) {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

serde_as_text! {
    Basis, Basis::to_string;
    Curve, Curve::to_string;
    Model, Model::to_string;
    SuctionUnit, SuctionUnit::to_string;
    Suction, |suction| format!("{}kPa", Exact(suction.kpa()));
    Density, |density| format!("{}kg/m3", Exact(density.kg_per_m3()));
    Length, |length| format!("{}m", Exact(length.metres()));
    Permeability, |k| format!("{}m/s", Exact(k.metres_per_second()));
    Time, |time| format!("{}s", Exact(time.seconds()));
}
