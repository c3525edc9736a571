//! Patterns.

use super::{Expr, Fields, Ident, InfixItem, Literal, Name, Type};
use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Wildcard,
    Variable(Ident),
    /// A number here may be negative.
    Literal(Literal),
    Constructor(Name, Vec<Pattern>),
    /// A chain of constructor operators, with no `Negate`.
    Infix(Vec<InfixItem<Pattern>>),
    Record(Name, Fields<Pattern>),
    /// Two fields or more. Unit is the constructor `()`.
    Tuple(Vec<Pattern>),
    /// One element or more. The empty list is the constructor `[]`.
    List(Vec<Pattern>),
    /// `name@pattern`
    As(Ident, Box<Pattern>),
    /// `n + 1`
    Successor(Ident, Literal),
    /// `~pattern`
    Lazy(Box<Pattern>),
    /// `!pattern`
    Bang(Box<Pattern>),
    /// `(function -> pattern)`
    View(Box<Expr>, Box<Pattern>),
    /// `(pattern :: type)`
    Annotated(Box<Pattern>, Box<Type>),
}
