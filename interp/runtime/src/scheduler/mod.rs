//! Runs a program once, with its variables in the heap: green threads on one worker for each core.
#![allow(clippy::disallowed_types, reason = "`MVar`, STM and handles promise atomicity")]

mod census;
mod collect;
mod crowd;
mod exchange;
mod forsaken;
mod gather;
mod green;
mod idle;
mod judge;
mod migrate;
mod mvar;
mod serve;
mod session;
mod sparks;
mod stalled;
mod statistics;
mod stm;
mod throw;
mod weak;
mod worker;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use heddle_compile::bytecode::{Definitions, Name, Prim};
use heddle_semantics::model::Fences;

use crate::hardware::{Hardware, RealMemory};
use crate::heap::{Address, Header, Limits, OutOfMemory, SharedMemory, WeakTable};
use crate::link::{Executable, LinkError};
use crate::parallel::{MAX_CORES, Signal};
use crate::reducer::{Tier, install_handler};
use crate::system::{OperatingSystem, System};
use crate::value::Value;
use exchange::{Exchange, lock};
pub use session::Session;
pub use statistics::{Statistics, Times};
use worker::Worker;

pub struct Options {
    /// From 1 to [`MAX_CORES`].
    pub cores: usize,
    pub fences: Fences,
    pub limits: Limits,
    /// Setting this throws `UserInterrupt` at the main thread, and clears it.
    pub interrupt: Arc<AtomicBool>,
    /// Is told the text of each exception that ends a forked thread.
    pub on_thread_death: Box<dyn Fn(&str) + Send + Sync>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(i32),
    /// `main` died of an exception with this text.
    Exception(String),
    /// Every thread was blocked, and `main` died of the exception, with this text, that says so.
    Deadlock(String),
    /// The operating system refused memory before the heap reached its limit.
    OutOfMemory,
}

/// All that the workers of a run have in common.
pub struct Runtime {
    /// It reads the program's code, so it is dropped first.
    tier: Option<Tier>,
    pub(crate) program: Executable,
    main: Value,
    options: Options,
    os: Arc<dyn OperatingSystem>,
    system: Mutex<System>,
    weak_table: Mutex<WeakTable>,
    exchange: Exchange,
}

impl Runtime {
    /// Links a run of the `IO` action `main`.
    pub fn new(
        definitions: &dyn Definitions,
        main: Name,
        options: Options,
        system: System,
    ) -> Result<Runtime, LinkError> {
        let mut runtime = Runtime::without_main(definitions, options, system)?;
        runtime.main = runtime.program.link(definitions, main)?;
        runtime.program.seal();
        Ok(runtime)
    }

    fn without_main(definitions: &dyn Definitions, options: Options, system: System) -> Result<Runtime, LinkError> {
        assert!((1..=MAX_CORES).contains(&options.cores), "a run cannot have {} cores", options.cores);
        let memory = SharedMemory::reserve(options.cores, options.limits.heap);
        let tier = Tier::new(options.limits);
        Ok(Runtime {
            program: Executable::new(definitions, memory, tier.as_ref().map_or(install_handler, Tier::installer))?,
            tier,
            main: Value::UNIT,
            exchange: Exchange::new(options.cores),
            options,
            os: system.os().clone(),
            system: Mutex::new(system),
            weak_table: Mutex::default(),
        })
    }

    /// Whether any of the program's code has this primitive in it.
    pub fn uses(&self, prim: Prim) -> bool {
        self.program.uses(prim)
    }

    /// Runs on this computer's own cores. It can do so only once, since top-level values then point into dead heaps.
    pub fn run(self) -> (Ending, Statistics) {
        let work = |core| self.work(core, RealMemory);
        let statistics = std::thread::scope(|scope| {
            let others: Vec<_> = (1..self.options.cores).map(|core| scope.spawn(move || work(core))).collect();
            let first = work(0);
            let others = others.into_iter().map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
            others.fold(first, Statistics::merge)
        });
        (self.finish(), statistics)
    }

    /// Is one core's worker until the program ends. Core 0 starts `main`.
    pub(crate) fn work<H: Hardware>(&self, core: usize, hardware: H) -> Statistics {
        let worked = catch_unwind(AssertUnwindSafe(|| {
            let mut worker = Worker::new(self, core, hardware);
            if core == 0 {
                worker.start_main(self.main);
            }
            worker.work();
            worker.statistics()
        }));
        worked.unwrap_or_else(|panic| {
            self.end(&RealMemory, Ending::OutOfMemory);
            if panic.is::<OutOfMemory>() { Statistics::default() } else { resume_unwind(panic) }
        })
    }

    /// Writes out what is buffered, once every worker has returned, and says how the program ended.
    pub(crate) fn finish(&self) -> Ending {
        lock(&self.system).flush();
        self.exchange.take_ending().expect("workers return only when the program has ended")
    }

    /// Puts everything back as it was before the first run, without linking again.
    pub(crate) fn restart(&mut self, constants: &[(Address, Header)], system: System) {
        for &(thunk, header) in constants {
            thunk.write(header.bits());
            thunk.set(1, Value::UNCLAIMED);
        }
        self.exchange = Exchange::new(self.options.cores);
        self.system = Mutex::new(system);
        self.weak_table = Mutex::default();
    }

    pub(crate) fn has_mail(&self, core: usize) -> bool {
        self.exchange.has_mail(core)
    }

    fn end(&self, hardware: &impl Hardware, ending: Ending) {
        self.exchange.record_ending(ending);
        Signal::stop(&self.program.memory).set(hardware, 1);
        self.exchange.rouse_all();
    }
}
