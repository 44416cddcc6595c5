//! `swcc fit`

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

/// The bundled test under each name, and then a sample with two points.
fn batch(sandbox: &Sandbox, names: &[String]) -> String {
    let rows = sandbox.read("examples/silt.csv");
    let samples =
        names.iter().flat_map(|name| rows.lines().skip(2).map(move |row| format!("{name},{row}\n")));
    format!("sample,suction (kPa),theta (%)\n{}short,1,40\nshort,10,30\n", samples.collect::<String>())
}

#[test]
fn the_example_is_fitted_and_ranked() {
    assert_snapshot!(Sandbox::new().transcript(&["fit examples/silt.csv"]));
}

#[test]
fn a_bad_sample_gets_a_row_and_fails_only_if_strict() {
    let sandbox = Sandbox::new();
    let table = batch(&sandbox, &["A".to_owned()]);
    let run = sandbox.pipe(&table, "fit - --model vg-mualem --format csv");
    assert!(run.out.starts_with("sample,model,status,points,sse,rmse,r2,aicc,aev_kpa,curve,"));
    assert!(
        run.code == Some(0)
            && run.column("status")[0] == "ok"
            && run.column("status")[1].contains("too few points")
    );
    assert_eq!(sandbox.pipe(&table, "fit - --strict --least-squares").code, Some(1));
    assert_snapshot!(sandbox.pipe(&table, "fit -").shown());
}

#[test]
fn threads_do_not_change_the_output() {
    let sandbox = Sandbox::new();
    sandbox.write("many.csv", &batch(&sandbox, &(0..30).map(|i| format!("S{i}")).collect::<Vec<_>>()));
    let [one, four] =
        [1, 4].map(|threads| sandbox.run(&format!("fit many.csv --format json --threads {threads}")).out);
    assert!(
        one == four
            && serde_json::from_str::<serde_json::Value>(&one).unwrap()["results"].as_array().unwrap().len()
                > 30
    );
}

#[test]
fn a_saved_fit_goes_on_into_other_commands() {
    let sandbox = Sandbox::new();
    let fitted = sandbox.run("fit examples/silt.csv --model kosugi,fredlund-xing --format csv");
    let saved = sandbox.run("fit examples/silt.csv --model kosugi,fredlund-xing --format json").out;
    assert_eq!(sandbox.pipe(&saved, "aev - --format csv").column("aev_kpa")[0], fitted.column("aev_kpa")[0]);
    assert_eq!(
        sandbox.pipe(&saved, "aev - --pick kosugi --format csv").column("aev_kpa")[0],
        fitted.column("aev_kpa")[1]
    );
    assert!(sandbox.pipe(&saved.replace("\"format\": 1", "\"format\": 2"), "aev -").err.contains("upgrade"));
}

#[test]
fn the_residual_refit_uses_the_constructed_suction() {
    let sandbox = Sandbox::new();
    let curve = |flag| {
        sandbox
            .run(&format!("fit examples/silt.csv --model fredlund-xing --format csv {flag}"))
            .column("curve")
            .remove(0)
    };
    let constructed =
        sandbox.run(&format!("aev {} --format csv", curve(""))).column("residual_suction_kpa").remove(0);
    assert!(curve("--refit-residual").ends_with(&format!("psi_r={constructed}")));
}

#[test]
fn a_hostile_name_stays_text() {
    let sandbox = Sandbox::new();
    let run = sandbox.pipe(
        &batch(&sandbox, &["=1+1 <b>&</b>".to_owned()]),
        "fit - --format csv --plot p.svg --report r.html",
    );
    assert_eq!(run.column("sample")[0], "'=1+1 <b>&</b>");
    assert!(
        sandbox.read("p.svg").contains("=1+1 &lt;b&gt;&amp;&lt;/b&gt;")
            && !sandbox.read("p.svg").contains("<b>")
    );
    let report = sandbox.read("r.html");
    assert!(report.contains("=1+1 &#60;b&#62;&#38;") && !report.contains("<b>") && !report.contains("src="));
}

#[test]
fn wrong_calls_exit_with_2() {
    let sandbox = Sandbox::new();
    let flags = [
        "--model kosugy",
        "--fix alfa=1",
        "--fix n",
        "--bound n=3..2",
        "--suction-unit kpaa",
        "--plot examples/silt.csv",
        "--model kosugi --fix sigma=-1",
    ];
    assert_snapshot!(
        flags.map(|flags| sandbox.run(&format!("fit examples/silt.csv {flags}")).shown()).concat()
    );
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut child = Sandbox::new()
        .command("curve tani:theta_s=0.4,theta_r=0,a=5 --at 1..9:100000 --format csv")
        .current_dir(".")
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
