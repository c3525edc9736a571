//! Each way in which one thread can go, whatever the others do: its events, and which reads each depends on.
//!
//! Loads return unknowns. Where the thread's course turns on one, the run splits, and each part assumes an answer.

use super::relation::{MOST_EVENTS, Set};
use super::term::{Term, Terms};
use crate::litmus::load_store::{Access, Expression, Instruction, NAMED_REGISTERS, Operation, Tags, Target, tag};
use crate::litmus::scope::MOST_SYMBOLIC_REGISTERS;
use crate::litmus::word::{Operator, Word};
use crate::litmus::{Architecture, Column, Litmus, Place};
use std::ops::BitOr;

/// How often a run may go round a loop that reads. It is herd's bound too.
pub const MOST_TURNS: usize = 2;
const MOST_JUMPS_BACK: usize = 100;
const MOST_TERMS: usize = 20_000;
const MOST_RUNS: usize = 20_000;

/// The reads that a value comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flow {
    /// Through registers, arithmetic and, on Arm, the thread's own writes.
    pub computed: Set,
    /// Those, and the ones that only decide between values, in a conditional select or a compare-and-swap.
    pub picked: Set,
}

impl Flow {
    fn of(event: usize) -> Flow {
        Flow { computed: 1 << event, picked: 1 << event }
    }

    fn deciding(self) -> Flow {
        Flow { computed: 0, ..self }
    }
}

impl BitOr for Flow {
    type Output = Flow;

    fn bitor(self, other: Flow) -> Flow {
        Flow { computed: self.computed | other.computed, picked: self.picked | other.picked }
    }
}

/// A memory access or a barrier. Other events are named by their places in the run.
#[derive(Clone, Debug, Default)]
pub struct Event {
    pub instruction: usize,
    pub tags: Tags,
    pub location: Option<usize>,
    pub bits: u32,
    pub stored: Option<Term>,
    pub address: Flow,
    pub data: Flow,
    /// Of the conditions of all earlier branches.
    pub control: Flow,
    /// Of all that goes into the event, by any way.
    pub inputs: Flow,
    /// The read with which this write is atomic.
    pub partner: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Finished,
    /// At an access, if this address is no location's.
    Astray(Term),
    /// After going round a loop too often.
    Cut,
}

#[derive(Clone)]
pub struct Run {
    pub events: Vec<Event>,
    pub registers: Vec<(Term, Flow)>,
    pub assumptions: Vec<(Term, Word)>,
    /// The instruction that is under way, and how many of its operations are done.
    pub counter: (usize, usize),
    pub end: Option<End>,
    control: Flow,
    /// The location of the open load-exclusive.
    reservation: Option<usize>,
    /// Each jump's target, and how many reads came before it.
    jumps_back: Vec<(usize, usize)>,
}

/// A thread has more of these than can be listed.
pub struct Excess {
    pub what: &'static str,
    pub most: usize,
}

pub const TOO_MANY_EVENTS: Excess = Excess { what: "accesses and barriers in one execution", most: MOST_EVENTS };

pub fn runs(test: &Litmus, thread: usize, code: &Column<Instruction>, terms: &mut Terms) -> Result<Vec<Run>, Excess> {
    let first_value = |register| (terms.known(test.initial(Place::Register { thread, register })), Flow::default());
    let start = Run {
        events: Vec::new(),
        registers: (0..NAMED_REGISTERS + MOST_SYMBOLIC_REGISTERS).map(first_value).collect(),
        assumptions: Vec::new(),
        counter: (0, 0),
        end: None,
        control: Flow::default(),
        reservation: None,
        jumps_back: Vec::new(),
    };
    let is_arm = test.architecture() == Architecture::AArch64;
    let (mut runner, mut ended) = (Runner { test, thread, terms, is_arm, open: vec![start] }, Vec::new());
    while let Some(mut run) = runner.open.pop() {
        if run.events.len() + 2 > MOST_EVENTS {
            return Err(TOO_MANY_EVENTS);
        }
        if ended.len() + runner.open.len() > MOST_RUNS {
            return Err(Excess { what: "ways through one thread", most: MOST_RUNS });
        }
        if runner.terms.count() > MOST_TERMS {
            return Err(Excess { what: "computed values", most: MOST_TERMS });
        }
        let (instruction, done) = run.counter;
        match code.get(instruction).map(|(operations, _)| operations.get(done)) {
            _ if run.end.is_some() => ended.push(run),
            None => ended.push(Run { end: Some(End::Finished), ..run }),
            Some(None) => runner.open.push(Run { counter: (instruction + 1, 0), ..run }),
            Some(Some(operation)) => {
                run.counter.1 += 1;
                runner.perform(run, operation);
            }
        }
    }
    Ok(ended)
}

struct Runner<'a> {
    test: &'a Litmus,
    thread: usize,
    terms: &'a mut Terms,
    is_arm: bool,
    open: Vec<Run>,
}

