//! Which doubts a user is shown.

use crate::sandbox::{Run, Sandbox};

fn warnings(run: &Run) -> Vec<&str> {
    run.err.lines().filter(|line| line.starts_with("warning: ")).collect()
}

#[test]
fn a_clay_hears_nothing_of_the_formulas_of_sands() {
    let sandbox = Sandbox::new();
    let line = "hydraulic ksat --grain examples/silt-grading.csv --dry-density 1.5g/cm3";
    let table = sandbox.run(line);
    assert!(!table.err.contains("range") && !table.out.contains("hazen"), "{}", table.shown());
    let run = sandbox.run(&format!("{line} --format csv"));
    assert!(
        run.column("warnings").iter().filter(|cell| cell.contains("outside the method's range")).count() > 8
    );
    assert!(sandbox.run(&format!("{line} --verbose")).err.matches("outside the method's range").count() > 8);

    let named = sandbox.run(&format!("{line} --method hazen,rawls-brakensiek"));
    assert!(warnings(&named)[0].contains("outside the range of 1") && named.out.contains("hazen"));
}

#[test]
fn no_ksat_is_for_a_compacted_clay_and_its_row_says_so() {
    let line = "hydraulic ksat --sand 35% --clay 22% --dry-density 1.7g/cm3 --format csv";
    let run = Sandbox::new().run(line);
    let statement = "no method here is for a compacted clay";
    assert!(warnings(&run)[0].contains(statement), "{}", run.err);
    assert!(run.column("warnings").last().unwrap().contains(statement));
    assert_eq!(run.column("ksat_lower_m_per_s").last().unwrap().parse(), Ok(1e-10));

    let no_grading = Sandbox::new().run("hydraulic ksat --plasticity-index 20% --dry-density 1.7g/cm3");
    assert!(no_grading.err.contains(statement), "{}", no_grading.err);
    assert!(!no_grading.shown().contains("hazen"), "{}", no_grading.shown());
}

#[test]
fn provenance_is_said_once_and_only_for_the_record() {
    let sandbox = Sandbox::new();
    let line = "volume compression examples/clay-oedometer.csv";
    assert!(!sandbox.run(line).err.contains("reconstruction"));
    assert!(sandbox.run(&format!("{line} --verbose")).err.contains("note: "));

    let rows = sandbox.read("examples/silt.csv");
    let both =
        ["A", "B"].map(|name| rows.lines().skip(2).map(|row| format!("{name},{row}\n")).collect::<String>());
    sandbox.write("two.csv", &format!("sample,suction (kPa),theta (%)\n{}", both.concat()));
    sandbox.run("fit two.csv --model fredlund-bimodal --report two.html");
    let report = sandbox.read("two.html");
    assert_eq!(report.matches("reconstruction").count(), 1);
    assert!(report.find("reconstruction") > report.find("For the record"));
}

#[test]
fn a_grading_names_what_is_extrapolated_in_an_engineers_words() {
    let run = Sandbox::new().run("grain examples/site.ags --format csv");
    assert!(
        !run.err.contains("_mm")
            && run.err.contains("3.50: too far beyond the measured sizes for a value: D10, Cu, Cc")
    );
    assert!(run.column("warnings")[1].contains("d10_mm, cu, cc"));
}

#[test]
fn a_joint_fit_reads_and_doubts_its_water_contents_as_fit_does() {
    let sandbox = Sandbox::new();
    let rows: Vec<String> = sandbox.read("examples/silt.csv").lines().skip(2).map(str::to_owned).collect();
    let fit = |file: &str, flags: &str| {
        sandbox.run(&format!(
            "hydraulic fit examples/silt-permeability.csv --retention {file} {flags} --format csv"
        ))
    };
    // The same test, with headings that say nothing and a wetting run after it.
    sandbox.write("loop.csv", &format!("a,b\n{}\n1000,7\n100,12\n10,25\n1,36\n", rows.join("\n")));
    let columns = "--suction-column a --water-content-column b --basis volumetric";
    assert!(fit("loop.csv", columns).err.contains("--branch"));
    let drying = fit("loop.csv", &format!("{columns} --branch drying"));
    assert_eq!(drying.column("curve"), fit("examples/silt.csv", "").column("curve"));

    sandbox.write("dry.csv", &format!("suction (kPa),theta (%)\n{}\n", rows[7..].join("\n")));
    let alone = sandbox.run("fit dry.csv --model vg-mualem --format csv").column("warnings").remove(0);
    let joint = fit("dry.csv", "").column("warnings").remove(0);
    assert!(!alone.is_empty() && alone.split(" | ").all(|warning| joint.contains(warning)), "{joint}");
}

