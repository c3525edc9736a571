//! The digits that `show` prints for a floating-point number.
//!
//! They are the fewest that lie strictly nearer to the number than to either neighbour. Rust's formatting also accepts
//! digits that lie exactly halfway, so it prints `1e23` where Haskell prints `9.999999999999999e22`.

use std::fmt::Write;

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::floating::{FLOAT, Format};

/// A number with so many places after the point, or else as `show` writes it.
pub fn lay_out(format: Format, number: f64, places: Option<usize>) -> String {
    if number.is_nan() {
        return "NaN".to_owned();
    }
    let mut text = String::with_capacity(32);
    text.extend(number.is_sign_negative().then_some('-'));
    if number.is_infinite() {
        return text + "Infinity";
    }
    let (mut digits, mut exponent) = shortest_digits(format, number);
    let is_scientific = places.is_none() && !(0..=7).contains(&exponent);
    if let Some(places) = places {
        round(&mut digits, &mut exponent, places as i64);
    }
    let point = if is_scientific { 1 } else { exponent };
    let places = places.map_or((digits.len() as i64 - point).max(1), |places| places as i64);
    let numeral = |index: i64| char::from(b'0' + usize::try_from(index).ok().and_then(|i| digits.get(i)).unwrap_or(&0));
    text.extend((point.min(1) - 1..point).map(numeral));
    text.extend((places > 0).then_some('.'));
    text.extend((point..point + places).map(numeral));
    if is_scientific {
        write!(text, "e{}", exponent - 1).expect("a string has room");
    }
    text
}

/// Rounds the shortest digits, as Haskell does, and not the exact number. Halves go to even.
fn round(digits: &mut Vec<u8>, exponent: &mut i64, places: i64) {
    let Ok(kept) = usize::try_from(*exponent + places) else { return };
    let is_odd = || digits[..kept].last().is_some_and(|digit| digit % 2 == 1);
    let rounds_up = digits.get(kept..).is_some_and(|rest| rest > &[5][..] || rest == [5] && is_odd());
    digits.truncate(kept);
    if rounds_up {
        while digits.pop_if(|digit| *digit == 9).is_some() {}
        match digits.last_mut() {
            Some(last) => *last += 1,
            None => (*digits, *exponent) = (vec![1], *exponent + 1),
        }
    }
}

/// The digits, and the exponent `e` such that the size of the number is `0.digits * 10^e`.
pub fn shortest_digits(format: Format, number: f64) -> (Vec<u8>, i64) {
    if number == 0.0 || !number.is_finite() {
        return (vec![0], 0);
    }
    // Below this, a point halfway between neighbours has more digits than the shortest, so Rust agrees.
    if number.abs() < (1_u64 << (format.precision - 1)) as f64 {
        rusts_digits(format, number.abs())
    } else {
        exact_digits(format, number)
    }
}

fn rusts_digits(format: Format, size: f64) -> (Vec<u8>, i64) {
    let mut text = String::with_capacity(32);
    let written =
        if format.precision == FLOAT.precision { write!(text, "{:e}", size as f32) } else { write!(text, "{size:e}") };
    let (mantissa, exponent) = written.ok().and_then(|()| text.split_once('e')).expect("the format has an exponent");
    let exponent: i64 = exponent.parse().expect("the exponent is a number");
    (mantissa.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect(), exponent + 1)
}

pub fn exact_digits(format: Format, number: f64) -> (Vec<u8>, i64) {
    let mut interval = Interval::around(format, number.abs());
    // The estimate is never too high.
    let mut exponent = number.abs().log10().floor() as i64;
    let power = UBig::from(10_u8).pow(exponent.unsigned_abs() as usize);
    if exponent < 0 {
        interval.magnify(&power)
    } else {
        interval.denominator *= power
    }
    while &interval.value + &interval.above > interval.denominator {
        interval.denominator *= 10_u8;
        exponent += 1;
    }
    (interval.digits(), exponent)
}

/// A number and its distances to the midpoints between it and its neighbours, as fractions with one denominator.
struct Interval {
    value: UBig,
    below: UBig,
    above: UBig,
    denominator: UBig,
}

impl Interval {
    fn around(format: Format, number: f64) -> Self {
        let (mantissa, exponent) = format.decode(number);
        let unused_bits = (format.least_exponent - exponent).max(0);
        let (mantissa, exponent) = (mantissa >> unused_bits, exponent + unused_bits);
        // Just below a power of two, numbers are twice as dense.
        let is_lopsided = mantissa == 1 << (format.precision - 1) && exponent > format.least_exponent;
        let in_quarter_units = |quarters: i64| UBig::from(quarters as u64) << exponent.max(0) as usize;
        Interval {
            value: in_quarter_units(4 * mantissa),
            below: in_quarter_units(if is_lopsided { 1 } else { 2 }),
            above: in_quarter_units(2),
            denominator: UBig::from(4_u8) << (-exponent).max(0) as usize,
        }
    }

    fn magnify(&mut self, factor: &UBig) {
        self.value *= factor;
        self.below *= factor;
        self.above *= factor;
    }

    /// The digits of a number below 1, until they fall inside the interval.
    fn digits(mut self) -> Vec<u8> {
        let mut digits = Vec::new();
        loop {
            self.magnify(&UBig::from(10_u8));
            let (digit, rest) = self.value.div_rem(&self.denominator);
            let digit = digit & u8::MAX;
            let (may_round_down, may_round_up) = (rest < self.below, &rest + &self.above > self.denominator);
            let rounds_up = may_round_up && (!may_round_down || &rest << 1 >= self.denominator);
            digits.push(digit + u8::from(rounds_up));
            if may_round_down || may_round_up {
                return digits;
            }
            self.value = rest;
        }
    }
}
