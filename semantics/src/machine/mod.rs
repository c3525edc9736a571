//! A machine is a shared memory plus something private to each thread. Each machine has a file here.

mod arm;
mod memory;
mod past;
mod pso;
mod relaxed;
mod sc;
mod tso;

pub use arm::Arm;
pub use memory::Memory;
pub use past::{Moment, Note, Past, Role};
pub use pso::Pso;
pub use relaxed::Relaxed;
pub use sc::Sc;
pub use tso::Tso;

use crate::program::{Location, ThreadId, Value};

/// A buffered write, or a cached copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Entry {
    pub thread: ThreadId,
    pub location: Location,
    pub value: Value,
    /// A write that drains only after its thread's earlier ones.
    pub is_release: bool,
    pub note: Note,
}

impl Entry {
    pub fn new(thread: ThreadId, location: Location, value: Value) -> Entry {
        Entry { thread, location, value, is_release: false, note: Note::default() }
    }
}

/// What the threads hold apart from memory. Both lists are oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Private {
    pub buffered: Vec<Entry>,
    /// Overwritten values that a thread's cache may still hold: see [`Relaxed`]. On [`Arm`], its [`Past`].
    pub copies: Vec<Entry>,
}

impl Private {
    /// Nothing is buffered, and no stale value kept.
    pub fn is_empty(&self) -> bool {
        self.buffered.is_empty() && self.copies.is_empty()
    }

    pub fn buffer(&self, thread: ThreadId) -> impl DoubleEndedIterator<Item = &Entry> {
        self.buffered.iter().filter(move |entry| entry.thread == thread)
    }

    pub fn is_drained(&self, thread: ThreadId) -> bool {
        self.buffer(thread).next().is_none()
    }

    /// The thread's newest buffered write to a location, which its own reads see.
    pub fn forwarded(&self, thread: ThreadId, location: Location) -> Option<Value> {
        self.buffer(thread).rfind(|entry| entry.location == location).map(|entry| entry.value)
    }

    /// The stale values that a read may return in place of memory's.
    pub fn copies_of(&self, thread: ThreadId, location: Location) -> impl Iterator<Item = Value> {
        let is_of = move |copy: &&Entry| copy.thread == thread && copy.location == location;
        self.copies.iter().filter(is_of).filter(|copy| copy.note.role == Role::Stale).map(|copy| copy.value)
    }

    /// Whether the thread has yet to get to a write that has reached memory.
    pub fn has_promised(&self, thread: ThreadId) -> bool {
        self.copies.iter().any(|entry| entry.thread == thread && entry.note.role == Role::Promise)
    }

    pub fn empty_cache(&mut self, thread: ThreadId) {
        self.copies.retain(|copy| copy.thread != thread);
    }
}

/// Where a plain write goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    Memory,
    Buffer,
    /// It has reached memory already.
    Nowhere,
}

/// Which of a thread's FIFO buffers holds a write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Queue {
    Only,
    Of(Location),
}

/// The rules for plain accesses. Synchronising actions bypass them and work on memory.
pub trait Machine {
    fn write(&self, private: &mut Private, write: Entry) -> Destination;

    /// What a read finds before it gets to memory. `copy` is the stale value that the schedule chose, if any.
    fn read(&self, private: &mut Private, thread: ThreadId, location: Location, copy: Option<Value>) -> Option<Value>;

    /// The machine's own step takes the oldest entry of any one queue to memory.
    fn queue(&self, _location: Location) -> Queue {
        Queue::Only
    }

    /// Whether a thread's writes reach memory in the order in which it made them.
    fn keeps_write_order(&self) -> bool {
        true
    }

    /// Whether [`Machine::overwritten`] does anything.
    fn has_caches(&self) -> bool {
        false
    }

    /// Another thread is replacing `old.value` in memory while `old.thread` is running.
    fn overwritten(&self, _private: &mut Private, _old: Entry) {}

    /// Whether accesses may take effect before a thread gets to them. What they depend on then matters, and so does the
    /// order in which memory changes at different locations.
    fn runs_ahead(&self) -> bool {
        false
    }

    /// A buffered write has reached memory, and its thread is still running.
    fn drained(&self, _private: &mut Private, _write: Entry) {}

    /// Whether an acquire must wait for the thread's buffer.
    fn holds_back_acquire(&self, _private: &Private, _thread: ThreadId) -> bool {
        false
    }

    /// Whether the buffered write at this position is the oldest of its queue, or of its thread if it is a release.
    fn may_drain(&self, private: &Private, position: usize) -> bool {
        let entry = private.buffered[position];
        let queue = self.queue(entry.location);
        !private.buffered[..position]
            .iter()
            .any(|older| older.thread == entry.thread && (entry.is_release || self.queue(older.location) == queue))
    }
}

/// A machine, with the answers at hand that every step asks for.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    machine: &'static dyn Machine,
    keeps_write_order: bool,
    has_caches: bool,
    runs_ahead: bool,
}

impl Rules {
    pub fn of(machine: &'static dyn Machine) -> Rules {
        let (keeps_write_order, has_caches) = (machine.keeps_write_order(), machine.has_caches());
        Rules { machine, keeps_write_order, has_caches, runs_ahead: machine.runs_ahead() }
    }

    pub fn keeps_write_order(&self) -> bool {
        self.keeps_write_order
    }

    pub fn has_caches(&self) -> bool {
        self.has_caches
    }

    pub fn runs_ahead(&self) -> bool {
        self.runs_ahead
    }
}

impl std::ops::Deref for Rules {
    type Target = dyn Machine;

    fn deref(&self) -> &Self::Target {
        self.machine
    }
}
