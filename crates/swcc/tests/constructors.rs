//! Every public function that takes a bare number gives an error or a finite result, whatever the number.

use std::panic::{AssertUnwindSafe, catch_unwind};

use swcc_aev::{Line, ResidualMethod, ZhaiRahardjo, air_entry, closed_form, residual_state};
use swcc_fit::solver::{Covariance, Residuals, Solver};
use swcc_fit::statistics::{Regression, Summary};
use swcc_fit::{FitOptions, GraphicalReading, Measurements, Point, fit, refit};
use swcc_grain::{EffectiveDiameter, FinesLimits, Grading, GradingCurve, Modes, Plasticity, UsdaFractions};
use swcc_hydraulic::{
    KsatMethod, KsatOptions, Method, Options, PermeabilityFunction, Readings, RelativePermeability,
    VoidRatioLaw, fit_together,
};
use swcc_io::{ExportOptions, Target, export};
use swcc_models::{
    Basis, Capillarity, Curve, Density, Fraction, Length, Model, Permeability, Retention, Suction,
    SuctionUnit, Time, WaterContent,
};
use swcc_phase::{Change, Given, Property, State, Tailings, Unit};
use swcc_ptf::{Input, Soil};
use swcc_report::{Axis, Plot, Series, plots};
use swcc_suction::{FilterPaper, Shift, Transition, in_situ, likos_wetting_curve};
use swcc_volume::{
    Compression, CompressionTest, Drying, Law, Loading, Shrinkage, SpecificGravity, Stress, VoidRatioSurface,
    WaterContentSurface,
};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const INFINITY: f64 = f64::INFINITY;
/// The ordinary values among them let each call succeed at least once.
const NUMBERS: [f64; 17] = [
    f64::NAN,
    INFINITY,
    -INFINITY,
    0.0,
    -0.0,
    -1.0,
    -1e300,
    5e-324,
    1e-300,
    1e-30,
    0.01,
    0.4,
    2.5,
    50.0,
    1e30,
    1e300,
    f64::MAX,
];
const VG: &str = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2";
const FX: &str = "fredlund-xing:theta_s=0.4,a=100,n=2,m=1";

/// What is wrong with a call, which returns its result as text.
fn fault(name: &str, seconds: &[f64], call: impl Fn(f64, f64) -> Outcome<String>) -> Option<String> {
    let mut succeeded = false;
    for (x, y) in NUMBERS.into_iter().flat_map(|x| seconds.iter().map(move |&y| (x, y))) {
        match catch_unwind(AssertUnwindSafe(|| call(x, y).map_err(|error| error.to_string()))) {
            Err(_) => return Some(format!("{name} panics at {x:e}, {y:e}")),
            Ok(Ok(text))
                if text.split(|c: char| !c.is_alphabetic()).any(|word| ["NaN", "inf"].contains(&word)) =>
            {
                return Some(format!("{name} at {x:e}, {y:e} gives {text:.300}"));
            }
            Ok(result) => succeeded |= result.is_ok(),
        }
    }
    (!succeeded).then(|| format!("{name} never succeeds"))
}

/// Tries each expression with every number, or every pair of them. `?` passes an error as acceptable.
macro_rules! sweep {
    (|$x:ident| $($call:expr;)+) => { sweep!(@ &[0.0], $x, _y, $($call;)+) };
    (|$x:ident, $y:ident| $($call:expr;)+) => { sweep!(@ &NUMBERS, $x, $y, $($call;)+) };
    (@ $seconds:expr, $x:ident, $y:ident, $($call:expr;)+) => {{
        let faults = [$(fault(stringify!($call), $seconds, |$x, $y| Ok(format!("{:?}", $call)))),+];
        let faults: Vec<String> = faults.into_iter().flatten().collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }};
}

fn kpa(x: f64) -> Outcome<Suction> {
    Ok(Suction::from_kpa(x)?)
}

fn theta(x: f64) -> Outcome<WaterContent> {
    Ok(WaterContent::from_fraction(x, Basis::Volumetric)?)
}

