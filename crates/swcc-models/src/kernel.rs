//! The functions of an equation, whatever its number of parameters.

use std::array::from_fn;
use std::marker::PhantomData;

use crate::dual::{Gradient, Jet};
use crate::full_range::Parts;
use crate::lanes::{LANES, Lanes, Mask, Straight};
use crate::{Equation, LogPoint, Psi, vectorised};

/// Fewer points than this are quicker one by one than in lanes.
const FEWEST_IN_LANES: usize = 3;

/// The functions of an [`Equation`], on slices of shape parameters. Those that give values want them as
/// [`Model::kernel_shape`](crate::Model::kernel_shape) does; the others take the shape parameters alone too.
#[doc(hidden)]
pub trait Kernel: Sync {
    /// Se at each suction.
    fn saturations(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64]);
    /// Se at each suction, and its derivatives: all those for the first parameter, then the second, and so on.
    fn gradients(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64], gradient: &mut [f64]);
    /// The same for a curve in each lane, with the derivatives only if there is room for them. Gives the lanes
    /// that were worked out and hold a valid curve, which include those that are `wanted` and do.
    fn of_each(
        &self,
        shapes: &[Lanes],
        wanted: Mask,
        at: &[Psi<f64>],
        se: &mut [Lanes],
        gradient: &mut [Lanes],
    ) -> Mask;
    /// Se and its derivatives with respect to ln psi.
    fn on_log_axis(&self, shape: &[f64], ln_kpa: f64) -> LogPoint;
    fn inverse(&self, shape: &[f64], se: f64) -> Option<f64>;
    fn check(&self, shape: &[f64]) -> Result<(), &'static str>;
    fn corners(&self, shape: &[f64]) -> Vec<f64>;
    fn slide(&self, shape: &mut [f64], factors: [f64; 2]);
    /// The same in each lane.
    fn slide_each(&self, shapes: &mut [Lanes], factors: &[Lanes; 2]);
    fn canonical(&self, shape: &mut [f64]);
    fn parts(&self, shape: &[f64]) -> Option<Parts>;
}

pub(crate) struct Erased<E, const N: usize>(PhantomData<fn() -> E>);

impl<E, const N: usize> Erased<E, N> {
    pub const NEW: Self = Self(PhantomData);
}

fn array<const N: usize>(shape: &[f64]) -> [f64; N] {
    from_fn(|i| shape.get(i).copied().unwrap_or(f64::NAN))
}

fn overwrite(shape: &mut [f64], values: &[f64]) {
    shape.iter_mut().zip(values).for_each(|(old, new)| *old = *new);
}

