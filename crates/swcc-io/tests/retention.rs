//! Small tables, written in the ways that people write them.

use swcc_io::{
    Branch, DecimalMark, Error, RetentionFile, RetentionOptions, Source, TableOptions, read_retention,
};
use swcc_models::{Basis, Density, SuctionUnit};

/// The points that every table below holds, in kPa and as fractions.
const POINTS: [(f64, f64); 4] = [(0.5, 0.4), (10.0, 0.305), (100.0, 0.15), (1500.0, 0.07)];

fn read_with(bytes: impl AsRef<[u8]>, options: &RetentionOptions) -> Result<RetentionFile, Error> {
    read_retention(&Source::from_reader("lab.csv", bytes.as_ref())?, options)
}

fn read(bytes: impl AsRef<[u8]>) -> Result<RetentionFile, Error> {
    read_with(bytes, &RetentionOptions::default())
}

fn holds_the_points(file: &RetentionFile) -> bool {
    file.samples.iter().all(|sample| {
        sample.data.as_ref().is_ok_and(|data| {
            let same = |(point, expected): (&swcc_fit::Point, (f64, f64))| {
                (point.suction().kpa() / expected.0 - 1.0).abs() < 1e-3
                    && (point.water_content().fraction() - expected.1).abs() < 1e-9
            };
            data.points().len() == POINTS.len() && data.points().iter().zip(POINTS).all(same)
        })
    })
}

fn names(file: &RetentionFile) -> Vec<&str> {
    file.samples.iter().map(|sample| sample.name.as_str()).collect()
}

fn fault(text: &str) -> String {
    read(text)
        .and_then(|file| file.samples[0].data.clone())
        .err()
        .map(|error| error.to_string())
        .unwrap_or_default()
}

#[test]
fn every_spelling_gives_the_same_points() {
    let tables = [
        "suction_kpa,theta\n0.5,0.4\n10,0.305\n100,0.15\n1500,0.07",
        "SUCTION (KPA) , VWC (%)\r0.5, 40\r10, 30.5\r100, 15\r1.5E3, 7\r",
        "sep=;\nSuccion [hPa];Teneur en eau [% vol]\n5;40\n100;30,5\n1.000;15\n15.000;7\n",
        "Tryk (bar)\tVandindhold (m³/m³)\n0,005\t0,4\n0,1\t0,305\n1\t0,15\n15\t0,07\n",
        "Lab report 17\nDry density,1.5\n\nStep,Matric potential,Water content\n,MPa,cm3/cm3\n1,-0.0005,0.4\n2,-0.01,0.305\n\n3,-0.1,0.15\n4,-1.5,0.07\nMean,-0.4,0.23\nTested on 2024-03-01\n",
        "Matric suction (kPa)   Mass (g)   Vol. water content\n   0.5   310.2   0.4\n    10           0.305\n    20   298.0\n   100   285.2   0.15\n  1500   277.2   0.07\n",
        "Matric suction (kPa) Water content (m3/m3)\n0.5 0.4\n10 0.305\n100 0.15\n1500 0.07\n",
        "# core 4\n# psi_m [kPa]  theta\n0,5 0,4\n10 0,305\n# 20 0,9\n100 0,15\n1500 0,07\n",
        "suction (kPa)\ttheta\n0.5\t\t0.4\n10\t\t0.305\n100\t\t0.15\n1500\t\t0.07\n",
        "Suction,Water content\n0.5 kPa,40%\n10 kPa,30.5%\n100 kPa,15%\n\"1,500 kPa\",7%\n",
        "log10 h (cm),θ fitted,θ\n0.70745,0.5,0.4\n2.00848,0.4,0.305\n3.00848,0.3,0.15\n4.18457,0.2,0.07\n",
        "Depth (cm),Suction (kPa),pF,Head (m),theta\n30,0.5,0.71,0.051,0.4\n30,10,2.01,1.02,0.305\n30,100,3.01,10.2,0.15\n30,1500,4.18,153,0.07\n",
        "Net stress (kPa),Suction (kPa),w (%),theta\n25,0.5,27,0.4\n25,10,20,0.305\n25,100,10,0.15\n25,1500,5,0.07\n",
        "ID,suction (kPa),theta (%)\n1,0.5,0.4\n2,10,0.305\n3,100,0.15\n4,1500,0.07\n",
        "| suction (kPa) | theta |\n|---|---|\n| 0.5 | 0.4 |\n| 10 | 0.305 |\n| 100 | 0.15 |\n| 1500 | 0.07 |\n",
        "Suction (kPa),0.5,10,100,1500\ntheta (%),40,30.5,15,7\n",
        "Suction,Unit,theta\n5,hPa,0.4\n100,hPa,0.305\n1000,hPa,0.15\n15000,hPa,0.07\n",
        "Suction in hPa\nSuction,theta\n5,0.4\n100,0.305\n1000,0.15\n15000,0.07\n",
        "Tension (bar),theta\n1/200,0.4\n1/10,0.305\n1,0.15\n15,0.07\n",
        "0.4,0.5\n0.305,10\n0.15,100\n0.07,1500\n",
    ];
    for table in tables {
        let file = read(table).unwrap_or_else(|error| panic!("{table}\n{error}"));
        assert!(file.samples.len() == 1 && holds_the_points(&file), "{table}\n{file:#?}");
    }
}

