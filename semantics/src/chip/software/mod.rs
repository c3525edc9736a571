//! The `relaxed` machine at the scale of a heap: up to 64 cores, with store buffers and caches of whole lines that
//! nothing keeps coherent. It is the atomic-free paper's hardware.
//!
//! [`Caches`] lets a seed decide when a store drains and a copy is dropped. [`Choices`] leaves every such decision to
//! an explorer. Both know what each word ought to hold, so when a [`Rule`] is broken they report the [`Damage`] at
//! the read that would have suffered it, and nobody computes with garbage.

mod caches;
mod choices;

pub use caches::{Caches, Traffic};
pub use choices::Choices;

/// A word of shared memory, counted from its start.
pub type Word = usize;

/// The words of a cache line.
pub const LINE_WORDS: usize = 8;

/// The memory behind the caches.
pub trait Backing {
    fn get(&self, word: Word) -> u64;
    fn set(&mut self, word: Word, value: u64);
}

/// The four rules of the atomic-free paper (section 4.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Whoever reaches a term sees it completely built.
    Construction,
    /// An indirection is written whole, and after its target is built.
    Indirection,
    /// A worker's reads of a term follow its own earlier accesses to it.
    Read,
    /// Every access to a term completes before its memory is used again.
    Collection,
}

impl Rule {
    /// In the paper's order.
    pub const ALL: [Rule; 4] = [Rule::Construction, Rule::Indirection, Rule::Read, Rule::Collection];

    pub fn number(self) -> usize {
        self as usize + 1
    }
}

/// A read that would have returned something that the rule forbids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage {
    pub rule: Rule,
    pub reader: usize,
    /// The core whose write the reader missed.
    pub writer: usize,
    pub word: Word,
    /// The word itself was half written.
    pub is_torn: bool,
}
