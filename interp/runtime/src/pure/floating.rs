//! Floating-point numbers: their functions, and exact conversions to and from whole numbers and ratios.

use std::f64::consts::LN_2;

use dashu_int::ops::{BitTest, DivRem};
use dashu_int::{IBig, Sign, UBig};
use heddle_compile::bytecode::Prim;

/// A binary format. Every number of either is held in an `f64`.
#[derive(Clone, Copy)]
pub struct Format {
    /// The bits of a mantissa, with its leading one.
    pub precision: i64,
    /// The smallest positive number is two to this power.
    pub least_exponent: i64,
    /// Two to this power is the first that is too big.
    overflow_exponent: i64,
}

pub const DOUBLE: Format = Format { precision: 53, least_exponent: -1074, overflow_exponent: 1024 };
pub const FLOAT: Format = Format { precision: 24, least_exponent: -149, overflow_exponent: 128 };

impl Format {
    /// `decodeFloat`: a mantissa of full precision, and a power of two. Infinity and NaN read as huge numbers.
    pub fn decode(self, number: f64) -> (i64, i64) {
        if number == 0.0 {
            return (0, 0);
        }
        let fraction_bits = DOUBLE.precision - 1;
        let fraction = number.to_bits() as i64 & ((1 << fraction_bits) - 1);
        let (mantissa, exponent) = match number.abs().to_bits() as i64 >> fraction_bits {
            0 => (fraction, DOUBLE.least_exponent),
            biased => (fraction | 1 << fraction_bits, biased - 1 + DOUBLE.least_exponent),
        };
        let excess = i64::from(mantissa.ilog2()) + 1 - self.precision;
        let mantissa = if excess < 0 { mantissa << -excess } else { mantissa >> excess };
        let exponent = (exponent + excess).min(self.overflow_exponent + 1 - self.precision);
        (if number.is_sign_negative() { -mantissa } else { mantissa }, exponent)
    }

    pub fn nearest_to_ratio(self, numerator: IBig, denominator: IBig) -> f64 {
        let ((numerator_sign, numerator), (denominator_sign, denominator)) =
            (numerator.into_parts(), denominator.into_parts());
        let magnitude = match (numerator.is_zero(), denominator.is_zero()) {
            (true, true) => f64::NAN,
            (true, false) => 0.0,
            (false, true) => f64::INFINITY,
            (false, false) => {
                // Two more bits than are kept, the lower of which also records whether anything was left over.
                let exponent = numerator.bit_len() as i64 - denominator.bit_len() as i64 - self.precision - 2;
                let (up, down) = ((-exponent).max(0) as usize, exponent.max(0) as usize);
                let (quotient, remainder) = (numerator << up).div_rem(denominator << down);
                self.nearest(low_word(&quotient) | u64::from(!remainder.is_zero()), exponent)
            }
        };
        signed(numerator_sign * denominator_sign, magnitude)
    }

    /// The number nearest to `mantissa * 2^exponent`, taking halves to even.
    fn nearest(self, mantissa: u64, exponent: i64) -> f64 {
        let length = mantissa.bit_len() as i64;
        let dropped = (length - self.precision).max(self.least_exponent - exponent).max(0);
        if mantissa == 0 || dropped > length {
            return 0.0;
        }
        let (mantissa, unit) = (u128::from(mantissa), 1_u128 << dropped);
        let (kept, twice_rest) = (mantissa / unit, mantissa % unit * 2);
        let rounded = kept + u128::from(twice_rest > unit || (twice_rest == unit && kept % 2 == 1));
        let exponent = exponent + dropped;
        if rounded.bit_len() as i64 + exponent > self.overflow_exponent {
            return f64::INFINITY;
        }
        // In two steps, since the whole power of two need not be a normal number.
        rounded as f64 * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + DOUBLE.overflow_exponent - 1) << (DOUBLE.precision - 1)) as u64)
}

