//! Ctrl-C.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::{Arc, Once};

/// The status of a process that Ctrl-C has ended.
pub const INTERRUPTED: u8 = 130;

/// Presses within one piece of work after which it is taken to be stuck, and the process ends.
const LAST_PRESS: u32 = 3;

static INSTALLED: Once = Once::new();

#[derive(Clone, Default)]
pub struct Interrupt {
    flag: Arc<AtomicBool>,
    presses: Arc<AtomicU32>,
}

impl Interrupt {
    /// Starts a piece of work that polls the flag. Until the first call, Ctrl-C ends the process at once.
    pub fn arm(&self) -> Arc<AtomicBool> {
        self.flag.store(false, Ordering::SeqCst);
        self.presses.store(0, Ordering::SeqCst);
        INSTALLED.call_once(|| {
            let interrupt = self.clone();
            // With no handler Ctrl-C keeps its usual meaning, which will do.
            let _ = ctrlc::set_handler(move || interrupt.press());
        });
        self.flag.clone()
    }

    /// The flag as it is, for work that somebody else arms, or nobody does.
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.flag.clone()
    }

    /// Since the last [`Interrupt::arm`], whether or not the work has lowered the flag again.
    pub fn was_pressed(&self) -> bool {
        self.presses.load(Ordering::SeqCst) > 0
    }

    fn press(&self) {
        self.flag.store(true, Ordering::SeqCst);
        if self.presses.fetch_add(1, Ordering::SeqCst) + 1 >= LAST_PRESS {
            std::process::exit(INTERRUPTED.into());
        }
    }
}
