//! Results on standard output, and everything else on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{LazyLock, OnceLock};

use clap::{Command, CommandFactory};
use swcc::{Error, ErrorKind, Job, Notices, Response, Spelling, Tabular};

use crate::args::{BatchArgs, DryRunArg, PlotArgs};
use crate::host::Terminal;

pub type Done = Result<(), Error>;

pub fn wrong_call(message: impl Display) -> Error {
    Error::new(ErrorKind::Request, message)
}

choices! {
    Format => swcc::Format { Table, Csv, Json, }
}

#[derive(clap::Args, Clone)]
pub struct Console {
    /// How to print results. Tables round; CSV and JSON keep every digit
    #[arg(long, global = true, value_enum, default_value = "table", ignore_case = true, display_order = 100)]
    format: Format,
    /// Show every warning, and the notes on where equations and defaults come from
    #[arg(long, global = true, display_order = 101)]
    verbose: bool,
    /// Whether to show how the tables are read, in place of an answer.
    #[arg(skip)]
    is_dry_run: bool,
}

/// Whether any subcommand has a flag. Their flags are set up one subcommand at a time, as far as is needed.
fn is_flag(flag: &str) -> bool {
    fn has(command: &Command, flag: &str) -> bool {
        command.get_arguments().any(|argument| argument.get_long() == Some(flag))
            || command.get_subcommands().any(|command| has(command, flag))
    }
    static COMMAND: LazyLock<Command> = LazyLock::new(crate::Cli::command);
    static BUILT: LazyLock<Vec<OnceLock<Command>>> =
        LazyLock::new(|| COMMAND.get_subcommands().map(|_| OnceLock::new()).collect());
    let build = |command: &Command| {
        let mut command = command.clone();
        command.build();
        command
    };
    has(&COMMAND, flag)
        || COMMAND
            .get_subcommands()
            .zip(&*BUILT)
            .any(|(own, built)| has(built.get_or_init(|| build(own)), flag))
}

/// Options as flags: `branch=drying` is `--branch drying`.
pub const FLAGS: Spelling = Spelling::new(|option, value| {
    let flag = option.replace('_', "-");
    is_flag(&flag).then(|| value.map_or(format!("--{flag}"), |value| format!("--{flag} {value}")))
});

/// Writes a line to standard error, without the control characters that a file could smuggle in.
pub fn say(line: impl Display) {
    let line = line.to_string().replace(char::is_control, " ") + "\n";
    // There is nowhere left to report a failure of standard error.
    let _ = io::stderr().write_all(line.as_bytes());
}

/// Writes a message of the library, after a word such as `warning`.
pub fn tell(kind: &str, message: impl Display) {
    say(format_args!("{kind}: {}", FLAGS.apply(&message.to_string())));
}

/// Lends `write` the standard output.
pub fn with_stdout<T>(write: impl FnOnce(&mut dyn Write) -> Result<T, Error>) -> Result<T, Error> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = write(&mut out)?;
    out.flush()?;
    Ok(result)
}

pub fn print(text: impl Display) -> Done {
    with_stdout(|out| Ok(write!(out, "{text}")?))
}

impl Console {
    pub fn or_dry_run(&self, flag: &DryRunArg) -> Self {
        Self { is_dry_run: flag.dry_run, ..self.clone() }
    }

    /// Shows how a job reads its tables.
    pub fn dry_run(&self, job: impl Job, batch: &BatchArgs) -> Done {
        self.print(&self.run(&swcc::dry_run::Request::new(job), &PlotArgs::default(), batch)?, batch.strict)
    }

    pub fn format(&self) -> swcc::Format {
        self.format.chosen()
    }

    pub fn is_table(&self) -> bool {
        self.format == Format::Table
    }

    pub fn show(&self, notices: &Notices) {
        if self.verbose {
            for warning in notices.warnings() {
                tell("warning", warning);
                if warning.unlisted > 0 {
                    say(format_args!(
                        "{} more samples have a similar warning; --format csv lists them",
                        warning.unlisted
                    ));
                }
            }
            notices.notes().for_each(|note| tell("note", note));
            return;
        }
        let digest = notices.digest();
        digest.lines.iter().for_each(|line| tell("warning", line));
        if !digest.rest.is_empty() {
            let mut kinds = digest.rest.clone();
            kinds.dedup();
            say(format_args!(
                "and {} more, which --verbose shows: {}",
                digest.rest.len(),
                kinds.join(", ").replace('-', " ")
            ));
        }
    }

    /// Runs a job, writes its files, and shows its warnings. The files come first, so that a closed pipe cannot cost them.
    pub fn run<J: Job>(
        &self,
        job: &J,
        files: &PlotArgs,
        batch: &BatchArgs,
    ) -> Result<Response<J::Results>, Error> {
        files.check()?;
        let response = job.run_on(&Terminal::new(batch, true))?;
        files.write_all(&response)?;
        self.show(&response.notices);
        Ok(response)
    }

    pub fn print(&self, response: &Response<impl Tabular>, strict: bool) -> Done {
        with_stdout(|out| Ok(response.write(self.format(), out)?))?;
        response.check(strict)
    }

    /// Runs a job that writes its rows as they come, and shows its warnings.
    pub fn stream<T>(
        &self,
        batch: &BatchArgs,
        run_into: impl FnOnce(&Terminal, swcc::Format, &mut dyn Write) -> Result<Response<T>, Error>,
    ) -> Result<Response<T>, Error> {
        // Rows that go by on the screen show the progress themselves.
        let may_draw = self.is_table() || !io::stdout().is_terminal();
        with_stdout(|out| {
            let response = run_into(&Terminal::new(batch, may_draw), self.format(), out)?;
            let written = out.flush();
            self.show(&response.notices);
            Ok(written.map(|()| response)?)
        })
    }

    /// Runs a job and prints it.
    pub fn answer(&self, job: &(impl Job + Clone), files: &PlotArgs, batch: &BatchArgs) -> Done {
        if self.is_dry_run {
            return self.dry_run(job.clone(), batch);
        }
        self.print(&self.run(job, files, batch)?, batch.strict)
    }
}
