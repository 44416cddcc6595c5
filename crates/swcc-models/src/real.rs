//! The number type that equations are written in.

use std::f64::consts::FRAC_2_SQRT_PI;
use std::ops::{Add, Div, Mul, Neg, Sub};

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// A number that may carry derivatives with it.
///
/// An [`Equation`](crate::Equation) is written once over this trait. Evaluating it with a type that carries
/// derivatives gives the exact slope, curvature and parameter gradient by the chain rule. A plain `f64` goes on
/// the right of an operator: write `x * 2.0`, and `T::from(1.0) - x`.
pub trait Real:
    sealed::Sealed
    + Copy
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// The number without its derivatives, for comparisons.
    fn value(self) -> f64;

    /// Applies any function, given its value and its first two derivatives at `self.value()`.
    fn chain(self, value: f64, first: f64, second: f64) -> Self;

    /// Adds a dependence on `parameter`, whose partial derivative is computed only if it is wanted.
    fn with_partial(self, parameter: Self, partial: impl FnOnce() -> f64) -> Self;

    /// e to this power.
    #[inline]
    fn exp(self) -> Self {
        let e = self.value().exp();
        self.chain(e, e, e)
    }

    /// exp(x) - 1, accurate near zero.
    #[inline]
    fn exp_m1(self) -> Self {
        let e = self.value().exp_m1();
        self.chain(e, e + 1.0, e + 1.0)
    }

    /// The natural logarithm.
    #[inline]
    fn ln(self) -> Self {
        let x = self.value();
        self.chain(x.ln(), 1.0 / x, -1.0 / (x * x))
    }

    /// ln(1 + x), accurate near zero.
    #[inline]
    fn ln_1p(self) -> Self {
        let slope = 1.0 / (1.0 + self.value());
        self.chain(self.value().ln_1p(), slope, -slope * slope)
    }

    /// ln(1 + exp(x)), which does not overflow however steep the curve.
    #[inline]
    fn ln_1p_exp(self) -> Self {
        let x = self.value();
        let small = (-x.abs()).exp();
        let sum = 1.0 + small;
        // Two terms of the series keep every digit where 1 + small would lose them, and save the logarithm.
        let tail = if small < 1e-6 { small * (1.0 - 0.5 * small) } else { sum.ln() };
        let (first, value) = if x > 0.0 { (1.0 / sum, x + tail) } else { (small / sum, tail) };
        self.chain(value, first, small / (sum * sum))
    }

    /// This positive number to a power.
    #[inline]
    fn pow(self, exponent: Self) -> Self {
        (self.ln() * exponent).exp()
    }

    /// 1 / x.
    #[inline]
    fn recip(self) -> Self {
        let r = 1.0 / self.value();
        self.chain(r, -r * r, 2.0 * r * r * r)
    }

    /// The square root.
    fn sqrt(self) -> Self {
        let root = self.value().sqrt();
        self.chain(root, 0.5 / root, -0.25 / (root * root * root))
    }

    /// The tangent.
    fn tan(self) -> Self {
        let t = self.value().tan();
        self.chain(t, 1.0 + t * t, 2.0 * t * (1.0 + t * t))
    }

    /// The inverse tangent.
    fn atan(self) -> Self {
        let x = self.value();
        let slope = 1.0 / (1.0 + x * x);
        self.chain(x.atan(), slope, -2.0 * x * slope * slope)
    }

    /// The complementary error function.
    #[inline]
    fn erfc(self) -> Self {
        let x = self.value();
        let slope = -FRAC_2_SQRT_PI * (-x * x).exp();
        self.chain(special::Error::compl_error(x), slope, -2.0 * x * slope)
    }
}

impl sealed::Sealed for f64 {}

impl Real for f64 {
    #[inline]
    fn value(self) -> f64 {
        self
    }

    #[inline]
    fn chain(self, value: f64, _: f64, _: f64) -> f64 {
        value
    }

    fn with_partial(self, _: f64, _: impl FnOnce() -> f64) -> f64 {
        self
    }
}

/// ln(exp(x) - 1) without overflow.
pub(crate) fn ln_exp_m1(x: f64) -> f64 {
    x + (-(-x).exp_m1()).ln()
}
