//! A handle on an equation, whatever its number of parameters.

use std::fmt;
use std::marker::PhantomData;

use crate::dual::{Gradient, Jet};
use crate::parameter::{THETA_R, THETA_S};

use crate::{Equation, Error, LogPoint, Modality, Parameter, Psi};

/// The constants of an [`Equation`].
pub(crate) struct Facts {
    name: &'static str,
    pub aliases: &'static [&'static str],
    formula: &'static str,
    source: &'static str,
    pub reconstructed: Option<&'static str>,
    shape: &'static [Parameter],
    has_residual: bool,
    pub may_rise: bool,
    pub modality: Modality,
    typical: &'static [f64],
}

/// The functions of an [`Equation`], on slices of shape parameters.
#[doc(hidden)]
pub trait Kernel: Sync {
    /// Se at each suction.
    fn saturations(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64]);
    /// Se at each suction, and its derivatives: all those for the first parameter, then the second, and so on.
    fn gradients(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64], gradient: &mut [f64]);
    /// Se and its derivatives with respect to ln psi.
    fn on_log_axis(&self, shape: &[f64], ln_kpa: f64) -> LogPoint;
    fn inverse(&self, shape: &[f64], se: f64) -> Option<f64>;
    fn check(&self, shape: &[f64]) -> Result<(), &'static str>;
    fn corners(&self, shape: &[f64]) -> Vec<f64>;
    fn slide(&self, shape: &mut [f64], factors: [f64; 2]);
    fn canonical(&self, shape: &mut [f64]);
}

struct Erased<E, const N: usize>(PhantomData<fn() -> E>);

fn array<const N: usize>(shape: &[f64]) -> [f64; N] {
    shape.first_chunk().copied().unwrap_or([f64::NAN; N])
}

impl<E: Equation<N>, const N: usize> Erased<E, N> {
    const FACTS: Facts = Facts {
        name: E::NAME,
        aliases: E::ALIASES,
        formula: E::FORMULA,
        source: E::SOURCE,
        reconstructed: E::RECONSTRUCTED,
        shape: &E::PARAMETERS,
        has_residual: E::HAS_RESIDUAL,
        may_rise: E::MAY_RISE,
        modality: E::MODALITY,
        typical: E::TYPICAL.as_flattened(),
    };
    const MODEL: Model = Model { facts: &Self::FACTS, kernel: &Self(PhantomData) };
}

impl<E: Equation<N>, const N: usize> Kernel for Erased<E, N> {
    fn saturations(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64]) {
        let saturation = E::saturation(array(shape));
        for (se, &psi) in se.iter_mut().zip(at) {
            *se = saturation(psi);
        }
    }

    fn gradients(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64], gradient: &mut [f64]) {
        let shape = array::<N>(shape);
        let unit = |i| std::array::from_fn(|j| f64::from(i == j));
        let saturation =
            E::saturation(std::array::from_fn(|i| Gradient::<N> { value: shape[i], d: unit(i) }));
        for (i, (se, psi)) in se.iter_mut().zip(at).enumerate() {
            let result = saturation(Psi { kpa: psi.kpa.into(), ln: psi.ln.into() });
            *se = result.value;
            for (j, d) in result.d.into_iter().enumerate() {
                gradient[j * at.len() + i] = d;
            }
        }
    }

    fn on_log_axis(&self, shape: &[f64], ln_kpa: f64) -> LogPoint {
        let ln = ln_kpa.max(-1e30).min(Psi::LARGEST_KPA.ln());
        let kpa = ln.exp();
        let psi = Psi { kpa: Jet { value: kpa, d: [kpa; 2] }, ln: Jet { value: ln, d: [1.0, 0.0] } };
        let se = E::saturation(array(shape).map(Jet::from))(psi);
        LogPoint::new(se.value, se.d[0], se.d[1])
    }

    fn inverse(&self, shape: &[f64], se: f64) -> Option<f64> {
        E::inverse(array(shape), se)
    }

    fn check(&self, shape: &[f64]) -> Result<(), &'static str> {
        E::check(array(shape))
    }

    fn corners(&self, shape: &[f64]) -> Vec<f64> {
        E::corners(array(shape))
    }

    fn slide(&self, shape: &mut [f64], factors: [f64; 2]) {
        let moved = E::slide(array(shape), factors);
        shape[..N].copy_from_slice(&moved);
    }

    fn canonical(&self, shape: &mut [f64]) {
        let usual = E::canonical(array(shape));
        shape[..N].copy_from_slice(&usual);
    }
}

/// A retention equation without values for its parameters. Parse a name to get a built-in one.
#[derive(Clone, Copy)]
pub struct Model {
    pub(crate) facts: &'static Facts,
    kernel: &'static dyn Kernel,
}

impl Model {
    /// The curve through given points, which has no parameters. See [`Curve::through_points`](crate::Curve::through_points).
    pub const POINTS: Self = Self::new(crate::points::PointsEquation);

    /// The model of your own equation.
    pub const fn new<E: Equation<N>, const N: usize>(equation: E) -> Self {
        std::mem::forget(equation);
        Erased::<E, N>::MODEL
    }

    /// The name used in curve text.
    pub fn name(self) -> &'static str {
        self.facts.name
    }

    /// The equation in plain text.
    pub fn formula(self) -> &'static str {
        self.facts.formula
    }

    /// Where the equation was published.
    pub fn source(self) -> &'static str {
        self.facts.source
    }

    /// What is in doubt, if the equation is a reconstruction.
    pub fn reconstructed(self) -> Option<&'static str> {
        self.facts.reconstructed
    }

    /// Whether the equation has a `theta_r`.
    pub fn has_residual(self) -> bool {
        self.facts.has_residual
    }

    /// Every parameter in order: `theta_s`, `theta_r` if there is one, then the shape parameters.
    pub fn parameters(self) -> impl Iterator<Item = &'static Parameter> + Clone {
        static LEVELS: [Parameter; 2] = [THETA_S, THETA_R];
        LEVELS[..self.level_count()].iter().chain(self.facts.shape)
    }

    /// The parameter of this name, with its place among [`parameters`](Self::parameters).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownName`] if the model has none of that name.
    pub fn parameter(self, name: &str) -> Result<(usize, &'static Parameter), Error> {
        crate::parameter::find(self.name(), self.parameters(), name)
    }

    /// How many of the parameters are water contents.
    #[doc(hidden)]
    pub fn level_count(self) -> usize {
        if self.facts.typical.is_empty() && self == Self::POINTS {
            0
        } else {
            1 + usize::from(self.has_residual())
        }
    }

    #[doc(hidden)]
    pub fn shape_parameters(self) -> &'static [Parameter] {
        self.facts.shape
    }

    #[doc(hidden)]
    pub fn typical_shapes(self) -> impl Iterator<Item = &'static [f64]> {
        self.facts.typical.chunks_exact(self.facts.shape.len().max(1))
    }

    #[doc(hidden)]
    pub fn kernel(self) -> &'static dyn Kernel {
        self.kernel
    }
}

impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Model {}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.name()).finish()
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
