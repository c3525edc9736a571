//! The barrier behind which the global heap is collected.
//!
//! Each worker writes only its own phase word, which only grows, and reads everybody's. So there is nothing to
//! do atomically. Two workers may both ask for a collection, but then they write the same number.

use super::{COLLECTION_LINE, PHASE_LINES, Signal};
use crate::hardware::Hardware;
use crate::heap::SharedMemory;
use crate::system::Clock;

pub(crate) struct Barrier<'p> {
    memory: &'p SharedMemory,
    clock: &'p dyn Clock,
    core: usize,
    /// The collections that this worker has been through.
    collections: u64,
}

/// The program ended while a worker was waiting for the others.
pub(crate) struct Stopped;

impl<'p> Barrier<'p> {
    pub fn new(memory: &'p SharedMemory, clock: &'p dyn Clock, core: usize) -> Self {
        Barrier { memory, clock, core, collections: 0 }
    }

    pub fn request(&self, hardware: &impl Hardware) {
        Signal::on_line(self.memory, COLLECTION_LINE).set(hardware, self.collections + 1);
    }

    pub fn is_requested(&self, hardware: &impl Hardware) -> bool {
        Signal::on_line(self.memory, COLLECTION_LINE).poll(hardware) > self.collections
    }

    /// Waits until every worker has stopped, and those before this one have had their turn to collect.
    pub fn await_turn(&self, hardware: &impl Hardware) -> Result<(), Stopped> {
        let arrived = 2 * self.collections + 1;
        self.announce(hardware, arrived);
        self.await_phase(hardware, 0..self.memory.cores, arrived)?;
        self.await_phase(hardware, self.core.saturating_sub(1)..self.core, arrived + 1)?;
        hardware.fence();
        Ok(())
    }

    /// Passes the turn on, and waits until every worker has had its own.
    pub fn await_others(&mut self, hardware: &impl Hardware) -> Result<(), Stopped> {
        self.collections += 1;
        self.announce(hardware, 2 * self.collections);
        self.await_phase(hardware, 0..self.memory.cores, 2 * self.collections)?;
        hardware.fence();
        Ok(())
    }

    /// What a worker wrote before a phase is in memory by the time another sees the phase.
    fn announce(&self, hardware: &impl Hardware, phase: u64) {
        hardware.fence();
        Signal::on_line(self.memory, PHASE_LINES + self.core).set(hardware, phase);
    }

    fn await_phase(&self, hardware: &impl Hardware, cores: std::ops::Range<usize>, phase: u64) -> Result<(), Stopped> {
        for core in cores {
            let mut attempt = 0;
            while Signal::on_line(self.memory, PHASE_LINES + core).poll(hardware) < phase {
                if Signal::stop(self.memory).poll(hardware) != 0 {
                    return Err(Stopped);
                }
                hardware.pause(attempt, self.clock);
                attempt = attempt.saturating_add(1);
            }
        }
        Ok(())
    }
}
