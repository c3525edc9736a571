//! The Core optimiser, the bytecode and the library image of heddle.

pub mod bytecode;
pub mod codegen;
