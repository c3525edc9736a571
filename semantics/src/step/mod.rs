//! The one stepper: the rules by which any program moves on any machine. The explorer, seeded runs, replays and the
//! REPL differ only in who picks the moves.

mod ahead;
mod enabled;
mod sections;
mod serve;
mod transaction;
mod violation;
mod waiters;

pub use ahead::WINDOW;
pub use enabled::Readiness;
pub use sections::{OpenSection, Sections};
pub use violation::{Party, Violation};

use crate::machine::{Entry, Memory, Private, Rules};
use crate::memo::{Memo, Memoised};
use crate::model::{Model, Remedy};
use crate::names::Names;
use crate::program::{Answer, Location, Name, Pending, Program, Site, Stream, ThreadId, Value};
use crate::shared::Shared;
use crate::state::{Move, State, Thread};

pub struct Stepper<'p> {
    pub(crate) program: Memoised<'p>,
    pub(crate) names: Shared<Names>,
    model: Model,
    pub(crate) machine: Rules,
    pub(crate) journal: Journal,
    sections: Shared<sections::Table>,
    pub(crate) knowledge: Shared<ahead::Knowledge>,
    /// What is known for other models, so that their paths stay valid.
    shelved: Vec<(Model, Shared<ahead::Knowledge>)>,
}

/// All that a stepper has found out about its program, for a stepper on another core.
#[derive(Clone)]
pub(crate) struct Loan {
    memo: Shared<Memo>,
    names: Shared<Names>,
    sections: Shared<sections::Table>,
    knowledge: Shared<ahead::Knowledge>,
    model: Model,
}

/// What the last move did, or what the last transaction to be tried would have done.
#[derive(Debug, Default)]
pub struct Journal {
    /// What the moving thread was told.
    pub answer: Option<Answer>,
    /// What a transaction read, in order.
    pub reads: Vec<Location>,
    /// What a transaction wrote, or the write that a plain access or a drain took to memory.
    pub writes: Vec<(Location, Value)>,
    /// What each write of a committed transaction replaced.
    pub overwritten: Vec<Option<Value>>,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// Each thread that changed, before and after. A new child comes after its parent's former self.
    pub changes: Vec<(Thread, Thread)>,
    /// The variables and threads that were made.
    pub created: Vec<Name>,
    /// The other thread that an exception reached.
    pub interrupted: Option<(ThreadId, Value)>,
    /// Whether the step was more than one turn of a loop that waits: it wrote, forked, threw, printed or read input.
    pub is_work: bool,
}

impl Journal {
    fn clear(&mut self) {
        self.answer = None;
        self.reads.clear();
        self.writes.clear();
        self.overwritten.clear();
        self.stdout.clear();
        self.stderr.clear();
        self.changes.clear();
        self.created.clear();
        self.interrupted = None;
        self.is_work = false;
    }

    fn print(&mut self, stream: Stream, bytes: &[u8]) {
        match stream {
            Stream::Stdout => self.stdout.extend_from_slice(bytes),
            Stream::Stderr => self.stderr.extend_from_slice(bytes),
        }
    }
}

impl<'p> Stepper<'p> {
    /// For a program whose continuations can be resumed many times.
    pub fn interned(program: Box<dyn Program + 'p>, model: Model) -> Self {
        Stepper::new(Memoised::new(program, true), model)
    }

    /// For a program that can be run once, by [`crate::sample`].
    pub fn linear(program: Box<dyn Program + 'p>, model: Model) -> Self {
        Stepper::new(Memoised::new(program, false), model)
    }

    fn new(program: Memoised<'p>, model: Model) -> Self {
        let machine = Rules::of(model.machine.rules());
        let (names, journal, sections, knowledge, shelved) = Default::default();
        Stepper { program, names, model, machine, journal, sections, knowledge, shelved }
    }

    /// This stepper must find out nothing new until the loan and its clones are dropped.
    pub(crate) fn lend(&mut self) -> Loan {
        let (names, sections, model) = (self.names.clone(), self.sections.clone(), self.model.clone());
        Loan { memo: self.program.lend(), names, sections, knowledge: self.knowledge.clone(), model }
    }

    /// Makes the moves that the lender's program has made before. Any other move is a miss, and comes out wrong.
    pub(crate) fn on_loan(Loan { memo, names, sections, knowledge, model }: Loan) -> Self {
        Stepper { names, sections, knowledge, ..Stepper::new(Memoised::stand_in(memo), model) }
    }

    pub(crate) fn take_miss(&mut self) -> bool {
        self.program.take_miss() | self.names.take_miss() | self.sections.take_miss() | self.knowledge.take_miss()
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Changes the model, and keeps all that is known about the program. Earlier states must not be used again.
    pub fn set_model(&mut self, model: Model) {
        if self.knowledge.is_in_use() {
            self.shelved.push((self.model.clone(), std::mem::take(&mut self.knowledge)));
        }
        if let Some(position) = self.shelved.iter().position(|(other, _)| *other == model) {
            self.knowledge = self.shelved.swap_remove(position).1;
        }
        self.machine = Rules::of(model.machine.rules());
        self.model = model;
    }

    /// Does something as if these calls were mended, with what is known of the program as it is.
    pub(crate) fn mended<T>(&mut self, mends: &[(Remedy, Site)], work: impl FnOnce(&mut Self) -> T) -> T {
        let original = std::mem::replace(&mut self.model.mends, mends.to_vec());
        let result = work(self);
        self.model.mends = original;
        result
    }

    /// Does something as a process would that has made no search.
    pub(crate) fn on_trust<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let knowledge = std::mem::take(&mut self.knowledge);
        let result = work(self);
        self.knowledge = knowledge;
        result
    }

