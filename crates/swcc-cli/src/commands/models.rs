//! `swcc models`

use swcc::Model;
use swcc::models::Request;

use crate::console::{Console, Done};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  swcc models fredlund-xing")]
pub struct Args {
    /// The model to describe
    model: Option<Model>,
}

impl Args {
    pub fn run(&self, console: &Console) -> Done {
        console.print(&Request::new().model(self.model).run()?, false)
    }
}
