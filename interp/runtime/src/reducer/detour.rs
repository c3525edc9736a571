//! The less common cases of instructions, kept apart so that the common ones need few of the processor's registers.

use super::form::Form;
use super::step::{Cursor, Flow};
use super::{Exit, Position, Stop};
use crate::hardware::Hardware;
use crate::heap::Kind;
use crate::link::code::{Instruction, Link, Opcode};
use crate::value::Value;

/// Unless a variant says otherwise, the instruction has done nothing yet.
#[derive(Clone, Copy)]
pub(super) enum Detour {
    /// The value that a match examines is not evaluated.
    Scrutinee,
    /// A primitive's fast path does not apply, perhaps only because an operand is not evaluated.
    Operands,
    /// The same, with every operand in a register evaluated.
    Arithmetic,
    /// The thunk to update is old or global.
    Update,
    /// The cell to write is global, or must be remembered.
    Barrier,
    Stack,
    Heap,
    /// The frame is ready for the thunk in its register 0, but that is a spark, or somebody has claimed it.
    BlackHole,
    /// The callee's frame is ready.
    FuelOnEntry,
    /// The jump has made its moves.
    FuelInJump,
}

impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    pub fn take(&mut self, detour: Detour) -> Flow {
        let at = self.at;
        match detour {
            Detour::Scrutinee => {
                self.reducer.native.note_thunk(at);
                self.force(self.frame.get(at.register()), at.link(), at)
            }
            Detour::Operands => self.force_operands(),
            Detour::Arithmetic => self.compute_widely(),
            Detour::Update => {
                let value = at.operand(1, self.frame);
                let value = self.reducer.heap.update(self.frame.get(0), value);
                self.leave(value)
            }
            Detour::Barrier => self.write_through_barrier(),
            Detour::Stack => self.grow_stack(),
            Detour::Heap => {
                self.reducer.heap.wanted.set(1 + at.extra());
                self.stop(at.link(), at, Stop::Collect)
            }
            Detour::BlackHole => {
                self.thread.top = self.frame;
                self.exit(Exit::BlackHole(self.frame.get(0)))
            }
            Detour::FuelOnEntry => self.stop(at.entry_link(), at, Stop::OutOfFuel),
            Detour::FuelInJump => self.stop(at.link(), at.target(0), Stop::OutOfFuel),
        }
    }

    #[inline(always)]
    fn stop(&mut self, link: Link, resume: Instruction, stop: Stop) -> Flow {
        self.thread.suspend(self.frame, link, resume);
        self.exit(Exit::Stop(stop))
    }

    /// Evaluates one operand, after which the instruction is tried again.
    #[inline(always)]
    fn force_operands(&mut self) -> Flow {
        let at = self.at;
        let unevaluated = |word: usize| {
            let register = at.operand_register(word)?;
            let operand = self.frame.get(register);
            (operand.is_address() && !self.header(operand).kind().is_evaluated()).then_some((register, operand))
        };
        // The slow path sees to any operand after the second.
        let first = if at.strict_operands() > 0 { unevaluated(at.first_evaluated()) } else { None };
        let second = || if at.strict_operands() > 1 { unevaluated(at.first_evaluated() ^ 1) } else { None };
        if let Some((register, operand)) = first.or_else(second) {
            self.reducer.native.note_thunk(at);
            return self.force(operand, at.link().awaiting(register), at);
        }
        self.reducer.native.note_slow_path(at, self.frame);
        match at.opcode() {
            Opcode::TestEqual if self.differ_at_first_sight() => self.conclude_test(false),
            _ => Flow::Detour(Detour::Arithmetic),
        }
    }

    /// Whether the operands are big numbers that differ in their lowest limbs, as most do in a search.
    #[inline(always)]
    fn differ_at_first_sight(&self) -> bool {
        let lowest_limb = |word| {
            let number = self.at.operand(word, self.frame);
            (number.is_address() && self.header(number).kind() == Kind::BIG)
                .then(|| self.reducer.heap.payload(number, 0))
        };
        lowest_limb(2).zip(lowest_limb(3)).is_some_and(|(left, right)| left != right)
    }

    #[inline(always)]
    fn compute_widely(&mut self) -> Flow {
        let (at, frame) = (self.at, self.frame);
        match self.reducer.compute_widely(at, frame) {
            Some(result) if at.is_test() => self.conclude_test((result == Value::TRUE) == at.expects_true()),
            Some(result) => self.finish(2 + at.strict_operands(), Some(result)),
            None if at.link().is_speculative() => self.branch(at.fallback()),
            None => self.exit(Exit::Primitive(Position { frame, next: at })),
        }
    }

    #[inline(always)]
    fn write_through_barrier(&mut self) -> Flow {
        let opcode = self.at.opcode();
        self.form = Form::any(Opcode::Primitive);
        let is_reference = matches!(opcode, Opcode::WriteRef | Opcode::WriteSTRef);
        let (cell, last) = if is_reference { (self.only_cell(), 1) } else { (self.element(), 2) };
        let Some(cell) = cell else { return Flow::Detour(Detour::Operands) };
        let value = self.operand(last);
        match opcode {
            Opcode::WriteRef | Opcode::WriteArray => self.reducer.write_io(cell, value),
            _ => self.reducer.write_st(cell, value),
        }
        self.finish(4 + last, Some(Value::UNIT))
    }

    /// Afterwards the instruction is tried again.
    #[inline(always)]
    fn grow_stack(&mut self) -> Flow {
        let wanted = self.thread.wanted;
        if let Some(frame) = self.reducer.grow_stack(self.thread, self.frame, wanted) {
            self.frame = frame;
            return Flow::Elsewhere;
        }
        // The frame may be a thunk's, which the exception has to find.
        if !matches!(self.at.opcode(), Opcode::Reserve | Opcode::TailApply) {
            self.thread.suspend(self.frame, self.at.link(), self.at);
        }
        self.exit(Exit::StackOverflow)
    }
}
