//! The files that a command writes.

use std::path::{Path, PathBuf};

use swcc::Response;
use swcc::libraries::io::{Overwrite, check_writable, write_file};

use crate::console::{Done, say, wrong_call};

#[derive(clap::Args, Default)]
pub struct PlotArgs {
    /// Write a plot
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// Write a self-contained HTML report
    #[arg(long, value_name = "FILE.html")]
    pub report: Option<PathBuf>,
    /// Replace an existing file even if swcc did not write it
    #[arg(long)]
    pub force: bool,
}

impl PlotArgs {
    fn overwrite(&self) -> Overwrite {
        if self.force { Overwrite::Always } else { Overwrite::OwnFiles }
    }

    /// Refuses, before any work is done, a path with the wrong extension or one that could not be written.
    pub fn check_path(&self, path: &Path, flag: &str, extensions: &[&str]) -> Done {
        if !path
            .extension()
            .is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
        {
            return Err(wrong_call(format!(
                "{flag} {}: the name must end in .{}",
                path.display(),
                extensions[0]
            )));
        }
        Ok(check_writable(path, self.overwrite())?)
    }

    pub fn check(&self) -> Done {
        self.plot.iter().try_for_each(|path| self.check_path(path, "--plot", &["svg"]))?;
        self.report.iter().try_for_each(|path| self.check_path(path, "--report", &["html", "htm"]))
    }

    pub fn write(&self, path: &Path, content: &str) -> Done {
        write_file(path, content.as_bytes(), self.overwrite())?;
        say(format_args!("wrote {}", path.display()));
        Ok(())
    }

    /// Writes whichever of them the response has.
    pub fn write_all<T>(&self, response: &Response<T>) -> Done {
        let files = [
            self.plot.as_ref().zip(response.plot.as_ref()),
            self.report.as_ref().zip(response.report.as_ref()),
        ];
        files.into_iter().flatten().try_for_each(|(path, content)| self.write(path, content))
    }

    pub fn is_any_wanted(&self) -> bool {
        self.plot.is_some() || self.report.is_some()
    }
}
