//! Raw memory: the only place where the runtime dereferences a pointer.
#![allow(unsafe_code)]

use std::sync::atomic::{AtomicPtr, AtomicU64, Ordering};

use crate::value::Value;

/// The address of a word in a heap, a stack or the linked code.
///
/// This is a raw pointer with safe-looking accessors, so it never leaves the crate, which as a whole keeps one
/// invariant for it: an address is made only from a live [`Region`](super::Region) or buffer, or from a [`Value`] that
/// every collection since has been shown. A debug build checks that of each term that is read, and of the running frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Address(*mut u64);

// SAFETY: an address is only a number. Words that two workers can reach are accessed atomically.
unsafe impl Send for Address {}
// SAFETY: as above.
unsafe impl Sync for Address {}

impl Address {
    #[inline(always)]
    pub fn from_bits(bits: u64) -> Address {
        Address(std::ptr::with_exposed_provenance_mut(bits as usize))
    }

    #[inline(always)]
    pub fn of(term: Value) -> Address {
        Address::from_bits(term.0)
    }

    pub fn of_buffer<T>(buffer: &mut [T]) -> Address {
        Address(buffer.as_mut_ptr().cast())
    }

    pub(super) fn of_pointer<T>(pointer: *mut T) -> Address {
        Address(pointer.cast())
    }

    pub(super) fn pointer<T>(self) -> *mut T {
        self.0.cast()
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0.expose_provenance() as u64
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        Value(self.bits())
    }

    #[inline(always)]
    pub fn plus(self, words: usize) -> Address {
        Address(self.0.wrapping_add(words))
    }

    #[inline(always)]
    pub fn minus(self, words: usize) -> Address {
        Address(self.0.wrapping_sub(words))
    }

    #[inline(always)]
    pub fn offset(self, words: i32) -> Address {
        Address(self.0.wrapping_offset(words as isize))
    }

    #[inline(always)]
    pub fn words_after(self, start: Address) -> usize {
        self.0.addr().wrapping_sub(start.0.addr()) / 8
    }

    #[inline(always)]
    pub fn read(self) -> u64 {
        // SAFETY: the type's invariant.
        unsafe { self.0.read() }
    }

    /// Reads a word in a loop that is too short to be worth turning into a call to `memcpy`.
    #[inline(always)]
    pub fn read_alone(self) -> u64 {
        self.shared().load(Ordering::Relaxed)
    }

    /// Reads the `index`th part of this word, in one narrow load.
    #[inline(always)]
    pub fn read_part<T: Copy>(self, index: usize) -> T {
        const { assert!(cfg!(target_endian = "little")) };
        // SAFETY: the type's invariant; callers read back a part as the type that it was written with.
        unsafe { self.0.cast::<T>().add(index).read() }
    }

    #[inline(always)]
    pub fn write(self, word: u64) {
        // SAFETY: the type's invariant.
        unsafe { self.0.write(word) }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Value {
        Value(self.plus(index).read())
    }

    #[inline(always)]
    pub fn set(self, index: usize, value: Value) {
        self.plus(index).write(value.0);
    }

    /// This word, for an access that may race with another core's.
    #[inline(always)]
    pub fn shared<'a>(self) -> &'a AtomicU64 {
        // SAFETY: the type's invariant, and words are aligned.
        unsafe { AtomicU64::from_ptr(self.0) }
    }

    /// Reads a function pointer of type `F`, which another core may be replacing.
    #[inline(always)]
    pub fn load_function<F: Copy>(self) -> F {
        const { assert!(size_of::<F>() == size_of::<*mut ()>()) };
        // SAFETY: the type's invariant; callers read a word as the type of function that was stored in it.
        unsafe { std::mem::transmute_copy(&AtomicPtr::<()>::from_ptr(self.0.cast()).load(Ordering::Relaxed)) }
    }

    /// Code never changes, so a core that reads this needs to see nothing else with it.
    #[inline(always)]
    pub fn store_function(self, function: *mut ()) {
        // SAFETY: the type's invariant, and words are aligned.
        unsafe { AtomicPtr::from_ptr(self.0.cast()).store(function, Ordering::Relaxed) }
    }

    /// Elements that nobody writes while the slice is in use.
    pub fn slice<'a, T>(self, length: usize) -> &'a [T] {
        // SAFETY: the type's invariant; callers pass the length of an immutable term's payload.
        unsafe { std::slice::from_raw_parts(self.0.cast(), length) }
    }

    /// A record that machine code names by its address.
    #[cfg(native)]
    pub fn record<'a, T: Sync>(self) -> &'a T {
        // SAFETY: the type's invariant; callers pass the address of a `T`, which lives as long as that code.
        unsafe { &*self.0.cast() }
    }

    pub fn write_all<T: Copy>(self, elements: &[T]) {
        // SAFETY: the type's invariant; callers have just allocated the destination.
        unsafe { self.0.cast::<T>().copy_from_nonoverlapping(elements.as_ptr(), elements.len()) }
    }

    /// Copies words, which may overlap their destination.
    pub fn copy_to(self, destination: Address, words: usize) {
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
    pub fn new(start: Address, words: usize) -> Extent {
        Extent { start, bytes: words as u64 * 8 }
    }

    pub fn start(self) -> Address {
        self.start
    }

    pub fn words(self) -> usize {
        self.bytes as usize / 8
    }

    pub fn end(self) -> Address {
        self.start.plus(self.words())
    }

    /// The `index`th of `parts` equal parts.
    pub fn part(self, index: usize, parts: usize) -> Extent {
        let words = self.words() / parts;
        Extent::new(self.start.plus(index * words), words)
    }

    #[inline(always)]
    pub fn contains(self, address: Address) -> bool {
        address.bits().wrapping_sub(self.start.bits()) < self.bytes
    }

    #[inline(always)]
    pub fn holds(self, value: Value) -> bool {
        value.is_address() && self.contains(Address::of(value))
    }
}
