//! Properties that every model has, on seeded random curves.

mod random_curves;

use random_curves::random_curve;
use swcc_models::internal::Lanes;
use swcc_models::{Basis, Curve, Model, Psi, Retention, Suction};

fn for_random_curves(check: impl Fn(&Curve)) {
    let mut random = fastrand::Rng::with_seed(7);
    for &model in Model::all() {
        (0..40).for_each(|_| check(&random_curve(model, &mut random)));
    }
}

fn grid() -> impl Iterator<Item = Suction> {
    Suction::clamped_kpa(1.1e-3).log_spaced(Suction::clamped_kpa(9e5), 120)
}

fn theta(curve: &Curve, kpa: f64) -> f64 {
    curve.water_content(Suction::clamped_kpa(kpa)).fraction()
}

/// Whether differences taken here would straddle a corner, or the clamping of a Gitirana-Fredlund curve.
fn is_near_a_kink(curve: &Curve, at: Suction) -> bool {
    let clamped =
        |factor: f64| [0.0, curve.saturated().fraction()].contains(&theta(curve, at.kpa() * factor));
    curve.corners().iter().any(|corner| (corner.kpa() / at.kpa()).ln().abs() < 0.02)
        || clamped(0.98) != clamped(1.02)
}

#[test]
fn water_content_is_bounded_and_falls() {
    for_random_curves(|curve| {
        // The stated exception: these can rise a little where one hyperbola hands over to the next.
        let may_rise = matches!(curve.model().name(), "gitirana-fredlund" | "gitirana-fredlund-bimodal");
        let mut lowest = theta(curve, 0.0);
        assert!(lowest <= curve.saturated().fraction() + 1e-15, "{curve}");
        for at in grid() {
            let value = curve.on_log_axis(at.kpa().ln()).value;
            assert!(value >= curve.residual().fraction() - 1e-15, "{curve} at {at}");
            assert!(value <= lowest + if may_rise { 0.01 } else { 1e-15 }, "{curve} at {at}");
            assert!(may_rise || curve.storage_per_kpa(at) >= 0.0, "{curve} at {at}");
            lowest = lowest.min(value);
        }
    });
}

#[test]
fn the_inverse_gives_the_water_content_back() {
    for_random_curves(|curve| {
        for water in grid()
            .map(|at| curve.water_content(at))
            .filter(|w| w.fraction() > curve.residual().fraction() + 1e-9)
        {
            let back = curve.suction(water).unwrap_or_else(|error| panic!("{curve}: {error}"));
            assert!((theta(curve, back.kpa()) - water.fraction()).abs() < 1e-11, "{curve} at {back}");
        }
    });
}

#[test]
fn slope_and_curvature_match_differences() {
    const STEP: f64 = 1e-5;
    for_random_curves(|curve| {
        for at in grid().filter(|&at| !is_near_a_kink(curve, at)) {
            let [before, here, after] =
                [-STEP, 0.0, STEP].map(|step| curve.on_log_axis(at.kpa().ln() + step));
            let slope =
                (theta(curve, at.kpa() * STEP.exp()) - theta(curve, at.kpa() / STEP.exp())) / (2.0 * STEP);
            let curvature = (after.slope - before.slope) / (2.0 * STEP);
            assert!((slope - here.slope).abs() < 1e-5 * slope.abs() + 1e-8, "{curve} at {at}");
            assert!((curvature - here.curvature).abs() < 1e-5 * curvature.abs() + 1e-7, "{curve} at {at}");
        }
    });
}

