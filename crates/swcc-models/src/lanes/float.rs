//! The two precisions of a lane. A search compares curves in single precision, and every result is in double.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::{double, single};

/// `f32` or `f64`, with functions that are straight code. Those that give a pair give the slope too.
#[allow(missing_docs)]
pub trait Float:
    bytemuck::Pod
    + PartialOrd
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// An integer of the same size.
    type Bits: Copy
        + Default
        + PartialOrd
        + Not<Output = Self::Bits>
        + BitAnd<Output = Self::Bits>
        + BitOr<Output = Self::Bits>;
    /// A sum of squares that is as good as zero, but can still be divided by.
    const TINY: f64;

    fn of(value: f64) -> Self;
    fn widened(self) -> f64;
    fn root(self) -> Self;
    fn straight_exp(self) -> Self;
    fn straight_ln(self) -> Self;
    fn straight_ln_1p(self) -> (Self, Self);
    fn straight_ln_1p_exp(self) -> (Self, Self);
    fn straight_erfc(self) -> (Self, Self);
}

macro_rules! float {
    ($type:ty, $bits:ty, $tiny:literal, $functions:ident) => {
        impl Float for $type {
            type Bits = $bits;
            const TINY: f64 = $tiny;

            #[inline(always)]
            fn of(value: f64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn widened(self) -> f64 {
                self.into()
            }

            #[inline(always)]
            fn root(self) -> Self {
                self.sqrt()
            }

            #[inline(always)]
            fn straight_exp(self) -> Self {
                $functions::exp(self)
            }

            #[inline(always)]
            fn straight_ln(self) -> Self {
                $functions::ln(self)
            }

            #[inline(always)]
            fn straight_ln_1p(self) -> (Self, Self) {
                $functions::ln_1p(self)
            }

            #[inline(always)]
            fn straight_ln_1p_exp(self) -> (Self, Self) {
                $functions::ln_1p_exp(self)
            }

            #[inline(always)]
            fn straight_erfc(self) -> (Self, Self) {
                $functions::erfc(self)
            }
        }
    };
}

float!(f32, i32, 1e-20, single);
float!(f64, i64, 1e-200, double);
