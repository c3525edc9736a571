//! The heap, the reducer and the threads of heddle.

pub mod chip;
pub mod hardware;
pub mod heap;
pub mod link;
pub mod model;
pub mod parallel;
pub mod pure;
pub mod reducer;
pub mod scheduler;
pub mod system;
pub mod terms;
pub mod value;
