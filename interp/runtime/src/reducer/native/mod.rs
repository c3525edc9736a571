//! The native tier: Cranelift turns hot bytecode into machine code, which works on the same frames and the same heap.
//!
//! The unit is a *fragment*: all that can run from one [`Entry`] until the next call, return or thunk. Fragments jump to
//! each other. One handles only the cases that the profile has seen. For anything else, such as a collection or a
//! request, it takes a *side exit*: it writes its values to the frame, and the interpreter runs that instruction.

mod compiler;
mod graph;
mod handover;
mod helpers;
mod probes;
mod profile;
mod prologue;
mod records;
mod tier;
mod translate;

pub use handover::{note_start, sample};
pub use probes::starts_at;
pub use tier::Tier;

use crate::heap::Address;
use crate::link::code::{Instruction, Opcode};
use crate::value::Value;
use profile::{Profile, Seen};
use records::Landing;

/// How many words machine code can write a young term to before the interpreter has to remember them.
const LOG_WORDS: usize = 256;

/// A prime, so that a cycle of requests is sampled all over.
const STARTS_PER_SAMPLE: u32 = 1009;

/// Where a fragment starts.
#[derive(Clone, Copy)]
enum Entry {
    /// The start of a function or a thunk.
    Call(Instruction),
    /// Where a call or a thunk returns to machine code.
    Landing(&'static Landing),
    /// Any instruction, with every register in the frame. Entering a running loop so is *on-stack replacement*.
    Midway(Instruction),
}

/// The reducer's share of the tier.
pub struct Context<'p> {
    tier: Option<&'p Tier>,
    /// `None` until the first sample, so that a short program pays nothing.
    profile: Option<Profile>,
    /// How many more times the inner loop starts before that is sampled.
    starts: u32,
    // The running thread's, and the heap's, where machine code finds them in one load.
    stack_limit: Address,
    claim: Value,
    young_start: Address,
    /// How many arguments the callee has, when machine code departs to apply it.
    arguments: usize,
    /// The old words that machine code has written: a *sequential store buffer*, in front of the remembered set.
    log: [Address; LOG_WORDS],
    logged: usize,
}

impl<'p> Context<'p> {
    pub fn new(tier: Option<&'p Tier>) -> Self {
        let nowhere = Address::from_bits(0);
        Context {
            tier,
            profile: tier.filter(|tier| tier.is_eager).map(Tier::profile),
            starts: STARTS_PER_SAMPLE,
            stack_limit: nowhere,
            claim: Value::UNCLAIMED,
            young_start: nowhere,
            arguments: 0,
            log: [nowhere; LOG_WORDS],
            logged: 0,
        }
    }

    /// An operand of the instruction was not evaluated.
    #[inline(always)]
    pub fn note_thunk(&self, at: Instruction) {
        if let Some(profile) = self.profile {
            profile.note(at, Seen::THUNK);
        }
    }

    /// The instruction has left its fast path, or has none.
    #[inline(always)]
    pub fn note_slow_path(&self, at: Instruction, frame: Address) {
        let Some(profile) = self.profile else { return };
        let is_boxed = |index| at.operand(2 + index, frame).is_address();
        if !matches!(at.opcode(), Opcode::Primitive | Opcode::Test) || (0..at.strict_operands()).any(is_boxed) {
            profile.note(at, Seen::BOX);
        }
    }
}
