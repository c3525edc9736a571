//! Haskell text to a syntax tree, for heddle.
//!
//! Bytes are [`decode`]d, literate prose and CPP directives are blanked out so that every span stays true, the lexer
//! makes tokens, and the grammar, which also applies the layout rule, makes the [`ast`].

pub mod ast;
mod concern;
mod decode;
mod error;
mod extension;
pub mod fixity;
mod grammar;
mod lexer;
mod preprocess;
mod retry;
mod span;
mod symbol;
mod unboxed;

pub use concern::{Concern, Concerns};
pub use decode::{DecodeError, MAX_FILE_BYTES, decode, is_wide};
pub use error::{Cause, SyntaxError, SyntaxErrorKind};
pub use extension::{Extension, Extensions};
pub use fixity::{Associativity, Fixity};
pub use grammar::MAX_NESTING;
pub use lexer::{KEYWORDS, Token, TokenKind, lex_prefix};
pub use preprocess::versions::{BUNDLED_PACKAGES, GHC_PACKAGES, GHC_VERSION, version_macro};
pub use span::{FileId, Span};
pub use symbol::Symbol;
pub use unboxed::Unboxed;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// Flags such as `-XGADTs` and `-DDEBUG`, which count as an `OPTIONS_GHC` pragma at the top of the file.
    pub flags: &'a [String],
    /// The file is `.lhs`.
    pub literate: bool,
    /// The file belongs to the library, and so may use `foreign import prim`.
    pub library: bool,
}

/// Finds the file that an `#include` names, and gives its number and decoded text.
pub type Include<'a> = &'a mut dyn FnMut(&str) -> Option<(FileId, String)>;

/// Parses the decoded text of a file that includes no other.
pub fn parse_module(text: &str, file: FileId, options: &Options) -> Result<ast::Module, SyntaxError> {
    parse_module_including(text, file, options, &mut |_| None)
}

pub fn parse_module_including(
    text: &str,
    file: FileId,
    options: &Options,
    include: Include,
) -> Result<ast::Module, SyntaxError> {
    let code = preprocess::code(text, file, options)?;
    let module = retry::parse(&code, |besides| {
        let parse = |(tokens, extensions): (Vec<Token>, _)| grammar::parse_module(&tokens, extensions);
        if !preprocess::asks_for_cpp(&code, options) {
            let result = preprocess::plain_tokens(&code, file, options, besides).and_then(parse);
            // A build system may have turned CPP on, so a file that fails without it gets a second chance.
            if result.is_ok() || !preprocess::has_directives(&code) {
                return result;
            }
        }
        preprocess::cpp_tokens(&code, file, options, besides, include).and_then(parse)
    })?;
    Ok(ast::Module { concerns: preprocess::concerns(&code, options), ..module })
}

/// A part of a file's text, such as one input among all that a REPL has read.
#[derive(Clone, Copy, Debug)]
pub struct Excerpt<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Excerpt<'a> {
    /// A text that stands in no file.
    pub fn alone(text: &'a str) -> Self {
        Excerpt { text, span: Span::new(FileId::default(), 0..text.len()) }
    }

    /// The part that `rest`, which ends this text, takes up.
    pub fn ending(self, rest: &'a str) -> Self {
        Excerpt { text: rest, span: Span { start: self.span.end - rest.len() as u32, ..self.span } }
    }

    fn lex(self, extensions: Extensions) -> Result<Vec<Token>, SyntaxError> {
        let placed = |span: Span| Span { start: span.start + self.span.start, end: span.end + self.span.start, ..span };
        let tokens =
            lexer::lex(self.text, self.span.file, extensions).map_err(|error| error.kind.at(placed(error.span)))?;
        Ok(tokens.into_iter().map(|token| Token { span: placed(token.span), ..token }).collect())
    }
}

/// Parses one input to the REPL, which may have several lines.
pub fn parse_input(input: Excerpt, extensions: Extensions) -> Result<ast::Input, SyntaxError> {
    let parse = |extensions| grammar::parse_input(&input.lex(extensions)?, extensions);
    parse(extensions).or_else(|error| parse(extensions.with(Extension::UnicodeOperators)).map_err(|_| error))
}

/// Parses a whole module that was pasted into the REPL.
pub fn parse_pasted_module(input: Excerpt, extensions: Extensions) -> Result<ast::Module, SyntaxError> {
    grammar::parse_module(&input.lex(extensions)?, extensions)
}

pub fn parse_expression(input: Excerpt, extensions: Extensions) -> Result<ast::Expr, SyntaxError> {
    grammar::parse_expression(&input.lex(extensions)?, extensions)
}

pub fn parse_type(input: Excerpt, extensions: Extensions) -> Result<ast::Type, SyntaxError> {
    grammar::parse_type(&input.lex(extensions)?, extensions)
}
