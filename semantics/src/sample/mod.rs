//! One run on a random schedule that a seed repeats. It suits linear programs as well as interned ones.

mod queues;
mod sweep;
mod throws;

use crate::counts::Counts;
use crate::explore::{Options, explore_from, study};
use crate::fault::FaultKind;
use crate::machine::Memory;
use crate::model::{Delays, Model};
use crate::program::{Answer, Ending, Mark, Obstacle, Request, Section, SiteInfo, Stream, ThreadId, Variable};
use crate::state::{Move, State, Thread};
use crate::step::{Readiness, Stepper};
use crate::trace::{Recorder, Step, ThreadInfo};
use queues::Queues;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Real buffers and caches are finite too.
const MOST_BUFFERED: usize = 32;
const MOST_COPIES: usize = 64;

/// How many pauses in pure code a thread goes through before the others get a turn.
const PAUSES_PER_TURN: usize = 32;

/// The world outside a run.
pub trait Host {
    /// Says whether anybody still reads the stream.
    fn print(&mut self, stream: Stream, bytes: &[u8]) -> bool;

    /// Every thread is blocked or asleep for this many microseconds of the run's own clock. It says how many of them
    /// passed, which is fewer if the user interrupts.
    fn idle(&mut self, microseconds: u64) -> u64 {
        microseconds
    }

    /// Whether the user has interrupted since the last call.
    fn takes_interrupt(&mut self) -> bool {
        false
    }

    /// Whether [`Host::step`] should be called.
    fn wants_steps(&self) -> bool {
        false
    }

    fn step(&mut self, _step: &Step, _threads: &[ThreadInfo]) {}

    /// A forked thread died of an exception with this text.
    fn death(&mut self, _exception: &str) {}
}

/// Keeps standard output, and lets no time pass.
impl Host for Vec<u8> {
    fn print(&mut self, stream: Stream, bytes: &[u8]) -> bool {
        if stream == Stream::Stdout {
            self.extend_from_slice(bytes);
        }
        true
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Ended(Ending),
    Stuck(Obstacle, Option<SiteInfo>),
}

/// The odds of a run, which are themselves drawn from the seed: some outcomes need a lazy machine and quick changes of
/// thread, and others the opposite.
struct Temper {
    switch: f64,
    drain: f64,
}

pub struct Run<'s, 'p> {
    stepper: &'s mut Stepper<'p>,
    state: State,
    dice: Pcg64Mcg,
    temper: Temper,
    queues: Queues,
    running: Option<ThreadId>,
    /// The threads that have moved since the dice were last rolled.
    moved: Vec<ThreadId>,
    recorder: Recorder,
    steps: u64,
    due: sweep::Due,
    /// Whether the user's interrupt waits for `main`.
    is_interrupted: bool,
    /// Whether an invariant has been stated or an exclusive section entered, so that each state must be looked at.
    is_watched: bool,
    pub counts: Counts,
}

impl<'s, 'p> Run<'s, 'p> {
    pub fn new(stepper: &'s mut Stepper<'p>, seed: u64) -> Self {
        // Delays are timed by the run's own clock, on which a step takes a microsecond.
        stepper.set_model(Model { delays: Delays::Any, ..stepper.model().clone() });
        study(stepper);
        let mut dice = Pcg64Mcg::seed_from_u64(seed);
        let temper = Temper {
            switch: [0.1, 0.4, 1.0][dice.random_range(0..3)],
            drain: [0.02, 0.1, 0.4][dice.random_range(0..3)],
        };
        let state = State { memory: Memory::Hashed(Default::default()), ..stepper.start() };
        let (recorder, counts) = (Recorder::default(), Counts::default());
        let queues = Queues::new(ThreadId::MAIN);
        Run {
            stepper,
            state,
            dice,
            temper,
            queues,
            running: None,
            moved: vec![ThreadId::MAIN],
            recorder,
            steps: 0,
            due: Default::default(),
            is_interrupted: false,
            is_watched: false,
            counts,
        }
    }

    pub fn finish(&mut self, host: &mut dyn Host) -> Conclusion {
        self.proceed(host, u64::MAX).expect("no run makes that many moves")
    }

