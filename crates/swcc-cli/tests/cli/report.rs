//! `swcc report`, `--report` and `--leave-out`.
#![expect(clippy::unwrap_used, reason = "a test cannot go on without its files")]

use crate::sandbox::Sandbox;

const PROJECT: &str = "examples/silt.csv examples/silt-grading.csv examples/silt-permeability.csv examples/clay.csv \
                       examples/clay-shrinkage.csv examples/clay-oedometer.csv examples/site.ags --specific-gravity 2.7";
const HEADS: &str = "Head,Theta\n10,0.42\n30,0.41\n100,0.36\n330,0.25\n1000,0.17\n15000,0.08\n";

/// The headings of a level, in their order.
fn headings(html: &str, level: usize) -> Vec<&str> {
    html.split(&format!("<h{level}>")).skip(1).filter_map(|rest| rest.split('<').next()).collect()
}

/// The parts that the report of one table has for its first sample.
fn parts_of(table: &str) -> Vec<String> {
    let sandbox = Sandbox::empty();
    sandbox.write("table.csv", table);
    let html = sandbox.run("report table.csv --measured-only --output -").out;
    let first =
        html.split("<section class=\"sample").nth(1).unwrap_or_default().split("</section>").next().unwrap();
    headings(first, 3).into_iter().map(str::to_owned).collect()
}

#[test]
fn what_the_user_sees() {
    let sandbox = Sandbox::new();
    sandbox.write("heads.csv", HEADS);
    sandbox.write("mine.html", "my own page");
    insta::assert_snapshot!(sandbox.transcript(&[
        &format!("report {PROJECT}"),
        "report heads.csv examples/silt.csv",
        "report heads.csv",
        "report examples/silt.csv --output mine.html",
        "report examples/silt.csv --detail 2417",
        "report examples/silt.csv examples/clay-shrinkage.csv --suction-unit cm --ksat 1e-6m/s",
        "report examples/clay.csv examples/clay-shrinkage.csv",
        "fit examples/silt.csv --leave-out 40",
    ]));
    assert_eq!(sandbox.read("mine.html"), "my own page");
}

#[test]
fn the_summary_has_the_numbers_of_each_job() {
    let sandbox = Sandbox::new();
    let summary = sandbox.run(&format!("report {PROJECT} --format csv"));
    let first =
        |line: &str, column: &str| sandbox.run(&format!("{line} --format csv")).column(column).remove(0);
    let shrinking = "fit examples/clay.csv --shrinkage examples/clay-shrinkage.csv --specific-gravity 2.7";
    for column in ["curve", "aev_kpa"] {
        let estimate = first("ptf examples/site.ags", column);
        assert_eq!(
            summary.column(column)[..3],
            [first("fit examples/silt.csv", column), first(shrinking, column), estimate]
        );
    }
    assert_eq!(summary.column("aev_upper_kpa")[1], first(shrinking, "aev_upper_kpa"));
    assert_eq!(summary.column("origin"), ["fitted", "fitted", "estimated", "estimated"]);
    let limit =
        first("volume shrinkage examples/clay-shrinkage.csv --specific-gravity 2.7", "shrinkage_limit");
    assert_eq!(summary.column("shrinkage_limit")[1], limit);
    let compression = sandbox.run("volume compression examples/clay-oedometer.csv --format csv");
    assert_eq!(summary.column("compression_index").get(1), compression.column("compression_index").last());
}

#[test]
fn the_document_has_its_parts_in_order() {
    let sandbox = Sandbox::new();
    sandbox.write("examples/abc.txt", "abc");
    assert_eq!(sandbox.run(&format!("report {PROJECT} examples/abc.txt --client <b>Board")).code, Some(0));
    let html = sandbox.read("project-report.html");
    let chapters = headings(&html, 2);
    assert_eq!(
        [&chapters[..4], &chapters[6..]].concat(),
        ["Summary", "All samples", "silt", "clay", "Methods", "Input"]
    );
    let of_silt_and_clay =
        ["Grading", "Retention", "Permeability", "Index properties", "Retention", "Shrinkage", "Compression"];
    assert_eq!(headings(&html, 3)[..7], of_silt_and_clay);
    // The first example of FIPS 180.
    assert!(html.contains("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"));
    assert!(
        html.contains("<mfrac>") && html.contains("<mi>θ</mi>") && html.contains(env!("CARGO_PKG_VERSION"))
    );
    assert!(
        html.contains("this file is not in the report")
            && !html.contains("examples/")
            && !html.contains("<b>")
    );
}

