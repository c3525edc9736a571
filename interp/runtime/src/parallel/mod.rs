//! How workers agree with each other using only loads, stores and fences.

mod barrier;
mod sparks;

pub(crate) use barrier::Barrier;
pub(crate) use sparks::LossyStack;

use crate::hardware::{Address, Hardware};
use crate::heap::{LINE_WORDS, SharedMemory};

/// The most workers that a run can have.
pub const MAX_CORES: usize = 64;

// Where each protocol's words lie among the control words, in cache lines.
const STOP_LINE: usize = 0;
const COLLECTION_LINE: usize = 1;
const PHASE_LINES: usize = 2;
const SPARK_LINES: usize = PHASE_LINES + MAX_CORES;

/// A word that some workers write and others keep looking at, with a cache line to itself.
#[derive(Clone, Copy)]
pub(crate) struct Signal(Address);

impl Signal {
    fn on_line(memory: &SharedMemory, line: usize) -> Signal {
        Signal(memory.control().plus(line * LINE_WORDS))
    }

    /// Not zero once the program is over.
    pub fn stop(memory: &SharedMemory) -> Signal {
        Signal::on_line(memory, STOP_LINE)
    }

    pub fn set(self, hardware: &impl Hardware, word: u64) {
        hardware.store(self.0, word);
        hardware.flush(self.0, 1);
    }

    /// Drops this core's copy first, since nothing else would.
    #[inline]
    pub fn poll(self, hardware: &impl Hardware) -> u64 {
        hardware.flush(self.0, 1);
        hardware.load(self.0)
    }
}
