//! The heap, the reducer and the threads of heddle.

pub mod native;
pub mod system;
pub mod terms;
pub mod value;
