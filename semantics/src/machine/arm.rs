//! Arm: one memory that all threads share, and accesses that take effect out of program order.
//!
//! A thread still makes its requests in order, so each kind of overtaking is told from the thread's point of view.
//!
//! | on the processor | here |
//! |---|---|
//! | a write is overtaken | it waits in a buffer, as on PSO |
//! | a read overtakes | it returns what memory held at an earlier moment: see [`Past`] |
//! | a write overtakes a read | the thread *promises* it: it goes to memory before the thread gets to it |
//!
//! Only the program can tell what depends on what, so the stepper looks ahead in it: see `step::ahead`.

use super::{Destination, Entry, Machine, Past, Private, Pso, Queue};
use crate::program::{Location, ThreadId, Value};

pub struct Arm;

// ANCHOR: rules
impl Machine for Arm {
    fn write(&self, private: &mut Private, write: Entry) -> Destination {
        let was_promised = Past::change(private, write.thread, |past| past.write(write.location));
        if was_promised { Destination::Nowhere } else { Pso.write(private, write) }
    }

    fn read(&self, private: &mut Private, thread: ThreadId, location: Location, copy: Option<Value>) -> Option<Value> {
        copy.or(Pso.read(private, thread, location, None))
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

    fn runs_ahead(&self) -> bool {
        true
    }

    fn overwritten(&self, private: &mut Private, old: Entry) {
        if private.forwarded(old.thread, old.location).is_none() {
            Past::change(private, old.thread, |past| past.overwritten(old.location, old.value));
        }
    }

    /// An acquire does not overtake a release.
    fn drained(&self, private: &mut Private, write: Entry) {
        if write.is_release {
            Past::change(private, write.thread, Past::released);
        }
    }

    fn holds_back_acquire(&self, private: &Private, thread: ThreadId) -> bool {
        private.buffer(thread).any(|write| write.is_release)
    }
}
// ANCHOR_END: rules
