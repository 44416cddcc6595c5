//! The retention fit: recovery of known curves, constraints, refusals and the ranking.

mod common;
#[path = "../../swcc-models/tests/random_curves/mod.rs"]
mod random_curves;

use common::sampled;
use fastrand::Rng;
use swcc_fit::solver::Solver;
use swcc_fit::{
    Error, FitOptions, GraphicalReading, Measurements, Point, Ranking, Start, Warning, fit, refit,
};
use swcc_models::{Basis, Curve, Model, Retention, Suction, SuctionUnit};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const LOAM: &str = "vg-mualem:theta_s=0.4,theta_r=0.06,alpha=0.1,n=1.8";

fn noisy(text: &str, range: (f64, f64), count: usize) -> Result<(Measurements, Model), Error> {
    let curve: Curve = text.parse()?;
    Ok((sampled(&curve, range, count, 0.003, &mut Rng::with_seed(5))?, curve.model()))
}

#[test]
fn every_model_recovers_its_own_curves_without_starting_values() -> Outcome {
    let mut random = Rng::with_seed(2);
    for curve in Model::all()
        .iter()
        .flat_map(|&model| [model; 8])
        .map(|model| random_curves::random_curve(model, &mut random))
    {
        let result = fit(
            &sampled(&curve, (0.05, 5e5), 60, 0.0, &mut Rng::with_seed(0))?,
            curve.model(),
            &FitOptions::default(),
        )?;
        assert!(result.goodness().rmse < 1e-5, "{curve} came back as {}", result.curve());
    }
    Ok(())
}

#[test]
fn brooks_corey_is_no_worse_than_any_fixed_corner() -> Outcome {
    let (data, model) = (noisy(LOAM, (0.3, 1500.0), 14)?.0, "brooks-corey".parse()?);
    let best = fit(&data, model, &FitOptions::default())?.goodness().sse;
    for corner in Suction::clamped_kpa(0.1).log_spaced(Suction::clamped_kpa(500.0), 300) {
        assert!(
            best <= fit(&data, model, &FitOptions::default().fix("psi_b", corner.kpa()))?.goodness().sse
                * (1.0 + 1e-6)
        );
    }
    Ok(())
}

#[test]
fn sadler_from_the_graphical_estimate_reaches_the_same_optimum() -> Outcome {
    let (data, model) = noisy("fredlund-xing:theta_s=0.4,a=20,n=2,m=1", (0.5, 1e5), 16)?;
    let papers_way = FitOptions::default().with_solver(Solver::Sadler).with_start(Start::Graphical);
    let sse = [&papers_way, &FitOptions::default()]
        .map(|options| fit(&data, model, options).map(|fit| fit.goodness().sse));
    assert!((sse[0].clone()? / sse[1].clone()? - 1.0).abs() < 1e-7);
    Ok(())
}

#[test]
fn the_graphical_estimates_are_exact_for_a_tangent_at_a() -> Outcome {
    let a = Suction::from_kpa(100.0)?;
    let plain: Curve = "fredlund-xing-residual:theta_s=0.4,theta_r=0,a=100,n=2,m=0.7".parse()?;
    let corrected: Curve = "fredlund-xing:theta_s=0.4,a=100,n=2,m=0.7,psi_r=1500".parse()?;
    let run = |curve: &Curve| curve.water_content(a).fraction() / (100.0 * curve.storage_per_kpa(a));
    let estimates = [
        GraphicalReading::arithmetic(
            plain.saturated(),
            (a, plain.water_content(a)),
            Suction::from_kpa(100.0 * (1.0 + run(&plain)))?,
        )?
        .uncorrected()?,
        GraphicalReading::semi_log(
            corrected.saturated(),
            (a, corrected.water_content(a)),
            Suction::from_kpa(100.0 * run(&corrected).exp())?,
        )?
        .corrected(Suction::from_kpa(1500.0)?)?,
    ];
    for (estimate, (name, value)) in
        estimates.iter().flat_map(|estimate| [("a", 100.0), ("n", 2.0), ("m", 0.7)].map(|p| (estimate, p)))
    {
        assert!((estimate.value(name).unwrap() - value).abs() < 1e-9, "{estimate}");
    }
    Ok(())
}

