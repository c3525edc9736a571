//! The expected values are what GHC 9.0.2 prints.

use dashu_int::IBig;
use rand::{Rng, SeedableRng};

use super::character::{category, to_lower, to_title, to_upper};
use super::decimal::{exact_digits, shortest_digits};
use super::floating::{DOUBLE, FLOAT, encode, function, whole};
use super::{Fault, Prim, integer};

fn two_to(power: usize) -> IBig {
    IBig::ONE << power
}

fn random_doubles() -> impl Iterator<Item = f64> {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    (0..5000).map(move |_| f64::from_bits(random.random())).filter(|number| number.is_finite())
}

#[test]
fn div_and_mod_round_down() {
    for (dividend, divisor, quotient, modulus) in [(7, 2, 3, 1), (-7, 2, -4, 1), (7, -2, -4, -1), (-7, -2, 3, -1)] {
        assert_eq!(integer::int_div(dividend, divisor), Ok(quotient));
        assert_eq!(integer::int_mod(dividend, divisor), Ok(modulus));
        assert_eq!(integer::div_mod(dividend.into(), divisor.into()), Ok((quotient.into(), modulus.into())));
    }
}

#[test]
fn division_fails_on_zero_and_on_the_one_quotient_that_overflows() {
    assert_eq!(integer::int_div(1, 0), Err(Fault::DivideByZero));
    assert_eq!(integer::quot_rem(IBig::ONE, IBig::ZERO), Err(Fault::DivideByZero));
    assert_eq!(integer::int_div(i64::MIN, -1), Err(Fault::Overflow));
    assert_eq!(integer::int_mod(i64::MIN, -1), Ok(0));
}

#[test]
fn integers_have_bits_and_divisors() {
    assert_eq!(integer::gcd(IBig::ZERO, IBig::ZERO), IBig::ZERO);
    assert_eq!(integer::gcd((-12).into(), IBig::ZERO), 12.into());
    assert_eq!(integer::pop_count((-7).into()), -3);
    assert_eq!([IBig::ZERO, -two_to(64), two_to(64) - 1].each_ref().map(integer::bit_length), [0, 65, 64]);
}

#[test]
fn a_long_mantissa_is_cut_and_a_short_one_rounded() {
    assert_eq!(encode(two_to(63) - 1, 0), 9.223372036854776e18);
    assert_eq!(encode(two_to(64) - 1, 0), 1.844674407370955e19);
    assert_eq!(encode(IBig::ONE - two_to(100), 0), -1.2676506002282293e30);
    assert_eq!(encode(two_to(1024) - 1, 0), f64::MAX);
    assert_eq!(encode(two_to(1024), 0), f64::INFINITY);
    assert_eq!(encode(two_to(2000), -1999), 2.0);
    assert_eq!(encode(3.into(), -1075), 1.0e-323);
    assert_eq!(encode(IBig::ONE, i64::MAX), f64::INFINITY);
    assert_eq!(encode(IBig::NEG_ONE, i64::MIN).to_bits(), (-0.0_f64).to_bits());
}

#[test]
fn decoding_gives_a_full_mantissa() {
    let expected = [(4503599627370496, -1126), (0, 0), (-6755399441055744, -52), (4503599627370496, 972)];
    assert_eq!([5e-324, 0.0, -1.5, f64::INFINITY].map(|number| DOUBLE.decode(number)), expected);
    let expected = [(8388608, -172), (8388608, 105), (13421773, -27)];
    assert_eq!([1e-45, f32::INFINITY, 0.1].map(|number| FLOAT.decode(number.into())), expected);
    assert_eq!(whole(f64::INFINITY), two_to(1024));
    for number in random_doubles() {
        let (mantissa, exponent) = DOUBLE.decode(number);
        assert_eq!(encode(mantissa.into(), exponent), number);
    }
}