#[test]
fn encodings_are_told_from_the_bytes() {
    let text = "Probe;Saugspannung (kPa);θ\nSüd;0,5;0,4\nSüd;10;0,305\nSüd;100;0,15\nSüd;1500;0,07\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.replace('θ', "theta").chars().map(|c| c as u8).collect();
    for bytes in
        [[b"\xef\xbb\xbf", text.as_bytes()].concat(), [b"\xff\xfe", &utf16[..]].concat(), utf16, latin]
    {
        let file = read(bytes).unwrap();
        assert!(holds_the_points(&file) && names(&file) == ["Süd"]);
    }
}

#[test]
fn every_layout_parts_its_samples() {
    let long = |header: &str, first: &str, second: &str| {
        [first, second]
            .iter()
            .flat_map(|name| POINTS.map(|(s, w)| format!("{name},{s},{w}\n")))
            .fold(format!("{header},suction (kPa),theta\n"), |all, row| all + &row)
    };
    let tables = [
        (long("Sample", "A", "#2"), ["A", "#2"]),
        (long("Borehole,Depth (m)", "BH1,2.0", "BH1,4.5"), ["BH1 / 2.0", "BH1 / 4.5"]),
        (long("Site,Sample", "North,A", "North,B"), ["A", "B"]),
        (long("Sample,Path", "A,drying", "A,wetting"), ["A / drying", "A / wetting"]),
        (long("Näyte", "A", "B"), ["A", "B"]),
        (long("Sample", "A", "B").replace("\nA,1", "\n,1").replace("\nB,1", "\n,1"), ["A", "B"]),
        ("Suction (kPa),A,B\n0.5,0.4,0.4\n10,0.305,0.305\n100,0.15,0.15\n1500,0.07,0.07\n".to_owned(), ["A", "B"]),
        ("Core,Dry density,theta_0.5kPa,theta_10kPa,theta_1bar,theta_15bar\nA,1.5,40,30.5,15,7\nB,1.5,40,30.5,15,7\n".to_owned(), ["A", "B"]),
        ("A,,B,\nSuction (kPa),theta,Suction (kPa),theta\n0.5,0.4,1500,0.07\n10,0.305,100,0.15\n100,0.15,10,0.305\n1500,0.07,0.5,0.4\n".to_owned(), ["A theta", "B theta"]),
    ];
    for (table, expected) in tables {
        let file = read(&table).unwrap_or_else(|error| panic!("{table}\n{error}"));
        assert!(names(&file) == expected && holds_the_points(&file), "{table}\n{file:#?}");
    }
}

