//! GHC's order of service, for the threads that are known to be waiting.
//!
//! A thread that cannot move may simply not have got to its `takeMVar` yet, so as a rule every order remains. But when
//! delays end last, one ends only after all other threads have come to rest. Those that are blocked then have arrived.

use super::{Readiness, Stepper};
use crate::program::{MVarOperation, Request};
use crate::state::{Move, State, Thread};

impl Stepper<'_> {
    /// At a standstill, queues the new waiters behind the old. Among themselves they may be in any order.
    pub(super) fn note_waiters(&self, state: &mut State) {
        if !self.model.serves_in_turn {
            return;
        }
        let mut places: Vec<u8> = state.threads.iter().map(|thread| thread.queued).filter(|&place| place > 0).collect();
        places.sort_unstable();
        places.dedup();
        for thread in &mut state.threads {
            if matches!(self.pending(*thread).request, Request::MVar(..) | Request::ThrowTo(..)) {
                let ahead = places.iter().position(|&place| place == thread.queued).unwrap_or(places.len());
                thread.queued = u8::try_from(ahead + 1).unwrap_or(u8::MAX);
            }
        }
    }

    /// Says whether a waiter's turn has come. If so, nothing else can happen before one of these moves.
    pub(crate) fn hand_overs(&mut self, state: &State, moves: &mut Vec<Move>) -> bool {
        let mut served: Vec<Thread> = Vec::new();
        for &waiter in state.threads.iter().filter(|thread| thread.queued > 0) {
            match self.pending(waiter).request {
                Request::MVar(_, MVarOperation::Read) if self.readiness(state, waiter) == Readiness::Ready => {
                    moves.push(Move::step(waiter.id));
                    return true;
                }
                _ if self.readiness(state, waiter) == Readiness::Ready => served.push(waiter),
                // The target has lifted its mask, and only its buffer is in the way.
                Request::ThrowTo(target, _)
                    if state.thread(target).is_some_and(|it| self.is_interruptible(state, it)) =>
                {
                    self.drains(state, |thread| thread == target, moves);
                    return true;
                }
                _ => {}
            }
        }
        let first = served.iter().map(|waiter| waiter.queued).min();
        moves.extend(served.iter().filter(|waiter| Some(waiter.queued) == first).map(|waiter| Move::step(waiter.id)));
        first.is_some()
    }
}
