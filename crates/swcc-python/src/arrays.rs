//! A curve and its permeability function on whole arrays.

use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PySlice;
use pythonize::pythonize;
use swcc::libraries::hydraulic::{PermeabilityFunction, RelativePermeability};
use swcc::{Permeability, Response, Retention, Suction, SuctionUnit, WaterContent, functions};

use crate::host::Threads;
use crate::messages::{Spelt, raised, request, wrong};

/// So many values are worked out between two looks at Python's signals.
const CHUNK: usize = 8192;

/// Replaces the values of a flat NumPy array a chunk at a time, without the GIL. `function` is given the values and room for
/// its results. NaN stays.
fn map_in_place(
    py: Python,
    array: &Bound<PyAny>,
    mut function: impl FnMut(&[f64], &mut [f64]) -> Result<(), String> + Send,
) -> PyResult<()> {
    let count = array.len()?;
    let mut memory = vec![0.0; 2 * CHUNK.min(count)];
    for start in (0..count).step_by(CHUNK) {
        let length = CHUNK.min(count - start);
        let view = array.get_item(PySlice::new(py, start as isize, (start + length) as isize, 1))?;
        let chunk = PyBuffer::<f64>::get(&view)?;
        let (values, results) = memory[..2 * length].split_at_mut(length);
        chunk.copy_to_slice(py, values)?;
        py.detach(|| function(values, results)).map_err(|problem| wrong(py, problem))?;
        for (result, &value) in results.iter_mut().zip(&*values) {
            *result = if value.is_nan() { value } else { *result };
        }
        chunk.copy_from_slice(py, results)?;
        py.check_signals()?;
    }
    Ok(())
}

fn suction_unit(py: Python, unit: &str) -> PyResult<SuctionUnit> {
    unit.parse().map_err(|error| wrong(py, error))
}

/// Replaces suctions by a function of them, and says whether any was beyond oven dryness.
fn map_suctions(
    py: Python,
    array: &Bound<PyAny>,
    unit: &str,
    function: impl Fn(&[Suction], &mut [f64]) + Sync,
) -> PyResult<bool> {
    let unit = suction_unit(py, unit)?;
    let (mut suctions, mut is_beyond) = (Vec::new(), false);
    map_in_place(py, array, |values, results| {
        Suction::convert_all(values, unit, &mut suctions).map_err(|error| error.to_string())?;
        is_beyond |= suctions.iter().fold(false, |any, at| any | (at.kpa() > Suction::OVEN_DRY.kpa()));
        function(&suctions, results);
        Ok(())
    })?;
    Ok(is_beyond)
}

/// A function of one suction, as one of many.
fn each(function: impl Fn(Suction) -> f64) -> impl Fn(&[Suction], &mut [f64]) {
    move |suctions, results| results.iter_mut().zip(suctions).for_each(|(result, &at)| *result = function(at))
}

/// A retention curve.
#[pyclass(frozen, module = "pyswcc._native")]
pub struct Water(Response<functions::Water>);

#[pymethods]
impl Water {
    #[new]
    fn new(choice: &Bound<PyAny>) -> PyResult<Self> {
        let water = functions::Water::of(&request(choice)?, &Threads::new(Some(1)));
        water.map(Self).map_err(|error| raised(choice.py(), &error))
    }

    /// Its text, its model, the basis of its equation and that of its water contents, and its parameters.
    fn describe(&self) -> (String, &'static str, String, String, Vec<(&'static str, f64)>) {
        let curve = self.0.equation();
        let parameters = curve.parameters().map(|(parameter, value)| (parameter.name(), value)).collect();
        let [own, of_values] = [curve.basis(), self.0.retention().basis()].map(|basis| basis.to_string());
        (curve.to_string(), curve.model().name(), own, of_values, parameters)
    }

    fn notices<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(pythonize(py, &Spelt::of(&self.0.notices))?)
    }

    fn water_content(&self, py: Python, values: &Bound<PyAny>, unit: &str) -> PyResult<bool> {
        let curve = self.0.retention();
        map_suctions(py, values, unit, |suctions, results| curve.water_contents(suctions, results))
    }

    fn storage(&self, py: Python, values: &Bound<PyAny>, unit: &str, per: &str) -> PyResult<bool> {
        let kpa = suction_unit(py, per)?.kpa().ok_or_else(|| wrong(py, "a storage cannot be per pF"))?;
        let curve = self.0.retention();
        map_suctions(py, values, unit, each(|suction| kpa * curve.storage_per_kpa(suction)))
    }

    /// A water content that the curve never has gives NaN.
    fn suction(&self, py: Python, values: &Bound<PyAny>, unit: &str) -> PyResult<()> {
        let unit = suction_unit(py, unit)?;
        let curve = self.0.retention();
        map_in_place(py, values, |values, results| {
            for (result, &value) in results.iter_mut().zip(values) {
                let water = WaterContent::from_fraction(value, curve.basis());
                *result =
                    water.and_then(|water| curve.suction(water)).map_or(f64::NAN, |at| at.in_unit(unit));
            }
            Ok(())
        })
    }
}

/// A permeability function.
#[pyclass(frozen, module = "pyswcc._native")]
pub struct Flow(Response<PermeabilityFunction>);

#[pymethods]
impl Flow {
    #[new]
    fn new(given: &Bound<PyAny>) -> PyResult<Self> {
        let job: swcc::permeability::Request = request(given)?;
        let function = Threads::new(Some(1)).run(given.py(), move |host| job.to_function(host))?;
        function.map(Self).map_err(|error| raised(given.py(), &error))
    }

    fn notices<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(pythonize(py, &Spelt::of(&self.0.notices))?)
    }

    /// The saturated permeability in a unit.
    fn ksat(&self, py: Python, unit: &str) -> PyResult<f64> {
        let one: Permeability = format!("1 {unit}").parse().map_err(|error| wrong(py, error))?;
        let lacking =
            "a permeability needs `ksat`, or `method=predicted`; relative_permeability needs neither";
        let ksat = self.0.ksat().ok_or_else(|| wrong(py, lacking))?;
        Ok(ksat.metres_per_second() / one.metres_per_second())
    }

    fn tortuosity(&self) -> Option<f64> {
        self.0.tortuosity()
    }

    fn relative(&self, py: Python, values: &Bound<PyAny>, unit: &str) -> PyResult<bool> {
        map_suctions(py, values, unit, each(|suction| self.0.relative(suction)))
    }
}
