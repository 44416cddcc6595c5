//! From bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::setting::Setting;
use crate::{Error, Source, Warning};

/// The text of a source with plain line feeds, and a warning if its encoding had to be guessed.
pub(crate) fn decode<'a>(
    source: &'a Source,
    label: Option<&str>,
) -> Result<(Cow<'a, str>, Option<Warning>), Error> {
    let bytes = &source.bytes[..];
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let mut guessed = None;
    let text = if let Some(label) = label {
        let unknown = || {
            source
                .place()
                .invalid(format!("`encoding={label}` is not known; try utf-8, utf-16 or windows-1252"))
        };
        Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?.decode(bytes).0
    } else if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        encoding.decode(bytes).0
    } else if 4 * zeros(0).abs_diff(zeros(1)) > start.len() {
        (if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE }).decode(bytes).0
    } else if let Ok(text) = str::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else {
        let (text, name) = legacy(bytes);
        guessed = Some(name);
        text
    };
    let head = || text.chars().take(4096);
    if head().filter(|c| c.is_control() && !c.is_whitespace()).count() * 12 > head().count()
        || text.starts_with("%PDF")
    {
        return Err(source.place().invalid("it is neither text nor a workbook; save it as CSV or xlsx"));
    }
    let text =
        if text.contains('\r') { Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")) } else { text };
    let what = |name| format!("the file is not UTF-8, and was read as {name}");
    Ok((text, guessed.map(|name| Warning::assumed(what(name), Setting::Encoding))))
}

fn legacy(bytes: &[u8]) -> (Cow<'_, str>, &'static str) {
    let valid: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let invalid = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    // A file edited on two systems is UTF-8 with a stray byte or two.
    if valid >= 2 * invalid {
        let mend = |chunk: std::str::Utf8Chunk| {
            [chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0].concat()
        };
        return (Cow::Owned(bytes.utf8_chunks().map(mend).collect()), "UTF-8 with stray windows-1252 bytes");
    }
    // The detector misjudges a table whose only such bytes are the degree, micro, square and cube signs of units.
    let mut encoding = WINDOWS_1252;
    if !bytes.iter().all(|byte| byte.is_ascii() || matches!(byte, 0xa0 | 0xb0 | 0xb2 | 0xb3 | 0xb5)) {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..bytes.len().min(1 << 20)], bytes.len() <= 1 << 20);
        encoding = detector.guess(None, Utf8Detection::Deny);
    }
    (encoding.decode_without_bom_handling(bytes).0, encoding.name())
}
