//! The type of a grammar rule, and the combinators that all rules share.
//!
//! Every rule is boxed, which keeps chumsky's types small and the crate quick to compile. Failures are gathered in
//! [`State`], so chumsky's own error carries nothing and a failed alternative costs almost nothing.

use super::state::State;
use super::{MAX_LENGTH, MAX_NESTING};
use crate::lexer::{Token, TokenKind};
use crate::{Extension, Span, SyntaxError, SyntaxErrorKind};
use chumsky::input::InputRef;
use chumsky::prelude::*;

pub type Tokens<'t> = &'t [Token];
pub type Extra = extra::Full<EmptyErr, State, ()>;
pub type Rule<'t, O> = Boxed<'t, 't, Tokens<'t>, O, Extra>;
pub type Reader<'t, 'parse> = InputRef<'t, 'parse, Tokens<'t>, Extra>;

/// The next token and its index. No rule consumes the final [`TokenKind::End`], so there always is one.
#[inline]
pub fn peek<'t>(reader: &mut Reader<'t, '_>) -> (&'t Token, usize) {
    let index = *reader.cursor().inner();
    (&reader.full_slice()[index], index)
}

/// Consumes the next token if it `matches` and the layout rule allows it.
pub fn advance(reader: &mut Reader, matches: bool, what: &'static str) -> Result<Span, EmptyErr> {
    let (token, index) = peek(reader);
    let state = reader.state();
    if matches && !state.has_failed && state.is_onside(token, index) {
        reader.skip();
        return Ok(token.span);
    }
    state.expect(index, what);
    state.was_offside |= matches && index == state.furthest && !state.has_failed;
    Err(EmptyErr::default())
}

/// One token, of which `pick` makes something.
pub fn select<'t, O: 't>(what: &'static str, pick: impl Fn(&Token) -> Option<O> + Clone + 't) -> Rule<'t, O> {
    custom(move |reader| {
        let picked = pick(peek(reader).0);
        advance(reader, picked.is_some(), what)?;
        picked.ok_or_else(EmptyErr::default)
    })
    .boxed()
}

/// A keyword, punctuation, or a name that is special in one place, such as `qualified` or `-`.
pub fn token<'t>(text: &'static str) -> Rule<'t, Span> {
    select(text, move |token| token.is(text).then_some(token.span))
}

pub fn prefix<'t>(text: &'static str) -> Rule<'t, Span> {
    select("", move |token| matches!(token.kind, TokenKind::Prefix(found) if found == text).then_some(token.span))
}

/// Whether the token is there.
pub fn flag<'t>(text: &'static str) -> Rule<'t, bool> {
    token(text).or_not().map(|found| found.is_some()).boxed()
}

/// `rule`, which fails at once unless the extension is on.
pub fn only_with<'t, O: 't>(extension: Extension, rule: Rule<'t, O>) -> Rule<'t, O> {
    only_if(extension, true, rule)
}

pub fn only_without<'t, O: 't>(extension: Extension, rule: Rule<'t, O>) -> Rule<'t, O> {
    only_if(extension, false, rule)
}

fn only_if<'t, O: 't>(extension: Extension, is_on: bool, rule: Rule<'t, O>) -> Rule<'t, O> {
    custom(move |reader: &mut Reader<'t, '_>| {
        if reader.state().extensions.has(extension) == is_on { reader.parse(&rule) } else { Err(EmptyErr::default()) }
    })
    .boxed()
}

/// Recognises the start of a feature that heddle lacks, and stops the parse.
pub fn unsupported<'t, O: 't>(start: Rule<'t, Span>, feature: &'static str) -> Rule<'t, O> {
    start.labelled_as("").try_build(move |_, span, _| Err(SyntaxError::unsupported(feature, span)))
}

/// Counts the items of a row, so that no input overflows the stack of a later pass.
pub fn length_limited<'t, O: 't>(row: Rule<'t, Vec<O>>) -> Rule<'t, Vec<O>> {
    custom(move |reader: &mut Reader<'t, '_>| {
        let (start, outside) = (peek(reader).0.span, std::mem::take(&mut reader.state().longest_row));
        let items = reader.parse(&row);
        let state = reader.state();
        state.longest_row = outside.max(items.as_ref().map_or(0, |items| state.longest_row + items.len()));
        if state.longest_row > MAX_LENGTH {
            state.fail(SyntaxErrorKind::TooLong(MAX_LENGTH).at(start));
        }
        items
    })
    .boxed()
}

fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map(|(first, last)| first.span.to(last.span)).unwrap_or_default()
}

pub trait Build<'t, O: 't>: Parser<'t, Tokens<'t>, O, Extra> + Sized + 't {
    /// Makes a node from the output and its span.
    fn build<U: 't>(self, make: impl Fn(O, Span) -> U + 't) -> Rule<'t, U> {
        self.map_with(move |output, extra| make(output, span_of(extra.slice()))).boxed()
    }

    /// Like `build`, but an error ends the whole parse.
    fn try_build<U: 't>(self, make: impl Fn(O, Span, &mut State) -> Result<U, SyntaxError> + 't) -> Rule<'t, U> {
        custom(move |reader: &mut Reader<'t, '_>| {
            let start = reader.cursor();
            let output = reader.parse(&self)?;
            let span = span_of(reader.slice_since(&start..));
            make(output, span, reader.state()).map_err(|error| {
                reader.state().fail(error);
                EmptyErr::default()
            })
        })
        .boxed()
    }
}

