//! x86 tests, in Intel's syntax and AT&T's.

mod instruction;
mod operand;
mod processor;
mod program;

pub(super) use instruction::{Instruction, parse};
pub(super) use operand::{NAMED_REGISTERS, register, register_name};
pub(super) use program::LitmusProgram;