/// What differs from lane to lane.
#[derive(Clone, Copy)]
enum Across<'a> {
    /// The suction, on one curve.
    Points(&'a [f64]),
    /// The curve. Each suction then has eight results in a row.
    Curves(&'a [Lanes]),
}

vectorised! {
    /// Se and its first `D` derivatives.
    fn in_lanes<E: Equation<N>, const N: usize, const D: usize>(
        across: Across,
        at: &[Psi<f64>],
        se: &mut [f64],
        gradient: &mut [f64],
    ) {
        let mut shapes = [Lanes::ZERO; N];
        for i in 0..N {
            shapes[i] = match across {
                Across::Points(shape) => shape[i].into(),
                Across::Curves(shapes) => shapes[i],
            };
        }
        let count = se.len();
        for start in (0..count).step_by(LANES) {
            let (mut kpa, mut ln) = (Lanes::ZERO, Lanes::ZERO);
            if let Across::Curves(_) = across {
                let psi = at[start / LANES];
                (kpa, ln) = (psi.kpa.into(), psi.ln.into());
            } else {
                for lane in 0..LANES {
                    let psi = at[(start + lane).min(at.len() - 1)];
                    (kpa.0[lane], ln.0[lane]) = (psi.kpa, psi.ln);
                }
            }
            let (mut values, mut slopes) = (Lanes::ZERO, [Lanes::ZERO; D]);
            // This loop becomes one pass in vectors, and the work on the parameters then moves out of the outer one.
            for lane in 0..LANES {
                let mut parameters = [Straight::<D>::from(0.0); N];
                for i in 0..N {
                    parameters[i].value = shapes[i].0[lane];
                }
                for i in 0..D {
                    parameters[i].d[i] = 1.0;
                }
                let result = E::saturation(parameters)(Psi { kpa: kpa.0[lane].into(), ln: ln.0[lane].into() });
                values.0[lane] = result.value;
                for j in 0..D {
                    slopes[j].0[lane] = result.d[j];
                }
            }
            values.store(&mut se[start..]);
            for j in 0..D {
                slopes[j].store(&mut gradient[j * count + start..(j + 1) * count]);
            }
        }
    }
}

/// Se of one curve, in every `stride`th place. Derivatives are worked out if there is room for them.
fn one_by_one<E: Equation<N>, const N: usize>(
    shape: [f64; N],
    at: &[Psi<f64>],
    stride: usize,
    se: &mut [f64],
    gradient: &mut [f64],
) {
    if gradient.is_empty() {
        let saturation = E::saturation(shape);
        return at.iter().enumerate().for_each(|(i, &psi)| se[i * stride] = saturation(psi));
    }
    let unit = |i| from_fn(|j| f64::from(i == j));
    let saturation = E::saturation(from_fn(|i| Gradient::<N> { value: shape[i], d: unit(i) }));
    for (i, psi) in at.iter().enumerate() {
        let result = saturation(Psi { kpa: psi.kpa.into(), ln: psi.ln.into() });
        se[i * stride] = result.value;
        for (j, d) in result.d.into_iter().enumerate() {
            gradient[(j * at.len() + i) * stride] = d;
        }
    }
}

impl<E: Equation<N>, const N: usize> Kernel for Erased<E, N> {
    fn saturations(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64]) {
        if E::IN_LANES && at.len() >= FEWEST_IN_LANES {
            in_lanes::<E, N, 0>(Across::Points(shape), at, se, &mut []);
        } else {
            one_by_one::<E, N>(array(shape), at, 1, se, &mut []);
        }
    }

    fn gradients(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64], gradient: &mut [f64]) {
        if E::IN_LANES && at.len() >= FEWEST_IN_LANES {
            in_lanes::<E, N, N>(Across::Points(shape), at, se, gradient);
        } else {
            one_by_one::<E, N>(array(shape), at, 1, se, gradient);
        }
    }

    fn of_each(
        &self,
        shapes: &[Lanes],
        wanted: Mask,
        at: &[Psi<f64>],
        se: &mut [Lanes],
        gradient: &mut [Lanes],
    ) -> Mask {
        let (se, gradient) = (Lanes::flatten(se), Lanes::flatten(gradient));
        let mut valid = Mask::NONE;
        for lane in (0..LANES).filter(|&lane| E::IN_LANES || wanted.get(lane)) {
            let shape = from_fn(|i| shapes[i].0[lane]);
            valid.set(lane, E::check(shape).is_ok());
            if !E::IN_LANES && valid.get(lane) {
                let gradient = gradient.get_mut(lane..).unwrap_or_default();
                one_by_one::<E, N>(shape, at, LANES, &mut se[lane..], gradient);
            }
        }
        if E::IN_LANES {
            match gradient {
                [] => in_lanes::<E, N, 0>(Across::Curves(shapes), at, se, gradient),
                _ => in_lanes::<E, N, N>(Across::Curves(shapes), at, se, gradient),
            }
        }
        valid
    }

    fn on_log_axis(&self, shape: &[f64], ln_kpa: f64) -> LogPoint {
        let se = E::saturation(array(shape).map(Jet::from))(Psi::on_log_axis(ln_kpa));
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
        overwrite(shape, &moved);
    }

    fn slide_each(&self, shapes: &mut [Lanes], [first, second]: &[Lanes; 2]) {
        let shapes = &mut shapes[..N];
        for lane in 0..LANES {
            let moved = E::slide(from_fn(|i| shapes[i].0[lane]), [first.0[lane], second.0[lane]]);
            shapes.iter_mut().zip(moved).for_each(|(shapes, value)| shapes.0[lane] = value);
        }
    }

    fn canonical(&self, shape: &mut [f64]) {
        let usual = E::canonical(array(shape));
        overwrite(shape, &usual);
    }

    fn parts(&self, shape: &[f64]) -> Option<Parts> {
        E::parts(array(shape))
    }
}
