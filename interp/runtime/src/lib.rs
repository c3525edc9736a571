//! The heap, the reducer and the threads of heddle.
//!
//! Each module uses only those before it here: `value`, `terms`, `pure` and `system`; `memory`, `hardware`, `link`,
//! `heap`, `reducer` and `parallel`; then the three drivers, `scheduler`, `model` and `chip`.
//!
//! # Safety
//!
//! The modules that can follow an address are private, and nothing that is exported takes one. What the runtime does
//! trust is its program: bytecode must be the compiler's and well typed, so `unsafeCoerce` can crash it, as it can
//! GHC's; and a memory model must answer a read with a value that was written there.

pub mod chip;
mod hardware;
mod heap;
mod link;
mod memory;
pub mod model;
pub mod parallel;
mod pure;
mod reach;
mod reducer;
pub mod scheduler;
pub mod system;
mod terms;
pub mod value;
pub mod view;

pub use heap::{Limits, Native};
pub use link::LinkError;
pub use reducer::{HAS_NATIVE_TIER, HAS_TAIL_CALLS};
