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

pub use handover::sample;
pub use probes::starts_at;
pub use tier::Tier;

use crate::heap::Address;
use crate::link::code::{Instruction, Opcode};
use crate::value::Value;
use profile::{Profile, Seen};
use records::Landing;

/// How many words machine code can write a young term to before the interpreter has to remember them.
const LOG_WORDS: usize = 256;

/// The most calls and jumps between two samples, whichever threads make them.
const SAMPLE_PERIOD: i64 = 4000;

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
    /// The calls and jumps that are left until the next sample.
    until_sample: i64,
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
            until_sample: SAMPLE_PERIOD,
            stack_limit: nowhere,
            claim: Value::UNCLAIMED,
            young_start: nowhere,
            arguments: 0,
            log: [nowhere; LOG_WORDS],
            logged: 0,
        }
    }

    /// A sample is taken where the fuel runs out, and that of a thread which blocks or ends soon never would. So the inner
    /// loop gets only enough to reach the next sample. This returns the rest.
    #[inline(always)]
    pub fn withhold(&mut self, fuel: &mut i64) -> i64 {
        let withheld = if self.tier.is_some() { (*fuel - self.until_sample).max(0) } else { 0 };
        *fuel -= withheld;
        self.until_sample = self.until_sample.wrapping_sub(*fuel);
        withheld
    }

    #[inline(always)]
    pub fn give_back(&mut self, fuel: &mut i64, withheld: i64) {
        self.until_sample = if *fuel < 0 { SAMPLE_PERIOD } else { self.until_sample.wrapping_add(*fuel) };
        *fuel += withheld;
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
