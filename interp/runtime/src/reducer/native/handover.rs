//! From the interpreter to machine code and back, and the counting that finds what is hot.
//!
//! Those of these functions that are handlers end in a call that must become a jump, like any other.

use std::sync::atomic::{AtomicU64, Ordering};

use super::Entry;
use super::compiler::Target;
use super::profile::{HOT, heat};
use super::records::{Landing, SideExit, Unboxed};
use crate::hardware::RealMemory;
use crate::heap::{Address, Header, Kind};
use crate::link::code::{FIRST_CAPTURES, Instruction, NATIVE_WORD};
use crate::memory::machine_code::{self, Departure, Registers};
use crate::reducer::step::return_to;
use crate::reducer::threaded;
use crate::reducer::{Exit, Position, Reducer, Thread};
use crate::terms::Terms;
use crate::value::Value;

/// The fuel runs out once in thousands of calls, so two samples in one place are reason enough.
const USES_PER_SAMPLE: u64 = HOT / 2;
/// A side exit is dearer than a call of bytecode.
const USES_PER_SIDE_EXIT: u64 = 10;

/// The fuel has run out at this jump, or at the start of this function.
#[inline(never)]
pub fn sample(reducer: &mut Reducer<RealMemory>, at: Instruction, is_jump: bool) {
    let Some(tier) = reducer.native.tier else { return };
    let profile = *reducer.native.profile.insert(tier.profile());
    if !is_jump {
        reducer.count_call(at, USES_PER_SAMPLE);
    } else if at.target(0).0 <= at.0 {
        reducer.count(profile.beside(at.target(0).0), USES_PER_SAMPLE, Entry::Midway(at.target(0)));
    }
}

/// The captures are in the frame by now, so that stands in for the closure.
pub fn enter_function(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
    let header = Header::at(at.0.minus(NATIVE_WORD - 1));
    let closure = if header.kind() == Kind::THUNK { frame.minus(1) } else { frame.plus(header.detail()) };
    run(code_in(at.0.minus(NATIVE_WORD).shared()), frame, reducer, thread, closure.bits())
}

pub fn enter_midway(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
    let tier = reducer.native.tier.expect("only a tier installs this handler");
    run(code_in(tier.profile().beside(at.handler_word())), frame, reducer, thread, 0)
}

/// A value has been returned to a frame that machine code suspended.
pub fn land(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
    let landing @ &Landing { link, resume, .. } = Landing::of(at);
    if code_in(&landing.code) == Departure::Return.stub() {
        reducer.count_landing(landing);
    }
    match code_in(&landing.code) {
        code if code == Departure::Return.stub() => threaded::run(reducer, thread, Position { frame, next: resume }),
        code => run(code, frame.plus(link.size()), reducer, thread, frame.get(link.result_register()).0),
    }
}

#[inline(always)]
fn code_in(word: &AtomicU64) -> Address {
    Address::from_bits(word.load(Ordering::Acquire))
}

#[inline(never)]
fn run(code: Address, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread, subject: u64) {
    reducer.native_entries += 1;
    let context = &mut reducer.native;
    (context.stack_limit, context.claim, context.young_start) =
        (thread.limit, thread.claim, reducer.heap.young.start());
    let arguments = [frame.read(), frame.plus(1).read(), frame.plus(2).read()];
    let (departure, Registers { frame, heap, subject, arguments }) =
        machine_code::run(code, reducer, Registers { frame, heap: reducer.heap.next, subject, arguments });
    reducer.heap.next = heap;
    if reducer.native.logged > 0 {
        reducer.remember_logged();
    }
    let term = Address::from_bits(subject);
    // Past the last argument the registers hold nothing, and the closure's place may be there.
    let place_arguments = |count: usize| {
        let [first, second, third] = arguments;
        frame.write(first);
        frame.plus(1).write(if count > 1 { second } else { frame.plus(1).read() });
        frame.plus(2).write(if count > 2 { third } else { frame.plus(2).read() });
    };
    let next = match departure {
        Departure::SideExit => {
            let exit: &SideExit = term.record();
            if !exit.unboxed.is_empty() {
                reducer.box_numbers(exit, frame);
            }
            if reducer.native.profile.is_some_and(|profile| !exit.seen.has(profile.seen(exit.at))) {
                reducer.count_side_exit(exit);
            }
            return (exit.handler)(exit.at, frame, reducer, thread);
        }
        Departure::Return => return threaded::run(reducer, thread, return_to(frame, Value(subject))),
        Departure::Apply => {
            place_arguments(reducer.native.arguments);
            (thread.top, reducer.exit) = (frame, Exit::Apply(Value(subject), reducer.native.arguments));
            return;
        }
        Departure::Call => {
            let header = Header::at(term);
            place_arguments(header.detail());
            if header.small_size() > 0 {
                reducer.load_captures(frame.plus(header.detail() + 1), term.plus(1), FIRST_CAPTURES);
            }
            reducer.entry(header)
        }
        Departure::Thunk => {
            reducer.load_captures(frame.plus(1), term.plus(2), FIRST_CAPTURES);
            reducer.entry(Header(arguments[0]))
        }
    };
    reducer.count_call(next, 1);
    threaded::run(reducer, thread, Position { frame, next })
}

impl Reducer<'_, RealMemory> {
    pub(super) fn request_code(&self, entry: Entry) {
        let Some(tier) = self.native.tier else { return };
        let program = self.program();
        let target = Target {
            code: self.code,
            maps: program.maps,
            profile: tier.profile(),
            shared: (program.memory.cores > 1).then(|| program.memory.extent()),
            young_bytes: self.heap.young.words() as i64 * 8,
            fences_reads: self.fences_reads,
            fences_writes: self.fences_writes,
            is_eager: tier.is_eager,
        };
        tier.request(entry, target);
    }

    #[inline(always)]
    fn count(&self, counter: &AtomicU64, uses: u64, entry: Entry) {
        if heat(counter, if self.native.tier.is_some_and(|tier| tier.is_eager) { HOT } else { uses }) {
            self.request_code(entry);
        }
    }

    #[inline(never)]
    fn count_call(&self, at: Instruction, uses: u64) {
        if let Some(tier) = self.native.tier {
            self.count(tier.profile().beside(at.0.minus(NATIVE_WORD)), uses, Entry::Call(at));
        }
    }

    #[inline(never)]
    fn count_landing(&self, landing: &'static Landing) {
        self.count(&landing.counter, 1, Entry::Landing(landing));
    }

    #[inline(never)]
    fn count_side_exit(&self, exit: &SideExit) {
        self.count(&exit.counter, USES_PER_SIDE_EXIT, exit.fragment);
    }

    #[inline(never)]
    fn box_numbers(&mut self, exit: &SideExit, frame: Address) {
        for &(register, kind) in &exit.unboxed {
            let bits = frame.plus(register).read();
            let value = match kind {
                Unboxed::Int => self.heap.new_int(bits as i64),
                Unboxed::Natural => self.new_whole(bits.into()),
                Unboxed::Double => self.heap.new_double(f64::from_bits(bits)),
            };
            frame.set(register, value);
        }
    }

    #[inline(never)]
    fn remember_logged(&mut self) {
        for &word in &self.native.log[..std::mem::take(&mut self.native.logged)] {
            if self.heap.young.holds(word.get(0)) {
                self.heap.remember(word);
            }
        }
    }
}
