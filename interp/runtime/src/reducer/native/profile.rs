//! What the interpreter has seen at each instruction, and how hot each entry is.
//!
//! Workers update these words with no lock. One may undo another's update, which only delays a compilation.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::probes::is_reached;
use crate::heap::Address;
use crate::link::code::{CODE_WORDS, Instruction};

/// An entry is compiled once it has been wanted so often.
pub const HOT: u64 = 2000;

/// The lowest bits of a counter are left for a [`Seen`].
const SEEN_BITS: u32 = 8;

/// The cases that an instruction has met.
#[derive(Clone, Copy, Default)]
pub struct Seen(u8);

impl Seen {
    /// An operand that was not evaluated.
    pub const THUNK: Seen = Seen(1);
    /// An operand or a result that is too large to be immediate.
    pub const BOX: Seen = Seen(2);
    /// Any operands at all. An instruction that has never run is left out of a fragment.
    pub const ANY: Seen = Seen(4);

    pub fn has(self, cases: Seen) -> bool {
        cases.0 & !self.0 == 0
    }

    pub fn with(self, cases: Seen) -> Seen {
        Seen(self.0 | cases.0)
    }
}

/// A word beside each word of code.
#[derive(Clone, Copy)]
pub struct Profile(pub Address);

impl Profile {
    #[inline(always)]
    pub fn beside(self, code: Address) -> &'static AtomicU64 {
        self.0.plus(code.bits() as usize / 8 % CODE_WORDS).shared()
    }

    #[inline(always)]
    pub fn seen(self, at: Instruction) -> Seen {
        self.noted(at).with(if is_reached(at) { Seen::ANY } else { Seen::default() })
    }

    #[inline(always)]
    fn noted(self, at: Instruction) -> Seen {
        Seen(self.beside(at.0).load(Relaxed) as u8)
    }

    #[inline(always)]
    pub fn note(self, at: Instruction, case: Seen) {
        // A store would take the cache line from the other cores.
        if !self.noted(at).has(case) {
            let word = self.beside(at.0);
            word.store(word.load(Relaxed) | u64::from(case.0), Relaxed);
        }
    }
}

/// Counts so many uses, and says whether they are the ones that make the counter hot.
#[inline(always)]
pub fn heat(counter: &AtomicU64, uses: u64) -> bool {
    let before = counter.load(Relaxed);
    before >> SEEN_BITS < HOT && {
        counter.store(before + (uses << SEEN_BITS), Relaxed);
        (before >> SEEN_BITS) + uses >= HOT
    }
}
