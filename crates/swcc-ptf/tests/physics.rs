//! What holds for any soil under the recommended method.
#![expect(clippy::unwrap_used, reason = "a test cannot go on without its inputs")]

use fastrand::Rng;
use swcc_grain::{Grading, GradingCurve, Texture};
use swcc_models::{Basis, Density, Fraction, Retention, Suction, WaterContent};
use swcc_ptf::{Error, Estimate, Input, Method, Soil, Warning};

fn at(kpa: f64) -> Suction {
    Suction::from_kpa(kpa).unwrap()
}

fn theta(estimate: &Estimate, kpa: f64) -> f64 {
    estimate.curve.water_content(at(kpa)).fraction()
}

fn width(estimate: &Estimate, kpa: f64) -> f64 {
    let (lower, upper) = estimate.band(at(kpa)).unwrap();
    upper.fraction() - lower.fraction()
}

fn textured(sand: f64, clay: f64) -> Result<Soil, Error> {
    Soil::default().with(Input::Sand, Fraction::new(sand)?)?.with(Input::Clay, Fraction::new(clay)?)
}

fn dense(soil: &Soil, density: f64) -> Result<Soil, Error> {
    soil.clone().with(Input::DryDensity, Density::from_g_per_cm3(density)?)
}

/// Anywhere in the texture triangle, and half of them with organic carbon.
fn random_soil(random: &mut Rng) -> Result<Soil, Error> {
    let sand = random.f64();
    let soil = textured(sand, (1.0 - sand) * random.f64())?;
    if random.bool() {
        soil.with(Input::OrganicCarbon, Fraction::new(0.2 * random.f64().powi(3))?)
    } else {
        Ok(soil)
    }
}

/// The estimate of the row that `swcc ptf` marks as recommended.
fn leading(soil: &Soil) -> Result<Estimate, Error> {
    Method::suited_to(soil).0.estimate(soil)
}

#[test]
fn the_water_fits_in_the_pores_whatever_was_measured() -> Result<(), Error> {
    let mut random = Rng::with_seed(1);
    for i in 0..300 {
        let (density, solids) = (0.4 + 1.9 * random.f64(), 2.4 + 0.6 * random.f64());
        let mut soil = dense(&random_soil(&mut random)?, density)?;
        let mut room = 1.0 - density / 2.65 + 0.02;
        if i % 2 == 0 {
            soil = soil.with(Input::ParticleDensity, Density::from_g_per_cm3(solids)?)?;
            room = 1.0 - density / solids;
        }
        if i % 3 == 0 {
            let water = WaterContent::from_fraction(0.05 + 0.6 * random.f64(), Basis::Volumetric)?;
            soil = soil.with_water_content(at(33.0), water)?;
        }
        let estimate = Method::RECOMMENDED.estimate(&soil)?;
        assert!(theta(&estimate, 0.0) <= room + 1e-9, "{soil:?}");
        assert!(estimate.band(at(0.0)).unwrap().1.fraction() <= room + 1e-9, "{soil:?}");
    }
    Ok(())
}

#[test]
fn compaction_never_lowers_the_air_entry() -> Result<(), Error> {
    let mut random = Rng::with_seed(2);
    for i in 0..120 {
        let mut soil = random_soil(&mut random)?;
        if i % 2 == 0 {
            let fines = Fraction::new(1.0 - 0.9 * soil.given(Input::Sand).unwrap())?;
            soil = soil.with(Input::PlasticityIndex, Fraction::new(0.6 * random.f64())?)?;
            soil = soil.with(Input::Passing200, fines)?;
        }
        let entry =
            |step: u32| Ok(leading(&dense(&soil, 0.5 + 0.05 * f64::from(step))?)?.air_entry().unwrap().kpa());
        let entries: Vec<f64> = (0..=36).map(entry).collect::<Result<_, Error>>()?;
        assert!(entries.is_sorted_by(|a, b| *a <= b * (1.0 + 1e-9)), "{soil:?}: {entries:?}");
    }
    Ok(())
}

#[test]
fn gravel_holds_no_water() -> Result<(), Error> {
    let mut random = Rng::with_seed(3);
    for _ in 0..100 {
        let (density, gravel) = (1.0 + 0.7 * random.f64(), 0.05 + 0.7 * random.f64());
        let earth = dense(&random_soil(&mut random)?, density)?;
        let stony = earth.clone().with(Input::Gravel, Fraction::new(gravel)?)?;
        let [earth, stony] = [leading(&earth)?, leading(&stony)?];
        // The volumes of the two parts in a gram of soil.
        let (of_earth, of_gravel) = ((1.0 - gravel) / density, gravel / 2.65);
        for kpa in [0.0, 10.0, 1500.0] {
            let expected = theta(&earth, kpa) * of_earth / (of_earth + of_gravel);
            assert!((theta(&stony, kpa) - expected).abs() < 1e-9);
        }
    }
    Ok(())
}

