//! How workers agree with each other using only loads, stores and fences.

mod barrier;
mod sparks;

pub(crate) use barrier::Barrier;
pub(crate) use sparks::LossyStack;

use crate::hardware::{Address, Hardware};
use crate::heap::{LINE_WORDS, SharedMemory};

/// The most workers that a run can have.
pub const MAX_CORES: usize = 64;

/// Whether this build can give a run more than one real core. WebAssembly cannot start threads.
pub const HAS_REAL_CORES: bool = cfg!(not(target_family = "wasm"));

// Where each protocol's words lie among the control words, in cache lines.
const STOP_LINE: usize = 0;
const COLLECTION_LINE: usize = 1;
const PHASE_LINES: usize = 2;
const SPARK_LINES: usize = PHASE_LINES + MAX_CORES;

/// What a word of shared memory is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A word by which the workers agree to stop, or to collect.
    Signal,
    SparkTop,
    SparkSlot(usize),
    /// Part of a top-level binding.
    Static,
    /// So many words into the part of the global heap that this core fills.
    Heap {
        core: usize,
        offset: usize,
    },
}

impl Place {
    pub(crate) fn of(memory: &SharedMemory, word: usize) -> Place {
        let address = memory.control().plus(word);
        let mut slices = (0..2).flat_map(|half| (0..memory.cores).map(move |core| (core, memory.slice(half, core))));
        match slices.find(|(_, slice)| slice.contains(address)) {
            Some((core, slice)) => Place::Heap { core, offset: address.words_after(slice.start()) },
            None if memory.statics().contains(address) => Place::Static,
            None if word / LINE_WORDS < SPARK_LINES => Place::Signal,
            None => word.checked_sub((SPARK_LINES + 1) * LINE_WORDS).map_or(Place::SparkTop, Place::SparkSlot),
        }
    }
}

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

    pub fn is_at(self, address: Address) -> bool {
        self.0 == address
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
