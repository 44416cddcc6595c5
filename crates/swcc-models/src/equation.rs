//! The trait that defines a retention equation.

use crate::full_range::Parts;
use crate::{Modality, Parameter, Psi, Real};

/// A retention equation with `N` shape parameters: `theta = theta_r + (theta_s - theta_r) Se(psi)`.
///
/// Implement it once and [`Model::new`](crate::Model::new) gives a model that can be tabulated, inverted and
/// fitted like the built-in ones. All derivatives follow from [`saturation`](Self::saturation).
///
/// ```
/// use swcc_models::{Equation, Model, Parameter, Psi, Real, Retention, Suction};
///
/// struct Hyperbola;
///
/// impl Equation<1> for Hyperbola {
///     const NAME: &str = "hyperbola";
///     const FORMULA: &str = "Se = a / (a + psi)";
///     const SOURCE: &str = "an example";
///     const PARAMETERS: [Parameter; 1] = [Parameter::suction("a", "suction at half saturation")];
///     const TYPICAL: &[[f64; 1]] = &[[1.0]];
///
///     fn saturation<T: Real>([a]: [T; 1]) -> impl Fn(Psi<T>) -> T {
///         move |psi| a / (a + psi.kpa)
///     }
/// }
///
/// let curve = Model::new(Hyperbola).curve([("theta_s", 0.4), ("theta_r", 0.0), ("a", 10.0)])?;
/// assert!((curve.storage_per_kpa(Suction::from_kpa(10.0)?) - 0.01).abs() < 1e-15);
/// # Ok::<(), swcc_models::Error>(())
/// ```
pub trait Equation<const N: usize>: 'static {
    /// The name used in curve text: lower case, with hyphens.
    const NAME: &'static str;
    /// Other names that are read as this one.
    const ALIASES: &'static [&'static str] = &[];
    /// The equation in plain text.
    const FORMULA: &'static str;
    /// Where it was published.
    const SOURCE: &'static str;
    /// What is in doubt, if the equation is a reconstruction.
    const RECONSTRUCTED: Option<&'static str> = None;
    /// The shape parameters, which follow `theta_s` and `theta_r`.
    const PARAMETERS: [Parameter; N];
    /// Whether there is a `theta_r`.
    const HAS_RESIDUAL: bool = true;
    /// Whether some parameters make the water content rise with suction, so that each curve is checked for it.
    #[doc(hidden)]
    const MAY_RISE: bool = false;
    /// Whether `theta_r` is water outside capillaries, which drains too. The last of the `N` parameters is then
    /// `theta_r / theta_s`, which a curve does not list, and [`saturation`](Self::saturation) is `theta / theta_s`.
    #[doc(hidden)]
    const IS_FULL_RANGE: bool = false;
    /// How many scattered starts a fit tries after the typical shapes.
    #[doc(hidden)]
    const RESTARTS: usize = 0;
    /// Whether [`saturation`](Self::saturation) is evaluated in vector lanes. That pays if it has no loop and no
    /// function but `exp`, `ln`, `ln_1p`, `ln_1p_exp`, `pow` and `erfc`, and if it and its closure are
    /// `#[inline(always)]`, so that they are compiled for each width of vector.
    #[doc(hidden)]
    const IN_LANES: bool = false;
    /// What is known of the inflections.
    const MODALITY: Modality = Modality::Unimodal;
    /// Shape parameters of a few curves, from gentle to steep, that each start to drain near 1 kPa. A fit
    /// slides them along the suction axis to find its starting points.
    const TYPICAL: &'static [[f64; N]];

    /// The steepest curves within the default bounds, each half drained at 1 kPa. A fit tries them on points that
    /// a step follows nearly as well as its best curve does.
    #[doc(hidden)]
    const STEPS: &'static [[f64; N]] = &[];

    /// The effective saturation as a function of suction. Work that depends on the parameters alone belongs
    /// outside the closure.
    fn saturation<T: Real>(parameters: [T; N]) -> impl Fn(Psi<T>) -> T;

    /// The suction in kPa at an effective saturation in (0, 1], if there is a closed form.
    fn inverse(_parameters: [f64; N], _se: f64) -> Option<f64> {
        None
    }

    /// States the rule that the parameters break together, if they do.
    ///
    /// # Errors
    ///
    /// The rule, in words that follow "these values do not make a curve:".
    fn check(_parameters: [f64; N]) -> Result<(), &'static str> {
        Ok(())
    }

    /// The suctions in kPa at which the slope or the curvature jumps.
    fn corners(parameters: [f64; N]) -> Vec<f64> {
        Self::PARAMETERS
            .iter()
            .zip(parameters)
            .filter(|(p, _)| p.is_corner())
            .map(|(_, value)| value)
            .collect()
    }

    /// The parameters after multiplying the suctions of the first and the second bend by `factors`.
    fn slide(parameters: [f64; N], factors: [f64; 2]) -> [f64; N] {
        let described = &Self::PARAMETERS;
        std::array::from_fn(|i| match described[i].bend() {
            Some(bend) if described[i].suction_power() > 0 => parameters[i] * factors[bend],
            Some(bend) => parameters[i] / factors[bend],
            None => parameters[i],
        })
    }

    /// The usual way to write the curve, where several sets of parameters give the same one.
    fn canonical(parameters: [f64; N]) -> [f64; N] {
        parameters
    }

    /// The two kinds of water of a full-range curve.
    #[doc(hidden)]
    fn parts(_parameters: [f64; N]) -> Option<Parts> {
        None
    }
}