#[test]
fn the_gradient_matches_differences() {
    for_random_curves(|curve| {
        let values: Vec<f64> = curve.parameters().map(|(_, value)| value).collect();
        for at in grid().step_by(7).filter(|&at| !is_near_a_kink(curve, at)) {
            for (i, derivative) in curve.gradient(at).into_iter().enumerate() {
                let moved = |factor: f64| {
                    let mut values = values.clone();
                    values[i] *= factor;
                    Curve::from_values(curve.model(), Basis::Volumetric, &values)
                        .ok()
                        .map(|curve| theta(&curve, at.kpa()))
                };
                if let (Some(above), Some(below)) = (moved(1.0 + 1e-6), moved(1.0 - 1e-6)) {
                    let difference = (above - below) / 2e-6;
                    assert!(
                        (difference - derivative * values[i]).abs() < 1e-5 * difference.abs() + 1e-7,
                        "{curve} {i} at {at}"
                    );
                }
            }
        }
    });
}

#[test]
fn text_reads_back_exactly() {
    for_random_curves(|curve| assert_eq!(curve.to_string().parse().as_ref(), Ok(curve)));
}

#[test]
fn the_ends_of_the_bounds_never_overflow() {
    let mut random = fastrand::Rng::with_seed(3);
    for &model in Model::all() {
        for _ in 0..200 {
            let end = |p: &swcc_models::Parameter| if random.bool() { p.bounds().0 } else { p.bounds().1 };
            let levels = [0.4, 0.05].into_iter().take(model.level_count());
            let values: Vec<f64> = levels.chain(model.shape_parameters().iter().map(end)).collect();
            let Ok(curve) = Curve::from_values(model, Basis::Volumetric, &values) else { continue };
            for at in [0.0, 1e-9, 1e-3, 1.0, 999_999.0, 1e6, 1e12, f64::MAX].map(Suction::clamped_kpa) {
                let point = curve.on_log_axis(at.kpa().ln());
                assert!(
                    [point.value, point.slope, point.curvature].iter().all(|x| x.is_finite()),
                    "{curve} at {at}"
                );
                assert!(!curve.storage_per_kpa(at).is_nan(), "{curve} at {at}");
                assert!(
                    at.kpa() > 1e6 || curve.gradient(at).iter().all(|d| d.is_finite()),
                    "{curve} at {at}"
                );
            }
        }
    }
}

/// The equations are compiled three more times for vectors, with exponentials and logarithms of their own.
#[test]
fn vector_lanes_agree_with_one_suction_at_a_time() {
    let mut random = fastrand::Rng::with_seed(9);
    let suctions: Vec<Suction> =
        Suction::clamped_kpa(1e-3).log_spaced(Suction::OVEN_DRY, 20).chain([Suction::ZERO]).collect();
    let at: Vec<Psi<f64>> = suctions.iter().map(|&suction| suction.into()).collect();
    for model in Model::all().iter().flat_map(|&model| [model; 10]) {
        let curve = random_curves::random_curve(model, &mut random);
        let mut together = vec![0.0; at.len()];
        curve.water_contents(&suctions, &mut together);

        let values: Vec<f64> = curve.parameters().map(|(_, value)| value).collect();
        let shape = model.kernel_shape(&values);
        let shapes: Vec<Lanes<f64>> = shape.iter().map(|&value| value.into()).collect();
        let (mut se, mut slopes) =
            (vec![Lanes::zero(); at.len()], vec![Lanes::zero(); at.len() * shape.len()]);
        assert!(model.kernel().of_each(&shapes, true.into(), &at, &mut se, &mut slopes).get(7), "{curve}");
        for (i, &suction) in suctions.iter().enumerate() {
            assert!(
                (together[i] - curve.water_content(suction).fraction()).abs() < 1e-14,
                "{curve} {suction}"
            );
            let (mut own, mut gradient) = ([0.0], vec![0.0; shape.len()]);
            model.kernel().gradients(&shape, &at[i..=i], &mut own, &mut gradient);
            assert!((se[i].least() - own[0]).abs() < 1e-5, "{curve} {suction}");
            for (j, parameter) in model.kernel_parameters().iter().enumerate() {
                let exact = gradient[j] * parameter.log_origin().map_or(1.0, |origin| shape[j] - origin);
                let error = slopes[j * at.len() + i].least() - exact;
                assert!(error.abs() < 1e-3 * (1.0 + exact.abs()), "{curve} {suction}");
            }
        }
    }
}
