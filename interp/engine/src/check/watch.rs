//! Keeps an eye on a search: shows its progress, and stops it on Ctrl-C or when time is up.

use crate::console::Console;
use crate::explain::counted;
use heddle_semantics::explore::Progress;
use indicatif::ProgressBar;
use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

const FIRST_NEWS: Duration = Duration::from_secs(1);
const BETWEEN_FRAMES: Duration = Duration::from_millis(100);
/// When stderr is no terminal, progress is a line of its own now and then.
const BETWEEN_LINES: Duration = Duration::from_secs(10);
/// After a search has been stopped, `sc` still gets this long in which to judge what was found.
const TIME_TO_JUDGE: Duration = Duration::from_millis(500);

pub struct Watch {
    console: Console,
    /// The program's pure code looks at this too.
    stop: Arc<AtomicBool>,
    timeout: Option<Duration>,
    started: Instant,
    next_news: Duration,
    judged_until: Option<Duration>,
    spinner: Option<ProgressBar>,
    /// Hanging up tells the timer's thread that it is not needed.
    timer: Option<(mpsc::Sender<()>, std::thread::JoinHandle<()>)>,
}

impl Watch {
    pub fn start(console: Console, stop: Arc<AtomicBool>, timeout: Option<Duration>) -> Watch {
        let started = Instant::now();
        let timer = timeout.map(|timeout| {
            let ((line, hang_up), stop) = (mpsc::channel(), stop.clone());
            let wait = move || {
                if hang_up.recv_timeout(timeout) == Err(mpsc::RecvTimeoutError::Timeout) {
                    stop.store(true, Ordering::Relaxed);
                }
            };
            (line, std::thread::spawn(wait))
        });
        Watch { console, stop, timeout, started, next_news: FIRST_NEWS, judged_until: None, spinner: None, timer }
    }

    pub fn look(&mut self, progress: Progress) -> ControlFlow<()> {
        let elapsed = self.started.elapsed();
        if elapsed >= self.next_news {
            self.show(progress, elapsed);
        }
        let goes_on = !self.stop.load(Ordering::Relaxed)
            || progress.is_judging && elapsed < *self.judged_until.get_or_insert(elapsed + TIME_TO_JUDGE);
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn show(&mut self, progress: Progress, elapsed: Duration) {
        let (states, outcomes) = (counted(progress.states, "state"), counted(progress.outcomes, "outcome"));
        let task = if progress.is_judging { "Searching on sc, to compare" } else { "Searching" };
        let news =
            format!("{task}: {states} and {outcomes} after {} s. Ctrl-C shows what has been found.", elapsed.as_secs());
        if std::io::stderr().is_terminal() {
            let spinner = self.spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(news);
            spinner.tick();
            self.next_news = elapsed + BETWEEN_FRAMES;
        } else if elapsed >= BETWEEN_LINES {
            self.console.eprint(news + "\n");
            self.next_news = elapsed + BETWEEN_LINES;
        } else {
            self.next_news = BETWEEN_LINES;
        }
    }

    /// Tells what raised the flag, if anything did. After a timeout it is lowered again, for the next search.
    pub fn finish(self) -> Option<Cancellation> {
        if let Some((line, thread)) = self.timer {
            drop(line);
            thread.join().expect("the timer only waits");
        }
        self.spinner.inspect(ProgressBar::finish_and_clear);
        self.stop.load(Ordering::Relaxed).then_some(())?;
        let Some(timeout) = self.timeout.filter(|&timeout| self.started.elapsed() >= timeout) else {
            return Some(Cancellation::Interrupt);
        };
        self.stop.store(false, Ordering::Relaxed);
        Some(Cancellation::Timeout(timeout))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cancellation {
    Interrupt,
    Timeout(Duration),
}
