//! Stretches of memory that the runtime owns.

use super::pages::Pages;
use super::{Address, Extent, out_of_memory};

/// How far past the end of a term the reducer may read, so as to copy its captures without a loop.
pub const OVERREAD_WORDS: usize = 3;

/// Whether memory costs nothing until it is touched. WebAssembly's does, so there regions are kept small.
pub const HAS_LAZY_PAGES: bool = cfg!(any(unix, windows));

const HUGE_PAGE_WORDS: usize = 1 << 18;

/// Words that start as zero, and never move.
pub struct Region {
    pages: Pages,
    pub extent: Extent,
}

impl Region {
    pub fn new(words: usize) -> Region {
        let region = Region::reserve(words).unwrap_or_else(|| out_of_memory());
        region.commit(region.extent);
        region
    }

    /// As [`Region::new`], on huge pages if the system has them: chasing pointers then misses the TLB less.
    pub fn on_huge_pages(words: usize) -> Region {
        if !cfg!(target_os = "linux") {
            return Region::new(words);
        }
        let mut region = Region::new(words + HUGE_PAGE_WORDS);
        let start = region.extent.start();
        let first_word = start.bits() as usize / 8;
        region.extent = Extent::new(start.plus(first_word.next_multiple_of(HUGE_PAGE_WORDS) - first_word), words);
        #[cfg(target_os = "linux")]
        region.pages.prefer_huge(region.bytes_of(region.extent));
        region
    }

    /// Address space alone. No word of it may be touched until it is [committed](Region::commit).
    pub fn reserve(words: usize) -> Option<Region> {
        let pages = Pages::reserve(words.checked_add(OVERREAD_WORDS)?.checked_mul(8)?)?;
        Some(Region { extent: Extent::new(pages.start(), words), pages })
    }

    /// Makes a part usable, and leaves what it holds alone. Windows charges for it from now on, touched or not.
    pub fn commit(&self, part: Extent) {
        let bytes = self.bytes_of(part);
        if !self.pages.commit(bytes.start..bytes.end + OVERREAD_WORDS * 8) {
            out_of_memory();
        }
    }

    /// Gives the memory of whole pages that hold nothing alive back to the operating system. They stay usable.
    pub fn release(&self, part: Extent) {
        self.pages.release(self.bytes_of(part));
    }

    fn bytes_of(&self, part: Extent) -> std::ops::Range<usize> {
        assert!(self.extent.start() <= part.start() && part.end() <= self.extent.end(), "a part lies in its region");
        let offset = |address: Address| address.words_after(self.pages.start()) * 8;
        offset(part.start())..offset(part.end())
    }
}
