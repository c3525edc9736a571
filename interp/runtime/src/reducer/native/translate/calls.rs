//! Calls and returns. Each ends the fragment with a jump to another, or to a stub.

use cranelift_codegen::ir;
use cranelift_codegen::ir::MemFlagsData;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I64};

use super::Translator;
use super::emit::{Field, emit, number_of};
use super::state::Operand;
use crate::heap::Kind;
use crate::link::code::{FIRST_CAPTURES, Instruction, Link, NATIVE_WORD, Opcode};
use crate::memory::machine_code::{Departure, REGISTER_ARGUMENTS};
use crate::reducer::native::graph::{following, members};
use crate::reducer::native::records::Landing;

/// Where in a header its detail starts.
pub const DETAIL_BYTE: i32 = 6;

impl Translator<'_> {
    /// If the fuel runs out, it is the interpreter that stops the thread.
    pub(super) fn burn_fuel(&mut self) {
        let left = self.add_to(Field::FUEL, -1);
        self.guard_that(left, IntCC::SignedGreaterThanOrEqual, 0);
    }

    /// Returns where a frame would start so many words up.
    pub(super) fn check_stack(&mut self, words: usize) -> ir::Value {
        let (top, limit) = (self.plus_words(self.frame, words as i64), self.get(Field::STACK_LIMIT));
        let fits = emit!(self.icmp(IntCC::UnsignedLessThan, top, limit));
        self.guard(fits);
        top
    }

    /// Suspends the frame, and returns the one above it. This overwrites dead registers, so no guard may follow.
    pub(super) fn push(&mut self, link: Link, resume: Instruction, gets_value: bool) -> ir::Value {
        members(self.graph.kept_by(link)).for_each(|register| self.save(register));
        let top = self.check_stack(link.size());
        let landing = self.records.landing(link, resume, gets_value);
        self.store_constant(link.0, self.frame, link.size() - 2);
        self.store_constant(landing.return_address(), self.frame, link.size() - 1);
        top
    }

    pub(super) fn transfer(&mut self, code: ir::Value, frame: ir::Value, subject: ir::Value, arguments: &[ir::Value]) {
        self.goes_on = true;
        self.tail_call(code, &[&[frame, self.state.heap, subject], arguments].concat());
    }

    pub(super) fn leave(&mut self, value: ir::Value) {
        let address = self.load_at(I64, self.frame, -8);
        let (is_landing, to_bytecode) = (self.and(address, Landing::TAG as i64), self.cold_block());
        self.unless(is_landing, to_bytecode);
        let code = self.load_at(I64, address, Landing::CODE_OFFSET);
        self.transfer(code, self.frame, value, &[]);
        self.start(to_bytecode);
        let stub = self.constant(Departure::Return.stub().bits());
        self.transfer(stub, self.frame, value, &[]);
    }

    /// The machine code of a closure, from the lower half of its header.
    pub(super) fn code_of(&mut self, header: ir::Value) -> ir::Value {
        let identity = emit!(self.ushr_imm_s(header, 8));
        let (offset, words) = (emit!(self.ishl_imm_s(identity, 3)), self.target.code.minus(NATIVE_WORD));
        let words = self.constant(words.bits());
        let word = emit!(self.iadd(words, offset));
        self.load(word, 0)
    }

    pub(super) fn lower_half(&mut self, term: ir::Value) -> ir::Value {
        emit!(self.uload32(MemFlagsData::trusted(), term, 0))
    }

    /// Makes the callee's frame, and returns it with the arguments that go in the processor's registers.
    fn pass_arguments(&mut self, first: usize) -> (ir::Value, Vec<ir::Value>) {
        let (at, mut arguments) = (self.at, self.words_from(first));
        self.burn_fuel();
        let is_tail = matches!(at.opcode(), Opcode::TailCall | Opcode::TailApply);
        let frame = if is_tail { self.frame } else { self.push(at.link(), following(at), false) };
        for (index, &argument) in arguments.iter().enumerate().skip(REGISTER_ARGUMENTS) {
            self.store(argument, frame, index);
        }
        arguments.truncate(REGISTER_ARGUMENTS);
        (frame, arguments)
    }

    pub(super) fn call(&mut self) {
        let (frame, arguments) = self.pass_arguments(0);
        let header = self.constant(self.at.callee().0.minus(NATIVE_WORD - 1).bits());
        let code = self.load_at(I64, header, -8);
        self.transfer(code, frame, header, &arguments);
    }

    pub(super) fn apply(&mut self) {
        let (callee, count) = (self.word(self.operand(0)), self.at.count() - 1);
        let (frame, arguments) = self.pass_arguments(1);
        let [examine, no_match, generally] = [self.block(), self.cold_block(), self.cold_block()];
        self.jump(examine, &[callee]);
        self.start(examine);
        let callee = self.parameter(examine, I64);
        let is_immediate = self.is_immediate(callee);
        self.when(is_immediate, generally, &[]);
        let header = self.lower_half(callee);
        let (kind, arity) = (emit!(self.ireduce(I8, header)), self.load_at(I16, callee, DETAIL_BYTE));
        let is_function = self.compare(kind, IntCC::Equal, number_of(Kind::FUNCTION));
        self.unless(is_function, no_match);
        let is_saturated = self.compare(arity, IntCC::Equal, count as i64);
        self.unless(is_saturated, generally);
        self.store(callee, frame, count);
        let code = self.code_of(header);
        self.transfer(code, frame, callee, &arguments);

        self.start(no_match);
        let is_thunk = self.compare(kind, IntCC::Equal, number_of(Kind::THUNK));
        self.unless(is_thunk, generally);
        let indirection = self.load(callee, 1);
        let is_pending = self.is_pending(indirection);
        self.when(is_pending, generally, &[]);
        self.jump(examine, &[indirection]);

        self.start(generally);
        let (count, stub) = (self.constant(count as u64), self.constant(Departure::Apply.stub().bits()));
        self.set(Field::ARGUMENTS, count);
        self.transfer(stub, frame, callee, &arguments);
    }

    pub(super) fn unpack(&mut self) {
        let (at, register) = (self.at, self.at.register());
        let closure = self.word(Operand::Register(register));
        // A thunk's captures follow its indirection word.
        let first = 1 + usize::from(register == 0);
        (FIRST_CAPTURES..at.extra()).for_each(|index| self.load_into(register + 1 + index, closure, first + index));
        self.go_to(following(at));
    }
}
