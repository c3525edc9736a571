//! Arithmetic on numbers that are too large to be immediate, but that the processor can still do in registers.

use heddle_compile::bytecode::Prim;

use super::Reducer;
use super::arithmetic::whole_part;
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::link::code::Instruction;
use crate::pure;
use crate::pure::{packed, scramble, small_gcd};
use crate::terms::Terms;
use crate::value::Value;

impl<H: Hardware> Reducer<'_, H> {
    /// The result of the primitive here, unless it needs the slow path.
    #[inline(never)]
    pub(super) fn compute_widely(&mut self, at: Instruction, frame: Address) -> Option<Value> {
        let operand = |word| self.heap.follow(at.operand(word, frame)).ok();
        match at.strict_operands() {
            _ if self.heap.wants_collection() => None,
            1 => self.compute_unary(at.prim(), operand(2)?),
            2 => self.compute_on_two(at.prim(), operand(2)?, operand(3)?),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn compute_on_two(&mut self, prim: Prim, left: Value, right: Value) -> Option<Value> {
        self.compute_binary(prim, left, right).or_else(|| self.compute_on_limbs(prim, left, right))
    }

    #[inline(always)]
    pub(super) fn compute_unary(&mut self, prim: Prim, operand: Value) -> Option<Value> {
        let heap = &self.heap;
        let double = match prim {
            Prim::IntegerToInt => return Some(self.heap.new_int(heap.int(operand))),
            Prim::WordToInteger => return Some(self.new_whole((heap.int(operand) as u64).into())),
            Prim::IntScramble => return Some(self.heap.new_int(scramble(heap.int(operand)))),
            Prim::BytesLength => return Some(Value::small(heap.bytes(operand).len() as i64)),
            Prim::IntPopCount => return Some(Value::small(heap.int(operand).count_ones().into())),
            Prim::IntLeadingZeros => return Some(Value::small(heap.int(operand).leading_zeros().into())),
            Prim::IntTrailingZeros => return Some(Value::small(heap.int(operand).trailing_zeros().into())),
            Prim::DoubleCeiling => return whole_part(heap.double(operand).ceil()),
            Prim::DoubleRound => return whole_part(heap.double(operand).round_ties_even()),
            Prim::IntegerToDouble => to_double(self.whole(operand)?),
            _ => pure::function_of_double(prim)?(heap.double(operand)),
        };
        Some(self.heap.new_double(double))
    }

    #[inline(always)]
    fn compute_binary(&mut self, prim: Prim, left: Value, right: Value) -> Option<Value> {
        let heap = &self.heap;
        let ints = || (heap.int(left), heap.int(right));
        let words = || (heap.int(left) as u64, heap.int(right) as u64);
        let doubles = || (heap.double(left), heap.double(right));
        let wholes = || self.whole(left).zip(self.whole(right));
        /// Applies an operation to a pair, and makes a value of the result.
        macro_rules! compute {
            ($make:expr, $pair:expr, |$left:ident, $right:ident| $result:expr) => {{
                let ($left, $right) = $pair;
                let result = $result;
                Some($make(self, result))
            }};
        }
        let int = |reducer: &mut Self, number| reducer.heap.new_int(number);
        let double = |reducer: &mut Self, number| reducer.heap.new_double(number);
        let truth = |_: &mut Self, truth| Value::bool(truth);
        let whole = Self::new_whole;
        match prim {
            Prim::IntAdd => compute!(int, ints(), |a, b| a.wrapping_add(b)),
            Prim::IntSubtract => compute!(int, ints(), |a, b| a.wrapping_sub(b)),
            Prim::IntMultiply => compute!(int, ints(), |a, b| a.wrapping_mul(b)),
            Prim::IntAnd => compute!(int, ints(), |a, b| a & b),
            Prim::IntOr => compute!(int, ints(), |a, b| a | b),
            Prim::IntXor => compute!(int, ints(), |a, b| a ^ b),
            Prim::IntShiftLeft => compute!(int, ints(), |a, b| a.wrapping_shl(b as u32)),
            Prim::IntShiftRight => compute!(int, ints(), |a, b| a.wrapping_shr(b as u32)),
            Prim::IntShiftRightLogical => compute!(int, words(), |a, b| a.wrapping_shr(b as u32) as i64),
            Prim::IntQuot => compute!(int, ints(), |a, b| a.checked_div(b)?),
            Prim::IntRem => compute!(int, ints(), |a, b| a.checked_rem(b)?),
            Prim::IntDiv => compute!(int, ints(), |a, b| (b > 0).then(|| a.div_euclid(b))?),
            Prim::IntMod => compute!(int, ints(), |a, b| (b > 0).then(|| a.rem_euclid(b))?),
            Prim::WordQuot => compute!(int, words(), |a, b| a.checked_div(b)? as i64),
            Prim::WordRem => compute!(int, words(), |a, b| a.checked_rem(b)? as i64),
            Prim::WordLess => compute!(truth, words(), |a, b| a < b),

            Prim::Equal => compute!(truth, wholes()?, |a, b| a == b),
            Prim::NotEqual => compute!(truth, wholes()?, |a, b| a != b),
            Prim::Less => compute!(truth, wholes()?, |a, b| a < b),
            Prim::LessOrEqual => compute!(truth, wholes()?, |a, b| a <= b),
            Prim::IntegerAdd => compute!(whole, wholes()?, |a, b| a.checked_add(b)?),
            Prim::IntegerSubtract => compute!(whole, wholes()?, |a, b| a.checked_sub(b)?),
            Prim::IntegerMultiply => compute!(whole, wholes()?, |a, b| a.checked_mul(b)?),
            Prim::IntegerQuot => compute!(whole, wholes()?, |a, b| a.checked_div(b)?),
            Prim::IntegerRem => compute!(whole, wholes()?, |a, b| a.checked_rem(b)?),
            Prim::IntegerDiv => compute!(whole, wholes()?, |a, b| (b > 0).then(|| a.div_euclid(b))?),
            Prim::IntegerMod => compute!(whole, wholes()?, |a, b| (b > 0).then(|| a.rem_euclid(b))?),
            Prim::IntegerGcd => compute!(int, left.as_small().zip(right.as_small())?, |a, b| small_gcd(a, b)),
            Prim::IntegerAnd => compute!(whole, wholes()?, |a, b| a & b),

            Prim::SliceCompare => Some(Value::small(packed::slice(heap, left).cmp(packed::slice(heap, right)) as i64)),

            Prim::DoubleAdd => compute!(double, doubles(), |a, b| a + b),
            Prim::DoubleSubtract => compute!(double, doubles(), |a, b| a - b),
            Prim::DoubleMultiply => compute!(double, doubles(), |a, b| a * b),
            Prim::DoubleDivide => compute!(double, doubles(), |a, b| a / b),
            Prim::DoublePower => compute!(double, doubles(), |a, b| a.powf(b)),
            Prim::DoubleEqual => compute!(truth, doubles(), |a, b| a == b),
            Prim::DoubleLess => compute!(truth, doubles(), |a, b| a < b),
            Prim::DoubleLessOrEqual => compute!(truth, doubles(), |a, b| a <= b),
            _ => None,
        }
    }

    /// An evaluated whole number, if it fits.
    #[inline(always)]
    fn whole(&self, value: Value) -> Option<i128> {
        if !value.is_address() {
            return value.as_small().map(i128::from);
        }
        let header = self.heap.header(value);
        let limb = |index| u128::from(self.heap.payload(value, index).0);
        let size = match header.size() {
            1 => limb(0),
            2 => limb(0) | limb(1) << 64,
            _ => return None,
        };
        i128::try_from(size).ok().map(|size| if header.identity() == 1 { -size } else { size })
    }

    #[inline(always)]
    pub(super) fn new_whole(&mut self, number: i128) -> Value {
        if let Ok(number) = i64::try_from(number) {
            return self.heap.new_int(number);
        }
        let limbs = [number.unsigned_abs() as u64, (number.unsigned_abs() >> 64) as u64];
        let header = Header::new(Kind::BIG, (number < 0).into(), if limbs[1] == 0 { 1 } else { 2 }, 0);
        self.heap.new_raw_term(header, limbs)
    }
}

/// As in GHC 9.0, a number that fits an `Int` is rounded to the nearest `Double`, and a longer one is cut short.
fn to_double(number: i128) -> f64 {
    if let Ok(number) = i64::try_from(number) {
        return number as f64;
    }
    let excess = number.unsigned_abs().ilog2() + 1 - f64::MANTISSA_DIGITS;
    let scale = f64::from_bits((1023 + u64::from(excess)) << 52);
    ((number.unsigned_abs() >> excess) as i64 * number.signum() as i64) as f64 * scale
}
