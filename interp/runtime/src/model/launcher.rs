//! Starts a compiled program under a memory model, as often as wanted.
#![allow(clippy::disallowed_types, reason = "an operating system is shared before any run starts")]

use std::cell::{Cell, OnceCell};
use std::collections::VecDeque;
use std::ffi::OsString;
use std::io::Read;
use std::sync::Arc;

use heddle_compile::bytecode::{Definitions, Name, Prim};
use heddle_semantics::program::{self, SiteInfo};

use super::streams::Recording;
use super::{Globals, Handles, Heap, Interned, Labels, Modelled, Store, run};
use crate::hardware::RealMemory;
use crate::heap::{Limits, SharedMemory};
use crate::link::{Executable, LinkError};
use crate::reducer::{Reducer, Thread, Variables, install_handler};
use crate::system::OperatingSystem;
use crate::value::Value;

/// The library's functions that put an `ST` action into a thunk. Neither is ever inlined.
const LAZY_WRITERS: [(&str, &str); 2] =
    [("Control.Monad.ST.Unsafe", "unsafeInterleaveST"), ("Control.Monad.ST.Lazy", "runAfter")];

/// See [`heddle_semantics::program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    Interned,
    Linear,
    /// Linear, and the last launch to read the input, which therefore need not be kept.
    Last,
}

pub struct Settings {
    /// The `IO` action to run.
    pub entry: Name,
    pub program_name: String,
    pub arguments: Vec<OsString>,
    pub os: Arc<dyn OperatingSystem>,
    /// What the first argument of [`Prim::WithSite`] indexes.
    pub sites: Vec<SiteInfo>,
    /// Of the user's own text, for the seal of a schedule.
    pub source_digest: u32,
    pub limits: Limits,
    /// Those for the explorer, which needs memory for its own tables too. They are no larger.
    pub search_limits: Limits,
    /// The calls and jumps that the explorer lets a thread make between two actions.
    pub most_calls: u64,
    /// Asked now and then while pure code runs.
    pub is_cancelled: Box<dyn Fn() -> bool>,
    /// Standard input is one empty line after another, so how far it has been read is no part of a state.
    pub input_repeats: bool,
}

pub struct Launcher {
    definitions: Box<dyn Definitions>,
    settings: Settings,
    /// Every launch reads the same input.
    input: Recording,
    linked: Linked,
}

/// Top-level thunks are updated in place, so launches that are alive together need a linked program each.
struct Linked {
    program: Executable,
    entry: Value,
    describe_exception: Value,
    start_unsafely: Value,
    is_in_use: Cell<bool>,
    next: OnceCell<Box<Linked>>,
}

impl Linked {
    fn new(definitions: &dyn Definitions, settings: &Settings) -> Result<Linked, LinkError> {
        let program = Executable::new(definitions, SharedMemory::reserve(1, settings.limits.heap), install_handler)?;
        let entry = program.link(definitions, settings.entry)?;
        let describe_exception = program.link(definitions, Name::new("Heddle.Runtime", "describeException"))?;
        let start_unsafely = program.link(definitions, Name::new("Heddle.IO", "onOneCore"))?;
        program.seal();
        Ok(Linked {
            program,
            entry,
            describe_exception,
            start_unsafely,
            is_in_use: Cell::new(false),
            next: OnceCell::new(),
        })
    }
}

/// The sole use of a linked program.
pub(super) struct Lease<'p>(&'p Linked);

impl Lease<'_> {
    pub fn entry(&self) -> Value {
        self.0.entry
    }

    /// The function from a `SomeException` to its text.
    pub fn describe_exception(&self) -> Value {
        self.0.describe_exception
    }

    /// The function that is [`Prim::Unsafely`].
    pub fn start_unsafely(&self) -> Value {
        self.0.start_unsafely
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.0.program.forget_values();
        self.0.is_in_use.set(false);
    }
}

impl Launcher {
    pub fn new(
        definitions: Box<dyn Definitions>,
        settings: Settings,
        input: Box<dyn Read + Send>,
    ) -> Result<Launcher, LinkError> {
        let linked = Linked::new(&*definitions, &settings)?;
        Ok(Launcher { definitions, settings, input: Recording::new(input), linked })
    }

    fn lease(&self) -> Lease<'_> {
        let link_again = || Box::new(Linked::new(&*self.definitions, &self.settings).expect("it linked before"));
        let mut linked = &self.linked;
        while linked.is_in_use.replace(true) {
            linked = linked.next.get_or_init(link_again);
        }
        Lease(linked)
    }

    pub fn launch(&self, flavour: Flavour) -> Box<dyn program::Program + '_> {
        let lease = self.lease();
        let program = &lease.0.program;
        let has_lazy_writes = LAZY_WRITERS.iter().any(|&(module, name)| program.has_linked(Name::new(module, name)));
        let (store, limits) = match flavour {
            Flavour::Interned => {
                (Store::Interned(Box::new(Interned::new(has_lazy_writes))), self.settings.search_limits)
            }
            Flavour::Linear | Flavour::Last => (Store::Linear(Box::default()), self.settings.limits),
        };
        let mut heap = Heap::new(program, RealMemory, 0, limits);
        // The explorer goes back to earlier states, and to the start.
        heap.keeps_constants = flavour == Flavour::Interned;
        Box::new(Modelled {
            reducer: Reducer::new(heap, Variables::InMachine),
            settings: &self.settings,
            store,
            globals: Globals::default(),
            weak_table: Default::default(),
            handles: Handles::new(&self.settings, &self.input, flavour == Flavour::Last),
            labels: Labels::default(),
            label_texts: Default::default(),
            unknowns: Default::default(),
            raised_at: None,
            thread: Thread::new(program, run::INTERNED_THREAD),
            spare_thread: Thread::new(program, run::SPECULATING_THREAD),
            unexamined: VecDeque::new(),
            examined: [Value::UNIT; 2],
            log: Vec::new(),
            has_interrupts: program.uses(Prim::ThrowTo),
            replays_v1: false,
            has_lazy_writes,
            most_calls: self.settings.most_calls,
            lease,
        })
    }
}
