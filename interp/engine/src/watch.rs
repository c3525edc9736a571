//! Keeps an eye on a search: shows its progress, and stops it on Ctrl-C or when time is up.

use crate::Engine;
use crate::explain::counted;
use heddle_semantics::explore::Progress;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

const FIRST_NEWS: Duration = Duration::from_secs(1);
const BETWEEN_FRAMES: Duration = Duration::from_millis(100);
/// Where the host does not show progress, it is a line of its own now and then.
const BETWEEN_LINES: Duration = Duration::from_secs(10);
/// After a search has been stopped, `sc` still gets this long in which to judge what was found.
const TIME_TO_JUDGE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cancellation {
    Interrupt,
    Timeout(Duration),
}

/// Whether the work on one program should stop. Its pure code asks too, as does a wait for input.
#[derive(Clone)]
pub struct Stop {
    engine: Engine,
    deadline: Arc<Moment>,
    /// Until then the work goes on, although it has been stopped.
    reprieve: Arc<Moment>,
}

/// A time on the host's clock, or none.
#[derive(Default)]
struct Moment(AtomicU64);

impl Moment {
    fn set(&self, time: Option<Duration>) {
        self.0.store(time.map_or(0, |time| time.as_nanos().try_into().unwrap_or(u64::MAX)), Ordering::Relaxed);
    }

    fn get(&self) -> Option<Duration> {
        Some(Duration::from_nanos(self.0.load(Ordering::Relaxed))).filter(|time| !time.is_zero())
    }
}

impl Stop {
    pub fn new(engine: &Engine) -> Stop {
        Stop { engine: engine.clone(), deadline: Arc::default(), reprieve: Arc::default() }
    }

    fn is_interrupted(&self) -> bool {
        self.engine.host.interrupt().was_pressed()
    }

    fn is_late(&self) -> bool {
        self.deadline.get().is_some_and(|deadline| self.engine.now() >= deadline)
    }

    pub fn is_due(&self) -> bool {
        (self.is_interrupted() || self.is_late()) && self.reprieve.get().is_none_or(|end| self.engine.now() >= end)
    }
}

pub struct Watch<'a> {
    engine: &'a Engine,
    stop: &'a Stop,
    timeout: Option<Duration>,
    started: Duration,
    next_news: Duration,
    next_line: Duration,
}

impl<'a> Watch<'a> {
    pub fn start(engine: &'a Engine, stop: &'a Stop, timeout: Option<Duration>) -> Self {
        let started = engine.now();
        stop.deadline.set(timeout.map(|timeout| started.saturating_add(timeout)));
        Watch { engine, stop, timeout, started, next_news: FIRST_NEWS, next_line: BETWEEN_LINES }
    }

    pub fn look(&mut self, progress: Progress) -> ControlFlow<()> {
        let now = self.engine.now();
        if now - self.started >= self.next_news {
            self.show(progress, now - self.started);
        }
        if progress.is_judging && self.stop.reprieve.get().is_none() && self.stop.is_due() {
            self.stop.reprieve.set(Some(now + TIME_TO_JUDGE));
        }
        if self.stop.is_due() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn show(&mut self, progress: Progress, elapsed: Duration) {
        let (states, outcomes) = (counted(progress.states, "state"), counted(progress.outcomes, "outcome"));
        let task = if progress.is_judging { "Searching on sc, to compare" } else { "Searching" };
        let news =
            format!("{task}: {states} and {outcomes} after {} s. Ctrl-C shows what has been found.", elapsed.as_secs());
        self.next_news = elapsed + BETWEEN_FRAMES;
        if !self.engine.host.progress(Some(&news)) && elapsed >= self.next_line {
            self.engine.eprint(news + "\n");
            self.next_line = elapsed + BETWEEN_LINES;
        }
    }

    /// Tells what stopped the search, if anything did.
    pub fn finish(self) -> Option<Cancellation> {
        let timeout = self.timeout.filter(|_| self.stop.is_late()).map(Cancellation::Timeout);
        self.stop.is_interrupted().then_some(Cancellation::Interrupt).or(timeout)
    }
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        self.stop.deadline.set(None);
        self.stop.reprieve.set(None);
        if self.next_news > FIRST_NEWS {
            self.engine.host.progress(None);
        }
    }
}
