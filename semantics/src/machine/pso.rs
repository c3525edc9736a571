//! Partial store order: as TSO, with one FIFO buffer for each location.

use super::{Destination, Entry, Machine, Private, Queue, Tso};
use crate::program::{Location, ThreadId, Value};

pub struct Pso;

// ANCHOR: rules
impl Machine for Pso {
    fn write(&self, private: &mut Private, write: Entry) -> Destination {
        Tso.write(private, write)
    }

    fn read(&self, private: &mut Private, thread: ThreadId, location: Location, _: Option<Value>) -> Option<Value> {
        Tso.read(private, thread, location, None)
    }

    fn queue(&self, location: Location) -> Queue {
        Queue::Of(location)
    }

    fn keeps_write_order(&self) -> bool {
        false
    }
}
// ANCHOR_END: rules
