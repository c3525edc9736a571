//! Words of memory, and how terms lie in them. All of the runtime's `unsafe` code is in `address`, `pages`
//! and `machine_code`.

mod address;
mod layout;
#[cfg(native)]
pub mod machine_code;
mod pages;
mod region;
mod shared;

pub use address::{Address, Extent};
pub use layout::{Header, Kind, MAX_PAYLOAD};
pub use region::{HAS_LAZY_PAGES, OVERREAD_WORDS, Region};
pub use shared::{LINE_WORDS, SharedMemory};

/// The system refused memory in the middle of an operation that cannot be undone.
pub fn out_of_memory() -> ! {
    std::panic::resume_unwind(Box::new(OutOfMemory))
}

/// The payload with which the runtime unwinds when the operating system has no more memory for it.
#[derive(Debug)]
pub struct OutOfMemory;
