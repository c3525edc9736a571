//! Why a text is not a Haskell module.

use crate::{MAX_NESTING, Span, Symbol};
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub span: Span,
    pub kind: SyntaxErrorKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SyntaxErrorKind {
    /// A feature of GHC that heddle lacks, by name.
    Unsupported(String),
    UnknownExtension(String),
    /// The file parses once this extension is on.
    NeedsExtension(&'static str),
    /// A literate file with no line of code.
    NoCode,
    Preprocessor(String),
    UnclosedComment,
    UnclosedString,
    BadCharacterLiteral,
    BadEscape,
    ExponentTooLarge,
    /// A byte of an encoding other than Unicode's.
    NotUnicode,
    IllegalCharacter(char),
    /// What typesetting made of an ASCII character.
    Lookalike {
        found: char,
        name: &'static str,
        replacement: &'static str,
    },
    /// `found` is `None` at the end of the input. Each of `expected` is a token, or a phrase that starts with an article.
    Unexpected {
        found: Option<String>,
        expected: Vec<&'static str>,
        cause: Option<Cause>,
    },
    TooDeep,
    /// A row has more items than this.
    TooLong(usize),
    NotAPattern,
    /// A variable stands where a pattern needs a constructor.
    AppliedVariable(Symbol),
    /// A statement has run on into the binding whose line starts here, and so became part of its pattern.
    RunsIntoBinding(Span),
    /// The symbol, such as `@`, has a meaning only in patterns.
    PatternInExpression(&'static str),
    /// An expression stands where a declaration must.
    NakedExpression,
    UnequalClauses {
        name: Symbol,
        first: Span,
        expected: usize,
        found: usize,
    },
    EmptyDo,
    DoEndsInBinding,
    LateImport,
    /// A declaration breaks the rule that this states.
    Malformed(&'static str),
}

/// The likely reason for an unexpected token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// The bracket here is still open.
    Unclosed(Span),
    /// The line starts left of the block whose first token is here, yet continues nothing.
    Misaligned(Span),
    /// The line starts too far left to continue the unfinished one before it.
    Offside,
    /// The line that starts here was read as more of the one before it.
    Overindented(Span),
    /// `x = e` as a statement, or `=` for `==`.
    Equals,
    /// A keyword stands where a name could.
    Keyword,
    MissingElse,
    /// A common mistake, and how to mend it.
    Slip(&'static str),
}

impl SyntaxErrorKind {
    pub fn at(self, span: Span) -> SyntaxError {
        SyntaxError { span, kind: self }
    }
}

impl SyntaxError {
    pub(crate) fn unsupported(feature: &str, span: Span) -> SyntaxError {
        SyntaxErrorKind::Unsupported(feature.to_owned()).at(span)
    }

    /// Whether more lines could still make the text valid.
    pub fn is_unfinished(&self) -> bool {
        use SyntaxErrorKind::*;
        matches!(self.kind, Unexpected { found: None, .. } | UnclosedComment | EmptyDo)
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.kind.fmt(formatter)
    }
}

impl fmt::Display for SyntaxErrorKind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        use SyntaxErrorKind::*;
        match self {
            Unsupported(feature) => write!(out, "heddle does not support {feature}"),
            UnknownExtension(name) => write!(out, "there is no language extension called `{name}`"),
            NeedsExtension(name) => write!(out, "this needs `{{-# LANGUAGE {name} #-}}` at the top of the file"),
            NoCode => write!(out, "this literate file has no code"),
            Preprocessor(problem) => write!(out, "{problem}"),
            UnclosedComment => write!(out, "this comment is never closed"),
            UnclosedString => write!(out, "this string has no closing quote"),
            BadCharacterLiteral => write!(out, "single quotes must hold exactly one character"),
            BadEscape => write!(out, "this is not an escape that Haskell knows"),
            ExponentTooLarge => write!(out, "the exponent of this number is too large"),
            NotUnicode => write!(out, "this character is not saved as UTF-8"),
            IllegalCharacter(found) => {
                write!(out, "the character {found:?} (U+{:04X}) is not allowed here", *found as u32)
            }
            Lookalike { found, name, .. } => write!(out, "this is {name} (U+{:04X})", *found as u32),
            Unexpected { found: Some(found), .. } => write!(out, "syntax error: unexpected `{found}`"),
            Unexpected { found: None, .. } => write!(out, "syntax error: the input ends too soon"),
            TooDeep => write!(out, "this is nested deeper than the limit of {MAX_NESTING} levels"),
            TooLong(limit) => write!(out, "this is longer than the limit of {limit} items"),
            NotAPattern => write!(out, "this is an expression, but a pattern must stand here"),
            AppliedVariable(name) => write!(out, "`{name}` is not a constructor, so a pattern cannot apply it"),
            RunsIntoBinding(_) => write!(out, "this line and the next are read as one"),
            PatternInExpression(symbol) => {
                write!(out, "`{symbol}` makes this a pattern, but an expression must stand here")
            }
            NakedExpression => write!(out, "this is an expression, but a declaration must stand here"),
            UnequalClauses { name, .. } => write!(out, "the clauses of `{name}` have different numbers of arguments"),
            EmptyDo => write!(out, "this `do` block is empty"),
            DoEndsInBinding => write!(out, "the last statement of a `do` block must be an expression"),
            LateImport => write!(out, "imports must come before all declarations"),
            Malformed(rule) => write!(out, "{rule}"),
        }
    }
}

impl std::error::Error for SyntaxError {}
