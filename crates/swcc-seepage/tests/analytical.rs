//! The solver against closed forms.
#![expect(clippy::unwrap_used, reason = "the helpers of a test fail as the test does")]

mod common;

use std::f64::consts::PI;

use common::{assert_close, column, soil};
use swcc_models::Time;
use swcc_seepage::{Column, Error, Node, Obstacle, Options, Run, Soil};

const KSAT: f64 = 1e-6;
/// Of Gardner's soil, k = ksat exp(alpha h) and Se = exp(alpha h), in 1/m.
const ALPHA: f64 = 2.0;
const HEIGHT: f64 = 2.0;

fn gardner(alpha: f64, ksat: f64) -> Soil {
    soil(&format!("exponential:theta_s=0.4,theta_r=0.05,a={}m", 1.0 / alpha), &format!("{ksat}m/s"))
}

fn seconds(value: f64) -> Time {
    Time::clamped_seconds(value)
}

fn gardner_column() -> Column {
    column(&[("2m", &gardner(ALPHA, KSAT))], ["hydrostatic:-1m", "head:0m", "held"])
}

/// The effective saturation at height z. In Gardner's soil Richards' equation is linear in it,
/// c dS/dt = d2S/dz2 + alpha dS/dz, and separation of variables gives this series.
fn exact(z: f64, time: f64) -> f64 {
    let (c, at_rest) = (ALPHA * 0.35 / KSAT, |z: f64| (ALPHA * (-1.0 - z)).exp());
    let term = |k: i32| {
        let lambda = f64::from(k) * PI / HEIGHT;
        let mu = (ALPHA * ALPHA / 4.0 + lambda * lambda) / c;
        (-1f64).powi(k) * lambda / mu * (lambda * z).sin() * (-mu * time).exp()
    };
    let steady = (ALPHA * z / 2.0).sinh() / (ALPHA * HEIGHT / 2.0).sinh();
    let transient = 2.0 / (HEIGHT * c) * (1..=60).map(term).sum::<f64>();
    at_rest(z) + (1.0 - at_rest(HEIGHT)) * (ALPHA * (HEIGHT - z) / 2.0).exp() * (steady + transient)
}

fn saturation_error(node: &Node, time: f64) -> f64 {
    (node.water_content.fraction() - 0.05) / 0.35 - exact(HEIGHT - node.depth.metres(), time)
}

/// The mean error in effective saturation at the end of a run.
fn mean_error(run: &Run) -> f64 {
    let (time, profile) = run.profiles().last().unwrap();
    let weighted = |node: &Node| saturation_error(node, time.seconds()).abs() * node.thickness.metres();
    profile.nodes().iter().map(weighted).sum::<f64>() / HEIGHT
}

#[test]
fn the_default_settings_follow_gardners_soil_within_half_a_percent() {
    let times = [2e4, 1e5, 3e5, 6e5];
    let run = gardner_column().run(&Options::default().with_profiles_at(times.map(seconds))).unwrap();
    let gain = |time: f64| {
        let heights = (0..2000).map(|i| (f64::from(i) + 0.5) * HEIGHT / 2000.0);
        heights.map(|z| exact(z, time) - (ALPHA * (-1.0 - z)).exp()).sum::<f64>()
    };
    for time in times {
        let (omega, expected) = (run.omega_at(seconds(time)).unwrap(), gain(time) / gain(1e12));
        let nodes = run.profile_at(seconds(time)).unwrap().nodes();
        let worst = nodes
            .iter()
            .map(|node| saturation_error(node, time).abs() * 0.35 / node.water_content.fraction());
        let worst = worst.fold(0.0, f64::max);
        println!("{time} s: omega {omega:.5}, exact {expected:.5}; water content within {worst:.5}");
        assert_close(omega, expected, 0.005);
        assert!(worst < 0.005);
    }
}

fn orders(errors: &[f64]) -> Vec<f64> {
    let orders: Vec<f64> = errors.windows(2).map(|pair| (pair[0] / pair[1]).log2()).collect();
    let shown: Vec<String> = errors.iter().map(|error| format!("{error:.2e}")).collect();
    println!("errors {}; orders {orders:.2?}", shown.join(", "));
    orders
}

fn with_even_steps(cells: usize, steps: usize) -> f64 {
    let options = Options::default().until_time(seconds(1e5)).with_cells(cells).unwrap();
    let options =
        options.with_tolerance(0.1).unwrap().with_longest_step(seconds(1e5 / steps as f64)).unwrap();
    mean_error(&gardner_column().run(&options).unwrap())
}

#[test]
fn the_error_is_of_second_order_in_space() {
    let errors = [20, 40, 80, 160].map(|cells| with_even_steps(cells, cells * cells / 4));
    assert!(orders(&errors).iter().all(|order| (1.8..2.2).contains(order)));
}

