//! Why a file could not be read or written.

use std::fmt;
use std::io::ErrorKind;

use crate::setting::Setting;

/// Where in a file something is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file.
    pub file: String,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The row or line, counted from 1 as an editor or spreadsheet shows it.
    pub row: Option<usize>,
}

impl Place {
    /// A whole file.
    #[doc(hidden)]
    pub fn file(file: &str) -> Self {
        Self { file: file.to_owned(), sheet: None, row: None }
    }

    pub(crate) fn at(&self, row: usize) -> Self {
        Self { row: Some(row), ..self.clone() }
    }

    /// A fault here that only a change to the file can mend.
    #[doc(hidden)]
    pub fn invalid(self, problem: impl fmt::Display) -> Error {
        Error::Invalid { place: Box::new(self), problem: problem.to_string() }
    }

    pub(crate) fn ambiguous(self, problem: impl fmt::Display, setting: Setting) -> Error {
        Error::Ambiguous { place: Box::new(self), problem: problem.to_string(), flag: setting.flag() }
    }

    /// A fault that a parser found. It quotes names in backticks, which our messages keep for options.
    pub(crate) fn unparsed(self, problem: &str) -> Error {
        self.invalid(problem.replace('`', "'"))
    }

    pub(crate) fn too_large(self, what: &'static str, limit: u64) -> Error {
        Error::TooLarge { place: Box::new(self), what, limit }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(sheet) = &self.sheet {
            write!(f, ", sheet '{sheet}'")?;
        }
        if let Some(row) = self.row {
            write!(f, ", row {row}")?;
        }
        Ok(())
    }
}

/// A file that cannot be read or written as asked.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused.
    #[error("cannot {action} {file}: {reason}")]
    Io {
        /// `read` or `write`.
        action: &'static str,
        /// The file.
        file: String,
        /// The kind of failure.
        kind: ErrorKind,
        /// The system's words.
        reason: String,
    },
    /// One of the [`limits`](crate::limits) is passed.
    #[error(
        "{place}: more than {limit} {what}, which is the limit; split the file, or remove what is not needed"
    )]
    TooLarge {
        /// The file.
        place: Box<Place>,
        /// What is counted.
        what: &'static str,
        /// The limit.
        limit: u64,
    },
    /// The file can be read in more than one way, or lacks something that an option can supply.
    #[error("{place}: {problem} (use {})", Setting::wording(.flag))]
    Ambiguous {
        /// Where.
        place: Box<Place>,
        /// What is open.
        problem: String,
        /// The command-line flag that settles it. The option of this crate has the same name.
        flag: &'static str,
    },
    /// A cell that should hold a number does not.
    #[error(
        "{place}: '{text}' in column {column} is not a number; correct it, or empty the cell to leave the row out"
    )]
    NotANumber {
        /// Where.
        place: Box<Place>,
        /// The column, as it is headed.
        column: String,
        /// What the cell holds.
        text: String,
    },
    /// The content is wrong in a way that only a change to the file can mend.
    #[error("{place}: {problem}")]
    Invalid {
        /// Where.
        place: Box<Place>,
        /// What is wrong, and the remedy.
        problem: String,
    },
    /// A file that this program did not write is in the way.
    #[error("{file} exists and was not written by swcc; choose another name, or replace it with `force`")]
    Exists {
        /// The file.
        file: String,
    },
}

impl Error {
    /// The option that settles it, such as `suction_unit`, if one does.
    #[doc(hidden)]
    pub fn option(&self) -> Option<&'static str> {
        match self {
            Self::Ambiguous { flag, .. } => Setting::of_flag(flag).map(Setting::option),
            Self::Exists { .. } => Some("force"),
            Self::Io { .. } | Self::TooLarge { .. } | Self::NotANumber { .. } | Self::Invalid { .. } => None,
        }
    }

    /// What is wrong, without the place or the remedy.
    pub(crate) fn fault(&self) -> String {
        match self {
            Self::Ambiguous { problem, .. } | Self::Invalid { problem, .. } => {
                problem.split(';').next().unwrap_or_default().to_owned()
            }
            _ => self.to_string(),
        }
    }

    pub(crate) fn io(action: &'static str, file: impl fmt::Display, error: &std::io::Error) -> Self {
        // The system's own text ends with a number, and sometimes with the name of a temporary file.
        let reason = match error.kind() {
            ErrorKind::NotFound => "no such file or directory".to_owned(),
            ErrorKind::StorageFull => "no space left on device".to_owned(),
            ErrorKind::ReadOnlyFilesystem => "read-only file system".to_owned(),
            ErrorKind::InvalidFilename if cfg!(unix) => "file name too long".to_owned(),
            kind @ (ErrorKind::PermissionDenied | ErrorKind::IsADirectory | ErrorKind::NotADirectory) => {
                kind.to_string()
            }
            _ => error.to_string().to_lowercase(),
        };
        Self::Io { action, file: file.to_string(), kind: error.kind(), reason }
    }
}
