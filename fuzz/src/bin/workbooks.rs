//! Workbooks. Checksums and compression would hide the parts of an archive from the fuzzer, so it is given them
//! unpacked: each is [`PART`], its name, a line break and its content. Any other input is the file itself.

#![no_main]

use std::io::{Cursor, Write};

use swcc::libraries::io::{RetentionOptions, TableOptions, internal, read_retention};
use swcc_fuzz::{assert_finite, source};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const PART: u8 = 0x1c;

fn packed(parts: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored);
    for part in parts.strip_prefix(&[PART])?.split(|&byte| byte == PART) {
        let (name, content) = part.split_at(part.iter().position(|&byte| byte == b'\n')?);
        archive.start_file(String::from_utf8_lossy(name), stored).ok()?;
        archive.write_all(&content[1..]).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}

/// Once there are cells, the readers work as they do for text, so two of them are enough.
fn check(bytes: &[u8]) {
    let source = source(packed(bytes).as_deref().unwrap_or(bytes));
    assert_finite(&read_retention(&source, &RetentionOptions::default()));
    assert_finite(&internal::preview_unread(&source, &TableOptions::default().with_sheet("2")));
}

swcc_fuzz::target!(check);