fn by_mass(x: f64) -> Outcome<WaterContent> {
    Ok(WaterContent::from_fraction(x, Basis::Gravimetric)?)
}

fn mm(x: f64) -> Outcome<Length> {
    Ok(Length::from_millimetres(x)?)
}

fn speed(x: f64) -> Outcome<Permeability> {
    Ok(Permeability::from_metres_per_second(x)?)
}

/// A drying test, with one more point.
fn measurements(suction: f64, water: f64, weight: f64) -> Outcome<Measurements> {
    let mut points = vec![Point::new(kpa(suction)?, theta(water)?).with_weight(weight)?];
    for (suction, water) in
        [(0.1, 0.4), (3.0, 0.38), (10.0, 0.3), (33.0, 0.15), (100.0, 0.09), (1500.0, 0.05)]
    {
        points.push(Point::new(kpa(suction)?, theta(water)?));
    }
    Ok(Measurements::new(points)?)
}

/// A sand, with one more sieve.
fn grading(size: f64, percent: f64) -> Outcome<Grading> {
    let sieves = [(0.002, 2.0), (0.075, 8.0), (0.25, 30.0), (0.6, 65.0), (2.0, 100.0)];
    Ok(Grading::from_millimetres_and_percent(sieves.into_iter().chain([(size, percent)]))?)
}

#[test]
fn quantities() {
    sweep! { |x|
        kpa(x)?.in_unit(SuctionUnit::Pascal);
        Suction::new(x, SuctionUnit::Pf)?;
        Suction::clamped_kpa(x).in_unit(SuctionUnit::Pascal);
        (Density::from_kg_per_m3(x)?.g_per_cm3(), Density::from_g_per_cm3(x / 1e3)?.kg_per_m3());
        (Fraction::new(x)?.percent(), Fraction::from_percent(x)?);
        (Fraction::clamped(x), WaterContent::clamped(x, Basis::Gravimetric));
        Length::from_metres(x)?.micrometres();
        Length::clamped_millimetres(x).micrometres();
        (Permeability::clamped_metres_per_second(x), Time::clamped_seconds(x));
        (speed(x)?, Time::from_seconds(x)?.days());
        WaterContent::from_percent(x, Basis::Gravimetric)?.to_volumetric(Density::from_g_per_cm3(1.5)?)?;
        (Stress::from_kpa(x)?, SpecificGravity::new(x)?);
    }
}

#[test]
fn curves() -> Outcome {
    let (vg, fx): (Curve, Curve) = (VG.parse()?, FX.parse()?);
    sweep! { |x|
        format!("{VG},basis=gravimetric").parse::<Curve>()?.with_dry_density(Density::from_g_per_cm3(x)?)?;
        format!("{VG},basis=saturation").parse::<Curve>()?.with_porosity(x)?;
        (vg.on_log_axis(x), fx.on_log_axis(x));
        (vg.suction(theta(x)?)?, fx.suction(theta(x)?)?);
        Line::tangent(&fx, kpa(x)?);
        air_entry(&fx)?.tangent.suction_at(theta(x)?);
        air_entry(&fx)?.tangent.fraction_at(kpa(x)?);
        ZhaiRahardjo::default().with_steep_point(kpa(x)?).air_entry(&fx)?;
        ZhaiRahardjo::default().with_tail_point(Suction::clamped_kpa(100.0 * x)).residual_state(&fx)?;
        FilterPaper::Whatman42.suction(by_mass(x)?)?;
        FilterPaper::SchleicherSchuell589.suction(by_mass(x)?)?;
    }
    Ok(())
}

