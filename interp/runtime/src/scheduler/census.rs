//! Which blocked threads can still be reached, by GHC's rule.
//!
//! A thread that is running, asleep or about to be woken is reachable. So is one that waits for a variable, has a
//! `ThreadId` or is evaluating a thunk that a reachable thread or a top-level value leads to.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::green::{Green, Slot, State, ThreadId};
use crate::hardware::Hardware;
use crate::heap::Heap;
use crate::link::Executable;
use crate::reach::{Landmark, Walk, add_values_of};
use crate::value::Value;

/// The threads of every worker, at a moment when none is running.
#[derive(Default)]
pub struct Census {
    roots: Vec<Value>,
    /// The threads that an exception is on its way to.
    targets: Vec<ThreadId>,
    blocked: Vec<Blocked>,
    /// What the blocked threads hold.
    held: Vec<Value>,
}

pub struct Blocked {
    pub id: ThreadId,
    pub core: usize,
    pub slot: Slot,
    pub ticket: Value,
    held: Range<usize>,
}

/// A way to reach a blocked thread.
#[derive(PartialEq, Eq, Hash)]
enum Handle {
    Id(ThreadId),
    Ticket(Value),
}

impl Census {
    pub fn add_root(&mut self, value: Value) {
        self.roots.push(value);
    }

    pub fn add_target(&mut self, thread: ThreadId) {
        self.targets.push(thread);
    }

    /// A thread `is_blocked` if only another thread's use of a variable can wake it.
    pub fn add_thread<H: Hardware>(
        &mut self,
        heap: &Heap<'_, H>,
        (core, slot): (usize, Slot),
        green: &mut Green,
        is_blocked: bool,
    ) {
        let values = if is_blocked { &mut self.held } else { &mut self.roots };
        let start = values.len();
        // The answer of a thread that waits is left over from an earlier request.
        values.extend(matches!(green.state, State::Ready | State::Stalled).then_some(green.thread.answer));
        add_values_of(&green.thread, heap.program, values);
        values.extend(green.pending.iter().map(|throw| throw.exception));
        values.extend(green.transaction.values().map(|value| *value));
        if is_blocked {
            let (ticket, held) = (heap.resolve(green.ticket), start..values.len());
            self.blocked.push(Blocked { id: green.id, core, slot, ticket, held });
        }
    }

    /// Oldest first.
    pub fn unreachable(self, program: &Executable) -> Vec<Blocked> {
        let Census { roots, mut targets, blocked, held } = self;
        let mut walk = Walk::from_top_level(program);
        walk.add(&roots);
        let handles = blocked.iter().enumerate();
        let by_handle: FxHashMap<Handle, usize> = handles
            .flat_map(|(index, thread)| [(Handle::Id(thread.id), index), (Handle::Ticket(thread.ticket), index)])
            .collect();
        let mut unreached: Vec<Option<Blocked>> = blocked.into_iter().map(Some).collect();
        let mut left = unreached.len();
        while left > 0 {
            let landmark = || {
                walk.next_landmark(program).map(|landmark| match landmark {
                    Landmark::Location { number, .. } => Handle::Id(number as ThreadId),
                    Landmark::Claim(id) => Handle::Id(id),
                    Landmark::Cells(cells) => Handle::Ticket(cells),
                })
            };
            let Some(handle) = targets.pop().map(Handle::Id).or_else(landmark) else { break };
            if let Some(thread) = by_handle.get(&handle).and_then(|&index| unreached[index].take()) {
                walk.add(&held[thread.held]);
                left -= 1;
            }
        }
        let mut unreachable = Vec::from_iter(unreached.into_iter().flatten());
        unreachable.sort_by_key(|thread| thread.id);
        unreachable
    }
}
