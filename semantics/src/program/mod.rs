//! What a concurrent program looks like to a memory model: threads that stop at requests and resume with answers.
//!
//! A [`Program`] runs one thread at a time and holds no shared state. Memory, buffers, blocking and the naming of
//! threads and variables belong to the stepper. A program comes in one of two flavours:
//!
//! - **Interned**, for the explorer, replays and traces. Equal stacks are the same [`Continuation`], equal terms are
//!   the same [`Value`], and a continuation can be resumed any number of times. The explorer memoises, so the program
//!   sees each pair of a continuation and an answer once. A spin loop is finite only if it comes back to the same
//!   numbers, so terms should be evaluated as far as a little fuel allows before they are interned.
//! - **Linear**, for long seeded runs. Each continuation is resumed at most once (a transaction that retries leaves
//!   its continuation as it was), so numbers can be reused and nothing is copied.

mod chance;
mod linear;
mod property;
mod shape;

pub use chance::{Assumptions, Chance};
pub use linear::Linear;
pub use property::{Failure, Label, Mark, Section};
pub use shape::{Name, Pattern, Term};

use rustc_hash::FxHashSet;
use serde::Serialize;

/// A thread that has stopped at a request. Numbers should be small: tables are indexed by them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Continuation(pub u32);

/// Something that a variable can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub u32);

impl Value {
    /// What a [`Transaction`] reads from an empty `MVar`. Only an invariant looks at one.
    pub const EMPTY: Value = Value(u32::MAX);
}

/// A thread. The number depends only on who forked it and how many that thread had forked before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ThreadId(pub u32);

impl ThreadId {
    pub const MAIN: ThreadId = ThreadId(0);
}

/// A reference, an array, an `MVar` or a `TVar`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

impl Variable {
    /// A variable that the program numbers itself and that exists in every state: see [`Program::initial`].
    pub fn global(number: u32) -> Variable {
        Variable(number * 2 + 1)
    }

    /// The number given to [`Variable::global`], unless a thread made this variable.
    pub fn as_global(self) -> Option<u32> {
        (self.0 % 2 == 1).then_some(self.0 / 2)
    }

    pub fn cell(self, index: u32) -> Location {
        Location { variable: self, index }
    }
}

/// One cell of a variable. Only an array has cells other than 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location {
    pub variable: Variable,
    pub index: u32,
}

impl Location {
    /// In the same order, and compared without a branch.
    pub(crate) fn as_number(self) -> u64 {
        u64::from(self.variable.0) << 32 | u64::from(self.index)
    }
}

/// A call in the user's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site(pub u32);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct SiteInfo {
    pub file: String,
    /// Counted from 1.
    pub line: u32,
    /// Counted from 1.
    pub column: u32,
    /// The library function that the user called, such as `modifyIORef`.
    pub function: String,
    /// The nearest name that the call's result is bound to. Variables and threads made here go by it.
    /// Names with commas between them, as for `[x, y] <- …`, are given out in turn.
    pub binding: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum VariableKind {
    Reference,
    Array,
    MVar,
    TVar,
}

/// The monad of a plain access. Fence policies apply to `IO` only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Monad {
    Io,
    St,
    /// In `IO`, as a read that acquires or a write that releases.
    OrderedIo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MVarOperation {
    /// Answered with [`Answer::Value`].
    Take,
    /// Answered with [`Answer::Value`].
    Read,
    /// Answered with [`Answer::Done`].
    Put(Value),
    /// Answered with [`Answer::Value`] or [`Answer::Failed`].
    TryTake,
    /// Answered with [`Answer::Value`] or [`Answer::Failed`].
    TryRead,
    /// Answered with [`Answer::Done`] or [`Answer::Failed`].
    TryPut(Value),
}

/// Why a thread wants memory to itself for one step. The rules are the same for all; only the wording differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum AtomicKind {
    /// `atomically` and `readTVarIO`.
    Transaction,
    /// `atomicModifyIORef`, `atomicWriteIORef` and locked instructions.
    Update,
    // These touch nothing. Each is a fence, but only on a machine that could reorder two writes, or two reads.
    WriteBarrier,
    ReadBarrier,
    /// A call that writes to a handle, or reads a file.
    Handle,
    /// A call that reads standard input. How far that has been read is the value of a global variable.
    Input,
    /// The check of an invariant, by the thread that [`Request::Watch`] made. It retries as long as the invariant holds.
    Invariant,
    /// The start and the end of an operation whose history is being recorded. They are no fences, and touch only the
    /// record.
    #[serde(skip)]
    Call(Label),
    #[serde(skip)]
    Return(Label),
}