#[test]
fn faults_name_the_row_the_value_and_the_remedy() {
    let faults = [
        (
            "suction (kPa),theta\n1,0.4\n\n10,O.3\n100,0.1\n",
            "lab.csv, row 4: 'O.3' in column 'theta' is not a number",
        ),
        ("suction (kPa),theta\nI.5,O.4\n10,0.3\n100,0.1\n", "row 2: 'I.5'"),
        ("suction (kPa),theta\n1,0.4\n10,0.3\n1OO,0.1\n", "row 4: '1OO'"),
        ("suction (kPa),theta\n1,0.4\n10,#DIV/0!\n100,0.1\n", "'#DIV/0!'"),
        ("suction (kPa),theta\n1,0.4\n10,0,3\n100,0.1\n", "row 3: the row has 3 cells under 2 headings"),
        (
            "suction (kPa),theta\n1,0.4\n10,30\n100,0.1\n1000,0.05\n",
            "row 3: 30 is no possible volumetric water content",
        ),
        ("suction (kPa),theta\n1,0.4\n10,-999\n", "row 3: -999"),
        ("suction (kPa),theta\n1,0.4\n-10,0.3\n", "sign"),
        ("pF,theta\n1,0.4\n-9999,0.3\n", "row 3: -9999 pF is no possible suction"),
        ("suction (kPa),theta\n1,0.4\n2 MPa,0.1\n10,0.3\n", "'2 MPa'"),
        ("suction (kPa);theta (%)\n1;40\n1,500;7\n", "`decimal=point` or `decimal=comma`"),
        ("head,theta\n1,0.4\n", "`suction_unit`"),
        ("psi,theta\n1,0.4\n", "`suction_unit`"),
        ("suction (kgf/cm2),theta\n1,0.4\n", "`suction_unit`"),
        ("Matric suction (kPa),Total suction (kPa),theta\n1,300,0.4\n10,320,0.3\n", "`suction_column`"),
        ("suction (kPa),Mass (g)\n1,90\n10,80\n", "no column of water content"),
        (
            "suction (kPa),theta\n1,0.4\n10,0.3\n100,0.1\nCore B\n1,0.5\n10,0.4\n100,0.2\n",
            "row 5: another table",
        ),
        ("suction (kPa),theta\n1,0.4\n10,0.3\nsuction (MPa),theta\n15,0.05\n", "row 4: another table"),
        ("suction (kPa),theta,note\n1,0.4,\"5 inch\n10,0.3,\n100,0.1,\n", "quotation mark"),
        ("suction (kPa),theta\n", "no rows of numbers"),
        ("", "no rows of numbers"),
    ];
    for (table, words) in faults {
        assert!(fault(table).contains(words), "{table}\n{}", fault(table));
    }
}

#[test]
fn a_fault_stays_within_its_sample() {
    let file = read("sample,suction (kPa),theta\nA,1,0.4\nA,10,x3\nB,1,0.4\nB,10,0.3\nB,20,NA\n").unwrap();
    assert!(file.samples[0].data.is_err() && file.samples[1].data.is_ok());
    assert_eq!(file.reading.skipped_rows, [6]);
}

#[test]
fn options_override_every_guess() {
    let options = RetentionOptions::default()
        .with_table(TableOptions::default().with_decimal(DecimalMark::Comma))
        .with_suction_column("y")
        .with_water_content_column("1")
        .with_suction_unit(SuctionUnit::Megapascal)
        .with_basis(Basis::Gravimetric)
        .with_dry_density(Density::from_g_per_cm3(2.0).unwrap());
    let file = read_with("x (%);y (kPa)\n20;0,0005\n15,25;0,01\n7,5;0,1\n3,5;1,500\n", &options).unwrap();
    assert!(holds_the_points(&file) && file.samples[0].data.as_ref().unwrap().basis() == Basis::Volumetric);
}

#[test]
fn assumptions_are_stated() {
    let file = read("suction,water content\n1,40\n10,30\n").unwrap();
    let warnings = file.reading.warnings.iter().map(ToString::to_string).collect::<String>();
    assert!(
        ["`suction_unit`", "`basis`", "`water_content_unit`"].iter().all(|flag| warnings.contains(flag)),
        "{warnings}"
    );
}

#[test]
fn drying_and_wetting_in_one_column_are_never_fitted_as_one() {
    let table =
        "suction (kPa),theta\n1,0.40\n3,0.38\n10,0.30\n30,0.18\n100,0.10\n40,0.12\n8,0.23\n2,0.33\n1,0.36\n";
    assert!(fault(table).contains("a drying run (rows 2 to 6) and a wetting run (rows 6 to 10)"));
    let wettest = |branch| {
        read_with(table, &RetentionOptions::default().with_branch(branch)).unwrap().samples[0]
            .data
            .clone()
            .unwrap()
            .points()[0]
    };
    assert_eq!(
        [Branch::Drying, Branch::Wetting].map(|branch| wettest(branch).water_content().fraction()),
        [0.40, 0.36]
    );
    // The same soil measured up and down again, without hysteresis, is ordinary.
    assert_eq!(
        fault(
            "suction (kPa),theta\n1,0.40\n3,0.38\n10,0.30\n30,0.18\n100,0.10\n40,0.16\n8,0.32\n2,0.39\n1,0.40\n"
        ),
        ""
    );
}

#[test]
fn the_sheet_with_the_data_is_found() -> Result<(), Box<dyn std::error::Error>> {
    let book = |sheets: &[&str]| {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().set_name("Notes")?.write(0, 0, "Tested in 2024")?;
        for (i, name) in sheets.iter().enumerate() {
            let sheet = book.add_worksheet().set_name(*name)?.write_row(
                2,
                1,
                ["Suction (kPa)", "Water content [Vol%]"],
            )?;
            for (row, (suction, theta)) in (3..).zip(POINTS) {
                sheet.write_row(row, 1, [suction * (i + 1) as f64, 100.0 * theta])?;
            }
        }
        book.save_to_buffer()
    };
    assert!(holds_the_points(&read(book(&["Data"])?)?));
    assert!(holds_the_points(&read(book(&["Evaluation-Retention Θ(pF)", "Fitting-Retention Θ(pF)"])?)?));
    assert!(matches!(read(book(&["A", "B"])?), Err(Error::Ambiguous { flag: "--sheet", .. })));
    assert!(holds_the_points(&read_with(
        book(&["A", "B"])?,
        &RetentionOptions::default().with_table(TableOptions::default().with_sheet("a"))
    )?));
    Ok(())
}