#[test]
fn curves_from_pairs() -> Outcome {
    let fx: Curve = FX.parse()?;
    let transition = Transition::new(kpa(50.0)?, None);
    sweep! { |x, y|
        kpa(x)?.log_spaced(kpa(y)?, 4).collect::<Vec<_>>();
        Capillarity::new(x, y)?.pore_size(&fx, kpa(10.0)?)?;
        Capillarity::new(x, 0.0)?.pore_size(&fx, kpa(y)?)?;
        Curve::normal_from_slope(theta(0.4)?, kpa(x)?, y)?;
        Curve::through_points([(kpa(0.001)?, theta(0.45)?), (kpa(x)?, theta(y)?)])?.on_log_axis(1.0);
        in_situ(&fx, theta(x)?, Shift::from_percent(y)?, transition)?;
        Shift::from_percent(x)?.curve(&fx).water_content(kpa(y)?);
        Shift::between(&fx, &Shift::from_percent(x)?.curve(&fx), theta(y)?)?.change_in_suction_percent();
        GraphicalReading::semi_log(theta(0.5)?, (kpa(x)?, theta(0.2)?), kpa(y)?)?.corrected(kpa(3000.0)?)?;
        GraphicalReading::arithmetic(theta(0.5)?, (kpa(1.0)?, theta(x)?), kpa(y)?)?.uncorrected()?;
    }
    Ok(())
}

#[test]
fn every_parameter_of_every_model() -> Outcome {
    let data = measurements(1.0, 0.39, 1.0)?;
    for &model in Model::all().iter().filter(|&&model| model != Model::POINTS) {
        let dense: Vec<Point> = kpa(0.1)?
            .log_spaced(kpa(1e4)?, 12)
            .map(|at| Ok(Point::new(at, VG.parse::<Curve>()?.water_content(at))))
            .collect::<Outcome<_>>()?;
        let usual = fit(&Measurements::new(dense)?, model, &FitOptions::default())?.curve().clone();
        let values: Vec<f64> = usual.parameters().map(|parameter| parameter.1).collect();
        for i in 0..values.len() {
            let curve = |x: f64| {
                let mut changed = values.clone();
                changed[i] = if x == 0.01 { values[i] } else { x };
                Curve::from_values(model, data.basis(), &changed)
            };
            sweep! { |x, y|
                (model.name(), curve(x)?.water_content(kpa(y)?), curve(x)?.gradient(kpa(y)?));
                (model.name(), curve(x)?.suction(theta(y)?).ok());
                // The storage at zero suction is rightly infinite on some curves.
                (model.name(), curve(x)?.storage_per_kpa(kpa(y)?).clamp(0.0, f64::MAX));
            }
            sweep! { |x|
                (air_entry(&curve(x)?).ok(), closed_form(&curve(x)?), likos_wetting_curve(&curve(x)?));
                residual_state(&curve(x)?, ResidualMethod::default()).ok();
            }
        }
    }
    Ok(())
}

#[test]
fn fits() -> Outcome {
    let (model, data, usual) = ("vg-mualem".parse()?, measurements(1.0, 0.39, 1.0)?, FitOptions::default);
    let fitted = |data: &Measurements, options: &FitOptions| -> Outcome<String> {
        let fit = fit(data, model, options)?;
        Ok(format!("{:?}", (fit.goodness(), fit.estimates(), fit.band(kpa(10.0)?))))
    };
    let fx: Curve = FX.parse()?;
    sweep! { |x, y|
        Measurements::from_columns(&[x, 1.0], SuctionUnit::Centimetre, &[y, 0.3], Basis::Volumetric)?.points();
        fitted(&measurements(x, y, 1.0)?, &usual())?;
        fitted(&measurements(x, 0.2, y)?, &usual())?;
        fitted(&data, &usual().bound("n", x, y))?;
        fitted(&data, &usual().fix("alpha", x).fix("theta_r", y))?;
        refit(&fx, model, (kpa(x)?, kpa(y)?), &usual())?;
        fit(&data, model, &usual())?.with_air_entry(kpa(x)?, None).band(kpa(y)?);
        fit(&data, model, &usual())?.interval_of(|curve| Some(x + y * curve.value("n")?));
    }
    Ok(())
}

