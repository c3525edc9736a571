//! Actions that have memory to themselves for one step: transactions, atomic updates and calls on handles.

use super::{Journal, Stepper};
use crate::machine::Memory;
use crate::names::{Names, Origin};
use crate::program::{AtomicKind, Location, Name, Site, Stream, Transaction, Value, Variable, VariableKind};
use crate::shared::Shared;
use crate::state::{State, Thread};

/// Logs a transaction's effects in the journal, and leaves memory alone.
struct Attempt<'a> {
    memory: &'a Memory,
    names: &'a mut Shared<Names>,
    journal: &'a mut Journal,
    thread: Thread,
    site: Option<Site>,
}

impl Transaction for Attempt<'_> {
    fn read(&mut self, location: Location) -> Option<Value> {
        self.journal.reads.push(location);
        let contents = self.memory.changed(location).or_else(|| Some(self.names.origin(location.variable)?.initial))?;
        Some(contents.unwrap_or(Value::EMPTY))
    }

    fn write(&mut self, location: Location, value: Value) {
        self.journal.writes.push((location, value));
    }

    fn create(&mut self, initial: Value) -> Variable {
        let (creator, ordinal) = (self.thread.id, self.thread.variables_made);
        self.thread.variables_made += 1;
        let (kind, initial, site) = (VariableKind::TVar, Some(initial), self.site);
        let variable = self.names.variable(Origin { creator, ordinal, kind, initial, site });
        self.journal.created.push(Name::Variable(variable));
        variable
    }

    fn print(&mut self, stream: Stream, bytes: &[u8]) {
        self.journal.print(stream, bytes);
    }
}

impl Stepper<'_> {
    /// Runs a transaction into the journal. Unless it retries, gives the thread as it is afterwards.
    pub(crate) fn attempt(&mut self, state: &State, thread: Thread) -> Option<Thread> {
        let site = self.pending(thread).site;
        let mut attempt =
            Attempt { memory: &state.memory, names: &mut self.names, journal: &mut self.journal, thread, site };
        let at = self.program.transact(thread.at, &mut attempt)?;
        Some(Thread { at, ..attempt.thread })
    }

    pub(super) fn commit(&mut self, state: &mut State, thread: Thread, kind: AtomicKind) -> bool {
        let Some(after) = self.attempt(state, thread) else { return false };
        let journal = &mut self.journal;
        // A write that puts back what was just read, as a failed test-and-set does, is only a read.
        journal.is_work = matches!(kind, AtomicKind::Handle | AtomicKind::Input)
            || journal.reads.is_empty() && !journal.writes.is_empty();
        for index in 0..self.journal.writes.len() {
            let (location, value) = self.journal.writes[index];
            let overwritten = self.load(state, location);
            self.journal.overwritten.push(overwritten);
            self.journal.is_work |= overwritten != Some(value);
            // Only an update touches locations that a plain read, and so a cache, can see.
            if kind == AtomicKind::Update {
                self.let_caches_keep(state, thread.id, location);
            }
            self.store(state, location, Some(value));
        }
        self.advance(state, thread, after);
        true
    }
}