fn counts(file: &RetentionFile) -> Vec<usize> {
    file.samples.iter().map(|sample| sample.data.as_ref().map_or(0, |data| data.points().len())).collect()
}

fn doubts(file: &RetentionFile) -> String {
    let of_samples = file.samples.iter().flat_map(|sample| &sample.warnings);
    file.reading.warnings.iter().chain(of_samples).map(|warning| format!("{warning}\n")).collect()
}

#[test]
fn a_word_inside_another_or_in_a_remark_decides_nothing() {
    for (headings, expected) in [
        ("theta_sandy,theta_ridge,theta_mid", 3),
        ("theta_S1,theta_R1,theta_2", 3),
        ("theta (north),theta (south),theta_s", 2),
        ("\"Water content by volume (from weighing)\",wtheta,Void ratio", 1),
    ] {
        let rows = POINTS.map(|(s, w)| format!("{s},{w},{w},{w}\n")).concat();
        let file = read(format!("Suction (kPa),{headings}\n{rows}")).unwrap();
        assert!(file.samples.len() == expected && holds_the_points(&file), "{headings}\n{file:#?}");
        assert!(file.samples.iter().all(|sample| sample.data.as_ref().unwrap().basis() == Basis::Volumetric));
        assert_eq!(file.reading.left_out_columns.len(), 3 - expected, "{headings}");
    }
}

#[test]
fn a_unit_that_is_written_must_be_understood() {
    for (header, words) in [
        ("suction (kPa),theta (furlongs)", "'furlongs'"),
        ("suction (kPa),theta (ppm)", "'ppm'"),
        ("suction_mmHg,theta", "'mmhg'"),
        ("Suction x100 (kPa),theta", "'x100'"),
        ("Suction (10² kPa),theta", "'x10²'"),
        ("吸力/(10^5Pa),theta", "'x10^5'"),
        ("Suction (100 kPa),theta", "'100 kpa'"),
        ("suction (kPa),Water content (% wet basis)", "wet mass"),
        ("suction (kPa),Volumetric water content (g/g)", "`basis`"),
    ] {
        let table = format!("{header}\n1,0.4\n10,0.3\n100,0.1\n");
        assert!(fault(&table).contains(words), "{header}: {}", fault(&table));
    }
    assert!(fault("suction (kPa),theta\n1 bar,0.4\n2 bar,0.3\n").contains("its cells are in bar"));
    assert!(holds_the_points(
        &read("pF (cm),theta (mm/m)\n0.70745,400\n2.00848,305\n3.00848,150\n4.18457,70\n").unwrap()
    ));
}

#[test]
fn a_column_that_is_no_measurement_is_left_out_and_named() {
    for (table, name) in [
        (
            "h (cm),theta,theta,K (cm/d)\n1,0.41,0.40,90\n10,0.38,0.35,30\n100,0.2,0.30,8\n1000,0.1,0.25,1\n",
            "'theta'",
        ),
        (
            "h (cm),theta 1,theta 2\n1,0.41,0.40\n10,0.38,0.35\n100,0.2,0.30\n1000,0.1,0.25\n,,0.2\n,,0.1\n",
            "'theta 2'",
        ),
        (
            "h (cm),theta 1,theta 2\n1,0.41,0.40871\n10,0.38,0.38312\n100,0.21,0.20577\n1000,0.11,0.11203\n",
            "'theta 2'",
        ),
        ("h (cm),theta 1,theta 2\n1,0.41,0.02\n10,0.38,0.05\n100,0.21,0.22\n1000,0.11,0.32\n", "'theta 2'"),
    ] {
        let file = read(table).unwrap();
        assert!(
            counts(&file) == [4] && doubts(&file).contains(&format!("{name} was not taken")),
            "{table}\n{file:#?}"
        );
        assert!(file.reading.left_out_columns.contains(&name.to_owned()));
    }
    let unnamed =
        read("h (cm),kosteus,tiheys\n1,0.41,1.46\n10,0.38,1.44\n100,0.21,1.41\n1000,0.11,1.36\n").unwrap();
    assert_eq!(unnamed.reading.left_out_columns, ["'tiheys'"]);
}