/// What a thread needs next. Unless a variant says otherwise, the answer is [`Answer::Done`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    /// Make a variable whose cells all hold this; `None` is an empty `MVar`. Answered with [`Answer::Variable`].
    New(VariableKind, Option<Value>),
    /// A plain read. Answered with [`Answer::Value`].
    Read(Location, Monad),
    /// A plain write.
    Write(Location, Value, Monad),
    MVar(Variable, MVarOperation),
    /// Served by [`Program::transact`], not by an answer.
    Atomic(AtomicKind),
    /// Start a thread from [`Program::child`]. Answered with the child's [`Answer::Thread`].
    Fork,
    /// Answered with [`Answer::Thread`].
    MyThreadId,
    /// Throw an exception at a thread, which may be this one. The target gets [`Answer::Interrupt`].
    ThrowTo(ThreadId, Value),
    /// Sleep for so many microseconds.
    Delay(u64),
    Yield,
    /// The thread is about to enter or leave a `catch` or a `mask`, and an exception may arrive first.
    Checkpoint,
    /// Answered with any [`Answer::Number`] below `count`. A sample stands for more values than that.
    Choose {
        count: u32,
        is_sample: bool,
    },
    /// Answered with an [`Answer::Number`] of microseconds. Time jumps ahead only if a sample is asked for.
    Clock {
        is_sample: bool,
    },
    Mark(Mark, Label),
    /// As a fork that is no fence, of a thread that only watches an invariant.
    Watch(Label),
    /// A forked thread is over, perhaps because of an exception worth a mention. Never answered.
    Finish(Option<Value>),
    /// The program is over; [`Program::ending`] says how. Never answered or interrupted.
    Exit,
    /// The thread cannot be run further; [`Program::obstacle`] says why. Only an exception can move it.
    Stuck,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    Done,
    /// A `try` operation found its `MVar` in the wrong state.
    Failed,
    Value(Value),
    Variable(Variable),
    Thread(ThreadId),
    Number(u64),
    /// In place of the request, which does not happen, this asynchronous exception arrives.
    Interrupt(Value),
    /// Every thread is blocked: raise `BlockedIndefinitelyOnMVar` or `BlockedIndefinitelyOnSTM`, as fits the request.
    Deadlocked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Masking {
    Unmasked,
    Interruptible,
    Uninterruptible,
}

/// A request, and the circumstances in which the thread makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pending {
    pub request: Request,
    pub masking: Masking,
    /// The innermost call in the user's source. When an exception ends a thread, the place where that was thrown.
    pub site: Option<Site>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Ending {
    Exit(i32),
    /// `main` died of an exception with this text.
    Exception(String),
    /// `main` died of [`Answer::Deadlocked`].
    Deadlock,
    /// Found by the explorer; a program never reports it.
    Livelock,
    /// A simulated core would have read garbage, of this kind, because a rule of the reducer was dropped.
    Damage(&'static str),
}

impl Ending {
    /// The exit status of a run that ends so.
    pub fn status(&self) -> u8 {
        if let Ending::Exit(status) = self { *status as u8 } else { 1 }
    }
}

impl std::fmt::Display for Ending {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Ending::Exit(status) => write!(formatter, "exit {status}"),
            Ending::Exception(text) => write!(formatter, "exception: {text}"),
            Ending::Deadlock => formatter.write_str("deadlock"),
            Ending::Livelock => formatter.write_str("livelock"),
            Ending::Damage(kind) => write!(formatter, "damage: {kind}"),
        }
    }
}