impl Runner<'_> {
    fn evaluate(&mut self, run: &Run, expression: &Expression) -> (Term, Flow) {
        match expression {
            Expression::Constant(word) => (self.terms.known(*word), Flow::default()),
            Expression::Register(register) => run.registers[*register],
            Expression::Apply(operator, operands) => {
                let (left, right) = (self.evaluate(run, &operands[0]), self.evaluate(run, &operands[1]));
                (self.terms.apply(*operator, left.0, right.0), left.1 | right.1)
            }
        }
    }

    fn resized(&mut self, extension: Operator, term: Term, bits: u32) -> Term {
        let bits = self.terms.known(Word::Number(bits.into()));
        self.terms.apply(extension, term, bits)
    }

    fn settled(&self, run: &Run, term: Term) -> Option<Word> {
        let assumed = || run.assumptions.iter().find(|(other, _)| *other == term).map(|&(_, word)| word);
        self.terms.as_known(term).or_else(assumed)
    }

    /// The run with each answer that a condition can have.
    fn cases(&self, run: Run, condition: Term) -> Vec<(Run, bool)> {
        match self.settled(&run, condition) {
            Some(word) => vec![(run, word != Word::ZERO)],
            None => [false, true].map(|holds| (run.assuming(condition, Word::Number(holds.into())), holds)).into(),
        }
    }

    /// The run with each location that an access can touch, and the event so far.
    fn located(&mut self, run: Run, access: &Access) -> Vec<(Run, Event)> {
        let ((term, address), scope) = (self.evaluate(&run, &access.address), &self.test.scope);
        let event = Event { tags: access.tags, bits: access.bits, address, inputs: address, ..run.event() };
        let at = |location| Event { location: Some(location), ..event.clone() };
        let cases = match self.settled(&run, term).map(|word| scope.resolve(word)) {
            Some(Ok(location)) => return vec![(run, at(location))],
            Some(Err(_)) => Vec::new(),
            None => {
                (0..scope.locations.len()).map(|cell| (run.assuming(term, scope.address_of(cell)), at(cell))).collect()
            }
        };
        self.open.push(Run { end: Some(End::Astray(term)), ..run });
        cases
    }

    /// Adds a read, and gives what it returns.
    fn read(&mut self, run: &mut Run, mut event: Event) -> (Term, Flow) {
        let own_write = run.events.iter().rfind(|other| other.location == event.location && other.stored.is_some());
        let inputs = event.inputs | own_write.map_or(Flow::default(), |write| write.inputs);
        event.inputs = if self.is_arm { inputs } else { Flow::default() };
        event.tags |= tag::READ;
        let loaded = self.terms.loaded(self.thread, run.events.len());
        let result =
            (self.resized(Operator::ZeroExtend, loaded, event.bits), event.inputs | Flow::of(run.events.len()));
        run.events.push(event);
        result
    }

    fn perform(&mut self, mut run: Run, operation: &Operation) {
        match operation {
            Operation::Assign(target, value) => {
                let value = self.evaluate(&run, value);
                self.finish(run, *target, value);
            }
            Operation::Select { target, condition, choices } => {
                let (condition, flow) = self.evaluate(&run, condition);
                for (run, holds) in self.cases(run, condition) {
                    let (value, source) = self.evaluate(&run, &choices[usize::from(!holds)]);
                    self.finish(run, *target, (value, source | flow.deciding()));
                }
            }
            &Operation::Branch(ref condition, target) => {
                let (condition, flow) = self.evaluate(&run, condition);
                run.control = run.control | flow;
                if target == run.counter.0 + 1 {
                    return self.open.push(run);
                }
                let cases = self.cases(run, condition).into_iter();
                self.open.extend(cases.map(|(run, is_taken)| if is_taken { run.jumping_to(target) } else { run }));
            }
            &Operation::Barrier(tags) => {
                run.events.push(Event { tags, ..run.event() });
                self.open.push(run);
            }
            Operation::Load(target, access) => {
                for (mut run, event) in self.located(run, access) {
                    if access.tags & tag::EXCLUSIVE != 0 {
                        run.reservation = event.location;
                    }
                    let value = self.read(&mut run, event);
                    self.finish(run, *target, value);
                }
            }
            Operation::Store(access, value) => {
                let value = self.evaluate(&run, value);
                for (mut run, event) in self.located(run, access) {
                    run.write(event, value);
                    self.open.push(run);
                }
            }
            Operation::StoreExclusive { status, access, value } => self.store_exclusive(run, *status, access, value),
            Operation::Update { old, access, operator, operand } => {
                let operand = self.evaluate(&run, operand);
                for (run, event) in self.located(run, access) {
                    self.update(run, event, *old, *operator, operand);
                }
            }
            Operation::CompareAndSwap { old, access, expected, value } => {
                let operands = [expected, value].map(|operand| self.evaluate(&run, operand));
                for (run, event) in self.located(run, access) {
                    self.compare_and_swap(run, event, *old, operands);
                }
            }
        }
    }

    fn finish(&mut self, mut run: Run, target: Target, value: (Term, Flow)) {
        target.into_iter().for_each(|register| run.registers[register] = value);
        self.open.push(run);
    }

    /// It may always fail. Only RISC-V makes its status depend on its write.
    fn store_exclusive(&mut self, mut run: Run, status: Target, access: &Access, value: &Expression) {
        let (value, reservation) = (self.evaluate(&run, value), run.reservation.take());
        let [succeeded, failed] = [0, 1].map(|status| self.terms.known(Word::Number(status)));
        self.finish(run.clone(), status, (failed, Flow::default()));
        for (mut run, event) in self.located(run, access) {
            if event.location == reservation {
                let flow = if self.is_arm { Flow::default() } else { Flow::of(run.events.len()) };
                run.write(event, value);
                self.finish(run, status, (succeeded, flow));
            }
        }
    }

    /// On Arm an atomic is a read and a write. On RISC-V it is one event that is both.
    fn update(&mut self, mut run: Run, event: Event, old: Target, operator: Option<Operator>, operand: (Term, Flow)) {
        let (read, write) = halves(&event, old);
        let whole = Event { address: event.address | operand.1, ..event };
        let found = self.read(&mut run, if self.is_arm { read } else { whole });
        let stored = operator.map_or(operand.0, |operator| {
            let [left, right] = [found.0, operand.0].map(|term| self.resized(Operator::SignExtend, term, write.bits));
            let result = self.terms.apply(operator, left, right);
            self.resized(if self.is_arm { Operator::ZeroExtend } else { Operator::SignExtend }, result, write.bits)
        });
        if self.is_arm {
            let inputs = if operator.is_some() { write.inputs | found.1 } else { write.inputs };
            run.write(Event { inputs, ..write }, (stored, operand.1));
        } else if let Some(both) = run.events.last_mut() {
            (both.tags, both.stored) = (both.tags | tag::WRITE | tag::UPDATE, Some(stored));
        }
        self.finish(run, old, found);
    }

    /// The architecture leaves two things open, and an outcome is allowed if either way allows it: whether a
    /// success returns the value in memory or the equal one in the register, and whether a failure writes back.
    fn compare_and_swap(&mut self, mut run: Run, event: Event, old: Target, [expected, value]: [(Term, Flow); 2]) {
        let (read, write) = halves(&event, old);
        let found = self.read(&mut run, read);
        let comparison = (found.1 | expected.1).deciding();
        let is_equal = self.terms.apply(Operator::Equal, found.0, expected.0);
        for (mut run, succeeds) in self.cases(run, is_equal) {
            if !succeeds {
                let mut only_reading = run.clone();
                if let (Some(read), Some(_)) = (only_reading.events.last_mut(), old) {
                    read.tags &= !tag::ATOMIC;
                }
                self.finish(only_reading, old, found);
            }
            let (stored, data) = if succeeds { value } else { (found.0, Flow::default()) };
            run.write(
                Event { inputs: write.inputs | comparison, ..write.clone() },
                (stored, data | expected.1.deciding()),
            );
            if succeeds && old.is_some() {
                self.finish(run.clone(), old, (found.0, expected.1 | comparison));
            }
            self.finish(run, old, found);
        }
    }
}

