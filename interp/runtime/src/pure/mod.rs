//! The pure primitives, in safe Rust. The reducer does small arithmetic itself and leaves the rest to [`call`].

mod character;
mod decimal;
mod floating;
mod integer;
mod order;
pub(crate) mod packed;
mod shortcut;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use dashu_int::IBig;
use heddle_compile::bytecode::Prim;

use crate::terms::{Fault, Terms};
use crate::value::{Value, as_index};
pub use floating::function as function_of_double;
use floating::{DOUBLE, FLOAT};
pub use integer::small_gcd;

/// Carries out a pure primitive whose strict arguments are evaluated.
///
/// # Panics
///
/// On an action, and on the primitives that need the heap itself: those of arrays, `SameVariable`, `Raise`, `Spark`.
#[inline]
pub fn call(terms: &mut impl Terms, prim: Prim, arguments: &[Value]) -> Result<Value, Fault> {
    // These are so short and so frequent that it pays to compile them for each kind of heap.
    Ok(match (prim, arguments) {
        (Prim::AppendEvaluated, &[front, back]) => shortcut::append(terms, front, back),
        (Prim::EvaluatedLength, &[text]) => Value::small(shortcut::length(terms, text).map_or(-1, |n| n as i64)),
        (Prim::EvaluatedLines, &[text]) => shortcut::lines(terms, text),
        (Prim::EvaluatedWords, &[text]) => shortcut::words(terms, text),
        (Prim::EvaluatedDouble, &[text]) => shortcut::double(terms, text),
        (Prim::GuessOrder, &[rule, list, orderings]) => order::guess(terms, terms.int(rule), list, orderings),
        (Prim::ShowInteger, &[number, rest]) if !number.is_address() => {
            terms.new_string(itoa::Buffer::new().format(terms.int(number)), rest)
        }
        (Prim::FormatFloat, &[precision, places, number, rest]) => {
            let format = if terms.int(precision) == FLOAT.precision { FLOAT } else { DOUBLE };
            let text = decimal::lay_out(
                format,
                terms.double(number),
                Some(terms.int(places)).filter(|&places| places >= 0).map(as_index),
            );
            terms.new_string(&text, rest)
        }
        _ => return call_generally(terms, prim, arguments),
    })
}

fn call_generally(terms: &mut dyn Terms, prim: Prim, arguments: &[Value]) -> Result<Value, Fault> {
    Ok(match compute(terms, prim, arguments)? {
        Output::Value(value) => value,
        Output::Int(number) => terms.new_int(number),
        Output::Integer(number) => terms.new_integer(&number),
        Output::Double(number) => terms.new_double(number),
        Output::Bytes(bytes) => terms.new_bytes(&bytes),
        Output::List(elements, tail) => terms.new_list(&elements, tail),
        Output::Shown(number) => {
            terms.make_room(integer::bit_length(&number).saturating_mul(BYTES_OF_TEXT_PER_BIT))?;
            terms.new_string(&number.to_string(), arguments[1])
        }
        Output::Pair(first, second) => {
            let (first, second) = (terms.new_integer(&first), terms.new_integer(&second));
            terms.new_pair(first, second)
        }
        Output::Digits((digits, exponent)) => {
            let digits: Vec<Value> = digits.into_iter().map(|digit| Value::small(digit.into())).collect();
            let digits = terms.new_list(&digits, Value::NIL);
            terms.new_pair(digits, Value::small(exponent))
        }
    })
}

/// A list cell of three words for every 3.3 bits.
const BYTES_OF_TEXT_PER_BIT: usize = 8;

/// A result that is not in the heap yet.
enum Output {
    Value(Value),
    Int(i64),
    Integer(IBig),
    Double(f64),
    Bytes(Vec<u8>),
    /// Elements in front of a tail.
    List(Vec<Value>, Value),
    /// The digits of a number, in front of the second argument.
    Shown(IBig),
    Pair(IBig, IBig),
    Digits((Vec<u8>, i64)),
}

