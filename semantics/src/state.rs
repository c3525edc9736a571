//! The state of a program on a machine, and the moves that lead from one state to the next.

use crate::machine::{Memory, Private};
use crate::program::{Continuation, Location, ThreadId, Value};
use crate::step::Sections;
use std::hash::{Hash, Hasher};

/// All that one thread's next step depends on, apart from the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thread {
    pub id: ThreadId,
    pub at: Continuation,
    /// The next variable and the next child are named by these counts.
    pub variables_made: u32,
    pub children_forked: u32,
    /// The thread's last access is followed by a fence, which has not completed.
    pub fencing: bool,
    /// Microseconds of the pending delay that have passed, when delays end last.
    pub slept: u64,
    /// Its place among the threads that are known to be waiting, from 1; or else 0.
    pub queued: u8,
    /// The `exclusive` and `eventually` sections that it is inside.
    pub sections: Sections,
    /// Where it started. Threads that start alike are likely to be interchangeable.
    pub born_at: Continuation,
}

impl Hash for Thread {
    /// The fields that most often differ, in two words.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(u64::from(self.id.0) << 32 | u64::from(self.at.0));
        hasher.write_u64(self.slept ^ u64::from(self.variables_made) << 32 ^ u64::from(self.children_forked) << 16);
    }
}

impl Thread {
    pub fn new(id: ThreadId, at: Continuation) -> Thread {
        let (variables_made, children_forked, sections) = (0, 0, Sections::NONE);
        Thread { id, at, variables_made, children_forked, fencing: false, slept: 0, queued: 0, sections, born_at: at }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// The threads that have not finished, sorted by id.
    pub threads: Vec<Thread>,
    pub memory: Memory,
    pub private: Private,
    /// In microseconds. It stands still unless what the program does depends on it.
    pub clock: u64,
}

impl State {
    #[inline]
    pub fn position(&self, thread: ThreadId) -> Option<usize> {
        self.threads.binary_search_by_key(&thread, |thread| thread.id).ok()
    }

    #[inline]
    pub fn thread(&self, thread: ThreadId) -> Option<Thread> {
        self.position(thread).map(|position| self.threads[position])
    }

    /// Becomes a copy of `source` without allocating.
    pub(crate) fn copy_from(&mut self, source: &State) {
        self.threads.clone_from(&source.threads);
        self.memory.clone_from(&source.memory);
        self.clock = source.clock;
        for (own, other) in
            [(&mut self.private.buffered, &source.private.buffered), (&mut self.private.copies, &source.private.copies)]
        {
            own.clear();
            if !other.is_empty() {
                own.extend_from_slice(other);
            }
        }
    }
}

/// One choice of the scheduler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// A thread's request is served. A plain read may take a stale `copy`.
    Step { thread: ThreadId, copy: Option<Value> },
    /// A thread that may be given any of several answers gets this one.
    Choose { thread: ThreadId, index: u32 },
    /// The thread's oldest buffered write to this location reaches memory.
    Drain { thread: ThreadId, location: Location },
    /// A write reaches memory before its thread gets to it.
    Promise { thread: ThreadId, location: Location, value: Value },
    /// Every thread is blocked, and is told so.
    Deadlock,
}

impl Move {
    pub fn step(thread: ThreadId) -> Move {
        Move::Step { thread, copy: None }
    }

    pub fn thread(self) -> Option<ThreadId> {
        match self {
            Move::Step { thread, .. } | Move::Choose { thread, .. } | Move::Drain { thread, .. } => Some(thread),
            Move::Promise { thread, .. } => Some(thread),
            Move::Deadlock => None,
        }
    }

    /// The thread whose request this serves.
    pub fn served(self) -> Option<ThreadId> {
        self.thread().filter(|_| !matches!(self, Move::Drain { .. } | Move::Promise { .. }))
    }
}

/// An execution, from the start.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Path {
    pub moves: Vec<Move>,
    /// The moves from this one on lead back to the state before it, but for the identity of variables and threads.
    pub loop_start: Option<usize>,
}
