//! Mangled and oversized input, and the safety of writing.

use std::io::Write;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use swcc_io::{
    Error, Overwrite, RetentionOptions, SIGNATURE, Source, limits, read_curves, read_retention,
    read_water_contents, write_file,
};
use swcc_models::Basis;

const TABLES: [&str; 5] = [
    "Title\nSample,Suction (kPa),θ (%),Weight,Branch\nA,0,40.4,1,drying\nA,10,27.6,,drying\n,\"1,500\",6.9,2,wetting\nTotal,3,4\n",
    "Probe;pF;Wassergehalt\n;-;Vol.-%\nSüd;1,8;37,9\nSüd;2,5;16,8\n",
    "# h [cm]   theta   note\n  -1.0   0.40   ok\n -30.5          ok\n-336.5   0.16\n",
    "Sample\t0.1 kPa\t1/3 bar\tpF 4.2\nBH1\t0.4\t0.2\t0.1\n",
    "{\"format\":1,\"results\":[{\"sample\":\"A\",\"curve\":\"points:0=0.4,1=0.3,9cm=10%\"}]}",
];
const PIECES: [&str; 22] = [
    ",", ";", "\t", " ", "  ", "\n", "\r", "\"", "#", "(", ")", "-", ".", "1e308", "0", "%", "θ", "１",
    "\u{0}", "sep=", "NaN", "/",
];

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn mangled_tables_never_panic_or_give_nan(table in 0..TABLES.len(), edits in prop::collection::vec((0..200_usize, 0..6_usize, 0..PIECES.len()), 0..8)) {
        let mut bytes = TABLES[table].as_bytes().to_vec();
        for (at, cut, piece) in edits {
            let at = at % (bytes.len() + 1);
            bytes.splice(at..(at + cut).min(bytes.len()), PIECES[piece].bytes());
        }
        let (source, options) = (Source::from_reader("mangled", &bytes[..])?, RetentionOptions::default());
        for data in read_retention(&source, &options).into_iter().flat_map(|file| file.samples).filter_map(|sample| sample.data.ok()) {
            prop_assert!(data.points().iter().all(|p| (p.suction().kpa() + p.water_content().fraction() + p.weight()).is_finite()));
        }
        let _ = (read_water_contents(&source, Basis::Volumetric, &options), read_curves(&source));
    }
}

#[test]
fn input_past_the_limits_is_refused() -> Result<(), Box<dyn std::error::Error>> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file(
        "xl/sharedStrings.xml",
        zip::write::SimpleFileOptions::default().compression_level(Some(1)),
    )?;
    for _ in 0..=limits::UNPACKED_BYTES / 1_000_000 {
        archive.write_all(&vec![b' '; 1_000_000])?;
    }
    let inputs = [
        (archive.finish()?.into_inner(), "bytes when unpacked"),
        ("1,0.3\n".repeat(limits::ROWS + 1).into_bytes(), "rows"),
        ("1,".repeat(limits::COLUMNS + 1).into_bytes(), "columns"),
    ];
    for (bytes, expected) in inputs {
        let result = read_retention(&Source::from_reader("big", &bytes[..])?, &RetentionOptions::default());
        assert!(matches!(result, Err(Error::TooLarge { what, .. }) if what == expected), "{expected}");
    }
    assert!(matches!(Source::from_reader("endless", std::io::repeat(b'1')), Err(Error::TooLarge { .. })));
    Ok(())
}

/// A batch has assumptions and curves for each of its files, so a copy for each curve grows as their square.
#[test]
fn the_curves_of_a_saved_batch_share_its_assumptions() -> Result<(), Error> {
    let row = r#"{"curve": "vg-mualem:theta_s=0.4,theta_r=0.1,alpha=0.1,n=2"}"#;
    let json =
        format!(r#"{{"format": 1, "command": "fit", "warnings": ["in kPa"], "results": [{row}, {row}]}}"#);
    let curves = read_curves(&Source::from_reader("batch.json", json.as_bytes())?)?;
    assert_eq!(curves[1].assumed[..], ["in kPa"]);
    assert!(std::ptr::eq(&curves[0].assumed[0], &curves[1].assumed[0]));
    Ok(())
}

#[test]
fn only_our_own_files_are_replaced() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("plot.svg");
    std::fs::write(&path, "a drawing of the user's")?;
    assert!(matches!(write_file(&path, b"new", Overwrite::OwnFiles), Err(Error::Exists { .. })));
    assert_eq!(std::fs::read_to_string(&path)?, "a drawing of the user's");
    write_file(&path, SIGNATURE.as_bytes(), Overwrite::Always)?;
    write_file(&path, b"again", Overwrite::OwnFiles)?;
    assert_eq!(
        (std::fs::read_to_string(&path)?.as_str(), std::fs::read_dir(folder.path())?.count()),
        ("again", 1)
    );
    Ok(())
}
