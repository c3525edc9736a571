//! Text to tokens.

mod characters;
mod extended;
mod literal;
mod token;

pub use characters::{continues_identifier, starts_identifier};
pub use extended::{QUOTATIONS, SPLICES};
pub use token::{NameClass, Token, TokenKind};

use crate::ast::{Inlining, Overlap};
use crate::{Extension, Extensions, FileId, Span, Symbol, SyntaxError, SyntaxErrorKind};
use characters::{is_symbol, starts_constructor};

pub const KEYWORDS: [&str; 23] = [
    "_", "case", "class", "data", "default", "deriving", "do", "else", "foreign", "if", "import", "in", "infix",
    "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where",
];

pub const YIELDING: &str = "{-# YIELDING #-}";

const PUNCTUATION: [&str; 9] = ["(", ")", "[", "]", "{", "}", ",", ";", "`"];

/// The tokens of `text`, then [`TokenKind::End`].
pub fn lex(text: &str, file: FileId, extensions: Extensions) -> Result<Vec<Token>, SyntaxError> {
    let mut lexer = Lexer::new(text, file, extensions);
    lexer.run()?;
    let end = lexer.tokens.last().map_or(0, |last| last.span.end as usize);
    lexer.tokens.push(Token { kind: TokenKind::End, span: Span::new(file, end..end), column: 0, starts_line: true });
    Ok(lexer.tokens)
}

/// The tokens before the first lexical error, for highlighting text that is still being typed.
pub fn lex_prefix(text: &str) -> Vec<Token> {
    let mut lexer = Lexer::new(text, FileId::default(), Extensions::default());
    let _unfinished = lexer.run();
    lexer.tokens
}

/// The length of the nested comment that starts `text`, if it is closed.
pub fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut length) = (0, 0);
    loop {
        match text.as_bytes().get(length..length + 2)? {
            b"{-" => (depth, length) = (depth + 1, length + 2),
            b"-}" if depth == 1 => return Some(length + 2),
            b"-}" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
}

struct Lexer<'text> {
    text: &'text str,
    offset: usize,
    file: FileId,
    extensions: Extensions,
    tokens: Vec<Token>,
}

impl<'text> Lexer<'text> {
    fn new(text: &'text str, file: FileId, extensions: Extensions) -> Self {
        Lexer { text, offset: 0, file, extensions, tokens: Vec::new() }
    }

    fn run(&mut self) -> Result<(), SyntaxError> {
        let (mut column, mut starts_line) = (1, true);
        while let Some(first) = self.peek() {
            let start = self.offset;
            let kind = self.token(first)?;
            let is_blank = kind.is_none();
            if let Some(kind) = kind {
                self.tokens.push(Token { kind, span: self.span_from(start), column, starts_line });
                starts_line = false;
            }
            for character in self.text[start..self.offset].chars() {
                match character {
                    '\n' => (column, starts_line) = (1, is_blank),
                    '\t' => column += 8 - (column - 1) % 8,
                    _ => column += 1,
                }
            }
        }
        Ok(())
    }

    /// Reads one token, or else some space or a comment.
    fn token(&mut self, first: char) -> Result<Option<TokenKind>, SyntaxError> {
        let start = self.offset;
        if let Some(kind) = self.extended_token(first)? {
            return Ok(Some(kind));
        }
        Ok(Some(match first {
            _ if first.is_whitespace() => {
                self.take_while(char::is_whitespace);
                return Ok(None);
            }
            '{' if self.rest().starts_with("{-") => return self.block_comment(),
            '"' => self.literal(Self::string)?,
            '\'' if self.starts_promotion() => {
                self.offset += 1;
                TokenKind::Prefix("'")
            }
            '\'' => self.literal(Self::character)?,
            '0'..='9' => self.literal(Self::number)?,
            '-' if self.starts_negative_literal() => self.literal(Self::number)?,
            _ if starts_identifier(first) => self.identifier(),
            _ if is_symbol(first) => return self.operator(),
            _ => {
                self.offset += first.len_utf8();
                let punctuation = PUNCTUATION.iter().find(|mark| mark.starts_with(first));
                TokenKind::Reserved(punctuation.ok_or_else(|| characters::illegal(first).at(self.span_from(start)))?)
            }
        }))
    }

    /// The tick of `'Z`, `'[]` or `':`.
    fn starts_promotion(&self) -> bool {
        let mut after = self.rest().chars().skip(1);
        self.extensions.has(Extension::DataKinds)
            && after.next().is_some_and(|next| starts_constructor(next) || "[(:".contains(next))
            && after.next() != Some('\'')
    }

    fn starts_negative_literal(&self) -> bool {
        (self.extensions.has(Extension::NegativeLiterals) || self.starts_negative_unboxed_literal())
            && self.rest()[1..].starts_with(|next: char| next.is_ascii_digit())
            && !self.follows_closing_token(self.offset)
    }

    fn block_comment(&mut self) -> Result<Option<TokenKind>, SyntaxError> {
        let rest = self.rest();
        let opening = Span::new(self.file, self.offset..self.offset + 2);
        let length = block_comment_length(rest).ok_or(SyntaxErrorKind::UnclosedComment.at(opening))?;
        self.offset += length;
        if rest[..length] == *YIELDING && self.extensions.has(Extension::HeddleLibrary) {
            return Ok(Some(TokenKind::Reserved(YIELDING)));
        }
        Ok(rest[..length].strip_prefix("{-#").and_then(|rest| rest.strip_suffix("#-}")).and_then(pragma))
    }

