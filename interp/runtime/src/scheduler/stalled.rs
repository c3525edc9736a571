//! Threads that wait for a thunk which another is evaluating. Nobody tells them when it is done, since that would
//! need an atomic queue in the thunk, so their worker keeps looking.

use super::green::{Slot, State};
use super::worker::Worker;
use crate::hardware::Hardware;

/// How many of them a busy worker looks at each time, so that a crowd does not slow the others down.
const LOOKS: usize = 8;

impl<H: Hardware> Worker<'_, H> {
    pub fn is_still_stalled(&self, slot: Slot) -> bool {
        self.reducer.heap.is_still_black_hole(self.threads[slot].thread.arguments[0])
    }

    /// Looks at the oldest, for whom the others often wait, and at more of the rest the longer the worker is idle.
    pub fn wake_stalled(&mut self, pauses: u32) {
        let looks = (self.stalled.len() - 1).min(LOOKS << pauses.min(20));
        for _ in 0..looks {
            let index = 1 + self.next_stalled % (self.stalled.len() - 1);
            self.next_stalled = index - usize::from(self.wake_if_due(index));
        }
        self.wake_if_due(0);
    }

    fn wake_if_due(&mut self, index: usize) -> bool {
        let slot = self.stalled[index];
        let is_due = !self.is_still_stalled(slot);
        if is_due {
            self.runtime.exchange.declare_busy(self.core);
            self.stalled.remove(index);
            self.threads[slot].state = State::Ready;
            // It was running when it stalled, and others may well be waiting for it.
            self.ready.push_front(slot);
        }
        is_due
    }
}
