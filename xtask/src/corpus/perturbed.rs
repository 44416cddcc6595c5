//! Synthetic tests made from real ones, on which a search has many more minima to choose from.

use fastrand::Rng;
use swcc_fit::{Measurements, Point};
use swcc_models::{Basis, Suction, WaterContent};

/// A test loses some points, and the rest are moved by up to 15 % in suction and get a scatter of 0.003 to 0.04 in
/// water content. In every second test, some points also get one or two close neighbours.
pub fn perturbed(data: &Measurements, random: &mut Rng) -> Option<Measurements> {
    let scatter = 0.003 * (0.04f64 / 0.003).powf(random.f64());
    let kept = (6.0 + 14.0 * random.f64()) / data.points().len() as f64;
    let has_neighbours = random.bool();
    let mut points = Vec::new();
    for point in data.points() {
        let copies = if has_neighbours { [1, 1, 2, 3][random.u8(..4) as usize] } else { 1 };
        for _ in 0..if random.f64() < kept { copies } else { 0 } {
            let kpa = point.suction().kpa() * (0.3 * (random.f64() - 0.5)).exp();
            let normal = (0..12).map(|_| random.f64()).sum::<f64>() - 6.0;
            let theta = point.water_content().fraction() + scatter * normal;
            points
                .push(Point::new(Suction::clamped_kpa(kpa), WaterContent::clamped(theta, Basis::Volumetric)));
        }
    }
    Measurements::new(points).ok()
}