#[test]
fn the_band_narrows_with_each_clue_and_widens_outside_the_data() -> Result<(), Error> {
    let loam = textured(0.4, 0.2)?;
    let known = dense(&loam, 1.4)?;
    let measured =
        known.clone().with_water_content(at(33.0), WaterContent::from_fraction(0.3, Basis::Volumetric)?)?;
    let widths = [&measured, &known, &loam, &Soil::default().with_texture("loam".parse().unwrap())]
        .map(|soil| width(&leading(soil).unwrap(), 100.0));
    assert!(widths.is_sorted_by(|a, b| a < b), "{widths:?}");

    let carbon = |share| leading(&dense(&loam, 0.7)?.with(Input::OrganicCarbon, Fraction::new(share)?)?);
    let (mineral, peat) = (carbon(0.12)?, carbon(0.35)?);
    let is_outside = |estimate: &Estimate| {
        estimate.warnings.iter().any(|warning| matches!(warning, Warning::OutsideRange { .. }))
    };
    assert!(is_outside(&peat) && !is_outside(&mineral));
    assert!(width(&peat, 100.0) > 1.4 * width(&mineral, 100.0));
    Ok(())
}

#[test]
fn a_dense_plastic_soil_is_led_by_a_method_that_uses_its_plasticity() -> Result<(), Error> {
    let clay = textured(0.1, 0.35)?
        .with(Input::PlasticityIndex, Fraction::new(0.18)?)?
        .with(Input::Passing200, Fraction::new(0.92)?)?;
    let (method, reason) = Method::suited_to(&dense(&clay, 1.95)?);
    assert_eq!((method.name(), reason), ("zapata", Some(Warning::Compacted)));
    assert_eq!(Method::suited_to(&dense(&clay, 1.3)?), (Method::RECOMMENDED, None));
    Ok(())
}

#[test]
fn no_fine_class_is_given_a_lower_air_entry_than_sand() -> Result<(), Error> {
    for method in [Method::RECOMMENDED, "texture-class".parse()?] {
        let estimate = |class: Texture| method.estimate(&Soil::default().with_texture(class));
        let of_sand = estimate(Texture::all()[0])?.air_entry().unwrap();
        for &class in &Texture::all()[6..] {
            let estimate = estimate(class)?;
            assert_eq!(estimate.air_entry().is_none(), estimate.warnings.contains(&Warning::NoAirEntry));
            assert!(estimate.air_entry().is_none_or(|entry| entry > of_sand), "{method}, {class:?}");
        }
    }
    Ok(())
}

fn measured(soil: Soil, points: &[(f64, f64)]) -> Result<Soil, Error> {
    let add = |soil: Soil, &(kpa, theta): &(f64, f64)| {
        soil.with_water_content(at(kpa), WaterContent::from_fraction(theta, Basis::Volumetric)?)
    };
    points.iter().try_fold(soil, add)
}

#[test]
fn dry_points_do_not_empty_the_pores() -> Result<(), Error> {
    let clay = leading(&measured(dense(&textured(0.2, 0.55)?, 1.2)?, &[(33.0, 0.15)])?)?;
    assert!(theta(&clay, 0.0) > 0.75 * (1.0 - 1.2 / 2.65));
    assert!(clay.warnings.iter().any(|warning| matches!(warning, Warning::UnexpectedPoint { .. })));

    let fill = textured(0.2, 0.35)?.with(Input::PlasticityIndex, Fraction::new(0.22)?)?;
    let mut entries = Vec::new();
    for density in [1.5, 1.6, 1.7, 1.8, 1.9] {
        let estimate = leading(&measured(dense(&fill, density)?, &[(100.0, 0.26), (1500.0, 0.19)])?)?;
        assert!(theta(&estimate, 0.0) > 0.85 * (1.0 - density / 2.65), "{density}");
        entries.push(estimate.air_entry().unwrap());
    }
    assert!(entries.is_sorted(), "{entries:?}");
    Ok(())
}

