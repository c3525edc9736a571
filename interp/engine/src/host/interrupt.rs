//! Ctrl-C, or whatever a host has in its place.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

/// The status of a process that Ctrl-C has ended.
pub const INTERRUPTED: u8 = 130;

#[derive(Clone, Default)]
pub struct Interrupt {
    /// A running program lowers this when it has been told.
    flag: Arc<AtomicBool>,
    presses: Arc<AtomicU32>,
    is_armed: Arc<AtomicBool>,
}

impl Interrupt {
    /// Starts a piece of work that polls the flag.
    pub fn arm(&self) -> Arc<AtomicBool> {
        self.flag.store(false, Ordering::SeqCst);
        self.presses.store(0, Ordering::SeqCst);
        self.is_armed.store(true, Ordering::SeqCst);
        self.flag.clone()
    }

    /// The flag, for work that somebody else arms.
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.flag.clone()
    }

    /// Until some work has begun to poll, nothing would notice a press.
    pub fn is_armed(&self) -> bool {
        self.is_armed.load(Ordering::SeqCst)
    }

    /// Asks the work to stop, and says how often that has been asked of it.
    pub fn press(&self) -> u32 {
        let presses = self.presses.fetch_add(1, Ordering::SeqCst) + 1;
        self.flag.store(true, Ordering::SeqCst);
        presses
    }

    /// Since the last [`Interrupt::arm`], whether or not the work has lowered the flag again.
    pub fn was_pressed(&self) -> bool {
        self.presses.load(Ordering::Relaxed) > 0
    }
}
