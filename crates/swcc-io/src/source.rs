//! The bytes of an input, with a name for messages.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Error, Place, limits};

/// A file, or standard input, held in memory.
///
/// With `serde` it is its `name` and its `content`, which is text if it can be and otherwise a list of bytes.
#[derive(Debug, Clone)]
pub struct Source {
    name: String,
    pub(crate) bytes: Arc<Vec<u8>>,
    /// The one sheet of a workbook that it stands for.
    pub(crate) sheet: Option<String>,
}

impl Source {
    /// Reads a file. Its kind is told from its content, not from its extension.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is larger than [`limits::FILE_BYTES`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| Error::io("read", &name, &error))?;
        if file.metadata().is_ok_and(|metadata| metadata.len() > limits::FILE_BYTES) {
            return Err(Place::file(&name).too_large("bytes", limits::FILE_BYTES));
        }
        Self::from_reader(&name, file)
    }

    /// Reads a stream to its end.
    ///
    /// # Errors
    ///
    /// If the stream fails, or is longer than [`limits::FILE_BYTES`].
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        reader
            .take(limits::FILE_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| Error::io("read", name, &error))?;
        if bytes.len() as u64 > limits::FILE_BYTES {
            return Err(Place::file(name).too_large("bytes", limits::FILE_BYTES));
        }
        Ok(Self { name: name.to_owned(), bytes: Arc::new(bytes), sheet: None })
    }

    /// Text that this program made, to which no limit applies.
    #[doc(hidden)]
    pub fn of_text(name: &str, text: String) -> Self {
        Self { name: name.to_owned(), bytes: Arc::new(text.into_bytes()), sheet: None }
    }

    /// A source for each visible sheet that holds numbers or, if it is a text file, itself.
    #[doc(hidden)]
    pub fn each_sheet(&self) -> Result<Vec<Self>, Error> {
        let of_sheet = |sheet: String| self.clone().on_sheet(Some(sheet));
        let sheets: Vec<Self> = crate::table::sheet_names(self)?.into_iter().map(of_sheet).collect();
        Ok(if sheets.is_empty() { vec![self.clone()] } else { sheets })
    }

    /// The same workbook, as far as one of its sheets goes.
    #[doc(hidden)]
    #[must_use]
    pub fn on_sheet(self, sheet: Option<String>) -> Self {
        Self { sheet, ..self }
    }

    /// The one sheet that it stands for.
    #[doc(hidden)]
    pub fn sheet(&self) -> Option<&str> {
        self.sheet.as_deref()
    }

    /// The same under another name.
    #[doc(hidden)]
    #[must_use]
    pub fn renamed(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    /// Its content.
    #[doc(hidden)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The name used in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn place(&self) -> Place {
        Place::file(&self.name)
    }

    /// The name without folder or extension, or that of its one sheet, for a sample that has no other.
    #[doc(hidden)]
    pub fn stem(&self) -> String {
        if let Some(sheet) = &self.sheet {
            return sheet.clone();
        }
        Path::new(&self.name)
            .file_stem()
            .map_or(self.name.clone(), |stem| stem.to_string_lossy().into_owned())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Serialised {
    name: String,
    content: Content,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Content {
    Text(String),
    Bytes(#[serde(with = "serde_bytes")] Vec<u8>),
}

impl Serialize for Source {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let content = String::from_utf8(self.bytes.to_vec())
            .map_or_else(|error| Content::Bytes(error.into_bytes()), Content::Text);
        Serialised { name: self.name.clone(), content }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Source {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Serialised { name, content } = Serialised::deserialize(deserializer)?;
        let bytes = match &content {
            Content::Text(text) => text.as_bytes(),
            Content::Bytes(bytes) => bytes,
        };
        Self::from_reader(&name, bytes).map_err(serde::de::Error::custom)
    }
}
