//! Transactions that one commit wakes in great numbers.
//!
//! Often only one of them can go on. If all ran at once, the rest would fail and be woken by the next commit, and so
//! on, in quadratic time. So they wait apart, and take their turn when nothing else is ready.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::green::{Slot, State, ThreadId};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::value::Value;

/// Fewer than this go straight to the back of the queue, as in GHC.
pub const SMALLEST_CROWD: usize = 32;

#[derive(Default)]
pub struct Crowd {
    /// The oldest thread first.
    woken: BinaryHeap<Reverse<(ThreadId, Slot)>>,
    /// The turns that threads have had since it gathered.
    turns: usize,
}

impl Crowd {
    pub fn is_empty(&self) -> bool {
        self.woken.is_empty()
    }

    fn pop(&mut self) -> Option<Slot> {
        self.woken.pop().map(|Reverse((_, slot))| slot)
    }
}

impl<H: Hardware> Worker<'_, H> {
    /// As [`Worker::wake`], for one of a crowd.
    pub fn join_crowd(&mut self, slot: Slot) {
        let green = &mut self.threads[slot];
        if !green.pending.is_empty() {
            return self.wake(slot, Value::UNIT);
        }
        (green.state, green.ticket, green.thread.answer) = (State::Ready, Value::UNIT, Value::UNIT);
        if self.crowd.is_empty() {
            self.crowd.turns = 0;
        }
        self.crowd.woken.push(Reverse((green.id, slot)));
    }

    /// The crowd is let in once it has waited a turn for each member, which keeps it from starving at a constant cost.
    #[inline]
    pub fn next_ready(&mut self) -> Option<Slot> {
        if self.crowd.is_empty() {
            return self.ready.pop_front();
        }
        self.crowd.turns += 1;
        if self.crowd.turns > self.crowd.woken.len() {
            self.admit_crowd();
        }
        self.ready.pop_front().or_else(|| self.crowd.pop())
    }

    #[inline]
    pub fn admit_crowd(&mut self) {
        self.ready.extend(std::iter::from_fn(|| self.crowd.pop()));
    }
}
