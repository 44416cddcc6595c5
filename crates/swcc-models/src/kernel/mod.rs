//! The functions of an equation, whatever its number of parameters.

mod in_lanes;

use std::array::from_fn;
use std::marker::PhantomData;

use self::in_lanes::across_curves;
use crate::dual::{Gradient, Jet};
use crate::full_range::Parts;
use crate::lanes::{LANES, Lanes, Mask};
use crate::{Equation, LogPoint, Parameter, Psi};

/// Fewer points than this are quicker one by one than in lanes.
const FEWEST_IN_LANES: usize = 3;

/// The functions of an [`Equation`], on slices of shape parameters. Those that give values want them as
/// [`Model::kernel_shape`](crate::Model::kernel_shape) does; the others take the shape parameters alone too.
#[doc(hidden)]
pub trait Kernel: Sync {
    /// Se at each suction.
    fn saturations(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64]);
    /// Se at each suction, and its derivatives: all those for the first parameter, then the second, and so on.
    /// Each takes as much room as `se`, which may be longer than `at` by less than a vector.
    fn gradients(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64], gradient: &mut [f64]);
    /// Se of a curve in each lane, in single precision. If there is room, also its slopes along the search axis of
    /// each parameter. Gives those of the `wanted` lanes that hold a valid curve.
    fn of_each(
        &self,
        shapes: &[Lanes<f64>],
        wanted: Mask<f32>,
        at: &[Psi<f64>],
        se: &mut [Lanes<f32>],
        slopes: &mut [Lanes<f32>],
    ) -> Mask<f32>;
    /// Se and its derivatives with respect to ln psi.
    fn on_log_axis(&self, shape: &[f64], ln_kpa: f64) -> LogPoint;
    fn inverse(&self, shape: &[f64], se: f64) -> Option<f64>;
    fn check(&self, shape: &[f64]) -> Result<(), &'static str>;
    fn corners(&self, shape: &[f64]) -> Vec<f64>;
    fn slide(&self, shape: &mut [f64], factors: [f64; 2]);
    /// The same in each lane.
    fn slide_each(&self, shapes: &mut [Lanes<f64>], factors: &[Lanes<f64>; 2]);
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

fn gradients_one_by_one<E: Equation<N>, const N: usize>(
    shape: [f64; N],
    at: &[Psi<f64>],
    se: &mut [f64],
    gradient: &mut [f64],
) {
    let unit = |i| from_fn(|j| f64::from(i == j));
    let saturation = E::saturation(from_fn(|i| Gradient::<N> { value: shape[i], d: unit(i) }));
    for (i, psi) in at.iter().enumerate() {
        let result = saturation(Psi { kpa: psi.kpa.into(), ln: psi.ln.into() });
        se[i] = result.value;
        for (j, d) in result.d.into_iter().enumerate() {
            gradient[j * se.len() + i] = d;
        }
    }
}

/// The curves of some lanes one after another, as [`Kernel::of_each`] gives them.
fn lane_by_lane(
    kernel: &dyn Kernel,
    parameters: &[Parameter],
    (shapes, wanted): (&[Lanes<f64>], Mask<f32>),
    at: &[Psi<f64>],
    se: &mut [Lanes<f32>],
    slopes: &mut [Lanes<f32>],
) {
    let mut memory = vec![0.0; shapes.len() + at.len() + slopes.len()];
    let (shape, rest) = memory.split_at_mut(shapes.len());
    let (values, gradient) = rest.split_at_mut(at.len());
    for lane in (0..LANES).filter(|&lane| wanted.get(lane)) {
        shape.iter_mut().zip(shapes).for_each(|(value, lanes)| *value = lanes.0[lane]);
        if slopes.is_empty() {
            kernel.saturations(shape, at, values);
        } else {
            kernel.gradients(shape, at, values, gradient);
        }
        se.iter_mut().zip(&*values).for_each(|(se, &value)| se.0[lane] = value as f32);
        for (j, (slopes, own)) in slopes.chunks_mut(at.len()).zip(gradient.chunks(at.len())).enumerate() {
            let stretch = parameters[j].log_origin().map_or(1.0, |origin| shape[j] - origin);
            slopes.iter_mut().zip(own).for_each(|(slope, own)| slope.0[lane] = (stretch * own) as f32);
        }
    }
}

impl<E: Equation<N>, const N: usize> Kernel for Erased<E, N> {
    fn saturations(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64]) {
        if E::IN_LANES && at.len() >= FEWEST_IN_LANES {
            in_lanes::saturations::<E, N>(array(shape), at, se);
        } else {
            let saturation = E::saturation(array(shape));
            se.iter_mut().zip(at).for_each(|(se, &psi)| *se = saturation(psi));
        }
    }

    fn gradients(&self, shape: &[f64], at: &[Psi<f64>], se: &mut [f64], gradient: &mut [f64]) {
        if E::IN_LANES && at.len() >= FEWEST_IN_LANES {
            in_lanes::gradients::<E, N>(array(shape), at, se, gradient);
        } else {
            gradients_one_by_one::<E, N>(array(shape), at, se, gradient);
        }
    }

    fn of_each(
        &self,
        shapes: &[Lanes<f64>],
        wanted: Mask<f32>,
        at: &[Psi<f64>],
        se: &mut [Lanes<f32>],
        slopes: &mut [Lanes<f32>],
    ) -> Mask<f32> {
        let shapes = &shapes[..N];
        let is_done = match slopes {
            [] if E::IN_LANES => across_curves::<E, N, 0>(shapes, at, se, slopes),
            _ if E::IN_LANES => across_curves::<E, N, N>(shapes, at, se, slopes),
            _ => Mask::none(),
        };
        let shape = |lane: usize| from_fn(|i| shapes[i].0[lane]);
        let mut valid = wanted;
        for lane in 0..LANES {
            if E::check(shape(lane)).is_err() {
                valid.set(lane, false);
            }
        }
        let left = valid & !is_done;
        if left.any() {
            lane_by_lane(self, &E::PARAMETERS, (shapes, left), at, se, slopes);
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

    fn slide_each(&self, shapes: &mut [Lanes<f64>], [first, second]: &[Lanes<f64>; 2]) {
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
