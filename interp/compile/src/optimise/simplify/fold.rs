//! Primitives whose operands are known.

use heddle_types::core::{Arm, Case, Constructor, Expr, Literal, Pattern, Var};
use heddle_types::prim::Prim;

use super::context::Argument;
use super::output::Fact;
use super::{Scope, Simplifier};
use crate::optimise::occurrence::Template;

impl<'a> Simplifier<'a, '_> {
    /// A derived `==` compares tags. If one side is a known constructor: a function that matches the other, and that.
    pub fn tag_comparison(
        &mut self,
        prim: Prim,
        operands: &'a [Expr],
        scope: Scope<'a>,
    ) -> Option<(Template, Argument<'a>)> {
        let (Prim::Equal, [Expr::Prim(Prim::DataToTag, left), Expr::Prim(Prim::DataToTag, right)]) = (prim, operands)
        else {
            return None;
        };
        let [left, right] = [left, right].map(|operand| self.resolve(Argument::Suspended(&operand[0], scope)));
        let nullary = |argument: &Argument| match argument.expr() {
            Expr::Construct(constructor, fields) if fields.is_empty() => Some(*constructor),
            _ => None,
        };
        let (constructor, other) = match (nullary(&left), nullary(&right)) {
            (_, Some(constructor)) => (constructor, left),
            (Some(constructor), _) => (constructor, right),
            _ => return None,
        };
        let arms = vec![Arm { pattern: Pattern::Constructor(constructor, Vec::new()), body: truth(true) }];
        let case = Case { scrutinee: Expr::Var(Var(1)), binder: Var(2), arms, default: Some(truth(false)) };
        Some((Template::open(Expr::lambda(vec![Var(1)], Expr::Case(Box::new(case)))), other))
    }

    pub fn fold(&mut self, prim: Prim, operands: &[Expr]) -> Option<Expr> {
        use Literal::{Char, Double, Int};
        match operands {
            [Expr::Construct(constructor, _)] if prim == Prim::DataToTag => Some(int(constructor.tag.into())),
            [Expr::Prim(Prim::WordToInteger, word)] if prim == Prim::IntegerToInt => Some(word[0].clone()),
            [only] => match (prim, self.fact_of(only)) {
                (Prim::DataToTag, Fact::Constructor(constructor, _)) => Some(int(constructor.tag.into())),
                (_, Fact::Literal(literal)) => unary(prim, literal),
                _ => None,
            },
            [left, right] => match (self.fact_of(left), self.fact_of(right)) {
                (Fact::Literal(Int(left)), Fact::Literal(Int(right))) if prim == Prim::WordLess => {
                    Some(truth((left as u64) < right as u64))
                }
                (Fact::Literal(Int(left)), Fact::Literal(Int(right))) => {
                    compare(prim, left, right).or_else(|| arithmetic(prim, left, right).map(int))
                }
                (Fact::Literal(Char(left)), Fact::Literal(Char(right))) => compare(prim, left, right),
                (Fact::Literal(Double(left)), Fact::Literal(Double(right))) => {
                    floating(prim, f64::from_bits(left), f64::from_bits(right))
                }
                (_, Fact::Literal(Int(number))) if is_neutral(prim, number) => Some(left.clone()),
                (Fact::Literal(Int(number)), _) if is_neutral(prim, number) && commutes(prim) => Some(right.clone()),
                _ => None,
            },
            _ => None,
        }
    }
}

/// Whether the primitive, with this for its second operand, gives its first.
fn is_neutral(prim: Prim, number: i64) -> bool {
    match prim {
        Prim::IntAdd | Prim::IntegerAdd | Prim::IntSubtract | Prim::IntegerSubtract => number == 0,
        Prim::IntMultiply | Prim::IntegerMultiply => number == 1,
        _ => false,
    }
}

fn commutes(prim: Prim) -> bool {
    matches!(prim, Prim::IntAdd | Prim::IntegerAdd | Prim::IntMultiply | Prim::IntegerMultiply)
}

fn int(number: i64) -> Expr {
    Expr::Literal(Literal::Int(number))
}

fn double(number: f64) -> Expr {
    Expr::Literal(Literal::Double(number.to_bits()))
}

fn truth(value: bool) -> Expr {
    Expr::Construct(Constructor::bool(value), Vec::new())
}

fn unary(prim: Prim, operand: Literal) -> Option<Expr> {
    // Beyond this an integer has no exact `Double`, and the rounding is the runtime's to choose.
    const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
    Some(match (prim, operand) {
        (Prim::IntegerToInt, Literal::Int(number)) => int(number),
        (Prim::IntegerToInt, Literal::Big { negative: false, limbs }) => int(limbs[0] as i64),
        (Prim::IntegerToDouble, Literal::Int(number)) if number.unsigned_abs() <= EXACT => double(number as f64),
        (Prim::CharToInt, Literal::Char(code_point)) => int(code_point.into()),
        (Prim::IntToChar, Literal::Int(number)) => Expr::Literal(Literal::Char(number.try_into().ok()?)),
        (Prim::DoubleNegate, Literal::Double(bits)) => double(-f64::from_bits(bits)),
        (Prim::RoundToFloat, Literal::Double(bits)) => double((f64::from_bits(bits) as f32).into()),
        _ => return None,
    })
}

fn compare<T: Ord>(prim: Prim, left: T, right: T) -> Option<Expr> {
    Some(truth(match prim {
        Prim::Equal => left == right,
        Prim::NotEqual => left != right,
        Prim::Less => left < right,
        Prim::LessOrEqual => left <= right,
        _ => return None,
    }))
}

/// `None` also where the primitive would raise an exception, or give a big number.
fn arithmetic(prim: Prim, left: i64, right: i64) -> Option<i64> {
    match prim {
        Prim::IntAdd => Some(left.wrapping_add(right)),
        Prim::IntSubtract => Some(left.wrapping_sub(right)),
        Prim::IntMultiply => Some(left.wrapping_mul(right)),
        Prim::IntegerAdd => left.checked_add(right),
        Prim::IntegerSubtract => left.checked_sub(right),
        Prim::IntegerMultiply => left.checked_mul(right),
        Prim::IntAnd => Some(left & right),
        Prim::IntOr => Some(left | right),
        Prim::IntXor => Some(left ^ right),
        Prim::IntShiftLeft => left.checked_shl(right.try_into().ok()?),
        Prim::IntShiftRight => left.checked_shr(right.try_into().ok()?),
        Prim::IntQuot | Prim::IntegerQuot => left.checked_div(right),
        Prim::IntRem | Prim::IntegerRem => left.checked_rem(right),
        Prim::IntDiv | Prim::IntegerDiv if right > 0 => Some(left.div_euclid(right)),
        Prim::IntMod | Prim::IntegerMod if right > 0 => Some(left.rem_euclid(right)),
        _ => None,
    }
}

fn floating(prim: Prim, left: f64, right: f64) -> Option<Expr> {
    Some(match prim {
        Prim::DoubleAdd => double(left + right),
        Prim::DoubleSubtract => double(left - right),
        Prim::DoubleMultiply => double(left * right),
        Prim::DoubleDivide => double(left / right),
        Prim::DoubleEqual => truth(left == right),
        Prim::DoubleLess => truth(left < right),
        Prim::DoubleLessOrEqual => truth(left <= right),
        _ => return None,
    })
}
