//! The command line of heddle.

pub use heddle_engine::{STACK_BYTES, main, plot};
