//! The heap, the reducer and the threads of heddle.

pub mod terms;
pub mod value;
