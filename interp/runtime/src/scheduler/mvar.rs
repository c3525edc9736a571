//! `MVar`s, and the tickets by which blocked threads are woken.
//!
//! An `MVar`'s queue is a list of tickets in the heap, so it is promoted and collected with the `MVar`.

use heddle_compile::bytecode::Prim;

use super::exchange::Mail;
use super::green::{Slot, State};
use super::serve::{DONE, Reply};
use super::worker::Worker;
use crate::hardware::{Address, Hardware};
use crate::heap::{Header, Kind};
use crate::terms::Terms;
use crate::value::{ConstructorId, Value};

/// In a cell that holds nothing. No Haskell value is this.
pub const NONE: Value = Value::UNCLAIMED;

// The cells of an `MVar`.
const CONTENTS: usize = 0;
const FIRST: usize = 1;
/// It is left empty for a single waiter, which spares the write barrier.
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

    /// As [`Worker::cell`]. A worker that is `ALONE` promotes nothing, so it need not look where a term has gone.
    #[inline(always)]
    fn get<const ALONE: bool>(&self, term: Value, index: usize) -> Value {
        if ALONE { self.reducer.heap.payload(term, index) } else { self.cell(term, index) }
    }

    #[inline(always)]
    fn set<const ALONE: bool>(&mut self, term: Value, index: usize, value: Value) {
        match ALONE {
            true => self.reducer.heap.write(Address::of(term).plus(1 + index), value),
            false => self.set_cell(term, index, value),
        }
    }

    /// Gives a thread that is about to block its ticket.
    #[inline(always)]
    pub fn issue_ticket(&mut self, slot: Slot, wish: Value) -> Value {
        let ticket = self.reducer.heap.new_term(Header::sized(Kind::CELLS, 3), [self.holder(slot), wish, NONE]);
        self.threads[slot].ticket = ticket;
        ticket
    }

    #[inline]
    fn holder(&self, slot: Slot) -> Value {
        Value::small((slot * crate::parallel::MAX_CORES + self.core) as i64)
    }

    /// For a blocked thread that has come from another core. No other worker may be running.
    pub fn readdress_ticket(&mut self, slot: Slot) {
        let ticket = self.threads[slot].ticket;
        if !self.is_claimed(ticket) {
            self.set_cell(ticket, HOLDER, self.holder(slot));
        }
    }

    pub fn is_claimed(&self, ticket: Value) -> bool {
        self.cell(ticket, HOLDER) == NONE
    }

    /// Only the first to try succeeds. It must be done within a synchronising action.
    #[inline]
    pub fn claim(&mut self, ticket: Value) -> Option<Claim> {
        self.claim_as::<false>(ticket)
    }

    #[inline(always)]
    fn claim_as<const ALONE: bool>(&mut self, ticket: Value) -> Option<Claim> {
        let holder = self.get::<ALONE>(ticket, HOLDER).as_small()?;
        self.set::<ALONE>(ticket, HOLDER, NONE);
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

    #[inline(always)]
    pub fn answer(&mut self, claim: Claim, answer: Value) {
        let (slot, core) = claim.place();
        // Delivering an exception synchronises, so it must wait until the current action is over.
        if core == self.core && self.threads[slot].pending.is_empty() {
            self.wake(slot, answer);
        } else {
            self.post_answer(core, slot, answer);
        }
    }

    #[inline(never)]
    fn post_answer(&mut self, core: usize, slot: Slot, answer: Value) {
        let answer = self.reducer.heap.promote(answer);
        self.runtime.exchange.post(core, Mail::Wake { slot, answer });
    }

    pub fn new_mvar(&mut self, contents: Option<Value>) -> Value {
        self.reducer.heap.new_cells(&[contents.unwrap_or(NONE), NONE, NONE])
    }

    pub fn serve_mvar(&mut self, slot: Slot, prim: Prim, mvar: Value, value: Value) -> Reply {
        self.synchronise(self.reducer.heap.is_global(mvar), |worker| worker.operate::<false>(slot, prim, mvar, value))
    }

    /// The same for a worker that is alone, with the arguments as the thread has left them.
    #[inline(always)]
    pub fn serve_mvar_alone(&mut self, slot: Slot, prim: Prim) -> Reply {
        let arguments = &self.threads[slot].thread.arguments[..];
        let (mvar, value) = (self.reducer.heap.resolve(arguments[0]), arguments[arguments.len() - 1]);
        self.tally.uses += 1;
        self.operate::<true>(slot, prim, mvar, value)
    }

    #[inline(always)]
    fn operate<const ALONE: bool>(&mut self, slot: Slot, prim: Prim, mvar: Value, value: Value) -> Reply {
        let contents = Some(self.get::<ALONE>(mvar, CONTENTS)).filter(|&contents| contents != NONE);
        match (prim, contents) {
            (Prim::TakeMVar, None) => self.enqueue::<ALONE>(slot, mvar, TAKE),
            (Prim::ReadMVar, None) => self.enqueue::<ALONE>(slot, mvar, READ),
            (Prim::PutMVar, Some(_)) => self.enqueue::<ALONE>(slot, mvar, value),
            (Prim::TakeMVar, Some(contents)) => {
                self.refill::<ALONE>(mvar);
                Reply::Answer(contents)
            }
            (Prim::ReadMVar, Some(contents)) => Reply::Answer(contents),
            (Prim::TryPutMVar, Some(_)) => Reply::Answer(Value::FALSE),
            (Prim::PutMVar | Prim::TryPutMVar, None) => {
                self.fill::<ALONE>(mvar, value);
                if prim == Prim::PutMVar { DONE } else { Reply::Answer(Value::TRUE) }
            }
            _ => {
                if prim == Prim::TryTakeMVar && contents.is_some() {
                    self.refill::<ALONE>(mvar);
                }
                Reply::Answer(self.reducer.heap.new_maybe(contents))
            }
        }
    }

    /// Readers go to the front, since they leave the value for the next in line.
    #[inline(always)]
    fn enqueue<const ALONE: bool>(&mut self, slot: Slot, mvar: Value, wish: Value) -> Reply {
        let ticket = self.issue_ticket(slot, wish);
        let first = self.get::<ALONE>(mvar, FIRST);
        if first == NONE {
            self.set::<ALONE>(mvar, FIRST, ticket);
            return Reply::Wait(State::OnMVar);
        }
        let last = Some(self.get::<ALONE>(mvar, LAST)).filter(|&last| last != NONE).unwrap_or(first);
        if wish == READ {
            self.set::<ALONE>(ticket, NEXT, first);
            self.set::<ALONE>(mvar, FIRST, ticket);
        } else {
            self.set::<ALONE>(last, NEXT, ticket);
        }
        self.set::<ALONE>(mvar, LAST, if wish == READ { last } else { ticket });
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
    #[inline(always)]
    fn dequeue<const ALONE: bool>(&mut self, mvar: Value) -> Option<(Claim, Value)> {
        loop {
            let ticket = Some(self.get::<ALONE>(mvar, FIRST)).filter(|&ticket| ticket != NONE)?;
            let next = self.get::<ALONE>(ticket, NEXT);
            self.set::<ALONE>(mvar, FIRST, next);
            if next == NONE {
                self.set::<ALONE>(mvar, LAST, NONE);
            }
            if let Some(claim) = if ALONE { self.claim_as::<true>(ticket) } else { self.claim_waiter(ticket) } {
                return Some((claim, self.get::<ALONE>(ticket, WISH)));
            }
        }
    }

    /// Puts into an empty `MVar`.
    #[inline(always)]
    fn fill<const ALONE: bool>(&mut self, mvar: Value, value: Value) {
        while let Some((claim, wish)) = self.dequeue::<ALONE>(mvar) {
            self.answer(claim, value);
            if wish == TAKE {
                return;
            }
        }
        self.set::<ALONE>(mvar, CONTENTS, value);
    }

    /// Empties an `MVar`, and lets the first thread that waits to put do so.
    #[inline(always)]
    fn refill<const ALONE: bool>(&mut self, mvar: Value) {
        let next = self.dequeue::<ALONE>(mvar);
        self.set::<ALONE>(mvar, CONTENTS, next.as_ref().map_or(NONE, |&(_, wish)| wish));
        if let Some((claim, _)) = next {
            self.answer(claim, Value::UNIT);
        }
    }
}
