//! Total store order, as on x86: each thread has one FIFO store buffer.

use super::{Destination, Entry, Machine, Private};
use crate::program::{Location, ThreadId, Value};

pub struct Tso;

// ANCHOR: rules
impl Machine for Tso {
    fn write(&self, private: &mut Private, write: Entry) -> Destination {
        private.buffered.push(write);
        Destination::Buffer
    }

    fn read(&self, private: &mut Private, thread: ThreadId, location: Location, _: Option<Value>) -> Option<Value> {
        private.forwarded(thread, location)
    }
}
// ANCHOR_END: rules
