//! A number with its unit.

#![no_main]

use swcc::libraries::io::internal::parse_point;
use swcc::libraries::models::Fraction;
use swcc::libraries::ptf::Input;
use swcc::{Density, Length, Permeability, Stress, Suction, Time};
use swcc_fuzz::assert_finite;

fn check(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    assert_finite(&text.parse::<Suction>().ok());
    assert_finite(&text.parse::<Length>().ok());
    assert_finite(&text.parse::<Time>().ok());
    assert_finite(&text.parse::<Density>().ok());
    assert_finite(&text.parse::<Fraction>().ok());
    assert_finite(&text.parse::<Permeability>().ok());
    assert_finite(&text.parse::<Stress>().ok());
    assert_finite(&parse_point(&text).ok());
    for input in Input::all() {
        assert_finite(&input.parse(&text).ok());
    }
}

swcc_fuzz::target!(check);