#[test]
fn a_jittering_suction_makes_no_wetting_run() {
    let suctions = [1.0, 2.0, 3.0, 4.0, 3.6, 3.1, 2.7, 2.2, 5.0, 9.0, 20.0, 60.0, 200.0];
    let rows = suctions.iter().zip(0..).map(|(suction, i)| format!("{suction},{}\n", 45 - 2 * i));
    let table = rows.fold("suction (kPa),theta (%)\n".to_owned(), |table, row| table + &row);
    let with = |branch| read_with(&table, &RetentionOptions::default().with_branch(branch)).unwrap();
    assert_eq!([counts(&read(&table).unwrap()), counts(&with(Branch::Drying))], [[13], [13]]);
    assert!(
        with(Branch::Wetting).samples[0].data.clone().unwrap_err().to_string().contains("no wetting run")
    );
}

#[test]
fn the_rows_of_the_other_branch_are_listed() {
    let table = "suction (kPa),theta,path\n1,0.4,dry\n10,0.3,dry\n100,0.1,dry\n10,0.2,wet\n1,0.35,wet\n";
    let wetting = RetentionOptions::default().with_branch(Branch::Wetting);
    assert_eq!(read_with(table, &wetting).unwrap().reading.skipped_rows, [2, 3, 4]);
    assert!(
        read_with(table.replace("wet", "dry"), &wetting).unwrap_err().to_string().contains("no wetting run")
    );
}

#[test]
fn a_few_impossible_readings_in_a_long_record_are_left_out() {
    let table = |strays: i32| {
        let rows = (1..=20).map(|i| format!("{i},{}\n", if i > 20 - strays { -1 } else { 45 - 2 * i }));
        rows.fold("suction (kPa),theta (%)\n".to_owned(), |table, row| table + &row)
    };
    let file = read(table(2)).unwrap();
    assert!(
        counts(&file) == [18]
            && file.reading.skipped_rows == [20, 21]
            && doubts(&file).contains("rows 20, 21")
    );
    assert!(fault(&table(3)).contains("row 19: -1"));
}

#[test]
fn a_raw_evaporation_log_is_named_for_what_it_is() {
    let log = "Time,Tension top [hPa],Tension bottom [hPa],Net weight [g]\n08:00,1.2,0.4,410.5\n09:00,2.6,1.9,409.8\n";
    assert!(fault(log).contains("raw log"), "{}", fault(log));
}

#[test]
fn a_title_over_a_run_of_suctions_gives_its_basis_or_its_branch() {
    let table = |first: &str, second: &str| {
        format!(
            ",{first},,,,{second},,,\nCore,0.5 kPa,10 kPa,1 bar,15 bar,0.5 kPa,10 kPa,1 bar,15 bar\nA,0.3,0.2,0.1,0.05,0.4,0.305,0.15,0.07\n"
        )
    };
    let by_basis = read(table("Gravimetric (g/g)", "Volumetric (cm3/cm3)")).unwrap();
    assert!(
        names(&by_basis) == ["A"]
            && holds_the_points(&by_basis)
            && by_basis.reading.left_out_columns.len() == 4
    );
    let by_branch =
        read_with(table("Wetting", "Drying"), &RetentionOptions::default().with_branch(Branch::Drying))
            .unwrap();
    assert!(names(&by_branch) == ["A / Drying"] && holds_the_points(&by_branch), "{by_branch:#?}");
    assert_eq!((by_branch.reading.left_out_columns.len(), by_branch.reading.skipped_rows.len()), (4, 0));
}

#[test]
fn a_name_with_dry_or_wet_in_it_is_no_branch() {
    let rows = ["dry of optimum", "wet of optimum"]
        .map(|name| POINTS.map(|(s, w)| format!("{name},{s},{w}\n")).concat());
    let options = RetentionOptions::default().with_branch(Branch::Drying);
    assert_eq!(
        counts(&read_with(format!("Sample,suction (kPa),theta\n{}", rows.concat()), &options).unwrap()),
        [4, 4]
    );
}

#[test]
fn spaces_about_a_separator_do_not_take_its_place() -> Result<(), Error> {
    for name in ["A", "BH 1", "Silty clay 1"] {
        let rows: String =
            POINTS.iter().map(|(kpa, theta)| format!("{name}   , {kpa} , {theta}\n")).collect();
        let file = read(format!("Sample , Suction (kPa) , VWC\n{rows}"))?;
        assert!(holds_the_points(&file) && names(&file) == [name], "{name}");
    }
    Ok(())
}
