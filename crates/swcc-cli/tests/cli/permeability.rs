//! `swcc hydraulic` and `swcc export`.

use crate::sandbox::Sandbox;

const FX: &str = "fredlund-xing:theta_s=0.4,a=100,n=2,m=1";
const VG: &str = "vg-mualem:theta_s=0.4,theta_r=0.05,alpha=0.1,n=2";

#[test]
fn functions_and_estimates() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        &format!("hydraulic k {FX} --ksat 1e-4cm/s --at 10,100,1MPa"),
        "hydraulic k vg-mualem:theta_s=0.4,theta_r=0.1,alpha=0.1,n=1.1 --at 1cm",
        "hydraulic ksat --d10 0.08mm --d60 0.3mm --porosity 38% --method hazen,beyer,slichter,usbr",
        "hydraulic ksat --sand 30% --clay 25% --dry-density 1.7g/cm3 --plasticity-index 18%",
        "hydraulic ksat --sand 80% --clay 8% --method all",
        "hydraulic void-ratio examples/tailings-permeability.csv --at 1",
        "hydraulic fit examples/silt-permeability.csv --retention examples/silt.csv",
    ]));
}

#[test]
fn exports() {
    insta::assert_snapshot!(Sandbox::empty().transcript(&[
        &format!("export {VG} --to hydrus --ksat 1e-6m/s"),
        &format!("export {VG} --to flac --ksat 1e-5cm/s --length-unit ft"),
        &format!("export {VG} --to plaxis --ksat 1e-6m/s"),
        &format!("export {VG},basis=gravimetric --to opengeosys --dry-density 1.25g/cm3"),
    ]));
}

#[test]
fn refusals() {
    insta::assert_snapshot!(Sandbox::new().transcript(&[
        &format!("hydraulic k {FX} --method vg-mualem"),
        &format!("hydraulic k {FX} --method mualem"),
        &format!("hydraulic k {FX} --method kunz"),
        &format!("hydraulic k {FX} --cutoff 2cm"),
        &format!("hydraulic k {VG} --ksat 1e-6"),
        &format!("export {VG},basis=gravimetric --to flac"),
        &format!("export {VG} --to hydrus"),
        "hydraulic fit examples/silt.csv",
    ]));
}

#[test]
fn logarithms_and_zeros_are_read_for_what_they_are() {
    let sandbox = Sandbox::empty();
    // k = 1e-6 m/s / (1 + h^2), with h in m.
    sandbox.write("log.csv", "pF;log10 K [cm/s]\n1;-4,004321\n2;-4,301030\n3;-6,004321\n4;-8,000043\n");
    sandbox.write(
        "zero.csv",
        "head (m),k (m/s)\n-0.1,9.90099e-7\n-1,5e-7\n-10,9.90099e-9\n-100,9.999e-11\n-1000,0\n",
    );
    for file in ["log.csv", "zero.csv"] {
        let run = sandbox.run(&format!("hydraulic fit {file} --format csv"));
        let found = ["ksat_m_per_s", "gardner_a", "gardner_n"].map(|column| run.numbers(column)[0]);
        assert!(
            found.iter().zip([1e-6, 1.0, 2.0]).all(|(found, expected)| (found / expected - 1.0).abs() < 1e-4),
            "{}",
            run.shown()
        );
        assert_eq!(run.err.contains("left out 1 point with k <= 0"), file == "zero.csv");
    }
}

#[test]
fn a_fit_goes_on_to_a_report_and_an_export() {
    let sandbox = Sandbox::new();
    let saved = sandbox.run("fit examples/silt.csv --ksat 1e-6m/s --report r.html --format json").out;
    assert!(sandbox.read("r.html").contains("Water storage (1/kPa)"));
    assert!(
        sandbox
            .pipe(&saved, "export - --to hydrus --ksat 1e-6m/s --output Mater.in")
            .err
            .contains("largest error")
    );
    assert_eq!(sandbox.read("Mater.in").lines().nth(1), Some("1"));
}

#[test]
fn the_flags_that_a_fit_prints_give_the_same_function() {
    let sandbox = Sandbox::new();
    let file = "examples/silt-permeability.csv";
    for held in [
        "--retention examples/silt.csv --cutoff 1kPa --tortuosity -1",
        &format!("--curve {FX} --lower-limit 50 --continuous --floor 1e-4"),
        &format!("--curve {FX} --method kunze --steps 4"),
        // The tortuosity of this fit rests on its bound of -14/3.
        "--curve vg-mualem:theta_s=0.4,theta_r=0.05,alpha=50,n=1.75 --ksat 1e-9m/s",
    ] {
        let fit = sandbox.run(&format!("hydraulic fit {file} {held}"));
        let printed = fit.out.lines().last().unwrap();
        let again = sandbox.run(&format!("hydraulic k {printed} --measured {file}"));
        let rmse = |text: &str| {
            let line = text.lines().find(|line| line.starts_with("RMSE in log10 k"));
            line.and_then(|line| line.rsplit(' ').next()).map(str::to_owned)
        };
        assert!(
            rmse(&fit.out).is_some() && rmse(&fit.out) == rmse(&again.err),
            "{}{}",
            fit.shown(),
            again.shown()
        );
    }
}

