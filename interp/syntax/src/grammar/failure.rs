//! Explaining a parse that got stuck: what was found, what was expected, and the likely slip.

use super::state::State;
use crate::lexer::{KEYWORDS, NameClass, Token, TokenKind};
use crate::{Cause, SyntaxError, SyntaxErrorKind};

pub fn unexpected(tokens: &[Token], state: &State) -> SyntaxError {
    let token = &tokens[state.furthest];
    let mut expected = Vec::new();
    for what in &state.expected {
        if !what.is_empty() && !expected.contains(what) {
            expected.push(*what);
        }
    }
    let found = (token.kind != TokenKind::End).then(|| token.kind.to_string());
    SyntaxErrorKind::Unexpected { found, cause: cause(tokens, state), expected }.at(token.span)
}

/// A bad pattern is often a good statement, followed by a binding that is indented too far.
pub fn refined(error: SyntaxError, tokens: &[Token]) -> SyntaxError {
    if matches!(error.kind, SyntaxErrorKind::AppliedVariable(_) | SyntaxErrorKind::NotAPattern)
        && let Some(arrow) =
            tokens.iter().position(|token| token.span > error.span && (token.is("<-") || token.is("=")))
        && let Some(line) = continuation_line(&tokens[..arrow]).filter(|line| line.span > error.span)
        && tokens[arrow].is("<-")
    {
        return SyntaxErrorKind::RunsIntoBinding(line.span).at(error.span);
    }
    error
}

fn cause(tokens: &[Token], state: &State) -> Option<Cause> {
    let (before, token) = (&tokens[..state.furthest], &tokens[state.furthest]);
    let expects = |what| state.expected.contains(&what);
    let is_keyword = |token: &Token| matches!(token.kind, TokenKind::Reserved(text) if KEYWORDS.contains(&text));
    if [")", "]", "}"].into_iter().any(expects)
        && let Some(opening) = unclosed_bracket(tokens, state.furthest)
    {
        return Some(Cause::Unclosed(opening.span));
    }
    if expects("else") && !token.is("else") {
        return Some(Cause::MissingElse);
    }
    if let Some(advice) = slip(before, token, expects) {
        return Some(Cause::Slip(advice));
    }
    if token.starts_line && token.kind != TokenKind::End {
        return match state.last_dedent {
            Some((block, index)) if index == state.furthest && !lines_up(before, token) => {
                Some(Cause::Misaligned(block))
            }
            _ => state.was_offside.then_some(Cause::Offside),
        };
    }
    if ["=", "<-", "::"].iter().any(|text| token.is(text))
        && let Some(line) = continuation_line(before)
    {
        return Some(Cause::Overindented(line.span));
    }
    if token.is("=") {
        return Some(Cause::Equals);
    }
    let wants_name = ["a declaration", "a pattern", "a lower-case name", "="].into_iter().any(expects);
    (is_keyword(token) && wants_name).then_some(Cause::Keyword)
}

fn slip(before: &[Token], token: &Token, expects: impl Fn(&'static str) -> bool) -> Option<&'static str> {
    let since = |starts: fn(&Token) -> bool| &before[before.iter().rposition(starts).unwrap_or(0)..];
    let (line, declaration) = (since(|token| token.starts_line), since(|token| token.column == 1));
    let has_do = declaration.iter().any(|token| token.is("do"));
    Some(match line {
        [.., last] if token.is("|") && last.is("=") => {
            "each guard has its own `=`, so leave out the one before the first"
        }
        _ if token.is("=") && expects("->") && expects("|") => "an alternative of `case` has `->`, not `=`",
        [_, second, ..] if token.is("->") && second.is(":") => "a type signature has two colons: `name :: type`",
        _ if token.is("->") && expects("=") && line.iter().any(|token| token.is("|")) => {
            "a guard of a definition has `=`, not `->`"
        }
        [only] if token.is("::") && matches!(only.kind, TokenKind::Name(NameClass::Constructor, ..)) => {
            "the name of a function starts with a lower-case letter"
        }
        _ if token.is("<-") && !has_do => "`<-` belongs in a `do` block, so `do` may be missing",
        _ if expects("in") && declaration.first().is_some_and(|first| first.is("let")) => {
            "a definition at the top of a file needs no `let`"
        }
        _ if expects("in") && !has_do && !token.is("in") && token.starts_line && token.column <= 1 => {
            "outside a `do` block, each `let` needs an `in`"
        }
        _ => return None,
    })
}

/// Whether the nearest earlier line that starts no further right starts at the same column.
fn lines_up(before: &[Token], token: &Token) -> bool {
    let earlier = before.iter().rfind(|earlier| earlier.starts_line && earlier.column <= token.column);
    earlier.is_some_and(|earlier| earlier.column == token.column)
}

/// The start of the last line, if it is indented past the line before and yet that one looks complete.
fn continuation_line(before: &[Token]) -> Option<&Token> {
    let start = before.iter().rposition(|token| token.starts_line)?;
    let previous_line = before[..start].iter().rfind(|token| token.starts_line)?;
    let looks_complete =
        !matches!(before[start - 1].kind, TokenKind::Reserved(text) if ![")", "]", "}"].contains(&text));
    let starts_with_name = matches!(before[start].kind, TokenKind::Name(..) | TokenKind::Reserved("("));
    (before[start].column > previous_line.column && looks_complete && starts_with_name).then(|| &before[start])
}

/// The innermost bracket that is open at `index`, if the rest of the file does not close it properly.
fn unclosed_bracket(tokens: &[Token], index: usize) -> Option<&Token> {
    let step = |token: &Token| match token.kind {
        TokenKind::Reserved("(" | "[" | "{") => 1,
        TokenKind::Reserved(")" | "]" | "}") => -1,
        _ => 0,
    };
    let mut depth = 0;
    let mut crosses = |token: &&Token, direction: i32| {
        depth += step(token) * direction;
        let crossed = depth > 0;
        depth = depth.min(0);
        crossed
    };
    let opening = tokens[..index].iter().rfind(|token| crosses(token, 1))?;
    let closing = tokens[index..].iter().find(|token| crosses(token, -1));
    let pairs = [("(", ")"), ("[", "]"), ("{", "}")];
    let is_closed =
        closing.is_some_and(|closing| pairs.iter().any(|(open, close)| opening.is(open) && closing.is(close)));
    (!is_closed).then_some(opening)
}
