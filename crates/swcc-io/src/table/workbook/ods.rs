//! OpenDocument spreadsheets, scanned for their formats, merged ranges, hidden rows and size.
//!
//! The format can repeat a row or a cell any number of times in a few bytes, and `calamine` allocates the
//! whole rectangle of every sheet when it opens the file. So all are scanned before that.

use calamine::{Data, Reader};

use super::archive::{Archive, Packed};
use super::fault::{Fault, guarded};
use super::number_format::Formats;
use super::ods_styles::{NumberStyle, Styles};
use super::sheet::{Position, Sheet, check_position};
use super::supplement::{Mark, Supplement, filled_cells};
use super::xml::{Element, Node, Xml};
use super::{Book, check_sheet_count};
use crate::limits;
use crate::table::grid::UNSAVED_FORMULA;

pub(super) const CONTENT: &str = "content.xml";
const NAMED_STYLES: &str = "styles.xml";

pub(super) struct Ods<'a> {
    book: calamine::Ods<Packed<'a>>,
    sheets: Vec<Supplement>,
}

impl<'a> Ods<'a> {
    pub fn open(archive: Archive<'a>, formats: &mut Formats) -> Result<Self, Fault> {
        let mut styles = Styles::new(formats);
        if archive.has(NAMED_STYLES) {
            let (mut xml, root) = Xml::open(archive.text(NAMED_STYLES)?)?;
            while let Some(element) = xml.child(&root)? {
                if element.name() == "styles" {
                    styles.read(&mut xml, &element, formats)?;
                }
            }
        }
        let (mut xml, root) = Xml::open(archive.text(CONTENT)?)?;
        let mut sheets = Vec::new();
        let mut cells_left = limits::CELLS as u64;
        while let Some(element) = xml.descendant(&root)? {
            match element.name() {
                "automatic-styles" => styles.read(&mut xml, &element, formats)?,
                // A link to another program holds a table without a name, which is no sheet.
                "table" if element.attribute("name")?.is_some() => {
                    let mut scan = TableScan {
                        styles: &styles,
                        column_styles: Vec::new(),
                        supplement: Supplement::default(),
                        cells_left,
                        width: 0,
                        cells: 0,
                    };
                    scan.read(&mut xml, &element)?;
                    cells_left -= scan.cells;
                    sheets.push(scan.supplement);
                    check_sheet_count(sheets.len())?;
                }
                _ => {}
            }
        }
        check_text(archive.text(CONTENT)?)?;
        let packed = archive.packed()?;
        drop(archive);
        Ok(Self { book: guarded(|| Ok(calamine::Ods::new(packed)?))?, sheets })
    }
}

impl Book for Ods<'_> {
    fn tabs(&self) -> (&[calamine::Sheet], usize) {
        (self.book.sheets_metadata(), self.sheets.len())
    }

    fn sheet(&mut self, index: usize, name: &str, _: &mut Formats) -> Result<Sheet, Fault> {
        let mut supplement = std::mem::take(&mut self.sheets[index]);
        for (cell, data) in filled_cells(&self.book.worksheet_range(name)?) {
            supplement.add(cell, data)?;
        }
        Ok(supplement.sheet)
    }
}

struct TableScan<'a> {
    styles: &'a Styles,
    /// For each stretch of columns, where it ends and the number style of its cells that name no style.
    column_styles: Vec<(u32, Option<NumberStyle>)>,
    supplement: Supplement,
    /// What the earlier sheets have left of the limit.
    cells_left: u64,
    /// The columns, and the cells, from the corner of the sheet to its last filled row and column.
    width: u64,
    cells: u64,
}

impl TableScan<'_> {
    fn read(&mut self, xml: &mut Xml, table: &Element) -> Result<(), Fault> {
        let mut row = 0_u32;
        while let Some(element) = xml.descendant(table)? {
            match element.name() {
                "table-column" => {
                    let start = self.column_styles.last().map_or(0, |&(end, _)| end);
                    if (start as usize) < limits::COLUMNS {
                        let end = start.saturating_add(count(&element, "number-columns-repeated")?);
                        let style = self.styles.number_style(&element.text("default-cell-style-name")?);
                        self.column_styles.push((end, style));
                    }
                }
                "table-row" => {
                    let last = row.saturating_add(count(&element, "number-rows-repeated")? - 1);
                    if matches!(&*element.text("visibility")?, "collapse" | "filter") {
                        self.supplement.sheet.hide_rows(row, last);
                    }
                    self.read_row(xml, &element, row, last)?;
                    row = last.saturating_add(1);
                }
                "table-columns" | "table-header-columns" | "table-column-group" => {}
                "table-rows" | "table-header-rows" | "table-row-group" => {}
                _ => xml.skip(&element)?,
            }
        }
        Ok(())
    }

    fn read_row(&mut self, xml: &mut Xml, cells: &Element, row: u32, last_row: u32) -> Result<(), Fault> {
        let row_style =
            cells.attribute("default-cell-style-name")?.map(|name| self.styles.number_style(&name));
        let mut column = 0_u32;
        while let Some(cell) = xml.child(cells)? {
            let first = (row, column);
            let last = (last_row, column.saturating_add(count(&cell, "number-columns-repeated")? - 1));
            column = last.1.saturating_add(1);
            self.supplement.sheet.merge(first, row.saturating_add(count(&cell, "number-rows-spanned")? - 1));

            let replacement = replacement(xml, &cell)?;
            if replacement.is_some() || is_filled(&cell) {
                self.stretch_to(last)?;
            }
            if let Some(text) = replacement {
                for row in first.0..=last.0 {
                    for column in first.1..=last.1 {
                        self.supplement.sheet.add((row, column), Data::String(text.clone()), 0)?;
                    }
                }
                self.supplement.mark_block(first, last, Mark::Replaced);
            } else if cell.attribute("value")?.is_some() {
                let own_style = cell.attribute("style-name")?.map(|name| self.styles.number_style(&name));
                self.mark_numbers(
                    first,
                    last,
                    own_style.or(row_style),
                    cell.text("value-type")? == "percentage",
                );
            }
        }
        Ok(())
    }

    fn stretch_to(&mut self, cell: Position) -> Result<(), Fault> {
        check_position(cell)?;
        self.width = self.width.max(u64::from(cell.1) + 1);
        self.cells = self.width * (u64::from(cell.0) + 1);
        if self.cells > self.cells_left {
            return Err(Fault::TooLarge("cells", limits::CELLS as u64));
        }
        Ok(())
    }

    /// A repeated cell that names no style may lie in columns of different styles.
    fn mark_numbers(
        &mut self,
        mut first: Position,
        last: Position,
        named: Option<Option<NumberStyle>>,
        is_percentage: bool,
    ) {
        while first.1 <= last.1 {
            let index = self.column_styles.partition_point(|&(end, _)| end <= first.1);
            let (end, column_style) = self.column_styles.get(index).copied().unwrap_or((u32::MAX, None));
            let style = self.styles.format_index(named.unwrap_or(column_style), is_percentage);
            self.supplement.mark_block(first, (last.0, last.1.min(end - 1)), Mark::Number { style });
            first.1 = end;
        }
    }
}

