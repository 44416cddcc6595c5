//! Workbooks in each format, and small ones that stand for vast tables.

#[path = "workbooks/files.rs"]
mod files;

use files::{Fallible, ods, words, xls, xls_number, xls_record, xlsb, xlsb_number, xlsb_row};
use swcc_io::{Error, RetentionOptions, Source, TableOptions, read_retention};

/// In kPa and as fractions.
const POINTS: [(f64, f64); 4] = [(0.5, 0.4), (10.0, 0.305), (100.0, 0.15), (1500.0, 0.07)];
const HEADINGS: [&str; 2] = ["Suction (kPa)", "Volumetric water content"];

fn points(bytes: &[u8], sheet: Option<&str>) -> Result<Vec<(f64, f64)>, Error> {
    let mut options = RetentionOptions::default();
    if let Some(sheet) = sheet {
        options = options.with_table(TableOptions::default().with_sheet(sheet));
    }
    let file = read_retention(&Source::from_reader("lab", bytes)?, &options)?;
    let data = file.samples[0].data.clone()?;
    Ok(data.points().iter().map(|point| (point.suction().kpa(), point.water_content().fraction())).collect())
}

/// What there is too much of, if the file is refused for that.
fn excess(bytes: &[u8]) -> Option<&'static str> {
    match points(bytes, None) {
        Err(Error::TooLarge { what, .. }) => Some(what),
        _ => None,
    }
}

#[test]
fn what_a_spreadsheet_program_saves_is_read() -> Fallible {
    for bytes in [files::XLS, files::XLSX, files::ODS] {
        assert_eq!(points(bytes, Some("Data"))?, POINTS);
    }
    Ok(())
}

#[test]
fn an_xls_file_may_have_false_sizes_and_a_stray_cell_but_no_vast_gap() -> Fallible {
    let mut records =
        vec![xls_record(0x0200, &[&files::integers(&[0, u32::MAX]), &words(&[0, u16::MAX, 0])])];
    let mut strings = vec![0xFF; 8];
    for (column, heading) in (0..).zip(HEADINGS) {
        strings.extend([&words(&[heading.len() as u16]), &[0][..], heading.as_bytes()].concat());
        records.push(xls_record(0x00FD, &[&words(&[0, column, 0, column, 0])]));
    }
    for (row, (suction, water)) in (1..).zip(POINTS) {
        records.extend([xls_number(row, 0, suction), xls_number(row, 1, water)]);
    }
    let with_stray_cell = |row, column| {
        let stray = xls_record(0x0204, &[&words(&[row, column, 0, 1]), b"\0x"]);
        xls(0x0600, &[xls_record(0x00FC, &[&strings])], &[records.concat(), stray])
    };
    for (row, column) in [(5000, 255), (u16::MAX, 20)] {
        assert_eq!(points(&with_stray_cell(row, column)?, None)?, POINTS);
    }
    assert_eq!(excess(&with_stray_cell(u16::MAX, 255)?), Some("empty cells between filled ones"));
    Ok(())
}

#[test]
fn false_sizes_and_a_far_cell_cost_an_xlsb_file_nothing() -> Fallible {
    let text =
        |column, text| files::xlsb_record(6, &[&files::integers(&[column, 0]), &files::xlsb_text(text)]);
    let mut records = vec![xlsb_row(0, false), text(0, HEADINGS[0]), text(1, HEADINGS[1])];
    for (row, (suction, water)) in (1..).zip(POINTS) {
        records.extend([xlsb_row(row, false), xlsb_number(0, 0, suction), xlsb_number(1, 0, water)]);
    }
    records.extend([xlsb_row(1_048_575, false), text(255, "x")]);
    assert_eq!(points(&xlsb(&records, &[], false)?, None)?, POINTS);
    Ok(())
}

