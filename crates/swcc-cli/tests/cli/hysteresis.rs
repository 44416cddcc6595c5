//! `swcc hysteresis` on the synthetic sand, which has a shift of 28.3 % and 10 % of trapped air.

use crate::sandbox::Sandbox;

const DRYING: &str = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2";

/// A sandbox with the sand's runs in several layouts.
fn with_layouts() -> Sandbox {
    let sandbox = Sandbox::new();
    let text = sandbox.read("examples/sand-cycle.csv");
    let rows: Vec<&str> = text.lines().skip(2).collect();
    let (drying, wetting) = rows.split_at(14);
    let head = "Suction (kPa),Volumetric water content (%)";
    let table = |rows: &[&str]| format!("{head}\n{}\n", rows.join("\n"));
    for name in ["sand-drying.csv", "first.csv", "drying.csv"] {
        sandbox.write(name, &table(drying));
    }
    for name in ["sand-wetting.csv", "second.csv", "wetting.csv"] {
        sandbox.write(name, &table(wetting));
    }
    let marked =
        |rows: &[&str], mark: &str| rows.iter().map(|row| format!("{mark},{row}\n")).collect::<String>();
    sandbox.write("labelled.csv", &format!("Branch,{head}\n{}{}", marked(wetting, "W"), marked(drying, "D")));
    let of =
        |name: &str| marked(drying, &format!("{name},drying")) + &marked(wetting, &format!("{name},wetting"));
    sandbox.write("two.csv", &format!("Sample,Branch,{head}\n{}{}", of("A"), of("D")));
    let beside = |row: &&str| {
        let suction = row.split(',').next().unwrap_or_default();
        let wet = wetting.iter().find_map(|other| other.strip_prefix(suction)?.strip_prefix(','));
        format!("{row},{}\n", wet.unwrap_or_default())
    };
    let wide: String = drying.iter().map(beside).collect();
    sandbox.write(
        "wide.csv",
        &format!("Suction (kPa),Drying theta (%),Wetting theta (%)\n{wide}2.5,,{}\n", &wetting[6][4..]),
    );
    sandbox
}

#[test]
fn every_layout_gives_the_same_curves() {
    let sandbox = with_layouts();
    let layouts = [
        ("examples/sand-cycle.csv", &["sand-cycle"][..]),
        ("labelled.csv", &["labelled"]),
        ("wide.csv", &["wide"]),
        ("two.csv", &["A", "D"]),
        ("sand-wetting.csv sand-drying.csv", &["sand"]),
        ("drying.csv wetting.csv", &["drying"]),
        ("first.csv --wetting second.csv", &["first"]),
    ];
    for (files, names) in layouts {
        let run = sandbox.run(&format!("hysteresis fit {files} --format csv"));
        assert_eq!(run.column("sample").iter().step_by(2).collect::<Vec<_>>(), names, "{}", run.shown());
        assert_eq!(run.numbers("points")[..2], [14.0, 12.0], "{files}");
        assert!((run.numbers("shift_percent")[1] - 28.3).abs() < 1.0, "{files}");
        assert!((run.numbers("trapped_air")[1] - 0.1).abs() < 0.01, "{files}");
        assert!(!run.err.contains("warning"), "{files}\n{}", run.shown());
    }
}

#[test]
fn the_cycles_of_a_test_are_one_history() {
    let sandbox = Sandbox::empty();
    let at = "1..30:8,20..4:5,6..300:8,100..0.1:10";
    let path =
        sandbox.run(&format!("hysteresis path {DRYING} --shift 40 --trapped-air 8% --at {at} --format csv"));
    let [ways, suctions, waters] =
        ["direction", "suction_kpa", "water_content"].map(|name| path.column(name));
    for (head, is_labelled) in [("", false), ("cycle,branch,", true)] {
        let mut table = format!("{head}suction (kPa),theta\n");
        for (i, way) in ways.iter().enumerate() {
            let labels =
                if is_labelled { format!("{},{way},", 1 + usize::from(i > 12)) } else { String::new() };
            table += &format!("{labels}{},{}\n", suctions[i], waters[i]);
        }
        let fit = sandbox.pipe(&table, "hysteresis fit - --model vg-mualem --format csv");
        assert_eq!(fit.numbers("points"), [16.0, 15.0], "{}", fit.shown());
        assert!(!fit.err.contains("two curves, such as"), "{}", fit.shown());
        assert!(
            (fit.numbers("shift_percent")[1] - 40.0).abs() < 1e-3
                && (fit.numbers("trapped_air")[1] - 0.08).abs() < 1e-5
        );
    }
}

