//! The syntax tree: a module as it was written, with no name resolved and no operator grouped.
//!
//! Built-in constructors are ordinary names, spelt `()`, `[]`, `:`, `(,)`, `(,,)` and, in types, `->` and `~`.

mod declaration;
mod expression;
mod literal;
mod module;
mod pattern;
mod types;

pub use declaration::*;
pub use expression::*;
pub use literal::*;
pub use module::*;
pub use pattern::*;
pub use types::*;

use crate::{Span, Symbol};
use std::fmt;

/// A name where it is bound, or any other that cannot be qualified.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ident {
    pub symbol: Symbol,
    pub span: Span,
}

/// A name where it is used, such as `map` or `Map.insert`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name {
    pub qualifier: Option<Symbol>,
    pub symbol: Symbol,
    pub span: Span,
}

impl Name {
    pub fn unqualified(symbol: Symbol, span: Span) -> Name {
        Name { qualifier: None, symbol, span }
    }
}

impl From<Ident> for Name {
    fn from(ident: Ident) -> Name {
        Name::unqualified(ident.symbol, ident.span)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(formatter, "{qualifier}.{}", self.symbol),
            None => write!(formatter, "{}", self.symbol),
        }
    }
}

/// One item of a flat operator chain, which [`crate::fixity::resolve`] groups.
///
/// Operands and operators alternate, and any operand may follow a `Negate`.
#[derive(Clone, Debug, PartialEq)]
pub enum InfixItem<T> {
    Operand(T),
    /// A symbol or a name in backquotes.
    Operator(Name),
    /// Prefix minus. It occurs only in expressions.
    Negate(Span),
}

/// The braces of a record construction, update or pattern.
#[derive(Clone, Debug, PartialEq)]
pub struct Fields<T> {
    /// The pun `{ x }` arrives as `{ x = x }`.
    pub fields: Vec<(Name, T)>,
    /// The `..` of `RecordWildCards`.
    pub wildcard: Option<Span>,
}
