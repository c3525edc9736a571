//! The operations on whole numbers in which Haskell differs from Rust.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};

use crate::terms::{Fault, Terms};
use crate::value::as_index;

pub fn int_quot(dividend: i64, divisor: i64) -> Result<i64, Fault> {
    dividend.checked_div(divisor).ok_or(if divisor == 0 { Fault::DivideByZero } else { Fault::Overflow })
}

pub fn int_rem(dividend: i64, divisor: i64) -> Result<i64, Fault> {
    if divisor == 0 { Err(Fault::DivideByZero) } else { Ok(dividend.wrapping_rem(divisor)) }
}

/// Whether a quotient that was rounded towards zero is above the true one.
fn was_rounded_up(remainder: i64, divisor: i64) -> bool {
    remainder != 0 && (remainder < 0) != (divisor < 0)
}

pub fn int_div(dividend: i64, divisor: i64) -> Result<i64, Fault> {
    Ok(int_quot(dividend, divisor)? - i64::from(was_rounded_up(dividend % divisor, divisor)))
}

pub fn int_mod(dividend: i64, divisor: i64) -> Result<i64, Fault> {
    let remainder = int_rem(dividend, divisor)?;
    Ok(if was_rounded_up(remainder, divisor) { remainder + divisor } else { remainder })
}

pub fn divisor(number: IBig) -> Result<IBig, Fault> {
    if number.is_zero() { Err(Fault::DivideByZero) } else { Ok(number) }
}

pub fn quot_rem(dividend: IBig, by: IBig) -> Result<(IBig, IBig), Fault> {
    Ok(dividend.div_rem(divisor(by)?))
}

pub fn div_mod(dividend: IBig, by: IBig) -> Result<(IBig, IBig), Fault> {
    let by = divisor(by)?;
    let (quotient, remainder) = dividend.div_rem(&by);
    let is_floor = remainder.is_zero() || remainder.sign() == by.sign();
    Ok(if is_floor { (quotient, remainder) } else { (quotient - IBig::ONE, remainder + by) })
}

/// Of two numbers of 63 bits.
pub fn small_gcd(left: i64, right: i64) -> i64 {
    if left == 0 && right == 0 { 0 } else { left.unsigned_abs().gcd(right.unsigned_abs()) as i64 }
}

pub fn gcd(left: IBig, right: IBig) -> IBig {
    if left.is_zero() && right.is_zero() { IBig::ZERO } else { left.gcd(right).into() }
}

/// The number of bits in the magnitude.
pub fn bit_length(number: &IBig) -> usize {
    number.as_sign_words().1.split_last().map_or(0, |(top, rest)| size_of_val(rest) * 8 + top.bit_len())
}

fn make_room_for_bits(terms: &dyn Terms, some: usize, more: usize) -> Result<(), Fault> {
    terms.make_room(some.checked_add(more).ok_or(Fault::HeapOverflow)? / 8)
}

pub fn multiply(terms: &dyn Terms, left: IBig, right: IBig) -> Result<IBig, Fault> {
    make_room_for_bits(terms, bit_length(&left), bit_length(&right))?;
    Ok(left * right)
}

pub fn shift_count(count: i64) -> Result<usize, Fault> {
    if count < 0 { Err(Fault::Overflow) } else { Ok(as_index(count)) }
}

pub fn shift_left(terms: &dyn Terms, number: IBig, count: i64) -> Result<IBig, Fault> {
    let count = shift_count(count)?;
    if !number.is_zero() {
        make_room_for_bits(terms, bit_length(&number), count)?;
    }
    Ok(number << count)
}

/// A negative number has endless ones, so it gets minus the count of its magnitude.
pub fn pop_count(number: IBig) -> i64 {
    let sign = if number < IBig::ZERO { -1 } else { 1 };
    sign * number.unsigned_abs().count_ones() as i64
}
