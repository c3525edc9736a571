//! The memory that every worker can reach: control words, the program's static terms, and the global heap.

use super::{Address, Extent, HAS_LAZY_PAGES, Region, out_of_memory};

pub use heddle_semantics::chip::software::LINE_WORDS;

const CONTROL_WORDS: usize = 1 << 14;
const STATIC_WORDS: usize = if HAS_LAZY_PAGES { 1 << 24 } else { 1 << 20 };
const LEAST_SLICE_WORDS: u64 = 1 << 22;
const MOST_SLICE_WORDS: u64 = 1 << 34;
/// Slices are whole pages, so that they can be released.
const SLICE_UNIT: usize = 1 << 13;

pub struct SharedMemory {
    pub region: Region,
    pub cores: usize,
}

impl SharedMemory {
    /// Reserves address space for a global heap of `heap_bytes`, or for as much as the system allows. Each worker
    /// commits its slices as it fills them.
    pub fn reserve(cores: usize, heap_bytes: usize) -> SharedMemory {
        // One core shares nothing. Otherwise any one worker may promote the whole heap, and then some.
        let mut slice =
            if cores == 1 { 0 } else { (heap_bytes as u64 / 4).clamp(LEAST_SLICE_WORDS, MOST_SLICE_WORDS) as usize };
        let mut is_restricted = false;
        loop {
            let words = CONTROL_WORDS + STATIC_WORDS + 2 * cores * slice.next_multiple_of(SLICE_UNIT);
            match Region::reserve(words) {
                // Under a limit on address space, leave most of it to the local heaps.
                Some(_) if is_restricted => (slice, is_restricted) = (slice / 2, false),
                Some(region) => {
                    region.commit(Extent::new(region.extent.start(), CONTROL_WORDS + STATIC_WORDS));
                    return SharedMemory { region, cores };
                }
                None if slice > SLICE_UNIT => (slice, is_restricted) = (slice / 2, true),
                None => out_of_memory(),
            }
        }
    }

    pub fn extent(&self) -> Extent {
        self.region.extent
    }

    /// Words for the workers' own protocols: the spark stack and the collector's barrier.
    pub fn control(&self) -> Address {
        self.extent().start()
    }

    pub fn statics(&self) -> Extent {
        Extent::new(self.control().plus(CONTROL_WORDS), STATIC_WORDS)
    }

    /// The half of the global heap that is in use after so many global collections.
    pub fn half(&self, collections: u64) -> Extent {
        let words = self.extent().words() - CONTROL_WORDS - STATIC_WORDS;
        Extent::new(self.statics().end(), words).part(collections as usize % 2, 2)
    }

    /// The part of that half where one worker allocates, with no need to agree with the others.
    pub fn slice(&self, collections: u64, core: usize) -> Extent {
        self.half(collections).part(core, self.cores)
    }
}
