//! The inner loop on real memory: each instruction holds the address of its handler, which ends by jumping to the
//! next one's. A handler is [`Cursor::step`] for one or more forms that the compiler knows, so it is a few machine
//! instructions long.

#![allow(clippy::disallowed_types, reason = "the table of handlers is made once, when linking")]

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::detour::Detour;
use super::form::{Form, successor};
use super::quicken::quicken;
use super::step::{Cursor, Flow};
use super::{Position, Reducer, Thread, handlers, native};
use crate::hardware::RealMemory;
use crate::heap::Address;
use crate::link::code::Instruction;

/// Whether this build has threaded code. The runtime's `build.rs` decides.
pub const HAS_TAIL_CALLS: bool = cfg!(tail_calls);

pub type Handler = for<'p> fn(Instruction, Address, &mut Reducer<'p, RealMemory>, &mut Thread);

#[inline(always)]
pub fn start(reducer: &mut Reducer<RealMemory>, thread: &mut Thread, position: Position) {
    reducer.stack_on_entry = stack_position();
    let withheld = reducer.native.withhold(&mut reducer.fuel);
    run(reducer, thread, position);
    reducer.native.give_back(&mut reducer.fuel, withheld);
}

#[inline(always)]
pub(super) fn run(reducer: &mut Reducer<RealMemory>, thread: &mut Thread, Position { frame, next }: Position) {
    // Another worker may be quickening this instruction.
    next.handler_word().load_function::<Handler>()(next, frame, reducer, thread)
}

/// Where Rust's stack ends: in a frame of its own, so that the size of the caller's does not count.
#[inline(never)]
fn stack_position() -> usize {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// The fuel runs out after thousands of handlers. Any whose call was no jump is still on the stack then.
#[inline(never)]
fn measure_stack(reducer: &mut Reducer<RealMemory>) {
    reducer.handler_stack_bytes = reducer.handler_stack_bytes.max(reducer.stack_on_entry.abs_diff(stack_position()));
}

/// Defines a handler for each detour, and a function that jumps to it.
macro_rules! detours {
    ($($detour:ident => $name:ident,)*) => {
        $(
            #[inline(never)]
            fn $name(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
                match Detour::$detour {
                    Detour::Arithmetic if !native::starts_at(at) => quicken(at),
                    Detour::FuelOnEntry | Detour::FuelInJump => {
                        measure_stack(reducer);
                        native::sample(reducer, at, matches!(Detour::$detour, Detour::FuelInJump));
                    }
                    _ => {}
                }
                let mut cursor = Cursor::new(reducer, thread, Position { frame, next: at });
                let flow = cursor.take(Detour::$detour);
                pass_on(cursor, flow)
            }
        )*

        /// Ends a handler.
        #[inline(always)]
        pub fn pass_on(Cursor { reducer, thread, frame, at, .. }: Cursor<RealMemory>, flow: Flow) {
            match flow {
                Flow::Next | Flow::Elsewhere => run(reducer, thread, Position { frame, next: at }),
                $(Flow::Detour(Detour::$detour) => $name(at, frame, reducer, thread),)*
                Flow::Exit => {}
            }
        }
    };
}

detours! {
    Scrutinee => force_scrutinee,
    Operands => force_operands,
    Arithmetic => compute_widely,
    Update => update_older,
    Barrier => write_through_barrier,
    Stack => grow_stack,
    Heap => ask_for_collection,
    BlackHole => meet_black_hole,
    FuelOnEntry => stop_on_entry,
    FuelInJump => stop_in_jump,
}

/// The sequences of forms that have a handler. A node is a number, and the root is 0.
#[derive(Default)]
struct Trie {
    edges: FxHashMap<(u32, Form), (u32, Option<Handler>)>,
}

// A build that cannot use the handlers is spared compiling them.
static TRIE: LazyLock<Trie> = LazyLock::new(if HAS_TAIL_CALLS { build_trie } else { Trie::default });

fn build_trie() -> Trie {
    let mut edges = FxHashMap::default();
    handlers::list(&mut |forms, handler| {
        let mut node = 0;
        for (index, &form) in forms.iter().enumerate() {
            let fresh = edges.len() as u32 + 1;
            let edge = edges.entry((node, form)).or_insert((fresh, None));
            edge.1 = if index + 1 == forms.len() { Some(handler) } else { edge.1 };
            node = edge.0;
        }
    });
    Trie { edges }
}

impl Trie {
    /// The handler that covers the most instructions from this one on, and how many.
    fn longest(&self, node: u32, instruction: Instruction, successor: Successor) -> Option<(usize, Handler)> {
        let matches = Form::all_of(instruction).into_iter().rev().filter_map(|form| {
            let &(next, handler) = self.edges.get(&(node, form))?;
            let longer = successor(instruction).and_then(|following| self.longest(next, following, successor));
            longer.map(|(length, handler)| (length + 1, handler)).or(handler.map(|handler| (1, handler)))
        });
        matches.max_by_key(|&(length, _)| length)
    }
}

/// Which instruction a handler may go on to after this one.
type Successor = fn(Instruction) -> Option<Instruction>;

/// The best handler, and how many instructions it covers.
pub(super) fn choose_handler(instruction: Instruction, successor: Successor) -> (usize, Handler) {
    TRIE.longest(0, instruction, successor).expect("every opcode has a handler for any operands")
}

/// Gives an instruction its handler. Its calls and jumps must be linked already.
pub fn install_handler(instruction: Instruction) {
    if HAS_TAIL_CALLS {
        instruction.handler_word().store_function(choose_handler(instruction, successor).1 as *mut ());
    }
}
