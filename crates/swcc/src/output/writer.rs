//! CSV and JSON, written a row at a time.

use std::io::{self, Write};

use serde_json::{Map, Value};

use super::cell::Cell;
use crate::spelling::Spelling;

/// The forms in which results are printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Format {
    /// For people, with rounded numbers.
    #[default]
    Table,
    /// With every digit. Columns are only ever added, at the end.
    Csv,
    /// The saved format, with every digit.
    Json,
}

enum Sink<'a> {
    /// With room for a row, and for the text of one field.
    Csv(Box<csv::Writer<&'a mut dyn Write>>, csv::ByteRecord, String),
    /// With what goes before the next row.
    Json(&'a mut dyn Write, &'static str),
}

pub(crate) struct Writer<'a> {
    keys: Vec<String>,
    sink: Sink<'a>,
    spelling: Spelling,
}

impl<'a> Writer<'a> {
    /// `head` is what a JSON document says before its rows.
    pub fn new(
        format: Format,
        keys: Vec<String>,
        head: Vec<(&str, Value)>,
        spelling: Spelling,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let sink = if format == Format::Json {
            writeln!(out, "{{")?;
            for (key, value) in head {
                writeln!(out, "  \"{key}\": {value},")?;
            }
            write!(out, "  \"results\": [")?;
            Sink::Json(out, "")
        } else {
            let mut writer = csv::Writer::from_writer(out);
            writer.write_record(&keys).map_err(into_io)?;
            Sink::Csv(Box::new(writer), csv::ByteRecord::new(), String::new())
        };
        Ok(Self { keys, sink, spelling })
    }

    pub fn row(&mut self, mut cells: Vec<Cell>) -> io::Result<()> {
        let more = cells.pop_if(|cell| matches!(cell, Cell::Fields(_)));
        // Whoever reads a saved curve needs to know which of its warnings are only notes.
        let notes = cells.iter().find_map(|cell| match cell {
            Cell::Notices(_, notes) if !notes.is_empty() && self.keys.iter().any(|key| key == "curve") => {
                Some(Cell::Messages(notes.clone()))
            }
            _ => None,
        });
        let cells = cells.into_iter().take(self.keys.len());
        match &mut self.sink {
            Sink::Csv(writer, record, field) => {
                record.clear();
                for cell in cells {
                    cell.for_csv(self.spelling, field);
                    record.push_field(field.as_bytes());
                }
                writer.write_byte_record(record).map_err(into_io)
            }
            Sink::Json(out, separator) => {
                let values = cells.map(|cell| cell.for_json(self.spelling));
                let mut fields: Map<String, Value> = self.keys.iter().cloned().zip(values).collect();
                if let Some(Cell::Fields(more)) = more {
                    fields.extend(more);
                }
                fields.extend(notes.map(|notes| ("notes".to_owned(), notes.for_json(self.spelling))));
                write!(out, "{}\n    {}", std::mem::replace(separator, ","), Value::Object(fields))
            }
        }
    }

    pub fn finish(self) -> io::Result<()> {
        self.finish_with(None)
    }

    /// With the `warnings` of a JSON document whose head has none.
    pub fn finish_with(self, warnings: Option<&[String]>) -> io::Result<()> {
        match self.sink {
            Sink::Csv(mut writer, ..) => writer.flush(),
            Sink::Json(out, _) => {
                write!(out, "\n  ]")?;
                if let Some(warnings) = warnings {
                    write!(
                        out,
                        ",\n  \"warnings\": {}",
                        Cell::Messages(warnings.to_vec()).for_json(self.spelling)
                    )?;
                }
                out.write_all(b"\n}\n").and_then(|()| out.flush())
            }
        }
    }
}

fn into_io(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
