//! An x86 test as a [`Program`].
//!
//! The main thread forks one thread for each column and takes each one's final registers from an `MVar`. Putting them
//! there drains the thread's buffer, so main then finds the final state in memory, and prints it.

use super::instruction::{Instruction, Operation};
use super::processor::Processor;
use crate::litmus::word::{Trouble, Word};
use crate::litmus::{Column, Litmus, Place};
use crate::program::{
    Answer, AtomicKind, Continuation, Ending, Location, MVarOperation, Masking, Monad, Obstacle, Pending, Program,
    Request, Site, SiteInfo, Stream, Transaction, Value, Variable,
};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Core {
    thread: usize,
    /// The instruction that is under way.
    counter: usize,
    processor: Processor,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Stop {
    Forking(usize),
    /// Main has these threads' final registers.
    Collecting(Vec<Value>),
    Exiting,
    /// At the instruction's read, its locked access, its fence or its backward jump.
    Starting(Core),
    /// The instruction is done, but for this write.
    Storing(Core, usize, Word),
    Reporting(usize, Value),
    Finished,
    Stuck(Trouble),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Datum {
    Word(Word),
    /// What a thread adds to the final state, as text.
    Facts(String),
}

pub struct LitmusProgram {
    test: Litmus,
    threads: Vec<Column<Instruction>>,
    file: String,
    stops: IndexMap<Stop, Pending, FxBuildHasher>,
    data: IndexSet<Datum, FxBuildHasher>,
    initial: Vec<Value>,
}

/// Sites are offsets in the file. Those past its end stand for the fork of each thread.
impl LitmusProgram {
    pub fn new(test: Litmus, threads: Vec<Column<Instruction>>, file: String) -> LitmusProgram {
        let mut program = LitmusProgram {
            test,
            threads,
            file,
            stops: IndexMap::default(),
            data: IndexSet::default(),
            initial: Vec::new(),
        };
        for location in 0..program.test.scope.locations.len() {
            let value = program.value(Datum::Word(program.test.initial(Place::Location(location))));
            program.initial.push(value);
        }
        program
    }

    fn value(&mut self, datum: Datum) -> Value {
        Value(self.data.insert_full(datum).0 as u32)
    }

    fn word(&self, value: Value) -> Word {
        let Datum::Word(word) = self.data[value.0 as usize] else { unreachable!("locations hold only words") };
        word
    }

    fn stop(&self, at: Continuation) -> &Stop {
        self.stops.get_index(at.0 as usize).expect("continuations come from this table").0
    }

    fn intern(&mut self, stop: Stop, request: Request, offset: Option<usize>) -> Continuation {
        let pending = Pending { request, masking: Masking::Unmasked, site: offset.map(|offset| Site(offset as u32)) };
        Continuation(self.stops.insert_full(stop, pending).0 as u32)
    }

    fn mailbox(&self, thread: usize) -> Variable {
        Variable::global((self.test.scope.locations.len() + thread) as u32)
    }

    fn forking(&mut self, thread: usize) -> Continuation {
        if thread == self.threads.len() {
            return self.collecting(Vec::new());
        }
        self.intern(Stop::Forking(thread), Request::Fork, Some(self.test.text.len() + 1 + thread))
    }

    fn collecting(&mut self, reports: Vec<Value>) -> Continuation {
        if reports.len() == self.threads.len() {
            return self.intern(
                Stop::Collecting(reports),
                Request::Atomic(AtomicKind::Handle),
                Some(self.test.condition_offset),
            );
        }
        let request = Request::MVar(self.mailbox(reports.len()), MVarOperation::Take);
        self.intern(Stop::Collecting(reports), request, None)
    }

    fn stop_at(&mut self, core: Core, stop: Stop, request: Request) -> Continuation {
        self.intern(stop, request, Some(self.threads[core.thread][core.counter].1.start))
    }

    fn instruction(&self, core: Core) -> Option<&Instruction> {
        self.threads[core.thread].get(core.counter).map(|(instruction, _)| instruction)
    }

    /// The location that the current instruction accesses.
    fn address(&self, core: Core) -> Result<Option<usize>, Trouble> {
        let Some(&Instruction::Compute { target, source, .. }) = self.instruction(core) else { return Ok(None) };
        let address = core.processor.address(target)?.or(core.processor.address(source)?);
        address.map(|address| self.test.scope.resolve(address)).transpose()
    }

    /// Runs the current instruction on registers, and gives the write that is left to do.
    fn compute(&self, core: &mut Core, loaded: Word) -> Result<Option<(usize, Word)>, Trouble> {
        let Some(&Instruction::Compute { operation, target, source, bits, .. }) = self.instruction(*core) else {
            return Ok(None);
        };
        Ok(self.address(*core)?.zip(core.processor.compute(operation, [target, source], bits, loaded)?))
    }

    /// What the current instruction must ask for before it can compute.
    fn first_request(&self, core: Core, instruction: &Instruction) -> Result<Option<Request>, Trouble> {
        Ok(match *instruction {
            Instruction::Fence | Instruction::Compute { is_locked: true, .. } => {
                self.address(core)?;
                Some(Request::Atomic(AtomicKind::Update))
            }
            Instruction::Compute { operation: Operation::Move | Operation::Set(_), target, .. }
                if target.is_memory() =>
            {
                None
            }
            Instruction::Compute { .. } => self.address(core)?.map(|location| Request::Read(cell(location), Monad::Io)),
            // A loop with no access in it must still come back to the explorer.
            Instruction::Jump(condition, target) if core.processor.meets(condition) => {
                (target <= core.counter).then_some(Request::Yield)
            }
            _ => None,
        })
    }

    /// Runs a thread to its next request. `loaded` answers the first request of the current instruction.
    fn run(&mut self, mut core: Core, mut loaded: Option<Word>) -> Continuation {
        while let Some(instruction) = self.instruction(core) {
            let request = if loaded.is_some() { Ok(None) } else { self.first_request(core, instruction) };
            let write = match request {
                Ok(Some(request)) => return self.stop_at(core, Stop::Starting(core), request),
                Ok(None) => self.compute(&mut core, loaded.take().unwrap_or(Word::ZERO)),
                Err(trouble) => Err(trouble),
            };
            core.counter = match (write, instruction) {
                (Err(trouble), _) => return self.stop_at(core, Stop::Stuck(trouble), Request::Stuck),
                (Ok(Some((location, word))), _) => {
                    let request = Request::Write(cell(location), self.value(Datum::Word(word)), Monad::Io);
                    return self.stop_at(core, Stop::Storing(core, location, word), request);
                }
                (_, &Instruction::Jump(condition, target)) if core.processor.meets(condition) => target,
                _ => core.counter + 1,
            };
        }
        self.report(core)
    }

    fn report(&mut self, core: Core) -> Continuation {
        let facts = self.test.observed.iter().filter_map(|&place| match place {
            Place::Register { thread, register } if thread == core.thread => {
                Some(self.test.scope.fact(place, core.processor.registers[register]) + " ")
            }
            _ => None,
        });
        let report = self.value(Datum::Facts(facts.collect()));
        let request = Request::MVar(self.mailbox(core.thread), MVarOperation::Put(report));
        self.intern(Stop::Reporting(core.thread, report), request, None)
    }

    fn load(&self, memory: &mut dyn Transaction, location: usize) -> Word {
        self.word(memory.read(cell(location)).unwrap_or(self.initial[location]))
    }

    fn final_state(&mut self, reports: &[Value], memory: &mut dyn Transaction) -> String {
        let mut state: String = reports.iter().map(|&report| self.show(report, &|_| String::new())).collect();
        for &place in &self.test.observed {
            if let Place::Location(location) = place {
                state += &(self.test.scope.fact(place, self.load(memory, location)) + " ");
            }
        }
        format!("{}\n", state.trim_end())
    }

    fn run_locked(&mut self, mut core: Core, memory: &mut dyn Transaction) -> Continuation {
        let loaded = self.address(core).ok().flatten().map_or(Word::ZERO, |location| self.load(memory, location));
        match self.compute(&mut core, loaded) {
            Err(trouble) => return self.stop_at(core, Stop::Stuck(trouble), Request::Stuck),
            Ok(Some((location, word))) => memory.write(cell(location), self.value(Datum::Word(word))),
            Ok(None) => {}
        }
        self.run(Core { counter: core.counter + 1, ..core }, None)
    }
}

fn cell(location: usize) -> Location {
    Variable::global(location as u32).cell(0)
}

impl Program for LitmusProgram {
    fn start(&mut self) -> Continuation {
        if self.threads.is_empty() {
            return self.intern(Stop::Stuck("an AArch64 or RISC-V test step by step"), Request::Stuck, None);
        }
        self.forking(0)
    }

    fn pending(&self, at: Continuation) -> Pending {
        self.stops[at.0 as usize]
    }

    fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation {
        match (self.stop(at).clone(), answer) {
            (Stop::Forking(thread), _) => self.forking(thread + 1),
            (Stop::Collecting(reports), Answer::Value(report)) => self.collecting([reports, vec![report]].concat()),
            (Stop::Starting(core), Answer::Value(value)) => self.run(core, Some(self.word(value))),
            (Stop::Starting(core), _) => self.run(core, Some(Word::ZERO)),
            (Stop::Storing(core, ..), _) => self.run(Core { counter: core.counter + 1, ..core }, None),
            // Main is left waiting only by threads that never finish, which is no deadlock.
            _ => self.intern(Stop::Finished, Request::Finish(None), None),
        }
    }

    fn child(&mut self, parent: Continuation) -> Continuation {
        let &Stop::Forking(thread) = self.stop(parent) else { unreachable!("only main forks") };
        let registers = std::array::from_fn(|register| self.test.initial(Place::Register { thread, register }));
        let processor = Processor { registers, flags: 0 };
        self.run(Core { thread, counter: 0, processor }, None)
    }

    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        Some(match self.stop(at).clone() {
            Stop::Starting(core) => self.run_locked(core, memory),
            Stop::Collecting(reports) => {
                let state = self.final_state(&reports, memory);
                memory.print(Stream::Stdout, state.as_bytes());
                self.intern(Stop::Exiting, Request::Exit, None)
            }
            _ => unreachable!("no other stop is atomic"),
        })
    }

    fn initial(&self, location: Location) -> Option<Value> {
        self.initial.get(location.variable.as_global()? as usize).copied()
    }

    fn ending(&self, _: Continuation) -> Ending {
        Ending::Exit(0)
    }

    fn obstacle(&self, at: Continuation) -> Obstacle {
        let Stop::Stuck(trouble) = self.stop(at) else { unreachable!("no other stop is stuck") };
        Obstacle::Refused((*trouble).to_owned())
    }

    fn site_info(&self, site: Site) -> SiteInfo {
        let forked = (site.0 as usize).checked_sub(self.test.text.len() + 1);
        let offset = if forked.is_some() { self.test.header_offset } else { site.0 as usize };
        SiteInfo { binding: forked.map(|thread| format!("P{thread}")), ..self.test.site_at(offset, &self.file) }
    }

    fn global_name(&self, variable: Variable) -> Option<String> {
        let location = variable.as_global()? as usize;
        (location < self.test.scope.locations.len()).then(|| self.test.scope.location_name(location))
    }

    fn show(&mut self, value: Value, _: &dyn Fn(Variable) -> String) -> String {
        match &self.data[value.0 as usize] {
            Datum::Word(word) => self.test.scope.show(*word),
            Datum::Facts(facts) => facts.clone(),
        }
    }
}
