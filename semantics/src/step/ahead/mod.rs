//! Looking ahead in a thread, for a machine that runs ahead of it.
//!
//! Haskell has no registers, so dependencies are found by meaning: the thread is resumed with each value that a read
//! can return, and what it then does is compared.

mod dependency;
mod habits;
mod promise;

pub use habits::Knowledge;

use super::Stepper;
use crate::machine::{Moment, Past};
use crate::names::Origin;
use crate::program::{Answer, Continuation, Location, Monad, Pending, Request, Value};
use crate::state::{Move, State, Thread};

/// How many accesses a thread can run ahead. A processor's window is bounded too.
pub const WINDOW: usize = 32;

/// A thread as it would be some steps on.
#[derive(Clone)]
struct Scout {
    thread: Thread,
    past: Past,
    /// The writes that it has passed, and that have not taken effect.
    writes: Vec<(Location, Value)>,
    /// Whether one of those, or one in its buffer, is a release.
    is_releasing: bool,
    /// Where it has made an access. To come back there is to spin.
    trail: Vec<Continuation>,
    is_fenced: bool,
}

/// A plain access.
#[derive(Clone, Copy)]
struct Next {
    location: Location,
    /// `None` for a read.
    written: Option<Value>,
    /// An acquire or a release.
    is_ordered: bool,
    pending: Pending,
}

impl Stepper<'_> {
    fn scout(&self, state: &State, thread: Thread) -> Scout {
        let (past, is_releasing) =
            (Past::of(&state.private, thread.id), self.machine.holds_back_acquire(&state.private, thread.id));
        let writes = state.private.buffer(thread.id).map(|write| (write.location, write.value)).collect();
        Scout { thread, past, writes, is_releasing, trail: Vec::new(), is_fenced: false }
    }

    /// Takes a scout through the steps that touch nothing. `None` if it can go no further ahead.
    fn next_access(&mut self, scout: &mut Scout) -> Option<Next> {
        for _ in 0..WINDOW {
            if scout.is_fenced || scout.trail.len() > WINDOW || scout.trail.contains(&scout.thread.at) {
                return None;
            }
            let pending = self.pending(scout.thread);
            let access =
                |location, written, monad| Next { location, written, is_ordered: monad == Monad::OrderedIo, pending };
            let answer = match pending.request {
                Request::Read(location, monad) => return Some(access(location, None, monad)),
                Request::Write(location, value, monad) => return Some(access(location, Some(value), monad)),
                Request::New(kind, initial) => {
                    let (creator, ordinal) = (scout.thread.id, scout.thread.variables_made);
                    scout.thread.variables_made += 1;
                    Answer::Variable(self.names.variable(Origin {
                        creator,
                        ordinal,
                        kind,
                        initial,
                        site: pending.site,
                    }))
                }
                Request::MyThreadId => Answer::Thread(scout.thread.id),
                Request::Yield | Request::Checkpoint | Request::Mark(..) => Answer::Done,
                _ => return None,
            };
            scout.thread.at = self.program.resume(scout.thread.at, answer);
        }
        None
    }

    fn answer(&mut self, scout: &mut Scout, next: Next, answer: Answer) {
        scout.trail.push(scout.thread.at);
        scout.thread.at = self.program.resume(scout.thread.at, answer);
        scout.is_fenced = self.is_followed_by_fence(next.pending, scout.thread.at);
    }

    fn pass_write(&mut self, scout: &mut Scout, next: Next, value: Value) {
        if !scout.past.write(next.location) {
            scout.writes.push((next.location, value));
            scout.is_releasing |= next.is_ordered;
        }
        self.answer(scout, next, Answer::Done);
    }

    fn pass_read(&mut self, state: &State, scout: &mut Scout, next: Next, (value, moment): (Value, Moment)) {
        self.note_read(state, scout, next, (value, moment));
        self.answer(scout, next, Answer::Value(value));
    }

    /// What a read would return now.
    fn present(&self, state: &State, scout: &Scout, location: Location) -> Value {
        let own = scout.writes.iter().rfind(|write| write.0 == location).map(|write| write.1);
        own.or_else(|| self.load(state, location)).expect("only an MVar can be empty")
    }

    fn readable(&self, state: &State, scout: &Scout, next: Next) -> Vec<(Value, Moment)> {
        if next.is_ordered && scout.is_releasing {
            return Vec::new();
        }
        scout.past.readable(next.location, self.present(state, scout, next.location), next.is_ordered)
    }

    fn at_read(&mut self, state: &State, thread: Thread) -> Option<(Scout, Next)> {
        matches!(self.pending(thread).request, Request::Read(..)).then_some(())?;
        let mut scout = self.scout(state, thread);
        let next = self.next_access(&mut scout)?;
        Some((scout, next))
    }

    /// One step for each value that a pending read can return, and still keep the thread's promises.
    pub(super) fn reads_ahead(&mut self, state: &State, thread: Thread, moves: &mut Vec<Move>) {
        let Some((scout, next)) = self.at_read(state, thread) else { return };
        let (present, readable) = (self.present(state, &scout, next.location), self.readable(state, &scout, next));
        let mut allowed = readable.clone();
        allowed.retain(|&choice| self.keeps_promises(state, &scout, next, choice));
        if allowed.is_empty() {
            allowed.extend(readable.first());
        }
        allowed.sort_by_key(|&(value, _)| value != present);
        moves.extend(
            allowed
                .iter()
                .map(|&(value, _)| Move::Step { thread: thread.id, copy: Some(value).filter(|&it| it != present) }),
        );
    }

    /// Notes in the thread's past that its pending read returns this value.
    pub(super) fn read_ahead(&mut self, state: &mut State, thread: Thread, value: Value) {
        self.learn_value(thread.at, value);
        let Some((mut scout, next)) = self.at_read(state, thread) else { return };
        let choice = self.readable(state, &scout, next).into_iter().find(|choice| choice.0 == value);
        let choice = choice.unwrap_or((value, scout.past.now()));
        if self.note_read(state, &mut scout, next, choice) && self.knowledge.is_in_use() {
            self.learn_that_it_orders(thread.at);
        }
        scout.past.store(&mut state.private);
    }

    /// A thread that was about to read this location could have had any of its old values by reading sooner.
    pub(super) fn spare_reader(&self, state: &mut State, thread: Thread, overwritten: Location) {
        if self.machine.runs_ahead()
            && matches!(self.pending(thread).request, Request::Read(location, _) if location == overwritten)
        {
            Past::change(&mut state.private, thread.id, |past| {
                if past.promises().next().is_none() {
                    past.pass(overwritten, past.now());
                }
            });
        }
    }

    pub(super) fn shorten_pasts(&self, state: &mut State) {
        for thread in &state.threads {
            if !state.private.has_promised(thread.id) {
                Past::change(&mut state.private, thread.id, |past| past.forget_before(past.now().div_ceil(2)));
            }
        }
    }

    pub(super) fn condense_pasts(&self, state: &mut State) {
        for &thread in &state.threads {
            let Some(ahead) = self.knowledge.prospect(thread.at) else { continue };
            let mut past = Past::of(&state.private, thread.id);
            let present =
                |location| state.private.forwarded(thread.id, location).or_else(|| self.load(state, location));
            past.condense(ahead.reads, ahead.orders_reads, &present);
            past.store(&mut state.private);
        }
        state.private.copies.sort_unstable();
    }
}