/// The read and the write of an Arm atomic. A read whose value is thrown away is no acquire.
fn halves(event: &Event, old: Target) -> (Event, Event) {
    let read = if old.is_some() { event.tags & tag::ACQUIRE } else { tag::NO_RETURN };
    let half = |tags| Event { tags: tags | tag::ATOMIC, ..event.clone() };
    (half(read), half(event.tags & tag::RELEASE))
}

impl Run {
    fn event(&self) -> Event {
        Event { instruction: self.counter.0, control: self.control, ..Event::default() }
    }

    fn assuming(&self, term: Term, word: Word) -> Run {
        let mut run = self.clone();
        run.assumptions.push((term, word));
        run
    }

    fn jumping_to(mut self, target: usize) -> Run {
        let mut is_cut = false;
        if target <= self.counter.0 {
            self.jumps_back.push((target, self.events.iter().filter(|event| event.tags & tag::READ != 0).count()));
            let mut turns: Vec<_> = self.jumps_back.iter().filter(|jump| jump.0 == target).collect();
            turns.dedup();
            is_cut = turns.len() > MOST_TURNS || self.jumps_back.len() > MOST_JUMPS_BACK;
        }
        if is_cut { Run { end: Some(End::Cut), ..self } } else { Run { counter: (target, 0), ..self } }
    }

    /// An exclusive or atomic write pairs with the last such access, if that is a read of its location.
    fn write(&mut self, event: Event, (stored, data): (Term, Flow)) {
        let pairs = |event: &Event| event.tags & (tag::EXCLUSIVE | tag::ATOMIC) != 0;
        let is_partner =
            |&last: &usize| self.events[last].stored.is_none() && self.events[last].location == event.location;
        let partner = self.events.iter().rposition(pairs).filter(|last| pairs(&event) && is_partner(last));
        let (tags, inputs) = (event.tags | tag::WRITE, event.inputs | data);
        self.events.push(Event { tags, stored: Some(stored), data, inputs, partner, ..event });
    }
}
