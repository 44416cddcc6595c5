//! The threads and the progress bar that the command lends to a job.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::ThreadPool;
use rayon::prelude::*;
use swcc::libraries::models::internal::rounded;
use swcc::libraries::seepage::Progress;
use swcc::{Event, Host, Spelling};

use crate::args::BatchArgs;
use crate::console::{FLAGS, say};

const REDRAW_EVERY: Duration = Duration::from_millis(200);
/// Without a terminal to draw a bar on, a long run writes a line this often.
const REPORT_EVERY: Duration = Duration::from_secs(5);

pub struct Terminal {
    threads: Option<NonZeroUsize>,
    may_draw: bool,
    pool: OnceLock<ThreadPool>,
    samples: OnceLock<ProgressBar>,
    /// The bar of a lone column.
    column: OnceLock<ProgressBar>,
    is_on_terminal: bool,
    reported: Mutex<Instant>,
}

/// A bar on standard error that shows only on a terminal, until it is dropped.
fn progress_bar(length: usize, what: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("{{bar:40}} {what}, {{eta}} left"));
    ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}

impl Terminal {
    pub fn new(batch: &BatchArgs, may_draw: bool) -> Self {
        Self {
            threads: batch.threads,
            may_draw,
            pool: OnceLock::new(),
            samples: OnceLock::new(),
            column: OnceLock::new(),
            is_on_terminal: std::io::stderr().is_terminal(),
            reported: Mutex::new(Instant::now()),
        }
    }

    fn start_batch(&self, samples: usize) {
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        let threads = threads.map_or(1, NonZeroUsize::get).min(256);
        // If the system refuses more threads, one gives the same results.
        if threads > 1
            && self.pool.get().is_none()
            && let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build()
        {
            self.pool.get_or_init(|| pool);
        }
        if self.may_draw && self.is_on_terminal {
            let bar = self.samples.get_or_init(|| progress_bar(samples, "{pos}/{len}"));
            // The files may have come before their samples.
            bar.reset();
            bar.set_length(samples as u64);
            bar.enable_steady_tick(REDRAW_EVERY);
        }
    }

    fn follow_column(&self, label: &str, progress: Progress) {
        let Ok(mut reported) = self.reported.try_lock() else { return };
        if reported.elapsed() < if self.is_on_terminal { REDRAW_EVERY } else { REPORT_EVERY } {
            return;
        }
        *reported = Instant::now();
        let omega = progress.omega.map_or(String::new(), |omega| format!(", omega {}", rounded(omega)));
        if !self.is_on_terminal {
            say(format_args!("{label}: {:.0} % done, at {}{omega}", 100.0 * progress.done, progress.time));
        } else if self.samples.get().is_none() {
            let bar = self.column.get_or_init(|| progress_bar(1000, "{msg}"));
            bar.set_position((1000.0 * progress.done) as u64);
            bar.set_message(format!("{}{omega}", progress.time));
        }
    }
}

impl Host for Terminal {
    fn for_each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        let step = |i: usize| {
            work(i);
            if let Some(bar) = self.samples.get() {
                bar.inc(1);
            }
        };
        match self.pool.get() {
            Some(pool) => pool.install(|| (0..count).into_par_iter().with_max_len(4).for_each(step)),
            None => (0..count).for_each(step),
        }
    }

    fn has_one_thread(&self) -> bool {
        self.pool.get().is_none()
    }

    fn observe(&self, event: Event) {
        match event {
            Event::Understood(line) => say(line),
            Event::Batch(samples @ 2..) => self.start_batch(samples),
            Event::Column(label, progress) => self.follow_column(label, progress),
            _ => {}
        }
    }

    fn spelling(&self) -> Spelling {
        FLAGS
    }
}
