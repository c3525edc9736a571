//! The families of `GHC.TypeLits`, which compute with numbers and strings.

use crate::core::Name;
use crate::known;
use crate::ty::{Family, Type};
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use heddle_syntax::Symbol;
use std::cmp::Ordering;

/// A larger product or power stays unreduced.
const MOST_BITS: usize = 1 << 16;

pub(super) fn result_of(family: &Family) -> Option<Type> {
    if family.name.module != known::nat_kind().module {
        return None;
    }
    let name = family.name.name.as_str();
    match (name, family.arguments.as_slice()) {
        ("CmpNat" | "CmpSymbol", [left, right]) if left == right => Some(Type::Constructor(known::equal())),
        ("<=?", [left, right]) if left == right => Some(Type::Constructor(known::true_())),
        ("+", [zero, other] | [other, zero]) | ("-", [other, zero]) if number(zero) == Some(UBig::ZERO) => {
            Some(other.clone())
        }
        ("Log2", [only]) => Some(Type::Constructor(literal(number(only)?.bit_len().checked_sub(1)?.into()))),
        ("AppendSymbol" | "CmpSymbol", [left, right]) => {
            let (left, right) = (known::literal_string(left.head()?)?, known::literal_string(right.head()?)?);
            let joined = || known::string_literal(&[left, right].concat());
            Some(Type::Constructor(if name == "CmpSymbol" { ordering(left.cmp(right)) } else { joined() }))
        }
        (_, [left, right]) => on_numbers(name, number(left)?, number(right)?).map(Type::Constructor),
        _ => None,
    }
}

fn on_numbers(family: &str, left: UBig, right: UBig) -> Option<Name> {
    Some(match family {
        "+" => literal(left + right),
        "-" if left >= right => literal(left - right),
        "*" if left.bit_len() + right.bit_len() <= MOST_BITS => literal(left * right),
        "^" => literal(
            left.pow(usize::try_from(right).ok().filter(|power| power.saturating_mul(left.bit_len()) <= MOST_BITS)?),
        ),
        "Div" if right != UBig::ZERO => literal(left / right),
        "Mod" if right != UBig::ZERO => literal(left % right),
        "<=?" if left <= right => known::true_(),
        "<=?" => known::false_(),
        "CmpNat" => ordering(left.cmp(&right)),
        _ => return None,
    })
}

fn number(ty: &Type) -> Option<UBig> {
    ty.head()?.name.as_str().parse().ok()
}

fn literal(number: UBig) -> Name {
    known::type_literal(Symbol::new(&number.to_string()))
}

fn ordering(ordering: Ordering) -> Name {
    match ordering {
        Ordering::Less => known::less(),
        Ordering::Equal => known::equal(),
        Ordering::Greater => known::greater(),
    }
}
