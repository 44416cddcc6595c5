//! Scanning curves that close their loops (Parker and Lenhard 1987), with the trapped air of Land (1968).

use std::fmt;

use swcc_models::{Retention, Suction, WaterContent};

use super::MainCurves;

/// The way that a soil is going.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// Suction rises.
    Drying,
    /// Suction falls.
    Wetting,
}

impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Drying { "drying" } else { "wetting" })
    }
}

/// The state in which a change of suction ends.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The water content.
    pub water_content: WaterContent,
    /// The way that the soil last went.
    pub direction: Direction,
    /// The order of the curve on which it arrived: 0 for a main curve, 1 for a scanning curve that left one, and so on.
    pub order: usize,
    /// How many loops the step closed.
    pub closed_loops: usize,
    /// The share of the saturated water content that is taken by trapped air.
    #[doc(hidden)]
    pub trapped_air: f64,
}

/// A point of the path.
#[derive(Debug, Clone, Copy)]
struct State {
    kpa: f64,
    /// The effective saturation, with trapped air counted as water.
    apparent: f64,
    /// Sd and Sw, the effective saturations of the main curves at this suction.
    main: [f64; 2],
}

const DRY: State = State { kpa: f64::INFINITY, apparent: 0.0, main: [0.0; 2] };

/// A soil that remembers where it turned.
///
/// A scanning curve is the main curve of its direction, scaled to run from the last reversal to the one before. When
/// it gets there the loop is forgotten, and the soil goes on along the older curve.
#[derive(Debug, Clone)]
pub struct Scan<'a> {
    curves: &'a MainCurves,
    /// The two ends of a main curve, then the reversals of the loops that are still open.
    reversals: Vec<State>,
    now: State,
    direction: Direction,
    /// The lowest apparent saturation so far, which decides how much air is trapped.
    driest: f64,
}

impl<'a> Scan<'a> {
    /// A saturated soil, which will follow the main drying curve.
    pub fn from_saturation(curves: &'a MainCurves) -> Self {
        let wet = saturated(curves);
        Self { curves, reversals: vec![DRY, wet], now: wet, direction: Direction::Drying, driest: 1.0 }
    }

    /// A dry soil, which will follow the main wetting curve.
    pub fn from_dryness(curves: &'a MainCurves) -> Self {
        let reversals = vec![saturated(curves), DRY];
        Self { curves, reversals, now: DRY, direction: Direction::Wetting, driest: 0.0 }
    }

    /// Takes the soil steadily to a suction. The result does not depend on the size of the steps.
    pub fn move_to(&mut self, suction: Suction) -> Step {
        let kpa = suction.kpa();
        if kpa != self.now.kpa {
            self.direction = if kpa > self.now.kpa { Direction::Drying } else { Direction::Wetting };
            let [target, start] = self.ends();
            if (target.kpa > start.kpa) != (self.direction == Direction::Drying) {
                self.reversals.push(self.now);
            }
        }
        let onwards = if self.direction == Direction::Drying { 1.0 } else { -1.0 };
        let mut closed_loops = 0;
        while self.has_open_loop() && onwards * (kpa - self.ends()[0].kpa) > 0.0 {
            self.forget_loop();
            closed_loops += 1;
        }
        let order = self.reversals.len() - 2;
        if kpa != self.now.kpa {
            let main = main_saturations(self.curves, suction);
            self.now = State { kpa, apparent: self.scaled(main), main };
            self.driest = self.driest.min(self.now.apparent);
        }
        let trapped = self.trapped();
        if self.has_open_loop() && kpa == self.ends()[0].kpa {
            self.forget_loop();
            closed_loops += 1;
        }
        if kpa == 0.0 && self.curves.trapped_air() == 0.0 {
            // A saturated soil has no past.
            closed_loops += usize::from(self.reversals.len() == 3);
            *self = Self { direction: self.direction, ..Self::from_saturation(self.curves) };
        }
        let drying = self.curves.drying();
        let (theta_s, theta_r) = (drying.saturated().fraction(), drying.residual().fraction());
        let theta = theta_r + (theta_s - theta_r) * (self.now.apparent - trapped);
        // Scaling can overshoot where the main curves differ in shape, or have two modes.
        let [upper, lower] =
            [drying, self.curves.wetting()].map(|main| main.water_content(suction).fraction());
        Step {
            water_content: WaterContent::clamped(theta.max(lower).min(upper), drying.basis()),
            direction: self.direction,
            order,
            closed_loops,
            trapped_air: trapped * (1.0 - theta_r / theta_s),
        }
    }

    /// The target and the start of the present curve.
    fn ends(&self) -> [State; 2] {
        [2, 1].map(|back| self.reversals[self.reversals.len() - back])
    }

    /// Whether the target is a reversal, rather than an end of a main curve.
    fn has_open_loop(&self) -> bool {
        self.reversals.len() >= 4
    }

    fn forget_loop(&mut self) {
        self.reversals.truncate(self.reversals.len() - 2);
    }

    /// S2 + (S1 - S2) (S(h) - S(h2)) / (S(h1) - S(h2)), from the reversal 1 to the target 2.
    fn scaled(&self, main: [f64; 2]) -> f64 {
        let [target, start] = self.ends();
        let span = |curve: usize| start.main[curve] - target.main[curve];
        let own = usize::from(self.direction == Direction::Wetting);
        // A main curve that is level between the two cannot be scaled to join them.
        let curve = [own, 1 - own].into_iter().find(|&curve| span(curve) != 0.0);
        let share = curve.map_or(0.0, |curve| (main[curve] - target.main[curve]) / span(curve));
        target.apparent + (start.apparent - target.apparent) * share.clamp(0.0, 1.0)
    }

    /// The trapped air as an effective saturation: (S - S1) / (1 + R (1 - S1)), with Land's R = 1/Smax - 1 and S1 the
    /// driest state so far.
    fn trapped(&self) -> f64 {
        let drying = self.curves.drying();
        let s_max =
            self.curves.trapped_air() / (1.0 - drying.residual().fraction() / drying.saturated().fraction());
        if s_max == 0.0 {
            return 0.0;
        }
        (self.now.apparent - self.driest) / (1.0 + (1.0 / s_max - 1.0) * (1.0 - self.driest))
    }
}

fn main_saturations(curves: &MainCurves, suction: Suction) -> [f64; 2] {
    [curves.drying(), curves.wetting()].map(|main| main.effective_saturation(suction))
}

fn saturated(curves: &MainCurves) -> State {
    let main = main_saturations(curves, Suction::ZERO);
    State { kpa: 0.0, apparent: main[0], main }
}