#[test]
fn fixed_freed_and_bounded_parameters_obey() -> Outcome {
    let (data, model) = noisy(LOAM, (0.3, 1500.0), 14)?;
    let held = fit(
        &data,
        model,
        &FitOptions::default().fix("theta_r", 0.02).bound("n", 2.0, 3.0).bound("theta_s", 0.42, 0.5),
    )?;
    assert_eq!(
        ["theta_s", "theta_r", "n"].map(|name| held.curve().value(name)),
        [Some(0.42), Some(0.02), Some(2.0)]
    );
    assert!(
        held.warnings().contains(&Warning::OnBound { name: "n", value: 2.0 })
            && held.goodness().free_parameters == 3
    );

    let truth: Curve = "fredlund-xing:theta_s=0.4,a=20,n=2,m=0.5,psi_r=150".parse()?;
    let freed = fit(
        &sampled(&truth, (0.5, 5e5), 20, 0.0, &mut Rng::with_seed(0))?,
        truth.model(),
        &FitOptions::default().free("psi_r"),
    )?;
    assert!((freed.curve().value("psi_r").unwrap() - 150.0).abs() < 1e-3);

    for wrong in [
        FitOptions::default().fix("m", 1.0),
        FitOptions::default().fix("n", 0.5),
        FitOptions::default().bound("n", 3.0, 2.0),
        FitOptions::default().bound("n", 0.1, 0.9),
    ] {
        assert!(fit(&data, model, &wrong).is_err(), "{wrong:?}");
    }
    Ok(())
}

#[test]
fn a_weight_counts_as_replicates_and_order_does_not_count() -> Outcome {
    let (data, model) = noisy(LOAM, (0.3, 1500.0), 10)?;
    let of = |points: Vec<Point>| fit(&Measurements::new(points)?, model, &FitOptions::default());
    let (mut weighted, mut repeated) = (data.points().to_vec(), data.points().to_vec());
    weighted[4] = weighted[4].with_weight(3.0)?;
    repeated.extend([repeated[4]; 2]);
    assert!((of(weighted)?.goodness().sse / of(repeated.clone())?.goodness().sse - 1.0).abs() < 1e-9);
    let in_order = of(repeated.clone())?;
    Rng::with_seed(1).shuffle(&mut repeated);
    assert_eq!(in_order.curve(), of(repeated)?.curve());
    Ok(())
}

#[test]
fn a_long_record_gives_its_curve() -> Outcome {
    let (data, model) = noisy(LOAM, (0.1, 1e4), 20_000)?;
    assert!((fit(&data, model, &FitOptions::default())?.curve().value("n").unwrap() - 1.8).abs() < 0.005);
    Ok(())
}

#[test]
fn hopeless_data_are_refused() -> Outcome {
    let of = |suction: &[f64], theta: &[f64]| {
        fit(
            &Measurements::from_columns(suction, SuctionUnit::Kilopascal, theta, Basis::Volumetric)?,
            "vg-mualem".parse()?,
            &FitOptions::default(),
        )
    };
    assert!(matches!(
        of(&[1.0, 1.0, 3.0, 9.0, 27.0], &[0.4, 0.41, 0.3, 0.2, 0.1]),
        Err(Error::TooFewPoints { points: 4, free: 4, .. })
    ));
    assert!(matches!(of(&[0.0, 1.0, 3.0, 9.0, 27.0], &[0.3; 5]), Err(Error::ConstantWaterContent { .. })));
    assert!(matches!(
        of(&[0.0, 1.0, 3.0, 9.0, 27.0], &[0.1, 0.2, 0.2, 0.3, 0.4]),
        Err(Error::RisingWaterContent)
    ));
    Ok(())
}