#[test]
fn one_unit_for_two_files_is_not_silent() {
    let sandbox = Sandbox::new();
    sandbox.write("cm.csv", &sandbox.read("examples/silt.csv").replace("(kPa)", "(cm)"));
    let line = "hydraulic fit examples/silt-permeability.csv --retention cm.csv --suction-unit kPa";
    assert!(warnings(&sandbox.run(line))[0].ends_with("use --retention-suction-unit"));
    assert!(sandbox.run(&format!("{line} --retention-suction-unit cm")).err.contains("'Suction (cm)' in cm"));
}

#[test]
fn a_density_that_leaves_no_room_for_the_water_is_not_silent() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "w.csv",
        "suction (kPa),gravimetric water content\n0,0.3\n3,0.29\n10,0.23\n30,0.13\n100,0.08\n1500,0.05\n",
    );
    let curve = "vg-mualem:theta_s=0.3,theta_r=0.05,alpha=0.1,n=2,basis=gravimetric";
    let lines = [
        format!("export {curve} --to hydrus --ksat 1e-6m/s"),
        format!("seepage {curve} --ksat 1e-6m/s --height 1m --show steady"),
        "fit w.csv --model vg-mualem".to_owned(),
        "hysteresis fit w.csv --model vg-mualem --soil silt".to_owned(),
        "hydraulic fit examples/silt-permeability.csv --retention w.csv --separately".to_owned(),
    ];
    for line in lines {
        // 0.3 x 2 is 0.60, and 1 - 2/2.65 is 0.25.
        let dense = sandbox.run(&format!("{line} --dry-density 2g/cm3"));
        let is_said = dense.err.contains("0.60 water by volume") && dense.err.contains("only 0.25 pores");
        assert!(dense.code == Some(0) && is_said, "{line}\n{}", dense.shown());
        // 0.45 in 0.43 is within what tests find.
        let usual = sandbox.run(&format!("{line} --dry-density 1.5g/cm3"));
        assert!(usual.code == Some(0) && !usual.err.contains("pores;"), "{line}\n{}", usual.shown());
    }
}

#[test]
fn a_function_that_misses_its_measurements_says_by_how_much() {
    let sandbox = Sandbox::new();
    // Brooks and Corey's k falls with the power 2 + 3 lambda, here 5, of suction over psi_b.
    sandbox.write("k.csv", "suction (kPa),k (m/s)\n5,1e-6\n20,3.125e-8\n100,1e-11\n");
    let line = "hydraulic k brooks-corey:theta_s=0.4,theta_r=0,psi_b=10,lambda=1 --measured k.csv --ksat";
    let off = sandbox.run(&format!("{line} 2e-5m/s"));
    assert!(warnings(&off)[0].contains("by a factor of about 20;"), "{}", off.shown());
    let near = sandbox.run(&format!("{line} 2e-6m/s"));
    assert!(near.code == Some(0) && !near.err.contains("misses"), "{}", near.shown());
}

#[test]
fn more_clay_than_fines_is_not_silent() {
    let sandbox = Sandbox::new();
    let is_flagged =
        |line: &str| sandbox.run(line).err.contains("60 % of clay is more than the 30 % of fines");
    let soil = "--sand 10% --clay 60% --dry-density 1.4g/cm3 --passing-200 30%";
    assert!(is_flagged(&format!("ptf {soil}")) && is_flagged(&format!("hydraulic ksat {soil}")));
    // With 60 % of gravel, that clay is 24 % of the whole.
    assert!(!is_flagged(&format!("ptf {soil} --gravel 60%")));

    sandbox.write("soils.csv", "sample,sand (%),clay (%),fines (%)\nA,10,60,30\nB,10,60,92\n");
    let rows = sandbox.run("ptf soils.csv --method recommended --format csv").column("warnings");
    assert!(rows[0].contains("of fines that") && !rows[1].contains("of fines that"), "{rows:?}");
    assert!(is_flagged("report soils.csv --output -"));
}

