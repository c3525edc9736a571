//! Literals.

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Negative only in a pattern, or with `NegativeLiterals`. So is a `Fractional`.
    Integer(IBig),
    Fractional(Decimal),
    /// A code point. Haskell allows surrogates, which `char` does not.
    Char(u32),
    /// A surrogate escape becomes U+FFFD.
    String(String),
    /// A literal with one or two `#` after it.
    Unboxed(Box<Literal>, usize),
}

/// Exactly `digits * 10 ^ exponent`.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    pub digits: IBig,
    pub exponent: i32,
}

impl Decimal {
    /// The nearest `Double`.
    pub fn to_f64(&self) -> f64 {
        self.rounded()
    }

    /// The nearest `Float`.
    pub fn to_f32(&self) -> f32 {
        self.rounded()
    }

    fn rounded<F: std::str::FromStr + Default>(&self) -> F {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or_default()
    }

    /// The numerator and the positive denominator, in lowest terms.
    pub fn to_ratio(&self) -> (IBig, IBig) {
        let scale = IBig::from(UBig::from(10u8).pow(self.exponent.unsigned_abs() as usize));
        if self.exponent >= 0 {
            return (&self.digits * scale, IBig::ONE);
        }
        let common = IBig::from((&self.digits).gcd(&scale));
        (&self.digits / &common, scale / common)
    }
}
