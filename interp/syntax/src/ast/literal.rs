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
    /// Read it with [`code_points`], since it may hold surrogates too.
    String(String),
    /// A literal with one or two `#` after it.
    Unboxed(Box<Literal>, usize),
}

/// A noncharacter, which Unicode sets aside for such uses. The character after it stands for its own low 16 bits.
const ESCAPE: char = '\u{ffff}';
const PLANE: u32 = 0x1_0000;

/// Adds any code point to the text of a string literal.
pub fn push_code_point(text: &mut String, code_point: u32) {
    match char::from_u32(code_point).filter(|&character| character != ESCAPE) {
        Some(character) => text.push(character),
        None => text.extend([ESCAPE].into_iter().chain(char::from_u32(PLANE + code_point))),
    }
}

/// What the text of a string literal stands for.
pub fn code_points(text: &str) -> impl Iterator<Item = u32> {
    let mut characters = text.chars().peekable();
    std::iter::from_fn(move || {
        let first = characters.next()?;
        let escaped = characters.next_if(|&next| first == ESCAPE && u32::from(next) / PLANE == 1);
        Some(escaped.map_or(first.into(), |next| u32::from(next) - PLANE))
    })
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
