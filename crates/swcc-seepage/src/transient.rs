//! Stepping through time: the length of each step, and the account of the water.

use swcc_models::{Length, Time};

use crate::grid::{End, Grid};
use crate::newton::Newton;
use crate::table::Point;
use crate::{Error, Head, Obstacle, Options, Profile, Progress, Run, Step, Warning, steady};

/// Evaluations of one cell after which a run gives up: about a minute.
const MOST_WORK: usize = 1_500_000_000;
/// Steps after which it gives up, which bounds the memory.
const MOST_STEPS: usize = 2_000_000;
/// Failed iterations after which it gives up, unless the time has meanwhile grown by a thousandth.
const MOST_FAILURES: usize = 60;
/// Failed iterations after which it gives up anyway, besides ten for each cell.
const MOST_FAILURES_IN_ALL: usize = 5000;
/// The longest time that can be stated, in seconds.
const LATEST: f64 = 1e20;
/// Water in the wrong cell matters less than water that wrongly crosses a boundary, since it does not add up.
const PROFILE_ALLOWANCE: f64 = 40.0;

/// The state that omega is measured against.
struct OmegaReference {
    points: Vec<Point>,
    initial_saturation: f64,
    change: f64,
}

struct TimeStepper<'a> {
    grid: &'a Grid<'a>,
    newton: Newton<'a>,
    start: Vec<Point>,
    goal: Option<OmegaReference>,
    points: Vec<Point>,
    /// The flux through each face during the last step.
    fluxes: Vec<f64>,
    /// The water that has come in and gone out, through either end, in m.
    entered: f64,
    left: f64,
    now: Step,
}

impl TimeStepper<'_> {
    /// The water that lies elsewhere in one state than in another, in m.
    fn distance(&self, from: &[Point], to: &[Point]) -> f64 {
        let cells = self.grid.cells.iter().zip(from.iter().zip(to));
        cells.map(|(cell, (a, b))| (cell.stored(a) - cell.stored(b)).abs()).sum()
    }

    /// The truncation error of the step just solved, which is half the change in flux times the step, over the
    /// water moved so far or still to move, whichever is less.
    fn truncation_error(&self, dt: f64) -> f64 {
        let change = |i: usize| self.newton.faces[i].flux - self.fluxes[i];
        let noise = |i: usize| 16.0 * self.newton.faces[i].noise;
        let count = self.points.len();
        let at_ends = change(0).abs() + change(count).abs() - noise(0) - noise(count);
        let within: f64 = (0..count).map(|i| (change(i) - change(i + 1)).abs() - 2.0 * noise(i)).sum();
        let moved = self.distance(&self.start, &self.newton.points);
        let scale = match &self.goal {
            Some(goal) => {
                let remaining = self.distance(&goal.points, &self.newton.points);
                moved.min(remaining) + 0.01 * (moved + remaining).min(100.0 * moved + self.grid.distances[0])
            }
            None => moved + 0.01 * self.grid.distances[0],
        };
        0.5 * dt * at_ends.max(within / PROFILE_ALLOWANCE).max(0.0) / scale
    }

    fn accept(&mut self, dt: f64, time: f64) {
        self.points.copy_from_slice(&self.newton.points);
        self.fluxes.iter_mut().zip(&self.newton.faces).for_each(|(flux, face)| *flux = face.flux);
        let (top, base) = (dt * self.fluxes[0], dt * self.fluxes[self.points.len()]);
        self.entered += top.max(0.0) + (-base).max(0.0);
        self.left += (-top).max(0.0) + base.max(0.0);
        let (mut gained, mut moved) = (0.0, 0.0);
        for (cell, (now, then)) in self.grid.cells.iter().zip(self.points.iter().zip(&self.start)) {
            let gain = cell.stored(now) - cell.stored(then);
            (gained, moved) = (gained + gain, moved + gain.abs());
        }
        let scale = self.entered.max(self.left).max(0.5 * moved).max(1e-9 * self.grid.height);
        let pond = self.newton.pond;
        let runoff = match self.grid.top {
            End::Rain { rate, deepest } if pond >= deepest => {
                rate * dt - top - (pond - self.now.pond.metres())
            }
            _ => 0.0,
        };
        let omega = |goal: &OmegaReference| {
            (self.grid.saturation(&self.points) - goal.initial_saturation) / goal.change
        };
        self.now = Step {
            time: Time::clamped_seconds(time),
            omega: self.goal.as_ref().map(omega),
            mass_balance_error: (gained - (self.entered - self.left)).abs() / scale,
            inflow_metres: self.now.inflow_metres + top,
            outflow_metres: self.now.outflow_metres + base,
            pond: metres(pond),
            runoff: metres(self.now.runoff.metres() + runoff),
        };
    }

    fn stopped(&self, cell: usize, obstacle: Obstacle) -> Error {
        let (depth, head) = (metres(self.grid.cells[cell].depth), Head(self.points[cell].head));
        Error::Stopped { time: self.now.time, depth, head, obstacle }
    }

    /// Whether more water is forced in than can leave, with nowhere to store it.
    fn is_overfilled(&self) -> bool {
        let grid = self.grid;
        let count = self.points.len();
        let (End::Flux(inflow), End::Flux(_) | End::Free) = (grid.top, grid.base) else { return false };
        let room = grid.total(&self.points, |cell, point| {
            let table = &cell.soil.table;
            cell.thickness * (table.knots[table.entry].water - point.water)
        });
        room < 1e-7 * grid.height
            && inflow > grid.base_face(&self.points[count - 1]).flux
            && grid.cells.iter().all(|cell| cell.soil.specific_storage == 0.0)
    }

    /// The fixed flux, if any, that explains why steps fail.
    fn impossible_flux(&self) -> Option<Error> {
        let grid = self.grid;
        let last = self.points.len() - 1;
        let is_dry = |i: usize, outflow: f64| {
            let (cell, point) = (&grid.cells[i], &self.points[i]);
            cell.soil.ksat * point.potential < outflow * cell.thickness
        };

        match (grid.top, grid.base) {
            (End::Flux(flux), _) if is_dry(0, -flux) => Some(self.stopped(0, Obstacle::DriedOut)),
            (_, End::Flux(flux)) if is_dry(last, flux) => Some(self.stopped(last, Obstacle::DriedOut)),
            (End::Flux(flux), _) if self.is_overfilled() => {
                Some(self.stopped(if flux > 0.0 { 0 } else { last }, Obstacle::Full))
            }
            _ => None,
        }
    }

    /// The count of cells in which the water content has changed by a twentieth of the greatest change.
    fn changed_cells(&self) -> Option<usize> {
        let changes =
            || self.points.iter().zip(&self.start).map(|(now, then)| (now.water - then.water).abs());
        let greatest = changes().fold(0.0, f64::max);
        (greatest > 1e-9).then(|| changes().filter(|&change| change > 0.05 * greatest).count())
    }
}

