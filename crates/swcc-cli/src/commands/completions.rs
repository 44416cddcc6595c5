//! `swcc completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::console::{Done, print};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc completions bash > swcc.bash")]
pub struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub fn run(&self) -> Done {
        // Through a buffer, because the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "swcc", &mut script);
        print(String::from_utf8_lossy(&script))
    }
}