#[test]
fn a_dry_record_is_undetermined() -> Outcome {
    let (data, model) = noisy(LOAM, (30.0, 1500.0), 10)?;
    let result = fit(&data, model, &FitOptions::default().fix("alpha", 0.1))?
        .with_air_entry(Suction::from_kpa(4.0)?, None);
    assert!(matches!(
        result.warnings(),
        [Warning::NoPointsNearSaturation { .. }, Warning::AirEntryOutsideData { .. }]
    ));
    Ok(())
}

#[test]
fn a_determined_fit_beats_a_slightly_closer_undetermined_one() -> Outcome {
    let (data, model) = noisy(LOAM, (0.3, 1500.0), 14)?;
    let free = fit(&data, model, &FitOptions::default())?.with_air_entry(Suction::from_kpa(0.01)?, None);
    let ranked = |theta_s: f64| {
        Ranking::new(vec![
            fit(&data, "van-genuchten".parse()?, &FitOptions::default().fix("theta_s", theta_s))?,
            free.clone(),
        ])
        .ok_or(Error::NoPoints)
    };
    let near = ranked(free.curve().saturated().fraction() + 0.003)?;
    assert_eq!((near.fits()[0].curve(), near.recommended_index()), (free.curve(), 1));
    assert_eq!(ranked(0.43)?.recommended().curve(), free.curve());
    assert!((near.weights().iter().flatten().sum::<f64>() - 1.0).abs() < 1e-12);
    Ok(())
}

#[test]
fn a_refit_reports_its_misfit() -> Outcome {
    let (curve, range): (Curve, _) = (LOAM.parse()?, (Suction::from_kpa(0.1)?, Suction::from_kpa(1e5)?));
    assert!(refit(&curve, "pereira-fredlund".parse()?, range, &FitOptions::default())?.largest_error < 1e-8);
    let rough = refit(&curve, "brooks-corey".parse()?, range, &FitOptions::default())?;
    let error = |at| (rough.curve.water_content(at).fraction() - curve.water_content(at).fraction()).abs();
    assert!(
        rough.largest_error > 0.01
            && range.0.log_spaced(range.1, 777).all(|at| error(at) <= rough.largest_error + 1e-6)
    );
    Ok(())
}

#[test]
fn the_curve_through_points_pools_those_that_rise() -> Outcome {
    let data = Measurements::from_columns(
        &[1.0, 2.0, 10.0, 50.0],
        SuctionUnit::Kilopascal,
        &[0.38, 0.42, 0.3, 0.1],
        Basis::Volumetric,
    )?;
    assert_eq!(
        fit(&data, Model::POINTS, &FitOptions::default())?.curve().to_string(),
        "points:1=0.4,2=0.4,10=0.3,50=0.1"
    );
    Ok(())
}

#[test]
fn theta_r_of_a_curve_to_dryness_can_be_held_and_bounded() -> Outcome {
    let (data, model) = noisy("pdi:theta_s=0.45,theta_r=0.15,alpha=0.2,n=2", (0.1, 1e5), 25)?;
    let with = |options: FitOptions| fit(&data, model, &options);
    let free = with(FitOptions::default())?;
    let interval = free.estimates()[1].interval.ok_or("theta_r has no interval")?;
    assert!(interval.lower < 0.15 && 0.15 < interval.upper && interval.upper - interval.lower < 0.04);

    let held = with(FitOptions::default().fix("theta_r", 0.2))?;
    let bounded = with(FitOptions::default().bound("theta_r", 0.2, 0.3))?;
    assert_eq!([&held, &bounded].map(|fit| fit.curve().value("theta_r")), [Some(0.2); 2]);
    assert!((bounded.goodness().sse / held.goodness().sse - 1.0).abs() < 1e-6);
    // theta_s is tied to theta_r in the search, and must still end at its optimum.
    for step in [-1e-3, 1e-3] {
        let theta_s = held.curve().value("theta_s").ok_or("no theta_s")? + step;
        let both = with(FitOptions::default().fix("theta_r", 0.2).fix("theta_s", theta_s))?;
        assert_eq!(["theta_s", "theta_r"].map(|name| both.curve().value(name)), [Some(theta_s), Some(0.2)]);
        assert!((1.0..1.05).contains(&(both.goodness().sse / held.goodness().sse)));
    }
    assert_eq!(with(FitOptions::default().fix("theta_r", 0.0))?.curve().value("theta_r"), Some(0.0));
    Ok(())
}