    fn identifier(&mut self) -> TokenKind {
        let start = self.offset;
        let mut word = self.word(self.rest());
        self.offset += word.len();
        let mut qualifier = None;
        while word.starts_with(starts_constructor)
            && let Some(after_dot) = self.rest().strip_prefix('.')
        {
            let operator = prefix_while(after_dot, is_symbol);
            let next = if operator.is_empty() { self.word(after_dot) } else { operator };
            if next == "do" && self.extensions.has(Extension::QualifiedDo) {
                let qualifier = Symbol::new(&self.text[start..self.offset]);
                self.offset += ".do".len();
                return TokenKind::QualifiedDo(qualifier);
            }
            if operator.is_empty() && (!next.starts_with(starts_identifier) || KEYWORDS.contains(&next)) {
                break;
            }
            qualifier = Some(&self.text[start..self.offset]);
            self.offset += 1 + next.len();
            word = next;
        }
        let has_recursive_do = self.extensions.has(Extension::RecursiveDo) && qualifier.is_none();
        let extra: &[&str] = if has_recursive_do { &["mdo", "rec"] } else { &[] };
        match KEYWORDS.iter().chain(extra).find(|&&keyword| keyword == word) {
            Some(keyword) => TokenKind::Reserved(keyword),
            None => name(qualifier, word),
        }
    }

    fn operator(&mut self) -> Result<Option<TokenKind>, SyntaxError> {
        let start = self.offset;
        let spelling = self.take_while(is_symbol);
        let is_dashes = spelling.len() >= 2 && spelling.bytes().all(|byte| byte == b'-');
        if is_dashes || spelling.starts_with("#!") && (start == 0 || self.text[..start].ends_with('\n')) {
            self.take_while(|character| character != '\n');
            return Ok(None);
        }
        let is_prefix = !self.follows_closing_token(start)
            && self.rest().starts_with(|next| continues_identifier(next) || matches!(next, '(' | '[' | '"'));
        let is_own = self.extensions.has(Extension::UnicodeOperators) && !self.extensions.has(Extension::UnicodeSyntax);
        Ok(Some(match spelling {
            "∷" | "←" | "→" | "⇒" if is_own => name(None, spelling),
            "-" if is_prefix && self.extensions.has(Extension::LexicalNegation) => TokenKind::Prefix("-"),
            "!" if is_prefix => TokenKind::Prefix("!"),
            "~" if is_prefix => TokenKind::Prefix("~"),
            "@" if is_prefix => TokenKind::Prefix("@"),
            "@" => TokenKind::Reserved("@"),
            ".." => TokenKind::Reserved(".."),
            "=" => TokenKind::Reserved("="),
            "\\" => TokenKind::Reserved("\\"),
            "|" => TokenKind::Reserved("|"),
            "::" | "∷" => TokenKind::Reserved("::"),
            "<-" | "←" => TokenKind::Reserved("<-"),
            "->" | "→" => TokenKind::Reserved("->"),
            "=>" | "⇒" => TokenKind::Reserved("=>"),
            _ => {
                self.refuse_lookalikes(spelling, start)?;
                name(None, spelling)
            }
        }))
    }

    /// A typeset dash is a legal operator, but it is meant as one only where the file names it, as in a signature.
    fn refuse_lookalikes(&self, spelling: &str, start: usize) -> Result<(), SyntaxError> {
        match spelling.chars().find_map(characters::lookalike) {
            Some(error) if !self.text.contains(&format!("({spelling})")) => Err(error.at(self.span_from(start))),
            _ => Ok(()),
        }
    }

    fn follows_closing_token(&self, offset: usize) -> bool {
        let before = &self.text[..offset];
        before.ends_with(|last| continues_identifier(last) || matches!(last, ')' | ']' | '}' | '"'))
            && !before.ends_with("-}")
    }

    fn rest(&self) -> &'text str {
        &self.text[self.offset..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.offset += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'text str {
        let taken = prefix_while(self.rest(), wanted);
        self.offset += taken.len();
        taken
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.offset)
    }
}

pub fn prefix_while(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|character| !wanted(character)).unwrap_or(text.len())]
}

fn name(qualifier: Option<&str>, spelling: &str) -> TokenKind {
    let class = match spelling.chars().next().unwrap_or_default() {
        ':' => NameClass::ConstructorOperator,
        first if starts_constructor(first) => NameClass::Constructor,
        first if starts_identifier(first) => NameClass::Variable,
        _ => NameClass::Operator,
    };
    TokenKind::Name(class, qualifier.map(Symbol::new), Symbol::new(spelling))
}

/// The token for a pragma that the compiler heeds. Any other is a comment.
fn pragma(contents: &str) -> Option<TokenKind> {
    let mut words = contents.split(|character: char| character.is_whitespace() || "()]".contains(character));
    let keyword = words.find(|word| !word.is_empty())?.to_ascii_uppercase();
    let subject = words.rfind(|word| !word.is_empty()).map(Symbol::new);
    Some(match keyword.as_str() {
        "INLINE" => TokenKind::Inline(Inlining::Inline, subject?),
        "NOINLINE" | "NOTINLINE" => TokenKind::Inline(Inlining::NoInline, subject?),
        "OVERLAPPABLE" => TokenKind::Overlap(Overlap::Overlappable),
        "OVERLAPPING" => TokenKind::Overlap(Overlap::Overlapping),
        "OVERLAPS" => TokenKind::Overlap(Overlap::Overlaps),
        "INCOHERENT" => TokenKind::Overlap(Overlap::Incoherent),
        _ => return None,
    })
}
