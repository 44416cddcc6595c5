//! The informed fit on synthetic soils whose true curve is known.
#![expect(clippy::unwrap_used, reason = "a test cannot go on without its inputs")]

use swcc_aev::air_entry;
use swcc_fit::{FitOptions, InformedFit, Measurements, Point, Warning, fit, usual_models};
use swcc_models::{Basis, Curve, Model, Retention, Suction, WaterContent};

const LOAM: &str = "vg-mualem:theta_s=0.43,theta_r=0.07,alpha=0.15,n=1.6";

fn kpa(value: f64) -> Suction {
    Suction::from_kpa(value).unwrap()
}

/// Points on a curve, evenly spaced in log suction, with errors of this size and lag-one correlation.
fn points(
    truth: &Curve,
    (from, to, count): (f64, f64, usize),
    noise: f64,
    drift: f64,
    seed: u64,
) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut normal =
        || (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (std::f64::consts::TAU * random.f64()).cos();
    let mut error = normal();
    let point = |(i, at): (usize, Suction)| {
        error = drift * error + (1.0 - drift * drift).sqrt() * normal();
        Point::new(
            at,
            WaterContent::clamped(truth.water_content(at).fraction() + noise * error, truth.basis()),
        )
        .in_row(i + 2)
    };
    kpa(from).log_spaced(kpa(to), count).enumerate().map(point).collect()
}

fn informed_with(points: &[Point], models: &[(Model, FitOptions)]) -> InformedFit {
    let data = Measurements::new(points.iter().copied()).unwrap();
    let fits: Vec<_> =
        models.iter().filter_map(|(model, options)| fit(&data, *model, options).ok()).collect();
    InformedFit::new(&data, models, &fits.iter().map(|fit| fit.curve()).collect::<Vec<_>>()).unwrap()
}

fn informed(points: &[Point]) -> InformedFit {
    informed_with(
        points,
        &usual_models().into_iter().map(|model| (model, FitOptions::default())).collect::<Vec<_>>(),
    )
}

#[test]
fn soils_unlike_any_field_soil_keep_their_own_curves() {
    let soils = [
        ("compacted clay", "fredlund-xing:theta_s=0.36,a=9000,n=1.6,m=1.1,psi_r=3e4", 50.0, 3e5),
        ("clay with a long plateau", "vg-mualem:theta_s=0.36,theta_r=0.01,alpha=2e-4,n=1.55", 10.0, 3e5),
        ("gravel", "vg-mualem:theta_s=0.3,theta_r=0.01,alpha=12,n=3.5", 0.005, 10.0),
        ("glass beads", "vg-mualem:theta_s=0.37,theta_r=0.02,alpha=0.25,n=12", 1.0, 15.0),
        ("peat", "vg-mualem:theta_s=0.92,theta_r=0.15,alpha=0.5,n=1.45", 0.05, 1500.0),
        ("peat by mass", "vg-mualem:theta_s=6,theta_r=1,alpha=0.5,n=1.45,basis=gravimetric", 0.05, 1500.0),
        ("two modes", "durner:theta_s=0.5,theta_r=0.03,w=0.4,alpha1=0.7,n1=3,alpha2=0.002,n2=2", 0.1, 2e4),
    ];
    for (name, text, from, to) in soils {
        let truth: Curve = text.parse().unwrap();
        let noise = if truth.basis() == Basis::Gravimetric { 0.013 } else { 0.002 };
        for seed in 0..10 {
            let found = informed(&points(&truth, (from, to, 20), noise, 0.0, seed));
            let ratio = found.air_entry().suction.kpa() / air_entry(&truth).unwrap().suction.kpa();
            assert!((ratio - 1.0).abs() < 0.15, "{name} {seed}: {ratio} by {}", found.curve());
            assert!(
                found.goodness().rmse < 1.5 * noise && found.left_out().is_empty(),
                "{name} {seed}: {found:?}"
            );
            assert!(
                found.air_entry_interval().upper < 3.0 * found.air_entry_interval().lower,
                "{name} {seed}"
            );
            assert_eq!(found.air_entry().second.is_some(), name == "two modes", "{name} {seed}");
        }
    }
}

#[test]
fn the_band_widens_and_the_prior_takes_over_as_points_are_taken_away() {
    let truth: Curve = LOAM.parse().unwrap();
    let fits = [(0.3, 1500.0, 20), (0.3, 1500.0, 5), (33.0, 1500.0, 2)]
        .map(|range| informed(&points(&truth, range, 0.002, 0.0, 1)));
    let width = |fit: &InformedFit| fit.band(kpa(10.0)).upper - fit.band(kpa(10.0)).lower;
    for pair in fits.windows(2) {
        assert!(width(&pair[1]) > width(&pair[0]) && pair[1].prior_share() > pair[0].prior_share());
    }
    assert!(fits[0].is_determined() && fits[0].prior_share() < 0.1);
    assert!(!fits[2].is_determined() && fits[2].prior_share() > 0.8);
    let band = fits[2].band(kpa(10.0));
    assert!((band.lower..band.upper).contains(&truth.water_content(kpa(10.0)).fraction()));
}

