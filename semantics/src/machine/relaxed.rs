//! PSO's buffers, and a cache of copies that nothing keeps coherent.
//!
//! By definition the machine may copy a location into a cache, or drop a copy, at any moment. Only a read can tell
//! what it did, so the choice is put off until then: a thread remembers every value that its copy *could* hold, which
//! is each value that memory has held since the thread last read, wrote or fenced. A cache has one copy of a
//! location, so a read that picks a value rules out all the others.

use super::{Destination, Entry, Machine, Private, Pso, Queue};
use crate::program::{Location, ThreadId, Value};

pub struct Relaxed;

// ANCHOR: rules
impl Machine for Relaxed {
    fn write(&self, private: &mut Private, write: Entry) -> Destination {
        drop_copies(private, write.thread, write.location);
        Pso.write(private, write)
    }

    fn read(&self, private: &mut Private, thread: ThreadId, location: Location, copy: Option<Value>) -> Option<Value> {
        drop_copies(private, thread, location);
        private.copies.extend(copy.map(|value| Entry::new(thread, location, value)));
        Pso.read(private, thread, location, None).or(copy)
    }

    fn queue(&self, location: Location) -> Queue {
        Pso.queue(location)
    }

    fn keeps_write_order(&self) -> bool {
        false
    }

    fn has_caches(&self) -> bool {
        true
    }

    fn overwritten(&self, private: &mut Private, old: Entry) {
        if private.forwarded(old.thread, old.location).is_none() {
            private.copies.push(old);
        }
    }
}
// ANCHOR_END: rules

fn drop_copies(private: &mut Private, thread: ThreadId, location: Location) {
    private.copies.retain(|copy| copy.thread != thread || copy.location != location);
}
