//! Gitirana and Fredlund (2004): rotated hyperbolas that round the corners of a polyline on the log axis.
//!
//! The curves only approach 1 and 0, so they are clamped to that range. With two or more bends they can rise
//! locally where one hyperbola hands over to the next, by several hundredths if `a` is large. A warning says so.

use std::array::from_fn;

use crate::{Equation, Modality, Parameter, Psi, Real, Suction};

const SOURCE: &str = "Gitirana and Fredlund (2004), as described in the SVSOILS theory manual, 4.3.9";
const DOUBT: Option<&str> =
    Some("it follows the manual's definitions of the angles, with one sign corrected, and was not compared with the paper");
const A: Parameter = Parameter::number("a", "rounding of the corners", 0.005, 0.3).valid(1e-4, 1.0);

/// The slope angle lambda of the line after each corner (psi, S). The last line ends at (1e6 kPa, 0).
fn angles<T: Real, const K: usize>(corners: [(T, T); K]) -> [T; K] {
    from_fn(|i| {
        let (psi, s) = corners[i];
        let (next_psi, next_s) = corners.get(i + 1).copied().unwrap_or((Suction::OVEN_DRY.kpa().into(), 0.0.into()));
        ((s - next_s) / (next_psi / psi).ln()).atan()
    })
}

fn saturation<T: Real, const K: usize>(corners: [(T, T); K], a: T) -> impl Fn(Psi<T>) -> T {
    let lambda = angles(corners);
    let ln_psi = corners.map(|corner| corner.0.ln());
    let hyperbolas: [_; K] = from_fn(|i| {
        let before = if i == 0 { T::from(0.0) } else { lambda[i - 1] };
        let t = (-(before + lambda[i]) * 0.5).tan();
        // The manual prints a plus sign here, with which the asymptotes miss the lines of the polyline.
        let r = ((before - lambda[i]) * 0.5).tan();
        let (d, secant2) = (-(r * r * t * t) + 1.0, t * t + 1.0);
        let side = if i % 2 == 0 { -1.0 } else { 1.0 };
        move |ln: T| {
            let x = ln - ln_psi[i];
            corners[i].1 + (t * (r * r + 1.0) * x + secant2 * (r * r * x * x + a * a * d / secant2).sqrt() * side) / d
        }
    });
    move |psi| {
        // Far below the first corner the two terms of a hyperbola cancel to rounding noise.
        if psi.ln.value() < -1e3 {
            return T::from(1.0);
        }
        let h: [T; K] = from_fn(|i| hyperbolas[i](psi.ln));
        let s = (1..K).fold(h[K - 1], |sum, j| {
            let d = (ln_psi[j] - ln_psi[j - 1]).recip().exp() * 2.0;
            let weight = (-((psi.ln - (ln_psi[j - 1] + ln_psi[j]) * 0.5) * d).ln_1p_exp()).exp();
            sum + (h[j - 1] - h[j]) * weight
        });
        if (0.0..=1.0).contains(&s.value()) { s } else { T::from(s.value().clamp(0.0, 1.0)) }
    }
}

fn check<const K: usize>(corners: [(f64, f64); K]) -> Result<(), &'static str> {
    let suctions = corners.iter().map(|corner| corner.0).chain([Suction::OVEN_DRY.kpa()]);
    if !suctions.is_sorted_by(|a, b| a * 1.05 < *b) {
        return Err("each corner's suction must be at least 5 % above the one before, and the last 5 % below 1e6 kPa");
    }
    if !corners.is_sorted_by(|a, b| a.1 >= b.1) {
        return Err("the saturation must not rise from one corner to the next");
    }
    let alternates = angles(corners).windows(2).enumerate().all(|(i, pair)| (pair[0] > pair[1]) == (i % 2 == 0));
    if alternates { Ok(()) } else { Err("steep and flat parts must alternate, starting with a steep one") }
}

pub(super) struct OneBend;

impl Equation<2> for OneBend {
    const NAME: &str = "gitirana-fredlund-one-bend";
    const FORMULA: &str = "theta/theta_s on a hyperbola in log psi that rounds the corner (psi_b, 1) toward (1e6, 0)";
    const SOURCE: &str = SOURCE;
    const RECONSTRUCTED: Option<&str> = DOUBT;
    const PARAMETERS: [Parameter; 2] = [Parameter::suction("psi_b", "air-entry suction"), A];
    const HAS_RESIDUAL: bool = false;
    const MAY_RISE: bool = true;
    const TYPICAL: &[[f64; 2]] = &[[1.0, 0.02], [1.0, 0.12]];

