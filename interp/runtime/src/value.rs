//! A value is one machine word: a small number, an atom, or the address of a term.
//!
//! | low bits | meaning |
//! |---|---|
//! | `..1` | a 63-bit `Int` or `Integer` |
//! | `.10` | a `Double` that is zero or of everyday size, with its exponent rotated into the tag |
//! | `100` | an atom: a `Char`, a constructor without fields, or a black hole's marker |
//! | `000` | the address of a term |

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(pub(crate) u64);

pub(crate) const CHAR: u64 = 0b00_100;
pub(crate) const NULLARY: u64 = 0b01_100;
const BLACK_HOLE: u64 = 0b10_100;

/// Added to a double's bits, this makes two bits of its exponent `10` just when it is tiny, huge, or between
/// about 1e-38 and 1e38 in size. They then serve as the tag.
pub(crate) const DOUBLE_BIAS: u64 = 5 << 59;
pub(crate) const DOUBLE_ROTATION: u32 = 4;

/// A constructor's number in the linked program, and its position in its data declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ConstructorId {
    pub number: u32,
    pub tag: u32,
}

impl ConstructorId {
    pub const UNIT: Self = Self { number: 0, tag: 0 };
    pub const FALSE: Self = Self { number: 1, tag: 0 };
    pub const TRUE: Self = Self { number: 2, tag: 1 };
    pub const NIL: Self = Self { number: 3, tag: 0 };
    pub const CONS: Self = Self { number: 4, tag: 1 };
    pub const NOTHING: Self = Self { number: 5, tag: 0 };
    pub const JUST: Self = Self { number: 6, tag: 1 };
    pub const PAIR: Self = Self { number: 7, tag: 0 };
    pub const TRIPLE: Self = Self { number: 8, tag: 0 };
}

impl Value {
    pub const UNIT: Value = Value::nullary(ConstructorId::UNIT);
    pub const NIL: Value = Value::nullary(ConstructorId::NIL);
    pub const NOTHING: Value = Value::nullary(ConstructorId::NOTHING);
    pub const FALSE: Value = Value::nullary(ConstructorId::FALSE);
    pub const TRUE: Value = Value::nullary(ConstructorId::TRUE);
    /// The indirection word of a thunk that nobody has entered.
    pub(crate) const UNCLAIMED: Value = Value(BLACK_HOLE);
    /// The same, once `par` has offered the thunk to every worker.
    pub(crate) const SPARKED: Value = Value(BLACK_HOLE | 1 << 63);

    /// An `Int` that is known to fit 63 bits, such as a length.
    #[inline(always)]
    pub const fn small(number: i64) -> Value {
        Value(((number << 1) | 1) as u64)
    }

    #[inline(always)]
    pub fn try_small(number: i64) -> Option<Value> {
        ((number << 1) >> 1 == number).then_some(Value::small(number))
    }

    #[inline(always)]
    pub fn as_small(self) -> Option<i64> {
        (self.0 & 1 == 1).then_some(self.0 as i64 >> 1)
    }

    #[inline(always)]
    pub fn try_double(number: f64) -> Option<Value> {
        let word = number.to_bits().wrapping_add(DOUBLE_BIAS).rotate_left(DOUBLE_ROTATION);
        (word & 3 == 2).then_some(Value(word))
    }

    #[inline(always)]
    pub fn as_double(self) -> Option<f64> {
        (self.0 & 3 == 2).then(|| f64::from_bits(self.0.rotate_right(DOUBLE_ROTATION).wrapping_sub(DOUBLE_BIAS)))
    }

    #[inline(always)]
    pub const fn char(code_point: u32) -> Value {
        Value((code_point as u64) << 32 | CHAR)
    }

    #[inline(always)]
    pub fn as_char(self) -> Option<u32> {
        (self.0 as u32 == CHAR as u32).then_some((self.0 >> 32) as u32)
    }

    #[inline(always)]
    pub const fn bool(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    pub const fn nullary(constructor: ConstructorId) -> Value {
        Value((constructor.tag as u64) << 32 | (constructor.number as u64) << 8 | NULLARY)
    }

    #[inline(always)]
    pub fn as_nullary(self) -> Option<ConstructorId> {
        (self.0 & 0xff == NULLARY).then_some(ConstructorId { number: self.0 as u32 >> 8, tag: (self.0 >> 32) as u32 })
    }

    /// The indirection word of a thunk that `owner`, a thread's number from 1, is evaluating.
    pub(crate) const fn black_hole(owner: u64) -> Value {
        Value(owner << 8 | BLACK_HOLE)
    }

    /// The number of the thread that wrote this claim into a thunk.
    pub(crate) fn claimant(self) -> u64 {
        (self.0 >> 8) - 1
    }

    /// The argument of [`Value::black_hole`].
    pub(crate) fn owner(self) -> u64 {
        self.0 >> 8
    }

    /// Whether this indirection word, claimed or not, holds no value yet.
    #[inline(always)]
    pub(crate) fn is_pending(self) -> bool {
        self.0 & 0xff == BLACK_HOLE
    }

    #[inline(always)]
    pub(crate) fn is_unclaimed(self) -> bool {
        self == Value::UNCLAIMED || self == Value::SPARKED
    }

    #[inline(always)]
    pub(crate) fn is_atom(self) -> bool {
        self.0 & 7 == 4
    }

    #[inline(always)]
    pub fn is_address(self) -> bool {
        self.0 & 7 == 0
    }

    /// The word itself. Only that of a value that is no address means the same after a collection.
    pub fn bits(self) -> u64 {
        self.0
    }

    /// For the bits of a thunk's indirection word that holds no value yet: whether a thread has claimed it.
    pub fn is_claim(bits: u64) -> Option<bool> {
        Value(bits).is_pending().then_some(!Value(bits).is_unclaimed())
    }

    /// The value with these [`bits`](Self::bits), unless they are an address.
    pub fn immediate(bits: u64) -> Option<Value> {
        (!Value(bits).is_address()).then_some(Value(bits))
    }
}

/// An `Int` as an index or a count. One that is negative, or too wide for this machine, is out of every range.
#[inline(always)]
pub(crate) fn as_index(number: i64) -> usize {
    usize::try_from(number as u64).unwrap_or(usize::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_doubles_are_immediate_and_keep_their_bits() {
        for number in [0.0, -0.0, 1.0, -2.5, 1e-37, -1e38, f64::INFINITY, f64::NAN] {
            let value = Value::try_double(number).unwrap_or_else(|| panic!("{number} is boxed"));
            assert_eq!(value.as_double().map(f64::to_bits), Some(number.to_bits()));
        }
        assert_eq!(Value::try_double(1e100), None);
    }

    #[test]
    fn small_numbers_have_63_bits() {
        assert_eq!(Value::try_small(-(1 << 62)).and_then(Value::as_small), Some(-(1 << 62)));
        assert_eq!(Value::try_small(1 << 62), None);
    }
}