#[test]
fn intervals_hold_the_truth_when_errors_drift() {
    let truths = [
        LOAM,
        "kosugi:theta_s=0.45,theta_r=0.1,psi_m=30,sigma=1.8",
        "fredlund-xing:theta_s=0.4,a=5,n=3,m=0.7",
    ];
    let holds = |seed: &u64| {
        let truth: Curve = truths[*seed as usize % 3].parse().unwrap();
        let interval = informed(&points(&truth, (0.2, 1500.0, 100), 0.005, 0.9, *seed)).air_entry_interval();
        assert!(interval.upper < 4.0 * interval.lower);
        (interval.lower..interval.upper).contains(&air_entry(&truth).unwrap().suction.kpa())
    };
    assert!((0..60).filter(holds).count() >= 54);
}

#[test]
fn a_blunder_is_named_and_does_not_bend_the_curve() {
    let truth: Curve = LOAM.parse().unwrap();
    for (count, places) in [(14, &[2, 6, 9, 13][..]), (100, &[0, 40, 77])] {
        let clean = points(&truth, (0.3, 1500.0, count), 0.003, 0.0, 5);
        let expected = informed(&clean);
        assert!(expected.left_out().is_empty());
        for &place in places {
            let mut spoilt = clean.clone();
            let shift = if place < 7 { -0.08 } else { 0.08 };
            let wrong =
                WaterContent::clamped(clean[place].water_content().fraction() + shift, Basis::Volumetric);
            spoilt[place] = Point::new(clean[place].suction(), wrong).in_row(place + 2);
            let found = informed(&spoilt);
            assert_eq!(found.left_out(), [spoilt[place]], "{count} {place}");
            let named = |warning: &Warning| warning.to_string().contains(&format!("row {} ", place + 2));
            assert!(found.warnings().iter().any(named));
            let moved = found.air_entry().suction.kpa() / expected.air_entry().suction.kpa();
            assert!((moved - 1.0).abs() < 0.15, "{count} {place}: {moved}");
        }
    }
}

#[test]
fn two_blunders_side_by_side_do_not_hide_each_other() {
    let mut spoilt = points(&LOAM.parse().unwrap(), (0.3, 1500.0, 20), 0.003, 0.0, 4);
    for point in &mut spoilt[9..11] {
        *point = Point::new(
            point.suction(),
            WaterContent::clamped(point.water_content().fraction() + 0.08, Basis::Volumetric),
        );
    }
    let found = informed(&spoilt);
    assert!(
        found.left_out().len() == 2 && spoilt[9..11].iter().all(|point| found.left_out().contains(point))
    );
}

#[test]
fn fixed_values_and_bounds_hold() {
    let options = FitOptions::default().fix("theta_s", 0.45).fix("theta_r", 0.0).bound("n", 1.8, 3.0);
    let points = points(&LOAM.parse().unwrap(), (0.3, 1500.0, 12), 0.003, 0.0, 2);
    let curve = informed_with(&points, &[("vg-mualem".parse().unwrap(), options)]).curve().clone();
    assert_eq!((curve.value("theta_s"), curve.value("theta_r")), (Some(0.45), Some(0.0)));
    assert!((1.8..1.81).contains(&curve.value("n").unwrap()));
}

#[test]
fn every_model_has_an_informed_fit() {
    let points = points(&LOAM.parse().unwrap(), (0.3, 1500.0, 14), 0.003, 0.0, 3);
    for &model in Model::all() {
        let found = informed_with(&points, &[(model, FitOptions::default())]);
        let closest =
            fit(&Measurements::new(points.clone()).unwrap(), model, &FitOptions::default()).unwrap();
        assert_eq!(found.curve().model(), model);
        assert!(
            found.goodness().rmse < 1.2 * closest.goodness().rmse + 0.003,
            "{model}: {:?}",
            found.goodness()
        );
    }
}

#[test]
fn any_falling_points_give_a_curve_within_its_own_intervals_whatever_their_order() {
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..150 {
        let count = [2, 3, 5, 9, 14][random.usize(..5)];
        let mut theta = 0.05 + 0.9 * random.f64();
        let mut at = 10f64.powf(6.0 * random.f64() - 3.0);
        let mut next = |_| {
            (theta, at) =
                (theta * (0.999 - 0.4 * random.f64().powi(3)), at * (1.01 + 3.0 * random.f64().powi(2)));
            Point::new(kpa(at), WaterContent::clamped(theta, Basis::Volumetric))
        };
        let mut points: Vec<Point> = (0..count).map(&mut next).collect();
        let found = informed(&points);
        let (interval, band) = (found.air_entry_interval(), found.band(points[0].suction()));
        assert!((interval.lower..=interval.upper).contains(&found.air_entry().suction.kpa()));
        assert!(
            (band.lower..=band.upper).contains(&found.curve().water_content(points[0].suction()).fraction())
        );
        points.reverse();
        assert_eq!(informed(&points).curve(), found.curve());
    }
}
