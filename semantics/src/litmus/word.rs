//! What registers and locations hold, and the arithmetic that all the architectures share.

/// Why an instruction has no result, as a noun phrase.
pub type Trouble = &'static str;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    Number(i64),
    /// So many bytes past the start of a location.
    Address {
        location: u32,
        offset: i32,
    },
}

impl Word {
    pub const ZERO: Word = Word::Number(0);

    pub fn address_of(location: usize) -> Word {
        Word::Address { location: location as u32, offset: 0 }
    }

    /// An address fits any size, as in herd.
    pub fn zero_extended(self, bits: u32) -> Word {
        let Word::Number(number) = self else { return self };
        Word::Number((number.cast_unsigned() << (64 - bits) >> (64 - bits)).cast_signed())
    }

    pub fn sign_extended(self, bits: u32) -> Word {
        let Word::Number(number) = self else { return self };
        Word::Number(number << (64 - bits) >> (64 - bits))
    }

    /// For comparisons, addresses stand far apart, and far from the numbers that tests use.
    fn magnitude(self) -> i64 {
        match self {
            Word::Number(number) => number,
            Word::Address { location, offset } => 0x4A00_0000 + (i64::from(location) << 16) + i64::from(offset),
        }
    }
}

/// A place's declared type, which says how its final value is shown and compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type {
    pub bits: u32,
    pub is_signed: bool,
}

impl Type {
    /// The type of all that has none declared.
    pub const INT: Type = Type { bits: 32, is_signed: true };
    pub const POINTER: Type = Type { bits: 64, is_signed: false };

    /// With herd's sizes, by which a `long` has 32 bits.
    pub fn named(name: &str) -> Option<Type> {
        let bits = match name.strip_prefix('u').unwrap_or(name) {
            _ if name == "unsigned" => 32,
            "char" | "int8_t" => 8,
            "short" | "int16_t" => 16,
            "int" | "long" | "int32_t" | "atomic_t" => 32,
            "int64_t" | "intptr_t" => 64,
            _ => return None,
        };
        Some(Type { bits, is_signed: !name.starts_with('u') })
    }

    pub fn cast(self, word: Word) -> Word {
        if self.is_signed { word.sign_extended(self.bits) } else { word.zero_extended(self.bits) }
    }
}

/// The condition flags, as the bits of a number.
pub mod flag {
    pub const NEGATIVE: i64 = 8;
    pub const ZERO: i64 = 4;
    pub const CARRY: i64 = 2;
    pub const OVERFLOW: i64 = 1;
}

/// A test of the flags, as a truth table: bit `n` says whether it holds when the flags are `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition(pub u16);

impl Condition {
    pub const ALWAYS: Condition = Condition(0xFFFF);
    pub const NEGATIVE: Condition = Condition(0xFF00);
    pub const ZERO: Condition = Condition(0xF0F0);
    pub const CARRY: Condition = Condition(0xCCCC);
    pub const OVERFLOW: Condition = Condition(0xAAAA);
    pub const LESS: Condition = Condition(Condition::NEGATIVE.0 ^ Condition::OVERFLOW.0);

    pub fn or(self, other: Condition) -> Condition {
        Condition(self.0 | other.0)
    }

    pub fn negated(self) -> Condition {
        Condition(!self.0)
    }

    pub fn holds(self, flags: i64) -> bool {
        self.0 >> flags & 1 == 1
    }
}

/// Operators work on 64 bits, unless they have a size. A comparison gives 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    And,
    AndNot,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    Equal,
    Less,
    LessUnsigned,
    Minimum,
    Maximum,
    MinimumUnsigned,
    MaximumUnsigned,
    /// The right operand is a number of bits.
    ZeroExtend,
    SignExtend,
    FlagsOfSum(u32),
    /// The carry is set when nothing is borrowed, as on Arm.
    FlagsOfDifference(u32),
}

