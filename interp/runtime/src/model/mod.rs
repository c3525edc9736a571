//! A Haskell program as a memory model sees it: the bridge from the reducer to [`heddle_semantics::program`].
//!
//! The reducer runs a thread until it stops at a primitive. `request` turns that into a request and the answer back
//! into a term; `transaction`, `handles` and `globals` serve the primitives that need more. The stopped thread is then
//! kept in one of two ways: `linear` keeps it as it is, and `interned` keeps its `stack` as a term that `intern` has
//! numbered by its structure, after `speculate` has evaluated what is cheap to. `shapes` tells which terms differ only
//! in their variables, `chance` stands in for dice and clocks, and `properties` serves `Test.Heddle`.

mod callers;
mod chance;
mod globals;
mod handles;
mod intern;
mod interned;
mod labels;
mod launcher;
mod linear;
mod properties;
mod request;
mod roots;
mod run;
mod shapes;
mod show;
mod speculate;
mod stack;
mod streams;
mod transaction;
mod weak;

use std::collections::VecDeque;

use heddle_compile::bytecode::Prim;
use heddle_semantics::program::{
    self, Answer, Assumptions, Chance, Continuation, Ending, Failure, Label, Location, Name, Obstacle, Overrun,
    Pattern, Pending, Site, SiteInfo, Term, Transaction, Usage, Variable,
};
use indexmap::IndexSet;

pub use labels::without_call_stack;
pub use launcher::{Flavour, Launcher, Settings};

use crate::hardware::RealMemory;
use crate::link::FrameKind;
use crate::reducer::{Reducer, Thread};
use crate::value::Value;
use chance::Unknowns;
use globals::Globals;
use handles::Handles;
use interned::Interned;
use labels::Labels;
use launcher::Lease;
use linear::Linear;

type Heap<'p> = crate::heap::Heap<'p, RealMemory>;

/// A term as the machine holds it.
type Stored = program::Value;

/// A thread that is not running, apart from its stack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Stopped {
    pending: Pending,
    cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Cause {
    /// It waits for this primitive's result.
    Primitive(Prim),
    /// It has thrown an exception at this place, and the handler is about to start.
    Raised(Option<Site>),
    /// It is in the middle of pure code, and lets others have a turn.
    Paused,
    Finished,
    /// With the property whose failure that is, if any.
    Ended(Ending, Option<(Failure, Label)>),
    Stuck(Obstacle),
    /// Its pure code has passed a limit. Only an exception can move it, and the handler for that is ready.
    Overran(Overrun),
}

enum Store {
    Interned(Box<Interned>),
    Linear(Box<Linear>),
}

/// Every term that must outlive a collection is in a field of this: see [`Modelled::collect`].
struct Modelled<'p> {
    reducer: Reducer<'p, RealMemory>,
    settings: &'p Settings,
    lease: Lease<'p>,
    store: Store,
    globals: Globals,
    handles: Handles,
    weak_table: crate::heap::WeakTable,
    labels: Labels,
    /// The text of each [`Label`].
    label_texts: IndexSet<String>,
    unknowns: Unknowns,
    /// Where the running thread last threw an exception.
    raised_at: Option<Site>,
    /// The thread that is running.
    thread: Thread,
    /// The thread on which speculation runs, or during it, the one that it has put aside.
    spare_thread: Thread,
    /// The terms that speculation has still to look at.
    unexamined: VecDeque<Value>,
    /// The term that speculation started from, and the thunk that it is trying.
    examined: [Value; 2],
    /// The writes of the transaction that is running, oldest first.
    log: Vec<(Location, Value)>,
    /// Whether the program can throw to a thread. If not, nothing stops where an exception could arrive.
    has_interrupts: bool,
    /// Whether the library must take the steps that a `v1` schedule counts.
    replays_v1: bool,
    /// Whether evaluating a thunk can write to cells that outlive it.
    has_lazy_writes: bool,
    /// How long pure code may run before it counts as never returning.
    most_calls: u64,
}

impl Modelled<'_> {
    fn is_interned(&self) -> bool {
        matches!(self.store, Store::Interned(_))
    }

    fn stopped(&self, at: Continuation) -> &Stopped {
        match &self.store {
            Store::Interned(interned) => interned.stopped(at),
            Store::Linear(linear) => linear.stopped(at),
        }
    }

    /// Gives a term to the machine. This may collect the heap.
    fn store(&mut self, term: Value) -> Stored {
        let term = if self.is_interned() { self.speculate(term) } else { term };
        match &mut self.store {
            Store::Interned(interned) => interned.store(&mut self.reducer.heap, term),
            Store::Linear(linear) => linear.store(&self.reducer.heap, term),
        }
    }

    fn fetch(&self, stored: Stored) -> Value {
        match &self.store {
            Store::Interned(interned) => interned.fetch(stored),
            Store::Linear(linear) => linear.fetch(stored),
        }
    }

    /// Makes a new, empty thread the running one.
    fn begin_thread(&mut self) {
        let program = self.reducer.program();
        self.raised_at = None;
        match &mut self.store {
            Store::Interned(_) => self.thread = Thread::new(program, run::INTERNED_THREAD),
            Store::Linear(linear) => linear.begin(program, &mut self.thread),
        }
    }

    /// Makes a stopped thread the running one.
    fn load(&mut self, at: Continuation) -> Cause {
        match &mut self.store {
            Store::Interned(interned) => interned.load(&mut self.reducer, at, &mut self.thread),
            Store::Linear(linear) => linear.load(at, &mut self.thread),
        }
        self.raised_at = None;
        self.stopped(at).cause.clone()
    }

    /// Puts the running thread away.
    fn park(&mut self, stopped: Stopped) -> Continuation {
        let stopped = self.unless_too_deep(stopped);
        let state = match (&stopped.cause, &self.store) {
            // Other threads may need the thunks that this one was evaluating.
            (Cause::Finished | Cause::Ended(..) | Cause::Stuck(_), _) => {
                self.reducer.abandon(&mut self.thread);
                Value::UNIT
            }
            (_, Store::Interned(interned)) => {
                let state = interned.freeze(&mut self.reducer, &self.thread);
                self.speculate(state)
            }
            (_, Store::Linear(_)) => Value::UNIT,
        };
        match &mut self.store {
            Store::Interned(interned) => interned.park(&mut self.reducer.heap, stopped, state),
            Store::Linear(linear) => linear.park(stopped, &mut self.thread),
        }
    }

    fn run_and_park(&mut self) -> Continuation {
        let stopped = self.advance(!self.is_interned());
        self.park(stopped)
    }
}

