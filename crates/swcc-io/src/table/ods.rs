//! The size of an OpenDocument spreadsheet, found before it is read.
//!
//! The format can repeat a row or a cell any number of times in a few bytes, and `calamine` allocates the
//! whole rectangle of every sheet when it opens the file.

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

/// The cells from the corner of each sheet to its last filled row and column, summed over the sheets.
pub(super) fn cell_count(content: impl BufRead) -> quick_xml::Result<u64> {
    let mut reader = Reader::from_reader(content);
    // As lenient as `calamine`, so that no file that it reads is refused here.
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    let mut total = 0_u64;
    // Each is a row and a column.
    let (mut next, mut filled) = ([0_u64; 2], [0_u64; 2]);
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(total.saturating_add(filled[0].saturating_mul(filled[1]))),
            _ => continue,
        };
        match tag.name().0 {
            "table:table" => {
                total = total.saturating_add(filled[0].saturating_mul(filled[1]));
                (next, filled) = ([0; 2], [0; 2]);
            }
            "table:table-row" => {
                next = [next[0].saturating_add(repeats(&tag, "table:number-rows-repeated")?), 0]
            }
            "table:table-cell" | "table:covered-table-cell" => {
                next[1] = next[1].saturating_add(repeats(&tag, "table:number-columns-repeated")?);
                for attribute in tag.attributes().with_checks(false) {
                    let name = attribute?.key.0;
                    if name.contains("value") || name == "table:formula" {
                        filled = [next[0], next[1].max(filled[1])];
                    }
                }
            }
            _ => {}
        }
    }
}

fn repeats(tag: &BytesStart, name: &str) -> quick_xml::Result<u64> {
    let Some(attribute) = tag.try_get_attribute(name)? else { return Ok(1) };
    Ok(attribute.normalized_value(quick_xml::XmlVersion::Implicit1_0)?.trim().parse().unwrap_or(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_filled_cells_stretch_a_sheet() {
        let row = |rows: u32, columns: u32, value: &str| {
            format!(
                "<table:table-row table:number-rows-repeated=\"{rows}\">\
                 <table:table-cell table:number-columns-repeated=\"{columns}\" {value}/></table:table-row>"
            )
        };
        let filled = "office:value=\"1\"";
        let padded = format!("<table:table>{}{}", row(3, 2, filled), row(1_000_000, 1024, ""));
        assert_eq!(cell_count(padded.repeat(2).as_bytes()).unwrap(), 12);
        assert_eq!(cell_count((padded + &row(1, 80, filled)).as_bytes()).unwrap(), 1_000_004 * 80);
    }

    #[test]
    fn comments_and_other_attributes_hide_no_repeats() {
        let sheet = "<table:table><table:table-row table:style-name='number-rows-repeated' \
            table:number-rows-repeated = '5&#48;'><!-- <table:table> -->\
            <table:table-cell table:number-columns-repeated='3' office:value='1'/>\
            <table:table-cell table:style-name='value'/></table:table-row></table:table>";
        assert_eq!(cell_count(sheet.as_bytes()).unwrap(), 150);
    }
}