fn compute(terms: &dyn Terms, prim: Prim, arguments: &[Value]) -> Result<Output, Fault> {
    use Output::{Bytes, Digits, Double, Int, Integer};

    let int = |index: usize| terms.int(arguments[index]);
    let word = |index: usize| int(index) as u64;
    let big = |index: usize| terms.integer(arguments[index]);
    let double = |index: usize| terms.double(arguments[index]);
    let code_point = || terms.char(arguments[0]);
    let slice = |index: usize| packed::slice(terms, arguments[index]);
    let width = || int(0) as usize;
    let order = || compare(terms, arguments[0], arguments[1]);
    let truth = |truth| Output::Value(Value::bool(truth));
    let character = |code_point| Output::Value(Value::char(code_point));
    let decoded = |(mantissa, exponent): (i64, i64)| Output::Pair(mantissa.into(), exponent.into());

    Ok(match prim {
        Prim::IntAdd => Int(int(0).wrapping_add(int(1))),
        Prim::IntSubtract => Int(int(0).wrapping_sub(int(1))),
        Prim::IntMultiply => Int(int(0).wrapping_mul(int(1))),
        Prim::IntAnd => Int(int(0) & int(1)),
        Prim::IntOr => Int(int(0) | int(1)),
        Prim::IntXor => Int(int(0) ^ int(1)),
        Prim::IntShiftLeft => Int(int(0).wrapping_shl(int(1) as u32)),
        Prim::IntShiftRight => Int(int(0).wrapping_shr(int(1) as u32)),
        Prim::IntShiftRightLogical => Int(word(0).wrapping_shr(int(1) as u32) as i64),
        Prim::IntPopCount => Int(int(0).count_ones().into()),
        Prim::IntLeadingZeros => Int(int(0).leading_zeros().into()),
        Prim::IntTrailingZeros => Int(int(0).trailing_zeros().into()),
        Prim::IntScramble => Int(scramble(int(0))),
        Prim::IntQuot => Int(integer::int_quot(int(0), int(1))?),
        Prim::IntRem => Int(integer::int_rem(int(0), int(1))?),
        Prim::IntDiv => Int(integer::int_div(int(0), int(1))?),
        Prim::IntMod => Int(integer::int_mod(int(0), int(1))?),
        Prim::WordQuot => Int(word(0).checked_div(word(1)).ok_or(Fault::DivideByZero)? as i64),
        Prim::WordRem => Int(word(0).checked_rem(word(1)).ok_or(Fault::DivideByZero)? as i64),
        Prim::WordLess => truth(word(0) < word(1)),
        Prim::WordToInteger => Integer(word(0).into()),

        Prim::Equal => truth(order().is_eq()),
        Prim::NotEqual => truth(order().is_ne()),
        Prim::Less => truth(order().is_lt()),
        Prim::LessOrEqual => truth(order().is_le()),
        Prim::DataToTag => Int(terms.tag(arguments[0]).into()),

        Prim::IntegerToInt => Int(int(0)),
        Prim::IntegerAdd => Integer(big(0) + big(1)),
        Prim::IntegerSubtract => Integer(big(0) - big(1)),
        Prim::IntegerMultiply => Integer(integer::multiply(terms, big(0), big(1))?),
        Prim::IntegerQuot => Integer(big(0) / integer::divisor(big(1))?),
        Prim::IntegerRem => Integer(big(0) % integer::divisor(big(1))?),
        Prim::IntegerDiv => Integer(integer::div_mod(big(0), big(1))?.0),
        Prim::IntegerMod => Integer(integer::div_mod(big(0), big(1))?.1),
        Prim::IntegerQuotRem => integer::quot_rem(big(0), big(1)).map(|(quot, rem)| Output::Pair(quot, rem))?,
        Prim::IntegerGcd => Integer(integer::gcd(big(0), big(1))),
        Prim::IntegerAnd => Integer(big(0) & big(1)),
        Prim::IntegerOr => Integer(big(0) | big(1)),
        Prim::IntegerXor => Integer(big(0) ^ big(1)),
        Prim::IntegerShiftLeft => Integer(integer::shift_left(terms, big(0), int(1))?),
        Prim::IntegerShiftRight => Integer(big(0) >> integer::shift_count(int(1))?),
        Prim::IntegerPopCount => Int(integer::pop_count(big(0))),
        Prim::IntegerBitLength => Int(integer::bit_length(&big(0)) as i64),
        Prim::ShowInteger => Output::Shown(big(0)),

        Prim::DoubleAdd => Double(double(0) + double(1)),
        Prim::DoubleSubtract => Double(double(0) - double(1)),
        Prim::DoubleMultiply => Double(double(0) * double(1)),
        Prim::DoubleDivide => Double(double(0) / double(1)),
        Prim::DoublePower => Double(double(0).powf(double(1))),
        Prim::DoubleEqual => truth(double(0) == double(1)),
        Prim::DoubleLess => truth(double(0) < double(1)),
        Prim::DoubleLessOrEqual => truth(double(0) <= double(1)),
        Prim::DoubleTruncate => Integer(floating::whole(double(0).trunc())),
        Prim::DoubleFloor => Integer(floating::whole(double(0).floor())),
        Prim::DoubleCeiling => Integer(floating::whole(double(0).ceil())),
        Prim::DoubleRound => Integer(floating::whole(double(0).round_ties_even())),
        Prim::IntegerToDouble => Double(floating::encode(big(0), 0)),
        Prim::DoubleEncode => Double(floating::encode(big(0), int(1))),
        Prim::RatioToDouble => Double(DOUBLE.nearest_to_ratio(big(0), big(1))),
        Prim::RatioToFloat => Double(FLOAT.nearest_to_ratio(big(0), big(1))),
        Prim::DoubleDecode => decoded(DOUBLE.decode(double(0))),
        Prim::FloatDecode => decoded(FLOAT.decode(double(0))),
        Prim::DoubleDigits => Digits(decimal::shortest_digits(DOUBLE, double(0))),
        Prim::FloatDigits => Digits(decimal::shortest_digits(FLOAT, double(0))),
        Prim::DoubleToBits => Int(double(0).to_bits() as i64),
        Prim::DoubleFromBits => Double(f64::from_bits(word(0))),
        Prim::FloatToBits => Int((double(0) as f32).to_bits().into()),
        Prim::FloatFromBits => Double(f32::from_bits(int(0) as u32).into()),

        Prim::CharToInt => Int(code_point().into()),
        Prim::IntToChar => character(int(0) as u32),
        Prim::CharCategory => Int(character::category(code_point())),
        Prim::CharToUpper => character(character::to_upper(code_point())),
        Prim::CharToLower => character(character::to_lower(code_point())),
        Prim::CharToTitle => character(character::to_title(code_point())),

        Prim::BytesLength => Int(terms.bytes(arguments[0]).len() as i64),
        Prim::BytesPack => {
            Bytes(packed::pack(width(), terms.list(arguments[1]).into_iter().rev().map(|c| terms.char(c))))
        }
        Prim::BytesChar => character(packed::char_at(width(), terms.bytes(arguments[1]), as_index(int(2)))?),
        Prim::SliceUnpack => Output::List(packed::unpack(width(), slice(1)).map(Value::char).collect(), arguments[2]),
        Prim::SliceConcat => Bytes(packed::concat(terms, arguments[0])?),
        Prim::SlicePositions => {
            let positions = packed::positions(width(), u32::try_from(int(1)).ok(), as_index(int(2)), slice(3));
            Output::List(positions.into_iter().map(|position| Value::small(position as i64)).collect(), Value::NIL)
        }
        Prim::SliceReverse => Bytes(packed::reverse(width(), slice(1))),
        Prim::SliceRepeat => Bytes(packed::repeat(terms, as_index(int(0).max(0)), slice(1))?),
        Prim::SliceSort => Bytes(packed::sort(slice(0))),
        Prim::SliceCompare => Int(slice(0).cmp(slice(1)) as i64),
        Prim::SliceFind => Int(packed::find(width(), slice(1), slice(2)).map_or(-1, |offset| offset as i64)),
        Prim::TextUpperCase => Bytes(packed::pack_text(packed::text(slice(0)).flat_map(char::to_uppercase))),
        Prim::TextLowerCase => Bytes(packed::pack_text(packed::text(slice(0)).flat_map(char::to_lowercase))),
        Prim::TextToUtf8 => Bytes(packed::text(slice(0)).collect::<String>().into_bytes()),
        Prim::TextFromUtf8 => Bytes(packed::pack_text(packed::valid_utf8(slice(0)).chars())),
        Prim::ValidUtf8Length => Int(packed::valid_utf8(slice(0)).len() as i64),

        _ => match floating::function(prim) {
            Some(function) => Double(function(double(0))),
            None => panic!("{prim:?} belongs to the reducer"),
        },
    })
}

pub fn scramble(bits: i64) -> i64 {
    let fold_down = |bits: u64| bits ^ bits >> 33;
    let once = fold_down(bits as u64).wrapping_mul(0xff51_afd7_ed55_8ccd);
    fold_down(fold_down(once).wrapping_mul(0xc4ce_b9fe_1a85_ec53)) as i64
}

/// Two characters, or two whole numbers.
fn compare(terms: &dyn Terms, left: Value, right: Value) -> Ordering {
    match (left.as_char(), right.as_char()) {
        (None, None) => terms.integer(left).cmp(&terms.integer(right)),
        _ => terms.char(left).cmp(&terms.char(right)),
    }
}
