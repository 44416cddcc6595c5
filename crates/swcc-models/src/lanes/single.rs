//! The same functions in single precision, good to about 2e-7. The polynomials are least-squares fits at Chebyshev's nodes.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, LN_2, LOG2_E};

/// Adding this rounds a number to a whole one, which then stands in the lowest bits.
const ROUNDER: f32 = (3u32 << 22) as f32;
/// The same, with the bias of an exponent added.
const BIASED_ROUNDER: f32 = ROUNDER + 127.0;
const MANTISSA_BITS: u32 = 23;
/// A smaller power gives zero. Products of such numbers would be subnormal, which some processors take long over.
const LEAST_POWER: f32 = -28.0;

/// c0 + c1 x + c2 x^2 + c3 x^3, in two halves that do not wait for each other.
#[inline(always)]
fn cubic(x: f32, c: [f32; 4]) -> f32 {
    (c[0] + c[1] * x) + (c[2] + c[3] * x) * (x * x)
}

/// ln((1 + s) / (1 - s)), for a quotient from 1/2 to 2.
#[inline(always)]
fn ln_of_quotient(s: f32) -> f32 {
    let z = s * s;
    (s + s) + (s * z) * cubic(z, [0.666_664_1, 0.400_217_9, 0.279_981_76, 0.280_276_27])
}

/// e to a power, which is taken as 88 if it is more.
#[inline(always)]
pub fn exp(x: f32) -> f32 {
    // exp(x) = 2^k exp(r), with k whole and r at most half of ln 2.
    let power = if x > 88.0 { 88.0 } else { x };
    let rounded = power * LOG2_E + BIASED_ROUNDER;
    let r = power - (rounded - BIASED_ROUNDER) * LN_2;
    let rest = cubic(r, [0.499_991_43, 0.166_668_86, 0.041_898_58, 0.008_333_838]);
    let e = ((1.0 + r) + (r * r) * rest) * f32::from_bits(rounded.to_bits() << MANTISSA_BITS);
    if x < LEAST_POWER { 0.0 } else { e }
}

/// The natural logarithm of a finite number of 1e-37 or more. Of any other it means nothing.
#[inline(always)]
pub fn ln(x: f32) -> f32 {
    // x = 2^k m, with m from 1/sqrt(2) to sqrt(2).
    const LEAST: u32 = FRAC_1_SQRT_2.to_bits();
    let bits = x.to_bits().wrapping_add(1f32.to_bits() - LEAST);
    let k = f32::from_bits(bits >> MANTISSA_BITS | ROUNDER.to_bits()) - BIASED_ROUNDER;
    let m = f32::from_bits((bits & ((1 << MANTISSA_BITS) - 1)).wrapping_add(LEAST));
    k * LN_2 + ln_of_quotient((m - 1.0) / (m + 1.0))
}

/// ln(1 + x), accurate near zero, and its slope.
#[inline(always)]
pub fn ln_1p(x: f32) -> (f32, f32) {
    let sum = 1.0 + x;
    let slope = 1.0 / sum;
    (ln(sum) + (x - (sum - 1.0)) * slope, slope)
}

/// ln(1 + exp(x)), and its slope.
#[inline(always)]
pub fn ln_1p_exp(x: f32) -> (f32, f32) {
    let small = exp(-x.abs());
    let (straight, share) = if x > 0.0 { (x, 1.0) } else { (0.0, small) };
    (straight + ln_of_quotient(small / (small + 2.0)), share / (1.0 + small))
}

/// The complementary error function, and its slope.
#[inline(always)]
pub fn erfc(x: f32) -> (f32, f32) {
    let t = 2.5 / (x.abs() + 2.5);
    let low = cubic(t, [0.224_559_9, 0.240_817_13, 0.119_135_86, 0.461_084_93]);
    let high = cubic(t, [-0.452_406_95, 0.753_772_4, -0.428_113_37, 0.081_150_13]);
    let bell = exp(-x * x);
    let tail = bell * ((low + high * ((t * t) * (t * t))) * t);
    (if x < 0.0 { 2.0 - tail } else { tail }, -FRAC_2_SQRT_PI * bell)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The largest error against the standard library, as a share of the value or of 1, whichever is more.
    fn worst(draw: impl Fn(f32) -> f32, ours: impl Fn(f32) -> f32, theirs: impl Fn(f64) -> f64) -> f64 {
        let mut random = fastrand::Rng::with_seed(1);
        let error = |x: f32| (f64::from(ours(x)) - theirs(x.into())).abs() / theirs(x.into()).abs().max(1.0);
        (0..20_000).map(|_| error(draw(2.0 * random.f32() - 1.0))).max_by(f64::total_cmp).unwrap()
    }

    #[test]
    fn the_functions_agree_with_the_standard_library() {
        let allowed = 4.0 * f64::from(f32::EPSILON);
        for reach in [1e-4, 1.0, 6.0, 80.0] {
            assert!(worst(|u| (reach * u).min(1.0), exp, f64::exp) <= allowed);
            assert!(worst(|u| (reach * u).exp(), ln, f64::ln) <= allowed);
            assert!(worst(|u| (reach * u).exp(), |x| ln_1p(x).0, f64::ln_1p) <= allowed);
            assert!(worst(|u| reach * u, |x| ln_1p_exp(x).0, |x| x.exp().ln_1p()) <= allowed);
            assert!(worst(|u| reach * u, |x| erfc(x).0, special::Error::compl_error) <= allowed);
        }
    }

    #[test]
    fn the_ends_are_exact() {
        assert_eq!([f32::NEG_INFINITY, -1e30, -29.0, 0.0].map(exp), [0.0, 0.0, 0.0, 1.0]);
        assert_eq!([-1e30, 1e30].map(|x| (ln_1p_exp(x).0, erfc(x).0)), [(0.0, 2.0), (1e30, 0.0)]);
        assert!(exp(f32::NAN).is_nan() && erfc(f32::NAN).0.is_nan() && ln_1p_exp(f32::NAN).0.is_nan());
    }
}
