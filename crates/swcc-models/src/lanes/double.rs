//! Exponentials and logarithms without branches or tables, good to a few units of the last place.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, LN_2, LOG2_E, SQRT_2};

/// Adding this rounds a number to a whole one, which then stands in the lowest bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// The same, with the bias of an exponent added.
const BIASED_ROUNDER: f64 = ROUNDER + 1023.0;
const MANTISSA_BITS: u32 = 52;
/// ln 2 in two parts. The first has so few digits that its product with an exponent is exact.
const LN_2_HIGH: f64 = f64::from_bits(LN_2.to_bits() >> 21 << 21);
const LN_2_LOW: f64 = 1.908_214_929_270_587_7e-10;

/// (x + 3.5) exp(x^2) erfc(x) in powers of (x - 3.5) / (x + 3.5): its Chebyshev interpolant for x from 0 to 27.
const SCALED_ERFC: [f64; 20] = [
    1.0870555892622602,
    -0.9377997245671087,
    0.6941136466345972,
    -0.43525602671726515,
    0.22573862164908304,
    -0.09231870662639739,
    0.026518619861553783,
    -0.003177050513787849,
    -0.0013053546120826184,
    0.0007145329641415636,
    -4.2061935507548776e-05,
    -7.478255005965516e-05,
    1.864394816154319e-05,
    7.2577380903670176e-06,
    -3.379528941895019e-06,
    -8.150315980942738e-07,
    5.266310377002653e-07,
    1.2729727558322472e-07,
    -6.038230806375157e-08,
    -2.0465437479474698e-08,
];

/// c0 + c1 x + c2 x^2 + c3 x^3, in two halves that do not wait for each other.
#[inline(always)]
fn cubic(x: f64, c: &[f64]) -> f64 {
    (c[0] + c[1] * x) + (c[2] + c[3] * x) * (x * x)
}

/// ln((1 + s) / (1 - s)) = 2 (s + s^3/3 + s^5/5 + ...), for a quotient from 1/sqrt(2) to sqrt(2).
#[inline(always)]
fn ln_of_quotient(s: f64) -> f64 {
    let z = s * s;
    let z4 = (z * z) * (z * z);
    let low = cubic(z, &[2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0, 2.0 / 9.0]);
    let high = cubic(z, &[2.0 / 11.0, 2.0 / 13.0, 2.0 / 15.0, 2.0 / 17.0]) + 2.0 / 19.0 * z4;
    (s + s) + (s * z) * (low + high * z4)
}

/// e to a power. It is zero below -709, and infinite above 709.4.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    // exp(x) = 2^k exp(r), with k whole and r at most half of ln 2.
    let x = x.clamp(-709.0, 710.0);
    let rounded = x * LOG2_E + BIASED_ROUNDER;
    let k = rounded - BIASED_ROUNDER;
    let r = x - k * LN_2_HIGH - k * LN_2_LOW;
    // Pade's approximant of degree six is (even + odd) / (even - odd).
    let z = r * r;
    let even = cubic(z, &[1.0, 5.0 / 44.0, 1.0 / 792.0, 1.0 / 665_280.0]);
    let odd = r * ((0.5 + 1.0 / 66.0 * z) + 1.0 / 15_840.0 * (z * z));
    (1.0 + (odd + odd) / (even - odd)) * f64::from_bits(rounded.to_bits() << MANTISSA_BITS)
}

/// The natural logarithm of a finite number of 1e-307 or more. Of any other it means nothing.
#[inline(always)]
pub fn ln(x: f64) -> f64 {
    // x = 2^k m, with m from 1/sqrt(2) to sqrt(2).
    const LEAST: u64 = FRAC_1_SQRT_2.to_bits();
    let bits = x.to_bits().wrapping_add(1f64.to_bits() - LEAST);
    let k = f64::from_bits(bits >> MANTISSA_BITS | ROUNDER.to_bits()) - BIASED_ROUNDER;
    let m = f64::from_bits((bits & ((1 << MANTISSA_BITS) - 1)).wrapping_add(LEAST));
    k * LN_2 + ln_of_quotient((m - 1.0) / (m + 1.0))
}