impl<'t, O: 't, P: Parser<'t, Tokens<'t>, O, Extra> + 't> Build<'t, O> for P {}

/// Combinators on boxed rules, so that each is compiled once for each type of output.
pub trait Combine<'t, O> {
    fn optional(&self) -> Rule<'t, Option<O>>;
    fn many(&self, at_least: usize) -> Rule<'t, Vec<O>>;
    fn separated(&self, separator: &'static str, at_least: usize) -> Rule<'t, Vec<O>>;
    fn after(&self, keyword: &'static str) -> Rule<'t, O>;
    fn before(&self, keyword: &'static str) -> Rule<'t, O>;
    fn parenthesised(&self) -> Rule<'t, O>;
    /// Says `what` was expected, and not each token that could start it. An empty `what` says nothing.
    fn labelled_as(&self, what: &'static str) -> Rule<'t, O>;
    /// Counts a level of nesting, so that no input overflows the stack.
    fn depth_limited(&self) -> Rule<'t, O>;
}

impl<'t, O: 't> Combine<'t, O> for Rule<'t, O> {
    fn optional(&self) -> Rule<'t, Option<O>> {
        self.clone().or_not().boxed()
    }

    fn many(&self, at_least: usize) -> Rule<'t, Vec<O>> {
        length_limited(self.clone().repeated().at_least(at_least).collect().boxed())
    }

    fn separated(&self, separator: &'static str, at_least: usize) -> Rule<'t, Vec<O>> {
        length_limited(self.clone().separated_by(token(separator)).at_least(at_least).collect().boxed())
    }

    fn after(&self, keyword: &'static str) -> Rule<'t, O> {
        token(keyword).ignore_then(self.clone()).boxed()
    }

    fn before(&self, keyword: &'static str) -> Rule<'t, O> {
        self.clone().then_ignore(token(keyword)).boxed()
    }

    fn parenthesised(&self) -> Rule<'t, O> {
        self.after("(").before(")")
    }

    fn labelled_as(&self, what: &'static str) -> Rule<'t, O> {
        let rule = self.clone();
        custom(move |reader: &mut Reader<'t, '_>| {
            let start = peek(reader).1;
            let state = reader.state();
            let kept = if state.furthest == start { state.expected.len() } else { 0 };
            let result = reader.parse(&rule);
            let state = reader.state();
            if state.furthest == start {
                state.expected.truncate(kept);
                state.expect(start, what);
            }
            result
        })
        .boxed()
    }

    fn depth_limited(&self) -> Rule<'t, O> {
        let rule = self.clone();
        custom(move |reader: &mut Reader<'t, '_>| {
            if reader.state().depth >= MAX_NESTING {
                let span = peek(reader).0.span;
                reader.state().fail(SyntaxErrorKind::TooDeep.at(span));
                return Err(EmptyErr::default());
            }
            reader.state().depth += 1;
            let result = reader.parse(&rule);
            reader.state().depth -= 1;
            result
        })
        .boxed()
    }
}
