//! The tokens that only some extension makes, and the syntax that one reserves but heddle refuses.

use super::characters::{is_symbol, starts_constructor};
use super::{Lexer, NameClass, TokenKind, continues_identifier, prefix_while, starts_identifier};
use crate::Extension::*;
use crate::ast::Literal;
use crate::{Span, Symbol, SyntaxError};

pub const QUOTATIONS: &str = "quotations (TemplateHaskell)";
pub const SPLICES: &str = "splices (TemplateHaskell)";

fn starts_variable(text: &str) -> bool {
    text.starts_with(|first| starts_identifier(first) && !starts_constructor(first))
}

impl<'text> Lexer<'text> {
    /// Reads a token if an extension has a say in what starts here.
    pub(super) fn extended_token(&mut self, first: char) -> Result<Option<TokenKind>, SyntaxError> {
        let (extensions, rest) = (self.extensions, self.rest());
        let after = &rest[first.len_utf8()..];
        let is_tight = || self.follows_closing_token(self.offset);
        let follows_parenthesis = || self.text[..self.offset].ends_with('(');
        let (kind, length) = match first {
            '(' if extensions.has(UnboxedTuples) && opens_unboxed(after) => (TokenKind::Reserved("(#"), 2),
            '#' if extensions.has(UnboxedTuples) && after.starts_with(')') && !follows_parenthesis() => {
                (TokenKind::Reserved("#)"), 2)
            }
            '|' if extensions.has(UnboxedTuples) && after.starts_with("#)") => (TokenKind::Reserved("|"), 1),
            '?' if extensions.has(ImplicitParams) && starts_variable(after) => {
                let name = &rest[..=self.word(after).len()];
                (TokenKind::Name(NameClass::Implicit, None, Symbol::new(name)), name.len())
            }
            '#' if extensions.has(OverloadedLabels) && starts_variable(after) => {
                let name = self.word(after);
                (TokenKind::Name(NameClass::Label, None, Symbol::new(name)), 1 + name.len())
            }
            '.' if extensions.has(OverloadedRecordDot)
                && starts_variable(after)
                && (is_tight() || follows_parenthesis()) =>
            {
                let label = self.word(after);
                (TokenKind::Field(Symbol::new(label)), 1 + label.len())
            }
            // Nothing checks that a linear function is one.
            '⊸' if extensions.has(LinearTypes) => (TokenKind::Reserved("->"), first.len_utf8()),
            '%' if extensions.has(LinearTypes) && after.starts_with(continues_identifier) => {
                let Some(beyond) = after[self.word(after).len()..].trim_start().strip_prefix("->") else {
                    return Ok(None);
                };
                (TokenKind::Reserved("->"), rest.len() - beyond.len())
            }
            _ => match self.refused(first, after) {
                Some((QUOTATIONS, length)) if extensions.has(HeddlePackage) => (TokenKind::Quotation, length),
                Some((feature, length)) => {
                    return Err(SyntaxError::unsupported(
                        feature,
                        Span::new(self.file, self.offset..self.offset + length),
                    ));
                }
                None => return Ok(None),
            },
        };
        self.offset += length;
        Ok(Some(kind))
    }

    /// The feature that starts here, if heddle lacks it, and its length.
    fn refused(&self, first: char, after: &str) -> Option<(&'static str, usize)> {
        let (has, rest) = (|extension| self.extensions.has(extension), self.rest());
        let keyword = |word: &str, feature| (self.word(rest) == word).then_some((feature, word.len()));
        match first {
            '[' if has(TemplateHaskellQuotes) && opens_quotation(after) => Some((QUOTATIONS, quotation_length(rest))),
            '[' if has(QuasiQuotes) => {
                let quoter = prefix_while(after, |next| continues_identifier(next) || next == '.');
                let opens = quoter.starts_with(starts_identifier) && after[quoter.len()..].starts_with('|');
                opens.then_some(("quasi-quotations (QuasiQuotes)", quoter.len() + 2))
            }
            '\'' if has(TemplateHaskellQuotes) && !self.starts_promotion() => {
                let name = after.strip_prefix('\'').unwrap_or(after);
                let word = prefix_while(name, continues_identifier);
                let is_character = after.chars().nth(1) == Some('\'');
                (word.starts_with(starts_identifier) && !is_character)
                    .then_some((QUOTATIONS, rest.len() - name.len() + word.len()))
            }
            '$' if has(TemplateHaskell) && !self.follows_closing_token(self.offset) => {
                after.starts_with(|next| starts_identifier(next) || next == '(').then_some((SPLICES, 1))
            }
            '0' if has(HexFloatLiterals) => {
                let digits = after.strip_prefix(['x', 'X'])?.trim_start_matches(|next: char| next.is_ascii_hexdigit());
                let continues = |next: char| next.is_ascii_hexdigit() || next == '-';
                digits.strip_prefix(['.', 'p', 'P'])?.starts_with(continues).then_some(("HexFloatLiterals", 2))
            }
            '"' if has(MultilineStrings) => after.starts_with("\"\"").then_some(("MultilineStrings", 3)),
            'p' if has(Arrows) => keyword("proc", "arrow notation (Arrows)"),
            's' if has(StaticPointers) => keyword("static", "StaticPointers"),
            _ => None,
        }
    }

    /// The identifier that starts `text`, with its hashes under `MagicHash`.
    pub(super) fn word(&self, text: &'text str) -> &'text str {
        let letters = prefix_while(text, continues_identifier).len();
        let is_magic = self.extensions.has(MagicHash) && letters > 0;
        &text[..letters + prefix_while(&text[letters..], |next| is_magic && next == '#').len()]
    }

    pub(super) fn literal(
        &mut self,
        read: fn(&mut Self) -> Result<Literal, SyntaxError>,
    ) -> Result<TokenKind, SyntaxError> {
        let literal = read(self)?;
        let most = if matches!(literal, Literal::Integer(_) | Literal::Fractional(_)) { 2 } else { 1 };
        let hashes = (0..most).take_while(|_| self.extensions.has(MagicHash) && self.eat("#")).count();
        Ok(TokenKind::Literal(if hashes == 0 { literal } else { Literal::Unboxed(Box::new(literal), hashes) }))
    }

    pub(super) fn starts_negative_unboxed_literal(&self) -> bool {
        self.extensions.has(MagicHash)
            && self.rest()[1..].trim_start_matches(|next: char| next.is_alphanumeric() || next == '.').starts_with('#')
    }
}

/// Whether what follows a parenthesis makes it `(#`, and is not an operator such as `(#)` or `(#.)`.
fn opens_unboxed(after: &str) -> bool {
    after.strip_prefix('#').is_some_and(|rest| {
        rest.starts_with("#)") || rest.starts_with('|') || !rest.starts_with(|next| is_symbol(next) || next == ')')
    })
}

fn opens_quotation(after_bracket: &str) -> bool {
    after_bracket.strip_prefix(['e', 'd', 't', 'p']).unwrap_or(after_bracket).starts_with('|')
}

/// As far as the `|]` that closes the quotation, or else only its bracket.
fn quotation_length(text: &str) -> usize {
    let mut depth = 0;
    for (index, bracket) in text.match_indices(['[', ']']) {
        depth += i32::from(bracket == "[" && opens_quotation(&text[index + 1..]));
        depth -= i32::from(bracket == "]" && text[..index].ends_with('|'));
        if depth == 0 {
            return index + 1;
        }
    }
    1
}
