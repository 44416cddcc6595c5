//! Sleep (2011): ERDC/GSL SR-17-4, Tables 1 and 2, whose entries are suctions in kPa.
//!
//! Each curve is a straight line of saturation against log suction between two points. The source stops at the
//! second; here the curve goes on to zero at 1e6 kPa.

use swcc_models::Curve;

use crate::properties::Properties;
use crate::{Error, Input, Method, Warning, curves};

const SOURCE: &str = "Sleep (2011), as in ERDC/GSL SR-17-4";
pub(super) const DRYING: Method = Method { name: "sleep", source: SOURCE, run: |soil| run(soil, 0) };
pub(super) const WETTING: Method = Method { name: "sleep-wetting", source: SOURCE, run: |soil| run(soil, 1) };
pub(super) const WETTING_BOUND: Method =
    Method { name: "sleep-wetting-bound", source: SOURCE, run: |soil| run(soil, 2) };
pub(super) const DRYING_BOUND: Method =
    Method { name: "sleep-drying-bound", source: SOURCE, run: |soil| run(soil, 3) };

/// The suction at full saturation, a second suction, and the saturation there.
type Line = [f64; 3];

/// The lowest ksat of each class in m/s, with its mean drying and wetting curves and its two 90 % bounds.
const CLASSES: [(f64, [Line; 4]); 4] = [
    (1e-3, [[0.7, 4.0, 0.1], [0.1, 0.6, 0.1], [0.009, 0.05, 0.1], [8.0, 13.5, 0.1]]),
    (1e-5, [[4.0, 150.0, 0.1], [0.8, 25.0, 0.1], [0.15, 3.5, 0.1], [30.0, 85.0, 0.1]]),
    (1e-7, [[4.5, 4500.0, 0.1], [0.95, 1000.0, 0.1], [0.19, 200.0, 0.1], [25.0, 28000.0, 0.1]]),
    (0.0, [[6.0, 1e5, 0.4], [0.9, 1e5, 0.28], [0.09, 1e5, 0.14], [70.0, 1e5, 0.55]]),
];

fn run(soil: &mut Properties, which: usize) -> Result<Curve, Error> {
    let porosity = soil.porosity();
    let ksat = soil.require(soil.given(Input::Ksat), "the saturated permeability").unwrap_or(0.0);
    soil.ready()?;
    // A soil on a limit belongs to the coarser class, as in the report's examples.
    let class = CLASSES.iter().position(|class| ksat >= class.0 * (1.0 - 1e-9)).unwrap_or(3);
    soil.within("ksat in m/s", ksat, 1e-9, 0.1);
    if which == 3 && class < 2 {
        soil.warn(Warning::Doubtful("the second point of this bound (13.5 or 85 kPa) is used as printed, but is not parallel to the other curves and looks too low"));
    }
    let [first, second, saturation] = CLASSES[class].1[which];
    curves::curve("fredlund-pham", &[porosity, first / 2.0, first, 1.0, second, saturation])
}