impl Operator {
    /// The result, if it does not depend on what the two equal operands are. Tests build false dependencies so.
    pub fn of_equals(self) -> Option<Word> {
        match self {
            Operator::Xor | Operator::Subtract | Operator::AndNot => Some(Word::ZERO),
            Operator::Equal => Some(Word::Number(1)),
            Operator::FlagsOfDifference(_) => Some(Word::Number(flag::ZERO | flag::CARRY)),
            _ => None,
        }
    }

    pub fn apply(self, left: Word, right: Word) -> Result<Word, Trouble> {
        use Operator::*;
        let moved = |location, offset: i32, bytes: Option<i64>| {
            let offset = i32::try_from(bytes?).ok()?.checked_add(offset)?;
            Some(Word::Address { location, offset })
        };
        let result = match (self, left, right) {
            (ZeroExtend, _, Word::Number(bits)) => Some(left.zero_extended(bits as u32)),
            (SignExtend, _, Word::Number(bits)) => Some(left.sign_extended(bits as u32)),
            (Equal, ..) => Some(Word::Number((left == right).into())),
            (_, Word::Number(_), Word::Number(_))
            | (Less | LessUnsigned | FlagsOfSum(_) | FlagsOfDifference(_), ..) => {
                Some(Word::Number(self.on_numbers(left.magnitude(), right.magnitude())))
            }
            (And | Or, ..) if left == right => Some(left),
            _ if left == right => self.of_equals(),
            (Add, Word::Address { location, offset }, Word::Number(bytes))
            | (Add, Word::Number(bytes), Word::Address { location, offset }) => moved(location, offset, Some(bytes)),
            (Subtract, Word::Address { location, offset }, Word::Number(bytes)) => {
                moved(location, offset, bytes.checked_neg())
            }
            (Or | Xor | AndNot | ShiftLeft | ShiftRight | ShiftRightSigned, address, Word::ZERO)
            | (Or | Xor, Word::ZERO, address) => Some(address),
            (And | Multiply, _, Word::ZERO) | (And | Multiply, Word::ZERO, _) => Some(Word::ZERO),
            _ => None,
        };
        result.ok_or("arithmetic on an address")
    }

    fn on_numbers(self, left: i64, right: i64) -> i64 {
        let is_below = left.cast_unsigned() < right.cast_unsigned();
        match self {
            Operator::Add => left.wrapping_add(right),
            Operator::Subtract => left.wrapping_sub(right),
            Operator::Multiply => left.wrapping_mul(right),
            Operator::And => left & right,
            Operator::AndNot => left & !right,
            Operator::Or => left | right,
            Operator::Xor => left ^ right,
            Operator::ShiftLeft => left.wrapping_shl(right as u32),
            Operator::ShiftRight => left.cast_unsigned().wrapping_shr(right as u32).cast_signed(),
            Operator::ShiftRightSigned => left.wrapping_shr(right as u32),
            Operator::Less => (left < right).into(),
            Operator::LessUnsigned => is_below.into(),
            Operator::Minimum => left.min(right),
            Operator::Maximum => left.max(right),
            Operator::MinimumUnsigned => [right, left][usize::from(is_below)],
            Operator::MaximumUnsigned => [left, right][usize::from(is_below)],
            Operator::FlagsOfSum(bits) => flags_of_sum(left, right, 0, bits),
            Operator::FlagsOfDifference(bits) => flags_of_sum(left, !right, 1, bits),
            Operator::Equal | Operator::ZeroExtend | Operator::SignExtend => unreachable!("these apply to any word"),
        }
    }
}

fn flags_of_sum(left: i64, right: i64, carry: i128, bits: u32) -> i64 {
    let unsigned = |number: i128| number & ((1 << bits) - 1);
    let signed = |number: i128| number << (128 - bits) >> (128 - bits);
    let (left, right) = (i128::from(left), i128::from(right));
    let sum = unsigned(left) + unsigned(right) + carry;
    i64::from(signed(sum) < 0) * flag::NEGATIVE
        + i64::from(unsigned(sum) == 0) * flag::ZERO
        + i64::from(unsigned(sum) != sum) * flag::CARRY
        + i64::from(signed(sum) != signed(left) + signed(right) + carry) * flag::OVERFLOW
}
