//! The digits that `show` prints for a floating-point number.
//!
//! They are the fewest that lie strictly nearer to the number than to either neighbour. Rust's formatting also accepts
//! digits that lie exactly halfway, so it prints `1e23` where Haskell prints `9.999999999999999e22`.

use dashu_int::UBig;
use dashu_int::ops::DivRem;

use super::floating::Format;

/// The digits, and the exponent `e` such that the size of the number is `0.digits * 10^e`.
pub fn shortest_digits(format: Format, number: f64) -> (Vec<u8>, i64) {
    if number == 0.0 || !number.is_finite() {
        return (vec![0], 0);
    }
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
