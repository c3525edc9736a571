//! Haskell text to a syntax tree, for heddle.
//!
//! Bytes are [`decode`]d, literate prose and CPP directives are blanked out so that every span stays true, the lexer
//! makes tokens, and the grammar, which also applies the layout rule, makes the [`ast`].

pub mod ast;
mod decode;
mod error;
mod extension;
pub mod fixity;
mod grammar;
mod lexer;
mod preprocess;
mod span;
mod symbol;

pub use decode::{DecodeError, MAX_FILE_BYTES, decode};
pub use error::{Cause, SyntaxError, SyntaxErrorKind};
pub use extension::{Extension, Extensions};
pub use fixity::{Associativity, Fixity};
pub use grammar::MAX_NESTING;
pub use lexer::{KEYWORDS, Token, TokenKind, lex_prefix};
pub use span::{FileId, Span};
pub use symbol::Symbol;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The file is `.lhs`.
    pub literate: bool,
    /// The file belongs to the library, and so may use `foreign import prim`.
    pub library: bool,
}

/// Parses the decoded text of a file.
pub fn parse_module(text: &str, file: FileId, options: &Options) -> Result<ast::Module, SyntaxError> {
    let (tokens, extensions) = preprocess::tokens(text, file, options)?;
    grammar::parse_module(&tokens, extensions)
}

/// Parses one input to the REPL, which may have several lines.
pub fn parse_input(text: &str, file: FileId, extensions: Extensions) -> Result<ast::Input, SyntaxError> {
    grammar::parse_input(&lexer::lex(text, 0..text.len(), file, extensions)?, extensions)
}

pub fn parse_expression(text: &str, file: FileId, extensions: Extensions) -> Result<ast::Expr, SyntaxError> {
    grammar::parse_expression(&lexer::lex(text, 0..text.len(), file, extensions)?, extensions)
}

pub fn parse_type(text: &str, file: FileId) -> Result<ast::Type, SyntaxError> {
    grammar::parse_type(&lexer::lex(text, 0..text.len(), file, Extensions::default())?)
}
