//! The heap, the reducer and the threads of heddle.

pub mod hardware;
pub mod heap;
pub mod link;
pub mod modelled;
pub mod native;
pub mod parallel;
pub mod reducer;
pub mod run;
pub mod simulate;
pub mod system;
pub mod terms;
pub mod value;
