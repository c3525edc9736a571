//! Checks literals. One whose type turns out to be primitive needs no dictionary.

use super::error::Result;
use super::evidence::{EvidenceId, Hole, PatternHole};
use super::expression::apply;
use super::{Cause, Checker, Subject};
use crate::core::{self, Name};
use crate::elaborated::{Expr, Pattern};
use crate::known;
use crate::resolved::Literal;
use crate::ty::Type;
use dashu_int::{IBig, UBig};
use heddle_syntax::Span;

/// An overloaded literal whose type was not known when it was met.
pub struct Pending {
    literal: Literal,
    ty: Type,
    /// For `Num`, `Fractional` or `IsString`.
    dictionary: EvidenceId,
}

pub fn integer(value: &IBig) -> core::Literal {
    if let Ok(small) = i64::try_from(value) {
        return core::Literal::Int(small);
    }
    let (sign, magnitude) = value.clone().into_parts();
    let limb = |bytes: &[u8]| bytes.iter().rev().fold(0, |limb, &byte| limb << 8 | u64::from(byte));
    let limbs = magnitude.to_le_bytes().chunks(8).map(limb).collect();
    core::Literal::Big { negative: sign == dashu_int::Sign::Negative, limbs }
}

fn wrapped_int(value: &IBig) -> core::Literal {
    let low_bits = u64::try_from(value & IBig::from(UBig::from(u64::MAX))).unwrap_or_default();
    core::Literal::Int(low_bits as i64)
}

/// The literal's value, if the type constructor is a primitive one that has such literals.
fn primitive(literal: &Literal, ty: Name) -> Option<core::Literal> {
    let real = |value: f64| Some(core::Literal::Double(value.to_bits()));
    match literal {
        Literal::Integer(value) if ty == known::int_type() => Some(wrapped_int(value)),
        Literal::Integer(value) if ty == known::integer_type() => Some(integer(value)),
        Literal::Integer(value) if ty == known::double_type() => real(value.to_f64().value()),
        Literal::Integer(value) if ty == known::float_type() => real(value.to_f32().value().into()),
        Literal::Fractional(value) if ty == known::double_type() => real(value.to_f64()),
        Literal::Fractional(value) if ty == known::float_type() => real(value.to_f32().into()),
        _ => None,
    }
}

/// What a literal is before its type is looked at.
enum Nature {
    Fixed(core::Literal, Type),
    Overloaded { class: Name },
}

fn nature(literal: &Literal) -> Nature {
    let character = Type::Constructor(known::char_type());
    match literal {
        Literal::Char(code) => Nature::Fixed(core::Literal::Char(*code), character),
        Literal::String(text) => Nature::Fixed(core::Literal::string(text), Type::string()),
        Literal::Int(value) => Nature::Fixed(core::Literal::Int(*value), Type::Constructor(known::int_type())),
        Literal::Unboxed(boxed, ty) => {
            let like = match **boxed {
                Literal::Fractional(_) if *ty == known::unboxed_float_type() => known::float_type(),
                Literal::Fractional(_) => known::double_type(),
                _ => known::int_type(),
            };
            match (primitive(boxed, like), nature(boxed)) {
                (Some(value), _) | (_, Nature::Fixed(value, _)) => Nature::Fixed(value, Type::Constructor(*ty)),
                _ => unreachable!("an unboxed number has a primitive type"),
            }
        }
        Literal::Integer(_) => Nature::Overloaded { class: known::num_class() },
        Literal::Fractional(_) => Nature::Overloaded { class: known::fractional_class() },
        Literal::OverloadedString(_) => Nature::Overloaded { class: known::is_string_class() },
    }
}

