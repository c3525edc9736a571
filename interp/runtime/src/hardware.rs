//! What the reducer asks of a memory system: loads, stores, flushes and fences, and no read-modify-write.

use std::sync::atomic::{Ordering, fence};
use std::time::Duration;

pub use heddle_semantics::chip::software::Rule;
use heddle_semantics::chip::{Coherence, Port};

pub use crate::memory::Address;
use crate::system::Clock;

/// One core's view of memory. Every word that may belong to a global term is accessed through it.
pub trait Hardware: Sized {
    /// Whether a load that nobody needs is unseen, and cheaper than finding out that nobody does.
    const LOADS_ARE_FREE: bool = false;
    /// Whether this is the computer's own memory.
    const IS_REAL: bool = false;

    /// The same thing, if this is the computer's own memory. Only there can a reducer use threaded code.
    #[inline(always)]
    fn as_real<T: OnHardware>(_thing: &mut T::On<Self>) -> Option<&mut T::On<RealMemory>> {
        None
    }

    fn load(&self, at: Address) -> u64;

    fn store(&self, at: Address, word: u64);

    /// Sends these words to memory ahead of any later store, and drops this core's copies of them.
    fn flush(&self, at: Address, words: usize);

    /// Completes when none of this core's stores is outstanding and none of its copies is stale.
    fn fence(&self);

    /// The flush of newly built terms that a rule calls for. A simulator may leave it out, to show what it is for.
    #[inline(always)]
    fn publish(&self, at: Address, words: usize, _rule: Rule) {
        self.flush(at, words);
    }

    /// Comes before a store of a pointer to a term that was published earlier, perhaps by another core. That term is in
    /// memory already, so only Rust's own memory model has any need of this.
    #[inline(always)]
    fn pass_on(&self) {}

    /// Writes an indirection word whole, as [`Rule::Indirection`] calls for, and flushes it.
    #[inline(always)]
    fn redirect(&self, at: Address, word: u64) {
        self.store(at, word);
        self.flush(at, 1);
    }

    /// The flush of collected memory that [`Rule::Collection`] calls for.
    fn forget(&self, at: Address, words: usize) {
        self.flush(at, words);
    }

    /// The half of a fence that sends every outstanding store to memory, ahead of any later one.
    fn drain(&self);

    /// The time since some fixed moment. A simulator has its own, and ignores the real clock.
    fn clock(&self, real: &dyn Clock) -> Duration;

    /// Brackets an effect that promises atomicity, during which the core may hold a lock. Brackets nest.
    #[inline(always)]
    fn indivisibly(&self, _begins: bool) {}

    /// Lets other cores get on while this one waits. `attempt` counts the pauses of this wait, from 0.
    fn pause(&self, attempt: u32, real: &dyn Clock);

    /// Waits for about as long as a store that another core has just begun needs to reach memory.
    #[inline(always)]
    fn let_stores_land(&self) {}

    /// Called after a fork. A simulator lets a random time pass, so that either thread may get ahead.
    #[inline(always)]
    fn hesitate(&self) {}

    /// Called before constant words are read straight from memory, as the limbs of a big number are.
    #[inline(always)]
    fn read_in_place(&self, _at: Address, _words: usize) {}

    /// Called once for each instruction.
    #[inline(always)]
    fn tick(&self) {}

    /// The rest of the core, if it is part of the simulated many-core chip.
    #[inline(always)]
    fn tile(&self) -> Option<&dyn Tile> {
        None
    }
}

/// A type that has the hardware as a parameter.
pub trait OnHardware {
    type On<H>;
}

/// What the many-core chip has beyond loads and stores. None of it changes what a load can return.
pub trait Tile {
    fn coherence(&self) -> Coherence;

    /// Gives whole, unused cache lines to a channel. They are homed at this core, or else by the hash.
    fn place(&self, at: Address, words: usize, home: Option<usize>);

    /// Drops this core's copies of these words, so that nobody has to invalidate them.
    fn self_invalidate(&self, at: Address, words: usize);

    fn new_port(&self) -> Port;

    /// Sends an inter-processor message.
    fn notify(&self, port: Port);

    /// Takes a message, if one has arrived.
    fn take_message(&self, port: Port) -> bool;

    /// Spends the time that copying so many local words takes.
    fn copy_locally(&self, words: usize);

    /// How long the core has waited for other caches and for memory, in all.
    fn stalled(&self) -> Duration;
}

/// This computer's own memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct RealMemory;

impl Hardware for RealMemory {
    const LOADS_ARE_FREE: bool = true;
    const IS_REAL: bool = true;

    #[inline(always)]
    fn as_real<T: OnHardware>(thing: &mut T::On<Self>) -> Option<&mut T::On<Self>> {
        Some(thing)
    }

    // The word may point to a term that another worker has just published, behind the release fence of `flush`. Chips
    // order the loads that depend on it unasked, but Rust's model does not. On x86 this is a plain load.
    #[inline(always)]
    fn load(&self, at: Address) -> u64 {
        at.shared().load(Ordering::Acquire)
    }

    #[inline(always)]
    fn store(&self, at: Address, word: u64) {
        at.shared().store(word, Ordering::Relaxed);
    }

    #[inline(always)]
    fn flush(&self, _at: Address, _words: usize) {
        fence(Ordering::Release);
    }

    #[inline(always)]
    fn pass_on(&self) {
        fence(Ordering::Release);
    }

    #[inline(always)]
    fn fence(&self) {
        fence(Ordering::SeqCst);
    }

    #[inline(always)]
    fn drain(&self) {
        fence(Ordering::Release);
    }

    fn clock(&self, real: &dyn Clock) -> Duration {
        real.monotonic()
    }

    fn pause(&self, attempt: u32, real: &dyn Clock) {
        match attempt {
            0..64 => (0..4).for_each(|_| std::hint::spin_loop()),
            64..256 => std::thread::yield_now(),
            _ => real.sleep(Duration::from_micros(u64::from(attempt - 250).min(100) * 10)),
        }
    }
}
