//! A worker's old generation: chunks of memory that are filled in order and freed all at once.

use crate::memory::{Address, Region};
use crate::value::Value;

/// One huge page.
const CHUNK_WORDS: usize = 1 << 18;
/// A small program touches little of its first chunks, and would only pay for clearing huge pages.
const ORDINARY_CHUNKS: usize = 2;
/// How many empty chunks are kept, to save asking the operating system again.
const SPARE_CHUNKS: usize = 16;

pub(super) struct Space {
    /// In the order of their addresses.
    chunks: Vec<Region>,
    spare: Vec<Region>,
    /// How many chunks have ever been needed.
    reserved: usize,
    next: Address,
    end: Address,
    /// The size of all of `chunks`.
    pub words: usize,
}

impl Space {
    pub fn new() -> Space {
        let nowhere = Address::from_bits(0);
        Space { chunks: Vec::new(), spare: Vec::new(), reserved: 0, next: nowhere, end: nowhere, words: 0 }
    }

    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> Address {
        let start = self.next;
        // With 32 bits, the end of a huge term can wrap round.
        if usize::BITS < 64 && words > CHUNK_WORDS || start.plus(words) > self.end {
            return self.allocate_in_new_chunk(words);
        }
        self.next = start.plus(words);
        start
    }

    #[cold]
    fn allocate_in_new_chunk(&mut self, words: usize) -> Address {
        let has_own_chunk = words > CHUNK_WORDS / 8;
        let size = if has_own_chunk { words } else { CHUNK_WORDS };
        let spare = if has_own_chunk { None } else { self.spare.pop() };
        self.reserved += 1;
        let reserve = if self.reserved > ORDINARY_CHUNKS { Region::on_huge_pages } else { Region::new };
        let chunk = spare.unwrap_or_else(|| reserve(size));
        let start = chunk.extent.start();
        if !has_own_chunk {
            (self.next, self.end) = (start.plus(words), chunk.extent.end());
        }
        self.words += size;
        self.chunks.insert(self.chunks_up_to(start), chunk);
        start
    }

    fn chunks_up_to(&self, address: Address) -> usize {
        self.chunks.partition_point(|chunk| chunk.extent.start() <= address)
    }

    pub fn holds(&self, value: Value) -> bool {
        self.chunks[..self.chunks_up_to(Address::of(value))].last().is_some_and(|chunk| chunk.extent.holds(value))
    }

    /// The words that hold terms.
    pub fn used(&self) -> usize {
        self.words - self.end.words_after(self.next)
    }

    /// Starts again from empty. The terms stay readable until their chunks are given to [`Space::recycle`].
    pub fn evacuate(&mut self) -> Vec<Region> {
        (self.end, self.words) = (self.next, 0);
        std::mem::take(&mut self.chunks)
    }

    pub fn recycle(&mut self, chunks: Vec<Region>) {
        let room = SPARE_CHUNKS - self.spare.len();
        self.spare.extend(chunks.into_iter().filter(|chunk| chunk.extent.words() == CHUNK_WORDS).take(room));
    }
}