#[test]
fn extrapolation_and_a_rising_curve_are_called_out() {
    let sandbox = Sandbox::new();
    let points = "points:1=0.4,10=0.3,100=0.15,1500=0.08";
    let bends = "gitirana-fredlund-bimodal:theta_s=0.67,psi_b1=0.12,psi_res1=18,s_res1=0.53,psi_b2=1270,s_b=0.52,psi_res2=2680,s_res2=0.3";
    let tailings = "hydraulic void-ratio examples/tailings-permeability.csv";
    for (doubtful, sound, words) in [
        (format!("hydraulic k {points} --at 1e4"), format!("hydraulic k {points} --at 50"), "extrapolated"),
        (
            format!("export {points} --to seep-w"),
            format!("export {points} --to seep-w --range 2..1000"),
            "extrapolated",
        ),
        (format!("{tailings} --at 50"), format!("{tailings} --at 1"), "extrapolated"),
        (
            format!("export {bends},a=0.16 --to seep-w"),
            format!("export {bends},a=0.01 --to seep-w"),
            "rises by",
        ),
    ] {
        let [doubtful, sound] = [doubtful, sound].map(|line| sandbox.run(&line));
        assert!(doubtful.err.contains(words), "{}", doubtful.shown());
        assert!(!sound.out.is_empty() && !sound.err.contains(words), "{}", sound.shown());
    }
}

#[test]
fn dry_points_give_no_ksat() {
    let sandbox = Sandbox::empty();
    // Synthetic: k = 1e-5 / psi^3, which never levels off.
    sandbox.write(
        "dry.csv",
        "Suction (kPa),k (m/s)\n10,1.05e-8\n20,1.2e-9\n40,1.6e-10\n80,1.9e-11\n160,2.5e-12\n320,3e-13\n",
    );
    let run = sandbox.run("hydraulic fit dry.csv");
    assert!(run.err.contains("do not determine ksat") && !run.out.contains("--ksat"), "{}", run.shown());
    let run = sandbox.run("hydraulic fit dry.csv --format csv");
    assert_eq!([run.column("ksat_m_per_s"), run.column("gardner_a")], [[""], [""]]);
    assert_eq!(run.numbers("ksat_at_least_m_per_s"), [1.05e-8]);
    assert!((run.numbers("gardner_n")[0] - 3.0).abs() < 0.05);
    assert!(sandbox.run("hydraulic fit dry.csv --ksat 1e-5m/s").out.contains("--gardner-a"));
    // A curve carries the points up to saturation, but a thousandfold is too far.
    let run = sandbox.run("hydraulic fit dry.csv --curve vg-mualem:theta_s=0.4,theta_r=0,alpha=1,n=1.5");
    assert!(run.err.contains("do not determine") && !run.out.contains("--ksat"), "{}", run.shown());
}

#[test]
fn ksat_speaks_of_no_band_that_it_lacks_and_names_clues_that_conflict() {
    let sandbox = Sandbox::empty();
    for soil in ["5% --clay 70% --dry-density 1.2g/cm3", "3% --clay 45% --dry-density 1.65g/cm3"] {
        let run = sandbox.run(&format!("hydraulic ksat --sand {soil}"));
        let speaks_of_bands = run.err.to_lowercase().contains("bands");
        assert!(run.err.contains("no mean and no band") && !speaks_of_bands, "{}", run.shown());
    }
    let run = sandbox.run("hydraulic ksat --sand 40% --clay 20% --porosity 45% --texture sand --format csv");
    let is_in_rows = run.column("warnings").last().is_some_and(|cell| cell.contains("disagree"));
    assert!(run.err.contains("disagree") && is_in_rows, "{}", run.shown());
}

#[test]
fn fitted_parameters_have_their_units() {
    let run =
        Sandbox::new().run("hydraulic fit examples/silt-permeability.csv --retention examples/silt.csv");
    let unit = |name: &str| run.out.lines().rfind(|line| line.starts_with(name))?.split_whitespace().nth(4);
    assert_eq!(
        [unit("alpha "), unit("ksat "), unit("n ")],
        [Some("1/kPa"), Some("m/s"), None],
        "{}",
        run.out
    );
}
