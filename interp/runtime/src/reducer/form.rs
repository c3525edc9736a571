//! What a handler knows about its instruction without reading it.

use crate::link::code::{Instruction, Opcode, may_suspend};

/// An instruction with more operands than this has only the form that says nothing about them.
pub const MOST_OPERANDS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    pub opcode: Opcode,
    /// See [`Instruction::count`].
    pub count: Option<u8>,
    /// A bit for each operand that is a register; for a match, each load that takes the field of its own position.
    registers: u8,
    constants: u8,
}

impl Form {
    #[inline(always)]
    pub const fn any(opcode: Opcode) -> Form {
        Form { opcode, count: None, registers: 0, constants: 0 }
    }

    /// The pattern has a letter for each operand: `r` for a register, `c` for a constant, or `?` for either.
    /// The pattern `*` stands for any operands.
    pub const fn new(opcode: Opcode, pattern: &str) -> Form {
        let letters = pattern.as_bytes();
        let mut form = Form { count: Some(letters.len() as u8), ..Form::any(opcode) };
        let mut index = 0;
        while index < letters.len() {
            match letters[index] {
                b'r' => form.registers |= 1 << index,
                b'c' => form.constants |= 1 << index,
                b'*' => form.count = None,
                _ => {}
            }
            index += 1;
        }
        form
    }

    /// The forms that an instruction has, from the one that says most.
    pub fn all_of(instruction: Instruction) -> [Form; 3] {
        let (opcode, count) = (instruction.opcode(), instruction.count());
        if count > MOST_OPERANDS {
            return [Form::any(opcode); 3];
        }
        let is_register = |index: usize| match opcode {
            Opcode::Match => instruction.load(index).0 == 1 + index,
            _ => instruction.operand_register(opcode.word_of(index)).is_some(),
        };
        let bits = |wanted| (0..count).fold(0, |bits, index| bits | u8::from(is_register(index) == wanted) << index);
        let counted = Form { count: Some(count as u8), ..Form::any(opcode) };
        [Form { registers: bits(true), constants: bits(false), ..counted }, counted, Form::any(opcode)]
    }

    #[inline(always)]
    pub fn has_register(self, operand: usize) -> bool {
        operand < MOST_OPERANDS && self.registers >> operand & 1 == 1
    }

    #[inline(always)]
    pub fn has_constant(self, operand: usize) -> bool {
        operand < MOST_OPERANDS && self.constants >> operand & 1 == 1
    }
}

/// The instruction that comes next whenever this one ends with [`Flow::Next`](super::step::Flow::Next).
pub fn successor(instruction: Instruction) -> Option<Instruction> {
    use Opcode::*;
    let opcode = instruction.opcode();
    let words = opcode.word_of(instruction.count());
    match opcode {
        Move | Evaluate | Allocate | Patch => Some(instruction.skip(words)),
        Unpack => Some(instruction.skip(1)),
        Jump | TestEqual => Some(instruction.target(0)),
        Match | MatchAtom => Some(instruction.target(3)),
        Call | TailCall => Some(instruction.callee()),
        Return | Enter | Update | Apply | TailApply | Switch | Test | Primitive | Request => None,
        Reserve | ApplyWaiting | Thaw | Finish | Die => None,
        _ => Some(instruction.skip(words + usize::from(may_suspend(instruction.prim())))),
    }
}