#[test]
fn a_table_is_known_by_its_headings_and_read_in_no_other_way() {
    let rows = "1,50,1.35\n30,45,1.22\n300,33,0.9\n3000,20,0.58\n30000,9,0.45\n";
    let cases: [(String, &[&str]); 7] = [
        (
            format!("Suction (kPa),Gravimetric water content (%),Void ratio\n{rows}"),
            &["Retention", "Shrinkage"],
        ),
        (format!("Suction (kPa),Theta (%),Bulk density (g/cm3)\n{rows}"), &["Retention"]),
        (format!("Vertical stress (kPa),Water content (%),Void ratio\n{rows}"), &["Compression"]),
        ("Sample,0.063 mm,0.2 mm,0.6 mm,2 mm,6 mm\nA,8,30,60,90,100\n".to_owned(), &["Grading"]),
        ("Sample,10 cm,30 cm,100 cm,330 cm,15000 cm\nA,0.42,0.4,0.33,0.24,0.08\n".to_owned(), &["Retention"]),
        ("Size (mm),Pit 1,Pit 2\n0.063,8,12\n0.2,30,35\n0.6,60,70\n2,100,100\n".to_owned(), &["Grading"]),
        (
            "Sample,Sand (%),Clay (%),Water content (%),Dry density (g/cm3)\nA,40,20,18,1.5\n".to_owned(),
            &["Index properties"],
        ),
    ];
    for (table, parts) in cases {
        assert_eq!(parts_of(&table), parts, "{table}");
    }
}

#[test]
fn tests_are_joined_by_name_and_never_by_chance() {
    let sandbox = Sandbox::new();
    let copies = [
        ("silt", "S10/retention"),
        ("silt-grading", "S10/grading"),
        ("silt", "S2/swcc"),
        ("clay-oedometer", "more/s2_Oedometer"),
        ("silt-grading", "more/S1 0 grading"),
        ("silt", "more/S2"),
    ];
    for (sample, name) in copies {
        sandbox.write(&format!("{name}.csv"), &sandbox.read(&format!("examples/{sample}.csv")));
    }
    let run = sandbox.run("report S10 S2 more --format csv");
    assert_eq!(run.column("sample"), ["S1 0", "S2", "S2 (S2/swcc.csv)", "S10"]);
    let has = |column| run.column(column).iter().map(|cell| !cell.is_empty()).collect::<Vec<_>>();
    assert_eq!(has("uscs"), [true, false, false, true]);
    assert_eq!(has("compression_index"), [false, true, false, false]);
    assert!(run.err.contains("twice"), "{}", run.err);
}

#[test]
fn boreholes_that_number_their_samples_alike_are_kept_apart() {
    let sandbox = Sandbox::new();
    for (sample, name) in
        [("silt", "BH1/retention"), ("silt", "BH2/retention"), ("silt-grading", "BH2/grading")]
    {
        let text = sandbox.read(&format!("examples/{sample}.csv"));
        let row = |(i, line)| format!("{},{line}\n", if i == 0 { "Sample" } else { "1" });
        sandbox.write(&format!("{name}.csv"), &text.lines().skip(1).enumerate().map(row).collect::<String>());
    }
    let run = sandbox.run("report BH1 BH2 --format csv");
    assert_eq!(run.column("sample"), ["BH1 / 1", "BH2 / 1"]);
    assert_eq!(run.column("uscs").iter().map(String::is_empty).collect::<Vec<_>>(), [true, false]);
    for site in ["north", "south"] {
        sandbox.write(&format!("{site}/TP4/retention.csv"), &sandbox.read("examples/silt.csv"));
    }
    assert_eq!(
        sandbox.run("report north/TP4 south/TP4 --format csv").column("sample"),
        ["north / TP4", "south / TP4"]
    );
    assert!(sandbox.run("report BH1 BH2/grading.csv").err.contains("joined by this short name alone"));
}

#[test]
fn what_is_not_used_or_does_not_agree_is_said_in_the_document() {
    let sandbox = Sandbox::new();
    sandbox.write("index.csv", "Sample,ksat (m/s)\nslit,1e-6\n");
    sandbox.write("sieves.csv", "Diameter (mm),Passing (%)\n2,100\n0.425,90\n0.15,75\n0.075,60\n");
    sandbox.write("a.json", &sandbox.run("fit examples/silt.csv --format json").out);
    let cases = [
        ("examples/silt.csv index.csv", "row of index properties stands alone"),
        ("sieves.csv", "there is no estimated curve"),
        ("a.json --model kosugi", "reported as it was saved"),
        (
            "examples/silt.csv examples/silt-permeability.csv --ksat 1e-4m/s",
            "misses the measured permeabilities",
        ),
    ];
    for (arguments, warning) in cases {
        assert!(sandbox.run(&format!("report {arguments} --output -")).out.contains(warning), "{arguments}");
    }
}

