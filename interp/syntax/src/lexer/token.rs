//! Tokens.

use crate::ast::{Inlining, Literal, Overlap};
use crate::{Span, Symbol};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Counted from 1, with tab stops every 8. The layout rule reads this and the next.
    pub column: u32,
    pub starts_line: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// An identifier or operator, with its qualifier.
    Name(NameClass, Option<Symbol>, Symbol),
    Literal(Literal),
    /// A keyword or punctuation, in its ASCII spelling.
    Reserved(&'static str),
    /// `!`, `~` or `@` with space before it and none after, as in `f !x ~y @Int`. Some extensions add others.
    Prefix(&'static str),
    /// The `.x` of `record.x` or `(.x)`.
    Field(Symbol),
    /// `M.do`
    QualifiedDo(Symbol),
    /// A whole quotation of Template Haskell, in a package.
    Quotation,
    Inline(Inlining, Symbol),
    Overlap(Overlap),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameClass {
    Variable,
    Constructor,
    Operator,
    ConstructorOperator,
    /// `?width`, with its question mark.
    Implicit,
    /// `#name`, without its hash.
    Label,
}

impl Token {
    /// Whether this is the reserved token or the unqualified name that is spelt `text`.
    #[inline]
    pub fn is(&self, text: &str) -> bool {
        match self.kind {
            TokenKind::Reserved(spelling) => spelling == text,
            TokenKind::Name(_, None, symbol) => symbol == text,
            _ => false,
        }
    }
}

impl fmt::Display for TokenKind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            TokenKind::Name(_, Some(qualifier), symbol) => write!(out, "{qualifier}.{symbol}"),
            TokenKind::Name(_, None, symbol) => write!(out, "{symbol}"),
            TokenKind::Literal(Literal::Integer(value)) => write!(out, "{value}"),
            TokenKind::Literal(Literal::Fractional(value)) => write!(out, "{:?}", value.to_f64()),
            TokenKind::Literal(Literal::Char(code)) => write!(out, "{:?}", char::from_u32(*code).unwrap_or_default()),
            TokenKind::Literal(Literal::String(text)) => write!(out, "{text:?}"),
            TokenKind::Literal(Literal::Unboxed(literal, hashes)) => {
                write!(out, "{}{}", TokenKind::Literal((**literal).clone()), "#".repeat(*hashes))
            }
            TokenKind::Field(label) => write!(out, ".{label}"),
            TokenKind::QualifiedDo(qualifier) => write!(out, "{qualifier}.do"),
            TokenKind::Quotation => write!(out, "[|"),
            TokenKind::Reserved(text) | TokenKind::Prefix(text) => write!(out, "{text}"),
            TokenKind::Inline(..) | TokenKind::Overlap(_) => write!(out, "{{-#"),
            TokenKind::End => Ok(()),
        }
    }
}
