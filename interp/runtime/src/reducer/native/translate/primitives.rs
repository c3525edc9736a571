//! Primitives and tests: which are done in line, and how the others are called.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{self, MemFlagsData};
use heddle_compile::bytecode::Prim;

use super::Translator;
use super::emit::{Field, emit};
use super::state::{Known, Operand, Slot};
use crate::heap::{Header, Kind};
use crate::reducer::native::graph::following;
use crate::reducer::native::helpers::{self, MOST_OPERANDS, REFUSED};
use crate::value::{CHAR, Value};

/// Where in a header the size of an array starts.
const SIZE_BYTE: i32 = 4;

impl Translator<'_> {
    pub(super) fn test(&mut self) {
        let at = self.at;
        let truth = self.comparison().unwrap_or_else(|| {
            let result = self.compute();
            self.compare(result, IntCC::Equal, Value::TRUE.0 as i64)
        });
        let (holds, fails) = (self.edge_to(following(at)), self.edge_to(at.target(0)));
        if at.expects_true() { self.branch(truth, holds, fails) } else { self.branch(truth, fails, holds) }
    }

    /// The condition, if the primitive is a comparison that is done in line.
    fn comparison(&mut self) -> Option<ir::Value> {
        if self.at.prim() == Prim::SameVariable {
            let [left, right] = self.both(Self::evaluated);
            return Some(emit!(self.icmp(IntCC::Equal, left, right)));
        }
        self.compare_wholes().or_else(|| self.compare_doubles())
    }

    /// Does something to the first two operands, in the order in which they are evaluated.
    pub(super) fn both(&mut self, mut take: impl FnMut(&mut Self, Operand) -> ir::Value) -> [ir::Value; 2] {
        let first = self.at.first_evaluated() - 2;
        let mut values = [first, first ^ 1].map(|index| take(self, self.operand(index)));
        values.rotate_left(first);
        values
    }

    pub(super) fn primitive(&mut self) -> Slot {
        use Prim::*;
        if let Some(truth) = self.comparison() {
            let [yes, no] = [Value::TRUE, Value::FALSE].map(|value| self.constant(value.0));
            return Slot::word(emit!(self.select(truth, yes, no)), Known::Immediate);
        }
        if let Some(number) = self.whole_arithmetic().or_else(|| self.double_arithmetic()) {
            return number;
        }
        match self.at.prim() {
            CharToInt => {
                let letter = self.immediate(self.operand(0), Known::Immediate);
                let code_point = self.shift_right(letter, 32);
                self.small_slot(code_point)
            }
            IntToChar => {
                let code_point = self.low_bits(self.operand(0));
                self.character(code_point)
            }
            DataToTag => {
                let tag = self.tag(self.operand(0));
                self.small_slot(tag)
            }
            ArrayLength => {
                let array = self.term(self.operand(0), Kind::CELLS);
                let length = self.size_of(array);
                self.small_slot(length)
            }
            BytesChar
                if let Operand::Constant(width) = self.operand(0)
                    && let Some(width @ 1..=4) = width.as_small() =>
            {
                self.packed_character(width)
            }
            NewRef | NewSTRef => {
                let value = self.word(self.operand(0));
                Slot::word(self.new_term(Header::sized(Kind::CELLS, 1), &[value]), Known::Evaluated)
            }
            IndexArray => {
                let cell = self.cell();
                let element = self.load(cell, 0);
                self.result_of(element)
            }
            prim @ (ReadRef | ReadArray | ReadSTRef | ReadSTArray) => {
                let cell = self.cell();
                let value = self.load(cell, 0);
                if matches!(prim, ReadRef | ReadArray) && self.target.fences_reads {
                    self.fence_for_policy();
                }
                Slot::word(value, Known::Nothing)
            }
            prim @ (WriteRef | WriteArray | WriteSTRef | WriteSTArray) => {
                let (cell, is_io) = (self.cell(), matches!(prim, WriteRef | WriteArray));
                self.write(cell, self.operand(prim.arity() - 1));
                self.add_to(if is_io { Field::IO_WRITES } else { Field::ST_WRITES }, 1);
                if is_io && self.target.fences_writes {
                    self.fence_for_policy();
                }
                self.copy(Operand::Constant(Value::UNIT))
            }
            Spark | InterruptPoint | NoteBounds => {
                self.evaluate_operands();
                self.copy(Operand::Constant(Value::UNIT))
            }
            Disregard => {
                self.evaluate_operands();
                self.copy(self.operand(1))
            }
            _ => Slot::word(self.compute(), Known::Forced),
        }
    }

    fn character(&mut self, code_point: ir::Value) -> Slot {
        let upper_half = emit!(self.ishl_imm_s(code_point, 32));
        Slot::word(self.plus(upper_half, CHAR as i64), Known::Immediate)
    }

    fn size_of(&mut self, term: ir::Value) -> ir::Value {
        emit!(self.uload32(MemFlagsData::trusted(), term, SIZE_BYTE))
    }

    /// The cell of a reference, or the one of an array at the second operand.
    fn cell(&mut self) -> ir::Value {
        let array = self.term(self.operand(0), Kind::CELLS);
        if self.at.strict_operands() == 1 {
            return self.plus_words(array, 1);
        }
        let (index, length) = (self.low_bits(self.operand(1)), self.size_of(array));
        let is_within = emit!(self.icmp(IntCC::UnsignedLessThan, index, length));
        self.guard(is_within);
        let offset = emit!(self.ishl_imm_s(index, 3));
        let before = emit!(self.iadd(array, offset));
        self.plus_words(before, 1)
    }

    /// The bytes of a character have its highest first.
    fn packed_character(&mut self, width: i64) -> Slot {
        let (bytes, offset) = (self.term(self.operand(1), Kind::BYTES), self.small(self.operand(2)));
        let (offset, words) = (self.shift_right(offset, 1), self.size_of(bytes));
        let (room, padding) =
            (emit!(self.ishl_imm_s(words, 3)), emit!(self.uload8(I64, MemFlagsData::trusted(), bytes, 1)));
        let (length, end) = (emit!(self.isub(room, padding)), self.plus(offset, width));
        self.guard_that(offset, IntCC::SignedGreaterThanOrEqual, 0);
        let is_within = emit!(self.icmp(IntCC::SignedLessThanOrEqual, end, length));
        self.guard(is_within);
        let start = emit!(self.iadd(bytes, offset));
        let mut code_point = emit!(self.uload8(I64, MemFlagsData::trusted(), start, 8));
        for index in 1..width as i32 {
            let (high, low) = (
                emit!(self.ishl_imm_s(code_point, 8)),
                emit!(self.uload8(I64, MemFlagsData::trusted(), start, 8 + index)),
            );
            code_point = emit!(self.bor(high, low));
        }
        self.character(code_point)
    }

    fn fence_for_policy(&mut self) {
        self.add_to(Field::FENCES, 1);
        if self.target.shared.is_some() {
            let (reducer, after) = (self.reducer(), self.block());
            let has_company = self.load_at(I8, reducer, Field::HAS_COMPANY.0 as i32);
            self.unless(has_company, after);
            // As in Rust's own fence, locking a private word does the job several times as fast as `mfence`.
            let (word, nothing) = (self.plus(reducer, Field::FENCES.0 as i64), self.constant(0));
            emit!(self.atomic_rmw(I64, MemFlagsData::trusted(), ir::AtomicRmwOp::Or, word, nothing));
            self.jump(after, &[]);
            self.start(after);
        }
    }

    /// Like the interpreter, this leaves any strict operand after the second to the slow path.
    fn evaluate_operands(&mut self) {
        match self.at.strict_operands() {
            0 => {}
            1 => drop(self.evaluated(self.operand(0))),
            _ => drop(self.both(Self::evaluated)),
        }
    }

    /// Has the runtime carry the primitive out.
    pub(super) fn compute(&mut self) -> ir::Value {
        self.evaluate_operands();
        let mut arguments = vec![self.reducer(), self.constant(self.at.0.bits())];
        arguments.extend(self.words_from(0));
        arguments.resize(2 + MOST_OPERANDS, arguments[1]);
        self.set(Field::HEAP_NEXT, self.state.heap);
        let result = self.call_helper(helpers::compute as *const (), &arguments, I64);
        (self.state.heap, self.state.room) = (self.get(Field::HEAP_NEXT), 0);
        self.checkpoint();
        self.guard_that(result, IntCC::NotEqual, REFUSED as i64);
        result
    }

    /// Does `quickly` with two immediate operands. If they are not, or one of its guards fails, calls the runtime instead,
    /// and does `adapt` to the result.
    pub(super) fn or_compute(
        &mut self,
        quickly: impl FnOnce(&mut Self, ir::Value, ir::Value) -> ir::Value,
        adapt: impl FnOnce(&mut Self, ir::Value) -> ir::Value,
    ) -> ir::Value {
        let ([left, right], slowly, done) = (self.both(Self::evaluated), self.block(), self.block());
        self.aside(slowly, |this| {
            let result = this.compute();
            let result = adapt(this, result);
            this.jump(done, &[result, this.state.heap]);
        });
        self.exit = Some(slowly);
        for word in [left, right] {
            let is_immediate = self.is_immediate(word);
            self.guard(is_immediate);
        }
        let result = quickly(self, left, right);
        self.jump(done, &[result, self.state.heap]);
        self.start(done);
        let result = self.parameter(done, self.cursor.func.dfg.value_type(result));
        (self.state.heap, self.state.room) = (self.parameter(done, I64), 0);
        self.checkpoint();
        result
    }
}