#[test]
fn solvers_and_statistics() {
    let line =
        |bounds, slope: f64| Residuals::new(vec![bounds], 3, move |p: &[f64], i| slope * p[0] - i as f64);
    sweep! { |x, y|
        Solver::LevenbergMarquardt.minimise(&mut line((x, y), 1.0), [[0.5]])?;
        Solver::Sadler.minimise(&mut line((x, y), 1.0), [[0.5]])?;
        Solver::LevenbergMarquardt.minimise(&mut line((-9.0, 9.0), x), [[y]])?;
        Solver::Sadler.minimise(&mut line((-9.0, 9.0), x), [[y]])?;
        Covariance::at(&mut line((-9.0, 9.0), 1.0), &[x]).map(|c| (c.interval(0, y), c.interval_along(x, &[y])));
        Regression::of([(x, y), (1.0, 2.0), (y, 1.0)])?;
        Summary::of([x, y]).map(|s| (s.mean(), s.variance(), s.skewness(), s.histogram(0), s.of_logarithms()))?;
        Summary::of([x, 1.0]).map(|s| (s.quantile(y), s.normal_density(y), s.probits().collect::<Vec<_>>()))?;
    }
}

#[test]
fn phases() {
    use swcc_phase::Soil;
    fn solved<P: Property>(given: &[Given<P>]) -> Outcome<Vec<Option<f64>>> {
        let state = State::solve_partly(given)?;
        Ok(P::all()
            .iter()
            .flat_map(|&p| [Unit::Percent, Unit::GramsPerCubicCentimetre].map(|unit| state.get(p, unit)))
            .collect())
    }
    fn given<P: Property>(i: usize, x: f64) -> Outcome<Given<P>> {
        let property = P::all()[i % P::all().len()];
        Ok(Given::new(property, x, Unit::Fraction).or(Given::new(
            property,
            x,
            Unit::GramsPerCubicCentimetre,
        ))?)
    }
    let each = |x: f64, y: f64| -> Vec<_> {
        let soil = |i| solved::<Soil>(&[given(i, x)?, given(i + 1, y)?]);
        let tailings = |i| solved::<Tailings>(&[given(i, x)?, given(i + 1, y)?]);
        (0..Tailings::all().len().max(Soil::all().len()))
            .flat_map(|i| [soil(i).ok(), tailings(i).ok()])
            .flatten()
            .collect()
    };
    let state = |e: f64, saturation: f64| -> Outcome<State<Soil>> {
        let values = [(Soil::VoidRatio, e), (Soil::Saturation, saturation), (Soil::SpecificGravity, 2.7)];
        let given = values.into_iter().map(|(property, value)| Given::new(property, value, Unit::Fraction));
        Ok(State::solve(&given.collect::<Result<Vec<_>, _>>()?)?)
    };
    sweep! { |x, y|
        each(x, y);
        state(x, y)?.without_air()?.get(Soil::Porosity, Unit::Fraction);
        state(0.7, 0.5)?.changed([Change::VoidRatio(x), Change::Saturation(y)])?.get(Soil::Porosity, Unit::Fraction);
    }
}

