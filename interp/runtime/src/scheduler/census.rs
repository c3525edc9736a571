//! Which blocked threads can still be reached, by GHC's rule.
//!
//! A thread that is running, asleep or about to be woken is reachable. So is one that waits for a variable, has a
//! `ThreadId` or is evaluating a thunk that a reachable thread or a top-level value leads to.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::green::{Green, Slot, State, ThreadId};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Heap, Kind};
use crate::link::Executable;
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

/// A set of terms, as a bit for each word of memory.
#[derive(Default)]
struct Marks(FxHashMap<u64, u64>);

impl Marks {
    fn insert(&mut self, term: Value) -> bool {
        let word = term.bits() / 8;
        let (marks, mark) = (self.0.entry(word / 64).or_default(), 1 << (word % 64));
        std::mem::replace(marks, *marks | mark) & mark == 0
    }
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
        values.extend_from_slice(&green.thread.arguments);
        for frame in green.thread.frames(heap.program) {
            frame.map.for_each_live(frame.link, |register| values.push(frame.base.get(register)));
        }
        values.extend(green.pending.iter().map(|throw| throw.exception));
        values.extend(green.transaction.values().map(|value| *value));
        if is_blocked {
            let (ticket, held) = (heap.resolve(green.ticket), start..values.len());
            self.blocked.push(Blocked { id: green.id, core, slot, ticket, held });
        }
    }

    /// Oldest first.
    pub fn unreachable(self, program: &Executable) -> Vec<Blocked> {
        let Census { roots: mut terms, targets, blocked, held } = self;
        terms.extend(program.constants().map(|thunk| thunk.value()));
        let handles = blocked.iter().enumerate();
        let by_handle: FxHashMap<Handle, usize> = handles
            .flat_map(|(index, thread)| [(Handle::Id(thread.id), index), (Handle::Ticket(thread.ticket), index)])
            .collect();
        let mut unreached: Vec<Option<Blocked>> = blocked.into_iter().map(Some).collect();
        let (mut left, mut marks) = (unreached.len(), Marks::default());
        let mut handles = Vec::from_iter(targets.into_iter().map(Handle::Id));
        while left > 0 {
            if let Some(handle) = handles.pop() {
                if let Some(thread) = by_handle.get(&handle).and_then(|&index| unreached[index].take()) {
                    terms.extend_from_slice(&held[thread.held]);
                    left -= 1;
                }
                continue;
            }
            let Some(term) = terms.pop() else { break };
            if term.is_address() && marks.insert(term) {
                handles.extend(scan(program, term, &mut terms));
            }
        }
        let mut unreachable = Vec::from_iter(unreached.into_iter().flatten());
        unreachable.sort_by_key(|thread| thread.id);
        unreachable
    }
}

/// Adds what a term points to, and says which thread it may stand for. It reads memory itself, since the term may be
/// in any worker's heap.
fn scan(program: &Executable, term: Value, terms: &mut Vec<Value>) -> Option<Handle> {
    let at = Address::of(term);
    let header = Header::at(at);
    match header.kind() {
        Kind::MOVED => terms.push(header.destination()),
        Kind::LOCATION => return at.get(1).as_small().map(|id| Handle::Id(id as ThreadId)),
        Kind::THUNK if !at.get(1).is_pending() => terms.push(at.get(1)),
        Kind::THUNK if !at.get(1).is_unclaimed() => return Some(Handle::Id(at.get(1).claimant())),
        kind if kind.is_raw() || program.memory.statics().holds(term) => {}
        _ => terms.extend((1..=header.size()).map(|index| at.get(index)).filter(|field| field.is_address())),
    }
    (header.kind() == Kind::CELLS).then_some(Handle::Ticket(term))
}