#[test]
fn a_specific_gravity_that_overfills_the_shrinkage_test_is_not_silent() {
    let sandbox = Sandbox::new();
    let line = "fit examples/clay.csv --model fredlund-xing --shrinkage examples/clay-shrinkage.csv --specific-gravity";
    // The wettest point has w = 0.52 and e = 1.4, and 0.52 x 2.8 / 1.4 is 1.04.
    let heavy = sandbox.run(&format!("{line} 2.8"));
    assert!(heavy.err.contains("the test is 104 % saturated"), "{}", heavy.shown());
    assert!(warnings(&sandbox.run(&format!("{line} 2.7"))).is_empty());

    // A wet point that is as far off, among others that scatter as much, says nothing of the specific gravity.
    let rough =
        "w (%),void ratio\n52,1.34\n45,1.22\n38,0.99\n32,0.89\n27,0.70\n20,0.58\n15,0.44\n10,0.44\n0,0.40\n";
    sandbox.write("rough.csv", rough);
    let run = sandbox.run("volume shrinkage rough.csv --specific-gravity 2.7");
    assert!(run.code == Some(0) && !run.err.contains("saturated"), "{}", run.shown());
}

#[test]
fn aev_doubts_the_air_entry_that_ptf_withholds() {
    let sandbox = Sandbox::new();
    let clay = sandbox.run("ptf --texture clay --method texture-class --format csv");
    assert_eq!(clay.column("aev_kpa"), [""]);
    let gentle = sandbox.run(&format!("aev {}", clay.column("curve")[0]));
    assert!(gentle.err.contains("artefact"), "{}", gentle.shown());
    let sand = sandbox.run("aev vg-mualem:theta_s=0.43,theta_r=0.045,alpha=0.145/cm,n=2.68");
    assert!(sand.code == Some(0) && !sand.err.contains("artefact"), "{}", sand.shown());
}

#[test]
fn a_refit_names_the_vapour_that_it_drops() {
    let sandbox = Sandbox::new();
    let line = "export fredlund-xing:theta_s=0.4,a=100,n=2,m=1 --ksat 1e-6m/s --vapour --to";
    for (target, is_dropped) in [
        ("hydrus --refit", true),
        ("plaxis --refit", true),
        ("opengeosys --refit", true),
        ("flac", true),
        ("seep-w", false),
    ] {
        let run = sandbox.run(&format!("{line} {target}"));
        assert_eq!(
            (run.code, run.err.contains("--vapour is left out")),
            (Some(0), is_dropped),
            "{}",
            run.shown()
        );
    }
}

#[test]
fn the_shrinkage_test_of_another_sample_is_not_used_in_silence() {
    let sandbox = Sandbox::new();
    let of_samples = |file: &str, names: &[&str]| {
        let text = sandbox.read(file);
        let mut table = format!("sample,{}\n", text.lines().nth(1).unwrap());
        for name in names {
            table.extend(text.lines().skip(2).map(|row| format!("{name},{row}\n")));
        }
        table
    };
    sandbox.write("two.csv", &of_samples("examples/clay.csv", &["A", "B"]));
    sandbox.write("one.csv", &of_samples("examples/clay-shrinkage.csv", &["A"]));
    let run = sandbox
        .run("fit two.csv --model fredlund-xing --shrinkage one.csv --specific-gravity 2.7 --format csv");
    let is_doubted: Vec<bool> =
        run.column("warnings").iter().map(|cell| cell.contains("is of 'A'")).collect();
    assert_eq!(is_doubted, [false, true], "{}", run.shown());
}

#[test]
fn a_shift_that_looks_like_a_fraction_is_not_silent() {
    let sandbox = Sandbox::new();
    let line = "suction vg-mualem:theta_s=0.4,theta_r=0,alpha=0.1,n=2 --water-content 0.2 --shift";
    assert!(sandbox.run(&format!("{line} 0.5")).err.contains("give --shift 50"));
    for meant in ["0", "25"] {
        let run = sandbox.run(&format!("{line} {meant}"));
        assert!(run.code == Some(0) && warnings(&run).is_empty(), "{}", run.shown());
    }
}
