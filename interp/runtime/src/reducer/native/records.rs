//! The records that machine code names by their addresses. They live as long as it does.

use std::mem::offset_of;
use std::sync::atomic::AtomicU64;

use rustc_hash::FxHashMap;

use super::profile::Seen;
use super::{Entry, handover};
use crate::heap::Address;
use crate::link::code::{Instruction, Link};
use crate::memory::machine_code::Departure;
use crate::reducer::threaded::Handler;

/// A number outside its word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unboxed {
    /// An `Int` or a `Word`, or an `Integer` that fits an `Int`.
    Int,
    /// The `Integer` that a `Word` stands for.
    Natural,
    Double,
}

/// Where machine code gives up, and lets the interpreter run an instruction.
pub struct SideExit {
    pub at: Instruction,
    /// The instruction's own word may lead back to machine code.
    pub handler: Handler,
    /// The registers in which it has left the bits of a number.
    pub unboxed: Box<[(usize, Unboxed)]>,
    /// What the fragment was compiled for. If the instruction has met more since, the fragment is compiled again.
    pub seen: Seen,
    pub fragment: Entry,
    pub counter: AtomicU64,
}

/// What machine code pushes as a return address. To the interpreter it looks like an instruction with a handler.
#[repr(C)]
pub struct Landing {
    /// The fragment, or a stub.
    pub code: AtomicU64,
    handler: Handler,
    /// That of the frame which waits.
    pub link: Link,
    pub resume: Instruction,
    /// Whether it is a thunk that returns here. An action may return a term that is not evaluated.
    pub gets_value: bool,
    pub counter: AtomicU64,
}

impl Landing {
    /// In a return address, this bit tells a landing from an instruction.
    pub const TAG: u64 = 2;
    /// From a return address to the landing's `code`.
    pub const CODE_OFFSET: i32 = -(offset_of!(Landing, link) as i32) - 1 - Landing::TAG as i32;

    pub fn return_address(&self) -> u64 {
        Instruction(Address::from_bits(std::ptr::from_ref(&self.link).addr() as u64)).as_value().0 | Landing::TAG
    }

    pub fn of(at: Instruction) -> &'static Landing {
        at.0.minus(offset_of!(Landing, link) / 8).record()
    }
}

#[derive(Default)]
pub struct Records {
    #[allow(clippy::vec_box, reason = "a record must not move")]
    side_exits: Vec<Box<SideExit>>,
    landings: FxHashMap<(Address, u64), Box<Landing>>,
}

fn address_of<T>(record: &T) -> Address {
    Address::from_bits(std::ptr::from_ref(record).expose_provenance() as u64)
}

impl Records {
    pub fn add_side_exit(&mut self, exit: SideExit) -> Address {
        let exit = Box::new(exit);
        let address = address_of(&*exit);
        self.side_exits.push(exit);
        address
    }

    /// All fragments that suspend a frame at the same place share one landing.
    pub fn landing(&mut self, link: Link, resume: Instruction, gets_value: bool) -> &'static Landing {
        let landing = self.landings.entry((resume.0, link.0 ^ u64::from(gets_value))).or_insert_with(|| {
            let code = Departure::Return.stub().bits().into();
            Box::new(Landing { code, handler: handover::land, link, resume, gets_value, counter: 0.into() })
        });
        address_of(&**landing).record()
    }
}
