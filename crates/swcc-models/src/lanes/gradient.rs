//! The number type of an equation that is to be vectorised.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::functions;
use crate::real::{Real, sealed::Sealed};

/// A value with its derivatives with respect to `N` parameters. Its arithmetic and its usual functions are straight
/// code, with no call and no jump, so that the compiler can run a loop over them in vector lanes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Straight<const N: usize> {
    pub value: f64,
    pub d: [f64; N],
}

/// A value, and each derivative by a formula.
macro_rules! with_derivatives {
    ($value:expr, |$i:ident| $derivative:expr) => {{
        let mut out = Straight::from($value);
        for $i in 0..N {
            out.d[$i] = $derivative;
        }
        out
    }};
}

impl<const N: usize> Straight<N> {
    /// The chain rule.
    #[inline(always)]
    fn through(self, (value, slope): (f64, f64)) -> Self {
        with_derivatives!(value, |i| self.d[i] * slope)
    }
}

impl<const N: usize> Sealed for Straight<N> {}

impl<const N: usize> Real for Straight<N> {
    #[inline(always)]
    fn value(self) -> f64 {
        self.value
    }

    #[inline(always)]
    fn chain(self, value: f64, first: f64, _: f64) -> Self {
        self.through((value, first))
    }

    fn with_partial(self, parameter: Self, partial: impl FnOnce() -> f64) -> Self {
        let partial = partial();
        with_derivatives!(self.value, |i| self.d[i] + partial * parameter.d[i])
    }

    #[inline(always)]
    fn exp(self) -> Self {
        let e = functions::exp(self.value);
        self.through((e, e))
    }

    #[inline(always)]
    fn ln(self) -> Self {
        self.through((functions::ln(self.value), 1.0 / self.value))
    }

    #[inline(always)]
    fn ln_1p(self) -> Self {
        self.through(functions::ln_1p(self.value))
    }

    #[inline(always)]
    fn ln_1p_exp(self) -> Self {
        self.through(functions::ln_1p_exp(self.value))
    }

    #[inline(always)]
    fn pow(self, exponent: Self) -> Self {
        (self.ln() * exponent).exp()
    }

    #[inline(always)]
    fn erfc(self) -> Self {
        self.through(functions::erfc(self.value))
    }
}

impl<const N: usize> From<f64> for Straight<N> {
    /// The compiler drops the addition of a negative zero, but not that of a positive one.
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self { value, d: [-0.0; N] }
    }
}

impl<const N: usize> Neg for Straight<N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        with_derivatives!(-self.value, |i| -self.d[i])
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $other:ty, |$a:ident, $b:ident| $value:expr, |$i:ident| $derivative:expr) => {
        impl<const N: usize> $trait<$other> for Straight<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $other) -> Self {
                let $a = self;
                with_derivatives!($value, |$i| $derivative)
            }
        }
    };
}

operator!(Add, add, Self, |a, b| a.value + b.value, |i| a.d[i] + b.d[i]);
operator!(Sub, sub, Self, |a, b| a.value - b.value, |i| a.d[i] - b.d[i]);
operator!(Mul, mul, Self, |a, b| a.value * b.value, |i| a.d[i] * b.value + a.value * b.d[i]);
operator!(Div, div, Self, |a, b| a.value / b.value, |i| (a.d[i] - a.value / b.value * b.d[i])
    * b.value.recip());
operator!(Add, add, f64, |a, b| a.value + b, |i| a.d[i]);
operator!(Sub, sub, f64, |a, b| a.value - b, |i| a.d[i]);
operator!(Mul, mul, f64, |a, b| a.value * b, |i| a.d[i] * b);
operator!(Div, div, f64, |a, b| a.value / b, |i| a.d[i] / b);
