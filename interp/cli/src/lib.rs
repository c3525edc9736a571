//! The commands of heddle, and all that people read.

pub mod arguments;
pub mod console;
pub mod diagnostic;
pub mod failure;
pub mod interrupt;
