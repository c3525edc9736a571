//! Numbers, characters and strings.

use super::{Lexer, characters, prefix_while};
use crate::ast::{Decimal, Literal};
use crate::{Span, SyntaxError, SyntaxErrorKind};
use dashu_int::IBig;

/// A literal may be used as an exact `Rational`, whose size grows with its exponent.
const MAX_EXPONENT: i32 = 100_000;

/// The names of the codes from 0 to 32.
const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Result<Literal, SyntaxError> {
        let start = self.offset;
        let sign = if self.eat("-") { IBig::NEG_ONE } else { IBig::ONE };
        let value = |digits: &str, radix| &sign * IBig::from_str_radix(digits, radix).unwrap_or_default();
        if self.peek() == Some('0') {
            for (prefixes, radix) in [(["0x", "0X"], 16), (["0o", "0O"], 8), (["0b", "0B"], 2)] {
                if let Some(digits) = self.digits_after(&prefixes, radix) {
                    return Ok(Literal::Integer(value(&digits, radix)));
                }
            }
        }
        let whole = self.digits_after(&[""], 10).unwrap_or_default();
        let fraction = if self.rest().starts_with("._") { None } else { self.digits_after(&["."], 10) };
        let exponent = (self.digits_after(&["e", "E", "e+", "E+", "_e", "_e+"], 10))
            .or_else(|| self.digits_after(&["e-", "E-", "_e-"], 10).map(|digits| format!("-{digits}")));
        if fraction.is_none() && exponent.is_none() {
            return Ok(Literal::Integer(value(&whole, 10)));
        }
        let fraction = fraction.unwrap_or_default();
        let exponent = exponent.map_or(Some(0), |digits| digits.parse::<i32>().ok());
        let exponent = exponent.filter(|exponent| (-MAX_EXPONENT..=MAX_EXPONENT).contains(exponent));
        let exponent = exponent.ok_or(SyntaxErrorKind::ExponentTooLarge.at(self.span_from(start)))?;
        let exponent = exponent - fraction.len() as i32;
        Ok(Literal::Fractional(Decimal { digits: value(&(whole + &fraction), 10), exponent }))
    }

    /// Reads one of `prefixes` and the digits after it, less their underscores, or else reads nothing.
    fn digits_after(&mut self, prefixes: &[&str], radix: u32) -> Option<String> {
        prefixes.iter().find_map(|prefix| {
            let rest = self.rest().strip_prefix(prefix)?;
            let digits = prefix_while(rest, |digit| digit.is_digit(radix) || digit == '_').trim_end_matches('_');
            (!digits.is_empty()).then(|| {
                self.offset += prefix.len() + digits.len();
                digits.replace('_', "")
            })
        })
    }

    pub(super) fn character(&mut self) -> Result<Literal, SyntaxError> {
        let start = self.offset;
        self.offset += 1;
        let code = match self.peek() {
            None | Some('\'' | '\n') => None,
            Some(next) => self.quoted(next)?,
        };
        match code {
            Some(code) if self.eat("'") => Ok(Literal::Char(code)),
            _ => Err(self.unclosed(start, SyntaxErrorKind::BadCharacterLiteral)),
        }
    }

    pub(super) fn string(&mut self) -> Result<Literal, SyntaxError> {
        let start = self.offset;
        self.offset += 1;
        let mut contents = String::new();
        while !self.eat("\"") {
            let next = self.peek().filter(|&next| next != '\n');
            let next = next.ok_or_else(|| self.unclosed(start, SyntaxErrorKind::UnclosedString))?;
            if let Some(code_point) = self.quoted(next)? {
                crate::ast::push_code_point(&mut contents, code_point);
            }
        }
        Ok(Literal::String(contents))
    }

    /// Blames a curly quote, if one may have been meant to close the literal.
    fn unclosed(&self, start: usize, otherwise: SyntaxErrorKind) -> SyntaxError {
        let line = prefix_while(&self.text[start..], |character| character != '\n');
        match line.char_indices().find(|(_, character)| "”“’".contains(*character)) {
            Some((index, quote)) => {
                characters::illegal(quote).at(Span::new(self.file, start + index..start + index + quote.len_utf8()))
            }
            None => otherwise.at(self.span_from(start)),
        }
    }

    /// Reads a character or an escape. `\&` and a gap between backslashes stand for nothing.
    fn quoted(&mut self, first: char) -> Result<Option<u32>, SyntaxError> {
        let start = self.offset;
        self.offset += first.len_utf8();
        if first == char::REPLACEMENT_CHARACTER {
            return Err(SyntaxErrorKind::NotUnicode.at(self.span_from(start)));
        }
        if first != '\\' {
            return Ok(Some(first as u32));
        }
        let is_gap = !self.take_while(char::is_whitespace).is_empty();
        if self.eat(if is_gap { "\\" } else { "&" }) {
            return Ok(None);
        }
        let culprit = Span::new(self.file, start..self.offset + self.peek().map_or(0, char::len_utf8));
        self.escape().filter(|_| !is_gap).map(Some).ok_or(SyntaxErrorKind::BadEscape.at(culprit))
    }

    fn escape(&mut self) -> Option<u32> {
        let first = self.peek()?;
        if let Some(index) = "abfnrtv\\\"'".find(first) {
            self.offset += 1;
            return Some(b"\x07\x08\x0C\n\r\t\x0B\\\"'"[index].into());
        }
        if self.eat("^") {
            let letter = self.peek().filter(|letter| ('@'..='_').contains(letter))?;
            self.offset += 1;
            return Some(letter as u32 - '@' as u32);
        }
        if first.is_ascii_uppercase() {
            // `SOH` comes before `SO`, so the longer name wins.
            let mut names = CONTROL_NAMES.split(' ').zip(0..).chain([("DEL", 127)]);
            return names.find(|(name, _)| self.eat(name)).map(|(_, code)| code);
        }
        let radix = [("x", 16), ("o", 8), ("", 10)].into_iter().find(|(prefix, _)| self.eat(prefix))?.1;
        let code = u32::from_str_radix(self.take_while(|digit| digit.is_digit(radix)), radix).ok()?;
        (code <= char::MAX as u32).then_some(code)
    }
}
