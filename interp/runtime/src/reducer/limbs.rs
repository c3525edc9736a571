//! The commonest operations on big numbers, straight from the heap's limbs. They take linear time, so copying the
//! operands out for the big-number library would cost more than they do.

use std::cmp::Ordering;

use heddle_compile::bytecode::Prim;

use super::Reducer;
use crate::hardware::Hardware;
use crate::heap::Heap;
use crate::terms::Terms;
use crate::value::Value;

/// A pass over this many limbs counts as a call, so that a loop on huge numbers cannot keep its turn for long.
const LIMBS_PER_FUEL: usize = 256;

/// The magnitude has its least limb first, and no zero limb last.
#[derive(Clone, Copy)]
struct Number<'a> {
    is_negative: bool,
    limbs: &'a [u64],
}

impl<H: Hardware> Reducer<'_, H> {
    #[inline(never)]
    pub(super) fn compute_on_limbs(&mut self, prim: Prim, left: Value, right: Value) -> Option<Value> {
        use Prim::*;
        let is_arithmetic = matches!(prim, IntegerAdd | IntegerSubtract | IntegerMultiply);
        if !is_arithmetic && !matches!(prim, Equal | NotEqual | Less | LessOrEqual) || left.is_atom() {
            return None;
        }
        let (mut left_limb, mut right_limb) = (0, 0);
        let (left, right) = (number(&self.heap, left, &mut left_limb), number(&self.heap, right, &mut right_limb));
        self.fuel -= (left.limbs.len().max(right.limbs.len()) / LIMBS_PER_FUEL) as i64;
        let result = &mut self.limbs;
        result.clear();
        let is_negative = match prim {
            Equal => return Some(Value::bool(compare(left, right).is_eq())),
            NotEqual => return Some(Value::bool(compare(left, right).is_ne())),
            Less => return Some(Value::bool(compare(left, right).is_lt())),
            LessOrEqual => return Some(Value::bool(compare(left, right).is_le())),
            IntegerAdd => add(left, right, result),
            IntegerSubtract => add(left, Number { is_negative: !right.is_negative, ..right }, result),
            _ => {
                let ((long, &[factor]) | (&[factor], long)) = (left.limbs, right.limbs) else { return None };
                multiply(long, factor, result);
                left.is_negative != right.is_negative
            }
        };
        while result.pop_if(|limb| *limb == 0).is_some() {}
        Some(match result[..] {
            [] => Value::small(0),
            [limb] if limb <= i64::MAX as u64 => {
                self.heap.new_int(if is_negative { -(limb as i64) } else { limb as i64 })
            }
            _ => self.heap.new_big(is_negative, result),
        })
    }
}

/// A small number's one limb is put in `room`.
fn number<'a, H: Hardware>(heap: &'a Heap<H>, value: Value, room: &'a mut u64) -> Number<'a> {
    let Some(small) = value.as_small() else {
        let header = heap.header(value);
        return Number { is_negative: header.identity() == 1, limbs: heap.raw_payload(value, header.size()) };
    };
    *room = small.unsigned_abs();
    Number { is_negative: small < 0, limbs: if small == 0 { &[] } else { std::slice::from_ref(room) } }
}

fn compare_magnitudes(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

fn compare(left: Number, right: Number) -> Ordering {
    match (left.is_negative, right.is_negative) {
        (false, false) => compare_magnitudes(left.limbs, right.limbs),
        (true, true) => compare_magnitudes(right.limbs, left.limbs),
        _ => right.is_negative.cmp(&left.is_negative),
    }
}

/// Returns whether the sum is negative.
fn add(left: Number, right: Number, sum: &mut Vec<u64>) -> bool {
    let (larger, smaller) =
        if compare_magnitudes(left.limbs, right.limbs).is_lt() { (right, left) } else { (left, right) };
    if left.is_negative == right.is_negative {
        combine(larger.limbs, smaller.limbs, u64::carrying_add, sum);
    } else {
        combine(larger.limbs, smaller.limbs, u64::borrowing_sub, sum);
    }
    larger.is_negative
}

fn combine(larger: &[u64], smaller: &[u64], operation: impl Fn(u64, u64, bool) -> (u64, bool), result: &mut Vec<u64>) {
    let mut carry = false;
    let mut step = |(left, &right): (&mut u64, &u64)| (*left, carry) = operation(*left, right, carry);
    result.extend_from_slice(larger);
    let (low, high) = result.split_at_mut(smaller.len());
    // Within a block the carry stays in the processor's flag, which doubles the speed.
    let ((blocks, rest), (other_blocks, other_rest)) = (low.as_chunks_mut::<8>(), smaller.as_chunks::<8>());
    for (block, other) in blocks.iter_mut().zip(other_blocks) {
        block.iter_mut().zip(other).for_each(&mut step);
    }
    rest.iter_mut().zip(other_rest).for_each(&mut step);
    high.iter_mut().zip(std::iter::repeat(&0)).for_each(step);
    result.push(carry.into());
}

fn multiply(limbs: &[u64], factor: u64, product: &mut Vec<u64>) {
    let mut carry = 0;
    product.extend(limbs.iter().map(|limb| {
        let low;
        (low, carry) = limb.carrying_mul(factor, carry);
        low
    }));
    product.push(carry);
}
