//! Eight numbers worked on at once.
//!
//! These are plain arrays, which the compiler puts into whatever vector registers the surrounding function may use.
//! Everything is therefore inlined into a function marked with [`vectorised!`](crate::vectorised). No operation
//! is fused or reordered, so every processor gives the same bits.

mod double;
mod float;
mod single;
mod straight;

use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

pub use float::Float;
pub(crate) use straight::Straight;

/// How many numbers a [`Lanes`] holds.
pub const LANES: usize = 8;

/// Compiles a function for AVX2 as well as for the baseline of the target, and calls what the processor can run.
/// `widest;` adds AVX-512, which pays only for long runs in double precision.
#[doc(hidden)]
#[macro_export]
macro_rules! vectorised {
    (widest; $function:item) => {
        #[multiversion::multiversion(
            targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"),
            dispatcher = "direct"
        )]
        $function
    };
    ($function:item) => {
        #[multiversion::multiversion(targets("x86_64+avx2"), dispatcher = "direct")]
        $function
    };
}

/// An array of a value for each lane. `std::array::from_fn` is not sure to be inlined.
macro_rules! each {
    (|$i:ident| $value:expr) => {
        each!($i, $value, 0 1 2 3 4 5 6 7)
    };
    ($i:ident, $value:expr, $($lane:literal)+) => {
        [$({ let $i: usize = $lane; $value }),+]
    };
}

/// A number in each lane.
#[derive(Debug, Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Lanes<F>(pub [F; LANES]);

/// A yes or a no in each lane, as all ones or all zeros.
#[derive(Clone, Copy)]
pub struct Mask<F: Float>([F::Bits; LANES]);

#[inline(always)]
fn bits<F: Float>(yes: bool) -> F::Bits {
    if yes { !F::Bits::default() } else { F::Bits::default() }
}

macro_rules! comparisons {
    ($($name:ident $operator:tt $doc:literal;)+) => {$(
        #[doc = $doc]
        #[inline]
        pub fn $name(self, other: impl Into<Self>) -> Mask<F> {
            let other = other.into();
            Mask(each!(|i| bits::<F>(self.0[i] $operator other.0[i])))
        }
    )+};
}

impl<F: Float> Lanes<F> {
    /// Zero in each lane.
    #[inline]
    pub fn zero() -> Self {
        0.0.into()
    }

    comparisons! {
        above > "Where this is the greater.";
        below < "Where this is the less.";
        at_least >= "Where this is the greater, or equal.";
        at_most <= "Where this is the less, or equal.";
        equals == "Where the two are equal.";
    }

    /// The greater. Where either is NaN, it is `other`.
    #[inline]
    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        Self(each!(|i| if self.0[i] > other.0[i] { self.0[i] } else { other.0[i] }))
    }

    /// The less. Where either is NaN, it is `other`.
    #[inline]
    pub fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        Self(each!(|i| if self.0[i] < other.0[i] { self.0[i] } else { other.0[i] }))
    }

    /// The square roots.
    #[inline]
    pub fn sqrt(self) -> Self {
        Self(each!(|i| self.0[i].root()))
    }

    /// e to these powers.
    #[inline(always)]
    pub fn exp(mut self) -> Self {
        for x in &mut self.0 {
            *x = x.straight_exp();
        }
        self
    }

    /// 1 / x.
    #[inline]
    pub fn recip(self) -> Self {
        Self::from(1.0) / self
    }

    /// The sum of the lanes.
    #[inline]
    pub fn sum(self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        (((a + e) + (c + g)) + ((b + f) + (d + h))).widened()
    }

    /// The least of the lanes, which must hold no NaN.
    #[inline]
    pub fn least(self) -> f64 {
        let less = |a: F, b: F| if a < b { a } else { b };
        let [a, b, c, d, e, f, g, h] = self.0;
        less(less(less(a, e), less(c, g)), less(less(b, f), less(d, h))).widened()
    }

    /// The same numbers in another precision.
    #[inline]
    pub fn cast<G: Float>(self) -> Lanes<G> {
        Lanes(each!(|i| G::of(self.0[i].widened())))
    }

    /// The numbers of all these, one after another.
    #[inline]
    pub fn flatten(all: &mut [Self]) -> &mut [F] {
        bytemuck::cast_slice_mut(all)
    }

    /// Writes over the first numbers of a slice, as far as it reaches.
    #[inline]
    pub fn store(self, values: &mut [F]) {
        match values.first_chunk_mut() {
            Some(whole) => *whole = self.0,
            None => values.copy_from_slice(&self.0[..values.len()]),
        }
    }
}

impl<F: Float> Mask<F> {
    /// No in each lane.
    #[inline]
    pub fn none() -> Self {
        false.into()
    }

    /// `yes` where this says so, and elsewhere `no`.
    #[inline]
    pub fn choose(self, yes: impl Into<Lanes<F>>, no: impl Into<Lanes<F>>) -> Lanes<F> {
        let (yes, no) = (yes.into(), no.into());
        Lanes(each!(|i| if self.get(i) { yes.0[i] } else { no.0[i] }))
    }

    /// Whether any lane says yes.
    #[inline]
    pub fn any(self) -> bool {
        let [a, b, c, d, e, f, g, h] = self.0;
        a | b | c | d | e | f | g | h < F::Bits::default()
    }

    /// What one lane says.
    #[inline]
    pub fn get(&self, lane: usize) -> bool {
        self.0[lane] < F::Bits::default()
    }

    /// Sets one lane.
    #[inline]
    pub fn set(&mut self, lane: usize, yes: bool) {
        self.0[lane] = bits::<F>(yes);
    }
}

impl<F: Float> From<f64> for Lanes<F> {
    #[inline]
    fn from(value: f64) -> Self {
        Self([F::of(value); LANES])
    }
}

impl<F: Float> From<bool> for Mask<F> {
    #[inline]
    fn from(yes: bool) -> Self {
        Self([bits::<F>(yes); LANES])
    }
}

macro_rules! operators {
    ($type:ident: $($trait:ident $method:ident $operator:tt),+) => {$(
        impl<F: Float, T: Into<$type<F>>> $trait<T> for $type<F> {
            type Output = Self;

            #[inline]
            fn $method(self, other: T) -> Self {
                let other = other.into();
                Self(each!(|i| self.0[i] $operator other.0[i]))
            }
        }
    )+};
}

operators!(Lanes: Add add +, Sub sub -, Mul mul *, Div div /);
operators!(Mask: BitAnd bitand &, BitOr bitor |);

impl<F: Float> AddAssign for Lanes<F> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<F: Float> Neg for Lanes<F> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(each!(|i| -self.0[i]))
    }
}

impl<F: Float> Not for Mask<F> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(each!(|i| !self.0[i]))
    }
}
