//! Raw memory: the only place where the runtime dereferences a pointer.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicU64, Ordering};

use memmap2::{MmapMut, MmapOptions};

use crate::value::Value;

/// The address of a word in a heap, a stack or the linked code.
///
/// Its accessors are private to this crate, which keeps one invariant for them: an address is made only from a
/// live [`Region`] or buffer, or from a [`Value`] that every collection since has been shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Address(*mut u64);

// SAFETY: an address is only a number. Words that two workers can reach are accessed atomically.
unsafe impl Send for Address {}
// SAFETY: as above.
unsafe impl Sync for Address {}

impl Address {
    #[inline(always)]
    pub(crate) fn from_bits(bits: u64) -> Address {
        Address(std::ptr::with_exposed_provenance_mut(bits as usize))
    }

    #[inline(always)]
    pub(crate) fn of(term: Value) -> Address {
        Address::from_bits(term.0)
    }

    pub(crate) fn of_buffer<T>(buffer: &mut [T]) -> Address {
        Address(buffer.as_mut_ptr().cast())
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0.expose_provenance() as u64
    }

    #[inline(always)]
    pub(crate) fn value(self) -> Value {
        Value(self.bits())
    }

    #[inline(always)]
    pub(crate) fn plus(self, words: usize) -> Address {
        Address(self.0.wrapping_add(words))
    }

    #[inline(always)]
    pub(crate) fn minus(self, words: usize) -> Address {
        Address(self.0.wrapping_sub(words))
    }

    #[inline(always)]
    pub(crate) fn offset(self, words: i32) -> Address {
        Address(self.0.wrapping_offset(words as isize))
    }

    #[inline(always)]
    pub(crate) fn words_after(self, start: Address) -> usize {
        self.0.addr().wrapping_sub(start.0.addr()) / 8
    }

    #[inline(always)]
    pub(crate) fn read(self) -> u64 {
        // SAFETY: the type's invariant.
        unsafe { self.0.read() }
    }

    /// Reads a word in a loop that is too short to be worth turning into a call to `memcpy`.
    #[inline(always)]
    pub(crate) fn read_alone(self) -> u64 {
        self.shared().load(Ordering::Relaxed)
    }

    /// Reads the `index`th part of this word, in one narrow load.
    #[inline(always)]
    pub(crate) fn read_part<T: Copy>(self, index: usize) -> T {
        const { assert!(cfg!(target_endian = "little") && size_of::<usize>() == 8) };
        // SAFETY: the type's invariant; callers read back a part as the type that it was written with.
        unsafe { self.0.cast::<T>().add(index).read() }
    }

    #[inline(always)]
    pub(crate) fn write(self, word: u64) {
        // SAFETY: the type's invariant.
        unsafe { self.0.write(word) }
    }

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> Value {
        Value(self.plus(index).read())
    }

    #[inline(always)]
    pub(crate) fn set(self, index: usize, value: Value) {
        self.plus(index).write(value.0);
    }

    /// This word, for an access that may race with another core's.
    #[inline(always)]
    pub(crate) fn shared<'a>(self) -> &'a AtomicU64 {
        // SAFETY: the type's invariant, and words are aligned.
        unsafe { AtomicU64::from_ptr(self.0) }
    }

    /// Elements that nobody writes while the slice is in use.
    pub(crate) fn slice<'a, T>(self, length: usize) -> &'a [T] {
        // SAFETY: the type's invariant; callers pass the length of an immutable term's payload.
        unsafe { std::slice::from_raw_parts(self.0.cast(), length) }
    }

    pub(crate) fn write_all(self, words: &[u64]) {
        // SAFETY: the type's invariant; callers have just allocated the destination.
        unsafe { self.0.copy_from_nonoverlapping(words.as_ptr(), words.len()) }
    }

    /// Copies words, which may overlap their destination.
    pub(crate) fn copy_to(self, destination: Address, words: usize) {
        // SAFETY: the type's invariant, for both ranges.
        unsafe { self.0.copy_to(destination.0, words) }
    }
}

/// Consecutive words.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    start: Address,
    bytes: u64,
}

impl Extent {
    pub(crate) fn new(start: Address, words: usize) -> Extent {
        Extent { start, bytes: words as u64 * 8 }
    }

    pub(crate) fn start(self) -> Address {
        self.start
    }

    pub(crate) fn words(self) -> usize {
        self.bytes as usize / 8
    }

    pub(crate) fn end(self) -> Address {
        self.start.plus(self.words())
    }

    /// The `index`th of `parts` equal parts.
    pub(crate) fn part(self, index: usize, parts: usize) -> Extent {
        let words = self.words() / parts;
        Extent::new(self.start.plus(index * words), words)
    }

    #[inline(always)]
    pub(crate) fn contains(self, address: Address) -> bool {
        address.bits().wrapping_sub(self.start.bits()) < self.bytes
    }

    #[inline(always)]
    pub(crate) fn holds(self, value: Value) -> bool {
        value.is_address() && self.contains(Address::of(value))
    }
}

/// How far past the end of a term the reducer may read, so as to copy its captures without a loop.
pub const OVERREAD_WORDS: usize = 3;

const HUGE_PAGE_WORDS: usize = 1 << 18;

/// Zeroed address space, which costs memory only where it is touched.
pub(crate) struct Region {
    map: MmapMut,
    pub extent: Extent,
}

impl Region {
    pub fn reserve(words: usize) -> Option<Region> {
        let mut map = MmapOptions::new()
            .len(words.checked_add(OVERREAD_WORDS)?.checked_mul(8)?)
            .no_reserve_swap()
            .map_anon()
            .ok()?;
        let extent = Extent::new(Address::of_buffer(&mut map), words);
        Some(Region { map, extent })
    }

    /// As [`Region::reserve`], on huge pages if the system has them: chasing pointers then misses the TLB less.
    pub fn reserve_huge(words: usize) -> Option<Region> {
        let mut region = Region::reserve(words.checked_add(HUGE_PAGE_WORDS)?)?;
        let start = region.extent.start;
        let padding = (start.bits() as usize / 8).next_multiple_of(HUGE_PAGE_WORDS) - start.bits() as usize / 8;
        region.extent = Extent::new(start.plus(padding), words);
        #[cfg(target_os = "linux")]
        let _ = region.map.advise_range(memmap2::Advice::HugePage, padding * 8, words * 8);
        Some(region)
    }

    /// Gives the memory of a part that holds nothing alive back to the operating system.
    pub fn release(&self, part: Extent) {
        #[cfg(unix)]
        {
            let offset = part.start.0.addr() - self.map.as_ptr().addr();
            // SAFETY: nothing refers to these words, so nothing sees them become zero.
            let _ = unsafe {
                self.map.unchecked_advise_range(memmap2::UncheckedAdvice::DontNeed, offset, part.bytes as usize)
            };
        }
    }
}
