//! Translates a fragment of packed bytecode to Cranelift's IR.
//!
//! Each instruction first makes its checks, the *guards*, and only then changes anything. So when a guard fails, the
//! interpreter can run the instruction from its start.

mod calls;
mod doubles;
mod emit;
mod evaluation;
mod integers;
mod merge;
mod primitives;
mod state;
mod terms;

use std::collections::BTreeMap;

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, Block, Function};
use rustc_hash::FxHashMap;

use super::Entry;
use super::compiler::Target;
use super::graph::{Graph, following, has, moved_to};
use super::probes::{local_handler, note_reached};
use super::profile::Seen;
use super::records::{Records, SideExit};
use crate::heap::{Address, Header, Kind};
use crate::link::code::{FIRST_CAPTURES, Instruction, NATIVE_WORD, Opcode};
use crate::memory::machine_code::{Departure, REGISTER_ARGUMENTS};
use emit::{FIXED_PARAMETERS, signature};
use merge::{Edge, Version};
use state::{Known, Slot, State};

/// An instruction can be translated more than once. After this many in all, the rest are side exits.
const BUDGET: usize = 600;
/// If a fragment ends in side exits within so many instructions, the interpreter is quicker than the way in and out.
const SHORTEST_WORTH_ENTERING: usize = 8;

struct Translator<'a> {
    cursor: FuncCursor<'a>,
    target: &'a Target,
    records: &'a mut Records,
    entry: Entry,
    graph: Graph,
    frame: ir::Value,
    at: Instruction,
    seen: Seen,
    state: State,
    /// The state in which the instruction started.
    before: State,
    /// Where its guards go when they fail, once any has needed to know.
    exit: Option<Block>,
    /// Where all side exits end.
    departure: Option<Block>,
    /// The edges that lead to code which is not translated yet, by pass and rank.
    waiting: BTreeMap<(u32, u32), (Instruction, Vec<Edge>)>,
    /// How many times the translation has gone back to the head of a loop.
    pass: u32,
    versions: FxHashMap<Address, Vec<Version>>,
    translated: usize,
    /// Whether it can go on in machine code after its last instruction.
    goes_on: bool,
}

/// Fills an empty function, and says whether the interpreter would gain by entering it.
pub fn translate(function: &mut Function, entry: Entry, target: &Target, records: &mut Records) -> Option<bool> {
    let (start, arguments) = match entry {
        Entry::Call(at) => (at, arity(at).min(REGISTER_ARGUMENTS)),
        Entry::Landing(landing) => (landing.resume, 0),
        Entry::Midway(at) => (at, 0),
    };
    let graph = Graph::new(start, target.maps, target.shared.is_some())?;
    function.signature = signature(FIXED_PARAMETERS + arguments);
    let first = function.dfg.make_block();
    let parameters =
        Vec::from_iter((0..FIXED_PARAMETERS + arguments).map(|_| function.dfg.append_block_param(first, I64)));
    let state = State::new(parameters[1]);
    let mut translator = Translator {
        cursor: FuncCursor::new(function),
        target,
        records,
        entry,
        graph,
        frame: parameters[0],
        at: start,
        seen: Seen::default(),
        before: state.clone(),
        state,
        exit: None,
        departure: None,
        waiting: BTreeMap::new(),
        pass: 0,
        versions: FxHashMap::default(),
        translated: 0,
        goes_on: false,
    };
    translator.start(first);
    translator.receive(parameters[2], &parameters[FIXED_PARAMETERS..]);
    translator.go_to(start);
    while translator.take_next() {
        translator.instruction();
    }
    Some(translator.goes_on || translator.translated >= SHORTEST_WORTH_ENTERING)
}

fn closure_header(entry: Instruction) -> Header {
    Header::at(entry.0.minus(NATIVE_WORD - 1))
}

fn arity(entry: Instruction) -> usize {
    Some(closure_header(entry)).filter(|header| header.kind() == Kind::FUNCTION).map_or(0, Header::detail)
}

