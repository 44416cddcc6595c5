//! One run set against a reference, as in chapter 4 of Walshire and Robbins (2017).

use std::cmp::Ordering;
use std::fmt;

use swcc_models::Time;

use crate::transient::metres;
use crate::{Error, Head, Profile, Run, mean_squared_error};

/// The report's column has a node every 2 ft of its 50.
const NODES: usize = 26;
const OMEGA_SAMPLES: usize = 200;
/// Times closer than this share are within the error of the solver's default settings.
const TIE: f64 = 0.002;

/// Whether a curve errs on the safe side, which in the report means that it wets the column sooner.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It wets sooner than the reference.
    Conservative,
    /// It wets later.
    Unconservative,
    /// It is sooner to one of omega = 0.5 and 0.9, and later to the other.
    Mixed,
    /// The two are within 0.2 % of each other.
    Same,
}

/// The answer to "is it conservative?": `yes`, `no`, `mixed` or `same`.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Conservative => "yes",
            Self::Unconservative => "no",
            Self::Mixed => "mixed",
            Self::Same => "same",
        })
    }
}

/// How a run differs from a reference run of the same column.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// Equation 42 on the total heads at 26 evenly spaced depths, ends included, in m2.
    pub head_mse_m2: f64,
    /// Equation 42 on omega, at 200 evenly spaced times up to the end of the reference. Omega counts only up to
    /// the value that ends a run. There is none unless both runs have an omega.
    pub omega_mse: Option<f64>,
    /// From the times to omega = 0.5 and 0.9, or if neither run reaches 0.5 from omega at the end of the shorter.
    /// There is none unless both columns get wetter.
    pub verdict: Option<Verdict>,
}

impl Comparison {
    /// Compares two runs, both of which kept a profile at `heads_at`. The report uses 5 days.
    ///
    /// # Errors
    ///
    /// [`Error::NoProfile`] if a run has no profile at that time, and [`Error::DifferentColumns`] if the
    /// heights differ.
    pub fn new(reference: &Run, other: &Run, heads_at: Time) -> Result<Self, Error> {
        let missing = Error::NoProfile { time: heads_at };
        let (a, b) = reference.profile_at(heads_at).zip(other.profile_at(heads_at)).ok_or(missing)?;
        if (a.height - b.height).abs() > 1e-9 * a.height {
            return Err(Error::DifferentColumns { reference: metres(a.height), other: metres(b.height) });
        }
        Ok(Self {
            head_mse_m2: mean_squared_error(&heads(a), &heads(b))?,
            omega_mse: omega_mse(reference, other),
            verdict: verdict(reference, other),
        })
    }
}

fn heads(profile: &Profile) -> Vec<f64> {
    let depth = |i: usize| metres(profile.height * i as f64 / (NODES - 1) as f64);
    (0..NODES).filter_map(|i| profile.total_head_at(depth(i))).map(Head::metres).collect()
}

fn omega_mse(reference: &Run, other: &Run) -> Option<f64> {
    let cap = [reference.target, other.target].into_iter().flatten().fold(f64::INFINITY, f64::min);
    let mut span = reference.time_to(cap).unwrap_or(reference.end().time).seconds();
    if other.time_to(cap).is_none() {
        span = span.min(other.end().time.seconds());
    }
    let sampled = |run: &Run| -> Option<Vec<f64>> {
        let time = |i: usize| (span * i as f64 / OMEGA_SAMPLES as f64).min(run.end().time.seconds());
        (1..=OMEGA_SAMPLES).map(|i| Some(run.omega_at(Time::clamped_seconds(time(i)))?.min(cap))).collect()
    };
    mean_squared_error(&sampled(reference)?, &sampled(other)?).ok()
}

fn verdict(reference: &Run, other: &Run) -> Option<Verdict> {
    if !(reference.is_wetting && other.is_wetting) {
        return None;
    }
    let order =
        |a: f64, b: f64| if (a - b).abs() <= TIE * a.max(b) { Ordering::Equal } else { a.total_cmp(&b) };
    // `Less` means that the other run is sooner. One that ended short of a level is later only if it ran longer.
    let to_level = |level: f64| match (other.time_to(level), reference.time_to(level)) {
        (Some(own), Some(theirs)) => Some(order(own.seconds(), theirs.seconds())),
        (Some(own), None) if own <= reference.end().time => Some(Ordering::Less),
        (None, Some(theirs)) if theirs <= other.end().time => Some(Ordering::Greater),
        _ => None,
    };
    let mut orders: Vec<Ordering> = [0.5, 0.9].into_iter().filter_map(to_level).collect();
    if orders.is_empty() {
        let end = Time::clamped_seconds(reference.end().time.seconds().min(other.end().time.seconds()));
        orders.push(order(reference.omega_at(end)?, other.omega_at(end)?));
    }
    Some(match (orders.contains(&Ordering::Less), orders.contains(&Ordering::Greater)) {
        (true, false) => Verdict::Conservative,
        (false, true) => Verdict::Unconservative,
        (true, true) => Verdict::Mixed,
        (false, false) => Verdict::Same,
    })
}