#[test]
fn gravel_counts_however_it_is_given() -> Result<(), Error> {
    let grading = |points: &[(f64, f64)]| {
        Ok::<_, Error>(GradingCurve::through(&Grading::from_millimetres_and_percent(points.to_vec())?))
    };
    let class = Soil::default().with_texture("sandy-loam".parse().unwrap());
    let sieved =
        class.clone().with_grading(grading(&[(0.075, 23.0), (0.425, 36.0), (2.0, 50.0), (37.5, 100.0)])?);
    let earth =
        Soil::default().with_grading(grading(&[(0.002, 14.0), (0.02, 30.0), (0.075, 46.0), (2.0, 100.0)])?);
    let stony = earth.clone().with(Input::Gravel, Fraction::new(0.5)?)?;
    // Half the mass is about 0.36 of the volume.
    for (without, with) in [(class, sieved), (earth, stony)] {
        let share = theta(&leading(&with)?, 0.0) / theta(&leading(&without)?, 0.0);
        assert!((0.6..0.68).contains(&share), "{share}");
    }
    Ok(())
}

fn with_shares(soil: &Soil, shares: &[(Input, f64)]) -> Result<Soil, Error> {
    shares.iter().try_fold(soil.clone(), |soil, &(input, share)| soil.with(input, Fraction::new(share)?))
}

#[test]
fn the_gravel_of_a_sieve_summary_is_no_silt() -> Result<(), Error> {
    // Of 30 % gravel, 42 % sand, 21 % silt and 7 % clay, the fine earth is 60, 30 and 10 %.
    let summary = [(Input::Gravel, 0.3), (Input::Sand, 0.42), (Input::Passing200, 0.28)];
    let summary = with_shares(&Soil::default(), &summary)?;
    for part in [(Input::Clay, 0.07), (Input::Silt, 0.21)] {
        let estimate = "cosby".parse::<Method>()?.estimate(&with_shares(&summary, &[part])?)?;
        // Cosby's b = 3.10 + 0.157 clay - 0.003 sand.
        assert!((estimate.curve.value("b").unwrap() - 4.49).abs() < 1e-9, "{}", estimate.curve);
    }

    let by_class = leading(&dense(&summary.with_texture(Texture::SandyLoam), 1.8)?)?;
    assert!(!by_class.warnings.iter().any(|warning| matches!(warning, Warning::Conflict(_))));
    // In a cm3, the stones take 0.3 * 1.8 / 2.65, and the other 1.26 g fill the rest.
    let room = 1.0 - 0.3 * 1.8 / 2.65;
    let earth = with_shares(&Soil::default().with_texture(Texture::SandyLoam), &[(Input::Sand, 0.6)])?;
    let earth = leading(&dense(&earth, 1.26 / room)?)?;
    assert!((theta(&by_class, 33.0) - room * theta(&earth, 33.0)).abs() < 1e-9);
    Ok(())
}

#[test]
fn gravel_counts_once() -> Result<(), Error> {
    let bare = dense(&Soil::default(), 1.6)?;
    let short = with_shares(&bare, &[(Input::Sand, 0.35), (Input::Silt, 0.28), (Input::Clay, 0.07)])?;
    let of_earth = theta(&leading(&dense(&textured(0.5, 0.1)?, 1.6)?)?, 33.0);

    let by_volume = leading(&with_shares(&short, &[(Input::GravelByVolume, 0.2)])?)?;
    assert!((theta(&by_volume, 33.0) - 0.8 * of_earth).abs() < 1e-9);

    let by_mass = leading(&with_shares(&short, &[(Input::Gravel, 0.2)])?)?;
    let room = (0.8 / 1.6) / (0.8 / 1.6 + 0.2 / 2.65);
    assert!((theta(&by_mass, 33.0) - room * of_earth).abs() < 1e-9);
    assert!(by_mass.warnings.iter().any(|warning| matches!(warning, Warning::Conflict(_))));

    let whole = with_shares(&short, &[(Input::Gravel, 0.3)])?;
    let both = with_shares(&whole, &[(Input::GravelByVolume, 0.18)])?;
    assert_eq!(leading(&both)?.curve, leading(&whole)?.curve);
    Ok(())
}

#[test]
fn clues_that_contradict_each_other_are_named() -> Result<(), Error> {
    let conflicts = |soil: Soil| {
        leading(&soil).unwrap().warnings.iter().any(|warning| matches!(warning, Warning::Conflict(_)))
    };
    let of_class = |name: &str, clay| {
        Soil::default().with_texture(name.parse().unwrap()).with(Input::Clay, Fraction::new(clay)?)
    };
    assert!(conflicts(of_class("sand", 0.6)?) && !conflicts(of_class("loam", 0.29)?));
    let loam = textured(0.4, 0.2)?.with(Input::Porosity, Fraction::new(0.3)?)?;
    assert!(
        conflicts(loam.clone().with(Input::VoidRatio, 1.2)?)
            && !conflicts(loam.with(Input::VoidRatio, 0.43)?)
    );
    assert!(
        theta(&leading(&of_class("loam", 0.26)?)?, 1500.0)
            > theta(&leading(&of_class("loam", 0.1)?)?, 1500.0) + 0.03
    );
    Ok(())
}