    /// Whether the moves depend on what a search has found out: see [`crate::explore::study`].
    pub(crate) fn looks_ahead(&self) -> bool {
        self.program.is_interned() && self.machine.runs_ahead()
    }

    /// Does something under another model, and comes back to this one.
    pub fn under<T>(&mut self, model: Model, work: impl FnOnce(&mut Self) -> T) -> T {
        let original = self.model.clone();
        self.set_model(model);
        let result = work(self);
        self.set_model(original);
        result
    }

    pub fn program(&self) -> &dyn Program {
        &*self.program
    }

    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    pub fn start(&mut self) -> State {
        let main = Thread::new(ThreadId::MAIN, self.program.start());
        State { threads: vec![main], memory: Memory::Sorted(Vec::new()), private: Private::default(), clock: 0 }
    }

    #[inline]
    pub fn pending(&self, thread: Thread) -> Pending {
        let mut pending = self.program.pending(thread.at);
        self.model.strengthen(&mut pending);
        pending
    }

    /// Makes a move that [`Stepper::moves`] offers. The step of a transaction may also be tried on the off chance:
    /// if it retries, the result is `false` and nothing changes.
    pub fn apply(&mut self, state: &mut State, chosen: Move) -> bool {
        self.journal.clear();
        match chosen {
            Move::Step { thread, .. } | Move::Choose { thread, .. } => {
                let thread = state.thread(thread).expect("a step is offered only to a live thread");
                return self.serve(state, thread, chosen);
            }
            Move::Drain { thread, location } => self.drain(state, thread, location),
            Move::Promise { thread, location, value } => self.promise(state, thread, location, value),
            Move::Deadlock => {
                self.journal.is_work = true;
                for thread in state.threads.clone() {
                    if self.can_be_told_of_deadlock(thread) {
                        self.resume(state, thread, Answer::Deadlocked);
                    }
                }
            }
        }
        true
    }

    fn drain(&mut self, state: &mut State, thread: ThreadId, location: Location) {
        let buffered = &mut state.private.buffered;
        let oldest = buffered.iter().position(|entry| entry.thread == thread && entry.location == location);
        let entry = buffered.remove(oldest.expect("a drain is offered only for a buffered write"));
        self.publish(state, thread, location, entry.value);
        if entry.is_release && state.position(thread).is_some() {
            self.machine.drained(&mut state.private, entry);
        }
        if let Some(position) = state.position(thread)
            && state.threads[position].fencing
            && state.private.is_drained(thread)
        {
            let before = state.threads[position];
            state.threads[position].fencing = false;
            self.journal.changes.push((before, state.threads[position]));
        }
    }

    #[inline]
    fn initial(&self, location: Location) -> Option<Value> {
        self.names.origin(location.variable).map_or_else(|| self.program.initial(location), |origin| origin.initial)
    }

    /// What memory holds; `None` is an empty `MVar`.
    #[inline]
    pub fn load(&self, state: &State, location: Location) -> Option<Value> {
        state.memory.changed(location).unwrap_or_else(|| self.initial(location))
    }

    fn store(&self, state: &mut State, location: Location, contents: Option<Value>) {
        state.memory.store(location, contents, self.initial(location));
    }

    /// Stores to a location that plain reads can see, so that other threads' caches may keep the old value.
    fn publish(&mut self, state: &mut State, writer: ThreadId, location: Location, value: Value) {
        self.let_caches_keep(state, writer, location);
        self.store(state, location, Some(value));
        self.journal.writes.push((location, value));
    }

    fn let_caches_keep(&self, state: &mut State, writer: ThreadId, location: Location) {
        if !self.machine.has_caches() || self.machine.runs_ahead() && !self.program.is_interned() {
            return;
        }
        let Some(value) = self.load(state, location) else { return };
        for position in 0..state.threads.len() {
            let thread = state.threads[position];
            if thread.id != writer && !self.awaits_fence(thread) {
                self.machine.overwritten(&mut state.private, Entry::new(thread.id, location, value));
                self.spare_reader(state, thread, location);
            }
        }
    }

    /// Rewrites a state of an interned program so that states that behave alike are equal.
    pub fn normalise(&self, state: &mut State) {
        let is_in_order = |older: &Entry, newer: &Entry| {
            older.thread < newer.thread || older.thread == newer.thread && self.machine.keeps_write_order()
        };
        if !state.private.buffered.is_sorted_by(is_in_order) {
            state.private.buffered.sort_by_key(|entry| entry.thread);
            // A release keeps its place, for that says which writes it waits for.
            for writes in state.private.buffered.split_mut(|entry| entry.is_release) {
                writes.sort_by_key(|entry| (entry.thread, self.machine.queue(entry.location)));
            }
        }
        if !state.private.copies.is_empty() && self.machine.runs_ahead() {
            self.condense_pasts(state);
        } else if !state.private.copies.is_empty() {
            let mut copies = std::mem::take(&mut state.private.copies);
            copies.retain(|copy| self.load(state, copy.location) != Some(copy.value));
            copies.sort_unstable();
            copies.dedup();
            state.private.copies = copies;
        }
    }

    /// Gives up the oldest stale values, in a run that would gather them without end.
    pub(crate) fn trim_copies(&self, state: &mut State, most: usize) {
        let copies = &mut state.private.copies;
        if copies.len() > most && self.machine.runs_ahead() {
            self.shorten_pasts(state);
        } else if copies.len() > most {
            copies.drain(..copies.len() - most / 2);
        }
    }

    /// Gives a thread an answer from outside the program, which is no move of the model.
    pub(crate) fn intervene(&mut self, state: &mut State, thread: Thread, answer: Answer) {
        self.journal.clear();
        self.resume(state, thread, answer);
    }
}