impl Serialize for Ending {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Obstacle {
    /// The program does something that cannot be modelled soundly. The text names it, as a noun phrase.
    Refused(String),
    Limit(Overrun),
}

/// Why pure code was stopped before its next request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overrun {
    Stack,
    Heap,
    /// It made more than this many calls.
    Calls(u64),
    /// It reached an action with more than this many bytes of unfinished calls, which every step would copy.
    DeepAction(usize),
    Cancelled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stream {
    Stdout,
    Stderr,
}

/// Memory as a [`Request::Atomic`] sees it.
pub trait Transaction {
    /// The value from before the transaction: the program keeps its own log for `orElse` and `catchSTM`.
    /// `None` means that a global still holds its [`Program::initial`] value.
    fn read(&mut self, location: Location) -> Option<Value>;
    /// Takes effect when the transaction commits. Of two writes to one location, the later wins.
    fn write(&mut self, location: Location, value: Value);
    /// Makes a `TVar`, which `read` and `write` accept at once.
    fn create(&mut self, initial: Value) -> Variable;
    fn print(&mut self, stream: Stream, bytes: &[u8]);
}

/// What a program's own code has cost so far, out of the machine's sight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// Those within `runST`.
    pub pure_writes: u64,
    pub allocated_bytes: u64,
    pub max_live_bytes: u64,
}

pub trait Program {
    /// Runs the main thread to its first request. A linear program is started once.
    fn start(&mut self) -> Continuation;

    /// Called several times a step, so it should be a table look-up.
    fn pending(&self, at: Continuation) -> Pending;

    /// Runs a thread to its next request.
    fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation;

    /// Runs the child of a [`Request::Fork`] to its first request. Called before the parent is resumed.
    fn child(&mut self, parent: Continuation) -> Continuation;

    /// Runs a whole [`Request::Atomic`], and then the thread to its next request. `None` means `retry`: the thread is
    /// blocked until something that it read changes. A transaction that throws commits with no writes.
    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation>;

    /// What a cell of a [`Variable::global`] holds at the start; `None` is an empty `MVar`.
    fn initial(&self, location: Location) -> Option<Value>;

    /// How the program ends, at a [`Request::Exit`].
    fn ending(&self, at: Continuation) -> Ending;

    /// What is wrong, at a [`Request::Stuck`].
    fn obstacle(&self, at: Continuation) -> Obstacle;

    fn site_info(&self, site: Site) -> SiteInfo;

    /// The name of a [`Variable::global`], or `None` for the program's own bookkeeping, which traces leave out.
    fn global_name(&self, variable: Variable) -> Option<String>;

    /// The statements that wait for what a thread is about to make, innermost first. Their bindings name it.
    fn callers(&mut self, _at: Continuation) -> Vec<Site> {
        Vec::new()
    }

    /// What the program has called a thread, on any schedule so far.
    fn thread_label(&self, _thread: ThreadId) -> Option<String> {
        None
    }

    /// The index of an array's cell as the program writes it, if that is known.
    fn index_name(&self, _location: Location) -> Option<String> {
        None
    }

    /// A short rendering for traces, such as `Just 3`, or an exception's text. It must not change what the program does.
    fn show(&mut self, value: Value, name_of: &dyn Fn(Variable) -> String) -> String;

    /// The text of a label that this program has handed out.
    fn label(&self, _label: Label) -> String {
        String::new()
    }

    /// The property whose failure ends the program, at a [`Request::Exit`].
    fn failure(&self, _at: Continuation) -> Option<(Failure, Label)> {
        None
    }

    /// Whether an exception that is thrown at a thread, or that ends one, kills or cancels it.
    fn is_kill(&mut self, _exception: Value) -> bool {
        false
    }

    /// What is left of a term without the identities of its variables and threads, which this appends to `names` in
    /// order of first occurrence. Globals belong to the pattern. With `None`, a search compares states as they are.
    fn shape(&mut self, _term: Term, _names: &mut Vec<Name>) -> Option<Pattern> {
        None
    }

    /// The variables that stay in use although no term names them.
    fn pinned(&self) -> Option<&FxHashSet<Variable>> {
        None
    }

    /// Whether the program can order threads by their numbers, or print those.
    fn numbers_threads(&self) -> bool {
        false
    }

    /// Says what an interned program is to do about random numbers and clocks from its next start on.
    fn treat_chance(&mut self, _chance: Chance) {}

    /// Tells this program's source from any other, if it has a library whose steps a later release may change.
    fn source_digest(&self) -> Option<u32> {
        None
    }

    /// Makes the library take the steps that a `v1` schedule counts. It must come before the first start.
    fn keep_v1_steps(&mut self) {}

    fn assumptions(&self) -> Assumptions {
        Assumptions::default()
    }

    fn as_linear(&mut self) -> Option<&mut dyn Linear> {
        None
    }

    /// What an interned program keeps in order to number its continuations and values.
    fn size_in_bytes(&self) -> usize {
        0
    }

    fn usage(&self) -> Usage {
        Usage::default()
    }
}
