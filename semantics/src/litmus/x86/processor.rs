//! What an instruction does to a thread's registers and flags.

use super::instruction::Operation;
use super::operand::{ACCUMULATOR, NAMED_REGISTERS, Operand, Register};
use crate::litmus::scope::MOST_SYMBOLIC_REGISTERS;
use crate::litmus::word::{Condition, Operator, Trouble, Word, flag};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Processor {
    pub registers: [Word; NAMED_REGISTERS + MOST_SYMBOLIC_REGISTERS],
    pub flags: i64,
}

/// The flags that an operation on so many bits leaves.
fn flags_of(operator: Operator, left: Word, right: Word, bits: u32) -> Result<i64, Trouble> {
    let (flags, borrow) = match operator {
        Operator::Add => (Operator::FlagsOfSum(bits).apply(left, right)?, 0),
        Operator::Subtract => (Operator::FlagsOfDifference(bits).apply(left, right)?, flag::CARRY),
        _ => (Operator::FlagsOfSum(bits).apply(operator.apply(left, right)?, Word::ZERO)?, 0),
    };
    let Word::Number(flags) = flags else { unreachable!("flags are a number") };
    Ok(flags ^ borrow)
}

impl Processor {
    pub fn meets(&self, condition: Condition) -> bool {
        condition.holds(self.flags)
    }

    /// The address that an operand stands for, if it is in memory.
    pub fn address(&self, operand: Operand) -> Result<Option<Word>, Trouble> {
        let Operand::Memory { constant, base, index } = operand else { return Ok(None) };
        let scaled =
            |(register, scale): (usize, _)| Operator::Multiply.apply(self.registers[register], Word::Number(scale));
        let sum = Operator::Add.apply(constant, base.map_or(Word::ZERO, |register| self.registers[register]))?;
        Operator::Add.apply(sum, index.map_or(Ok(Word::ZERO), scaled)?).map(Some)
    }

    fn get(&self, register: Register) -> Result<Word, Trouble> {
        let shifted =
            Operator::ShiftRight.apply(self.registers[register.number], Word::Number(register.shift.into()))?;
        Ok(shifted.zero_extended(register.bits))
    }

    /// A write of 32 bits clears the upper half, and a narrower one leaves the rest as it is.
    fn set(&mut self, register: Register, word: Word) -> Result<(), Trouble> {
        let (whole, word) = (&mut self.registers[register.number], word.zero_extended(register.bits));
        *whole = if register.bits >= 32 {
            word
        } else {
            let kept = Operator::AndNot.apply(*whole, Word::Number(((1 << register.bits) - 1) << register.shift))?;
            Operator::Or.apply(kept, Operator::ShiftLeft.apply(word, Word::Number(register.shift.into()))?)?
        };
        Ok(())
    }

    /// Runs an instruction whose memory operand, if it has one, holds `loaded`. Gives what to store there.
    pub fn compute(
        &mut self,
        operation: Operation,
        [target, source]: [Operand; 2],
        bits: u32,
        loaded: Word,
    ) -> Result<Option<Word>, Trouble> {
        let value = |operand| match operand {
            Operand::Immediate(word) => Ok(word.zero_extended(bits)),
            Operand::Register(register) => self.get(register).map(|word| word.zero_extended(bits)),
            Operand::Memory { .. } => Ok(loaded.zero_extended(bits)),
        };
        let (old, given) = (value(target)?, value(source)?);
        let result = match operation {
            Operation::Move | Operation::Exchange => Some(given),
            Operation::MoveIf(condition) => self.meets(condition).then_some(given),
            Operation::Set(condition) => Some(Word::Number(self.meets(condition).into())),
            Operation::Compare(operator) => {
                self.flags = flags_of(operator, old, given, bits)?;
                None
            }
            Operation::Count(operator) => {
                self.flags = flags_of(operator, old, given, bits)? & !flag::CARRY | self.flags & flag::CARRY;
                Some(operator.apply(old, given)?)
            }
            Operation::Arithmetic(operator) => Some(self.arithmetic(operator, old, given, bits)?),
            Operation::ExchangeAdd => Some(self.arithmetic(Operator::Add, old, given, bits)?),
            Operation::CompareExchange => {
                let accumulator = Register { number: ACCUMULATOR, bits, shift: 0 };
                self.flags = flags_of(Operator::Subtract, self.get(accumulator)?, old, bits)?;
                if !self.meets(Condition::ZERO) {
                    self.set(accumulator, old)?;
                }
                // As on the hardware, a failed exchange writes the old value back.
                Some(if self.meets(Condition::ZERO) { given } else { old })
            }
        };
        let result = result.map(|word| word.zero_extended(bits));
        if let (Operation::Exchange | Operation::ExchangeAdd, Operand::Register(register)) = (operation, source) {
            self.set(register, old)?;
        }
        if let (Operand::Register(register), Some(result)) = (target, result) {
            self.set(register, result)?;
        }
        Ok(result.filter(|_| target.is_memory()))
    }

    fn arithmetic(&mut self, operator: Operator, left: Word, mut right: Word, bits: u32) -> Result<Word, Trouble> {
        let mut carry = 0;
        if let (Operator::ShiftLeft, Word::Number(number), Word::Number(count)) = (operator, left, right) {
            let count = count & if bits == 64 { 63 } else { 31 };
            if count == 0 {
                return Ok(left);
            }
            right = Word::Number(count);
            carry = (i128::from(number) << count >> bits & 1) as i64 * flag::CARRY;
        }
        self.flags = flags_of(operator, left, right, bits)? | carry;
        operator.apply(left, right)
    }
}