#[test]
fn binary_workbooks_past_the_limits_are_refused() -> Fallible {
    assert_eq!(excess(&xls(0x0600, &[], &[xls_number(0, 16_384, 1.0)])?), Some("columns"));
    let wide: Vec<_> = (0..1300).map(|row| xls_number(row, 16_383, 1.0)).collect();
    assert_eq!(excess(&xls(0x0600, &[], &wide)?), Some("cells"));

    let long = xls_record(0x00FC, &[&[0; 8], &words(&[8000]), &[0], &[b'x'; 8000]]);
    let copies: Vec<_> = (0..26_000).map(|row| xls_record(0x00FD, &[&words(&[row, 0, 0, 0, 0])])).collect();
    assert_eq!(excess(&xls(0x0600, &[long], &copies)?), Some("bytes of text"));

    let cell = |row, column| [xlsb_row(row, false), xlsb_number(column, 0, 1.0)].concat();
    assert_eq!(excess(&xlsb(&[cell(0, u32::MAX)], &[], false)?), Some("columns"));
    assert_eq!(excess(&xlsb(&[cell(u32::MAX, 0)], &[], false)?), Some("rows"));
    let wide: Vec<_> = (0..1300).map(|row| cell(row, 16_383)).collect();
    assert_eq!(excess(&xlsb(&wide, &[], false)?), Some("cells"));
    Ok(())
}

#[test]
fn repeats_past_the_limits_are_refused() -> Fallible {
    let block = |rows: u64, columns: u64| {
        format!(
            "<table:table-row table:number-rows-repeated='{rows}'><table:table-cell \
             table:number-columns-repeated='{columns}' office:value-type='float' office:value='1'/></table:table-row>"
        )
    };
    assert_eq!(excess(&ods("", &[&block(1, 16_385)])?), Some("columns"));
    assert_eq!(excess(&ods("", &[&block(u64::MAX, 1)])?), Some("rows"));
    assert_eq!(excess(&ods("", &[&block(1_000_000, 1000)])?), Some("cells"));
    // Each sheet alone is within the limit.
    assert_eq!(excess(&ods("", &[&block(11, 10_000), &block(1990, 10_000)])?), Some("cells"));
    assert_eq!(excess(&ods("", &[""; 10_001])?), Some("sheets"));
    Ok(())
}

#[test]
fn the_text_of_an_ods_cell_counts_once_for_each_repeat() -> Fallible {
    let block = |repeats: u32, attribute: &str, content: &str| {
        let row = format!(
            "<table:table-row table:number-rows-repeated='{repeats}'><table:table-cell \
             table:number-columns-repeated='{repeats}' office:value-type='string' {attribute}>{content}\
             </table:table-cell></table:table-row>"
        );
        ods("", &["", &row])
    };
    // Every sheet is unpacked when the file is opened, so it is no help to ask for the empty one.
    let is_refused = |bytes: Vec<u8>| {
        matches!(points(&bytes, Some("S0")), Err(Error::TooLarge { what: "bytes of text", .. }))
    };
    let long = "x".repeat(30_000);
    for (attribute, content) in [
        (String::new(), format!("<text:p>{long}</text:p>")),
        (String::new(), "<text:p>a<text:s text:c='30000'/>b</text:p>".to_owned()),
        (format!("office:string-value='{long}'"), String::new()),
        (format!("table:formula='{long}'"), "<text:p>a</text:p>".to_owned()),
    ] {
        assert!(!is_refused(block(2, &attribute, &content)?));
        assert!(is_refused(block(100, &attribute, &content)?));
    }
    Ok(())
}

#[test]
fn a_changed_digit_in_an_archive_is_noticed() -> Fallible {
    let cell = "<table:table-row><table:table-cell office:value-type='float' office:value='0.25'/></table:table-row>";
    let mut bytes = ods("", &[cell])?;
    let digits = bytes.windows(4).position(|window| window == b"0.25").ok_or("the number is stored")?;
    bytes[digits] = b'1';
    assert!(points(&bytes, None).unwrap_err().to_string().contains("the workbook cannot be read"));
    Ok(())
}