#[test]
fn volumes() -> Outcome {
    let clay: Curve = "fredlund-xing:theta_s=0.5,a=100,n=1.2,m=0.8,basis=gravimetric".parse()?;
    let law: Compression = "two-slope:e0=1.35,cr=0.04,cc=0.25,sigma_s=5,sigma_p=60".parse()?;
    let (gs, shrinkage, stress) =
        (SpecificGravity::new(2.7)?, Shrinkage::new(0.5, 0.185, 8.0)?, Stress::from_kpa);
    let loaded = |x, y| -> Outcome<CompressionTest> {
        let points = [
            (stress(10.0)?, 3.0),
            (stress(20.0)?, 2.9),
            (stress(30.0)?, 2.7),
            (stress(40.0)?, 2.6),
            (stress(x)?, y),
        ];
        Ok(CompressionTest::new(&points)?)
    };
    let dried = |x, y| {
        Outcome::Ok([(by_mass(0.5)?, 1.35), (by_mass(0.3)?, 0.82), (by_mass(0.1)?, 0.5), (by_mass(x)?, y)])
    };
    sweep! { |x, y|
        Shrinkage::new(x, y, 8.0).map(|s| (s.water_content(1.0).ok(), s.saturated(gs), s.initial_saturation(gs)))?;
        Shrinkage::new(0.5, 0.185, x)?.void_ratio(by_mass(y)?)?;
        Shrinkage::new(0.5, 0.185, x)?.water_content(y)?;
        Shrinkage::estimate(by_mass(x)?, gs, y)?;
        Shrinkage::limit_from_plasticity(by_mass(x)?, by_mass(y)?)?;
        Shrinkage::fit(&dried(x, y)?, None)?;
        loaded(x, y).map(|test| Law::all().iter().flat_map(|&law| test.fit(law)).collect::<Vec<_>>())?;
        law.starting_from(x, Some(stress(y)?))?;
        law.starting_from(x, None)?.stress(y)?;
        law.state(stress(x)?)?.youngs_modulus_kpa(Loading::Oedometer, y)?;
        law.state(stress(x)?)?.youngs_modulus_kpa(Loading::Isotropic, y)?;
        law.state(stress(x)?).map(|state| (state, state.water_content(gs), mm(y).ok().map(|h| state.height(h).ok())))?;
        Drying::rigid(&clay, Some(x), gs)?.state(kpa(y)?)?;
        Drying::shrinking(&clay, shrinkage, SpecificGravity::new(x)?)?.state(kpa(y)?)?;
        VoidRatioSurface::new(&clay, shrinkage, &law, gs)?.void_ratio(stress(x)?, kpa(y)?)?;
        WaterContentSurface::new(&clay, &law, gs)?.water_content(stress(x)?, kpa(y)?)?;
    }
    Ok(())
}

#[test]
fn gradings() -> Outcome {
    let described = |curve: GradingCurve| {
        let effective = curve.effective_diameter(EffectiveDiameter::Zamarin);
        (
            curve.uniformity(),
            curve.curvature(),
            curve.phi_statistics(),
            curve.usda(),
            curve.uscs(None),
            effective,
        )
    };
    let (sand, share) = (grading(1.0, 85.0)?, Fraction::new);
    let curve = GradingCurve::through(&sand);
    sweep! { |x, y|
        described(GradingCurve::through(&grading(x, y)?));
        sand.fit(Modes::Unimodal, FinesLimits::new(mm(x)?, mm(y)?)?)?;
        (curve.passing(mm(x)?), swcc_grain::phi(mm(x)?), curve.diameter(share(y)?));
        curve.uscs(Some(Plasticity::new(share(x)?, share(y)?)?));
        UsdaFractions::new(share(x)?, share(y)?, Fraction::clamped(1.0 - x - y))?.texture();
    }
    Ok(())
}

#[test]
fn estimates() -> Outcome {
    let sand = Soil::default().with_grading(GradingCurve::through(&grading(1.0, 85.0)?));
    let all = |soil: Soil, options: KsatOptions| {
        let curves: Vec<_> =
            swcc_ptf::Method::all().iter().flat_map(|method| method.estimate(&soil)).collect();
        let bands: Vec<_> = curves.iter().map(|estimate| estimate.band(Suction::ZERO)).collect();
        (
            curves,
            bands,
            KsatMethod::all().iter().flat_map(|method| method.estimate(&soil, &options)).collect::<Vec<_>>(),
        )
    };
    let (packed, usual) = (sand.clone().with(Input::VoidRatio, 0.6)?, KsatOptions::default);
    sweep! { |x|
        all(sand.clone().with(Input::VoidRatio, x)?, usual());
        all(sand.clone().with(Input::Porosity, Fraction::new(x)?)?, usual());
        all(sand.clone().with(Input::DryDensity, Density::from_g_per_cm3(x)?)?, usual());
        all(packed.clone().with(Input::D10, mm(x)?)?, usual());
        all(packed.clone().with(Input::D60, mm(x)?)?, usual());
        all(packed.clone().with(Input::OrganicCarbon, Fraction::new(x)?)?, usual());
        all(packed.clone().with(Input::LiquidLimit, Fraction::new(x)?)?, usual());
        all(packed.clone().with(Input::Ksat, speed(x)?)?, usual());
        all(packed.clone(), usual().with_celsius(x)?);
        all(packed.clone(), usual().with_hazen_constant(x)?);
        all(packed.clone(), usual().with_effective_diameter(mm(x)?));
    }
    Ok(())
}