/// ln(1 + x), accurate near zero, and its slope.
#[inline(always)]
pub fn ln_1p(x: f64) -> (f64, f64) {
    let sum = 1.0 + x;
    let slope = 1.0 / sum;
    (ln(sum) + (x - (sum - 1.0)) * slope, slope)
}

/// ln(1 + exp(x)), and its slope.
#[inline(always)]
pub fn ln_1p_exp(x: f64) -> (f64, f64) {
    let small = exp(-x.abs());
    let halvings = if small > SQRT_2 - 1.0 { 1.0 } else { 0.0 };
    let tail = ln_of_quotient((small - halvings) / (small + (halvings + 2.0)));
    let (straight, share) = if x > 0.0 { (x, 1.0) } else { (0.0, small) };
    (straight + halvings * LN_2 + tail, share / (1.0 + small))
}

/// The complementary error function, and its slope.
#[inline(always)]
pub fn erfc(x: f64) -> (f64, f64) {
    let size = x.abs().clamp(0.0, 27.0);
    let scale = 1.0 / (size + 3.5);
    let y = (size - 3.5) * scale;
    let y4 = (y * y) * (y * y);
    let c = &SCALED_ERFC;
    let high = cubic(y, &c[8..]) + y4 * (cubic(y, &c[12..]) + y4 * cubic(y, &c[16..]));
    let sum = (cubic(y, c) + y4 * cubic(y, &c[4..])) + (y4 * y4) * high;
    let bell = exp(-size * size);
    let tail = bell * (sum * scale);
    (if x < 0.0 { 2.0 - tail } else { tail }, -FRAC_2_SQRT_PI * bell)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The largest error against the standard library, in units of the last place.
    fn worst(draw: impl Fn(f64) -> f64, ours: impl Fn(f64) -> f64, theirs: impl Fn(f64) -> f64) -> f64 {
        let mut random = fastrand::Rng::with_seed(1);
        let drawn = (0..20_000).map(|_| draw(2.0 * random.f64() - 1.0));
        drawn.map(|x| (ours(x) / theirs(x) - 1.0).abs() / f64::EPSILON).max_by(f64::total_cmp).unwrap()
    }

    #[test]
    fn the_functions_agree_with_the_standard_library() {
        for reach in [1e-9, 1.0, 30.0, 700.0] {
            assert!(worst(|u| reach * u, exp, f64::exp) <= 2.0);
            assert!(worst(|u| (reach * u).exp(), ln, f64::ln) <= 2.0);
            assert!(worst(|u| (reach * u).exp(), |x| ln_1p(x).0, f64::ln_1p) <= 3.0);
            assert!(worst(|u| reach * u, |x| ln_1p_exp(x).0, |x| x.exp().ln_1p()) <= 4.0);
        }
        // The rounding of x^2 costs its exponential x^2/2 units.
        for reach in [2.0, 26.0] {
            assert!(
                worst(|u| reach * u, |x| erfc(x).0, special::Error::compl_error)
                    <= 10.0 + reach * reach / 2.0
            );
        }
    }

    #[test]
    fn the_ends_are_exact() {
        let infinity = f64::INFINITY;
        assert_eq!(
            [-infinity, -1e30, -709.0, 0.0, 710.0, infinity].map(exp),
            [0.0, 0.0, 0.0, 1.0, infinity, infinity]
        );
        assert_eq!([-1e30, 1e30].map(|x| (ln_1p_exp(x).0, erfc(x).0)), [(0.0, 2.0), (1e30, 0.0)]);
        assert_eq!(ln(1.0), 0.0);
        assert!(exp(f64::NAN).is_nan() && erfc(f64::NAN).0.is_nan() && ln_1p_exp(f64::NAN).0.is_nan());
    }
}