    fn saturation<T: Real>([psi_b, a]: [T; 2]) -> impl Fn(Psi<T>) -> T {
        saturation([(psi_b, T::from(1.0))], a)
    }

    fn check([psi_b, _]: [f64; 2]) -> Result<(), &'static str> {
        check([(psi_b, 1.0)])
    }
}

pub(super) struct TwoBends;

impl Equation<4> for TwoBends {
    const NAME: &str = "gitirana-fredlund";
    const ALIASES: &[&str] = &["gitirana-fredlund-two-bends"];
    const FORMULA: &str = "theta/theta_s on hyperbolas in log psi that round (psi_b, 1) and (psi_res, s_res) toward (1e6, 0)";
    const SOURCE: &str = SOURCE;
    const RECONSTRUCTED: Option<&str> = DOUBT;
    const PARAMETERS: [Parameter; 4] = [
        Parameter::suction("psi_b", "air-entry suction"),
        Parameter::suction("psi_res", "residual suction").of_second_bend(),
        Parameter::fraction("s_res", "residual saturation"),
        A,
    ];
    const HAS_RESIDUAL: bool = false;
    const MAY_RISE: bool = true;
    const RESTARTS: usize = 48;
    const TYPICAL: &[[f64; 4]] = &[[1.0, 1.0, 0.1, 0.04], [1.0, 1.0, 0.35, 0.05], [1.0, 1.0, 0.6, 0.05], [1.0, 1.0, 0.8, 0.02]];

    fn saturation<T: Real>([psi_b, psi_res, s_res, a]: [T; 4]) -> impl Fn(Psi<T>) -> T {
        saturation([(psi_b, T::from(1.0)), (psi_res, s_res)], a)
    }

    fn check([psi_b, psi_res, s_res, _]: [f64; 4]) -> Result<(), &'static str> {
        check([(psi_b, 1.0), (psi_res, s_res)])
    }
}

pub(super) struct Bimodal;

fn four_corners<T: Real>([psi_b1, psi_res1, s_res1, psi_b2, s_b, psi_res2, s_res2, _]: [T; 8]) -> [(T, T); 4] {
    [(psi_b1, T::from(1.0)), (psi_res1, s_res1), (psi_b2, s_b), (psi_res2, s_res2)]
}

impl Equation<8> for Bimodal {
    const NAME: &str = "gitirana-fredlund-bimodal";
    const FORMULA: &str = "as gitirana-fredlund, with the corners (psi_b1, 1), (psi_res1, s_res1), (psi_b2, s_b), (psi_res2, s_res2)";
    const SOURCE: &str = SOURCE;
    const RECONSTRUCTED: Option<&str> =
        Some("the manual gives no bimodal formula; this extends its two-bend curve and was not compared with the paper");
    const PARAMETERS: [Parameter; 8] = [
        Parameter::suction("psi_b1", "first air-entry suction"),
        Parameter::suction("psi_res1", "first residual suction"),
        Parameter::fraction("s_res1", "saturation at the first residual suction"),
        Parameter::suction("psi_b2", "second air-entry suction").of_second_bend(),
        Parameter::fraction("s_b", "saturation at the second air-entry suction"),
        Parameter::suction("psi_res2", "second residual suction").of_second_bend(),
        Parameter::fraction("s_res2", "saturation at the second residual suction"),
        A,
    ];
    const HAS_RESIDUAL: bool = false;
    const MAY_RISE: bool = true;
    const MODALITY: Modality = Modality::Multimodal;
    const RESTARTS: usize = 160;
    const TYPICAL: &[[f64; 8]] = &[
        [1.0, 3.0, 0.6, 1.0, 0.52, 6.0, 0.12, 0.04],
        [1.0, 2.0, 0.3, 1.0, 0.22, 4.0, 0.08, 0.03],
        [1.0, 3.0, 0.88, 1.0, 0.82, 20.0, 0.35, 0.03],
        [1.0, 2.0, 0.9, 1.0, 0.87, 3.0, 0.25, 0.03],
        [1.0, 8.0, 0.65, 1.0, 0.55, 10.0, 0.3, 0.03],
        [1.0, 2.0, 0.75, 1.0, 0.72, 15.0, 0.25, 0.03],
        [1.0, 6.0, 0.4, 1.0, 0.37, 3.0, 0.15, 0.03],
    ];

    fn saturation<T: Real>(parameters: [T; 8]) -> impl Fn(Psi<T>) -> T {
        saturation(four_corners(parameters), parameters[7])
    }

    fn check(parameters: [f64; 8]) -> Result<(), &'static str> {
        check(four_corners(parameters))
    }
}