#[test]
fn the_error_is_of_first_order_in_time() {
    let errors = [25, 50, 100, 200].map(|steps| with_even_steps(400, steps));
    assert!(orders(&errors).iter().all(|order| (0.9..1.1).contains(order)));
}

#[test]
fn steady_flow_through_two_exponential_layers_is_exact() {
    // From a point at k0, a downward flux q gives k = q + (k0 - q) exp(-alpha z) at a height z above it.
    let above = |head: f64, z: f64, alpha: f64, ksat: f64, q: f64| {
        ((q + (ksat * (alpha * head).exp() - q) * (-alpha * z).exp()) / ksat).ln() / alpha
    };
    let layers = [("1m", &gardner(1.0, 1e-6)), ("1m", &gardner(2.0, 2e-5))];
    for q in [3e-7, -2e-8] {
        let column = column(&layers, ["hydrostatic:0m", &format!("flux:{q}m/s"), "head:0m"]);
        let steady = column.steady_state(&Options::default()).unwrap();
        assert_close(steady.flux.metres_per_second(), q, 1e-12);
        for node in steady.profile.nodes() {
            let z = 2.0 - node.depth.metres();
            let lower = above(0.0, z.min(1.0), 2.0, 2e-5, q);
            let expected = above(lower, (z - 1.0).max(0.0), 1.0, 1e-6, q);
            assert!((node.pressure_head.metres() - expected).abs() < 2e-4, "{node:?} {expected}");
        }
    }
}

#[test]
fn saturated_layers_in_series_pass_the_harmonic_mean() {
    let layers = [("1m", &gardner(1.0, 1e-5)), ("0.2m", &gardner(1.0, 1e-8)), ("1m", &gardner(1.0, 1e-6))];
    let steady =
        column(&layers, ["uniform:0m", "head:3m", "head:2m"]).steady_state(&Options::default()).unwrap();
    assert_close(steady.flux.metres_per_second(), 3.2 / (1.0 / 1e-5 + 0.2 / 1e-8 + 1.0 / 1e-6), 1e-3);
}

#[test]
fn free_drainage_settles_where_the_permeability_equals_the_rain() {
    let column = column(&[("2m", &gardner(ALPHA, KSAT))], ["uniform:-3m", "rain:2e-7m/s", "free-drainage"]);
    let run = column.run(&Options::default().with_cells(50).unwrap().until_time(seconds(1e8))).unwrap();
    for profile in [&run.steady_state().unwrap().profile, run.profiles().last().unwrap().1] {
        profile
            .nodes()
            .iter()
            .for_each(|node| assert_close(node.pressure_head.metres(), 0.2f64.ln() / ALPHA, 1e-4));
    }
}

#[test]
fn evaporation_from_a_water_table_has_gardners_limit() {
    let limit = KSAT / (ALPHA * HEIGHT).exp_m1();
    let under = |top: &str| column(&[("2m", &gardner(ALPHA, KSAT))], ["hydrostatic:0m", top, "head:0m"]);
    let dry = under("head:-100m").steady_state(&Options::default()).unwrap();
    assert_close(dry.flux.metres_per_second(), -limit, 1e-3);
    let options = Options::default().with_cells(100).unwrap();
    assert!(under(&format!("flux:{}m/s", -0.98 * limit)).run(&options).is_ok());
    let greedy = under(&format!("flux:{}m/s", -1.1 * limit));
    assert!(matches!(greedy.run(&options), Err(Error::NoSteadyState { .. })));
    let error = greedy.run(&options.until_time(seconds(1e9))).unwrap_err();
    assert!(
        matches!(error, Error::Stopped { obstacle: Obstacle::DriedOut, depth, .. } if depth.metres() < 0.01)
    );
}

#[test]
fn specific_storage_gives_terzaghis_consolidation() {
    let soil = gardner(ALPHA, KSAT).with_specific_storage_per_metre(1e-3).unwrap();
    let column = column(&[("2m", &soil)], ["hydrostatic:3m", "head:6m", "no-flow"]);
    // The time factors of 50 % and 90 % consolidation; the coefficient of consolidation is ksat / 1e-3.
    for (factor, degree) in [(0.1967, 0.5), (0.8481, 0.9)] {
        let run = column.run(&Options::default().until_time(seconds(factor * 4.0 * 1e-3 / KSAT))).unwrap();
        assert_close(run.end().inflow_metres, degree * 5.0 * 2.0 * 1e-3, 0.003);
        assert_eq!(run.warnings(), [swcc_seepage::Warning::NoChange]);
    }
}