#[test]
fn a_saved_fit_serves_the_other_commands() {
    let sandbox = Sandbox::new();
    let fit = sandbox.run("hysteresis fit examples/sand-cycle.csv --format csv");
    sandbox.write("sand.json", &sandbox.run("hysteresis fit examples/sand-cycle.csv --format json").out);
    let number = |line: &str, column: &str| sandbox.run(&format!("{line} --format csv")).numbers(column)[0];
    assert_eq!(number("aev sand.json", "aev_kpa"), fit.numbers("aev_kpa")[0]);
    assert_eq!(number("aev sand.json --pick wetting", "aev_kpa"), fit.numbers("air_expulsion_kpa")[1]);
    // The path adds theta_r to a share of the rest, which may round the last bit.
    let wetted = number("hysteresis path sand.json --start wetting --at 0", "water_content");
    assert!((wetted - fit.numbers("saturated")[1]).abs() <= f64::EPSILON);
    let wet = number("hysteresis path sand.json --start wetting --at 3", "water_content");
    for wetting in ["", "--wetting sand.json"] {
        let line = format!("suction sand.json {wetting} --water-content {wet}");
        assert!((number(&line, "wetting_kpa") - 3.0).abs() < 1e-6, "{line}");
    }
}

#[test]
fn what_the_user_sees() {
    let sandbox = with_layouts();
    sandbox.write("sand.json", &sandbox.run("hysteresis fit examples/sand-cycle.csv --format json").out);
    sandbox.write("sensors.csv", "Sample,Suction (bar)\nA,0.1\nA,0.5\nA,0.2\nB,0.3\nB,-0.1\nB,0.6\n");
    let typed = format!("hysteresis path {DRYING} --at 0,200cm,10..2:3,1bar");
    let sensors = format!("hysteresis path {DRYING} --soil sand --start wetting --file sensors.csv");
    insta::assert_snapshot!(sandbox.transcript(&[
        "hysteresis fit examples/sand-cycle.csv --plot loop.svg",
        "hysteresis fit examples/silt.csv --model vg-mualem",
        "hysteresis path sand.json --file examples/tensiometer.csv --plot path.svg",
        &typed,
        &sensors,
        "hysteresis fit sand-wetting.csv",
        "hysteresis fit labelled.csv --wetting second.csv",
        "hysteresis fit labelled.csv --reversal 10",
        "hysteresis fit labelled.csv --trapped-air 10",
        "hysteresis fit first.csv --reversal 100",
        "hysteresis fit first.csv --own-shape",
        "hysteresis path sand.json --at 1 --shift 20",
        "hysteresis path sand.json --at 1 --pick wetting",
        "hysteresis path sand.json --at 1 --suction-unit cm",
        "hysteresis path sand.json --file examples/silt-grading.csv",
    ]));
    assert!(
        sandbox.read("loop.svg").contains("Main wetting curve") && sandbox.read("path.svg").contains("Path")
    );
}

#[test]
fn fit_points_to_the_joint_fit() {
    let sandbox = with_layouts();
    for file in ["examples/sand-cycle.csv", "labelled.csv"] {
        assert!(
            sandbox.run(&format!("fit {file} --model vg-mualem")).err.contains("swcc hysteresis fit"),
            "{file}"
        );
        assert!(
            !sandbox
                .run(&format!("fit {file} --model vg-mualem --branch drying"))
                .err
                .contains("hysteresis fit")
        );
    }
}

#[test]
fn permeability_jobs_say_what_they_make_of_the_wetting_curve() {
    let sandbox = Sandbox::new();
    sandbox.write("sand.json", &sandbox.run("hysteresis fit examples/sand-cycle.csv --format json").out);
    for job in ["hydraulic k sand.json", "export sand.json --to hydrus"] {
        for (flags, is_doubted) in [
            ("--pick wetting --method predicted", true),
            ("--pick wetting --ksat 1e-4m/s", false),
            ("--method predicted", false),
        ] {
            let run = sandbox.run(&format!("{job} {flags}"));
            assert_eq!(run.err.contains("this is a wetting one"), is_doubted, "{}", run.shown());
        }
    }
    sandbox.write("k.json", &sandbox.run("hydraulic k sand.json --ksat 1e-4m/s --format json").out);
    for (file, is_lost) in [("k.json", true), ("sand.json --pick drying", false)] {
        let run = sandbox.run(&format!("hysteresis path {file} --at 0,5,1"));
        assert_eq!(run.err.contains("has only the drying curve"), is_lost, "{}", run.shown());
    }
}
