//! Sequential consistency: nothing is private to a thread.

use super::{Destination, Entry, Machine, Private};
use crate::program::{Location, ThreadId, Value};

pub struct Sc;

// ANCHOR: rules
impl Machine for Sc {
    fn write(&self, _: &mut Private, _: Entry) -> Destination {
        Destination::Memory
    }

    fn read(&self, _: &mut Private, _: ThreadId, _: Location, _: Option<Value>) -> Option<Value> {
        None
    }
}
// ANCHOR_END: rules