impl Checker<'_> {
    /// The literal's value if it needs no dictionary, or else what is left to do.
    fn type_literal(
        &mut self,
        span: Span,
        subject: Subject,
        literal: &Literal,
        ty: &Type,
    ) -> Result<std::result::Result<core::Literal, Pending>> {
        self.note_literal(span, literal, ty);
        Ok(match nature(literal) {
            Nature::Fixed(value, found) => Ok(self.expect(span, subject, ty, &found).map(|()| value)?),
            Nature::Overloaded { class } => {
                let value = self.unifier.normal(ty).head().and_then(|name| primitive(literal, name));
                value.ok_or_else(|| {
                    let dictionary = self.want(span, Cause::Literal, Type::applied(class, [ty.clone()]));
                    Pending { literal: literal.clone(), ty: ty.clone(), dictionary }
                })
            }
        })
    }

    pub(super) fn check_literal(&mut self, span: Span, literal: &Literal, ty: &Type) -> Result<Expr> {
        Ok(match self.type_literal(span, Subject::Expression, literal, ty)? {
            Ok(value) => Expr::Literal(value),
            Err(pending) => self.hole(Hole::Literal(pending)),
        })
    }

    pub(super) fn check_literal_pattern(&mut self, span: Span, literal: &Literal, ty: &Type) -> Result<Pattern> {
        Ok(match self.type_literal(span, Subject::Pattern, literal, ty)? {
            Ok(value) => Pattern::Literal(value),
            Err(pending) => {
                // A whole number of a primitive type is matched with no dictionary, so only its `Eq` may be waived.
                let cause = if matches!(literal, Literal::Integer(_)) { Cause::Literal } else { Cause::Pattern };
                let equality = self.want(span, cause, Type::applied(known::eq_class(), [ty.clone()]));
                self.pattern_hole(PatternHole::Literal(pending, equality))
            }
        })
    }

    /// Whether a numeric literal's constraint can go unsolved, as it must in the modules that come before `Num`.
    pub(super) fn needs_no_dictionary(&mut self, class: &Type, ty: &Type) -> bool {
        let (Type::Constructor(class), Type::Constructor(ty)) = (class, self.unifier.shallow(ty)) else { return false };
        let is_real = ty == known::double_type() || ty == known::float_type();
        let is_integral = ty == known::int_type() || ty == known::integer_type();
        *class != known::is_string_class() && (is_real || is_integral && *class != known::fractional_class())
    }

    /// A literal in a local function that was specialised has a variable for its type, but a known dictionary.
    fn settled(&mut self, pending: &Pending) -> Option<core::Literal> {
        let ty = match self.unifier.normal(&pending.ty) {
            Type::Rigid(_) => self.dictionaries.sole_instance_type(pending.dictionary)?,
            other => other.head()?,
        };
        primitive(&pending.literal, ty)
    }

    pub(super) fn fill_literal(&mut self, pending: &Pending) -> Expr {
        if let Some(value) = self.settled(pending) {
            return Expr::Literal(value);
        }
        let (method, value) = match &pending.literal {
            Literal::Integer(value) => (known::from_integer(), Expr::Literal(integer(value))),
            Literal::Fractional(value) => {
                let (numerator, denominator) = value.to_ratio();
                let parts = [numerator, denominator].iter().map(|part| Expr::Literal(integer(part))).collect();
                (known::from_rational(), apply(Expr::Constructor(known::ratio()), parts))
            }
            Literal::OverloadedString(text) => (known::from_string(), Expr::Literal(core::Literal::string(text))),
            _ => unreachable!("no other literal is overloaded"),
        };
        apply(self.method_call(method, &[pending.dictionary]), vec![value])
    }

    pub(super) fn fill_literal_pattern(&mut self, pending: &Pending, equality: EvidenceId) -> Pattern {
        if let Some(value) = self.settled(pending) {
            return Pattern::Literal(value);
        }
        let value = self.output.supply.fresh();
        let literal = match &pending.literal {
            // As in an expression, `-2` is `negate 2`.
            Literal::Integer(number) if *number < IBig::ZERO => {
                let size = Pending { literal: Literal::Integer(-number), ty: pending.ty.clone(), ..*pending };
                apply(self.method_call(known::negate(), &[pending.dictionary]), vec![self.fill_literal(&size)])
            }
            _ => self.fill_literal(pending),
        };
        let operands = vec![super::expression::local(value), literal];
        let test = apply(self.method_call(known::equals(), &[equality]), operands);
        Pattern::Test(Box::new(Expr::Lambda(vec![value], Box::new(test))))
    }
}