    /// Runs to the end, or gives `None` after about so many more moves.
    pub fn proceed(&mut self, host: &mut dyn Host, moves: u64) -> Option<Conclusion> {
        let last = self.steps.saturating_add(moves);
        while self.steps < last {
            self.keep_tidy(host);
            self.deliver_waiting_throws(host);
            self.hurry_through_pauses(host);
            self.queues.wake_sleepers();
            let buffered = self.state.private.buffered.len();
            let must_drain = buffered > MOST_BUFFERED || !self.queues.has_runnable();
            let conclusion = if buffered > 0 && (must_drain || self.dice.random_bool(self.temper.drain)) {
                let chosen = self.state.private.buffered[self.dice.random_range(0..buffered)].thread;
                self.drain_one(host, chosen);
                None
            } else if self.queues.has_runnable() {
                let thread = self.pick_thread();
                self.try_thread(host, thread)
            } else {
                self.standstill(host)
            };
            if let Some(conclusion) = conclusion.or_else(|| self.failed_property()) {
                return Some(conclusion);
            }
        }
        None
    }

    /// It ends the run as it would a run on real cores.
    fn failed_property(&mut self) -> Option<Conclusion> {
        self.is_watched.then_some(())?;
        let violations = match self.stepper.violations(&self.state) {
            Ok(violations) => violations,
            Err(at) => return Some(Conclusion::Stuck(self.stepper.program.obstacle(at), None)),
        };
        let text = violations.into_iter().find_map(|violation| match violation.kind {
            FaultKind::Invariant => Some(format!("invariant failed: {}", violation.name)),
            FaultKind::Exclusion => Some(format!("two threads are inside {:?}", violation.name)),
            _ => None,
        });
        Some(Conclusion::Ended(Ending::Exception(text?)))
    }

    /// Whether a small search shows that an interned program can now neither end nor print.
    pub fn is_livelocked(&mut self, max_states: usize) -> bool {
        let state = State { memory: self.state.memory.sorted(), ..self.state.clone() };
        let options = Options { max_states, ..Options::default() };
        let found = explore_from(self.stepper, state, options);
        found.is_some_and(|found| {
            let mut outcomes = found.outcomes.iter().map(|(outcome, _)| outcome);
            found.limit.is_none()
                && outcomes.all(|outcome| outcome.ending == Ending::Livelock && outcome.stdout.is_empty())
        })
    }

    /// A linear program pauses in pure code where an interned one does not. Short pauses cost no dice and no time, so
    /// that a seed means the same run in both.
    fn hurry_through_pauses(&mut self, host: &mut dyn Host) {
        while let Some(id) = self.moved.pop() {
            let mut still_to_do = self.moved.len();
            for _ in 0..PAUSES_PER_TURN {
                let pending =
                    self.state.thread(id).filter(|thread| !thread.fencing).map(|thread| self.stepper.pending(thread));
                if !pending.is_some_and(|pending| pending.request == Request::Checkpoint && pending.site.is_none()) {
                    break;
                }
                self.apply_untimed(host, Move::step(id));
                self.moved.truncate(still_to_do);
                self.deliver_waiting_throws(host);
                still_to_do = self.moved.len();
            }
        }
    }

    fn keep_tidy(&mut self, host: &mut dyn Host) {
        self.stepper.trim_copies(&mut self.state, MOST_COPIES);
        self.sweep_if_due(host);
    }

    fn pick_thread(&mut self) -> ThreadId {
        let carries_on = self
            .running
            .filter(|&thread| self.queues.is_runnable(thread) && !self.dice.random_bool(self.temper.switch));
        *self.running.insert(carries_on.unwrap_or_else(|| self.queues.random_runnable(&mut self.dice)))
    }

    fn drain_one(&mut self, host: &mut dyn Host, thread: ThreadId) {
        let mut drains = Vec::new();
        self.stepper.drains(&self.state, |owner| owner == thread, &mut drains);
        let chosen = drains[self.dice.random_range(0..drains.len())];
        self.apply(host, chosen);
    }

    fn try_thread(&mut self, host: &mut dyn Host, id: ThreadId) -> Option<Conclusion> {
        let thread = self.state.thread(id).expect("a finished thread leaves the queues");
        let pending = self.stepper.pending(thread);
        if let Request::ThrowTo(target, _) = pending.request
            && self.may_commit(target)
        {
            return self.try_thread(host, target);
        }
        match (self.stepper.readiness_untried(&self.state, thread), pending.request) {
            (Readiness::Exiting, _) => return Some(Conclusion::Ended(self.stepper.program.ending(thread.at))),
            (Readiness::Stuck, _) => {
                let site = pending.site.map(|site| self.stepper.program.site_info(site));
                return Some(Conclusion::Stuck(self.stepper.program.obstacle(thread.at), site));
            }
            (Readiness::Watching, _) => self.queues.wait_for_change(id, &[]),
            (Readiness::Draining, _) if self.dice.random_bool(self.temper.drain.max(0.25)) => self.drain_one(host, id),
            (Readiness::Draining, _) => self.running = None,
            (Readiness::Blocked, Request::MVar(variable, operation)) => {
                self.queues.wait_for_mvar(id, variable, operation)
            }
            (Readiness::Blocked, Request::ThrowTo(target, _)) => self.queues.wait_to_throw(id, target),
            (_, Request::Delay(microseconds)) if !self.queues.has_slept(id) => self.queues.sleep(id, microseconds),
            _ => self.step(host, thread, pending.request),
        }
        None
    }

