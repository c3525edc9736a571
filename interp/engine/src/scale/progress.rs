//! Which run is going on: a bar on a terminal, and elsewhere a line for each run once they prove slow.

use crate::console::Console;
use crate::explain::counted;
use indicatif::{ProgressBar, ProgressStyle};
use std::time::Duration;

const BETWEEN_FRAMES: Duration = Duration::from_millis(100);
const QUIET_START: Duration = Duration::from_secs(3);

pub struct Progress {
    console: Console,
    bar: ProgressBar,
    runs: usize,
}

impl Progress {
    pub fn start(console: Console, runs: usize) -> Progress {
        let style = ProgressStyle::with_template("{spinner} {bar:20} {msg}, {elapsed}").expect("a valid template");
        let bar = ProgressBar::new(runs as u64).with_style(style);
        bar.enable_steady_tick(BETWEEN_FRAMES);
        Progress { console, bar, runs }
    }

    pub fn begin(&self, finished: usize, cores: usize) {
        let news = format!("simulating {} (run {} of {})", counted(cores, "core"), finished + 1, self.runs);
        if self.bar.is_hidden() && self.bar.elapsed() > QUIET_START {
            self.console.eprint(format_args!("heddle: {news}\n"));
        }
        self.bar.set_position(finished as u64);
        self.bar.set_message(news);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
