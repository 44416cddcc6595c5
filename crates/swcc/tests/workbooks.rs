//! The sheets of a workbook as the tests of a project.

use swcc::{Source, report};

type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

const RETENTION: &str = "1,0.43\n8,0.41\n33,0.29\n100,0.17\n500,0.10\n1500,0.07";
const GRADING: &str = "2,100\n0.25,98\n0.075,80\n0.02,38\n0.005,14\n0.002,8";

/// Each sheet has its name, its headings and its rows.
fn project(sheets: &[(&str, &str, &str)]) -> Fallible<swcc::Response<report::Results>> {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, headings, rows) in sheets {
        let sheet = book.add_worksheet().set_name(*name)?.write_row(0, 0, headings.split(','))?;
        for (place, row) in (1..).zip(rows.lines()) {
            sheet.write_row(place, 0, row.split(',').map(str::parse).collect::<Result<Vec<f64>, _>>()?)?;
        }
    }
    Ok(report::Request::new(Source::from_reader("BH7.xlsx", &book.save_to_buffer()?[..])?).run()?)
}

fn samples(project: &report::Results) -> Vec<(&str, Option<&str>, bool)> {
    project.rows.iter().map(|row| (row.sample.as_str(), row.origin.as_deref(), row.uscs.is_some())).collect()
}

#[test]
fn a_sheet_is_of_the_sample_that_it_or_else_its_file_names() -> Fallible<()> {
    let (retention, grading) = ("Suction (kPa),Theta", "Diameter (mm),Passing (%)");
    let by_test = project(&[("SWCC", retention, RETENTION), ("Sheet2", grading, GRADING)])?;
    assert_eq!(samples(&by_test), [("BH7", Some("fitted"), true)]);
    let by_sample = project(&[("A swcc", retention, RETENTION), ("B grading", grading, GRADING)])?;
    assert_eq!(samples(&by_sample), [("A", Some("fitted"), false), ("B", Some("estimated"), true)]);
    Ok(())
}

#[test]
fn a_sheet_with_poor_headings_is_read_or_named() -> Fallible<()> {
    let sheets = [
        ("TP1", "Suction (kPa),Theta", RETENTION),
        ("TP2", "Suction (kPa),Reading", RETENTION),
        ("TP3", "x,y", GRADING),
    ];
    let found = project(&sheets)?;
    assert_eq!(samples(&found), [("TP1", Some("fitted"), false), ("TP2", Some("fitted"), false)]);
    let left_out = found.notices.warnings().find(|warning| warning.code == "left-out");
    assert!(left_out.is_some_and(|warning| warning.message.ends_with("TP3")));
    Ok(())
}
