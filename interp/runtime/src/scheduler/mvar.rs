//! `MVar`s, and the tickets by which blocked threads are woken.
//!
//! An `MVar`'s queue is a list of tickets in the heap, so it is promoted and collected with the `MVar`.

use heddle_compile::bytecode::Prim;

use super::exchange::Mail;
use super::green::{Slot, State};
use super::serve::{DONE, Reply};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::terms::Terms;
use crate::value::{ConstructorId, Value};

/// In a cell that holds nothing. No Haskell value is this.
pub const NONE: Value = Value::UNCLAIMED;

// The cells of an `MVar`.
const CONTENTS: usize = 0;
const FIRST: usize = 1;
const LAST: usize = 2;

// The cells of a ticket.
/// The slot and core of its thread, until somebody claims it.
const HOLDER: usize = 0;
/// What the thread wants to put, or [`TAKE`] or [`READ`].
const WISH: usize = 1;
const NEXT: usize = 2;

const TAKE: Value = Value::black_hole(1);
const READ: Value = Value::black_hole(2);

/// The right to wake one thread.
#[must_use]
pub struct Claim(usize);

impl Claim {
    /// The thread's slot, and its core.
    #[inline]
    fn place(self) -> (Slot, usize) {
        (self.0 / crate::parallel::MAX_CORES, self.0 % crate::parallel::MAX_CORES)
    }
}

