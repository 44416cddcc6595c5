//! A handle on an equation, whatever its number of parameters.

use std::borrow::Cow;
use std::fmt;

use crate::kernel::{Erased, Kernel};
use crate::parameter::{THETA_R, THETA_R_IN_FILMS, THETA_S};
use crate::{Equation, Error, Modality, Parameter, Psi};

/// The constants of an [`Equation`].
pub(crate) struct Facts {
    name: &'static str,
    pub aliases: &'static [&'static str],
    formula: &'static str,
    source: &'static str,
    pub reconstructed: Option<&'static str>,
    /// The parameters of the kernel.
    shape: &'static [Parameter],
    has_residual: bool,
    is_full_range: bool,
    restarts: usize,
    pub may_rise: bool,
    pub modality: Modality,
    typical: &'static [f64],
    steps: &'static [f64],
}

impl Facts {
    const fn of<E: Equation<N>, const N: usize>() -> Self {
        Self {
            name: E::NAME,
            aliases: E::ALIASES,
            formula: E::FORMULA,
            source: E::SOURCE,
            reconstructed: E::RECONSTRUCTED,
            shape: &E::PARAMETERS,
            has_residual: E::HAS_RESIDUAL,
            is_full_range: E::IS_FULL_RANGE,
            restarts: E::RESTARTS,
            may_rise: E::MAY_RISE,
            modality: E::MODALITY,
            typical: E::TYPICAL.as_flattened(),
            steps: E::STEPS.as_flattened(),
        }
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
        const { Self { facts: &Facts::of::<E, N>(), kernel: &Erased::<E, N>::NEW } }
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
        static OF_FULL_RANGE: [Parameter; 2] = [THETA_S, THETA_R_IN_FILMS];
        let levels = if self.is_full_range() { &OF_FULL_RANGE } else { &LEVELS };
        levels[..self.level_count()].iter().chain(self.shape_parameters())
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

    /// Whether `theta_r` is water outside capillaries, which drains too, rather than a residual.
    #[doc(hidden)]
    pub fn is_full_range(self) -> bool {
        self.facts.is_full_range
    }

    #[doc(hidden)]
    pub fn shape_parameters(self) -> &'static [Parameter] {
        &self.facts.shape[..self.facts.shape.len() - usize::from(self.is_full_range())]
    }

    #[doc(hidden)]
    pub fn typical_shapes(self) -> impl Iterator<Item = &'static [f64]> {
        let shapes = self.facts.typical.chunks_exact(self.facts.shape.len().max(1));
        shapes.map(move |shape| &shape[..self.shape_parameters().len()])
    }

    /// How many scattered starts a fit tries after the typical shapes.
    #[doc(hidden)]
    pub fn restarts(self) -> usize {
        self.facts.restarts
    }

    #[doc(hidden)]
    pub fn kernel(self) -> &'static dyn Kernel {
        self.kernel
    }

    /// The shape parameters and, for a full-range model, `theta_r / theta_s`.
    #[doc(hidden)]
    pub fn kernel_parameters(self) -> &'static [Parameter] {
        self.facts.shape
    }

    /// The typical values of those, one shape after another.
    #[doc(hidden)]
    pub fn typical_kernel_shapes(self) -> &'static [f64] {
        self.facts.typical
    }

    /// The steepest shapes, one after another.
    #[doc(hidden)]
    pub fn step_shapes(self) -> &'static [f64] {
        self.facts.steps
    }

    /// The values of [`kernel_parameters`](Self::kernel_parameters), from those of [`parameters`](Self::parameters).
    #[doc(hidden)]
    pub fn kernel_shape(self, values: &[f64]) -> Cow<'_, [f64]> {
        let shape = &values[self.level_count()..];
        if self.is_full_range() { [shape, &[values[1] / values[0]]].concat().into() } else { shape.into() }
    }

    /// The water content at which Se is zero, given `theta_r`.
    #[doc(hidden)]
    pub fn driest(self, theta_r: f64) -> f64 {
        if self.is_full_range() { 0.0 } else { theta_r }
    }

    /// Se at each suction, and the derivatives of the water content with respect to [`parameters`](Self::parameters):
    /// all those for the first, then the second, and so on.
    #[doc(hidden)]
    pub fn linearise(self, values: &[f64], at: &[Psi<f64>], se: &mut [f64], jacobian: &mut [f64]) {
        let levels = self.level_count();
        let (of_levels, of_shape) = jacobian.split_at_mut(levels * at.len());
        let (of_saturated, of_residual) = of_levels.split_at_mut(at.len());
        let shape = self.kernel_shape(values);
        if self.is_full_range() {
            let mut gradient = vec![0.0; shape.len() * at.len()];
            self.kernel.gradients(&shape, at, se, &mut gradient);
            let (own, of_share) = gradient.split_at(of_shape.len());
            of_shape.copy_from_slice(own);
            of_residual.copy_from_slice(of_share);
            for ((slope, se), of_share) in of_saturated.iter_mut().zip(&*se).zip(of_share) {
                *slope = se - of_share * values[1] / values[0];
            }
        } else {
            self.kernel.gradients(&shape, at, se, of_shape);
            of_saturated.copy_from_slice(se);
            of_residual.iter_mut().zip(&*se).for_each(|(slope, se)| *slope = 1.0 - se);
        }
        let range = values[0] - if levels == 2 { self.driest(values[1]) } else { 0.0 };
        of_shape.iter_mut().for_each(|slope| *slope *= range);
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
