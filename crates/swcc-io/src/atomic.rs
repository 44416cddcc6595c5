//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::Error;

/// The words near the top of a file that mark it as this program's own, and so as safe to write again.
pub const SIGNATURE: &str = "Written by swcc";

/// Which existing files may be replaced.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Overwrite {
    /// Only empty files and those that carry the [`SIGNATURE`].
    #[default]
    OwnFiles,
    /// Any file.
    Always,
}

/// Tells before any work is done whether [`write_file`] would refuse `path`.
///
/// # Errors
///
/// [`Error::Exists`] if another program's file is in the way, and [`Error::Io`] if the path is no ordinary
/// file or its folder is missing.
pub fn check_writable(path: &Path, overwrite: Overwrite) -> Result<(), Error> {
    let refuse = |kind, reason: &str| {
        Err(Error::Io { action: "write", file: path.display().to_string(), kind, reason: reason.to_owned() })
    };
    match fs::metadata(path) {
        Ok(metadata) if !metadata.is_file() => refuse(io::ErrorKind::Other, "it is not an ordinary file"),
        Ok(metadata) if metadata.len() > 0 && overwrite == Overwrite::OwnFiles => {
            let mut start = Vec::new();
            match File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start)) {
                Ok(_) if String::from_utf8_lossy(&start).contains(SIGNATURE) => Ok(()),
                _ => Err(Error::Exists { file: path.display().to_string() }),
            }
        }
        Ok(_) => Ok(()),
        Err(_) if folder_of(path).is_dir() => Ok(()),
        Err(_) => refuse(io::ErrorKind::NotFound, "its folder does not exist"),
    }
}

/// Writes `content` beside `path` and then renames it into place, so that a failure leaves the old file whole.
///
/// # Errors
///
/// As [`check_writable`], and [`Error::Io`] if the system refuses.
pub fn write_file(path: &Path, content: &[u8], overwrite: Overwrite) -> Result<(), Error> {
    check_writable(path, overwrite)?;
    // Writing through a link keeps the link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let write = || -> io::Result<()> {
        let create = |name: &Path| File::options().write(true).create_new(true).open(name);
        let mut file = tempfile::Builder::new().prefix(".swcc-").make_in(folder_of(&target), create)?;
        file.write_all(content)?;
        if let Ok(old) = fs::metadata(&target) {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file().sync_all()?;
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| Error::io("write", path.display(), &error))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