impl Translator<'_> {
    /// Takes what the last fragment passed. A caller has put the closure itself in the frame.
    fn receive(&mut self, subject: ir::Value, arguments: &[ir::Value]) {
        match self.entry {
            Entry::Midway(_) => {}
            Entry::Landing(landing) => {
                self.frame = self.plus_words(self.frame, -(landing.link.size() as i64));
                let known = if landing.gets_value { Known::Forced } else { Known::Nothing };
                self.define(landing.link.result_register(), Slot::word(subject, known));
            }
            Entry::Call(at) => {
                (0..)
                    .zip(arguments)
                    .for_each(|(register, &word)| self.define(register, Slot::word(word, Known::Nothing)));
                let (header, live) = (closure_header(at), self.graph.node(at).live);
                let before = usize::from(header.kind() == Kind::THUNK);
                let captures = (header.small_size() - before).min(FIRST_CAPTURES);
                for index in (0..captures).filter(|index| has(live, arity(at) + 1 + index)) {
                    self.load_into(arity(at) + 1 + index, subject, 1 + before + index);
                }
            }
        }
    }

    /// Makes this the point that a failed guard goes back to.
    fn checkpoint(&mut self) {
        (self.before, self.exit) = (self.state.clone(), None);
    }

    fn instruction(&mut self) {
        let at = self.at;
        self.checkpoint();
        if !self.graph.node(at).is_translated || self.translated >= BUDGET {
            let exit = self.exit();
            return self.jump(exit, &[]);
        }
        self.translated += 1;
        match at.opcode() {
            Opcode::Move => {
                let slot = self.copy(self.operand(0));
                self.finish(slot);
            }
            Opcode::Jump => {
                if at.target(0).0 <= at.0 || self.graph.branches_back {
                    self.burn_fuel();
                }
                for (index, register) in moved_to(at).enumerate() {
                    let slot = self.copy(self.operand(index));
                    self.define(register, slot);
                }
                self.go_to(at.target(0));
            }
            Opcode::Reserve => {
                self.check_stack(at.extra());
                self.go_to(following(at));
            }
            Opcode::Unpack => self.unpack(),
            Opcode::Evaluate => self.evaluate(),
            Opcode::Enter => self.enter(),
            Opcode::Update => self.update(),
            Opcode::Return => {
                let word = self.word(self.operand(0));
                self.leave(word);
            }
            Opcode::Call | Opcode::TailCall => self.call(),
            Opcode::Apply | Opcode::TailApply => self.apply(),
            Opcode::Allocate => self.allocate(),
            Opcode::Patch => self.patch(),
            Opcode::Match | Opcode::MatchAtom => self.match_constructor(),
            Opcode::Switch => self.switch(),
            _ if at.is_test() => self.test(),
            _ => {
                let slot = self.primitive();
                self.finish(slot);
            }
        }
    }

    /// Ends an instruction that has a result.
    fn finish(&mut self, result: Slot) {
        self.define(self.at.register(), result);
        self.go_to(following(self.at));
    }

    /// The block that a failed guard goes to.
    fn exit(&mut self) -> Block {
        if let Some(exit) = self.exit {
            return exit;
        }
        let (exit, departure) = (self.cold_block(), self.departure());
        self.aside(exit, |this| {
            let mut unboxed = Vec::new();
            for (register, slot) in this.before.unsaved() {
                unboxed.extend(slot.only_unboxed().map(|kind| (register, kind)));
                let bits = this.afresh(slot.bits());
                this.store(bits, this.frame, register);
            }
            let (at, seen, fragment) = (this.at, this.seen, this.entry);
            let handler = if seen.has(Seen::ANY) { local_handler(at) } else { note_reached };
            let exit = SideExit { at, handler, unboxed: unboxed.into(), seen, fragment, counter: 0.into() };
            let record = this.records.add_side_exit(exit);
            let record = this.constant(record.bits());
            this.jump(departure, &[this.before.heap, record]);
        });
        *self.exit.insert(exit)
    }

    fn departure(&mut self) -> Block {
        if let Some(departure) = self.departure {
            return departure;
        }
        let departure = self.cold_block();
        let [heap, record] = [I64; 2].map(|kind| self.parameter(departure, kind));
        self.aside(departure, |this| {
            let stub = this.constant(Departure::SideExit.stub().bits());
            this.tail_call(stub, &[this.frame, heap, record]);
        });
        *self.departure.insert(departure)
    }
}
