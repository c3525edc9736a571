//! The queue of entries to compile, and the thread that works through it while the program runs.
#![allow(clippy::disallowed_types, reason = "an entry is asked for once, and the worker does not wait for it")]

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread::JoinHandle;

use super::compiler::{Compiler, Target};
use super::profile::Profile;
use super::{Entry, probes};
use crate::heap::{Limits, Native};
use crate::link::code::{CODE_WORDS, Instruction};
use crate::memory::Region;
use crate::memory::machine_code::CodeSpace;
use crate::reducer::HAS_NATIVE_TIER;

/// When this is full, what is not compiled yet stays bytecode.
const CODE_BYTES: usize = 32 << 20;
/// Under a limit on address space that leaves less than this, the program gets all that there is.
const SPARE_WORDS: usize = 64 << 20;

/// The native tier of one program, which all its workers share.
pub struct Tier {
    /// Whether everything is compiled before it first runs.
    pub(super) is_eager: bool,
    workshop: Arc<Workshop>,
    /// `None` if the system would not start a thread.
    background: OnceLock<Option<(Sender<Entry>, JoinHandle<()>)>>,
    profile: Region,
}

struct Workshop {
    compiler: Mutex<Compiler>,
    is_closed: AtomicBool,
}

impl Workshop {
    fn compile(&self, entry: Entry, target: &Target) {
        self.compiler.lock().unwrap_or_else(PoisonError::into_inner).compile(entry, target);
    }
}

impl Tier {
    /// `None` if none is wanted, or the system forbids executable memory or is short of address space.
    pub fn new(limits: Limits) -> Option<Tier> {
        if !HAS_NATIVE_TIER || limits.native == Native::Off || limits.plain_loop {
            return None;
        }
        drop(Region::reserve(SPARE_WORDS)?);
        let compiler = Mutex::new(Compiler::new(CodeSpace::reserve(CODE_BYTES)?));
        let profile = Region::reserve(CODE_WORDS)?;
        profile.commit(profile.extent);
        Some(Tier {
            is_eager: limits.native == Native::All,
            workshop: Arc::new(Workshop { compiler, is_closed: false.into() }),
            background: OnceLock::new(),
            profile,
        })
    }

    /// What the linker must call for each instruction.
    pub fn installer(&self) -> fn(Instruction) {
        match self.is_eager {
            true => |at| probes::install(at, probes::compile_first),
            false => |at| probes::install(at, probes::note_reached),
        }
    }

    pub(super) fn profile(&self) -> Profile {
        Profile(self.profile.extent.start())
    }

    pub(super) fn request(&self, entry: Entry, target: Target) {
        if self.is_eager {
            return self.workshop.compile(entry, &target);
        }
        match self.background.get_or_init(|| self.start_thread(target)) {
            Some((queue, _)) => drop(queue.send(entry)),
            None => self.workshop.compile(entry, &target),
        }
    }

    fn start_thread(&self, target: Target) -> Option<(Sender<Entry>, JoinHandle<()>)> {
        let (workshop, (queue, requests)) = (self.workshop.clone(), channel());
        let work = move || {
            for entry in requests.iter().take_while(|_| !workshop.is_closed.load(Ordering::Relaxed)) {
                workshop.compile(entry, &target);
            }
        };
        Some((queue, std::thread::Builder::new().name("native".to_owned()).spawn(work).ok()?))
    }
}

impl Drop for Tier {
    fn drop(&mut self) {
        self.workshop.is_closed.store(true, Ordering::Relaxed);
        if let Some((queue, thread)) = self.background.take().flatten() {
            drop(queue);
            // A panic there has been reported already, and the bytecode went on without it.
            let _ = thread.join();
        }
    }
}
