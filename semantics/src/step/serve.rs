//! Serving one request of a ready thread.

use super::Stepper;
use crate::machine::{Destination, Entry};
use crate::model::{Delays, Remedy};
use crate::names::Origin;
use crate::program::{
    Answer, Continuation, MVarOperation, Mark, Monad, Name, Pending, Request, ThreadId, Value, Variable,
};
use crate::state::{Move, State, Thread};

/// How far a sampled clock may jump between two readings, in microseconds: not at all, a second, or a day.
pub(super) const CLOCK_JUMPS: [u64; 3] = [0, 1_000_000, 86_400_000_000];

impl Stepper<'_> {
    pub(super) fn serve(&mut self, state: &mut State, thread: Thread, made: Move) -> bool {
        let pending = self.pending(thread);
        let copy = if let Move::Step { copy, .. } = made { copy } else { None };
        let index = if let Move::Choose { index, .. } = made { index } else { 0 };
        let mut after = thread;
        let answer = match pending.request {
            Request::Atomic(kind) => return self.commit(state, thread, kind),
            Request::Read(location, monad) => {
                let private = self.machine.read(&mut state.private, thread.id, location, copy);
                let value = private.or_else(|| self.load(state, location)).expect("only an MVar can be empty");
                if self.machine.runs_ahead() {
                    self.read_ahead(state, thread, value);
                } else if monad == Monad::OrderedIo {
                    state.private.empty_cache(thread.id);
                }
                Answer::Value(value)
            }
            Request::Write(location, value, monad) => {
                let is_release = monad == Monad::OrderedIo && !self.machine.keeps_write_order();
                let write = Entry { is_release, ..Entry::new(thread.id, location, value) };
                if self.writes_through(monad) || self.machine.write(&mut state.private, write) == Destination::Memory {
                    self.publish(state, thread.id, location, value);
                }
                Answer::Done
            }
            Request::New(kind, initial) => {
                after.variables_made += 1;
                let (creator, ordinal, site) = (thread.id, thread.variables_made, pending.site);
                let variable = self.names.variable(Origin { creator, ordinal, kind, initial, site });
                self.journal.created.push(Name::Variable(variable));
                Answer::Variable(variable)
            }
            Request::MVar(variable, operation) => self.use_mvar(state, variable, operation),
            Request::Fork | Request::Watch(_) => {
                after.children_forked += 1;
                Answer::Thread(self.fork(state, thread))
            }
            Request::MyThreadId => Answer::Thread(thread.id),
            Request::ThrowTo(target, exception) if target == thread.id => Answer::Interrupt(exception),
            Request::ThrowTo(target, exception) => {
                if let Some(target) = state.thread(target) {
                    self.journal.interrupted = Some((target.id, exception));
                    self.resume(state, target, Answer::Interrupt(exception));
                }
                Answer::Done
            }
            Request::Delay(microseconds) => {
                if self.model.delays == Delays::Last {
                    self.pass_time(state, thread.id, microseconds - thread.slept);
                    self.note_waiters(state);
                }
                if self.program.assumptions().tells_time {
                    state.clock = state.clock.saturating_add(microseconds - thread.slept);
                }
                Answer::Done
            }
            Request::Choose { .. } => Answer::Number(index.into()),
            Request::Clock { .. } => {
                state.clock = state.clock.saturating_add(CLOCK_JUMPS[index as usize]);
                Answer::Number(state.clock)
            }
            Request::Mark(mark, label) => {
                after.sections = self.sections.after(thread.sections, mark, label, pending.site);
                Answer::Done
            }
            Request::Yield | Request::Checkpoint => Answer::Done,
            Request::Finish(_) | Request::Exit | Request::Stuck => unreachable!("such a thread is never ready"),
        };
        self.journal.answer = Some(answer);
        self.journal.is_work = is_work(pending.request, answer);
        after.at = self.program.resume(thread.at, answer);
        if self.is_followed_by_fence(pending, after.at) {
            after.fencing = !state.private.is_drained(thread.id);
            state.private.empty_cache(thread.id);
        }
        self.advance(state, thread, after);
        true
    }

    /// Where the thread would be if its pending read had returned this value, on a machine that holds nothing private.
    pub(crate) fn having_read(&mut self, thread: Thread, value: Value) -> Thread {
        Thread { at: self.program.resume(thread.at, Answer::Value(value)), ..thread }
    }

    /// Makes the read of a move that is fused with one, and gives the rest of the move.
    pub(crate) fn read_late(&mut self, state: &mut State, made: Move) -> Move {
        let Move::Step { thread, copy: Some(value) } = made else { return made };
        let position = state.position(thread).expect("a step is offered only to a live thread");
        state.threads[position] = self.having_read(state.threads[position], value);
        Move::step(thread)
    }

    pub(super) fn is_followed_by_fence(&self, pending: Pending, next: Continuation) -> bool {
        self.model.policy_fences(pending.request) || self.leaves_fenced_site(pending, next)
    }

    /// A fence in the source comes after a whole call, so not between the read and the write of a `modifyIORef`.
    fn leaves_fenced_site(&self, pending: Pending, next: Continuation) -> bool {
        self.model.is_mended(Remedy::FenceAfter, pending.site)
            && match pending.request {
                Request::Write(..) => true,
                Request::Read(..) => {
                    let next = self.program.pending(next);
                    next.site != pending.site || !matches!(next.request, Request::Write(..))
                }
                _ => false,
            }
    }

    fn use_mvar(&mut self, state: &mut State, variable: Variable, operation: MVarOperation) -> Answer {
        let location = variable.cell(0);
        match (operation, self.load(state, location)) {
            (MVarOperation::Take | MVarOperation::TryTake, Some(value)) => {
                self.store(state, location, None);
                Answer::Value(value)
            }
            (MVarOperation::Read | MVarOperation::TryRead, Some(value)) => Answer::Value(value),
            (MVarOperation::Put(value) | MVarOperation::TryPut(value), None) => {
                self.store(state, location, Some(value));
                Answer::Done
            }
            _ => Answer::Failed,
        }
    }

    fn fork(&mut self, state: &mut State, parent: Thread) -> ThreadId {
        let child = Thread::new(self.names.child(parent.id, parent.children_forked), self.program.child(parent.at));
        self.journal.changes.push((parent, child));
        self.journal.created.push(Name::Thread(child.id));
        if !self.has_finished(child) {
            let position = state.threads.partition_point(|thread| thread.id < child.id);
            state.threads.insert(position, child);
        }
        child.id
    }

    fn pass_time(&self, state: &mut State, waking: ThreadId, microseconds: u64) {
        for thread in &mut state.threads {
            if thread.id != waking && self.time_left(*thread).is_some() {
                thread.slept += microseconds;
            }
        }
    }

    /// Gives a thread an answer that it did not ask for.
    pub(crate) fn resume(&mut self, state: &mut State, thread: Thread, answer: Answer) {
        state.private.empty_cache(thread.id);
        let at = self.program.resume(thread.at, answer);
        self.advance(state, thread, Thread { at, ..thread });
    }

    pub(super) fn advance(&mut self, state: &mut State, before: Thread, after: Thread) {
        let after = Thread { slept: 0, queued: 0, ..after };
        self.journal.changes.push((before, after));
        self.learn_step(before, after);
        let position = state.position(before.id).expect("the thread has just moved");
        let has_finished = self.has_finished(after);
        // A cache that must be emptied before the next step might as well be emptied now.
        if !state.private.copies.is_empty() && (has_finished || self.awaits_fence(after)) {
            state.private.empty_cache(after.id);
        }
        if has_finished {
            state.threads.remove(position);
        } else {
            state.threads[position] = after;
        }
    }

    fn has_finished(&self, thread: Thread) -> bool {
        matches!(self.pending(thread).request, Request::Finish(_))
    }
}

fn is_work(request: Request, answer: Answer) -> bool {
    match request {
        Request::MVar(_, MVarOperation::Read | MVarOperation::TryRead) => false,
        Request::MVar(..) => answer != Answer::Failed,
        Request::Write(..) | Request::Fork | Request::ThrowTo(..) | Request::Mark(Mark::Leave(_), _) => true,
        _ => false,
    }
}