#[test]
fn permeabilities() -> Outcome {
    let (vg, fx): (Curve, Curve) = (VG.parse()?, FX.parse()?);
    let by = |method| Options::default().with_method(method);
    let k = |curve, options: Options, at| {
        Outcome::Ok(PermeabilityFunction::new(curve, &options)?.relative(kpa(at)?))
    };
    let readings = |x, y| {
        Outcome::Ok(Readings::new(
            [(kpa(1.0)?, 1e-6), (kpa(10.0)?, 1e-7), (kpa(99.0)?, 1e-11), (kpa(x)?, y)],
            speed(1.0)?,
        )?)
    };
    let retention = fit(&measurements(1.0, 0.39, 1.0)?, vg.model(), &FitOptions::default())?;
    sweep! { |x, y|
        k(&fx, Options::default().with_lower_limit(kpa(x)?), y)?;
        k(&fx, Options::default().with_tortuosity(x).with_continuous(true), y)?;
        k(&vg, Options::default().with_tortuosity(x), y)?;
        k(&vg, by(Method::Mualem).with_cutoff(kpa(x)?), y)?;
        k(&fx, by(Method::ModifiedCampbell).with_floor(x), y)?;
        k(&fx, by(Method::LeongRahardjo).with_exponent(x), y)?;
        k(&fx, by(Method::Kunze).with_steps(x as usize), y)?;
        k(&fx, by(Method::Gardner).with_gardner(x, y), 10.0)?;
        swcc_hydraulic::fit(&readings(x, y)?, None, &Options::default(), None)?;
        readings(5.0, x)?.rmse_log10(&|_| y, speed(1e-6)?);
        VoidRatioLaw::power(&[(0.5, speed(1e-9)?), (x, speed(y)?)])?;
        VoidRatioLaw::taylor(&[(x, speed(1e-6)?)])?.permeability(y)?;
    }
    sweep! { |x|
        fit_together(&retention, &readings(5.0, 4e-7)?, &Options::default(), None, Some(x))?;
        fit_together(&retention, &readings(5.0, 4e-7)?, &Options::default(), Some(speed(x)?), None)?;
    }
    Ok(())
}

#[test]
fn exports_and_plots() -> Outcome {
    let (fx, usual): (Curve, _) = (FX.parse()?, ExportOptions::default);
    let points = |x, y| [(x, y), (1.0, 2.0), (y, x)];
    let drawn = |x: Axis, y: Axis, at: [(f64, f64); 3]| {
        let plot = Plot::new("", x, y).with_all([
            Series::line("a", at),
            Series::points("b", at),
            Series::area("c", at),
        ]);
        plot.to_svg() + &plot.to_text()
    };
    sweep! { |x|
        export(&fx, Target::Hydrus, &usual().with_ksat(speed(x)?))?;
        export(&fx, Target::Plaxis, &usual().with_rows(x as usize)?)?;
        export(&fx, Target::SeepW, &usual().with_range(kpa(x)?, kpa(1e3)?)?)?;
        export(&fx, Target::Flac, &usual().with_range(kpa(1e-3)?, kpa(x)?)?)?;
        plots::histogram("", &Summary::of([x, 1.0])?, x as usize, false).to_svg();
        plots::probit("", &Summary::of([x, 1.0])?, true).to_svg();
    }
    sweep! { |x, y|
        drawn(Axis::linear(""), Axis::log(""), points(x, y));
        drawn(Axis::suction(SuctionUnit::Pf), Axis::linear("").downward(), points(x, y));
        drawn(Axis::linear("").starting_at(x).ending_at(y), Axis::linear(""), points(3.0, 4.0));
        drawn(Axis::linear(""), Axis::log("").starting_at(x).ending_at(y), points(3.0, 4.0));
    }
    Ok(())
}