fn low_word(number: &UBig) -> u64 {
    number & u64::MAX
}

fn signed(sign: Sign, magnitude: f64) -> f64 {
    if sign == Sign::Negative { -magnitude } else { magnitude }
}

/// `encodeFloat`, and so `fromInteger`. As in GHC 9.0, a mantissa that fits an `Int` is rounded to the nearest
/// `Double`, and a longer one is cut short.
pub fn encode(mantissa: IBig, exponent: i64) -> f64 {
    let exponent = exponent.clamp(i64::MIN / 2, i64::MAX / 2);
    if let Ok(small) = i64::try_from(&mantissa) {
        return signed(mantissa.sign(), DOUBLE.nearest((small as f64).abs() as u64, exponent));
    }
    let (sign, magnitude) = mantissa.into_parts();
    let excess = magnitude.bit_len() - DOUBLE.precision as usize;
    signed(sign, DOUBLE.nearest(low_word(&(magnitude >> excess)), exponent + excess as i64))
}

/// A number with no fractional part, as an `Integer`.
pub fn whole(number: f64) -> IBig {
    if number.abs() < i64::MAX as f64 {
        return IBig::from(number as i64);
    }
    let (mantissa, exponent) = DOUBLE.decode(number);
    IBig::from(mantissa) << exponent as usize
}

/// The primitives from one `Double` to another.
pub fn function(prim: Prim) -> Option<fn(f64) -> f64> {
    Some(match prim {
        Prim::RoundToFloat => |number| f64::from(number as f32),
        Prim::DoubleNegate => |number| -number,
        Prim::DoubleAbs => f64::abs,
        Prim::DoubleSqrt => f64::sqrt,
        Prim::DoubleExp => f64::exp,
        Prim::DoubleExpm1 => f64::exp_m1,
        Prim::DoubleLog => f64::ln,
        Prim::DoubleLog1p => f64::ln_1p,
        Prim::DoubleSin => f64::sin,
        Prim::DoubleCos => f64::cos,
        Prim::DoubleTan => f64::tan,
        Prim::DoubleAsin => f64::asin,
        Prim::DoubleAcos => f64::acos,
        Prim::DoubleAtan => f64::atan,
        Prim::DoubleSinh => f64::sinh,
        Prim::DoubleCosh => f64::cosh,
        Prim::DoubleTanh => f64::tanh,
        Prim::DoubleAsinh => asinh,
        Prim::DoubleAcosh => acosh,
        Prim::DoubleAtanh => atanh,
        _ => return None,
    })
}

// Rust's own inverse hyperbolic functions differ in the last digit from those of the C library, which GHC calls.
// These use the identities that lose the least precision in each range.

/// Above this, 1 is negligible beside a number's square.
const HUGE: f64 = (1 << 28) as f64;

fn asinh(number: f64) -> f64 {
    let (size, square) = (number.abs(), number * number);
    let magnitude = match size {
        _ if size > HUGE => size.ln() + LN_2,
        _ if size > 2.0 => (2.0 * size + 1.0 / ((square + 1.0).sqrt() + size)).ln(),
        _ => (size + square / (1.0 + (1.0 + square).sqrt())).ln_1p(),
    };
    magnitude.copysign(number)
}

fn acosh(number: f64) -> f64 {
    let excess = number - 1.0;
    match number {
        _ if number < 1.0 => f64::NAN,
        _ if number >= HUGE => number.ln() + LN_2,
        _ if number > 2.0 => (2.0 * number - 1.0 / (number + (number * number - 1.0).sqrt())).ln(),
        _ => (excess + (2.0 * excess + excess * excess).sqrt()).ln_1p(),
    }
}

fn atanh(number: f64) -> f64 {
    let (size, twice) = (number.abs(), 2.0 * number.abs());
    let ratio = if size < 0.5 { twice + twice * size / (1.0 - size) } else { twice / (1.0 - size) };
    (0.5 * ratio.ln_1p()).copysign(number)
}
