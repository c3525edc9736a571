//! Arithmetic on immediate values, without untagging where that is possible. `None` means "take the slow path".

use crate::value::Value;

#[inline(always)]
fn are_small(left: Value, right: Value) -> bool {
    left.0 & right.0 & 1 == 1
}

/// The tagged words: each is twice its number, plus one.
#[inline(always)]
fn tagged(left: Value, right: Value) -> Option<(i64, i64)> {
    are_small(left, right).then_some((left.0 as i64, right.0 as i64))
}

#[inline(always)]
fn untagged(left: Value, right: Value) -> Option<(i64, i64)> {
    tagged(left, right).map(|(left, right)| (left >> 1, right >> 1))
}

/// Small numbers are in the order of their words, and so are characters.
#[inline(always)]
fn ordered(left: Value, right: Value) -> Option<(i64, i64)> {
    (are_small(left, right) || left.is_atom() && right.is_atom()).then_some((left.0 as i64, right.0 as i64))
}

/// Division by a positive number cannot fail.
#[inline(always)]
fn divide(left: Value, right: Value, operation: impl Fn(i64, i64) -> i64) -> Option<Value> {
    let (dividend, divisor) = untagged(left, right)?;
    (divisor > 0).then(|| Value::small(operation(dividend, divisor)))
}

#[inline(always)]
pub fn add(left: Value, right: Value) -> Option<Value> {
    let (left, right) = tagged(left, right)?;
    left.checked_add(right - 1).map(|word| Value(word as u64))
}

#[inline(always)]
pub fn subtract(left: Value, right: Value) -> Option<Value> {
    let (left, right) = tagged(left, right)?;
    left.checked_sub(right - 1).map(|word| Value(word as u64))
}

#[inline(always)]
pub fn multiply(left: Value, right: Value) -> Option<Value> {
    let (left, right) = tagged(left, right)?;
    (left >> 1).checked_mul(right - 1).map(|word| Value(word as u64 | 1))
}

#[inline(always)]
pub fn quot(left: Value, right: Value) -> Option<Value> {
    divide(left, right, |dividend, divisor| dividend / divisor)
}

#[inline(always)]
pub fn rem(left: Value, right: Value) -> Option<Value> {
    divide(left, right, |dividend, divisor| dividend % divisor)
}

#[inline(always)]
pub fn div(left: Value, right: Value) -> Option<Value> {
    divide(left, right, i64::div_euclid)
}

#[inline(always)]
pub fn modulo(left: Value, right: Value) -> Option<Value> {
    divide(left, right, i64::rem_euclid)
}

#[inline(always)]
pub fn and(left: Value, right: Value) -> Option<Value> {
    are_small(left, right).then_some(Value(left.0 & right.0))
}

#[inline(always)]
pub fn or(left: Value, right: Value) -> Option<Value> {
    are_small(left, right).then_some(Value(left.0 | right.0))
}

#[inline(always)]
pub fn xor(left: Value, right: Value) -> Option<Value> {
    are_small(left, right).then_some(Value(left.0 ^ right.0 | 1))
}

#[inline(always)]
pub fn shift_left(left: Value, right: Value) -> Option<Value> {
    let (number, count) = untagged(left, right).filter(|&(_, count)| (0..63).contains(&count))?;
    Value::try_small(number << count).filter(|_| (number << count) >> count == number)
}

#[inline(always)]
pub fn shift_right(left: Value, right: Value) -> Option<Value> {
    let (number, count) = untagged(left, right).filter(|&(_, count)| (0..64).contains(&count))?;
    Some(Value::small(number >> count))
}

#[inline(always)]
pub fn equal(left: Value, right: Value) -> Option<bool> {
    ordered(left, right).map(|(left, right)| left == right)
}

#[inline(always)]
pub fn not_equal(left: Value, right: Value) -> Option<bool> {
    ordered(left, right).map(|(left, right)| left != right)
}

#[inline(always)]
pub fn less(left: Value, right: Value) -> Option<bool> {
    ordered(left, right).map(|(left, right)| left < right)
}

#[inline(always)]
pub fn less_or_equal(left: Value, right: Value) -> Option<bool> {
    ordered(left, right).map(|(left, right)| left <= right)
}

/// `None` unless the whole part is a small number.
#[inline(always)]
pub fn whole_part(number: f64) -> Option<Value> {
    (number.abs() < 1e18).then(|| Value::small(number as i64))
}

#[inline(always)]
pub fn truncate(number: Value) -> Option<Value> {
    whole_part(number.as_double()?)
}

/// `f64::floor` would be a call on the oldest x86-64 processors.
#[inline(always)]
pub fn floor(number: Value) -> Option<Value> {
    let number = number.as_double()?;
    let whole = whole_part(number)?.as_small()?;
    Some(Value::small(whole - i64::from(number < whole as f64)))
}
