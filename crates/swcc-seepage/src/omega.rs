//! Equations 42 to 44 of Walshire and Robbins (2017), for numbers from any solver.

use swcc_models::internal::require;

use crate::Error;

fn same_length(first: &[f64], second: &[f64]) -> Result<(), Error> {
    if first.is_empty() || first.len() != second.len() {
        return Err(Error::Lengths { first: first.len(), second: second.len() });
    }
    Ok(())
}

/// The normalised saturation coefficient, equation 44:
///
/// omega = (sum S_t A - sum S_i A) / (sum S_ss A - sum S_i A).
///
/// Each list has one value for each zone of a mesh: its degree of saturation as a fraction `now`, at the
/// `initial` state and at the `steady` state, and its area (or length, or volume) in any one unit.
///
/// ```
/// let omega = swcc_seepage::saturation_coefficient(&[1.0, 0.2], &[0.2, 0.2], &[1.0, 1.0], &[1.0, 3.0])?;
/// assert!((omega - 0.25).abs() < 1e-15);
/// # Ok::<(), swcc_seepage::Error>(())
/// ```
///
/// # Errors
///
/// If the lists are empty or differ in length, a value is out of range, or the steady state holds as much
/// water as the initial one.
pub fn saturation_coefficient(
    now: &[f64],
    initial: &[f64],
    steady: &[f64],
    areas: &[f64],
) -> Result<f64, Error> {
    for saturations in [now, initial, steady] {
        same_length(saturations, areas)?;
        for &value in saturations {
            // Other solvers overshoot a little.
            require("saturation", value, (-0.01..=1.01).contains(&value), "a fraction from 0 to 1")?;
        }
    }
    for &area in areas {
        require("area", area, (0.0..=1e100).contains(&area), "from 0 to 1e100")?;
    }
    let gain =
        |state: &[f64]| state.iter().zip(initial).zip(areas).map(|((s, i), a)| (s - i) * a).sum::<f64>();
    let whole = gain(steady);
    if whole.abs() <= 1e-12 * areas.iter().sum::<f64>() {
        return Err(Error::NoChange);
    }
    Ok(gain(now) / whole)
}

/// The mean squared error of equation 42, in the square of the unit that the two lists share.
///
/// # Errors
///
/// If the lists are empty or differ in length, or a value is beyond 1e100 in size.
pub fn mean_squared_error(reference: &[f64], other: &[f64]) -> Result<f64, Error> {
    same_length(reference, other)?;
    for &value in reference.iter().chain(other) {
        require("value", value, value.abs() <= 1e100, "from -1e100 to 1e100")?;
    }
    Ok(reference.iter().zip(other).map(|(a, b)| (a - b).powi(2)).sum::<f64>() / reference.len() as f64)
}