#[test]
fn a_ratio_rounds_as_division_does() {
    for (numerator, denominator) in (-60..60).flat_map(|numerator| (0..60).map(move |below| (numerator, below))) {
        let ratio = |format: super::floating::Format| format.nearest_to_ratio(numerator.into(), denominator.into());
        assert_eq!(ratio(DOUBLE).to_string(), (f64::from(numerator) / f64::from(denominator)).to_string());
        assert_eq!(ratio(FLOAT).to_string(), f64::from(numerator as f32 / denominator as f32).to_string());
    }
    assert_eq!(DOUBLE.nearest_to_ratio(IBig::ONE, two_to(1075)), 0.0);
    assert_eq!(DOUBLE.nearest_to_ratio(IBig::ONE, two_to(1075) - 1), 5e-324);
    assert_eq!(FLOAT.nearest_to_ratio(two_to(128) - 1, IBig::ONE), f64::INFINITY);
}

#[test]
fn digits_are_the_shortest_that_lie_strictly_inside() {
    assert_eq!(shortest_digits(DOUBLE, 1e23), (vec![9; 16], 23));
    assert_eq!(shortest_digits(DOUBLE, 5e-324), (vec![5], -323));
    assert_eq!(shortest_digits(DOUBLE, 0.3), (vec![3], 0));
    assert_eq!(shortest_digits(DOUBLE, 1000.0), (vec![1], 4));
    assert_eq!(shortest_digits(FLOAT, f32::MAX.into()), (vec![3, 4, 0, 2, 8, 2, 3, 5], 39));
    assert_eq!(shortest_digits(FLOAT, 1e-45_f32.into()), (vec![1], -44));
    for number in random_doubles() {
        let (digits, exponent) = shortest_digits(DOUBLE, number);
        let digits: String = digits.iter().map(u8::to_string).collect();
        assert_eq!(format!("0.{digits}e{exponent}").parse(), Ok(number.abs()));
    }
}

#[test]
fn the_quick_digits_are_the_exact_ones() {
    // Numbers with few bits after the point are those whose last digit can be a tie.
    let coarse = random_doubles().map(|number| (number.to_bits() >> 11) as f64 / (2 << (number.to_bits() % 8)) as f64);
    let singles = random_doubles().map(|number| (number.to_bits() >> 40) as f64 / (2 << (number.to_bits() % 8)) as f64);
    for number in random_doubles().chain(coarse).chain(singles).chain((-1074..60).map(|power| 2_f64.powi(power))) {
        for (format, number) in [(DOUBLE, number), (FLOAT, f64::from(number as f32))] {
            if number != 0.0 && number.is_finite() {
                assert_eq!(shortest_digits(format, number), exact_digits(format, number), "{number}");
            }
        }
    }
}

#[test]
fn inverse_hyperbolic_functions_agree_to_the_last_digit() {
    let of = |prim| function(prim).unwrap();
    let expected = [0.48121182505960347, -2.99822295029797, 691.4686750787736];
    assert_eq!([0.5, -10.0, 1e300].map(of(Prim::DoubleAsinh)), expected);
    assert_eq!([1.5, 10.0].map(of(Prim::DoubleAcosh)), [0.9624236501192069, 2.993222846126381]);
    assert_eq!([0.25, -0.9].map(of(Prim::DoubleAtanh)), [0.25541281188299536, -1.4722194895832204]);
}

#[test]
fn case_maps_one_character_to_one() {
    let characters = [223, 304, 453, 4304, 8064, 8115];
    assert_eq!(characters.map(to_upper), [223, 304, 452, 7312, 8072, 8124]);
    assert_eq!(characters.map(to_lower), [223, 105, 454, 4304, 8064, 8115]);
    assert_eq!(characters.map(to_title), [223, 304, 453, 4304, 8072, 8124]);
    assert_eq!([65, 48, 32, 0xd800, 0x10ffff].map(category), [0, 8, 22, 27, 29]);
}