#[test]
fn an_answer_changes_only_the_table_that_asks() {
    let sandbox = Sandbox::new();
    sandbox.write("heads.csv", HEADS);
    let both =
        sandbox.run("report heads.csv examples/silt.csv --suction-unit cm --format csv").column("curve");
    let alone = |line| sandbox.run(line).column("curve").remove(0);
    assert!(both.contains(&alone("fit heads.csv --suction-unit cm --format csv")));
    assert!(both.contains(&alone("fit examples/silt.csv --format csv")));
    assert_eq!(sandbox.run("report heads.csv examples/silt.csv --strict").code, Some(1));
}

#[test]
fn its_json_and_that_of_other_jobs_are_saved_curves() {
    let sandbox = Sandbox::new();
    sandbox.write("clay.csv", &sandbox.read("examples/clay.csv"));
    let options = "--specific-gravity 2.7 --ksat 1e-9m/s --format json";
    sandbox
        .write("a.json", &sandbox.run(&format!("report clay.csv examples/clay-shrinkage.csv {options}")).out);
    sandbox.write(
        "b.json",
        &sandbox.run(&format!("fit clay.csv --shrinkage examples/clay-shrinkage.csv {options}")).out,
    );
    let [of_report, of_fit] =
        ["a", "b"].map(|name| sandbox.run(&format!("export {name}.json --to seep-w")).out);
    assert!(of_fit.lines().count() > 20 && of_report == of_fit);
    let again = sandbox.run("report b.json --format csv");
    assert_eq!(
        (again.column("origin"), again.numbers("ksat_m_per_s")),
        (vec!["saved".to_owned()], vec![1e-9])
    );

    let released = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/saved");
    let files: Vec<_> = released.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    let with_curves = files
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .filter(|text| text.contains("\"curve\":"));
    let opens = |text: String| sandbox.pipe(&text, "report - --output -").out.contains("Saved curve");
    assert_eq!(with_curves.map(opens).reduce(|a, b| a && b), Some(true));
}

#[test]
fn a_point_that_is_left_out_counts_for_nothing_and_is_listed() {
    let sandbox = Sandbox::new();
    sandbox.write("silt.csv", &sandbox.read("examples/silt.csv").replace("15,37.8\n", ""));
    let curves = |line: &str| sandbox.run(&format!("fit {line} --format csv")).column("curve");
    assert_eq!(curves("examples/silt.csv --leave-out 8 --report fit.html"), curves("silt.csv"));
    let html = sandbox.read("fit.html");
    assert!(html.contains("Left out") && html.split("Points left out").nth(1).unwrap().contains(">0.3780<"));

    let wide = |third: &str| {
        format!("Sample,1 kPa,10 kPa,33 kPa,100 kPa,500 kPa,1500 kPa\nA,0.42,0.39,{third},0.17,0.1,0.07\n")
    };
    sandbox.write("with.csv", &wide("0.2"));
    sandbox.write("without.csv", &wide(""));
    assert_eq!(curves("with.csv --leave-out 2:3"), curves("without.csv"));
}

#[test]
fn every_command_that_plots_takes_report() {
    fn plotting(sandbox: &Sandbox, path: &str) -> usize {
        let help = sandbox.run(&format!("{path} --help")).out;
        let plots = help.contains("--plot <FILE.svg>");
        assert!(!plots || help.contains("--report <FILE.html>"), "{path}");
        let listed = help
            .split("\nCommands:\n")
            .skip(1)
            .flat_map(|rest| rest.lines().take_while(|line| !line.is_empty()));
        let names =
            listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
        usize::from(plots)
            + names
                .filter(|&name| name != "help")
                .map(|name| plotting(sandbox, &format!("{path} {name}")))
                .sum::<usize>()
    }
    let sandbox = Sandbox::new();
    assert!(plotting(&sandbox, "") >= 19);
    let line = "hydraulic k vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2 --method predicted --measured examples/silt-permeability.csv";
    assert_eq!(sandbox.run(&format!("{line} --report k.html")).out, sandbox.run(line).out);
    let html = sandbox.read("k.html");
    assert_eq!(headings(&html, 2), ["Results", "Method", "Input"]);
    for expected in
        ["80 % band", "the measured points moved", "vg-mualem:theta_s=0.4", "SHA-256", "<mo>∫</mo>"]
    {
        assert!(html.contains(expected), "{expected}");
    }
    assert!(html.contains("silt-permeability.csv") && !html.contains("examples/"));
}