pub(crate) fn metres(value: f64) -> Length {
    Length::from_metres(value).unwrap_or(Length::clamped_millimetres(0.0))
}

fn goal(grid: &Grid, start: &[Point], points: Vec<Point>) -> Result<OmegaReference, Error> {
    let initial_saturation = grid.saturation(start);
    let change = grid.saturation(&points) - initial_saturation;
    if change.abs() <= 1e-8 * grid.height {
        return Err(Error::NoChange);
    }
    Ok(OmegaReference { points, initial_saturation, change })
}

pub(crate) fn run(grid: &Grid, options: &Options, watch: &mut dyn FnMut(Progress)) -> Result<Run, Error> {
    let start = grid.start();
    let mut warnings = grid.column.warnings();
    let solved = steady::solve(grid);
    let steady = solved.as_ref().ok().map(|(flux, points)| steady::describe(grid, *flux, points));
    // A column at rest has a steady flux of rounding error, against which nothing can be measured.
    let slowest = grid.cells.iter().map(|cell| cell.soil.ksat).fold(f64::INFINITY, f64::min);
    let steady_percolation =
        solved.as_ref().ok().map(|steady| steady.0).filter(|&flux| flux > 1e-12 * slowest);
    let goal = match solved.and_then(|(_, points)| goal(grid, &start, points)) {
        Ok(goal) => Some(goal),
        Err(error) if options.end_time.is_none() => return Err(error),
        Err(error) => {
            warnings.push(if error == Error::NoChange { Warning::NoChange } else { Warning::NoSteadyState });
            None
        }
    };
    let mut newton = Newton::new(grid);
    newton.is_balanced(&start, 0.0, 1.0);
    let fluxes: Vec<f64> = newton.faces.iter().map(|face| face.flux).collect();
    // The first step has no error estimate. It changes no water content by more than about 1e-4, and is short
    // beside the time that gravity or rain takes to pass a column of water.
    let rain = if let End::Rain { rate, .. } = grid.top { rate } else { 0.0 };
    let fastest = grid.cells.iter().map(|cell| cell.soil.ksat).fold(rain, f64::max);
    let rates =
        grid.cells.iter().zip(fluxes.windows(2)).map(|(cell, q)| (q[0] - q[1]).abs() / cell.thickness);
    let mut dt = (1e-4 / rates.fold(0.0, f64::max)).min(1e-7 * grid.height / fastest);
    let now = Step::first(goal.is_some());
    let mut stepper = TimeStepper {
        grid,
        newton,
        points: start.clone(),
        start,
        goal,
        fluxes,
        entered: 0.0,
        left: 0.0,
        now,
    };

    let mut stops: Vec<f64> =
        options.profile_times.iter().chain(&options.end_time).map(|t| t.seconds()).collect();
    stops.retain(|&stop| stop > 0.0);
    stops.sort_by(|a, b| b.total_cmp(a));
    stops.dedup();
    dt = stops.last().map_or(dt, |first| dt.min(1e-3 * first));
    let last_stop = stops.first().copied().unwrap_or(0.0);
    let target = options.end_time.is_none().then_some(options.end_omega);
    let mut steps = vec![now];
    let mut profiles = vec![(now.time, Profile::new(grid, &stepper.points, 0.0))];
    let mut time = 0.0;
    let mut highest = 0.0;
    let mut few_cells = None;
    let mut failures = 0;
    let mut failing_since = 0.0;
    let mut all_failures = 0;
    while !stops.is_empty() || target.is_some_and(|target| highest < target) {
        if time >= LATEST {
            return Err(stepper.stopped(stepper.newton.worst_cell(), Obstacle::TooSlow));
        }
        if stepper.newton.sweeps.saturating_mul(grid.cells.len()) > MOST_WORK || steps.len() > MOST_STEPS {
            return Err(stepper.stopped(stepper.newton.worst_cell(), Obstacle::TooMuchWork));
        }
        let stop = stops.last().copied().unwrap_or(LATEST);
        dt = dt.max(1e-13 * time).min(options.longest_step);
        let arrives = time + dt * (1.0 + 1e-6) >= stop;
        let length = if arrives { stop - time } else { dt };
        if !stepper.newton.step(&stepper.points, stepper.now.pond.metres(), length) {
            if time > 1.001 * failing_since {
                (failures, failing_since) = (0, time);
            }
            failures += 1;
            all_failures += 1;
            if let Some(error) = stepper.impossible_flux().filter(|_| all_failures > MOST_FAILURES) {
                return Err(error);
            }
            if failures > MOST_FAILURES || all_failures > MOST_FAILURES_IN_ALL + 10 * grid.cells.len() {
                return Err(stepper.stopped(stepper.newton.worst_cell(), Obstacle::NoConvergence));
            }
            dt = 0.3 * length;
            continue;
        }
        // The fluxes at time zero are no guide: in saturated soil they change at once.
        let error = if time > 0.0 { stepper.truncation_error(length) / options.tolerance } else { 1.0 };
        if error > 4.0 && length > 1e-9 * time {
            dt = length * (0.9 / error.sqrt()).max(0.1);
            continue;
        }
        dt = (0.9 * length / error.sqrt()).clamp(0.5 * length.min(dt), 1.5 * dt.max(length));
        time = if arrives { stop } else { time + length };
        stepper.accept(length, time);
        steps.push(stepper.now);
        highest = stepper.now.omega.map_or(highest, |omega| omega.max(highest));
        let at_stop = arrives && stops.pop().is_some();
        if at_stop || (stops.is_empty() && target.is_some_and(|target| highest >= target)) {
            profiles.push((stepper.now.time, Profile::new(grid, &stepper.points, stepper.now.pond.metres())));
            let cells = stepper.changed_cells().filter(|&cells| cells < 5);
            few_cells = cells.map(|cells| Warning::FewCells { time: stepper.now.time, cells }).or(few_cells);
        }
        let done = target.map_or(time / last_stop, |target| highest / target).clamp(0.0, 1.0);
        watch(Progress { time: stepper.now.time, omega: stepper.now.omega, done });
    }
    warnings.extend(few_cells);
    let is_wetting = stepper.goal.is_some_and(|goal| goal.change > 0.0);
    let mut run = Run { steps, profiles, steady, warnings, target, is_wetting, steady_percolation };
    let error = run.mass_balance_error();
    run.warnings.extend((error > 1e-6).then_some(Warning::MassBalance { error }));
    let is_at_once = is_wetting && run.breakthrough().is_some_and(|time| time.seconds() == 0.0);
    run.warnings.extend(is_at_once.then_some(Warning::DrainsFromStart));
    Ok(run)
}