/// Synthetic points. Those near 10 kPa are close and scattered, and the best gentle curve misses them by 17 to 27 % more
/// than these steps do.
#[test]
fn a_steep_drop_among_close_points_is_found() -> Outcome {
    let kpa = [0.5, 2.0, 7.8, 10.6, 10.8, 12.2, 12.9, 13.2, 13.9, 40.0, 300.0];
    let theta = [0.34, 0.37, 0.26, 0.3, 0.18, 0.1, 0.22, 0.16, 0.12, 0.16, 0.15];
    let data = Measurements::from_columns(&kpa, SuctionUnit::Kilopascal, &theta, Basis::Volumetric)?;
    for text in [
        "vg-mualem:theta_s=0.327,theta_r=0.15,alpha=0.0934,n=50",
        "kosugi:theta_s=0.327,theta_r=0.15,psi_m=10.7,sigma=0.02",
        "van-genuchten:theta_s=0.327,theta_r=0.15,alpha=0.0858,n=50,m=50",
        "fredlund-xing-residual:theta_s=0.327,theta_r=0.15,a=11.42,n=50,m=50",
    ] {
        let step: Curve = text.parse()?;
        let found = fit(&data, step.model(), &FitOptions::default())?.goodness().sse;
        assert!(found <= data.goodness_of(&step, 0).sse, "{text}: {found}");
    }
    Ok(())
}

/// The search is in single precision, in which such weights would drown the other points or overflow.
#[test]
fn extreme_weights_give_the_same_curve_as_moderate_ones() -> Outcome {
    let (data, model) = noisy(LOAM, (0.5, 1500.0), 12)?;
    let alpha = |usual: f64, fifth: f64| -> Result<f64, Box<dyn std::error::Error>> {
        let weigh = |(i, point): (usize, &Point)| point.with_weight(if i == 4 { fifth } else { usual });
        let data =
            Measurements::new(data.points().iter().enumerate().map(weigh).collect::<Result<Vec<_>, _>>()?)?;
        Ok(fit(&data, model, &FitOptions::default())?.curve().value("alpha").ok_or("no alpha")?)
    };
    for (extreme, moderate) in
        [((1e-30, 1e-30), 1.0), ((1e30, 1e30), 1.0), ((1.0, 1e-30), 0.0), ((1.0, 1e12), 1e5)]
    {
        assert!((alpha(extreme.0, extreme.1)? / alpha(1.0, moderate)? - 1.0).abs() < 1e-4, "{extreme:?}");
    }
    Ok(())
}

/// With Gardner's a held, no typical shape can be slid to the points.
#[test]
fn a_held_parameter_does_not_hide_the_optimum() -> Outcome {
    let truth: Curve = "gardner:theta_s=0.4,theta_r=0.05,a=1e-60,n=17.25".parse()?;
    let data = sampled(&truth, (2000.0, 5000.0), 12, 0.002, &mut Rng::with_seed(1))?;
    for options in [FitOptions::default().fix("a", 1e-60), FitOptions::default().fix("n", 17.25)] {
        assert!(fit(&data, truth.model(), &options)?.goodness().sse <= data.goodness_of(&truth, 0).sse);
    }
    Ok(())
}
