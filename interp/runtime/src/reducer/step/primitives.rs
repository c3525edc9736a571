//! The fast paths of primitives.

use super::{Cursor, Flow, SLOW, unrolled};
use crate::hardware::Hardware;
use crate::heap::{Address, Kind};
use crate::link::code::Link;
use crate::pure::packed;
use crate::reducer::detour::Detour;
use crate::reducer::{Exit, Stop, arithmetic};
use crate::terms::Terms;
use crate::value::{Value, as_index};

impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    pub(super) fn unary(&mut self, operation: impl Fn(Value) -> Option<Value>) -> Flow {
        self.finish(3, operation(self.operand(0)))
    }

    #[inline(always)]
    pub(super) fn binary(&mut self, operation: impl Fn(Value, Value) -> Option<Value>) -> Flow {
        self.finish(4, operation(self.operand(0), self.operand(1)))
    }

    #[inline(always)]
    pub(super) fn compare(&mut self, comparison: impl Fn(Value, Value) -> Option<bool>) -> Flow {
        self.binary(|left, right| comparison(left, right).map(Value::bool))
    }

    #[inline(always)]
    pub(super) fn doubles(&mut self, operation: impl Fn(f64, f64) -> f64) -> Flow {
        self.binary(|left, right| Value::try_double(operation(left.as_double()?, right.as_double()?)))
    }

    #[inline(always)]
    pub(super) fn test(&mut self, comparison: impl Fn(Value, Value) -> Option<bool>) -> Flow {
        comparison(self.operand(0), self.operand(1)).map_or(SLOW, |holds| self.conclude_test(holds))
    }

    /// Things are seldom equal, so the usual successor is the target of a failure.
    #[inline(always)]
    pub(super) fn test_equal(&mut self) -> Flow {
        match arithmetic::equal(self.operand(0), self.operand(1)) {
            Some(true) => self.branch(self.at.skip(4)),
            Some(false) => self.go_on(self.at.target(0)),
            None => SLOW,
        }
    }

    /// Asks the driver. Such a primitive evaluates at most its first operand.
    #[inline(always)]
    pub(super) fn request(&mut self) -> Flow {
        let count = self.count();
        let first = if count > 0 { self.operand(0) } else { Value::UNIT };
        if self.at.strict_operands() > 0 && first.is_address() && !self.header(first).kind().is_evaluated() {
            return SLOW;
        }
        unrolled(count, |index| self.thread.arguments.push(self.operand(index)));
        self.thread.suspend(self.frame, Link(self.at.word(2 + count)), self.at.skip(3 + count));
        self.exit(Exit::Stop(Stop::Request(self.at.prim())))
    }

    #[inline(always)]
    pub fn conclude_test(&mut self, holds: bool) -> Flow {
        if holds { self.go_on(self.at.skip(4)) } else { self.branch(self.at.target(0)) }
    }

    #[inline(always)]
    pub(super) fn test_doubles(&mut self, comparison: impl Fn(f64, f64) -> bool) -> Flow {
        let expected = self.at.expects_true();
        self.test(|left, right| Some(comparison(left.as_double()?, right.as_double()?) == expected))
    }

    #[inline(always)]
    pub(super) fn packed_character(&self) -> Option<Value> {
        let (width, bytes, offset) = (self.operand(0).as_small()?, self.operand(1), self.operand(2).as_small()?);
        let bytes = (self.header(bytes).kind() == Kind::BYTES).then(|| self.reducer.heap.bytes(bytes))?;
        packed::char_at(width as usize, bytes, as_index(offset)).ok().map(Value::char)
    }

    /// How many cells the first operand has, if it is an array or reference in the heap.
    #[inline(always)]
    fn cells(&self) -> Option<(Address, usize)> {
        let array = self.operand(0);
        let header = array.is_address().then(|| self.header(array))?;
        (header.kind() == Kind::CELLS).then(|| (Address::of(array).plus(1), header.large_size()))
    }

    #[inline(always)]
    pub fn only_cell(&self) -> Option<Address> {
        self.cells().map(|(first, _)| first)
    }

    #[inline(always)]
    pub fn element(&self) -> Option<Address> {
        let (first, length) = self.cells()?;
        let index = as_index(self.operand(1).as_small()?);
        (index < length).then(|| first.plus(index))
    }

    #[inline(always)]
    pub(super) fn read(&mut self, words: usize, cell: Option<Address>) -> Flow {
        self.finish(words, cell.map(|cell| Value(self.reducer.heap.hardware.load(cell))))
    }

    /// A pure primitive gives a value, so an element that is not one yet is evaluated.
    #[inline(always)]
    pub(super) fn index(&mut self) -> Flow {
        let Some(cell) = self.element() else { return SLOW };
        let element = Value(self.reducer.heap.hardware.load(cell));
        self.force(element, self.at.link().awaiting(self.at.register()), self.at.skip(4))
    }

    #[inline(always)]
    pub(super) fn read_io(&mut self, words: usize, cell: Option<Address>) -> Flow {
        let result = cell.map(|cell| self.reducer.read_io(cell));
        self.finish(words, result)
    }

    /// The value to write is the operand at `last`.
    #[inline(always)]
    pub(super) fn write(&mut self, is_io: bool, last: usize, cell: Option<Address>) -> Flow {
        let Some(cell) = cell else { return SLOW };
        let value = self.operand(last);
        if !self.reducer.heap.is_plain_write(cell, value) {
            return Flow::Detour(Detour::Barrier);
        }
        cell.set(0, value);
        if is_io {
            self.reducer.after_io_write()
        } else {
            self.reducer.accesses.st_writes += 1
        }
        self.finish(4 + last, Some(Value::UNIT))
    }
}