impl<H: Hardware> Worker<'_, H> {
    #[inline]
    pub fn cell(&self, term: Value, index: usize) -> Value {
        self.reducer.heap.field(term, index)
    }

    #[inline]
    pub fn set_cell(&mut self, term: Value, index: usize, value: Value) {
        self.reducer.heap.set_field(term, index, value);
    }

    /// Gives a thread that is about to block its ticket.
    #[inline]
    pub fn issue_ticket(&mut self, slot: Slot, wish: Value) -> Value {
        let holder = Value::small((slot * crate::parallel::MAX_CORES + self.core) as i64);
        let ticket = self.reducer.heap.new_cells(&[holder, wish, NONE]);
        self.threads[slot].ticket = ticket;
        ticket
    }

    pub fn is_claimed(&self, ticket: Value) -> bool {
        self.cell(ticket, HOLDER) == NONE
    }

    /// Only the first to try succeeds. It must be done within a synchronising action.
    #[inline]
    pub fn claim(&mut self, ticket: Value) -> Option<Claim> {
        let holder = self.cell(ticket, HOLDER).as_small()?;
        self.set_cell(ticket, HOLDER, NONE);
        Some(Claim(holder as usize))
    }

    /// As [`Worker::claim`], for a variable that has changed. A deadlock is told to all threads at once, so one whose
    /// worker has yet to hear of it counts as told.
    #[inline]
    pub fn claim_waiter(&mut self, ticket: Value) -> Option<Claim> {
        let (_, core) = Claim(self.cell(ticket, HOLDER).as_small()? as usize).place();
        if core != self.core && self.runtime.exchange.is_deadlocked(core) { None } else { self.claim(ticket) }
    }

    pub fn answer_in_crowd(&mut self, claim: Claim) {
        match claim.place() {
            (slot, core) if core == self.core && self.threads[slot].pending.is_empty() => self.join_crowd(slot),
            (slot, core) => self.runtime.exchange.post(core, Mail::JoinCrowd { slot }),
        }
    }

    #[inline]
    pub fn answer(&mut self, claim: Claim, answer: Value) {
        let (slot, core) = claim.place();
        // Delivering an exception synchronises, so it must wait until the current action is over.
        if core == self.core && self.threads[slot].pending.is_empty() {
            self.wake(slot, answer);
        } else {
            self.post_answer(core, slot, answer);
        }
    }

    fn post_answer(&mut self, core: usize, slot: Slot, answer: Value) {
        let answer = self.reducer.heap.promote(answer);
        self.runtime.exchange.post(core, Mail::Wake { slot, answer });
    }

    pub fn new_mvar(&mut self, contents: Option<Value>) -> Value {
        self.reducer.heap.new_cells(&[contents.unwrap_or(NONE), NONE, NONE])
    }

    #[inline]
    pub fn serve_mvar(&mut self, slot: Slot, prim: Prim, mvar: Value, value: Value) -> Reply {
        self.synchronise(self.reducer.heap.is_global(mvar), |worker| {
            let contents = Some(worker.cell(mvar, CONTENTS)).filter(|&contents| contents != NONE);
            match (prim, contents) {
                (Prim::TakeMVar, None) => worker.enqueue(slot, mvar, TAKE),
                (Prim::ReadMVar, None) => worker.enqueue(slot, mvar, READ),
                (Prim::PutMVar, Some(_)) => worker.enqueue(slot, mvar, value),
                (Prim::TakeMVar, Some(contents)) => {
                    worker.refill(mvar);
                    Reply::Answer(contents)
                }
                (Prim::ReadMVar, Some(contents)) => Reply::Answer(contents),
                (Prim::TryPutMVar, Some(_)) => Reply::Answer(Value::FALSE),
                (Prim::PutMVar | Prim::TryPutMVar, None) => {
                    worker.fill(mvar, value);
                    if prim == Prim::PutMVar { DONE } else { Reply::Answer(Value::TRUE) }
                }
                _ => {
                    if prim == Prim::TryTakeMVar && contents.is_some() {
                        worker.refill(mvar);
                    }
                    Reply::Answer(worker.reducer.heap.new_maybe(contents))
                }
            }
        })
    }

    /// Readers go to the front, since they leave the value for the next in line.
    #[inline]
    fn enqueue(&mut self, slot: Slot, mvar: Value, wish: Value) -> Reply {
        let ticket = self.issue_ticket(slot, wish);
        let first = self.cell(mvar, FIRST);
        if first == NONE || wish == READ {
            self.set_cell(ticket, NEXT, first);
            self.set_cell(mvar, FIRST, ticket);
        } else {
            self.set_cell(self.cell(mvar, LAST), NEXT, ticket);
        }
        if first == NONE || wish != READ {
            self.set_cell(mvar, LAST, ticket);
        }
        Reply::Wait(State::OnMVar)
    }

    /// An interrupted thunk can be resumed, and must then wait again rather than go on without its answer.
    pub fn repeat_on_resuming(&mut self, slot: Slot) {
        let wish = self.cell(self.threads[slot].ticket, WISH);
        let (operation, value) = match wish {
            TAKE => (0, Value::UNIT),
            READ => (1, Value::UNIT),
            value => (2, value),
        };
        let (program, thread) = (&self.runtime.program, &mut self.threads[slot].thread);
        let request = [Value::small(operation), thread.arguments[0], value];
        thread.run_applied(program, program.wait_again(), self.reducer.heap.construct(ConstructorId::TRIPLE, &request));
    }

    /// The first thread that still waits, and its wish.
    #[inline]
    fn dequeue(&mut self, mvar: Value) -> Option<(Claim, Value)> {
        loop {
            let ticket = Some(self.cell(mvar, FIRST)).filter(|&ticket| ticket != NONE)?;
            let next = self.cell(ticket, NEXT);
            self.set_cell(mvar, FIRST, next);
            if next == NONE {
                self.set_cell(mvar, LAST, NONE);
            }
            if let Some(claim) = self.claim_waiter(ticket) {
                return Some((claim, self.cell(ticket, WISH)));
            }
        }
    }

    /// Puts into an empty `MVar`.
    #[inline]
    fn fill(&mut self, mvar: Value, value: Value) {
        while let Some((claim, wish)) = self.dequeue(mvar) {
            self.answer(claim, value);
            if wish == TAKE {
                return;
            }
        }
        self.set_cell(mvar, CONTENTS, value);
    }

    /// Empties an `MVar`, and lets the first thread that waits to put do so.
    #[inline]
    fn refill(&mut self, mvar: Value) {
        let next = self.dequeue(mvar);
        self.set_cell(mvar, CONTENTS, next.as_ref().map_or(NONE, |&(_, wish)| wish));
        if let Some((claim, _)) = next {
            self.answer(claim, Value::UNIT);
        }
    }
}
