//! From Core to register bytecode.
//!
//! Each lambda and thunk goes through these steps:
//!
//! 1. `strict`, `lazy`, `speculate` and `branch` lower it to a `flow` graph over temporaries, with `builder`;
//! 2. `liveness` finds where each temporary is needed, and so also what the closure captures;
//! 3. `registers` gives each temporary a register;
//! 4. `emit` writes each block as instructions, and `layout` joins the blocks.

mod branch;
mod builder;
mod emit;
mod flow;
mod layout;
mod lazy;
mod liveness;
mod moves;
mod print;
mod registers;
mod speculate;
mod strict;
#[cfg(test)]
mod tests;

use std::fmt;

use heddle_types::core::{Binding, Name, Var};

use crate::bytecode::{Definition, MAX_REGISTERS};

/// Compiles one top-level binding, optimised or not.
pub fn generate(binding: &Binding) -> Result<Definition, Error> {
    let mut builder = builder::Builder::new(binding.name);
    let value = builder.top_level(&binding.body);
    builder.into_definition(value).map_err(|problem| Error { name: binding.name, problem })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub name: Name,
    pub problem: Problem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    TooManyRegisters,
    /// The Core mentions a variable or label outside its scope: a fault of an earlier pass.
    Unbound(Var),
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name;
        match self.problem {
            Problem::TooManyRegisters => {
                write!(out, "`{name}` needs more than {MAX_REGISTERS} values at once; split it into smaller functions")
            }
            Problem::Unbound(Var(number)) => write!(out, "internal error: variable {number} is unbound in `{name}`"),
        }
    }
}

impl std::error::Error for Error {}