    fn step(&mut self, host: &mut dyn Host, thread: Thread, request: Request) {
        let mut steps = Vec::new();
        self.stepper.promises(&self.state, thread, &mut steps);
        if !steps.is_empty() && self.dice.random_bool(0.3) {
            let chosen = steps[self.dice.random_range(0..steps.len())];
            self.apply(host, chosen);
            return;
        }
        steps.clear();
        if !self.state.private.copies.is_empty() {
            self.stepper.steps_of(&self.state, thread, &mut steps);
        }
        let chosen = match request {
            Request::Choose { count, .. } => {
                Move::Choose { thread: thread.id, index: self.dice.random_range(0..count) }
            }
            _ if steps.len() > 1 && self.dice.random_bool(0.5) => steps[self.dice.random_range(1..steps.len())],
            _ => {
                steps.first().copied().filter(|_| matches!(request, Request::Read(..))).unwrap_or(Move::step(thread.id))
            }
        };
        if !self.apply(host, chosen) {
            return self.queues.wait_for_change(thread.id, &self.stepper.journal.reads);
        }
        self.counts.add(self.stepper, request);
        match request {
            Request::Atomic(_) => self.stepper.journal.writes.iter().for_each(|write| self.queues.changed(write.0)),
            Request::MVar(variable, _) if self.stepper.journal.answer != Some(Answer::Failed) => {
                self.hand_over(host, variable)
            }
            Request::Yield => self.running = None,
            Request::Watch(_) | Request::Mark(Mark::Enter(Section::Exclusive), _) => self.is_watched = true,
            _ => {}
        }
    }

    /// Serves the threads that wait for an `MVar`, first in, first out, before any newcomer can get ahead of them.
    fn hand_over(&mut self, host: &mut dyn Host, variable: Variable) {
        while let Some(next) = self.queues.first_mvar_waiter(variable) {
            let thread = self.state.thread(next).expect("a finished thread leaves the queues");
            if self.stepper.readiness_untried(&self.state, thread) != Readiness::Ready {
                return;
            }
            self.apply(host, Move::step(next));
        }
    }

    fn standstill(&mut self, host: &mut dyn Host) -> Option<Conclusion> {
        if let Some(microseconds) = self.queues.until_next_deadline() {
            if !self.tell_before_idling(host, microseconds) {
                self.queues.skip(host.idle(microseconds));
            }
        } else if self.state.threads.iter().any(|&thread| self.stepper.can_be_told_of_deadlock(thread)) {
            self.apply(host, Move::Deadlock);
        } else {
            return Some(Conclusion::Ended(Ending::Deadlock));
        }
        None
    }

    fn apply(&mut self, host: &mut dyn Host, chosen: Move) -> bool {
        let has_moved = self.apply_untimed(host, chosen);
        if has_moved {
            self.queues.tick();
        }
        has_moved
    }

    fn apply_untimed(&mut self, host: &mut dyn Host, chosen: Move) -> bool {
        if host.wants_steps() {
            let Some(step) = self.recorder.apply(self.stepper, &mut self.state, chosen) else { return false };
            host.step(&step, self.recorder.threads());
        } else if !self.stepper.apply(&mut self.state, chosen) {
            return false;
        }
        self.steps += 1;
        let journal = &self.stepper.journal;
        let is_read = journal.stdout.is_empty() || host.print(Stream::Stdout, &journal.stdout);
        if !journal.stderr.is_empty() {
            host.print(Stream::Stderr, &journal.stderr);
        }
        if !is_read && let Some(program) = self.stepper.program.as_linear() {
            program.close_output();
        }
        if let Move::Drain { thread, .. } = chosen {
            self.queues.stir(thread);
        }
        self.follow_changes(host);
        true
    }

    /// Brings the queues up to date with the threads that the stepper has just changed.
    fn follow_changes(&mut self, host: &mut dyn Host) {
        for index in 0..self.stepper.journal.changes.len() {
            let thread = self.stepper.journal.changes[index].1;
            if let Request::Finish(exception) = self.stepper.pending(thread).request {
                self.queues.finish(thread.id);
                exception.inspect(|&value| host.death(&self.stepper.program.show(value, &|_| String::new())));
            } else {
                self.queues.moved(thread.id);
                self.moved.push(thread.id);
            }
        }
    }
}
