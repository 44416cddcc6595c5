//! The number type of an equation that is to be vectorised.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Float;
use crate::real::{Real, sealed::Sealed};

/// A value with its derivatives with respect to `N` parameters. Its arithmetic and its usual functions are straight
/// code, with no call and no jump, so that the compiler can run a loop over them in vector lanes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Straight<F, const N: usize> {
    pub value: F,
    pub d: [F; N],
}

/// A value, and each derivative by a formula.
macro_rules! with_derivatives {
    ($value:expr, |$i:ident| $derivative:expr) => {{
        let mut out = Straight::constant($value);
        for $i in 0..N {
            out.d[$i] = $derivative;
        }
        out
    }};
}

impl<F: Float, const N: usize> Straight<F, N> {
    /// The compiler drops the addition of a negative zero, but not that of a positive one.
    #[inline(always)]
    pub fn constant(value: F) -> Self {
        Self { value, d: [F::of(-0.0); N] }
    }

    /// The chain rule.
    #[inline(always)]
    fn through(self, (value, slope): (F, F)) -> Self {
        with_derivatives!(value, |i| self.d[i] * slope)
    }
}

impl<F: Float, const N: usize> Sealed for Straight<F, N> {}

impl<F: Float, const N: usize> Real for Straight<F, N> {
    #[inline(always)]
    fn value(self) -> f64 {
        self.value.widened()
    }

    #[inline(always)]
    fn chain(self, value: f64, first: f64, _: f64) -> Self {
        self.through((F::of(value), F::of(first)))
    }

    fn with_partial(self, parameter: Self, partial: impl FnOnce() -> f64) -> Self {
        let partial = F::of(partial());
        with_derivatives!(self.value, |i| self.d[i] + partial * parameter.d[i])
    }

    #[inline(always)]
    fn exp(self) -> Self {
        let e = self.value.straight_exp();
        self.through((e, e))
    }

    #[inline(always)]
    fn ln(self) -> Self {
        self.through((self.value.straight_ln(), F::of(1.0) / self.value))
    }

    #[inline(always)]
    fn ln_1p(self) -> Self {
        self.through(self.value.straight_ln_1p())
    }

    #[inline(always)]
    fn ln_1p_exp(self) -> Self {
        self.through(self.value.straight_ln_1p_exp())
    }

    #[inline(always)]
    fn pow(self, exponent: Self) -> Self {
        (self.ln() * exponent).exp()
    }

    #[inline(always)]
    fn erfc(self) -> Self {
        self.through(self.value.straight_erfc())
    }
}

impl<F: Float, const N: usize> From<f64> for Straight<F, N> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self::constant(F::of(value))
    }
}

impl<F: Float, const N: usize> Neg for Straight<F, N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        with_derivatives!(-self.value, |i| -self.d[i])
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $other:ty, |$a:ident, $b:ident| $value:expr, |$i:ident| $derivative:expr) => {
        impl<F: Float, const N: usize> $trait<$other> for Straight<F, N> {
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
    * (F::of(1.0) / b.value));
operator!(Add, add, f64, |a, b| a.value + F::of(b), |i| a.d[i]);
operator!(Sub, sub, f64, |a, b| a.value - F::of(b), |i| a.d[i]);
operator!(Mul, mul, f64, |a, b| a.value * F::of(b), |i| a.d[i] * F::of(b));
operator!(Div, div, f64, |a, b| a.value / F::of(b), |i| a.d[i] / F::of(b));
