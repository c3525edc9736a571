//! A linked program: packed code and static terms, for the definitions that it reaches and no others.
#![allow(clippy::disallowed_types, reason = "linking is over before the workers start")]

mod assemble;
mod builtin;
pub(crate) mod code;
mod frame;
mod linker;
mod reachable;
mod select;
mod statics;

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use heddle_compile::bytecode::{Constructor, Definitions, Name, Prim};

use crate::memory::{Address, Header, SharedMemory};
use crate::terms::Fault;
use crate::value::{ConstructorId, Value};
use builtin::Builtins;
pub use code::FrameKind;
use code::{FrameMap, Instruction, Link};
pub use frame::{Frame, frames_between};
use linker::Linker;
use reachable::Graph;
pub(crate) use reachable::Reachable;

/// The module of the library that the runtime itself calls.
const RUNTIME_MODULE: &str = "Heddle.Runtime";

const FAULTS: [(Fault, &str); 11] = [
    (Fault::DivideByZero, "divideByZero"),
    (Fault::Overflow, "overflow"),
    (Fault::IndexOutOfRange, "indexOutOfRange"),
    (Fault::HeapOverflow, "heapOverflow"),
    (Fault::StackOverflow, "stackOverflow"),
    (Fault::NonTermination, "nonTermination"),
    (Fault::BlockedOnMVar, "blockedOnMVar"),
    (Fault::BlockedOnSTM, "blockedOnSTM"),
    (Fault::UserInterrupt, "userInterrupt"),
    (Fault::TransactionConflict, "transactionConflict"),
    (Fault::NestedAtomically, "nestedAtomically"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkError {
    Undefined(Name),
    TooLarge,
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LinkError::Undefined(name) => write!(out, "the program needs `{name}`, which no module defines"),
            LinkError::TooLarge => write!(out, "the program's code and constants are too large to load"),
        }
    }
}

impl std::error::Error for LinkError {}

/// Top-level thunks are updated in place, so a program belongs to the heaps of one run.
pub struct Executable {
    pub(crate) memory: SharedMemory,
    pub(crate) builtins: Builtins,
    pub(crate) code: Address,
    pub(crate) maps: Address,
    /// A word that holds the newest static thunk. The word before each holds the one before it.
    newest_constant: Address,
    faults: Vec<Value>,
    run_main: Value,
    wait_again: Value,
    largest_frame: AtomicUsize,
    graph: OnceLock<Graph>,
    linker: Mutex<Linker>,
}

impl Executable {
    /// Links what the runtime itself needs. `install_handler` is called for each instruction, once it is complete.
    pub fn new(
        definitions: &dyn Definitions,
        memory: SharedMemory,
        install_handler: fn(Instruction),
    ) -> Result<Executable, LinkError> {
        let mut linker = Linker::new(memory.statics(), install_handler);
        let builtins = Builtins::assemble(&mut linker);
        (linker.non_termination, linker.unpack) = (builtins.raise, builtins.unpack);
        let mut link = |name| linker.link(definitions, Name::new(RUNTIME_MODULE, name));
        let faults = FAULTS.iter().map(|&(_, name)| link(name)).collect::<Result<_, _>>()?;
        let run_main = link("runMain")?;
        let wait_again = link("waitAgain")?;
        Ok(Executable {
            memory,
            builtins,
            code: linker.code.address(0),
            maps: linker.maps.address(0),
            newest_constant: linker.newest_constant,
            faults,
            run_main,
            wait_again,
            largest_frame: linker.largest_frame.into(),
            graph: OnceLock::new(),
            linker: Mutex::new(linker),
        })
    }

    /// The static term of a top-level binding. More can be linked between runs, until [`Executable::seal`].
    pub fn link(&self, definitions: &dyn Definitions, name: Name) -> Result<Value, LinkError> {
        assert!(self.graph.get().is_none(), "a sealed program cannot grow");
        let mut linker = self.linker();
        let value = linker.link(definitions, name)?;
        self.largest_frame.store(linker.largest_frame, Ordering::Relaxed);
        Ok(value)
    }

    /// Promises that nothing more is linked, and that the collector is shown every static term that is still
    /// wanted. It can then forget the value of a top-level thunk that the program will never use again.
    pub fn seal(&self) {
        self.graph.get_or_init(|| self.linker().graph.clone());
    }

    fn linker(&self) -> MutexGuard<'_, Linker> {
        self.linker.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The `SomeException` for a fault.
    pub fn exception(&self, fault: Fault) -> Value {
        self.faults[FAULTS.iter().position(|&(known, _)| known == fault).expect("every fault is listed")]
    }

    /// The function that wraps `main` in the top-level handler.
    pub fn run_main(&self) -> Value {
        self.run_main
    }

    /// The function that repeats an `MVar` operation which an exception has interrupted.
    pub fn wait_again(&self) -> Value {
        self.wait_again
    }

    /// Whether any linked code has this primitive in it.
    pub fn uses(&self, prim: Prim) -> bool {
        self.linker().used_primitives[prim as usize]
    }

    /// Whether any linked code mentions this binding.
    pub fn has_linked(&self, name: Name) -> bool {
        self.linker().names.contains(&name)
    }

    /// Makes every top-level thunk unevaluated again, so that the program can belong to another heap.
    pub fn forget_values(&self) {
        self.constants().for_each(|thunk| thunk.set(1, Value::UNCLAIMED));
    }

    pub fn constructor(&self, constructor: ConstructorId) -> Constructor {
        self.linker().constructors[constructor.number as usize]
    }

    /// The top-level binding that a static term is part of.
    pub fn owner_of(&self, term: Value) -> Option<Name> {
        let linker = self.linker();
        self.memory
            .statics()
            .holds(term)
            .then(|| linker.names[linker.graph.owner_of(Address::of(term)).definition as usize])
    }

    pub(crate) fn entry(&self, closure: Header) -> Instruction {
        Instruction(self.code.plus(closure.identity() as usize))
    }

    #[inline(always)]
    pub(crate) fn frame_map(&self, link: Link) -> FrameMap {
        FrameMap(self.maps.plus(link.map()))
    }

    pub(crate) fn largest_frame(&self) -> usize {
        self.largest_frame.load(Ordering::Relaxed)
    }

    /// Every static thunk.
    pub(crate) fn constants(&self) -> impl Iterator<Item = Address> {
        let at = |word: Address| (word.read() != 0).then(|| Address::from_bits(word.read()));
        std::iter::successors(at(self.newest_constant), move |thunk| at(thunk.minus(1)))
    }

    /// Starts to mark what is reachable, or goes on where another worker left off. `None` unless the program is sealed.
    pub(crate) fn find_reachable(&self) -> Option<Reachable<'_>> {
        self.graph.get().map(|graph| Reachable::new(self, graph, self.linker().marks.take()))
    }
}