fn is_filled(cell: &Element) -> bool {
    cell.has_attribute(|name| name.contains("value") || name.ends_with("formula"))
}

/// Measures the text of all cells, since `calamine` makes a copy for each repeat and writes out each run of spaces.
fn check_text(content: &str) -> Result<(), Fault> {
    let (mut xml, root) = Xml::open(content)?;
    let mut left = limits::UNPACKED_BYTES;
    let mut rows = 1;
    while let Some(element) = xml.descendant(&root)? {
        match element.name() {
            "table-row" => rows = u64::from(count(&element, "number-rows-repeated")?),
            "table-cell" | "covered-table-cell" if is_filled(&element) => {
                let copies = rows * u64::from(count(&element, "number-columns-repeated")?);
                let bytes = text_bytes(&mut xml, &element)?.saturating_mul(copies);
                left = left
                    .checked_sub(bytes)
                    .ok_or(Fault::TooLarge("bytes of text", limits::UNPACKED_BYTES))?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// The most text that `calamine` can keep of one cell.
fn text_bytes(xml: &mut Xml, cell: &Element) -> Result<u64, Fault> {
    /// It writes out no more spaces than this.
    const SPACES: u32 = 32_767;
    let mut bytes = 0;
    for attribute in ["string-value", "date-value", "time-value", "formula"] {
        bytes += cell.text(attribute)?.len() as u64;
    }
    while let Some(node) = xml.node(cell)? {
        bytes += match node {
            Node::Text(piece) => piece.len() as u64,
            Node::Element(spaces) if spaces.name() == "s" => {
                count(&spaces, "c").unwrap_or(1).min(SPACES).into()
            }
            // It may stand for a tab or a new line.
            Node::Element(_) => 1,
        };
    }
    Ok(bytes)
}

/// The text of a cell for which `calamine` would give nothing, or a false number.
fn replacement(xml: &mut Xml, cell: &Element) -> Result<Option<String>, Fault> {
    let is_formula = cell.attribute("formula")?.is_some();
    let is_saved = cell.has_attribute(|name| name.ends_with("value"));
    let Some(shown) = shown_text(xml, cell)? else {
        return Ok((is_formula && !is_saved).then(|| UNSAVED_FORMULA.to_owned()));
    };
    // A failed formula may be saved as 0, and then only what is shown tells of the error.
    let has_failed = cell.text("calcext:value-type")? == "error" || (is_formula && is_error(&shown));
    let is_only_shown = !is_saved && cell.text("value-type")? != "string" && !shown.trim().is_empty();
    Ok((has_failed || is_only_shown).then_some(shown))
}

/// Whether this is an error such as `#N/A` or `Err:502`, and not the `###` of a narrow column.
fn is_error(shown: &str) -> bool {
    shown.starts_with("Err:")
        || shown.strip_prefix('#').is_some_and(|name| name.starts_with(char::is_alphabetic))
}

/// The paragraphs of a cell, if it has any, without its comment and the drawings anchored to it.
fn shown_text(xml: &mut Xml, cell: &Element) -> Result<Option<String>, Fault> {
    let mut shown: Option<String> = None;
    while let Some(paragraph) = xml.child(cell)? {
        if !matches!(paragraph.name(), "p" | "h") {
            continue;
        }
        let text = shown.get_or_insert_default();
        if !text.is_empty() {
            text.push('\n');
        }
        while let Some(node) = xml.node(&paragraph)? {
            match node {
                Node::Text(piece) => text.push_str(&piece),
                Node::Element(element) => match element.name() {
                    // A count of spaces could be vast, and only the gap matters.
                    "s" | "tab" | "line-break" => text.push(' '),
                    "annotation" | "ruby-text" => xml.skip(&element)?,
                    _ => {}
                },
            }
        }
    }
    Ok(shown)
}

/// A number of rows or columns, which is at least 1.
fn count(element: &Element, attribute: &str) -> Result<u32, Fault> {
    let count = element.number::<u64>(attribute)?.unwrap_or(1);
    Ok(count.clamp(1, u32::MAX.into()) as u32)
}
