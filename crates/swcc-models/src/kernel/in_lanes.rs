//! An equation evaluated in vector lanes. Each loop over the lanes becomes one pass in vectors.

#![expect(
    clippy::needless_range_loop,
    reason = "iterators are not sure to be inlined, and then nothing is vectorised"
)]

use crate::lanes::{Float, LANES, Lanes, Mask, Straight};
use crate::{Equation, Psi, vectorised};

/// Single precision has room for the products of parameters within this factor of 1.
const WIDEST_SINGLE: f64 = 1e12;

/// Parameters, of which the first `D` are the variables of the derivatives.
#[inline(always)]
fn variables<F: Float, const N: usize, const D: usize>(values: [F; N]) -> [Straight<F, D>; N] {
    let mut parameters = [Straight::from(0.0); N];
    for i in 0..N {
        parameters[i].value = values[i];
    }
    for i in 0..D {
        parameters[i].d[i] = F::of(1.0);
    }
    parameters
}

/// Se of one curve and its first `D` derivatives, with a suction in each lane.
#[inline(always)]
fn across_points<E: Equation<N>, const N: usize, const D: usize>(
    shape: [f64; N],
    at: &[Psi<f64>],
    se: &mut [f64],
    gradient: &mut [f64],
) {
    let saturation = E::saturation(variables::<f64, N, D>(shape));
    let count = se.len();
    for start in (0..count).step_by(LANES) {
        let mut spare = [at[at.len() - 1]; LANES];
        let own: &[Psi<f64>; LANES] = match at[start..].first_chunk() {
            Some(whole) => whole,
            None => {
                spare[..at.len() - start].copy_from_slice(&at[start..]);
                &spare
            }
        };
        let (mut values, mut slopes) = (Lanes::zero(), [Lanes::zero(); D]);
        for lane in 0..LANES {
            let result = saturation(Psi { kpa: own[lane].kpa.into(), ln: own[lane].ln.into() });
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

vectorised! {
    widest;
    pub(super) fn saturations<E: Equation<N>, const N: usize>(shape: [f64; N], at: &[Psi<f64>], se: &mut [f64]) {
        across_points::<E, N, 0>(shape, at, se, &mut []);
    }
}

vectorised! {
    pub(super) fn gradients<E: Equation<N>, const N: usize>(
        shape: [f64; N],
        at: &[Psi<f64>],
        se: &mut [f64],
        gradient: &mut [f64],
    ) {
        across_points::<E, N, N>(shape, at, se, gradient);
    }
}

vectorised! {
    /// Se and its slopes along the first `D` search axes, with a curve in each lane. Gives the lanes whose
    /// parameters suit single precision.
    pub(super) fn across_curves<E: Equation<N>, const N: usize, const D: usize>(
        shapes: &[Lanes<f64>],
        at: &[Psi<f64>],
        se: &mut [Lanes<f32>],
        slopes: &mut [Lanes<f32>],
    ) -> Mask<f32> {
        let (mut values, mut stretches) = ([Lanes::<f32>::zero(); N], [Lanes::from(1.0); N]);
        let mut is_in_range = Mask::from(true);
        for i in 0..N {
            values[i] = shapes[i].cast();
            if let Some(origin) = E::PARAMETERS[i].log_origin() {
                stretches[i] = (shapes[i] - origin).cast();
                is_in_range = is_in_range & values[i].above(WIDEST_SINGLE.recip()) & values[i].below(WIDEST_SINGLE);
            }
        }
        for (row, psi) in at.iter().enumerate() {
            // The square of the logarithm that stands for zero suction must stay finite.
            let psi = Psi { kpa: psi.kpa.into(), ln: psi.ln.max(-WIDEST_SINGLE).into() };
            let (mut own, mut own_slopes) = (Lanes::zero(), [Lanes::zero(); D]);
            // Once this is one pass, the work on the parameters moves out of the outer loop.
            for lane in 0..LANES {
                let mut shape = [0.0; N];
                for i in 0..N {
                    shape[i] = values[i].0[lane];
                }
                let result = E::saturation(variables::<f32, N, D>(shape))(psi);
                own.0[lane] = result.value;
                for j in 0..D {
                    own_slopes[j].0[lane] = result.d[j];
                }
            }
            se[row] = own;
            for j in 0..D {
                slopes[j * at.len() + row] = own_slopes[j] * stretches[j];
            }
        }
        is_in_range
    }
}
