//! Keeps an eye on a search: shows its progress, and stops it on Ctrl-C or when time is up.

use crate::Engine;
use crate::check::Question;
use crate::explain::counted;
use heddle_semantics::explore::Progress;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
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

/// When the work on one program should stop. Its pure code asks too, as does a wait for input.
#[derive(Default)]
pub struct Stop {
    deadline: Moment,
    timeout: Moment,
    /// Until then the work goes on, although it has been stopped.
    reprieve: Moment,
    /// No search is running that has still to be told to stop.
    is_heeded: AtomicBool,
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

impl Engine {
    /// The same engine, with a deadline of its own.
    pub(crate) fn for_one_program(&self) -> Engine {
        Engine { stop: Arc::default(), ..self.clone() }
    }

    fn cancellation(&self) -> Option<Cancellation> {
        let is_late = || self.stop.deadline.get().is_some_and(|deadline| self.now() >= deadline);
        let timeout = || self.stop.timeout.get().filter(|_| is_late()).map(Cancellation::Timeout);
        self.host.interrupt().was_pressed().then_some(Cancellation::Interrupt).or_else(timeout)
    }

    pub(crate) fn should_stop(&self) -> bool {
        self.cancellation().is_some() && self.stop.reprieve.get().is_none_or(|end| self.now() >= end)
    }

    /// Why the work should have stopped, if it has not noticed yet.
    pub(crate) fn unheeded_cancellation(&self) -> Option<Cancellation> {
        self.cancellation().filter(|_| self.should_stop() && !self.stop.is_heeded.load(Ordering::Relaxed))
    }

    pub(crate) fn allow(&self, timeout: Option<Duration>) {
        self.stop.timeout.set(timeout);
        self.stop.deadline.set(timeout.map(|timeout| self.now().saturating_add(timeout)));
        self.stop.is_heeded.store(false, Ordering::Relaxed);
    }
}

pub struct Watch<'a> {
    engine: &'a Engine,
    question: Question,
    started: Duration,
    next_news: Duration,
    next_line: Duration,
}

impl<'a> Watch<'a> {
    pub fn start(engine: &'a Engine, question: Question, timeout: Option<Duration>) -> Self {
        let started = engine.now();
        engine.allow(timeout);
        Watch { engine, question, started, next_news: FIRST_NEWS, next_line: BETWEEN_LINES }
    }

    pub fn look(&mut self, progress: Progress) -> ControlFlow<()> {
        let now = self.engine.now();
        if now - self.started >= self.next_news {
            self.show(progress, now - self.started);
        }
        let stop = &self.engine.stop;
        if progress.is_judging && stop.reprieve.get().is_none() && self.engine.should_stop() {
            stop.reprieve.set(Some(now + TIME_TO_JUDGE));
        }
        let stops = self.engine.should_stop();
        stop.is_heeded.store(stops, Ordering::Relaxed);
        if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn show(&mut self, progress: Progress, elapsed: Duration) {
        let states = counted(progress.states, "state");
        let found = match self.question {
            Question::Outcomes => format!("{states} and {}", counted(progress.outcomes, "outcome")),
            Question::Faults => states,
        };
        let task = if progress.is_judging { "Searching on sc, to compare" } else { "Searching" };
        let news = format!("{task}: {found} after {} s. Ctrl-C shows what has been found.", elapsed.as_secs());
        self.next_news = elapsed + BETWEEN_FRAMES;
        if !self.engine.host.progress(Some(&news)) && elapsed >= self.next_line {
            self.engine.eprint(news + "\n");
            self.next_line = elapsed + BETWEEN_LINES;
        }
    }

    /// Tells what stopped the search, if anything did.
    pub fn finish(self) -> Option<Cancellation> {
        self.engine.cancellation()
    }
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        self.engine.allow(None);
        self.engine.stop.reprieve.set(None);
        self.engine.stop.is_heeded.store(true, Ordering::Relaxed);
        if self.next_news > FIRST_NEWS {
            self.engine.host.progress(None);
        }
    }
}
