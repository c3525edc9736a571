//! Grouping a flat chain of operators, by the algorithm of the Haskell 2010 Report, section 10.6.
//!
//! Fixities come from imports and may be shadowed, so name resolution calls this, not the parser.

use crate::Span;
use crate::ast::{InfixItem, Name};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    /// The fixity of an operator with no declaration.
    pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
    pub const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };
    pub const CONS: Fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
}

impl Default for Fixity {
    fn default() -> Fixity {
        Fixity::DEFAULT
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        write!(formatter, "{keyword} {}", self.precedence)
    }
}

/// A chain after grouping.
#[derive(Debug)]
pub enum Grouped<'a, T> {
    Operand(&'a T),
    Binary(Box<Grouped<'a, T>>, Name, Box<Grouped<'a, T>>),
    /// The span is that of the minus sign.
    Negate(Span, Box<Grouped<'a, T>>),
}

/// Two operators that cannot stand together without parentheses. Negation is named `-`.
#[derive(Clone, Debug, PartialEq)]
pub struct FixityError {
    pub left: (Name, Fixity),
    pub right: (Name, Fixity),
    /// Whether the right one is a prefix minus, as in `a * -b`.
    pub negation: bool,
}

/// Groups a chain that the parser made.
pub fn resolve<'a, T>(
    chain: &'a [InfixItem<T>],
    mut fixity_of: impl FnMut(&Name) -> Fixity,
) -> Result<Grouped<'a, T>, FixityError> {
    // Each waiting operator has its left operand, which a negation lacks.
    let mut waiting: Vec<(Option<Grouped<T>>, Name, Fixity)> = Vec::new();
    let mut current = None;
    for item in chain {
        match item {
            InfixItem::Operand(operand) => current = Some(Grouped::Operand(operand)),
            InfixItem::Negate(span) => {
                let right = (Name::unqualified("-".into(), *span), Fixity::NEGATION);
                if let Some(&(_, name, fixity)) = waiting.last()
                    && fixity.precedence >= Fixity::NEGATION.precedence
                {
                    return Err(FixityError { left: (name, fixity), right, negation: true });
                }
                waiting.push((None, right.0, right.1));
            }
            InfixItem::Operator(name) => {
                let right = (*name, fixity_of(name));
                let mut operand = current.take().expect("an operand precedes each operator");
                while let Some(&(_, name, fixity)) = waiting.last()
                    && groups_left((name, fixity), right)?
                {
                    operand = waiting.pop().into_iter().fold(operand, apply);
                }
                waiting.push((Some(operand), right.0, right.1));
            }
        }
    }
    Ok(waiting.into_iter().rev().fold(current.expect("a chain ends in an operand"), apply))
}

fn apply<'a, T>(right: Grouped<'a, T>, (left, name, _): (Option<Grouped<'a, T>>, Name, Fixity)) -> Grouped<'a, T> {
    match left {
        Some(left) => Grouped::Binary(Box::new(left), name, Box::new(right)),
        None => Grouped::Negate(name.span, Box::new(right)),
    }
}

/// Whether `a left b right c` means `(a left b) right c`.
///
/// A section `(a + b *)` is legal if this holds of its operand's outermost operator and its own.
pub fn groups_left(left: (Name, Fixity), right: (Name, Fixity)) -> Result<bool, FixityError> {
    match (left.1.associativity, right.1.associativity) {
        _ if left.1.precedence != right.1.precedence => Ok(left.1.precedence > right.1.precedence),
        (Associativity::Left, Associativity::Left) => Ok(true),
        (Associativity::Right, Associativity::Right) => Ok(false),
        _ => Err(FixityError { left, right, negation: false }),
    }
}