impl program::Program for Modelled<'_> {
    fn start(&mut self) -> Continuation {
        let program = self.reducer.program();
        self.begin_thread();
        self.thread.run_applied(program, program.run_main(), self.lease.entry());
        self.run_and_park()
    }

    fn pending(&self, at: Continuation) -> Pending {
        self.stopped(at).pending
    }

    fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation {
        let cause = self.load(at);
        self.deliver(&cause, answer);
        self.run_and_park()
    }

    fn child(&mut self, parent: Continuation) -> Continuation {
        let site = self.stopped(parent).pending.site;
        self.load(parent);
        let (action, mask) = (*self.thread.arguments.last().expect("a fork has an action"), self.thread.mask);
        if let Store::Linear(linear) = &mut self.store {
            linear.unload(&mut self.thread);
        }
        self.begin_thread();
        self.thread.mask = mask;
        // Until it gets to the user's code, as a thread of `timeout` never does, a child is at the call that forked it.
        let (program, site) = (self.reducer.program(), site.map(|site| Value::small(site.0.into())));
        match site {
            Some(site) => self.thread.run_within(program, FrameKind::Site, &[site], action),
            None => self.thread.run_action(program, action),
        }
        self.run_and_park()
    }

    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        let Cause::Primitive(prim) = self.load(at) else { unreachable!("only a primitive asks for a transaction") };
        self.atomically(prim, memory)
    }

    fn initial(&self, location: Location) -> Option<Stored> {
        self.globals.initial(location)
    }

    fn ending(&self, at: Continuation) -> Ending {
        let Cause::Ended(ending, _) = &self.stopped(at).cause else { unreachable!("the thread has not asked to exit") };
        ending.clone()
    }

    fn obstacle(&self, at: Continuation) -> Obstacle {
        match &self.stopped(at).cause {
            Cause::Stuck(obstacle) => obstacle.clone(),
            Cause::Overran(limit) => Obstacle::Limit(*limit),
            _ => unreachable!("the thread is not stuck"),
        }
    }

    fn site_info(&self, site: Site) -> SiteInfo {
        self.describe_site(site)
    }

    fn callers(&mut self, at: Continuation) -> Vec<Site> {
        self.callers_of(at)
    }

    fn thread_label(&self, thread: program::ThreadId) -> Option<String> {
        self.labels.threads.get(&thread).cloned()
    }

    fn index_name(&self, location: Location) -> Option<String> {
        self.labels.index(location)
    }

    fn size_in_bytes(&self) -> usize {
        if let Store::Interned(interned) = &self.store { interned.size_in_bytes() } else { 0 }
    }

    fn global_name(&self, variable: Variable) -> Option<String> {
        self.globals.name(variable)
    }

    fn show(&mut self, value: Stored, name_of: &dyn Fn(Variable) -> String) -> String {
        self.describe(self.fetch(value), name_of)
    }

    fn label(&self, label: Label) -> String {
        self.label_texts[label.0 as usize].clone()
    }

    fn failure(&self, at: Continuation) -> Option<(Failure, Label)> {
        if let Cause::Ended(_, failure) = self.stopped(at).cause { failure } else { None }
    }

    fn is_kill(&mut self, exception: Stored) -> bool {
        matches!(self.show(exception, &|_| String::new()).as_str(), "thread killed" | "AsyncCancelled")
    }

    fn shape(&mut self, term: Term, names: &mut Vec<Name>) -> Option<Pattern> {
        if let Store::Interned(interned) = &mut self.store { interned.shape(term, names) } else { None }
    }

    fn pinned(&self) -> Option<&rustc_hash::FxHashSet<Variable>> {
        Some(&self.handles.file_cursors)
    }

    fn numbers_threads(&self) -> bool {
        self.reducer.program().uses(Prim::ThreadNumber)
    }

    fn treat_chance(&mut self, chance: Chance) {
        self.unknowns.treat(chance, self.reducer.program().uses(Prim::ReadClock));
    }

    fn source_digest(&self) -> Option<u32> {
        Some(self.settings.source_digest)
    }

    fn keep_v1_steps(&mut self) {
        self.replays_v1 = true;
        self.treat_chance(Chance::Refused);
    }

    fn assumptions(&self) -> Assumptions {
        self.unknowns.assumptions
    }

    fn usage(&self) -> Usage {
        let heap = self.reducer.heap.counters();
        Usage {
            pure_writes: self.reducer.accesses.st_writes,
            allocated_bytes: heap.allocated_words * 8,
            max_live_bytes: heap.max_live_words * 8,
        }
    }

    fn as_linear(&mut self) -> Option<&mut dyn program::Linear> {
        if self.is_interned() { None } else { Some(self) }
    }
}
