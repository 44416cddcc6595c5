//! Whether a dry density leaves room for the water that it is to bring to volume.

use swcc_models::internal::rounded;
use swcc_models::{Density, WaterContent};
use swcc_volume::SpecificGravity;

/// That of quartz.
pub(crate) const USUAL_SPECIFIC_GRAVITY: f64 = 2.65;
/// Tests do find a little more water than the pores should hold, but not this share of the volume.
const LARGEST_EXCESS: f64 = 0.1;

/// What is wrong, if the `wettest` water content by volume is more than the pores of such a soil can hold.
pub(crate) fn excess_of_water(
    wettest: WaterContent,
    dry_density: Density,
    specific_gravity: Option<SpecificGravity>,
) -> Option<String> {
    let solids = specific_gravity.map_or(USUAL_SPECIFIC_GRAVITY, SpecificGravity::value);
    let water = wettest.fraction();
    let pores = (1.0 - dry_density.g_per_cm3() / solids).max(0.0);
    (water > pores + LARGEST_EXCESS).then(|| {
        format!(
            "at a dry density of {} g/cm3 the wet soil would be {water:.2} water by volume, but at a specific gravity of {solids} it is only {pores:.2} pores; check both, and whether the soil shrinks",
            rounded(dry_density.g_per_cm3())
        )
    })
}
