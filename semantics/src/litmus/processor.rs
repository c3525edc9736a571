//! What an instruction does to a thread's registers and flags.

use super::Word;
use super::instruction::{ACCUMULATOR, Condition, Operand, Operation, REGISTERS};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Processor {
    pub registers: [Word; REGISTERS],
    /// How the last result stood to zero, which is all that the supported jumps ask of the flags.
    pub comparison: Ordering,
}

/// Why an instruction has no result.
pub type Trouble = &'static str;

fn truncate(number: i64, bits: u32) -> i64 {
    number << (64 - bits) >> (64 - bits)
}

fn compare(left: Word, right: Word, bits: u32) -> Ordering {
    match (left, right) {
        (Word::Number(left), Word::Number(right)) => truncate(left, bits).cmp(&truncate(right, bits)),
        (Word::Address(left), Word::Address(right)) => left.cmp(&right),
        (Word::Number(_), Word::Address(_)) => Ordering::Less,
        (Word::Address(_), Word::Number(_)) => Ordering::Greater,
    }
}

fn arithmetic(operation: Operation, left: Word, right: Word, bits: u32) -> Result<Word, Trouble> {
    match (operation, left, right) {
        (_, Word::Number(left), Word::Number(right)) => {
            let result = match operation {
                Operation::Subtract => left.wrapping_sub(right),
                Operation::And | Operation::Test => left & right,
                Operation::Or => left | right,
                Operation::Xor => left ^ right,
                _ => left.wrapping_add(right),
            };
            Ok(Word::Number(truncate(result, bits)))
        }
        // Tests build false dependencies from these.
        (Operation::Xor | Operation::Subtract, ..) if left == right => Ok(Word::Number(0)),
        (Operation::And | Operation::Test, ..) if left == right => Ok(left),
        (Operation::Add | Operation::Or | Operation::Xor, address, Word::Number(0))
        | (Operation::Add | Operation::Or | Operation::Xor, Word::Number(0), address) => Ok(address),
        _ => Err("arithmetic on an address"),
    }
}

impl Processor {
    pub fn meets(&self, [if_less, if_equal, if_greater]: Condition) -> bool {
        match self.comparison {
            Ordering::Less => if_less,
            Ordering::Equal => if_equal,
            Ordering::Greater => if_greater,
        }
    }

    /// The location that an operand stands for, if it is in memory.
    pub fn address(&self, operand: Operand) -> Result<Option<usize>, Trouble> {
        match operand {
            Operand::Location(location) => Ok(Some(location)),
            Operand::Indirect(register) => match self.registers[register] {
                Word::Address(location) => Ok(Some(location)),
                Word::Number(_) => Err("an access through a register that holds no address"),
            },
            Operand::Immediate(_) | Operand::Register(_) => Ok(None),
        }
    }

    /// Runs an instruction whose memory operand, if it has one, holds `loaded`. Gives what to store there.
    pub fn compute(
        &mut self,
        operation: Operation,
        [target, source]: [Operand; 2],
        bits: u32,
        loaded: Word,
    ) -> Result<Option<Word>, Trouble> {
        let [old, given] = [target, source].map(|operand| match operand {
            Operand::Immediate(word) => word,
            Operand::Register(register) => self.registers[register],
            Operand::Location(_) | Operand::Indirect(_) => loaded,
        });
        let result = match operation {
            Operation::Move | Operation::Exchange => Some(given),
            Operation::Compare => {
                self.comparison = compare(old, given, bits);
                None
            }
            Operation::CompareExchange => {
                self.comparison = compare(self.registers[ACCUMULATOR], old, bits);
                self.registers[ACCUMULATOR] = old;
                // As on the hardware, a failed exchange writes the old value back.
                Some(if self.comparison.is_eq() { given } else { old })
            }
            _ => {
                let result = arithmetic(operation, old, given, bits)?;
                self.comparison = compare(result, Word::Number(0), bits);
                (operation != Operation::Test).then_some(result)
            }
        };
        if let (Operation::Exchange | Operation::ExchangeAdd, Operand::Register(register)) = (operation, source) {
            self.registers[register] = old;
        }
        if let (Operand::Register(register), Some(result)) = (target, result) {
            self.registers[register] = result;
        }
        Ok(result.filter(|_| target.is_memory()))
    }
}
