//! The curve that `swcc fit` recommends. The soils are synthetic.
#![expect(clippy::unwrap_used, reason = "a test cannot go on without its curve")]

use swcc::{Curve, Retention, Suction};

use crate::sandbox::Sandbox;

/// Sixty points on a curve from `from` to 90 kPa and four dry ones, rounded as a laboratory would.
fn evaporation_test(curve: &str, from: f64) -> String {
    let curve: Curve = curve.parse().unwrap();
    let wet = Suction::clamped_kpa(from).log_spaced(Suction::clamped_kpa(90.0), 60);
    let suctions = wet.chain([600.0, 1500.0, 5000.0, 3e4].map(Suction::clamped_kpa));
    let rows = suctions.map(|at| format!("{:.4},{:.3}\n", at.kpa(), curve.water_content(at).fraction()));
    format!("suction (kPa),volumetric water content\n{}", rows.collect::<String>())
}

#[test]
fn one_row_is_recommended_and_the_flags_choose_which() {
    let sandbox = Sandbox::new();
    let fit = |flags: &str| sandbox.run(&format!("fit examples/silt.csv --format csv {flags}"));
    let (usual, least_squares) = (fit(""), fit("--least-squares"));
    assert_eq!(usual.column("model")[0], "informed");
    assert_eq!(usual.column("recommended").iter().rposition(|cell| cell == "true"), Some(0));
    assert_eq!(usual.column("curve")[1..], least_squares.column("curve"));
    assert_eq!(fit("--model kosugi").column("model"), ["kosugi"]);
    assert!(fit("--model kosugi --informed").column("curve")[0].starts_with("kosugi:"));
    assert!(fit("--fix theta_s=0.45").column("curve")[0].contains("theta_s=0.45,"));
    assert_eq!(fit("--informed --least-squares").code, Some(2));

    let saved = sandbox.run("fit examples/silt.csv --format json").out;
    let entry = |flags: &str| {
        sandbox.pipe(&saved, &format!("aev - --format csv {flags}")).column("aev_kpa").remove(0)
    };
    assert_eq!([entry(""), entry("--pick fredlund-xing")], usual.column("aev_kpa")[..2]);
}

#[test]
fn the_air_entry_is_that_of_the_first_drainage() {
    let sandbox = Sandbox::new();
    // The broad mode drains from about 1 kPa, and has no peak of its own.
    let curve = "durner:theta_s=0.5,theta_r=0.02,w=0.65,alpha1=0.4,n1=1.2,alpha2=0.004,n2=2.6";
    let exact = sandbox.run(&format!("aev {curve} --format csv"));
    assert!(exact.numbers("aev_kpa")[0] < 3.0 && exact.numbers("saturation_at_aev")[0] > 0.9);
    assert!(exact.err.contains("that of the first drainage"), "{}", exact.err);
    let fitted = sandbox.pipe(&evaporation_test(curve, 0.15), "fit - --format csv");
    assert!(fitted.numbers("aev_kpa")[0] < 12.0 && fitted.numbers("saturation_at_aev")[0] > 0.8);
}

#[test]
fn a_construction_on_a_drained_soil_warns() {
    // Nearly all of this curve's steep fall is the correction factor's, long after the soil has begun to drain.
    let run = Sandbox::new().run("aev fredlund-xing:theta_s=0.4,a=1000,n=0.25,m=0.6,psi_r=3e4 --format csv");
    assert!(run.numbers("saturation_at_aev")[0] < 0.8 && run.err.contains("% saturated"), "{}", run.shown());
}

#[test]
fn a_small_first_mode_gives_both_entries_with_their_water() {
    let curve = "durner:theta_s=0.46,theta_r=0.05,w=0.09,alpha1=1.5,n1=3.5,alpha2=0.03,n2=1.6";
    let run = Sandbox::new().pipe(&evaporation_test(curve, 0.1), "fit - --format csv");
    assert!(run.numbers("aev_kpa")[0] < 1.0 && run.numbers("second_aev_kpa")[0] > 8.0);
    assert!(
        (0.06..0.11).contains(&run.numbers("first_mode_share")[0])
            && run.err.contains("large pores that hold")
    );
}

#[test]
fn a_test_without_a_plateau_gets_a_possible_saturated_water_content() {
    let curve = "durner:theta_s=0.7,theta_r=0,w=0.5,alpha1=300,n1=1.6,alpha2=0.15,n2=1.25";
    let run = Sandbox::new().pipe(&evaporation_test(curve, 0.1), "fit - --format csv");
    let found: Curve = run.column("curve")[0].parse().unwrap();
    assert!(found.saturated().fraction() < 0.4 + 0.06, "{found}");
}

#[test]
fn a_point_at_zero_suction_counts_as_measured() {
    let table = "suction (kPa),theta\n0,0.5\n2,0.41\n4,0.33\n8,0.26\n16,0.21\n50,0.17\n200,0.15\n1500,0.14\n";
    for flags in ["", "--model vg-mualem"] {
        let run = Sandbox::new().pipe(table, &format!("fit - --format csv {flags}"));
        assert!(run.numbers("aev_kpa")[0] < 2.0 && run.column("determined")[0] == "true", "{}", run.shown());
    }
}

#[test]
fn smooth_residuals_count_as_fewer_points() {
    let table = evaporation_test("fredlund-bimodal:theta_s=0.5,s=0.3,a=2,n=1.2,m=1,j=30,k=1.3,l=0.8", 0.1);
    let table: String = table
        .lines()
        .enumerate()
        .map(|(i, row)| {
            match row.split_once(',').and_then(|(at, theta)| Some((at, theta.parse::<f64>().ok()?))) {
                Some((at, theta)) => format!("{at},{}\n", theta + 0.003 * (i as f64 / 2.5).sin()),
                None => format!("{row}\n"),
            }
        })
        .collect();
    let width = |flags: &str| {
        let run = Sandbox::new().pipe(&table, &format!("fit - --model kosugi --format csv {flags}"));
        (
            (run.numbers("aev_upper_kpa").pop().unwrap() / run.numbers("aev_lower_kpa").pop().unwrap()).ln(),
            run.err,
        )
    };
    let (alone, counted) = (width(""), width("--informed"));
    assert!(alone.1.contains("run together") && counted.0 > 2.0 * alone.0);
}
