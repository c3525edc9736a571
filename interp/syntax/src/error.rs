//! Why a text is not a Haskell module.

use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub span: Span,
    pub kind: SyntaxErrorKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SyntaxErrorKind {
    /// A feature of GHC that heddle lacks, by name.
    Unsupported(String),
}
