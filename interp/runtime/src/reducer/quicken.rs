//! Handlers for arithmetic on all 64 bits of an `Int` or `Word`, as hashes and random generators do it.
//!
//! Half of such numbers are immediate and half are boxed, at random, so any branch on that is mispredicted.
//! An instruction that has once left its fast path is given a handler that has no such branch.

use std::hint::select_unpredictable;

use heddle_compile::bytecode::Prim;

use super::step::{Cursor, Flow, SLOW};
use super::threaded::{Handler, pass_on};
use super::{Position, Reducer, Thread};
use crate::hardware::RealMemory;
use crate::heap::{Address, Header, Kind};
use crate::link::code::Instruction;
use crate::value::Value;

/// What is read in place of an immediate number's box.
pub(super) static NO_BOX: [u64; 2] = [Header::sized(Kind::BIG, 1).0, 0];

/// Workers may race to do this. They write the same word, and either handler is right.
#[inline(never)]
pub fn quicken(at: Instruction) {
    macro_rules! handler {
        ($operation:expr) => {
            |at, frame, reducer: &mut Reducer<RealMemory>, thread: &mut Thread| {
                let mut cursor = Cursor::new(reducer, thread, Position { frame, next: at });
                let flow = cursor.on_whole_words($operation);
                pass_on(cursor, flow)
            }
        };
    }
    let handler: Handler = match at.prim() {
        Prim::IntAdd => handler!(|a, b| Some(a.wrapping_add(b))),
        Prim::IntSubtract => handler!(|a, b| Some(a.wrapping_sub(b))),
        Prim::IntMultiply => handler!(|a, b| Some(a.wrapping_mul(b))),
        Prim::IntAnd => handler!(|a, b| Some(a & b)),
        Prim::IntOr => handler!(|a, b| Some(a | b)),
        Prim::IntXor => handler!(|a, b| Some(a ^ b)),
        Prim::IntShiftLeft => handler!(|a, b| Some(a.wrapping_shl(b as u32))),
        Prim::IntShiftRight => handler!(|a, b| Some(a.wrapping_shr(b as u32))),
        Prim::IntShiftRightLogical => handler!(|a, b| Some((a as u64).wrapping_shr(b as u32) as i64)),
        Prim::IntMod => handler!(|a, b| (b > 0).then(|| a.rem_euclid(b))),
        Prim::WordRem => handler!(|a, b| (a as u64).checked_rem(b as u64).map(|rest| rest as i64)),
        _ => return,
    };
    if at.handler_word().load_function::<Handler>() as usize != handler as usize {
        at.handler_word().store_function(handler as *mut ());
    }
}

impl Cursor<'_, '_, RealMemory> {
    #[inline(always)]
    fn on_whole_words(&mut self, operation: impl Fn(i64, i64) -> Option<i64>) -> Flow {
        let (left, right) = (unbox(self.operand(0)), unbox(self.operand(1)));
        let heap = &mut self.reducer.heap;
        let term = heap.next;
        let Some(result) = left.zip(right).and_then(|(left, right)| operation(left, right)) else { return SLOW };
        if term.plus(2) > heap.limit {
            return SLOW;
        }
        term.write(Header::new(Kind::BIG, (result < 0).into(), 1, 0).0);
        term.plus(1).write(result.unsigned_abs());
        let is_small = (result << 1) >> 1 == result;
        heap.next = select_unpredictable(is_small, term, term.plus(2));
        self.finish(4, Some(select_unpredictable(is_small, Value::small(result), term.value())))
    }
}

/// `None` if the `Int` is not evaluated.
#[inline(always)]
fn unbox(value: Value) -> Option<i64> {
    let is_small = value.0 & 1 == 1;
    let term = select_unpredictable(is_small, Address::from_bits(NO_BOX.as_ptr() as u64), Address::of(value));
    let header = Header(term.read_alone());
    let sign = -i64::from(header.identity());
    let boxed = (term.plus(1).read_alone() as i64 ^ sign).wrapping_sub(sign);
    (header.kind() == Kind::BIG).then_some(select_unpredictable(is_small, value.0 as i64 >> 1, boxed))
}