#[test]
fn a_pond_rises_and_then_runs_off() {
    // On saturated soil that drains at zero pressure, dp/dt = rain - ksat (p + L) / L.
    let column = column(&[("2m", &gardner(ALPHA, KSAT))], ["uniform:0m", "rain:3e-6m/s,pond:1m", "head:0m"]);
    let (early, full, late) = (3e5, -2e6 * 0.75f64.ln(), 2e6);
    let options = Options::default().with_cells(20).unwrap().with_longest_step(seconds(1e3)).unwrap();
    let at = |time: f64| *column.run(&options.clone().until_time(seconds(time))).unwrap().end();
    assert_close(at(early).pond.metres(), 4.0 * (1.0 - (-early / 2e6_f64).exp()), 1e-3);
    assert_eq!(at(early).runoff.metres(), 0.0);
    let end = at(late);
    assert_close(end.runoff.metres(), 1.5e-6 * (late - full), 1e-3);
    assert_close(end.inflow_metres + end.pond.metres() + end.runoff.metres(), 3e-6 * late, 1e-9);
}

#[test]
fn a_closed_column_comes_to_rest_with_the_water_it_had() {
    let column = column(&[("2m", &gardner(ALPHA, KSAT))], ["uniform:-2m", "no-flow", "no-flow"]);
    let run = column.run(&Options::default().with_cells(100).unwrap().until_time(seconds(1e8))).unwrap();
    // The mean of exp(alpha (H - z)) over the column is the starting saturation.
    let total_head = -2.0 + (ALPHA * HEIGHT / -(-ALPHA * HEIGHT).exp_m1()).ln() / ALPHA;
    for profile in [&run.steady_state().unwrap().profile, run.profiles().last().unwrap().1] {
        profile.nodes().iter().for_each(|node| assert_close(node.total_head.metres(), total_head, 1e-3));
    }
    assert!(run.end().omega.is_none() && run.mass_balance_error() < 1e-6);
}

#[test]
fn breakthrough_in_gardners_soil_is_when_the_series_has_it() {
    // The downward flux is ksat (S + dS/dz / alpha).
    let at_base = |time| exact(0.0, time) + (exact(1e-5, time) - exact(-1e-5, time)) / (2e-5 * ALPHA);
    let threshold = 0.05 * at_base(1e12);
    let (mut early, mut late) = (2e4, 1e6);
    for _ in 0..40 {
        let middle = f64::midpoint(early, late);
        *(if at_base(middle) < threshold { &mut early } else { &mut late }) = middle;
    }
    let obtained = gardner_column().run(&Options::default()).unwrap().breakthrough().unwrap().seconds();
    println!("breakthrough at {obtained:.0} s, and {late:.0} s by the series");
    assert_close(obtained, late, 0.01);
}

#[test]
fn a_sharp_front_breaks_through_when_the_rain_has_filled_the_column() {
    let sand = soil("brooks-corey:theta_s=0.4,theta_r=0.05,psi_b=2cm,lambda=2", "1e-4m/s");
    let run = |conditions| {
        column(&[("2m", &sand)], conditions).run(&Options::default().until_time(seconds(6e4))).unwrap()
    };
    // Behind the front k equals the rain, so Se^4 = 0.1, and ahead of it the sand is dry.
    let filled = 2.0 * 0.35 * 0.1_f64.powf(0.25) / 1e-5;
    let obtained = run(["uniform:-1m", "rain:1e-5m/s", "free-drainage"]).breakthrough().unwrap().seconds();
    println!("breakthrough at {obtained:.0} s, and {filled:.0} s by the balance");
    assert_close(obtained, filled, 0.01);
    assert_eq!(run(["uniform:-3cm", "rain:1e-5m/s", "free-drainage"]).breakthrough(), Some(seconds(0.0)));
    for (start, is_told) in [("uniform:-3.5cm", true), ("uniform:-1m", false)] {
        let run = run([start, "rain:1e-5m/s", "free-drainage"]);
        assert_eq!(run.warnings().contains(&swcc_seepage::Warning::DrainsFromStart), is_told, "{start}");
    }
    assert_eq!(run(["uniform:-1m", "rain:1e-6m/s", "free-drainage"]).breakthrough(), None);
    assert_eq!(run(["uniform:-1m", "head:0m", "no-flow"]).breakthrough(), None);
    assert_eq!(run(["hydrostatic:0m", "held", "held"]).breakthrough(), None);
}

#[test]
fn a_column_that_drains_by_gravity_alone_has_no_pressure() {
    let sand = soil("vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2", "1e-6m/s");
    let ponded = column(&[("2m", &sand)], ["hydrostatic:-1m", "head:0m", "head:0m"]);
    let end = seconds(400.0 * 86400.0);
    let run = ponded.run(&Options::default().until_time(end)).unwrap();
    let steady = ponded.steady_state(&Options::default()).unwrap();
    for profile in [&steady.profile, run.profile_at(end).unwrap()] {
        for node in profile.nodes() {
            assert_eq!(node.pressure_head.metres(), 0.0);
        }
    }

    let at_rest = column(&[("2m", &sand)], ["hydrostatic:-1m", "no-flow", "head:0m"]);
    for node in at_rest.steady_state(&Options::default()).unwrap().profile.nodes() {
        assert_eq!(node.total_head.metres(), 0.0);
    }
}
