//! The handlers that instructions start with. Each runs once, and leaves a real handler in its place.

use super::Entry;
use super::handover::{enter_function, enter_midway};
use crate::hardware::RealMemory;
use crate::heap::Address;
use crate::link::code::{Instruction, Opcode};
use crate::reducer::form::successor;
use crate::reducer::threaded::{self, Handler, choose_handler};
use crate::reducer::{Position, Reducer, Thread};

pub fn install(at: Instruction, handler: Handler) {
    at.handler_word().store_function(handler as *mut ());
}

#[inline(always)]
fn has_handler(at: Instruction, handler: Handler) -> bool {
    at.handler_word().load_function::<Handler>() as usize == handler as usize
}

/// Whether the interpreter hands over to machine code at this instruction.
#[inline(always)]
pub fn starts_at(at: Instruction) -> bool {
    has_handler(at, enter_function) || has_handler(at, enter_midway)
}

/// A handler stops at a call or a jump, since what comes next may have machine code.
fn local_successor(at: Instruction) -> Option<Instruction> {
    successor(at).filter(|_| !matches!(at.opcode(), Opcode::Call | Opcode::TailCall | Opcode::Jump))
}

/// The interpreter's own handler for an instruction.
pub fn local_handler(at: Instruction) -> Handler {
    choose_handler(at, local_successor).1
}

/// Whether the interpreter has ever come to an instruction, or may have within another's handler.
#[inline(always)]
pub fn is_reached(at: Instruction) -> bool {
    !has_handler(at, note_reached)
}

pub fn note_reached(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
    reach(at);
    threaded::run(reducer, thread, Position { frame, next: at })
}

#[inline(never)]
fn reach(first: Instruction) {
    // How many instructions from this one on lie within a handler that is installed.
    let (mut next, mut covered) = (Some(first), 1);
    while let Some(at) = next.filter(|_| covered > 0) {
        if !is_reached(at) {
            let (length, handler) = choose_handler(at, local_successor);
            install(at, handler);
            covered = covered.max(length);
        }
        (next, covered) = (local_successor(at), covered - 1);
    }
}

pub fn compile_first(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
    compile(at, reducer);
    threaded::run(reducer, thread, Position { frame, next: at })
}

#[inline(never)]
fn compile(at: Instruction, reducer: &Reducer<RealMemory>) {
    install(at, local_handler(at));
    reducer.request_code(Entry::Midway(at));
}
